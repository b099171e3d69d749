# Inputs that have broken other tools for this job.

test_that("1,2,2,1 and 1,2,3,3,3 and 3,2,2,2,3 are even, with no warning", {
  set.seed(1)
  sequences <- lapply(c("1221", "12333", "32223"), digits_of)
  least <- by_size(50, 200, 2000)
  expect_silent(expect_uniform(sequences, least = least, function(degrees, n) {
    replicate(n, sample_connected(degrees, output = "edgelist"), FALSE)
  }))
})

test_that("a unique graph comes at once from every method", {
  degrees <- c(7, 3, 1, 1, 1, 2, 1, 2)
  for (method in connected_methods) {
    expect_silent(graph <- sample_connected(degrees, 1e9, method))
    expect_true(realizes(graph, degrees))
    expect_equal(
      shuffle_report(rewire_connected(graph, 1e9, method))$attempts, 0
    )
  }
})

test_that("impossible degrees name the inequality that fails", {
  expect_error(
    sample_connected(c(1, 2, 7, 5, 7, 8, 3, 2, 2, 3)),
    "Gallai inequality fails at k = 4.*at most 25, not 27",
    class = "degnull_error_not_graphical"
  )
  expect_refused(sample_connected(c(2, 0, 0)), "not_graphical")
})

test_that("ten zeros are graphical but not connectable", {
  check <- check_degrees(rep(0, 10))
  expect_true(check$graphical)
  expect_false(check$connectable)
  expect_match(check$reason, "10 isolated vertices")
  expect_true(realizes(realize_degrees(rep(0, 10), FALSE), rep(0, 10), FALSE))
})

test_that("one vertex, and one edge, work everywhere", {
  for (degrees in list(0, c(1, 1))) {
    graph <- sample_connected(degrees)
    expect_true(realizes(graph, degrees))
    expect_true(realizes(rewire_connected(graph), degrees))
    expect_true(realizes(connect_components(graph), degrees))
    expect_true(realizes(sample_ensemble(degrees, 2)[[2]], degrees))
    expect_equal(
      dim(sample_connected(degrees, 1, "auto", "edgelist")),
      c(sum(degrees) / 2, 2)
    )
    expect_equal(null_test(graph, igraph::ecount, 3)$p_value, 1)
    expect_true(mixing_trace(graph, igraph::ecount)$mixed)
    expect_identical(characteristic_width(graph), 0L)
  }
})

test_that("a fraction is an error with its position", {
  error <- expect_error(
    sample_connected(c(2, 2, 2.5, 2)), "2.5\\) at position 3",
    class = "degnull_error_degrees"
  )
  expect_equal(error$position, 3)
})

test_that("names go on the vertices", {
  degrees <- c(z = 1, y = 3, x = 2, w = 2)
  expect_equal(igraph::degree(sample_connected(degrees)), degrees)
})

test_that("a dense graph costs the attempts of its complement", {
  set.seed(1)
  graph <- sample_connected(rep(750, 1000))
  expect_true(realizes(graph, rep(750, 1000)))
  report <- shuffle_report(graph)
  # Ten trades for each vertex really make this many swaps.
  expect_equal(report$swaps / 124500, 7.5, tolerance = 0.1)
  expect_lt(report$attempts, 2 * 124500)
})

test_that("too many edges are refused with the size needed", {
  degrees <- rep(99998, 1e5)
  expect_true(check_degrees(degrees)$connectable)
  for (f in list(sample_connected, realize_degrees, common_method_bias)) {
    expect_error(
      f(degrees), "Too many edges: 4,999,900,000.*GB",
      class = "degnull_error_too_large"
    )
  }
})

test_that("thousands of draws, some failing, hold no memory", {
  skip_if_quick()
  set.seed(1)
  churn <- function(draws) {
    for (i in seq_len(draws)) {
      try(sample_connected(sample(4, 8, TRUE), output = "edgelist"), TRUE)
    }
    sum(gc()[, 2])
  }
  before <- churn(300)
  expect_lt(churn(by_size(0, 1000, 3000)) - before, by_size(0, 0.3, 1))
  expect_equal(live_blocks(), 0)
})

weighted <- weighted_karate()

test_that("rewiring a weighted graph warns once, and drops the weights", {
  expect_warning(
    graph <- rewire_connected(weighted), "weight",
    class = "degnull_warning_edge_attributes"
  )
  expect_length(igraph::edge_attr_names(graph), 0)
  expect_equal(count_warnings(rewire_connected(weighted)), 1)
})

test_that("a weighted graph is tested without its weights", {
  warnings <- count_warnings(
    test <- null_test(weighted, igraph::mean_distance, 20)
  )
  expect_equal(warnings, 1)
  expect_equal(test$observed, igraph::mean_distance(karate()))
})

test_that("a seed repeats its graph, and the stream moves on", {
  draw <- function() sample_connected(karate_degrees(), output = "edgelist")
  set.seed(1)
  first <- draw()
  expect_false(identical(c(draw()), c(first)))
  set.seed(1)
  expect_identical(draw(), first)
})

test_that("the effort grows with the graph", {
  set.seed(1)
  for (n in c(1e3, 1e5)) {
    report <- shuffle_report(sample_connected(rep(8, n), output = "edgelist"))
    expect_equal(report$swaps, 20 * n, tolerance = 0.05)
  }
})

test_that("the rich club of a complete bipartite graph has values", {
  set.seed(1)
  graph <- as_graph(cbind(rep(1:2, 3), rep(3:5, each = 2)))
  club <- as.data.frame(rich_club(graph, 99))
  expect_equal(club$observed, c(0.6, 0.6, 0))
  expect_equal(club$normalized, c(1, 1, 0))
})

test_that("the karate club's two leaders are not joined", {
  club <- as.data.frame(rich_club(karate(), 19))
  expect_equal(club$observed[club$k %in% 12:15], rep(0, 4))
})

test_that("many nulls of 300 vertices take only the memory of their values", {
  skip_if_quick()
  set.seed(1)
  graph <- sample_connected(heavy_tailed_degrees(300, 2.5, 6))
  nsim <- by_size(0, 800, 10000)
  calls <- 0
  megabytes <- numeric()
  statistic <- function(x) {
    calls <<- calls + 1
    if (calls %in% c(200, nsim - 40)) {
      megabytes <<- c(megabytes, sum(gc()[, 2]))
    }
    igraph::transitivity(x)
  }
  test <- null_test(graph, statistic, nsim, threads = 2)
  expect_equal(dim(test$null), c(nsim, 1))
  expect_lt(abs(test$z), 4)
  # The edges alone take 7,200 bytes for each null.
  expect_lt(diff(megabytes) * 2^20 / (nsim - 240), 3000)
  expect_lt(as.numeric(utils::object.size(test)), 20000 + 20 * nsim)
})
