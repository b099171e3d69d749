#' Decide between arcs and edges, from the pairs that are listed in both orders
#' @param directed Logical, or NULL if nobody has said.
#' @param way String: the names of the ends, if they hint at a direction.
#' @noRd
settle_directions <- function(draft, directed, how, way = NULL) {
  draft$kind <- kinds[1 + isTRUE(directed)]
  if (isTRUE(directed)) {
    return(draft)
  }
  as_edges <- census_of(draft)
  both <- as_edges$repeats - census_of(draft, "directed")$repeats
  if (both > 0 && is_mirrored(draft)) {
    draft <- note(
      draft, "Every pair is listed in both orders, and is read as one edge",
      otherwise = "directed = TRUE"
    )
    keep_edges(draft, draft$edges[, 1] <= draft$edges[, 2])
  } else if (!is.null(directed)) {
    draft
  } else if (both == 0) {
    draft <- note(
      draft, "No pair is listed in both orders; the edges are read as ",
      "undirected",
      otherwise = "directed = TRUE"
    )
    if (is.null(way)) draft else doubt(
      draft, "directed", how$subject, " is read as undirected, but the names ",
      way, " suggest arcs. If order means nothing, say so with ",
      "read_network(directed = FALSE). For arcs use",
      fix = list(directed = TRUE), how = how
    )
  } else {
    abort_directions(draft, both, as_edges, how)
  }
}

# Does each row have a twin in the other order, with the same weight?
is_mirrored <- function(draft) {
  ends <- draft$edges
  if (sum(ends[, 1] < ends[, 2]) != sum(ends[, 1] > ends[, 2])) {
    return(FALSE)
  }
  weights <- draft$edge_attributes[["weight"]] %||% integer(nrow(ends))
  forward <- order(ends[, 1], ends[, 2], weights, method = "radix")
  backward <- order(ends[, 2], ends[, 1], weights, method = "radix")
  identical(ends[forward, ], ends[backward, 2:1]) &&
    isTRUE(all.equal(weights[forward], weights[backward]))
}

abort_directions <- function(draft, both, census, how) {
  undirected <- list(directed = FALSE)
  if (!how$stated) {
    undirected <-
      "igraph::simplify(degnull::read_network(%1$s, directed = FALSE))"
  }
  fixes <- list("If it is" = list(directed = TRUE), undirected)
  names(fixes)[2] <- paste0(
    "If not, it has ", counted(census$repeats, "repeated edge"),
    if (!how$stated) {
      paste(". To drop any loops and", describe_fixes(draft)[["multiple"]])
    }
  )
  fixes[["If its ends are two modes"]] <- draft$choices[["bipartite"]]
  abort_reading(
    how, c("ambiguous", "multiple"), "lists ", counted(both, "pair"),
    " in both orders, but not all pairs alike. Is it directed?",
    fixes = fixes, usual = 2,
    data = c(argument = "directed", census[c("loops", "repeats", "components")])
  )
}
