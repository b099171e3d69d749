#' Build one graph with given degrees, without randomness
#'
#' `realize_degrees()` applies Havel and Hakimi's rule, which joins the largest
#' vertices to each other first, and then connects the result.
#' `connect_components()` is that second step: it swaps an edge on a cycle with
#' an edge of another component, until one component is left. Both take time and
#' space in proportion to the graph. The results are far from random; they are
#' where [sample_connected()] starts.
#'
#' @inheritParams check_degrees
#' @param connected Logical: must the graph be connected?
#' @param output String: `"igraph"`, or `"edgelist"` for an integer matrix with
#'   a row for each edge, which is faster and smaller. The matrix holds vertex
#'   numbers; names, if any, are in its attribute `vertex_names`.
#' @param graph A simple undirected graph in any form of [degnull-input].
#' @return An undirected igraph object or an edge list, with the edges sorted.
#'   `connect_components()` keeps vertex and graph attributes.
#' @references Hakimi, S. L. (1962). On realizability of a set of integers as
#'   degrees of the vertices of a linear graph. I. *Journal of the Society for
#'   Industrial and Applied Mathematics*, 10(3), 496–506. \doi{10.1137/0110037}
#' @export
#' @examples
#' apart <- realize_degrees(rep(2, 6), connected = FALSE)
#' igraph::components(apart)$no
#' igraph::components(connect_components(apart))$no
#'
#' realize_degrees(c(3, 2, 2, 2, 1), output = "edgelist")
realize_degrees <- function(degrees, connected = TRUE, output = "igraph", ...) {
  check_call(...)
  connected <- check_flag(connected, "connected")
  output <- check_output(output)
  network <- as_degrees(degrees, symbol = substitute(degrees))
  require_realizable(network, connected)
  check_size(network$m, output)
  warn_of_losses(network)
  edges <- with_progress("Building", function(progress) {
    call_core(
      "realize",
      degrees = network$degrees, connected = connected, progress = progress
    )
  })
  build_output(edges, network, output)
}

#' @rdname realize_degrees
#' @export
connect_components <- function(graph, output = "igraph", ...) {
  check_call(...)
  output <- check_output(output)
  network <- as_network(graph, symbol = substitute(graph), connected = FALSE)
  require_realizable(network)
  check_size(network$m, output)
  warn_of_losses(network)
  edges <- with_progress("Connecting", function(progress) {
    call_core(
      "connect",
      edges = network$edges, n = network$n, progress = progress
    )
  })
  build_output(edges, network, output)
}
