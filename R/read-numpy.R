# NumPy's .npy, and what arrays of any source share.

read_numpy <- function(source, how) {
  read_arrays(list(array = numpy_array(source$bytes, how)), how)
}

numpy_array <- function(bytes, how) {
  before <- if (identical(bytes[7], as.raw(1))) 10 else 12
  end <- before + sum(as.numeric(bytes[9:before]) * 256^(0:(before - 9)))
  header <- bytes[seq_len(min(end, length(bytes), 1e5))][-seq_len(before)]
  header <- iconv(rawToChar(header[header != 0]), "latin1", "UTF-8")
  type <- captured("'descr': *'([<>|=])([a-zA-Z])([0-9]*)'", header)
  shape <- captured("'shape': *[(]([0-9L, ]*)[)]", header)
  shape <- to_number(strsplit(c(shape, "?")[1], "L?, *|L")[[1]])
  if (end > length(bytes) || anyNA(shape)) {
    abort_file(how, "has a broken NumPy header, and may have been cut short.")
  }
  if (!grepl("^(f[48]|[iu][1248]|b1)$", paste0(type[2], type[3]))) {
    abort_format(
      "a NumPy array of other things than plain numbers", NULL, how,
      "Save it with numpy.save(file, x.astype(float))."
    )
  }
  size <- as.numeric(type[3])
  if (length(bytes) - end != size * prod(shape)) {
    abort_file(
      how, "announces ", counted(prod(shape), "number"), " but has ",
      format_count((length(bytes) - end) %/% size), ". Copy it again."
    )
  }
  values <- numpy_values(bytes[-seq_len(end)], type[2], size, type[1] == ">")
  if (length(shape) %in% 2:3 && length(values) > 0) {
    values <- if (grepl("'fortran_order': *True", header)) {
      array(values, shape)
    } else {
      aperm(array(values, rev(shape)))
    }
  }
  values
}

numpy_values <- function(bytes, kind, size, big) {
  if (kind == "f") {
    endian <- if (big) "big" else "little"
    return(readBin(bytes, "double", length(bytes), size, endian = endian))
  }
  # R reads neither 64 bits nor 32 without a sign.
  rising <- if (big) size:1 else 1:size
  digits <- matrix(as.integer(bytes), size)[rising, , drop = FALSE]
  negative <- kind == "i" & digits[size, ] > 127
  digits[, negative] <- digits[, negative] - 255L
  c(256^(seq_len(size) - 1) %*% digits) - negative
}

#' One matrix among several, where an array of three dimensions is a stack
#' @param objects Named list.
#' @noRd
read_arrays <- function(objects, how) {
  offer_objects(objects, how)
  objects <- Filter(function(x) {
    (is.numeric(x) || is.logical(x) || inherits(x, "Matrix")) &&
      length(dim(x)) %in% 2:3 && sum(dim(x) > 1) >= 2
  }, objects)
  # A stack runs along the dimension that its square matrices do not have.
  along <- lapply(objects, function(x) {
    if (length(dim(x)) == 3) if (dim(x)[1] == dim(x)[2]) 3 else 1
  })
  depth <- unlist(Map(function(x, i) c(dim(x)[i], 1)[1], objects, along))
  object <- rep(seq_along(objects), depth)
  names <- paste0(names(objects)[object], ifelse(
    depth[object] > 1, paste0("[", sequence(as.integer(depth)), "]"), ""
  ))
  layer <- choose_layer(names, how)
  x <- objects[[object[layer]]]
  if (length(dim(x)) == 3) {
    slices <- asplit(x, along[[object[layer]]])
    x <- slices[[layer - match(object[layer], object) + 1]]
  }
  how$format <- how$format %||% if (nrow(x) == ncol(x)) "matrix"
  note_layer(read_object(x, how), layer, names)
}
