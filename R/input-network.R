#' The one constructor of networks. Nothing assigns into its value.
#' @param draft List from `read_object()`, for all but the edges.
#' @param degrees Integer vector; for arcs, a matrix of those sent and received.
#' @param edges Integer matrix, sorted and simple; NULL for bare degrees.
#' @param weights Numeric vector by edge, or NULL.
#' @param census List from the core, or NULL.
#' @param tabular Logical: did the user give a table?
#' @return A list. Its `edge_attributes` are names, and `removed` counts the
#'   loops and repeats that were.
#' @noRd
new_network <- function(draft, degrees, edges = NULL, weights = NULL,
                        census = NULL, tabular = FALSE) {
  total <- if (is.matrix(degrees)) rowSums(degrees) else degrees
  whole <- !is.null(edges)
  list(
    kind = draft$kind, n = length(total), m = nrow(edges) %||% (sum(total) / 2),
    degrees = degrees, edges = edges, weights = weights, type = draft$type,
    sides = draft$sides, components = if (whole) census$components,
    has_isolates = length(total) > 1 && min(total) == 0, tabular = tabular,
    vertex_attributes = draft$vertex_attributes,
    graph_attributes = if (whole) draft$graph_attributes,
    edge_attributes = names(draft$edge_attributes), doubts = draft$doubts,
    removed = c(loops = census$loops, repeats = census$repeats)
  )
}

#' The one conversion for graphs
#' @param x Anything that a user may pass as a graph.
#' @param name,symbol As for `new_reading()`.
#' @param connected As in `null_model()`: TRUE and "strong" refuse other graphs.
#' @param simplify Logical: drop loops and merge repeats, rather than refuse?
#' @param one_mode Logical: refuse directions, and ignore modes?
#' @param ties A function from the draft to one with only what counts as a tie.
#' @param bare Logical: keep the degrees, and not the edges?
#' @return List from `new_network()`.
#' @noRd
as_network <- function(x, name = "graph", symbol = NULL, connected = TRUE,
                       simplify = FALSE, one_mode = FALSE, ties = identity,
                       bare = FALSE) {
  how <- new_reading(name, symbol)
  draft <- read_object(x, how)
  if (draft$n == 0) {
    abort("graph", "`", name, "` has no vertices. Give a graph with some.")
  }
  if (one_mode && draft$kind == "two-mode") {
    draft <- ignoring_modes(draft, "this function is for one mode")
  }
  draft <- ties(draft)
  check_size(nrow(draft$edges), "edgelist")
  strong <- identical(connected, "strong") && draft$kind == "directed"
  census <- census_of(draft, strong = strong)
  check_faults(draft, census, how, c(
    directed = one_mode, loops = !simplify, multiple = !simplify,
    disconnected = isTRUE(connected) || strong
  ), strong)
  if (bare && !is.null(draft$sides)) {
    draft <- ignoring_modes(draft, "its arcs run both ways")
  }
  simple <- simple_edges(draft, census)
  new_network(
    draft, degrees_of(simple$edges, draft), if (!bare) simple$edges,
    simple$weights, census, length(dim(x)) == 2
  )
}

#' @return A list: the `edges` without loops and repeats, and their `weights`.
#' @noRd
simple_edges <- function(draft, census) {
  weights <- draft$edge_attributes[["weight"]]
  edges <- census$edges
  if (!is.null(weights)) {
    ends <- draft$edges
    if (draft$kind == "undirected") {
      ends <- sort_ends(ends)
    }
    weights <- if (is.numeric(weights) || is.logical(weights)) {
      as.double(weights)[order(ends[, 1], ends[, 2], method = "radix")]
    } else {
      rep(NA_real_, nrow(ends))
    }
  }
  if (census$loops + census$repeats > 0) {
    first <- c(TRUE, diff(edges[, 1]) != 0 | diff(edges[, 2]) != 0)
    kept <- (edges[, 1] != edges[, 2])[first]
    if (!is.null(weights)) {
      weights <- c(rowsum(weights, cumsum(first), reorder = FALSE))[kept]
    }
    edges <- edges[which(first)[kept], , drop = FALSE]
  }
  list(edges = edges, weights = weights)
}

sort_ends <- function(ends) {
  cbind(pmin(ends[, 1], ends[, 2]), pmax(ends[, 1], ends[, 2]))
}

degrees_of <- function(edges, draft) {
  if (draft$kind == "undirected") {
    return(tabulate(edges, draft$n))
  }
  cbind(tabulate(edges[, 1], draft$n), tabulate(edges[, 2], draft$n))
}

total_degrees <- function(network) {
  if (is.matrix(network$degrees)) rowSums(network$degrees) else network$degrees
}
