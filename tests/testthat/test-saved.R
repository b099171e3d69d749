# Each release's results must open in every later one. Never regenerate a file
# here. They hold no igraph object, whose format is igraph's to keep.

# The columns of the table that were stored as fields, as they were stored.
stored_columns <- function(result) {
  fields <- unclass(result)
  if (inherits(result, "degnull_bias")) {
    return(fields[c("graph", "vertices", "edges", "mean_degree", "z")])
  }
  if (inherits(result, "degnull_mixing")) {
    return(as.list(fields$trace))
  }
  fields[c(
    "observed", "null_mean", "null_sd", "z", "p_value",
    if (inherits(result, "degnull_test")) c("lower", "upper", "missing"),
    if (inherits(result, "degnull_rich_club")) c("k", "normalized"),
    if (inherits(result, "degnull_motifs")) "profile",
    if (length(fields$p_adjusted) > 1) "p_adjusted"
  )]
}

# Stored numbers that the print must show, to three digits.
stored_headlines <- function(result) {
  fields <- unclass(result)
  if (inherits(result, "degnull_bias")) {
    return(fields$edges)
  }
  if (inherits(result, "degnull_mixing")) {
    return(c(fields$rhat, fields$recommended))
  }
  # A rich club prints only some of its rows.
  club <- inherits(result, "degnull_rich_club")
  row <- if (club) 1 else which.max(abs(fields$z))
  c(
    fields$observed[row], fields$null_mean[row], fields$p_value[row],
    fields[["sigma"]], fields[["nsim"]], fields[["edges"]]
  )
}

numbers_in <- function(text) {
  as.numeric(regmatches(text, gregexpr("-?[0-9]+([.][0-9]+)?", text))[[1]])
}

for (file in list.files(test_path("saved"), full.names = TRUE)) {
  test_that(paste("results saved in", basename(file), "open whole"), {
    saved <- readRDS(file)
    expect_equal(tabulate(saved$edges), karate_degrees())
    expect_output(print(saved$check), "connectable: yes")
    report <- shuffle_report(saved$edges)
    expect_equal(sum(report$trace$swaps[report$trace$kept]), report$swaps)
    expect_output(print(report), "78 edges")
    expect_equal(count_panels(plot(report)), 3)
    others <- c(
      "edges", "check", "model", "models", "degrees", "arcs", "new"
    )
    for (name in setdiff(names(saved), others)) {
      result <- saved[[name]]
      stored <- lapply(stored_columns(result), unname)
      table <- as.list(as.data.frame(result)[names(stored)])
      expect_same(table, stored, label = name)
      shown <- signif(numbers_in(printed(result)), 3)
      headlines <- signif(unname(stored_headlines(result)), 3)
      expect_same(setdiff(headlines, shown), numeric(), label = name)
      expect_gt(count_panels(plot(result)), 0)
    }
  })
}

test_that("the saved files are the ones that each release wrote", {
  expect_identical(
    unname(tools::md5sum(test_path("saved", paste0("0.", 1:4, ".0.rds")))),
    c(
      "03fd76d3f23c9174af0d9e21ec04b3f4", "9bb2d02c2f461fae3004ad29d6544a9b",
      "6d70a670732368341d97cc4e481deac7", "4674006c81b1528493fc7b225f8118eb"
    )
  )
})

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
  words <- c(
    counts = "total count", signs = "positive and negative", points = "2 bins",
    distances = "2 bins", fixed = "fixed pairs", strata = "groups",
    margin = "row degrees only"
  )
  for (name in names(words)) {
    model <- saved$models[[name]]
    expect_match(gsub(" +", " ", printed(model)), words[[name]])
    null <- quietly(sample_null(web, model, output = "matrix"))
    kept <- if (model$weights == "drop") web > 0 else web
    expect_equal(sum(null), sum(kept))
    totals <- if (name == "counts") rowSums else function(x) rowSums(x != 0)
    expect_equal(totals(null), totals(web))
  }
})

test_that("the classes that 0.4.0 added can still be used", {
  saved <- readRDS(test_path("saved", "0.4.0.rds"))
  new <- saved$new
  expect_equal(
    as.data.frame(new$each)$sigma,
    rep(unname(vapply(new$each$tests, `[[`, 0, "sigma")), each = 2)
  )
  expect_equal(count_panels(plot(new$each)), 3)
  expect_match(methods_text(new$each), "version 0.4.0")
  expect_output(print(new$summary), "transitivity")
  expect_match(printed(new$exact), "exact")
  expect_equal(saved$world$thin, 2)
  set.seed(1)
  test <- null_test(karate(), new$statistics, 9, model = saved$model)
  expect_equal(test$observed, saved$baseline$observed)
})
