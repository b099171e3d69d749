# Draws every figure, small and large, by plot() and by autoplot(), at 7 by 5
# inches. The first argument is the folder, and the second a pattern for names.
library(degnull)
options(warn = 1)
arguments <- c(commandArgs(trailingOnly = TRUE), "")

long <- function(count, noun) {
  sprintf("%s with a name that is far too long, no. %d", noun, seq_len(count))
}
named <- function(graph) {
  names <- long(igraph::vcount(graph), "A vertex")
  igraph::set_vertex_attr(graph, "name", value = names)
}
blocks <- function(n, count) {
  chances <- (2 + 40 * diag(count) * count / 4) / n
  named(igraph::sample_sbm(n, pmin(chances, 0.7), rep(n / count, count)))
}
values <- function(count) {
  function(x) {
    shift <- igraph::transitivity(x) * 10 * stats::runif(count)
    stats::setNames(shift + stats::rnorm(count), long(count, "A value"))
  }
}
web <- function(rows, columns) {
  chance <- outer(rows:1 / rows, columns:1 / columns) + 0.05
  matrix(stats::runif(rows * columns) < chance, rows, dimnames = list(
    long(rows, "A plant"), long(columns, "A bee")
  ))
}
karate <- igraph::make_graph("Zachary")
arcs <- function() {
  igraph::simplify(igraph::sample_forestfire(150, 0.3, 0.8, directed = TRUE))
}
free <- null_model(FALSE)
groups <- function(count) {
  labels <- rep(long(count, "A group"), each = 360 / count)
  group_test(blocks(360, count), labels, 999, model = free)
}

subjects <- function(count) {
  series <- function(i) matrix(stats::rnorm(1200), 40) + stats::rnorm(40) / 2
  lapply(stats::setNames(nm = long(count, "A subject")), \(i) cor(series(i)))
}
each <- function(count, density, nsim = 39) {
  test_each(subjects(count), small_world, nsim = nsim, density = density)
}
sets <- function(count) {
  members <- lapply(seq_len(count), function(i) {
    sample(if (i %% 3 == 0) 180 else 360, sample(5:80, 1))
  })
  names(members) <- long(count, "A pathway")
  set_test(blocks(360, 8), members, nsim = 999, model = free)
}

cases <- alist(
  `each-1` = each(1, 2:5 / 10),
  `each-10` = each(10, 2:5 / 10),
  `each-dots-10` = each(10, 0.3),
  `each-dots-1000` = each(1000, 0.3, 5),
  `sets-1` = set_test(karate, list(`the first ten` = 1:10)),
  `sets-10` = sets(10),
  `sets-1000` = sets(1000),
  `test-1` = null_test(karate, "transitivity"),
  `test-10` = null_test(karate, values(10), 199),
  `test-1000` = null_test(karate, values(1000), 99),
  `small-world` = small_world(karate),
  modularity = modularity_test(karate, 199),
  `rich-club-10` = rich_club(karate),
  `rich-club-large` = rich_club(igraph::sample_pa(
    2000, m = 4, directed = FALSE
  ), 99),
  `motifs-2` = motif_test(karate),
  `motifs-13` = motif_test(arcs(), nsim = 199),
  `motifs-199` = motif_test(arcs(), 4, 199),
  `nestedness-10` = nestedness_test(web(10, 14)),
  `nestedness-1000` = nestedness_test(web(60, 1000), 49),
  `pairs-1` = pair_test(web(10, 30), pairs = cbind(1, 2)),
  `pairs-10` = pair_test(web(5, 40)),
  `pairs-1000` = pair_test(blocks(60, 3)),
  `pairs-cells` = pair_test(web(12, 20), "edge"),
  `groups-1` = group_test(karate, list(`the first ten` = 1:10)),
  `groups-10` = groups(4),
  `groups-1000` = groups(45),
  `vertices-10` = vertex_test(named(karate), "betweenness", adjust = "none"),
  `vertices-1000` = vertex_test(
    named(igraph::sample_pa(1000, m = 2, directed = FALSE)), "pagerank", 499,
    adjust = "none"
  ),
  `mixing-1` = mixing_trace(karate, "transitivity"),
  `mixing-10` = mixing_trace(karate, values(10), 20),
  `report-windows` = shuffle_report(sample_connected(
    heavy_tailed_degrees(2000, 2.5, 3), method = "isolation"
  )),
  `report-exact` = shuffle_report(sample_connected(c(2, 2, 1, 1))),
  bias = common_method_bias(lapply(c(3, 5, 8), function(z) {
    heavy_tailed_degrees(300, 2.5, z)
  }), 3)
)

dir.create(arguments[1], showWarnings = FALSE, recursive = TRUE)
chosen <- grep(arguments[2], names(cases), value = TRUE)
for (name in chosen) {
  set.seed(1)
  result <- suppressWarnings(suppressMessages(eval(cases[[name]])))
  grDevices::png(
    file.path(arguments[1], paste0(name, "-%d.png")), 7, 5, "in", res = 96
  )
  plot(result)
  print(ggplot2::autoplot(result))
  grDevices::dev.off()
}
writeLines(sprintf(
  "<h2>%1$s</h2><img src='%1$s-1.png'><img src='%1$s-2.png'>", chosen
), file.path(arguments[1], "index.html"))
