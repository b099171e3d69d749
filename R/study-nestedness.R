#' Is a two-mode network nested, given its degrees?
#'
#' A [null_test()] of two statistics of the incidence matrix. NODF, from 0 to
#' 100, is high if the partners of specialists are among those of generalists.
#' The C-score is the mean number of checkerboards in a pair of columns, and is
#' high if the columns avoid each other. They equal vegan's `nestednodf()` and
#' `nestedchecker()`, which take sites as rows and species as columns. The
#' default nulls keep the row and column totals, as vegan's `"curveball"` does.
#'
#' @inheritParams null_test
#' @param graph A two-mode graph in any form of [degnull-input].
#' @param model A result of [null_model()]. One that keeps weights adds
#'   `weighted_nodf` to the statistics.
#' @param x A result of `nestedness_test()`.
#' @param which Names or positions of the panels: `"matrix"`, or a statistic
#'   such as `"nodf"`; `NULL` for all.
#' @param ... Must be empty for `nestedness_test()`. For `plot()`, graphical
#'   parameters for each panel.
#' @return A [null_test()] result of class `degnull_nestedness`, for `nodf` and
#'   `c_score`. It also holds `cells`: the `row` and `column` of each edge, once
#'   both are sorted by falling degree. `plot()` shows them beside the tests.
#' @export
#' @examples
#' set.seed(1)
#' visits <- outer(1:12, 1:20, function(i, j) rbinom(240, 1, 1 / sqrt(i * j)))
#' result <- nestedness_test(visits)
#' result
#' plot(result)
nestedness_test <- function(graph, nsim = 999, alternative = "two.sided",
                            swaps_per_edge = 10, threads = 1, future = FALSE,
                            level = 0.95, model = null_model(connected = FALSE),
                            ..., thin = NULL) {
  check_call(...)
  design <- new_design(environment())
  fit <- as_fit(graph, "graph", substitute(graph), model)
  network <- fit$network
  if (network$kind != "two-mode") {
    abort_reading(
      new_reading("graph", substitute(graph)), "kind", "is ", network$kind,
      ", and nestedness is for two modes. For one, see small_world(), ",
      "rich_club() and motif_test().",
      fixes = list("If it has two modes" = list(two_mode = TRUE))
    )
  }
  statistics <- names(nestedness_labels)[1:(2 + (model$weights != "drop"))]
  test <- run_test(fit, as_statistics(statistics, fit), design)
  place <- order(order(network$type, -total_degrees(network)))
  cells <- data.frame(
    row = place[network$edges[, 1]],
    column = place[network$edges[, 2]] - test$rows
  )
  names <- as.character(network$vertex_attributes[["name"]])[order(place)]
  cell_names <- if (!anyNA(names)) {
    list(rows = names[seq_len(test$rows)], columns = names[-seq_len(test$rows)])
  }
  new_result(
    c(test, list(cells = cells, cell_names = cell_names)),
    c("degnull_nestedness", "degnull_test")
  )
}

nestedness_labels <- c(
  nodf = "NODF", c_score = "C-score", weighted_nodf = "Weighted NODF"
)

#' @rdname nestedness_test
#' @export
plot.degnull_nestedness <- function(x, which = NULL, ...) {
  draw_figure(x, figure_of(upgraded(x), which), ...)
}
