# Delimited text: its separator and quotes, and then its table.

# Single quotes count only where they wrap a whole field and no double one does.
guess_quote <- function(lines) {
  opens <- "(^|[\\s,;|])"
  single <- !any(grepl(paste0(opens, "\""), lines, perl = TRUE)) &&
    any(grepl(paste0(opens, "'[^']+'([\\s,;|]|$)"), lines, perl = TRUE))
  if (single) "'" else "\""
}

#' The mark that splits most lines alike; or "" if spaces split more of the rest
#' @param lines Character vector, without comments.
#' @noRd
guess_separator <- function(lines, quote) {
  text <- gsub(
    sprintf("(?<![^\\s;,|])%1$s([^%1$s]++|%1$s%1$s)*+%1$s", quote), "q",
    paste(lines, collapse = "\n"),
    perl = TRUE
  )
  lines <- strsplit(text, "\n", fixed = TRUE)[[1]]
  lines <- utils::tail(grep("\\S", lines, value = TRUE), 200)
  alike <- function(counts) max(0, tabulate(counts))
  marks <- c("\t", ";", ",", "|")
  counts <- lapply(marks, function(mark) {
    nchar(lines, "bytes") - nchar(gsub(mark, "", lines, fixed = TRUE), "bytes")
  })
  best <- which.max(vapply(counts, function(x) sum(x > 0) + alike(x), 0))
  marked <- counts[[best]] > 0
  gaps <- function(x) lengths(strsplit(trimws(x), "[ \t]+")) - 1
  # Tabs that mix with spaces between numbers, and commas that are decimal.
  between_spaces <- switch(marks[best],
    "\t" = "^(?=.*\\S +\\S) *[-+.0-9eE]+([ \t] *[-+.0-9eE]+)+\\s*$",
    "," = paste0(
      "^ *([^ ,]+ +[^ ,]+ +[-+]?\\d+(,\\d+)?|",
      "\\d+(,\\d+)?( +\\d+(,\\d+)?){2,})\\s*$"
    ),
    "(?!)"
  )
  spaced <- !marked | grepl(between_spaces, lines, perl = TRUE)
  if (all(spaced) ||
    alike(gaps(lines[spaced])) > sum(!spaced)) "" else marks[best]
}

read_delimited <- function(source, how) {
  start <- source$start
  marks <- how$comment %||% "#%"
  first <- substr(trimws(start, "left"), 1, 1)
  is_comment <- first %in% strsplit(marks, "")[[1]]
  # Excel's own line, which names the separator.
  stated <- if (grepl("^\"?sep=[\t -~]\"?\\s*$", start[1])) {
    substr(sub(".*sep=", "", start[1]), 1, 1)
  }
  skip <- max(how$skip, length(stated))
  body <- utils::head(start[!is_comment & seq_along(start) > skip], 1000)
  quote <- guess_quote(body)
  how$separator <- how[["sep"]] %||% stated %||% guess_separator(body, quote)
  grid <- survey(
    source$bytes, how$separator, marks, skip, quote,
    progress = progress_part(how$progress, 0, 1, 3)
  )
  refuse_lines(
    grid$bad_line[grid$bad_line > 0], how, "has a stray or unclosed quote. ",
    "Quotes go around a whole field, and those inside it are doubled"
  )
  check_has_rows(grid, how)
  grid$unfinished <- !utils::tail(source$bytes, 1) %in% as.raw(c(10, 13))
  grid <- note(
    grid, "Fields are separated by ",
    switch(paste0("by", how$separator),
      by = "spaces", "by\t" = "tabs", dQuote(how$separator, FALSE)
    ),
    if (grid$comments > 0) {
      paste(";", counted(grid$comments, "comment line"), "skipped")
    }
  )
  if (is.null(how$format) && has_extension(source, "adj|adjlist|adjacency")) {
    # A matrix has that extension too, and lines of one length.
    listed <- length(unique(grid$counts)) > 1 ||
      has_extension(source, "adjlist")
    how$format <- if (listed) "adjacency"
  }
  read_grid(grid, start[is_comment & seq_along(start) < grid$lines[1]], how)
}

#' @param comments Character vector: the comment lines above the grid.
#' @noRd
read_grid <- function(grid, comments, how) {
  declared <- declarations(comments)
  if (is_bare_list(grid, declared, how)) {
    return(read_adjacency_list(grid, how))
  }
  table <- as_file_table(grid, comments, how)
  if (isTRUE(how$bare)) {
    return(table)
  }
  check_comments(table, grid, how)
  read_table(with_declarations(table, declared, how), how)
}

# Under a header, or with `columns`, lists of neighbours are a table.
is_bare_list <- function(grid, declared, how) {
  if (!is.null(how[["columns"]]) || isTRUE(how$header)) {
    return(FALSE)
  }
  below <- seq_len(min(50, length(grid$lines)))[-1]
  (identical(how$format, "adjacency") ||
    is.null(c(how$format, declared$layout)) && lists_neighbours(grid)) &&
    (isFALSE(how$header) ||
      !names_columns(grid_words(grid, 1), grid_words(grid, below)))
}

# A name such as #rstats turns the lines that it starts into comments.
check_comments <- function(table, grid, how) {
  ends <- if (grid$comments > 0 && is.null(how$comment)) table$columns[2][[1]]
  at <- if (is.character(ends)) {
    which(startsWith(ends, "#") | startsWith(ends, "%"))
  }
  if (length(at) > 0) {
    abort_reading(
      how, "ambiguous", "has the name ", shorten(ends[at[1]]), " on line ",
      format_count(table$lines[at[1]]), ", so lines that start alike may not ",
      "be comments.",
      fixes = list(
        "If they are edges" = list(comment = ""),
        "If they are comments" = list(comment = "#%")
      )
    )
  }
}
