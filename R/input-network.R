#' The one conversion for graphs
#' @param x Anything that a user may pass as a graph.
#' @param name String: the argument's name.
#' @param symbol The caller's expression for `x`, for a suggested fix.
#' @param connected Logical: refuse a disconnected graph?
#' @return A list: `n`, `m`, `degrees`, `edges` (sorted integer matrix),
#'   `vertex_attributes` and `graph_attributes` (named lists or NULL),
#'   `edge_attributes` (their names) and `bipartite` (logical).
#' @noRd
as_network <- function(x, name = "graph", symbol = NULL, connected = TRUE) {
  network <- read_network(x, name)
  if (network$n == 0) {
    abort("graph", "`", name, "` has no vertices. Give a graph with some.")
  }
  check_size(nrow(network$edges), "edgelist")
  census <- call_core("census", edges = network$edges, n = network$n)
  variable <- if (is.name(symbol)) deparse(symbol, backtick = TRUE) else name
  check_faults(network, census, connected, name, variable)
  network$edges <- census$edges
  network$m <- nrow(census$edges)
  network$degrees <- tabulate(census$edges, network$n)
  network
}

# Each reader also gives `directed`, and `to_igraph`: R code for the fix.
read_network <- function(x, name) {
  if (inherits(x, "igraph")) {
    read_igraph(x)
  } else if (inherits(x, "network")) {
    read_statnet(x, name)
  } else if (inherits(x, "Matrix") || is_adjacency(x, name)) {
    read_adjacency(x, name)
  } else if (is.matrix(x) || is.data.frame(x)) {
    read_edge_list(x, name)
  } else {
    abort(
      "graph", "`", name, "` must be an igraph or network object, an edge ",
      "list or an adjacency matrix, not ", describe_value(x), ".",
      if (is.numeric(x)) " To start from degrees, use sample_connected().",
      if (is.character(x)) " Read a file first, for example with read.table()."
    )
  }
}

edge_matrix <- function(ends) {
  matrix(as.integer(ends), ncol = 2)
}

read_igraph <- function(x) {
  ends <- igraph::as_edgelist(x, names = FALSE)
  attributes <- igraph::vertex_attr(x)
  list(
    n = as.integer(igraph::vcount(x)),
    edges = edge_matrix(ends),
    directed = igraph::is_directed(x),
    vertex_attributes = attributes,
    graph_attributes = igraph::graph_attr(x),
    edge_attributes = igraph::edge_attr_names(x),
    bipartite = is_two_mode(attributes[["type"]], ends),
    to_igraph = "%1$s"
  )
}

# Any other attribute called "type" is ordinary data.
is_two_mode <- function(type, ends) {
  is.logical(type) || (
    is.atomic(type) && length(unique(type)) == 2 &&
      isTRUE(all(type[ends[, 1]] != type[ends[, 2]]))
  )
}

read_statnet <- function(x, name) {
  check_installed("network", "to read a network object")
  if (network::is.hyper(x)) {
    abort("graph", "`", name, "` is a hypergraph. Give a graph of pairs.")
  }
  unobserved <- network::network.naedgecount(x)
  if (unobserved > 0) {
    abort(
      "graph", "`", name, "` has ", counted(unobserved, "edge"), " marked as ",
      "missing. Decide on them, for example with x[is.na(x)] <- 0."
    )
  }
  fields <- setdiff(network::list.vertex.attributes(x), "na")
  attributes <- lapply(stats::setNames(nm = fields), function(field) {
    values <- network::get.vertex.attribute(x, field, unlist = FALSE)
    if (all(lengths(values) == 1)) unlist(values) else values
  })
  # Unnamed vertices are "named" by their numbers.
  labels <- attributes[["vertex.names"]]
  if (!identical(labels, seq_along(labels)) && is.null(attributes[["name"]])) {
    attributes$name <- label_text(labels, name)
  }
  attributes$vertex.names <- NULL
  list(
    n = as.integer(network::network.size(x)),
    edges = edge_matrix(network::as.matrix.network.edgelist(x)),
    directed = network::is.directed(x),
    vertex_attributes = attributes,
    edge_attributes = setdiff(network::list.edge.attributes(x), "na"),
    bipartite = network::is.bipartite(x),
    to_igraph = paste0(
      "igraph::graph_from_data_frame(as.data.frame(%1$s), directed = FALSE, ",
      "vertices = as.data.frame(%1$s, unit = \"vertices\"))"
    )
  )
}

#' Warn, once, of all that a result will not respect
#' @param network List from `as_network()` or `as_degrees()`.
#' @noRd
warn_of_losses <- function(network) {
  losses <- c(
    edge_attributes = if (length(network$edge_attributes) > 0) {
      paste0(
        "Edge attributes are dropped (", format_some(network$edge_attributes),
        "): only the presence of edges counts. Remove them first to avoid ",
        "this warning."
      )
    },
    bipartite = if (isTRUE(network$bipartite)) {
      paste(
        "The bipartite `type` is ignored: new edges may join two vertices of",
        "one type. Remove it first to avoid this warning."
      )
    }
  )
  if (length(losses) > 0) {
    warn(names(losses), paste(losses, collapse = "\n"))
  }
}
