#' What can be measured without writing a function?
#'
#' @description
#' These statistics are built in. Give their names to [null_test()] as
#' `statistic`, and the test runs much faster than with an R function.
#' `network_statistics()` gives their values for one network, with no test.
#'
#' ```
#' karate <- igraph::make_graph("Zachary")
#' network_statistics(karate, c("transitivity", "mean_distance"))
#' #>  transitivity mean_distance
#' #>     0.2556818     2.4081996
#' ```
#'
#' In this karate club, two friends of a member are friends themselves about a
#' quarter of the time, and two members are on average 2.4 steps apart.
#'
#' @section Statistics that ignore weights:
#' The middle column says which networks have each statistic. "One mode" is any
#' network but a two-mode one, such as plants and their visitors.
#'
#' | Name | Networks | What it measures |
#' |---|---|---|
#' | `transitivity` | one mode | The share of two-edge paths that are closed |
#' | `local_clustering` | one mode | That share for each vertex, averaged |
#' | `mean_distance` | all | The mean length of the shortest paths |
#' | `diameter` | all | The length of the longest of them |
#' | `efficiency` | all | The mean of 1 / distance, over all pairs |
#' | `assortativity` | all | The correlation of the degrees at an edge's ends |
#' | `reciprocity` | directed | The share of arcs that are returned |
#' | `max_core` | all | The largest k for which there is a k-core |
#' | `components` | all | The number of separate pieces |
#' | `largest_component` | all | The number of vertices in the largest piece |
#' | `rich_club` | one mode | The curve of [rich_club()] |
#' | `triads` | one mode | The 16 counts of [igraph::triad_census()] |
#' | `motifs4` | all | The count of each connected pattern of four vertices |
#' | `nodf` | two-mode | Nestedness, as in [nestedness_test()] |
#' | `c_score` | two-mode | How much the **columns** avoid each other |
#' | [assortativity_by()] | all | Whether vertices that are alike are joined |
#' | [overlap_with()] | all | The edges shared with a second network |
#'
#' * Distances count edges, and follow the direction of arcs. `mean_distance`
#'   and `diameter` leave out the pairs that have no path.
#' * Clustering, components and cores ignore directions, though in a core a tie
#'   that runs both ways counts twice. For arcs, `assortativity` compares the
#'   out-degree of the sender with the in-degree of the receiver.
#' * In `local_clustering`, a vertex with under two partners counts as 0.
#' * `motifs4` has 6 values, or 199 if directed. They are those of
#'   `igraph::motifs(graph, 4)`, numbered as in
#'   [igraph::graph_from_isomorphism_class()]. Counts are exact up to 2^53.
#' * For `c_score`, transpose a matrix whose species are rows.
#' * A value that is not defined, such as a mean over no pairs, is `NaN`.
#'
#' @section Statistics that use weights:
#' | Name | Networks | What it measures |
#' |---|---|---|
#' | `weighted_clustering` | one mode | Barrat's form of `local_clustering` |
#' | `onnela_clustering` | one mode | Onnela's form of it |
#' | `weighted_rich_club` | one mode | Opsahl's form of the rich club |
#' | `weighted_distance` | all | `mean_distance`, with lengths of 1 / weight |
#' | `weighted_efficiency` | all | `efficiency`, with the same lengths |
#' | `weighted_nodf` | two-mode | As vegan's `nestednodf(weighted = TRUE)` |
#' | `h2` | two-mode | Specialization H2', from 0 to 1 |
#' | `modularity` | all | The best found; see [modularity_test()] |
#'
#' * Weights must not be negative, and a test needs a [null_model()] that keeps
#'   them. `modularity` also works without weights. Here it uses any that the
#'   network has, and in a test those that the model keeps.
#' * A large weight means a strong tie, and so a short one. If your weights are
#'   lengths, replace them with their inverses first.
#' * Clustering adds the two weights of a tie that runs both ways. Onnela's
#'   divides all weights by the largest.
#' * `h2` is scaled between the least and the most specialized tables with the
#'   same totals, in whole counts if the weights are whole. These are found by a
#'   greedy search. bipartite's `H2fun()` searches in another way, and is often
#'   a little lower: by up to 0.05 on very sparse webs.
#'
#' @param graph Your network, in any form of [degnull-input].
#' @param statistics Character vector of names from the tables. Or a list of
#'   such names, and of functions that take an igraph object.
#' @inheritParams check_degrees
#' @return A named numeric vector.
#' @export
#' @examples
#' karate <- igraph::make_graph("Zachary")
#' network_statistics(karate, c("transitivity", "mean_distance", "motifs4"))
network_statistics <- function(graph, statistics, ...) {
  check_call(...)
  check_statistic(statistics, "statistics")
  network <- as_network(
    graph,
    symbol = substitute(graph), connected = FALSE, simplify = TRUE
  )
  table <- built_ins()
  named <- unlist(Filter(is.character, c(statistics)))
  table <- table[table$name %in% named & table$scope == "graph", ]
  weighted <- any(table$needs_weights) ||
    (any(table$uses_weights) && !is.null(network$weights))
  weights <- if (weighted) finite_weights(network)
  fit <- list(network = network, weights = weights)
  statistics <- as_statistics(statistics, fit, "statistics")
  warn_of_losses(fit)
  join_values(statistics, observe(statistics, fit, "igraph"))
}

#' The values of each item on the observed graph
#' @param edges Integer matrix: that graph, if the fit has only its degrees.
#' @noRd
observe <- function(statistics, fit, output, edges = fit$network$edges) {
  job <- starting_at(new_job(fit, "measure", statistics), list(edges = edges))
  measure_functions(
    statistics, measure_built_ins(statistics, job),
    build_output(edges, fit$network, output, fit$weights), 0L
  )
}
