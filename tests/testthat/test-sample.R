for (method in connected_methods) {
  test_that(paste(method, "keeps degrees, simplicity and connectivity"), {
    set.seed(1)
    for (i in seq_len(by_size(3, 12, 200))) {
      degrees <- random_degrees()
      # A near-complete graph may run a plain method out of budget.
      suppressWarnings(classes = "degnull_warning_budget", {
        graph <- sample_connected(degrees, 1, method)
        rewired <- rewire_connected(graph, 1, method)
      })
      expect_true(realizes(graph, degrees) && realizes(rewired, degrees))
    }
  })
}

set.seed(1)
regimes <- list(
  treeless = heavy_tailed_degrees(3000, 2.5, 6),
  isolation = heavy_tailed_degrees(10000, 2.1, 2.1),
  treeless = rep(3, 2000),
  treeless = rep(4:1, c(100, 300, 600, 300)),
  dynamic = rep(3:1, c(510, 1000, 492)),
  dynamic = rep(3:2, c(20, 980)),
  plain = c(300, rep(4, 300))
)

test_that("auto suits the degrees, and keeps the swaps asked for", {
  skip_if_quick()
  set.seed(1)
  for (i in seq_along(regimes)) {
    start <- realize_degrees(regimes[[i]])
    graphs <- replicate(10, rewire_connected(start), FALSE)
    reports <- lapply(graphs, shuffle_report)
    methods <- vapply(reports, `[[`, "", "method")
    expect_gte(mean(methods == names(regimes)[i]), 0.8)
    expect_true(realizes(graphs[[1]], regimes[[i]]))
    swaps <- vapply(reports, `[[`, 0, "swaps")
    expect_equal(mean(swaps), 5 * sum(regimes[[i]]), tolerance = 0.08)
    expect_lte(sum(vapply(reports, `[[`, 0, "pilot_swaps")), sum(swaps) / 3)
  }
})

test_that("no chain falls far short where swaps often cut off a cycle", {
  skip_if_quick()
  set.seed(1)
  degrees <- rep(c(30, 2, 1), c(10, 1100, 120))
  nulls <- sample_ensemble(realize_degrees(degrees), 200, NULL, 10, "edgelist")
  swaps <- vapply(nulls, function(x) shuffle_report(x)$swaps, 0)
  expect_gt(min(swaps) / sum(degrees) * 2, 6)
})

test_that("every method freezes after its pilot, and keeps its swaps", {
  set.seed(1)
  degrees <- heavy_tailed_degrees(600, 2.5, 3)
  for (method in by_size("geometric", window_methods)) {
    reports <- replicate(
      10, shuffle_report(sample_connected(degrees, method = method)), FALSE
    )
    expect_equal(
      mean(vapply(reports, `[[`, 0, "swaps")), 9000,
      tolerance = if (method == "doubling") 0.35 else 0.1
    )
    report <- reports[[1]]
    trace <- report$trace
    sampling <- trace[trace$phase == "sampling", ]
    expect_identical(report$method, method)
    expect_equal(unique(sampling$window), report$window)
    expect_equal(unique(sampling$width), report$width)
    expect_equal(sum(trace$window), report$attempts)
    expect_equal(sum(trace$swaps[trace$kept]), report$swaps)
    expect_equal(sum(trace$swaps > 0), report$connectivity_tests)
    expect_equal(report$speedup, report$swaps / report$connectivity_tests)
  }
})

test_that("each rule adjusts T and K as the paper says", {
  skip_if_quick()
  set.seed(1)
  degrees <- heavy_tailed_degrees(2000, 2.5, 4)
  pilot <- function(method, ...) {
    graph <- sample_connected(degrees, method = method, control = list(...))
    trace <- shuffle_report(graph)$trace
    trace[trace$phase == "pilot", ]
  }
  before <- function(x) x[-length(x)]

  expect_equal(unique(pilot("naive")$window), 1)
  x <- pilot("gkantsidis")
  expect_equal(
    x$window[-1], before(ifelse(x$kept, x$window + 1, pmax(1, x$window %/% 2)))
  )
  x <- pilot("geometric", q_plus = 0.3)
  factors <- ifelse(before(x$kept), 1.3, 1 - 0.3 / (exp(1) - 1))
  expect_equal(
    x$window,
    round(Reduce(function(t, f) max(1, t * f), factors, 1, accumulate = TRUE))
  )
  x <- pilot("doubling")
  expect_equal(unique(x$window), 4000)
  expect_equal(x$width, 2^c(0, cumsum(!before(x$kept))))
  p <- disconnection_probability(sample_connected(degrees))
  expect_equal(
    utils::tail(pilot("oracle")$window, 1), 2e5 / (p$estimate * p$swaps),
    tolerance = 0.3
  )
})

test_that("rewiring swaps even where an exact draw exists", {
  set.seed(1)
  for (graph in list(
    igraph::make_ring(300), igraph::make_tree(300, mode = "undirected"),
    realize_degrees(rep(45, 60))
  )) {
    report <- shuffle_report(rewire_connected(graph))
    expect_equal(report$swaps, 10 * igraph::ecount(graph), tolerance = 0.15)
  }
})

test_that("no swaps means no change, and few means little", {
  set.seed(1)
  expect_identical(edges_of(rewire_connected(karate(), 0)), edges_of(karate()))
  for (degrees in list(karate_degrees(), c(2, 2, 2, 1, 1))) {
    graph <- sample_connected(degrees, 0)
    expect_identical(edges_of(graph), edges_of(realize_degrees(degrees)))
    expect_equal(shuffle_report(graph)$attempts, 0)
  }
  graph <- sample_connected(regimes[[1]])
  left <- igraph::ecount(
    igraph::intersection(graph, rewire_connected(graph, 0.05))
  )
  expect_equal(left / igraph::ecount(graph), exp(-0.1), tolerance = 0.03)
})

test_that("shortcuts in the search and the scan never change a draw", {
  draw <- function(degrees, ...) {
    set.seed(1)
    sample_connected(degrees, 2, output = "edgelist", control = list(...))
  }
  for (degrees in regimes) {
    expect_identical(
      withr::with_options(list(degnull.simd = FALSE), draw(degrees)),
      draw(degrees)
    )
  }
  directed <- draw(regimes[[1]], window = 500, width = 8)
  plain <- draw(regimes[[1]], window = 500, width = 8, directed = FALSE)
  expect_identical(c(directed), c(plain))
  expect_lt(
    shuffle_report(directed)$isolation_visits,
    shuffle_report(plain)$isolation_visits / 2
  )
})

test_that("running out of budget is a warning with the count", {
  set.seed(1)
  warning <- expect_warning(
    graph <- rewire_connected(karate(), control = list(max_attempts = 100)),
    "of the 780 swaps",
    class = "degnull_warning_budget"
  )
  expect_equal(warning$swaps, shuffle_report(graph)$swaps)
  expect_lte(shuffle_report(graph)$attempts, 100)
  expect_true(realizes(graph, karate_degrees()))
  # Every window fails here, under the default budget.
  expect_warning(
    sample_connected(
      regimes[[4]], 0.1, control = list(window = 5e3, width = 0)
    ),
    class = "degnull_warning_budget"
  )
  expect_warning(
    sample_ensemble(karate(), 3, control = list(max_attempts = 100)),
    class = "degnull_warning_budget"
  )
})

test_that("work that is too large is refused at once, with its size", {
  withr::local_options(degnull.max_memory = 1e6)
  error <- expect_error(
    sample_connected(rep(3, 1e5)), "MB is needed.*degnull.max_memory",
    class = "degnull_error_memory"
  )
  expect_gt(error$bytes, 1e6)
  expect_error(sample_ensemble(karate(), 1e4), class = "degnull_error_memory")
  withr::local_options(degnull.max_memory = NULL)
  expect_error(
    sample_ensemble(rep(1000, 1e6), 1e6),
    class = "degnull_error_memory"
  )
  withr::local_options(degnull.max_memory = Inf)
  expect_true(realizes(sample_connected(rep(3, 1e4), 1), rep(3, 1e4)))
})

test_that("reports print and plot, with or without windows", {
  set.seed(1)
  report <- shuffle_report(rewire_connected(karate(), method = "geometric"))
  expect_output(print(report), "geometric.*swaps kept.*window T")
  expect_equal(count_panels(plot(report)), 3)
  for (degrees in list(0, c(2, 2, 1, 1), regimes$dynamic, regimes$plain)) {
    report <- shuffle_report(sample_connected(degrees))
    expect_match(printed(report), report$method)
    expect_equal(count_panels(plot(report)), 1)
  }
  expect_error(shuffle_report(karate()), class = "degnull_error_no_report")
})
