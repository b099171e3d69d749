# A table of the vertices, beside the edges.

#' @param x A data frame, a matrix or a path.
#' @param how Its own reading.
#' @return A list of its columns, by name, and any row names last.
#' @noRd
vertex_columns <- function(x, how) {
  table <- if (is.character(x) && is.null(dim(x))) {
    read_file(x, c(how, header = TRUE, bare = TRUE))
  } else {
    as_table(x)
  }
  if (is.null(table$columns)) {
    abort_reading(how, "vertices", "is no table. Give one as text or Excel.")
  }
  columns <- spelt(table, seq_along(table$columns), all = TRUE)
  names(columns) <- column_labels(table)
  c(columns, row.names = list(table$row_labels))
}

#' Add attributes and isolated vertices, in the order of the table
#' @param x As for `vertex_columns()`.
#' @noRd
with_vertices <- function(draft, x, how) {
  own <- new_reading("vertices")
  columns <- Filter(length, vertex_columns(x, own))
  known <- draft$vertex_attributes[["name"]] %||% as.character(seq_len(draft$n))
  keys <- which(plain_names(names(columns)) %in% c("id", "name", "rownames"))
  keys <- intersect(c(keys, 1), seq_along(columns))
  ids <- lapply(columns[keys], label_text, own)
  best <- which.max(vapply(ids, function(x) sum(known %in% x), 0))
  ids <- unlist(ids[best], use.names = FALSE)
  check_vertex_ids(ids, known, names(best), own)
  columns <- columns[-keys[best]]
  if (is.character(x)) columns <- lapply(columns, as_attribute, own)
  at <- match(ids, known)
  draft <- note(
    draft, "`vertices` is matched by its column ", shorten(names(best)),
    ", and adds ", counted(length(columns), "attribute"), " and ",
    counted(sum(is.na(at)), "isolated vertex", "isolated vertices")
  )
  attributes <- lapply(draft$vertex_attributes, `[`, at)
  attributes$name <- ids
  if (!is.null(draft$type)) {
    attributes$type <- draft$type <- all_modes(draft$type[at], columns, how)
  }
  draft$vertex_attributes <- c(attributes, columns)
  names(draft$vertex_attributes) <- make.unique(names(draft$vertex_attributes))
  draft$edges[] <- match(known, ids)[draft$edges]
  replace(draft, "n", length(ids))
}

check_vertex_ids <- function(ids, known, column, how) {
  bad <- which(is.na(ids) | !nzchar(ids) | duplicated(ids))
  fault <- if (!all(known %in% ids)) {
    paste("lacks", format_some(shorten(setdiff(known, ids))))
  } else if (length(bad) > 0) {
    paste0("has a blank or repeated vertex, ", shorten(ids[bad[1]]), ",")
  } else if (anyDuplicated(known)) {
    paste("cannot tell apart two", shorten(known[anyDuplicated(known)]))
  }
  if (!is.null(fault)) {
    abort_reading(
      how, "vertices", fault, " in its column ", shorten(c(column, "id")[1]),
      ". It needs a header, and one row for each vertex, with its name in ",
      "the first column or in one called id or name."
    )
  }
}

as_attribute <- function(text, how) {
  text[text %in% missing_words] <- NA
  # A leading zero marks a code.
  plain <- is.na(text) | is_numeral(text) & !grepl("^0\\d|^[TtFf]", text)
  if (all(plain)) as_numbers(text, how, ask = FALSE) else text
}

#' The modes of isolated vertices, from a column that gives those of the others
#' @param type Logical by vertex, with NA for the isolated.
#' @noRd
all_modes <- function(type, columns, how) {
  modes <- lapply(c(list(type), columns), function(x) {
    if (length(unique(x)) == 2) x == x[which(type)[1]]
  })
  fits <- function(x) length(x) > 0 && !anyNA(x) && all(x == type, na.rm = TRUE)
  Find(fits, modes) %||% abort_reading(
    how, c("vertices", "ambiguous"), "has two modes, and no column of ",
    "`vertices` gives those of its isolated vertices. Add one with two values.",
    fixes = list("For one mode" = list(two_mode = FALSE))
  )
}
