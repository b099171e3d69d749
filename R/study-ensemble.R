#' Draw many graphs, or a statistic of each
#'
#' @description
#' Do you need many random networks with the same degrees, for a simulation or
#' for a test of your own? `sample_ensemble()` makes `nsim` independent draws,
#' faster than a loop over [sample_null()]. It returns them as a list, measures
#' each one, or writes each to a file.
#'
#' ```
#' karate <- igraph::make_graph("Zachary")
#' values <- sample_ensemble(karate, 200, statistic = "transitivity")
#' round(quantile(values, c(0.025, 0.5, 0.975)), 2)
#' #>  2.5%   50% 97.5%
#' #>  0.17  0.22  0.27
#' ```
#'
#' `values` has a row for each random network. So networks with the degrees of
#' this karate club mostly have a transitivity between 0.17 and 0.27. For a
#' p-value, use [null_test()]. `vignette("simulation")` has a whole study.
#'
#' @details
#' Where [sample_connected()] would draw exactly, so does this. Otherwise each
#' draw comes from its own run of swaps, a *chain*. The chains' settings are
#' chosen once, in a trial run. If you give degrees, each chain starts where
#' that trial ended. If you give a network, each starts at that network, as in
#' [rewire_connected()]. Giving both a network and `swaps_per_edge` asks for
#' such chains even where an exact draw is possible.
#'
#' @section Threads and clusters:
#' To use several processors of your computer, set `threads`. That speeds up the
#' drawing and the built-in statistics, but a function of your own still runs on
#' one. No more threads are used than there are processors, or than the
#' environment variable `OMP_THREAD_LIMIT` allows. Inside
#' [parallel::mclapply()] or another forked process, only one is used.
#'
#' If your own function is the slow part, or you have a cluster, set
#' `future = TRUE`. The work is then spread over the R processes, or *workers*,
#' of the current [future::plan()]. Each needs degnull installed. On a cluster
#' with a scheduler, use a plan from the future.batchtools package:
#'
#' ```
#' future::plan(
#'   future.batchtools::batchtools_slurm,
#'   template = "slurm.tmpl", workers = 50
#' )
#' test <- null_test(g, my_statistic, nsim = 99999, future = TRUE)
#' ```
#'
#' One seed gives the same result with any number of threads or workers, even if
#' your function uses random numbers. Workers get the global variables, global
#' S3 methods and attached packages that your function names. Anything that it
#' changes there does not come back.
#'
#' @param x Your network, or just its degrees, in any form of [degnull-input].
#' @param nsim Whole number: how many networks to draw.
#' @param statistic `NULL`, or a statistic as for [null_test()]. Each graph is
#'   then dropped after use.
#' @param output String: `"igraph"`, `"edgelist"` or `"matrix"`, the form of
#'   each graph, whether returned or passed to a function.
#' @param model What the random networks keep: a result of [null_model()].
#' @param threads Whole number: how many processors to use.
#' @param future Logical: spread the work over the current [future::plan()]?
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
