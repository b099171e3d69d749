no_degrees <- function(...) null_model(..., degrees = "none")

# Small graphs are drawn exactly, so the chain has to be given its plan.
plan_of_moves <- local({
  set.seed(1)
  tune(model_job(igraph::make_ring(200), no_degrees(TRUE)))$plans
})

by_moves <- function(swaps = 10, floored = TRUE) {
  function(x, model, count) {
    job <- model_job(x, model, swaps)
    job$plans <- plan_of_moves
    job$settings$floored <- floored
    lapply(run_chains(job, 0, count), `[[`, "edges")
  }
}

# Each is a space and a model.
scatter_cases <- list(
  list(new_space("undirected", 5), no_degrees(TRUE)),
  list(new_space("directed", 4), no_degrees("strong")),
  list(new_space("two-mode", 6, 3), no_degrees(TRUE, c(1, 1, 2, 1, 2, 2))),
  list(new_space("undirected", 5), no_degrees(FALSE, c(1, 1, 2, 2, 2))),
  list(new_space("undirected", 5), no_degrees(TRUE, c(1, 1, 2, 2, 2))),
  list(new_space("undirected", 5), no_degrees("components")),
  list(new_space("undirected", 4), no_degrees(FALSE)),
  list(new_space("directed", 3), no_degrees(FALSE)),
  list(new_space("directed", 4), no_degrees(TRUE)),
  list(new_space("two-mode", 6, 2), no_degrees(FALSE)),
  list(new_space("two-mode", 7, 3), no_degrees(TRUE))
)

for (case in thinned(scatter_cases, 1)) {
  space <- case[[1]]
  model <- case[[2]]
  test_that(paste("uniform:", space$kind, describe_nulls(model, space$kind)), {
    set.seed(1)
    classes <- Filter(\(codes) length(codes) > 1, classes_of(space, model))
    # The sparsest come first, and are the hardest.
    classes <- utils::head(classes, by_size(1, 2, 4))
    expect_classes_uniform(space, model, by_plan, classes)
    if (!isFALSE(model$connected)) {
      expect_classes_uniform(space, model, by_moves(1), classes)
    }
  })
}

test_that("the check by enumeration sees a chain that is too short", {
  set.seed(1)
  space <- new_space("undirected", 5)
  trees <- classes_of(space, no_degrees(TRUE))[1]
  fit <- class_uniformity(space, trees, no_degrees(TRUE), by_moves(0.1, FALSE))
  expect_lt(fit$p, 1e-6)
})

test_that("from a path or a star, trees are those of Pruefer's code", {
  skip_if_quick()
  set.seed(1)
  shape <- function(g) c(igraph::mean_distance(g), sum(igraph::degree(g) == 1))
  count <- by_size(0, 100, 600)
  exact <- replicate(count, shape(igraph::sample_tree(150, method = "prufer")))
  for (children in c(1, 149)) {
    start <- igraph::make_tree(150, children, "undirected")
    drawn <- function(swaps) {
      t(sample_ensemble(start, count, shape, swaps, model = no_degrees(TRUE)))
    }
    expect_gt(min(same_moments(drawn(10), exact)), 0.001 / 8)
  }
  expect_lt(min(same_moments(quietly(drawn(0.5)), exact)), 1e-6)
})

test_that("large nulls keep what the model says, and report their method", {
  set.seed(1)
  ring <- igraph::make_ring(300)
  igraph::V(ring)$group <- sample(3, 300, TRUE)
  igraph::E(ring)$weight <- 1:300
  blocks <- function(g) {
    ends <- matrix(igraph::V(g)$group[igraph::as_edgelist(g)], ncol = 2)
    sort(edge_keys(sort_ends(ends), 3))
  }
  for (connected in c(NA, TRUE)) {
    null <- sample_null(
      ring, no_degrees(connected, "group", weights = "shuffle")
    )
    expect_true(igraph::is_simple(null))
    expect_same(igraph::is_connected(null), isTRUE(connected))
    expect_same(blocks(null), blocks(ring))
    expect_same(sort(igraph::E(null)$weight), as.double(1:300))
    expect_gt(stats::sd(igraph::degree(null)), 0.5)
    report <- shuffle_report(null)
    expect_same(report$method, if (is.na(connected)) "direct" else "moves")
  }
  expect_gt(report$swaps, 3000 / 2)
  ring <- igraph::make_ring(300)
  run <- function(...) {
    set.seed(1)
    null_test(ring, "diameter", 39, model = no_degrees(TRUE), ...)
  }
  expect_same(run(threads = 2), run())
  expect_match(printed(run()), "connected nulls with the same number of edges")
  expect_match(methods_text(run()), "chain of moves.*20 attempted moves")
  expect_refused(run(method = "exact"), "not_exact", "falls into pieces")
  expect_refused(run(method = "naive"), "argument", "method")
  expect_refused(run(control = list(width = 3)), "argument", "control")
  expect_warning(
    sample_null(ring, no_degrees(TRUE), control = list(max_attempts = 9)),
    class = "degnull_warning_budget"
  )
  expect_same(edges_of(sample_null(ring, no_degrees(), 0)), edges_of(ring))
})

test_that("strata keep their entries, and empty or full graphs stay", {
  set.seed(1)
  web <- matrix(stats::rbinom(60, 1, c(0.2, 0.8)), 6)
  null <- sample_null(
    web, no_degrees(groups = list(rows = rep(1:2, 3))), output = "matrix"
  )
  expect_equal(
    rowsum(rowSums(null), rep(1:2, 3)), rowsum(rowSums(web), rep(1:2, 3))
  )
  expect_false(all(colSums(null) == colSums(web)))
  for (kind in c("undirected", "directed", "two-mode")) {
    for (connected in list(FALSE, "components")) {
      for (graph in lapply(0:1, random_network, kind = kind, n = 9)) {
        null <- quietly(sample_null(graph, no_degrees(connected)))
        expect_same(edges_of(null), edges_of(graph))
      }
    }
  }
})

test_that("what needs degrees is refused", {
  expect_refused(no_degrees(groups = "degree"), "model", "joint degrees")
  expect_refused(no_degrees(weights = "strength"), "model", "shuffle")
  expect_refused(no_degrees(weights = "counts"), "model", "shuffle")
  expect_refused(no_degrees(mutual = TRUE), "model", "Leave out `mutual`")
  expect_refused(rich_club(karate(), model = no_degrees()), "model", "degrees")
  expect_refused(
    null_test(karate(), "rich_club", model = no_degrees()), "unknown_statistic"
  )
  expect_refused(sample_null(c(2, 2, 2), no_degrees()), "model", "the graph")
})

test_that("tests hold their level on short chains, and find hubs", {
  skip_if_quick()
  set.seed(1)
  runs <- by_size(0, 40, 300)
  p <- function(graph, connected, swaps = 10) {
    quietly(null_test(
      graph, "mean_distance", 19, "less", swaps, model = no_degrees(connected)
    ))$p_value[[1]]
  }
  alarms <- replicate(runs, c(
    p(igraph::sample_gnm(60, 90), FALSE),
    p(igraph::sample_tree(60, method = "prufer"), TRUE, 0.2)
  ) <= 0.05)
  for (count in rowSums(alarms)) {
    expect_gt(binom.test(count, runs, 0.05, "greater")$p.value, 0.001)
  }
  # Nulls that fall apart have shorter paths, which the level test would see.
  long <- replicate(5, null_test(
    igraph::sample_tree(200, method = "prufer"), "mean_distance", 19, "greater",
    model = no_degrees(FALSE)
  )$p_value)
  expect_lt(binom.test(sum(long <= 0.05), 5, 0.05, "greater")$p.value, 0.001)
  expect_same(p(igraph::sample_pa(200, 1.5, directed = FALSE), TRUE), 0.05)
})
