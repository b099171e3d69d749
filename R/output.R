#' Give edges the form that the user asked for
#' @param edges Integer matrix, m by 2; for igraph, also its rows end to end.
#' @param network List from `as_network()` or `as_degrees()`.
#' @param output String: "igraph", "edgelist" or "matrix".
#' @param weights Numeric vector by edge, or NULL.
#' @param frame List from `matrix_frame()`, which many matrices may share.
#' @noRd
build_output <- function(edges, network, output, weights = NULL,
                         frame = matrix_frame(network)) {
  switch(output,
    igraph = build_igraph(edges, network, list(weight = weights)),
    edgelist = build_edge_list(edges, network, weights),
    matrix = call_core("fill", edges = edges, weights = weights, .more = frame)
  )
}

build_igraph <- function(edges, network, edge_attributes) {
  ends <- if (is.matrix(edges)) t(edges) else edges
  dim(ends) <- NULL
  graph <- igraph::make_graph(
    ends,
    n = network$n, directed = network$kind == "directed"
  )
  # Before the names, from which igraph would paste a label for every edge.
  if (length(edge_attributes) > 0 && length(edge_attributes[[1]]) > 0) {
    igraph::edge_attr(graph) <- edge_attributes
  }
  if (length(network$vertex_attributes) > 0) {
    igraph::vertex_attr(graph) <- network$vertex_attributes
  }
  if (length(network$graph_attributes) > 0) {
    igraph::graph_attr(graph) <- network$graph_attributes
  }
  graph
}

#' Number the rows of a two-mode network first, and its columns after them
#' @return A list: `edges`, `rows` (a count) and `labels`, which are the former
#'   numbers if the vertices have no names.
#' @noRd
rows_first <- function(edges, network) {
  order <- order(network$type)
  labels <- network$vertex_attributes[["name"]]
  edges[] <- order(order)[edges]
  list(
    edges = edges, rows = sum(!network$type),
    labels = if (is.null(labels)) as.character(order) else labels[order]
  )
}

# The attributes are those of network::as.edgelist(), and only where the edges
# alone would be read as another network.
build_edge_list <- function(edges, network, weights) {
  labels <- network$vertex_attributes[["name"]]
  if (is.unsorted(network$type)) {
    sorted <- rows_first(edges, network)
    edges <- sorted$edges
    labels <- sorted$labels
  }
  if (!is.null(weights)) {
    edges <- cbind(from = edges[, 1], to = edges[, 2], weight = weights)
  }
  attr(edges, "vertex_names") <- labels
  if (network$kind != "undirected" || isTRUE(network$has_isolates)) {
    attributes(edges) <- c(attributes(edges), list(
      n = network$n, directed = network$kind == "directed",
      bipartite = if (network$kind == "two-mode") sum(!network$type)
    ))
  }
  edges
}

#' What all the matrices of a network share
#' @return A list: the `empty` matrix, and by vertex its `row` and the offset of
#'   its `column`.
#' @noRd
matrix_frame <- function(network) {
  labels <- as.character(vertex_labels(network))
  columns <- network$type %||% rep(TRUE, network$n)
  rows <- if (is.null(network$type)) columns else !columns
  list(
    empty = matrix(
      0, sum(rows), sum(columns), FALSE, list(labels[rows], labels[columns])
    ),
    row = cumsum(rows), column = cumsum(columns), n = network$n,
    kind = network$kind
  )
}

#' The same, for a chain's result, with its report
#'
#' The report is an R attribute: as an igraph attribute it would make
#' write_graph() warn. A matrix stays plain, for other packages' functions.
#' @param draw One of the `draws` of `run_batch()`.
#' @param matches List from `strength_matches()`.
#' @noRd
build_draw <- function(draw, network, output, matches = NULL, ...) {
  result <- build_output(draw$edges, network, output, draw$weights, ...)
  if (output != "matrix") {
    attr(result, "shuffle_report") <- new_report(draw, network$n, matches)
  }
  if (output == "edgelist") {
    class(result) <- c("degnull_edges", "matrix", "array")
  }
  result
}

#' @export
print.degnull_edges <- function(x, ...) {
  shown <- utils::head(array(x, dim(x), dimnames(x)), 2 * screen_rows)
  print(shown, ...)
  if (nrow(shown) < nrow(x)) {
    cat("and", counted(nrow(x) - nrow(shown), "more edge"), "\n")
  }
  invisible(x)
}
