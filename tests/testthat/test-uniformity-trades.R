# Connected trades also run with the other methods, in the files beside this.
by_trades <- by_pilots("curveball")

for (space in list(
  new_space("undirected", 6), new_space("directed", 4),
  new_space("two-mode", 8, 4)
)) {
  test_that(paste("trades draw every", space$kind, "graph alike"), {
    set.seed(1)
    model <- null_model(FALSE)
    classes <- classes_of(space, model)
    if (!full_tests) {
      classes <- some_classes(classes, 1, 4)
    }
    expect_classes_uniform(space, model, by_trades, classes)
  })
}

test_that("they do so with very uneven rows", {
  set.seed(1)
  space <- new_space("two-mode", 11, 4)
  codes <- graphs_with(space, c(6, 2, 1, 1), c(2, 2, 2, 1, 1, 1, 1))
  expect_length(codes, 63)
  expect_classes_uniform(space, null_model(FALSE), by_trades, list(codes))
  brief <- by_brief_chains(0.3, "curveball")
  expect_lt(
    class_uniformity(space, list(codes), null_model(FALSE), brief)$p, 0.001
  )
})

# Rows from nearly full to nearly empty, over several words, in two blocks.
uneven <- function() {
  chances <- outer(0.95 * (1:40)^-0.9, rep(1, 150))
  chances[outer(1:40 %% 2, 1:150 > 75, "==")] <- 0.01
  matrix(stats::rbinom(6000, 1, chances), 40)
}

test_that("by default they forget a start as long chains of swaps do", {
  skip_if_quick()
  set.seed(1)
  web <- uneven()
  traces <- function(x) {
    c(sum(x * web), sum((x * web)[1:3, ]), sum((x * web)[20:40, ]))
  }
  model <- null_model(FALSE)
  expect_equal(shuffle_report(sample_null(web))$method, "curveball")
  draws <- function(...) {
    job <- tune(model_job(web, model, ...))
    vapply(run_chains(job, 0, 400), function(draw) {
      traces(replace(0 * web, cbind(draw$edges[, 1], draw$edges[, 2] - 40), 1))
    }, numeric(3))
  }
  swapped <- draws(100, "plain")
  expect_gt(min(same_moments(draws(10), swapped)) * 6, 0.001)
  expect_lt(min(same_moments(draws(1), swapped)) * 6, 0.001)
})

test_that("the portable trades are the same trades", {
  set.seed(1)
  for (graph in list(
    uneven(), igraph::sample_gnp(130, 0.4), igraph::sample_gnp(70, 0.3, TRUE)
  )) {
    draw <- function(simd) {
      withr::local_options(degnull.simd = simd)
      set.seed(2)
      sample_null(graph, method = "curveball", output = "matrix")
    }
    expect_identical(draw(FALSE), draw(TRUE))
  }
})

test_that("trades within strata of either side agree with swaps", {
  skip_if_quick()
  set.seed(1)
  web <- uneven()
  by_rows <- sample_null(web, null_model(FALSE, rep(1:2, 20)))
  expect_equal(shuffle_report(by_rows)$method, "curveball")
  for (groups in list(
    list(rows = c(rep(1:3, 13), 4)), list(columns = 1:150 %% 4)
  )) {
    model <- null_model(FALSE, groups)
    null <- sample_null(web, model, method = "curveball")
    turn <- if (names(groups) == "rows") identity else t
    totals <- function(x) unname(rowsum(turn(x), groups[[1]]))
    expect_equal(totals(incidence(null)), totals(web))
    left <- function(method) {
      t(sample_ensemble(web, 300, function(x) sum(x * web),
        output = "matrix", model = model, method = method
      ))
    }
    expect_gt(min(same_moments(left("curveball"), left("plain"))) * 4, 0.001)
  }
})
