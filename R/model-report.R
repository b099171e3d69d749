#' How was this random network made?
#'
#' Each network that this package draws carries a record of how it was made, and
#' `shuffle_report()` reads it. Look at `method` for the way of drawing, and at
#' the swaps kept for how thoroughly it was shuffled. A *swap* exchanges the
#' ends of two edges, and an exact draw needs none.
#'
#' The other fields are for comparing methods. [sample_connected()] explains
#' their words: the pilot, the window T and the width K.
#'
#' @param x A result of [sample_null()], [sample_connected()] or
#'   [rewire_connected()], or one draw of [sample_ensemble()]; not a matrix. For
#'   the methods, a report.
#' @param ... Must be empty for `shuffle_report()`. `plot()` passes it to each
#'   panel, as graphical parameters.
#' @return A list of class `degnull_report`. The counts include the pilot, if
#'   the draw had its own.
#' * `method` (string): the method used; see [sample_connected()].
#' * `tries` (number): the tries at an exact draw. The last one succeeded if
#'   the method is `"exact"`, `"tree"`, `"cycle"` or `"redraw"`.
#' * `swaps_per_edge` (number): the length of the chain, or 0 if none ran.
#'   `built_start` (logical): did it begin at a graph that was built at random?
#' * `attempts`, `swaps` (numbers): the steps made, and the swaps among them
#'   that were accepted and kept. `pilot_swaps` are the pilot's share. A trade
#'   or a split is one step. Each pair of edges that a trade moves is a swap,
#'   and so is each pair of events that splits leave in other cells.
#' * `connectivity_tests` (number). A window with no swap needs none; for
#'   `"dynamic"`, each simple swap has one.
#' * `window`, `width` (numbers): T and K after the pilot; 1 and 0 for a method
#'   without them.
#' * `speedup` (number): the paper's \eqn{\theta}, kept swaps for each
#'   connectivity test; `NA` if there was none.
#' * `trace` (data frame): a row for each window, up to 2^20 of them, with its
#'   `phase` (`"pilot"` or `"sampling"`), `window`, `width`, accepted `swaps`,
#'   and whether it was `kept`. `windows` counts them all.
#' * `isolation_tests`, `isolation_visits` (numbers): the searches for a small
#'   piece or a tree that no shortcut settled, and the vertices whose edges they
#'   read.
#' * `forced_edges` (number), `complement` (logical): what `"auto"` set aside.
#' * `vertices`, `edges` (numbers).
#' * `strength_correlation` (number), if the model keeps strengths; with signs,
#'   that of the positive ones, beside `negative_strength_correlation`.
#'
#' If the model keeps components, the counts are their sums, and the method and
#' the trace are those of the largest.
#'
#' `plot()` shows each window's T, K and kept swaps; without windows, it shows
#' the attempts that were kept and rejected.
#' @export
#' @examples
#' set.seed(1)
#' degrees <- heavy_tailed_degrees(1000, alpha = 2.5, mean_degree = 4)
#' report <- shuffle_report(sample_connected(degrees, method = "geometric"))
#' report
#' plot(report)
shuffle_report <- function(x, ...) {
  check_call(...)
  report <- attr(x, "shuffle_report", exact = TRUE)
  if (!inherits(report, "degnull_report")) {
    abort(
      "no_report", "`x` carries no report. Pass a result of ",
      "sample_null(), sample_connected() or rewire_connected(), or one draw ",
      "of sample_ensemble(), with an `output` other than \"matrix\" and ",
      "before any change to its vertices or edges."
    )
  }
  report
}

#' @inheritParams build_draw
#' @param n Integer: the number of vertices.
#' @noRd
new_report <- function(draw, n, matches = NULL) {
  report <- draw$report
  tests <- report$connectivity_tests
  trace <- draw$trace
  trace$phase <- c("sampling", "pilot")[trace$phase + 1L]
  # data.frame() would take longer than a small draw.
  attributes(trace) <- list(
    names = names(trace), class = "data.frame",
    row.names = .set_row_names(length(trace$kept))
  )
  report[c("over_budget", "steps")] <- NULL
  report$complement <- report$complement == 1
  report$built_start <- report$built_start == 1
  new_result(c(report, list(
    speedup = if (tests > 0) report$swaps / tests else NA_real_, trace = trace,
    vertices = n, edges = length(draw$edges) %/% 2L
  ), matches), "degnull_report")
}

method_glosses <- c(
  plain = "plain (no connectivity test is needed)",
  exact = "exact (an exact draw, with no swaps)",
  tree = "tree (an exact draw, with no swaps)",
  cycle = "cycle (an exact draw, with no swaps)",
  redraw = "redraw (an exact draw, with no swaps)",
  direct = "direct (an exact draw, with no swaps)",
  curveball = "curveball (trades, each of which can make many swaps)",
  splits = "splits (events redrawn between random halves)",
  moves = "moves (one end of an edge at a time, each counted as a swap)",
  unique = "unique (only one graph has these degrees)"
)

describe_method <- function(method) {
  if (method %in% names(method_glosses)) method_glosses[[method]] else method
}

#' @rdname shuffle_report
#' @export
print.degnull_report <- function(x, ...) {
  cat(
    "Shuffle report: ", counted(x$vertices, "vertex", "vertices"), ", ",
    counted(x$edges, "edge"), "\n",
    sep = ""
  )
  print_fields(c(
    method = describe_method(x$method),
    tries = if (isTRUE(x[["tries"]] > 0)) {
      paste0(
        format_count(x$tries),
        if (x$swaps_per_edge > 0) " at an exact draw, in vain"
      )
    },
    start = if (isTRUE(x[["built_start"]])) "built at random",
    `forced edges` = if (x$forced_edges > 0) format_count(x$forced_edges),
    `swapped in` = if (x$complement) "the complement",
    if (x$attempts > 0) {
      c(
        attempts = format_count(x$attempts),
        `swaps kept` = sprintf(
          "%s (%.1f per edge)", format_count(x$swaps), x$swaps / x$edges
        ),
        `connectivity tests` = format_count(x$connectivity_tests)
      )
    },
    if (x$windows > 0) {
      c(`window T` = format_count(x$window), `width K` = format_count(x$width))
    },
    `strength correlation` = if (!is.null(x$strength_correlation)) {
      describe_matches(x)
    },
    `speed-up` = if (!is.na(x$speedup)) {
      paste(format(signif(x$speedup, 3), big.mark = ","), "kept swaps per test")
    }
  ))
  invisible(x)
}

#' @rdname shuffle_report
#' @export
plot.degnull_report <- function(x, ...) {
  draw_figure(x, figure_of(x), ...)
}
