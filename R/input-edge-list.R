# Tables with a row for each edge.

#' The positions of the user's `columns`, or NULL
#' @noRd
given_columns <- function(table, how) {
  wanted <- how[["columns"]]
  width <- length(table$columns)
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
  if (length(at) > 0) at
}

#' @return The table, with its `chosen` columns: the ends, and any weights.
#' @noRd
choose_columns <- function(table, how) {
  table$chosen <- given_columns(table, how)
  if (!is.null(table$chosen)) {
    return(table)
  }
  if ("weight" %in% plain_names(table$header[1:2]) &&
    is.null(named_ends(table$header))) {
    abort_reading(
      how, "graph", "has weights where the ends of its edges should be. It ",
      "needs two columns of vertices, best named from and to."
    )
  }
  ends <- choose_ends(table, how)
  table$chosen <- c(ends$at, choose_weights(table, ends$at))
  if (is.null(ends$doubt)) table else doubt(
    table, "columns", "The ends are taken from the first two columns of ",
    how$subject, ", but ", ends$doubt, ". Name the right ones with `columns`, ",
    "or confirm these:",
    fix = column_readings(table, list(ends))[[1]], how = how
  )
}

#' The ends in one column, as distinct `labels` and the `codes` of its rows
#' @param may_lack Logical by row, or FALSE: where an end may be missing.
#' @noRd
read_ends <- function(table, column, how, may_lack) {
  values <- spelt(table, column)[[1]]
  if (!is.numeric(values) && !is.character(values) && !is.factor(values)) {
    abort_reading(
      how, "graph", "must hold vertex numbers or names in column ",
      describe_columns(table, column), ", not ", class(values)[1], " values."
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
    bad <- labels %in% c(NA, "", if (!is.null(how$missing)) "NA")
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

# The text of ends is tidy already.
as_text <- function(x, how) if (is.numeric(x)) label_text(x, how) else x

match_labels <- function(x, labels) {
  (if (is.character(labels)) data.table::chmatch else match)(x, labels)
}

is_vertex_numbers <- function(values) {
  is.integer(values) && !is.object(values) && length(values) > 0 &&
    isTRUE(min(values) >= 1 & max(values) <= 4 * length(values))
}

abort_no_vertex <- function(table, row, value, how) {
  abort_reading(
    how, if (!is.null(table$lines)) "file", "has ",
    if (value %in% "") "nothing" else describe_value(value), " on ",
    describe_row(table, row), ", where a vertex should be. Correct it",
    if (!is.null(table$lines) && row == table_rows(table)) {
      "; the file may have been cut short"
    },
    ".",
    fixes = if (value %in% c("", NA)) {
      list("If such rows are no edges" = list(missing = "absent"))
    },
    data = list(position = row, line = table$lines[row])
  )
}

#' Distinct labels: numbers in rising order, and text in order of appearance
#' @param sorted Logical: does text that is all whole numbers count as numbers?
#' @noRd
order_labels <- function(labels, sorted) {
  labels <- unique(labels)
  numbers <- is.numeric(labels) || sorted && is_numeral(labels[1]) &&
    all(grepl("^[0-9]{1,15}$", labels, perl = TRUE))
  if (numbers) labels[order(as.numeric(labels))] else labels
}

read_edge_list <- function(table, how) {
  table <- choose_columns(drop_total_row(table), how)
  columns <- table$chosen
  # Rows marked so, as write_network() writes them, name a lone vertex.
  marker <- match("isolated", table$header)
  lone <- if (is.na(marker)) FALSE else table$columns[[marker]] %in% "TRUE"
  lone <- lone | !is.null(how$missing)
  ends <- read_both_ends(table, columns, lone, how)
  check_size_line(table, ends, how)
  draft <- note(
    list(format = "an edge list", notes = table$notes, doubts = table$doubts),
    "The ends are in columns ", describe_columns(table, columns[1:2]),
    otherwise = if (length(table$columns) > 2) "columns =" else ""
  )
  unused <- setdiff(seq_along(table$columns), c(columns, marker))
  draft <- with_edge_attributes(draft, table, columns, unused, how)
  if (!is.null(table$own[["n"]])) {
    return(read_numbered(draft, ends, table$own, how))
  }
  sides <- side_facts(ends, table)
  told <- declared_kind(table, sides, how)
  draft <- join_ends(draft, ends, table, told, sides, how)
  draft <- drop_half_rows(draft, any(lone), how)
  draft <- settle_zeros(draft, table, sides, how)
  if (identical(draft$kind, "two-mode")) {
    return(draft)
  }
  draft <- doubt_one_mode(draft, table, sides, told, how)
  settle_directions(draft, told_direction(told, draft), how, sides$way)
}

#' What the two ends, and their names, show of the kind of network
#' @return A list: their `header` and `labels`; the `words` in which the names
#'   differ, and how surely those are `named` as a pair; the names again, as
#'   `way`, if they hint at one; and logicals: is any vertex `shared`, and are
#'   the edges mere `stars`, whose sides would be apart in one mode too?
#' @noRd
side_facts <- function(ends, table) {
  labels <- lapply(ends, `[[`, "labels")
  header <- table$header[table$chosen[1:2]]
  pairs <- read_names(header)$pairs
  words <- unlist(lapply(pairs, `[[`, "words"))
  shared <- !all(is.na(match_labels(labels[[1]], labels[[2]])))
  # Plain from and to, and their like, are written over edges of every kind.
  stock <- !is.null(named_ends(header))
  hinted <- !stock && any(words %in% way_words)
  list(
    header = header, labels = labels, words = words, shared = shared,
    named = max(2 * stock, pairs[[1]]$named),
    way = if (hinted) describe_columns(table, table$chosen[1:2]),
    # Numbers beside names are of two kinds, whatever their shape.
    stars = !shared && table_rows(table) %in% lengths(labels) &&
      holds_numbers(labels[[1]]) == holds_numbers(labels[[2]])
  )
}

read_both_ends <- function(table, columns, lone, how) {
  ends <- lapply(columns[1:2], read_ends, table = table, how = how, lone)
  labels <- lapply(ends, `[[`, "labels")
  if (is.null(table$own[["n"]]) && sum(lengths(labels)) == 0) {
    abort_reading(how, "graph", "has no vertex in any row.")
  }
  if (!all(vapply(labels, is.numeric, NA))) {
    labels <- lapply(labels, as_text, how)
    if (isTRUE(how$merge_names)) labels <- respell(labels)
  }
  Map(function(x, own) replace(x, 1, list(own)), ends, labels)
}

#' @param told,sides Lists from `declared_kind()` and `side_facts()`.
#' @noRd
join_ends <- function(draft, ends, table, told, sides, how) {
  if (!is.null(told$by)) {
    draft <- note(draft, told$by)
  }
  apart <- all(how$stated, !sides$shared, !isTRUE(told$directed))
  if (apart && is.null(told$two_mode)) {
    draft <- guess_two_modes(draft, sides, how)
  }
  join <- if (told$two_mode %||% apart) join_two_modes else join_one_mode
  draft <- doubt_case(join(draft, ends, table, how), how)
  if (all(told$arcs)) draft else both_ways(draft, !told$arcs)
}

# Stars are no evidence of two modes, so the header must name two kinds.
guess_two_modes <- function(draft, sides, how) {
  draft <- note(
    draft, "No name is in both columns, so there are two modes",
    otherwise = "two_mode = FALSE"
  )
  named <- has_own_names(sides$header) && is.null(named_ends(sides$header)) &&
    !any(sides$words %in% way_words)
  # Whoever names the ends, or is told to, has been shown what they make.
  shown <- !is.null(how[["columns"]]) || "columns" %in% names(draft$doubts)
  if (!sides$stars || named || shown) draft else doubt(
    draft, "bipartite", how$subject, " is read as two modes, but its edges ",
    "form stars, as those of one mode may. If that is right, say so with ",
    "two_mode = TRUE. For one mode use", fix = list(two_mode = FALSE), how = how
  )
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
  total <- last > 1 && !is.null(table$lines) && !"isolated" %in% table$header &&
    is_total(table$columns[[1]][last]) &&
    table$columns[[2]][last] %in% c("", NA)
  drop_rows(table, last[total], "as a total")
}

# Some programs start with the numbers of vertices and of edges.
check_size_line <- function(table, ends, how) {
  if (is.null(table$lines) || !is.null(c(table$header, how$header, how$skip))) {
    return()
  }
  numbers <- function(rows) {
    to_number(unlist(lapply(ends, function(x) x$labels[x$codes[rows]])))
  }
  first <- numbers(1)
  if (isTRUE(first[2] == table_rows(table) - 1 && first[2] >= 5) &&
    isTRUE(all(first[1]^2 > first[2], first[1] >= numbers(-1))) &&
    !all(first %in% numbers(-1))) {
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
declared_kind <- function(table, sides, how) {
  found <- table$declared %||% header_kind(table, sides)
  given <- how$given[intersect(c("directed", "two_mode"), names(how$given))]
  if (any(unlist(given)) || any(names(given) %in% names(found))) {
    found <- NULL
  }
  utils::modifyList(as.list(found), given)
}

header_kind <- function(table, sides) {
  pair <- paste(tolower(sides$header), collapse = " ")
  arcs <- row_directions(table)
  says <- function(kind, ...) list(by = paste("The header says", kind), ...)
  among <- function(words) any(sides$words %in% words)
  modes <- sides$shared & is.numeric(sides$labels[[1]]) & among(mode_words)
  if (pair == "tail head") {
    says("directed", directed = TRUE)
  } else if (pair == "row column" || modes) {
    says("two-mode", two_mode = TRUE)
  } else if (!is.null(arcs)) {
    list(
      directed = any(arcs), arcs = if (any(arcs)) arcs,
      by = paste0("The column of types says ", if (!any(arcs)) "un", "directed")
    )
  } else if (sides$shared && among(arc_words)) {
    says("which way ties run", directed = TRUE, doubtful = TRUE)
  } else if (sides$stars && among(series_words)) {
    says("that both ends are of one kind", two_mode = FALSE, unsure = TRUE)
  }
}

with_edge_attributes <- function(draft, table, columns, unused, how) {
  draft$edge_attributes <- stats::setNames(
    lapply(spelt(table, unused, all = TRUE), function(values) {
      if (is.factor(values)) as.character(values) else values
    }),
    make.unique(c("weight", column_labels(table)[unused]))[-1]
  )
  # The column of each attribute.
  draft$origin <- c(columns[-(1:2)], unused)
  if (length(columns) == 3) {
    weights <- as_numbers(table$columns[[columns[3]]], how)
    draft$edge_attributes <- c(list(weight = weights), draft$edge_attributes)
    draft <- note(
      doubt_weights(draft, table, columns[3], weights),
      "The weights are in column ", describe_columns(table, columns[3]),
      otherwise = "columns ="
    )
  }
  if (!how$stated || length(table$columns) == 2) {
    return(draft)
  }
  roles <- c("end", "end", "weight")[seq_along(columns)]
  draft$preview <- preview_roles(table, columns, roles)
  numeric <- numeric_columns(table, unused)
  if (length(numeric) == 0) draft else note(
    draft, "Numbers that are not used: ", describe_columns(table, numeric, 50),
    ". To take weights from them, use columns = ",
    deparse1(columns_argument(table, c(columns[1:2], numeric[1])))
  )
}

numeric_columns <- function(table, among) {
  among[vapply(table$columns[among], holds_numbers, NA)]
}

# A column with a weight's name; or the next, if no header names it.
choose_weights <- function(table, ends) {
  numeric <- numeric_columns(table, setdiff(seq_along(table$columns), ends))
  rank <- match(plain_names(table$header[numeric]), weight_names)
  after <- if (ends[2] == ends[1] + 1) ends[2] + 1 else 0
  if (!all(is.na(rank))) {
    numeric[which.min(rank)]
  } else if (after %in% numeric && (isTRUE(table$commented) && after == 3 ||
    all(table$header[after] %in% c(paste0(c("V", "X"), after), "")))) {
    after
  }
}

doubt_weights <- function(draft, table, column, weights) {
  rows <- if (!is.null(table$lines)) which(is.na(weights))
  if (length(rows) == 0) draft else doubt(
    draft, "weights", counted(length(rows), "weight is", "weights are"),
    " NA, the first on ", describe_row(table, rows[1]), " (",
    shorten(spelt(table, column)[[1]][rows[1]]), "). Write a number there."
  )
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
  names <- if (numbered) table$own[["vertex_names"]] else as_text(labels, how)
  if (length(names) == draft$n) {
    draft$vertex_attributes <- list(name = names)
  }
  draft
}

join_two_modes <- function(draft, ends, table, how) {
  labels <- lapply(
    ends, function(x) order_labels(x$labels, !is.null(table$lines))
  )
  codes <- Map(function(x, all) match(x$labels, all)[x$codes], ends, labels)
  rows <- length(labels[[1]])
  labels <- lapply(labels, as_text, how)
  draft <- name_modes(draft, labels[[1]], labels[[2]])
  draft$edges <- edge_matrix(c(codes[[1]], codes[[2]] + rows))
  draft$kind <- "two-mode"
  draft$vertex_attributes$type <- draft$type <- seq_len(draft$n) > rows
  draft
}

#' Warn if one mode was read where there may be two
#' @noRd
doubt_one_mode <- function(draft, table, sides, told, how) {
  labels <- sides$labels
  # A star is one graph either way, and a few numbers fall so by chance.
  why <- if (min(lengths(labels)) < 2 || !is.null(table$own$shuffle_report)) {
    NULL
  } else if (sides$shared) {
    apart <- length(told) == 0 && is_numbered_apart(draft, sides)
    if (apart) "Each end may have numbers of its own in "
  } else if (any(!how$stated, told$unsure) && any(
    is.null(table$own), is.character(labels[[1]]), table_rows(table) >= 10
  )) {
    "No name is in both columns of "
  }
  if (is.null(why)) draft else doubt(
    draft, "bipartite", why, how$subject, ", yet it is read as one mode. If ",
    "that is right, say so with read_network(two_mode = FALSE). For two modes ",
    "pass", fix = list(two_mode = TRUE), how = how
  )
}

#' Are these like the numbers of people and of posts? They are if the header
#' names two kinds of id; or if both start at 0 or 1, and either it names them
#' apart or neither has a gap and some numbers meet.
#' @noRd
is_numbered_apart <- function(draft, sides) {
  if (!all(vapply(sides$labels, is.numeric, NA)) || draft$n < 5 ||
    sides$named == 2) {
    return(FALSE)
  }
  span <- vapply(sides$labels, range, c(0, 0))
  gapless <- all(diff(span) + 1 == lengths(sides$labels))
  sides$named == 1 || all(span[1, ] == min(span, 1)) && any(
    has_own_names(sides$header),
    gapless & span[2, 1] != span[2, 2] & draft$edges[, 1] == draft$edges[, 2]
  )
}

# Are both names words that someone chose, unlike i and j, or V1 and V2?
has_own_names <- function(header) {
  length(header) == 2 &&
    all(nchar(sub(made_up_name, "", name_words(header), perl = TRUE)) > 1)
}
