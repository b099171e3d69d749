# Text as rows of fields. The core finds them, and fread() reads them. A grid is
# a list: by row, `counts` of fields, those `filled`, and `lines`; the number of
# `comments`; and the `request` that made it.

#' @param sep String: one character, or "" for runs of spaces and tabs.
#' @param marks String: the characters that start a comment line.
#' @param lenient Logical: are stray quotes text?
#' @return A grid, up to any `bad_line` with a stray quote.
#' @noRd
survey <- function(bytes, sep = "", marks = "", skip = 0, quote = "\"",
                   lenient = FALSE, progress = NULL) {
  code <- function(character) c(as.integer(charToRaw(character)), 0)[1]
  request <- list(
    bytes = bytes, separator = code(sep), quote = code(quote),
    marks = charToRaw(marks), skip = skip, lenient = lenient
  )
  c(
    call_core("survey", progress = progress, .more = request),
    list(request = request)
  )
}

check_has_rows <- function(grid, how) {
  if (length(grid$lines) == 0) {
    abort_file(how, "has no edges: it holds only comments and empty lines.")
  }
}

first_rows <- function(grid, count) {
  by_row <- c("counts", "filled", "lines")
  replace(grid, by_row, lapply(grid[by_row], utils::head, count))
}

#' Some rows, field after field
#' @param width Number of fields to make of each; 0 for those that it has.
#' @return Character vector.
#' @noRd
grid_words <- function(grid, rows = seq_along(grid$lines), width = 0) {
  text <- call_core(
    "write_rows",
    rows = as.integer(rows), width = width, .more = grid$request
  )$text
  text <- gsub("\n", "\x1f", text, fixed = TRUE)
  gsub("\x1e", "\n", strsplit(text, "\x1f", fixed = TRUE)[[1]], fixed = TRUE)
}

#' @return A character matrix, with "" where a row has no field.
#' @noRd
grid_cells <- function(grid, rows, width) {
  matrix(grid_words(grid, rows, width), length(rows), width, byrow = TRUE)
}

#' All the words of a ragged text
#' @return The grid, with `words`, and by word its `row` and its `place` there.
#' @noRd
with_words <- function(grid) {
  grid$words <- grid_words(grid)
  grid$row <- rep(seq_along(grid$counts), grid$counts)
  grid$place <- sequence(grid$counts)
  grid$before <- cumsum(grid$counts) - grid$counts
  grid
}

#' Word number `place` of each of some rows, or NA
#' @noRd
word_at <- function(grid, rows, place) {
  grid$words[replace(grid$before[rows] + place, place > grid$counts[rows], NA)]
}

#' Some rows as columns: integer or double if they hold plain numbers and
#' blanks, and otherwise text
#' @param spelt Integer vector: columns to read as text regardless; only those
#'   are then returned.
#' @return A list of vectors, with NULL for a column that has no cell.
#' @noRd
grid_columns <- function(grid, rows, width, how, spelt = NULL) {
  written <- call_core(
    "write_rows",
    rows = rows, width = max(width, 2), padded = TRUE, .more = grid$request,
    progress = progress_part(how$progress, 1, 1, 3)
  )
  has <- function(bit) bitwAnd(written$content, bit) > 0
  classes <- ifelse(has(2), "double", "integer")
  # With a decimal comma, 1.200 is no decimal.
  classes[has(4) | has(2) & identical(how$dec, ",")] <- "character"
  classes[spelt] <- "character"
  columns <- data.table::fread(
    text = written$text, sep = "\x1f", quote = "", dec = ".", header = FALSE,
    skip = 2, colClasses = classes, na.strings = NULL, strip.white = FALSE,
    fill = FALSE, encoding = "UTF-8", nThread = 1, showProgress = FALSE,
    verbose = FALSE, data.table = FALSE, logical01 = FALSE
  )
  if (!identical(dim(columns), c(length(rows), length(classes)))) {
    abort_core(FALSE, "rows for fread()")
  }
  written$text <- NULL
  collect_if_many(length(rows))
  columns <- unname(as.list(columns))
  columns[has(8)] <- lapply(columns[has(8)], chartr, old = "\x1e", new = "\n")
  columns[!has(1)] <- list(NULL)
  columns[spelt %||% seq_len(width)]
}
