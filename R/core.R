#' Call an entry point of src/ffi.c
#' @param .entry String: the entry point.
#' @param ... Its arguments, by name.
#' @param progress A function of the share done, the label of a bar, or NULL.
#' @param .more Named list of further arguments.
#' @noRd
call_core <- function(.entry, ..., progress = NULL, .more = NULL) {
  request <- c(.more, list(
    ...,
    simd = check_flag(getOption("degnull.simd", TRUE), "options(degnull.simd)"),
    failing_request = the$failing_request
  ))
  run <- function(f) .Call(ffi_call, .entry, c(request, list(progress = f)))
  if (is.character(progress)) with_progress(progress, run) else run(progress)
}

# The tests change these to make one allocation fail, or every thread.
the <- list2env(list(failing_request = 0, thread_stack = 2^23))

#' A seed for the core's generator, from R's stream
#' @return Two integers.
#' @noRd
new_seed <- function() {
  as.integer(stats::runif(2) * .Machine$integer.max)
}

#' Make draws in the core
#' @param job List from `new_job()`, with `plans` unless each chain is to run
#'   its own pilot. It may have `legs` as from `new_legs()`, and a `root`: the
#'   same job with another start. With `last_only` no other graph is wanted.
#' @param numbers Numeric vector: the draws, each with its own random stream.
#' @param threads Integer.
#' @param output String: the form in which `build_output()` wants the edges; or
#'   NULL for no graphs.
#' @param measure Logical: compute the job's statistics?
#' @param receive NULL, or a function that takes the graphs as they come, in any
#'   order. It gets a position in `numbers`, the draw and its record. It gives
#'   values to tally, if any; or NULL, to want no draw from that one on.
#' @return A list. `records` has a row for each chain, with its `swaps` kept (NA
#'   for an exact pairing) and their `target`, its correlations of strengths and
#'   its `edges`. `values` has the statistics; or `sums` their tally, and
#'   `values` its `watched` rows. Without `receive`, `draws` has for each
#'   `edges`, `weights`, `report`, `trace`, `plans` and `chainless`.
#' @noRd
run_batch <- function(job, numbers = 0, threads = 1, progress = NULL,
                      output = "edgelist", measure = FALSE, receive = NULL) {
  if (!measure) {
    job[c("statistics", "tally")] <- NULL
  }
  batch <- call_core(
    "draw",
    numbers = as.double(numbers), threads = threads, receive = receive,
    stack = the$thread_stack, graphs = !is.null(output),
    flat = identical(output, "igraph"), progress = progress, .more = job
  )
  if (batch$short_of_threads) {
    warn_of_threads()
  }
  batch
}
