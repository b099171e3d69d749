#' `ggplot2::aes()` from the names of columns, as strings
#' @noRd
mapping <- function(...) do.call(ggplot2::aes, lapply(list(...), as.name))

new_ggplot <- function(data, x, y) {
  ggplot2::ggplot(data) + ggplot2::labs(x = x, y = y) +
    ggplot2::theme_classic() + ggplot2::theme(legend.position = "top")
}

# nolint start: object_name_linter. The generic is in a suggested package.

#' @rdname degnull-tidy
#' @exportS3Method ggplot2::autoplot
autoplot.degnull_test <- function(object, which = NULL, ...) {
  object <- upgraded(object)
  labels <- statistic_labels(object$observed)
  chosen <- choose_values(object, which)
  titles <- paste0(
    labels, "\n", vapply(seq_along(labels), p_label, "", x = object)
  )
  panels <- factor(titles, unique(titles[chosen]))
  bars <- do.call(rbind, lapply(chosen, function(i) {
    bars <- null_bars(object$null[, i], object$observed[[i]])
    data.frame(bars, panel = rep(panels[i], nrow(bars)))
  }))
  observed <- data.frame(value = object$observed, panel = panels)[chosen, ]
  new_ggplot(bars, NULL, "Null graphs") +
    ggplot2::geom_rect(
      mapping(xmin = "left", xmax = "right", ymax = "count"),
      ymin = 0, fill = colours[["band"]], colour = colours[["null"]]
    ) +
    ggplot2::geom_vline(
      mapping(xintercept = "value"), observed,
      colour = colours[["observed"]], na.rm = TRUE
    ) +
    ggplot2::expand_limits(y = 0) +
    ggplot2::facet_wrap("panel", scales = "free")
}

#' @rdname degnull-tidy
#' @exportS3Method ggplot2::autoplot
autoplot.degnull_rich_club <- function(object, ...) {
  object <- upgraded(object)
  curve <- club_curve(object)
  new_ggplot(curve, "Degree above k", club_axis(object)) +
    ggplot2::geom_ribbon(
      mapping(x = "k", ymin = "band_lower", ymax = "band_upper"),
      fill = colours[["band"]]
    ) +
    ggplot2::geom_hline(
      yintercept = 1, linetype = 2, colour = colours[["null"]]
    ) +
    ggplot2::geom_line(mapping(x = "k", y = "normalized")) +
    ggplot2::geom_point(
      mapping(x = "k", y = "normalized"), curve[curve$outside, ],
      colour = colours[["observed"]]
    ) +
    ggplot2::labs(
      subtitle = paste0(band_label(object), "; points are outside it")
    )
}

#' @rdname degnull-tidy
#' @exportS3Method ggplot2::autoplot
autoplot.degnull_motifs <- function(object, which = NULL, ...) {
  object <- upgraded(object)
  table <- shown_motifs(object, which)
  table$at <- seq_len(nrow(table))
  table$result <- factor(table$found, c(TRUE, FALSE), motif_legend(object))
  table$text <- ifelse(is.na(table$z), fixed_label(table), "")
  table$z[is.na(table$z)] <- 0
  limits <- finite_range(table$z, -2, 2)
  # The motifs are round if the panel is twice as wide as it is high.
  radius <- min(0.36, nrow(table) / 20)
  height <- radius * 2 * 1.25 * diff(limits) / nrow(table)
  shapes <- motif_shapes(object, table$statistic)
  shapes[c("x0", "x1")] <- shapes$motif + radius * shapes[c("x0", "x1")]
  shapes[c("y0", "y1")] <- limits[1] + height * (shapes[c("y0", "y1")] - 1.6)
  arrow <- if (object$kind == "directed") {
    ggplot2::arrow(20, ggplot2::unit(2.2, "mm"), type = "closed")
  }
  new_ggplot(table, NULL, "z-score") +
    ggplot2::geom_col(
      mapping(x = "at", y = "z", fill = "result"),
      width = 0.6, show.legend = TRUE
    ) +
    ggplot2::geom_text(
      mapping(x = "at", label = "text"), y = 0, vjust = -0.5, size = 2.5
    ) +
    ggplot2::geom_hline(yintercept = 0, colour = colours[["guide"]]) +
    ggplot2::geom_segment(
      mapping(x = "x0", y = "y0", xend = "x1", yend = "y1"), shapes,
      arrow = arrow
    ) +
    ggplot2::scale_x_continuous(
      breaks = table$at, labels = motif_captions(table)
    ) +
    ggplot2::scale_fill_manual(
      NULL,
      values = unname(colours[c("observed", "band")]), drop = FALSE
    )
}

#' @rdname degnull-tidy
#' @exportS3Method ggplot2::autoplot
autoplot.degnull_nestedness <- function(object, which = NULL, ...) {
  object <- upgraded(object)
  if (!is.null(which)) {
    chosen <- choose_panels(which, c("matrix", names(object$observed)))
    if (!1 %in% chosen) {
      return(autoplot.degnull_test(object, chosen - 1))
    }
  }
  results <- sprintf(
    "%s %.3g (nulls %.3g), %s", nestedness_labels[names(object$observed)],
    object$observed, object$null_mean,
    vapply(seq_along(object$observed), p_label, "", x = object)
  )
  new_ggplot(object$cells, "Columns, by degree", "Rows, by degree") +
    ggplot2::geom_tile(
      mapping(x = "column", y = "row"), fill = colours[["null"]]
    ) +
    ggplot2::expand_limits(x = object$vertices - object$rows, y = object$rows) +
    ggplot2::scale_y_reverse() +
    ggplot2::labs(subtitle = paste(results, collapse = "\n"))
}

#' @rdname degnull-tidy
#' @exportS3Method ggplot2::autoplot
autoplot.degnull_mixing <- function(object, which = NULL, ...) {
  object <- upgraded(object)
  labels <- names(object$rhat)[choose_panels(which, names(object$rhat))]
  long <- data.frame(
    object$trace[1:2],
    utils::stack(object$trace[labels]),
    row.names = NULL
  )
  long$chain <- factor(long$chain)
  new_ggplot(long, "Swaps per edge", NULL) +
    ggplot2::geom_line(
      mapping(x = "swaps_per_edge", y = "values", colour = "chain"),
      na.rm = TRUE, show.legend = FALSE
    ) +
    ggplot2::geom_vline(xintercept = object$recommended, linetype = 2) +
    ggplot2::scale_colour_manual(values = series_colours(nlevels(long$chain))) +
    ggplot2::facet_wrap("ind", scales = "free_y") +
    ggplot2::labs(subtitle = paste("Dashed:", recommended_label(object)))
}

#' @rdname degnull-tidy
#' @exportS3Method ggplot2::autoplot
autoplot.degnull_tally <- function(object, most = 40, ...) {
  object <- upgraded(object)
  if (is.null(object$vertex)) {
    ggplot_z_matrix(object, most)
  } else {
    ggplot_by_degree(object)
  }
}

# nolint end
