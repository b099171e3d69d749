#' How do I give the degrees of a directed or a two-mode network?
#'
#' One number for each vertex describes only an undirected network. In a
#' directed one, each vertex has a number of arcs out and a number in. A
#' two-mode network, such as sites by species, has row totals and column totals.
#' These functions put the two vectors together. Pass the result wherever
#' degrees are asked for, as in [sample_null()] or [check_degrees()].
#'
#' @param out_degrees,in_degrees Numeric vectors of whole numbers, with an
#'   element for each vertex. If both have names, they are matched by name.
#' @param rows,columns Numeric vectors of whole numbers: the degrees in each
#'   mode, as `rowSums()` and `colSums()` give them for a matrix of 0 and 1.
#'   The rows become the first vertices, with `type` `FALSE`.
#' @inheritParams check_degrees
#' @return A list of class `degnull_degrees`.
#' @export
#' @examples
#' set.seed(1)
#' arcs <- directed_degrees(c(a = 2, b = 1, c = 1, d = 1), c(1, 1, 1, 2))
#' check_degrees(arcs)
#' sample_null(arcs, null_model(connected = "strong"), output = "matrix")
#'
#' sample_null(two_mode_degrees(c(3, 2, 1), c(2, 2, 1, 1)), output = "matrix")
directed_degrees <- function(out_degrees, in_degrees, ...) {
  check_call(...)
  sent <- degree_vector(out_degrees, "out_degrees")
  received <- degree_vector(in_degrees, "in_degrees")
  if (length(sent$values) != length(received$values)) {
    abort_degrees(
      "in_degrees", "has ", counted(length(received$values), "value"),
      " and `out_degrees` has ", format_count(length(sent$values)),
      ". Give both for every vertex, with 0 where it has none."
    )
  }
  labels <- sent$labels %||% received$labels
  if (!identical(labels, received$labels %||% labels)) {
    at <- match(labels, received$labels)
    if (anyNA(at) || anyDuplicated(at)) {
      abort_degrees(
        "in_degrees", "and `out_degrees` name different vertices. Name them ",
        "alike or, if they are in one order, drop the names with unname()."
      )
    }
    received$values <- received$values[at]
  }
  new_degrees("directed", cbind(sent$values, received$values), labels)
}

#' @rdname directed_degrees
#' @export
two_mode_degrees <- function(rows, columns, ...) {
  check_call(...)
  sides <- list(degree_vector(rows, "rows"), degree_vector(columns, "columns"))
  type <- rep(c(FALSE, TRUE), lengths(lapply(sides, `[[`, "values")))
  total <- c(sides[[1]]$values, sides[[2]]$values)
  labels <- if (!is.null(c(sides[[1]]$labels, sides[[2]]$labels))) {
    c(
      sides[[1]]$labels %||% paste0("row_", seq_len(sum(!type))),
      sides[[2]]$labels %||% paste0("column_", seq_len(sum(type)))
    )
  }
  new_degrees("two-mode", cbind(total * !type, total * type), labels, type)
}

new_degrees <- function(kind, degrees, labels, type = NULL) {
  new_result(
    list(kind = kind, degrees = degrees, labels = labels, type = type),
    "degnull_degrees"
  )
}

#' @export
print.degnull_degrees <- function(x, ...) {
  directed <- x$kind == "directed"
  cat(if (directed) "Directed" else "Two-mode", "degrees\n")
  sides <- list(out = x$degrees[, 1], `in` = x$degrees[, 2])
  if (!directed) {
    sides <- list(rows = sides$out[!x$type], columns = sides$`in`[x$type])
  }
  print_fields(vapply(sides, format_some, "", 15))
  invisible(x)
}
