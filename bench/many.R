# A study of many subjects, beside the loop that it replaces and beside its own
# tests alone. The matrices are simulated: regions in six modules, on a ring.
source("bench/common.R")

subjects <- if (quick) 4 else 40
densities <- seq(0.1, 0.3, 0.05)
nsim <- 999
set.seed(1)
brains <- replicate(subjects, {
  noise <- matrix(stats::rnorm(200 * 100), 200)
  modules <- matrix(stats::rnorm(200 * 6), 200)[, ceiling(1:100 * 0.06)]
  stats::cor(noise + 0.6 * noise[, c(2:100, 1)] + 0.5 * modules)
})
graphs <- do.call(c, lapply(seq_len(subjects), function(i) {
  lapply(densities, function(density) {
    graph <- threshold_network(brains[, , i], density)
    igraph::delete_edge_attr(graph, "weight")
  })
}))

# The loop makes a few nulls of each graph, as all would take many minutes.
turns <- 3
loop <- function() {
  for (graph in graphs) {
    rewiring <- igraph::keeping_degseq(niter = 10 * igraph::ecount(graph))
    for (i in seq_len(turns)) {
      null <- igraph::rewire(graph, rewiring)
      c(igraph::transitivity(null), igraph::mean_distance(null))
    }
  }
}
study <- function(threads) {
  test_each(
    brains, small_world, nsim = nsim, density = densities, threads = threads
  )
}
times <- race(
  loop, function() lapply(graphs, small_world, nsim), function() study(1),
  function() study(2),
  rounds = 3, budget = 12
) * c(nsim / turns, 1, 1, 1)

table_head(
  "Many networks", "Study", "Loop (s)", "`test_each()` (s)", "Over the loop",
  "Cost beside the bare tests", "Two threads over one"
)
table_row(
  paste(subjects, "subjects, 100 regions, 5 densities,", nsim, "nulls"),
  figure(times[c(1, 3)]), times_as(times[c(1, 3, 3)] / times[c(3, 2, 4)])
)
