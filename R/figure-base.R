# Figures in base graphics.

#' Draw the figure of a result, and restore the device
#'
#' One panel leaves the layout alone, so that users can arrange their own.
#' @param x A result.
#' @param figure List from `new_figure()`.
#' @param main String, in place of the title.
#' @param ... The user's graphical parameters for each panel.
#' @return `x`, invisibly.
#' @noRd
draw_figure <- function(x, figure, main = figure$title, ...) {
  count <- length(figure$panels)
  several <- count > 1
  old <- graphics::par(c(if (several) c("mfrow", "oma", "cex"), "mar", "mgp"))
  on.exit(graphics::par(old))
  rows <- min(ceiling(count / figure$columns), 3)
  if (several) {
    graphics::par(
      mfrow = c(rows, figure$columns), omi = c(0, 0, 0.8, 0),
      mar = c(0, 0, 0.6, 1), cex = if (rows > 2) 0.7 else 0.85
    )
  }
  graphics::par(mgp = c(2.2, 0.6, 0))
  # Margins that the user has chosen are kept.
  usual <- graphics::par("mar")
  if (isTRUE(all.equal(usual, c(5.1, 4.1, 4.1, 2.1)))) {
    usual <- c(0, 0, 0, 1.2)
  }
  if (figure$shared_y) {
    left <- label_lines(figure$panels[[1]])[2] + 0.8
    graphics::par(oma = replace(graphics::par("oma"), 2, left))
  }
  for (i in seq_len(count)) {
    side <- if (!figure$shared_y) "inner" else if (i == 1) "outer" else "none"
    draw_panel(figure$panels[[i]], usual, if (several) 0 else 4.1, side, ...)
    if ((i - 1) %% (rows * figure$columns) == 0) {
      draw_heading(main, figure, if (several) "ndc" else "nfc")
    }
  }
  invisible(x)
}

#' The lines of margin at which a panel's two axis labels go
#' @noRd
label_lines <- function(panel) {
  reach <- function(ticks, wide) {
    measure <- if (wide) graphics::strwidth else graphics::strheight
    max(0, measure(as.character(names(ticks)), "inches", tick_size(ticks)))
  }
  numbers <- pretty(panel$ylim)
  beyond <- c(
    reach(panel$xticks, are_upright(panel$xticks)),
    reach(panel$yticks %||% stats::setNames(numbers, format(numbers)), TRUE)
  ) / (graphics::par("cin")[2] * graphics::par("cex"))
  pmax(1.9, beyond + c(0.8, 1.2))
}

#' @param usual Numeric vector: the least margins, in lines.
#' @param above Number: the least lines above the panel, without its heading.
#' @param side String: the margin that holds the y axis, or "none".
#' @noRd
draw_panel <- function(panel, usual, above, side, ...) {
  lines <- label_lines(panel)
  graphics::par(mar = pmax(usual, c(
    lines[1] + 1.4, if (side == "inner") lines[2] + 1.4 else 0.6,
    above + 1.3 * length(panel$heading), 0
  )))
  given <- utils::modifyList(list(
    x = panel$xlim, y = panel$ylim, xlab = panel$xlab, ylab = panel$ylab,
    type = "n", bty = "l", xaxs = "i", yaxs = "i", las = 1, cex.axis = 0.8,
    log = if (panel$log) "x" else "",
    xaxt = if (is.null(panel$xticks)) "s" else "n",
    yaxt = if (is.null(panel$yticks) && side != "none") "s" else "n",
    asp = (panel$aspect %||% NA) * diff(panel$xlim) / diff(panel$ylim)
  ), list(...))
  do.call(graphics::plot, replace(given, c("xlab", "ylab"), ""))
  label <- function(text, side, line) {
    cex <- graphics::par("cex") * (given$cex.lab %||% 1)
    graphics::mtext(text, side, line, cex = cex, las = 0, xpd = NA)
  }
  label(given$xlab, 1, lines[1])
  label(panel$heading %||% "", 3, 0.2)
  upright <- are_upright(panel$xticks)
  draw_ticks(panel$xticks, 1, 1 + upright, if (upright) 0.5 else 1)
  if (side != "none") {
    label(given$ylab, 2, lines[2])
    draw_ticks(panel$yticks, 2, 1, 0.5)
  }
  for (layer in panel$layers) {
    draw_layer(layer$shape, layer$data, styles[layer$role, ], layer$size)
  }
}

draw_ticks <- function(ticks, side, las, padj) {
  if (length(ticks) > 0) {
    graphics::mtext(
      names(ticks), side, if (padj == 1) -0.4 else 0.3,
      at = ticks, las = las, padj = padj, xpd = NA,
      cex = tick_size(ticks) * graphics::par("cex")
    )
  }
}

draw_layer <- function(shape, data, style, size) {
  stroke <- function(draw, ..., col = style$colour) {
    draw(..., col = col, lty = style$lty, lwd = style$lwd)
  }
  x <- data[["x"]]
  y <- data[["y"]]
  switch(shape,
    rect = graphics::rect(
      x, y, data$x1, data$y1, col = style$fill, border = style$colour, lwd = 0.4
    ),
    band = graphics::polygon(
      c(x, rev(x)), c(y, rev(data$y1)), col = style$fill, border = style$fill
    ),
    line = stroke(graphics::lines, x, y),
    segment = stroke(graphics::segments, x, y, data$x1, data$y1, lend = 1),
    arrow = stroke(graphics::arrows, x, y, data$x1, data$y1, 0.06, 20),
    hline = stroke(graphics::abline, h = y),
    vline = stroke(graphics::abline, v = x),
    point = graphics::points(
      x, y, pch = style$pch, col = style$colour, cex = size
    ),
    text = graphics::text(
      x, y, data$label,
      adj = c(data$hjust[1], data$vjust[1]), col = style$colour,
      cex = 0.8 * size, xpd = NA
    )
  )
}

#' The title, subtitle and legend, above all that they describe
#' @param region String: "ndc" for the device, or "nfc" for the figure.
#' @noRd
draw_heading <- function(main, figure, region) {
  # A heading for the whole device does not shrink with the panels.
  zoom <- if (region == "ndc") 1 / graphics::par("cex") else 1
  line <- graphics::par("cin")[2] * graphics::par("cex") * zoom
  corner <- c(
    graphics::grconvertX(0, region, "inches") + line,
    graphics::grconvertY(1, region, "inches")
  )
  width <- graphics::grconvertX(1, region, "inches") - corner[1] - 1.5 * line
  left <- graphics::grconvertX(corner[1], "inches")
  down <- function(lines) {
    graphics::grconvertY(corner[2] - lines * line, "inches")
  }
  fitted <- function(text, cex, ...) {
    cex <- zoom * cex
    cex * min(1, width / sum(graphics::strwidth(text, "inches", cex, ...)))
  }
  write <- function(text, lines, cex, font) {
    graphics::text(
      left, down(lines), text,
      adj = 0, xpd = NA, cex = fitted(text, cex, font = font), font = font
    )
  }
  write(main, 0.9, 1.1, 2)
  write(figure$subtitle, 2, 0.85, 1)
  keys <- figure$keys
  if (nrow(keys) == 0) {
    return()
  }
  cex <- fitted(paste0(keys$label, "mmmm"), 0.85)
  inches <- graphics::strwidth(paste0(keys$label, "mmmm"), "inches", cex)
  starts <- corner[1] + cumsum(inches) - inches
  at <- function(share) {
    graphics::grconvertX(starts + share * cex * line / zoom, "inches")
  }
  height <- rep(down(3.2), nrow(keys))
  lined <- keys$kind == "line"
  graphics::segments(
    at(0), height, at(1.1), height,
    col = ifelse(lined, keys$colour, NA), lty = keys$lty, lwd = keys$lwd,
    xpd = NA, lend = 1
  )
  filled <- keys$kind == "fill"
  graphics::points(
    at(0.65), height,
    pch = ifelse(filled, 22, ifelse(lined, NA, keys$pch)), bg = keys$fill,
    col = ifelse(filled, "grey50", keys$colour), cex = cex * (1.2 + filled),
    lwd = 1 - filled / 2, xpd = NA
  )
  graphics::text(at(1.35), height, keys$label, adj = 0, cex = cex, xpd = NA)
}
