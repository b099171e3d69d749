counts <- null_model(weights = "counts")
web <- matrix(c(20, 1, 0, 3, 15, 0, 0, 2, 9, 1, 0, 4), 3)

test_that("results say that totals are kept, and give both numbers of links", {
  set.seed(1)
  test <- null_test(web, c("h2", "weighted_nodf"), 99, model = counts)
  expect_true(test$exact)
  expect_equal(test$p_value[["h2"]], 0.02)
  expect_match(printed(test), "total count at each vertex")
  expect_match(printed(test), paste0(
    "nulls have ", signif(test$null_edges, 3), " links.*network 8[.]"
  ))
  expect_named(
    nestedness_test(web, 9, model = counts)$observed,
    c("nodf", "c_score", "weighted_nodf")
  )
})

test_that("the cost follows the cells, and not the events", {
  set.seed(1)
  null <- sample_null(web * 1e12, counts, output = "matrix")
  expect_equal(c(rowSums(null), colSums(null)),
    c(rowSums(web), colSums(web)) * 1e12,
    tolerance = 0, ignore_attr = TRUE
  )
})

test_that("weights that are no counts are refused, with their cell", {
  for (bad in c(-1, 0.5)) {
    error <- expect_error(
      sample_null(replace(web, 8, bad), counts), "row 2, column 3",
      class = "degnull_error_weights"
    )
    expect_equal(error$position, c(2, 3))
  }
  for (more in list(list(connected = TRUE), list(mutual = TRUE))) {
    expect_error(
      do.call(null_model, c(more, weights = "counts")),
      class = "degnull_error_model"
    )
  }
})

test_that("h2 runs from the most even table to the most specialized", {
  set.seed(1)
  h2 <- function(x) {
    graph <- suppressMessages(read_network(x, format = "matrix"))
    network_statistics(graph, "h2")[[1]]
  }
  expect_equal(h2(outer(c(1, 2, 4), c(2, 4, 6, 8))), 0)
  expect_equal(h2(cbind(diag(c(5, 9, 2)), 0)), 1)
  # With equal totals, both bounds of the entropy are known.
  even <- matrix(c(4, 2, 2, 4, 3, 3), 2)
  entropy <- function(x) -sum(x / sum(x) * log(x / sum(x)))
  expect_equal(
    h2(even), (log(6) - entropy(even)) / (log(6) - entropy(c(6, 6, 3, 3)))
  )
})

test_that("a full correlation matrix keeps its signs and both strengths", {
  set.seed(1)
  cells <- stats::cor(matrix(stats::rnorm(1200), 30)) - diag(40)
  expect_message(
    null_test(cells, sum, 1, output = "matrix",
      model = null_model(weights = "shuffle")
    ),
    class = "degnull_message_signs"
  )
  model <- null_model(signs = TRUE, weights = "strength")
  null <- sample_null(cells, model, output = "matrix")
  expect_equal(rowSums(null < 0), rowSums(cells < 0), ignore_attr = TRUE)
  expect_equal(sort(null), sort(cells))
  expect_gt(mean(sign(null) != sign(cells)), 0.4)
  for (part in list(pmax, pmin)) {
    expect_gt(stats::cor(rowSums(part(null, 0)), rowSums(part(cells, 0))), 0.99)
  }
  test <- null_test(cells, sum, 3, output = "matrix", model = model)
  expect_match(printed(test), "for positive, .* for +negative")
  expect_error(
    null_test(cells, "weighted_distance", model = model),
    class = "degnull_error_weights"
  )
})

test_that("a small world is weighted if its model is, and says so", {
  set.seed(1)
  world <- small_world(
    weighted_karate(), 9,
    model = null_model(weights = "shuffle")
  )
  expect_equal(unname(world$observed), unname(network_statistics(
    weighted_karate(), c("weighted_clustering", "weighted_distance")
  )))
  expect_match(printed(world), "eighted")
})

test_that("specialization warns of a table of presence and absence", {
  web <- rbind(c(3, 1, 0), c(0, 2, 1), c(1, 0, 4), c(1, 1, 1))
  counts <- null_model(weights = "counts")
  expect_silent(null_test(web, "h2", 1, model = counts))
  expect_warning(
    null_test(web > 0, "h2", 1, model = counts), "presence and absence",
    class = "degnull_warning_weights"
  )
  expect_warning(
    vertex_test(web > 0, "d_prime", 1, model = counts),
    class = "degnull_warning_weights"
  )
})
