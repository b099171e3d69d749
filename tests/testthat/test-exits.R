# tests/core/failures.c shows that failed allocations reach every site.
test_that("any failed allocation is a classed error, and leaks nothing", {
  graph <- karate()
  calls <- list(
    function() check_degrees(c(2, 2, 2)),
    function() realize_degrees(rep(2, 6)),
    function() connect_components(graph),
    function() sample_connected(c(2, 2, 1, 1)),
    function() sample_connected(rep(2, 7)),
    function() sample_connected(rep(5, 8)),
    function() rewire_connected(graph, method = "oracle"),
    function() rewire_connected(graph, method = "dynamic"),
    function() sample_ensemble(graph, 4, threads = 2),
    function() sample_null(directed_degrees(c(1, 1, 1), c(1, 1, 1))),
    function() small_world(graph, 3),
    function() disconnection_probability(graph, nsim = 10)
  )
  withr::defer(the$failing_request <- 0)
  for (call in thinned(calls, 3)) {
    the$failing_request <- 0
    repeat {
      the$failing_request <- the$failing_request + 1
      set.seed(1)
      result <- tryCatch(call(), degnull_error_memory = function(e) NULL)
      if (!is.null(result) || live_blocks() > 0) break
    }
    expect_gt(the$failing_request, 2)
    expect_equal(live_blocks(), 0)
  }
})

test_that("an error on the calling thread stops the others", {
  job <- model_job(karate(), null_model(), 1e9)
  fail <- function(...) abort("test", "stop")
  for (threads in 1:2) {
    expect_error(
      run_chains(job, 0, 3, threads, progress = fail),
      class = "degnull_error_test"
    )
    expect_error(
      run_chains(
        model_job(karate(), null_model()), 0, 9, threads, receive = fail
      ),
      class = "degnull_error_test"
    )
    expect_equal(live_blocks(), 0)
  }
})

# Each would run for minutes. A hang fails the test; no speed is asserted.
long_calls <- alist(
  pilot = sample_connected(rep(12, 25000), 1e6),
  sampling = {
    fit <- degnull:::as_fit(rep(12, 1000), "x", NULL, null_model(), TRUE)
    chain <- list(swaps_per_edge = 1e8, method = "auto", control = list())
    degnull:::run_batch(degnull:::tune(degnull:::new_job(fit, "draw", , chain)))
  },
  naive = sample_connected(rep(3, 1e6), method = "naive"),
  oracle = sample_connected(rep(3:2, c(20, 1e6)), method = "oracle"),
  wide_search = sample_connected(rep(3, 1e6), control = list(width = 5e5)),
  dynamic = sample_connected(rep(3:2, c(20, 1e6)), 1e3, "dynamic"),
  dense = sample_connected(rep(750, 1000), 1e6),
  building = repeat realize_degrees(rep(4, 5e6), output = "edgelist"),
  exact = repeat sample_connected(rep(2, 5e6), output = "edgelist"),
  trying = repeat sample_connected(rep(5, 1e6), NULL, "exact", "edgelist"),
  probing = disconnection_probability(igraph::make_ring(100), nsim = 1e14),
  pairing = common_method_bias(rep(3, 1e4), 1e8),
  threads = sample_ensemble(rep(12, 1000), 3, NULL, 1e7, threads = 2),
  statistic = null_test(igraph::make_ring(9), function(x) c(Sys.sleep(0.1), 1)),
  tracing = mixing_trace(rep(3, 1000), length, 1e8),
  distances = network_statistics(igraph::make_ring(3e5), "mean_distance"),
  motifs = motif_test(igraph::make_star(2e5, "undirected"), 4),
  built_in = null_test(igraph::make_ring(3000), "diameter", 1e6, threads = 2),
  strong = sample_null(
    directed_degrees(rep(2:1, c(2, 1e5)), rep(2:1, c(2, 1e5))),
    null_model("strong")
  ),
  annealing = sample_null(
    igraph::set_edge_attr(igraph::make_ring(1e6), "weight", value = 1:1e6),
    null_model(weights = "strength")
  ),
  futures = {
    future::plan("multisession", workers = 2)
    sample_ensemble(rep(12, 1000), 400, NULL, 1e3, future = TRUE)
  }
)

test_that("a real SIGINT stops each long phase, and the next call works", {
  skip_if_quick()
  skip_on_os("windows")
  skip_if_not_installed("callr")
  skip_if_not_installed("future")
  session <- callr::r_session$new()
  withr::defer({
    session$kill_tree()
    session$wait()
  })
  session$run(function() lapply(c("degnull", "igraph"), loadNamespace))
  for (name in thinned(names(long_calls), 0, 5)) {
    started <- withr::local_tempfile()
    session$call(function(call, started) {
      library(degnull)
      outcome <- tryCatch(
        {
          file.create(started)
          eval(call)
        },
        interrupt = function(e) "interrupted"
      )
      list(
        outcome, degnull:::call_core("describe")$live_blocks,
        nrow(sample_connected(rep(3, 100), output = "edgelist"))
      )
    }, list(long_calls[[name]], started))
    while (!file.exists(started) && session$poll_process(20) == "timeout") next
    Sys.sleep(if (name == "futures") 3 else 0.7)
    session$interrupt()
    expect_identical(session$poll_process(20000), "ready", label = name)
    expect_equal(
      session$read()$result, list("interrupted", 0, 150), label = name
    )
  }
})

test_that("progress shows in every mode, unless it is off", {
  skip_if_not_installed("future")
  withr::local_options(
    degnull.progress = TRUE, cli.progress_show_after = 0,
    cli.progress_handlers_only = "logger"
  )
  degrees <- rep(12, 2500)
  expect_output(sample_connected(degrees, 100), "created")
  expect_output(sample_ensemble(karate(), 3, threads = 2), "created")
  expect_output(sample_ensemble(karate(), 3, future = TRUE), "created")
  withr::local_options(degnull.progress = FALSE)
  expect_silent(sample_connected(degrees, 100))
})

test_that("the share done only rises, and ends near 1", {
  set.seed(1)
  job <- model_job(rep(12, 2500), null_model(), 300)
  shares <- numeric()
  run_chains(job, progress = function(share) shares <<- c(shares, share))
  expect_gt(min(diff(shares)), -0.01)
  expect_gt(max(shares), 0.9)
  expect_lte(max(shares), 1)
})
