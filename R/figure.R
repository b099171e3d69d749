# A figure is a table of what to draw. plot() and autoplot() both draw it, so
# they show the same thing. `figure_of()` gives that of each class.

# From Okabe and Ito's palette, which colour-blind readers can tell apart. Roles
# that share a panel also differ in symbol, line or lightness, for grey print.
styles <- local({
  series <- c("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9")
  shades <- c(
    "#0A5C99", "#5BA3D0", "#BFDCEC", "#F7F7F7", "#FBD5B5", "#F0965A", "#C24E00"
  )
  style <- function(colour, fill = colour, pch = 16, lty = 1, lwd = 1) {
    data.frame(colour, fill, pch, lty, lwd)
  }
  table <- rbind(
    style("#0072B2", "#BFDCEC"), style("#D55E00", lwd = 2.5),
    style("#BFDCEC", lwd = 4), style("grey40", lty = 2), style("black"),
    style("#0072B2", lwd = 0.3), style("#D55E00", pch = 17),
    style("#0072B2", pch = 15), style("grey35", pch = 1),
    style("black", pch = 3), style("black", pch = 1), style("grey70"),
    style("#8DBFDD", lwd = 3), style("#8DBFDD"), style("black", lwd = 2.2),
    style("black", lty = 3, lwd = 1.5),
    style(shades, lwd = 0.3),
    style(series, pch = c(16, 17, 15, 3, 4, 1), lty = 1:6, lwd = 1.5)
  )
  rownames(table) <- c(
    "null", "observed", "band", "guide", "ink", "cell", "above", "below",
    "ordinary", "plus", "ring", "ground", "interval", "faint", "bold", "dotted",
    paste0("z", 1:7), paste0("series", 1:6)
  )
  table
})

# What a legend shows for each shape.
legend_kinds <- c(
  rect = "fill", band = "fill", line = "line", segment = "line", arrow = "line",
  hline = "line", vline = "line", point = "point", text = NA
)

#' Marks of one shape and style
#' @param shape String. A "rect", "segment" or "arrow" has `x`, `y`, `x1` and
#'   `y1`; a "band" `x`, `y` and `y1`; a "line" or "point" `x` and `y`, and an
#'   NA breaks a line; "text" also has `label`, `hjust` and `vjust`; an "hline"
#'   has `y`, and a "vline" `x`.
#' @param role String: a row of `styles`.
#' @param ... Those columns.
#' @param key String for the legend, or NULL.
#' @param size Number: of points and text, where 1 is usual.
#' @return A list, or NULL if there is nothing to draw.
#' @noRd
new_layer <- function(shape, role, ..., key = NULL, size = 1) {
  if (min(lengths(list(...))) > 0) {
    data <- data.frame(lapply(list(...), unname))
    list(shape = shape, role = role, data = data, key = key, size = size)
  }
}

#' One pair of axes
#' @param layers List of layers, from back to front.
#' @param xlab,ylab Strings.
#' @param xlim,ylim Numeric ranges; NULL to hold the layers with a margin.
#' @param xticks,yticks Named numeric vectors: where to write which names.
#' @param log Logical: is x logarithmic? Only for a figure of one panel.
#' @param aspect Number: the panel's height over its width, or NULL. Likewise.
#' @param heading String above the panel, or NULL.
#' @noRd
new_panel <- function(layers, xlab, ylab, xlim = NULL, ylim = NULL,
                      xticks = NULL, yticks = NULL, log = FALSE,
                      aspect = NULL, heading = NULL) {
  layers <- Filter(Negate(is.null), layers)
  span <- function(columns, log = FALSE) {
    ends <- finite_range(unlist(lapply(layers, function(layer) {
      layer$data[intersect(columns, names(layer$data))]
    }), use.names = FALSE))
    if (log) 10^padded(log10(ends)) else padded(ends)
  }
  list(
    layers = layers, xlab = xlab, ylab = ylab, xticks = xticks, yticks = yticks,
    xlim = xlim %||% span(c("x", "x1"), log),
    ylim = ylim %||% span(c("y", "y1")), log = log, aspect = aspect,
    heading = heading
  )
}

#' @param title,subtitle Strings.
#' @param panels List of panels.
#' @param columns Integer: the panels in a row.
#' @param shared_y Logical: do the panels, in one row, have one y axis?
#' @return A list of those, and the legend's `keys`: a data frame of styles.
#' @noRd
new_figure <- function(title, subtitle, panels,
                       columns = panels_across(length(panels)),
                       shared_y = FALSE) {
  layers <- do.call(c, lapply(panels, `[[`, "layers"))
  keyed <- Filter(function(layer) !is.null(layer$key), layers)
  field <- function(name) vapply(keyed, `[[`, "", name)
  keys <- data.frame(
    label = field("key"), kind = unname(legend_kinds[field("shape")]),
    styles[field("role"), ], row.names = NULL
  )
  keys <- keys[!duplicated(keys$label), ]
  room <- 80 %/% columns
  panels <- lapply(panels, function(panel) {
    named <- c("xlab", if (!is.null(panel$heading)) "heading")
    replace(panel, named, lapply(panel[named], abbreviated, room))
  })
  list(
    title = abbreviated(title, 60), subtitle = abbreviated(subtitle, 110, 0),
    panels = panels, columns = columns, shared_y = shared_y && columns > 1,
    keys = keys[order(match(keys$kind, legend_kinds)), ]
  )
}

panels_across <- function(count) {
  if (count == 4) 2 else min(count, 3 + (count > 9))
}

#' The figure of a result
#' @param x A result, after `upgraded()`.
#' @param ... The arguments of its plot method that choose what is shown.
#' @noRd
figure_of <- function(x, ...) UseMethod("figure_of")

#' "Against 999 connected nulls with the same degrees"
#' @noRd
describe_comparison <- function(x) {
  words <- paste(
    "Against", format_count(x$nsim),
    describe_nulls(x$model, x$kind, if (x$nsim == 1) "null" else "nulls")
  )
  # What the nulls do not keep is the first to go.
  if (nchar(words) > 110) sub(", not necessarily .*", "", words) else words
}

#' Axis limits that hold the finite values, if there are any
#' @noRd
finite_range <- function(...) {
  values <- c(...)
  if (any(is.finite(values))) range(values, finite = TRUE) else c(0, 1)
}

padded <- function(ends) {
  room <- if (ends[2] > ends[1]) diff(ends) else 5 * max(abs(ends), 1)
  ends + c(-0.04, 0.04) * room
}

#' The size of names along an axis, where 1 is usual
#' @param ticks As for `new_panel()`.
#' @noRd
tick_size <- function(ticks) {
  min(0.8 - 0.12 * any(grepl("\n", names(ticks))), 19 / length(ticks))
}

# Many names under an axis stand upright, unless they are broken into lines.
are_upright <- function(ticks) {
  sum(nchar(sub("\n.*", "", names(ticks))) + 2) > 50 &&
    !any(grepl("\n", names(ticks)))
}

#' The panels that a user's `which` asks for
#' @param labels Character vector: all the panels.
#' @return Integer positions.
#' @noRd
choose_panels <- function(which, labels) {
  if (is.null(which)) {
    return(seq_along(labels))
  }
  chosen <- match(which, if (is.numeric(which)) seq_along(labels) else labels)
  if (length(chosen) == 0 || anyNA(chosen)) {
    abort_argument(
      "which", paste("positions, or names among", format_some(labels)), which
    )
  }
  unique(chosen)
}
