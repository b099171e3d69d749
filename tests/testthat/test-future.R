skip_if_quick()
skip_if_not_installed("future")

# As a user writes it: at top level, with a global and an attached package.
study_on <- function(plan) {
  code <- bquote({
    library(degnull)
    library(igraph)
    .(plan)
    scale <- 3
    statistic <- function(x) c(t = scale * transitivity(x), u = runif(1))
    g <- make_graph("Zachary")
    future <- .(!is.null(plan))
    set.seed(1)
    list(
      test = null_test(g, statistic, 45, future = future, threads = 1 + future),
      values = sample_ensemble(degree(g), 21, statistic, future = future),
      edges = sample_ensemble(g, 3, output = "edgelist", future = future),
      single = sample_ensemble(g, 1, statistic, future = future),
      club = rich_club(g, 9, future = future),
      pairs = pair_test(g, nsim = 45, future = future, threads = 1 + future),
      ranks = vertex_test(g, "pagerank", 45, future = future),
      own = vertex_test(g, function(x) scale * closeness(x), 45,
        future = future
      ),
      sets = set_test(g, list(a = 1:9, b = 5:20), nsim = 45, future = future),
      alike = null_test(
        g, list(assortativity_by(1:34), overlap_with(g), statistic), 45,
        future = future
      ),
      modules = modularity_test(g, 9, future = future)[c("observed", "null")],
      error = tryCatch(
        null_test(
          g, function(x) if (runif(1) < 0.03) stop("no") else 1, future = future
        ),
        degnull_error_statistic = conditionMessage
      ),
      next_number = runif(1),
      elsewhere = length(setdiff(
        sample_ensemble(g, 20, function(x) Sys.getpid(), future = future),
        Sys.getpid()
      ))
    )
  })
  callr::r(function(code) eval(code, globalenv()), list(code), timeout = 120)
}

expected <- study_on(NULL)
plans <- list(
  sequential = quote(future::plan("sequential")),
  multisession = quote(future::plan("multisession", workers = 2)),
  multicore = quote(future::plan("multicore", workers = 2)),
  cluster = quote(
    future::plan("cluster", workers = parallel::makePSOCKcluster(2))
  )
)
# Each run starts R once or more, so the default size takes one plan for each.
for (name in by_size(NULL, "multisession", names(plans))) {
  test_that(paste("one seed gives one result on the plan", name), {
    found <- study_on(plans[[name]])
    expect_equal(found$elsewhere > 0, name != "sequential")
    found$elsewhere <- 0L
    expect_identical(found, expected)
    expect_match(found$error, "On draw [0-9]+")
  })
}

on_plan <- function(plan, code) {
  callr::r(function(plan, code) {
    options(warn = 2)
    eval(plan)
    eval(code, globalenv())
  }, list(plan, substitute(code)), timeout = 120)
}

for (name in by_size(NULL, "multicore", setdiff(names(plans), "cluster"))) {
  test_that(paste("no global collides with a name of ours on", name), {
    found <- on_plan(plans[[name]], {
      ours <- c(
        "draws", "stream", "study", "worker", "statistic", "run_part", "call",
        "needs", "part", "run_draws", "future", "result", "value"
      )
      for (each in ours) assign(each, 100)
      total <- eval(str2lang(
        paste("function(x)", paste(ours, collapse = " + "))
      ))
      # One name, both global and local; a method; a name in quotes.
      k <- 1
      global_k <- function() k
      shadowed <- local({
        k <- 20
        function(x) k + global_k()
      })
      length.mine <- function(x) 7L # nolint: object_name_linter.
      quoted <- 5
      hidden <- function(x) {
        length(structure(1, class = "mine")) + get("quoted")
      }
      lapply(list(total, shadowed, hidden), function(f) {
        c(degnull::sample_ensemble(rep(2, 5), 4, f, future = TRUE))
      })
    })
    expect_equal(found, list(rep(1300, 4), rep(21, 4), rep(12, 4)))
  })

  test_that(paste("a failed run is an error, and leaves no trace on", name), {
    found <- on_plan(plans[[name]], {
      g <- igraph::make_graph("Zachary")
      deep <- function(depth) deep(depth + 1) + 1
      risky <- function(x) {
        Sys.sleep(0.01)
        if (stats::runif(1) < 0.05) deep(0) else 1
      }
      healthy <- function(future) {
        set.seed(2)
        degnull::null_test(g, igraph::transitivity, 40, future = future)
      }
      failure <- function(future) {
        set.seed(1)
        tryCatch(
          degnull::null_test(g, risky, 199, future = future),
          degnull_error_statistic = function(e) e$draw
        )
      }
      # Any call of future() may attach its own package.
      attached <- c(search(), "package:future")
      list(
        failure(TRUE), failure(FALSE), healthy(TRUE), healthy(FALSE),
        setdiff(search(), attached)
      )
    })
    expect_gt(found[[1]], 0)
    expect_identical(found[[1]], found[[2]])
    expect_identical(found[[3]], found[[4]])
    expect_equal(nrow(found[[3]]$null), 40)
    expect_identical(found[[5]], character())
  })
}

test_that("a worker that dies is a classed error", {
  skip_on_os("windows")
  for (plan in thinned(plans[c("multicore", "multisession")], 0, 1)) {
    found <- on_plan(plan, {
      options(warn = 0)
      main <- Sys.getpid()
      fatal <- function(x) {
        if (Sys.getpid() != main) tools::pskill(Sys.getpid(), 9) else 1
      }
      tryCatch(
        degnull::sample_ensemble(rep(2, 5), 9, fatal, future = TRUE),
        error = class
      )
    })
    expect_true("degnull_error_worker" %in% found)
  }
})

test_that("a short or missing part is a classed error", {
  for (part in list(NULL, list(values = list(1)), simpleError("lost"))) {
    expect_error(
      check_part(part, 3:4), "3 to 4", class = "degnull_error_worker"
    )
  }
})
