#' Whole numbers with separators
#' @param x Numeric vector.
#' @return Character vector.
#' @noRd
format_count <- function(x) {
  formatC(x, format = "f", digits = 0, big.mark = ",")
}

#' "1 edge", "2 edges"
#' @param count Number.
#' @param one,many Strings.
#' @noRd
counted <- function(count, one, many = paste0(one, "s")) {
  paste(format_count(count), if (count == 1) one else many)
}

#' The first few of a vector, as one string
#' @param x Atomic vector.
#' @noRd
format_some <- function(x, most = 5) {
  shown <- toString(utils::head(x, most))
  if (length(x) > most) {
    paste0(shown, " and ", format_count(length(x) - most), " more")
  } else {
    shown
  }
}

#' Any R value, briefly, for an error message
#' @noRd
describe_value <- function(x) {
  if (is.null(x)) {
    "NULL"
  } else if (is.object(x) || !is.atomic(x)) {
    paste0("an object of class <", class(x)[1], ">")
  } else if (length(dim(x)) > 2) {
    paste("an array of", paste(dim(x), collapse = " by "))
  } else if (length(x) != 1) {
    paste("a", mode(x), "vector of length", length(x))
  } else if (is.character(x)) {
    encodeString(x, quote = "\"")
  } else {
    format(x, digits = 15)
  }
}

# With its heading and notes, a table of this many rows fits on a screen.
screen_rows <- 10

#' Say that a printed table is only a part; NULL if it is whole
#' @param shown,total Numbers of rows.
#' @param which String: how they were chosen.
#' @noRd
describe_omission <- function(shown, total, which) {
  if (shown < total) {
    paste0(
      "These are the ", shown, " ", which, " of ", format_count(total),
      "; as.data.frame() gives all."
    )
  }
}

# Names that share a long beginning often differ at the end.
abbreviated <- function(labels, most = 24, end = most %/% 4) {
  long <- which(nchar(labels) > most)
  replace(labels, long, paste0(
    substr(labels[long], 1, most - end - 3), "...",
    substring(labels[long], nchar(labels[long]) - end + 1)
  ))
}

sentence_case <- function(x) paste0(toupper(substr(x, 1, 1)), substring(x, 2))

#' Print aligned "name: value" lines
#' @param fields Named character vector.
#' @noRd
print_fields <- function(fields) {
  cat(paste0("  ", format(paste0(names(fields), ":")), " ", fields), sep = "\n")
}

print_note <- function(...) {
  cat(strwrap(paste0(...)), sep = "\n")
}

#' Text in quotes, cut to a length that suits a message
#' @param text Character vector.
#' @noRd
shorten <- function(text) {
  long <- !is.na(text) & nchar(text, "bytes") > 40
  text[long] <- paste0(
    substr(iconv(text[long], "UTF-8", "UTF-8", "?"), 1, 37), "..."
  )
  encodeString(text, quote = "\"")
}

`%||%` <- function(x, otherwise) if (is.null(x)) otherwise else x

# Rounded down, so that a near match is not shown as a perfect one.
format_correlation <- function(x) format(floor(x * 1e6) / 1e6, digits = 6)

join_words <- function(words) {
  last <- length(words)
  if (last < 2) words else paste(toString(words[-last]), "and", words[last])
}
