# Figures as ggplots. Panels are facets, whose strips hold the axis labels that
# differ.

#' @param figure List from `new_figure()`.
#' @noRd
as_ggplot <- function(figure) {
  panels <- figure$panels
  first <- panels[[1]]
  field <- function(name) unlist(lapply(panels, `[[`, name))
  labels <- list(
    top = field("heading"), bottom = field("xlab"), left = field("ylab")
  )
  varying <- lengths(lapply(labels, unique)) > c(0, 1, 1)
  place <- c(names(which(varying)), if (length(panels) > 1) "bottom", "none")[1]
  strips <- make.unique(labels[[place]] %||% "", " ")
  layers <- list()
  for (i in seq_along(panels)) {
    panel <- panels[[i]]
    frame <- new_layer("blank", "ink", x = panel$xlim, y = panel$ylim)
    for (layer in c(panel$layers, list(frame))) {
      layer$data$panel <- factor(strips[i], strips)
      layer$data$key <- layer$key
      layers <- c(layers, list(layer))
    }
  }
  ggplot2::ggplot(layers[[1]]$data) + lapply(layers, as_geom) +
    legend_scales(figure$keys) +
    axis_scale(ggplot2::scale_x_continuous, panels, "x", first$log) +
    axis_scale(ggplot2::scale_y_continuous, panels, "y") +
    ggplot2::labs(
      title = figure$title, subtitle = figure$subtitle,
      x = if (place != "bottom") first$xlab,
      y = if (place != "left") paste(unique(labels$left), collapse = " | ")
    ) +
    figure_theme(panels, figure$keys) +
    if (place != "none") {
      ggplot2::facet_wrap(
        "panel",
        ncol = figure$columns, strip.position = place,
        scales = if (figure$shared_y) "free_x" else "free"
      )
    }
}

figure_theme <- function(panels, keys) {
  ticks <- function(name) Find(Negate(is.null), lapply(panels, `[[`, name))
  text <- function(ticks, ...) {
    size <- if (is.null(ticks)) 0.8 else tick_size(ticks)
    ggplot2::element_text(size = 11 * size, ...)
  }
  ggplot2::theme_classic() + ggplot2::theme(
    plot.title = ggplot2::element_text(face = "bold"),
    plot.subtitle = ggplot2::element_text(size = 8.2),
    plot.title.position = "plot", legend.position = "top",
    legend.justification = "right", legend.box.just = "right",
    legend.box = if (sum(nchar(keys$label) + 5) > 95) "vertical",
    legend.spacing.y = ggplot2::unit(1, "mm"),
    legend.margin = ggplot2::margin(),
    legend.text = text(NULL, margin = ggplot2::margin(0, 6, 0, 2)),
    plot.margin = ggplot2::margin(6, 12, 6, 6),
    legend.key.size = ggplot2::unit(4, "mm"),
    legend.spacing.x = ggplot2::unit(1, "mm"),
    strip.background = ggplot2::element_blank(), strip.placement = "outside",
    aspect.ratio = panels[[1]]$aspect, axis.text.y = text(ticks("yticks")),
    axis.text.x = if (are_upright(ticks("xticks"))) {
      text(ticks("xticks"), angle = 90, hjust = 1, vjust = 0.5)
    } else {
      text(ticks("xticks"))
    }
  )
}

#' A scale whose breaks are the names of the panel that has those limits
#' @noRd
axis_scale <- function(scale, panels, axis, log = FALSE) {
  breaks <- function(limits) {
    for (panel in panels) {
      ticks <- panel[[paste0(axis, "ticks")]]
      if (!is.null(ticks) &&
        isTRUE(all.equal(unname(limits), panel[[paste0(axis, "lim")]]))) {
        return(ticks)
      }
    }
    pretty(limits, if (length(panels) > 2) 4 else 5)
  }
  if (log) {
    ggplot2::scale_x_log10(expand = c(0, 0))
  } else {
    scale(breaks = breaks, expand = c(0, 0))
  }
}

# Each kind of key has an aesthetic, and so a legend, of its own.
key_aesthetics <- c(fill = "fill", line = "linetype", point = "shape")

legend_scales <- function(keys) {
  unname(lapply(split(keys, keys$kind), function(keys) {
    kind <- keys$kind[1]
    ggplot2::scale_discrete_manual(
      key_aesthetics[[kind]],
      name = NULL, breaks = keys$label,
      values = stats::setNames(
        keys[[c(fill = "fill", line = "lty", point = "pch")[[kind]]]],
        keys$label
      ),
      guide = ggplot2::guide_legend(
        order = match(kind, names(key_aesthetics)), nrow = 1,
        override.aes = switch(kind,
          fill = list(colour = "grey50"),
          line = c(list(colour = keys$colour), line_width(0.4 * keys$lwd)),
          list(colour = keys$colour, size = 2)
        )
      )
    )
  }))
}

# ggplot2 renamed this in version 3.4.
line_width <- function(width) {
  old <- utils::packageVersion("ggplot2") < "3.4"
  stats::setNames(list(width), if (old) "size" else "linewidth")
}

as_geom <- function(layer) {
  style <- styles[layer$role, ]
  stroke <- c(
    list(linetype = style$lty, key_glyph = "path"), line_width(0.4 * style$lwd)
  )
  filled <- c(list(fill = style$fill), line_width(0.15))
  xy <- c(x = "x", y = "y")
  ends <- c(xy, xend = "x1", yend = "y1")
  tip <- list(arrow = ggplot2::arrow(20, ggplot2::unit(0.06, "inches")))
  geom <- switch(layer$shape,
    rect = list(c(xmin = "x", ymin = "y", xmax = "x1", ymax = "y1"), filled),
    band = list(c(x = "x", ymin = "y", ymax = "y1"), filled, "ribbon"),
    line = list(c(xy, group = "panel"), stroke, "path"),
    segment = list(ends, stroke),
    arrow = list(ends, c(stroke, tip), "segment"),
    hline = list(c(yintercept = "y"), stroke),
    vline = list(c(xintercept = "x"), stroke),
    point = list(xy, list(shape = style$pch, size = 2 * layer$size)),
    text = list(
      c(xy, label = "label", hjust = "hjust", vjust = "vjust"),
      list(size = 3 * layer$size, lineheight = 0.9)
    ),
    blank = return(ggplot2::geom_blank(mapping(xy), layer$data))
  )
  keyed <- key_aesthetics[legend_kinds[layer$shape]][!is.null(layer$key)]
  columns <- c(geom[[1]], stats::setNames(rep("key", length(keyed)), keyed))
  name <- paste0("geom_", c(geom[-(1:2)], layer$shape)[[1]])
  do.call(getExportedValue("ggplot2", name), c(
    list(mapping(columns), layer$data, colour = style$colour, na.rm = TRUE),
    geom[[2]][setdiff(names(geom[[2]]), keyed)]
  ))
}

#' `ggplot2::aes()` from a named vector of the names of columns
#' @noRd
mapping <- function(columns) do.call(ggplot2::aes, lapply(columns, as.name))

# nolint start: object_name_linter. The generic is in a suggested package.

#' @rdname degnull-tidy
#' @exportS3Method ggplot2::autoplot
autoplot.degnull_test <- function(object, which = NULL, ...) {
  as_ggplot(figure_of(upgraded(object), which))
}

#' @rdname degnull-tidy
#' @exportS3Method ggplot2::autoplot
autoplot.degnull_mixing <- function(object, which = NULL, ...) {
  as_ggplot(figure_of(upgraded(object), which))
}

#' @rdname degnull-tidy
#' @exportS3Method ggplot2::autoplot
autoplot.degnull_tally <- function(object, most = 40, ...) {
  as_ggplot(figure_of(upgraded(object), most))
}

#' @rdname degnull-tidy
#' @exportS3Method ggplot2::autoplot
autoplot.degnull_report <- function(object, ...) {
  as_ggplot(figure_of(object))
}

#' @rdname degnull-tidy
#' @exportS3Method ggplot2::autoplot
autoplot.degnull_bias <- function(object, ...) {
  as_ggplot(figure_of(object))
}

# nolint end
