strengths <- function(graph) {
  cells <- adjacency(graph, igraph::E(graph)$weight)
  c(rowSums(cells), colSums(cells))
}

test_that("every order of the weights is as likely, even if no edge can move", {
  set.seed(1)
  star <- igraph::make_star(5, "undirected")
  igraph::E(star)$weight <- c(-1, 0, 2.5, 7)
  orders <- sample_ensemble(
    star, 1200, function(x) x[, "weight"],
    output = "edgelist", model = null_model(weights = "shuffle", signs = FALSE)
  )
  fit <- function(orders) {
    keys <- apply(orders, 1, toString)
    summarize_fit(list(fit_counts(match(keys, unique(keys)), 24)))
  }
  expect_fit(fit(orders))
  expect_lt(fit(rbind(orders, orders[orders[, 1] == 7, ]))$p, 0.001)
})

test_that("a function sees the weights in each output, observed and null", {
  set.seed(1)
  totals <- list(
    igraph = function(x) sum(igraph::E(x)$weight),
    edgelist = function(x) sum(x[, "weight"]), matrix = function(x) sum(x) / 2
  )
  graph <- weighted_karate()
  for (output in names(totals)) {
    test <- null_test(
      graph, totals[[output]], 5, output = output,
      model = null_model(weights = "shuffle")
    )
    expect_equal(c(test$observed, test$null), rep(sum(1:78), 6))
  }
  observed <- null_test(
    graph, igraph::mean_distance, 3, model = null_model(weights = "shuffle")
  )$observed
  expect_equal(observed, igraph::mean_distance(graph))
})

test_that("repeats add their weights, and bad weights are refused", {
  model <- null_model(weights = "shuffle")
  edges <- data.frame(
    from = c(1, 2, 1, 3), to = c(2, 3, 2, 3), weight = c(1, 5, 2, 9)
  )
  expect_warning(
    null <- sample_null(edges, model), "adding their weights",
    class = "degnull_warning_simplified"
  )
  expect_setequal(igraph::E(null)$weight, c(3, 5))
  for (bad in list(NA, Inf, "heavy")) {
    edges$weight[2] <- bad
    expect_error(
      sample_null(edges, model), "2 and 3", class = "degnull_error_weights"
    )
  }
  expect_error(sample_null(karate(), model), class = "degnull_error_weights")
  signed <- igraph::set_edge_attr(karate(), "weight", value = 1:78 - 9)
  expect_warning(
    suppressMessages(sample_null(signed)), "signs are lost.*shuffle.*strength",
    class = "degnull_warning_edge_attributes"
  )
  expect_error(
    suppressMessages(rich_club(signed, model = model)), "negative",
    class = "degnull_error_weights"
  )
})

test_that("annealing keeps the strengths of each kind, at any scale", {
  set.seed(1)
  unsigned <- function(weights) null_model(weights = weights, signs = FALSE)
  for (kind in kinds) {
    graph <- random_network(kind, 40, 0.5)
    for (scale in c(1e-200, 1, 1e200)) {
      igraph::E(graph)$weight <- scale * stats::rnorm(igraph::ecount(graph), 1)
      null <- sample_null(graph, unsigned("strength"))
      reached <- stats::cor(strengths(null) / scale, strengths(graph) / scale)
      expect_gt(reached, 0.999)
      expect_equal(
        shuffle_report(null)$strength_correlation, reached, tolerance = 1e-3
      )
      null <- sample_null(graph, unsigned("shuffle"))
      expect_lt(
        stats::cor(strengths(null) / scale, strengths(graph) / scale), 0.99
      )
    }
  }
})

test_that("results call p-values approximate, and warn if strengths miss", {
  set.seed(1)
  model <- null_model(weights = "strength")
  club <- rich_club(weighted_karate(), 19, model = model)
  test <- null_test(weighted_karate(), "weighted_clustering", 19, model = model)
  for (result in list(club, test)) {
    expect_false(result$exact)
    expect_match(printed(result), "approximate.*correlation 0.9")
    calls <- drawn_by(plot(result))
    expect_match(
      unlist(calls[names(calls) == "C_text"]), "approximate", all = FALSE
    )
  }
  ring <- igraph::set_edge_attr(
    igraph::make_ring(60), "weight", value = c(1e6, rep(1, 59))
  )
  expect_warning(sample_null(ring, model), class = "degnull_warning_strength")
})

test_that("weights are dropped silently if the model says so itself", {
  run <- function(graph, ...) {
    null_test(graph, "transitivity", 1, model = null_model(...))
  }
  expect_warning(
    run(weighted_karate(), connected = FALSE), "\"counts\".*\"drop\"`",
    class = "degnull_warning_edge_attributes"
  )
  expect_silent(run(weighted_karate(), weights = "drop"))
  # A matrix of correlations, as it is, still has nothing to test.
  similar <- abs(stats::cor(mtcars)) - diag(11)
  expect_warning(run(similar, weights = "drop"), "threshold_network")
})
