# What the names of a table's columns say.

# Whole names that are sure to be the ends, the surest first.
end_names <- list(
  c(
    "from", "source", "src", "tail", "sender", "origin", "pre", "ego", "row",
    "fromnodeid", "fromnode", "fromid", "sourceid", "node1", "nodea", "vertex1"
  ),
  c(
    "to", "target", "dst", "head", "receiver", "destination", "post", "alter",
    "column", "tonodeid", "tonode", "toid", "targetid", "node2", "nodeb",
    "vertex2"
  )
)
weight_names <- c(
  "weight", "weights", "value", "count", "freq", "w", "strength"
)

# The word in which two names of ends differ. Arcs run from the first to the
# second, and in a food web as its columns stand.
arc_words <- c(
  "winner loser", "sender receiver", "sender recipient", "actor recipient",
  "pre post", "citing cited", "regulator target",
  "tf target", "tf gene", "caller callee", "exporter importer",
  "predator prey", "prey predator", "consumer resource", "resource consumer"
)
# These speak of a way too, but are also used of pipes and roads.
way_words <- c(
  "from to", "source target", "src dst", "start end", "origin destination",
  "origin dest", "snd rec"
)
ordered_words <- c(arc_words, way_words, "tail head", "ego alter")
mode_words <- c(
  paste("plant", c("pollinator", "animal", "insect", "bee", "bird", "visitor")),
  paste("user", c("item", "movie", "product")), "lower higher", "host parasite",
  "host parasitoid", "host virus", "drug target", "gene disease", "person event"
)
side_words <- c(mode_words, "bait prey", "home away", "i j", "u v")
series_words <- c("0 1", "1 2", "a b")
pair_words <- c(ordered_words, side_words, series_words)
paired_words <- unlist(strsplit(pair_words, " ", fixed = TRUE))
measure_words <- paste0(
  "\\b(weight|count|score|goals|time|timestamp|date|year|month|day|age|",
  "length|size|lat|lon|value|rating|rank)\\b"
)
# How often two vertices met, where 0 may be never. A weight of 0 is a weight.
amount_words <- paste0(
  "\\b(counts?|freq|frequency|rate|amount|duration|visits|interactions|",
  "contacts)\\b"
)
# As R and spreadsheets call a column without a name.
made_up_name <- "^(v|x|col|column|var|field) [*0-9]+$"

# Columns beyond this are ends only by a name that is sure.
widest <- 100

plain_names <- function(header) {
  gsub("(?s)[[(].*|[^a-z0-9]", "", tolower(header), perl = TRUE)
}

#' The two columns that a header is sure to name as the ends, or NULL
#' @noRd
named_ends <- function(header) {
  plain <- plain_names(header)
  at <- lapply(end_names, match, plain)
  found <- lapply(end_names, function(x) which(plain %in% x))
  both <- which(!is.na(at[[1]] + at[[2]]))
  if (all(lengths(found) == 1)) {
    unlist(found)
  } else if (length(both) > 0) {
    vapply(at, `[`, 0L, both[1])
  }
}

#' Names as words in lower case: "geneID2" is "gene id 2"
#' @noRd
name_words <- function(header) {
  header <- gsub(
    "[\\s\\p{Z}\\p{P}\\p{S}]+|(?<=[a-z])(?=[A-Z])|(?<=[A-Za-z])(?=\\d)", " ",
    iconv(replace(header, is.na(header), ""), "UTF-8", "UTF-8", "?"),
    perl = TRUE
  )
  tolower(gsub("^ | $", "", header, perl = TRUE))
}

#' What some names of columns say, from those that differ in one word
#' @return A list: their `words`; `pairs`, from `named_pairs()`; and `series`,
#'   the positions of numbered columns, such as friend1 and friend2.
#' @noRd
read_names <- function(header) {
  if (length(header) == 0) {
    return(list())
  }
  text <- name_words(header[seq_len(min(length(header), widest))])
  words <- strsplit(text, " ", fixed = TRUE)
  columns <- rep(seq_along(words), lengths(words))
  words <- unlist(words)
  # Each name with each of its words left out, as in "gene *".
  start <- cumsum(nchar(words) + 1) - nchar(words)
  start <- start - start[match(columns, columns)]
  stems <- paste0(
    substring(text[columns], 1, start), "*",
    substring(text[columns], start + nchar(words) + 1),
    recycle0 = TRUE
  )
  names(columns) <- sub("(...)s$", "\\1", words, perl = TRUE)
  kept <- stems %in% stems[duplicated(stems)] &
    !grepl(made_up_name, stems, perl = TRUE)
  stems <- factor(stems, unique(stems[kept]))
  numbered <- grepl("^\\d+$", words, perl = TRUE)
  series <- split(unname(columns[numbered]), stems[numbered])
  pairs <- Map(named_pairs, split(columns, stems), levels(stems), series)
  list(
    words = text, pairs = do.call(c, unname(pairs)),
    series = unname(series[lengths(series) > 1 & levels(stems) != "*"])
  )
}

#' Pairs of columns whose names could be those of the ends
#' @param group Positions with one `stem`, named by the word that differs.
#' @param series Those of them that are numbered.
#' @return A list of `at`, two positions, and `named`: 2 if they differ in known
#'   `words`, and 1 if in any others.
#' @noRd
named_pairs <- function(group, stem, series) {
  at <- matrix(group[paired_words], 2)
  if (length(series) > 2 || "c" %in% names(group)) {
    at[, pair_words %in% series_words] <- NA
  }
  found <- which(!is.na(at[1, ] + at[2, ]))
  if (length(found) > 0) {
    lapply(found[order(at[1, found], at[2, found])], function(k) {
      ends <- if (pair_words[k] %in% ordered_words) at[, k] else range(at[, k])
      list(at = ends, named = 2, words = pair_words[k])
    })
  } else if (length(group) == 2 && stem != "*") {
    list(list(at = unname(group), named = 1))
  }
}

#' Does this row of a file name ends or nominations, unlike those `below` it?
#' @noRd
names_columns <- function(cells, below = NULL) {
  shape <- function(x) gsub("\\d+|\\b[A-Za-z]\\b", "*", x)
  said <- read_names(cells)
  known <- any(vapply(said$pairs, `[[`, 0, "named") == 2) ||
    length(below) > 0 && length(cells) > 2 &&
      any(grepl("(^| )(id|name|type|species)$", name_words(cells)))
  (known || length(said$series) > 0) && !any(is_numeral(cells)) &&
    !any(shape(cells[nzchar(cells)]) %in% shape(below))
}
