collapsed <- function(cells) {
  igraph::graph_from_adjacency_matrix(
    cells + t(cells), "undirected", weighted = TRUE
  )
}

# Each statistic, by igraph or vegan, or from its definition.
references <- list(
  transitivity = function(g) igraph::transitivity(collapsed(adjacency(g))),
  local_clustering = function(g) {
    mean(
      igraph::transitivity(collapsed(adjacency(g)), "local", isolates = "zero")
    )
  },
  mean_distance = function(g) igraph::mean_distance(g, weights = NA),
  diameter = function(g) igraph::diameter(g, weights = NA),
  efficiency = function(g) igraph::global_efficiency(g, weights = NA),
  assortativity = igraph::assortativity_degree,
  reciprocity = igraph::reciprocity,
  max_core = function(g) max(igraph::coreness(g)),
  components = function(g) igraph::components(g)$no,
  largest_component = function(g) max(igraph::components(g)$csize),
  rich_club = function(g) {
    by_club(g, function(club) igraph::edge_density(club))
  },
  triads = function(g) {
    igraph::triad_census(igraph::graph_from_adjacency_matrix(adjacency(g)))
  },
  motifs4 = function(g) c(stats::na.omit(igraph::motifs(g, 4))),
  nodf = function(g) vegan::nestednodf(incidence(g))$statistic[["NODF"]],
  c_score = function(g) vegan::nestedchecker(incidence(g))$C.score,
  onnela_clustering = function(g) {
    w <- adjacency(g, igraph::E(g)$weight)
    root <- ((w + t(w)) / max(w + t(w)))^(1 / 3)
    k <- rowSums(root > 0)
    mean(ifelse(k > 1, diag(root %*% root %*% root) / k / (k - 1), 0))
  },
  weighted_clustering = function(g) {
    pairs <- collapsed(adjacency(g, igraph::E(g)$weight))
    local <- igraph::transitivity(pairs, "barrat", isolates = "zero")
    mean(replace(local, is.nan(local), 0))
  },
  weighted_rich_club = function(g) {
    heaviest <- c(0, cumsum(sort(igraph::E(g)$weight, TRUE)))
    by_club(g, function(club) {
      sum(igraph::E(club)$weight) / heaviest[igraph::ecount(club) + 1]
    })
  },
  weighted_distance = function(g) {
    igraph::mean_distance(g, weights = 1 / igraph::E(g)$weight)
  },
  weighted_efficiency = function(g) {
    igraph::global_efficiency(g, weights = 1 / igraph::E(g)$weight)
  },
  weighted_nodf = function(g) {
    cells <- incidence(g, igraph::E(g)$weight)
    vegan::nestednodf(cells, weighted = TRUE)$statistic[["NODF"]]
  }
)

by_club <- function(g, measure) {
  degree <- igraph::degree(g)
  vapply(seq_len(sort(degree, TRUE)[2]) - 1, function(k) {
    measure(igraph::induced_subgraph(g, which(degree > k)))
  }, 0)
}

# The other two are heuristics, with tests of their own.
test_that("every built-in statistic has a reference", {
  expect_setequal(
    c(names(references), "h2", "modularity"),
    with(built_ins(), name[scope == "graph" & !takes_argument])
  )
})

for (kind in kinds) {
  test_that(paste("statistics of", kind, "graphs equal igraph's and vegan's"), {
    skip_if_not_installed("vegan")
    set.seed(1)
    graphs <- c(
      replicate(by_size(2, 12, 150), random_network(kind), FALSE),
      lapply(0:1, random_network, kind = kind, n = 6),
      # More sources than one search takes.
      lapply(
        by_size(NULL, 0.006, c(0.002, 0.006)), random_network,
        kind = kind, n = 600
      )
    )
    table <- subset(built_ins(), scope == "graph" & name %in% names(references))
    for (i in which(table[[kind]])) {
      name <- table$name[i]
      for (graph in graphs) {
        thin <- kind == "two-mode" && min(dim(incidence(graph))) < 2
        if ((thin && grepl("nodf|c_score", name)) ||
          (table$needs_weights[i] && igraph::ecount(graph) == 0)) {
          next
        }
        if (table$needs_weights[i]) {
          igraph::E(graph)$weight <- stats::rexp(igraph::ecount(graph))
        }
        found <- network_statistics(graph, name)
        expect_near(as.double(found), references[[name]](graph), label = name)
        withr::with_options(list(degnull.simd = FALSE), {
          expect_same(network_statistics(graph, name), found, label = name)
        })
      }
    }
  })
}

test_that("long paths, one vertex and huge counts come out right", {
  expect_equal(
    network_statistics(igraph::make_ring(3001), c("mean_distance", "diameter")),
    c(mean_distance = 750.5, diameter = 1500)
  )
  one <- igraph::make_empty_graph(1, FALSE)
  expect_equal(
    unname(
      network_statistics(
        one, c("components", "diameter", "transitivity", "rich_club")
      )
    ),
    c(1, 0, NaN)
  )
  star <- igraph::make_star(4001, "undirected")
  expect_equal(max(network_statistics(star, "motifs4")), choose(4000, 3))
  star <- igraph::make_star(2e5 + 1, "out")
  expect_identical(
    network_statistics(star, "triads")[c("003", "021D")],
    c(`003` = 2e5 * 199999 / 2 * 199998 / 3, `021D` = choose(2e5, 2))
  )
})

test_that("names and functions mix, and see the same nulls", {
  set.seed(1)
  test <- null_test(karate(), list(
    "transitivity", own = igraph::transitivity, c(far = "mean_distance"),
    function(x) c(a = igraph::mean_distance(x), b = 1), shape = "motifs4"
  ), 40, threads = 2)
  expect_identical(
    colnames(test$null)[1:6],
    c("transitivity", "own", "far", "a", "b", "shape.motifs4_4")
  )
  values <- rbind(test$observed, test$null)
  expect_equal(values[, c(1, 3)], values[, c(2, 4)], ignore_attr = TRUE)
  set.seed(1)
  expect_equal(
    null_test(karate(), "transitivity", 40)$null, test$null[, 1, drop = FALSE]
  )
  trace <- mixing_trace(
    karate_degrees(), list(igraph::transitivity, "transitivity")
  )$trace
  expect_equal(trace[[3]], trace[[4]])
  expect_equal(c(sample_ensemble(rep(2, 9), 3, "diameter")), rep(4, 3))
})

test_that("a wrong name lists those that fit", {
  cases <- list(
    transitivty = "mean \"transitivity\"", nodf = "not for undirected",
    weighted_clustering = "needs weights"
  )
  for (name in names(cases)) {
    error <- expect_error(
      null_test(karate(), name), cases[[name]],
      class = "degnull_error_unknown_statistic"
    )
    expect_false("nodf" %in% error$choices)
    expect_gt(length(network_statistics(karate(), error$choices)), 20)
  }
})

test_that("small graphs, held as bits, give what larger ones do", {
  set.seed(1)
  measures <- c("transitivity", "mean_distance", "diameter")
  graphs <- list(
    igraph::make_ring(256, circular = FALSE), igraph::make_full_graph(70),
    igraph::sample_gnm(256, 300), igraph::sample_gnm(256, 3000),
    igraph::sample_gnm(256, 600, directed = TRUE)
  )
  for (graph in graphs) {
    larger <- igraph::add_vertices(graph, 257 - igraph::vcount(graph))
    for (simd in c(TRUE, FALSE)) {
      withr::local_options(degnull.simd = simd)
      expect_same(
        network_statistics(graph, measures),
        network_statistics(larger, measures)
      )
    }
  }
})
