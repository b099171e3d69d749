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
ordered_words <- c(
  arc_words, "from to", "source target", "src dst", "tail head", "ego alter",
  "start end", "origin destination", "origin dest", "snd rec"
)
mode_words <- c(
  paste("plant", c("pollinator", "animal", "insect", "bee", "bird", "visitor")),
  paste("user", c("item", "movie", "product")), "lower higher", "host parasite",
  "host parasitoid", "host virus", "drug target", "gene disease", "person event"
)
side_words <- c(mode_words, "bait prey", "home away", "i j", "u v")
series_words <- c("0 1", "1 2", "a b")
measure_words <- paste0(
  "\\b(weight|count|score|goals|time|timestamp|date|year|month|day|age|",
  "length|size|lat|lon|value|rating|rank)\\b"
)
# As R and spreadsheets call a column without a name.
made_up_name <- "^(v|x|col|column|var|field) [*0-9]+$"

# Columns beyond this are ends only by a name that is sure.
widest <- 100

plain_names <- function(header) {
  gsub("[^a-z0-9]", "", tolower(sub("\\s*[[(].*", "", header)))
}

#' The two columns that a header is sure to name as the ends, or NULL
#' @noRd
named_ends <- function(header) {
  at <- lapply(end_names, match, plain_names(header))
  found <- lapply(end_names, function(x) which(plain_names(header) %in% x))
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
    "(?|([a-z])([A-Z])|([A-Za-z])(\\d))", "\\1 \\2",
    iconv(as.character(header), "UTF-8", "UTF-8", "?"),
    perl = TRUE
  )
  trimws(tolower(gsub("[[:space:][:punct:]]+", " ", header)))
}

#' Columns whose names differ in one word
#' @return A list, named as in "gene *", of positions named by that word.
#' @noRd
name_groups <- function(header) {
  words <- strsplit(name_words(utils::head(header, widest)), " ", fixed = TRUE)
  stems <- unlist(lapply(words, function(x) {
    lapply(seq_along(x), function(i) paste(replace(x, i, "*"), collapse = " "))
  }))
  columns <- rep(seq_along(words), lengths(words))
  names(columns) <- sub("(...)s$", "\\1", unlist(words))
  groups <- split(columns, factor(stems, unique(stems)))
  groups[lengths(groups) > 1 & !grepl(made_up_name, names(groups))]
}

#' Numbered columns, such as friend1 and friend2
#' @return A list of integer vectors.
#' @noRd
name_series <- function(header) {
  groups <- name_groups(header)
  series <- lapply(groups[names(groups) != "*"], function(x) {
    unname(x[is_numeral(names(x))])
  })
  unname(series[lengths(series) > 1])
}

#' Pairs of columns whose names could be those of the ends
#' @return A list of `at`, two positions, and `named`: 2 if they differ in known
#'   `words`, and 1 if in any others.
#' @noRd
named_pairs <- function(header) {
  groups <- name_groups(header)
  do.call(c, unname(Map(function(group, stem) {
    longer <- sum(is_numeral(names(group))) > 2 || "c" %in% names(group)
    known <- c(ordered_words, side_words, if (!longer) series_words)
    at <- matrix(group[unlist(strsplit(known, " ", fixed = TRUE))], 2)
    found <- order(at[1, ], at[2, ], na.last = NA)
    if (length(found) == 0 && length(group) == 2 && stem != "*") {
      return(list(list(at = unname(group), named = 1)))
    }
    lapply(found, function(k) {
      ends <- if (known[k] %in% ordered_words) at[, k] else sort(at[, k])
      list(at = ends, named = 2, words = known[k])
    })
  }, groups, names(groups))))
}

#' Does this row of a file name ends or nominations, unlike those `below` it?
#' @noRd
names_columns <- function(cells, below = NULL) {
  shape <- function(x) gsub("\\d+|\\b[A-Za-z]\\b", "*", x)
  known <- any(vapply(named_pairs(cells), `[[`, 0, "named") == 2) ||
    length(below) > 0 && length(cells) > 2 &&
      any(grepl("(^| )(id|name|type|species)$", name_words(cells)))
  (known || length(name_series(cells)) > 0) && !any(is_numeral(cells)) &&
    !any(shape(cells[nzchar(cells)]) %in% shape(below))
}
