# Studies whose defaults, names or advice could mislead without a word.

named_karate <- function(labels = paste0("v", 1:34)) {
  igraph::set_vertex_attr(karate(), "name", value = labels)
}

words_of <- function(x) gsub(" +", " ", printed(x))

test_that("a function's values go to the vertices that they name", {
  run <- function(statistic, graph = named_karate()) {
    withr::with_seed(1, as.data.frame(vertex_test(graph, statistic, 9)))
  }
  expected <- run(igraph::eccentricity)
  expect_same(run(function(g) rev(igraph::eccentricity(g))), expected)
  expect_same(run(function(g) sort(igraph::eccentricity(g))), expected)
  by_number <- run(function(g) rev(table(igraph::as_edgelist(g))), karate())
  expect_equal(by_number$observed, karate_degrees())
  expect_warning(
    run(function(g) stats::setNames(1:34, paste0("X", 1:34))),
    "order of the vertices", class = "degnull_warning_names"
  )
  expect_silent(run(function(g) rep(c(left = 1, right = 2), 17)))
})

test_that("repeated vertex names are told apart, with one warning", {
  graph <- named_karate(paste0("v", c(1, 1:33)))
  expect_warning(
    vertices <- vertex_test(graph, "pagerank", 3), "repeated [(]v1[)]",
    class = "degnull_warning_names"
  )
  expect_equal(as.data.frame(vertices)$vertex[1:3], c("v1", "v1.1", "v2"))
  expect_equal(count_warnings(pairs <- pair_test(graph, nsim = 3)), 1)
  expect_equal(anyDuplicated(as.data.frame(pairs)[c("from", "to")]), 0)
  expect_silent(pair_test(graph, nsim = 3, pairs = cbind("v2", "v3")))
  expect_refused(pair_test(graph, pairs = "v1"), "pairs", "several vertices")
})

test_that("a model that does not mention `connected` takes the study's own", {
  set.seed(1)
  web <- pinned_network("two-mode", 0.3)
  decided <- function(study, model) {
    study(web, nsim = 1, model = model)$model$connected
  }
  motifs <- function(...) motif_test(size = 4, ...)
  for (study in list(nestedness_test, modularity_test, pair_test, motifs)) {
    expect_false(decided(study, null_model(groups = "group")))
    expect_true(decided(study, null_model(NA, groups = "group")))
  }
  efficiency <- function(...) null_test(statistic = "efficiency", ...)
  expect_true(decided(efficiency, null_model(groups = "group")))
  saved <- readRDS(test_path("saved", "0.3.0.rds"))$models$signs
  expect_identical(saved$connected, NA)
  expect_identical(
    with_usual_connected(as_model(saved), null_model(FALSE))$connected, NA
  )
})

test_that("a disconnected network gets the classical nulls, and is told", {
  set.seed(1)
  part <- igraph::delete_edges(igraph::make_full_graph(5), 1)
  graph <- igraph::disjoint_union(part, part)
  world <- small_world(graph, 199)
  expect_equal(world$sigma, 5, tolerance = 0.15)
  expect_match(words_of(world), "2 components.*left out.*\"components\"")
  within <- small_world(graph, 9, model = null_model("components"))
  expect_equal(within$sigma, 1)
  expect_false(grepl("may join", words_of(within)))
})

test_that("one definition of clustering serves with weights and without", {
  set.seed(1)
  ones <- igraph::set_edge_attr(karate(), "weight", value = 1)
  plain <- small_world(karate(), 99, clustering = "local")
  expect_match(words_of(plain), "local coefficients. Distance counts edges")
  for (name in c("local", "barrat", "onnela")) {
    world <- small_world(
      ones, 99, model = null_model(weights = "shuffle"), clustering = name
    )
    expect_equal(world$observed, plain$observed)
    expect_equal(world$sigma, plain$sigma, tolerance = 0.1)
    expect_match(words_of(world), name, ignore.case = TRUE)
  }
  expect_match(words_of(small_world(karate(), 1)), "global transitivity")
  expect_refused(small_world(ones, clustering = "onnela"), "model", "shuffle")
})

test_that("weights that are all equal are dropped without a warning", {
  equal <- igraph::set_edge_attr(karate(), "weight", value = 2)
  expect_silent(null_test(equal, "diameter", 1))
  expect_silent(rewire_connected(equal))
  expect_warning(
    rewire_connected(igraph::set_edge_attr(equal, "weight", 1, 3)),
    class = "degnull_warning_edge_attributes"
  )
})

test_that("`nsim` is blamed only if some row beats every null", {
  test <- list(nsim = 999, alternative = "two.sided", adjust = "BH")
  needed <- function(least) {
    p <- c(least, rep(0.5, 189))
    test[c("p_value", "p_adjusted")] <- list(p, stats::p.adjust(p, "BH"))
    nsim_needed(test, 0.05)
  }
  expect_identical(needed(0.016), NA_real_)
  expect_equal(needed(0.002), 7600)
})

test_that("a suggestion is made only if it is near", {
  said <- function(code) conditionMessage(tryCatch(code, error = identity))
  expect_false(grepl("mean", said(null_model(loops = TRUE))))
  expect_false(grepl("mean", said(null_model(degrees = "both"))))
  expect_match(said(small_world(karate(), nism = 9)), "mean \"nsim\"")
  expect_match(
    said(small_world(karate(), groups = 1)), "null_model[(]groups = [)]"
  )
})

test_that("many networks are pointed to test_each(), and repeats explained", {
  for (x in list(list(karate(), karate()), array(1, c(3, 3, 2)))) {
    expect_refused(small_world(x), "graph", "test_each")
    expect_refused(mixing_trace(x, "diameter"), "degrees", "test_each")
  }
  expect_refused(
    rewire_connected(karate() + igraph::edge(1, 2)), "multiple",
    "merge the repeats themselves"
  )
})

test_that("a `level` that is meant the other way gets a warning", {
  expect_warning(
    null_test(karate(), "diameter", 1, level = 0.05), "level = 0.95",
    class = "degnull_warning_level"
  )
  pairs <- pair_test(karate(), nsim = 9, adjust = "none")
  expect_warning(
    significant_pairs(pairs, 0.95), "level = 0.05",
    class = "degnull_warning_level"
  )
  expect_silent(significant_pairs(pairs, 1))
})

test_that("every study has the same columns, and a summary", {
  set.seed(1)
  columns <- c("observed", "null_mean", "null_sd", "z", "p_value", "p_adjusted")
  studies <- list(
    null_test(karate(), "transitivity", 9), small_world(karate(), 9),
    rich_club(karate(), 9), motif_test(karate(), nsim = 9),
    modularity_test(karate(), 9), pair_test(karate(), nsim = 9),
    nestedness_test(pinned_network("two-mode"), 9),
    vertex_test(karate(), "pagerank", 9), group_test(karate(), 1:34 > 9, 9)
  )
  for (x in studies) {
    table <- as.data.frame(x)
    expect_same(as.list(table[columns]), lapply(x[columns], unname))
    expect_same(summary(x)$table, table)
    expect_match(words_of(summary(x)), "nsim: 9 .*Table.*null_mean")
    tidied <- if (is.null(x$labels)) tidy.degnull_test else tidy.degnull_tally
    broom <- tidied(x)[c("term", "estimate", "statistic", "adj.p.value")]
    expect_equal(anyDuplicated(broom$term), 0)
    expect_same(
      unname(as.list(broom[-1])), unname(as.list(table[columns[c(1, 4, 6)]]))
    )
  }
  report <- summary(shuffle_report(rewire_connected(karate())))
  expect_equal(report$design$edges, 78)
  world <- studies[[2]]
  expect_equal(
    c(world$gamma_lower, world$gamma_upper),
    unname(quantile(world$observed[[1]] / world$null[, 1], c(0.025, 0.975)))
  )
  expect_equal(world$sigma, world$gamma / world$lambda)
  expect_equal(c(summary(world)$design[ratio_fields]), world[ratio_fields])
  expect_equal(as.data.frame(world)$lambda_upper, rep(world$lambda_upper, 2))
})
