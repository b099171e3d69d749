# From Okabe and Ito's palette, which colour-blind readers can tell apart.
# Plots also vary the symbol or the line, so that they survive in grey.
colours <- c(
  null = "#0072B2", observed = "#D55E00", band = "#BFDCEC", guide = "grey40"
)

series_colours <- function(count) {
  palette <- unname(grDevices::palette.colors(8, "Okabe-Ito"))
  rep_len(palette[c(6, 7, 4, 8, 2, 3, 1)], count)
}

#' Evaluate `code` with room for `count` panels, and restore the device
#'
#' One panel leaves the layout alone, so that users can arrange their own.
#' @param count,columns Integers.
#' @noRd
with_panels <- function(count, code, columns = min(count, 3)) {
  if (count > 1) {
    old <- graphics::par(c("mfrow", "cex", "mar", "mgp"))
    on.exit(graphics::par(old))
    graphics::par(
      mfrow = c(min(ceiling(count / columns), 3), columns),
      mar = c(3.6, 4, 2, 1), mgp = c(2.4, 0.7, 0), cex = 0.85
    )
  }
  code
}

#' Draw empty axes
#' @param defaults Named list of arguments for `plot()`.
#' @param ... The user's graphical parameters, which win over `defaults`.
#' @noRd
new_panel <- function(defaults, ...) {
  arguments <- c(defaults, list(type = "n", bty = "l"))
  do.call(graphics::plot, utils::modifyList(arguments, list(...)))
}

#' A legend above the panel, where it can hide no data
#' @param labels Character vector.
#' @param ... Passed to `legend()`.
#' @noRd
top_legend <- function(labels, ...) {
  graphics::legend(
    "bottomleft",
    legend = labels, inset = c(0, 1), horiz = TRUE, bty = "n", xpd = NA,
    cex = 0.85, seg.len = 1.5, x.intersp = 0.6,
    text.width = graphics::strwidth(labels, cex = 0.85) +
      graphics::strwidth("m"),
    ...
  )
}

#' Axis limits that hold the finite values, if there are any
#' @noRd
finite_range <- function(...) {
  values <- c(...)
  if (any(is.finite(values))) range(values, finite = TRUE) else c(0, 1)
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
  chosen
}
