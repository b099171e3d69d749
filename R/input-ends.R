# Which two columns of a wide table are the ends? The usual pair is the one that
# the header is sure of, or else the first two. It stands unless a rival has
# evidence that it lacks: the names of ends, or one set of vertices. Numbers
# meet by chance, so theirs counts only where the usual pair looks odd.

#' The top left of a table
#' @return What `read_names()` gives and, by column: `values`, with NA for
#'   blanks; whether they are `text`, `count` the rows, or could be `labels` of
#'   vertices.
#' @noRd
glimpse <- function(table, rows = 2000) {
  seen <- read_names(table$header)
  values <- utils::head(table$columns, widest)
  if (table_rows(table) > rows) values <- lapply(values, `[`, seq_len(rows))
  text <- vapply(values, is.object, NA) | !vapply(values, is.numeric, NA)
  values[text] <- lapply(values[text], function(x) {
    x <- iconv(as.character(x), "UTF-8", "UTF-8", "?")
    replace(x, x %in% c(missing_words, "-", "\\N"), NA)
  })
  text[text] <- !vapply(values[text], holds_numbers, NA)
  labels <- vapply(values, could_label, NA)
  labels[grep(measure_words, seen$words, perl = TRUE)] <- FALSE
  count <- vapply(values, function(x) {
    is.numeric(x) && length(x) > 2 && isTRUE(all(x == x[1] - 1 + seq_along(x)))
  }, NA)
  c(seen, list(values = values, text = text, count = count, labels = labels))
}

# Not if it is half blank, or starts with dates, times, fractions or logicals.
could_label <- function(x) {
  other <- "^(\\d+([-/:])\\d+\\2\\d.*|\\d+:\\d\\d|-?\\d*[.,]\\d+|true|false)$"
  top <- x[!is.na(x) & seq_along(x) <= 50]
  fits <- if (is.numeric(x)) {
    all(is_whole(top))
  } else {
    !grepl(other, top, ignore.case = TRUE, perl = TRUE)
  }
  2 * sum(is.na(x)) < length(x) && length(top) > 0 && any(fits)
}

#' What a user could check by eye of the network that two columns make
#' @param pair List as from `named_pairs()`.
#' @param seen List from `glimpse()`.
#' @noRd
pair_facts <- function(pair, seen) {
  ends <- seen$values[pair$at]
  ends <- lapply(ends, `[`, !is.na(ends[[1]]) & !is.na(ends[[2]]))
  ids <- unique(unlist(ends))
  i <- match(ends[[1]], ids)
  j <- match(ends[[2]], ids)
  distinct <- function(codes) sum(tabulate(codes) > 0)
  edges <- length(unique(i + 1 * length(ids) * j))
  sides <- c(distinct(i), distinct(j))
  looped <- sum(i == j) / length(i)
  shared <- sum(sides) - length(ids)
  text <- all(seen$text[pair$at])
  # As with two scores, or the sexes of the two ends.
  alike <- 2 * distinct(i[i == j]) >= length(ids) & looped > 0.2
  c(pair, list(
    text = text, shared = shared, edges = edges, least = min(sides),
    repeats = edges < length(i), loops = any(i == j), alike = alike,
    gapless = is.numeric(ids) && all((ids + 1) %in% c(ids, max(ids, 0) + 1)),
    spare = edges - length(ids), leaves = edges == max(sides),
    one_set = !alike & shared > 0 &
      (text | 3 * shared > length(ids) & looped < 1 / length(ids) / 2)
  ))
}

#' Pairs that could be the ends, the likeliest first
#' @noRd
candidate_pairs <- function(seen, most = 14) {
  open <- which(seen$labels & !seen$count)
  open <- utils::head(open[order(!seen$text[open])], most)
  pairs <- c(seen$pairs, if (length(open) > 1) {
    utils::combn(sort(open), 2, function(at) list(at = at, named = 0), FALSE)
  })
  pairs <- pairs[!duplicated(lapply(pairs, function(x) range(x$at + 0)))]
  pairs <- Filter(function(x) all(seen$labels[x$at]), pairs)
  pairs <- Filter(function(x) !x$alike, lapply(pairs, pair_facts, seen))
  field <- function(name) -vapply(pairs, `[[`, 0, name)
  pairs[order(
    field("named") + field("one_set"), -field("leaves"), field("text"),
    vapply(pairs, function(x) abs(diff(x$at)) > 1, NA), field("least")
  )]
}

#' Does each of some columns only describe an end, as its family does?
#' @noRd
describes <- function(columns, ends, seen) {
  all(vapply(seen$values[columns], function(x) {
    follows <- function(end) identical(x[match(end, end)], x)
    any(vapply(seen$values[ends], follows, NA))
  }, NA))
}

#' @return Its `pair_facts()`; why it `fails`, if it is hardly a network; and
#'   whether it is at least `odd`.
#' @noRd
usual_pair <- function(table, seen, sure) {
  first <- Find(function(x) all(x$at <= 2), seen$pairs)
  x <- if (is.null(sure)) first else list(at = sure, named = 2)
  x <- pair_facts(x %||% list(at = 1:2, named = 0), seen)
  if (x$leaves && table_rows(table) > length(seen$values[[1]])) {
    whole <- replace(seen, "values", list(table$columns))
    x <- pair_facts(x[c("at", "named")], whole)
  }
  unnamed <- x$named < 2
  tree <- x$spare == -1 & !x$loops
  x$numbered <- unnamed & seen$count[1]
  measured <- !all(seen$labels[1:2] | x$shared > 1 & !x$alike)
  thin <- x$leaves & !tree & !x$one_set & table_rows(table) > 4 &
    (x$shared == 0 | x$numbered)
  x$fails <- if (unnamed && measured) {
    "one holds dates or measurements"
  } else if (unnamed && thin) {
    "every vertex of one has a single edge"
  }
  x$odd <- unnamed &
    (measured | thin | x$alike | !x$one_set & (x$numbered | x$repeats))
  x
}

#' Has a candidate evidence that the usual pair lacks?
#' @noRd
is_rival <- function(x, usual, seen) {
  # A sorted first column may be times.
  timed <- x$at[1] == 2 & usual$named == 0 & !x$loops &
    isFALSE(is.unsorted(seen$values[[1]]))
  claim <- any(
    x$named == 2 & (usual$odd | usual$shared == 0 & (x$text | x$one_set)),
    x$one_set & x$shared > max(usual$shared, !x$text) &
      (x$text | usual$odd | timed),
    x$one_set & x$spare >= 0 & usual$numbered,
    x$named == 1 & usual$odd & !x$leaves,
    length(usual$fails) > 0 & (!x$leaves | x$one_set)
  )
  # Any column describes one that has a new value on every row.
  claim && !setequal(x$at, usual$at) &&
    (usual$leaves & (usual$odd | usual$named < 2 & x$least > 1) ||
      !describes(x$at, usual$at, seen))
}

#' Choose the ends, or ask
#' @return A list: `at`, their positions; and any `doubt`.
#' @noRd
choose_ends <- function(table, how) {
  wide <- length(table$columns) > 2
  # "a -> b", or Cytoscape's "a pp b".
  linked <- wide && !is.null(table$lines) &&
    all(table$columns[[2]] %in% c("-", "--", "->", "=>", "pp", "pd"))
  sure <- named_ends(table$header) %||% if (linked) c(1L, 3L)
  if (!wide || any(sure > widest) ||
    !is.null(c(table$declared$layout, table$own[["n"]]))) {
    at <- sure %||% if (!wide) read_names(table$header)$pairs[[1]]$at
    return(list(at = at %||% 1:2))
  }
  seen <- table$seen %||% glimpse(table)
  weigh_rivals(table, seen, usual_pair(table, seen, sure), how)
}

weigh_rivals <- function(table, seen, usual, how) {
  stands <- usual$one_set & !usual$leaves &
    (usual$named > 0 | usual$text & usual$shared > 1 & !usual$repeats)
  pairs <- if (!stands) candidate_pairs(seen)
  rivals <- Filter(function(x) is_rival(x, usual, seen), pairs)
  lists <- if (usual$leaves && !usual$one_set) listed_columns(table, seen)
  if (length(c(rivals, lists)) == 0) {
    return(c(usual, doubt = doubt_ends(table, seen, usual)))
  }
  clear <- if (usual$odd && length(lists) == 0) clear_rival(rivals, pairs, seen)
  pairs <- c(utils::head(unique(c(rivals, pairs)), 6), list(usual))
  clear %||% ask_readings(
    table, how, c(
      column_readings(table, lists, TRUE), column_readings(table, pairs),
      if (!any(seen$text[-1])) list("For a matrix" = list(format = "matrix"))
    ), "has several columns that could be the ends. Choose below, or name ",
    "others with `columns`.",
    argument = "columns"
  )
}

#' The rival with the names of ends, if it is the only one; or NULL
#'
#' Of ids, names and families, the first of the finest stands for all.
#' @noRd
clear_rival <- function(rivals, pairs, seen) {
  strong <- Filter(function(x) x$named == 2 | x$one_set, rivals)
  Find(function(x) {
    finer <- function(y) {
      y$edges > x$edges && !y$leaves && describes(x$at, y$at, seen) &&
        !any(y$at %in% x$at)
    }
    x$named + x$one_set >= 2 && is.null(Find(finer, pairs)) &&
      describes(unlist(lapply(strong, `[[`, "at")), x$at, seen)
  }, strong[which.max(vapply(strong, `[[`, 0, "edges"))])
}

#' Why only their places speak for these ends; or NULL
#' @noRd
doubt_ends <- function(table, seen, usual) {
  others <- which(seen$labels & (seen$text | !is.null(table$header)))
  others <- Filter(function(i) !describes(i, usual$at, seen), others)
  usual$fails %||% if (all(usual$odd, usual$shared == 0, length(others) > 0)) {
    paste("pairs repeat, and differ in", describe_columns(table, others))
  }
}
