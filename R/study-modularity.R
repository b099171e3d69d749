#' Is a network more modular than its degrees explain?
#'
#' A [null_test()] of the highest modularity that the Leiden algorithm finds:
#' Newman's, Leicht and Newman's for arcs, or Barber's for two modes. It is
#' weighted if the model keeps weights.
#'
#' The search is random, and may miss the best partition. The p-value is exact
#' all the same, because the observed graph is searched as each null is: once,
#' with the same effort, and with its vertices in a random order. Do not put a
#' better partition, found elsewhere, in the place of the observed one.
#'
#' @inheritParams null_test
#' @return A [null_test()] result for `modularity`, of class
#'   `degnull_modularity`, with its [methods][plot.degnull_test]. It also holds
#'   the partition that has the observed value: as `membership`, a vector for
#'   [igraph::modularity()], and as `communities`, an igraph communities object.
#' @references Traag, V. A., Waltman, L. and van Eck, N. J. (2019). From Louvain
#'   to Leiden: guaranteeing well-connected communities. *Scientific Reports*,
#'   9, 5233. \doi{10.1038/s41598-019-41695-z}
#' @export
#' @examples
#' set.seed(1)
#' karate <- igraph::make_graph("Zachary")
#' test <- modularity_test(karate)
#' test
#' plot(test)
#' plot(test$communities, karate)
modularity_test <- function(graph, nsim = 999, alternative = "greater",
                            swaps_per_edge = 10, threads = 1, future = FALSE,
                            level = 0.95, model = null_model(connected = FALSE),
                            ..., thin = NULL) {
  check_call(...)
  design <- new_design(environment())
  fit <- as_fit(graph, "graph", substitute(graph), model)
  network <- fit$network
  if (network$m == 0) {
    abort("graph", "Modularity needs a graph with an edge.")
  }
  # One seed makes the two searches of the observed graph the same.
  seed <- new_seed()
  test <- run_test(fit, as_statistics("modularity", fit, seed = seed), design)
  search <- as_statistics("membership", fit, scope = "search", seed = seed)
  found <- observe(search, fit, "edgelist")[[1]]
  communities <- igraph::make_clusters(
    igraph::make_empty_graph(network$n), match(found, unique(found)),
    algorithm = "leiden", modularity = FALSE
  )
  communities$modularity <- test$observed[[1]]
  communities$names <- network$vertex_attributes[["name"]]
  new_result(
    c(test, list(
      communities = communities, membership = igraph::membership(communities)
    )),
    c("degnull_modularity", "degnull_test")
  )
}

#' @export
print.degnull_modularity <- function(x, digits = 3, ...) {
  x <- upgraded(x)
  NextMethod()
  sizes <- sort(tabulate(x$membership), decreasing = TRUE)
  cat("\n")
  print_note(
    if (x$model$weights != "drop") "Weighted modularity" else "Modularity",
    switch(x$kind,
      undirected = " (Newman's)", directed = " (Leicht and Newman's)",
      " (Barber's)"
    ),
    " of ", counted(length(sizes), "community", "communities"), ", in ",
    "`$membership`. Sizes: ", format_some(sizes, 8), "."
  )
  invisible(x)
}
