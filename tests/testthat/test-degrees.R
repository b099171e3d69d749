test_that("check_degrees() agrees with brute force, in any order", {
  set.seed(1)
  for (n in seq_len(by_size(4, 5, 7))) {
    sequences <- lapply(all_sequences(n, 0:n), function(d) d[sample.int(n)])
    expected <- vapply(sequences, function(degrees) {
      graphs <- enumerate_graphs(degrees)
      connected <- sum(vapply(graphs, is_connected_list, NA, n))
      c(length(graphs) > 0, connected > 0, length(graphs) == 1, connected == 1)
    }, logical(4))
    found <- vapply(sequences, function(degrees) {
      x <- check_degrees(degrees)
      c(x$graphical, x$connectable, x$unique, x$unique && x$connectable)
    }, logical(4))
    expect_identical(found, expected)
  }
})

test_that("it agrees with igraph on longer sequences", {
  set.seed(1)
  sequences <- replicate(500, sample(0:29, 30, TRUE, (1:30)^-0.6), FALSE)
  found <- vapply(sequences, function(d) check_degrees(d)$graphical, NA)
  expect_identical(found, vapply(sequences, igraph::is_graphical, NA))
  expect_true(any(found) && !all(found))
})

test_that("the reason is the samplers' error, with its cause and position", {
  cases <- list(
    list(
      c(a = 1, b = 5, c = 2), "position 2 \\(\"b\"\\) is 5", "not_graphical"
    ),
    list(c(1, 1e12), "1,000,000,000,000", "not_graphical"),
    list(c(2, 2, 1), "sum, 5, is odd", "not_graphical"),
    list(c(1, 3, 3, 1), "k = 2.*positions 2, 3.*4, not 6", "not_graphical"),
    list(c(1, 0, 1), "1 isolated vertex.*position 2", "not_connectable"),
    list(c(1, 1, 1, 1), "2 edges.*at least 3", "not_connectable")
  )
  for (case in cases) {
    reason <- check_degrees(case[[1]])$reason
    expect_match(reason, case[[2]])
    for (f in list(sample_connected, realize_degrees, function(x) {
      sample_ensemble(x, 2)
    })) {
      error <- expect_refused(f(case[[1]]), case[[3]])
      expect_s3_class(error, "degnull_error")
      expect_same(conditionMessage(error), reason)
    }
  }
  expect_output(print(check_degrees(c(1, 1, 1, 1))), "connectable: no")
})

test_that("heavy-tailed degrees have the mean asked for, and are connectable", {
  set.seed(1)
  for (x in list(
    c(2, 2, 1), c(5, 3, 1.6), c(20, 2.5, 4), c(1000, 2.1, 2.05),
    c(1000, 8, 12), c(20000, 2.5, 6.7)
  )) {
    degrees <- heavy_tailed_degrees(x[1], x[2], x[3])
    expect_type(degrees, "integer")
    expect_length(degrees, x[1])
    expect_lte(abs(sum(degrees) - x[1] * x[3]), 1)
    expect_true(check_degrees(degrees)$connectable)
  }
  expect_error(
    heavy_tailed_degrees(2000, 1.01, 300),
    class = "degnull_error_not_graphical"
  )
})

test_that("heavy-tailed degrees follow the law", {
  n <- 1e5
  fit <- function(degrees) {
    law <- function(mu) proportions((seq_len(n - 1) + mu)^-2.5)
    mu <- stats::uniroot(
      function(mu) sum(law(mu) * seq_len(n - 1)) - 6.7, c(0, 10),
      tol = 1e-8
    )$root
    breaks <- c(1:10, 20, 50, 200)
    stats::chisq.test(
      tabulate(findInterval(degrees, breaks)),
      p = tapply(law(mu), findInterval(seq_len(n - 1), breaks), sum)
    )$p.value
  }
  set.seed(1)
  expect_gt(fit(heavy_tailed_degrees(n, 2.5, 6.7)), 0.001)
  expect_lt(fit(heavy_tailed_degrees(n, 2.6, 6.7)), 0.001)
})
