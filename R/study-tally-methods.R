#' How do I plot or tabulate a test of pairs, vertices or groups?
#'
#' `print()` counts the rows whose adjusted p is 0.05 or less, which are said to
#' pass, and shows the ten most extreme. `as.data.frame()` gives them all.
#'
#' For pairs and groups, `plot()` draws a matrix. Its colours show how far each
#' pair lies above or below the random networks, the nulls, and the cells that
#' pass are marked. If there are only a few pairs, it lists them instead, each
#' against its nulls.
#'
#' For vertices, it draws the observed values against degree, and names the
#' vertices that stand out. The band behind them is two standard deviations of
#' the nulls.
#'
#' @param x A result of [pair_test()], [vertex_test()] or [group_test()].
#' @param most Whole number: the most rows and columns that a matrix shows.
#'   Beyond that, those of the most extreme pairs are chosen.
#' @inheritParams plot.degnull_test
#' @return `as.data.frame()`: the columns `from` and `to`, or `vertex`, and
#'   `observed`, `null_mean`, `null_sd`, `z`, `p_value` and `p_adjusted`. The
#'   others return `x`, invisibly.
#' @export
#' @examples
#' set.seed(1)
#' test <- pair_test(igraph::make_graph("Zachary"), "edge", nsim = 999)
#' plot(test)
#' head(as.data.frame(test))
plot.degnull_tally <- function(x, most = 40, ...) {
  draw_figure(x, figure_of(upgraded(x), most), ...)
}

#' @rdname plot.degnull_tally
#' @export
as.data.frame.degnull_tally <- function(x,
                                        row.names = NULL, # nolint
                                        optional = FALSE, ...) {
  x <- unclass(upgraded(x))
  ends <- x[intersect(c("from", "to", "vertex"), names(x))]
  data.frame(
    lapply(ends, function(i) x$labels[i]),
    x[tally_columns],
    row.names = row.names
  )
}

#' 1 for each row that is above its nulls, and -1 for each below
#' @noRd
directions <- function(x) sign(x$observed - x$null_mean)

#' `directions()` for the rows that pass, and 0 for the others
#' @noRd
passing <- function(x) {
  signs <- directions(x) * (x$p_adjusted <= passing_alpha)
  replace(signs, is.na(signs), 0)
}

extreme_first <- function(x) order(x$p_value, -abs(x$z))

tally_words <- c(
  shared = "shared neighbours", edge = "edges", edges = "edges",
  weight = "summed weights"
)

tally_title <- function(x) {
  title <- c(
    degnull_pairs = "Pair", degnull_vertices = "Vertex",
    degnull_groups = "Group"
  )[[class(x)[1]]]
  paste(title, "test of", describe_statistic(x))
}

pair_labels <- function(x, rows, most = 14) {
  name <- function(i, most) abbreviated(as.character(x$labels[i[rows]]), most)
  ifelse(
    x$from[rows] == x$to[rows], paste("within", name(x$from, 2 * most - 4)),
    paste(name(x$from, most), if (x$ordered) ">" else "-", name(x$to, most))
  )
}

describe_statistic <- function(x) {
  if (inherits(x, "degnull_pairs") && x$statistic == "weight") {
    "weights"
  } else if (is.null(x[["vertex"]])) {
    tally_words[[x$statistic]]
  } else {
    x$statistic
  }
}

#' @rdname plot.degnull_tally
#' @export
print.degnull_tally <- function(x, digits = 3, ...) {
  x <- upgraded(x)
  print_design(x, tally_title(x))
  print_passing(x, "Rows")
  shown <- utils::head(extreme_first(x), screen_rows)
  columns <- x[c("observed", "null_mean", "z", "p_value", "p_adjusted")]
  names(columns) <- c("observed", "null mean", "z", "p", "adjusted p")
  print_table(
    lapply(columns, `[`, shown),
    if (is.null(x$vertex)) pair_labels(x, shown) else x$labels[x$vertex[shown]],
    digits, 31
  )
  print_notes(
    x, digits, describe_nsim(x),
    if (inherits(x, "degnull_groups") && length(x$labels) > screen_rows) {
      "To ask only if each group is tightly knit, use set_test()."
    },
    describe_omission(length(shown), length(x$z), "most extreme")
  )
}

#' @param rows String: what to call them.
#' @param tested Number of them.
#' @noRd
print_passing <- function(x, rows, tested = length(x$z)) {
  signs <- passing(x)
  print_note(
    rows, " that pass (", if (x$adjust == "none") "unadjusted" else x$adjust,
    " p <= ", passing_alpha, "), of ", format_count(tested), ": ",
    format_count(sum(signs > 0)), " above the nulls, ",
    format_count(sum(signs < 0)), " below.",
    if (x$constant > 0) {
      paste0(" ", format_count(x$constant), " did not vary (p = 1, no z).")
    }
  )
}
