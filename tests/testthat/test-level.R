# On exact draws of each model, a test with chains far too short to mix.
tests <- by_size(100, 100, 500)
spread <- function(edges) mean(abs(edges[, 1] - edges[, 2])^1.1)
arcs <- igraph::make_graph(c(rbind(c(1:60, 1:30), c(2:60, 1, 3:32))))
cases <- list(
  list(
    realize_degrees(two_mode_degrees(rep(3:2, 20), rep(2, 50))),
    null_model(TRUE)
  ),
  list(arcs, null_model(TRUE, rep(1:3, each = 20))),
  list(arcs, null_model(FALSE)),
  list(arcs, null_model(TRUE)),
  list(arcs, null_model("strong")),
  list(arcs, null_model(FALSE, mutual = TRUE)),
  list(realize_degrees(rep(3:1, 30)), null_model(FALSE, rep(1:2, 45)))
)

# With 19 nulls, the rank of the observed value is uniform but for ties.
rank_fit <- function(observed, null) {
  values <- c(observed, null)
  rank(values, ties.method = "random")[1]
}

for (i in by_size(1, c(1, 2, 6), seq_along(cases))) {
  test_that(paste("the level holds for model", i), {
    set.seed(1)
    graph <- cases[[i]][[1]]
    model <- cases[[i]][[2]]
    empty <- igraph::delete_edges(graph, igraph::E(graph))
    graphs <- lapply(rejection_draws(graph, model, tests), function(edges) {
      igraph::add_edges(empty, t(edges))
    })
    ranks <- vapply(graphs, function(x) {
      test <- quietly(
        null_test(
          x, spread, 19, "less", 0.1, output = "edgelist", model = model
        )
      )
      start <- spread(igraph::as_edgelist(x))
      straight <- quietly(
        sample_ensemble(x, 19, spread, 0.1, "edgelist", model = model)
      )
      c(
        rank_fit(test$observed, test$null), rank_fit(start, straight),
        test$p_value
      )
    }, numeric(3))
    fit <- function(ranks) {
      stats::chisq.test(tabulate(ceiling(ranks / 4), 5))$p.value
    }
    expect_gt(fit(ranks[1, ]) * length(cases), 0.001)
    alarms <- stats::binom.test(sum(ranks[3, ] <= 0.05), tests, 0.05, "greater")
    expect_gt(alarms$p.value * length(cases), 0.001)
    # Chains run straight from the observed graph leave it in the middle.
    expect_lt(fit(ranks[2, ]), 0.001)
  })
}

test_that("shuffled weights hold their level, and fixed ones do not pass", {
  skip_if_quick()
  set.seed(1)
  pull <- function(edges) sum(edges[, 3] * (edges[, 1] + edges[, 2]))
  p <- function(order_weights) {
    replicate(tests, {
      graph <- igraph::make_full_graph(7)
      igraph::E(graph)$weight <- order_weights(stats::rnorm(21))
      null_test(
        graph, pull, 19, "greater",
        output = "edgelist",
        model = null_model(weights = "shuffle", signs = FALSE)
      )$p_value
    })
  }
  fit <- function(p) {
    stats::chisq.test(tabulate(ceiling(round(20 * p) / 4), 5))$p.value
  }
  expect_gt(fit(p(identity)), 0.001)
  expect_lt(fit(p(sort)), 0.001)
})
