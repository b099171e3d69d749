#' Build one graph with given degrees, without randomness
#'
#' @description
#' Do you need just one network with these degrees, and the same one every time?
#' `realize_degrees()` builds it. `connect_components()` joins the separate
#' pieces of a network into one, and leaves every degree as it was.
#'
#' The results are far from random, as the vertices of highest degree are joined
#' to each other first. For a random network, use [sample_connected()], whose
#' named methods start from this one.
#'
#' @details
#' The rule is Havel and Hakimi's, or Kleitman and Wang's for a directed or a
#' two-mode network. To connect the result, an edge on a cycle exchanges ends
#' with an edge of another piece, until one piece is left.
#'
#' @inheritParams check_degrees
#' @param connected Logical: must the graph be (weakly) connected? Or
#'   `"strong"`, for directed degrees.
#' @param output String: `"igraph"`, `"edgelist"` or `"matrix"`; see
#'   [degnull-input].
#' @param graph A simple graph in any form of [degnull-input].
#' @return A graph of the same kind, with the edges sorted.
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
  if (!isTRUE(connected) && !isFALSE(connected)) {
    check_choice(connected, "connected", "strong", "TRUE, FALSE or ")
  }
  network <- as_degrees(degrees, symbol = substitute(degrees))
  check_model_fits(null_model(connected), network)
  build_first(network, "realize", connected, output)
}

#' @rdname realize_degrees
#' @export
connect_components <- function(graph, output = "igraph", ...) {
  check_call(...)
  network <- as_network(graph, symbol = substitute(graph), connected = FALSE)
  refuse_sides(network)
  build_first(network, "connect", TRUE, output)
}

#' @param entry String: the core's entry point.
#' @noRd
build_first <- function(network, entry, connected, output) {
  require_realizable(network, connected)
  check_output_size(network, check_output(output))
  warn_of_losses(list(network = network))
  edges <- call_core(
    entry,
    cohesion = as.character(connected), progress = "Building",
    .more = network[c("kind", "n", "degrees", "edges")]
  )
  build_output(edges, network, output)
}

# Degrees alone cannot keep arcs to two modes if they run both ways.
refuse_sides <- function(network) {
  if (!is.null(network$sides)) {
    abort(
      c("kind", "graph"), "The graph has two modes with arcs in both ",
      "directions, which this function cannot keep. Use sample_null(), or ",
      "drop the modes with read_network(graph, two_mode = FALSE)."
    )
  }
}
