#' Read the input of a study, and fit its model to it
#' @param x A graph or, with `degrees`, also degrees.
#' @param name,symbol As for `as_network()`.
#' @param model As the user gave it.
#' @param degrees Logical: may `x` be degrees?
#' @param for_arcs The model to fit instead if `x` is directed, or NULL.
#' @param usual The study's default model: that in the caller's signature.
#' @return List from `fit_model()`.
#' @noRd
as_fit <- function(x, name, symbol, model, degrees = FALSE, for_arcs = NULL,
                   usual = default_model(sys.function(sys.parent()))) {
  model <- with_usual_connected(as_model(model), usual)
  if (degrees && !is_graph_input(x)) {
    fit <- fit_model(model, as_degrees(x, name))
    require_realizable(fit$network, fit$model$connected)
    return(fit)
  }
  if (degrees) {
    check_not_degree_table(x, name)
  }
  network <- as_network(
    x, name, symbol, model$connected,
    simplify = TRUE, ties = function(draft) {
      for (row in constraints[in_force(model)]) {
        draft <- if (is.null(row$ties)) draft else row$ties(draft, model)
      }
      draft
    }
  )
  directed <- network$kind == "directed"
  fit_model(if (directed) for_arcs %||% model else model, network)
}

default_model <- function(study) {
  eval(Find(is.call, formals(study)["model"], nomatch = quote(null_model())))
}

#' Resolve what a model keeps against a network
#' @return A list, into which nothing assigns: the `network`; the `weights` that
#'   graphs carry, or NULL; the `model`, with nothing left to decide; `core`, as
#'   C reads it; whether it is `ruled` by more than the degrees give; and if so,
#'   whether it is `tradable`. Where nothing is drawn, the first two will do.
#' @noRd
fit_model <- function(model, network) {
  check_model_fits(model, network)
  weights <- carried_weights(model, network)
  core <- list()
  tradable <- logical()
  for (row in constraints) {
    part <- row$fit(model, network)
    if (!is.null(part$decided)) {
      model[names(part$decided)] <- part$decided
    }
    core <- c(core, part$core)
    tradable <- c(tradable, if (!is.null(part$rules)) isTRUE(part$trades))
  }
  list(
    network = network, weights = weights, model = model, core = core,
    ruled = length(tradable) > 0 && keeps_degrees(model),
    tradable = all(tradable)
  )
}

check_model_fits <- function(model, network) {
  asked <- in_force(model)
  needed <- lapply(asked, entry_of, model, "kind")
  kinds <- unlist(needed)
  for (kind in kinds[kinds != network$kind]) {
    unfit <- vapply(asked[needed %in% kind], as_typed, "", model)
    abort_model(
      "The `model` has ", join_words(unfit), ", which is for ", kind,
      " networks, and this one is ", network$kind, ". Leave that out."
    )
  }
  of_graph <- unlist(lapply(asked, entry_of, model, "of_graph"))
  if (length(of_graph) > 0 && is.null(network$edges)) {
    abort_model(
      "The `model` keeps the ", join_words(of_graph),
      " of a graph, which degrees do not give. Pass the graph."
    )
  }
}
