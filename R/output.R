#' Give edges the form that the user asked for
#' @param edges Integer matrix, m by 2; for igraph, also its rows end to end.
#' @param network List from `as_network()` or `as_degrees()`.
#' @param output String: "igraph" or "edgelist".
#' @noRd
build_output <- function(edges, network, output) {
  if (output == "edgelist") {
    if (!is.null(network$vertex_attributes[["name"]])) {
      attr(edges, "vertex_names") <- network$vertex_attributes[["name"]]
    }
    return(edges)
  }
  ends <- if (is.matrix(edges)) c(t(edges)) else edges
  graph <- igraph::make_graph(ends, n = network$n, directed = FALSE)
  if (length(network$vertex_attributes) > 0) {
    igraph::vertex_attr(graph) <- network$vertex_attributes
  }
  if (length(network$graph_attributes) > 0) {
    igraph::graph_attr(graph) <- network$graph_attributes
  }
  graph
}

#' The same, for a chain's result, with its report
#'
#' The report is an R attribute: as an igraph attribute it would make
#' write_graph() warn.
#' @param draw One element of `run_chains()`.
#' @noRd
build_draw <- function(draw, network, output) {
  result <- build_output(draw$edges, network, output)
  attr(result, "shuffle_report") <- new_report(draw, network$n)
  result
}
