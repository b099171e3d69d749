both <- function(x) {
  c(clustering = igraph::transitivity(x), distance = igraph::mean_distance(x))
}

# A statistic that gives the observed value, then the nulls, whatever the graph.
scripted <- function(observed, nulls, ...) {
  values <- c(observed, nulls)
  call <- 0
  null_test(karate(), function(x) values[call <<- call + 1], length(nulls), ...)
}

test_that("a test summarizes its nulls", {
  set.seed(1)
  test <- null_test(karate(), both, 199)
  expect_equal(test$observed, both(karate()))
  expect_equal(dim(test$null), c(199, 2))
  expect_equal(test$null_mean, colMeans(test$null))
  expect_equal(
    test$z, (test$observed - test$null_mean) / apply(test$null, 2, sd)
  )
  expect_equal(test$upper, apply(test$null, 2, quantile, 0.975, names = FALSE))
  table <- as.data.frame(test)
  expect_identical(table$statistic, c("clustering", "distance"))
  expect_equal(table$p_value, unname(test$p_value))
  expect_output(print(test), "199 connected nulls.*clustering +0.256")
})

test_that("the alternatives count the right tails, ties included", {
  p <- function(observed, alternative, nulls = 1:9) {
    scripted(observed, nulls, alternative = alternative)$p_value
  }
  expect_equal(p(8, "greater"), 0.3)
  expect_equal(p(8, "less"), 0.9)
  expect_equal(p(8, "two.sided"), 0.6)
  expect_equal(p(5, "two.sided"), 1)
  expect_equal(p(100, "greater"), 0.1)
  expect_equal(p(0.1 + 0.2, "greater", c(0.3, 0, 0)), 0.5)
  expect_equal(p(0.1 + 0.2 - 0.3, "greater", c(0, -1, -1)), 0.5)
  expect_equal(p(3e-20, "greater", 1:3 * 1e-20), 0.5)
  expect_equal(p(Inf, "greater", c(Inf, 1, 2)), 0.5)
})

test_that("no variance gives z = NA, and says why", {
  test <- scripted(1, c(0.3, 0.1 + 0.2, 0.3))
  expect_identical(test$z, NA_real_)
  expect_equal(test$p_value, 0.5)
  expect_output(print(test), "no variance")
  expect_match(scripted(1, c(1, 2, Inf))$note, "infinite")
})

test_that("missing values are counted and reported", {
  expect_warning(
    test <- scripted(5, c(1, NA, 2, NaN, 9), alternative = "greater"), "2 of 5",
    class = "degnull_warning_missing"
  )
  expect_equal(test[c("missing", "p_value")], list(missing = 2, p_value = 0.5))
  expect_output(print(test), "2 of 5 nulls are NA")
  for (values in list(c(NA, 1, 2), c(1, NA, NA), c(NA, NA, NA))) {
    expect_warning(
      test <- scripted(values[1], values[-1]), "NA",
      class = "degnull_warning_missing"
    )
    expect_identical(test$p_value, NA_real_)
    expect_equal(count_panels(plot(test)), 1)
  }
})

test_that("the observed graph has the form of the nulls", {
  graph <- as_graph(edges_of(karate())[78:1, 2:1])
  graph <- igraph::set_vertex_attr(graph, "age", value = 1:34)
  form <- function(x) {
    c(
      sum(igraph::V(x)$age), is.unsorted(igraph::as_edgelist(x)[, 1]),
      length(attributes(x))
    )
  }
  test <- null_test(graph, form, 5)
  expect_equal(test$observed[1:2], c(595, 0))
  expect_equal(unique(test$null), matrix(test$observed, 1))
  expect_error(
    null_test(graph, function(x) stop("boom")), "observed graph.*boom",
    class = "degnull_error_statistic"
  )
})

test_that("the chain's plan depends on the degrees alone", {
  plan <- function(graph) {
    set.seed(1)
    tune(model_job(graph, null_model()))$plans
  }
  expect_gt(length(plan(karate())), 0)
  expect_identical(plan(karate()), plan(realize_degrees(karate_degrees())))
})

test_that("the level holds with chains far too short to mix", {
  skip_if_quick()
  degrees <- rep(c(4, 3, 2, 1), c(20, 60, 100, 20))
  distance <- function(edges) mean(abs(edges[, 1] - edges[, 2])^1.1)
  tests <- by_size(0, 200, 3000)
  set.seed(1)
  graphs <- lapply(exact_draws(degrees, tests), as_graph)
  # With 19 nulls and no ties, the rank of the observed value is uniform.
  fit <- function(p_value) {
    ranks <- round(20 * vapply(graphs, p_value, 0))
    c(
      stats::binom.test(sum(ranks == 1), tests, 0.05)$p.value,
      stats::chisq.test(tabulate(ranks, 20))$p.value
    )
  }
  expect_gt(min(fit(function(graph) {
    null_test(graph, distance, 19, "greater", 0.1, output = "edgelist")$p_value
  })), 0.001)
  # Chains run straight from the observed graph leave it in the middle.
  expect_lt(min(fit(function(graph) {
    null <- sample_ensemble(graph, 19, distance, 0.1, "edgelist")
    (sum(null >= distance(igraph::as_edgelist(graph))) + 1) / 20
  })), 0.001)
})

test_that("a real effect is found", {
  set.seed(1)
  lattice <- igraph::connect(igraph::make_ring(50), 2)
  expect_equal(null_test(lattice, both, 99, "greater")$p_value, c(
    clustering = 0.01, distance = 0.01
  ))
})

test_that("the plot shows every null and the observed value", {
  set.seed(1)
  test <- null_test(karate(), both, 50)
  expect_equal(count_panels(plot(test)), 2)
  calls <- drawn_by(plot(test, which = "distance", xlab = "Mine"))
  expect_equal(sum(calls$C_rect[[4]]), 50)
  expect_equal(calls$C_abline[[4]], test$observed[["distance"]])
  expect_true("Mine" %in% unlist(calls[names(calls) == "C_mtext"]))
  expect_error(plot(test, which = "none"), class = "degnull_error_argument")
})

test_that("small_world() is the test of clustering and distance", {
  set.seed(1)
  result <- small_world(karate(), 49)
  set.seed(1)
  expect_equal(result$null, null_test(karate(), both, 49)$null)
  ratio <- unname(both(karate()) / colMeans(result$null))
  expect_equal(result$sigma, ratio[1] / ratio[2])
  expect_output(print(result), "sigma: [0-9]")
  expect_equal(count_panels(plot(result)), 2)
  expect_output(
    print(small_world(igraph::make_ring(9), 5)), "no null has a tri"
  )
})

test_that("rich_club() is the density among the hubs, over its null mean", {
  density <- function(x) {
    vapply(0:15, function(k) {
      club <- igraph::induced_subgraph(x, which(igraph::degree(x) > k))
      igraph::edge_density(club)
    }, 0)
  }
  set.seed(1)
  club <- rich_club(karate(), 29)
  set.seed(1)
  test <- null_test(karate(), density, 29)
  curve <- as.data.frame(club)
  expect_equal(curve$k, 0:15)
  expect_equal(curve$normalized, test$observed / test$null_mean)
  expect_equal(curve$normalized_upper, test$upper / test$null_mean)
  expect_output(print(club), "degree > 12 +2 +0 ")
  expect_true("C_polygon" %in% names(drawn_by(plot(club))))
  expect_equal(count_panels(plot(rich_club(igraph::make_ring(5), 3))), 1)
})
