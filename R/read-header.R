# From a grid of cells to a table: titles, header, data and footnotes.

# Titles and headers are looked for in this many rows.
top_rows <- 30

grid_row <- function(grid, row) vapply(grid$columns, `[`, "", row)

describe_lines <- function(lines) {
  paste(if (length(lines) == 1) "Line" else "Lines", format_some(lines, 3))
}

#' Which of the top rows cannot be data?
#' @return A list of logical vectors by row: `named`, it names the ends;
#'   `wordy`, it has words where the rows below have numbers; `short`.
#' @noRd
survey_top <- function(grid) {
  rows <- length(grid$lines)
  sample <- utils::tail(seq_len(min(rows, 200)), max(1, min(rows, 200) %/% 2))
  numeric <- vapply(grid$columns, function(values) {
    values <- values[sample][!values[sample] %in% missing_words]
    length(values) > 0 && mean(is_numeral(values)) >= 0.9
  }, NA)
  top <- lapply(seq_len(min(rows - 1, top_rows)), grid_row, grid = grid)
  below <- unlist(lapply(utils::head(grid$columns, 2), `[`, sample))
  list(
    named = vapply(top, function(x) !is.null(named_ends(x)), NA),
    wordy = vapply(top, function(x) {
      cells <- x[numeric & !x %in% missing_words]
      length(cells) > 0 && !any(is_numeral(cells)) &&
        !(sum(numeric) < 3 && any(utils::head(x, 2) %in% setdiff(below, "")))
    }, NA),
    short = grid$filled[seq_along(top)] < min(grid$filled[sample])
  )
}

#' @return A list: `above`, the number of rows before the data, and `header`,
#'   the row among them that names the columns, or NULL.
#' @noRd
find_header <- function(grid, how) {
  top <- survey_top(grid)
  titles <- sum(cumprod(grid$filled[seq_along(top$short)] < 2))
  if (!is.null(how$skip)) {
    titles <- 0
    top <- lapply(top, utils::head, 1)
  }
  if (!is.null(how$header)) {
    return(
      list(above = titles + how$header, header = if (how$header) titles + 1)
    )
  }
  if (length(grid$lines) == titles + 1) {
    only <- grid_row(grid, titles + 1)
    words <- !is.null(named_ends(only)) ||
      (length(only) > 3 && !any(is_numeral(only)))
    return(list(above = titles + words, header = if (words) titles + 1))
  }
  named <- which(top$named)[1]
  # A header ends a run of rows that are none of them data.
  odd <- cumprod(
    top$wordy | top$short | seq_along(top$short) <= max(named, 0, na.rm = TRUE)
  )
  above <- max(titles, named, which(odd & top$wordy), na.rm = TRUE)
  if (!is.na(named)) {
    return(list(above = above + is_units_row(grid, above + 1), header = named))
  }
  unnamed_header(grid, above)
}

#' `find_header()`, where no row names the ends of an edge list
#' @param above Number: the rows that are not data.
#' @noRd
unnamed_header <- function(grid, above) {
  width <- grid$counts[min(above + 1, length(grid$counts))]
  distinct <- vapply(seq_len(above), function(i) {
    cells <- setdiff(grid_row(grid, i), "")
    length(cells) * (max(which(nzchar(grid_row(grid, i)))) <= width)
  }, 0)
  if (any(distinct >= max(2, width - 1))) {
    list(above = above, header = which.max(distinct))
  } else if (is_label_row(grid, above + 1)) {
    list(above = above + 1, header = above + 1)
  } else {
    list(above = above, header = if (any(distinct >= 2)) which.max(distinct))
  }
}

is_units_row <- function(grid, row) {
  row < length(grid$lines) &&
    all(grepl("^([[(].*[])]|-*)$", grid_row(grid, row)))
}

#' Does a row that looks like the data name the columns all the same?
#' @noRd
is_label_row <- function(grid, row) {
  if (length(grid$lines) - row < 2 || length(grid$columns) < 2) {
    return(FALSE)
  }
  cells <- grid_row(grid, row)
  below <- -seq_len(row)
  first <- grid$columns[[1]][below]
  if (!holds_numbers(grid$columns[[2]][below])) {
    return(is_only_lone_pair(cells[1:2], first, grid$columns[[2]][below]))
  }
  # Numbers that label a matrix's columns are distinct, as counts rarely are.
  labels <- cells[-1][nzchar(cells[-1])]
  if (any(length(cells) < 3, duplicated(labels), duplicated(first))) {
    return(FALSE)
  }
  all(grid$counts[below] == grid$counts[row] + 1) ||
    is_corner(grid, row) && any(
      !nzchar(cells[1]), identical(cells[-1], first),
      is_rising(labels, grid$columns[-1], below)
    )
}

# The first row of a symmetric matrix equals its first column too, but starts
# with a number, or with what its whole diagonal holds.
is_corner <- function(grid, row) {
  cells <- grid_row(grid, row)
  diagonal <- mapply(`[`, grid$columns, row - 1 + seq_along(cells))
  !is_numeral(cells[1]) &&
    (is_sequence(cells[-1]) || !all(diagonal %in% cells[1]))
}

# As years or plot numbers do, above counts that do not.
is_rising <- function(cells, columns, below) {
  rises <- function(x) isTRUE(all(diff(suppressWarnings(as.numeric(x))) > 0))
  next_row <- vapply(columns, function(x) x[below][1], "")
  length(cells) >= 3 && rises(cells) && !rises(next_row)
}

# As an edge, a header would be a component by itself.
is_only_lone_pair <- function(pair, first, second) {
  if (any(pair %in% first) || any(pair %in% second)) {
    return(FALSE)
  }
  ends <- c(first, second)
  codes <- match(ends, ends)
  once <- matrix(tabulate(codes)[codes] == 1, ncol = 2)
  !any(once[, 1] & once[, 2])
}

# A comment above the data may name its columns.
commented_header <- function(comments, width) {
  for (line in rev(sub("^\\s*[#%]+\\s*", "", comments))) {
    words <- trimws(
      strsplit(line, if (grepl("[,;\t]", line)) "[,;\t]" else " +")[[1]]
    )
    if (length(words) == width && !is.null(named_ends(words))) {
      return(words)
    }
  }
}

# Rows of one cell that an empty line sets apart from the end of the data.
drop_footnotes <- function(grid) {
  bottom <- grid_row(grid, length(grid$lines))
  if (is_total(bottom[1]) && bottom[2] %in% "" && length(grid$lines) > 1) {
    grid <- note(
      keep_rows(grid, -length(grid$lines)), describe_lines(max(grid$lines)),
      " skipped, as a total"
    )
  }
  last <- max(0, which(grid$filled >= 2))
  rows <- length(grid$lines)
  if (last %in% c(0, rows) || grid$lines[last + 1] == grid$lines[last] + 1) {
    return(grid)
  }
  note(
    keep_rows(grid, seq_len(last)), describe_lines(grid$lines[-seq_len(last)]),
    " skipped, as a footnote"
  )
}

#' @param grid List from `as_grid()`.
#' @param comments Character vector: the comment lines above it.
#' @return A table for `read_table()`.
#' @noRd
as_file_table <- function(grid, comments, how) {
  grid <- drop_footnotes(grid)
  found <- find_header(grid, how)
  header <- if (!is.null(found$header)) {
    label_text(grid_row(grid, found$header), how)
  }
  grid <- note_header(grid, found)
  header_count <- grid$counts[found$header]
  data <- seq_along(grid$lines) > found$above
  if (!is.null(header)) {
    again <- data & grid$columns[[1]] == header[1] &
      grid$columns[[min(2, length(header))]] == header[min(2, length(header))]
    if (any(again)) {
      grid <- note(
        grid, describe_lines(grid$lines[again]), " skipped, as the header again"
      )
    }
    data <- data & !again
  }
  grid <- keep_rows(grid, data)
  if (length(grid$lines) == 0) {
    abort_file(how, "has a header, but no rows below it.")
  }
  if (lacks_corner(grid, header_count)) {
    header <- c("", header[-length(header)])
  }
  used <- vapply(grid$columns, function(x) any(nzchar(x)), NA) |
    nzchar(header %||% "")
  table <- list(
    columns = lapply(grid$columns[used], unguard), lines = grid$lines,
    header = header[used] %||% if (!isFALSE(how$header)) {
      commented_header(comments, sum(used))
    },
    notes = grid$notes
  )
  check_lengths(table, grid, how)
}

note_header <- function(grid, found) {
  titles <- setdiff(seq_len(found$above), found$header)
  if (length(titles) > 0) {
    grid <- note(
      grid, describe_lines(grid$lines[titles]), " skipped, as titles",
      otherwise = "skip ="
    )
  }
  if (is.null(found$header)) {
    note(grid, "No row is read as a header", otherwise = "header = TRUE")
  } else {
    note(
      grid, describe_lines(grid$lines[found$header]), " is the header",
      otherwise = "header = FALSE"
    )
  }
}

# Spreadsheets, and tools/draw, put ' before text that could run as a formula.
unguard <- function(values) {
  marked <- which(startsWith(values, "'"))
  if (length(marked) > 0) {
    values[marked] <- sub("^'(?=['=+@-])", "", values[marked], perl = TRUE)
  }
  values
}

#' Refuse a last line that stops early, and doubt other rows of odd lengths
#' @noRd
check_lengths <- function(table, grid, how) {
  counts <- pmin(
    grid$counts,
    max(which(vapply(grid$columns, function(x) any(nzchar(x)), NA)))
  )
  usual <- which.max(tabulate(counts))
  rows <- length(counts)
  odd <- which(counts != usual)
  if (identical(odd, rows) && counts[rows] < usual && isTRUE(grid$unfinished)) {
    abort_file(
      how, "ends in the middle of line ", format_count(grid$lines[rows]),
      ", so it may have been cut short. Copy it again, or complete that line.",
      line = grid$lines[rows]
    )
  }
  if (length(odd) > 0) {
    table$ragged <- grid$lines[odd[1]]
    table$doubts <- c(ragged = paste0(
      "Line ", format_count(table$ragged), " of ", how$subject, " has ",
      counted(counts[odd[1]], "field"), ", and most have ", usual, ". If a ",
      "name holds the separator, put it in quotes."
    ))
  }
  table
}

# write.table() leaves out the corner above the row names.
lacks_corner <- function(grid, header_count) {
  length(header_count) == 1 && all(grid$counts == header_count + 1) &&
    !anyDuplicated(grid$columns[[1]]) &&
    any(nzchar(grid$columns[[header_count + 1]]))
}
