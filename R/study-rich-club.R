#' Are the hubs joined more than their degrees imply?
#'
#' @description
#' Do the vertices with the most partners, the hubs, form a tightly knit club?
#' Hubs are often joined simply because they have many edges. So `rich_club()`
#' compares the club with that of *nulls*: random networks in which every vertex
#' has as many partners as in yours.
#'
#' ```
#' rich_club(igraph::make_graph("Zachary"))
#' #>             vertices observed null mean normalized     p adjusted p
#' #> degree > 5         7    0.524     0.657      0.797 0.118      0.216
#' #> degree > 6         5      0.5     0.801      0.624 0.026      0.041
#' ```
#'
#' Each row is one club: the vertices whose degree is above some number k.
#' `observed` is the share of their pairs that are joined, the rich-club
#' coefficient. `normalized` divides it by the mean of the nulls, so a rich club
#' has values above 1. Here they are below 1. The five best-connected members of
#' this karate club have half of their possible ties, against 80% in the nulls.
#'
#' A curve is many tests, so read the adjusted p-values. The plot shows them as
#' a band: the curve leaves it wherever `p_adjusted` is at most `1 - level`.
#'
#' @details
#' In a directed network, the degree counts arcs both in and out, and each pair
#' can be joined in two directions. A two-mode network is refused.
#'
#' If `model` keeps the weights, the coefficient is Opsahl's. It is the weight
#' within the club, divided by the weight of the same number of the network's
#' heaviest edges. It is `NaN` for a club with no edge.
#'
#' @inheritParams null_test
#' @param x A result of `rich_club()`.
#' @param row.names,optional As for [as.data.frame()].
#' @param ... Must be empty for `rich_club()`. For `plot()`, graphical
#'   parameters.
#' @return A [null_test()] result of class `degnull_rich_club`. It has a value
#'   for each k, from 0 up to the last that leaves two vertices in the club. It
#'   also holds `k`, `club_size` and `normalized`, which is `NA` where no null
#'   has an edge in the club.
#'
#'   `as.data.frame()` gives those three, and the columns of any test.
#'   `normalized_lower` and `normalized_upper` are the interval for each k by
#'   itself. `band_lower` and `band_upper` are the band for the whole curve, and
#'   `outside` says whether the curve leaves it.
#' @references Colizza, V., Flammini, A., Serrano, M. A. and Vespignani, A.
#'   (2006). Detecting rich-club ordering in complex networks. *Nature Physics*,
#'   2, 110–115. \doi{10.1038/nphys209}
#' @export
#' @examples
#' set.seed(1)
#' club <- rich_club(igraph::make_graph("Zachary"))
#' club
#' plot(club)
rich_club <- function(graph, nsim = 999, alternative = "two.sided",
                      swaps_per_edge = 10, threads = 1, future = FALSE,
                      level = 0.95, model = null_model(), ..., thin = NULL) {
  check_call(...)
  design <- new_design(environment())
  fit <- as_fit(graph, "graph", substitute(graph), model)
  network <- fit$network
  refuse_two_modes(network, "its hubs of one mode cannot be joined")
  if (network$m == 0) {
    abort("graph", "A rich club needs a graph with an edge.")
  }
  if (!keeps_degrees(fit$model)) {
    abort_model(
      "rich_club() has a club for each degree, so its `model` must keep all ",
      "the degrees. Use `null_model(weights = \"shuffle\")`, or leave `model` ",
      "out.", also = "unknown_statistic"
    )
  }
  name <- paste0(if (fit$model$weights != "drop") "weighted_", "rich_club")
  # A club without edges has no weighted coefficient, as the help says.
  test <- suppressWarnings(classes = "degnull_warning_missing", run_test(
    fit, as_statistics(name, fit), design, \(labels) sub(".*_", "", labels)
  ))
  top <- length(test$observed)
  sizes <- tabulate(pmin(total_degrees(network), top), top)
  new_result(
    c(test, list(
      k = seq_len(top) - 1L, club_size = rev(cumsum(rev(sizes))),
      normalized = ratio_to_null(test$observed, test$null_mean)
    )),
    c("degnull_rich_club", "degnull_test")
  )
}

#' @rdname rich_club
#' @export
as.data.frame.degnull_rich_club <- function(x,
                                            row.names = NULL, # nolint
                                            optional = FALSE, ...) {
  x <- upgraded(x)
  test <- NextMethod()
  band <- simultaneous_band(x)
  data.frame(
    k = x$k, club_size = x$club_size, normalized = unname(x$normalized),
    normalized_lower = ratio_to_null(test$lower, test$null_mean),
    normalized_upper = ratio_to_null(test$upper, test$null_mean),
    test[-1],
    band_lower = ratio_to_null(pmax(band$lower, 0), test$null_mean),
    band_upper = ratio_to_null(pmin(band$upper, 1), test$null_mean),
    outside = x$p_adjusted <= 1 - x$level + score_tolerance
  )
}

#' @export
print.degnull_rich_club <- function(x, digits = 3, ...) {
  x <- upgraded(x)
  print_design(x, "Rich club")
  # The club changes only where k passes a degree that some vertex has.
  rows <- which(!duplicated(x$club_size))
  shown <- unique(rows[round(seq(1, length(rows), length.out = screen_rows))])
  curve <- as.data.frame(x)[shown, ]
  print_table(
    list(
      vertices = curve$club_size, observed = curve$observed,
      `null mean` = curve$null_mean, normalized = curve$normalized,
      p = curve$p_value, `adjusted p` = x$p_adjusted[shown]
    ),
    paste("degree >", curve$k), digits
  )
  print_notes(x, digits, "as.data.frame() gives every k, with the band.")
}

#' @rdname rich_club
#' @export
plot.degnull_rich_club <- function(x, ...) {
  draw_figure(x, figure_of(upgraded(x)), ...)
}
