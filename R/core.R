#' Call an entry point of src/ffi.c
#' @param .entry String: the entry point.
#' @param ... Its arguments, by name.
#' @param progress A function of the share done, or NULL.
#' @param .more Named list of further arguments.
#' @noRd
call_core <- function(.entry, ..., progress = NULL, .more = NULL) {
  .Call(ffi_call, .entry, c(.more, list(
    ...,
    progress = progress,
    simd = check_flag(getOption("degnull.simd", TRUE), "options(degnull.simd)"),
    failing_request = the$failing_request
  )))
}

# `failing_request` lets the tests make one allocation fail.
the <- list2env(list(failing_request = 0))

#' A seed for the core's generator, from R's stream
#' @return Two integers.
#' @noRd
new_seed <- function() {
  as.integer(stats::runif(2) * .Machine$integer.max)
}

#' Run chains in the core
#' @param job List from `new_job()`, with `plans` unless each chain is to run
#'   its own pilot.
#' @param stream Number: the first chain's random stream; the rest follow it.
#' @param count,threads Integers.
#' @param meanwhile A function to call while other threads draw, or NULL.
#' @param output String: the form in which `build_output()` wants the edges; or
#'   NULL for no graphs.
#' @param entries Integer vector or NULL: built-in statistics, from 0.
#' @return A list. `own` has a row for each chain, with the `own_columns`, and
#'   `values` the statistics. `draws` has, for each chain, `edges`, `counts`,
#'   `trace`, `weights` and `plans`. If the job has a `tally`, the statistics
#'   are in its `sums` instead.
#' @noRd
run_batch <- function(job, stream = 0, count = 1, threads = 1, meanwhile = NULL,
                      progress = NULL, output = "edgelist", entries = NULL) {
  batch <- call_core(
    "draw",
    stream = stream, count = count, threads = threads, meanwhile = meanwhile,
    graphs = !is.null(output), flat = identical(output, "igraph"),
    statistics = entries, progress = progress, .more = job
  )
  own <- seq_along(own_columns)
  batch$own <- batch$values[, own, drop = FALSE]
  dimnames(batch$own) <- list(NULL, own_columns)
  batch$values <- batch$values[, -own, drop = FALSE]
  batch
}

# The swaps kept (NA for an exact pairing) and asked for, the correlations of
# the strengths by sign, and the number of edges.
own_columns <- c("swaps", "target", "fit", "negative_fit", "edges")

#' The `draws` of `run_batch()`
#' @noRd
run_chains <- function(...) run_batch(...)$draws
