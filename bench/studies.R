# Whole studies beside the loops that they replace: time for each null, set-up
# included, at the default effort.
source("bench/common.R")

# `peer` and `ours` take a number of nulls, and `ours` the threads too. Each
# side makes as many nulls, up to 999, as take it about two seconds.
run_case <- function(study, name, peer, ours) {
  set.seed(1)
  theirs <- max(2, min(999, floor(4 / time_calls(function() peer(2)))))
  mine <- max(20, min(999, floor(20 / time_calls(function() ours(10, 1)))))
  times <- race(
    function() peer(theirs), function() ours(mine, 1), function() ours(mine, 2),
    function() parallel::mclapply(1:2, function(i) ours(mine, 1), mc.cores = 2),
    rounds = if (quick) 1 else 3, budget = 10
  ) / c(theirs, mine, mine, 2 * mine)
  table_row(
    study, name, figure(1000 * times[1:2]),
    times_as(times[c(1, 2, 2)] / times[2:4])
  )
  times[1] / times[2]
}

table_head(
  "Studies", "Study", "Network", "Loop (ms)", "degnull (ms)", "Over the loop",
  "Two threads over one", "Two processes over one"
)

files <- network_files()
files <- files[intersect(
  c("celegans", "euroroad", "polblogs", "power", if (!quick) "astro-ph"),
  names(files)
)]
ratios <- vapply(names(files), function(name) {
  graph <- igraph::make_graph(
    scan(files[[name]], quiet = TRUE),
    directed = FALSE
  )
  degrees <- igraph::degree(graph)
  run_case("`small_world()`", name, function(count) {
    for (i in seq_len(count)) {
      null <- igraph_vl(degrees)
      c(igraph::transitivity(null), igraph::mean_distance(null))
    }
  }, function(count, threads) small_world(graph, count, threads = threads))
}, 0)
if (length(ratios) > 0) {
  table_row(
    "`small_world()`", "geometric mean", "", "",
    times_as(geometric_mean(ratios)), "", ""
  )
}

arcs <- c(
  "E. coli" = "coliInterNoAutoRegVec.txt", "C. elegans" = "celegans_edges.csv",
  "email-Eu-core" = "email-Eu-core.txt"
)
for (size in 3:4) {
  for (name in names(arcs)[seq_len(6 - size)]) {
    graph <- read_file(arcs[[name]], directed = TRUE)
    if (is.null(graph)) next
    rewiring <- igraph::keeping_degseq(niter = 10 * igraph::ecount(graph))
    run_case(sprintf("`motif_test(size = %d)`", size), name, function(count) {
      for (i in seq_len(count)) {
        null <- igraph::rewire(graph, rewiring)
        if (size == 3) igraph::triad_census(null) else igraph::motifs(null, 4)
      }
    }, function(count, threads) {
      motif_test(graph, size, count, threads = threads)
    })
  }
}

webs <- c(
  memmott1999 = "memmott1999.rda", M_PL_010 = "M_PL_010.csv",
  crime = "out.moreno_crime_crime"
)
for (name in names(webs)) {
  graph <- read_file(webs[[name]])
  if (is.null(graph)) next
  web <- igraph::as_incidence_matrix(graph)
  run_case("`nestedness_test()`", name, function(count) {
    # Its default of one trade between nulls is the fastest that it can be.
    vegan::oecosimu(web, vegan::nestednodf, "curveball", nsimul = count)
  }, function(count, threads) nestedness_test(graph, count, threads = threads))
}
