# The figure of a set test. Its scale is the square root, as sets differ widely
# in size.

#' @export
figure_of.degnull_sets <- function(x, most = 10, ...) {
  tested <- sum(x$size >= 2)
  rows <- extreme_first(x)[seq_len(min(check_count(most, "most"), tested))]
  upper <- x$null_mean + 2 * x$null_sd
  top <- max(upper[rows], x$observed[rows], 1, na.rm = TRUE)
  breaks <- root_breaks(top)
  p <- signif(x$p_adjusted[rows], 2)
  p <- paste(
    if (x$adjust == "none") "p =" else "adj. p =",
    vapply(p, format, "", scientific = FALSE)
  )
  panel <- new_panel(
    c(interval_layers(x, rows, sqrt), list(new_layer(
      "text", "ink",
      x = 1.06 * sqrt(top), y = -seq_along(rows), label = p, hjust = 0,
      vjust = 0.5, size = min(0.9, 22 / length(rows))
    ))),
    paste(sentence_case(set_words[[x$statistic]]), "(square-root scale)"),
    "Set (members in the network)", c(-0.03, 1.45) * sqrt(top),
    c(-length(rows) - 0.6, -0.4),
    stats::setNames(sqrt(breaks), format_count(breaks)),
    stats::setNames(-seq_along(rows), set_labels(
      x$labels[rows], x$size[rows], length(rows) <= screen_rows
    ))
  )
  title <- paste0(
    "Set test: ", describe_outcome(x, tested),
    if (length(rows) < tested) paste0(" (top ", length(rows), " shown)")
  )
  new_figure(title, describe_comparison(x), list(panel))
}

describe_outcome <- function(x, tested) {
  passes <- sum(passing(x) != 0)
  if (!is.na(x$nsim_needed)) {
    paste("too few nulls to judge", counted(tested, "set"))
  } else if (tested == 1) {
    paste("the set", if (passes == 1) "stands out" else "does not stand out")
  } else {
    paste(
      format_count(passes), "of", counted(tested, "set"),
      if (passes == 1) "stands out" else "stand out"
    )
  }
}

#' Round whole numbers that lie about evenly on a square-root axis
#' @noRd
root_breaks <- function(top) {
  breaks <- numeric()
  for (value in rev(outer(c(1, 2, 5), 10^(0:9)))) {
    room <- sqrt(c(value, min(breaks, Inf)))
    if (value <= top && min(room[1], diff(room)) >= 0.14 * sqrt(top)) {
      breaks <- c(value, breaks)
    }
  }
  c(0, breaks)
}

#' @param wrap Logical: is there room for two lines?
#' @noRd
set_labels <- function(names, sizes, wrap) {
  most <- if (wrap) 54 else 32
  labels <- paste0(abbreviated(names, most, most %/% 2 - 2), " (", sizes, ")")
  for (i in which(wrap & nchar(labels) > 30)) {
    # At the cut, or between the words nearest the middle if any are near it.
    middle <- nchar(labels[i]) %/% 2
    gap <- if (nchar(names[i]) > most) "(?<=[.]{2})[.]" else "[ _]"
    gaps <- c(gregexpr(gap, labels[i], perl = TRUE)[[1]], middle)
    at <- gaps[which.min(c(abs(utils::head(gaps, -1) - middle), 6))]
    labels[i] <-
      paste0(substr(labels[i], 1, at), "\n", substring(labels[i], at + 1))
  }
  labels
}
