# The formats that are written. Each is a row here, a writer, and its losses.

#' @param name String, for messages.
#' @param write A function of the vertices from `new_writer()`, edges, a list
#'   of their attributes, and a path.
#' @param losses A function of a draft: phrases for what would not come back.
#' @param quote A function that readies the names, or NULL, for the file.
#' @param bad_characters,bad_words A pattern that no name may match, and its
#'   description.
#' @noRd
new_written <- function(name, extensions, write, losses, quote = identity,
                        has_names = TRUE,
                        bad_characters = "[\\x01-\\x1f]",
                        bad_words = "control characters or outer spaces") {
  as.list(environment())
}

written_formats <- function() {
  edge_list <- function(extension, sep) {
    write <- function(...) write_edge_list(..., sep = sep)
    new_written(
      "an edge list", extension, write, edge_list_losses, guard_formulas
    )
  }
  list(
    csv = edge_list(".csv", ","),
    tsv = edge_list(".tsv", "\t"),
    txt = edge_list(".txt", " "),
    graphml = new_written("GraphML", ".graphml", write_graphml, graphml_losses),
    pajek = new_written(
      "Pajek's format", c(".net", ".paj"), write_pajek, pajek_losses,
      bad_characters = "[\\x01-\\x1f\"]",
      bad_words = "quotes, control characters or outer spaces"
    ),
    mtx = new_written(
      "Matrix Market", ".mtx", write_market, market_losses, has_names = FALSE
    )
  )
}

write_columns <- function(columns, path, sep = " ", ...) {
  data.table::fwrite(
    Filter(Negate(is.null), columns), path,
    sep = sep, eol = "\n", dec = ".", compress = "none", logical01 = FALSE,
    scipen = 15, nThread = 1, showProgress = FALSE, ...
  )
}

append_rows <- function(columns, path, quote = FALSE) {
  write_columns(
    columns, path, append = TRUE, col.names = FALSE, quote = quote, na = "NA"
  )
}

weights_among <- function(attributes) {
  if (is.numeric(attributes[["weight"]])) as.double(attributes[["weight"]])
}

#' Edges of two modes go from row to column, and others from the lower number
#' @noRd
oriented <- function(vertices, edges) {
  flip <- switch(vertices$kind,
    directed = logical(nrow(edges)),
    undirected = edges[, 1] > edges[, 2],
    vertices$type[edges[, 1]]
  )
  edges[flip, ] <- edges[flip, 2:1]
  edges
}

attribute_losses <- function(draft) {
  kept <- c("name", if (draft$kind == "two-mode") "type")
  lost <- c(
    setdiff(names(draft$vertex_attributes), kept),
    setdiff(
      names(draft$edge_attributes),
      if (!is.null(weights_among(draft$edge_attributes))) "weight"
    ),
    intersect(names(draft$graph_attributes), "unobserved")
  )
  if (length(lost) > 0) {
    paste0("Attributes are left out (", format_some(lost), "). Try .graphml")
  }
}

guard_formulas <- function(labels) {
  formulas <- grep("^[=+@-]", labels, value = TRUE)
  if (length(formulas) > 0) {
    message(new_condition("message", "formula", paste0(
      "A spreadsheet would run ", counted(length(formulas), "name"), " as a ",
      "formula: ", format_some(shorten(formulas)), ". Each is written with ' ",
      "before it, which read_network() takes off.\n"
    ), list(names = formulas)))
  }
  if (!is.null(labels)) sub("^(?=['=+@-])", "'", labels, perl = TRUE)
}

write_edge_list <- function(vertices, edges, attributes, path, sep) {
  edges <- oriented(vertices, edges)
  apart <- function() !any(tabulate(edges[, 1], vertices$n)[edges[, 2]] > 0)
  # With no name in both columns, it would be read as two modes.
  if (vertices$kind == "undirected" && apart()) {
    single <- unique(edges)
    first <- single[duplicated(single[, 1]) | duplicated(single[, 2]), ]
    flip <- edges[, 1] %in% first[1] &
      edges[, 2] %in% first[length(first) / 2 + 1]
    edges[flip, ] <- edges[flip, 2:1]
  }
  declared <- vertices$kind == "undirected" && apart()
  labels <- vertices$labels %||% seq_len(vertices$n)
  if (declared) {
    # Below a comment, a second name that starts like one would raise a doubt.
    flip <- grepl("^[#%]", labels[edges[, 2]])
    edges[flip, ] <- edges[flip, 2:1]
    append_rows(list("# Undirected graph"), path)
  }
  lone <- which(tabulate(edges, vertices$n) == 0)
  is_column <- (vertices$type %||% logical(vertices$n))[lone]
  weights <- weights_among(attributes)
  columns <- list(
    labels[c(edges[, 1], replace(lone, is_column, NA))],
    labels[c(edges[, 2], replace(lone, !is_column, NA))],
    weight = if (!is.null(weights)) c(weights, numeric(length(lone))),
    isolated = if (length(lone) > 0) {
      rep(c(FALSE, TRUE), c(nrow(edges), length(lone)))
    }
  )
  names(columns)[1:2] <- switch(vertices$kind,
    undirected = c("from", "to"), directed = c("tail", "head"),
    c("row", "column")
  )
  # Spaces cannot mark an empty field; and without the byte order mark,
  # spreadsheets misread UTF-8.
  write_columns(
    columns, path, sep,
    append = declared, col.names = TRUE, quote = is.character(labels),
    na = if (sep == " ") "\"\"" else "",
    bom = any(grepl("[^ -~]", vertices$labels, useBytes = TRUE, perl = TRUE))
  )
}

edge_list_losses <- function(draft) {
  weights <- weights_among(draft$edge_attributes)
  c(
    attribute_losses(draft),
    if (any(weights == 0, na.rm = TRUE)) {
      "Some weights are 0. Read it with `zeros = TRUE`, so that they are edges"
    }
  )
}

is_plain_vector <- function(x) {
  is.character(x) || is.numeric(x) || is.logical(x) || is.factor(x)
}

#' Those that GraphML can hold, as it wants them
#' @param count Number: the length that each must have.
#' @noRd
plain_attributes <- function(attributes, count) {
  plain <- Filter(
    function(x) is_plain_vector(x) && length(x) == count, as.list(attributes)
  )
  lapply(plain, function(x) {
    if (is.numeric(x) || is.logical(x)) x else enc2utf8(as.character(x))
  })
}

write_graphml <- function(vertices, edges, attributes, path) {
  own <- plain_attributes(vertices$vertex_attributes, vertices$n)
  own$name <- vertices$labels %||% as.character(seq_len(vertices$n))
  graph <- build_igraph(
    edges,
    list(
      n = vertices$n, kind = vertices$kind, vertex_attributes = own,
      graph_attributes = plain_attributes(vertices$graph_attributes, 1)
    ),
    plain_attributes(attributes, nrow(edges))
  )
  igraph::write_graph(graph, path, format = "graphml")
}

graphml_losses <- function(draft) {
  left_out <- function(attributes, count) {
    setdiff(names(attributes), names(plain_attributes(attributes, count)))
  }
  lost <- c(
    left_out(draft$vertex_attributes, draft$n),
    left_out(draft$edge_attributes, nrow(draft$edges)),
    left_out(draft$graph_attributes, 1)
  )
  if (length(lost) > 0) {
    paste0(
      "Attributes that are not plain numbers or text are left out (",
      format_some(lost), ")"
    )
  }
}

write_pajek <- function(vertices, edges, attributes, path) {
  # The rows of two modes come first.
  sorted <- order(vertices$type %||% logical(vertices$n))
  labels <- vertices$labels %||% as.character(seq_len(vertices$n))
  edges <- oriented(vertices, edges)
  edges[] <- order(sorted)[edges]
  rows <- if (vertices$kind == "two-mode") sum(!vertices$type)
  append_rows(list("*Vertices", vertices$n, rows), path)
  append_rows(list(seq_along(sorted), labels[sorted]), path, quote = TRUE)
  section <- if (vertices$kind == "directed") "*Arcs" else "*Edges"
  append_rows(list(section), path)
  append_rows(list(edges[, 1], edges[, 2], weights_among(attributes)), path)
}

pajek_losses <- function(draft) {
  c(
    attribute_losses(draft),
    if (draft$kind == "directed" && nrow(draft$edges) == 0) {
      "It has no arcs. Read it with `directed = TRUE`"
    }
  )
}

write_market <- function(vertices, edges, attributes, path) {
  edges <- oriented(vertices, edges)
  size <- c(vertices$n, vertices$n)
  if (vertices$kind == "two-mode") {
    type <- vertices$type
    edges[] <- ifelse(type, cumsum(type), cumsum(!type))[edges]
    size <- c(sum(!type), sum(type))
  }
  symmetric <- vertices$kind == "undirected"
  weights <- weights_among(attributes)
  append_rows(list(
    "%%MatrixMarket", "matrix", "coordinate",
    if (is.null(weights)) "pattern" else "real",
    if (symmetric) "symmetric" else "general"
  ), path)
  append_rows(list(size[1], size[2], nrow(edges)), path)
  # A symmetric matrix lists its lower triangle.
  append_rows(
    list(edges[, 1 + symmetric], edges[, 2 - symmetric], weights), path
  )
}

market_losses <- function(draft) {
  weights <- weights_among(draft$edge_attributes)
  labels <- draft$vertex_attributes[["name"]]
  edges <- oriented(draft, draft$edges)
  c(
    attribute_losses(draft),
    if (!isTRUE(all(labels == seq_along(labels)))) "The names are left out",
    if (draft$kind == "two-mode" && 2 * sum(draft$type) == draft$n) {
      "Its matrix is square. Read it with `two_mode = TRUE`"
    },
    if (draft$kind == "directed" &&
      (is_mirrored(draft) || any(edges[, 1] == edges[, 2]))) {
      "Its matrix is symmetric or has loops. Read it with `directed = TRUE`"
    },
    if (anyDuplicated(edges[, 1] * as.double(draft$n) + edges[, 2])) {
      "A matrix has one cell for the edges between two vertices"
    },
    if (length(weights) > 0 && all(weights %in% 1)) {
      "Weights that are all 1 are read as none"
    },
    if (any(weights %in% c(0, NA, NaN, Inf, -Inf))) {
      "Weights that are 0, missing or infinite are no edges in a matrix"
    }
  )
}
