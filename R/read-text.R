# From text to a grid of cells, with R's own scan(). A grid is a list: `columns`
# of character vectors, with "" for no cell; and by row, `lines` and `counts`.

#' A pattern for the comment lines
#' @noRd
comment_pattern <- function(how) {
  marks <- how$comment %||% "#%"
  if (!nzchar(marks)) {
    return("(?!)")
  }
  sprintf("(?m)^[ \t]*[%s].*$", gsub("(.)", "\\\\\\1", marks))
}

#' The separator that splits most lines, into most equal numbers of fields
#' @param lines Character vector, without comments.
#' @return String; "" for runs of spaces and tabs.
#' @noRd
guess_separator <- function(lines) {
  text <- paste(lines, collapse = "\n")
  text <- gsub("(?<![^\\s;,|])\"([^\"]|\"\")*+\"", "q", text, perl = TRUE)
  lines <- strsplit(text, "\n", fixed = TRUE)[[1]]
  lines <- utils::tail(lines[grepl("\\S", lines)], 200)
  number <- "[-+]?[0-9.]+([eE][-+]?[0-9]+)?"
  spaced <- c(
    sprintf("^ *%1$s([ \t] *%1$s)+\\s*$", number),
    # With decimal commas.
    "^ *[^ \t,;]+ +[^ \t,;]+ +[-+]?[0-9]+(,[0-9]+)?\\s*$",
    "^ *[0-9]+(,[0-9]+)?( +[0-9]+(,[0-9]+)?){2,}\\s*$"
  )
  candidates <- c("\t", ";", ",", "|")
  shares <- vapply(candidates, function(sep) {
    counts <- nchar(lines) - nchar(gsub(sep, "", lines, fixed = TRUE))
    (mean(counts > 0) + max(0, tabulate(counts)) / length(lines)) / 2
  }, 0)
  is_spaced <- any(
    vapply(spaced, function(x) mean(grepl(x, lines)) > 0.7, NA)
  ) &&
    mean(grepl("\\S +\\S", lines)) > 0.5
  if (length(lines) == 0 || is_spaced || max(shares) < 0.4) {
    ""
  } else {
    candidates[shares >= max(shares) - 0.05][1]
  }
}

# Quotes count only around a whole field: O'Brien and 5" are plain text.
guess_quote <- function(text, sep) {
  edge <- if (nzchar(sep)) paste0("\\Q", sep, "\\E") else "\\s"
  opens <- function(mark) sprintf("(?m)(^|%s) *%s", edge, mark)
  wraps <- sprintf("%s[^'\n]+'(%s|$)", opens("'"), edge)
  if (grepl(opens("\""), text, perl = TRUE, useBytes = TRUE)) {
    "\""
  } else if (grepl(wraps, text, perl = TRUE, useBytes = TRUE)) {
    "'"
  } else {
    ""
  }
}

#' Where to cut the text into chunks: at line ends, outside quotes
#' @noRd
chunk_end <- function(bytes, begin) {
  end <- begin + chunk_bytes
  for (attempt in 1:100) {
    end <- if (end < length(bytes)) {
      grepRaw(as.raw(10), bytes, end + 1, fixed = TRUE)
    }
    if (length(end) == 0) {
      return(length(bytes))
    }
    if (attempt == 1) {
      quotes <- grepRaw("\"", bytes[begin:end], fixed = TRUE, all = TRUE)
    } else {
      quotes <- c(quotes, which(bytes[(last + 1):end] == 34))
    }
    if (length(quotes) %% 2 == 0) {
      break
    }
    last <- end
  }
  end
}

#' @param text String: whole lines, without comments.
#' @param before Number of lines before them.
#' @return A list: `fields`, and the `counts` and `lines` of their rows.
#' @noRd
split_chunk <- function(text, sep, before, how) {
  quote <- guess_quote(text, sep)
  if (nzchar(quote)) {
    check_quotes(text, quote, sep, before, how)
  }
  from_text <- function(reader, ...) {
    connection <- rawConnection(c(charToRaw(text), as.raw(10)))
    on.exit(close(connection))
    reader(
      connection,
      sep = sep, quote = quote, comment.char = "", blank.lines.skip = FALSE, ...
    )
  }
  counts <- from_text(utils::count.fields)
  fields <- suppressWarnings(from_text(
    scan,
    what = "", na.strings = character(), strip.white = TRUE, quiet = TRUE,
    encoding = "UTF-8"
  ))
  lines <- which(!is.na(counts))
  # An empty line has no field, but gives an empty one.
  counts <- pmax(counts[lines], 1L)
  if (sum(counts) != length(fields)) {
    abort_file(
      how, "cannot be split into fields from line ", format_count(before + 1),
      " on. Save it as CSV."
    )
  }
  list(fields = fields, counts = counts, lines = before + lines)
}

check_quotes <- function(text, quote, sep, before, how) {
  edge <- if (nzchar(sep)) paste0("\\Q", sep, "\\E|") else "\\s|"
  inside <- sprintf("(?:[^%1$s]++|%1$s%1$s)*+", quote)
  field <- sprintf(
    "(?m)(?:^|(?<=%s\\n)) *%2$s%3$s%2$s *(?=%1$s$)", edge, quote, inside
  )
  at <- regexpr(
    sprintf("%s(*SKIP)(*FAIL)|%s", field, quote), text,
    perl = TRUE, useBytes = TRUE
  )
  if (at > 0) {
    line <- before + line_of(charToRaw(text), at)
    abort_file(
      how, "has a stray or unclosed quote on line ", format_count(line), ". ",
      "Put quotes around the whole field, and double those inside it.",
      line = line
    )
  }
}

#' @param bytes Raw vector from `decode()`.
#' @param skip Number of lines to leave out.
#' @return A grid, which also has the number of `comments`.
#' @noRd
split_text <- function(bytes, sep, skip, how) {
  parts <- list()
  begin <- 1
  before <- 0
  comments <- 0
  while (begin <= length(bytes)) {
    end <- chunk_end(bytes, begin)
    chunk <- bytes[begin:end]
    breaks <- grepRaw(as.raw(10), chunk, fixed = TRUE, all = TRUE)
    skipped <- seq_len(c(0, breaks, length(chunk))[
      1 + min(max(skip - before, 0), length(breaks) + 1)
    ])
    chunk[setdiff(skipped, breaks)] <- as.raw(32)
    text <- rawToChar(chunk)
    pattern <- comment_pattern(how)
    found <- gregexpr(pattern, text, perl = TRUE, useBytes = TRUE)[[1]]
    comments <- comments + sum(found > 0)
    if (found[1] > 0) {
      text <- gsub(pattern, "", text, perl = TRUE, useBytes = TRUE)
    }
    parts[[length(parts) + 1]] <- split_chunk(text, sep, before, how)
    before <- before + length(breaks)
    begin <- end + 1
    advance(how$progress, 0.8 * end / length(bytes))
  }
  gather <- function(field) unlist(lapply(parts, `[[`, field))
  grid <- as_grid(gather("fields"), gather("counts"), gather("lines"), how)
  c(grid, list(comments = comments, unfinished = bytes[length(bytes)] != 10))
}

as_grid <- function(fields, counts, lines, how) {
  width <- max(counts)
  if (as.double(width) * length(counts) > 4 * length(fields) + 1e6) {
    line <- lines[which.max(counts)]
    abort_file(
      how, "has ", counted(width, "field"), " on line ", format_count(line),
      ", far more than on the others. Correct that line.",
      line = line
    )
  }
  starts <- cumsum(counts) - counts
  columns <- lapply(seq_len(width), function(i) {
    replace(fields[starts + i], counts < i, "")
  })
  without_empty(list(columns = columns, counts = counts, lines = lines))
}

#' Drop a grid's empty rows, and count the cells that are `filled` in the others
#' @noRd
without_empty <- function(grid) {
  grid$filled <- Reduce(function(sum, x) sum + nzchar(x), grid$columns, 0L)
  keep_rows(grid, grid$filled > 0)
}

keep_rows <- function(grid, kept) {
  if (is.logical(kept) && all(kept)) {
    return(grid)
  }
  fields <- c("counts", "lines", "filled")
  grid[fields] <- lapply(grid[fields], `[`, kept)
  grid$columns <- lapply(grid$columns, `[`, kept)
  grid
}

read_text_table <- function(bytes, start, path, how) {
  is_comment <- grepl(comment_pattern(how), start, perl = TRUE)
  stated <- regmatches(
    start[1], regexec("^\"?sep=(.)\"?\\s*$", start[1])
  )[[1]][2]
  skip <- max(how$skip, !is.na(stated))
  body <- start[!is_comment & seq_along(start) > skip]
  how$separator <- how[["sep"]] %||% if (is.na(stated)) {
    guess_separator(body)
  } else {
    stated
  }
  grid <- split_text(bytes, how$separator, skip, how)
  if (length(grid$lines) == 0) {
    abort_file(how, "has no edges: it holds only comments and empty lines.")
  }
  comments <- start[is_comment & seq_along(start) < grid$lines[1]]
  if (is_matrix_market(grid, comments, path, how)) {
    return(read_matrix_market(grid, comments, how))
  }
  grid <- note(
    grid, "Fields are separated by ",
    switch(paste0("by", how$separator),
      by = "spaces", "by\t" = "tabs", dQuote(how$separator, FALSE)
    ),
    if (grid$comments > 0) {
      paste(";", counted(grid$comments, "comment line"), "skipped")
    }
  )
  check_comments(grid, how)
  table <- as_file_table(grid, comments, how)
  read_table(with_declarations(table, comments, how), how)
}

# A name such as #rstats turns the lines that it starts into comments.
check_comments <- function(grid, how) {
  if (grid$comments == 0 || !is.null(how$comment) || length(grid$columns) < 2) {
    return()
  }
  ends <- grid$columns[[2]]
  at <- which(startsWith(ends, "#") | startsWith(ends, "%"))[1]
  if (!is.na(at)) {
    abort_reading(
      how, "ambiguous", "has the name ", shorten(ends[at]), " on line ",
      format_count(grid$lines[at]), ", so lines that start alike may not be ",
      "comments.",
      fixes = list(
        "If they are edges" = list(comment = ""),
        "If they are comments" = list(comment = "#%")
      )
    )
  }
}
