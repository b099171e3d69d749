# Is a bare table an edge list or a matrix? Both parsers are strict, and refuse
# a cell that they cannot account for. Where both could fit, the first rule that
# applies decides; ?read_network lists them in this order.

# Ends, weight and time; and the most that an edge list usually has.
usual_columns <- 4
few_columns <- 8

parsers <- function() {
  list(edgelist = read_edge_list, matrix = read_matrix_table)
}

read_table <- function(table, how) {
  check_table_size(table, how)
  if (how$row_names %||% (is.null(how[["columns"]]) && has_index(table))) {
    table <- check_table_size(label_rows(table), how)
  }
  layout <- how$format %||% stated_layout(table, how)
  if (is.null(layout)) {
    layout <- likely_layout(table, how)
    if (is.na(layout)) {
      return(ask_layout(table, how))
    }
    if (length(table$columns) > 2 && holds_numbers(table$columns[[2]])) {
      table <- note(
        table, "Nothing names its layout, which is judged from its cells",
        otherwise = paste0(
          "format = \"", setdiff(names(parsers()), layout), "\""
        )
      )
    }
  }
  parsers()[[layout]](table, how)
}

#' The layout that the user, the comments or the header give; or NULL
#' @noRd
stated_layout <- function(table, how) {
  width <- length(table$columns)
  if (!is.null(c(how[["columns"]], table$own[["n"]], table$declared$layout))) {
    "edgelist"
  } else if (width > 2 && labels_both_sides(table)) {
    "matrix"
  } else if (!is.null(named_ends(table$header)) &&
    (is.null(table$row_labels) || width <= few_columns)) {
    "edgelist"
  } else if (width > 3 && identical(
    nzchar(table$header[c(1, 2, width)]), 1:3 > 2
  )) {
    "matrix"
  }
}

labels_both_sides <- function(table) {
  names_same(table$row_labels, table$header) ||
    table_rows(table) == length(table$columns) - 1 &&
      names_same(table$columns[[1]], table$header[-1])
}

#' @return "edgelist", "matrix", or NA where the user must say.
#' @noRd
likely_layout <- function(table, how) {
  width <- length(table$columns)
  numeric <- vapply(utils::head(table$columns, 50), holds_numbers, NA)
  top <- lapply(utils::head(table$columns, 50)[numeric], function(values) {
    as_numbers(utils::head(values, 1e4), how, ask = FALSE)
  })
  if (all(numeric[1:2])) {
    return(numeric_layout(table, top, !all(numeric), how))
  }
  first <- as.character(table$columns[[1]])
  has_zero <- 0 %in% unlist(top)
  # What a matrix needs: values, and labels that are not among the next cells.
  fits <- length(top) >= 2 &&
    !any(utils::head(first, 1e4) %in% utils::head(table$columns[[2]], 1e4))
  if (!fits) {
    "edgelist"
  } else if (numeric[2]) {
    distinct <- !anyDuplicated(first)
    zeros <- all(width > 3, 0 %in% top[[1]], 0 %in% top[[2]])
    if (any(distinct, width > few_columns, zeros)) "matrix" else "edgelist"
  } else {
    # Two columns of labels, as genus and species, and then counts.
    counts <- all(numeric[-(1:3)]) && !names_weights(table) &&
      width > if (has_zero) usual_columns else few_columns
    if (counts) NA else "edgelist"
  }
}

names_weights <- function(table) {
  any(plain_names(table$header) %in% weight_names)
}

#' What a user could check by eye, in a table whose first columns are numbers
#' @param top List of its numeric columns, each cut to its first rows.
#' @return A list of logicals.
#' @noRd
table_facts <- function(top) {
  ends <- c(top[[1]], top[[2]])
  ids <- unique(ends)
  census <- call_core(
    "census",
    edges = edge_matrix(match(ends, ids)), n = length(ids), kind = "directed"
  )
  whole <- isTRUE(all(is_whole(ends)))
  simple <- whole && census$loops + census$repeats == 0
  later_zero <- 0 %in% unlist(top[-(1:2)])
  list(
    whole = whole, simple = simple, later_zero = later_zero,
    binary = all(unlist(top) %in% c(0, 1, NA)),
    # It is in one piece, or has as many edges as vertices.
    graph = simple &&
      (census$components == 1 || length(ids) <= length(ends) / 2),
    zeros = later_zero && 0 %in% top[[1]] && 0 %in% top[[2]],
    odd = later_zero && census$loops > 0
  )
}

numeric_layout <- function(table, top, has_text, how) {
  facts <- c(table_facts(top), list(
    rows = table_rows(table), text = has_text, few = length(top) <= few_columns
  ))
  facts$named <- !is.null(table$row_labels) &&
    (!holds_numbers(table$row_labels) || !facts$few)
  rules <- if (length(top) == 2) {
    two_column_rules(table, top, facts)
  } else {
    wide_rules(table, top, facts, how)
  }
  at <- which(unlist(rules[c(TRUE, FALSE)]))
  if (length(at) == 0) "edgelist" else rules[[2 * at[1]]]
}

# Each rule is a condition and its layout. The first that holds decides.
two_column_rules <- function(table, top, facts) {
  hollow <- facts$rows == 2 & all(c(top[[1]][1], top[[2]][2]) %in% 0)
  list(
    hollow & (facts$named | is.logical(table$columns[[1]])), "matrix",
    hollow, NA,
    facts$rows > 2 & facts$binary & !facts$text, "matrix",
    facts$named & !facts$graph, NA
  )
}

wide_rules <- function(table, top, facts, how) {
  width <- length(top)
  square <- facts$rows == length(table$columns)
  own <- !is.null(table$own)
  like_adjacency <- function() {
    cells <- do.call(cbind, lapply(top, `[`, seq_along(top)))
    isSymmetric(cells) || all(diag(cells) %in% c(0, NA))
  }
  list(
    facts$named | facts$binary, "matrix",
    names_weights(table), "edgelist",
    square && (!facts$few || !facts$simple || like_adjacency()), "matrix",
    own & (square & !how$stated | facts$rows <= 2), NA,
    facts$text & facts$zeros, "matrix",
    is_sequence(top[[1]]) & facts$later_zero & !facts$graph, "matrix",
    facts$graph & (facts$few | facts$rows > width), "edgelist",
    !facts$few | facts$zeros & !facts$simple & facts$odd, "matrix",
    !facts$whole & !anyNA(c(top[[1]], top[[2]])), "matrix",
    facts$odd | width > usual_columns & !facts$text, NA,
    !how$stated & !facts$text & length(unique(top[[3]])) > 1, NA
  )
}

#' Read the one layout that fits, or else ask
#' @noRd
ask_layout <- function(table, how) {
  readings <- lapply(parsers(), function(parse) {
    tryCatch(parse(table, how), degnull_error = identity)
  })
  sizes <- vapply(readings, function(x) {
    if (inherits(x, "error")) "" else paste(",", describe_network(x))
  }, "")
  fixes <- list(list(format = "matrix"), list(format = "edgelist"))
  names(fixes) <- paste0(
    c("For a matrix", "For a row for each edge"), rev(sizes)
  )
  abort_reading(
    how, "ambiguous", "has ", counted(table_rows(table), "row"), " and ",
    counted(length(table$columns), "column"), ", and could be a matrix or an ",
    "edge list. Say which, and pass the result.",
    fixes = c(fixes, if (isTRUE(table$own$dim[1] == 2 & table$own$dim[2] > 2)) {
      list("For a column for each edge" = "t(%1$s)")
    }),
    data = list(argument = "format")
  )
}

#' Ask, if two other columns look more like the ends than the first two do
#'
#' Times or row numbers may come first, or a relation stand between the ends.
#' @noRd
check_ends <- function(table, how) {
  values <- lapply(utils::head(table$columns, 3), function(x) {
    as.character(utils::head(x, 1e4))
  })
  if (length(values) < 3 || !how$stated ||
    isTRUE(plain_names(table$header[3]) %in% weight_names)) {
    return()
  }
  named <- !holds_numbers(values[[3]])
  other <- likelier_ends(values, named)
  if (!is.null(other)) {
    abort_reading(
      how, "ambiguous", "has more vertices in common between columns ",
      join_words(other), " than between columns 1 and 2. Which are the ends?",
      fixes = list(
        "For those" = list(columns = other),
        "For the first two" = list(columns = if (named) 1:2 else 1:3)
      ),
      data = list(argument = "columns")
    )
  }
}

#' @param values List of three character vectors: the first columns.
#' @param named Logical: does the third hold text?
#' @return Two column numbers, or NULL if the first two will do.
#' @noRd
likelier_ends <- function(values, named) {
  shared <- function(i, j) length(intersect(values[[i]], values[[j]]))
  times <- to_number(values[[1]])
  timed <- isTRUE(!is.unsorted(times) && times[1] < max(times)) &&
    !any(values[[2]] == values[[3]], na.rm = TRUE)
  if (shared(2, 3) > max(1, shared(1, 2)) && any(named, timed)) {
    2:3
  } else if (all(named, shared(1, 3) > 0, shared(1, 2) + shared(2, 3) == 0)) {
    c(1, 3)
  }
}
