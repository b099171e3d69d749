# The level on arms that are far too short to mix. Each graph has independent
# edges, so it is uniform given what its model keeps.
runs <- by_size(25, 40, 200)
n <- 40
set.seed(1)
points <- matrix(stats::runif(2 * n), n)
near <- as.matrix(stats::dist(points)) <= 0.3
banned <- outer(1:n, 1:n, "+") %% 3 == 0
camps <- rep(1:2, each = n / 2)
lenses <- matrix(stats::rnorm(n^2 * 12), n^2)

# A source of graphs whose cells are `cells()`, drawn until they are `wanted`.
graphs_of <- function(cells, mode = "undirected", wanted = function(x) TRUE) {
  function() {
    repeat {
      x <- matrix(cells(), n, n) * (1 - diag(n))
      if (mode == "undirected") {
        x <- x * upper.tri(x) + t(x * upper.tri(x))
      }
      graph <- igraph::graph_from_adjacency_matrix(
        x, mode, if (!all(x %in% 0:1)) TRUE
      )
      if (wanted(graph)) {
        return(graph)
      }
    }
  }
}
coins <- function(p) function() stats::rbinom(n^2, 1, p)
whole <- graphs_of(coins(0.09), wanted = igraph::is_connected)
arcs <- graphs_of(coins(0.1), "directed", function(x) {
  igraph::is_connected(x, "strong")
})
cases <- list(
  swaps = list(graphs_of(coins(0.12)), null_model(FALSE), "plain"),
  trades = list(graphs_of(coins(0.3)), null_model(FALSE), "curveball"),
  windows = list(whole, null_model(TRUE), "geometric"),
  `the guard` = list(whole, null_model(TRUE, camps), "isolation"),
  `judged trades` = list(whole, null_model(TRUE), "curveball"),
  `single tests` = list(whole, null_model(TRUE), "dynamic"),
  components = list(
    graphs_of(coins(0.45 * outer(camps, camps, "=="))), null_model("components")
  ),
  `strong connection` = list(arcs, null_model("strong")),
  `mutual arcs` = list(arcs, null_model(FALSE, mutual = TRUE)),
  signs = list(
    graphs_of(function() sample(-1:1, n^2, TRUE, c(1, 6, 2))),
    null_model(FALSE, signs = TRUE)
  ),
  distances = list(
    graphs_of(coins(ifelse(near, 0.5, 0.05))),
    null_model(FALSE, distance = points, bins = c(0, 0.3))
  ),
  `fixed pairs` = list(
    graphs_of(coins(0.3 * !banned)), null_model(FALSE, fixed = banned)
  ),
  counts = list(
    graphs_of(function() stats::rpois(n^2, 0.7)), null_model(weights = "counts")
  )
)

statistic <- function(x) c(crossprod(c(x), lenses))

# How far the observed graph lies from the middle of all, as a rank from 0 to 1.
# On short arms that tells its place on the tree, which must be random.
remoteness <- function(observed, null) {
  distance <- rowSums(scale(rbind(observed, null))^2, na.rm = TRUE)
  (rank(distance, ties.method = "random")[[1]] - 0.5) / length(distance)
}

fit_of <- function(ranks) {
  stats::chisq.test(tabulate(ceiling(4 * ranks), 4))$p.value
}

for (name in thinned(names(cases), 1, 7)) {
  test_that(paste("short arms hold the level, with", name), {
    set.seed(1)
    case <- c(cases[[name]], "auto")
    found <- replicate(runs, {
      test <- quietly(null_test(
        case[[1]](), statistic, 23, "greater", 0.1,
        output = "matrix", method = case[[3]], model = case[[2]], thin = 0.05
      ))
      c(
        remoteness(test$observed, test$null), test$p_value[[1]], test$p_global,
        test$arms
      )
    })
    expect_equal(found[4, ], rep(8, runs))
    expect_gt(fit_of(found[1, ]) * length(cases), 0.001)
    for (p in list(found[2, ], found[3, ])) {
      alarms <- stats::binom.test(sum(p <= 1 / 8), runs, 1 / 8, "greater")
      expect_gt(alarms$p.value * length(cases), 0.001)
    }
  })
}

test_that("it fails if the observed graph is at the root or an arm's end", {
  set.seed(1)
  model <- null_model(FALSE)
  design <- new_design(list2env(list(
    nsim = 23, swaps_per_edge = 0.1, thin = 0.05, output = "matrix"
  )))
  ranks <- replicate(runs, {
    graph <- cases$swaps[[1]]()
    fit <- as_fit(graph, "x", NULL, model)
    study <- begin_test(fit, as_statistics(statistic, fit), design)
    nulls <- list(
      sample_ensemble(graph, 23, statistic, 0.1, "matrix", model = model),
      quietly(run_study(on_arms(study, mark = 24)))$values
    )
    vapply(nulls, remoteness, 0, observed = study$like[[1]])
  })
  expect_lt(fit_of(ranks[1, ]), 0.001)
  expect_lt(fit_of(ranks[2, ]), 0.05 / by_size(1, 1, 1000))
})
