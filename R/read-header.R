# From a grid to a table: titles, header, data and footnotes.

describe_lines <- function(lines) {
  paste(if (length(lines) == 1) "Line" else "Lines", format_some(lines, 3))
}

is_units_row <- function(cells) all(grepl("^([[(].*[])]|-*)$", cells))

#' Which rows come before the data, and which of those name the columns?
#' @param top Character matrix: the top left corner of the grid.
#' @return A list: `above`, a number of rows, and `header`, their positions.
#' @noRd
find_header <- function(top, grid, how) {
  rows <- seq_len(min(nrow(top) - 1, if (!is.null(how$skip)) 1))
  titles <- sum(cumprod(grid$filled[rows] < 2)) *
    (is.null(how$skip) && any(grid$filled >= 2))
  if (!is.null(how$header)) {
    return(header_after(titles, how$header))
  }
  names_ends <- function(row) !is.null(named_ends(top[row, ]))
  named <- Find(names_ends, union(utils::head(rows, 30), titles + 1))
  if (!is.null(named)) {
    units <- named + 1 < nrow(top) && is_units_row(top[named + 1, ])
    return(list(above = named + units, header = named))
  }
  found <- find_headings(top, grid, rows, titles)
  row <- found$above + 1
  unseen <- is.null(found$header) && row < nrow(top) &&
    names_columns(top[row, ], top[-seq_len(row), ])
  if (unseen) header_after(found$above, TRUE) else found
}

header_after <- function(above, named) {
  list(above = above + named, header = if (named) above + 1)
}

#' Headings have words where the rows further down have only numbers
#' @param rows Integer vector: those that may be headings.
#' @param titles Integer: the rows of one cell at the top.
#' @noRd
find_headings <- function(top, grid, rows, titles) {
  numeral <- array(is_numeral(top), dim(top))
  word <- !numeral & !top %in% missing_words
  low <- seq_len(nrow(top)) > max(1, nrow(top) / 2)
  numeric <- colSums(numeral[low, , drop = FALSE]) > 0 &
    colSums(word[low, , drop = FALSE]) == 0
  ends <- setdiff(top[low, utils::head(seq_len(ncol(top)), 2)], "")
  wordy <- vapply(rows, function(row) {
    any(word[row, numeric]) & !any(numeral[row, numeric]) &
      !(sum(numeric) < 3 & any(utils::head(top[row, ], 2) %in% ends))
  }, NA)
  short <- grid$filled[rows] < min(Inf, grid$filled[which(low)])
  above <- max(titles, which(cumprod(wordy | short) & wordy))
  full <- Filter(function(row) {
    any(numeric[-1]) && all(nzchar(top[row, -1][numeric[-1]])) ||
      grid$filled[row] >= max(2, grid$counts[above + 1] - 1)
  }, seq_len(above))
  if (length(full) == 0) {
    return(header_after(above, is_label_row(top, above + 1, grid)))
  }
  # Rows of labels over an empty corner belong together, as genus and species.
  best <- full[which.max(apply(top[full, , drop = FALSE], 1, function(x) {
    length(setdiff(x, ""))
  }))]
  stacked <- Filter(function(row) {
    !nzchar(top[row, 1]) && all(word[row, numeric]) && !is_units_row(top[row, ])
  }, full)
  list(above = above, header = sort(union(best, stacked)))
}

#' Does a row that looks like the data name the columns all the same?
#' @noRd
is_label_row <- function(top, row, grid) {
  if (ncol(top) < 2 || nrow(top) - row < 2) {
    return(row == nrow(top) && ncol(top) > 3 && !any(is_numeral(top[row, ])))
  }
  cells <- top[row, ]
  below <- top[-seq_len(row), , drop = FALSE]
  if (!holds_numbers(below[, 2])) {
    return(is_only_lone_pair(grid, row, top))
  }
  # Numbers that label a matrix's columns are distinct, as counts rarely are.
  labels <- cells[-1][nzchar(cells[-1])]
  if (any(length(cells) < 3, duplicated(labels), duplicated(below[, 1]))) {
    return(FALSE)
  }
  all(grid$counts[-seq_len(row)] == grid$counts[row] + 1) ||
    follows_corner(cells[1], labels, below)
}

follows_corner <- function(corner, labels, below) {
  # As years or plot numbers do, above counts that do not.
  rises <- function(x) length(x) >= 3 && isTRUE(all(diff(to_number(x)) > 0))
  shared <- seq_len(min(length(labels), nrow(below)))
  # The first row of a symmetric matrix equals its first column too, but starts
  # with a number, or with what its whole diagonal holds.
  is_corner <- !is_numeral(corner) &&
    (is_sequence(labels) || !all(diag(below[, -1]) %in% corner))
  is_corner && any(
    !nzchar(corner), identical(labels[shared], below[shared, 1]),
    rises(labels) & !rises(below[1, -1])
  )
}

# As an edge, a header would be a component by itself, and the only such edge;
# or the only row of a wide table that has no word in common with another.
is_only_lone_pair <- function(grid, row, top) {
  if (any(top[row, 1:2] %in% top[-seq_len(row), 1:2])) {
    return(FALSE)
  }
  alone <- function(cells, width) {
    codes <- data.table::chmatch(cells, cells)
    once <- matrix(tabulate(codes)[codes] == 1, ncol = width)
    identical(which(rowSums(once) == width), 1L)
  }
  ends <- unlist(grid_columns(grid, row:length(grid$lines), 2, list(), 1:2))
  alone(ends, 2) || alone(first_spelling(ends), 2) || ncol(top) > 2 &&
    !any(is_numeral(top[row, ])) && alone(c(top[row:nrow(top), ]), ncol(top))
}

# A comment above the data may name its columns: the last one, if it has as many
# fields, or any that names the ends. Spaces alone also part the words of prose.
commented_header <- function(comments, width) {
  lines <- rev(sub("^\\s*[#%]+\\s*", "", comments))
  marked <- grepl("[,;\t]", lines)
  words <- lapply(strsplit(lines, ifelse(marked, "[,;\t]", " +")), trimws)
  at <- Find(function(i) {
    !is.null(named_ends(words[[i]])) || i == 1 &&
      (marked[1] && !any(is_numeral(words[[1]])) || names_columns(words[[1]]))
  }, which(lengths(words) == width))
  unlist(words[at])
}

#' @param comments Character vector: the comment lines above the grid.
#' @return A table for `read_table()`.
#' @noRd
as_file_table <- function(grid, comments, how) {
  grid <- drop_footnotes(grid)
  last <- length(grid$lines)
  width <- check_width(grid, how)
  top <- grid_cells(grid, seq_len(min(last, 60)), min(width, 50))
  found <- find_header(top, grid, how)
  if (found$above >= last) {
    abort_file(how, "has a header, but no rows below it.")
  }
  rows <- (found$above + 1):last
  header <- if (length(found$header) > 0) {
    cells <- grid_cells(grid, found$header, width)
    label_text(apply(cells, 2, paste, collapse = " "), how)
  }
  columns <- grid_columns(grid, rows, width, how)
  # write.table() leaves out the corner above the row names.
  if (identical(header[width], "") && !is.null(columns[[width]]) &&
    all(grid$counts[rows] == grid$counts[found$header[1]] + 1) &&
    !anyDuplicated(columns[[1]])) {
    header <- c("", header[-width])
  }
  used <- which(lengths(columns) > 0 | nzchar(header %||% ""))
  unnamed <- is.null(header) & !isFALSE(how$header)
  commented <- if (unnamed) commented_header(comments, length(used))
  guarded <- length(grepRaw("'", grid$request$bytes, fixed = TRUE)) > 0
  table <- list(
    columns = lapply(columns[used], function(x) {
      (if (guarded) unguard else identity)(x %||% character(length(rows)))
    }),
    header = header[used] %||% commented,
    commented = !is.null(commented) & is.null(named_ends(commented)),
    lines = grid$lines[rows], positions = used,
    notes = note_header(grid, found, commented)$notes,
    spelling = speller(grid[c("request", "lines")], width, how)
  )
  counts <- pmin(grid$counts[rows], max(which(lengths(columns) > 0)))
  drop_repeated_header(check_lengths(table, counts, grid$unfinished, how))
}

# Apart, so that the function holds on to nothing else.
speller <- function(grid, width, how) {
  force(list(grid, width, how))
  function(lines, positions) {
    grid_columns(grid, match(lines, grid$lines), width, how, positions)
  }
}

check_width <- function(grid, how) {
  width <- max(grid$counts)
  if (as.double(width) * length(grid$lines) > 4 * sum(grid$counts) + 1e6) {
    refuse_lines(
      grid$lines[which.max(grid$counts)], how, "has ", counted(width, "field"),
      ", far more than the others"
    )
  }
  width
}

note_header <- function(grid, found, commented) {
  titles <- setdiff(seq_len(found$above), found$header)
  if (length(titles) > 0) {
    grid <- note(
      grid, describe_lines(grid$lines[titles]), " skipped, as titles",
      otherwise = "skip ="
    )
  }
  subject <- if (length(found$header) > 0) {
    describe_lines(grid$lines[found$header])
  } else if (!is.null(commented)) {
    "A comment"
  }
  note(
    grid, subject %||% "No row",
    if (length(found$header) > 1) " are" else " is", " the header",
    otherwise = paste("header =", is.null(subject))
  )
}

drop_repeated_header <- function(table) {
  again <- if (length(table$header) > 1 && is.character(table$columns[[2]])) {
    at <- which(table$columns[[1]] == table$header[1])
    at[table$columns[[2]][at] == table$header[2]]
  }
  drop_rows(table, again, "as the header again")
}

# Spreadsheets and write_network() put ' before what could run as a formula.
unguard <- function(values) {
  marked <- if (is.character(values)) which(startsWith(values, "'"))
  if (length(marked) > 0) {
    values[marked] <- sub("^'(?=['=+@-])", "", values[marked], perl = TRUE)
  }
  values
}

#' Refuse a last line that stops early, and doubt other rows of odd lengths
#' @noRd
check_lengths <- function(table, counts, unfinished, how) {
  usual <- which.max(tabulate(counts))
  odd <- which(counts != usual)
  if (identical(odd, length(counts)) && counts[odd] < usual &&
    isTRUE(unfinished)) {
    refuse_lines(table$lines[odd], how, "ends in the middle")
  }
  if (length(odd) == 0) table else doubt(
    table, "ragged", "Line ", format_count(table$lines[odd[1]]), " of ",
    how$subject, " has ", counted(counts[odd[1]], "field"), ", and most have ",
    usual, ". If a name holds the separator, put it in quotes. If each line ",
    "lists a vertex's neighbours, use format = \"adjacency\"."
  )
}

# Footnotes are rows of one cell that an empty line sets apart.
drop_footnotes <- function(grid) {
  end <- max(0, which(grid$filled >= 2))
  if (end %in% c(0, length(grid$lines)) ||
    grid$lines[end + 1] == grid$lines[end] + 1) {
    return(grid)
  }
  skipped <- describe_lines(grid$lines[-seq_len(end)])
  first_rows(note(grid, skipped, " skipped, as a footnote"), end)
}
