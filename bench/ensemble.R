# 1,000 nulls beside a loop over igraph, and what a second thread gains.
source("bench/common.R")

nsim <- if (quick) 200 else 1000
networks <- network_degrees()
table_head(
  paste(figure(nsim), "nulls"), "Network", "Output", "igraph loop (s)",
  "1 thread (s)", "2 threads (s)", "2 threads over igraph", "2 threads over 1"
)
for (name in intersect(c("polblogs", "celegans"), names(networks))) {
  degrees <- networks[[name]]
  # Each null is dropped after a trivial statistic, on both sides.
  ours <- function(threads, output) {
    function() {
      sample_ensemble(degrees, nsim, length, threads = threads, output = output)
    }
  }
  set.seed(1)
  times <- race(
    function() for (i in seq_len(nsim)) length(igraph_vl(degrees)),
    ours(1, "igraph"), ours(2, "igraph"),
    ours(1, "edgelist"), ours(2, "edgelist"),
    budget = 30
  )
  for (i in c(2, 4)) {
    table_row(
      name, if (i == 2) "igraph" else "edgelist", figure(times[c(1, i, i + 1)]),
      paste0(figure(times[c(1, i)] / times[i + 1]), "×")
    )
  }
}
