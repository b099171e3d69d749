# Tests of pairs and vertices, and matrix draws, beside backbone and igraph.
source("bench/common.R")

set.seed(1)
free <- null_model(connected = FALSE)
tables <- lapply(list(
  BCI = data_of("BCI", "vegan"), mite = data_of("mite", "vegan"),
  kato1990 = data_of("kato1990", "bipartite"),
  `100 by 3,000` = matrix(stats::rbinom(3e5, 1, 0.15), 100)
), function(x) (x > 0) + 0)

# backbone chooses its own number of nulls, so its time is the slope between
# two numbers that it is given.
fdsm <- function(x, trials) {
  function() {
    utils::capture.output(suppressMessages(backbone::backbone_from_projection(
      x, model = "fdsm", trials = trials, signed = TRUE
    )))
  }
}

peer_head("`pair_test()`, for each null", "backbone's `\"fdsm\"`")
ratios <- vapply(names(tables), function(name) {
  x <- tables[[name]]
  times <- race(function() pair_test(x), fdsm(x, 100), fdsm(x, 600), rounds = 3)
  peer_row(name, c(ours = times[1] / 9999, peer = diff(times[2:3]) / 500))
}, 0)
table_row("Geometric mean", "", "", times_as(geometric_mean(ratios)))

peer_head("Matrices from `sample_ensemble()`", "`fastball()`")
for (name in c("BCI", "mite")) {
  x <- tables[[name]]
  peer_row(name, each_null(
    function() sample_ensemble(x, 1000, output = "matrix", model = free), 1000,
    function() replicate(1000, backbone::fastball(x), FALSE), 1000
  ))
}

peer_head("`vertex_test(g, \"betweenness\")`, for each null", "igraph")
graphs <- read_networks(c("celegans", "polblogs", "power"))
for (name in names(graphs)) {
  graph <- graphs[[name]]
  degrees <- igraph::degree(graph)
  nsim <- if (name == "celegans") 199 else 19
  peer_row(name, each_null(
    function() vertex_test(graph, "betweenness", nsim), nsim,
    function() igraph::betweenness(igraph_vl(degrees)), rounds = 3
  ))
}

genes <- function(pairs) {
  set.seed(1)
  x <- matrix(stats::rbinom(2e6, 1, 0.03), 2000)
  seconds <- system.time(degnull::pair_test(x, pairs = pairs, threads = 2))
  peak <- grep("VmHWM", readLines("/proc/self/status"), value = TRUE)
  c(seconds[["elapsed"]], as.numeric(gsub("\\D", "", peak)) / 1000)
}
if (!quick) {
  table_head(
    "2,000 genes by 1,000 samples, 9,999 nulls, two threads", "Pairs",
    "Time (s)", "Peak of the process (MB)"
  )
  table_row("All", figure(callr::r(genes, list(NULL))))
  table_row("One gene", figure(callr::r(genes, list(1))))
}
