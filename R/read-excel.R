read_workbook <- function(source, how) {
  # readxl trusts the extension.
  with_copy(source, ".xls", function(path, folder) read_sheets(path, NULL, how))
}

#' The sheet or object that the user chose, or else the first
#' @param choices Character vector.
#' @return Its position.
#' @noRd
choose_sheet <- function(choices, how) {
  if (is.null(how$sheet)) {
    return(choose_layer(choices, how, ask = FALSE))
  }
  at <- match(
    how$sheet, if (is.character(how$sheet)) choices else seq_along(choices)
  )
  if (is.na(at)) {
    abort_argument(
      "sheet", paste("a position, or one of", format_some(shorten(choices))),
      how$sheet
    )
  }
  at
}

#' @param folder String: where an .xlsx file may be unpacked; NULL for .xls.
#' @noRd
read_sheets <- function(path, folder, how) {
  refuse_unused(how, c("encoding", "sep", "comment"))
  check_installed("readxl", "to read an Excel workbook")
  sheets <- reading_as("an Excel workbook", how, readxl::excel_sheets(path))
  chosen <- !is.null(c(how$sheet, how[["layer"]]))
  # Unless told, pass over sheets that are empty or hold only notes.
  for (at in if (chosen) choose_sheet(sheets, how) else seq_along(sheets)) {
    if (!is.null(folder)) {
      check_sheet(path, at, folder, how)
    }
    cells <- reading_as("an Excel workbook", how, readxl::read_excel(
      path, at,
      range = readxl::cell_limits(c(1, 1), c(NA, NA)), col_names = FALSE,
      col_types = "list", .name_repair = "minimal", progress = FALSE
    ))
    lines <- do.call(paste, c(unname(lapply(cells, cell_text)), sep = ","))
    grid <- survey(
      charToRaw(enc2utf8(paste0(lines, "\n", collapse = ""))), ",",
      skip = how$skip %||% 0
    )
    if (any(grid$filled >= 2)) {
      how$dec <- how$dec %||% "."
      return(
        read_grid(note_layer(grid, at, sheets, "sheet ="), character(), how)
      )
    }
  }
  abort_file(how, "has no sheet with two columns.")
}

#' Cells as quoted text: dates as dates, and numbers in their fewest digits
#' @param cells List of single values.
#' @noRd
cell_text <- function(cells) {
  text <- character(length(cells))
  dated <- vapply(cells, is.object, NA)
  numeric <- !dated & vapply(cells, is.numeric, NA)
  numbers <- as.double(unlist(cells[numeric]))
  short <- sprintf("%.15g", numbers)
  text[numeric] <- ifelse(
    as.numeric(short) == numbers, short, sprintf("%.17g", numbers)
  )
  text[dated] <- vapply(cells[dated], format, "")
  text[!numeric & !dated] <- vapply(cells[!numeric & !dated], as.character, "")
  text[is.na(text)] <- ""
  paste0("\"", gsub("\"", "\"\"", chartr("\r\n\x1e\x1f", "    ", text)), "\"")
}

# readxl gives an error such as #DIV/0! as a blank, which a matrix takes for 0.
check_sheet <- function(path, at, folder, how) {
  text <- function(member) {
    bytes <- member_bytes(path, member, folder, how)
    rawToChar(bytes[bytes != 0])
  }
  find <- function(pattern, x) {
    unlist(regmatches(x, gregexpr(pattern, x, perl = TRUE, useBytes = TRUE)))
  }
  workbook <- text("xl/workbook.xml")
  id <- find("<(\\w+:)?sheet\\s[^>]*:id=\\K\"[^\"]*\"", workbook)[at]
  links <- find("<Relationship\\s[^>]*>", text("xl/_rels/workbook.xml.rels"))
  target <- find(
    "Target=\"(/xl/)?\\K[^\"]*", grep(id, links, fixed = TRUE, value = TRUE)
  )
  sheet <- text(paste0("xl/", target[1]))
  places <- find("<(\\w+:)?c\\s[^>]*?\\br=\"\\K\\w+(?=[^>]*[^/]>)", sheet)
  check_memory(
    64 * max(0, to_number(sub("[A-Z]+", "", places)), na.rm = TRUE) *
      26^max(0, nchar(sub("[0-9]+", "", places)) - 1), how$subject
  )
  broken <- find("(?s)<(\\w+:)?c\\s[^>]*\\bt=\"e\".*?v>#[^<]*", sheet)
  if (length(broken) > 0) {
    cell <- c(find("\\br=\"\\K\\w+", broken[1]), "?")[1]
    abort_file(
      how, "has the error ", sub("(?s).*>", "", broken[1], perl = TRUE),
      " in cell ", cell, " of sheet ", at,
      ". Write a value there, or clear it.",
      line = to_number(sub("[A-Z]+", "", cell))
    )
  }
}
