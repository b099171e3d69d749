# A draft is what a reader fills in. new_network() makes a network of it.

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
      advise_on_many(x) %||%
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

#' Record a warning
#' @param kind String: its class.
#' @param ... Character pieces, which any call that follows them ends.
#' @param fix Named list: the arguments of that call. Questions offer it too.
#' @noRd
doubt <- function(x, kind, ..., fix = NULL, how = NULL) {
  code <- if (!is.null(fix)) paste0(" ", reading_code(how, fix), ".")
  x$doubts <- c(x$doubts, stats::setNames(paste0(..., code), kind))
  x$choices[[kind]] <- fix
  x
}

#' Tell the user of something left out: in the message, or else in a warning
#' @param kind String: the warning's class.
#' @param text,otherwise As for `note()`.
#' @noRd
left_out <- function(x, kind, text, otherwise, how) {
  hint <- if (nzchar(otherwise)) paste0(" (else read_network(", otherwise, "))")
  if (!how$stated) x <- doubt(x, kind, text, hint, ".")
  note(x, text, otherwise = otherwise)
}

#' Add the reverse of some arcs
#' @param which Logical by arc, or TRUE for all.
#' @noRd
both_ways <- function(draft, which = TRUE) {
  again <- which(which & draft$edges[, 1] != draft$edges[, 2])
  draft$edges <- rbind(draft$edges, draft$edges[again, 2:1])
  draft$edge_attributes <- lapply(
    draft$edge_attributes, function(values) c(values, values[again])
  )
  draft
}

# Its loops, repeats and components, as the core counts them.
census_of <- function(draft, kind = draft$kind, ...) {
  n <- max(draft$n, 1)
  call_core("census", edges = draft$edges, n = n, kind = kind, ...)
}

edge_matrix <- function(ends) {
  ends <- as.integer(ends)
  dim(ends) <- c(length(ends) / 2, 2)
  ends
}

#' Make a draft two-mode
#' @param type Logical by vertex: is it a column?
#' @noRd
with_modes <- function(draft, type) {
  backward <- type[draft$edges[, 1]]
  draft$edges[backward, ] <- draft$edges[backward, 2:1]
  draft$kind <- "two-mode"
  draft$type <- type
  if (is.null(draft$vertex_attributes[["type"]])) {
    draft$vertex_attributes$type <- type
  }
  draft
}

ignoring_modes <- function(draft, why) {
  draft$kind <- sub("two-mode", "undirected", draft$kind)
  draft$type <- draft$sides <- NULL
  doubt(
    draft, "bipartite", "The bipartite `type` is ignored, as ", why, ": new ",
    "edges may join two vertices of one type. Remove it first to avoid this ",
    "warning."
  )
}

kinds <- c("undirected", "directed", "two-mode")
