#' What the nulls keep, beyond the degrees
#'
#' Every null is a simple graph of the network's own kind with its degrees: in-
#' and out-degrees if it is directed, and each vertex's side if it has two
#' modes. A model adds to that. Pass it as `model` to [sample_null()] or to any
#' study; `vignette("choosing")` goes from a question to a model.
#'
#' Every model but `weights = "strength"` gives exact p-values, if what it keeps
#' was chosen without looking at the edges. Communities found in the same graph
#' were not: they fit it better than they fit any null, so tests find effects
#' that are not there. A communities or membership object therefore gives
#' `exact = FALSE` and a warning. A plain vector is taken on trust, and the same
#' holds for it. `vignette("uniformity")` says what is proved of the draws.
#'
#' @param connected What holds the nulls together. If you leave it out, each
#'   study makes the choice of its own default `model`: `FALSE` in
#'   [nestedness_test()], for example, and `NA` in [null_test()].
#' * `NA`: `TRUE` for a connected graph and for bare degrees; otherwise, and
#'   with counts or any `degrees` but `"all"`, `FALSE`.
#' * `TRUE`: they are connected; weakly, if directed.
#' * `FALSE`: they may have any components. This is the classical null.
#' * `"components"`: they have the graph's own (weak) components, each on the
#'   same vertices. Groups are then kept within each component.
#' * `"strong"`: they are strongly connected.
#' @param groups `NULL`, or the groups within and between which the numbers of
#'   edges are kept: a vector or factor with a value for each vertex, an igraph
#'   communities object, or the name of a vertex attribute. A named vector is
#'   matched to the vertex names. `"degree"` groups the vertices by degree (in
#'   and out, if directed), which keeps the joint degrees and the assortativity.
#'   A vector as long as one side of a two-mode network gives **strata**:
#'   entries then move only among the rows (or columns) of one stratum. If the
#'   sides are equally long, say which, as in `list(rows = site)`.
#' @param mutual Logical: keep each vertex's number of reciprocated arcs?
#' @param weights String: what becomes of the edge attribute `weight`.
#' * `"drop"`: neither the nulls nor the observed graph have weights.
#' * `"shuffle"`: each null has the observed weights, signs included, in a
#'   uniformly random order.
#' * `"strength"`: each null has the observed weights, placed by simulated
#'   annealing so that every vertex's strength (in and out, if directed) is
#'   close to its own. These nulls are not uniform, so p-values are approximate;
#'   `vignette("uniformity")` has their measured rate of false alarms.
#'   Results give the correlation of strengths reached, with a warning below
#'   0.95.
#' * `"counts"`: the weights are whole numbers of events, which are paired at
#'   random, with no loops. Each vertex's total is kept exactly, and **the
#'   degrees are not**. A table's probability is proportional to 1 / prod(w!),
#'   which for two modes is the law of [r2dtable()]. Such nulls usually have
#'   many more links than the network, and results give both numbers. Without
#'   weights, each edge or repeat is one event. Only strata can be added.
#' @param signs Logical: keep each vertex's numbers of positive and of negative
#'   edges? Weights are then shuffled or matched within each sign, or become 1
#'   and -1 if they are dropped. A weight of 0 is no tie. Not with `mutual`.
#' @param distance `NULL`, or where the vertices lie, to keep the number of
#'   edges in each bin of length: a [dist()], a matrix of distances (rows by
#'   columns will do for two modes), a table of coordinates with a row for each
#'   vertex, or the names of vertex attributes that hold coordinates. Row names
#'   are matched to the vertex names. Weights stay within their bins.
#' @param bins A whole number, up to 250, of equal bins from the least distance
#'   between two vertices to the greatest. Or rising break points, read as by
#'   `cut(include.lowest = TRUE)`, with one more bin beyond each end. Breaks at
#'   quantiles of the edge lengths suit large networks, but they look at the
#'   edges, so p-values are not strictly exact.
#' @param fixed `NULL`, or pairs that stay as they are, joined or not, and keep
#'   their weights: a logical matrix shaped like the network's, or a two-column
#'   table of vertex names or numbers. Pairs that `read_network(missing =
#'   "fixed")` marked are always added; with `mutual`, in both directions.
#' @param degrees String: `"all"`; or `"rows"` or `"columns"` for two modes, and
#'   `"out"` or `"in"` for arcs, to keep only those degrees and nothing else.
#'   These are vegan's `"r0"` and `"c0"`, and are drawn directly. `"none"` keeps
#'   only the number of edges, with the kind of network. That is G(n, m), the
#'   random graph that papers print beside the degree null. It goes with
#'   `connected`, `groups` and `weights = "shuffle"`. [rich_club()] refuses it,
#'   as its nulls have other clubs.
#' @param longlat Logical: are the coordinates longitude and then latitude, in
#'   degrees? Distances are then kilometres on a sphere of radius 6,371.
#' @inheritParams check_degrees
#' @return A list of class `degnull_model` with these fields. It prints what is
#'   kept.
#' @references Milisav, F., Bazinet, V., Betzel, R. F. and Misic, B. (2025). A
#'   simulated annealing algorithm for randomizing weighted networks. *Nature
#'   Computational Science*, 5, 48–64. \doi{10.1038/s43588-024-00735-z}
#' @export
#' @examples
#' null_model()
#' null_model(connected = FALSE, groups = "degree", weights = "shuffle")
#' null_model(signs = TRUE, distance = c("x", "y"), bins = 5)
#'
#' set.seed(1)
#' karate <- igraph::make_graph("Zachary")
#' # The side that each member took when the club split, as Zachary recorded it.
#' officer <- 1:34 %in% c(10, 15, 16, 19, 21, 23:34)
#' null_test(karate, "mean_distance", model = null_model(groups = officer))
null_model <- function(connected = NA, groups = NULL, mutual = FALSE,
                       weights = "drop", signs = FALSE, distance = NULL,
                       bins = 10, fixed = NULL, degrees = "all",
                       longlat = FALSE, ...) {
  check_call(...)
  new_model(mget(as.character(names(match.call())[-1]), environment()))
}

#' What a null can keep: a row for each, named after its argument
#'
#' A row needs `fields`, `check`, `words` and `fit`. It is in force when its
#' argument is neither its default nor FALSE. An entry marked * may be a named
#' list, by the argument's value.
#' * `fields`: named list, of its fields of a model and their defaults.
#' * `check(model, named)`: those fields, checked. `named` are the arguments
#'   that the user gave.
#' * `kind`*: string, the only kind of network that it applies to.
#' * `of_graph`*: string, what it reads that degrees do not give.
#' * `excludes`*, `only_with`*: names of rows; `because`* says why.
#' * `words(model, kind)`: strings, named by their places in `describe_nulls()`.
#' * `ties(draft, model)`: the draft, with only what counts as a tie.
#' * `fit(model, network)`: a list. `core` has its fields of ffi_model() in C,
#'   and `decided` any fields of the model that the network settles. `rules` is
#'   TRUE if it rules some swaps out, and `trades` if trades can keep it.
#' @noRd
constraints <- list(
  connected = connected_constraint,
  mutual = mutual_constraint,
  signs = signs_constraint,
  groups = groups_constraint,
  distance = distance_constraint,
  weights = weights_constraint,
  fixed = fixed_constraint,
  degrees = degrees_constraint
)

model_defaults <- do.call(c, unname(lapply(constraints, `[[`, "fields")))

#' @param given Named list: arguments of `null_model()`.
#' @noRd
new_model <- function(given) {
  model <- replace(model_defaults, names(given), given)
  for (row in constraints) {
    if (any(names(row$fields) %in% names(given))) {
      fields <- row$check(model, names(given))
      model[names(fields)] <- fields
    }
  }
  check_combination(model)
  new_result(model, "degnull_model")
}

as_model <- function(model) {
  if (!inherits(model, "degnull_model")) {
    abort_argument("model", "a result of null_model()", model)
  }
  upgraded(model)
}

abort_model <- function(..., also = NULL) {
  abort(c("model", also, "argument"), ..., data = list(argument = "model"))
}

#' The names of the rows that are in force
#' @noRd
in_force <- function(model) {
  found <- character()
  for (name in names(constraints)) {
    value <- model[[name]]
    if (!identical(value, model_defaults[[name]]) && !isFALSE(value)) {
      found <- c(found, name)
    }
  }
  found
}

#' One entry of a row, for the value that its argument has
#' @noRd
entry_of <- function(name, model, entry) {
  x <- constraints[[name]][[entry]]
  if (is.list(x)) x[[as.character(model[[name]])]] else x
}

as_typed <- function(name, model) {
  value <- model[[name]]
  short <- is.atomic(value) && length(value) == 1
  paste0("`", name, if (short) paste(" =", deparse1(value)), "`")
}

keeps_degrees <- function(model) {
  model$weights != "counts" && model$degrees == "all"
}

#' Refuse what no chain draws
#' @noRd
check_combination <- function(model) {
  asked <- in_force(model)
  for (name in rev(asked)) {
    allowed <- entry_of(name, model, "only_with") %||% asked
    unfit <- asked[
      !asked %in% c(name, allowed) |
        asked %in% entry_of(name, model, "excludes")
    ]
    if (length(unfit) > 0) {
      abort_model(
        as_typed(name, model), " ", entry_of(name, model, "because"),
        ". Leave out ", join_words(paste0("`", unfit, "`")), "."
      )
    }
  }
}

#' "connected nulls with the same degrees", and so on
#' @param model A `degnull_model`.
#' @param kind String, or NULL if there is no network yet.
#' @param noun String: what to call the nulls.
#' @noRd
describe_nulls <- function(model, kind = NULL, noun = "nulls") {
  words <- unlist(lapply(unname(constraints), function(row) {
    row$words(model, kind)
  }))
  at <- function(place) unname(words[names(words) == place])
  degrees <- paste(c(at("which"), at("degrees")[1]), collapse = " ")
  kept <- join_words(c(degrees, at("kept")))
  main <- paste(c(at("before"), noun, "with the same", kept), collapse = " ")
  toString(c(main, at("after"), at("last")))
}

#' @export
print.degnull_model <- function(x, ...) {
  print_note(
    "Null model: ", describe_nulls(upgraded(x), noun = "simple graphs"), "."
  )
  invisible(x)
}
