# The figures of tests that keep their nulls.

#' @export
figure_of.degnull_test <- function(x, which = NULL, ...) {
  labels <- statistic_labels(x$observed)
  chosen <- choose_panels(which %||% sort(most_extreme(x, 12)), labels)
  title <- if (inherits(x, "degnull_small_world")) {
    paste("Small-world test: sigma =", format(x$sigma, digits = 3))
  } else if (length(labels) == 1) {
    paste("Null model test of", labels)
  } else if (is.null(which) && length(chosen) < length(labels)) {
    paste("Null model test: the 12 most extreme of", length(labels), "values")
  } else {
    "Null model test"
  }
  new_figure(title, describe_comparison(x), lapply(chosen, function(i) {
    histogram_panel(x, i, labels[i], length(chosen) > 4)
  }))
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

p_label <- function(x, i) {
  paste0(
    if (isFALSE(x$exact)) "approximate ", "p = ",
    format(x$p_value[[i]], digits = 2, scientific = FALSE)
  )
}

#' The nulls of value `i` of the test `x`, and the observed value
#' @param small Logical: is there room only for a short label?
#' @noRd
histogram_panel <- function(x, i, label, small = FALSE) {
  observed <- x$observed[[i]]
  null <- x$null[is.finite(x$null[, i]), i]
  breaks <- if (length(null) > 0) null_breaks(null, observed) else numeric()
  bins <- seq_along(breaks[-1])
  count <- tabulate(findInterval(null, breaks, all.inside = TRUE), max(bins, 0))
  xlim <- padded(finite_range(breaks, observed))
  at <- if (is.finite(observed)) observed else xlim[1]
  right <- at > mean(xlim)
  top <- (1.2 + 0.25 * small) * max(count, 1)
  new_panel(list(
    new_layer(
      "rect", "null",
      x = breaks[bins], y = 0, x1 = breaks[bins + 1], y1 = count, count = count,
      key = "nulls"
    ),
    new_layer(
      "vline", "observed", x = observed[is.finite(observed)], key = "observed"
    ),
    new_layer(
      "text", "ink",
      x = at + (0.02 - 0.04 * right) * diff(xlim), y = 0.99 * top,
      hjust = as.numeric(right), vjust = 1, size = 1 - small / 5,
      label = paste0(
        if (!small) "observed ", format(observed, digits = 3), "\n",
        p_label(x, i)
      )
    )
  ), label, "Number of nulls", xlim, c(0, top))
}

#' @export
figure_of.degnull_nestedness <- function(x, which = NULL, ...) {
  chosen <- choose_panels(which, c("matrix", names(x$observed)))
  panels <- lapply(chosen - 1, function(i) {
    if (i == 0) {
      cells_panel(x, length(chosen) == 1)
    } else {
      histogram_panel(x, i, nestedness_labels[[i]])
    }
  })
  new_figure("Nestedness test", describe_comparison(x), panels)
}

#' @param alone Logical: is the matrix the only panel, with room for names?
#' @noRd
cells_panel <- function(x, alone) {
  size <- c(x$vertices - x$rows, x$rows)
  ticks <- function(names, count, sign) {
    if (alone && length(names) %in% 1:40) {
      return(stats::setNames(sign * seq_along(names), abbreviated(names, 18)))
    }
    at <- unique(pmax(1, round(pretty(c(1, count), 3))))
    stats::setNames(sign * at, at)[at <= count]
  }
  new_panel(
    list(cell_layer("cell", x$cells, "link")), "Columns, by degree",
    "Rows, by degree", c(0, size[1]) + 0.5, c(-size[2], 0) - 0.5,
    ticks(x$cell_names$columns, size[1], 1),
    ticks(x$cell_names$rows, size[2], -1)
  )
}

#' Squares of a matrix, whose first row is at the top
#' @param cells Data frame with `row` and `column`.
#' @noRd
cell_layer <- function(role, cells, key) {
  new_layer(
    "rect", role,
    x = cells$column - 0.5, y = -cells$row - 0.5, x1 = cells$column + 0.5,
    y1 = 0.5 - cells$row, key = key
  )
}

#' @export
figure_of.degnull_rich_club <- function(x, ...) {
  curve <- as.data.frame(x)
  curve <- curve[!is.na(curve$normalized), ]
  weighted <- if (x$model$weights != "drop") "weighted "
  band <- paste0(
    if (isFALSE(x$exact)) "approximate ", 100 * x$level,
    "% band for the whole curve"
  )
  size <- if (nrow(curve) > 50) 0.6 else 1
  points <- function(role, rows, ...) {
    new_layer("point", role, x = curve$k[rows], y = curve$normalized[rows], ...)
  }
  new_figure("Rich-club test", describe_comparison(x), list(new_panel(list(
    new_layer(
      "band", "band",
      x = curve$k, y = curve$band_lower, y1 = curve$band_upper, key = band
    ),
    new_layer("hline", "guide", y = 1, key = "null mean"),
    new_layer(
      "line", "ink", x = curve$k, y = curve$normalized, key = "observed"
    ),
    points("ink", !curve$outside, size = size / 2),
    points("above", curve$outside, key = "outside the band", size = 1.2 * size)
  ), "Degree above k", paste0("Normalized ", weighted, "rich club"))))
}

#' @export
figure_of.degnull_motifs <- function(x, which = NULL, ...) {
  table <- shown_motifs(x, which)
  at <- seq_len(nrow(table))
  reach <- padded(finite_range(table$z, -2, 2))
  # The motifs are drawn under the bars, round in a panel of this aspect.
  aspect <- 0.46
  width <- max(nrow(table), 4)
  radius <- min(0.34, width / 24)
  share <- 3 * radius / width / aspect
  ylim <- reach - c(share / (1 - share) * diff(reach), 0)
  shapes <- motif_shapes(x, table$statistic)
  across <- function(value) shapes$motif + radius * value
  up <- function(value) ylim[1] + share * diff(ylim) * (0.5 + value / 3)
  directed <- x$kind == "directed"
  tip <- function(from, to) to + directed * 0.15 * (from - to)
  bars <- function(role, rows, key) {
    rows <- which(rows & !is.na(table$z))
    new_layer(
      "rect", role,
      x = rows - 0.3, y = 0, x1 = rows + 0.3, y1 = table$z[rows],
      key = paste("adjusted p", key, format(1 - x$level))
    )
  }
  fixed <- table[is.na(table$z), ]
  breaks <- pretty(reach)
  panel <- new_panel(list(
    bars("observed", table$found, "at most"),
    bars("null", !table$found, "above"), new_layer("hline", "guide", y = 0),
    new_layer(
      "text", "ink",
      x = at[is.na(table$z)], y = 0, hjust = 0.5, vjust = -0.3, size = 0.8,
      label = ifelse(
        fixed$observed == fixed$null_mean, "same",
        paste0(fixed$observed, "\nvs ", fixed$null_mean)
      )
    ),
    new_layer(
      if (directed) "arrow" else "segment", "ink",
      x = across(shapes$x0), y = up(shapes$y0),
      x1 = across(tip(shapes$x0, shapes$x1)), y1 = up(tip(shapes$y0, shapes$y1))
    ),
    new_layer(
      "point", "cell",
      x = c(across(shapes$x0), across(shapes$x1)),
      y = up(c(shapes$y0, shapes$y1)), size = 0.7
    )
  ), "Motif", "z-score", (nrow(table) + 1 + c(-1, 1) * width) / 2, ylim,
  stats::setNames(at, motif_captions(table)),
  stats::setNames(breaks, breaks)[breaks >= reach[1] & breaks <= reach[2]],
  aspect = aspect)
  title <- paste0(
    "Motifs of ", x$size, " vertices",
    if (is.null(which) && nrow(table) < length(x$z)) {
      paste(": the", nrow(table), "most extreme of", length(x$z))
    }
  )
  new_figure(title, describe_comparison(x), list(panel))
}

# Broken into lines that fit under a bar.
motif_captions <- function(table) {
  gsub(
    " ", "\n", gsub("(feed|bi)(-?)([a-z]{4})", "\\1- \\3", motif_titles(table))
  )
}

#' @return A data frame of edges, whose ends lie on a circle of radius 1.
#' @noRd
motif_shapes <- function(x, labels) {
  numbers <- motif_numbers(x, labels)
  angles <- pi / 2 + 2 * pi * (seq_len(x$size) - 1 + (x$size == 4) / 2) / x$size
  do.call(rbind, lapply(seq_along(labels), function(i) {
    ends <- igraph::as_edgelist(igraph::graph_from_isomorphism_class(
      x$size, numbers[[i]],
      directed = x$kind == "directed"
    ))
    data.frame(
      motif = i, x0 = cos(angles[ends[, 1]]), y0 = sin(angles[ends[, 1]]),
      x1 = cos(angles[ends[, 2]]), y1 = sin(angles[ends[, 2]])
    )
  }))
}
