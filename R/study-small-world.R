#' Is a network a small world, given its degrees?
#'
#' A [null_test()] of clustering C (global transitivity) and path length L (mean
#' distance). Humphries and Gurney's index is
#' \eqn{\sigma = (C / C_0) / (L / L_0)}, where \eqn{C_0} and \eqn{L_0} are the
#' null means. Above 1, clustering exceeds its null by more than path length
#' does. Their nulls are Erdős–Rényi graphs; these keep the degrees.
#'
#' @inheritParams null_test
#' @return A [null_test()] result for `clustering` and `distance`, two-sided, of
#'   class `degnull_small_world`. It also holds `clustering_ratio`,
#'   `distance_ratio` and `sigma` (numbers). `sigma` is `NA` if no null has a
#'   triangle. [plot()][plot.degnull_test] and `as.data.frame()` work as for any
#'   test.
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
                        future = FALSE, level = 0.95, ...) {
  check_call(...)
  test <- run_test(
    as_network(graph, symbol = substitute(graph)), small_world_statistic, nsim,
    "two.sided", swaps_per_edge, threads, future, "igraph", level
  )
  ratio <- ratio_to_null(test$observed, test$null_mean)
  test$clustering_ratio <- ratio[["clustering"]]
  test$distance_ratio <- ratio[["distance"]]
  test$sigma <- test$clustering_ratio / test$distance_ratio
  class(test) <- c("degnull_small_world", class(test))
  test
}

small_world_statistic <- function(x) {
  c(clustering = igraph::transitivity(x), distance = igraph::mean_distance(x))
}

ratio_to_null <- function(value, null_mean) {
  value / ifelse(null_mean > 0, null_mean, NA_real_)
}

#' @export
print.degnull_small_world <- function(x, digits = 3, ...) {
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
    sep = ""
  )
  invisible(x)
}
