# The rules of the R layer, and faults that came from breaking them.

test_that("nothing assigns into a network or a fit", {
  root_of <- function(code) if (is.call(code)) root_of(code[[2]]) else code
  targets <- function(code) {
    if (is.call(code)) {
      assigns <- identical(code[[1]], quote(`<-`)) ||
        identical(code[[1]], quote(`<<-`))
      c(
        if (assigns && is.call(code[[2]])) as.character(root_of(code[[2]])),
        unlist(lapply(Filter(Negate(is.name), as.list(code)), targets))
      )
    }
  }
  expect_equal(targets(quote(if (a) names(network$b) <- 1)), "network")
  package <- c(as.list(asNamespace("degnull")), unlist(constraints))
  found <- lapply(Filter(is.function, package), function(f) {
    intersect(targets(body(f)), c("network", "fit"))
  })
  expect_equal(names(unlist(found)), NULL)
})

test_that("a new constraint needs only its row", {
  row <- list(
    fields = list(loops = FALSE), kind = "directed", excludes = "signs",
    because = "cannot keep signs", of_graph = "loops",
    check = function(model, named) list(loops = check_flag(model$loops, "x")),
    words = function(model, kind) if (model$loops) c(kept = "loops"),
    fit = function(model, network) list(core = list(loops = model$loops))
  )
  # The same code, over a table with one more row.
  extended <- new.env(parent = asNamespace("degnull"))
  extended$constraints <- c(constraints, list(loops = row))
  extended$model_defaults <- c(model_defaults, row$fields)
  for (name in c(
    "new_model", "check_combination", "in_force", "entry_of", "fit_model",
    "check_model_fits", "describe_nulls"
  )) {
    extended[[name]] <- `environment<-`(get(name), extended)
  }
  model <- extended$new_model(list(loops = TRUE))
  expect_match(extended$describe_nulls(model), "same degrees and loops")
  arcs <- as_network(igraph::make_ring(3, directed = TRUE))
  expect_true(extended$fit_model(model, arcs)$core$loops)
  refuses <- function(code, text) {
    expect_error(code, text, class = "degnull_error_model")
  }
  refuses(extended$fit_model(model, as_network(karate())), "for directed")
  refuses(
    extended$fit_model(model, as_degrees(directed_degrees(1:0, 0:1))), "loops"
  )
  refuses(extended$new_model(list(loops = TRUE, signs = TRUE)), "keep signs")
  refuses(extended$new_model(list(loops = TRUE, weights = "counts")), "`loops`")
})

test_that("motif_test() leaves unobserved pairs fixed, and tells of signs", {
  set.seed(1)
  ties <- matrix(stats::rbinom(144, 1, 0.3), 12) * (1 - diag(12))
  ties[2, 5] <- NA
  ties[5, 2] <- 1
  dimnames(ties) <- rep(list(letters[1:12]), 2)
  graph <- suppressMessages(read_network(ties, missing = "fixed"))
  test <- motif_test(graph, nsim = 19)
  expect_true(test$model$mutual)
  pair <- sample_ensemble(
    graph, 30, function(x) c(x[2, 5], x[5, 2]),
    output = "matrix", model = test$model
  )
  expect_equal(unique(pair), cbind(0, 1))
  igraph::E(graph)$weight <- rep_len(c(1, -1), igraph::ecount(graph))
  expect_message(
    suppressWarnings(motif_test(graph, nsim = 3)),
    class = "degnull_message_signs"
  )
})

test_that("tallies and tests have one rule for ties", {
  # Rounding around 0, beside a huge value and a tiny one.
  statistic <- function(graph) {
    k <- igraph::count_triangles(graph)
    c(
      k[1] * 1e15, k[2] * 1e-20, k[3] / 10 + 0.3 - (k[3] + 3) / 10 + (k[4] < 3),
      k[-(1:3)] / 3
    )
  }
  for (threads in 1:2) {
    set.seed(1)
    test <- null_test(karate(), statistic, 59)
    set.seed(1)
    tally <- vertex_test(karate(), statistic, 59, threads = threads)
    expect_gt(length(unique(test$null[test$null[, 3] < 0.5, 3])), 1)
    expect_equal(tally$p_value, unname(test$p_value))
  }
})

test_that("with no swaps no edge moves, whatever the model", {
  web <- matrix(c(2, 0, 1, 0, 3, 0, 1, 1, 0, 0, 0, 4), 3, dimnames = list(
    letters[1:3], LETTERS[4:7]
  ))
  for (model in list(
    null_model(degrees = "rows"), null_model(degrees = "columns"),
    null_model(weights = "counts"), null_model(FALSE, weights = "shuffle")
  )) {
    x <- if (model$weights == "drop") sign(web) else web
    for (null in sample_ensemble(x, 5, NULL, 0, "matrix", model = model)) {
      expect_equal(null > 0, web > 0)
    }
  }
})

test_that("the work goes on, with one warning, if no thread can start", {
  skip_if(usable_threads(2) < 2 || .Machine$sizeof.pointer < 8)
  skip_on_os(c("windows", "mac"))
  study <- function() withr::with_seed(1, small_world(karate(), threads = 2))
  expected <- study()
  stack <- the$thread_stack
  withr::defer(the$thread_stack <- stack)
  the$thread_stack <- 2^60
  the$warned_of_threads <- NULL
  expect_warning(found <- study(), class = "degnull_warning_threads")
  expect_identical(found, expected)
  expect_identical(expect_silent(study()), expected)
})

test_that("threads keep to the limits of the environment", {
  withr::local_envvar(OMP_THREAD_LIMIT = "1")
  expect_equal(usable_threads(8), 1)
  withr::local_envvar(OMP_THREAD_LIMIT = "x", `_R_CHECK_LIMIT_CORES_` = "TRUE")
  expect_lte(usable_threads(8), 2)
})
