#' Is a two-mode network nested, given its degrees?
#'
#' @description
#' Are the species of poor sites a subset of those of rich sites? Do specialists
#' visit the plants that generalists visit? A table looks nested as soon as some
#' rows and columns are much fuller than others. So `nestedness_test()` compares
#' yours with *nulls*: random tables of presences and absences with the same row
#' and column totals.
#'
#' ```
#' data(sipoo, package = "vegan") # islands as rows, birds as columns
#' nestedness_test(sipoo)
#' #>         observed null mean null sd 2.5% 97.5%     z     p adjusted p
#' #> nodf        57.2      58.3    0.82 56.5  59.7 -1.33 0.208      0.291
#' #> c_score     2.26      2.21  0.0779  2.1  2.39 0.574 0.534      0.589
#' ```
#'
#' `nodf` measures nestedness, from 0 to 100. `c_score` is high if the columns
#' avoid each other. Both lie well inside the range of the nulls, and neither p
#' is small. So the birds of these islands are as nested as rich islands and
#' common species imply, and no more.
#'
#' @details
#' The C-score is the mean number of checkerboards in a pair of columns. A
#' checkerboard is two rows, of which one has only the first column and the
#' other only the second. So put the species in the columns.
#'
#' The two values equal the `NODF` of vegan's `nestednodf()` and the `C.score`
#' of its `nestedchecker()`. The default nulls are those that vegan's
#' `"curveball"` aims at.
#'
#' @inheritParams null_test
#' @param graph A two-mode network, such as a matrix of sites by species, in any
#'   form of [degnull-input].
#' @param model What the nulls keep: a result of [null_model()]. If it keeps
#'   weights, `weighted_nodf` is tested too.
#' @param x A result of `nestedness_test()`.
#' @param which Names or positions of the panels: `"matrix"`, or a statistic
#'   such as `"nodf"`; `NULL` for all.
#' @param ... Must be empty for `nestedness_test()`. For `plot()`, graphical
#'   parameters for each panel.
#' @return A [null_test()] result of class `degnull_nestedness`, for `nodf` and
#'   `c_score`. It also holds `cells`: the `row` and `column` of each presence,
#'   once the fullest rows and columns are put first. `plot()` shows that sorted
#'   table beside the tests.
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
