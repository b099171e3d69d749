# set_test() on a network the size of the human interactome, beside a loop over
# igraph. Sets favour well-connected vertices, as real gene sets do.
source("bench/common.R")

interactome <- function(count) {
  set.seed(1)
  graph <- igraph::sample_fitness_pl(18000, 400000, 2.3)
  igraph::V(graph)$name <- paste0("G", 1:18000)
  odds <- sqrt(igraph::degree(graph) + 1)
  sets <- lapply(sample(15:300, count, TRUE), function(size) {
    utils::head(unique(sample(18000, 2 * size, TRUE, odds)), size)
  })
  list(graph = graph, sets = stats::setNames(sets, paste0("set", 1:count)))
}

# In a process of its own, for its peak of memory.
ours <- function(data, statistic, nsim) {
  sets <- lapply(data$sets, function(set) paste0("G", set))
  seconds <- system.time(degnull::set_test(data$graph, sets, statistic, nsim))
  peak <- grep("VmHWM", readLines("/proc/self/status"), value = TRUE)
  c(seconds[["elapsed"]], as.numeric(gsub("\\D", "", peak)) / 1000)
}

measures <- list(
  edges = igraph::ecount,
  largest_component = function(g) max(igraph::components(g)$csize)
)

# One null, by 10 attempts an edge. Without names igraph is at its fastest.
peer <- function(data, statistic) {
  graph <- igraph::delete_vertex_attr(data$graph, "name")
  system.time({
    null <- igraph::rewire(graph, igraph::keeping_degseq(niter = 4e6))
    for (set in data$sets) {
      measures[[statistic]](igraph::induced_subgraph(null, set))
    }
  })[["elapsed"]]
}

data <- interactome(5000)
table_head(
  "5,000 sets of 15 to 300, on 18,000 vertices and 400,000 edges; one thread",
  "Statistic", "Nulls", "Time (s)", "Peak of the process (MB)",
  "igraph, for each null (s)", "Ratio"
)
for (statistic in names(measures)) {
  nsim <- if (quick || statistic != "edges") 199 else 999
  cost <- callr::r(ours, list(data, statistic, nsim))
  each <- peer(data, statistic)
  table_row(
    statistic, nsim, figure(c(cost, each)), times_as(each * nsim / cost[1])
  )
}
