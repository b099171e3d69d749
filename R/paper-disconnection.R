#' How often does a swap disconnect the graph?
#'
#' @description
#' A *swap* exchanges the ends of two edges, and may cut the network in two. How
#' often does that happen? These functions repeat a measurement from Viger and
#' Latapy's paper. You do not need them to draw or to test a network.
#'
#' Most such swaps cut off a small piece, which is quick to notice. An
#' *isolation test* of width K rejects any swap that cuts off K vertices or
#' fewer. `disconnection_probability()` estimates p(K): the share of the swaps
#' that pass this test and still disconnect the graph. With a width of 0 there
#' is no test. `characteristic_width()` estimates \eqn{K_G}, the least K for
#' which p(K) is below one over the number of edges.
#'
#' @details
#' Swaps that would make a loop or a repeated edge are not counted. All widths
#' share one sample of swaps, and none of them is carried out.
#'
#' @inheritParams sample_connected
#' @param graph A simple connected undirected graph in any form of
#'   [degnull-input]. Any modes are ignored.
#' @param width Numeric vector of whole numbers, from 0: the values of K.
#' @param nsim Whole number of swaps to propose, or `NULL` for 50 for each edge
#'   and at least 200,000: enough to tell p(K) from 1 / m.
#' @param level Number: the confidence of the Clopper–Pearson intervals.
#' @return `disconnection_probability()`: a data frame with a row for each width
#'   and the columns `width`, `estimate`, `lower`, `upper` and `swaps`, the
#'   number that passed both tests. If none did, the estimate is 0 and the
#'   interval is from 0 to 1. `characteristic_width()`: an integer.
#' @inherit sample_connected references
#' @export
#' @examples
#' set.seed(1)
#' g <- sample_connected(heavy_tailed_degrees(2000, 2.5, 3))
#' disconnection_probability(g, width = c(0, 2, 4, 8))
#' characteristic_width(g)
disconnection_probability <- function(graph, width = 0, nsim = NULL,
                                      level = 0.95, ...) {
  check_call(...)
  if (!is.numeric(width) || length(width) == 0) {
    abort_argument("width", "one or more whole numbers", width)
  }
  width <- vapply(unname(width), check_count, 0L, "width", lowest = 0)
  tail <- (1 - check_level(level)) / 2
  network <- as_network(graph, symbol = substitute(graph), one_mode = TRUE)
  counts <- count_cuts(network, nsim)
  row <- pmin(width, length(counts$cuts) - 1) + 1
  cuts <- counts$cuts[row]
  swaps <- cuts + counts$safe
  data.frame(
    width = width,
    estimate = cuts / pmax(swaps, 1),
    lower = ifelse(cuts == 0, 0, stats::qbeta(tail, cuts, counts$safe + 1)),
    upper = if (counts$safe == 0) {
      1
    } else {
      stats::qbeta(1 - tail, cuts + 1, counts$safe)
    },
    swaps = swaps
  )
}

#' @rdname disconnection_probability
#' @export
characteristic_width <- function(graph, nsim = NULL, ...) {
  check_call(...)
  network <- as_network(graph, symbol = substitute(graph), one_mode = TRUE)
  counts <- count_cuts(network, nsim)
  rare <- counts$cuts * network$m < pmax(counts$cuts + counts$safe, 1)
  which(rare)[1] - 1L
}

#' Sample swaps without making them
#' @return A list: `safe`, the simple swaps that keep the graph connected, and
#'   `cuts`, whose element K + 1 counts those that cut off more than K vertices.
#' @noRd
count_cuts <- function(network, nsim) {
  nsim <- if (is.null(nsim)) {
    max(2e5, 50 * network$m)
  } else {
    check_number(nsim, "nsim", 1, whole = TRUE)
  }
  if (network$m == 0) {
    return(list(safe = 0, cuts = 0))
  }
  tally <- call_core(
    "cuts",
    edges = network$edges, n = network$n, proposals = nsim,
    seed = new_seed(), progress = "Trying swaps"
  )
  list(safe = tally[1], cuts = c(rev(cumsum(rev(tally[-1]))), 0))
}
