# One draw beside igraph's: one thread, 10 kept swaps an edge, igraph out.
source("bench/common.R")

cases <- list(
  list("α 2.5, z 6.7, m = 10^4", 5, function() heavy(1e4)),
  list("α 2.5, z 6.7, m = 10^5", 7, function() heavy(1e5)),
  list("α 2.5, z 6.7, m = 10^6", 12, function() heavy(1e6)),
  list("α 2.5, z 6.7, m = 10^7", 15, function() heavy(1e7), slow = TRUE),
  list("α 2.5, z 3, m = 10^5", 7, function() heavy(1e5, z = 3)),
  list("α 2.1, z 2.05, n = 10^5", 12, function() heavy(102500, 2.1, 2.05)),
  list("3-regular, m = 10^5", 4, function() rep(3, 66666)),
  list("Near-tree, m = 20,011", 15, near_tree, slow = TRUE),
  list(
    "Tree, m = 19,999", 300, function() rep(3:1, c(4999, 10000, 5001)),
    slow = TRUE
  ),
  list("Near-cycle, m = 10,010", 3, function() rep(3:2, c(20, 9980))),
  list("Dense, 1,000 of degree 750", 50, function() rep(750, 1000), slow = TRUE)
)

run_case <- function(name, floor, degrees) {
  swaps <- numeric()
  method <- character()
  set.seed(2)
  times <- race(
    ours = function() {
      report <- shuffle_report(sample_connected(degrees))
      swaps <<- c(swaps, report$swaps / report$edges)
      method <<- union(method, report$method)
    },
    igraph = function() igraph_vl(degrees),
    budget = 40
  )
  ratio <- times[["igraph"]] / times[["ours"]]
  table_row(
    name, figure(times[c("igraph", "ours")]), paste0(figure(ratio), "×"),
    paste0(floor, "×", if (ratio < floor) " (missed)"), toString(method),
    sprintf("%.1f", mean(swaps))
  )
  ratio
}

table_head(
  "One draw", "Case", "igraph (s)", "degnull (s)", "Ratio", "Floor", "Method",
  "Kept swaps per edge"
)
for (case in cases) {
  if (!(quick && isTRUE(case$slow))) {
    run_case(case[[1]], case[[2]], case[[3]]())
  }
}
networks <- Filter(function(degrees) sum(degrees) > 2000, network_degrees())
if (length(networks) > 0) {
  ratios <- mapply(run_case, names(networks), 2, networks)
  mean_ratio <- paste0(figure(exp(mean(log(ratios)))), "×")
  table_row("Networks, geometric mean", "", "", mean_ratio, "5×", "", "")
}
