# The figures of tallies: a matrix of pairs, vertices by degree, or a list of
# rows against their nulls.

#' @export
figure_of.degnull_tally <- function(x, most = 40, ...) {
  most <- check_count(most, "most", 2)
  # A few pairs, or one row of them, say more as a list.
  listed <- min(length(unique(x$from)), length(unique(x$to))) < 2 ||
    length(x$z) <= 10
  shown <- if (!is.null(x$vertex)) {
    list(panel = degree_panel(x), rows = length(x$z))
  } else if (listed) {
    rows <- utils::head(extreme_first(x), min(most, 25))
    panel <- new_panel(
      interval_layers(x, rows), sentence_case(describe_statistic(x)), "Pair",
      ylim = c(-length(rows) - 0.6, -0.4),
      yticks = stats::setNames(-seq_along(rows), pair_labels(x, rows, 17))
    )
    list(panel = panel, rows = length(rows))
  } else {
    z_matrix(x, most)
  }
  new_figure(
    paste0(tally_title(x), if (shown$rows < length(x$z)) {
      paste0(
        ": ", format_count(shown$rows), " of ", counted(length(x$z), "pair")
      )
    }),
    describe_comparison(x), list(shown$panel)
  )
}

#' Points that show which rows pass
#' @param test A tally.
#' @param rows Integers.
#' @param x,y Numeric vectors, with an element for each of `rows`.
#' @param roles Character: for those that do not pass, are above, and are below.
#' @return A list of layers.
#' @noRd
passing_layers <- function(test, rows, x, y, size = 1,
                           roles = c("ordinary", "above", "below")) {
  signs <- passing(test)[rows]
  keys <- c("not unusual", paste0(
    c("above", "below"), " (", if (isFALSE(test$exact)) "approx. ",
    if (test$adjust != "none") "adj. ", "p <= ", passing_alpha, ")"
  ))
  lapply(which(!is.na(roles)), function(i) {
    at <- signs == c(0, 1, -1)[i]
    new_layer(
      "point", roles[i], x = x[at], y = y[at], key = keys[i], size = size
    )
  })
}

# Nulls cannot be negative where nothing is.
null_floor <- function(x) {
  if (all(c(x$observed, x$null_mean) >= 0, na.rm = TRUE)) 0 else -Inf
}

#' Some rows of a tally, one under the other, each against its nulls
#' @param rows Integers, from the top.
#' @param scale A function from values to x.
#' @noRd
interval_layers <- function(x, rows, scale = identity) {
  y <- -seq_along(rows)
  centre <- x$null_mean[rows]
  reach <- 2 * x$null_sd[rows]
  half <- min(0.3, length(rows) / 25)
  c(list(
    new_layer(
      "rect", "band",
      x = scale(pmax(centre - reach, null_floor(x))), y = y - half,
      x1 = scale(centre + reach), y1 = y + half, key = "nulls, mean and 2 sd"
    ),
    new_layer(
      "segment", "null",
      x = scale(centre), y = y - half, x1 = scale(centre), y1 = y + half
    )
  ), passing_layers(x, rows, scale(x$observed[rows]), y, 1.2))
}

#' The z-scores of the pairs among the vertices of the most extreme
#' @param most Integer: the matrix's most rows and columns.
#' @return A list: the `panel`, and how many `rows` of the tally it shows.
#' @noRd
z_matrix <- function(x, most) {
  ranked <- extreme_first(x)
  square <- any(x$from %in% x$to)
  first <- function(ends) sort(utils::head(unique(ends), most))
  rows <- first(
    if (square) c(rbind(x$from[ranked], x$to[ranked])) else x$from[ranked]
  )
  columns <- if (square) rows else first(x$to[ranked])
  at <- which(x$from %in% rows & x$to %in% columns)
  # Shades follow the bulk of the cells, so that no extreme one pales the rest.
  bulk <- stats::quantile(abs(x$z[at]), 0.8, na.rm = TRUE, names = FALSE)
  step <- max(1, signif(round(bulk / 6), 1), na.rm = TRUE)
  breaks <- c(-8 * step, -4 * step, -2, 2, 4 * step, 8 * step)
  z <- ifelse(is.na(x$z[at]), 9 * step * passing(x)[at], x$z[at])
  cells <- data.frame(
    row = match(x$from[at], rows), column = match(x$to[at], columns), at = at,
    shade = findInterval(z, breaks) + 1
  )
  if (square && !x$ordered) {
    mirror <- stats::setNames(cells[c(2, 1, 3, 4)], names(cells))
    cells <- rbind(cells, mirror[cells$row != cells$column, ])
  }
  if (inherits(x, "degnull_pairs")) {
    tone <- cells$shade - 4
    down <- alike_together(cells$row, cells$column, tone, length(rows))
    across <- if (square) {
      down
    } else {
      alike_together(cells$column, cells$row, tone, length(columns))
    }
    cells[1:2] <- list(match(cells$row, down), match(cells$column, across))
    rows <- rows[down]
    columns <- columns[across]
  }
  list(panel = z_panel(x, cells, rows, columns, breaks), rows = length(at))
}

z_panel <- function(x, cells, rows, columns, breaks) {
  ticks <- function(i, sign) {
    stats::setNames(
      sign * seq_along(i), abbreviated(as.character(x$labels[i]), 18)
    )
  }
  xlim <- c(0, length(columns)) + 0.5
  ylim <- c(-length(rows), 0) - 0.5
  keys <- c(
    paste("z <", breaks[1]), paste("z", breaks[-6], "to", breaks[-1]),
    paste("z >", breaks[6])
  )
  marks <- passing_layers(
    x, cells$at, cells$column, -cells$row,
    min(1.3, 18 / max(length(rows), length(columns))), c(NA, "plus", "ring")
  )
  labels <- if (inherits(x, "degnull_groups")) "group" else "vertex"
  new_panel(
    c(
      list(new_layer(
        "rect", "ground", x = xlim[1], y = ylim[1], x1 = xlim[2], y1 = ylim[2]
      )),
      lapply(1:7, function(k) {
        cell_layer(paste0("z", k), cells[cells$shade == k, ], keys[k])
      }),
      marks
    ),
    paste(if (x$ordered) "To" else "Second", labels),
    paste(if (x$ordered) "From" else "First", labels), xlim, ylim,
    ticks(columns, 1), ticks(rows, -1)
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

#' The vertices by degree, over the nulls of that degree
#' @noRd
degree_panel <- function(x) {
  known <- is.finite(x$null_mean + x$null_sd)
  mean_of <- function(values) c(tapply(values[known], x$degree[known], mean))
  centre <- mean_of(x$null_mean)
  reach <- 2 * sqrt(pmax(mean_of(x$null_sd^2 + x$null_mean^2) - centre^2, 0))
  degrees <- sort(unique(x$degree[known]))
  if (length(degrees) == 1) {
    degrees <- degrees + c(-0.5, 0.5)
  }
  panel <- new_panel(
    c(list(
      new_layer(
        "band", "band",
        x = degrees, y = pmax(centre - reach, null_floor(x)),
        y1 = centre + reach, key = "nulls, mean and 2 sd"
      ),
      new_layer("line", "null", x = degrees, y = centre)
    ), passing_layers(
      x, seq_along(x$z), x$degree, x$observed, if (length(x$z) > 300) 0.6 else 1
    )),
    "Degree", abbreviated(x$statistic, 40),
    log = min(x$degree) > 0 && max(x$degree) > 30 * min(x$degree)
  )
  panel$layers <- c(panel$layers, name_layers(x, panel))
  panel
}

#' The names of the vertices that pass most clearly, as far as there is room
#' @noRd
name_layers <- function(x, panel) {
  warp <- if (panel$log) log else identity
  across <- (warp(x$degree) - warp(panel$xlim[1])) / diff(warp(panel$xlim))
  up <- (x$observed - panel$ylim[1]) / diff(panel$ylim)
  labels <- abbreviated(as.character(x$labels[x$vertex]), 18)
  width <- 0.014 * (nchar(labels) + 2)
  # The band rises, so there is room to the left above it.
  right <- across < width | across + width < 1 & directions(x) < 0
  middle <- across + (right - 0.5) * width
  named <- integer()
  ranked <- extreme_first(x)
  for (i in utils::head(ranked[passing(x)[ranked] != 0], 40)) {
    clash <- abs(up[named] - up[i]) < 0.04 &
      abs(middle[named] - middle[i]) < (width[named] + width[i]) / 2
    if (length(named) < 12 && is.finite(up[i]) && !any(clash)) {
      named <- c(named, i)
    }
  }
  unname(lapply(split(named, right[named]), function(i) {
    new_layer(
      "text", "ink",
      x = x$degree[i], y = x$observed[i], label = paste0("  ", labels[i], "  "),
      hjust = as.numeric(!right[i]), vjust = 0.5, size = 0.9
    )
  }))
}
