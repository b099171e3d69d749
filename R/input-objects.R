# Graphs that know their own kind: igraph and network objects.

# Formats were named by text until igraph 1.5, and are numbered since.
check_igraph_format <- function(x, how) {
  saved <- igraph::graph_version(x)
  known <- igraph::graph_version()
  if (is.numeric(saved) && (!is.numeric(known) || saved > known)) {
    abort(
      c("version", "graph"), how$subject, " was made by a newer igraph (1.5 ",
      "or later, format ", saved, "), and igraph ",
      format(getNamespaceVersion("igraph")), " cannot read it. Update with ",
      "install.packages(\"igraph\"), or have it saved as GraphML."
    )
  }
}

read_igraph <- function(x, how) {
  check_igraph_format(x, how)
  attributes <- igraph::vertex_attr(x)
  draft <- list(
    format = "an igraph object",
    n = as.integer(igraph::vcount(x)),
    edges = edge_matrix(igraph::as_edgelist(x, names = FALSE)),
    vertex_attributes = attributes,
    graph_attributes = igraph::graph_attr(x),
    edge_attributes = igraph::edge_attr(x),
    is_igraph = TRUE
  )
  settle_kind(draft, igraph::is_directed(x), attributes[["type"]], how)
}

#' The modes that an attribute called `type` gives, if it gives any
#' @return Logical by vertex, or NULL.
#' @noRd
modes_of <- function(type, edges) {
  if (!is.atomic(type) || anyNA(type) || length(unique(type)) != 2) {
    return(NULL)
  }
  values <- unique(type)
  modes <- type == values[which.max(xtfrm(values))]
  if (all(modes[edges[, 1]] != modes[edges[, 2]])) modes
}

#' Give a graph its own kind, or the one that the user asked for
#' @param directed Logical: is it so?
#' @param type Its vertex attribute of that name, or NULL.
#' @noRd
settle_kind <- function(draft, directed, type, how) {
  refuse_unused(how, "merge_names")
  if (isTRUE(how$directed) && !directed) {
    draft <- note(
      both_ways(draft), "Each edge is read as an arc in both directions"
    )
  } else if (directed && (isFALSE(how$directed) || isTRUE(how$two_mode))) {
    draft <- note(draft, "Directions are dropped, and each arc is an edge")
  }
  directed <- c(how$directed, directed && !isTRUE(how$two_mode))[1]
  draft$kind <- kinds[1 + directed]
  if (isFALSE(how$two_mode)) {
    return(without_modes(draft, type))
  }
  settle_modes(draft, directed, type, how)
}

settle_modes <- function(draft, directed, type, how) {
  modes <- modes_of(type, draft$edges)
  if (is.null(modes) && isTRUE(how$two_mode)) {
    modes <- draft$vertex_attributes$type <- two_colours(draft, how)
  }
  if (is.null(modes) && is.logical(type) && draft$n > 1) {
    draft <- ignoring_modes(draft, "edges do not follow it")
  } else if (!is.null(modes) && !directed) {
    draft <- with_modes(draft, modes)
  } else if (length(unique(modes[draft$edges[, 1]])) > 1) {
    # Arcs that all run one way keep to their modes by their degrees alone.
    draft$sides <- modes
  }
  draft
}

without_modes <- function(draft, type) {
  if (is.logical(type) || !is.null(modes_of(type, draft$edges))) {
    draft$vertex_attributes$type <- NULL
    draft <- note(draft, "The vertex attribute \"type\" is dropped")
  }
  draft
}

#' The only modes that a graph's edges allow
#' @noRd
two_colours <- function(draft, how) {
  if (any(draft$edges[, 1] %in% draft$edges[, 2])) {
    graph <- igraph::make_graph(c(t(draft$edges)), n = draft$n)
    found <- igraph::bipartite_mapping(graph)
    if (found$res && igraph::is_connected(graph)) {
      return(unname(found$type))
    }
    abort_reading(
      how, "graph", "has no `type`, and its edges give no one way to split ",
      "its vertices into two modes.",
      fixes = list("To read it as one mode" = list(two_mode = FALSE))
    )
  }
  seq_len(draft$n) %in% draft$edges[, 2]
}

simplest <- function(values) {
  values[lengths(values) == 0] <- NA
  if (all(lengths(values) == 1)) unlist(values) else values
}

check_statnet <- function(x, how) {
  check_installed("network", "to read a network object")
  if (network::is.hyper(x)) {
    abort("graph", how$subject, " is a hypergraph. Give a graph of pairs.")
  }
  unobserved <- network::network.naedgecount(x)
  if (unobserved > 0) {
    abort_reading(
      how, "graph", "has ", counted(unobserved, "edge"), " marked as missing.",
      fixes = list("If they are absent, to delete them" = paste0(
        "(function(x) network::delete.edges(x, which(vapply(x$mel, ",
        "function(edge) isTRUE(edge$atl$na), NA))))(%1$s)"
      ))
    )
  }
}

read_statnet <- function(x, how) {
  check_statnet(x, how)
  gather <- function(fields, get) {
    lapply(stats::setNames(nm = setdiff(fields, "na")), get)
  }
  attributes <- gather(network::list.vertex.attributes(x), function(field) {
    simplest(network::get.vertex.attribute(x, field, unlist = FALSE))
  })
  attributes$name <- attributes[["name"]] %||%
    given_labels(attributes[["vertex.names"]], how)
  attributes$vertex.names <- NULL
  edges <- Filter(Negate(is.null), x$mel)
  own <- c("n", "mnext", "directed", "hyper", "loops", "multiple", "bipartite")
  draft <- list(
    format = "a network object",
    n = as.integer(network::network.size(x)),
    edges = edge_matrix(c(
      vapply(edges, `[[`, 0, "outl"), vapply(edges, `[[`, 0, "inl")
    )),
    vertex_attributes = attributes,
    graph_attributes = gather(
      setdiff(network::list.network.attributes(x), own),
      function(field) network::get.network.attribute(x, field)
    ),
    edge_attributes = gather(network::list.edge.attributes(x), function(field) {
      simplest(lapply(edges, function(edge) edge$atl[[field]]))
    })
  )
  rows <- if (network::is.bipartite(x)) {
    network::get.network.attribute(x, "bipartite")
  }
  settle_numbered(draft, network::is.directed(x), rows, how)
}

#' `settle_kind()`, where the first `rows` vertices are one mode
#' @param rows Number, or NULL for one mode.
#' @noRd
settle_numbered <- function(draft, directed, rows, how) {
  if (!is.null(rows)) {
    # Any attribute of that name moves aside.
    attributes <- as.list(draft$vertex_attributes)
    attributes$former_type <- attributes[["type"]]
    attributes$type <- seq_len(draft$n) > rows
    draft$vertex_attributes <- attributes
  }
  settle_kind(draft, directed, draft$vertex_attributes[["type"]], how)
}

#' Names, with numbers for any that are missing; NULL if all are just numbers
#' @noRd
given_labels <- function(labels, how) {
  numbers <- seq_along(labels)
  if (!all(is.na(labels) | as.character(labels) == numbers)) {
    known <- !is.na(labels)
    replace(as.character(numbers), known, label_text(labels[known], how))
  }
}
