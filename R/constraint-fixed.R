# Pairs that a model leaves as they are.

fixed_constraint <- list(
  fields = list(fixed = NULL),
  check = function(model, named) list(fixed = check_fixed(model$fixed)),
  of_graph = "fixed pairs",
  words = function(model, kind) {
    c(after = "with the fixed pairs left as they are")[!is.null(model$fixed)]
  },
  fit = function(model, network) {
    unobserved <- unobserved_pairs(network)
    fixed <- model$fixed %||% unobserved
    if (!is.null(fixed)) {
      list(
        decided = list(fixed = fixed), rules = TRUE,
        core = list(fixed = core_fixed(model, unobserved, network))
      )
    }
  }
)

abort_fixed <- function(...) refuser("fixed")(...)

check_fixed <- function(fixed) {
  if (!is.null(fixed) && length(dim(fixed)) != 2) {
    abort_fixed(
      "must be a logical matrix or a two-column table of vertices, not ",
      describe_value(fixed), "."
    )
  }
  fixed
}

#' The pairs that `read_network(missing = "fixed")` left on a graph
#' @return A table of two columns, or NULL.
#' @noRd
unobserved_pairs <- function(network) {
  pairs <- network$graph_attributes[["unobserved"]]
  if (inherits(pairs, "degnull_unobserved")) {
    pairs <- unclass(pairs)
    # Vertices may have been deleted since.
    known <- matrix(pairs %in% network$vertex_attributes[["name"]], ncol = 2)
    if (!any(known) && is.null(network$vertex_attributes[["name"]])) {
      abort_fixed(
        "pairs were marked by name, and the graph has lost its names. Read it ",
        "again, or delete its graph attribute `unobserved`."
      )
    }
    if (any(known[, 1] & known[, 2])) {
      pairs[known[, 1] & known[, 2], , drop = FALSE]
    }
  }
}

#' @return Integer matrix of two columns.
#' @noRd
fixed_ends <- function(fixed, network) {
  sides <- matrix_sides(fixed, network)
  is_mask <- if (is.data.frame(fixed)) {
    all(vapply(fixed, is.logical, NA))
  } else {
    is.logical(fixed) || inherits(fixed, c("lMatrix", "nMatrix"))
  }
  if (!is_mask && ncol(fixed) == 2) {
    return(find_cells(fixed, network, abort_fixed))
  }
  if (!is_mask || is.null(sides)) {
    abort_fixed(
      "is ", paste(dim(fixed), collapse = " by "),
      if (!is_mask) " and not logical", ". Give a logical matrix of ",
      describe_shape(network), ", such as `x == 1`, or a table of two columns."
    )
  }
  mask_ends(fixed, network, sides)
}

mask_ends <- function(mask, network, sides) {
  sparse <- inherits(mask, "Matrix")
  locate <- if (sparse) Matrix::which else which
  if (!sparse) {
    mask <- as.matrix(mask)
  }
  if (anyNA(mask)) {
    at <- locate(is.na(mask), arr.ind = TRUE)[1, ]
    abort_fixed(
      "has a missing value in row ", at[1], ", column ", at[2],
      ". Make it TRUE or FALSE.",
      position = unname(at)
    )
  }
  at <- locate(align_matrix(mask, network, sides, abort_fixed), arr.ind = TRUE)
  cbind(which(sides[[1]])[at[, 1]], which(sides[[2]])[at[, 2]])
}

#' @param unobserved Table from `unobserved_pairs()`, or NULL.
#' @noRd
core_fixed <- function(model, unobserved, network) {
  if (!keeps_degrees(model)) {
    abort_model(
      "The `model` cannot leave the graph's unobserved pairs fixed. Keep all ",
      "degrees, or read the network with `missing = \"absent\"`."
    )
  }
  # Whether an arc is returned is not known if the way back is unobserved.
  back <- if (model$mutual) unobserved[, 2:1, drop = FALSE]
  tables <- Filter(Negate(is.null), list(model$fixed, unobserved, back))
  ends <- do.call(rbind, lapply(tables, fixed_ends, network))
  ends <- ends[ends[, 1] != ends[, 2], , drop = FALSE]
  if (network$kind != "directed") {
    ends <- rbind(ends, ends[, 2:1])
  } else if (model$mutual) {
    n <- network$n
    keys <- edge_keys(ends, n)
    lone <- which(!edge_keys(ends[, 2:1, drop = FALSE], n) %in% keys)
    if (length(lone) > 0) {
      abort_fixed(
        "has the pair ", describe_pair(network, ends[lone[1], ]), " in one ",
        "direction only, and `mutual` moves both together. Fix both."
      )
    }
  }
  core_lists(ends[, 1], ends[, 2], network$n)
}
