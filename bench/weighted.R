# Modularity and weighted statistics, beside the loops that they replace.
source("bench/common.R")

set.seed(1)
graphs <- read_networks(c("celegans", "euroroad", "polblogs", "power"))
webs <- sapply(
  c("Safariland", "memmott1999", "kato1990"), data_of, "bipartite",
  simplify = FALSE
)
counts <- null_model(weights = "counts")
table_of <- function(x) stats::r2dtable(1, rowSums(x), colSums(x))[[1]]

peer_head("`modularity_test()`, for each null", "The loop")
for (name in names(graphs)) {
  degrees <- igraph::degree(graphs[[name]])
  peer_row(name, each_null(
    function() modularity_test(graphs[[name]], 99), 99,
    function() igraph::cluster_louvain(igraph_vl(degrees))
  ))
}
for (name in names(webs)[1:2]) {
  x <- webs[[name]]
  peer_row(name, each_null(
    function() modularity_test(x, model = counts), 999,
    function() bipartite::computeModules(table_of(x))
  ))
}

peer_head("`weighted_distance`, for each null", "igraph")
weighted <- lapply(graphs, function(graph) {
  weights <- stats::rlnorm(igraph::ecount(graph))
  igraph::set_edge_attr(graph, "weight", value = weights)
})
weighted$connectome <- read_file("consensusSC_125_wei.npy", weights = TRUE)
for (name in names(weighted)) {
  graph <- weighted[[name]]
  lengths <- 1 / igraph::E(graph)$weight
  degrees <- igraph::degree(graph)
  nsim <- if (igraph::vcount(graph) < 500) 99 else 9
  peer_row(name, each_null(
    function() {
      null_test(
        graph, "weighted_distance", nsim,
        model = null_model(weights = "shuffle")
      )
    },
    nsim,
    function() {
      igraph::mean_distance(igraph_vl(degrees), weights = sample(lengths))
    },
    rounds = 3
  ))
}

peer_head("Counts, for each null", "`r2dtable()` and the peer")
peers <- list(
  h2 = bipartite::H2fun,
  weighted_nodf = function(x) vegan::nestednodf(x, weighted = TRUE)
)
for (statistic in names(peers)) {
  for (name in names(webs)[2:3]) {
    x <- webs[[name]]
    peer_row(paste0("`", statistic, "`, ", name), each_null(
      function() null_test(x, statistic, model = counts), 999,
      function() peers[[statistic]](table_of(x)), rounds = 3
    ))
  }
}
reads <- stats::rmultinom(1, 1e8, stats::rlnorm(5e5, sdlog = 2))
dim(reads) <- c(100, 5000)
peer_row("`h2`, 10^8 reads in 100 by 5,000", each_null(
  function() null_test(reads, "h2", 19, model = counts), 19,
  function() table_of(reads), rounds = 1
))

median_of <- function(f) stats::median(replicate(if (quick) 5 else 21, f()))
table_head("Median modularity found", "Network", "degnull", "Peer")
graphs <- read_networks(names(network_files()))
for (name in names(graphs)) {
  graph <- graphs[[name]]
  table_row(name, sprintf("%.4f", c(
    median_of(function() network_statistics(graph, "modularity")),
    median_of(function() {
      found <- igraph::cluster_leiden(graph, "modularity")
      igraph::modularity(graph, igraph::membership(found))
    })
  )))
}
for (name in names(webs)[1:2]) {
  table_row(name, sprintf("%.4f", c(
    median_of(function() network_statistics(webs[[name]], "modularity")),
    median_of(function() bipartite::computeModules(webs[[name]])@likelihood)
  )))
}
