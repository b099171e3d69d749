# An exact sampler for graphs too large to list, which shares no code with the
# package, and what its draws are compared by. Both work on many graphs at once.

# Edge lists of the configuration model within blocks, redrawn until they are
# the model's. `graph` must have no mutual pair, unless the model ignores them.
rejection_draws <- function(graph, model, count) {
  draws <- list()
  while (length(draws) < count) {
    found <- simple_pairings(graph, model, 2000)
    if (!isFALSE(model$connected) && length(found) > 0) {
      mode <- if (identical(model$connected, "strong")) "strong" else "weak"
      found <- found[count_parts(side_by_side(found, graph), mode) == 1]
    }
    draws <- c(draws, found)
  }
  draws[seq_len(count)]
}

# The same for connected graphs with these degrees.
exact_draws <- function(degrees, count) {
  stubs <- matrix(rep(seq_along(degrees), degrees), ncol = 2)
  rejection_draws(as_graph(stubs), null_model(TRUE), count)
}

# Those of `tries` random pairings that are simple. Each is a column of ends,
# and is given up as soon as the pools shuffled so far make a loop or a repeat.
simple_pairings <- function(graph, model, tries) {
  ends <- igraph::as_edgelist(graph, names = FALSE)
  n <- igraph::vcount(graph)
  m <- nrow(ends)
  directed <- igraph::is_directed(graph)
  oriented <- directed || igraph::is_bipartite(graph)
  group <- model$groups %||% rep(1, n)
  pools <- split(
    seq_along(ends), list(oriented * col(ends), group[ends]), drop = TRUE
  )
  stubs <- matrix(as.integer(ends), 2 * m, tries)
  placed <- matrix(FALSE, m, 2)
  for (pool in pools) {
    stubs[pool, ] <- shuffled_columns(stubs[pool, , drop = FALSE])
    placed[pool] <- TRUE
    whole <- which(placed[, 1] & placed[, 2])
    side <- function(i) stubs[whole + (i - 1) * m, , drop = FALSE]
    stubs <- stubs[, colSums(side(1) == side(2)) == 0, drop = FALSE]
    pairs <- side(1) * n + side(2)
    if (!directed || model$mutual) {
      pairs <- pmin(pairs, side(2) * n + side(1))
    }
    repeated <- col(pairs)[duplicated(c(pairs + col(pairs) * n * (n + 1)))]
    stubs <- stubs[, !seq_len(ncol(stubs)) %in% repeated, drop = FALSE]
  }
  lapply(seq_len(ncol(stubs)), function(i) matrix(stubs[, i], m))
}

shuffled_columns <- function(x) x[order(col(x), stats::runif(length(x)))]

# One graph that holds every edge list, each on its own copy of the vertices.
side_by_side <- function(edge_lists, graph) {
  n <- igraph::vcount(graph)
  copy <- rep(seq_along(edge_lists) - 1, vapply(edge_lists, nrow, 0L))
  all <- igraph::make_graph(
    c(t(do.call(rbind, edge_lists) + n * copy)),
    n = n * length(edge_lists), directed = igraph::is_directed(graph)
  )
  list(graph = all, n = n)
}

count_parts <- function(copies, mode) {
  part <- igraph::components(copies$graph, mode)$membership
  colSums(matrix(!duplicated(part), copies$n))
}

# A column for each edge list on the vertices of `graph`, and a row for each of
# its properties.
summaries_of <- function(edge_lists, graph) {
  copies <- side_by_side(edge_lists, graph)
  all <- copies$graph
  ends <- igraph::as_edgelist(all)
  degrees <- igraph::degree(all)
  per_copy <- function(x) colMeans(matrix(x, ncol = length(edge_lists)))
  rbind(
    mixing = per_copy(degrees[ends[, 1]] * degrees[ends[, 2]]),
    labels = per_copy(abs(ends[, 1] - ends[, 2])),
    nearness = per_copy(igraph::harmonic_centrality(all)),
    parts = count_parts(copies, "strong"),
    if (igraph::is_directed(graph)) {
      rbind(mutual = per_copy(igraph::which_mutual(all)))
    } else {
      rbind(
        triangles = per_copy(igraph::count_triangles(all)),
        bridges = per_copy(tabulate(c(igraph::bridges(all)), nrow(ends)))
      )
    }
  )
}
