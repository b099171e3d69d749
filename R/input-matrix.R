abort_ambiguous <- function(name, what, as_adjacency, as_edges) {
  abort(
    "ambiguous", "`", name, "` is ", what, ", which could be an adjacency ",
    "matrix or an edge list. For an adjacency matrix, pass ", as_adjacency,
    "; for an edge list, pass ", as_edges, "."
  )
}

is_numeric_table <- function(x) {
  is_number <- function(values) is.numeric(values) || is.logical(values)
  if (is.data.frame(x)) all(vapply(x, is_number, NA)) else is_number(x)
}

#' Tell an adjacency matrix from an edge list, or refuse to guess
#' @return Logical.
#' @noRd
is_adjacency <- function(x, name) {
  if (!is_square(x)) {
    return(FALSE)
  }
  no_loops <- isTRUE(all(diag(as.matrix(x)) == 0))
  if (is.data.frame(x)) {
    if (ncol(x) > 2 && no_loops) {
      abort_ambiguous(name, "a square data frame", "as.matrix(x)", "x[1:2]")
    }
    return(FALSE)
  }
  could_be_edges <- ncol(x) == 2 & is.numeric(x)
  if (could_be_edges && no_loops) {
    abort_ambiguous(name, "a 2 by 2 matrix", "x != 0", "as.data.frame(x)")
  }
  !could_be_edges
}

is_square <- function(x) {
  length(dim(x)) == 2 && nrow(x) == ncol(x) && is_numeric_table(x)
}

#' The nonzero cells of a base or Matrix matrix
#' @return A list of `row`, `column` and `value`, missing values included.
#' @noRd
nonzero_cells <- function(x) {
  if (inherits(x, "Matrix")) {
    x <- methods::as(methods::as(x, "CsparseMatrix"), "generalMatrix")
    value <- if (methods::.hasSlot(x, "x")) x@x else rep(TRUE, length(x@i))
    column <- rep(seq_len(ncol(x)), diff(x@p))
    kept <- is.na(value) | value != 0
    list(row = x@i[kept] + 1L, column = column[kept], value = value[kept])
  } else {
    at <- which(is.na(x) | x != 0, arr.ind = TRUE, useNames = FALSE)
    list(row = at[, 1], column = at[, 2], value = unclass(x)[at])
  }
}

adjacency_labels <- function(x, name) {
  labels <- Filter(Negate(is.null), list(rownames(x), colnames(x)))
  # read.csv() rewrites column names, but not row names.
  agree <- length(labels) < 2 || identical(labels[[1]], labels[[2]]) ||
    identical(make.names(labels[[1]], unique = TRUE), labels[[2]])
  if (!agree) {
    abort(
      "graph", "The row and column names of `", name, "` differ. If they are ",
      "the same vertices, order them alike with x[, rownames(x)] or drop them ",
      "with unname(x). Two-mode matrices are not supported."
    )
  }
  if (length(labels) > 0) list(name = label_text(labels[[1]], name))
}

read_adjacency <- function(x, name) {
  if (nrow(x) != ncol(x)) {
    abort(
      "graph", "`", name, "` has ", nrow(x), " rows and ", ncol(x),
      " columns, but an adjacency matrix is square. For an edge list, pass ",
      "as.matrix(x)."
    )
  }
  cells <- nonzero_cells(x)
  if (anyNA(cells$value)) {
    at <- which(is.na(cells$value))[1]
    abort(
      "graph", "`", name, "` has a missing value in row ", cells$row[at],
      ", column ", cells$column[at], ". If it means no edge, use ",
      "x[is.na(x)] <- 0."
    )
  }
  # The cells come by column; by row, a symmetric matrix gives the same list.
  by_row <- order(cells$row, cells$column)
  symmetric <- all(
    cells$column[by_row] == cells$row, cells$row[by_row] == cells$column
  ) && isTRUE(all.equal(cells$value[by_row], cells$value))
  if (!symmetric && ncol(x) == 3 && sum(cells$row == cells$column) > 0) {
    abort_ambiguous(
      name, "an asymmetric 3 by 3 matrix", "x + t(x)", "as.data.frame(x)"
    )
  }
  kept <- !symmetric | cells$row <= cells$column
  list(
    n = nrow(x),
    edges = edge_matrix(c(cells$row[kept], cells$column[kept])),
    directed = !symmetric,
    vertex_attributes = adjacency_labels(x, name),
    edge_attributes = if (any(cells$value != 1)) "weight",
    to_igraph = paste0(
      "igraph::graph_from_adjacency_matrix((%1$s != 0) * 1, mode = \"max\")"
    )
  )
}
