adjust <- function(values, alternative = "two.sided") {
  test <- list(
    observed = values[1, ], null = values[-1, , drop = FALSE],
    alternative = alternative, level = 0.9
  )
  test <- c(test, compare(test$observed, test$null, alternative, 0.9))
  c(test, adjusted(test))
}

test_that("adjusted p-values rank the largest pooled score", {
  values <- cbind(c(9, 1, 2, 3, 4), c(1, 1, 1, 50, 1))
  expect_equal(adjust(values, "greater")$p_adjusted, c(0.4, 1))
  expect_equal(adjust(values, "greater")$p_value, c(0.2, 1))
  expect_equal(adjust(-values, "less")$p_global, 0.4)
  expect_equal(adjust(values * 1e200, "greater")$p_global, 0.4)
})

test_that("copies, constants and missing values cost nothing", {
  x <- c(9, 1:8, 0)
  for (other in list(x, 2 * x + 0.1, 0.3 + x * 1e-17, NA, Inf)) {
    expect_equal(adjust(cbind(x, other), "greater")$p_global, 0.1)
  }
  expect_equal(unname(adjust(cbind(x, 1), "greater")$p_adjusted), c(0.1, 1))
  holed <- adjust(cbind(x, c(NA, 1, NA, 1, 2, 1, 2, 1, 2, 1)), "greater")
  expect_equal(unname(holed$p_adjusted), c(0.1, NA))
  expect_identical(adjust(cbind(NA * x, NA))$p_global, NA_real_)
  expect_equal(adjust(cbind(x, c(1, Inf, x[-1:-2])), "greater")$p_global, 0.2)
})

test_that("whichever row is the observed one, the level holds exactly", {
  set.seed(1)
  values <- cbind(matrix(stats::rpois(240, 2), 40), stats::rexp(40), 1)
  values[sample(length(values), 20)] <- c(Inf, rep(NA, 19))
  for (alternative in thinned(c("two.sided", "greater", "less"), 1)) {
    tests <- lapply(1:40, function(i) {
      adjust(values[c(i, (1:40)[-i]), ], alternative)
    })
    p <- vapply(tests, `[[`, 0, "p_global")
    expect_true(all(stats::ecdf(p)(1:40 / 40) <= 1:40 / 40))
    for (test in tests) {
      band <- simultaneous_band(test)
      expect_same(
        test$observed > band$upper + 1e-9 | test$observed < band$lower - 1e-9,
        test$p_adjusted <= 0.1
      )
    }
  }
})

test_that("a rich club of a null is a finding 5% of the time, if adjusted", {
  skip_if_quick()
  set.seed(1)
  tests <- by_size(0, 50, 600)
  degrees <- heavy_tailed_degrees(150, 2.2, 8)
  found <- vapply(sample_ensemble(degrees, tests, NULL, 30), function(graph) {
    club <- rich_club(graph, 99, swaps_per_edge = 3)
    c(club$p_global, min(club$p_value)) <= 0.05
  }, logical(2))
  fit <- function(x) stats::binom.test(sum(x), tests, 0.05)$p.value
  expect_gt(fit(found[1, ]), 0.001)
  expect_lt(fit(found[2, ]), 0.001)
})

test_that("adjusted values show where there is more than one statistic", {
  set.seed(1)
  one <- null_test(karate(), igraph::transitivity, 19)
  expect_length(one$p_adjusted, 1)
  expect_identical(one$p_adjusted, one$p_value)
  expect_false(grepl("adjusted p", printed(one)))
  club <- rich_club(realize_degrees(heavy_tailed_degrees(150, 2.2, 8)), 99)
  expect_output(print(club), "adjusted p.*at once: p = 0.02")
  curve <- as.data.frame(club)
  expect_equal(curve$p_adjusted, unname(club$p_adjusted))
  calls <- drawn_by(plot(club))
  expect_match(unlist(calls[names(calls) == "C_text"]), "whole", all = FALSE)
  marked <- calls[names(calls) == "C_plotXY"][[4]][[1]]$x
  expect_equal(marked, curve$k[curve$p_adjusted <= 0.05])
  expect_gt(length(marked), 0)
})

test_that("each step leaves out the values that are more extreme", {
  values <- cbind(c(9.5, 1, 2, 3, 4), c(4.5, 1, 2, 3, 4), c(0.5, 4, 3, 2, 1))
  expect_equal(adjust(values[, 1:2], "greater")$p_adjusted, c(0.2, 0.2))
  expect_equal(adjust(values, "greater")$p_adjusted, c(0.2, 0.4, 1))
})

test_that("counts that are nearly always 0 do not drown a clear effect", {
  set.seed(1)
  rare <- matrix(stats::rpois(500 * 100, 0.002), 500)
  values <- cbind(c(204 + 8 * 14, stats::rpois(499, 204)), rare)
  expect_lt(adjust(values)$p_adjusted[1], 0.01)
  expect_gt(adjust(values + 0.5)$p_adjusted[1], 0.05)
})

test_that("false findings stay at 5% of families, beside true ones", {
  set.seed(1)
  runs <- by_size(100, 300, 2000)
  alarms <- replicate(runs, {
    values <- matrix(stats::rpois(40 * 12, rep(c(0.05, 3, 50), each = 40)), 40)
    values[1, 1:3] <- 200
    test <- adjust(values, "greater")
    c(min(test$p_adjusted[-1:-3]), min(test$p_value[-1:-3])) <= 0.05
  })
  excess <- function(x) stats::binom.test(sum(x), runs, 0.05, "greater")$p.value
  expect_gt(excess(alarms[1, ]), 0.001)
  expect_lt(excess(alarms[2, ]), 0.001)
})
