#' Vertex labels as UTF-8 text
#' @param labels Atomic vector or factor.
#' @param name String: the argument's name.
#' @noRd
label_text <- function(labels, name) {
  if (is.double(labels) && !is.object(labels) && all(labels == round(labels))) {
    # as.character() would write 100000 as "1e+05".
    return(sprintf("%.0f", labels + 0))
  }
  text <- as.character(labels)
  invalid <- !validEnc(text) | Encoding(text) == "bytes"
  if (any(invalid)) {
    abort(
      "graph", "`", name, "` has a label that is not valid text, at position ",
      which(invalid)[1], ". Declare its encoding when you read it, as in ",
      "read.csv(file, fileEncoding = \"latin1\"), or convert it with iconv()."
    )
  }
  # In a C locale enc2utf8() would escape the bytes of undeclared UTF-8.
  native <- Encoding(text) == "unknown"
  text[!native] <- enc2utf8(text[!native])
  text
}

check_ends <- function(ends, name) {
  if (!is.numeric(ends) && !is.character(ends) && !is.factor(ends)) {
    abort(
      "graph", "The first two columns of `", name, "` must hold vertex ",
      "numbers or names, not ", class(ends)[1], " values."
    )
  }
  if (is.numeric(ends) && !inherits(ends, "integer64")) {
    ends <- as.vector(ends)
    bad <- !is.finite(ends) | ends != round(ends)
  } else {
    ends <- label_text(ends, name)
    bad <- is.na(ends) | !nzchar(ends)
  }
  if (any(bad)) {
    row <- which(bad)[1]
    abort(
      "graph", "Row ", format_count(row), " of `", name, "` has ",
      describe_value(ends[row]), " where a vertex should be. Vertices are ",
      "whole numbers or names; correct the row or drop it.",
      data = list(position = row)
    )
  }
  ends
}

check_edge_list_shape <- function(x, name) {
  if (ncol(x) < 2 || nrow(x) == 0) {
    abort(
      "graph", "`", name, "` has ", counted(nrow(x), "row"), " and ",
      counted(ncol(x), "column"), ", but an edge list has a row for each ",
      "edge and its ends in the first two columns."
    )
  }
  if (ncol(x) > 2) {
    check_wide_table(x, name)
  }
}

check_wide_table <- function(x, name) {
  if (is_numeric_table(x) && all(as.matrix(x) %in% 0:1)) {
    abort(
      "ambiguous", "`", name, "` holds only 0 and 1 but is not square. ",
      "Two-mode (incidence) matrices are not supported; for an edge list, ",
      "pass x[, 1:2]."
    )
  }
  if (is.matrix(x) && nrow(x) <= 2) {
    abort(
      "ambiguous", "`", name, "` has ", counted(nrow(x), "row"), ". If each ",
      "column is ", if (nrow(x) == 1) "a degree" else "an edge",
      ", pass t(x); if each row is an edge, pass as.data.frame(x)."
    )
  }
}

read_edge_list <- function(x, name) {
  check_edge_list_shape(x, name)
  columns <- lapply(1:2, function(i) {
    check_ends(if (is.data.frame(x)) x[[i]] else x[, i], name)
  })
  if (is.numeric(columns[[1]]) && is.numeric(columns[[2]])) {
    ends <- unlist(columns)
    labels <- sort(unique(ends))
    numbered <- labels[1] == 1 && labels[length(labels)] == length(labels)
    # This package's own edge lists carry their names.
    names <- if (numbered) attr(x, "vertex_names") else label_text(labels, name)
  } else {
    ends <- unlist(lapply(columns, label_text, name))
    labels <- names <- unique(ends)
  }
  extra <- if (is.null(colnames(x))) {
    paste("column", seq_len(ncol(x)))
  } else {
    colnames(x)
  }
  list(
    n = length(labels),
    edges = edge_matrix(match(ends, labels)),
    directed = FALSE,
    vertex_attributes = if (length(names) == length(labels)) list(name = names),
    edge_attributes = extra[-(1:2)],
    to_igraph = "igraph::graph_from_data_frame(%1$s, directed = FALSE)"
  )
}
