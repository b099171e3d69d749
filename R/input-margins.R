# Margins: a first or last row or column of a matrix that is no vertex.

margin_words <- paste0(
  "(?i)^[^a-z]*(",
  "((grand|row|col|column|marginal|sub)[ ._]?)?(totals?|sums?)([^a-z].*)?|",
  "(num|nums|numbers?|nb|no|n)[ ._]+(of|de)[ ._].*|",
  "(.*[ ._])?(abundances?|effort|freq|frequency|frequencies|richness)",
  "([^a-z].*)?|",
  ".*[ ._](sampled|examined|analy[sz]ed|totals?)[^a-z]*|sample[ ._]?size",
  ")$"
)

margin_places <- c("first row", "last row", "first column", "last column")

#' Why is this line of a matrix a margin? NULL if it is not.
#' @param side 1 for a row, 2 for a column.
#' @param at Its position.
#' @noRd
margin_reason <- function(cells, side, at) {
  label <- as.character(cells$labels[[side]][at])
  is_vertex <- label %in% as.character(cells$labels[[3 - side]])
  named <- grepl(margin_words, label, perl = TRUE, useBytes = TRUE) & !is_vertex
  # A line of sums has the largest value.
  largest <- at %in% cells[[side]][cells$largest]
  if (!any(named) && largest && adds_up(cells, side, at)) {
    "as it adds up the others"
  } else if (any(named) || any(is_total(label))) {
    "by its label"
  }
}

adds_up <- function(cells, side, at) {
  own <- which(cells[[side]] == at)
  across <- cells[[3 - side]]
  doubled <- 2 * cells$value[own][order(across[own])]
  # The totals rule out most lines at little cost.
  gap <- abs(sum(doubled) - sum(cells$value))
  # Sums of a few single cells can be chance.
  length(own) >= 3 && isTRUE(gap <= 1e-7 * sum(abs(doubled))) &&
    sum(tabulate(across) > 2) >= 3 &&
    isTRUE(all.equal(c(rowsum(cells$value, across)), doubled))
}

largest_cells <- function(values) which(values == max(0, values, na.rm = TRUE))

drop_line <- function(cells, side, at) {
  cells <- keep_cells(cells, cells[[side]] != at)
  cells[[side]] <- cells[[side]] - (cells[[side]] > at)
  cells$dim[side] <- cells$dim[side] - 1L
  cells$labels[side] <- list(cells$labels[[side]][-at])
  cells$origin[[side]] <- cells$origin[[side]][-at]
  cells
}

describe_line <- function(cells, side, at) {
  label <- as.character(cells$labels[[side]][at])
  if (isTRUE(nzchar(label))) {
    paste("the", c("row", "column")[side], shorten(label))
  } else {
    paste("the", margin_places[2 * side - (at == 1)])
  }
}

drop_margins <- function(cells, how) {
  cells$origin <- lapply(cells$dim, seq_len)
  if (is.character(how$margins)) {
    return(drop_named_lines(cells, how))
  }
  repeat {
    dropped <- cells$dropped
    if (is.null(how$margins)) cells <- drop_outer_margins(cells)
    if (length(cells$dropped) == length(dropped)) break
  }
  if (length(dropped) == 0) cells else doubt(
    cells, "margins", "Left out of ", how$subject, " as margins, not ",
    "vertices: ", format_some(dropped), ". Name those to leave out or, to ",
    "keep all, use", fix = list(margins = FALSE), how = how
  )
}

#' One pass over the first and last lines; `dropped` says what went, and why
#' @noRd
drop_outer_margins <- function(cells) {
  cells$largest <- largest_cells(cells$value)
  for (side in 1:2) {
    for (at in if (cells$dim[side] > 2) c(cells$dim[side], 1)) {
      reason <- margin_reason(cells, side, at)
      if (!is.null(reason)) {
        line <- describe_line(cells, side, at)
        cells <- drop_line(cells, side, at)
        cells$dropped <- c(cells$dropped, paste(line, reason))
        cells$largest <- largest_cells(cells$value)
      }
    }
  }
  cells
}

drop_named_lines <- function(cells, how) {
  labels <- lapply(cells$labels, function(x) label_text(x, how))
  unknown <- setdiff(how$margins, c(unlist(labels), margin_places))
  if (length(unknown) > 0) {
    abort_reading(
      how, "argument", "has no row or column ", shorten(unknown[1]), ". Give ",
      "`margins` as labels, or as ", toString(dQuote(margin_places, FALSE)),
      ".",
      data = list(argument = "margins")
    )
  }
  for (side in 1:2) {
    named <- margin_places[2 * side - 1:0] %in% how$margins
    ends <- c(1, cells$dim[side])[named]
    lines <- union(ends, which(labels[[side]] %in% how$margins))
    for (at in sort(lines, decreasing = TRUE)) {
      cells <- drop_line(cells, side, at)
    }
  }
  note(cells, "Left out, as asked: ", format_some(shorten(how$margins)))
}
