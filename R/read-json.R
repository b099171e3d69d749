# Node-link JSON, as NetworkX, D3 and Cytoscape write it.

read_json <- function(source, how) {
  check_installed("jsonlite", "to read a JSON file")
  json <- reading_as("JSON", how, jsonlite::parse_json(
    utf8_text(source$bytes),
    simplifyVector = TRUE, flatten = TRUE, bigint_as_char = TRUE
  ))
  parts <- Find(function(x) {
    is.list(x) && any(c("links", "edges") %in% names(x))
  }, c(list(json), if (is.list(json)) json[c("elements", "graph")]))
  if (is.null(parts)) {
    abort_format(
      "JSON without \"links\" or \"edges\"",
      if (length(dim(json)) == 2) "jsonlite::fromJSON(%1$s)", how
    )
  }
  nodes <- json_fields(parts[["nodes"]], "id", how)
  links <- json_fields(
    parts[["links"]] %||% parts[["edges"]], c("source", "target", "weight"), how
  )
  # NetworkX's name for the modes.
  if (is.null(nodes[["type"]]) && all(nodes[["bipartite"]] %in% 0:1)) {
    nodes$type <- if (!is.null(nodes[["bipartite"]])) nodes[["bipartite"]] == 1
  }
  x <- json_ends(nodes, links, how)
  directed <- parts[["directed"]] %||% json[["directed"]]
  flagged <- isTRUE(directed) || isFALSE(directed)
  x$directed <- if (flagged) directed else isTRUE(how$directed)
  draft <- declared_network(x, how)
  if (flagged || draft$kind != "undirected") {
    return(draft)
  }
  settle_directions(draft, how$directed, how)
}

#' The objects of an array, as a named list of vectors
#' @param unnamed Character vector: names for the values of bare arrays.
#' @noRd
json_fields <- function(items, unnamed, how) {
  if (length(items) == 0) {
    return(list())
  }
  if (is.atomic(items) && NCOL(items) <= length(unnamed)) {
    items <- as.data.frame(items)
    names(items) <- unnamed[seq_along(items)]
  }
  if (!is.data.frame(items)) {
    abort_format("JSON whose nodes or links are no array of objects", NULL, how)
  }
  names(items) <- sub("^(data|attributes)[.]", "", names(items))
  # D3 puts whole nodes in place of the ends, and Python's tuples are arrays.
  names(items) <- sub("^(source|target)[.]id$", "\\1", names(items))
  lapply(items, function(x) {
    if (is.list(x)) replace(vapply(x, toString, ""), lengths(x) == 0, NA) else x
  })
}

#' Match the ends of links to the ids of nodes, or else to their positions
#' @return A list for `declared_network()`.
#' @noRd
json_ends <- function(nodes, links, how) {
  at <- named_ends(names(links))
  if (length(links) > 0 && is.null(at)) {
    abort_format("JSON whose links have no source and target", NULL, how)
  }
  text <- function(x) replace(label_text(x, how), is.na(x), NA)
  x <- list(
    from = text(unlist(links[at[1]], use.names = FALSE)),
    to = text(unlist(links[at[2]], use.names = FALSE)),
    vertices = nodes, edges = links[setdiff(seq_along(links), at)]
  )
  keys <- lapply(nodes[intersect(c("id", "key", "name"), names(nodes))], text)
  positions <- as.character(seq_len(max(0, lengths(nodes))) - 1L)
  fits <- function(ids) all(c(x$from, x$to) %in% ids) && !anyDuplicated(ids)
  ids <- Find(fits, keys)
  if (is.null(ids) && fits(positions)) {
    ids <- positions
    x <- note(x, "The ends are the positions of the nodes, from 0")
  }
  match_ends(x, ids %||% c(keys, list(character()))[[1]], how)
}
