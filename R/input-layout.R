# Is a bare table an edge list or a matrix? Both parsers are strict, and refuse
# a cell that they cannot account for. Where both could fit, the first rule that
# applies decides; ?read_network lists them in this order.

# Ends, weight and time; and the most that an edge list usually has.
usual_columns <- 4
few_columns <- 8

parsers <- function() {
  list(
    edgelist = read_edge_list, matrix = read_matrix_table,
    adjacency = read_nominations
  )
}

read_table <- function(table, how) {
  table$whole <- check_table_size(table, how)
  untold <- is.null(c(how$row_names, how[["columns"]]))
  table$indexed <- untold && has_index(table)
  if (how$row_names %||% table$indexed) {
    table <- check_table_size(label_rows(table), how)
  }
  layout <- how$format %||% stated_layout(table, how)
  if (is.null(layout)) table <- judge_layout(table, how)
  parsers()[[layout %||% table$layout]](table, how)
}

#' @return The table, with the `layout` that its cells suggest.
#' @noRd
judge_layout <- function(table, how) {
  table$layout <- likely_layout(table, how)
  wide <- length(table$columns) > 2
  if (wide && !is_binary_matrix(table)) {
    table <- weigh_layout(table, how)
  } else if (is.na(table$layout)) {
    ask_layout(table, how)
  }
  other <- setdiff(c("matrix", "edgelist"), table$layout)
  if (wide && length(other) == 1 && holds_numbers(table$columns[[2]])) {
    table <- note(
      table, "Nothing names its layout, which is judged from its cells",
      otherwise = paste0("format = \"", other, "\"")
    )
  }
  doubt_cells(table, table$seen, how)
}

# Zeros and ones name no vertices, so there are none to look for.
is_binary_matrix <- function(table) {
  table$layout %in% "matrix" && table_rows(table) > 1 && all(
    unlist(utils::head(table$columns, widest), FALSE, FALSE) %in% c(0, 1, NA)
  )
}

#' Keep the likely layout of a wide table, unless its columns speak against it
#' @noRd
weigh_layout <- function(table, how) {
  seen <- table$seen <- glimpse(table)
  listed <- table$layout %in% "edgelist"
  lists <- find_nominations(table, seen, listed)
  if (length(lists) == 1 && lists[[1]]$clean) {
    table$chosen <- lists[[1]]$at
    return(replace(table, "layout", "adjacency"))
  }
  ends <- if (!listed) ends_among_cells(seen)
  # Numbered alike, as sp1, sp2 and sp3, columns are likely to be counts.
  counts <- length(table$columns) %in% lengths(seen$series)
  ids <- if (!listed) id_columns(table, seen)
  if (length(lists) == 0 && any(vapply(ends, `[[`, NA, "text"))) {
    table$layout <- "edgelist"
  } else if (any(
    is.na(table$layout), lengths(list(lists, ends, ids)) > 0,
    listed & counts & !any(seen$text), !listed & table_rows(table) == 1
  )) {
    pairs <- if (!counts) c(ends, candidate_pairs(seen))
    pairs <- column_readings(table, utils::head(unique(pairs), 3))
    ask_layout(table, how, c(column_readings(table, lists, TRUE), pairs, ids))
  }
  table
}

# Whole numbers without a 0, in a long and narrow matrix, may be vertices.
doubt_cells <- function(table, seen, how) {
  full <- how$stated && table$layout == "matrix" && !is.null(seen) && all(
    seen$labels[2:3], !seen$text[2:3], table_rows(table) >= 10,
    !0 %in% unlist(seen$values[2:3]), length(table$columns) <= few_columns
  )
  if (!full) table else doubt(
    table, "columns", how$subject, " is read as a matrix, but two of its ",
    "columns have no 0. If they are the ends of edges, use",
    fix = column_readings(table, list(list(at = 2:3)))[[1]], how = how
  )
}

#' Pairs of columns that are more like ends than like the cells of a matrix
#' @noRd
ends_among_cells <- function(seen) {
  Filter(function(x) {
    graph <- x$one_set & x$shared > 1 & !x$repeats &
      if (x$named > 0) x$spare >= 0 else x$gapless & x$edges >= 10
    graph | x$text & (x$named == 2 | x$shared > 1) |
      x$named == 2 & !x$leaves & !any(x$words %in% series_words)
  }, candidate_pairs(seen, usual_columns))
}

#' An offer to read a matrix without its columns of ids, if it has any
#' @noRd
id_columns <- function(table, seen) {
  ids <- table$header[Filter(function(i) {
    i > 1 && !seen$text[i] &&
      (seen$words[i] != "id" || !anyDuplicated(seen$values[[i]]))
  }, grep("(^| )id$", seen$words, perl = TRUE))]
  if (length(ids) > 0) {
    list("For a matrix without ids" = list(format = "matrix", margins = ids))
  }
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
  top <- lapply(table$columns[which(numeric)], function(values) {
    as_numbers(values[seq_len(min(length(values), 1e4))], how, ask = FALSE)
  })
  if (all(numeric[1:2])) {
    return(numeric_layout(table, top, !all(numeric), how))
  }
  first <- as.character(table$columns[[1]])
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
      width > if (0 %in% unlist(top)) usual_columns else few_columns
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
  draft <- list(edges = edge_matrix(match(ends, ids)), n = length(ids))
  census <- census_of(draft, "directed")
  whole <- isTRUE(all(is_whole(ends)))
  simple <- whole && census$loops + census$repeats == 0
  later_zero <- 0 %in% unlist(top[-(1:2)])
  cells <- if (length(top) > 3 && is_sequence(top[[1]])) top[-1] else top
  list(
    whole = whole, simple = simple, later_zero = later_zero,
    binary = all(unlist(cells) %in% c(0, 1, NA)),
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
    !facts$few | facts$zeros & facts$odd, "matrix",
    !facts$whole & !anyNA(c(top[[1]], top[[2]])), "matrix",
    facts$odd | width > usual_columns & !facts$text, NA,
    !how$stated & !facts$text & length(unique(top[[3]])) > 1, NA
  )
}

#' @param others List of further readings, as from `column_readings()`.
#' @noRd
ask_layout <- function(table, how, others = NULL) {
  first <- column_readings(table, list(list(at = 1:2)))
  readings <- c(others, list("For a matrix" = list(format = "matrix")), first)
  ask_readings(
    table, how, readings, "has ", counted(table_rows(table), "row"), " and ",
    counted(length(table$columns), "column"), ", and could be laid out in ",
    "several ways. Say which, and pass the result.",
    more = if (isTRUE(table$own$dim[1] == 2 & table$own$dim[2] > 2)) {
      list("For a column for each edge" = "t(%1$s)")
    }
  )
}
