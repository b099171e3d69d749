#' Do the degrees alone explain a property of a network?
#'
#' @description
#' Is your network more clustered, say, than you would expect from how many
#' partners each vertex has? `null_test()` measures something on your network,
#' and on many random networks in which every vertex has as many partners as in
#' yours. These are the *nulls*. If your value is rare among them, the degrees
#' alone do not explain it.
#'
#' ```
#' karate <- igraph::make_graph("Zachary")
#' null_test(karate, "mean_distance")
#' #>               observed null mean null sd 2.5% 97.5%    z     p
#' #> mean_distance     2.41      2.25  0.0475 2.18  2.36 3.28 0.016
#' ```
#'
#' Two members of this karate club are on average 2.41 steps apart. In the nulls
#' the average is 2.25, and 95% of them lie between 2.18 and 2.36. The club is
#' 3.28 standard deviations above that mean (`z`), and `p` is small. So it is
#' more spread out than its degrees explain. The nulls are random, so call
#' [set.seed()] first if you want the same figures each time.
#'
#' @details
#' The nulls are of your network's kind: undirected, directed or two-mode. By
#' default they are connected if it is, and have no weights. Use `model` to
#' change that, or to keep more than the degrees.
#'
#' Your network is measured in the same form as the nulls. Loops are dropped,
#' repeated edges are merged, and the edges are sorted. Vertex and graph
#' attributes stay. Edge attributes go, except for weights that the model keeps.
#'
#' @section How the nulls are drawn:
#' A *swap* takes two edges, a–b and c–d, and turns them into a–d and c–b, which
#' leaves every degree as it was. Many swaps in a row make a random network.
#'
#' To save time, one run of swaps gives up to 32 nulls, `thin` swaps per edge
#' apart. Such a run is an *arm*. All arms start from one graph, the *root*, and
#' their first nulls are `swaps_per_edge` away from it. Your network is given a
#' random place on an arm, and the swaps spread out from there. That makes the
#' p-value valid however few swaps are made (Besag and Clifford 1989; Howes
#' 2023). `vignette("uniformity")` has a picture. Some nulls can be drawn with
#' no swaps at all, and then there are no arms.
#'
#' Too few swaps do make a real effect harder to find, and the null mean, the
#' interval and z unreliable. So every test checks whether its nulls are too
#' much alike. It prints their *effective number*: how many independent nulls
#' would give as precise a mean. If that is clearly below half of `nsim`, a
#' warning of class `degnull_warning_not_mixed` says which `thin` and
#' `swaps_per_edge` to use. The check needs about 100 nulls to see much.
#'
#' @section P-values:
#' With N nulls, p = (r + 1) / (N + 1), so 999 nulls give no p below 0.001.
#' * For `"greater"`, r counts the nulls at or above the observed value. So p is
#'   small if your value is high.
#' * For `"less"`, r counts the nulls at or below it.
#' * For `"two.sided"`, p is twice the smaller of those two, and at most 1.
#'
#' Two values count as equal if they differ by less than 1e-10 of the observed
#' value plus 1e-13 of the largest. Nulls whose value is `NA` are left out of N.
#'
#' @section Many statistics at once:
#' If you test dozens of values, some will have a small `p_value` by chance.
#' Read `p_adjusted` instead. If the model explains everything, the chance that
#' any adjusted p is 0.05 or less is at most 0.05. `p_global` is the smallest of
#' them, and tests whether anything at all differs from the nulls.
#'
#' The adjustment is Westfall and Young's step-down method, on the same nulls.
#' Each value is turned into a score, by the mean and standard deviation of the
#' nulls and your network together. That score is compared with the most extreme
#' score of each null, among the values that are no more extreme than itself.
#' Whole numbers have 1 added to their variance, so that a count that is nearly
#' always 0 does not outweigh the others. An `NA`, or a value that never varies,
#' is never the most extreme. `p_adjusted` is never below `p_value`, and equals
#' it if only one value varies.
#'
#' @inheritParams sample_ensemble
#' @param graph Your network: an igraph object, a matrix, a table of edges or
#'   another form in [degnull-input].
#' @param statistic What to measure. The names of [built-in
#'   statistics][network_statistics] are much the fastest, along with
#'   [assortativity_by()] and [overlap_with()]. You can also give a function of
#'   one graph. It must return a number, or a named numeric vector that always
#'   has the same length and names. A list can mix both, and its names label the
#'   results.
#' @param nsim Whole number: how many nulls to draw.
#' @param alternative String: `"greater"` asks whether your value is higher than
#'   in the nulls, `"less"` whether it is lower, and `"two.sided"` either.
#' @param swaps_per_edge Number: how thoroughly the network is shuffled to make
#'   the nulls. Keep the default unless a warning asks for more.
#' @param output String: the form in which your function gets each network,
#'   `"igraph"`, `"edgelist"` or `"matrix"`.
#' @param level Number: the share of the nulls that the interval holds.
#' @param method,control How the swaps are made; see [sample_connected()]. The
#'   defaults suit almost every network.
#' @param thin Number: the swaps per edge between one null and the next. Keep
#'   `NULL` unless a warning asks for more. For m edges it means (ln m) / 4 and
#'   at least 2, or 4.5 [trades][degnull] for each vertex; and twice that with
#'   [overlap_with()]. It grows when `swaps_per_edge` is above 10, and never
#'   exceeds it.
#' @inheritSection sample_ensemble Threads and clusters
#' @return A list of class `degnull_test`, which you can [print, plot or turn
#'   into a data frame][plot.degnull_test]. `null` is a matrix of the null
#'   values, with a row for each null. These vectors have an element for each
#'   value of the statistic:
#' * `observed`: the value in your network.
#' * `null_mean`, `null_sd`, and the central interval from `lower` to `upper`.
#' * `z`: the observed value minus the null mean, in standard deviations.
#' * `p_value` and `p_adjusted`. `p_global` is a single number.
#' * `ess`: the effective number of nulls. It is `NA` for a value that never
#'   varies, and with fewer than 8 nulls.
#' * `missing`: the number of nulls whose value was `NA`.
#' * `note` (character): why z or p is `NA`, or else `""`.
#'
#' Other fields record the test: `nsim`, `alternative`, `level`, `model`,
#' `swaps_per_edge`, `thin`, `arms` and `method`; the network's `vertices`,
#' `edges`, `kind` and, with two modes, `rows`; the `built_ins` that ran; and
#' the `version` of degnull.
#'
#' These say how far to trust it:
#' * `exact` (logical) is `FALSE` if the p-values are approximate, because the
#'   model keeps strengths, or communities found in the same network.
#' * `strength_correlation` is the mean correlation between the nulls' strengths
#'   and yours, if the model keeps them. With signs there is also
#'   `negative_strength_correlation`.
#' * `null_edges` is the mean number of edges in a null. It differs from `edges`
#'   only under `weights = "counts"`.
#' * `moved` is about the share of your edges that a null lacks, if the model
#'   keeps more than degrees and connectivity. Below a tenth there is a warning.
#' * `not_mixed` is `NULL`, or holds the warning about `ess`, with its advice as
#'   `thin` and `swaps_per_edge`.
#' * `shortfall` is `NULL`, unless an arm ran out of attempts or made under a
#'   quarter of its swaps. It then holds the warning's `message`, and the number
#'   of `nulls` affected.
#'
#' The rest count the swaps. The rows of `null` are in the order of the arms,
#' and `chain_swaps` has the swaps between each null and the graph before it
#' (`NA` for an exact pairing). `swaps` is their mean, and `swaps_asked` the
#' mean that was aimed at. `hub_swaps` counts those between your network's arm
#' and the root. Where trades or splits take the place of swaps, `steps` says
#' what `swaps_per_edge` came to: the trades for each vertex, or the splits.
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
