set.seed(1)
similar <- stats::cor(matrix(stats::rnorm(400), 20) + stats::rnorm(20, 0, 0.5))
values <- similar[upper.tri(similar)]
kept <- function(...) sort(igraph::E(threshold_network(...))$weight, TRUE)

test_that("the strongest edges stay, with their weights and every vertex", {
  strongest <- sort(values, TRUE)[1:19]
  expect_equal(kept(similar, 0.1), strongest)
  expect_equal(kept(similar, edges = 19), strongest)
  expect_equal(kept(similar, threshold = strongest[19]), strongest)
  graph <- threshold_network(similar, edges = 3)
  expect_equal(igraph::vcount(graph), 20)
  expect_equal(similar[igraph::as_edgelist(graph)], igraph::E(graph)$weight)
  expect_equal(igraph::ecount(threshold_network(similar, threshold = 2)), 0)
  named <- threshold_network(stats::cor(datasets::mtcars), 0.1)
  expect_identical(igraph::V(named)$name, names(datasets::mtcars))
})

test_that("the diagonal is ignored, whatever it holds", {
  for (diagonal in list(0, Inf, NA, c(NaN, 1))) {
    x <- similar
    diag(x) <- rep_len(diagonal, 20)
    expect_silent(found <- kept(x, 0.1))
    expect_same(found, kept(similar, 0.1))
  }
  looped <- quietly(read_network(similar))
  expect_same(expect_silent(kept(looped, 0.1)), kept(similar, 0.1))
})

test_that("a density counts the pairs of the network's kind", {
  arcs <- threshold_network(matrix(stats::runif(100), 10), 0.5)
  expect_true(igraph::is_directed(arcs))
  expect_equal(igraph::ecount(arcs), 45)
  web <- matrix(1:16 / 7, 4, dimnames = list(letters[1:4], LETTERS[5:8]))
  expect_equal(kept(web, 0.25), 16:13 / 7)
  expect_warning(
    kept(abs(similar) * upper.tri(similar), 0.1),
    class = "degnull_warning_triangle"
  )
})

test_that("negative weights count only on request", {
  expect_warning(
    all <- kept(similar, 1), paste("give only", sum(values > 0)),
    class = "degnull_warning_density"
  )
  expect_equal(all, sort(values[values > 0], TRUE))
  expect_equal(kept(-similar, 0.1, absolute = TRUE), rev(-kept(similar, 0.1)))
})

test_that("a maximum spanning tree comes first, if asked for", {
  tree <- threshold_network(similar, edges = 19, connected = TRUE)
  expect_true(igraph::is_connected(tree))
  # Single linkage merges along the same tree.
  heights <- stats::hclust(stats::as.dist(1 - similar), "single")$height
  expect_equal(sort(igraph::E(tree)$weight, TRUE), 1 - heights)
  expect_equal(
    kept(similar, edges = 25, connected = TRUE),
    sort(c(
      igraph::E(tree)$weight,
      sort(setdiff(values, igraph::E(tree)$weight), TRUE)[1:6]
    ), TRUE)
  )
  expect_length(kept(similar, threshold = 2, connected = TRUE), 19)
  expect_refused(kept(similar, 0.05, connected = TRUE), "density", "has 19")
  similar[1, ] <- similar[, 1] <- -0.1
  expect_refused(kept(similar, 0.3, connected = TRUE), "disconnected")
})

test_that("ties are reported, and broken alike and evenly on every run", {
  tied <- matrix(2, 60, 60)
  before <- .Random.seed
  expect_warning(
    graph <- threshold_network(tied, 0.2), "1,770 edges tied.*354",
    class = "degnull_warning_ties"
  )
  expect_same(.Random.seed, before)
  expect_same(edges_of(quietly(threshold_network(tied, 0.2))), edges_of(graph))
  expect_lt(max(igraph::degree(graph)), 25)
  expect_silent(threshold_network(tied, 1))
})

test_that("a cut that is unclear is refused", {
  expect_refused(threshold_network(similar), "argument", "exactly one")
  expect_refused(kept(similar, 0.1, edges = 3), "argument", "exactly one")
  expect_refused(kept(similar, 10), "argument", "write 0.1")
  expect_refused(kept(karate(), 0.1), "weights")
})
