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

versions <- version_processes()

# The mean seconds of a draw.
measure <- function(version, degrees, swaps = NULL) {
  versions[[version]]$run(function(degrees, swaps, time_calls) {
    arguments <- c(list(degrees, output = "edgelist"), swaps_per_edge = swaps)
    time_calls(function() do.call(degnull::sample_connected, arguments))
  }, list(degrees, swaps, time_calls))
}

table_head(
  "Exact draws and the built start", "Degrees", "Method", "Time (ms)",
  "Over 0.3.0", "Over igraph", "Over igraph, 10 swaps an edge"
)
ratios <- vapply(names(cases), function(name) {
  degrees <- cases[[name]]
  report <- shuffle_report(sample_connected(degrees, output = "edgelist"))
  # There igraph takes many seconds, which bench/speed.R spends.
  slow <- startsWith(name, "Near") || sum(degrees) > 1e6
  times <- replicate(if (quick) 3 else 7, c(
    release = measure("old", degrees), default = measure("new", degrees),
    ten = if (slow) NA else measure("new", degrees, 10),
    peer = if (slow) NA else time_calls(function() igraph_vl(degrees))
  ))
  # Within rounds, as the machine's pace changes between them.
  over <- function(other, ours) stats::median(times[other, ] / times[ours, ])
  to_igraph <- c(over("peer", "default"), over("peer", "ten"))
  table_row(
    name, report$method, figure(1000 * stats::median(times["default", ])),
    times_as(over("release", "default")),
    if (slow) c("", "") else times_as(to_igraph)
  )
  over("release", "default")
}, 0)
if (length(sparse) > 0) {
  table_row(
    paste0(toString(sparse), ": geometric mean"), "", "",
    times_as(geometric_mean(ratios[sparse])), "", ""
  )
}
