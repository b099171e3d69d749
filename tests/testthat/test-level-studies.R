# Networks that are themselves nulls, drawn here without the package's chains.
skip_if_quick()
runs <- by_size(0, 30, 300)

expect_level <- function(alarms, level = 0.05) {
  fit <- stats::binom.test(sum(alarms), length(alarms), level, "greater")
  expect_gt(fit$p.value, 0.001)
}

test_that("few rows have a small p, and few runs any discovery", {
  set.seed(1)
  # Given its degrees, a graph with independent edges is uniform.
  shares <- replicate(by_size(0, 15, 300), {
    web <- matrix(stats::rbinom(240, 1, 0.4), 8)
    graph <- igraph::sample_gnp(20, 0.25)
    vapply(list(
      pair_test(web, nsim = 1199),
      vertex_test(graph, "betweenness", 999, model = null_model(FALSE)),
      group_test(graph, rep(1:4, 5), 499, model = null_model(FALSE))
    ), function(test) {
      c(mean(test$p_value <= 0.05), any(test$p_adjusted <= 0.05))
    }, numeric(2))
  })
  for (i in 1:3) {
    small <- stats::t.test(shares[1, i, ], mu = 0.05, alternative = "greater")
    expect_gt(small$p.value, 0.001)
    expect_level(shares[2, i, ])
  }
  # Nulls of the wrong model do not hold it.
  wrong <- replicate(by_size(0, 10, 30), {
    web <- matrix(stats::rbinom(480, 1, rep(c(0.1, 0.8), each = 8)), 8)
    model <- null_model(degrees = "rows")
    any(pair_test(web, nsim = 1199, model = model)$p_adjusted <= 0.05)
  })
  expect_gt(mean(wrong), 0.5)
})

rank_fit <- function(p) {
  stats::chisq.test(tabulate(ceiling(round(20 * p) / 4), 5))$p.value
}

test_that("modularity holds its level, even if sorted by community", {
  set.seed(1)
  p <- replicate(runs, {
    graph <- igraph::sample_gnm(150, 330)
    found <- igraph::membership(igraph::cluster_louvain(graph))
    sorted <- igraph::permute(graph, order(order(found)))
    test <- modularity_test(sorted, 19)
    # A search with more effort for the observed graph would break it.
    searches <- by_size(0, 1, 9)
    best <- max(replicate(searches, network_statistics(sorted, "modularity")))
    c(
      modularity_test(graph, 19)$p_value, test$p_value,
      (1 + sum(test$null >= best)) / 20
    )
  })
  for (i in 1:2) {
    expect_level(p[i, ] <= 0.05)
    expect_gt(rank_fit(p[i, ]), 0.001)
  }
  if (full_tests) {
    expect_lt(rank_fit(p[3, ]), 0.001)
  }
})

test_that("space, fixed pairs, signs and counts hold their level", {
  set.seed(1)
  n <- 40
  points <- matrix(stats::runif(2 * n), n)
  bin <- as.matrix(stats::dist(points)) > 0.3
  banned <- outer(1:n, 1:n, "+") %% 2 == 0
  # Each law is constant on the graphs of its model.
  drawn <- function(values) {
    cells <- matrix(values, n, n) * upper.tri(bin)
    igraph::graph_from_adjacency_matrix(cells + t(cells), "undirected", TRUE)
  }
  jitter <- matrix(stats::runif(n^2), n)
  cases <- list(
    list(
      function() stats::rbinom(n^2, 1, ifelse(bin, 0.03, 0.5)),
      null_model(FALSE, distance = points, bins = c(0, 0.3)), !bin
    ),
    list(
      function() stats::rbinom(n^2, 1, 0.3 * !banned),
      null_model(FALSE, fixed = banned), !banned
    ),
    list(
      function() sample(-1:1, n^2, TRUE), null_model(FALSE, signs = TRUE), 0
    ),
    list(function() stats::rpois(n^2, 0.7), null_model(weights = "counts"), 0)
  )
  for (case in cases) {
    score <- function(x) sum(x * (jitter + case[[3]]))
    p <- function(model) {
      replicate(runs, quietly(null_test(
        drawn(case[[1]]()), score, 19, "greater", 0.5,
        output = "matrix", model = model
      ))$p_value)
    }
    expect_gt(rank_fit(p(case[[2]])) * length(cases), 0.001)
    if (is.matrix(case[[3]])) {
      expect_lt(rank_fit(p(null_model(FALSE))), 0.001)
    }
  }
})
