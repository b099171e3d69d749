# The figure of many networks: one table of marks, which both kinds of graphics
# draw. Its rows are dots, or points on lines, and each has a role.

# Roles differ in more than colour, for print in grey.
roles <- data.frame(
  row.names = c(
    "interval", "line", "nulls", "quartiles", "median", "dot", "passing"
  ),
  colour = c(
    "#8DBFDD", "#8DBFDD", "grey30", "black", "black", "#0072B2", "#D55E00"
  ),
  lty = c(1, 1, 2, 3, 1, 0, 0), lwd = c(2.5, 1, 1, 1.5, 2.2, 1, 1),
  pch = c(NA, NA, NA, NA, 16, 1, 17)
)

# More names than this do not fit on an axis.
most_named <- 25

panel_titles <- function(x, measures) {
  known <- if (identical(measures, ratio_names)) {
    c("Small-world sigma", "Clustering, gamma", "Path length, lambda")
  } else if (are_all(x, "degnull_nestedness")) {
    nestedness_labels[measures]
  }
  stats::setNames(known %||% measures, measures)
}

#' @inheritParams plot.degnull_each
#' @return A list. `marks` is a data frame of `panel` (a factor), `role`,
#'   `group` (what one line joins), `x` and `y`. `legend` has the words for each
#'   role, `names` any labels for the values of y, and `title`, `xlab` and
#'   `ylab` are strings. `dots` says whether the panels share their y.
#' @noRd
each_figure <- function(x, which = NULL, column = NULL) {
  measures <- figure_measures(x, column)
  values <- measures$values
  dots <- is.null(values[["k"]]) && length(unique(x$runs$density)) < 2
  all <- unique(values$measure)
  chosen <- if (is.null(which)) {
    leading_measures(values, if (dots) 4 else 6)
  } else {
    unique(all[choose_panels(which, all)])
  }
  values <- values[values$measure %in% chosen, ]
  titles <- panel_titles(x, all)[match(chosen, all)]
  values$panel <- factor(values$measure, chosen, titles)
  values$network <- x$runs$network[values$run]
  values$at <- values[["k"]] %||% x$runs$density[values$run]
  figure <- (if (dots) dot_figure else line_figure)(values, measures)
  figure$marks <- figure$marks[is.finite(figure$marks$x + figure$marks$y), ]
  legend <- c(
    line = "each network", median = figure$middle, quartiles = "quartiles",
    dot = "network", passing = passing_words(x), nulls = "nulls",
    interval = paste0(100 * finished(x)[[1]]$level, "% interval")
  )
  failed <- sum(lengths(x$tests) == 0)
  asides <- c(
    paste(length(chosen), "of", length(all), "measures"),
    paste(failed, "failed")
  )[c(is.null(which) && length(chosen) < length(all), failed > 0)]
  c(figure, list(
    dots = dots, legend = legend[names(legend) %in% figure$marks$role],
    title = paste(c(each_title(x), asides), collapse = "; ")
  ))
}

figure_measures <- function(x, column) {
  table <- stacked(x)
  if (!is.null(column)) {
    if (is.null(table[["statistic"]])) {
      abort_argument("column", "NULL for this kind of test", column)
    }
    numbers <- names(Filter(is.numeric, table))
    check_choice(column, "column", setdiff(numbers, c("run", "density")))
  }
  if (are_all(x, "degnull_rich_club")) {
    club_measures(table)
  } else {
    each_measures(x, table, column)
  }
}

#' As `each_measures()`, with a curve over `k` for each test
#' @noRd
club_measures <- function(table) {
  table <- table[!is.na(table$k), ]
  list(label = "Normalized rich club", reference = 1, values = data.frame(
    run = table$run, k = table$k, value = table$normalized,
    measure = paste0(if (!is.null(table$density)) "Density ", table$density, "")
  ))
}

new_marks <- function(panel, role, group, x, y) {
  if (length(x) > 0 && length(y) > 0) {
    data.frame(panel, role, group = paste(role, group), x, y, row.names = NULL)
  }
}

#' A segment for each row of `values`
#' @param x,y Numeric vectors: all the first ends, then all the second.
#' @noRd
segment_marks <- function(panel, role, x, y) {
  new_marks(rep(panel, 2), role, seq_along(panel), x, y)
}

line_figure <- function(values, measures) {
  panels <- unique(values$panel)
  values <- values[order(values$at), ]
  first <- !duplicated(values[c("panel", "at")])
  quantile_marks <- function(role, share) {
    y <- stats::ave(values$value, values$panel, values$at, FUN = function(x) {
      stats::quantile(x, share, na.rm = TRUE, names = FALSE)
    })
    new_marks(values$panel[first], role, share, values$at[first], y[first])
  }
  count <- length(unique(values$network))
  list(
    marks = rbind(
      if (count == 1) {
        segment_marks(
          values$panel, "interval", values$at, c(values$lower, values$upper)
        )
      } else {
        new_marks(values$panel, "line", values$network, values$at, values$value)
      },
      segment_marks(
        panels, "nulls", rep(range(values$at), each = length(panels)),
        measures$reference
      ),
      # Many lines merge, and hide where most of them run.
      if (count > most_named) quantile_marks("quartiles", 0.25),
      if (count > most_named) quantile_marks("quartiles", 0.75),
      quantile_marks("median", 0.5)
    ),
    middle = if (count == 1) "network" else "median",
    xlab = if (is.null(values[["k"]])) "Density" else "Degree above k",
    ylab = measures$label
  )
}

dot_figure <- function(values, measures) {
  panels <- unique(values$panel)
  networks <- unique(values$network)
  named <- length(networks) <= most_named
  # Named networks keep one row, and unnamed ones are ranked in each panel.
  y <- if (named) {
    length(networks) + 1 - match(values$network, networks)
  } else {
    stats::ave(values$value, values$panel, FUN = \(x) order(order(x)))
  }
  role <- ifelse(values[["passes"]] %||% FALSE, "passing", "dot")
  list(
    marks = rbind(
      segment_marks(values$panel, "interval", c(values$lower, values$upper), y),
      segment_marks(
        panels, "nulls", measures$reference,
        rep(c(0.5, length(networks) + 0.5), each = length(panels))
      ),
      new_marks(values$panel, role, 1, values$value, y)
    ),
    names = if (named) rev(short_names(networks)), xlab = measures$label,
    ylab = if (named) "Network" else "Networks, in order of their values"
  )
}

#' Draw a figure with base graphics
#' @param figure List from `each_figure()`.
#' @param main String: the title.
#' @param ... Graphical parameters for each panel.
#' @noRd
draw_figure <- function(figure, main = figure$title, ...) {
  panels <- split(figure$marks, figure$marks$panel)
  count <- length(panels)
  columns <- if (figure$dots) count else min(count, 3 - (count == 4))
  widest <- max(0, graphics::strwidth(figure$names, "inches", 0.85))
  names_room <- widest / graphics::par("csi") / if (count > 1) 0.85 else 1
  around <- c(0, if (figure$dots) max(3, names_room + 2.3) else 0, 3.2, 0)
  each <- c(3.6, if (figure$dots) 0.6 else 3.8, 1.8, 0.9)
  # One panel leaves the layout alone, so that users can arrange their own.
  setting <- c(list(mgp = c(2.4, 0.7, 0)), if (count > 1) {
    list(
      mfrow = c(ceiling(count / columns), columns), cex = 0.85, oma = around,
      mar = each
    )
  } else {
    list(mar = around + each)
  })
  old <- graphics::par(names(setting))
  on.exit(graphics::par(old))
  graphics::par(setting)
  for (i in seq_len(count)) {
    draw_marks(panels[[i]], figure, ...)
    graphics::mtext(names(panels)[i], 3, 0.4, cex = 0.9 * graphics::par("cex"))
    if (figure$dots && i == 1) {
      draw_names(figure, around[2] - 0.8)
    }
  }
  draw_heading(figure, main, if (count > 1) "ndc" else "nfc")
}

draw_marks <- function(marks, figure, ...) {
  new_panel(list(
    x = finite_range(marks$x),
    y = finite_range(if (figure$dots) figure$marks$y else marks$y),
    xlab = figure$xlab, ylab = if (figure$dots) "" else figure$ylab,
    yaxt = if (figure$dots) "n" else "s"
  ), ...)
  graphics::abline(h = seq_along(figure$names), col = "grey92")
  for (role in intersect(rownames(roles), marks$role)) {
    style <- roles[role, ]
    own <- marks[marks$role == role, ]
    # A missing value parts one line from the next.
    path <- own[unlist(lapply(split(seq_len(nrow(own)), own$group), c, NA)), ]
    graphics::lines(
      path$x, path$y, col = style$colour, lty = style$lty, lwd = style$lwd
    )
    graphics::points(
      own$x, own$y,
      col = style$colour, pch = style$pch, cex = mark_size(figure)
    )
  }
}

mark_size <- function(figure) {
  marks <- figure$marks
  points <- sum(!is.na(roles$pch[match(marks$role, rownames(roles))]))
  if (points > most_named * nlevels(marks$panel)) 0.5 else 1
}

#' The axis that the panels of dots share
#' @param line Number: where its label goes.
#' @noRd
draw_names <- function(figure, line) {
  graphics::axis(
    2, if (!is.null(figure$names)) seq_along(figure$names),
    figure$names %||% TRUE,
    las = 1, cex.axis = 0.85 / graphics::par("cex"), gap.axis = -1
  )
  graphics::mtext(figure$ylab, 2, max(line, 2.6), cex = graphics::par("cex"))
}

#' @param region String: the unit in which the figure runs from 0 to 1.
#' @noRd
draw_heading <- function(figure, main, region) {
  middle <- graphics::grconvertX(0.5, region)
  below <- function(inches) {
    top <- graphics::grconvertY(1, region, "inches")
    graphics::grconvertY(top - inches, "inches")
  }
  graphics::text(
    middle, below(0.18), main,
    font = 2, xpd = NA, cex = 1 / graphics::par("cex")
  )
  if (length(figure$legend) > 0) {
    style <- roles[names(figure$legend), ]
    graphics::legend(
      middle, below(0.44), figure$legend,
      col = style$colour, lty = style$lty, lwd = style$lwd, pch = style$pch,
      horiz = TRUE, bty = "n", xpd = NA, xjust = 0.5, yjust = 0.5,
      text.width = graphics::strwidth(paste0(figure$legend, "m"))
    )
  }
}

#' Draw a figure with ggplot2
#' @noRd
ggplot_figure <- function(figure) {
  marks <- figure$marks
  style <- roles[names(figure$legend), ]
  marks$group <- factor(
    marks$group, unique(marks$group[order(match(marks$role, rownames(roles)))])
  )
  scale <- function(aesthetic, values) {
    ggplot2::scale_discrete_manual(
      aesthetic,
      values = stats::setNames(values, rownames(style)), name = NULL,
      limits = rownames(style), labels = unname(figure$legend)
    )
  }
  marked <- function(has) marks[marks$role %in% rownames(style)[has], ]
  new_ggplot(marks, NULL, NULL) + mapping(x = "x", y = "y", colour = "role") +
    ggplot2::geom_path(
      mapping(group = "group", linetype = "role"), marked(style$lty > 0)
    ) +
    ggplot2::geom_point(
      mapping(shape = "role"), marked(!is.na(style$pch)),
      size = 2 * mark_size(figure), na.rm = TRUE
    ) +
    scale("colour", style$colour) + scale("linetype", style$lty) +
    scale("shape", style$pch) +
    ggplot2::facet_wrap(
      "panel",
      nrow = if (figure$dots) 1, scales = if (figure$dots) "free_x" else "free",
      drop = FALSE
    ) +
    ggplot2::labs(title = figure$title, x = figure$xlab, y = figure$ylab) +
    ggplot2::theme(
      plot.title.position = "plot", strip.background = ggplot2::element_blank(),
      panel.spacing = ggplot2::unit(1, "lines")
    ) +
    if (!is.null(figure$names)) {
      ggplot2::scale_y_continuous(
        breaks = seq_along(figure$names), labels = figure$names
      )
    }
}
