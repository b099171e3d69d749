read_matlab <- function(source, how) {
  if (starts_with_bytes(source$bytes, "4d41544c414220372e33")) {
    abort_format(
      "a MATLAB file of version 7.3", NULL, how,
      "In MATLAB, save it again with save(\"network.mat\", \"-v7\")."
    )
  }
  check_installed("R.matlab", "to read a MATLAB file")
  check_matlab_elements(source$bytes, how)
  variables <- reading_as(how$reading, how, R.matlab::readMat(
    source$bytes,
    fixNames = FALSE, maxLength = length(source$bytes)
  ))
  read_arrays(matlab_fields(variables), how)
}

# Each variable states its size, and together they fill the file. R would not
# come back from expanding one that is cut short.
check_matlab_elements <- function(bytes, how) {
  powers <- 256^if (identical(bytes[127], charToRaw("I"))) 0:3 else 3:0
  at <- 128
  while (at + 8 <= length(bytes)) {
    size <- sum(as.numeric(bytes[at + 5:8]) * powers)
    at <- at + 8 + if (size == 0) Inf else size
  }
  if (at != length(bytes)) {
    abort_file(how, "is damaged or cut short, as a MATLAB file. Copy it again.")
  }
}

# Structures and cells give their members, named as MATLAB names them.
matlab_fields <- function(x, prefix = "") {
  labels <- names(x) %||% dimnames(x)[[1]]
  labels <- if (length(labels) == length(x)) {
    paste0(sub("(.)$", "\\1.", prefix), labels, recycle0 = TRUE)
  } else {
    paste0(prefix, "{", seq_along(x), "}")
  }
  do.call(c, lapply(seq_along(x), function(i) {
    if (is.list(x[[i]])) {
      matlab_fields(x[[i]], labels[i])
    } else {
      stats::setNames(list(x[[i]]), labels[i])
    }
  }))
}
