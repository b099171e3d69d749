#' Do the degrees alone explain a property of a network?
#'
#' Compares a statistic of your graph with its values on random simple connected
#' graphs that have the same degrees.
#'
#' The nulls come from Besag and Clifford's parallel method: one chain runs from
#' your graph to a hub, and `nsim` independent chains of the same length run
#' from the hub. Under the null hypothesis your graph and the nulls are then
#' exchangeable, so the p-value holds its level even if the chains are too short
#' to mix. Short chains cost power, and make the null mean, interval and z
#' unreliable; [mixing_trace()] checks the length.
#'
#' The observed value is computed on the same form as the nulls: vertex and
#' graph attributes kept, edge attributes dropped, edges sorted.
#'
#' @section P-values:
#' With N null values, p = (r + 1) / (N + 1), where r counts
#' * for `"greater"`, the nulls at or above the observed value: p is small if
#'   your graph's value is high;
#' * for `"less"`, the nulls at or below it.
#'
#' For `"two.sided"`, p is twice the smaller of these, and at most 1. Values
#' are tied if they differ by less than 1e-10 of the observed value plus 1e-13
#' of the largest. Nulls that are `NA` are left out of N, and counted.
#'
#' @section Many statistics at once:
#' `p_value` holds for each value alone, and among dozens some will be small by
#' chance. `p_adjusted` holds for all together: under the null, the chance that
#' any is at most 0.05 is at most 0.05. `p_global`, the least of them, tests
#' whether anything differs from the nulls.
#'
#' They come from Westfall and Young's single-step method, over the same draws.
#' Each value is standardized with the observed graph pooled in, and compared
#' with the most extreme standardized value of each null. An `NA`, or a value
#' that never varies, is never the most extreme. `p_adjusted` is never below
#' `p_value`, and equals it if only one value varies.
#'
#' @inheritParams sample_ensemble
#' @inheritParams rewire_connected
#' @param statistic A function of one graph that gives a number or a named
#'   numeric vector, always of the same length and names.
#' @param nsim Whole number of nulls.
#' @param alternative String: `"two.sided"`, `"greater"` or `"less"`.
#' @param output String: `"igraph"` or `"edgelist"`, what `statistic` receives.
#' @param level Number: the share of the nulls that the interval holds.
#' @inheritSection sample_ensemble Threads and clusters
#' @return A list of class `degnull_test`, with [methods][plot.degnull_test].
#'   `null` is a matrix with a row for each null. These vectors have an element
#'   for each value of the statistic:
#' * `observed`, `p_value`, `p_adjusted` (`p_global` is one number);
#' * `null_mean`, `null_sd`, and the central interval `lower`, `upper`;
#' * `z`: the observed value less the null mean, in null standard deviations;
#' * `missing`: the number of nulls that were `NA`;
#' * `note` (character): why z or p is `NA`, or `""`.
#'
#' `nsim`, `alternative`, `level`, `swaps_per_edge`, `method`, `swaps` (the mean
#' kept in a chain), `vertices` and `edges` record the design.
#' @references Besag, J. and Clifford, P. (1989). Generalized Monte Carlo
#'   significance tests. *Biometrika*, 76(4), 633–642.
#'   \doi{10.1093/biomet/76.4.633}
#' @seealso [small_world()] and [rich_club()], two ready-made tests.
#' @export
#' @examples
#' set.seed(1)
#' karate <- igraph::make_graph("Zachary")
#' test <- null_test(karate, function(x) {
#'   c(
#'     clustering = igraph::transitivity(x),
#'     distance = igraph::mean_distance(x)
#'   )
#' })
#' test
#' plot(test)
#' as.data.frame(test)
null_test <- function(graph, statistic, nsim = 999, alternative = "two.sided",
                      swaps_per_edge = 10, threads = 1, future = FALSE,
                      output = "igraph", level = 0.95, method = "auto",
                      control = list(), ...) {
  check_call(...)
  check_statistic(statistic)
  network <- as_network(graph, symbol = substitute(graph))
  run_test(
    network, statistic, nsim, alternative, swaps_per_edge, threads, future,
    output, level, method, control
  )
}

#' `null_test()`, for a graph that is already converted
#' @param network List from `as_network()`.
#' @noRd
run_test <- function(network, statistic, nsim, alternative, swaps_per_edge,
                     threads, future, output, level, method = "auto",
                     control = list()) {
  nsim <- check_count(nsim, "nsim")
  alternative <- check_choice(
    alternative, "alternative", c("two.sided", "greater", "less")
  )
  level <- check_level(level)
  study <- new_study(network, nsim, 0, output, threads, future)
  job <- new_job(network, swaps_per_edge, method, control)
  warn_of_losses(network)
  # An exact draw is independent of its start, which is exchangeable too.
  job$settings$exact <- TRUE

  stream <- first_stream()
  study$like <- keeping_stream({
    set_stream(stream)
    evaluate(statistic, build_output(network$edges, network, output), 0L)
  })
  job <- tune(job)
  job$edges <- with_progress("Finding the hub", function(progress) {
    run_chains(job, progress = progress)[[1]]$edges
  })
  study$job <- job
  draws <- run_study(study, nsim, statistic, stream)

  test <- c(
    list(observed = study$like, null = draws$values),
    compare(study$like, draws$values, alternative, level),
    list(
      nsim = nsim, alternative = alternative, level = level,
      swaps_per_edge = swaps_per_edge,
      method = all_methods[job$plan$method + 1], swaps = draws$swaps,
      vertices = network$n, edges = network$m
    )
  )
  warn_if_missing(test)
  structure(with_adjustment(test), class = "degnull_test")
}

warn_if_missing <- function(test) {
  labels <- statistic_labels(test$observed)
  places <- c(
    sprintf("%s on the observed graph", labels[is.na(test$observed)]),
    sprintf("%s on %d of %d nulls", labels, test$missing, test$nsim)[
      test$missing > 0
    ]
  )
  if (length(places) > 0) {
    warn(
      "missing", "`statistic` gave NA: ", format_some(places), ". Each test ",
      "compares only the graphs on which its value is defined."
    )
  }
}
