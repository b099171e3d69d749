#' How to read an input, with what its errors need to suggest a fix
#' @param name String: the argument's name.
#' @param symbol The caller's expression for it.
#' @param given Named list: those arguments of `read_network()` that were set.
#' @param stated Logical: will a message tell the user what was decided?
#' @noRd
new_reading <- function(name, symbol = NULL, given = list(), stated = FALSE) {
  c(given, list(
    given = given, symbol = symbol, stated = stated,
    subject = paste0("`", name, "`"),
    variable = if (is.name(symbol)) deparse(symbol, backtick = TRUE) else name
  ))
}

#' The one conversion for graphs
#' @param x Anything that a user may pass as a graph.
#' @param name,symbol As for `new_reading()`.
#' @param connected As in `null_model()`: TRUE and "strong" refuse other graphs.
#' @param simplify Logical: drop loops and merge repeats, rather than refuse?
#' @param one_mode Logical: refuse directions, and ignore modes?
#' @param model A `degnull_model`, which says what the weights mean.
#' @return The list of `read_object()`, with `m`, `degrees` (for arcs a matrix
#'   of those sent and received), `components` and `removed` (counts of loops
#'   and repeats). Its `edges` are sorted, and `edge_attributes` are names.
#' @noRd
as_network <- function(x, name = "graph", symbol = NULL, connected = TRUE,
                       simplify = FALSE, one_mode = FALSE,
                       model = plain_model) {
  how <- new_reading(name, symbol)
  network <- read_object(x, how)
  if (network$n == 0) {
    abort("graph", "`", name, "` has no vertices. Give a graph with some.")
  }
  if (one_mode && network$kind == "two-mode") {
    network <- ignoring_modes(network, "this function is for one mode")
  }
  network <- with_ties(network, model)
  check_size(nrow(network$edges), "edgelist")
  census <- call_core(
    "census",
    edges = network$edges, n = network$n, kind = kind_code(network),
    strong = identical(connected, "strong") && network$kind == "directed"
  )
  check_faults(network, census, how, c(
    directed = one_mode, loops = !simplify, multiple = !simplify,
    disconnected = isTRUE(connected) ||
      identical(connected, "strong") && network$kind == "directed"
  ), identical(connected, "strong"))
  with_degrees(make_simple(network, census))
}

#' Without weights each edge is one event; with signs, a 0 is no tie
#' @noRd
with_ties <- function(network, model) {
  weights <- network$edge_attributes[["weight"]]
  if (model$weights == "counts" && is.null(weights)) {
    network$edge_attributes$weight <- rep(1, nrow(network$edges))
  }
  zero <- if (model$signs && is.numeric(weights)) which(weights == 0)
  if (length(zero) > 0) {
    network <- keep_edges(network, !weights %in% 0)
    network$doubts["zeros"] <- paste0(
      "A weight of 0 has no sign, and is read as no tie: ",
      counted(length(zero), "edge"), " dropped."
    )
  }
  network
}

make_simple <- function(network, census) {
  weights <- network$edge_attributes[["weight"]]
  edges <- census$edges
  if (!is.null(weights)) {
    ends <- network$edges
    if (network$kind == "undirected") {
      ends <- sort_ends(ends)
    }
    weights <- if (is.numeric(weights) || is.logical(weights)) {
      as.double(weights)[order(ends[, 1], ends[, 2], method = "radix")]
    } else {
      rep(NA_real_, nrow(ends))
    }
  }
  if (census$loops + census$repeats > 0) {
    first <- c(TRUE, diff(edges[, 1]) != 0 | diff(edges[, 2]) != 0)
    kept <- (edges[, 1] != edges[, 2])[first]
    if (!is.null(weights)) {
      weights <- c(rowsum(weights, cumsum(first), reorder = FALSE))[kept]
    }
    edges <- edges[which(first)[kept], , drop = FALSE]
  }
  network$edges <- edges
  network$weights <- weights
  network$edge_attributes <- names(network$edge_attributes)
  network$components <- census$components
  network$removed <- c(loops = census$loops, repeats = census$repeats)
  network
}

sort_ends <- function(ends) {
  cbind(pmin(ends[, 1], ends[, 2]), pmax(ends[, 1], ends[, 2]))
}

with_degrees <- function(network) {
  edges <- network$edges
  total <- tabulate(edges, network$n)
  network$m <- nrow(edges)
  network$has_isolates <- network$n > 1 && min(total) == 0
  network$degrees <- if (network$kind == "undirected") {
    total
  } else {
    sent <- tabulate(edges[, 1], network$n)
    cbind(sent, total - sent, deparse.level = 0)
  }
  network
}

total_degrees <- function(network) {
  if (is.matrix(network$degrees)) rowSums(network$degrees) else network$degrees
}

#' Read any R object as it is, loops and repeats included
#' @param how List from `new_reading()`.
#' @return A list: `n`; `kind`; `edges` (integer matrix; for two modes, from
#'   rows to columns); `type` (TRUE for columns) or `sides`, if there are modes;
#'   `vertex_attributes`, `graph_attributes` and `edge_attributes` (named lists
#'   or NULL); `format` (string); `notes`, from `note()`; and `doubts`, which
#'   are warnings named by their classes.
#' @noRd
read_object <- function(x, how) {
  if (inherits(x, "igraph")) {
    read_igraph(x, how)
  } else if (inherits(x, "network")) {
    read_statnet(x, how)
  } else if (inherits(x, "Matrix")) {
    read_matrix(x, how)
  } else if (is.matrix(x) || is.data.frame(x)) {
    read_table(as_table(x), how)
  } else {
    abort(
      "graph", how$subject, " must be an igraph or network object, an edge ",
      "list or a matrix, not ", describe_value(x), ".",
      if (is.numeric(x) || inherits(x, "degnull_degrees")) {
        " To start from degrees, use sample_connected() or sample_null()."
      },
      if (is.character(x)) " Read a file first, with read_network()."
    )
  }
}

#' Record something that was decided, for the message of `read_network()`
#' @param x A list that gathers `notes`.
#' @param ... Character pieces of a sentence, without its full stop.
#' @param otherwise String: the argument that decides it otherwise.
#' @noRd
note <- function(x, ..., otherwise = "") {
  x$notes <- c(x$notes, stats::setNames(paste0(...), otherwise))
  x
}

#' Tell the user of something left out: in the message, or else in a warning
#' @param kind String: the warning's class.
#' @param text,otherwise As for `note()`.
#' @noRd
left_out <- function(x, kind, text, otherwise, how) {
  if (!how$stated) {
    x$doubts[kind] <- paste0(
      text,
      if (nzchar(otherwise)) paste0(" (else read_network(", otherwise, "))"),
      "."
    )
  }
  note(x, text, otherwise = otherwise)
}

#' Add the reverse of some arcs
#' @param which Logical by arc, or TRUE for all.
#' @noRd
both_ways <- function(network, which = TRUE) {
  again <- which(which & network$edges[, 1] != network$edges[, 2])
  network$edges <- rbind(network$edges, network$edges[again, 2:1])
  network$edge_attributes <- lapply(
    network$edge_attributes, function(values) c(values, values[again])
  )
  network
}

edge_matrix <- function(ends) {
  ends <- as.integer(ends)
  dim(ends) <- c(length(ends) / 2, 2)
  ends
}

#' Make a network two-mode
#' @param type Logical by vertex: is it a column?
#' @noRd
with_modes <- function(network, type) {
  backward <- type[network$edges[, 1]]
  network$edges[backward, ] <- network$edges[backward, 2:1]
  network$kind <- "two-mode"
  network$type <- type
  if (is.null(network$vertex_attributes[["type"]])) {
    network$vertex_attributes$type <- type
  }
  network
}

ignoring_modes <- function(network, why) {
  network$doubts <- c(network$doubts, bipartite = paste0(
    "The bipartite `type` is ignored, as ", why, ": new edges may join two ",
    "vertices of one type. Remove it first to avoid this warning."
  ))
  network$kind <- sub("two-mode", "undirected", network$kind)
  network$type <- network$sides <- NULL
  network
}
