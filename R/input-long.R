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
#' @param sides The numbers of vertices at each end.
#' @return NULL if not. Otherwise a list of logicals: are the pairs `ordered`,
#'   and is each listed `once`?
#' @noRd
lists_every_pair <- function(draft, sides) {
  n <- as.double(draft$n)
  crossed <- sum(sides) == n && min(sides) > 1
  pairs <- if (crossed) prod(sides) else c(n^2 - n, choose(n, 2))
  for (i in which(pairs <= nrow(draft$edges))) {
    census <- census_of(draft, c("directed", "undirected")[i])
    if (nrow(draft$edges) - census$repeats - census$loops == pairs[i]) {
      once <- census$repeats == 0 && census$loops %in% c(0, n)
      return(list(ordered = !crossed && i == 1, once = once))
    }
  }
}

#' Drop the rows whose value is 0 where that means no edge, or else doubt them
#'
#' It does in a table of all pairs, which is a matrix in long form, and as the
#' weight of two modes. The value is the weight, or the only column of numbers.
#' @param sides List from `side_facts()`.
#' @return The draft, with `ordered` TRUE if it lists both orders of all
#'   pairs.
#' @noRd
settle_zeros <- function(draft, table, sides, how) {
  attributes <- draft$edge_attributes
  weighted <- "weight" %in% names(attributes)
  numbers <- attributes[!names(attributes) %in% c("column 1", index_names)]
  numbers <- if (weighted) numbers["weight"] else Filter(holds_numbers, numbers)
  # Of several, only the first rows are searched: text is slow to convert.
  holed <- vapply(numbers, function(x) {
    if (length(numbers) > 1) x <- utils::head(x, 5000)
    0 %in% as_numbers(x, how, ask = FALSE)
  }, NA)
  if (!any(holed) || isTRUE(how$zeros)) {
    return(draft)
  }
  holed <- numbers[holed]
  every <- lists_every_pair(draft, lengths(sides$labels))
  two_mode <- identical(draft$kind, "two-mode")
  sure <- any(every$once, isFALSE(how$zeros), two_mode & weighted)
  if (length(numbers) > 1 || !sure) {
    each <- isFALSE(how$zeros) || two_mode && length(numbers) == 1
    complete <- !is.null(every) && !weighted
    return(doubt_zeros(draft, table, holed, each, complete, how))
  }
  holed[[1]] <- draft$edge_attributes$weight <-
    as_numbers(holed[[1]], how, ask = FALSE)
  draft$ordered <- isTRUE(every$once & every$ordered)
  left_out(
    keep_edges(draft, !holed[[1]] %in% 0), "zeros",
    paste("No edge is made of", describe_zeros(holed)), "zeros = TRUE", how
  )
}

describe_zeros <- function(holed) {
  rows <- counted(sum(holed[[1]] %in% 0), "row")
  paste(rows, "with a", shorten(names(holed)[1]), "of 0")
}

#' Warn of rows that are kept, where a column may say that they are no edges
#'
#' It may if it is named as an amount; and any may in a complete graph, which is
#' seldom meant. If there it has only zeros and ones, the user must choose.
#' @param holed Named list: the edge attributes that have a 0.
#' @param each Logical: may each of them, whatever its name?
#' @noRd
doubt_zeros <- function(draft, table, holed, each, complete, how) {
  at <- draft$origin[match(names(holed), names(draft$edge_attributes))]
  complete <- complete && is.null(c(how[["columns"]], table$declared$layout))
  open <- each | complete
  kept <- open | grepl(amount_words, name_words(column_labels(table)[at]))
  holed[kept] <- lapply(holed[kept], as_numbers, how, ask = FALSE)
  # Between negative and positive values, 0 is a value like any other.
  kept[kept] <- open | vapply(holed[kept], min, 0, na.rm = TRUE) == 0
  if (!any(kept)) {
    return(draft)
  }
  readings <- lapply(c(as.list(at[kept]), list(NULL)), function(i) {
    columns <- columns_argument(table, c(table$chosen[1:2], i))
    list(columns = columns, zeros = is.null(i))
  })
  names(readings) <- paste("For", c(shorten(names(holed)[kept]), "every row"))
  if (complete && any(vapply(holed, function(x) all(x %in% c(0, 1, NA)), NA))) {
    ask_readings(
      table, how, readings, "has a row for every pair, so it would be a ",
      "complete graph. Which column says who is joined?",
      argument = "columns"
    )
  }
  doubt(
    draft, "zeros", "An edge is made of each of ", describe_zeros(holed[kept]),
    if (complete) ", so the graph is complete",
    ". If that is right, say so with read_network(zeros = TRUE). If 0 means ",
    "no edge, use", fix = readings[[1]], how = how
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
