#' Print, plot or tabulate a test of sets
#'
#' `print()` counts the sets that pass at an adjusted p of 0.05, and shows the
#' ten most extreme. `plot()` shows the leading sets, each with its observed
#' value and a bar for its nulls: their mean, and two standard deviations either
#' side. The axis has a square-root scale, so that small sets can be read beside
#' large ones. The nulls of a small set are skewed, so go by its p-value, not by
#' its distance from the bar.
#'
#' @param x A result of [set_test()].
#' @param most Whole number: the most sets to show. Beyond 10, long names have
#'   one line and not two.
#' @inheritParams plot.degnull_test
#' @return `as.data.frame()`: a row for each set, in the order given, with the
#'   columns `set`, `size`, `absent`, `observed`, `null_mean`, `null_sd`, `z`,
#'   `p_value`, `p_adjusted` and `note`. The others return `x`, invisibly.
#' @export
#' @examples
#' set.seed(1)
#' sets <- list(corner = c(5, 6, 7, 11, 17), leaders = c(1, 2, 3, 33, 34))
#' test <- set_test(igraph::make_graph("Zachary"), sets, nsim = 999)
#' plot(test, main = "The karate club")
#' as.data.frame(test)
plot.degnull_sets <- function(x, most = 10, ...) {
  draw_figure(x, figure_of(upgraded(x), most), ...)
}

#' @rdname plot.degnull_sets
#' @export
as.data.frame.degnull_sets <- function(x,
                                       row.names = NULL, # nolint
                                       optional = FALSE, ...) {
  x <- unclass(upgraded(x))
  data.frame(
    set = x$labels, x[c("size", "absent", tally_columns, "note")],
    row.names = row.names
  )
}

#' @rdname plot.degnull_sets
#' @export
print.degnull_sets <- function(x, digits = 3, ...) {
  x <- upgraded(x)
  print_design(x, paste("Set test of", set_words[[x$statistic]]))
  print_passing(x, "Sets", sum(x$size >= 2))
  shown <- utils::head(extreme_first(x), screen_rows)
  columns <- x[c("size", "observed", "null_mean", "z", "p_value", "p_adjusted")]
  names(columns) <- c("size", "observed", "null mean", "z", "p", "adjusted p")
  print_table(
    lapply(columns, `[`, shown), abbreviated(x$labels[shown], 28, 12), digits,
    28
  )
  small <- x$labels[x$size < 2]
  print_notes(
    x, digits, describe_nsim(x),
    if (length(small) > 0) {
      paste0(
        "Not tested, with fewer than two members in the network: ",
        format_some(abbreviated(small, 28, 12), 3), "."
      )
    },
    if (length(x$absent_names) > 0) {
      paste0(
        "The network lacks ", counted(length(x$absent_names), "name"), " of ",
        counted(sum(x$absent > 0), "set"), "; see `$absent_names`."
      )
    },
    describe_omission(length(shown), length(x$labels), "most extreme")
  )
}

# nolint start: object_name_linter. The generic is in a suggested package.

#' @rdname degnull-tidy
#' @exportS3Method ggplot2::autoplot
autoplot.degnull_sets <- function(object, most = 10, ...) {
  as_ggplot(figure_of(upgraded(object), most))
}

# nolint end
