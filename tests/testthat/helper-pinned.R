# One seeded call for each model and each study. The networks come from R's own
# random numbers, so that they are the same with every igraph.

pinned_network <- function(kind, density = 0.12, n = 40) {
  withr::local_seed(1)
  type <- seq_len(n) > 0.4 * n
  ends <- which(matrix(stats::runif(n * n) < density, n), arr.ind = TRUE)
  ring <- cbind(seq_len(n), c(2:n, 1))
  ends <- switch(kind,
    undirected = rbind(ends[ends[, 1] + 1 < ends[, 2], ], ring[-n, ]),
    directed = rbind(ends[ends[, 1] != ends[, 2], ], ring),
    `two-mode` = rbind(
      ends[!type[ends[, 1]] & type[ends[, 2]], ],
      cbind(rep_len(which(!type), sum(type)), which(type)),
      cbind(which(!type)[-1], which(type)[seq_len(sum(!type) - 1)])
    )
  )
  graph <- igraph::make_graph(
    c(t(unique(unname(ends)))), n = n, directed = kind == "directed"
  )
  igraph::vertex_attr(graph) <- c(
    list(
      name = paste0("v", seq_len(n)), group = rep_len(1:3, n),
      x = stats::runif(n), y = stats::runif(n)
    ),
    if (kind == "two-mode") list(type = type)
  )
  graph
}

with_pinned_weights <- function(graph, values = 1:7) {
  igraph::E(graph)$weight <- rep_len(values, igraph::ecount(graph))
  graph
}

# Each is a function of no arguments.
pinned_models <- function(kind) {
  graph <- pinned_network(kind)
  weighted <- with_pinned_weights(graph)
  signed <- with_pinned_weights(graph, c(1, 2, -1, 3, -2))
  case <- function(x, ...) {
    function() null_test(x, "efficiency", 19, model = null_model(...))
  }
  fixed <- outer(1:40, 1:40, function(i, j) (i + j) %% 7 == 0)
  c(
    list(
      default = case(graph), free = case(graph, FALSE),
      dense = case(pinned_network(kind, 0.7)),
      components = case(
        igraph::disjoint_union(rep(
          list(igraph::delete_vertex_attr(graph, "name")), 2
        )),
        "components"
      ),
      groups = case(graph, groups = "group"),
      joint = case(graph, FALSE, "degree"),
      shuffle = case(weighted, weights = "shuffle"),
      strength = case(weighted, weights = "strength"),
      counts = case(weighted, weights = "counts"),
      signs = case(signed, signs = TRUE, weights = "shuffle"),
      distance = case(graph, distance = c("x", "y"), bins = 3),
      fixed = case(graph, fixed = fixed),
      none = case(graph, TRUE, degrees = "none")
    ),
    switch(kind,
      directed = list(
        strong = case(graph, "strong"), mutual = case(graph, mutual = TRUE),
        out = case(graph, degrees = "out")
      ),
      `two-mode` = list(
        strata = case(graph, FALSE, list(rows = rep(1:2, 8))),
        columns = case(graph, degrees = "columns")
      )
    )
  )
}

pinned_studies <- function() {
  graph <- pinned_network("undirected")
  arcs <- pinned_network("directed")
  web <- pinned_network("two-mode", 0.3)
  degrees <- igraph::degree(graph)
  noisy <- function(graph) c(a = igraph::radius(graph), b = stats::runif(1))
  list(
    check_degrees = function() check_degrees(c(3, 3, 1, 1)),
    directed_degrees = function() directed_degrees(c(1, 1), c(1, 1)),
    null_model = function() null_model(groups = "degree", weights = "shuffle"),
    realize_degrees = function() realize_degrees(degrees, output = "edgelist"),
    heavy_tailed_degrees = function() heavy_tailed_degrees(30, 2.5, 4),
    sample_connected = function() sample_connected(degrees, 10, , "edgelist"),
    tree = function() sample_connected(c(3, 2, 1, 1, 1), output = "edgelist"),
    shuffle_report = function() {
      shuffle_report(rewire_connected(graph, method = "geometric"))
    },
    sample_null = function() sample_null(arcs, output = "edgelist"),
    sample_ensemble = function() {
      sample_ensemble(degrees, 3, list("diameter", noisy))
    },
    network_statistics = function() network_statistics(arcs, "triads"),
    null_test = function() null_test(graph, list("transitivity", noisy), 19),
    small_world = function() small_world(graph, 19),
    rich_club = function() rich_club(graph, 19),
    motif_test = function() motif_test(arcs, nsim = 19),
    nestedness_test = function() nestedness_test(web, 19),
    modularity_test = function() modularity_test(graph, 19),
    pair_test = function() pair_test(web, nsim = 19),
    vertex_test = function() vertex_test(graph, "betweenness", 19),
    own_vertex_test = function() vertex_test(graph, igraph::eccentricity, 19),
    group_test = function() group_test(arcs, "group", 19),
    mixing_trace = function() mixing_trace(graph, "transitivity", 20, 2),
    common_method_bias = function() common_method_bias(degrees, 5),
    disconnection = function() disconnection_probability(graph, nsim = 2000)
  )
}

pinned_result <- function(case) {
  withr::with_seed(1, suppressWarnings(suppressMessages(case())))
}

# These round differently on other processors, as their help pages say.
by_processor <- c("strength", "modularity_test")

skip_unless_pinned_here <- function() {
  testthat::skip_if(R.version$arch != "x86_64", "rounding differs")
}
