#' Is a network a small world, given its degrees?
#'
#' A [null_test()] of clustering C (global transitivity) and path length L (mean
#' distance). Humphries and Gurney's index is
#' \eqn{\sigma = (C / C_0) / (L / L_0)}, where \eqn{C_0} and \eqn{L_0} are the
#' null means. Above 1, clustering exceeds its null by more than path length
#' does. Their nulls are Erdős–Rényi graphs; these keep the degrees.
#'
#' L is over the pairs that have a path, so by default the nulls keep the
#' graph's components. In a directed graph, paths follow the arcs and C ignores
#' their directions; only `connected = "strong"` then gives every null the same
#' pairs. A two-mode graph has no triangles, and is refused.
#'
#' Under a model that keeps weights, C is the mean of Barrat's weighted
#' clustering, and L the weighted distance, with lengths 1 / weight.
#'
#' @inheritParams null_test
#' @return A [null_test()] result for `clustering` and `distance`, two-sided, of
#'   class `degnull_small_world`. It also holds `clustering_ratio`,
#'   `distance_ratio` and `sigma` (numbers). `sigma` is `NA` if no null has a
#'   triangle. `sigma_lower` and `sigma_upper` hold the central `level` of the
#'   values of sigma against single nulls; they are infinite where too many have
#'   no triangle. [plot()][plot.degnull_test] and `as.data.frame()` work as for
#'   any test.
#' @references Humphries, M. D. and Gurney, K. (2008). Network
#'   'small-world-ness': a quantitative method for determining canonical network
#'   equivalence. *PLoS ONE*, 3(4), e0002051. \doi{10.1371/journal.pone.0002051}
#' @export
#' @examples
#' set.seed(1)
#' result <- small_world(igraph::make_graph("Zachary"))
#' result
#' plot(result)
small_world <- function(graph, nsim = 999, swaps_per_edge = 10, threads = 1,
                        future = FALSE, level = 0.95,
                        model = null_model(connected = "components"), ...) {
  check_call(...)
  design <- new_design(environment())
  fit <- as_fit(graph, "graph", substitute(graph), model)
  refuse_two_modes(fit$network, "it has no triangles")
  statistics <- if (fit$model$weights == "drop") {
    c(clustering = "transitivity", distance = "mean_distance")
  } else {
    c(clustering = "weighted_clustering", distance = "weighted_distance")
  }
  test <- run_test(fit, as_statistics(statistics, fit), design)
  new_result(
    c(test, small_world_ratios(test)), c("degnull_small_world", "degnull_test")
  )
}

small_world_ratios <- function(test) {
  ratio <- unname(ratio_to_null(test$observed, test$null_mean))
  each <- (test$observed[[1]] / test$null[, 1]) /
    (test$observed[[2]] / test$null[, 2])
  interval <- stats::quantile(
    each, (1 + c(-1, 1) * test$level) / 2,
    na.rm = TRUE, names = FALSE
  )
  list(
    clustering_ratio = ratio[1], distance_ratio = ratio[2],
    sigma = ratio[1] / ratio[2], sigma_lower = interval[1],
    sigma_upper = interval[2]
  )
}

ratio_to_null <- function(value, null_mean) {
  value / ifelse(null_mean > 0, null_mean, NA_real_)
}

#' @export
print.degnull_small_world <- function(x, digits = 3, ...) {
  x <- upgraded(x)
  NextMethod()
  shown <- signif(c(x$sigma, x$clustering_ratio, x$distance_ratio), digits)
  cat(
    "\nSmall-world sigma: ", shown[1],
    if (is.na(x$sigma)) {
      " (no null has a triangle)"
    } else {
      sprintf(" (clustering ratio %s / distance ratio %s)", shown[2], shown[3])
    },
    "\n",
    if (!is.na(x$sigma)) {
      sprintf(
        "%s%% interval, against single nulls: %s to %s\n", 100 * x$level,
        signif(x$sigma_lower, digits), signif(x$sigma_upper, digits)
      )
    },
    if (x$model$weights != "drop") {
      "Clustering (Barrat's) and distance (lengths 1 / weight) are weighted.\n"
    },
    sep = ""
  )
  invisible(x)
}
