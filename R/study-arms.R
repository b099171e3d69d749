# The tree on which a test draws its nulls: Besag and Clifford's method, as
# Howes (2023) extends it. Arms of marks leave a root, and the observed graph is
# on a mark chosen at random. Every leg is a reversible chain, so under the null
# the marks hold the same joint law wherever the walk began. The tree depends on
# `nsim` and the model alone.

# Longer arms would save little more, and fewer would starve threads.
arm_marks <- 32
least_arms <- 8

#' The swaps per edge between neighbours, from what the model keeps
#'
#' Two neighbours then share about sqrt(m) edges more than chance gives. That is
#' too many for a statistic that counts shared edges, which gets twice as long.
#' @param job List from `tune()`.
#' @noRd
default_thin <- function(job) {
  asked <- job$settings$swaps_per_edge
  enough <- switch(job$pilot$method,
    curveball = 4.5, splits = 3, max(2, log(nrow(job$edges)) / 4)
  )
  shares <- "overlap_with" %in% built_ins()$name[job$statistics + 1]
  min(asked, (1 + shares) * enough * max(1, asked / 10))
}

#' The legs that lead to the nulls, in the order in which they are drawn
#' @param share Number: a leg between neighbours, over one from the root.
#' @param mark Integer from 1 to `nsim + 1`: where the observed graph is.
#' @return A list of vectors by null: where its leg begins (`from`), its `share`
#'   of a whole chain, its `arm`, and whether it lies `inward` of the observed
#'   graph. That graph's arm has the last number.
#' @noRd
new_legs <- function(nsim, share, mark) {
  arms <- max(min(least_arms, nsim + 1), ceiling((nsim + 1) / arm_marks))
  sizes <- (nsim + 1) %/% arms + (seq_len(arms) <= (nsim + 1) %% arms)
  home <- rep(seq_len(arms), sizes)[mark]
  inward <- sequence(sizes)[mark] - 1
  walks <- c(sizes[-home], sizes[home] - inward - 1, inward)
  walk <- rep(seq_along(walks), walks)
  from <- ifelse(sequence(walks) > 1, "last", c("root", "start")[
    1 + (walk >= arms)
  ])
  list(
    from = from, share = ifelse(from == "root", 1, share),
    arm = pmin(walk, arms), inward = walk > arms
  )
}

#' Tune, put the observed graph on the tree, and find the root
#'
#' The walk to the root is made here without statistics, and again beside the
#' others, so that no thread or worker waits for a statistic.
#' @param study List from `begin_test()`.
#' @inheritParams new_legs
#' @return `study`, ready for `run_study()`. Unless its nulls need no chain, it
#'   has `thin`, `legs`, the `root` and the `records` of the walk there.
#' @noRd
on_arms <- function(study, mark = sample.int(study$design$nsim + 1, 1)) {
  warn_if_found(study$model)
  study$moved <- check_freedom(study$job)
  study$job <- job <- tune(study$job)
  asked <- job$settings$swaps_per_edge
  if (job$chainless || asked == 0) {
    return(study)
  }
  thin <- study$design$thin %||% default_thin(job)
  legs <- new_legs(study$design$nsim, thin / asked, mark)
  inward <- which(legs$inward)
  job$legs <- list(
    from = c("start", rep("last", length(inward))),
    share = c(legs$share[inward], 1)
  )
  job$last_only <- TRUE
  # The root only carries the weights, which each null places anew.
  job$model$weighting <- sub("strength", "shuffle", job$model$weighting)
  walked <- run_batch(job, c(inward, 0), progress = "Starting")
  c(study, list(
    thin = thin, legs = legs, records = walked$records,
    root = walked$draws[[length(inward) + 1]][c("edges", "weights")]
  ))
}

#' A study's job, for some whole walks
#' @param numbers Integers: the nulls.
#' @noRd
job_for <- function(study, numbers) {
  job <- study$job
  if (is.null(study$legs)) {
    return(job)
  }
  c(job, list(
    legs = lapply(study$legs, `[`, numbers), root = starting_at(job, study$root)
  ))
}

#' `find_shortfall()` by arm, as a short leg may well keep nothing
#' @param records Matrix from `run_batch()`, with a row for each null.
#' @noRd
shortfall_of_arms <- function(study, records) {
  legs <- study$legs
  to_root <- nrow(study$records)
  if (!identical(
    unname(records[legs$inward, "swaps"]),
    unname(study$records[-to_root, "swaps"])
  )) {
    abort_core(FALSE, "the walk to the root did not repeat")
  }
  arms <- sum(legs$from == "root") + 1
  totals <- rowsum(
    rbind(records, study$records[to_root, ]), c(legs$arm, arms), na.rm = TRUE
  )
  find_shortfall(totals, study$job, study$job$pilot, tabulate(legs$arm, arms))
}

#' A test's chains in their own steps
#' @param x A test or a tally.
#' @return A list: those of the `first` leg of an arm and `between` its nulls,
#'   and their `unit`.
#' @noRd
chain_lengths <- function(x) {
  # Trades and splits take their number from the model too.
  stepped <- isTRUE(x[["steps"]] > 0)
  first <- if (stepped) x$steps else x$swaps_per_edge
  first <- first * (1 + (x$method == "moves"))
  unit <- switch(x$method,
    moves = "attempted moves per edge",
    curveball = "trades per vertex", splits = if (stepped) "splits"
  ) %||% "swaps per edge"
  between <- x$thin * first / x$swaps_per_edge
  list(
    first = first, unit = unit,
    between = if (unit == "splits") ceiling(between) else between
  )
}

#' The words for how a test's nulls were drawn
#' @noRd
describe_chain <- function(x) {
  if (x$arms == 0 && x$swaps_per_edge > 0) {
    return("drawn exactly, with no chain and no arms")
  }
  chain <- chain_lengths(x)
  paste0(
    format(chain$first, digits = 3), " ", chain$unit,
    if (x$arms > 0 && x$arms <= x$nsim) {
      paste0(", then ", format(chain$between, digits = 2), " between nulls")
    }
  )
}
