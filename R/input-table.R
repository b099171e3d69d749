# Is a table an edge list or a matrix? A table is a list: `columns`, a list of
# vectors; `header` and `row_labels`, character vectors or NULL; `lines`, those
# of its rows if it came from a file; `own`, the attributes of an R matrix;
# `positions`, the columns' first ones if some were dropped; `notes`; `doubts`.

# An edge list rarely has more columns than this.
few_columns <- 8

end_names <- list(
  first = c(
    "from", "source", "src", "tail", "sender", "origin", "pre", "ego", "row",
    "fromnodeid", "fromnode", "fromid", "sourceid", "node1", "nodea", "vertex1"
  ),
  second = c(
    "to", "target", "dst", "head", "receiver", "destination", "post", "alter",
    "column", "tonodeid", "tonode", "toid", "targetid", "node2", "nodeb",
    "vertex2"
  )
)
weight_names <- c(
  "weight", "weights", "value", "count", "freq", "w", "strength"
)

plain_names <- function(header) {
  gsub("[^a-z0-9]", "", tolower(sub("\\s*[[(].*", "", header)))
}

#' The two columns that a header names as the ends, or NULL
#' @noRd
named_ends <- function(header) {
  ends <- lapply(end_names, function(words) {
    which(plain_names(header) %in% words)
  })
  if (all(lengths(ends) == 1)) {
    unlist(ends, use.names = FALSE)
  } else if (all(lengths(ends) > 0)) {
    # The earliest words are the surest.
    pair <- which(
      end_names$first %in% plain_names(header) &
        end_names$second %in% plain_names(header)
    )
    if (length(pair) > 0) {
      match(vapply(end_names, `[`, "", pair[1]), plain_names(header))
    }
  }
}

as_table <- function(x) {
  if (is.data.frame(x)) {
    list(
      columns = unname(as.list(x)), header = names(x),
      row_labels = if (.row_names_info(x) > 0) rownames(x)
    )
  } else {
    cells <- array(x, dim(x))
    list(
      columns = lapply(seq_len(ncol(x)), function(i) cells[, i]),
      header = colnames(x), row_labels = rownames(x), own = attributes(x)
    )
  }
}

table_rows <- function(table) length(c(table$columns, list(NULL))[[1]])

#' "line 7" of a file, or "row 7" of an object
#' @noRd
describe_row <- function(table, row) {
  paste(
    if (is.null(table$lines)) "row" else "line",
    format_count(table$lines[row] %||% row)
  )
}

describe_column <- function(table, column) {
  label <- table$header[column]
  if (isTRUE(nzchar(label))) {
    shorten(label)
  } else {
    table$positions[column] %||% column
  }
}

#' Are most of these cells numbers? Only the first thousand are looked at.
#' @noRd
holds_numbers <- function(values) {
  if (!is.character(values) && !is.factor(values)) {
    return(is.numeric(values) || is.logical(values))
  }
  text <- trimws(iconv(utils::head(values, 1000), "UTF-8", "UTF-8", "?"))
  text <- text[!is.na(text) & !text %in% missing_words]
  length(text) == 0 || mean(is_numeral(text)) > 0.6
}

is_sequence <- function(values) {
  length(values) >= 3 && values[1] %in% 0:1 && values[2] %in% 1:2 &&
    isTRUE(all(diff(suppressWarnings(as.numeric(as.character(values)))) == 1))
}

drop_columns <- function(table, columns) {
  table$positions <- (table$positions %||% seq_along(table$columns))[-columns]
  table$columns <- table$columns[-columns]
  table$header <- table$header[-columns]
  table
}

label_rows <- function(table, column = 1) {
  table$row_labels <- table$columns[[column]]
  note(
    drop_columns(table, column), "Column ", column, " labels the rows",
    otherwise = "row_names = FALSE"
  )
}

# As write.csv() and pandas leave it, or numbering rows of two names.
has_index <- function(table) {
  if (length(table$columns) < 3 || !is.null(table$row_labels)) {
    return(FALSE)
  }
  unnamed <- isTRUE(table$header[1] %in% c("", "X", "...1", "Unnamed: 0")) &&
    !table$header[2] %in% c("", "Y")
  (unnamed && !anyDuplicated(table$columns[[1]])) || (
    is_sequence(table$columns[[1]]) &&
      !any(vapply(table$columns[2:3], holds_numbers, NA))
  )
}

read_table <- function(table, how) {
  check_table_size(table, how)
  if (how$row_names %||% (is.null(how[["columns"]]) && has_index(table))) {
    table <- check_table_size(label_rows(table), how)
  }
  if (how$format %||% choose_layout(table, how) == "edgelist") {
    read_edge_list(table, how)
  } else {
    read_matrix_table(table, how)
  }
}

check_table_size <- function(table, how) {
  if (length(table$columns) < 2 ||
    (table_rows(table) == 0 && is.null(table$own[["n"]]))) {
    abort_reading(
      how, "graph", "has ", counted(table_rows(table), "row"), " and ",
      counted(length(table$columns), "column"), ", but an edge list has a row ",
      "for each edge and its ends in two columns."
    )
  }
  table
}

abort_layout <- function(table, how) {
  abort_reading(
    how, "ambiguous", "has ", counted(table_rows(table), "row"), " and ",
    counted(length(table$columns), "column"), ", and could be a matrix or an ",
    "edge list. Say which, and pass the result.",
    fixes = c(
      list(
        "For a matrix" = list(format = "matrix"),
        "For a row for each edge" = list(format = "edgelist")
      ),
      if (isTRUE(table$own$dim[1] == 2 && table$own$dim[2] > 2)) {
        list("For a column for each edge" = "t(%1$s)")
      }
    )
  )
}

#' @return "edgelist" or "matrix".
#' @noRd
choose_layout <- function(table, how) {
  if (is_told_edge_list(table, how)) {
    return("edgelist")
  }
  width <- length(table$columns)
  numeric <- vapply(utils::head(table$columns, 50), holds_numbers, NA)
  if (width > 2 && table_rows(table) == width - 1 &&
    names_same(table$columns[[1]], table$header[-1])) {
    "matrix"
  } else if (!numeric[2]) {
    if (is_twice_labelled(table, numeric)) {
      abort_layout(table, how)
    }
    "edgelist"
  } else if (!numeric[1]) {
    labelled_layout(table, sum(numeric), how)
  } else if (all(numeric) || width > few_columns) {
    numeric_layout(table, how)
  } else {
    mixed_layout(table, numeric, how)
  }
}

is_told_edge_list <- function(table, how) {
  !is.null(how[["columns"]]) || !is.null(table$own[["n"]]) ||
    !is.null(named_ends(table$header)) &&
      (is.null(table$row_labels) || length(table$columns) <= few_columns)
}

# Two columns of labels, then counts.
is_twice_labelled <- function(table, numeric) {
  length(table$columns) > few_columns && all(numeric[-(1:3)]) &&
    !anyDuplicated(table$columns[[2]]) &&
    !any(table$columns[[1]] %in% table$columns[[2]])
}

# Numbers in the first two columns, and text further right that may label them.
mixed_layout <- function(table, numeric, how) {
  top <- lapply(table$columns[numeric], function(values) {
    as_numbers(utils::head(values, 1e4), how)
  })
  if (length(top) < 3 || any(plain_names(table$header) %in% weight_names)) {
    return("edgelist")
  }
  edges <- try_as_edges(top[[1]], top[[2]])
  counts <- edges$countlike && (!edges$connected || 0 %in% unlist(top[-(1:2)]))
  if (counts || !holds_numbers(table$row_labels %||% 1)) {
    "matrix"
  } else {
    "edgelist"
  }
}

# Text in the first column, and numbers in the second.
labelled_layout <- function(table, numeric, how) {
  first <- as.character(table$columns[[1]])
  second <- table$columns[[2]]
  width <- length(table$columns)
  is_matrix <- numeric >= 2 && !any(first %in% as.character(second)) && (
    !anyDuplicated(first) || width > few_columns ||
      mean(as_numbers(second, how) %in% 0) >= 0.25
  )
  if (is_matrix) "matrix" else "edgelist"
}

#' How the first two columns would do as an edge list
#' @return A list of logicals: `simple`; simple and `connected`;
#'   `recurring` vertices; and `countlike`, with many zeros, loops or fractions.
#' @noRd
try_as_edges <- function(first, second) {
  ends <- c(first, second)
  fractions <- !is.finite(ends) | ends != round(ends)
  ids <- unique(ends)
  census <- call_core(
    "census",
    edges = edge_matrix(match(ends, ids)), n = length(ids)
  )
  simple <- !any(fractions) && census$loops + census$repeats == 0
  list(
    simple = simple, connected = simple && census$components == 1,
    recurring = length(ids) <= 1.5 * length(first),
    countlike = mean(fractions) >= 0.25 || census$loops >= length(first) / 4 ||
      min(mean(first %in% 0), mean(second %in% 0)) >= 0.15
  )
}

numeric_layout <- function(table, how) {
  width <- length(table$columns)
  labelled <- !is.null(table$row_labels) && (
    !holds_numbers(table$row_labels) || width > few_columns ||
      identical(as.character(table$row_labels), table$header)
  )
  if (labelled && width > 2) {
    return("matrix")
  }
  if (width == 2) {
    return(two_column_layout(table, how, labelled))
  }
  corner_layout(table, how)
}

# The top left corner decides.
corner_layout <- function(table, how) {
  rows <- table_rows(table)
  top <- lapply(utils::head(table$columns, 50), function(values) {
    as_numbers(utils::head(values, 1e4), how)
  })
  if (all(unlist(top[-1]) %in% c(0, 1, NA)) &&
    (rows < 3 || all(top[[1]] %in% c(0, 1, NA)))) {
    return("matrix")
  }
  edges <- try_as_edges(top[[1]], top[[2]])
  if (rows == length(table$columns)) {
    square_layout(table, top, edges, how)
  } else if (is_sequence(top[[1]]) && mean(unlist(top[-(1:2)]) %in% 0) >= 0.2) {
    "matrix"
  } else {
    oblong_layout(table, top, edges, how)
  }
}

two_column_layout <- function(table, how, labelled) {
  if (table_rows(table) > 1e4) {
    return("edgelist")
  }
  cells <- do.call(cbind, lapply(table$columns, as_numbers, how))
  is_logical <- all(vapply(table$columns, is.logical, NA))
  if (table_rows(table) == 2 && all(diag(cells) %in% 0)) {
    if (is_logical || labelled) "matrix" else abort_layout(table, how)
  } else if (table_rows(table) > 2 && all(cells %in% 0:1)) {
    "matrix"
  } else if (labelled && !try_as_edges(cells[, 1], cells[, 2])$connected) {
    abort_layout(table, how)
  } else {
    "edgelist"
  }
}

square_layout <- function(table, top, edges, how) {
  if (length(top) > few_columns) {
    return("matrix")
  }
  cells <- do.call(cbind, top)
  if (all(diag(cells) %in% c(0, NA)) || isSymmetric(cells) || !edges$simple) {
    "matrix"
  } else if (is.null(table$own) || how$stated) {
    "edgelist"
  } else {
    abort_layout(table, how)
  }
}

oblong_layout <- function(table, top, edges, how) {
  rows <- table_rows(table)
  narrow <- length(top) <= few_columns
  if (rows <= 2 && !is.null(table$own)) {
    abort_layout(table, how)
  }
  if (!narrow) {
    plausible <- all(
      rows >= 10, edges$simple, edges$recurring, edges$connected | rows > 1e4
    )
    return(if (plausible) "edgelist" else "matrix")
  }
  sure <- any(
    edges$connected, edges$simple & edges$recurring,
    plain_names(table$header) %in% weight_names
  )
  if (!sure && edges$countlike) {
    "matrix"
  } else if (any(sure, how$stated, length(unique(top[[3]])) == 1)) {
    "edgelist"
  } else {
    abort_layout(table, how)
  }
}
