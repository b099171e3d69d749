#' Which vertices stand out, given their degrees?
#'
#' @description
#' A vertex with many partners is central for that reason alone. Which vertices
#' are more central, or more specialized, than their degrees explain?
#' `vertex_test()` compares each vertex with itself in the *nulls*: random
#' networks in which every vertex has as many partners as in yours.
#'
#' ```
#' vertex_test(igraph::make_graph("Zachary"), "betweenness")
#' #> Rows that pass (BH p <= 0.05), of 34: 1 above the nulls, 0 below.
#' #>    observed null mean      z      p adjusted p
#' #> 1       231       149   4.79 0.0002     0.0068
#' #> 32       73      21.5   4.32 0.0066      0.112
#' ```
#'
#' Each row is one vertex. Member 1 of this karate club has a betweenness of
#' 231, against about 149 in the nulls. Read the adjusted p, which allows for
#' testing all 34 members. By that measure only member 1 stands out.
#'
#' @section What is compared:
#' | `statistic` | The value for a vertex |
#' |---|---|
#' | `"clustering"` | The share of its partners' pairs that are joined, or 0 |
#' | `"betweenness"` | As [igraph::betweenness()] |
#' | `"pagerank"` | As [igraph::page_rank()] |
#' | `"coreness"` | As [igraph::coreness()] |
#' | `"harmonic"` | As [igraph::harmonic_centrality()] |
#' | `"neighbour_degree"` | Its partners' mean degree, as [igraph::knn()] |
#' | `"degree"`, `"strength"` | For models that leave these free to vary |
#' | `"d_prime"` | A species' specialization d', from 0 to 1 |
#'
#' If the model keeps weights, you can put `weighted_` before `clustering`,
#' `betweenness`, `harmonic`, `neighbour_degree` and `pagerank`. The length of
#' an edge is then 1 / weight.
#'
#' `"d_prime"` needs two modes and a model that keeps weights, usually
#' `null_model(weights = "counts")`. It measures how far a species' use of its
#' partners departs from their shares of all events (Blüthgen et al. 2006). It
#' is scaled between the least and the most that the species' total allows. The
#' least is found exactly, among whole counts if the weights are whole.
#' bipartite's `dfun()` can stop short of it, and then gives a slightly lower
#' value.
#'
#' @inheritParams pair_test
#' @inheritParams null_test
#' @param statistic A name from the table below. Or a function of one graph that
#'   gives a number for each vertex, either named by vertex or in their order.
#' @param side In a two-mode network, `"rows"` or `"columns"` to test that side
#'   alone, or `NULL` for both. A function may then give values for just that
#'   side.
#' @inheritSection pair_test How many nulls
#' @inheritSection sample_ensemble Threads and clusters
#' @return A list of class `degnull_tally`, as from [pair_test()], with a row
#'   for each vertex. `vertex` has their positions in `labels`, and `side` is
#'   there if you gave one.
#' @references Blüthgen, N., Menzel, F. and Blüthgen, N. (2006). Measuring
#'   specialization in species interaction networks. *BMC Ecology*, 6, 9.
#'   \doi{10.1186/1472-6785-6-9}
#' @export
#' @examples
#' set.seed(1)
#' karate <- igraph::make_graph("Zachary")
#' test <- vertex_test(karate, "betweenness", nsim = 1999)
#' test
#' plot(test)
#'
#' visits <- matrix(rpois(30, 4), 5)
#' dimnames(visits) <- list(letters[1:5], month.abb[1:6])
#' visits["a", "Jan"] <- 30
#' counts <- null_model(weights = "counts")
#' vertex_test(visits, "d_prime", 999, model = counts, side = "columns")
vertex_test <- function(graph, statistic, nsim = 9999,
                        alternative = "two.sided", adjust = "BH",
                        swaps_per_edge = 10, threads = 1, future = FALSE,
                        model = null_model(), output = "igraph", ...,
                        thin = NULL, side = NULL) {
  check_call(...)
  named <- is.character(statistic) && length(statistic) == 1
  if (!is.function(statistic) && (!named || is.na(statistic))) {
    abort_argument(
      "statistic", "a function of one graph, or one name such as \"pagerank\"",
      statistic
    )
  }
  design <- new_design(environment())
  fit <- as_fit(graph, "graph", substitute(graph), model)
  network <- fit$network
  among <- vertices_of_side(side, network)
  labels <- distinct_labels(network, among)
  if (!named && !takes_argument(statistic)) {
    statistic <- by_name(statistic, vertex_labels(network), among)
  }
  statistics <- as_statistics(
    statistic, fit,
    scope = "vertex",
    question = list(count = length(among), first = among - 1L)
  )
  study <- begin_test(fit, statistics, design)
  check_vertex_count(length(study$like[[1]]), among, network)
  warn_of_other_names(names(study$like[[1]]), network)
  test <- run_tally(study)
  new_result(
    c(list(vertex = among), test, list(
      labels = labels, degree = total_degrees(network)[among],
      statistic = if (named) unname(statistic) else "statistic"
    ), if (!is.null(side)) list(side = side)),
    c("degnull_vertices", "degnull_tally")
  )
}

check_vertex_count <- function(count, among, network) {
  if (count != length(among)) {
    abort_statistic(
      0L, "gave ", counted(count, "value"), " for ",
      counted(length(among), "vertex", "vertices"),
      ". It must give one for each.",
      if (length(among) == network$n && network$kind == "two-mode") {
        " For the rows or the columns alone, set `side`."
      }
    )
  }
}

vertices_of_side <- function(side, network) {
  if (is.null(side)) {
    return(seq_len(network$n))
  }
  side <- check_choice(side, "side", mode_names, "NULL or ")
  if (network$kind != "two-mode") {
    abort_argument("side", "NULL unless the network has two modes", side)
  }
  which(network$type == (side == "columns"))
}

#' `statistic`, with values that are named by vertex put in the vertices' order
#' @param among Integer vector: the vertices whose values are wanted.
#' @noRd
by_name <- function(statistic, labels, among) {
  force(statistic)
  force(among)
  labels <- as.character(labels)
  function(graph) {
    value <- statistic(graph)
    of_all <- length(value) == length(labels)
    if (!is_statistic_value(value) ||
      !(of_all || length(value) == length(among))) {
      return(value)
    }
    value <- drop(value)
    at <- match(if (of_all) labels else labels[among], names(value))
    value <- if (anyNA(at) || anyDuplicated(at)) value else value[at]
    if (of_all) value[among] else value
  }
}

# Names that repeat are those of something else, such as groups.
warn_of_other_names <- function(given, network) {
  labels <- network$vertex_attributes[["name"]]
  other <- setdiff(given, labels)
  if (!is.null(labels) && length(other) > 0 && !anyDuplicated(given)) {
    warn(
      "names", "`statistic` gave names that no vertex has (",
      format_some(other), "), so its values are taken in the order of the ",
      "vertices. If that is right, drop the names with unname()."
    )
  }
}

#' Which groups are joined more, or less, than their degrees imply?
#'
#' @description
#' Do the members of a group keep to themselves? Are two groups, such as two
#' brain systems, more strongly linked than you would expect? `group_test()`
#' counts the edges within each group and between each pair of groups. It
#' compares the counts with *nulls*: random networks in which every vertex has
#' as many partners as in yours.
#'
#' ```
#' # `side` says whom each member followed when the karate club split
#' group_test(karate, side)
#' #>                      observed null mean     z      p adjusted p
#' #> within instructor          35      20.3  7.96 0.0002     0.0002
#' #> instructor - officer       11      40.3 -7.96 0.0002     0.0002
#' #> within officer             32      17.3  7.96 0.0002     0.0002
#' ```
#'
#' Only 11 friendships cross between the two sides, against about 40 in the
#' nulls. The negative `z` and the small adjusted p say that the sides avoid
#' each other.
#'
#' The groups must be known from something other than the edges. Communities
#' that were found in the same network always look significant; test those with
#' [modularity_test()].
#'
#' @inheritParams pair_test
#' @param groups The group of each vertex, in any form that [null_model()]
#'   takes. Or a named list of sets of vertices, which may overlap and need not
#'   cover the network. An edge counts once for two groups, even if they
#'   overlap.
#' @param statistic String: `"edges"` counts the edges. `"weight"` adds up their
#'   weights, and needs a model that keeps weights.
#' @inheritSection pair_test How many nulls
#' @inheritSection sample_ensemble Threads and clusters
#' @return A list of class `degnull_tally`, as from [pair_test()], with a row
#'   for each group and each pair of groups.
#' @seealso [set_test()], for the edges within each of many sets.
#' @export
#' @examples
#' set.seed(1)
#' karate <- igraph::make_graph("Zachary")
#' officer <- 1:34 %in% c(10, 15, 16, 19, 21, 23:34)
#' side <- ifelse(officer, "officer", "instructor")
#' group_test(karate, side)
group_test <- function(graph, groups, nsim = 9999, alternative = "two.sided",
                       adjust = "BH", swaps_per_edge = 10, threads = 1,
                       future = FALSE, model = null_model(),
                       statistic = "edges", ..., thin = NULL) {
  check_call(...)
  statistic <- check_choice(statistic, "statistic", c("edges", "weight"))
  design <- new_design(environment())
  fit <- as_fit(graph, "graph", substitute(graph), model)
  network <- fit$network
  if (!identical(groups, "degree")) {
    groups <- attribute_groups(groups, network)
  }
  sets <- vertex_sets(groups, network)
  size <- length(sets)
  ordered <- network$kind == "directed"
  count <- size * if (ordered) as.double(size) else (size + 1) / 2
  check_rows(count, design$threads, "give fewer `groups`, or ")
  question <- c(
    list(count = count, size = size),
    core_lists(
      unlist(sets, use.names = FALSE), rep(seq_len(size), lengths(sets)),
      network$n
    )
  )
  study <- begin_test(
    fit, as_statistics(statistic, fit, scope = "groups", question = question),
    design
  )
  study$model$groups_found <- fit$model$groups_found || is_found(groups)
  test <- run_tally(study)
  new_result(
    c(all_pairs(size, ordered, TRUE), test, list(
      labels = names(sets), statistic = statistic, ordered = ordered
    )),
    c("degnull_groups", "degnull_tally")
  )
}

#' @return A named list of integer vectors.
#' @noRd
vertex_sets <- function(groups, network) {
  if (is.list(groups) && !is.object(groups)) {
    labels <- names(groups)
    if (length(labels) == 0 || anyDuplicated(c(labels, "", NA))) {
      abort_groups("is a list, so each set needs a name of its own.")
    }
    return(Map(function(set, label) {
      find_vertices(set %||% integer(), network, function(...) {
        abort_groups(
          "(set \"", label, "\") ", ...,
          " lapply(groups, intersect, igraph::V(graph)$name) drops such names."
        )
      })
    }, groups, labels))
  }
  if (identical(groups, "degree")) {
    by <- as.data.frame(network$degrees)
    if (network$kind == "two-mode") by <- rowSums(by)
    return(split(seq_len(network$n), by, drop = TRUE, sep = "/"))
  }
  groups <- vertex_groups(check_groups(groups), network)
  refuse_measurements(groups, network)
  split(seq_len(network$n), factor(
    if (is_found(groups)) unclass(groups) else groups
  ))
}

# Numbers that leave groups of under two vertices are measurements, not codes.
refuse_measurements <- function(groups, network) {
  distinct <- length(unique(groups))
  if (is.numeric(groups) && !is_found(groups) &&
    distinct > max(network$n / 2, 5)) {
    abort_groups(
      "has ", format_count(distinct), " different numbers for ",
      counted(network$n, "vertex", "vertices"), ". To ask if vertices with ",
      "like values are joined, use null_test(graph, assortativity_by(x)). To ",
      "make groups, use cut(x, 3); or factor(x), if each number is a group."
    )
  }
}
