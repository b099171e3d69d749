# pair_test(), vertex_test() and group_test(): their values and their tallies.

lengths_of <- function(g) 1 / igraph::E(g)$weight
one_way <- function(g) {
  cells <- adjacency(g, igraph::E(g)$weight)
  igraph::graph_from_adjacency_matrix(cells + t(cells), "undirected", TRUE)
}
by_vertex <- list(
  clustering = function(g) {
    igraph::transitivity(one_way(g), "local", isolates = "zero")
  },
  betweenness = function(g) igraph::betweenness(g, weights = NA),
  harmonic = function(g) igraph::harmonic_centrality(g, weights = NA),
  coreness = igraph::coreness,
  neighbour_degree = function(g) igraph::knn(g, weights = NA)$knn,
  pagerank = function(g) igraph::page_rank(g, weights = NA)$vector,
  degree = igraph::degree,
  strength = igraph::strength,
  weighted_clustering = function(g) {
    local <- igraph::transitivity(one_way(g), "barrat", isolates = "zero")
    replace(local, is.nan(local), 0)
  },
  weighted_betweenness = function(g) {
    igraph::betweenness(g, weights = lengths_of(g))
  },
  weighted_harmonic = function(g) {
    igraph::harmonic_centrality(g, weights = lengths_of(g))
  },
  weighted_neighbour_degree = function(g) igraph::knn(g)$knn,
  weighted_pagerank = function(g) igraph::page_rank(g)$vector
)

some_network <- function(kind, n = 24, p = 0.2) {
  graph <- random_network(kind, n, p)
  if (igraph::ecount(graph) < 3) some_network(kind, n, p) else graph
}

for (kind in kinds) {
  test_that(paste("values for vertices of", kind, "graphs equal igraph's"), {
    set.seed(1)
    table <- subset(built_ins(), scope == "vertex" & name != "d_prime")
    expect_setequal(table$name, names(by_vertex))
    fitting <- table[[kind]]
    for (p in thinned(c(0.15, 0.03, 0.1, 0.5, 1, 0.05), 1, 2)) {
      graph <- some_network(kind, 40, p)
      # Weights of 1, 2 and 4 make paths of exactly equal lengths.
      igraph::E(graph)$weight <- 2^sample(0:2, igraph::ecount(graph), TRUE)
      for (name in table$name[fitting]) {
        test <- quietly(
          vertex_test(graph, name, 1, model = null_model(weights = "shuffle"))
        )
        expected <- as.double(by_vertex[[name]](graph))
        expect_same(is.na(test$observed), is.na(expected), label = name)
        expect_equal(
          test$observed[!is.na(expected)], expected[!is.na(expected)],
          tolerance = 1e-7, label = name
        )
      }
    }
  })

  test_that(paste("values for pairs of", kind, "graphs equal crossprod()'s"), {
    set.seed(1)
    # Sparse ones are counted by lists, and dense ones by bits.
    for (p in c(0.01, 0.1, 0.6)) {
      graph <- some_network(kind, 150, p)
      cells <- adjacency(graph)
      expected <- list(shared = tcrossprod(cells), edge = cells)
      for (side in mode_names[seq_len(1 + (kind == "two-mode"))]) {
        for (statistic in names(expected)) {
          test <- pair_test(graph, statistic, 1, side)
          pairs <- cbind(test$from, test$to)
          expect_equal(test$observed, expected[[statistic]][pairs])
          chosen <- pairs[sample(nrow(pairs), 9), ]
          expect_equal(
            pair_test(graph, statistic, 1, side, chosen)$observed,
            expected[[statistic]][chosen]
          )
        }
      }
    }
  })

  test_that(paste("edges and weights between groups of", kind, "graphs"), {
    set.seed(1)
    graph <- some_network(kind)
    igraph::E(graph)$weight <- stats::rnorm(igraph::ecount(graph))
    ends <- igraph::as_edgelist(graph)
    sets <- list(a = 1:12, b = 8:20, c = 22:23, none = integer())
    model <- null_model(weights = "shuffle", signs = FALSE)
    for (statistic in c("edges", "weight")) {
      test <- group_test(graph, sets, 1, model = model, statistic = statistic)
      expect_length(test$from, if (kind == "directed") 16 else 10)
      expect_equal(test$observed, unlist(Map(function(x, y) {
        joins <- ends[, 1] %in% x & ends[, 2] %in% y |
          kind != "directed" & ends[, 1] %in% y & ends[, 2] %in% x
        sum(joins * if (statistic == "edges") 1 else igraph::E(graph)$weight)
      }, unname(sets[test$from]), sets[test$to])))
    }
  })
}

test_that("a tally says of each row what the stored nulls say", {
  graph <- karate()
  for (alternative in thinned(c("two.sided", "less", "greater"), 1)) {
    run <- function(study, statistic) {
      set.seed(1)
      study(graph, statistic, 199, alternative = alternative)
    }
    stored <- run(null_test, igraph::betweenness)
    for (statistic in list("betweenness", igraph::betweenness)) {
      test <- run(vertex_test, statistic)
      expect_equal(test$null_mean, unname(colMeans(stored$null)))
      expect_equal(test$null_sd, unname(apply(stored$null, 2, stats::sd)))
      expect_equal(test$p_value, unname(stored$p_value))
      expect_equal(test$p_adjusted, stats::p.adjust(test$p_value, "BH"))
    }
  }
  # Vertex 12 is a leaf.
  expect_equal(c(test$p_value[12], test$z[12], test$constant), c(1, NA, 1))
  expect_match(printed(test), "1 did not vary")
})

test_that("null means and p-values agree with enumeration", {
  set.seed(1)
  space <- new_space("two-mode", 9, 4)
  codes <- graphs_with(space, c(3, 3, 2, 2), c(3, 2, 2, 2, 1))
  shared <- vapply(codes, function(code) {
    cells <- tcrossprod(matrix(bits_of(space, code), 4))
    cells[lower.tri(cells)]
  }, numeric(6))
  graph <- graph_of(space, codes[1])
  # In standard errors, at the row where they differ most.
  worst <- function(test) {
    tail <- rowMeans(shared >= shared[, 1])
    max(
      abs(test$null_mean - rowMeans(shared)) / apply(shared, 1, stats::sd),
      abs(test$p_value - tail) / sqrt(tail * (1 - tail) + 1e-9)
    ) * sqrt(test$nsim)
  }
  expect_lt(worst(pair_test(graph, alternative = "greater")), 4)
  expect_gt(worst(pair_test(
    graph,
    alternative = "greater", model = null_model(degrees = "rows")
  )), 4)
  chances <- c(t(matrix(colMeans(bits_of(space, codes)), 4)))
  expect_lt(max(abs(pair_test(graph, "edge")$null_mean - chances)), 0.02)
})

test_that("null means agree with vegan's curveball", {
  skip_if_quick()
  skip_if_not_installed("vegan")
  set.seed(1)
  utils::data("dune", package = "vegan", envir = environment())
  sites <- 1 * (as.matrix(dune) > 0)
  test <- pair_test(sites, nsim = 2000, side = "columns")
  gap <- function(method) {
    nulls <- stats::simulate(
      vegan::nullmodel(sites, method), 2000,
      thin = 200, burnin = 2000
    )
    theirs <- rowMeans(apply(nulls, 3, function(x) {
      crossprod(x)[lower.tri(diag(30))]
    }))
    max(abs(test$null_mean - theirs) / test$null_sd, na.rm = TRUE) * sqrt(1000)
  }
  expect_lt(gap("curveball"), 4.5)
  expect_gt(gap("r0"), 4.5)
})

test_that("one seed gives one tally on any number of threads", {
  graph <- weighted_karate()
  model <- null_model(weights = "shuffle")
  studies <- function(threads) {
    set.seed(1)
    list(
      pair_test(graph, nsim = 301, threads = threads, model = model),
      vertex_test(graph, "weighted_pagerank", 301,
        threads = threads, model = model
      ),
      group_test(graph, rep(1:2, 17), 301,
        threads = threads, model = model, statistic = "weight"
      )
    )
  }
  expect_identical(studies(2), studies(1))
})

test_that("results do not grow with nsim, nor few pairs with n squared", {
  set.seed(1)
  size <- function(nsim) utils::object.size(pair_test(karate(), nsim = nsim))
  expect_equal(size(2000), size(20))
  large <- igraph::make_ring(2e5)
  expect_error(pair_test(large), "pairs =", class = "degnull_error_too_large")
  test <- pair_test(large, nsim = 1, pairs = cbind(1, 3:4), swaps_per_edge = 1)
  expect_equal(test$observed, c(1, 0))
})
