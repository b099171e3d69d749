# Edge lists in which not every row is an edge.

#' Does an edge list have a row for every pair that could be joined?
#' @return NA if not; otherwise whether the pairs are ordered.
#' @noRd
lists_every_pair <- function(draft, ends) {
  n <- as.double(draft$n)
  rows <- nrow(draft$edges)
  sides <- lengths(lapply(ends, `[[`, "labels"))
  crossed <- sum(sides) == n && min(sides) > 1 && rows == prod(sides)
  ordered <- !crossed && rows %in% (n^2 - c(0, n))
  if (!crossed && !ordered && !rows %in% ((n^2 + c(-n, n)) / 2)) {
    return(NA)
  }
  census <- call_core(
    "census",
    edges = draft$edges, n = draft$n, kind = kinds[1 + ordered]
  )
  if (census$repeats == 0 && census$loops %in% c(0, n)) ordered else NA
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
  weighted <- "weight" %in% names(attributes)
  column <- if (weighted) "weight" else names(Filter(holds_numbers, attributes))
  values <- if (length(column) == 1 && !isTRUE(how$zeros)) {
    as_numbers(attributes[[column]], how, ask = FALSE)
  }
  zero <- which(values == 0)
  if (length(zero) == 0) {
    return(draft)
  }
  ordered <- lists_every_pair(draft, ends)
  two_mode <- identical(draft$kind, "two-mode")
  rows <- paste(counted(length(zero), "row"), "with a", shorten(column), "of 0")
  if (any(!is.na(ordered), isFALSE(how$zeros), two_mode & weighted)) {
    draft$edge_attributes$weight <- values
    draft$ordered <- isTRUE(ordered)
    draft <- keep_edges(draft, !values %in% 0)
    left_out(
      draft, "zeros", paste("No edge is made of", rows), "zeros = TRUE", how
    )
  } else {
    if (two_mode) {
      draft$doubts <- c(draft$doubts, zeros = paste0(
        "An edge is made of each of ", rows, ". If 0 means no edge, use ",
        reading_code(how, list(zeros = FALSE)), "."
      ))
    }
    draft
  }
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
