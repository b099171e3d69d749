#' Print, plot or tabulate a test
#'
#' `plot()` draws a histogram of the nulls for each value of the statistic, with
#' the observed value as a line.
#'
#' @param x A result of [null_test()] or [small_world()].
#' @param which Names or positions of the values to plot; `NULL` for all.
#' @param digits Whole number of significant digits.
#' @param row.names,optional As for [as.data.frame()].
#' @param ... For `plot()`, graphical parameters for each panel.
#' @return `as.data.frame()`: a row for each value, with the columns
#'   `statistic`, `observed`, `null_mean`, `null_sd`, `lower`, `upper`, `z`,
#'   `p_value` and `missing`. The others return `x`, invisibly.
#' @export
#' @examples
#' set.seed(1)
#' test <- null_test(igraph::make_graph("Zachary"), igraph::mean_distance)
#' plot(test, xlab = "Mean distance")
#' as.data.frame(test)
plot.degnull_test <- function(x, which = NULL, ...) {
  labels <- statistic_labels(x$observed)
  chosen <- choose_panels(which, labels)
  with_panels(length(chosen), {
    for (i in chosen) {
      plot_null(x$observed[[i]], x$null[, i], x$p_value[[i]], labels[i], ...)
    }
  })
  invisible(x)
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

plot_null <- function(observed, null, p, label, ...) {
  null <- null[is.finite(null)]
  breaks <- if (length(null) > 0) null_breaks(null, observed) else observed
  bins <- length(breaks) - 1
  counts <- if (bins > 0) {
    tabulate(findInterval(null, breaks, all.inside = TRUE), bins)
  }
  new_panel(list(
    x = finite_range(breaks, observed), y = c(0, 1.04 * max(counts, 1)),
    xlab = label, ylab = "Null graphs", yaxs = "i"
  ), ...)
  if (bins > 0) {
    graphics::rect(
      breaks[-(bins + 1)], 0, breaks[-1], counts,
      col = colours[["band"]], border = colours[["null"]], lwd = 0.5
    )
  }
  graphics::abline(v = observed, col = colours[["observed"]], lwd = 2.5)
  top_legend(
    paste0("observed, p = ", format(p, digits = 2, scientific = FALSE)),
    col = colours[["observed"]], lwd = 2.5
  )
}

#' @rdname plot.degnull_test
#' @export
as.data.frame.degnull_test <- function(x,
                                       row.names = NULL, # nolint
                                       optional = FALSE, ...) {
  x <- with_adjustment(x)
  fields <- c(
    "observed", "null_mean", "null_sd", "lower", "upper", "z", "p_value",
    "missing", if (length(x$observed) > 1) c("p_adjusted", "p_global")
  )
  data.frame(
    statistic = statistic_labels(x$observed), lapply(x[fields], unname),
    row.names = row.names
  )
}

print_design <- function(x, title) {
  effort <- if (x$method %in% c("tree", "cycle", "unique")) {
    "drawn exactly"
  } else {
    paste(format(x$swaps_per_edge), "swaps per edge")
  }
  cat(
    title, ": ", counted(x$vertices, "vertex", "vertices"), ", ",
    counted(x$edges, "edge"), "\n",
    counted(x$nsim, "connected null"), " with the same degrees, ", effort,
    "; alternative: ", x$alternative, "\n\n",
    sep = ""
  )
}

#' Print numeric columns, each value to its own significant digits
#' @param columns Named list of numeric vectors.
#' @param labels Character vector of row names.
#' @noRd
print_table <- function(columns, labels, digits) {
  digits <- check_count(digits, "digits", highest = 22)
  cells <- vapply(unlist(columns), format, "", digits = digits, scientific = 3)
  print(
    matrix(
      cells, length(labels), length(columns),
      dimnames = list(labels, names(columns))
    ),
    quote = FALSE, right = TRUE
  )
}

describe_global <- function(x, digits) {
  if (length(x$observed) > 1) {
    paste0(
      "All ", format_count(length(x$observed)), " values at once: p = ",
      format(with_adjustment(x)$p_global, digits = digits, scientific = 3)
    )
  }
}

#' @rdname plot.degnull_test
#' @export
print.degnull_test <- function(x, digits = 3, ...) {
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
    columns$`adjusted p` <- with_adjustment(x)$p_adjusted
  }
  print_table(columns, labels, digits)
  notes <- c(
    describe_global(x, digits),
    paste0(labels, ": ", x$note, ".")[nzchar(x$note)],
    sprintf("%s: %d of %d nulls are NA.", labels, x$missing, x$nsim)[
      x$missing > 0
    ]
  )
  if (length(notes) > 0) {
    cat("", notes, sep = "\n")
  }
  invisible(x)
}
