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
  model <- complete_model(model)
  if (!degrees || is_graph_input(x)) {
    if (degrees) {
      check_not_degree_table(x, name)
    }
    network <- as_network(
      x, name, symbol, model$connected,
      simplify = TRUE, model = model
    )
    network$tabular <- length(dim(x)) == 2
    return(with_model(network, model))
  }
  network <- with_model(as_degrees(x, name), model)
  require_realizable(network, network$model$connected)
}

check_model_fits <- function(model, network) {
  margin <- paste0("`degrees = \"", model$degrees, "\"`")
  refuse_kind(network, "directed", c(
    if (model$mutual) "`mutual = TRUE`",
    if (identical(model$connected, "strong")) "`connected = \"strong\"`",
    if (model$degrees %in% c("out", "in")) margin
  ))
  refuse_kind(network, "two-mode", if (model$degrees %in% mode_names) margin)
  of_graphs <- c(
    components = identical(model$connected, "components"),
    `edges between groups` = !is.null(model$groups),
    `reciprocated arcs` = model$mutual, weights = model$weights != "drop",
    signs = model$signs, `edge lengths` = !is.null(model$distance),
    `fixed pairs` = !is.null(model$fixed), `one side` = model$degrees != "all"
  )
  if (any(of_graphs) && is.null(network[["edges"]])) {
    abort_model(
      "The `model` keeps the ", join_words(names(which(of_graphs))),
      " of a graph, which degrees do not give. Pass the graph."
    )
  }
}

#' @param choices Character vector: what the model has that needs this `kind`.
#' @noRd
refuse_kind <- function(network, kind, choices) {
  if (length(choices) > 0 && network$kind != kind) {
    abort_model(
      "The `model` has ", join_words(choices), ", which is for ", kind,
      " networks, and this one is ", network$kind, ". Leave that out."
    )
  }
}

with_model <- function(network, model) {
  # The paper's own call keeps nothing more, and a small draw feels each check.
  if (is.null(network[["edges"]]) && identical(model, connected_model)) {
    return(c(network, list(model = model, core_model = connected_core_model)))
  }
  check_model_fits(model, network)
  whole <- !isTRUE(network$components > 1)
  if (is.na(model$connected)) {
    model$connected <- whole && keeps_degrees(model)
  }
  one_part <- whole && identical(model$connected, "components")
  network$model <- model
  network <- with_pairs(with_groups(with_weights(network)))
  group <- group_codes(network)
  if (!keeps_degrees(model)) {
    check_free_degrees(network, group)
  }
  network$core_model <- list(
    cohesion = cohesion_code(if (one_part) TRUE else model$connected),
    group = group, groups = max(group, 0) + 1, mutual = model$mutual,
    weighting = match(model$weights, weightings) - 1L, signs = model$signs,
    margin = margins[[model$degrees]], pairs = network$pairs,
    strata = if (has_strata(network)) margins[[names(network$model$groups)]],
    mode = if (model$degrees %in% mode_names) as.integer(network$type)
  )
  network
}

with_pairs <- function(network) {
  fixed <- list(network$model$fixed, unobserved_pairs(network))
  fixed <- fixed[!vapply(fixed, is.null, NA)]
  if (!is.null(network$model$distance)) {
    network$pairs <- core_distances(network)
  }
  if (length(fixed) > 0) {
    network$pairs <- c(
      network$pairs %||% list(bins = 1),
      list(fixed = core_fixed(fixed, network))
    )
    network$model$fixed <- fixed[[1]]
  }
  network
}

#' Counts and one side's degrees go with nothing that a network brings along
#' @noRd
check_free_degrees <- function(network, group) {
  if (!is.null(network$pairs)) {
    abort_model(
      "The `model` cannot leave the graph's unobserved pairs fixed. Keep all ",
      "degrees, or read the network with `missing = \"absent\"`."
    )
  }
  if (!is.null(group) && !is.list(network$model$groups)) {
    abort_model(
      "The `model` does not keep degrees, so it cannot keep ",
      if (is.null(network$sides)) {
        paste(
          "groups. Leave `groups` out, or give strata: a value for each row,",
          "or each column, of a two-mode network."
        )
      } else {
        "arcs in both directions between two modes. Make the graph undirected."
      }
    )
  }
}

#' Does a model of the core keep more of a graph's edges than its degrees give?
#' @noRd
is_constrained <- function(model) {
  model$weighting != 3 &&
    (model$mutual || model$signs ||
      length(model$group) + length(model$pairs) > 0)
}
