# SciPy's sparse matrices: a zip of NumPy arrays, one of which names the layout.

is_scipy <- function(members) {
  all(c("format.npy", "shape.npy", "data.npy") %in% members)
}

#' @param member Function of a name, which gives that array's bytes.
#' @noRd
read_scipy <- function(member, how) {
  text <- utils::tail(member("format"), 12)
  layout <- utils::tail(intToUtf8(text[text != 0], TRUE), 3)
  layout <- paste(layout, collapse = "")
  if (!layout %in% c("csr", "csc", "coo")) {
    abort_format(
      paste("a SciPy matrix in the layout", shorten(layout)), NULL, how,
      "Save it with scipy.sparse.save_npz(file, x.tocsr())."
    )
  }
  numbers <- function(name) numpy_array(member(name), how)
  shape <- numbers("shape")
  check_claim(if (length(shape) == 2) shape else NA, how)
  value <- numbers("data")
  at <- scipy_places(layout, numbers, length(value))
  if (!all(
    lengths(at) == length(value), is_vertex(at[[1]], shape[1]),
    is_vertex(at[[2]], shape[2])
  )) {
    abort_file(how, "is damaged, as a SciPy matrix. Save it again.")
  }
  check_installed("Matrix", "to read a SciPy matrix")
  x <- Matrix::sparseMatrix(at[[1]], at[[2]], x = value, dims = shape)
  read_matrix(x, how)
}

#' @return A list: the rows and the columns of the `count` values, from 1.
#' @noRd
scipy_places <- function(layout, numbers, count) {
  if (layout == "coo") {
    return(list(numbers("row") + 1, numbers("col") + 1))
  }
  starts <- numbers("indptr")
  rising <- isFALSE(is.unsorted(starts))
  lines <- if (rising) findInterval(seq_len(count) - 1, starts)
  at <- list(lines, numbers("indices") + 1)
  if (layout == "csr") at else rev(at)
}
