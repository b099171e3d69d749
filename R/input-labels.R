# Text as names of vertices, and as numbers.

#' Vertex labels as trimmed UTF-8 text, with accents composed
#' @param labels Atomic vector or factor.
#' @param how List from `new_reading()`.
#' @noRd
label_text <- function(labels, how) {
  if (is.double(labels) && !is.object(labels) &&
    isTRUE(all(labels == round(labels)))) {
    # as.character() would write 100000 as "1e+05".
    return(sprintf("%.0f", labels + 0))
  }
  text <- as.character(labels)
  odd <- grep("[^!-~ ]|^ | $", text, useBytes = TRUE, perl = TRUE)
  invalid <- !validEnc(text[odd]) | Encoding(text[odd]) == "bytes"
  if (any(invalid)) {
    abort(
      "graph", how$subject, " has a label that is not valid text, at position ",
      odd[invalid][1], ". Read its file with read_network(), which takes an ",
      "`encoding`, or convert it with iconv()."
    )
  }
  if (length(odd) == 0) text else replace(text, odd, tidy_text(text[odd]))
}

tidy_text <- function(text) {
  # In a C locale enc2utf8() would escape the bytes of undeclared UTF-8.
  undeclared <- Encoding(text) == "unknown" & validUTF8(text)
  Encoding(text)[undeclared] <- "UTF-8"
  text <- utf8::utf8_normalize(enc2utf8(text))
  text <- gsub("[\u200b\ufeff\u00ad]", "", chartr("\u00a0", " ", text))
  trimws(text, whitespace = "[ \t\r\n\u2000-\u200a\u202f\u3000]")
}

#' For each name, the first that differs from it at most in case or punctuation
#' @noRd
first_spelling <- function(labels) {
  labels <- as.character(labels)
  # Plain names need only lose their capitals, which is much faster.
  odd <- grep("[^ -~]|[.]$|  ", labels, perl = TRUE, useBytes = TRUE)
  folded <- chartr("A-Z", "a-z", replace(labels, odd, gsub(
    "[.]$|(?<= ) +", "", perl = TRUE, utf8::utf8_normalize(
      enc2utf8(labels[odd]),
      map_case = TRUE, map_compat = TRUE, map_quote = TRUE
    )
  )))
  labels[match(folded, folded)]
}

#' @param sides List of character vectors, which get one spelling for each name.
#' @noRd
respell <- function(sides) {
  all <- unlist(sides)
  lapply(sides, function(x) first_spelling(all)[match(x, all)])
}

doubt_case <- function(draft, how) {
  labels <- if (is.null(how$merge_names)) draft$vertex_attributes[["name"]]
  first <- first_spelling(labels)
  twins <- which(labels != first)
  if (length(twins) == 0) {
    return(draft)
  }
  pairs <- paste(shorten(first[twins]), "and", shorten(labels[twins]))
  doubt(
    draft, "names", "Some names differ only in case or punctuation, and are ",
    "kept apart: ", format_some(pairs, 3), ". If they are one vertex, use",
    fix = list(merge_names = TRUE), how = how
  )
}

#' The names of two modes, made distinct if they are not
#' @param rows,columns Character vectors.
#' @noRd
name_modes <- function(draft, rows, columns) {
  if (any(rows %in% columns)) {
    rows <- paste0("row_", rows)
    columns <- paste0("column_", columns)
    draft <- note(
      draft, "The modes share labels, so names start with row_ or column_"
    )
  }
  draft$n <- length(rows) + length(columns)
  draft$vertex_attributes <- list(name = c(rows, columns))
  draft
}

missing_words <- c("", "NA", "N/A", "n/a", "#N/A", "NaN", "nan", "null", "NULL")

#' Does this text look like a number, in anyone's notation?
#' @noRd
is_numeral <- function(text) {
  grepl(
    paste0(
      "^(([-+]|\u2212)?([0-9]+([.,' \u00a0\u202f][0-9]{3})*([.,][0-9]*)?|",
      "[.,][0-9]+|Inf)([eE][-+]?[0-9]+)?|(?i:true|false))$"
    ),
    text,
    perl = TRUE
  )
}

#' Which of "." and "," is the decimal mark of these numerals?
#' @noRd
decimal_mark <- function(text, how, ask) {
  commas <- grep(",", text, fixed = TRUE, value = TRUE)
  if (length(commas) == 0) {
    return(".")
  }
  grouped <- grepl("^[-+]?[1-9][0-9]{0,2}(,[0-9]{3})+([.][0-9]*)?$", commas)
  points <- grep(".", setdiff(text, commas), fixed = TRUE, value = TRUE)
  if (all(grouped) && any(grepl("[.]|,.*,", text))) {
    return(".")
  }
  by_comma <- all(grepl("^[-+]?[1-9][0-9]{0,2}([.][0-9]{3})+$", points))
  if (ask && (!by_comma || all(grouped) && !identical(how$separator, ";"))) {
    abort_reading(
      how, "ambiguous", "has numbers such as \"", commas[1], "\", whose comma ",
      "could mark decimals or thousands.",
      fixes = list(
        "For decimals" = list(dec = ","), "For thousands" = list(dec = ".")
      )
    )
  }
  ","
}

#' Cells as numbers
#' @param values A vector of any type.
#' @param ask Logical: is it an error if a comma could mean two things?
#' @return Double vector: NA where a cell is no number.
#' @noRd
as_numbers <- function(values, how, ask = TRUE) {
  if (is.numeric(values) || is.logical(values)) {
    return(as.double(values))
  }
  values <- as.character(values)
  distinct <- unique(values)
  text <- trimws(distinct)
  text[!is_numeral(text)] <- NA
  mark <- how$dec %||% decimal_mark(text[!is.na(text)], how, ask)
  grouping <- sprintf(
    "[%s' \u00a0\u202f](?=[0-9]{3})", chartr(".,", ",.", mark)
  )
  text <- chartr(
    paste0(mark, "\u2212"), ".-", gsub(grouping, "", text, perl = TRUE)
  )
  numbers <- suppressWarnings(as.numeric(text))
  words <- which(is.na(numbers))
  numbers[words] <- match(tolower(text[words]), c("false", "true")) - 1
  numbers[match(values, distinct)]
}

is_total <- function(label) {
  grepl("^(grand )?(totals?|sum):?$", label, ignore.case = TRUE, perl = TRUE)
}

is_whole <- function(x) x == round(x)
