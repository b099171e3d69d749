test_that("the legs walk one tree, from whichever mark", {
  for (nsim in c(1, 2, 7, 8, 19, 99, 256, 999)) {
    shapes <- lapply(thinned(seq_len(nsim + 1), 5, 40), function(mark) {
      legs <- new_legs(nsim, 0.2, mark)
      expect_true(all(lengths(legs) == nsim) && legs$from[1] != "last")
      expect_same(legs$share == 1, legs$from == "root")
      arms <- sum(legs$from == "root") + 1
      sort(tabulate(c(legs$arm, arms)))
    })
    expect_length(unique(shapes), 1)
    expect_lte(max(shapes[[1]]), 32)
    expect_gte(length(shapes[[1]]), min(8, nsim + 1))
  }
  inward <- vapply(1:24, function(mark) sum(new_legs(23, 1, mark)$inward), 0L)
  expect_equal(inward, rep(0:2, 8))
})

test_that("a null continues the one before, in every part of every sampler", {
  set.seed(1)
  ring <- function(n) igraph::connect(igraph::make_ring(n), 5)
  two <- igraph::disjoint_union(ring(80), ring(60))
  signed <- two
  igraph::E(signed)$weight <- rep(c(1, -1), 350)
  for (case in list(
    list(two, null_model("components")), list(two, null_model(FALSE)),
    list(signed, null_model("components", signs = TRUE)),
    list(two, null_model(FALSE, rep(1:2, 70)))
  )) {
    seen <- list()
    quietly(null_test(
      case[[1]], function(x) length(seen <<- c(seen, list(x))), 23,
      output = "matrix", model = case[[2]], thin = 0.02
    ))
    for (part in list(1:80, 81:140)) {
      # The observed graph is seen first, and then arms of three.
      change <- vapply(2:21, function(i) {
        sum((seen[[i]] != seen[[i + 1]])[part, part])
      }, 0)
      across <- 3 * (1:6)
      expect_gt(sum(change[-across]), 0)
      expect_lt(8 * stats::median(change[-across]), min(change[across]))
    }
  }
})

test_that("threads change nothing, where nulls follow one another", {
  set.seed(1)
  graph <- with_island(igraph::sample_gnm(60, 150))
  igraph::E(graph)$weight <- stats::rpois(igraph::ecount(graph), 2) + 1
  for (model in list(
    null_model("components", weights = "shuffle"),
    null_model(weights = "counts"), null_model(FALSE, weights = "strength")
  )) {
    run <- function(threads) {
      set.seed(2)
      quietly(null_test(
        graph, list("transitivity", w = function(x) x[1, 3]), 29,
        threads = threads, output = "edgelist", model = model
      ))
    }
    expect_identical(run(2), run(1))
  }
})

test_that("exact nulls have no arms, and are all effective", {
  set.seed(1)
  test <- null_test(igraph::make_tree(30, mode = "undirected"), "diameter", 50)
  expect_equal(test$arms, 0)
  expect_equal(test$ess, c(diameter = 50))
  expect_match(printed(test), "drawn exactly, with no chain and no arms")
})

test_that("`thin` sets the legs, and defaults from the model", {
  set.seed(1)
  graph <- igraph::sample_gnm(3000, 6000)
  run <- function(...) {
    null_test(graph, "assortativity", 15, model = null_model(FALSE), ...)
  }
  expect_equal(run()$thin, log(6000) / 4)
  expect_equal(run(swaps_per_edge = 1)$thin, 1)
  expect_equal(run(swaps_per_edge = 20)$thin, log(6000) / 2)
  legs <- sort(run(thin = 3)$chain_swaps) / 6000
  expect_equal(legs, rep(c(3, 10), c(8, 7)), tolerance = 0.05)
  expect_refused(run(thin = 0), "argument", "thin")
  expect_refused(run(thin = 1, swaps_per_edge = 0), "argument", "no edge moves")
})

test_that("the effective size is coda's, and that of the nulls' mean", {
  set.seed(1)
  follows <- seq_len(1024) %% 32 != 1
  for (rho in c(0, 0.3, 0.6, 0.8)) {
    long <- c(stats::filter(stats::rnorm(2e4), rho, "recursive"))
    expect_equal(
      effective_sizes(cbind(long), seq_along(long) > 1)$ess[[1]],
      coda::effectiveSize(long)[[1]],
      tolerance = 0.15
    )
    walks <- matrix(stats::rnorm(1024 * by_size(100, 400)), 32)
    for (i in 2:32) {
      walks[i, ] <- rho * walks[i - 1, ] + sqrt(1 - rho^2) * walks[i, ]
    }
    values <- matrix(walks, 1024)
    expect_equal(
      stats::median(effective_sizes(values, follows)$ess),
      1024 / mean(stats::toeplitz(rho^(0:31))) / 32,
      tolerance = 0.2
    )
  }
  odd <- cbind(0.1, NA, Inf, c(NA, Inf, 1e300 * stats::rnorm(1022)))
  expect_equal(effective_sizes(odd, follows)$ess, c(NA, NA, NA, 1022))
})

test_that("independent values raise no alarm, however many or rare", {
  set.seed(1)
  for (nsim in c(19, 99, 999)) {
    count <- by_size(5e4, 3e5, 2e6) %/% nsim
    rates <- rep(10^seq(-3, 1, length.out = count), each = nsim)
    values <- matrix(stats::rpois(nsim * count, rates)^2, nsim)
    expect_null(check_mixing(
      values, rep(500, count), new_legs(nsim, 1, 2), list(nsim = nsim)
    )$not_mixed)
  }
})

test_that("nulls that have not mixed get one warning, whose advice works", {
  set.seed(1)
  graph <- igraph::sample_smallworld(1, 100, 3, 0.05)
  for (run in list(
    function(...) null_test(graph, c("transitivity", "mean_distance"), ...),
    function(...) vertex_test(graph, "betweenness", 499, ...)
  )) {
    short <- function() run(swaps_per_edge = 0.3, thin = 0.06)
    expect_equal(count_warnings(test <- short()), 1)
    expect_lt(min(test$ess), test$nsim / 4)
    expect_match(printed(test), "p-values still hold.*`thin = ")
    advice <- expect_warning(short(), class = "degnull_warning_not_mixed")
    test <- expect_silent(
      run(swaps_per_edge = advice$swaps_per_edge, thin = advice$thin)
    )
    expect_gt(stats::median(test$ess), 0.8 * test$nsim)
    expect_match(printed(test), "Effective number of nulls: ")
  }
})

test_that("so do nulls that only resemble the observed graph", {
  skip_if_quick()
  set.seed(1)
  graph <- igraph::sample_k_regular(1000, 4)
  keys <- edge_keys(edges_of(graph), 1000)
  shared <- function(edges) sum(edge_keys(edges, 1000) %in% keys)
  run <- function(...) {
    null_test(graph, shared, 299, output = "edgelist", method = "treeless", ...)
  }
  advice <- expect_warning(run(thin = 1), class = "degnull_warning_not_mixed")
  test <- expect_silent(
    run(thin = advice$thin, swaps_per_edge = advice$swaps_per_edge)
  )
  # Each of 2,000 edges recurs with a chance of 4 in 999.
  expect_equal(c(test$null_mean, test$null_sd^2), c(8, 8), tolerance = 0.2)
})

test_that("a tally watches a fixed sample of its rows", {
  set.seed(1)
  test <- pair_test(karate(), "edge", nsim = 99)
  expect_length(test$ess, length(test$ess_rows))
  expect_lte(length(test$ess), 128)
  expect_gte(sum(test$observed[test$ess_rows]), 64)
  expect_equal(is.na(test$ess), test$null_sd[test$ess_rows] == 0)
  expect_equal(watched_rows(numeric(1000), 1e7), c(1, 1000))
})
