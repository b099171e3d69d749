abort_degrees <- function(name, ..., position = NULL) {
  abort("degrees", "`", name, "` ", ..., data = list(position = position))
}

#' Is this input a graph, rather than one column of degrees?
#' @noRd
is_graph_input <- function(x) {
  inherits(x, c("igraph", "network")) ||
    (length(dim(x)) == 2 && ncol(x) != 1)
}

#' For a three-way array or a list of graphs, where to take it; otherwise NULL
#' @noRd
advise_on_many <- function(x) {
  listed <- is.list(x) && !is.object(x) && length(x) > 0
  if (length(dim(x)) == 3 || (listed && is_graph_input(x[[1]]))) {
    " To test each of many networks, use test_each()."
  }
}

#' "position 3", with the vertex's name if it has one
#' @noRd
describe_position <- function(position, labels) {
  paste0(
    "position ", format_count(position),
    if (!is.null(labels)) paste0(" (\"", labels[position], "\")")
  )
}

check_degree_type <- function(values, name) {
  if (is.factor(values)) {
    abort_degrees(
      name, "is a factor, whose codes are not its values. ",
      "Convert it with as.numeric(as.character(x))."
    )
  }
  if (is.character(values) || inherits(values, "integer64")) {
    abort_degrees(
      name, "is ", if (is.character(values)) "text" else "a 64-bit integer",
      ". Convert it with as.numeric(x)."
    )
  }
  if (!is.numeric(values) || length(dim(values)) > 1) {
    abort_degrees(
      name, "must be a numeric vector or a graph, not ",
      describe_value(values), ".", advise_on_many(values)
    )
  }
  if (length(values) == 0) {
    abort_degrees(name, "is empty. Give the degree of at least one vertex.")
  }
}

check_degree_values <- function(values, labels, name) {
  refuse <- function(bad, problem, fix) {
    at <- which(bad)
    if (length(at) > 0) abort_degrees(
      name, "has ", problem, " (", describe_value(values[at[1]]), ") at ",
      describe_position(at[1], labels),
      if (length(at) > 1) paste(", and", format_count(length(at) - 1), "more"),
      ". ", fix,
      position = at[1]
    )
  }
  if (anyNA(values)) {
    refuse(is.na(values), "a missing value", "Fill it in, or drop the vertex.")
  }
  # Nearly all input passes here, in a fraction of the time.
  if (min(values) >= 0 && max(values) <= .Machine$integer.max) {
    counts <- as.integer(values)
    if (is.integer(values) || all(counts == values)) {
      return(counts)
    }
  }
  refuse(is.infinite(values), "an infinite value", "Degrees are counts.")
  off <- abs(values - round(values)) > sqrt(.Machine$double.eps)
  refuse(off, "a fraction", "Degrees are counts; round() them if you must.")
  values <- round(values)
  refuse(values < 0, "a negative value", "Degrees are counts, from 0.")
  if (max(values) <= .Machine$integer.max) as.integer(values) else values
}

#' @return A list: checked `values`, and their `labels` or NULL.
#' @noRd
degree_vector <- function(x, name) {
  labels <- names(x)
  if (length(dim(x)) == 2 && ncol(x) == 1) {
    labels <- if (!is.data.frame(x) || .row_names_info(x) > 0) rownames(x)
    x <- if (is.data.frame(x)) x[[1]] else x[, 1]
  }
  check_degree_type(x, name)
  values <- check_degree_values(as.vector(x), labels, name)
  list(values = values, labels = labels)
}

#' The one conversion for degrees
#' @param x Anything that a user may pass as degrees.
#' @param name String: the argument's name.
#' @param symbol The caller's expression for `x`, for a suggested fix.
#' @param one_mode As for `as_network()`.
#' @return List from `new_network()`, without `edges`. `degrees` is
#'   double only if one is too large for an integer, and so for any graph.
#' @noRd
as_degrees <- function(x, name = "degrees", symbol = NULL, one_mode = FALSE) {
  if (is_graph_input(x)) {
    check_not_degree_table(x, name)
    return(as_network(x, name, symbol, FALSE, one_mode = one_mode, bare = TRUE))
  }
  if (one_mode || !inherits(x, "degnull_degrees")) {
    column <- degree_vector(x, name)
    x <- list(
      kind = "undirected", degrees = column$values, labels = column$labels
    )
  }
  attributes <- c(
    if (!is.null(x$labels)) list(name = x$labels),
    if (!is.null(x$type)) list(type = x$type)
  )
  new_network(
    list(kind = x$kind, type = x$type, vertex_attributes = attributes),
    x$degrees
  )
}

# Names beside numbers would be read as edges from the names to the numbers.
check_not_degree_table <- function(x, name) {
  paired <- is.data.frame(x) && ncol(x) == 2 && is.numeric(x[[2]])
  if (paired && !is.numeric(x[[1]]) && !anyDuplicated(x[[1]])) {
    abort(
      "ambiguous", "`", name, "` could be vertices with their degrees, or ",
      "an edge list. For degrees, pass setNames(x[[2]], x[[1]]); for edges, ",
      "pass read_network(x)."
    )
  }
}
