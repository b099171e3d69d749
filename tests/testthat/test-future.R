skip_on_cran()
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
  cluster = quote(
    future::plan("cluster", workers = parallel::makePSOCKcluster(2))
  )
)
for (name in names(plans)) {
  test_that(paste("one seed gives one result on the plan", name), {
    found <- study_on(plans[[name]])
    expect_equal(found$elsewhere > 0, name != "sequential")
    found$elsewhere <- 0L
    expect_identical(found, expected)
    expect_match(found$error, "On draw [0-9]+")
  })
}
