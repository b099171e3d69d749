#' Warn, once, of all that a result will not respect
#' @param fit List from `fit_model()`.
#' @noRd
warn_of_losses <- function(fit) {
  network <- fit$network
  negative <- any(network$weights < 0, na.rm = TRUE)
  if (negative && isFALSE(fit$model$signs_given)) {
    message(new_condition("message", "signs", paste0(
      "The network has negative weights, and its nulls do not keep each ",
      "vertex's signs. `null_model(signs = TRUE)` keeps them; `signs = FALSE` ",
      "says that you meant this.\n"
    ), list()))
  }
  losses <- c(
    simplified = describe_simplifying(fit),
    edge_attributes = describe_dropping(fit, negative),
    network$doubts
  )
  if (length(losses) > 0) {
    warn(
      names(losses), paste(losses, collapse = "\n"),
      data = as.list(network$removed)
    )
  }
}

describe_simplifying <- function(fit) {
  removed <- fit$network$removed
  if (sum(removed) > 0) {
    paste0(
      "The observed graph is made simple, as its nulls are: ",
      join_words(c(
        paste(counted(removed[["loops"]], "loop"), "dropped"),
        paste(counted(removed[["repeats"]], "repeated edge"), "merged")
      )[removed > 0]),
      if (removed[["repeats"]] > 0 && !is.null(fit$weights)) {
        ", adding their weights"
      },
      "."
    )
  }
}

describe_dropping <- function(fit, negative) {
  weights <- fit$network$weights
  # Weights that are all equal say no more than the edges do.
  kept <- isTRUE(all(weights == (fit$weights %||% weights[1])))
  dropped <- fit$network$edge_attributes
  dropped <- dropped[!kept | dropped != "weight"]
  if (length(dropped) == 0) {
    return(NULL)
  }
  stuck <- is.null(fit$weights) && fit$network$m == possible_pairs(fit$network)
  meant <- isTRUE(fit$model$weights_given) && fit$model$weights == "drop"
  if (!meant || stuck) {
    paste0(
      "Edge attributes are dropped (", format_some(dropped), ")",
      if (is.null(fit$weights)) ": only the presence of edges counts",
      if (isTRUE(fit$model$signs) && "weight" %in% dropped) {
        ": only the signs of the weights count"
      } else if (negative && is.null(fit$weights)) {
        ", so signs are lost and negative ties count as edges"
      },
      ". ", advise_on_dropping(fit, dropped, stuck)
    )
  }
}

#' @param dropped Character vector: the names of the edge attributes.
#' @param stuck Logical: is every pair joined, with no weights to move?
#' @noRd
advise_on_dropping <- function(fit, dropped, stuck) {
  weights <- fit$network$weights
  if (stuck) {
    paste(
      "Every pair has an edge, so no edge can move. To keep the strongest,",
      "use threshold_network(), or give test_each() a `density`."
    )
  } else if ("weight" %in% dropped && !is.null(fit$model)) {
    paste0(
      "To keep weights, give a test or sample_null() `model = null_model(",
      "weights = \"shuffle\")`, or \"strength\"",
      if (is.numeric(weights) && isTRUE(all(weights == abs(round(weights))))) {
        ", or \"counts\" if they count events"
      },
      ". `weights = \"drop\"` there says that you meant this."
    )
  } else {
    "Remove them first to avoid this warning."
  }
}

#' Did any chain keep far fewer swaps than were asked for?
#'
#' One that kept the default number for each edge has moved enough regardless.
#' @param records Matrix from `run_batch()`, with a row for each chain.
#' @param job List from `new_job()`.
#' @param report List from the core, of the chains' pilot.
#' @param nulls If the rows are arms, the nulls on each. The root is found along
#'   the last.
#' @return NULL, or a list: the `message`, the number of `nulls` affected, and
#'   the `swaps` and `target` of the worst chain.
#' @noRd
find_shortfall <- function(records, job, report, nulls = NULL) {
  ran_out <- report$over_budget == 1
  asked <- job$settings$swaps_per_edge
  swaps <- records[, "swaps"]
  target <- records[, "target"]
  least <- if (ran_out && isTRUE(mean(swaps - target, na.rm = TRUE) < 0)) {
    target
  } else {
    pmin.int(target / 4, target - 5 * sqrt(target))
  }
  short <- which(swaps < least & swaps < target * 10 / asked)
  if (length(short) == 0) {
    return(NULL)
  }
  worst <- short[which.min(swaps[short] / target[short])]
  rooted <- !is.null(nulls) && length(nulls) %in% short
  drawn <- nulls %||% rep(1L, length(swaps))
  nulls <- sum(drawn[short])
  list(
    message = paste0(
      if (ran_out) "The budget of attempts ran out" else "Swaps were rare",
      if (length(swaps) > 1) {
        paste0(
          " for ", format_count(nulls), " of ", counted(sum(drawn), "null"),
          if (rooted) ", and on the way to the root", ". In the worst chain"
        )
      },
      ": ", format_count(swaps[worst]), " of the ", format_count(target[worst]),
      " swaps asked for were made, so the result may be far from uniform. ",
      advise_on_shortfall(job$settings, target[worst] / max(swaps[worst], 1))
    ),
    nulls = nulls, swaps = swaps[[worst]], target = target[[worst]]
  )
}

#' @param factor Number: the swaps asked for, over those kept.
#' @noRd
advise_on_shortfall <- function(settings, factor) {
  if (!is.null(settings$max_attempts)) {
    "Raise `control = list(max_attempts = )`, or leave it out."
  } else if (settings$method != "auto") {
    "Leave `method` and `control` at their defaults."
  } else {
    paste0(
      "Raise `swaps_per_edge` to ",
      format(signif(2 * settings$swaps_per_edge * factor, 2)), "."
    )
  }
}

found_groups_note <- paste(
  "The p-values are not exact: the groups are communities, and those found in",
  "this graph fit it better than they fit any null, so that a test finds",
  "effects that are not there."
)

warn_if_found <- function(model) {
  if (isTRUE(model$groups_found)) {
    warn(
      "found_groups", found_groups_note, " Use groups that are known from ",
      "outside the edges. If these are, pass them as a plain vector, such as ",
      "unclass(igraph::membership(groups))."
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
#' @param draw A draw of `run_batch()` from them, or NULL to make one.
#' @return A number; NA if only degrees and connectivity are kept, or counts.
#' @noRd
check_freedom <- function(job, draw = NULL) {
  ruled <- job$ruled || !is.null(job$model[["side"]])
  if (!ruled || job$settings$swaps_per_edge == 0) {
    return(NA_real_)
  }
  job$model$weighting <- "drop"
  job$settings$swaps_per_edge <- max(job$settings$swaps_per_edge, 2)
  rows <- unique(round(seq(1, nrow(job$edges), length.out = 5000)))
  observed <- tie_keys(job, job)[rows[rows <= nrow(job$edges)]]
  moved <- function(draw) {
    keys <- c(0, tie_keys(draw, job))
    mean(keys[findInterval(observed, keys)] != observed)
  }
  share <- if (is.null(draw)) 0 else moved(draw)
  if (!isTRUE(share >= 2 * least_moved)) {
    count <- max(1, min(64, 2000 %/% nrow(job$edges)))
    batch <- run_batch(job, 2^40 + seq_len(count) - 1, progress = "Checking")
    share <- mean(vapply(batch$draws, moved, 0))
  }
  if (isTRUE(share < least_moved)) {
    warn(
      "rigid", describe_rigidity(share, isTRUE(job$model$bins > 1)),
      data = list(moved = share)
    )
  }
  share
}

edge_keys <- function(edges, n) edges[, 1] * as.double(n) + edges[, 2]

#' Keys of a graph's edges, which differ by sign if the job keeps signs
#' @param graph A list with `edges` and `weights`.
#' @noRd
tie_keys <- function(graph, job) {
  keys <- edge_keys(graph$edges, job$n)
  if (isTRUE(job$model$signs)) keys + (graph$weights < 0) / 2 else keys
}

#' @param binned Logical: does the model keep bins of length?
#' @noRd
describe_rigidity <- function(share, binned) {
  paste0(
    "The model leaves almost nothing free to move: a null differs from the ",
    "network in about ", format(100 * share, digits = 2), "% of its edges, so ",
    "a test has little power. ",
    if (binned) {
      "Use fewer bins."
    } else {
      "Keep fewer groups or fixed pairs, or no mutual counts or signs."
    }
  )
}

#' Warn if chains fell short, or matched the strengths poorly
#' @param shortfall List from `find_shortfall()`, or NULL.
#' @param matches List from `strength_matches()`.
#' @noRd
warn_of_chains <- function(shortfall, matches = NULL) {
  if (!is.null(shortfall)) {
    warn("budget", shortfall$message, data = shortfall[-1])
  }
  correlation <- min(unlist(matches), 1, na.rm = TRUE)
  if (correlation < least_correlation) {
    warn(
      "strength", "The strengths are poorly kept: their correlation with the ",
      "observed ones is ", format(correlation, digits = 3), ". A few weights ",
      "may dominate: take their logarithms, or use `weights = \"shuffle\"`.",
      data = list(correlation = correlation)
    )
  }
}
