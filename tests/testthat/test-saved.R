# Each release's results must open in every later one. Never regenerate a file
# here. They hold no igraph object, whose format is igraph's to keep.
for (file in list.files(test_path("saved"), full.names = TRUE)) {
  test_that(paste("results saved in", basename(file), "open whole"), {
    saved <- readRDS(file)
    expect_equal(tabulate(saved$edges), karate_degrees())
    expect_output(print(saved$check), "connectable: yes")
    report <- shuffle_report(saved$edges)
    expect_equal(sum(report$trace$swaps[report$trace$kept]), report$swaps)
    expect_output(print(report), "78 edges")
    expect_equal(count_panels(plot(report)), 3)
    others <- c("edges", "check", "model", "models", "degrees", "arcs")
    for (result in saved[!names(saved) %in% others]) {
      expect_output(print(result))
      expect_gt(nrow(as.data.frame(result)), 0)
      expect_gt(count_panels(plot(result)), 0)
    }
  })
}

test_that("models, degrees and lists of arcs of 0.2.0 can still be used", {
  saved <- readRDS(test_path("saved", "0.2.0.rds"))
  expect_output(print(saved$model), "reciprocated")
  set.seed(1)
  for (null in list(
    sample_null(saved$degrees), sample_null(saved$arcs, saved$model)
  )) {
    expect_equal(igraph::degree(null, mode = "out"), c(2, 2, 1, 1, 1))
  }
})

test_that("models and tests of pairs of 0.3.0 can still be used", {
  saved <- readRDS(test_path("saved", "0.3.0.rds"))
  expect_equal(igraph::ecount(significant_pairs(saved$pairs)), 1)
  expect_equal(
    igraph::modularity(karate(), saved$modules$membership),
    saved$modules$observed[[1]]
  )
  set.seed(1)
  web <- matrix(1 + (1:60 * 7) %% 11, 10) * (1:60 %% 7 < 4)
  rownames(web) <- letters[1:10]
  expect_length(saved$models, 7)
  for (model in saved$models) {
    expect_output(print(model), "Null model")
    null <- quietly(sample_null(web, model, output = "matrix"))
    kept <- if (model$weights == "drop") web > 0 else web
    expect_equal(sum(null), sum(kept))
  }
})
