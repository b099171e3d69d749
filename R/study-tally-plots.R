# What plot() and autoplot() show of a tally.

#' The cells of a matrix of z-scores
#' @param most Integer: its most rows and columns.
#' @return A list: `cells`, a data frame of `row`, `column`, `z` and `passes`;
#'   the labels of the `rows` and `columns`; `reach`, the end of the colour
#'   scale; and a `caption`.
#' @noRd
z_matrix <- function(x, most) {
  most <- check_count(most, "most", 2)
  ranked <- extreme_first(x)
  square <- any(x$from %in% x$to)
  first <- function(ends) sort(utils::head(unique(ends), most))
  rows <- first(
    if (square) c(rbind(x$from[ranked], x$to[ranked])) else x$from[ranked]
  )
  columns <- if (square) rows else first(x$to[ranked])
  at <- which(x$from %in% rows & x$to %in% columns)
  signs <- passing(x)
  cells <- data.frame(
    row = match(x$from[at], rows), column = match(x$to[at], columns),
    z = x$z[at], passes = signs[at] != 0
  )
  reach <- max(3, abs(cells$z), na.rm = TRUE)
  cells$z <- ifelse(is.na(cells$z), reach * signs[at], cells$z)
  if (square && !x$ordered) {
    mirror <- stats::setNames(cells[c(2, 1, 3, 4)], names(cells))
    cells <- rbind(cells, mirror[cells$row != cells$column, ])
  }
  if (inherits(x, "degnull_pairs")) {
    down <- alike_together(cells$row, cells$column, cells$z, length(rows))
    across <- if (square) {
      down
    } else {
      alike_together(cells$column, cells$row, cells$z, length(columns))
    }
    cells[1:2] <- list(match(cells$row, down), match(cells$column, across))
    rows <- rows[down]
    columns <- columns[across]
  }
  label <- function(i) abbreviated(as.character(x$labels[i]), 18)
  list(
    cells = cells, rows = label(rows), columns = label(columns), reach = reach,
    caption = paste0(
      "Dots: ", if (isFALSE(x$exact)) "approximate ", "adjusted p <= ",
      passing_alpha,
      if (length(at) < length(signs)) {
        paste0(
          "; ", format_count(length(at)), " of ",
          counted(length(signs), "pair"), ", around the most extreme"
        )
      }
    )
  )
}

#' An order of a matrix's rows that puts similar ones side by side
#' @noRd
alike_together <- function(row, column, z, size) {
  if (size < 3) {
    return(seq_len(size))
  }
  table <- matrix(0, size, max(column))
  table[cbind(row, column)] <- z
  stats::hclust(stats::dist(table), "average")$order
}

z_colours <- function() c(colours[["null"]], "white", colours[["observed"]])

plot_z_matrix <- function(x, most, ...) {
  shown <- z_matrix(x, most)
  cells <- shown$cells
  size <- lengths(shown[c("columns", "rows")])
  cex <- min(0.85, 4 * min(graphics::par("fin")) / max(size))
  room <- function(labels) 0.2 + max(graphics::strwidth(labels, "inches", cex))
  old <- graphics::par(mai = c(room(shown$columns), room(shown$rows), 0.7, 0.2))
  on.exit(graphics::par(old))
  new_panel(list(
    x = 0, y = 0, xlim = c(0, size[1]) + 0.5, ylim = c(size[2], 0) + 0.5,
    xaxs = "i", yaxs = "i", xlab = "", ylab = "", axes = FALSE
  ), ...)
  shade <- function(z) {
    ramp <- grDevices::colorRamp(z_colours())
    grDevices::rgb(ramp((z / shown$reach + 1) / 2), maxColorValue = 255)
  }
  graphics::rect(
    0.5, 0.5, size[1] + 0.5, size[2] + 0.5, col = "grey90", border = NA
  )
  graphics::rect(
    cells$column - 0.5, cells$row - 0.5, cells$column + 0.5, cells$row + 0.5,
    col = shade(cells$z), border = NA
  )
  graphics::points(
    cells[cells$passes, c("column", "row")], pch = 16, cex = 0.8 * cex
  )
  graphics::mtext(
    shown$columns, 1, 0.3, at = seq_len(size[1]), las = 2, cex = cex
  )
  graphics::mtext(shown$rows, 2, 0.3, at = seq_len(size[2]), las = 1, cex = cex)
  graphics::box()
  steps <- trunc(shown$reach) * c(-1, -0.5, 0, 0.5, 1)
  top_legend(paste0(c("z = ", "", "", "", ""), steps), fill = shade(steps))
  graphics::mtext(shown$caption, 3, 1.7, adj = 0, cex = 0.8)
}

#' @return A list: the vertices as `points`, and the nulls' `band` by degree.
#' @noRd
by_degree <- function(x) {
  points <- data.frame(
    degree = x$degree, observed = x$observed,
    result = factor(passing(x), c(0, 1, -1), c("not unusual", "above", "below"))
  )
  known <- is.finite(x$null_mean + x$null_sd)
  mean_of <- function(values) c(tapply(values[known], x$degree[known], mean))
  centre <- mean_of(x$null_mean)
  spread <- sqrt(pmax(mean_of(x$null_sd^2 + x$null_mean^2) - centre^2, 0))
  floor <- if (all(c(x$observed, x$null_mean) >= 0, na.rm = TRUE)) 0 else -Inf
  list(
    points = points[order(points$result), ],
    band = data.frame(
      degree = sort(unique(x$degree[known])), centre = centre,
      lower = pmax(centre - 2 * spread, floor), upper = centre + 2 * spread
    ),
    log = min(x$degree) > 0 && max(x$degree) > 30 * min(x$degree)
  )
}

result_style <- list(
  colour = c("grey45", "#D55E00", "#0072B2"), shape = c(1, 17, 15)
)

plot_by_degree <- function(x, ...) {
  shown <- by_degree(x)
  points <- shown$points
  band <- shown$band
  new_panel(list(
    x = range(points$degree), log = if (shown$log) "x" else "",
    y = finite_range(points$observed, band$lower, band$upper),
    xlab = "Degree", ylab = x$statistic
  ), ...)
  graphics::polygon(
    c(band$degree, rev(band$degree)), c(band$lower, rev(band$upper)),
    col = colours[["band"]], border = colours[["band"]], lwd = 4
  )
  graphics::lines(band$degree, band$centre, col = colours[["null"]])
  graphics::points(
    points$degree, points$observed,
    col = result_style$colour[points$result],
    pch = result_style$shape[points$result],
    cex = if (nrow(points) > 300) 0.5 else 1
  )
  top_legend(
    c("nulls, 2 sd", levels(points$result)),
    col = c(colours[["band"]], result_style$colour),
    pch = c(15, result_style$shape), pt.cex = c(2, 1, 1, 1)
  )
}

ggplot_z_matrix <- function(x, most) {
  shown <- z_matrix(x, most)
  axis <- function(scale, labels) {
    scale(breaks = seq_along(labels), labels = labels, expand = c(0, 0))
  }
  new_ggplot(shown$cells, NULL, NULL) +
    ggplot2::geom_tile(mapping(x = "column", y = "row", fill = "z")) +
    ggplot2::geom_point(
      mapping(x = "column", y = "row"), shown$cells[shown$cells$passes, ],
      size = 0.8
    ) +
    ggplot2::scale_fill_gradientn(
      colours = z_colours(), limits = c(-1, 1) * shown$reach
    ) +
    axis(ggplot2::scale_x_continuous, shown$columns) +
    axis(ggplot2::scale_y_reverse, shown$rows) +
    ggplot2::labs(caption = shown$caption) +
    ggplot2::theme(
      axis.text = ggplot2::element_text(size = 7),
      axis.text.x = ggplot2::element_text(angle = 90, hjust = 1, vjust = 0.5),
      panel.background = ggplot2::element_rect(fill = "grey90")
    )
}

ggplot_by_degree <- function(x) {
  shown <- by_degree(x)
  new_ggplot(shown$band, "Degree", x$statistic) +
    ggplot2::geom_ribbon(
      mapping(x = "degree", ymin = "lower", ymax = "upper"),
      fill = colours[["band"]], colour = colours[["band"]]
    ) +
    ggplot2::geom_point(
      mapping(
        x = "degree", y = "observed", colour = "result", shape = "result"
      ),
      shown$points,
      na.rm = TRUE, show.legend = TRUE, size = if (length(x$z) > 300) 0.8 else 2
    ) +
    ggplot2::scale_colour_manual(
      NULL, values = result_style$colour, drop = FALSE
    ) +
    ggplot2::scale_shape_manual(
      NULL, values = result_style$shape, drop = FALSE
    ) +
    ggplot2::labs(caption = "Band: two standard deviations of the nulls") +
    if (shown$log) ggplot2::scale_x_log10()
}
