#' What should the random networks keep?
#'
#' @description
#' A test compares your network with random ones, the *nulls*. By default each
#' vertex keeps its number of partners, and a network in one piece stays in one
#' piece. But perhaps your result is only due to habitats, to distance or to
#' unequal sampling. To rule such a cause out, make the nulls keep it too.
#' `null_model()` says what they keep. Pass it as `model` to any test, or to
#' [sample_null()].
#'
#' ```
#' null_model(connected = FALSE, weights = "shuffle")
#' #> Null model: simple graphs with the same degrees, and the same
#' #> weights in random order, not necessarily connected.
#' ```
#'
#' The print says the model in words. If your network still differs from such
#' nulls, then the things listed are not enough to explain it.
#' `vignette("choosing")` leads from a question to a model.
#'
#' @details
#' Nulls are always of your network's kind. If it is directed, each vertex keeps
#' its numbers of arcs in and out. If it has two modes, such as sites and
#' species, each vertex stays on its side. No null has a loop or a repeated
#' edge.
#'
#' Choose what to keep without looking at the edges. The p-values are then
#' exact, under every model but `weights = "strength"`. `vignette("uniformity")`
#' says what is proved.
#'
#' In particular, do not keep communities that were found in the same network.
#' They fit it better than they fit any null, so a test finds effects that are
#' not there. An igraph communities or membership object gives a warning, and
#' `exact = FALSE` in the result. The same labels in a plain vector are just as
#' wrong, but cannot be recognised.
#'
#' @section Groups:
#' The nulls keep the number of edges within each group, and between each pair
#' of groups. `groups` can be:
#' * A vector or factor with a value for each vertex. If it has names, they are
#'   matched to the vertex names.
#' * The name of a vertex attribute, or an igraph communities object.
#' * `"degree"`, to group the vertices by their degree (in and out, if
#'   directed). This keeps the *joint degrees*: how often vertices of any two
#'   degrees are joined. So it keeps the assortativity too.
#' * A vector as long as one side of a two-mode network, such as the habitat of
#'   each site. These are *strata*: a species then moves only among the sites of
#'   one habitat. If the two sides are equally long, say which you mean, as in
#'   `list(rows = habitat)`.
#'
#' @section Weights:
#' The weights are the edge attribute `weight`, or the values of a matrix.
#' * `"drop"` ignores them, in your network and in the nulls. A warning says so,
#'   unless you write `weights = "drop"` yourself.
#' * `"shuffle"` deals them out at random to the edges of each null, signs
#'   included.
#' * `"strength"` deals them out so that each vertex's *strength*, the sum of
#'   its weights, stays close to yours (in and out, if directed). This is a
#'   search, by simulated annealing, so the p-values are approximate.
#'   `vignette("uniformity")` has their measured rate of false alarms. A result
#'   gives the correlation of the nulls' strengths with yours, and warns if it
#'   is below 0.95.
#' * `"counts"` is for whole numbers of events, such as visits to flowers. The
#'   events are paired afresh at random, though never a vertex with itself. Each
#'   vertex keeps its total exactly, but **not its degree**. Such nulls usually
#'   have many more links than your network, and a result gives both numbers.
#'   Without weights, each edge or repeat of an edge is one event. Only strata
#'   can be added to this model. A table's probability is proportional to
#'   1 / prod(w!), which for two modes is as in [r2dtable()].
#'
#' @section Distance:
#' The edges are sorted by length into *bins*, and the nulls keep the number in
#' each bin. Weights stay within their bins. `distance` can be:
#' * A table of coordinates, with a row for each vertex.
#' * The names of the vertex attributes that hold the coordinates.
#' * A [dist()] or a matrix of distances. For two modes, the distances from the
#'   rows to the columns will do.
#'
#' Row names are matched to the vertex names.
#'
#' A single number as `bins`, up to 250, makes that many equal bins, from the
#' least distance between two vertices to the greatest. Or give rising break
#' points. They are read as by `cut(include.lowest = TRUE)`, with one more bin
#' beyond each end. Breaks at quantiles of the edge lengths suit large networks.
#' They do look at the edges, so the p-values are then not strictly exact.
#'
#' Some edges can seldom move without changing the bins, so these nulls can stay
#' slightly too close to the network. P-values are not affected. A test may warn
#' of it, but a draw cannot. Before you report a null mean or a z-score, check
#' that it holds with `swaps_per_edge = 100`.
#'
#' @param connected Must each null be in one piece? If you leave this out, a
#'   test uses the setting of its own default `model`. That is `NA` in
#'   [null_test()], for example, and `FALSE` in [nestedness_test()].
#' * `TRUE`: yes, ignoring any directions.
#' * `FALSE`: no. This is the null that most other tools draw.
#' * `NA`: yes if your network is in one piece, or if you give only degrees. But
#'   no with `weights = "counts"`, or if `degrees` is not `"all"`.
#' * `"components"`: the nulls have the same pieces as your network, ignoring
#'   directions. Any groups are then kept within each piece.
#' * `"strong"`: every vertex can reach every other along the arcs.
#' @param groups `NULL`, or the group of each vertex; see Groups.
#' @param mutual Logical: in a directed network, should each vertex keep its
#'   number of ties that run both ways?
#' @param weights String: `"drop"`, `"shuffle"`, `"strength"` or `"counts"`; see
#'   Weights.
#' @param signs Logical: should each vertex keep its numbers of positive and of
#'   negative edges? Weights are then dealt out within each sign, or become 1
#'   and -1 if they are dropped. A weight of 0 is no tie. This cannot be
#'   combined with `mutual`.
#' @param distance `NULL`, or where the vertices lie; see Distance.
#' @param bins A whole number of bins of length, or break points; see Distance.
#' @param fixed `NULL`, or pairs that must stay as they are, such as links that
#'   are impossible or were not observed. Give a logical matrix shaped like the
#'   network's, or a two-column table of vertex names or numbers. A fixed edge
#'   keeps its weight. Pairs marked by `read_network(missing = "fixed")` are
#'   always added. With `mutual`, a pair is fixed in both directions.
#' @param degrees String: whose degrees are kept.
#' * `"all"`: those of every vertex.
#' * `"rows"` or `"columns"`, for two modes: those of that side, and nothing
#'   else. These are vegan's `"r0"` and `"c0"`.
#' * `"out"` or `"in"`: the same for a directed network.
#' * `"none"`: only the number of edges is kept. This is the random graph
#'   G(n, m), which papers often print as a baseline. It can be combined with
#'   `connected`, `groups` and `weights = "shuffle"`. [rich_club()] refuses it,
#'   because its nulls have other hubs.
#' @param longlat Logical: are the coordinates longitude and then latitude, in
#'   degrees? Distances are then in kilometres, on a sphere of radius 6,371.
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
