#' How do I plot or tabulate a test?
#'
#' `plot()` draws a histogram of the values in the random networks, the nulls,
#' with a line at the value in yours. A line far out in a tail means that your
#' network is unusual. There is a panel for each value of the statistic.
#'
#' `print()` shows up to 10 values, and picks the most extreme if there are
#' more. `as.data.frame()` gives them all. [null_test()] says how to read the
#' columns.
#'
#' @param x A result of [null_test()] or [small_world()].
#' @param which Names or positions of the values to plot. `NULL` is all, or the
#'   12 most extreme.
#' @param digits Whole number of significant digits.
#' @param row.names,optional As for [as.data.frame()].
#' @param ... For `plot()`, a title as `main`, and graphical parameters for each
#'   panel.
#' @return `as.data.frame()`: a row for each value, with the columns
#'   `statistic`, `observed`, `null_mean`, `null_sd`, `lower`, `upper`, `z`,
#'   `p_value`, `missing`, `p_adjusted` and `p_global`, and for a small world
#'   its ratios. The others return `x`, invisibly.
#' @export
#' @examples
#' set.seed(1)
#' test <- null_test(igraph::make_graph("Zachary"), "mean_distance")
#' plot(test, xlab = "Mean distance")
#' as.data.frame(test)
plot.degnull_test <- function(x, which = NULL, ...) {
  draw_figure(x, figure_of(upgraded(x), which), ...)
}

#' The positions of the most extreme values of a test, or of all in their order
#' @noRd
most_extreme <- function(x, most = screen_rows) {
  if (length(x$z) <= most) {
    return(seq_along(x$z))
  }
  order(x$p_adjusted, x$p_value, -abs(x$z))[seq_len(most)]
}

#' @rdname plot.degnull_test
#' @export
as.data.frame.degnull_test <- function(x,
                                       row.names = NULL, # nolint
                                       optional = FALSE, ...) {
  x <- upgraded(x)
  fields <- c(
    "observed", "null_mean", "null_sd", "lower", "upper", "z", "p_value",
    "missing", "p_adjusted", "p_global",
    if (inherits(x, "degnull_small_world")) ratio_fields
  )
  labels <- statistic_labels(x$observed)
  # data.frame() would take seconds for the thousands of test_each().
  table <- list2DF(c(
    list(statistic = labels), lapply(x[fields], rep_len, length(labels))
  ))
  if (is.null(row.names)) table else data.frame(table, row.names = row.names)
}

print_design <- function(x, title) {
  print_note(title, ": ", describe_size(x$kind, x$vertices, x$edges, x$rows))
  print_note(
    format_count(x$nsim), " ",
    describe_nulls(x$model, x$kind, if (x$nsim == 1) "null" else "nulls"), "; ",
    describe_chain(x), "; alternative: ", x$alternative
  )
  cat("\n")
}

#' Print what qualifies a test's p-values, and then `...`
#' @noRd
print_notes <- function(x, digits, ...) {
  notes <- c(
    if (NCOL(x[["null"]]) > 1) {
      paste0(
        "The ", format_count(length(x$observed)), " values at once: p = ",
        format(x$p_global, digits = digits, scientific = 3)
      )
    },
    x$shortfall$message, describe_mixing(x),
    if (isTRUE(x$model$groups_found)) found_groups_note,
    if (!is.null(x$strength_correlation)) {
      paste0(
        "The p-values are approximate, as the strengths are only matched ",
        "(correlation ", describe_matches(x), ")."
      )
    },
    describe_freedom(x),
    ...
  )
  if (length(notes) > 0) {
    cat("", strwrap(notes), sep = "\n")
  }
  invisible(x)
}

describe_freedom <- function(x) {
  if (identical(x$model$weights, "counts")) {
    paste0(
      "Totals are kept and degrees are not: the nulls have ",
      format(round(x$null_edges, 1), big.mark = ","), " links on average, and ",
      "the network ", format_count(x$edges),
      ". That alone can shift a statistic."
    )
  } else if (isTRUE(x$moved < least_moved)) {
    describe_rigidity(x$moved, !is.null(x$model$distance))
  } else if (isTRUE(x$moved >= 0)) {
    sprintf(
      "A null shares about %.0f%% of the observed edges.", 100 - 100 * x$moved
    )
  }
}

#' Print numeric columns, each value to its own significant digits
#' @param columns Named list of numeric vectors.
#' @param labels Character vector of row names.
#' @noRd
print_table <- function(columns, labels, digits, most = 24) {
  digits <- check_count(digits, "digits", highest = 22)
  cells <- vapply(unlist(columns), format, "", digits = digits, scientific = 3)
  print(
    matrix(
      cells, length(labels), length(columns),
      dimnames = list(abbreviated(labels, most), names(columns))
    ),
    quote = FALSE, right = TRUE, width = 120
  )
}

#' @rdname plot.degnull_test
#' @export
print.degnull_test <- function(x, digits = 3, ...) {
  x <- upgraded(x)
  print_design(x, "Null model test")
  labels <- statistic_labels(x$observed)
  columns <- x[
    c("observed", "null_mean", "null_sd", "lower", "upper", "z", "p_value")
  ]
  names(columns) <- c(
    "observed", "null mean", "null sd",
    paste0(100 * (1 + c(-1, 1) * x$level) / 2, "%"), "z", "p"
  )
  if (length(labels) > 1) {
    columns$`adjusted p` <- x$p_adjusted
  }
  shown <- most_extreme(x)
  print_table(lapply(columns, `[`, shown), labels[shown], digits)
  notes <- split(labels[shown], x$note[shown])
  lacking <- sprintf("%s: %d of %d", labels, x$missing, x$nsim)[x$missing > 0]
  print_notes(
    x, digits,
    paste0(vapply(notes, format_some, ""), ": ", names(notes), ".")[
      nzchar(names(notes))
    ],
    sprintf(
      "%s is %s", names(x$definitions), vapply(x$definitions, `[[`, "", "words")
    ),
    if (length(lacking) > 0) paste(format_some(lacking, 3), "nulls are NA."),
    describe_omission(length(shown), length(labels), "most extreme")
  )
}
