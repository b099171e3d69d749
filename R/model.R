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
#' * `NA`: `TRUE` for a connected graph and for bare degrees, otherwise `FALSE`.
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
#'
#' set.seed(1)
#' karate <- igraph::make_graph("Zachary")
#' # The side that each member took when the club split, as Zachary recorded it.
#' officer <- 1:34 %in% c(10, 15, 16, 19, 21, 23:34)
#' null_test(karate, "mean_distance", model = null_model(groups = officer))
null_model <- function(connected = NA, groups = NULL, mutual = FALSE,
                       weights = "drop", ...) {
  check_call(...)
  if (!is.logical(connected) || length(connected) != 1) {
    check_choice(connected, "connected", cohesions[3:4], "TRUE, FALSE, NA or ")
  }
  structure(
    list(
      connected = as.vector(connected), groups = check_groups(groups),
      mutual = check_flag(mutual, "mutual"),
      weights = check_choice(weights, "weights", weightings),
      groups_found = is_found(groups)
    ),
    class = "degnull_model"
  )
}

# In the order of the enums in src/base/model.h, from 0.
kinds <- c("undirected", "directed", "two-mode")
cohesions <- c("FALSE", "TRUE", "strong", "components")
weightings <- c("drop", "shuffle", "strength")

kind_code <- function(network) match(network$kind, kinds) - 1L

cohesion_code <- function(connected) match(connected, cohesions) - 1L

abort_groups <- function(...) {
  abort(
    c("groups", "argument"), "`groups` ", ...,
    data = list(argument = "groups")
  )
}

is_found <- function(groups) inherits(groups, c("communities", "membership"))

check_groups <- function(groups) {
  if (inherits(groups, "communities")) {
    groups <- unclass(igraph::membership(groups))
  }
  if (is.null(groups)) {
    return(NULL)
  }
  if (!is.atomic(groups) || length(groups) == 0 || length(dim(groups)) > 1) {
    abort_groups(
      "must be a vector with a value for each vertex, a communities object ",
      "or the name of a vertex attribute, not ", describe_value(groups), "."
    )
  }
  if (anyNA(groups)) {
    abort_groups(
      "has a missing value at ",
      describe_position(which(is.na(groups))[1], names(groups)),
      ". Give those vertices a group of their own."
    )
  }
  groups
}

join_words <- function(words) {
  last <- length(words)
  if (last < 2) words else paste(toString(words[-last]), "and", words[last])
}

#' "connected nulls with the same degrees", and so on
#' @param model A `degnull_model`.
#' @param kind String, or NULL if there is no network yet.
#' @param noun String: what to call the nulls.
#' @noRd
describe_nulls <- function(model, kind = NULL, noun = "nulls") {
  directed <- identical(kind, "directed")
  connected <- as.character(model$connected)
  kept <- c(
    switch(c(kind, "undirected")[1],
      undirected = "degrees", directed = "in- and out-degrees",
      "degrees in each mode"
    ),
    if (connected %in% "components") "components",
    if (model$mutual) "reciprocated arcs at each vertex",
    if (identical(model$groups, "degree")) {
      "joint degrees"
    } else if (!is.null(model$groups)) {
      "numbers of edges within and between groups"
    }
  )
  paste0(
    switch(connected,
      `TRUE` = if (directed) "weakly connected " else "connected ",
      strong = "strongly connected "
    ),
    noun, " with the same ", join_words(kept),
    switch(model$weights,
      shuffle = ", and the same weights in random order",
      strength = ", and the same weights placed to match the strengths"
    ),
    switch(connected,
      `FALSE` = ", not necessarily connected",
      `NA` = ", connected if the network is"
    )
  )
}

#' @export
print.degnull_model <- function(x, ...) {
  print_note("Null model: ", describe_nulls(x, noun = "simple graphs"), ".")
  invisible(x)
}
