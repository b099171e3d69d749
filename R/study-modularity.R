#' Is a network more modular than its degrees explain?
#'
#' @description
#' Does your network really fall into communities? A search finds some
#' communities even in a random network. So `modularity_test()` runs the same
#' search on yours and on *nulls*: random networks in which every vertex has as
#' many partners as in yours.
#'
#' ```
#' modularity_test(igraph::make_graph("Zachary"))
#' #>            observed null mean null sd  2.5% 97.5%    z     p
#' #> modularity     0.42     0.305  0.0142 0.279 0.334 8.09 0.001
#' ```
#'
#' Modularity is high when edges fall within communities rather than between
#' them. The best division found for this karate club scores 0.42, while the
#' nulls reach about 0.3. No null came close, so p is as small as 999 nulls
#' allow: the club is more modular than its degrees explain.
#'
#' @details
#' The search is the Leiden algorithm. The modularity is Newman's for an
#' undirected network, Leicht and Newman's for a directed one, and Barber's for
#' two modes. It uses the weights if the model keeps them.
#'
#' The search is random, and may miss the best division. The p-value is valid
#' all the same, because your network is searched just as each null is: once,
#' with the same effort, and with its vertices in a random order. So do not
#' compare these nulls with a better division that you found elsewhere.
#'
#' @inheritParams null_test
#' @return A [null_test()] result for `modularity`, of class
#'   `degnull_modularity`, with the same [methods][plot.degnull_test]. It also
#'   holds the division that was found. `membership` is a vector with each
#'   vertex's community, and `communities` is the same as an igraph object.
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
    " (", modularity_forms[[x$kind]], ")",
    " of ", counted(length(sizes), "community", "communities"), ", in ",
    "`$membership`. Sizes: ", format_some(sizes, 8), "."
  )
  invisible(x)
}

modularity_forms <- c(
  undirected = "Newman's", directed = "Leicht and Newman's",
  `two-mode` = "Barber's"
)
