#' Built-in statistics
#'
#' `network_statistics()` gives their values on one graph. In a study, pass the
#' same names as `statistic`: they then run in C, in each chain's thread, and no
#' R object is built for a null.
#'
#' @section The statistics:
#' | Name | Kinds | Value |
#' |---|---|---|
#' | `transitivity` | one mode | Global clustering |
#' | `local_clustering` | one mode | Its vertices' mean, with 0 under degree 2 |
#' | `mean_distance`, `diameter` | all | Over the pairs that have a path |
#' | `efficiency` | all | The mean inverse distance, over all pairs |
#' | `assortativity` | all | By degree; for arcs, out against in |
#' | `reciprocity` | directed | The share of arcs that are returned |
#' | `max_core` | all | The largest coreness, by total degree |
#' | `components`, `largest_component` | all | Weak: their number; its size |
#' | `rich_club` | one mode | The curve of [rich_club()] |
#' | `triads` | one mode | The 16 counts of [igraph::triad_census()] |
#' | `motifs4` | all | The connected classes of `igraph::motifs(graph, 4)` |
#' | `nodf`, `c_score` | two-mode | vegan's NODF; its C-score, of the columns |
#' | `weighted_clustering` | one mode | Barrat's, as `local_clustering` |
#' | `onnela_clustering` | one mode | Onnela's, with weights over the largest |
#' | `weighted_rich_club` | one mode | Opsahl's, by degree |
#' | `weighted_distance`, `weighted_efficiency` | all | Lengths are 1 / weight |
#' | `weighted_nodf` | two-mode | vegan's `nestednodf(weighted = TRUE)` |
#' | `h2` | two-mode | Specialization H2', from 0 to 1 |
#' | `modularity` | all | The best found; see [modularity_test()] |
#' | [assortativity_by()] | all | Homophily in a vertex attribute |
#' | [overlap_with()] | all | The edges shared with a second network |
#'
#' Plain distances count edges, and all follow arcs. A weight is the strength of
#' a tie, so its length is 1 / weight; if your weights are lengths, replace them
#' with their inverses first. `c_score` averages over pairs of **columns**, so
#' transpose a matrix whose species are rows. The bounds of `h2` come from
#' greedy searches, among tables of whole counts if the weights are whole; on
#' very sparse webs, bipartite's `H2fun()` finds other bounds and can be 0.05
#' lower. `modularity` uses any weights here, and in a study those that the
#' model keeps. Clustering ignores directions, and adds the weights of a mutual
#' pair. `motifs4` has 6 values, or 199 if directed, numbered as in
#' [igraph::graph_from_isomorphism_class()]. The weighted statistics need
#' weights that are not negative and, in a study, a model that keeps them. A
#' value that is not defined, such as a mean over no pairs, is `NaN`. Counts are
#' doubles, exact up to 2^53.
#'
#' @param graph A graph in any form of [degnull-input].
#' @param statistics Character vector of names from the table; or a list of such
#'   names and of functions of an igraph object.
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
