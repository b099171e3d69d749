#' Call an entry point of src/ffi.c
#' @param .entry String: the entry point.
#' @param ... Its arguments, by name.
#' @param progress A function of the share done, or NULL.
#' @noRd
call_core <- function(.entry, ..., progress = NULL) {
  .Call(ffi_call, .entry, list(
    ...,
    progress = progress,
    simd = check_flag(getOption("degnull.simd", TRUE), "options(degnull.simd)"),
    failing_request = the$failing_request
  ))
}

# `failing_request` lets the tests make one allocation fail.
the <- list2env(list(failing_request = 0))

#' A seed for the core's generator, from R's stream
#' @return Two integers.
#' @noRd
new_seed <- function() {
  sample.int(.Machine$integer.max, 2, replace = TRUE)
}

#' Run chains in the core
#' @param job List: `settings`, `seed`, `n`, either `degrees` or `edges`, and
#'   `plan` unless each chain is to run its own pilot.
#' @param stream Number: the first chain's random stream; the rest follow it.
#' @param count,threads Integers.
#' @param meanwhile A function to call while other threads draw, or NULL.
#' @param output String: the form in which `build_output()` wants the edges.
#' @return A list with, for each chain, `edges`, `counts` and `trace`.
#' @noRd
run_chains <- function(job, stream = 0, count = 1, threads = 1,
                       meanwhile = NULL, progress = NULL, output = "edgelist") {
  call_core(
    "draw",
    settings = job$settings, seed = job$seed, n = job$n, degrees = job$degrees,
    edges = job$edges, plan = job$plan, stream = stream, count = count,
    threads = threads, meanwhile = meanwhile, progress = progress,
    flat = output == "igraph"
  )
}

#' Warn if the budget cut a chain short
#' @param counts Named numbers, from `run_chains()`.
#' @param swaps Number: the swaps kept in a draw, or their mean.
#' @noRd
warn_if_short <- function(counts, swaps = counts[["swaps"]]) {
  if (counts[["over_budget"]] == 1 && swaps < counts[["target"]]) {
    warn(
      "budget", "The budget of attempts ran out: ", format_count(swaps),
      " of the ", format_count(counts[["target"]]), " swaps asked for were ",
      "made, so the result may be far from uniform. Raise ",
      "`control = list(max_attempts = )`, or leave `method` and the rest of ",
      "`control` at their defaults.",
      data = list(swaps = swaps, target = counts[["target"]])
    )
  }
}
