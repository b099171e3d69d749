# Edge lists in which not every row is an edge.

#' Drop the rows that lack an end, or warn of a vertex that may be none
#' @param any Logical: may there be such rows?
#' @noRd
drop_half_rows <- function(draft, any, how) {
  if (any) {
    whole <- !is.na(rowSums(draft$edges))
    draft <- keep_edges(draft, whole)
  }
  has_na <- function(x) is.character(x) && "NA" %in% x
  if (!is.null(how$missing)) {
    note(draft, "No edge is made of ", counted(sum(!whole), "row"))
  } else if (has_na(draft$vertex_attributes[["name"]]) &&
    !is.null(Find(has_na, draft$edge_attributes))) {
    doubt(
      draft, "names", "A vertex is named NA. If that marks a missing one, use",
      fix = list(missing = "absent"), how = how
    )
  } else {
    draft
  }
}

#' Does an edge list have a row for every pair that could be joined?
#' @return NULL if not. Otherwise a list of logicals: are the pairs `ordered`,
#'   and is each listed `once`?
#' @noRd
lists_every_pair <- function(draft, ends) {
  n <- as.double(draft$n)
  sides <- lengths(lapply(ends, `[[`, "labels"))
  crossed <- sum(sides) == n && min(sides) > 1
  pairs <- if (crossed) prod(sides) else c(n^2 - n, choose(n, 2))
  for (i in which(pairs <= nrow(draft$edges))) {
    kind <- c("directed", "undirected")[i]
    census <- call_core("census", edges = draft$edges, n = n, kind = kind)
    if (nrow(draft$edges) - census$repeats - census$loops == pairs[i]) {
      once <- census$repeats == 0 && census$loops %in% c(0, n)
      return(list(ordered = !crossed && i == 1, once = once))
    }
  }
}

#' Drop the rows whose value is 0, where that means no edge
#'
#' It does in a table of all pairs, which is a matrix in long form, and as the
#' weight of two modes. The value is the weight, or the only column of numbers.
#' @return The draft, with `ordered` TRUE if it lists both orders of all
#'   pairs.
#' @noRd
drop_zero_rows <- function(draft, ends, how) {
  attributes <- draft$edge_attributes
  attributes <- attributes[!names(attributes) %in% c("column 1", index_names)]
  weighted <- "weight" %in% names(attributes)
  column <- if (weighted) "weight" else names(Filter(holds_numbers, attributes))
  values <- if (length(column) == 1 && !isTRUE(how$zeros)) {
    as_numbers(attributes[[column]], how, ask = FALSE)
  }
  zero <- which(values == 0)
  if (length(zero) == 0) {
    return(draft)
  }
  every <- lists_every_pair(draft, ends)
  two_mode <- identical(draft$kind, "two-mode")
  rows <- paste(counted(length(zero), "row"), "with a", shorten(column), "of 0")
  if (any(every$once, isFALSE(how$zeros), two_mode & weighted)) {
    draft$edge_attributes$weight <- values
    draft$ordered <- isTRUE(every$once & every$ordered)
    draft <- keep_edges(draft, !values %in% 0)
    left_out(
      draft, "zeros", paste("No edge is made of", rows), "zeros = TRUE", how
    )
  } else if (two_mode) {
    doubt(
      draft, "zeros", "An edge is made of each of ", rows, ". If 0 means no ",
      "edge, use", fix = list(zeros = FALSE), how = how
    )
  } else {
    draft
  }
}

#' A complete graph is seldom meant, if unused columns say 0 of some pairs
#' @noRd
check_relations <- function(draft, ends, table, columns, how) {
  if (!is.null(c(how[["columns"]], how$zeros, table$declared$layout)) ||
    "weight" %in% names(draft$edge_attributes)) {
    return(draft)
  }
  unused <- numeric_columns(table, setdiff(seq_along(table$columns), columns))
  values <- lapply(table$columns[unused], function(x) {
    as_numbers(utils::head(x, 5000), how, ask = FALSE)
  })
  holed <- vapply(values, function(x) 0 %in% x, NA)
  if (!any(holed) || is.null(lists_every_pair(draft, ends))) {
    return(draft)
  }
  readings <- lapply(c(as.list(unused[holed]), list(NULL)), function(i) {
    list(columns = columns_argument(table, c(columns, i)), zeros = is.null(i))
  })
  names(readings) <- paste(
    "For", c(shorten(column_labels(table)[unused[holed]]), "every row")
  )
  problem <- "has a row for every pair, so it would be a complete graph. "
  if (any(vapply(values[holed], function(x) all(x %in% c(0, 1, NA)), NA))) {
    ask_readings(
      table, how, readings, problem, "Which column says who is joined?",
      argument = "columns"
    )
  }
  doubt(
    draft, "zeros", how$subject, " ", problem, "If a 0 means no edge, choose ",
    "its column, as in", fix = readings[[1]], how = how
  )
}

#' Gephi says of each row whether it is directed
#' @return Logical by row, or NULL.
#' @noRd
row_directions <- function(table) {
  at <- match("type", plain_names(table$header))
  words <- if (!is.na(at)) as.character(table$columns[[at]])
  distinct <- unique(words)
  directed <- match(tolower(distinct), c("undirected", "directed")) == 2
  if (length(words) > 0 && !anyNA(directed)) directed[match(words, distinct)]
}
