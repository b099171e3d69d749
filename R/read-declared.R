# What the readers of graph formats share.

#' A network from a file that declares it
#' @param x List: `n`; `from` and `to`, vertex numbers; `directed`, a logical
#'   for all edges or for each; `vertices`, `edges` and `graph`, named lists of
#'   attributes; `rows`, if the first so many vertices are one mode; `notes`.
#' @return As `read_object()`.
#' @noRd
declared_network <- function(x, how) {
  draft <- list(
    format = how$reading, n = as.integer(x$n), notes = x$notes,
    edges = edge_matrix(c(x$from, x$to)), vertex_attributes = x$vertices,
    edge_attributes = x$edges, graph_attributes = x$graph
  )
  draft <- name_weights(name_vertices(draft, how))
  if (any(x$directed) && !all(x$directed) && !isFALSE(how$directed)) {
    draft <- note(
      both_ways(draft, !x$directed),
      "It has both edges and arcs, so each edge is read as two arcs"
    )
  }
  settle_numbered(draft, any(x$directed), x$rows, how)
}

# From the first attribute that has any; the next fills its gaps.
name_vertices <- function(draft, how) {
  attributes <- draft$vertex_attributes
  labels <- lapply(
    attributes[intersect(c("name", "label", "id"), names(attributes))],
    function(x) replace(label_text(x, how), is.na(x), "")
  )
  labels <- Filter(function(x) any(nzchar(x)), labels)
  if (length(labels) == 0) {
    return(draft)
  }
  draft$vertex_attributes$name <- Reduce(
    function(x, y) ifelse(nzchar(x), x, y),
    c(labels, list(as.character(seq_len(draft$n))))
  )
  note(draft, "The names are the attribute \"", names(labels)[1], "\"")
}

name_weights <- function(draft) {
  # A weight that is declared, and that no edge has, is none.
  draft$edge_attributes <- Filter(
    function(x) !all(is.na(x)), draft$edge_attributes
  )
  labels <- names(draft$edge_attributes)
  at <- stats::na.omit(c(
    match("weight", labels), match(weight_names, tolower(labels))
  ))[1]
  weights <- if (!is.na(at)) draft$edge_attributes[[at]]
  if (!is.numeric(weights)) {
    return(draft)
  }
  names(draft$edge_attributes)[at] <- "weight"
  if (anyNA(weights)) {
    draft <- doubt(
      draft, "weights", counted(sum(is.na(weights)), "edge has", "edges have"),
      " no weight, which is read as NA; the first is edge ",
      which(is.na(weights))[1], ". Give each a weight."
    )
  }
  note(draft, "The weights are the attribute \"", labels[at], "\"")
}

#' Attributes from a long list of values
#' @param owner,key,value Vectors with an element for each value.
#' @param count Number of owners.
#' @return A named list of character vectors, with NA for no value.
#' @noRd
spread_values <- function(owner, key, value, count, how) {
  check_memory(8 * count * length(unique(key)), how$subject)
  lapply(split(seq_along(key), factor(key, unique(key))), function(at) {
    replace(rep(NA_character_, count), owner[at], value[at])
  })
}

to_number <- function(text) suppressWarnings(as.numeric(text))

# The groups in the matches of a pattern; none if it has no match.
captured <- function(pattern, text, ...) {
  unlist(lapply(regmatches(text, regexec(pattern, text, ...)), `[`, -1))
}

#' Number the ends of edges by the ids of the vertices
#' @param x As for `declared_network()`, with ids as `from` and `to`.
#' @noRd
match_ends <- function(x, ids, how) {
  ends <- c(x$from, x$to)
  if (anyNA(c(ids, ends)) || anyDuplicated(ids)) {
    abort_file(
      how, "has a vertex without an id of its own, or an edge without both ",
      "its ends. Correct that or, if the file was cut short, copy it again."
    )
  }
  unlisted <- setdiff(ends, ids)
  if (length(unlisted) > 0) {
    x <- note(
      x, "Edges add vertices that are not listed: ",
      format_some(shorten(unlisted))
    )
    ids <- c(ids, unlisted)
    x$vertices <- lapply(x$vertices, `length<-`, length(ids))
  }
  x$vertices$id <- x$vertices[["id"]] %||% ids
  x[c("n", "from", "to")] <- list(
    length(ids), match(x$from, ids), match(x$to, ids)
  )
  x
}

#' Check the sizes that a header claims, before anything is made of that size
#' @param sizes Numeric vector of numbers of vertices.
#' @noRd
check_claim <- function(sizes, how, line = 1) {
  if (!isTRUE(all(sizes >= 0 & is_whole(sizes)))) {
    refuse_lines(line, how, "should give the size of the network")
  }
  # Vertices without edges take no room in a file, so only memory bounds them.
  if (sum(sizes) > max_claimed) {
    abort(
      c("too_large", "file"), how$subject, " claims ",
      counted(sum(sizes), "vertex", "vertices"), " on line ", line,
      ", and the ",
      "limit for a file is ", format_count(max_claimed), ". Correct that line."
    )
  }
  check_memory(200 * sum(sizes), how$subject)
}

max_claimed <- 5e7

is_vertex <- function(x, n) !is.na(x) & x >= 1 & x <= n & is_whole(x)

check_count_stated <- function(lines, stated, how, exactly = FALSE) {
  found <- length(lines)
  if (isTRUE(found < stated || exactly && found > stated)) {
    last <- max(lines, 1)
    abort_file(
      how, "announces ", counted(stated, "entry", "entries"), " but ends on ",
      "line ", format_count(last), " with ", format_count(found), ". ",
      if (found < stated) {
        "It may have been cut short: copy it again, or correct"
      },
      if (found > stated) "Correct", " its header.",
      line = last
    )
  }
}
