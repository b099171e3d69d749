keys_of <- function(x, ...) figure_of(x, ...)$keys$label
layers_of <- function(x, shape, ...) {
  layers <- figure_of(x, ...)$panels[[1]]$layers
  Filter(function(layer) layer$shape == shape, layers)
}

test_that("the observed line has its value and p-value beside it", {
  set.seed(1)
  test <- null_test(karate(), "transitivity", 19)
  expect_equal(keys_of(test), c("nulls", "observed"))
  expect_match(layers_of(test, "text")[[1]]$data$label, "observed 0.256\np = ")
  expect_match(figure_of(test)$subtitle, "19 connected nulls")
})

test_that("one set is drawn against its nulls", {
  set.seed(1)
  test <- group_test(karate(), list(first = 1:10), 99)
  expect_named(figure_of(test)$panels[[1]]$yticks, "within first")
  expect_equal(layers_of(test, "point")[[1]]$data$x, test$observed)
  band <- layers_of(test, "rect")[[1]]$data
  expect_equal(band$x1 - test$null_mean, 2 * test$null_sd)
})

test_that("the vertices that stand out are named", {
  set.seed(1)
  graph <- igraph::set_vertex_attr(karate(), "name", value = paste0("v", 1:34))
  test <- vertex_test(graph, "betweenness", 499, adjust = "none")
  texts <- layers_of(test, "text")
  named <- trimws(unlist(lapply(texts, function(layer) layer$data$label)))
  expect_true("v1" %in% named)
  expect_true(all(named %in% test$labels[test$p_adjusted <= 0.05]))
})

test_that("one extreme cell does not pale the others", {
  set.seed(1)
  test <- pair_test(karate(), nsim = 99)
  shades <- setdiff(keys_of(test), "z > 8")
  test$z[1] <- 1e4
  expect_setequal(keys_of(test), c(shades, "z > 8"))
})

test_that("plot() restores the device, and takes a title", {
  set.seed(1)
  world <- small_world(karate(), 19)
  withr::local_pdf(NULL)
  settings <- c("mfrow", "mar", "oma", "mgp", "cex")
  before <- graphics::par(settings)
  plot(world)
  expect_equal(graphics::par(settings), before)
  expect_true("Mine" %in% unlist(drawn_by(plot(world, main = "Mine"))))
})

test_that("autoplot() of nestedness has the matrix, names and histograms", {
  skip_if_not_installed("ggplot2")
  set.seed(1)
  web <- matrix(stats::rbinom(48, 1, 0.5), 6, dimnames = list(
    paste0("plant", 1:6), paste0("bee", 1:8)
  ))
  test <- nestedness_test(web, 19)
  built <- ggplot2::ggplot_build(ggplot2::autoplot(test))
  expect_equal(
    as.character(built$layout$layout$panel),
    c("Columns, by degree", "NODF", "C-score")
  )
  built <- ggplot2::ggplot_build(ggplot2::autoplot(test, "matrix"))
  expect_equal(
    unname(built$layout$panel_params[[1]]$y$get_labels()),
    rownames(web)[order(-rowSums(web))]
  )
})
