test_that("a trace forgets its start at the rate that swaps imply", {
  set.seed(1)
  result <- mixing_trace(rep(4, 500), igraph::transitivity, 30, chains = 3)
  trace <- as.data.frame(result)
  expect_named(trace, c("chain", "swaps_per_edge", "statistic", "edges_left"))
  expect_equal(nrow(trace), 303)
  start <- trace[trace$swaps_per_edge == 0, ]
  expect_equal(start$edges_left, rep(1, 3))
  expect_equal(
    start$statistic, rep(igraph::transitivity(realize_degrees(rep(4, 500))), 3)
  )
  # Each swap moves two edges.
  early <- trace$edges_left[abs(trace$swaps_per_edge - 0.6) < 0.01]
  expect_equal(mean(early), exp(-1.2), tolerance = 0.15)
  expect_length(unique(early), 3)
  expect_true(result$mixed)
  expect_equal(sum(result$rhat < 1.2 & result$effective_size > 20), 2)
  expect_true(result$recommended >= 4 && result$recommended <= 12)
  expect_output(print(result), "Recommended swaps_per_edge: [0-9]")
  expect_equal(count_panels(plot(result)), 2)
})

test_that("a run that is too short is flagged", {
  set.seed(1)
  expect_warning(
    result <- mixing_trace(rep(4, 500), "transitivity", 0.5),
    class = "degnull_warning_not_mixed"
  )
  expect_false(result$mixed)
  expect_gt(result$rhat[["edges_left"]], 1.2)
  expect_output(print(result), "at least")
})

test_that("constant, missing and clashing series are handled", {
  set.seed(1)
  result <- mixing_trace(
    karate(), function(x) c(chain = nrow(x), b = NA),
    chains = 1, output = "edgelist"
  )
  expect_identical(
    is.na(result$rhat), c(chain.1 = TRUE, b = TRUE, edges_left = FALSE)
  )
  expect_equal(count_panels(plot(result)), 3)
})
