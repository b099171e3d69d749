set.seed(1)
sites <- matrix(
  stats::rbinom(720, 1, 0.4), 60,
  dimnames = list(NULL, month.abb)
)
sites[, "Feb"] <- sites[, "Jan"]
sites[, "Apr"] <- 1 - sites[, "Mar"]
planted <- pair_test(sites, side = "columns")

test_that("planted pairs are found, and become a network", {
  found <- significant_pairs(planted)
  expect_equal(igraph::V(found)$name, month.abb)
  edges <- igraph::as_data_frame(found)
  expect_named(edges, c("from", "to", "sign", "z", "p_adjusted"))
  expect_equal(paste(edges$from, edges$to, edges$sign), c(
    "Jan Feb 1", "Mar Apr -1"
  ))
  expect_match(printed(planted), "of 66: 1 above the nulls, 1 below")
  expect_named(as.data.frame(planted), c(
    "from", "to", "observed", "null_mean", "null_sd", "z", "p_value",
    "p_adjusted"
  ))
})

test_that("too few nulls are named, and the number advised is enough", {
  set.seed(1)
  for (adjust in thinned(c("BH", "holm", "BY"), 1)) {
    run <- function(nsim) {
      pair_test(sites, nsim = nsim, side = "columns", adjust = adjust)
    }
    few <- run(999)
    expect_match(printed(few), "`nsim` is too small")
    expect_warning(significant_pairs(few), class = "degnull_warning_nsim")
    expect_gt(igraph::ecount(significant_pairs(run(few$nsim_needed))), 0)
  }
  expect_true(is.na(planted$nsim_needed))
})

test_that("pairs are chosen by name, by number or against one vertex", {
  set.seed(1)
  rows <- function(...) {
    table <- as.data.frame(pair_test(sites, nsim = 1, side = "columns", ...))
    paste(table$from, table$to)
  }
  expect_equal(rows(pairs = "Mar"), paste("Mar", month.abb[-3]))
  expect_equal(rows(pairs = data.frame("Jan", c("May", "May"))), "Jan May")
  expect_equal(rows(pairs = cbind(1, 5)), "Jan May")
  expect_equal(rows(pairs = cbind(1, 5), statistic = "edge"), "row_1 May")
  for (bad in list(
    "Smarch", c("Jan", "Feb"), cbind("Jan", "Jan"), cbind("Jan", NA),
    matrix("", 0, 2), cbind(1, 2, 3), cbind(1, 999)
  )) {
    expect_refused(rows(pairs = bad), "pairs")
  }
})

test_that("bad statistics, sides and groups are classed errors", {
  set.seed(1)
  expect_refused(pair_test(karate(), side = "columns"), "argument", "side")
  expect_refused(pair_test(karate(), adjust = "tukey"), "argument", "adjust")
  expect_refused(vertex_test(karate(), "transitivity"), "unknown_statistic")
  expect_refused(vertex_test(karate(), igraph::transitivity), "statistic")
  expect_refused(group_test(karate(), list(1:3, 4:9)), "groups")
  expect_refused(group_test(karate(), list(a = 99)), "groups")
  expect_refused(
    significant_pairs(vertex_test(karate(), "coreness", 9)), "argument", "test"
  )
})

test_that("thousands of rows print on a screen, and plot few cells", {
  set.seed(1)
  graph <- igraph::sample_gnm(150, 900)
  for (test in list(
    pair_test(graph, nsim = 19), vertex_test(graph, "pagerank", 19),
    group_test(graph, rep(1:75, 2), 19), pair_test(graph, "edge", 19, pairs = 3)
  )) {
    expect_true(length(utils::capture.output(print(test))) %in% 3:25)
    expect_gt(count_panels(plot(test)), 0)
    skip_if_not_installed("ggplot2")
    expect_equal(nrow(generics::tidy(test)), length(test$z))
    expect_equal(generics::glance(test)$tests, length(test$z))
    layers <- ggplot2::ggplot_build(ggplot2::autoplot(test))$data
    expect_lte(max(vapply(layers, nrow, 0)), 40^2)
  }
})
