#' Is a network a small world, given its degrees?
#'
#' @description
#' Is your network much more clustered than a random one, while its paths are
#' hardly longer? `small_world()` compares its clustering and its mean path
#' length with those of *nulls*: random networks in which every vertex has as
#' many partners as in yours.
#'
#' ```
#' small_world(igraph::make_graph("Zachary"))
#' #> Small-world sigma: 1.06 (clustering gamma 1.13 / distance lambda 1.07)
#' #> 95% interval, against single nulls: 0.886 to 1.36
#' ```
#'
#' Gamma is your network's clustering divided by the mean of the nulls, and
#' lambda is the same ratio for path length. Sigma is gamma divided by lambda.
#' A small world has gamma well above 1 and lambda near 1, so sigma is well
#' above 1. Here sigma is near 1 and its interval includes 1, so this karate
#' club is no more of a small world than its degrees make it. The table above
#' these lines tests each measure by itself, as in [null_test()].
#'
#' @details
#' Sigma is the index of Humphries and Gurney (2008). Their random networks keep
#' only the number of edges, so their values are not comparable with these.
#' `model = null_model(degrees = "none")` gives such nulls.
#'
#' Path length is the mean distance over the pairs that have a path. A connected
#' network gets connected nulls. Any other gets nulls that may join or split its
#' components. To keep the components as they are, and ask whether each is a
#' small world within itself, use `model = null_model(connected =
#' "components")`.
#'
#' In a directed network, paths follow the arcs and clustering ignores their
#' directions. Only `connected = "strong"` then makes sure that the same pairs
#' have a path in every null. If the model keeps weights, an edge has the length
#' 1 / weight. A two-mode network has no triangles, and is refused.
#'
#' @inheritParams null_test
#' @param clustering String: how clustering is measured. Sigma depends on this,
#'   so use one definition for all the networks that you compare. `NULL` means
#'   `"transitivity"`, or `"barrat"` if the model keeps weights.
#' * `"transitivity"`: the share of paths of two edges whose ends are joined.
#' * `"local"`: that share for each vertex, averaged over the vertices, as by
#'   Watts and Strogatz. A vertex with under two partners counts as 0.
#' * `"barrat"`, `"onnela"`: weighted forms of `"local"`, for a model that keeps
#'   weights. Onnela's is the formula that the Brain Connectivity Toolbox
#'   documents, with the weights divided by the largest.
#' @return A two-sided [null_test()] result for `clustering` and `distance`, of
#'   class `degnull_small_world`, with the same [methods][plot.degnull_test]. It
#'   also holds:
#' * `sigma`, `gamma` and `lambda` (numbers). The last two are also called
#'   `clustering_ratio` and `distance_ratio`. `sigma` and `gamma` are `NA` if no
#'   null has a triangle.
#' * `sigma_lower` and `sigma_upper`, and likewise for gamma and lambda. Your
#'   network is compared with each null in turn, and the interval holds the
#'   central `level` of those ratios. A bound is infinite if too many nulls have
#'   no triangle. The ratios and their bounds are columns of `as.data.frame()`.
#' * `clustering` (string), and the network's number of `components`.
#' @references Humphries, M. D. and Gurney, K. (2008). Network
#'   'small-world-ness': a quantitative method for determining canonical network
#'   equivalence. *PLoS ONE*, 3(4), e0002051. \doi{10.1371/journal.pone.0002051}
#' @export
#' @examples
#' set.seed(1)
#' result <- small_world(igraph::make_graph("Zachary"))
#' result
#' plot(result)
small_world <- function(graph, nsim = 999, swaps_per_edge = 10, threads = 1,
                        future = FALSE, level = 0.95, model = null_model(),
                        ..., clustering = NULL, thin = NULL) {
  check_call(...)
  design <- new_design(environment())
  fit <- as_fit(graph, "graph", substitute(graph), model)
  refuse_two_modes(fit$network, "it has no triangles")
  clustering <- check_clustering(clustering, fit$model)
  statistics <- world_statistics(clustering, fit$model)
  test <- run_test(fit, as_statistics(statistics, fit), design)
  new_result(
    c(test, small_world_ratios(test), list(
      clustering = clustering, components = fit$network$components
    )),
    c("degnull_small_world", "degnull_test")
  )
}

clusterings <- rbind(
  transitivity = c(statistic = "transitivity", words = "global transitivity"),
  local = c("local_clustering", "the mean of the local coefficients"),
  barrat = c(
    "weighted_clustering", "the mean of Barrat's weighted coefficients"
  ),
  onnela = c("onnela_clustering", "the mean of Onnela's weighted coefficients")
)

world_statistics <- function(clustering, model) {
  weighted <- model$weights != "drop"
  c(
    clustering = clusterings[clustering, "statistic"],
    distance = if (weighted) "weighted_distance" else "mean_distance"
  )
}

usual_clustering <- function(model) {
  if (model$weights == "drop") "transitivity" else "barrat"
}

check_clustering <- function(clustering, model) {
  clustering <- check_choice(
    clustering %||% usual_clustering(model), "clustering", rownames(clusterings)
  )
  if (clustering %in% c("barrat", "onnela") && model$weights == "drop") {
    abort_model(
      "`clustering = \"", clustering, "\"` uses weights, and the `model` ",
      "drops them. Add `model = null_model(weights = \"shuffle\")`, or use ",
      "`clustering = \"local\"`, which is the same where all weights are equal."
    )
  }
  clustering
}

ratio_names <- c("sigma", "gamma", "lambda")
ratio_fields <- paste0(rep(ratio_names, each = 3), c("", "_lower", "_upper"))

small_world_ratios <- function(test) {
  ratio <- unname(ratio_to_null(test$observed, test$null_mean))
  gamma <- test$observed[[1]] / test$null[, 1]
  lambda <- test$observed[[2]] / test$null[, 2]
  interval <- function(each) {
    stats::quantile(
      each, (1 + c(-1, 1) * test$level) / 2,
      na.rm = TRUE, names = FALSE
    )
  }
  values <- c(
    ratio[1] / ratio[2], interval(gamma / lambda), ratio[1], interval(gamma),
    ratio[2], interval(lambda)
  )
  c(
    list(clustering_ratio = ratio[1], distance_ratio = ratio[2]),
    stats::setNames(as.list(values), ratio_fields)
  )
}

ratio_to_null <- function(value, null_mean) {
  value / ifelse(null_mean > 0, null_mean, NA_real_)
}

#' @export
print.degnull_small_world <- function(x, digits = 3, ...) {
  x <- upgraded(x)
  NextMethod()
  shown <- signif(c(x$sigma, x$clustering_ratio, x$distance_ratio), digits)
  cat(
    "\nSmall-world sigma: ", shown[1],
    if (is.na(x$sigma)) {
      " (no null has a triangle)"
    } else {
      sprintf(" (clustering gamma %s / distance lambda %s)", shown[2], shown[3])
    },
    "\n",
    if (!is.na(x$sigma)) {
      sprintf(
        "%s%% interval, against single nulls: %s to %s\n", 100 * x$level,
        signif(x$sigma_lower, digits), signif(x$sigma_upper, digits)
      )
    },
    sep = ""
  )
  print_note(paste(describe_world(list(x)), collapse = " "))
  invisible(x)
}

#' What the ratios of these results are ratios of
#' @param worlds List of results of `small_world()`.
#' @return Character vector of sentences.
#' @noRd
describe_world <- function(worlds) {
  definitions <- vapply(worlds, function(x) {
    paste0(
      "Clustering is ", clusterings[x$clustering, "words"], ". Distance ",
      if (x$model$weights == "drop") {
        "counts edges."
      } else {
        "adds the lengths 1 / weight."
      }
    )
  }, "")
  apart <- Filter(function(x) isTRUE(x$components > 1), worlds)
  model <- c(apart, worlds)[[1]]$model
  c(
    unique(definitions),
    if (length(apart) > 0) {
      paste0(
        if (length(worlds) == 1) {
          paste("The network has", counted(apart[[1]]$components, "component"))
        } else {
          paste(
            "In", format_count(length(apart)), "of the",
            format_count(length(worlds)), "tests the network is disconnected"
          )
        },
        ", and pairs with no path are left out of the mean distance.",
        if (isFALSE(model$connected) && keeps_degrees(model)) {
          paste(
            " The nulls may join the components;",
            "`model = null_model(connected = \"components\")` keeps them apart."
          )
        }
      )
    } else if (worlds[[1]]$kind == "directed") {
      "Paths follow the arcs, and pairs with no path are left out of the mean."
    }
  )
}
