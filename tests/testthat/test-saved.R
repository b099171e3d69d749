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
    others <- c("edges", "check", "model", "degrees", "arcs")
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
