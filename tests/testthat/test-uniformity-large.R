# Sequences for which the configuration model is often simple and connected.
sequences <- list(
  mixed = rep(c(5, 4, 3, 2, 1), c(2, 4, 8, 10, 6)),
  near_tree = rep(3:1, c(14, 16, 10)),
  near_cycle = rep(3:2, c(6, 54)),
  hubs = rep(c(14, 9, 4, 3, 2, 1), c(1, 2, 12, 30, 40, 16)),
  cubic = rep(3, 200)
)
sequences <- sequences[seq_len(by_size(1, 3, 5))]
draws <- by_size(200, 400, 1500)

summarize <- function(edge_lists, degrees) {
  summaries_of(edge_lists, igraph::make_empty_graph(length(degrees), FALSE))
}

set.seed(1)
reference <- lapply(sequences, function(degrees) {
  summarize(exact_draws(degrees, draws), degrees)
})

# Of the means and the spreads, corrected for the number of tests.
least_p_value <- function(sampler) {
  p <- unlist(Map(function(degrees, expected) {
    same_moments(summarize(sampler(degrees, draws), degrees), expected)
  }, sequences, reference))
  min(p, na.rm = TRUE) * length(p)
}

methods <- by_size(
  "auto", c("auto", "isolation", "dynamic", "curveball"), connected_methods
)
for (method in c(methods, "exact")) {
  test_that(paste(method, "agrees with the configuration model"), {
    set.seed(2)
    expect_gt(least_p_value(one_by_one(method = method)), 0.001)
  })
}

test_that("the comparison rejects chains that are too short", {
  set.seed(2)
  expect_lt(least_p_value(one_by_one(swaps_per_edge = 0.2)), 0.001)
})

test_that("it rejects a sampler that forgets its start, but is tilted", {
  skip_if_not(full_tests, "it needs the full number of draws")
  set.seed(2)
  # One time in two, the one of two graphs that has the longer paths.
  tilted <- function(degrees, draws) {
    found <- one_by_one()(degrees, 1.5 * draws)
    nearness <- summarize(found, degrees)["nearness", ]
    first <- seq_len(draws / 2)
    rival <- first + draws
    better <- nearness[rival] < nearness[first]
    replace(found, first[better], found[rival[better]])[seq_len(draws)]
  }
  expect_lt(least_p_value(tilted), 0.001)
})
