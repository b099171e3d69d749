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
  x <- upgraded(x)
  plot_sets(leading_sets(x, most), ...)
  invisible(x)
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
    lapply(columns, `[`, shown), cut_in_middle(x$labels[shown], 28), digits, 28
  )
  small <- x$labels[x$size < 2]
  print_notes(
    x, digits, describe_nsim(x),
    if (length(small) > 0) {
      paste0(
        "Not tested, with fewer than two members in the network: ",
        format_some(cut_in_middle(small, 28), 3), "."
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

#' Shorten names, which in collections of sets often differ only at the end
#' @noRd
cut_in_middle <- function(labels, most) {
  size <- nchar(labels)
  end <- (most - 3) %/% 2
  ifelse(size <= most, labels, paste0(
    substr(labels, 1, most - 3 - end), "...", substring(labels, size - end + 1)
  ))
}

#' What plot() and autoplot() show of a test of sets
#' @return A list: `rows`, a data frame with the most extreme set `at` the top;
#'   the axis's `limits` and `breaks`; and the words.
#' @noRd
leading_sets <- function(x, most) {
  tested <- sum(x$size >= 2)
  shown <- extreme_first(x)[seq_len(min(check_count(most, "most"), tested))]
  table <- as.data.frame(x)[shown, ]
  reach <- 2 * replace(table$null_sd, is.na(table$null_sd), 0)
  passes <- passing(x) != 0
  p <- paste0(
    if (isFALSE(x$exact)) "approximate ", if (x$adjust != "none") "adjusted ",
    "p"
  )
  rows <- data.frame(
    at = rev(seq_along(shown)),
    label = set_labels(table$set, table$size, length(shown) <= screen_rows),
    observed = table$observed, centre = table$null_mean,
    lower = pmax(table$null_mean - reach, 0), upper = table$null_mean + reach,
    p = vapply(signif(table$p_adjusted, 2), format, "", scientific = FALSE),
    result = factor(
      passes[shown], c(TRUE, FALSE),
      c(paste("observed,", p, "<=", passing_alpha), "observed, other")
    )
  )
  top <- max(rows$upper, rows$observed, 1)
  words <- set_words[[x$statistic]]
  list(
    rows = rows, limits = c(0, top), breaks = root_breaks(top),
    title = paste0(
      format_count(sum(passes)), " of ", counted(tested, "set"),
      if (sum(passes) == 1 || tested == 1) " differs" else " differ",
      " from the nulls",
      if (length(shown) < tested) paste0(" (top ", length(shown), " shown)")
    ),
    x_label = paste0(
      toupper(substr(words, 1, 1)), substring(words, 2), " (square-root scale)"
    ),
    y_label = "Set (members in the network)",
    p_label = paste0(toupper(substr(p, 1, 1)), substring(p, 2)),
    null_label = "nulls, mean and 2 sd"
  )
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
  labels <- paste0(cut_in_middle(names, if (wrap) 54 else 32), " (", sizes, ")")
  for (i in which(wrap & nchar(labels) > 30)) {
    # Between the words nearest the middle, if any are near it.
    middle <- nchar(labels[i]) %/% 2
    gaps <- c(gregexpr("[ _]", labels[i])[[1]], middle)
    at <- gaps[which.min(c(abs(utils::head(gaps, -1) - middle), 6))]
    labels[i] <-
      paste0(substr(labels[i], 1, at), "\n", substring(labels[i], at + 1))
  }
  labels
}

set_style <- list(colour = c("#D55E00", "black"), shape = c(17, 1))

plot_sets <- function(shown, ...) {
  rows <- shown$rows
  inches <- graphics::par("fin")
  width <- function(text, cex) max(graphics::strwidth(text, "inches", cex))
  lines <- 1 + any(grepl("\n", rows$label, fixed = TRUE))
  cex <- min(
    0.8, 4.2 * max(inches[2] - 1.5, 0.5) / (lines * nrow(rows)),
    0.42 * inches[1] / width(rows$label, 1)
  )
  line <- graphics::par("csi")
  sides <- c(width(rows$label, cex), width(rows$p, cex)) + 2.2 * line
  old <- graphics::par(mai = c(3.8 * line, sides[1], 3.8 * line, sides[2]))
  on.exit(graphics::par(old))
  words <- utils::modifyList(
    list(main = shown$title, xlab = shown$x_label, ylab = shown$y_label),
    list(...)
  )
  others <- words[!names(words) %in% c("main", "xlab", "ylab")]
  others$xlim <- sqrt(others$xlim %||% shown$limits)
  do.call(new_panel, c(list(list(
    x = 0, y = 0, ylim = c(0.5, nrow(rows) + 0.5), yaxs = "i", axes = FALSE,
    ann = FALSE
  )), others))
  graphics::abline(h = rows$at, col = "grey90")
  half <- min(0.3, nrow(rows) / 40)
  graphics::rect(
    sqrt(rows$lower), rows$at - half, sqrt(rows$upper), rows$at + half,
    col = colours[["band"]], border = colours[["null"]], lwd = 0.5
  )
  graphics::segments(
    sqrt(rows$centre), rows$at - half,
    y1 = rows$at + half, col = colours[["null"]], lwd = 2
  )
  graphics::points(
    sqrt(rows$observed), rows$at,
    col = set_style$colour[rows$result], pch = set_style$shape[rows$result],
    cex = min(1.2, 1.5 * cex)
  )
  graphics::box(bty = "u")
  graphics::axis(
    1, sqrt(shown$breaks), format_count(shown$breaks), cex.axis = 0.8
  )
  scale <- graphics::par("cex")
  margin <- function(text, side, line, cex, ...) {
    graphics::mtext(text, side, line, cex = cex * scale, ...)
  }
  margin(rows$label, 2, 0.4, cex, at = rows$at, las = 1)
  margin(rows$p, 4, 0.4, cex, at = rows$at, las = 1)
  margin(words$xlab, 1, 2.3, 0.9)
  margin(words$ylab, 2, sides[1] / line - 1.3, 0.9)
  margin(shown$p_label, 4, sides[2] / line - 1.4, 0.9)
  middle <- graphics::grconvertX(0.5, "nfc")
  margin(words$main, 3, 2.2, 1.05, at = middle, font = 2)
  labels <- c(shown$null_label, levels(rows$result))
  graphics::legend(
    middle, graphics::par("usr")[4], labels,
    xjust = 0.5, yjust = 0, horiz = TRUE, bty = "n", xpd = NA, cex = 0.8,
    text.width = graphics::strwidth(paste0(labels, "m"), cex = 0.8),
    pch = c(22, set_style$shape), col = c(colours[["null"]], set_style$colour),
    pt.bg = colours[["band"]], pt.cex = c(1.8, 1.2, 1.2)
  )
}

# nolint start: object_name_linter. The generic is in a suggested package.

#' @rdname degnull-tidy
#' @exportS3Method ggplot2::autoplot
autoplot.degnull_sets <- function(object, most = 10, ...) {
  shown <- leading_sets(upgraded(object), most)
  rows <- shown$rows
  half <- min(0.3, nrow(rows) / 40)
  rows[c("bottom", "top")] <- list(rows$at - half, rows$at + half)
  rows$nulls <- shown$null_label
  # Taken here, as ggplot2's own square-root scale loses the tick at 0.
  roots <- c("observed", "centre", "lower", "upper")
  rows[paste0("root_", roots)] <- sqrt(rows[roots])
  new_ggplot(rows, shown$x_label, shown$y_label) +
    ggplot2::geom_rect(
      mapping(
        xmin = "root_lower", xmax = "root_upper", ymin = "bottom", ymax = "top",
        fill = "nulls"
      ),
      colour = colours[["null"]]
    ) +
    ggplot2::geom_linerange(
      mapping(x = "root_centre", ymin = "bottom", ymax = "top"),
      colour = colours[["null"]]
    ) +
    ggplot2::geom_point(
      mapping(
        x = "root_observed", y = "at", colour = "result", shape = "result"
      ),
      size = 2.4, show.legend = c(colour = TRUE, shape = TRUE, fill = FALSE)
    ) +
    ggplot2::scale_fill_manual(NULL, values = colours[["band"]]) +
    ggplot2::scale_colour_manual(
      NULL, values = set_style$colour, drop = FALSE
    ) +
    ggplot2::scale_shape_manual(NULL, values = set_style$shape, drop = FALSE) +
    ggplot2::scale_x_continuous(
      breaks = sqrt(shown$breaks), labels = format_count(shown$breaks),
      limits = sqrt(shown$limits)
    ) +
    ggplot2::scale_y_continuous(
      breaks = rows$at, labels = rows$label, limits = c(0.5, nrow(rows) + 0.5),
      expand = c(0, 0),
      sec.axis = ggplot2::dup_axis(name = shown$p_label, labels = rows$p)
    ) +
    ggplot2::labs(title = shown$title) +
    ggplot2::theme(
      plot.title.position = "plot", legend.justification = "right",
      axis.text.y = ggplot2::element_text(size = 8, colour = "black"),
      axis.title.y.right =
        ggplot2::element_text(margin = ggplot2::margin(l = 6)),
      panel.grid.major.y = ggplot2::element_line(colour = "grey90")
    )
}

# nolint end
