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
#' @param connected What holds the nulls together:
#' * `NA`: `TRUE` for a connected graph and for bare degrees; otherwise, and
#'   with counts or one side's `degrees`, `FALSE`.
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
#'   "fixed")` marked are always added.
#' @param degrees String: `"all"`; or `"rows"` or `"columns"` for two modes, and
#'   `"out"` or `"in"` for arcs, to keep only those degrees and nothing else.
#'   These are vegan's `"r0"` and `"c0"`, and are drawn directly.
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
  if (!is.logical(connected) || length(connected) != 1) {
    check_choice(connected, "connected", cohesions[3:4], "TRUE, FALSE, NA or ")
  }
  model <- plain_model
  model["connected"] <- as.vector(connected)
  # The defaults need no checks, which would show in a small draw.
  if (nargs() > !missing(connected)) {
    model[-1] <- list(
      check_groups(groups, strata = TRUE), check_flag(mutual, "mutual"),
      check_choice(weights, "weights", weightings), is_found(groups),
      check_flag(signs, "signs"), !missing(signs), check_distance(distance),
      check_bins(bins), check_fixed(fixed),
      check_choice(degrees, "degrees", names(margins)),
      check_flag(longlat, "longlat")
    )
    check_combination(model, !missing(bins))
  }
  model
}

plain_model <- structure(
  list(
    connected = NA, groups = NULL, mutual = FALSE, weights = "drop",
    groups_found = FALSE, signs = FALSE, signs_given = FALSE, distance = NULL,
    bins = 10, fixed = NULL, degrees = "all", longlat = FALSE
  ),
  class = "degnull_model"
)

#' What the functions without a `model` keep: connectivity, and any sides
#' @noRd
connected_model <- replace(plain_model, "connected", TRUE)
connected_core_model <- list(
  cohesion = 1L, mutual = FALSE, weighting = 0L, signs = FALSE, margin = 0L
)

#' Give a model that was saved without some fields their defaults
#' @noRd
complete_model <- function(model) {
  if (is.null(model$longlat)) {
    model <- replace(plain_model, names(model), unclass(model))
  }
  model
}

# In the order of the enums in src/base/model.h, from 0.
kinds <- c("undirected", "directed", "two-mode")
cohesions <- c("FALSE", "TRUE", "strong", "components")
weightings <- c("drop", "shuffle", "strength", "counts")
margins <- c(all = 0L, out = 1L, rows = 1L, `in` = 2L, columns = 2L)

kind_code <- function(network) match(network$kind, kinds) - 1L

cohesion_code <- function(connected) match(connected, cohesions) - 1L

keeps_degrees <- function(model) {
  model$weights != "counts" && model$degrees == "all"
}

#' Refuse what no chain draws
#' @param has_bins Logical: did the user give `bins`?
#' @noRd
check_combination <- function(model, has_bins = FALSE) {
  if (is.null(model$distance) && (has_bins || model$longlat)) {
    abort_model("`bins` and `longlat` need a `distance`. Give one as well.")
  }
  if (model$signs && model$mutual) {
    abort_model(
      "`signs` and `mutual` cannot both be kept, as the arcs of a mutual pair ",
      "may differ in sign. Leave one out."
    )
  }
  margin <- model$degrees != "all"
  added <- c(
    connected = !model$connected %in% c(NA, FALSE), mutual = model$mutual,
    signs = model$signs, distance = !is.null(model$distance),
    fixed = !is.null(model$fixed), groups = margin & !is.null(model$groups),
    weights = margin & model$weights != "drop"
  )
  if (!keeps_degrees(model) && any(added)) {
    abort_model(
      if (margin) {
        paste0(
          "`degrees = \"", model$degrees, "\"` is possible only with ",
          "`connected = FALSE` and nothing else kept; every other choice ",
          "goes with `degrees = \"all\"`"
        )
      } else {
        paste(
          "`weights = \"counts\"` pairs events at random, so it is possible",
          "only with `connected = FALSE`, and with strata in `groups`"
        )
      },
      ". Leave out ", join_words(paste0("`", names(which(added)), "`")), "."
    )
  }
}
