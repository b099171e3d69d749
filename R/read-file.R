# From a path to UTF-8 text, and to the reader of its format.

abort_file <- function(how, ..., line = NULL, fixes = list()) {
  abort_reading(how, "file", ..., fixes = fixes, data = list(line = line))
}

#' Evaluate another package's reader, with classed errors
#' @param format String: what the file should be.
#' @noRd
reading_as <- function(format, how, code) {
  tryCatch(code, error = function(e) {
    abort_file(
      how, "could not be read as ", format, ", and may be damaged or cut ",
      "short: ", sub("^At .*? : ", "", conditionMessage(e))
    )
  })
}

starts_with_bytes <- function(bytes, hex) {
  any(startsWith(paste(utils::head(bytes, 8), collapse = ""), hex))
}

read_file <- function(path, how) {
  if (is.na(path) || !utils::file_test("-f", path) ||
    file.access(path, 4) != 0) {
    abort_file(how, "is not a file that can be read. Check its path.")
  }
  path <- normalizePath(path)
  if (grepl("[.](rds|rda|rdata)$", path, ignore.case = TRUE)) {
    return(read_saved(path, how))
  }
  if (starts_with_bytes(readBin(path, "raw", 8), c("504b0304", "d0cf11e0"))) {
    return(read_workbook(path, how))
  }
  refuse_unused(how, "sheet")
  text <- decode(read_bytes(path, how), how)
  start <- first_lines(text$bytes)
  format <- graph_format(start, path)
  network <- if (is.null(format)) {
    read_text_table(text$bytes, start, path, how)
  } else {
    read_graph_file(text$bytes, format, how)
  }
  network$notes <- c(text$notes, network$notes)
  network
}

# Bytes in one step of reading, between two chances to stop.
chunk_bytes <- 2^22

read_bytes <- function(path, how) {
  connection <- gzfile(path, "rb")
  on.exit(close(connection))
  chunks <- list(raw())
  cut_short <- function(condition) {
    line <- sum(vapply(chunks, function(x) sum(x == 10), 0)) + 1
    abort_file(
      how, "is compressed, and is damaged or cut short near line ",
      format_count(line), ". Copy it again.",
      line = line
    )
  }
  repeat {
    chunk <- tryCatch(
      readBin(connection, "raw", chunk_bytes),
      warning = cut_short, error = cut_short
    )
    if (length(chunk) == 0) {
      break
    }
    chunks[[length(chunks) + 1]] <- chunk
    check_text_size(sum(lengths(chunks)), how)
  }
  if (!ends_whole(path, sum(lengths(chunks)))) {
    cut_short()
  }
  unlist(chunks)
}

check_text_size <- function(bytes, how) {
  check_memory(25 * bytes, how$subject)
  if (bytes > 2^30) {
    abort(
      "too_large", how$subject,
      " holds more than 1 GB of text. Read it into a ",
      "data frame, for example with data.table::fread(), and pass that."
    )
  }
}

# R reads a gzip file that was cut short without a word. A whole one ends with
# its size or, if it has several members, with that of the last.
ends_whole <- function(path, size) {
  connection <- file(path, "rb", raw = TRUE)
  on.exit(close(connection))
  if (!starts_with_bytes(readBin(connection, "raw", 2), "1f8b")) {
    return(TRUE)
  }
  packed <- readBin(connection, "raw", file.size(path))
  stated <- sum(as.numeric(utils::tail(packed, 4)) * 256^(0:3))
  members <- 1 + length(grepRaw(as.raw(c(31, 139, 8)), packed, fixed = TRUE))
  stated == size || (members > 1 && stated < size)
}

guess_encoding <- function(bytes) {
  zeros <- utils::head(bytes, 400) == 0
  odd <- mean(zeros[c(TRUE, FALSE)])
  even <- mean(zeros[c(FALSE, TRUE)], na.rm = TRUE)
  if (starts_with_bytes(bytes, c("fffe0000", "0000feff"))) {
    "UTF-32"
  } else if (starts_with_bytes(bytes, c("fffe", "feff"))) {
    "UTF-16"
  } else if (isTRUE(abs(odd - even) > 0.5 && min(odd, even) < 0.05)) {
    if (even > odd) "UTF-16LE" else "UTF-16BE"
  }
}

#' @return A list: `bytes` of UTF-8 with "\n" between lines, and `notes`.
#' @noRd
decode <- function(bytes, how) {
  result <- list()
  encoding <- how$encoding %||% if (length(bytes) > 0) guess_encoding(bytes)
  if (is.null(encoding)) {
    check_not_binary(bytes, how)
    if (!validUTF8(rawToChar(bytes))) {
      encoding <- legacy_encoding(bytes, how)
      result <- note(
        result, "The text is not UTF-8, and is read as ", encoding,
        otherwise = "encoding ="
      )
    }
  }
  if (!is.null(encoding)) {
    bytes <- convert(bytes, encoding, how)
    check_not_binary(bytes, how)
  }
  text <- rawToChar(bytes)
  for (change in list(
    c("\\A\\xef\\xbb\\xbf|\\x1a\\s*\\z", ""), c("\r\n?", "\n")
  )) {
    text <- gsub(change[1], change[2], text, perl = TRUE, useBytes = TRUE)
  }
  if (!grepl("\\S", text, perl = TRUE, useBytes = TRUE)) {
    abort_file(how, "is empty.")
  }
  c(list(bytes = charToRaw(text)), result)
}

line_of <- function(bytes, position) {
  sum(bytes[seq_len(position)] == 10) + 1
}

check_not_binary <- function(bytes, how) {
  at <- grepRaw(as.raw(0), bytes, fixed = TRUE)
  if (length(at) == 0) {
    at <- regexpr(
      "[\\x01-\\x08\\x0e-\\x19\\x1c-\\x1e]", rawToChar(bytes),
      perl = TRUE, useBytes = TRUE
    )
  }
  if (at > 0) {
    line <- line_of(bytes, at)
    abort_file(
      how, "is not text: line ", format_count(line), " has binary data. Save ",
      "the network as CSV, GraphML or xlsx.",
      line = line
    )
  }
}

# What an XML file declares, or else what Western spreadsheets write.
legacy_encoding <- function(bytes, how) {
  start <- rawToChar(utils::head(bytes, 200))
  declared <- regmatches(start, regexec(
    "^<[?]xml[^>]*encoding=[\"']([-\\w]+)", start,
    perl = TRUE, useBytes = TRUE
  ))[[1]][2]
  if (!is.na(declared) && knows_encoding(declared)) {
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

utf8_text <- function(bytes) {
  text <- rawToChar(bytes)
  Encoding(text) <- "UTF-8"
  text
}

# Whole lines from the top of the text: enough to tell its format.
first_lines <- function(bytes) {
  breaks <- which(utils::head(bytes, 2^20) == 10)
  end <- if (length(bytes) <= 2^20) {
    length(bytes)
  } else if (length(breaks) > 0) {
    max(breaks)
  } else {
    c(grepRaw(as.raw(10), bytes, fixed = TRUE), length(bytes))[1]
  }
  end <- min(end, breaks[1000], na.rm = TRUE)
  strsplit(utf8_text(bytes[seq_len(end)]), "\n", fixed = TRUE)[[1]]
}
