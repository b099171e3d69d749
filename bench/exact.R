# One default draw from degrees, beside release 0.3.0 and igraph's "vl": one
# thread, with output = "edgelist".
source("bench/common.R")

set.seed(1)
poisson <- 1 + stats::rpois(80000, 1.5)
poisson[1] <- poisson[1] + sum(poisson) %% 2
networks <- network_degrees()
sparse <- intersect(c("distgrid533", "euroroad", "power"), names(networks))
cases <- Filter(length, c(networks[sparse], list(
  "3-regular, m = 10^5" = rep(3, 66666),
  "1 + Poisson(1.5), m = 10^5" = poisson,
  "Near-tree, m = 20,011" = near_tree(),
  "Near-cycle, m = 10,010" = rep(3:2, c(20, 9980)),
  "α 2.5, z 6.7, m = 10^5" = heavy(1e5),
  "α 2.5, z 6.7, m = 10^6" = if (!quick) heavy(1e6),
  "3, 2, 2, 2, 1" = c(3, 2, 2, 2, 1),
  "Karate club" = igraph::degree(igraph::make_graph("Zachary"))
)))

# Seconds for each case, in a process that has one version of the package.
measure <- function(cases, swaps = NULL) {
  source("bench/common.R")
  arguments <- c(list(output = "edgelist"), swaps_per_edge = swaps)
  # The first call loads the code.
  sample_connected(c(2, 2, 2, 1, 1), output = "edgelist")
  vapply(cases, function(degrees) {
    draw <- function() do.call(sample_connected, c(list(degrees), arguments))
    time_calls(draw)
  }, 0)
}

release <- c(Sys.getenv("RELEASE_LIBRARY"), .libPaths())
rounds <- replicate(if (quick) 3 else 5, cbind(
  release = callr::r(measure, list(cases), libpath = release),
  default = callr::r(measure, list(cases)),
  ten = callr::r(measure, list(cases, 10))
))
times <- apply(rounds, 1:2, stats::median)
ratios <- times[, "release"] / times[, "default"]

table_head(
  "Exact draws and the built start", "Degrees", "Method", "Time (ms)",
  "Over 0.3.0", "Over igraph", "Over igraph, 10 swaps an edge"
)
for (name in names(cases)) {
  degrees <- cases[[name]]
  report <- shuffle_report(sample_connected(degrees, output = "edgelist"))
  # There igraph takes many seconds, which bench/speed.R spends.
  slow <- startsWith(name, "Near") || sum(degrees) > 1e6
  peer <- if (slow) NA else time_calls(function() igraph_vl(degrees))
  table_row(
    name, report$method, figure(1000 * times[name, "default"]),
    times_as(ratios[[name]]),
    if (slow) c("", "") else times_as(peer / times[name, c("default", "ten")])
  )
}
if (length(sparse) > 0) {
  table_row(
    paste0(toString(sparse), ": geometric mean"), "", "",
    times_as(geometric_mean(ratios[sparse])), "", ""
  )
}
