#' Do the degrees alone explain a property of a network?
#'
#' Compares a statistic of your graph with its values on random simple graphs of
#' its kind that have the same degrees, and keep what `model` adds.
#'
#' The nulls are made by swapping edges, starting from your graph. They are laid
#' out so that the p-value is valid however few swaps are made (Besag and
#' Clifford 1989). Too few swaps do cost power, and make the null mean, interval
#' and z unreliable. So every test checks its own nulls, and warns if they are
#' too much alike.
#'
#' The observed value is computed on the same form as the nulls: loops dropped,
#' repeated edges merged, edges sorted, vertex and graph attributes kept, and no
#' edge attribute but the weights of a model that keeps them.
#'
#' @section How the nulls are drawn:
#' The nulls lie on arms of up to 32, which all leave one root. The first null
#' of an arm is `swaps_per_edge` from the root, and the others follow `thin`
#' apart. Your graph takes a random place among them. Where nulls can be drawn
#' exactly, with no swaps, there are no arms. `vignette("uniformity")` has a
#' picture.
#'
#' `ess` is the effective number of nulls: how many independent ones would give
#' as precise a null mean. If it is clearly below half of `nsim`, a warning of
#' class `degnull_warning_not_mixed` says which `thin` and `swaps_per_edge` to
#' use. The check needs about 100 nulls to see much. `ess` is `NA` for a value
#' that never varies, and with fewer than 8 nulls.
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
#' They come from Westfall and Young's step-down method, over the same draws.
#' Each value is standardized with the observed graph pooled in, and compared
#' with each null's most extreme score among the values that are no more extreme
#' than itself. Whole numbers have 1 added to their variance, so that a count
#' that is nearly always 0 does not outweigh the others. An `NA`, or a value
#' that never varies, is never the most extreme. `p_adjusted` is never below
#' `p_value`, and equals it if only one value varies.
#'
#' @inheritParams sample_ensemble
#' @param graph A graph in any form of [degnull-input].
#' @param statistic Names of [built-in statistics][network_statistics], which
#'   are much the fastest, as are [assortativity_by()] and [overlap_with()]; or
#'   a function of one graph that gives a number or a
#'   named numeric vector, always of the same length and names; or a list of
#'   both. Names given to the list or the vector label the results.
#' @param nsim Whole number of nulls.
#' @param alternative String: `"two.sided"`, `"greater"` or `"less"`.
#' @param output String: `"igraph"`, `"edgelist"` or `"matrix"`, what a
#'   function receives.
#' @param level Number: the share of the nulls that the interval holds.
#' @param thin Number of swaps per edge between neighbouring nulls. `NULL` is
#'   (ln m) / 4 for m edges and at least 2, or 4.5 trades for each vertex; twice
#'   that with [overlap_with()]. It grows with `swaps_per_edge` above 10, and
#'   never exceeds it.
#' @inheritSection sample_ensemble Threads and clusters
#' @return A list of class `degnull_test`, with [methods][plot.degnull_test].
#'   `null` is a matrix with a row for each null. These vectors have an element
#'   for each value of the statistic:
#' * `observed`, `p_value`, `p_adjusted` (`p_global` is one number);
#' * `null_mean`, `null_sd`, and the central interval `lower`, `upper`;
#' * `z`: the observed value less the null mean, in null standard deviations;
#' * `ess`: the effective number of nulls;
#' * `missing`: the number of nulls that were `NA`;
#' * `note` (character): why z or p is `NA`, or `""`.
#'
#' `nsim`, `alternative`, `level`, `swaps_per_edge`, `thin`, `arms`, `method`,
#' `vertices`, `edges`, `kind`, `rows` (of two modes) and `model` record the
#' design. `exact` is `FALSE` if the groups are communities, or if the model
#' keeps strengths, whose mean correlation with the observed ones is
#' `strength_correlation` (with signs, beside `negative_strength_correlation`).
#' `null_edges` is the nulls' mean number of edges, which only counts leave
#' free. If the model keeps more than degrees and connectivity, `moved` is about
#' the share of the edges that a null lacks; below a tenth there is a warning.
#'
#' `built_ins` names the built-in statistics that ran, and `version` the degnull
#' that ran them.
#'
#' The rows of `null` are in the order of the arms. `chain_swaps` has, for each
#' null, the swaps kept since the graph before it (`NA` for an exact pairing).
#' `swaps` is their mean, and `swaps_asked` the mean that was aimed at.
#' Where trades or splits stand in for swaps, `steps` has the trades for each
#' vertex, or the splits, that `swaps_per_edge` came to.
#' `hub_swaps` counts those between your graph's arm and the root. If an arm
#' kept under a quarter of its aim, or ran out of attempts, there is a warning;
#' `shortfall` then holds its `message` and the number of `nulls` affected.
#' Likewise `not_mixed` holds the warning about `ess`, with its advice as `thin`
#' and `swaps_per_edge`. Both are otherwise `NULL`.
#' @references Besag, J. and Clifford, P. (1989). Generalized Monte Carlo
#'   significance tests. *Biometrika*, 76(4), 633–642.
#'   \doi{10.1093/biomet/76.4.633}
#'
#'   Howes, M. (2023). Markov chain Monte Carlo significance tests.
#'   \doi{10.48550/arXiv.2310.04924}
#' @seealso [methods_text()] for a paper; [test_each()] for many networks;
#'   [small_world()], [rich_club()], [motif_test()],
#'   [nestedness_test()] and [modularity_test()], which are ready-made tests;
#'   [pair_test()] for where a network is unusual.
#' @export
#' @examples
#' set.seed(1)
#' karate <- igraph::make_graph("Zachary")
#' test <- null_test(karate, list("transitivity", radius = igraph::radius))
#' test
#' plot(test)
#' as.data.frame(test)
null_test <- function(graph, statistic, nsim = 999, alternative = "two.sided",
                      swaps_per_edge = 10, threads = 1, future = FALSE,
                      output = "igraph", level = 0.95, method = "auto",
                      control = list(), model = null_model(), ...,
                      thin = NULL) {
  check_call(...)
  check_statistic(statistic)
  design <- new_design(environment())
  fit <- as_fit(graph, "graph", substitute(graph), model)
  test <- run_test(fit, as_statistics(statistic, fit), design)
  new_result(test, "degnull_test")
}

#' The fields of `null_test()`
#' @inheritParams new_study
#' @param relabel A function from the values' names to new ones, with NA for
#'   those that are not to be tested.
#' @noRd
run_test <- function(fit, statistics, design, relabel = NULL) {
  study <- begin_test(fit, statistics, design)
  check_values_size(study$like, design$nsim)
  study$model$groups_found <- study$model$groups_found ||
    any(unlist(lapply(statistics$definitions, `[[`, "found")))
  study <- on_arms(study)
  run <- run_study(study)
  observed <- join_values(statistics, study$like)
  test <- list(observed = observed, null = run$values)
  if (!is.null(relabel)) {
    labels <- relabel(names(observed))
    names(test$observed) <- colnames(test$null) <- labels
    test$observed <- test$observed[!is.na(labels)]
    test$null <- test$null[, !is.na(labels), drop = FALSE]
  }
  test <- c(
    test, compare(test$observed, test$null, design$alternative, design$level),
    design["level"], run$fields,
    check_mixing(test$null, test$observed, study$legs, run$fields)
  )
  test$definitions <- statistics$definitions
  warn_if_missing(test)
  c(test, adjusted(test))
}

check_values_size <- function(values, nsim) {
  width <- sum(lengths(values))
  if (width == 0) {
    abort(
      "graph", "The graph has too few edges for `statistic` to have a value."
    )
  }
  check_memory(
    32 * width * nsim, counted(width * nsim, "null value"), "lower `nsim`, or "
  )
}

#' Stop a ready-made study that is not for two modes
#' @param why,instead Strings.
#' @noRd
refuse_two_modes <- function(network, why, instead = NULL) {
  if (network$kind == "two-mode") {
    abort(
      c("kind", "graph"), "`graph` has two modes, so ", why, ". Use ",
      if (!is.null(instead)) paste0("`", instead, "`, or "),
      "nestedness_test(), or null_test() with a statistic such as ",
      "\"mean_distance\"."
    )
  }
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
