counts_model <- null_model(weights = "counts")

labelled <- function(web) {
  dimnames(web) <- list(
    letters[seq_len(nrow(web))], month.abb[seq_len(ncol(web))]
  )
  web
}

# The least divergence is found by trying every table of one row.
plain_d_prime <- function(web) {
  share <- colSums(web) / sum(web)
  divergence <- function(x) sum((x / sum(x) * log(x / sum(x) / share))[x > 0])
  apply(web, 1, function(row) {
    ways <- as.matrix(expand.grid(rep(list(0:sum(row)), ncol(web) - 1)))
    ways <- cbind(ways, sum(row) - rowSums(ways))
    least <- min(
      apply(ways[ways[, ncol(web)] >= 0, , drop = FALSE], 1, divergence)
    )
    (divergence(row) - least) / (log(sum(web) / sum(row)) - least)
  })
}

test_that("d' lies between its exact bounds", {
  set.seed(1)
  for (i in seq_len(by_size(1, 5, 40))) {
    web <- matrix(stats::rpois(12, stats::rexp(12, 1 / 3)), 4) + diag(1, 4, 3)
    web[4, 1] <- web[4, 1] + 1
    web <- labelled(web)
    d_prime <- function(x, ...) {
      vertex_test(x, "d_prime", 1, model = null_model(weights = "shuffle"), ...)
    }
    expected <- unname(plain_d_prime(web))
    expect_near(d_prime(web, side = "rows")$observed, expected)
    expect_near(d_prime(t(web))$observed[4:7], expected)
    # Weights that are not whole can match the partners' shares exactly.
    rows <- rowSums(web)
    terms <- web / rows * log(web / outer(rows, colSums(web)) * sum(web))
    expect_near(
      d_prime(web / pi, side = "rows")$observed,
      unname(rowSums(terms, na.rm = TRUE) / log(sum(web) / rows))
    )
  }
})

test_that("one side has its rows of the whole test, adjusted alone", {
  set.seed(1)
  web <- labelled(matrix(stats::rpois(40, 2), 5))
  run <- function(statistic, ...) {
    set.seed(1)
    vertex_test(web, statistic, 19, model = counts_model, ...)
  }
  whole <- as.data.frame(run("degree"))[6:13, ]
  whole$p_adjusted <- p.adjust(whole$p_value, "BH")
  for (test in list(
    run("degree", side = "columns"), run(igraph::degree, side = "columns"),
    run(\(x) rev(colSums(x > 0)), side = "columns", output = "matrix")
  )) {
    expect_equal(as.data.frame(test), whole, ignore_attr = TRUE)
    expect_no_match(printed(test), " [a-e] +[0-9]")
  }
  expect_same(count_panels(plot(test)), 1L)
  expect_refused(run(colSums, output = "matrix"), "statistic", "set `side`")
  expect_refused(
    vertex_test(karate(), "degree", side = "rows"), "argument", "two modes"
  )
})

test_that("a pair's weight is its cell, in every kind", {
  set.seed(1)
  for (kind in c("undirected", "directed", "two-mode")) {
    graph <- random_network(kind, 14, 0.6)
    weights <- stats::rnorm(igraph::ecount(graph))
    igraph::E(graph)$weight <- weights
    model <- null_model(weights = "shuffle", signs = FALSE)
    test <- pair_test(graph, "weight", 1, model = model)
    pairs <- cbind(test$from, test$to)
    expect_same(test$observed, adjacency(graph, weights)[pairs])
    pairs <- pairs[sample(nrow(pairs), 12), ]
    test <- pair_test(graph, "weight", 1, pairs = pairs, model = model)
    expect_same(test$observed, adjacency(graph, weights)[pairs])
  }
  expect_refused(pair_test(karate(), "weight"), "argument", "counts")
})

test_that("counts expect the product of the totals, and show a preference", {
  set.seed(1)
  web <- labelled(matrix(stats::rpois(30, outer(1:5, 1:6)), 5) + 1)
  web[2, 3] <- 40
  test <- pair_test(web, "weight", 1999, model = counts_model)
  expected <- c(t(outer(rowSums(web), colSums(web)))) / sum(web)
  expect_lt(max(abs(test$null_mean - expected) / test$null_sd) * sqrt(1999), 4)
  expect_same(which(passing(test) > 0), 9L)
  expect_true(igraph::are_adjacent(significant_pairs(test), "b", "Mar"))
  rows <- vertex_test(
    web, "d_prime", 199, "greater", model = counts_model, side = "rows"
  )
  expect_same(extreme_first(rows)[1], 2L)
  expect_lte(rows$p_adjusted[2], 0.05)
})

test_that("weights and d' hold their level", {
  skip_if_quick()
  set.seed(1)
  level_fit <- function(model, runs) {
    alarms <- replicate(runs, {
      web <- stats::r2dtable(1, c(60, 25, 10, 5), c(50, 20, 15, 10, 5))[[1]]
      web <- labelled(web)
      c(
        pair_test(web, "weight", 39, model = model)$p_value[1],
        vertex_test(web, "d_prime", 39, model = model)$p_value[c(1, 6)]
      ) <= 0.05
    })
    min(stats::pbinom(rowSums(alarms) - 1, runs, 0.05, FALSE))
  }
  expect_gt(level_fit(counts_model, by_size(0, 60, 400)), 0.001)
  expect_lt(level_fit(null_model(FALSE, weights = "shuffle"), 30), 0.001)
})
