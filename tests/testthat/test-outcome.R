# A plan may be wrong, and a result may not claim more than holds.

# One chain of 12 rounds, each a single window, whatever a pilot would say.
with_plan <- function(job, window, quota = 1) {
  job$settings$redraws <- FALSE
  job$plans <- tune(job)$plans
  job$plans[2:6] <- c(window, 1, 12, quota, 0)
  job
}

test_that("a plan whose windows all fail costs time, and not the chain", {
  set.seed(1)
  graph <- structures$fringes()
  for (x in list(graph, of_kind(graph, "directed", strong = TRUE))) {
    arcs <- igraph::is_directed(x)
    model <- null_model(if (arcs) "strong" else TRUE, "group", arcs)
    job <- model_job(x, model, method = "geometric")
    kept <- function(quota) {
      run_batch(with_plan(job, 3000, quota), 0:1)$records[, "swaps"]
    }
    expect_equal(unname(kept(0)), c(0, 0))
    expect_gt(min(kept(1)), 2 * igraph::ecount(x))
  }
})

test_that("rounds that often fail leave the draws uniform", {
  skip_if_quick()
  set.seed(1)
  by_rounds <- function(method, window) {
    function(graph, model, count) {
      job <- with_plan(model_job(graph, model, method = method), window)
      job$plans[4] <- 60
      lapply(run_chains(job, 0, count), `[[`, "edges")
    }
  }
  arcs <- new_space("directed", 5)
  web <- new_space("two-mode", 8, 4)
  for (case in list(
    list(arcs, "21111", "11121", "strong"), list(arcs, "21110", "01121", TRUE),
    list(web, "3211", "2221", TRUE)
  )) {
    codes <- graphs_with(case[[1]], digits_of(case[[2]]), digits_of(case[[3]]))
    model <- null_model(case[[4]], rep(1, case[[1]]$n))
    class <- codes[!is.na(class_keys(case[[1]], codes, model))]
    expect_classes_uniform(
      case[[1]], model, by_rounds("geometric", 8), list(class),
      least = by_size(0, 2000, 40000)
    )
  }
})

test_that("exact searches keep strong nulls uniform", {
  set.seed(1)
  space <- new_space("directed", 4)
  model <- null_model("strong")
  classes <- classes_of(space, model)
  expect_classes_uniform(
    space, model, by_pilots("dynamic", swaps_only = TRUE, swaps = few_swaps),
    if (full_tests) classes else some_classes(classes, 1, 5)
  )
})

test_that("results record every chain, and one warning counts the short ones", {
  run <- function(...) {
    set.seed(1)
    null_test(karate(), ..., nsim = 20)
  }
  test <- expect_silent(run("transitivity"))
  # Seven arms leave the root with a whole chain, and other legs are a fifth.
  expect_equal(sum(test$chain_swaps > 400), 7)
  expect_equal(c(test$chain_swaps > 80, test$hub_swaps > 400), rep(TRUE, 21))
  expect_equal(test$swaps_asked, (7 * 780 + 13 * 156) / 20)
  expect_null(test$shortfall)
  starved <- list(max_attempts = 100)
  for (how in list(
    list("transitivity"), list(igraph::ecount), list("triads", threads = 2),
    if (requireNamespace(
      "future", quietly = TRUE
    )) list("triads", future = TRUE)
  )) {
    how <- c(how %||% "triads", list(control = starved))
    expect_equal(count_warnings(test <- do.call(run, how)), 1)
    expect_equal(test$shortfall$nulls, 20)
    expect_match(printed(test), "20 of 20 nulls, and on the way.*leave it out")
  }
})

test_that("a few stalled chains are counted, and the advice helps", {
  set.seed(1)
  graph <- structures$hubs()
  # A study whose plan is a tenth as long as it should be.
  study_of <- function(swaps) {
    fit <- as_fit(graph, "x", NULL, null_model(FALSE))
    design <- new_design(list2env(list(nsim = 5, swaps_per_edge = swaps)))
    study <- on_arms(begin_test(fit, as_statistics("max_core", fit), design))
    study$job$plans[3] <- ceiling(study$job$plans[3] / 10)
    run_study(study)$fields
  }
  warning <- expect_warning(study_of(10), class = "degnull_warning_budget")
  advised <- as.numeric(sub(".* to (.*)[.]", "\\1", conditionMessage(warning)))
  expect_gt(expect_silent(study_of(advised))$swaps, warning$target)

  own <- cbind(swaps = c(990, 0, 1010, 100, NA), target = c(rep(1000, 4), 0))
  job <- model_job(graph, null_model())
  report <- list(over_budget = 0)
  expect_match(find_shortfall(own, job, report)$message, "2 of 5 nulls[.]")
  expect_null(find_shortfall(own[c(1, 3, 5), ], job, report))
  expect_match(
    find_shortfall(own[1:2, ], job, report, c(3, 2))$message,
    "2 of 5 nulls, and on the way to the root"
  )
})

test_that("communities as groups are not called exact", {
  set.seed(1)
  found <- igraph::cluster_fast_greedy(karate())
  run <- function(groups) {
    null_test(karate(), "transitivity", 9, model = null_model(groups = groups))
  }
  for (groups in list(found, igraph::membership(found))) {
    expect_warning(
      test <- run(groups), "fit it better",
      class = "degnull_warning_found_groups"
    )
    expect_false(test$exact)
    expect_match(printed(test), "not exact")
  }
  expect_true(expect_silent(run(unclass(igraph::membership(found))))$exact)
})

test_that("no print fills more than a screen", {
  skip_if_quick()
  set.seed(1)
  many <- function(graph) c(igraph::transitivity(graph), stats::rnorm(1999))
  arcs <- of_kind(structures$hubs(), "directed")
  test <- null_test(karate(), many, 19)
  for (x in list(
    test, quietly(null_test(karate(), function(x) rep(c(1, NA), 50), 3)),
    quietly(mixing_trace(karate(), function(x) stats::rnorm(50), chains = 2)),
    rich_club(arcs, 9), motif_test(arcs, 3, 9), motif_test(arcs, 4, 9),
    sample_null(arcs, output = "edgelist")
  )) {
    expect_true(length(utils::capture.output(print(x))) %in% 3:25)
  }
  expect_match(printed(test), "10 most extreme of 2,000")
  expect_equal(count_panels(plot(test)), 12)
})

test_that("well-known motifs have their names, and their source's caveat", {
  set.seed(1)
  for (case in list(
    list("bi-fan", c(1, 3, 1, 4, 2, 3, 2, 4)),
    list("bi-parallel", c(1, 2, 1, 3, 2, 4, 3, 4)),
    list("feed-forward loop", c(3, 2, 2, 1, 3, 1))
  )) {
    graph <- igraph::make_graph(case[[2]])
    test <- quietly(motif_test(graph, max(case[[2]]), 3))
    table <- as.data.frame(test)
    expect_identical(table$name[table$observed > 0], case[[1]])
    expect_identical(grepl("triad counts", printed(test)), test$size == 4)
  }
})

test_that("a graph from a newer igraph is a classed error with the versions", {
  graph <- karate()
  assign(".__igraph_version__.", 99L, unclass(graph)[[10]])
  expect_error(
    sample_null(graph), "format 99.*igraph [12][.]",
    class = "degnull_error_version"
  )
  saveRDS(graph, file <- withr::local_tempfile(fileext = ".rds"))
  expect_error(read_network(file), class = "degnull_error_version")
})
