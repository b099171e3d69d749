# Arguments that refer to the vertices of a network, by name or by number.

#' A function that raises an error about one argument
#' @param name String: the argument, which is also the error's class.
#' @noRd
refuser <- function(name) {
  function(..., position = NULL) {
    abort(
      c(name, "argument"), "`", name, "` ", ...,
      data = list(argument = name, position = position)
    )
  }
}

vertex_labels <- function(network) {
  network$vertex_attributes[["name"]] %||% seq_len(network$n)
}

#' `vertex_labels()` for the rows of a result, which must be told apart
#' @param used Integer vector: the vertices that have a row.
#' @noRd
distinct_labels <- function(network, used = seq_len(network$n)) {
  labels <- vertex_labels(network)
  used <- which(tabulate(used, network$n) > 0)
  repeated <- unique(labels[used][duplicated(labels[used])])
  if (length(repeated) > 0) {
    labels <- as.character(labels)
    labels[used] <- make.unique(labels[used])
    warn(
      "names", "Vertex names are repeated (", format_some(repeated), "), so ",
      "the results tell them apart by the endings .1, .2 and so on. Give each ",
      "vertex a name of its own or, if they are one vertex, merge them.",
      data = list(names = repeated)
    )
  }
  labels
}

describe_pair <- function(network, ends) {
  join_words(vertex_labels(network)[ends])
}

#' Where each vertex is, among values that may have names
#' @param given,labels Character vectors or NULL: theirs, and the vertices'.
#' @param refuse A function from `refuser()`.
#' @return An index: TRUE if the values are in order already.
#' @noRd
align_names <- function(given, labels, refuse) {
  if (is.null(given) || is.null(labels) ||
    identical(given, as.character(labels))) {
    return(TRUE)
  }
  at <- match(labels, given)
  if (anyNA(at) || anyDuplicated(at)) {
    refuse(
      "has names, but none of its own for the vertex \"",
      labels[is.na(at) | duplicated(at)][1], "\". Correct them or, if the ",
      "values are in the order of the vertices, drop them with unname()."
    )
  }
  at
}

#' Put the rows and columns of a matrix in the order of the network's own
#' @param sides List of two logical vectors by vertex: its rows, its columns.
#' @noRd
align_matrix <- function(x, network, sides, refuse) {
  at <- Map(function(given, among) {
    align_names(given, network$vertex_attributes[["name"]][among], refuse)
  }, dimnames(x) %||% list(NULL, NULL), sides)
  # Names on one side of a square matrix stand for both.
  if (all(sides[[1]]) && sum(lengths(dimnames(x)) > 0) == 1) {
    at[] <- at[lengths(dimnames(x)) > 0]
  }
  x[at[[1]], at[[2]], drop = FALSE]
}

#' Which vertices do the rows and the columns of a matrix stand for?
#' @return The `sides` of `align_matrix()`; NULL if its shape is no network's.
#' @noRd
matrix_sides <- function(x, network) {
  if (identical(dim(x), rep(network$n, 2))) {
    rep(list(rep(TRUE, network$n)), 2)
  } else if (identical(dim(x), matrix_shape(network))) {
    list(!network$type, network$type)
  }
}

matrix_shape <- function(network) {
  type <- network$type
  if (is.null(type)) rep(network$n, 2) else c(sum(!type), sum(type))
}

describe_shape <- function(network) {
  paste(format_count(matrix_shape(network)), collapse = " by ")
}

#' @param x Vector of names or numbers, or an igraph vertex sequence.
#' @param first Logical by vertex or NULL: who has a name that several share.
#' @param tabular Logical: do numbers count each side, as a matrix does?
#' @return Integer vector: the vertices' numbers.
#' @noRd
find_vertices <- function(x, network, refuse, first = NULL,
                          tabular = network$tabular) {
  labels <- network$vertex_attributes[["name"]]
  if (inherits(x, "igraph.vs")) {
    x <- igraph::as_ids(x)
  }
  numbered <- if (tabular && !is.null(first)) which(first) else 1:network$n
  if (is.numeric(x)) {
    check_numbers_are_plain(x, labels[numbered], refuse)
    at <- numbered[match(x, seq_along(numbered))]
  } else {
    order <- order(!(first %||% logical(network$n)))
    at <- order[match(as.character(x), vertex_labels(network)[order])]
    check_names_are_own(at, labels, first %||% logical(network$n), refuse)
  }
  if (anyNA(at) || !is.atomic(x)) {
    bad <- c(which(is.na(at)), 1)[1]
    refuse(
      "has ", describe_value(as.vector(x[bad])), " at position ", bad,
      ", which is no vertex. Give names, or numbers from 1 to ",
      length(numbered), ".",
      if (is.character(x) && !is.na(x[bad])) suggest(x[bad], c(labels, "")),
      position = bad
    )
  }
  at
}

#' @param at Integer vector: the vertices that were found by name.
#' @param side Logical by vertex: the two sides may share names.
#' @noRd
check_names_are_own <- function(at, labels, side, refuse) {
  if (anyDuplicated(labels)) {
    key <- paste(side, labels)
    bad <- which(key[at] %in% key[duplicated(key)])
    if (length(bad) > 0) {
      refuse(
        "has \"", labels[at[bad[1]]], "\", which is the name of several ",
        "vertices. Give numbers, or each vertex a name of its own.",
        position = bad[1]
      )
    }
  }
}

check_numbers_are_plain <- function(x, labels, refuse) {
  named <- match(x, suppressWarnings(as.numeric(labels)))
  if (length(x) > 0 && !anyNA(named) && any(named != x)) {
    refuse(
      "has numbers, which could be positions or, here, names. Give names, as ",
      "text: as.character() makes it."
    )
  }
}

#' @param x A table of two columns, of vertex names or numbers.
#' @param first List of two, each as for `find_vertices()`.
#' @return Integer matrix of two columns.
#' @noRd
find_pairs <- function(x, network, refuse, first = list(NULL, NULL), ...) {
  x <- as.data.frame(x)
  cbind(
    find_vertices(x[[1]], network, refuse, first[[1]], ...),
    find_vertices(x[[2]], network, refuse, first[[2]], ...)
  )
}

#' `find_pairs()` for pairs that could be edges: from rows to columns
#' @noRd
find_cells <- function(x, network, refuse) {
  type <- network$type
  if (is.null(type)) {
    return(find_pairs(x, network, refuse))
  }
  # As which(arr.ind = TRUE) gives them.
  tabular <- network$tabular || identical(colnames(x), c("row", "col"))
  ends <- find_pairs(x, network, refuse, list(!type, type), tabular)
  within <- which(type[ends[, 1]] == type[ends[, 2]])
  if (length(within) > 0) {
    refuse(
      "pairs two vertices of one mode in row ", within[1], ": ",
      describe_pair(network, ends[within[1], ]), ". Pair a row with a column, ",
      "by name, or by numbers that count the vertices of both modes.",
      position = within[1]
    )
  }
  ends[type[ends[, 1]], ] <- ends[type[ends[, 1]], 2:1]
  ends
}

#' Lists by vertex, as ffi_lists() in src/ffi_args.c reads them
#' @param vertex,item Integer vectors from 1, of equal length.
#' @noRd
core_lists <- function(vertex, item, n) {
  kept <- which(!duplicated(item * as.double(n) + vertex))
  kept <- kept[order(vertex[kept], item[kept])]
  list(first = c(0L, cumsum(tabulate(vertex[kept], n))), to = item[kept] - 1L)
}
