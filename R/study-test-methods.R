#' Print, plot or tabulate a test
#'
#' `plot()` draws a histogram of the nulls for each value of the statistic, with
#' the observed value as a line. `print()` shows up to 10 values, the most
#' extreme if there are more.
#'
#' @param x A result of [null_test()] or [small_world()].
#' @param which Names or positions of the values to plot. `NULL` is all, or the
#'   9 most extreme of more than 18.
#' @param digits Whole number of significant digits.
#' @param row.names,optional As for [as.data.frame()].
#' @param ... For `plot()`, graphical parameters for each panel.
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
  x <- upgraded(x)
  labels <- statistic_labels(x$observed)
  chosen <- choose_values(x, which)
  with_panels(length(chosen), {
    for (i in chosen) {
      plot_null(x, i, labels[i], ...)
    }
  })
  invisible(x)
}

#' The positions of the most extreme values of a test, or of all in their order
#' @noRd
most_extreme <- function(x, most = screen_rows) {
  if (length(x$z) <= most) {
    return(seq_along(x$z))
  }
  order(x$p_adjusted, x$p_value, -abs(x$z))[seq_len(most)]
}

choose_values <- function(x, which) {
  if (is.null(which) && length(x$z) > 18) {
    return(most_extreme(x, 9))
  }
  choose_panels(which, statistic_labels(x$observed))
}

null_breaks <- function(null, observed) {
  values <- sort(unique(signif(null, 10)))
  if (length(values) == 1) {
    return(values + c(-15, -1, 1, 15) * max(abs(values), 1) / 100)
  }
  # Counts and their ratios lie on a grid; bins that ignore it show false gaps.
  step <- min(diff(values))
  span <- diff(range(values))
  # A distant observed value leaves the nulls room for few bars.
  bars <- max(4, min(30, 80 * span / diff(finite_range(values, observed))))
  width <- step * ceiling(span / step / bars)
  values[1] - step / 2 + width * 0:ceiling((span + step) / width)
}

#' @return A data frame of a histogram's bars: `left`, `right` and `count`.
#' @noRd
null_bars <- function(null, observed) {
  null <- null[is.finite(null)]
  breaks <- if (length(null) > 0) null_breaks(null, observed) else 0
  bins <- seq_len(length(breaks) - 1)
  bin <- findInterval(null, breaks, all.inside = TRUE)
  data.frame(
    left = breaks[bins], right = breaks[bins + 1],
    count = tabulate(bin, length(breaks))[bins]
  )
}

p_label <- function(x, i) {
  paste0(
    if (isFALSE(x$exact)) "approximate ", "p = ",
    format(x$p_value[[i]], digits = 2, scientific = FALSE)
  )
}

#' One panel: the nulls of value `i` of the test `x`
#' @noRd
plot_null <- function(x, i, label, ...) {
  observed <- x$observed[[i]]
  bars <- null_bars(x$null[, i], observed)
  new_panel(list(
    x = finite_range(bars$left, bars$right, observed),
    y = c(0, 1.04 * max(bars$count, 1)), xlab = label, ylab = "Null graphs",
    yaxs = "i"
  ), ...)
  if (nrow(bars) > 0) {
    graphics::rect(
      bars$left, 0, bars$right, bars$count,
      col = colours[["band"]], border = colours[["null"]], lwd = 0.5
    )
  }
  graphics::abline(v = observed, col = colours[["observed"]], lwd = 2.5)
  top_legend(
    paste0("observed, ", p_label(x, i)),
    col = colours[["observed"]], lwd = 2.5
  )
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
