#' Draw many graphs, or a statistic of each
#'
#' Tunes one chain from the degrees, and runs `nsim` independent copies of it.
#' From a graph, each copy starts at that graph, as in [rewire_connected()].
#' From degrees, each starts where the pilot ended.
#'
#' @section Threads and clusters:
#' `threads` runs chains side by side in this process; the statistic still runs
#' on one. A forked process, as in [parallel::mclapply()], and a build without
#' OpenMP use one thread.
#'
#' `future = TRUE` spreads both draws and statistics over the current
#' [future::plan()]. Each worker needs degnull installed. On a cluster with a
#' scheduler, use a plan from the future.batchtools package:
#'
#' ```
#' future::plan(
#'   future.batchtools::batchtools_slurm,
#'   template = "slurm.tmpl", workers = 50
#' )
#' test <- null_test(g, my_statistic, nsim = 99999, future = TRUE)
#' ```
#'
#' One seed gives the same result under every thread count and plan, even for a
#' statistic that uses random numbers, as each draw has its own stream.
#'
#' @param x Degrees, or a simple connected graph, in any form of
#'   [degnull-input].
#' @param nsim Whole number of draws.
#' @param statistic `NULL`, or a function of one graph that gives a number or a
#'   numeric vector, always of the same length and names. Each graph is then
#'   dropped after use.
#' @param output String: `"igraph"` or `"edgelist"`, the form of each graph,
#'   whether returned or passed to `statistic`.
#' @param threads Whole number of threads.
#' @param future Logical: use the current future plan?
#' @inheritParams sample_connected
#' @return A list of `nsim` graphs, each with its [shuffle_report()]; or, with
#'   `statistic`, a numeric matrix with a row for each draw.
#' @seealso [null_test()], which also gives a valid p-value.
#' @export
#' @examples
#' set.seed(1)
#' graphs <- sample_ensemble(c(3, 2, 2, 2, 1), nsim = 3)
#' graphs[[1]]
#'
#' karate <- igraph::make_graph("Zachary")
#' summary(sample_ensemble(karate, 200, statistic = igraph::transitivity))
sample_ensemble <- function(x, nsim, statistic = NULL, swaps_per_edge = 10,
                            output = "igraph", threads = 1, future = FALSE,
                            method = "auto", control = list(), ...) {
  check_call(...)
  nsim <- check_count(nsim, "nsim")
  if (!is.null(statistic)) {
    check_statistic(statistic)
  }
  network <- as_degrees_or_network(x, "x", substitute(x))
  kept <- if (is.null(statistic)) nsim else 0
  study <- new_study(network, nsim, kept, output, threads, future)
  job <- new_job(network, swaps_per_edge, method, control)
  warn_of_losses(network)
  study$job <- tune(job)
  run_study(study, nsim, statistic, first_stream())$values
}
