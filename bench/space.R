# Nulls that keep edge lengths, beside those that keep degrees by swaps.
source("bench/common.R")

set.seed(1)
cost_row <- function(name, graph, model, nsim) {
  draw <- function(...) {
    function() sample_ensemble(graph, nsim, "components", ...)
  }
  times <- race(draw(method = "treeless"), draw(model = model), rounds = 3)
  table_row(name, figure(1000 * times / nsim), times_as(times[2] / times[1]))
}

# Points in a square, joined with a chance that falls with their distance.
spatial_graph <- function(n, m, scale) {
  xy <- matrix(stats::runif(2 * n), n)
  edges <- do.call(rbind, lapply(seq_len(n - 1), function(i) {
    others <- (i + 1):n
    away <- sqrt((xy[others, 1] - xy[i, 1])^2 + (xy[others, 2] - xy[i, 2])^2)
    near <- others[stats::runif(n - i) < exp(-away / scale)]
    cbind(rep(i, length(near)), near)
  }))
  edges <- edges[sample(nrow(edges), m), ]
  graph <- igraph::make_graph(c(t(edges)), n = n, directed = FALSE)
  igraph::vertex_attr(graph) <- list(x = xy[, 1], y = xy[, 2])
  lengths <- sqrt(rowSums((xy[edges[, 1], ] - xy[edges[, 2], ])^2))
  list(graph = graph, breaks = stats::quantile(lengths, 0:10 / 10))
}

brain <- read_file("consensusSC_125_wei.npy")
table_head(
  "A null with distances", "Network", "Degrees (ms)", "10 bins (ms)", "Cost"
)
if (!is.null(brain)) {
  distances <- igraph::as_adjacency_matrix(
    read_file("euc_distL125.npy", weights = TRUE), attr = "weight",
    sparse = FALSE
  )
  cost_row("Connectome", brain, null_model(distance = distances), 99)
}
if (!quick) {
  square <- spatial_graph(10000, 1e5, 0.02)
  model <- null_model(distance = c("x", "y"), bins = square$breaks)
  cost_row("10^5 edges in a square", square$graph, model, 9)
}

if (!is.null(brain)) {
  observed <- igraph::as_adjacency_matrix(brain, sparse = FALSE)
  measures <- list("transitivity", function(x) {
    c(sum(x * distances), sum(x * observed)) / sum(x)
  })
  models <- list(
    null_model(), null_model(distance = distances),
    null_model(distance = distances, bins = 20)
  )
  tests <- lapply(models, function(model) {
    null_test(brain, measures, 199, output = "matrix", model = model)
  })
  values <- cbind(tests[[1]]$observed, sapply(tests, `[[`, "null_mean"))
  table_head(
    "The connectome", "", "Observed", "Degrees", "10 bins", "20 bins"
  )
  labels <- c(
    "Transitivity", "Mean edge length", "Share of observed edges left"
  )
  for (i in 1:3) table_row(labels[i], figure(values[i, ]))
}
