# Names from outside the network, of which it may lack some.

#' Names or numbers as text, with 100000 in full
#' @noRd
as_names <- function(x) {
  text <- as.character(x)
  whole <- if (is.numeric(x)) which(x == round(x))
  replace(text, whole, sprintf("%.0f", as.double(x[whole])))
}

#' Do most names fail to match, on both sides?
#'
#' A small network may rightly lack most names of a large collection.
#' @param at Integer vector: the vertex of each distinct name, or NA.
#' @param labels Character vector by vertex.
#' @noRd
is_mismatch <- function(at, labels) {
  2 * sum(!is.na(at)) < min(length(at), length(labels))
}

#' A sentence on names that only letter case or spaces keep apart, or ""
#' @noRd
describe_near_names <- function(absent, labels) {
  fold <- function(x) tolower(trimws(iconv(enc2utf8(x), "UTF-8", "UTF-8", "?")))
  labels <- as_names(labels)
  near <- match(fold(absent), fold(labels), incomparables = NA)
  first <- which.max(!is.na(near))
  if (all(is.na(near))) {
    return("")
  }
  paste0(
    " ", counted(sum(!is.na(near)), "differs", "differ"), " from a vertex ",
    "only in letter case or spaces, as ", shorten(absent[first]), " does from ",
    shorten(labels[near[first]]),
    ": toupper(trimws()) on both makes them equal."
  )
}

#' @param name String: the argument.
#' @param absent,unused Character vectors: its names that match no vertex, and
#'   the vertices that none matches.
#' @param count Number of its distinct names.
#' @param cause,advice Strings or NULL: a known cause; and what to do if the
#'   few names that match are all that should.
#' @noRd
abort_mismatch <- function(name, absent, count, unused, network, cause = NULL,
                           advice = NULL, data = list()) {
  near <- trimws(describe_near_names(absent, unused))
  cause <- cause %||% if (nzchar(near)) {
    near
  } else if (is.null(network$vertex_attributes[["name"]])) {
    "The network's vertices have no names: set igraph::V(graph)$name."
  } else {
    c(
      "They may be two kinds of identifier, such as gene symbols and Ensembl",
      "identifiers: convert one to the other.",
      if (length(absent) < count) advice
    )
  }
  abort(
    c("unmatched", name, "argument"), "Most names in `", name, "` match no ",
    "vertex of the network: ", format_count(length(absent)), " of ",
    format_count(count), ".\n  In `", name, "`: ",
    format_some(shorten(absent), 4), "\n  In the network: ",
    format_some(shorten(unused), 4), "\n", paste(cause, collapse = " "),
    data = c(list(argument = name, names = absent), data)
  )
}
