# One draw beside igraph's: one thread, both at their defaults, igraph out.
source("bench/common.R")

slow <- function(degrees) if (!quick) degrees
cases <- list(
  "α 2.5, z 6.7, m = 10^4" = heavy(1e4),
  "α 2.5, z 6.7, m = 10^5" = heavy(1e5),
  "α 2.5, z 6.7, m = 10^6" = heavy(1e6),
  "α 2.5, z 3, m = 10^5" = heavy(1e5, z = 3),
  "α 2.1, z 2.05, n = 10^5" = heavy(102500, 2.1, 2.05),
  "3-regular, m = 10^5" = rep(3, 66666),
  "Near-tree, m = 20,011" = slow(near_tree()),
  "Tree, m = 19,999" = slow(rep(3:1, c(4999, 10000, 5001))),
  "Near-cycle, m = 10,010" = rep(3:2, c(20, 9980)),
  "Dense, 1,000 of degree 750" = slow(rep(750, 1000))
)

# In a process of its own, so that both sides use the igraph of its library.
measure <- function(degrees) {
  source("bench/common.R")
  set.seed(2)
  times <- race(
    ours = function() sample_connected(degrees),
    igraph = function() igraph_vl(degrees),
    rounds = 7, budget = 12
  )
  report <- shuffle_report(sample_connected(degrees, output = "edgelist"))
  list(times = times, method = report$method)
}

current <- Sys.getenv("CURRENT_LIBRARY")
run_case <- function(name, degrees) {
  runs <- lapply(list(.libPaths(), c(current, .libPaths())), function(path) {
    callr::r(measure, list(degrees), libpath = path)
  })
  ratios <- vapply(runs, function(run) run$times[[2]] / run$times[[1]], 0)
  table_row(name, runs[[1]]$method, figure(runs[[1]]$times), times_as(ratios))
  ratios
}

table_head(
  "One draw", "Case", "Method", "degnull (s)", "igraph (s)",
  paste("Over igraph", utils::packageVersion("igraph")),
  paste("Over igraph", utils::packageVersion("igraph", current))
)
cases <- Filter(length, cases)
invisible(Map(run_case, names(cases), cases))
networks <- network_degrees()
if (length(networks) > 0) {
  ratios <- mapply(run_case, names(networks), networks)
  large <- ratios[, vapply(networks, sum, 0) > 2000, drop = FALSE]
  table_row(
    "Networks above 1,000 edges, geometric mean", "", "", "",
    times_as(apply(large, 1, geometric_mean))
  )
}
