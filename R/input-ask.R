# Questions about a table, whose answers are tried before they are offered.

#' The value of `columns` that picks these: their names, if they have any
#' @noRd
columns_argument <- function(table, at) {
  # Given `columns`, a first column of row labels counts again.
  header <- c(if (isTRUE(table$indexed)) "", table$header)
  at <- at + isTRUE(table$indexed)
  found <- match(header[at], header, incomparables = c("", NA))
  if (identical(found, as.integer(at))) header[at] else at + 0
}

#' @param choices List of lists, each with the columns `at`.
#' @param lists Logical: are they lists of neighbours, rather than two ends?
#' @return A list of arguments of `read_network()` for each, named by purpose.
#' @noRd
column_readings <- function(table, choices, lists = FALSE) {
  do.call(c, lapply(choices, function(x) {
    at <- c(x$at, if (!lists) choose_weights(table, x$at))
    stats::setNames(
      list(c(
        format = if (lists) "adjacency",
        list(columns = columns_argument(table, at))
      )),
      paste(
        if (lists) "For lists of neighbours in" else "For the ends in",
        describe_columns(table, x$at[(1 + lists):length(x$at)])
      )
    )
  }))
}

#' Ask which of some readings is meant, with the size of each that works
#' @param readings List as from `column_readings()`.
#' @param ... Character pieces of the question.
#' @noRd
ask_readings <- function(table, how, readings, ..., argument = "format",
                         more = NULL) {
  offers <- function(changes, purpose) {
    how[names(changes)] <- how$given[names(changes)] <- changes
    how$stated <- TRUE
    x <- tryCatch(read_table(table$whole, how), degnull_error = identity)
    # A further question, or a doubt, is answered in each way.
    further <- Filter(function(y) !all(names(y) %in% names(changes)), x$choices)
    size <- if (!inherits(x, "error")) describe_network(x)
    c(
      stats::setNames(list(changes), toString(c(purpose, size)))[length(size)],
      do.call(c, lapply(unname(further), function(y) {
        offers(utils::modifyList(changes, y), purpose)
      }))
    )
  }
  readings <- readings[!duplicated(readings)]
  fixes <- do.call(c, unname(Map(offers, readings, names(readings))))
  # If none works, each leads to the error that says why.
  fixes <- fixes[!duplicated(names(fixes))] %||% readings
  abort_reading(
    how, "ambiguous", ...,
    fixes = c(fixes, more), data = list(argument = argument)
  )
}

#' The first rows, under the role of each column
#' @param at,roles The columns that are used, and as what.
#' @return Character vector of lines.
#' @noRd
preview_roles <- function(table, at, roles) {
  roles <- replace(rep("unused", length(table$columns)), at, roles)
  shown <- sort(utils::head(union(at, seq_along(roles)), 6))
  cells <- lapply(shown, function(i) {
    top <- as.character(table$columns[[i]][seq_len(min(3, table_rows(table)))])
    text <- c(table$header[i], replace(top, is.na(top), ""))
    format(abbreviated(c(paste0("<", roles[i], ">"), encodeString(text)), 11))
  })
  paste0("  ", do.call(paste, cells), if (length(roles) > 6) " ...")
}
