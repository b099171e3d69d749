# Matrix Market, with or without its banner.

market_banner <- function(source) {
  tolower(
    grep("^%+MatrixMarket", source$start, ignore.case = TRUE, value = TRUE)
  )
}

# Without its banner: a line of sizes, above that many pairs.
has_market_sizes <- function(source) {
  lines <- data_lines(source)
  if (!grepl("^\\s*\\d+\\s+\\d+\\s+\\d+\\s*$", lines[1])) {
    return(FALSE)
  }
  if (!grepl("^\\s*\\S+\\s+\\S+\\s*$", lines[2])) {
    # An edge list may have that extension too, and rows beyond those sizes.
    top <- vapply(strsplit(trimws(lines), "\\s+"), `[`, c("", ""), 1:2)
    top <- matrix(to_number(top), 2)
    return(has_extension(source, "mtx") && all(top <= top[, 1], na.rm = TRUE))
  }
  grid <- survey(source$bytes, marks = "#%")
  entries <- as.numeric(grid_words(grid, 1)[3])
  has_extension(source, "mtx") ||
    all(entries == length(grid$lines) - 1, entries > 1, grid$filled[-1] == 2)
}

read_matrix_market <- function(source, how) {
  banner <- paste(market_banner(source), collapse = " ")
  lines <- data_lines(source)
  grid <- survey(
    source$bytes, how[["sep"]] %||% guess_separator(lines, "\""), "#%",
    how$skip %||% 0
  )
  check_has_rows(grid, how)
  if (grepl("complex", banner)) {
    abort_unrepresentable(how, "complex numbers")
  }
  sizes <- to_number(grid_words(grid, 1, 3))
  check_claim(replace(sizes[1:2], sizes[1:2] < 1, NA), how, grid$lines[1])
  cells <- market_entries(grid, sizes, banner, how)
  refuse_lines(
    grid$lines[-1][!is_vertex(cells$row, sizes[1]) |
      !is_vertex(cells$column, sizes[2]) | is.na(cells$value)],
    how, "has no entry of a ", sizes[1], " by ", sizes[2], " matrix"
  )
  cells[1:2] <- lapply(cells[1:2], as.integer)
  cells <- keep_cells(cells, !grepl("array", banner) | cells$value != 0)
  cells$dim <- as.integer(sizes[1:2])
  symmetric <- sizes[1] == sizes[2] && if (nzchar(banner)) {
    !grepl("general", banner)
  } else {
    all(cells$row >= cells$column) && !isTRUE(how$directed)
  }
  if (symmetric) {
    cells <- mirror_cells(cells, if (grepl("skew", banner)) -1 else 1)
    if (!nzchar(banner)) {
      cells <- note(
        cells, "It has no banner and lists one triangle, so it is symmetric"
      )
    }
  }
  replace(read_cells(cells, how), "format", how$reading)
}

#' @return A list: `row`, `column` and `value` of each entry, as numbers.
#' @noRd
market_entries <- function(grid, sizes, banner, how) {
  rows <- seq_along(grid$lines)[-1]
  columns <- if (length(rows) > 0) grid_columns(grid, rows, 3, how)
  numbers <- function(i, otherwise) {
    as_numbers(columns[[i]] %||% rep(otherwise, length(rows)), how)
  }
  if (!grepl("array", banner)) {
    check_count_stated(grid$lines[rows], sizes[3], how)
    return(
      list(row = numbers(1, NA), column = numbers(2, NA), value = numbers(3, 1))
    )
  }
  general <- grepl("general", banner)
  check_count_stated(
    grid$lines[rows], prod(sizes[1:2] - !general) / (2 - general), how
  )
  cells <- matrix(TRUE, sizes[1], sizes[2])
  at <- which(
    general | lower.tri(cells, !grepl("skew", banner)), arr.ind = TRUE
  )
  check_count_stated(grid$lines[rows], nrow(at), how, exactly = TRUE)
  list(row = at[, 1], column = at[, 2], value = numbers(1, NA))
}
