# tests/core/exact.c has every sequence of up to 7 vertices.
method_of <- function(x) shuffle_report(x)$method
by_ensemble <- function(...) {
  function(degrees, draws) {
    sample_ensemble(degrees, draws, output = "edgelist", ...)
  }
}

test_that("exact draws are uniform over the graphs of small sequences", {
  counts <- c(
    "332211" = 16, "33321" = 3, "3332221" = 243, "4332211" = 63,
    "3333211" = 120, "4433211" = 38, "32223" = 7, "4322111" = 31,
    "53332211" = 336, "33333111" = 600, "3222111" = 60, "22222" = 12
  )
  counts <- thinned(counts, 2, 6)
  cases <- lapply(names(counts), digits_of)
  expect_equal(lengths(lapply(cases, enumerate_connected)), unname(counts))
  set.seed(1)
  expect_uniform(cases, by_ensemble(method = "exact"))
  expect_uniform(cases, one_by_one(chainless = TRUE))
})

test_that("they agree with a long chain on a large graph", {
  skip_if_quick()
  set.seed(1)
  degrees <- sample_degrees(by_size(0, 800, 8000), "poisson", mean_degree = 2.5)
  describe <- function(graph) {
    core <- igraph::induced_subgraph(graph, igraph::coreness(graph) > 1)
    c(
      tabulate(igraph::degree(core), 4)[-1],
      igraph::assortativity_degree(graph),
      mean(igraph::distances(graph, 1:5))
    )
  }
  measure <- function(...) t(sample_ensemble(..., 200, describe))
  exact <- measure(degrees, method = "exact")
  start <- realize_degrees(degrees)
  least_p <- function(swaps) {
    p <- same_moments(measure(start, swaps_per_edge = swaps), exact)
    min(p) * length(p)
  }
  expect_gt(least_p(40), 0.001)
  expect_lt(suppressWarnings(least_p(0.5)), 0.001)
})

test_that("auto draws exactly where degrees are small, and says so", {
  set.seed(1)
  cases <- list(
    exact = rep(3, 2000), exact = rep(3:1, c(510, 1000, 492)),
    exact = rep(3:2, c(20, 980)), exact = rep(3:1, c(300, 400, 300)),
    exact = rep(c(3000, 3, 2, 1), c(1, 4, 2000, 3000)),
    exact = rep(c(40, 2), c(1, 5000)),
    tree = rep(3:1, c(49, 100, 51)), cycle = rep(2, 100)
  )
  for (i in seq_along(cases)) {
    graph <- expect_silent(sample_connected(cases[[i]]))
    report <- shuffle_report(graph)
    expect_true(realizes(graph, cases[[i]]))
    expect_same(report$method, names(cases)[i])
    expect_true(report$tries >= 1 && report$attempts == 0)
  }
  expect_output(print(report), "an exact draw.*tries")
  expect_gt(shuffle_report(rewire_connected(graph))$swaps, 0)
})

test_that("that holds for a hub with millions of leaves", {
  skip_if_quick()
  set.seed(1)
  size <- by_size(0, 3e5, 1e7)
  degrees <- rep(c(size, 3, 2, 1), c(1, 4, size, size))
  edges <- sample_connected(degrees, output = "edgelist")
  expect_same(method_of(edges), "exact")
  expect_true(all(tabulate(edges) == degrees))
})

test_that("pairings serve every kind, at any size", {
  set.seed(1)
  sides <- rep(c(1, 1, 1, 2, 3), 300)
  kinds <- list(
    sides, directed_degrees(sides, rev(sides)), two_mode_degrees(sides, sides)
  )
  for (degrees in kinds) {
    graph <- sample_null(degrees, null_model(connected = FALSE))
    expect_same(method_of(graph), "redraw")
    expect_true(igraph::is_simple(graph))
  }
})

test_that("ensembles and tests draw exactly too, on any number of threads", {
  draw <- function(threads) {
    set.seed(1)
    by_ensemble(threads = threads)(rep(3:1, c(60, 50, 20)), 4)
  }
  nulls <- draw(1)
  expect_same(unique(vapply(nulls, method_of, "")), "exact")
  expect_same(draw(2), nulls)
  graph <- as_graph(nulls[[1]])
  expect_same(method_of(sample_ensemble(graph, 1)[[1]]), "exact")
  expect_gt(shuffle_report(sample_ensemble(graph, 1, NULL, 2)[[1]])$swaps, 0)

  # The nulls know nothing of the observed graph but its degrees.
  tests <- lapply(nulls[1:2], function(edges) {
    set.seed(1)
    null_test(as_graph(edges), "mean_distance", 19)
  })
  expect_same(tests[[1]]$null, tests[[2]]$null)
  expect_equal(
    tests[[1]][c("method", "arms")], list(method = "exact", arms = 0)
  )
  expect_output(print(tests[[1]]), "drawn exactly")
})

test_that("the chain takes over, in silence, if the tries run out", {
  set.seed(1)
  # The forecast is too hopeful for these.
  degrees <- rep(c(8, 5, 3, 2, 1), c(1, 1, 2, 1, 7))
  graphs <- expect_silent(replicate(30, sample_connected(degrees), FALSE))
  expect_true(all(vapply(graphs, realizes, NA, degrees)))
  chained <- Filter(function(x) method_of(x) != "exact", graphs)
  expect_true(length(chained) %in% 1:29)
  expect_output(print(shuffle_report(chained[[1]])), "in vain.*swaps kept")
})

test_that("method = \"exact\" refuses what it cannot do, and says why", {
  set.seed(1)
  refuses <- function(code, why) {
    expect_refused(code, "not_exact", paste0(why, ".*\"auto\""))
  }
  refuses(sample_connected(rep(20, 1000), method = "exact"), "up to 20")
  skip_if_quick()
  hubs <- sample_connected(heavy_tailed_degrees(1000, 2.1, 8))
  refuses(sample_ensemble(hubs, 2, method = "exact", threads = 2), "repeated")
  leafy <- rep(c(3, 1), c(300, 200))
  refuses(
    sample_connected(two_mode_degrees(leafy, leafy), method = "exact"), "pieces"
  )
  grouped <- null_model(groups = rep(1:4, 250))
  refuses(sample_null(hubs, grouped, method = "exact"), "constraints")
  counts <- null_model(weights = "counts")
  expect_refused(
    sample_null(weighted_karate(), counts, method = "exact"), "argument"
  )
  web <- rbind(a = c(x = 4, y = 0, z = 1), b = c(0, 3, 2), c = c(5, 6, 0))
  expect_same(method_of(sample_null(web, counts, method = "exact")), "direct")
  ring <- igraph::make_ring(9)
  expect_refused(rewire_connected(ring, method = "exact"), "argument", "rewire")
  expect_refused(mixing_trace(ring, length, method = "exact"), "argument")
  expect_refused(sample_connected(ring, 0, "exact"), "argument", "no edge")
})

test_that("only the default chain from a built start is halved", {
  set.seed(1)
  degrees <- heavy_tailed_degrees(3000, 2.5, 6)
  expect_chain <- function(graph, built, swaps_per_edge) {
    report <- shuffle_report(graph)
    expect_true(realizes(graph, degrees))
    expect_same(report$built_start, built)
    expect_same(report$swaps_per_edge, swaps_per_edge)
    expect_near(report$swaps / 9000, swaps_per_edge, tolerance = 0.15)
  }
  expect_chain(graph <- sample_connected(degrees), TRUE, 5)
  expect_chain(sample_connected(degrees, 10), TRUE, 10)
  expect_chain(sample_ensemble(degrees, 1)[[1]], FALSE, 5)
  expect_chain(sample_connected(degrees, method = "isolation"), FALSE, 10)
  expect_chain(sample_null(graph), FALSE, 10)
  expect_same(
    edges_of(sample_connected(degrees, 0)), edges_of(realize_degrees(degrees))
  )
  crowded <- shuffle_report(sample_connected(rep(c(150, 2), c(20, 1400))))
  expect_same(crowded$swaps_per_edge, 10)
})

test_that("rewire_connected() keeps exactly the swaps asked for", {
  set.seed(1)
  ring <- igraph::connect(igraph::make_ring(1000), 2)
  graphs <- list(
    ring, igraph::make_tree(200, mode = "undirected"), karate(),
    igraph::connect(igraph::make_ring(100, directed = TRUE), 2, "out"),
    sample_connected(rep(36, 40)),
    sample_connected(two_mode_degrees(rep(2, 6), rep(3, 4)))
  )
  for (graph in graphs) {
    for (swaps in c(0, 1, 300)) {
      rewired <- expect_silent(rewire_connected(graph, swaps = swaps))
      expect_same(shuffle_report(rewired)$swaps, swaps)
      expect_true(realizes(rewired, igraph::degree(graph)))
    }
  }
  lost <- igraph::difference(ring, rewire_connected(ring, swaps = 5))
  expect_equal(igraph::ecount(lost), 10)
  expect_warning(
    rewire_connected(igraph::make_star(5, "undirected"), swaps = 1),
    "only one graph", class = "degnull_warning_budget"
  )
  expect_warning(
    rewire_connected(ring, control = list(max_attempts = 5), swaps = 9),
    "of the 9 swaps", class = "degnull_warning_budget"
  )
  expect_refused(rewire_connected(ring, 2, swaps = 1), "argument", "per_edge")
  expect_refused(
    rewire_connected(ring, method = "oracle", swaps = 1), "argument", "method"
  )
})
