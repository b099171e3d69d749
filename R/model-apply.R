abort_model <- function(...) {
  abort(c("model", "argument"), ..., data = list(argument = "model"))
}

#' Read the input of a study, and fit its model to it
#' @param x A graph or, with `degrees`, also degrees.
#' @param name,symbol As for `as_network()`.
#' @param model As the user gave it.
#' @param degrees Logical: may `x` be degrees?
#' @return The network, with `model` (its NA decided) and `core_model`.
#' @noRd
as_modelled <- function(x, name, symbol, model, degrees = FALSE) {
  if (!inherits(model, "degnull_model")) {
    abort_argument("model", "a result of null_model()", model)
  }
  if (!degrees || is_graph_input(x)) {
    if (degrees) {
      check_not_degree_table(x, name)
    }
    network <- as_network(x, name, symbol, model$connected, simplify = TRUE)
    return(with_model(network, model))
  }
  network <- with_model(as_degrees(x, name), model)
  require_realizable(network, network$model$connected)
}

check_model_fits <- function(model, network) {
  of_arcs <- c(
    if (model$mutual) "`mutual = TRUE`",
    if (identical(model$connected, "strong")) "`connected = \"strong\"`"
  )
  if (length(of_arcs) > 0 && network$kind != "directed") {
    abort_model(
      "The `model` has ", join_words(of_arcs), ", which is for directed ",
      "networks, and this one is ", network$kind, ". Leave that out."
    )
  }
  of_graphs <- c(
    if (identical(model$connected, "components")) "components",
    if (!is.null(model$groups)) "edges between groups",
    if (model$mutual) "reciprocated arcs",
    if (model$weights != "drop") "weights"
  )
  if (length(of_graphs) > 0 && is.null(network[["edges"]])) {
    abort_model(
      "The `model` keeps the ", join_words(of_graphs), " of a graph, which ",
      "degrees do not give. Pass the graph."
    )
  }
}

with_model <- function(network, model) {
  check_model_fits(model, network)
  whole <- !isTRUE(network$components > 1)
  if (is.na(model$connected)) {
    model$connected <- whole
  }
  one_part <- whole && identical(model$connected, "components")
  groups <- model$groups
  if (!is.null(groups) && !identical(groups, "degree")) {
    groups <- vertex_groups(groups, network)
    model$groups_found <- isTRUE(model$groups_found) || is_found(groups)
  }
  group <- group_codes(groups, network)
  network$model <- model
  network$core_model <- list(
    cohesion = cohesion_code(if (one_part) TRUE else model$connected),
    group = group, groups = max(group, 0) + 1, mutual = model$mutual,
    weighting = match(model$weights, weightings) - 1L
  )
  if (model$weights == "drop") drop_weights(network) else keep_weights(network)
}

#' What the functions without a `model` keep: connectivity, and any sides
#' @noRd
connected_model <- structure(
  list(connected = TRUE, groups = NULL, mutual = FALSE, weights = "drop"),
  class = "degnull_model"
)

is_constrained <- function(job) job$model$mutual || !is.null(job$model$group)

#' @return Integers from 0, by vertex; NULL if no groups are kept.
#' @noRd
group_codes <- function(groups, network) {
  keys <- c(
    if (identical(groups, "degree")) {
      asplit(as.matrix(network$degrees), 2)
    } else if (!is.null(groups)) {
      list(unclass(groups))
    },
    # Arcs that run both ways between two modes keep to them as to groups.
    if (!is.null(network$sides)) list(network$sides)
  )
  if (length(keys) > 0) {
    codes <- lapply(keys, function(key) match(key, unique(key)))
    key <- Reduce(
      function(x, y) edge_keys(cbind(match(x, x), y), network$n), codes
    )
    match(key, unique(key)) - 1L
  }
}

vertex_groups <- function(groups, network) {
  attributes <- network$vertex_attributes
  if (is.character(groups) && length(groups) == 1 && network$n > 1) {
    if (is.null(attributes[[groups]])) {
      choices <- c("degree", names(attributes))
      abort_groups(
        "is \"", groups, "\", which is no vertex attribute. The choices are ",
        format_some(dQuote(choices, FALSE)), ".", suggest(groups, choices)
      )
    }
    return(check_groups(attributes[[groups]]))
  }
  if (length(groups) != network$n) {
    abort_groups(
      "has ", counted(length(groups), "value"), " for ",
      counted(network$n, "vertex", "vertices"), ". Give one for each."
    )
  }
  align_groups(groups, attributes[["name"]])
}

align_groups <- function(groups, labels) {
  if (is.null(names(groups)) || is.null(labels) ||
    identical(names(groups), as.character(labels))) {
    return(groups)
  }
  at <- match(labels, names(groups))
  if (anyNA(at) || anyDuplicated(at)) {
    abort_groups(
      "has names, but none of its own for the vertex \"",
      labels[is.na(at) | duplicated(at)][1], "\". Correct them or, if the ",
      "values are in the order of the vertices, drop them with unname()."
    )
  }
  groups[at]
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
  if (!all(is.finite(weights))) {
    at <- which(!is.finite(weights))[1]
    ends <- network$edges[at, ]
    labels <- network$vertex_attributes[["name"]]
    abort(
      c("weights", "graph"), "The weight of the edge between ",
      join_words(if (is.null(labels)) ends else labels[ends]), " is ",
      if (is.na(weights[at])) "missing or not a number" else "infinite",
      ". Give each edge a finite weight, or delete that edge."
    )
  }
  network$weights <- as.double(weights)
  network$edge_attributes <- setdiff(network$edge_attributes, "weight")
  network
}

#' @return By vertex; for arcs, those sent and then those received.
#' @noRd
strengths_of <- function(network) {
  heads <- if (network$kind == "undirected") 0 else network$n
  slots <- c(network$edges[, 1], network$edges[, 2] + heads)
  sums <- rowsum(rep(network$weights, 2), slots)
  if (!all(is.finite(sums))) {
    abort(
      c("weights", "graph"), "The weights of one vertex sum to more than a ",
      "number can hold. Divide all the weights by a constant."
    )
  }
  replace(numeric(network$n + heads), sort(unique(slots)), sums)
}
