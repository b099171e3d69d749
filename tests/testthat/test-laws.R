test_that("degrees follow the law, cut to its bounds and with its mean", {
  set.seed(1)
  n <- by_size(2e4, 1e5)
  k <- 2:12
  # The family's member with this mean, found another way.
  with_mean <- function(weights, mean, range) {
    miss <- function(x) (stats::weighted.mean(k, weights(x)) - mean)^2
    weights(stats::optimize(miss, range, tol = 1e-9)$minimum)
  }
  cases <- list(
    list(list("poisson", 4), with_mean(function(x) dpois(k, x), 4, c(1, 9))),
    list(list("geometric", 4), with_mean(function(x) dgeom(k, x), 4, 0:1)),
    list(
      list("power", 4, 2.5), with_mean(function(x) (k + x)^-2.5, 4, c(0, 20))
    ),
    list(list("power", alpha = 2.5), k^-2.5),
    list(list(20:1), 19:9)
  )
  for (case in cases) {
    degrees <- do.call(
      sample_degrees, c(n, case[[1]], min_degree = 2, max_degree = 12)
    )
    expect_type(degrees, "integer")
    expect_identical(range(degrees), range(k))
    expect_true(is.unsorted(degrees))
    fit <- stats::chisq.test(tabulate(degrees)[k], p = proportions(case[[2]]))
    expect_gt(fit$p.value, 0.001)
  }
  expect_identical(sample_degrees(6, "regular", 3), rep(3L, 6))
  expect_identical(sample_degrees(5, "poisson", 4), rep(4L, 5))
  expect_identical(sample_degrees(2, "geometric", 1), c(1L, 1L))
})

test_that("every result can be connected, even at the edge of the possible", {
  set.seed(1)
  for (turn in seq_len(by_size(5, 30))) {
    for (degrees in list(
      sample_degrees(9, "poisson", 2 - 2 / 9),
      sample_degrees(300, "power", 2.05, 2.1),
      sample_degrees(10, "geometric", 5),
      sample_degrees(7, c(0, 1e-12, 1))
    )) {
      expect_true(check_degrees(degrees)$connectable)
    }
  }
})

test_that("a law that cannot be connected, or is half given, says why", {
  refused <- function(class, pattern, ...) {
    expect_error(
      sample_degrees(...), pattern, class = paste0("degnull_error_", class)
    )
  }
  refused("not_connectable", "at least 1.98", 100, "poisson", 1.9)
  refused("not_connectable", "at least 1.998", 1000, "power", alpha = 3)
  refused("not_connectable", "1.5", 100, c(1, 1))
  refused("not_graphical", "Make `n` even", 7, "regular", 3)
  refused("not_graphical", "Make `n` even", 7, c(1, 0, 3))
  refused("not_graphical", "hubs", 100, c(1, rep(0, 97), 1))
  refused("argument", "whole number", 8, "regular", 2.5)
  refused("argument", "from 1 to 5", 10, "geometric", 6)
  refused("argument", "needs `alpha`", 10, "power", 3)
  refused("argument", "needs `mean_degree`", 10, "poisson")
  refused("argument", "no use for `alpha`", 10, "poisson", 3, 2)
  refused("argument", "no use for `mean_degree`", 10, c(0, 1), 3)
  refused("argument", "Did you mean \"poisson\"", 10, "Poisson", 3)
  refused("argument", "tabulate", 10, table(c(2, 2, 5)))
  refused("argument", "no chance", 10, c(1, 1), min_degree = 3)
  refused("argument", "max_degree", 10, "poisson", 3, max_degree = 10)
})
