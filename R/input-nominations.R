# Tables in which each row lists the neighbours of a vertex, as surveys do.

#' Columns that list the vertices of the rows
#' @param unnamed Logical: look beyond those that the header numbers?
#' @return A list, for each group of them: `at`, the column of ids and then the
#'   group; and `clean`, if the header numbers them and nothing is amiss.
#' @noRd
find_nominations <- function(table, seen, unnamed) {
  found <- lapply(seen$series, function(group) {
    before <- which(seen$labels[seq_len(min(group[1] - 1, few_columns))])
    Find(length, lapply(before, nomination_facts, group, seen, TRUE))
  })
  if (unnamed && !anyDuplicated(seen$values[[1]]) &&
    length(c(seen$series, read_names(table$header[1:2])$pairs)) == 0) {
    alike <- which(seen$text | !is.null(table$header))
    group <- Filter(function(i) {
      length(nomination_facts(1, i, seen, FALSE))
    }, setdiff(alike, 1))
    fits <- length(group) > 1 && length(nomination_facts(1, group, seen, TRUE))
    found <- if (fits) list(list(at = c(1, group), clean = FALSE))
  }
  Filter(length, found)
}

#' @param broad Logical: must most ids be listed, if they are numbers?
#' @noRd
nomination_facts <- function(id, group, seen, broad) {
  ids <- seen$values[[id]]
  cells <- unlist(seen$values[group])
  listed <- !is.na(cells) & (cells != 0 | 0 %in% ids)
  row <- rep(seq_along(ids), length(group))[listed]
  named <- match(cells[listed], ids)
  # Counts stay among the lowest ids, repeat in a row, and hit its own id.
  slips <- duplicated(row + length(ids) * named) | named == match(ids, ids)[row]
  slips <- sum(slips[!is.na(named)])
  among <- c(cells[listed], if (broad && !seen$text[id]) ids)
  if (2 * sum(!is.na(unique(named))) > length(unique(among)) &&
    10 * slips < length(ids)) {
    # Two full columns of numbers may as well be ends, after a row number.
    list(at = c(id, group), clean = all(
      slips == 0, !anyNA(named), !anyDuplicated(ids),
      length(group) > 2 | seen$text[id] | !all(listed)
    ))
  }
}

#' Columns that may list several neighbours of the first, as `at` in a list
#' @noRd
listed_columns <- function(table, seen) {
  second <- stats::na.omit(seen$values[[2]])
  alike <- vapply(seen$values, function(x) any(x %in% second), NA)
  groups <- c(seen$series, list(
    if (is.null(table$doubts)) which(alike & seen$text) else seq_along(alike)
  ))
  groups <- Filter(function(x) length(setdiff(x, 1)) > 2, groups)
  lapply(groups, function(x) list(at = union(1, x)))
}

read_nominations <- function(table, how) {
  at <- table$chosen %||% given_columns(table, how) %||%
    seq_along(table$columns)
  text <- lapply(spelt(table, at, all = TRUE), label_text, how)
  named <- c(do.call(rbind, text[-1]))
  # A 0 is nobody, unless a row has that id.
  listed <- !named %in% setdiff(c(NA, missing_words, "-", "0"), text[[1]])
  row <- rep(seq_along(text[[1]]), each = length(at) - 1)[listed]
  named <- named[listed]
  shared <- named %in% text[[1]]
  table <- note(
    table, "Column ", describe_columns(table, at[1]), " has the vertices, and ",
    describe_columns(table, at[-1]), " list their neighbours",
    otherwise = "columns ="
  )
  declared <- if (any(shared) && !is.null(table$header)) {
    list(directed = TRUE, by = "Each row sends arcs to those that it lists")
  }
  how[c("columns", "reading")] <- list(NULL, "an adjacency list")
  draft <- read_lists(text[[1]], row, named, table, how, declared)
  if (any(shared) && !all(shared)) {
    draft <- doubt(
      draft, "names", "Some vertices are listed but have no row: ",
      format_some(shorten(unique(named[!shared]))), ". If one is a code for ",
      "nobody, leave its cells empty."
    )
  }
  roles <- c("vertex", rep("lists", length(at) - 1))
  replace(draft, "preview", list(preview_roles(table, at, roles)))
}

#' Edges from the `vertices` of some rows to those `named` there
#' @param row Integer vector: the row of each name.
#' @param rows A grid or table, for its `lines` and `notes`.
#' @param declared List as from `declarations()`.
#' @param more Named list of attributes by row.
#' @noRd
read_lists <- function(vertices, row, named, rows, how, declared, more = NULL) {
  lone <- setdiff(seq_along(vertices), row)
  at <- c(row, lone)
  read_pairs(c(list(
    from = vertices[at], to = c(named, character(length(lone))),
    isolated = rep(c("", "TRUE"), c(length(row), length(lone)))
  ), lapply(more, `[`, at)), rows$lines[at], rows$notes, how, declared)
}

#' @param columns Named list, starting with `from` and `to`.
#' @noRd
read_pairs <- function(columns, lines, notes, how,
                       declared = list(two_mode = FALSE)) {
  draft <- read_edge_list(list(
    columns = unname(columns), header = names(columns), lines = lines,
    positions = seq_along(columns),
    declared = c(list(layout = "edgelist"), declared)
  ), how)
  draft$notes <- c(notes, draft$notes[!startsWith(draft$notes, "The ends")])
  replace(draft, c("format", "preview"), list(how$reading, NULL))
}
