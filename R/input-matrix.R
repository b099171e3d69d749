# Adjacency and incidence matrices. Their `cells` are a list: `row`, `column`
# and `value` of each edge; `dim`; `labels`, two character vectors or NULLs; and
# `notes`.

read_matrix <- function(x, how) {
  x <- methods::as(methods::as(x, "CsparseMatrix"), "generalMatrix")
  value <- if (methods::.hasSlot(x, "x")) x@x else rep(TRUE, length(x@i))
  kept <- is.na(value) | value != 0
  cells <- list(
    row = x@i[kept] + 1L, column = rep(seq_len(ncol(x)), diff(x@p))[kept],
    value = as.double(value[kept]), dim = dim(x), labels = unname(dimnames(x))
  )
  read_cells(check_cells(drop_margins(cells, how), list(), how), how)
}

#' Does a column of numbers label the rows?
#' @noRd
labels_rows <- function(table, how) {
  first <- table$columns[[1]]
  if (!holds_numbers(first) || all(first %in% "") ||
    names_same(first, table$header[-1])) {
    return(TRUE)
  }
  # A square table is all cells, unless it numbers its rows from 1.
  numbered <- all(is.null(table$own), is_sequence(first), first[1] %in% 1)
  square <- length(first) == length(table$columns)
  if (any(square & !numbered, duplicated(first))) {
    return(FALSE)
  }
  first <- as_numbers(first, how)
  if (!is_sequence(first) && all(
    length(first) >= 5, is_whole(first) %in% TRUE,
    anyDuplicated(as_numbers(table$columns[[2]], how)) > 0
  )) {
    abort_reading(
      how, "ambiguous", "starts with a column of distinct whole numbers, ",
      "which could be labels or counts.",
      fixes = list(
        "For labels" = list(row_names = TRUE, format = "matrix"),
        "For counts" = list(row_names = FALSE, format = "matrix")
      )
    )
  }
  is_sequence(first)
}

# read.csv() rewrites column names, but not row names.
names_same <- function(rows, columns) {
  rows <- as.character(rows)
  length(rows) > 0 && length(rows) == length(columns) && (
    identical(rows, columns) || identical(make.names(rows, TRUE), columns)
  )
}

# Of the columns without any number, one labels the rows, or else the leading
# ones do together. Others are remarks.
drop_text <- function(table, how) {
  wordy <- function() {
    which(vapply(table$columns, function(x) {
      !holds_numbers(x) && !any(is_numeral(as.character(x)))
    }, NA))
  }
  if (is.null(c(table$row_labels, how$row_names))) {
    text <- wordy()
    leading <- text[text == seq_along(text)]
    distinct <- Filter(function(i) !anyDuplicated(table$columns[[i]]), text)
    cornered <- length(table$header) > 0 & !any(nzchar(table$header[leading]))
    several <- length(leading) %in% 2:(length(table$columns) - 1)
    if (several && any(cornered, !1 %in% distinct)) {
      table <- label_rows(table, leading)
    } else if (length(distinct) > 0 || labels_rows(table, how)) {
      table <- label_rows(table, c(distinct, 1)[1])
    }
  }
  remarks <- wordy()
  if (length(remarks) %in% c(0, length(table$columns))) {
    return(table)
  }
  text <- paste(
    "Columns of text are left out of the matrix:",
    describe_columns(table, remarks, 5)
  )
  if (length(remarks) > 1 && is.null(how$format)) {
    table <- doubt(table, "columns", text, ". To use any, give `columns`.")
  }
  left_out(drop_columns(table, remarks), "columns", text, "", how)
}

read_matrix_table <- function(table, how) {
  table <- drop_text(table, how)
  columns <- table$columns
  rows <- table_rows(table)
  blanks <- 0
  if (!all(vapply(columns, function(x) is.numeric(x) || is.logical(x), NA))) {
    # Text is converted together, so that all of it has one decimal mark.
    text <- unlist(lapply(spelt(table, seq_along(columns)), as.character))
    blank <- text %in% c("", "-", ".")
    blanks <- sum(blank)
    values <- replace(as_numbers(text, how), blank, 0)
    columns <- unname(split(values, rep(seq_along(columns), each = rows)))
  } else if (!is.null(table$lines)) {
    holed <- vapply(columns, anyNA, NA)
    blanks <- sum(is.na(unlist(columns[holed])))
    columns[holed] <- lapply(columns[holed], data.table::nafill, fill = 0)
  }
  if (blanks > 0) {
    table <- note(table, counted(blanks, "blank cell"), " read as 0")
  }
  default <- identical(table$header, paste0("V", seq_along(columns)))
  at <- lapply(columns, function(x) {
    which(if (anyNA(x)) is.na(x) | x != 0 else x != 0, useNames = FALSE)
  })
  cells <- list(
    row = as.integer(unlist(at)), column = rep(seq_along(at), lengths(at)),
    value = as.double(unlist(Map(`[`, columns, at), use.names = FALSE)),
    dim = c(rows, length(columns)), notes = table$notes, doubts = table$doubts,
    labels = list(table$row_labels, if (!default) table$header)
  )
  check_whole_matrix(cells, table$lines, how)
  read_cells(check_cells(drop_margins(cells, how), table, how), how)
}

# The top of a symmetric matrix would pass for two modes.
check_whole_matrix <- function(cells, lines, how) {
  rows <- cells$dim[1]
  wide <- all(rows >= 5, rows < cells$dim[2])
  if (all(wide, !is.null(lines), is.null(how$two_mode))) {
    corner <- keep_cells(cells, cells$column <= rows)
    hollow <- all(length(corner$row) > rows, corner$row != corner$column)
    if (hollow && !anyNA(corner$value) && asymmetry(corner) == 0) {
      abort_file(
        how, "is the top of a symmetric matrix of ", cells$dim[2], " columns, ",
        "and ends on line ", lines[rows], ". It may have been cut short.",
        line = lines[rows],
        fixes = list("If it has two modes" = list(two_mode = TRUE))
      )
    }
  }
}

keep_cells <- function(cells, kept) {
  fields <- c("row", "column", "value")
  replace(cells, fields, lapply(cells[fields], `[`, kept))
}

#' Add the other triangle of a matrix that lists one
#' @noRd
mirror_cells <- function(cells, sign = 1) {
  off <- which(cells$row != cells$column)
  cells[c("row", "column", "value")] <- list(
    c(cells$row, cells$column[off]), c(cells$column, cells$row[off]),
    c(cells$value, sign * cells$value[off])
  )
  cells
}

#' Settle the cells without a number
#' @return `cells`, with the rows and columns of any that stay `unobserved`.
#' @noRd
check_cells <- function(cells, table, how) {
  if (!anyNA(cells$value)) {
    return(cells)
  }
  holes <- keep_cells(cells, is.na(cells$value))
  cells <- keep_cells(cells, !is.na(cells$value))
  if (all(cells$dim == length(holes$row), holes$row == holes$column) &&
    is.null(how$missing)) {
    return(note(cells, "The missing diagonal is read as 0"))
  }
  rows <- cells$origin[[1]][holes$row]
  columns <- cells$origin[[2]][holes$column]
  text <- unsplit(lapply(split(seq_along(rows), columns), function(i) {
    as.character(
      table$columns[[columns[i[1]]]][rows[i]] %||% rep(NA, length(i))
    )
  }), columns)
  text[text %in% missing_words] <- NA
  if (is.null(how$missing) || !all(is.na(text))) {
    at <- which.max(!is.na(text))
    abort_cell(rows[at], columns[at], text[at], table, how)
  }
  fixed <- how$missing == "fixed"
  cells$unobserved <- if (fixed) cbind(holes$row, holes$column)
  note(
    cells, counted(length(rows), "missing cell"), " read as no edge",
    if (fixed) ", and left so in every null"
  )
}

#' @param text String: what the cell holds, or NA for a missing value.
#' @noRd
abort_cell <- function(row, column, text, table, how) {
  abort_reading(
    how, c(if (!is.null(table$lines)) "file", "graph"), "has ",
    if (is.na(text)) "a missing value" else shorten(text), " in ",
    describe_row(table, row), ", column ", table$positions[column] %||% column,
    ", where a matrix has a number. Write one there, or 0 for no edge.",
    fixes = if (is.na(text)) {
      list(
        "If missing values mean no edge" = list(missing = "absent"),
        "If they were not observed, and no null may fill them" =
          list(missing = "fixed")
      )
    } else if (length(table$columns) <= few_columns) {
      list("If it is an edge list" = list(format = "edgelist"))
    },
    data = list(line = table$lines[row])
  )
}

#' Mark the unobserved cells on their network, for `unobserved_pairs()`
#'
#' They go by name, so that they survive the deletion of vertices.
#' @noRd
with_unobserved <- function(draft, cells) {
  labels <- draft$vertex_attributes[["name"]] %||%
    as.character(seq_len(draft$n))
  at <- cells$unobserved
  columns <- if (draft$kind == "two-mode") {
    labels[draft$type]
  } else {
    cells$labels[[2]] %||% labels
  }
  draft$vertex_attributes$name <- labels
  draft$graph_attributes$unobserved <- structure(
    cbind(labels[at[, 1]], columns[at[, 2]]),
    class = "degnull_unobserved"
  )
  draft
}

#' Cleaned labels: a character vector or NULL for the rows, and for the columns
#' @noRd
matrix_labels <- function(cells, how) {
  labels <- lapply(1:2, function(side) {
    if (!is.null(cells$labels[[side]])) label_text(cells$labels[[side]], how)
  })
  if (names_same(labels[[1]], labels[[2]])) {
    return(labels[c(1, 1)])
  }
  for (side in which(lengths(labels) > 0)) {
    bad <- is.na(labels[[side]]) | !nzchar(labels[[side]]) |
      duplicated(labels[[side]])
    if (any(bad) && how$stated) {
      abort_reading(
        how, "graph", "has a blank or repeated label, ",
        shorten(labels[[side]][bad][1]), ", for ", c("row ", "column ")[side],
        which(bad)[1], " of its matrix. Give each a label of its own."
      )
    }
  }
  mangled <- match(labels[[2]], make.names(labels[[1]], TRUE))
  if (length(mangled) > 0 && !anyNA(mangled)) {
    labels[[2]] <- labels[[1]][mangled]
  }
  labels
}

#' How far is a matrix from symmetric, as a share of its largest value?
#' @return A number; Inf if a cell has no counterpart, or whole numbers differ.
#' @noRd
asymmetry <- function(cells) {
  above <- which(cells$row < cells$column)
  below <- which(cells$row > cells$column)
  if (length(above) != length(below)) {
    return(Inf)
  }
  triangle <- function(at, first, second) {
    x <- list(first[at], second[at], cells$value[at])
    order <- order(x[[1]], x[[2]], method = "radix")
    if (is.unsorted(order)) lapply(x, `[`, order) else x
  }
  above <- triangle(above, cells$column, cells$row)
  below <- triangle(below, cells$row, cells$column)
  if (identical(above, below)) {
    return(0)
  }
  values <- cells$value[is.finite(cells$value)]
  if (!identical(above[1:2], below[1:2]) || all(values == round(values))) {
    return(Inf)
  }
  max(0, abs(above[[3]] - below[[3]]), na.rm = TRUE) / max(abs(values))
}

# Single precision, or six printed digits, stay within this.
rounding_error <- 1e-5

abort_modes <- function(how, ...) {
  abort_reading(
    how, "ambiguous", ..., ". Are its rows and columns the same vertices?",
    fixes = list(
      "If they are" = list(two_mode = FALSE),
      "If they are two modes" = list(two_mode = TRUE)
    ),
    data = list(argument = "two_mode")
  )
}

#' Are the rows and the columns different vertices? Asks if it cannot tell.
#' @noRd
has_two_modes <- function(cells, how) {
  labels <- cells$labels
  square <- cells$dim[1] == cells$dim[2]
  both <- all(lengths(labels) > 0)
  # Mere numbers say nothing of which vertices are the same.
  numbers <- both && all(grepl("^[XV]?[0-9]+$", unlist(labels)))
  common <- labels[[1]][labels[[1]] %in% labels[[2]]]
  shared <- sum(!is_total(common))
  if (all(both, square, length(common) == cells$dim[1])) {
    FALSE
  } else if (all(both, shared > 0, square | !numbers)) {
    abort_modes(
      how, "has ", counted(shared, "label"), " among both its row and column ",
      "names, and others that are not"
    )
  } else if (!both && square && any(cells$row == cells$column) &&
    asymmetry(cells) > rounding_error) {
    abort_modes(how, "is square and asymmetric, with entries on its diagonal")
  } else {
    both || !square
  }
}

# Rows 1, 2, 3 beside as many named columns may be those same vertices.
settle_row_numbers <- function(cells, how) {
  rows <- cells$labels[[1]]
  if (cells$dim[1] != length(cells$labels[[2]]) || !is_sequence(rows) ||
    any(rows %in% cells$labels[[2]], how$two_mode, cells[["two_mode"]])) {
    cells
  } else if (isFALSE(how$two_mode) || isTRUE(how$directed)) {
    replace(cells, "labels", list(cells$labels[c(2, 2)]))
  } else {
    doubt(
      cells, "bipartite", how$subject, " is square with numbered rows, and is ",
      "read as two modes. If they are the vertices of its columns, use",
      fix = list(two_mode = FALSE), how = how
    )
  }
}

read_cells <- function(cells, how) {
  cells$labels <- matrix_labels(cells, how)
  for (side in which(lengths(cells$labels) > 0 & isTRUE(how$merge_names))) {
    labels <- respell(cells$labels)[[side]]
    cells$labels[[side]] <- unique(labels)
    cells[[side]] <- match(labels, unique(labels))[cells[[side]]]
    cells$dim[side] <- length(unique(labels))
  }
  cells <- settle_row_numbers(cells, how)
  two_mode <- how$two_mode %||% cells[["two_mode"]] %||%
    (!isTRUE(how$directed) && has_two_modes(cells, how))
  draft <- if (two_mode) read_incidence(cells) else read_adjacency(cells, how)
  if (!is.null(draft$edge_attributes)) {
    draft <- note(draft, "Its values are the weights")
  }
  if (!is.null(cells$unobserved)) {
    draft <- with_unobserved(draft, cells)
  }
  doubt_case(draft, how)
}

# The columns are the vertices after the first `before`.
cells_draft <- function(cells, before, ...) {
  list(
    ..., n = before + cells$dim[2], notes = cells$notes, doubts = cells$doubts,
    edges = edge_matrix(c(cells$row, cells$column + before)),
    edge_attributes = if (any(cells$value != 1)) list(weight = cells$value)
  )
}

read_incidence <- function(cells) {
  rows <- cells$dim[1]
  draft <- cells_draft(cells, rows, format = "an incidence matrix")
  if (any(lengths(cells$labels) > 0)) {
    draft <- name_modes(
      draft, cells$labels[[1]] %||% paste0("row_", seq_len(rows)),
      cells$labels[[2]] %||% paste0("column_", seq_len(cells$dim[2]))
    )
  }
  with_modes(draft, seq_len(draft$n) > rows)
}

# Puts the columns in the order of the rows, by their labels.
align_columns <- function(cells, how) {
  labels <- cells$labels
  if (all(lengths(labels) > 0) && !identical(labels[[1]], labels[[2]])) {
    all <- c(labels[[1]], setdiff(labels[[2]], labels[[1]]))
    cells$column <- match(labels[[2]], all)[cells$column]
    cells$labels <- list(all, all)
    cells$dim <- lengths(cells$labels)
  } else if (cells$dim[1] != cells$dim[2]) {
    abort_reading(
      how, "graph", "has ", counted(cells$dim[1], "row"), " and ",
      counted(cells$dim[2], "column"), ", but a matrix of one mode is square.",
      fixes = list("For two modes" = list(two_mode = TRUE, directed = NULL))
    )
  }
  cells
}

read_adjacency <- function(cells, how) {
  cells <- align_columns(cells, how)
  gap <- asymmetry(cells)
  symmetric <- gap <= rounding_error
  directed <- how$directed %||% !symmetric
  if (is.null(how$directed)) {
    cells <- note(
      cells, if (symmetric) "It is symmetric, so undirected",
      if (!symmetric) "It is asymmetric, so directed, from row to column",
      otherwise = paste0(
        "directed = ", symmetric,
        if (!symmetric && is.null(cells$labels[[1]])) ", or two_mode = TRUE"
      )
    )
  }
  if (symmetric && !directed) {
    if (gap > 1e-12) {
      cells <- left_out(cells, "rounding", paste0(
        "The triangles differ only by rounding errors (", signif(gap, 1),
        " of the largest value), so the upper one is read, as undirected"
      ), "directed = TRUE", how)
    }
    cells <- keep_cells(cells, which(cells$row <= cells$column))
  }
  labels <- cells$labels[[1]] %||% cells$labels[[2]]
  cells_draft(
    cells, 0L, format = "an adjacency matrix", kind = kinds[1 + directed],
    vertex_attributes = if (!is.null(labels)) list(name = labels)
  )
}
