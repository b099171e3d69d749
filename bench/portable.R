# The loops that arm64 runs, with 128-bit vectors and no pdep, beside AVX2's.
source("bench/common.R")

time_kernels <- function() {
  source("bench/common.R")
  set.seed(1)
  free <- null_model(connected = FALSE)
  degrees <- heavy(1e5)
  graph <- sample_connected(heavy(1e4))
  igraph::E(graph)$weight <- stats::rexp(igraph::ecount(graph))
  plots <- (data_of("BCI", "vegan") > 0) + 0
  bills <- matrix(stats::rbinom(3e5, 1, 0.15), 100)
  race(
    `Swaps, 10^5 edges` = function() {
      sample_connected(degrees, output = "edgelist")
    },
    `Trades, 999 nulls of BCI` = function() pair_test(plots, nsim = 999),
    `Trades, 99 of 100 by 3,000` = function() pair_test(bills, nsim = 99),
    `Shared neighbours, 999 of those` = function() {
      pair_test(bills, nsim = 999, swaps_per_edge = 0)
    },
    `Mean distance, 10^4 edges` = function() {
      network_statistics(graph, "mean_distance")
    },
    `Weighted distance, the same` = function() {
      network_statistics(graph, "weighted_distance")
    },
    rounds = 3
  )
}

libraries <- list(.libPaths(), c(Sys.getenv("PORTABLE_LIBRARY"), .libPaths()))
times <- replicate(3, sapply(libraries, function(path) {
  callr::r(time_kernels, libpath = path)
}))
times <- apply(times, 1:2, stats::median)
table_head("Without AVX2", "Kernel", "AVX2 (ms)", "Portable (ms)", "Cost")
for (name in rownames(times)) {
  row <- times[name, ]
  table_row(name, figure(1000 * row), times_as(row[2] / row[1]))
}
