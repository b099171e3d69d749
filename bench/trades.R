# Trades beside swaps, and which of them "auto" picks. The work figures in
# src/study/method.c are fitted to this table.
source("bench/common.R")

set.seed(1)
free <- null_model(connected = FALSE)
cases <- rbind(
  expand.grid(
    kind = "two-mode", n = c(100, 2000), density = c(0.003, 0.01, 0.05, 0.3)
  ),
  expand.grid(
    kind = c("undirected", "directed"), n = c(200, 1000),
    density = c(0.01, 0.05, 0.3)
  )
)
table_head(
  "Trades and swaps", "Kind", "Rows", "Density", "Swaps (ms)", "Trades (ms)",
  "`\"auto\"`"
)
for (i in seq_len(nrow(cases))) {
  case <- cases[i, ]
  graph <- if (case$kind == "two-mode") {
    matrix(stats::rbinom(case$n * 1000, 1, case$density), case$n)
  } else {
    igraph::sample_gnp(case$n, case$density, case$kind == "directed")
  }
  graph <- igraph::simplify(suppressMessages(read_network(graph)))
  igraph::graph_attr(graph) <- list(name = "")
  test <- function(method, nsim = 49) {
    null_test(graph, "components", nsim, method = method, model = free)
  }
  times <- race(
    function() test("plain"), function() test("curveball"), rounds = 3,
    budget = 2
  )
  table_row(
    format(case$kind), case$n, case$density, figure(1000 * times / 49),
    test("auto", 1)$method
  )
}
