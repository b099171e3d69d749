# Tables with a row for each edge.

#' @return Integer positions: the two ends, then the weights if the user chose.
#' @noRd
choose_columns <- function(table, how) {
  wanted <- how[["columns"]]
  width <- length(table$columns)
  if (is.null(wanted)) {
    # "a -> b", or Cytoscape's "a pp b".
    linked <- width >= 3 && !is.null(table$lines) &&
      all(table$columns[[2]] %in% c("-", "--", "->", "=>", "pp", "pd"))
    if (is.null(named_ends(table$header)) &&
      "weight" %in% plain_names(table$header[1:2])) {
      abort_reading(
        how, "graph", "has weights where the ends of its edges should be. It ",
        "needs two columns of vertices, best named from and to."
      )
    }
    if (!linked && is.null(c(named_ends(table$header), table$declared))) {
      check_ends(table, how)
    }
    return(named_ends(table$header) %||% c(1L, 2L + linked))
  }
  at <- match(wanted, if (is.numeric(wanted)) seq_len(width) else table$header)
  if (anyNA(at)) {
    abort_reading(
      how, c("argument", "graph"), "has no column ",
      describe_value(wanted[is.na(at)][1]), ". Give `columns` as positions ",
      "from 1 to ", width,
      if (!is.null(table$header)) {
        paste(", or among", format_some(shorten(table$header)))
      },
      ".",
      data = list(argument = "columns")
    )
  }
  at
}

#' The ends in one column, as distinct `labels` and the `codes` of its rows
#' @param may_lack Logical by row, or FALSE: where an end may be missing.
#' @noRd
read_ends <- function(table, column, how, may_lack) {
  values <- spelt(table, column)[[1]]
  if (!is.numeric(values) && !is.character(values) && !is.factor(values)) {
    abort_reading(
      how, "graph", "must hold vertex numbers or names in column ",
      describe_column(table, column), ", not ", class(values)[1], " values."
    )
  }
  if (is_vertex_numbers(values)) {
    # Counting is much faster than hashing, which Ctrl-C would wait for.
    used <- tabulate(values) > 0
    return(list(labels = which(used), codes = cumsum(used)[values]))
  }
  labels <- unique(values)
  collect_if_many(length(values))
  codes <- match_labels(values, labels)
  collect_if_many(length(values))
  if (is.numeric(labels) && !inherits(labels, "integer64")) {
    labels <- as.vector(labels)
    bad <- !is.finite(labels) | labels != round(labels)
  } else {
    labels <- label_text(labels, how)
    bad <- is.na(labels) | !nzchar(labels)
  }
  if (any(bad)) {
    row <- which(bad[codes] & !may_lack)[1]
    if (!is.na(row)) {
      abort_no_vertex(table, row, labels[codes[row]], how)
    }
    codes <- match(codes, which(!bad))
  }
  list(labels = labels[!bad], codes = codes)
}

match_labels <- function(x, labels) {
  (if (is.character(labels)) data.table::chmatch else match)(x, labels)
}

is_vertex_numbers <- function(values) {
  is.integer(values) && !is.object(values) && length(values) > 0 &&
    isTRUE(min(values) >= 1 & max(values) <= 4 * length(values))
}

abort_no_vertex <- function(table, row, value, how) {
  place <- describe_row(table, row)
  abort(
    c(if (!is.null(table$lines)) "file", "graph"), toupper(substr(place, 1, 1)),
    substring(place, 2), " of ", how$subject, " has ",
    if (value %in% "") "nothing" else describe_value(value),
    " where a vertex should be. Correct it or remove it",
    if (!is.null(table$lines) && row == table_rows(table)) {
      "; the file may have been cut short"
    },
    ".",
    data = list(position = row, line = table$lines[row])
  )
}

#' Distinct labels: numbers in rising order, and text in order of appearance
#' @param sorted Logical: does text that is all whole numbers count as numbers?
#' @noRd
order_labels <- function(labels, sorted) {
  labels <- unique(labels)
  if (is.numeric(labels)) {
    sort(labels)
  } else if (sorted && is_numeral(labels[1]) && all(
    grepl("^[0-9]{1,15}$", labels, perl = TRUE)
  )) {
    labels[order(as.numeric(labels))]
  } else {
    labels
  }
}

read_edge_list <- function(table, how) {
  table <- drop_total_row(table)
  columns <- choose_columns(table, how)
  # Rows marked so, as tools/draw writes them, name a vertex without edges.
  marker <- match("isolated", table$header)
  lone <- if (is.na(marker)) FALSE else table$columns[[marker]] %in% "TRUE"
  ends <- read_both_ends(table, columns, lone, how)
  check_size_line(table, ends, how)
  draft <- note(
    list(format = "an edge list", notes = table$notes, doubts = table$doubts),
    "The ends are in columns ", describe_column(table, columns[1]), " and ",
    describe_column(table, columns[2]),
    otherwise = if (length(table$columns) > 2) "columns =" else ""
  )
  draft <- with_edge_attributes(draft, table, columns, marker, how)
  if (!is.null(table$own[["n"]])) {
    return(read_numbered(draft, ends, table$own, how))
  }
  told <- declared_kind(table, columns, how)
  shared <- !all(is.na(match_labels(ends[[1]]$labels, ends[[2]]$labels)))
  draft <- join_ends(draft, ends, table, told, shared, how)
  if (any(lone)) {
    draft <- keep_edges(draft, !is.na(rowSums(draft$edges)))
  }
  draft <- drop_zero_rows(draft, ends, how)
  if (identical(draft$kind, "two-mode")) {
    return(draft)
  }
  if (!shared && !how$stated) {
    draft <- doubt_one_mode(draft, ends, table, how)
  }
  settle_directions(draft, told_direction(told, draft), how)
}

read_both_ends <- function(table, columns, lone, how) {
  ends <- lapply(columns[1:2], read_ends, table = table, how = how, lone)
  labels <- lapply(ends, `[[`, "labels")
  if (is.null(table$own[["n"]]) && sum(lengths(labels)) == 0) {
    abort_reading(how, "graph", "has no vertex in any row.")
  }
  if (is.numeric(labels[[1]]) == is.numeric(labels[[2]])) {
    return(ends)
  }
  lapply(ends, function(x) replace(x, 1, list(label_text(x[[1]], how))))
}

#' @param told List from `declared_kind()`.
#' @param shared Logical: is any vertex at both ends?
#' @noRd
join_ends <- function(draft, ends, table, told, shared, how) {
  if (!is.null(told$by)) {
    draft <- note(draft, told$by)
  }
  apart <- all(how$stated, !shared, !isTRUE(told$directed))
  draft <- if (told$two_mode %||% apart) {
    join_two_modes(draft, ends, table, how, is.null(told$two_mode))
  } else {
    join_one_mode(draft, ends, table, how)
  }
  if (all(told$arcs)) draft else both_ways(draft, !told$arcs)
}

told_direction <- function(told, draft) {
  implied <- isTRUE(draft$ordered) && is.null(told$directed)
  if (!isTRUE(told$doubtful) && !implied) {
    told$directed
  } else if (!is_mirrored(draft)) {
    TRUE
  }
}

drop_total_row <- function(table) {
  last <- table_rows(table)
  total <- last > 1 && !is.null(table$lines) &&
    is_total(table$columns[[1]][last]) &&
    table$columns[[2]][last] %in% c("", NA)
  drop_rows(table, last[total], "as a total")
}

# Some programs start with the numbers of vertices and of edges.
check_size_line <- function(table, ends, how) {
  first <- vapply(ends, function(x) to_number(x$labels[x$codes[1]]), 0)
  if (is.null(c(table$header, how$header, how$skip)) && !is.null(table$lines) &&
    isTRUE(first[2] == table_rows(table) - 1 && first[2] >= 5)) {
    others <- to_number(unlist(lapply(ends, function(x) x$labels[x$codes[-1]])))
    if (isTRUE(first[1] >= max(others) && first[1] > first[2] / first[1] &&
      !all(first %in% others))) {
      abort_reading(
        how, "ambiguous", "starts with a line that could give its numbers of ",
        "vertices and edges.",
        fixes = list(
          "If it does" = list(skip = table$lines[1] + 0),
          "If it is an edge" = list(header = FALSE)
        )
      )
    }
  }
}

keep_edges <- function(draft, kept) {
  if (!all(kept)) {
    draft$edges <- draft$edges[kept, , drop = FALSE]
    draft$edge_attributes <- lapply(draft$edge_attributes, `[`, kept)
  }
  draft
}

#' The kind that the user, the file's comments or its header give
#' @return A list with `directed` and `two_mode`, where known, and `by`, which
#'   says who gave them unless the user did.
#' @noRd
declared_kind <- function(table, columns, how) {
  arcs <- row_directions(table)
  found <- table$declared %||% switch(
    paste(tolower(table$header[columns[1:2]]), collapse = " "),
    "tail head" = list(directed = TRUE, by = "The header says directed"),
    "row column" = list(two_mode = TRUE, by = "The header says two-mode"),
    if (!is.null(arcs)) {
      list(
        directed = any(arcs), arcs = if (any(arcs)) arcs,
        by = paste0(
          "The column of types says ", if (!any(arcs)) "un", "directed"
        )
      )
    }
  )
  given <- how$given[intersect(c("directed", "two_mode"), names(how$given))]
  if (any(unlist(given)) || any(names(given) %in% names(found))) {
    found <- NULL
  }
  utils::modifyList(as.list(found), given)
}

with_edge_attributes <- function(draft, table, columns, marker, how) {
  others <- setdiff(seq_along(table$columns), c(columns[1:2], marker))
  labels <- table$header %||% character(length(table$columns))
  unnamed <- is.na(labels) | !nzchar(labels)
  labels[unnamed] <- paste("column", which(unnamed))
  weight <- choose_weights(table, columns, others, how)
  rest <- setdiff(others, weight)
  attributes <- lapply(spelt(table, rest, all = TRUE), function(values) {
    if (is.factor(values)) as.character(values) else values
  })
  names(attributes) <- make.unique(c("weight", labels[rest]))[-1]
  if (!is.null(weight)) {
    attributes <- c(
      list(weight = as_numbers(table$columns[[weight]], how)), attributes
    )
    draft <- doubt_weights(draft, table, weight, attributes$weight)
    draft <- note(
      draft, "The weights are in column ", describe_column(table, weight),
      otherwise = "columns ="
    )
  }
  draft$edge_attributes <- attributes
  draft
}

# A column with a weight's name; or the third, if nothing names it.
choose_weights <- function(table, columns, others, how) {
  if (!is.null(how[["columns"]])) {
    return(if (length(columns) == 3) columns[3])
  }
  numeric <- Filter(function(i) holds_numbers(table$columns[[i]]), others)
  rank <- match(plain_names(table$header[numeric]), weight_names)
  if (!all(is.na(rank))) {
    numeric[which.min(rank)]
  } else if (3 %in% numeric && all(table$header[3] %in% c("V3", "X3", ""))) {
    3L
  }
}

doubt_weights <- function(draft, table, column, weights) {
  if (anyNA(weights) && !is.null(table$lines)) {
    row <- which(is.na(weights))[1]
    draft$doubts <- c(draft$doubts, weights = paste0(
      counted(sum(is.na(weights)), "weight is", "weights are"), " NA, the ",
      "first on ", describe_row(table, row), " (",
      shorten(spelt(table, column)[[1]][row]), "). Write a number there."
    ))
  }
  draft
}

# This package's edge lists, and those of network::as.edgelist().
read_numbered <- function(draft, ends, own, how) {
  draft$n <- as.integer(own[["n"]])
  draft$edges <- edge_matrix(
    unlist(lapply(ends, function(x) x$labels[x$codes]))
  )
  if (!isTRUE(all(draft$edges >= 1 & draft$edges <= draft$n))) {
    abort_reading(
      how, "graph", "has a vertex beyond its attribute `n`.",
      fixes = list("To use its first two columns alone" = "%1$s[, 1:2]")
    )
  }
  labels <- given_labels(own[["vertex_names"]] %||% own[["vnames"]], how)
  if (length(labels) == draft$n) {
    draft$vertex_attributes <- list(name = labels)
  }
  rows <- if (is.numeric(own[["bipartite"]])) own[["bipartite"]]
  settle_numbered(draft, isTRUE(own[["directed"]]), rows, how)
}

join_one_mode <- function(draft, ends, table, how) {
  labels <- order_labels(
    c(ends[[1]]$labels, ends[[2]]$labels), !is.null(table$lines)
  )
  draft$n <- length(labels)
  draft$edges <- do.call(cbind, lapply(ends, function(x) {
    collect_if_many(length(x$codes))
    match_labels(x$labels, labels)[x$codes]
  }))
  collect_if_many(nrow(draft$edges))
  numbered <- is.numeric(labels) && is.null(table$lines) &&
    all(labels == seq_along(labels))
  # This package's own edge lists carry their names.
  names <- if (numbered) {
    table$own[["vertex_names"]]
  } else if (is.numeric(labels)) {
    label_text(labels, how)
  } else {
    labels
  }
  if (length(names) == draft$n) {
    draft$vertex_attributes <- list(name = names)
  }
  doubt_case(draft)
}

join_two_modes <- function(draft, ends, table, how, guessed) {
  labels <- lapply(
    ends, function(x) order_labels(x$labels, !is.null(table$lines))
  )
  codes <- Map(function(x, all) match(x$labels, all)[x$codes], ends, labels)
  if (guessed) {
    draft <- note(
      draft, "No name is in both columns, so there are two modes",
      otherwise = "two_mode = FALSE"
    )
  }
  rows <- length(labels[[1]])
  draft <- name_modes(
    draft, label_text(labels[[1]], how), label_text(labels[[2]], how)
  )
  draft$edges <- edge_matrix(c(codes[[1]], codes[[2]] + rows))
  draft$kind <- "two-mode"
  draft$vertex_attributes$type <- draft$type <- seq_len(draft$n) > rows
  doubt_case(draft)
}

doubt_one_mode <- function(draft, ends, table, how) {
  # A star is one graph either way, and a few numbers fall so by chance.
  telling <- min(lengths(lapply(ends, `[[`, "labels"))) > 1 &&
    is.null(table$own[["shuffle_report"]]) &&
    (is.null(table$own) || is.character(ends[[1]]$labels) ||
      table_rows(table) >= 10)
  if (telling) {
    draft$doubts <- c(draft$doubts, bipartite = paste0(
      "No name is in both columns of ", how$subject, ", yet it is read as one ",
      "mode, so new edges may join two names of one column. For two modes ",
      "pass ", reading_code(how), "; for one, ",
      reading_code(how, list(two_mode = FALSE)), "."
    ))
  }
  draft
}
