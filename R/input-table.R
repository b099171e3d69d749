# A table is a list: `columns`, a list of vectors; `header` and `row_labels`,
# character vectors or NULL; `own`, the attributes of an R matrix; `positions`,
# the columns' first ones; `declared`, from a file's comments; `notes`;
# `doubts`. One from a file also has the `lines` of its rows, and a function of
# lines and positions that gives their `spelling`; its numeric columns have NA
# for blanks. `read_table()` adds the `whole` table as it came, `indexed`, and
# what `glimpse()` has `seen`.

as_table <- function(x) {
  if (is.data.frame(x)) {
    list(
      columns = unname(as.list(x)), header = names(x),
      positions = seq_along(x),
      row_labels = if (.row_names_info(x) > 0) rownames(x)
    )
  } else {
    cells <- array(x, dim(x))
    list(
      columns = lapply(seq_len(ncol(x)), function(i) cells[, i]),
      header = colnames(x), row_labels = rownames(x), own = attributes(x),
      positions = seq_len(ncol(x))
    )
  }
}

table_rows <- function(table) length(c(table$columns, list(NULL))[[1]])

#' "line 7" of a file, or "row 7" of an object
#' @noRd
describe_row <- function(table, row) {
  paste(
    if (is.null(table$lines)) "row" else "line",
    format_count(table$lines[row] %||% row)
  )
}

describe_columns <- function(table, columns, most = 3) {
  labels <- (table$header %||% character(length(table$columns)))[columns]
  labels <- ifelse(nzchar(labels), shorten(labels), table$positions[columns])
  if (length(labels) > most) format_some(labels, most) else join_words(labels)
}

column_labels <- function(table) {
  labels <- table$header %||% character(length(table$columns))
  ifelse(labels %in% c("", NA), paste("column", seq_along(labels)), labels)
}

#' Some columns as they were written, so that 1.10 and 007 can be names
#' @param columns Integer vector.
#' @param all Logical: make text of integers too?
#' @return A list of vectors.
#' @noRd
spelt <- function(table, columns, all = FALSE) {
  values <- table$columns[columns]
  redo <- !is.null(table$spelling) & vapply(values, function(x) {
    is.double(x) || is.integer(x) && (all || anyNA(x))
  }, NA)
  if (any(redo)) {
    values[redo] <- table$spelling(table$lines, table$positions[columns[redo]])
  }
  values
}

#' Does a column have more numbers than words?
#'
#' This only says which parser it is meant for, and that one checks every cell.
#' @noRd
holds_numbers <- function(values) {
  if (!is.character(values) && !is.factor(values)) {
    return(is.numeric(values) || is.logical(values))
  }
  text <- trimws(iconv(utils::head(values, 1000), "UTF-8", "UTF-8", "?"))
  text <- text[!is.na(text) & !text %in% missing_words]
  length(text) == 0 || 2 * sum(is_numeral(text)) > length(text)
}

is_sequence <- function(values) {
  length(values) >= 3 && values[1] %in% 0:1 && values[2] %in% 1:2 &&
    isTRUE(all(diff(to_number(as.character(values))) == 1))
}

drop_columns <- function(table, columns) {
  for (field in c("columns", "header", "positions")) {
    table[[field]] <- table[[field]][-columns]
  }
  table
}

#' @param rows Integer vector, perhaps empty.
#' @param why String.
#' @noRd
drop_rows <- function(table, rows, why) {
  if (length(rows) == 0) {
    return(table)
  }
  table <- note(table, describe_lines(table$lines[rows]), " skipped, ", why)
  table$columns <- lapply(table$columns, `[`, -rows)
  table$lines <- table$lines[-rows]
  table$seen <- NULL
  table
}

#' @param columns Integer vector: those that label the rows together.
#' @noRd
label_rows <- function(table, columns = 1) {
  table$row_labels <- Reduce(paste, spelt(table, columns))
  note(
    drop_columns(table, columns),
    if (length(columns) == 1) "Column " else "Columns ", join_words(columns),
    if (length(columns) == 1) " labels" else " label", " the rows",
    otherwise = "row_names = FALSE"
  )
}

index_names <- c("", "X", "...1", "Unnamed: 0")

# As write.csv() and pandas leave it, or numbering rows of two names.
has_index <- function(table) {
  if (length(table$columns) < 3 || !is.null(table$row_labels)) {
    return(FALSE)
  }
  unnamed <- isTRUE(table$header[1] %in% index_names) &&
    !table$header[2] %in% c("", "Y")
  (unnamed && !anyDuplicated(table$columns[[1]])) || (
    is_sequence(table$columns[[1]]) &&
      !any(vapply(table$columns[2:3], holds_numbers, NA))
  )
}

check_table_size <- function(table, how) {
  if (length(table$columns) < 2 ||
    (table_rows(table) == 0 && is.null(table$own[["n"]]))) {
    abort_reading(
      how, "graph", "has ", counted(table_rows(table), "row"), " and ",
      counted(length(table$columns), "column"), ", but an edge list has a row ",
      "for each edge and its ends in two columns."
    )
  }
  if (any(lengths(table$columns) != table_rows(table))) {
    abort_reading(how, "graph", "has a table inside a column. Leave that out.")
  }
  table
}
