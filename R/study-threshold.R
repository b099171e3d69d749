#' Which are the strongest edges of a weighted network?
#'
#' @description
#' Turns a correlation matrix, or any weighted network, into a graph of its
#' strongest edges. They keep their weights, and every vertex stays. Give
#' exactly one of `density`, `threshold` and `edges`.
#'
#' ```
#' strongest <- threshold_network(cor(mtcars), edges = 2)
#' igraph::as_data_frame(strongest)
#' #>   from   to    weight
#' #> 1  cyl disp 0.9020329
#' #> 2 disp   wt 0.8879799
#' ```
#'
#' The two highest correlations have become the edges.
#'
#' @details
#' The diagonal is ignored. A weight of 0 is never an edge, and nor is a
#' negative one unless `absolute = TRUE`. If too few weights are left for what
#' you ask, you get them all, with a warning.
#'
#' If the cut falls among equal weights, there is a warning too. They are taken
#' in a fixed, scrambled order, which is the same on every run and does not
#' favour the first vertices.
#'
#' @param x A weighted graph in any form of [degnull-input]. A square matrix has
#'   one mode, unless its rows and columns have different names.
#' @param density Number above 0 and up to 1: the share of all pairs to keep,
#'   rounded to a whole number of edges. Pairs are ordered if `x` is directed,
#'   and of a row and a column if it has two modes.
#' @param threshold Number: keep the weights that are at least this.
#' @param edges Whole number of edges to keep.
#' @param absolute Logical: rank the weights by their size, so that strong
#'   negative ones count? They keep their signs; pass `abs(x)` to lose them.
#' @param connected Logical: begin with a maximum spanning tree, so that the
#'   graph is connected (weakly, if directed)? The tree's edges count towards
#'   `density` and `edges`, and are kept even if they are below `threshold`.
#' @inheritParams check_degrees
#' @return An igraph object with the edge attribute `weight`.
#' @seealso [test_each()], which tests many networks at several densities.
#' @export
#' @examples
#' similar <- cor(mtcars)
#' threshold_network(similar, density = 0.2)
#' threshold_network(similar, edges = 12, absolute = TRUE, connected = TRUE)
threshold_network <- function(x, density = NULL, threshold = NULL, edges = NULL,
                              absolute = FALSE, connected = FALSE, ...) {
  check_call(...)
  cut <- as.list(c(
    density = if (!is.null(density)) check_density(density),
    threshold =
      if (!is.null(threshold)) check_number(threshold, "threshold", 0),
    edges = if (!is.null(edges)) check_count(edges, "edges", 0)
  ))
  if (length(cut) != 1) {
    abort(
      "argument", "Give exactly one of `density`, `threshold` and `edges`, ",
      "such as `density = 0.1` for the strongest tenth of the pairs."
    )
  }
  check_flag(absolute, "absolute")
  check_flag(connected, "connected")
  cut_ranking(rank_edges(x, "x", substitute(x), absolute, connected), cut)
}

check_density <- function(density) {
  if (is_plain_number(density) && density > 1 && density <= 100) {
    abort_argument(
      "density", "a share of the pairs, at most 1", density,
      paste0(" For ", density, "%, write ", density / 100, ".")
    )
  }
  check_number(density, "density", 0, 1, above = TRUE)
}

#' The edges that may be kept, in the order in which they are
#' @param name,symbol As for `as_network()`.
#' @return A list: the `network`; its edges' `order` and their `sizes` in that
#'   order; how many of the first are a spanning `tree`; and `absolute`.
#' @noRd
rank_edges <- function(x, name, symbol, absolute, connected) {
  if (is_plain_square(x)) {
    diag(x) <- 0
  }
  network <- as_network(
    x, name, symbol, FALSE,
    simplify = TRUE,
    ties = function(x) keep_edges(x, x$edges[, 1] != x$edges[, 2])
  )
  weights <- finite_weights(network)
  warn_of_losses(list(network = network, weights = weights))
  warn_if_triangle(network, name)
  sizes <- if (absolute) abs(weights) else weights
  order <- order(-sizes, scrambled(network), method = "radix")
  order <- order[sizes[order] > 0]
  tree <- if (connected) spanning_tree(network, order, name) else integer()
  order <- c(tree, order[!order %in% tree])
  list(
    network = network, order = order, sizes = sizes[order], tree = length(tree),
    absolute = absolute
  )
}

is_plain_square <- function(x) {
  is.matrix(x) && is.numeric(x) && nrow(x) == ncol(x) &&
    identical(rownames(x), colnames(x))
}

# Ties broken by vertex number would make hubs of the first vertices.
scrambled <- function(network) {
  prime <- 67108859
  key <- (edge_keys(network$edges, network$n) %% prime * 48271) %% prime
  key^2 %% prime
}

possible_pairs <- function(network) {
  n <- as.double(network$n)
  switch(network$kind,
    undirected = n * (n - 1) / 2, directed = n * (n - 1),
    prod(matrix_shape(network))
  )
}

# Symmetric matrices are often saved as one half.
warn_if_triangle <- function(network, name) {
  if (network$kind == "directed" && network$m > possible_pairs(network) / 4 &&
    length(unique(network$edges[, 1] < network$edges[, 2])) == 1) {
    warn(
      "triangle", "`", name, "` has weights on one side of its diagonal only, ",
      "and is read as directed. If it is half of a symmetric matrix, add its ",
      "transpose first."
    )
  }
}

#' @param order Integer vector: the edges that may be used, strongest first.
#' @return Those of a maximum spanning tree.
#' @noRd
spanning_tree <- function(network, order, name) {
  graph <- build_igraph(
    network$edges[order, , drop = FALSE],
    list(n = network$n, kind = "undirected"), list(edge = order)
  )
  tree <- igraph::edge_attr(igraph::mst(graph, seq_along(order)), "edge")
  if (length(tree) < network$n - 1) {
    abort(
      c("disconnected", "graph"), "No tree spans `", name, "`: the edges that ",
      "may be kept leave ", counted(network$n - length(tree), "component"),
      ". Do without the tree, or remove the vertices that are cut off."
    )
  }
  as.integer(tree)
}

#' @param ranking List from `rank_edges()`.
#' @param cut List of one number, named as in `threshold_network()`.
#' @return An igraph object.
#' @noRd
cut_ranking <- function(ranking, cut) {
  network <- ranking$network
  others <- ranking$sizes[seq_along(ranking$sizes) > ranking$tree]
  count <- switch(names(cut),
    density = floor(cut$density * possible_pairs(network) + 0.5 + 1e-9),
    threshold = ranking$tree + sum(others >= cut$threshold),
    edges = cut$edges
  )
  check_cut(ranking, count, paste0("`", names(cut), " = ", cut[[1]], "`"))
  warn_of_ties(others, count - ranking$tree)
  kept <- sort(utils::head(ranking$order, count))
  build_igraph(
    network$edges[kept, , drop = FALSE], network,
    list(weight = network$weights[kept])
  )
}

#' @param asked String: the argument that asks for `count` edges.
#' @noRd
check_cut <- function(ranking, count, asked) {
  share <- function(edges) {
    paste0(
      " (a density of ", signif(edges / possible_pairs(ranking$network), 3), ")"
    )
  }
  if (count < ranking$tree) {
    abort(
      c("density", "argument"), asked, " gives ", counted(count, "edge"),
      ", and a spanning tree has ", format_count(ranking$tree),
      share(ranking$tree), ". Ask for more, or do without the tree."
    )
  }
  most <- length(ranking$order)
  if (count > most) {
    warn(
      "density", asked, " asks for ", counted(count, "edge"), ", but the ",
      if (ranking$absolute) "weights other than 0" else "positive weights",
      " give only ", format_count(most), share(most), ". Those are kept.",
      if (!ranking$absolute && any(ranking$network$weights < 0)) {
        " `absolute = TRUE` lets negative weights count."
      },
      data = list(edges = most)
    )
  }
}

#' @param sizes Falling numeric vector, of which the first `count` are kept.
#' @noRd
warn_of_ties <- function(sizes, count) {
  if (count > 0 && isTRUE(sizes[count] == sizes[count + 1])) {
    tied <- which(sizes == sizes[count])
    warn(
      "ties", "The cut falls among ", counted(length(tied), "edge"),
      " tied at ", format(sizes[count]), ". An arbitrary ",
      format_count(sum(tied <= count)), " of them, the same on every run, ",
      "stay. A `threshold` keeps all or none.",
      data = list(tied = length(tied), kept = sum(tied <= count))
    )
  }
}
