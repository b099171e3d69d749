#' Draw many graphs, or a statistic of each
#'
#' What do many random graphs with these degrees look like? `sample_ensemble()`
#' makes `nsim` independent draws, and returns them, measures them or writes
#' them to files.
#'
#' Where [sample_connected()] would draw exactly, so does this. Otherwise it
#' tunes one chain from the degrees, and runs `nsim` copies of it. From degrees,
#' each copy starts where the pilot ended. From a graph, each starts at that
#' graph, as in [rewire_connected()]; giving `swaps_per_edge` with a graph asks
#' for such chains in any case.
#'
#' @section Threads and clusters:
#' `threads` runs chains and built-in statistics side by side in this process,
#' up to the processors that it may use; an R function still runs on one. A
#' forked process, as in [parallel::mclapply()], uses one thread, and the
#' environment variable `OMP_THREAD_LIMIT` is a limit too.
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
#' statistic that uses random numbers, as each draw has its own stream. Workers
#' get the global variables, global S3 methods and attached packages that the
#' statistic's code names; what it changes there does not come back.
#'
#' @param x A graph or degrees, in any form of [degnull-input].
#' @param nsim Whole number of draws.
#' @param statistic `NULL`, or a statistic as for [null_test()]. Each graph is
#'   then dropped after use.
#' @param output String: `"igraph"`, `"edgelist"` or `"matrix"`, the form of
#'   each graph, whether returned or passed to a function.
#' @param model A result of [null_model()].
#' @param threads Whole number of threads.
#' @param future Logical: use the current future plan?
#' @param file `NULL`, or a string such as `"null-%03d.csv"`, in which `%d` or
#'   `%03d` stands for the draw's number. Each graph is written as it is made,
#'   by [write_network()], and is not kept in memory. Workers of a future plan
#'   must see the same folder.
#' @param overwrite Logical: replace files that exist? If not, one that exists
#'   is an error before any is written.
#' @inheritParams sample_connected
#' @return A list of `nsim` graphs, each with its [shuffle_report()]; or, with
#'   `statistic`, a numeric matrix with a row for each draw; or, with `file`,
#'   the paths, invisibly.
#' @seealso [null_test()], which also gives a valid p-value.
#' @export
#' @examples
#' set.seed(1)
#' graphs <- sample_ensemble(c(3, 2, 2, 2, 1), nsim = 3)
#' graphs[[1]]
#'
#' karate <- igraph::make_graph("Zachary")
#' summary(sample_ensemble(karate, 200, statistic = "transitivity"))
#'
#' degrees <- sample_degrees(100, "poisson", mean_degree = 3)
#' pattern <- paste0(tempfile(), "-%03d.csv")
#' basename(sample_ensemble(degrees, 3, file = pattern))
sample_ensemble <- function(x, nsim, statistic = NULL, swaps_per_edge = NULL,
                            output = "igraph", threads = 1, future = FALSE,
                            method = "auto", control = list(),
                            model = null_model(), ..., file = NULL,
                            overwrite = FALSE) {
  check_call(...)
  design <- new_design(environment())
  if (!is.null(statistic)) {
    check_statistic(statistic)
  }
  check_flag(overwrite, "overwrite")
  if (!is.null(file)) {
    if (!is.null(statistic)) {
      abort(
        "argument", "`file` saves the graphs, and `statistic` drops them. ",
        "Give one of the two.",
        data = list(argument = "file")
      )
    }
    design$paths <- paths_of_draws(file, design$nsim, overwrite)
    design$output <- "edgelist"
  }
  fit <- as_fit(x, "x", substitute(x), model, degrees = TRUE)
  statistics <- if (!is.null(statistic)) as_statistics(statistic, fit)
  study <- new_study(fit, "ensemble", statistics, design)
  study$moved <- check_freedom(study$job)
  study$job <- tune(study$job)
  study$like <- measure_built_ins(statistics, study$job)
  study$stream <- first_stream()
  if (is.null(file)) {
    return(run_study(study)$values)
  }
  study$write <- draw_writer(fit$network, study$job, design$paths)
  invisible(unlist(run_study(study)$values))
}
