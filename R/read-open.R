# From a path to its bytes. A source is a list: `name`, the file's own; `path`;
# `bytes`; and once it is text, `start`, its first lines.

abort_file <- function(how, ..., line = NULL, fixes = list(), kind = NULL) {
  data <- list(line = line)
  abort_reading(how, c(kind, "file"), ..., fixes = fixes, data = data)
}

#' Refuse a line of a file
#' @param lines Numeric vector: the bad lines, if any.
#' @param ... Character pieces that follow "Line 7".
#' @noRd
refuse_lines <- function(lines, how, ...) {
  if (length(lines) > 0) {
    abort_file(
      how, "cannot be read: line ", format_count(lines[1]), " ", ...,
      ". Correct it or, if the file was cut short, copy it again.",
      line = lines[1]
    )
  }
}

#' Evaluate another package's reader, with classed errors
#' @param format String: what the file should be.
#' @noRd
reading_as <- function(format, how, code) {
  tryCatch(suppressWarnings(code), error = function(e) {
    abort_file(
      how, "could not be read as ", format, ", and may be damaged or cut ",
      "short: ", iconv(conditionMessage(e), "UTF-8", "UTF-8", "?")
    )
  })
}

starts_with_bytes <- function(bytes, hex) {
  any(startsWith(paste(utils::head(bytes, 16), collapse = ""), hex))
}

check_file_size <- function(bytes, how) {
  if (bytes > 2^30) {
    abort(
      "too_large", how$subject, " holds more than the limit of 1 GB. Read it ",
      "into a data frame, for example with data.table::fread(), and pass that."
    )
  }
  check_memory(8 * bytes, how$subject)
}

open_source <- function(path, how) {
  if (is.na(path) || !utils::file_test("-f", path) ||
    file.access(path, 4) != 0) {
    abort_file(how, "is not a file that can be read. Check its path.")
  }
  name <- sub("[.](gz|bz2|xz)$", "", basename(path), ignore.case = TRUE)
  path <- normalizePath(path)
  check_file_size(file.size(path), how)
  connection <- file(path, "rb", raw = TRUE)
  on.exit(close(connection))
  bytes <- readBin(connection, "raw", file.size(path))
  packed <- starts_with_bytes(
    bytes, c("1f8b", paste0("425a683", 1:9), "fd377a585a")
  )
  list(
    name = name, path = path,
    bytes = if (packed) unpack(path, bytes, how) else bytes
  )
}

unpack <- function(path, packed, how) {
  connection <- gzfile(path)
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
  strictly <- function(code) {
    tryCatch(code, error = cut_short, warning = cut_short)
  }
  strictly(open(connection, "rb"))
  while (length(chunk <- strictly(readBin(connection, "raw", 2^22))) > 0) {
    chunks[[length(chunks) + 1]] <- chunk
    check_file_size(sum(lengths(chunks)), how)
  }
  if (!strictly(ends_whole(packed, sum(lengths(chunks))))) {
    cut_short()
  }
  unlist(chunks)
}

# R's connections stop without a word at the end of a broken gzip or bzip2 file.
ends_whole <- function(packed, size) {
  if (starts_with_bytes(packed, "1f8b")) {
    # It ends with its size or, if it has several members, that of the last.
    stated <- sum(as.numeric(utils::tail(packed, 4)) * 256^(0:3))
    again <- grepRaw(as.raw(c(31, 139, 8)), packed, 2, fixed = TRUE)
    length(packed) >= 18 &&
      (stated == size || (length(again) > 0 && stated < size))
  } else if (starts_with_bytes(packed, "425a68")) {
    # The mark of its end starts at any bit. memDecompress() checks the sums.
    bits <- function(x) paste(as.integer(rawToBits(rev(x))), collapse = "")
    mark <- bits(as.raw(c(0x17, 0x72, 0x45, 0x38, 0x50, 0x90)))
    grepl(mark, bits(utils::tail(packed, 11)), fixed = TRUE) &&
      length(memDecompress(packed, "bzip2")) <= size
  } else {
    identical(utils::tail(packed[packed != 0], 2), charToRaw("YZ"))
  }
}

#' Which of the networks in a file does the user want?
#' @param choices Character vector: their names.
#' @param ask Logical: refuse to choose even the only one?
#' @return Its position.
#' @noRd
choose_layer <- function(choices, how, ask = length(choices) > 1) {
  if (length(choices) == 0) {
    abort_file(how, "holds no network.")
  }
  wanted <- how[["layer"]][1]
  if (is.null(wanted) && !ask) {
    return(1L)
  }
  at <- c(match(wanted, choices), match(wanted, seq_along(choices)))
  at <- stats::na.omit(if (is.numeric(wanted)) rev(at) else at)
  if (length(at) == 0) {
    shown <- utils::head(seq_along(choices), 8)
    named <- !anyDuplicated(choices) && all(nzchar(choices))
    abort_reading(
      how, c("layer", if (is.null(wanted)) "ambiguous" else "argument"),
      if (!is.null(wanted)) paste0(
        "has no layer ", describe_value(wanted), ". It "
      ),
      "holds ", format_some(shorten(choices), 20), ". Choose with `layer`.",
      fixes = stats::setNames(lapply(shown, function(i) {
        list(layer = c(how$member, if (named) choices[i] else i + 0))
      }), paste("For", shorten(choices[shown]))),
      data = list(argument = "layer", layers = choices)
    )
  }
  at[1]
}

note_layer <- function(x, at, choices, argument = "layer =") {
  if (length(choices) == 1) {
    return(x)
  }
  note(
    x, "This is ", shorten(choices[at]), ", of ", format_some(shorten(choices)),
    otherwise = argument
  )
}
