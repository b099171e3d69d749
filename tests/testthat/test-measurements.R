# For every simple swap, the smaller part that it cuts off, or 0.
all_cuts <- function(edges) {
  halves <- rbind(edges, edges[, 2:1])
  m <- nrow(edges)
  pairs <- expand.grid(i = seq_len(m), j = seq_len(2 * m))
  unlist(Map(function(i, j) {
    rest <- edges[-c(i, (j - 1) %% m + 1), ]
    graph <- as_graph(rbind(rest, cbind(edges[i, ], halves[j, ])), max(edges))
    apart <- !anyDuplicated(c(edges[i, ], halves[j, ]))
    if (apart && igraph::is_simple(graph)) {
      min(igraph::components(graph)$csize) %% max(edges)
    }
  }, pairs$i, pairs$j))
}

test_that("p(K) and the characteristic width agree with brute force", {
  set.seed(1)
  edges <- edges_of(sample_connected(rep(3:1, c(6, 10, 4))))
  cuts <- all_cuts(edges)
  widths <- c(0:10, 1000)
  exact <- vapply(widths, function(k) {
    sum(cuts > k) / sum(cuts > k | cuts == 0)
  }, 0)
  found <- disconnection_probability(edges, widths, level = 0.9999)
  expect_identical(names(found)[1:4], c("width", "estimate", "lower", "upper"))
  expect_equal(found$width, widths)
  expect_true(all(found$lower <= exact & exact <= found$upper))
  expect_lt(max(found$upper - found$lower), 0.02)
  expect_gt(exact[1], 0.05)
  expect_equal(
    characteristic_width(edges), widths[which(exact < 1 / nrow(edges))[1]]
  )
})

test_that("the interval is Clopper and Pearson's", {
  set.seed(1)
  x <- disconnection_probability(igraph::make_ring(20), nsim = 100)
  expect_equal(
    c(x$lower, x$upper),
    c(stats::binom.test(round(x$estimate * x$swaps), x$swaps)$conf.int)
  )
  star <- igraph::make_star(5, "undirected")
  expect_equal(unlist(disconnection_probability(star)[-1]), c(
    estimate = 0, lower = 0, upper = 1, swaps = 0
  ))
})

test_that("the common method's bias is right where it can be counted", {
  # Of the 15 pairings of three vertices of degree 2, 8 are a triangle, 6 a loop
  # beside a double edge, and 1 three loops.
  share <- c(8, 6, 1) / 15
  set.seed(1)
  bias <- common_method_bias(c(2, 2, 2), nsim = 1500)
  expect_identical(bias$graph, c("G_S", "G_C", "G_CS"))
  vertices <- rbind(3, 3:1, 3:1) / 3
  edges <- rbind(c(3, 1, 0), 3:1, c(3, 1, 0)) / 3
  expect_equal(bias$vertices, c(vertices %*% share), tolerance = 0.03)
  expect_equal(bias$edges, c(edges %*% share), tolerance = 0.04)
  expect_equal(
    bias$mean_degree, c((edges / vertices) %*% share), tolerance = 0.04
  )
})

test_that("the bias takes several sequences, and plots", {
  set.seed(1)
  bias <- common_method_bias(list(rep(2, 20), rep(4, 20)), 3)
  expect_equal(bias$z, rep(c(2, 4), each = 3))
  expect_equal(count_panels(plot(bias)), 3)
  expect_equal(count_panels(plot(bias[1:3, ])), 3)
  for (degrees in list(c(1, 2), c(0, 0), list())) {
    expect_error(common_method_bias(degrees), class = "degnull_error_degrees")
  }
})
