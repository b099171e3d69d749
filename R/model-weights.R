# The weights of a network, as its model reads them.

with_weights <- function(network) {
  model <- network$model
  if (model$weights == "drop" && !model$signs) {
    return(drop_weights(network))
  }
  named <- network$edge_attributes
  network <- keep_weights(network)
  weights <- network$weights
  if (model$weights == "counts") {
    refuse_weights_where(
      network, weights < 0 | weights != round(weights) | weights >= 1e15,
      "Counts are whole numbers of events, from 0 to 10^15. Use `weights = ",
      "\"shuffle\"` or \"strength\" for other weights."
    )
    network$edges <- network$edges[weights > 0, , drop = FALSE]
    network$weights <- weights[weights > 0]
    network <- with_degrees(network)
  } else if (model$signs) {
    refuse_weights_where(
      network, weights == 0,
      "Its repeats cancel, which leaves no sign. Keep one of them."
    )
    if (model$weights == "drop" && any(abs(weights) != 1)) {
      network$weights <- sign(weights)
      network$edge_attributes <- named
    }
  }
  network$negative <- any(weights < 0)
  network
}

drop_weights <- function(network) {
  network$negative <- is.numeric(network$weights) &&
    any(network$weights < 0, na.rm = TRUE)
  network$weights <- NULL
  network
}

keep_weights <- function(network) {
  weights <- network$weights
  if (is.null(weights) && network$m > 0) {
    abort(
      c("weights", "graph"), "Weights are asked for, but the network has ",
      "none. They are the edge attribute `weight`, the values of a matrix, or ",
      "the column that read_network(columns = ) names third."
    )
  }
  refuse_weights_where(
    network, !is.finite(weights),
    "Give each edge a finite weight, or delete that edge."
  )
  network$weights <- as.double(weights)
  network$edge_attributes <- setdiff(network$edge_attributes, "weight")
  network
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
strengths_of <- function(network) {
  heads <- if (network$kind == "undirected") 0 else network$n
  size <- network$n + heads
  signs <- network$model$signs
  slots <- c(network$edges[, 1], network$edges[, 2] + heads) +
    size * (signs & network$weights < 0)
  sums <- rowsum(rep(network$weights, 2), slots)
  if (!all(is.finite(sums))) {
    abort(
      c("weights", "graph"), "The weights of one vertex sum to more than a ",
      "number can hold. Divide all the weights by a constant."
    )
  }
  replace(numeric(size * (1 + signs)), sort(unique(slots)), sums)
}

#' How well the chains matched the strengths
#' @param own Matrix from `run_batch()`.
#' @return A list of a result's fields, empty unless the model keeps strengths.
#' @noRd
strength_fits <- function(network, own) {
  if (network$model$weights != "strength") {
    return(list())
  }
  fits <- list(strength_correlation = mean(own[, "fit"]))
  if (network$model$signs) {
    fits$negative_strength_correlation <- mean(own[, "negative_fit"])
  }
  fits
}

#' @param x A list with the fields of `strength_fits()`.
#' @noRd
describe_fits <- function(x) {
  negative <- x$negative_strength_correlation
  paste0(
    format_correlation(x$strength_correlation),
    if (!is.null(negative)) {
      paste0(" for positive, ", format_correlation(negative), " for negative")
    }
  )
}
