# The weights of a network, as its model reads them.

weightings <- c("drop", "shuffle", "strength", "counts")

weights_constraint <- list(
  fields = list(weights = "drop", weights_given = FALSE),
  check = function(model, named) {
    list(
      weights = check_choice(model$weights, "weights", weightings),
      weights_given = TRUE
    )
  },
  of_graph = "weights",
  only_with = list(counts = "groups"),
  because = paste(
    "pairs events at random, so it is possible only with `connected = FALSE`,",
    "and with strata in `groups`"
  ),
  words = function(model, kind) {
    same <- "and the same weights"
    switch(model$weights,
      shuffle = c(after = paste(same, "in random order")),
      strength = c(after = paste(same, "placed to match the strengths")),
      counts = c(degrees = "total count at each vertex (and any degrees)")
    )
  },
  # Without weights each edge is one event, and no event is no edge.
  ties = function(draft, model) {
    if (model$weights != "counts") {
      return(draft)
    }
    draft$edge_attributes$weight <-
      draft$edge_attributes[["weight"]] %||% rep(1, nrow(draft$edges))
    keep_edges(draft, !draft$edge_attributes$weight %in% 0)
  },
  fit = function(model, network) {
    weights <- network$weights
    if (model$weights == "counts") {
      refuse_weights_where(
        network, weights < 1 | weights != round(weights) | weights >= 1e15,
        "Counts are whole numbers of events, from 0 to 10^15. Use `weights = ",
        "\"shuffle\"` or \"strength\" for other weights."
      )
    }
    list(core = list(
      weighting = model$weights,
      strengths = if (model$weights == "strength") strengths_of(network, model)
    ))
  }
)

#' The weights that the observed graph and its nulls carry, or NULL
#' @noRd
carried_weights <- function(model, network) {
  if (model$weights != "drop") {
    finite_weights(network)
  } else if (model$signs) {
    sign(finite_weights(network))
  }
}

finite_weights <- function(network) {
  if (is.null(network$weights) && network$m > 0) {
    abort(
      c("weights", "graph"), "Weights are asked for, but the network has ",
      "none. They are the edge attribute `weight`, the values of a matrix, or ",
      "the column that read_network(columns = ) names third."
    )
  }
  refuse_weights_where(
    network, !is.finite(network$weights),
    "Give each edge a finite weight, or delete that edge."
  )
  as.double(network$weights)
}

#' @param bad Logical by edge.
#' @param ... Character pieces of the fix.
#' @noRd
refuse_weights_where <- function(network, bad, ...) {
  if (!any(bad)) {
    return()
  }
  weight <- network$weights[which.max(bad)]
  ends <- network$edges[which.max(bad), ]
  type <- network$type
  cell <- if (is.null(type)) {
    ends
  } else {
    c(cumsum(!type)[ends[1]], cumsum(type)[ends[2]])
  }
  abort(
    c("weights", "graph"), "The weight of the edge between ",
    describe_pair(network, ends), " is ",
    if (is.na(weight)) {
      "missing or not a number"
    } else if (is.infinite(weight)) {
      "infinite"
    } else {
      format(weight, digits = 15)
    },
    " (row ", cell[1], ", column ", cell[2], "). ", ...,
    data = list(position = unname(cell))
  )
}

#' @return By vertex; for arcs, those sent and then those received. With signs,
#'   all that for the positive weights and then for the negative.
#' @noRd
strengths_of <- function(network, model) {
  heads <- if (network$kind == "undirected") 0 else network$n
  size <- network$n + heads
  signs <- model$signs
  slots <- c(network$edges[, 1], network$edges[, 2] + heads) +
    size * (signs & network$weights < 0)
  sums <- rowsum(rep(as.double(network$weights), 2), slots)
  if (!all(is.finite(sums))) {
    abort(
      c("weights", "graph"), "The weights of one vertex sum to more than a ",
      "number can hold. Divide all the weights by a constant."
    )
  }
  replace(numeric(size * (1 + signs)), sort(unique(slots)), sums)
}

#' How well the chains matched the strengths
#' @param records Matrix from `run_batch()`.
#' @return A list of a result's fields, empty unless the model keeps strengths.
#' @noRd
strength_matches <- function(model, records) {
  fields <- c("strength_correlation", "negative_strength_correlation")
  kept <- (model$weights == "strength") * (1 + model$signs)
  if (kept > 0) {
    sapply(fields[seq_len(kept)], \(x) mean(records[, x]), simplify = FALSE)
  }
}

#' @param x A list with the fields of `strength_matches()`.
#' @noRd
describe_matches <- function(x) {
  negative <- x$negative_strength_correlation
  paste0(
    format_correlation(x$strength_correlation),
    if (!is.null(negative)) {
      paste0(" for positive, ", format_correlation(negative), " for negative")
    }
  )
}
