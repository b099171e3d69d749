#' Warn, once, of all that a result will not respect
#' @param network List from `as_network()` or `as_degrees()`.
#' @noRd
warn_of_losses <- function(network) {
  losses <- c(
    simplified = describe_simplifying(network),
    edge_attributes = describe_dropping(network),
    network$doubts
  )
  if (length(losses) > 0) {
    warn(
      names(losses), paste(losses, collapse = "\n"),
      data = as.list(network$removed)
    )
  }
}

describe_simplifying <- function(network) {
  removed <- network$removed
  if (sum(removed) > 0) {
    paste0(
      "The observed graph is made simple, as its nulls are: ",
      join_words(c(
        paste(counted(removed[["loops"]], "loop"), "dropped"),
        paste(counted(removed[["repeats"]], "repeated edge"), "merged")
      )[removed > 0]),
      if (removed[["repeats"]] > 0 && !is.null(network$weights)) {
        ", adding their weights"
      },
      "."
    )
  }
}

describe_dropping <- function(network) {
  dropped <- network$edge_attributes
  if (length(dropped) > 0) {
    paste0(
      "Edge attributes are dropped (", format_some(dropped), ")",
      if (is.null(network$weights)) ": only the presence of edges counts",
      if (isTRUE(network$negative)) {
        ", so signs are lost and negative ties count as edges"
      },
      ". Remove them first to avoid this warning.",
      if ("weight" %in% dropped) {
        paste(
          " To keep weights, give null_test() or sample_null()",
          "`model = null_model(weights = \"shuffle\")`, or \"strength\"."
        )
      }
    )
  }
}

#' Warn if a chain made too few swaps
#' @param counts Named numbers, from `run_chains()`.
#' @param swaps Number: the swaps kept in a draw, or their mean.
#' @param estimated Logical: was the length planned on a stand-in graph?
#' @noRd
warn_if_short <- function(counts, swaps = counts[["swaps"]],
                          estimated = FALSE) {
  target <- counts[["target"]]
  ran_out <- counts[["over_budget"]] == 1
  if (isTRUE(swaps < target && (ran_out || estimated && swaps < target / 2))) {
    warn(
      "budget",
      if (ran_out) "The budget of attempts ran out" else "Swaps were rare",
      ": ", format_count(swaps), " of the ", format_count(target),
      " swaps asked for were made, so the result may be far from uniform. ",
      if (ran_out) {
        paste(
          "Raise `control = list(max_attempts = )`, or leave `method` and the",
          "rest of `control` at their defaults."
        )
      } else {
        "Raise `swaps_per_edge`."
      },
      data = list(swaps = swaps, target = target)
    )
  }
}

# Below these, a model is called rigid and a match of strengths poor.
least_moved <- 0.1
least_correlation <- 0.95

#' The share of the observed edges that a null lacks, with a warning if it is
#' low
#'
#' One draw may resemble its start by chance, so a low share is measured again.
#' @param job List from `new_job()`, whose `edges` are the observed ones.
#' @param edges Integer matrix: a draw from them, or NULL to make one.
#' @return A number; NA unless groups or mutual counts are kept.
#' @noRd
check_freedom <- function(job, edges = NULL) {
  if (!is_constrained(job) || job$settings$swaps_per_edge == 0) {
    return(NA_real_)
  }
  job$model$weighting <- 0L
  job$settings$swaps_per_edge <- max(job$settings$swaps_per_edge, 2)
  rows <- unique(round(seq(1, nrow(job$edges), length.out = 5000)))
  observed <- edge_keys(
    job$edges[rows[rows <= nrow(job$edges)], , drop = FALSE], job$n
  )
  moved <- function(edges) {
    keys <- c(0, edge_keys(edges, job$n))
    mean(keys[findInterval(observed, keys)] != observed)
  }
  share <- if (is.null(edges)) 0 else moved(edges)
  if (!isTRUE(share >= 2 * least_moved)) {
    count <- max(1, min(64, 2000 %/% nrow(job$edges)))
    draws <- with_progress("Checking", function(progress) {
      run_chains(job, 2^40, count, progress = progress)
    })
    share <- mean(vapply(draws, function(draw) moved(draw$edges), 0))
  }
  if (isTRUE(share < least_moved)) {
    warn("rigid", describe_rigidity(share), data = list(moved = share))
  }
  share
}

edge_keys <- function(edges, n) edges[, 1] * as.double(n) + edges[, 2]

describe_rigidity <- function(share) {
  paste0(
    "The model leaves almost nothing free to move: a null differs from the ",
    "network in about ", format(100 * share, digits = 2), "% of its edges, so ",
    "a test has little power. Keep fewer groups, or no mutual counts."
  )
}

#' @param correlation Number: of the nulls' strengths with the observed; or
#'   NULL.
#' @noRd
warn_if_poor <- function(correlation) {
  if (isTRUE(correlation < least_correlation)) {
    warn(
      "strength", "The strengths are poorly kept: their correlation with the ",
      "observed ones is ", format(correlation, digits = 3), ". A few weights ",
      "may dominate: take their logarithms, or use `weights = \"shuffle\"`.",
      data = list(correlation = correlation)
    )
  }
}
