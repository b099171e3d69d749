# From bytes to UTF-8 text.

# Without a mark, UTF-16 shows by a zero beside each of the first characters.
guess_encoding <- function(bytes) {
  zeros <- utils::head(bytes, 400) == 0
  if (starts_with_bytes(bytes, c("fffe0000", "0000feff"))) {
    "UTF-32"
  } else if (starts_with_bytes(bytes, c("fffe", "feff"))) {
    "UTF-16"
  } else if (length(zeros) >= 4) {
    switch(paste(which(zeros[1:4]), collapse = " "),
      "2 4" = "UTF-16LE", "1 3" = "UTF-16BE"
    )
  }
}

#' @return The source, with `bytes` of UTF-8, its `start` and any `notes`.
#' @noRd
decode <- function(source, how) {
  bytes <- source$bytes
  encoding <- how$encoding %||% guess_encoding(bytes)
  if (is.null(encoding) && !is_ascii(bytes, how) &&
    !validUTF8(rawToChar(bytes))) {
    encoding <- legacy_encoding(bytes, how)
    source <- note(
      source, "The text is not UTF-8, and is read as ", encoding,
      otherwise = "encoding ="
    )
  }
  if (!is.null(encoding)) {
    source$bytes <- convert(bytes, encoding, how)
    is_ascii(source$bytes, how)
    # iconv() gives back what it cannot convert, such as an odd byte of UTF-16.
    if (!validUTF8(rawToChar(source$bytes))) {
      abort_file(how, "is not text in ", encoding, ". Save it as UTF-8.")
    }
  }
  source$start <- text_lines(source$bytes, 2^16)
  # Markdown's fences, and the rule under a table's header, become empty lines.
  markdown <- "(?m)^((```|~~~)\\w*|[|]?( *:?-{3,}:? *[|]){2,}[-: ]*) *$"
  if (any(grepl(markdown, source$start, perl = TRUE))) {
    text <- gsub(markdown, "", utf8_text(source$bytes), perl = TRUE)
    source$bytes <- charToRaw(text)
    source$start <- text_lines(source$bytes, 2^16)
  }
  if (length(source$bytes) < 2^16 && !any(grepl("\\S", source$start))) {
    abort_file(how, "is empty.")
  }
  source
}

line_of <- function(bytes, position) {
  sum(bytes[seq_len(position)] == 10) + 1
}

#' Is this text ASCII? It is an error if it is no text at all.
#' @noRd
is_ascii <- function(bytes, how) {
  found <- call_core("inspect", bytes = bytes)
  if (found$binary > 0) {
    line <- line_of(bytes, found$binary)
    abort_file(
      how, "is not text: line ", format_count(line), " has binary data. Save ",
      "the network as CSV, GraphML or xlsx.",
      line = line
    )
  }
  found$ascii
}

# What an XML file declares, or else what Western spreadsheets write.
legacy_encoding <- function(bytes, how) {
  declared <- captured(
    "^<[?]xml[^>]*encoding=[\"']([-\\w]+)", rawToChar(utils::head(bytes, 200)),
    perl = TRUE, useBytes = TRUE
  )
  if (length(declared) > 0 && knows_encoding(declared)) {
    return(declared)
  }
  accent <- "[\\xc3-\\xc5][\\x80-\\xbf]"
  text <- rawToChar(bytes)
  if (grepl(accent, text, perl = TRUE, useBytes = TRUE)) {
    lines <- strsplit(text, "\n", fixed = TRUE, useBytes = TRUE)[[1]]
    valid <- validUTF8(lines)
    if (any(grepl(accent, lines[valid], perl = TRUE, useBytes = TRUE))) {
      abort_file(
        how, "is UTF-8 in part, but line ", format_count(which(!valid)[1]),
        " is not. Save all of it in one encoding.",
        line = which(!valid)[1]
      )
    }
  }
  "windows-1252"
}

convert <- function(bytes, encoding, how) {
  # Bytes that the encoding lacks become this one, which no text has.
  bytes <- iconv(list(bytes), encoding, "UTF-8", "\x01", toRaw = TRUE)[[1]]
  at <- grepRaw(as.raw(1), bytes, fixed = TRUE)
  if (length(at) > 0) {
    abort_file(
      how, "is not text in ", encoding, ": line ",
      format_count(line_of(bytes, at)), " has other bytes. Save it as UTF-8, ",
      "or name its `encoding`.",
      line = line_of(bytes, at)
    )
  }
  bytes
}

#' @return One string, with "\n" between lines and no byte-order mark.
#' @noRd
utf8_text <- function(bytes) {
  text <- gsub(
    "\r\n?", "\n", rawToChar(bytes), perl = TRUE, useBytes = TRUE
  )
  text <- gsub(
    "\\A\\xef\\xbb\\xbf|\\x1a\\s*\\z", "", text, perl = TRUE, useBytes = TRUE
  )
  Encoding(text) <- "UTF-8"
  text
}

#' @param most Number of bytes after which to finish a line, and stop.
#' @noRd
text_lines <- function(bytes, most = Inf) {
  end <- if (length(bytes) > most) grepRaw("[\r\n]", bytes, most)
  text <- utf8_text(if (length(end) > 0) bytes[seq_len(end)] else bytes)
  strsplit(text, "\n", fixed = TRUE)[[1]]
}
