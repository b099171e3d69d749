# Sequences for which the configuration model is often simple and connected.
sequences <- list(
  mixed = rep(c(5, 4, 3, 2, 1), c(2, 4, 8, 10, 6)),
  near_tree = rep(3:1, c(14, 16, 10)),
  near_cycle = rep(3:2, c(6, 54)),
  hubs = rep(c(14, 9, 4, 3, 2, 1), c(1, 2, 12, 30, 40, 16)),
  cubic = rep(3, 200)
)
if (!full_tests) {
  sequences <- sequences[1:2]
}
draws <- if (full_tests) 1500 else 300

summarize <- function(edges) {
  graph <- as_graph(edges)
  degrees <- tabulate(edges)
  c(
    mixing = mean(degrees[edges[, 1]] * degrees[edges[, 2]]),
    triangles = sum(igraph::count_triangles(graph)),
    distance = igraph::mean_distance(graph),
    bridges = length(igraph::bridges(graph)),
    labels = mean(abs(edges[, 1] - edges[, 2]))
  )
}

set.seed(1)
reference <- lapply(sequences, function(degrees) {
  replicate(draws, summarize(exact_draw(degrees)))
})

# Of the means and the spreads, corrected for the number of tests.
least_p_value <- function(sampler) {
  p <- unlist(Map(function(degrees, expected) {
    found <- vapply(sampler(degrees, draws), summarize, numeric(5))
    same_moments(found, expected)
  }, sequences, reference))
  min(p, na.rm = TRUE) * length(p)
}

methods <- if (full_tests) connected_methods else c("isolation", "dynamic")
for (method in methods) {
  test_that(paste(method, "agrees with the configuration model"), {
    set.seed(2)
    expect_gt(least_p_value(one_by_one(method = method)), 0.001)
  })
}

test_that("the comparison rejects biased samplers", {
  set.seed(2)
  expect_lt(least_p_value(one_by_one(swaps_per_edge = 0.2)), 0.001)
  # The start is forgotten here, but longer paths are favoured one time in two.
  tilted <- function(degrees, draws) {
    lapply(seq_len(draws), function(i) {
      pair <- one_by_one()(degrees, 1 + i %% 2)
      pair[[which.max(vapply(pair, function(x) summarize(x)[["distance"]], 0))]]
    })
  }
  skip_if_not(full_tests, "it needs the full number of draws")
  expect_lt(least_p_value(tilted), 0.001)
})
