# Calls each entry point of the core, and leaves it in each way. With "torture",
# R collects garbage at every allocation, and the results must not change.
core <- asNamespace("degnull")
state <- core$the
degrees <- c(4L, 3L, 3L, 2L, 2L, 2L, 1L, 1L, 1L, 1L, 2L, 2L)
edges <- degnull::realize_degrees(degrees, output = "edgelist")

new_job <- function(method) {
  set.seed(1)
  core$new_job(core$as_degrees(degrees), 10, method, list())
}
jobs <- lapply(core$user_methods, new_job)
long <- jobs[[1]]
long$settings$swaps_per_edge <- 1e6

fails <- function(code) tryCatch(is.null(code), error = function(e) TRUE)

exercise <- function() {
  refuse <- function(...) stop("no")
  state$failing_request <- 3
  starved <- fails(core$run_chains(jobs[[1]]))
  state$failing_request <- 0
  stopifnot(
    starved,
    fails(core$run_chains(long, progress = refuse)),
    fails(core$run_chains(long, meanwhile = refuse)),
    fails(core$call_core("census", edges = edges, n = 3))
  )
  list(
    lapply(jobs, core$run_chains, count = 2, meanwhile = gc),
    core$run_chains(jobs[[1]], output = "igraph"),
    core$call_core("analyse", degrees = degrees),
    core$call_core("realize", degrees = degrees, connected = TRUE),
    core$call_core("census", edges = edges, n = 12),
    core$call_core("connect", edges = edges, n = 12),
    core$call_core(
      "cuts", edges = edges, n = 12, proposals = 1e5, progress = c
    ),
    core$call_core("describe")
  )
}

expected <- exercise()
if ("torture" %in% commandArgs(trailingOnly = TRUE)) {
  invisible(compiler::enableJIT(0))
  gctorture(TRUE)
  tortured <- exercise()
  gctorture(FALSE)
  stopifnot(identical(tortured, expected))
}
stopifnot(core$call_core("describe")$live_blocks == 0)
cat("Clean\n")
