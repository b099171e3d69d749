# Tests with many rows, which keep a tally of the nulls and not the nulls.

# The significance at which print and plot count a row as passing.
passing_alpha <- 0.05

# The fields that have an element for each row.
tally_columns <- c(
  "observed", "null_mean", "null_sd", "z", "p_value", "p_adjusted"
)

#' Test each value of one statistic
#' @param study List from `begin_test()`, with a statistic of one item.
#' @return A list of the fields that the tallies share.
#' @noRd
run_tally <- function(study) {
  design <- study$design
  observed <- unname(study$like[[1]])
  study <- on_arms(study)
  largest <- max(abs(finite_range(observed)))
  whole <- isTRUE(built_ins()$whole[study$statistics$entries + 1])
  watched <- watched_rows(observed, design$nsim)
  study$job$tally <- list(
    observed = observed, nsim = design$nsim, whole = whole,
    watched = watched - 1L,
    tolerance = if (!whole) tie_tolerance(observed, 0),
    unit = 2^if (largest > 0 && !whole) max(floor(log2(largest)), -1000) else 0
  )
  run <- run_study(study, draw_tally)
  test <- read_tally(run$sums, study$job$tally, design$alternative)
  test <- c(
    list(observed = observed), test,
    list(p_adjusted = stats::p.adjust(test$p_value, design$adjust)),
    design["adjust"], run$fields, list(ess_rows = watched),
    check_mixing(run$values, observed[watched], study$legs, run$fields)
  )
  test$chain_swaps <- NULL
  if (test$incomplete > 0) {
    warn(
      "missing", "`statistic` gave NA for ",
      counted(test$incomplete, "vertex", "vertices"), ". Each is compared ",
      "only on the graphs where its value is defined."
    )
  }
  c(test, list(nsim_needed = nsim_needed(test, passing_alpha)))
}

#' `draw_all()`, with the rule for ties that `null_test()` has
#'
#' That rule needs the largest null. In the rare case that this makes a tie of
#' a value already counted, the same nulls are drawn again.
#' @noRd
draw_tally <- function(study) {
  run <- draw_all(study)
  tally <- study$job$tally
  if (tally$whole) {
    return(run)
  }
  tolerance <- tie_tolerance(tally$observed, run$sums["largest", ])
  study$job$tally$tolerance <- tolerance
  missed <- run$sums["nearness", ] * tolerance >= 1
  if (any(missed, na.rm = TRUE)) draw_all(study) else run
}

#' @param x,y Matrices with a row for each field of src/study/tally.h; or NULL.
#' @noRd
join_sums <- function(x, y) {
  if (is.null(x)) {
    return(y)
  }
  extreme <- rownames(x) %in% c("largest", "nearness")
  sums <- x + y
  sums[extreme, ] <- pmax(x[extreme, ], y[extreme, ])
  sums
}

#' @param sums Matrix as for `join_sums()`.
#' @param tally List: what the core was told.
#' @return A list of vectors by row.
#' @noRd
read_tally <- function(sums, tally, alternative) {
  field <- function(name) {
    Reduce(`+`, lapply(which(rownames(sums) == name), \(i) unname(sums[i, ])))
  }
  lacking <- field("missing") %||% 0
  count <- tally$nsim - lacking
  count[count == 0] <- NA
  excess <- field("sum") / count
  squares <- field("squares") / count
  variance <- squares - excess^2
  # What is left of nulls that are all alike, but unlike the observed value.
  variance[variance < 1e-13 * squares] <- 0
  unit <- tally$unit
  spread <- unit * sqrt(variance * count / ifelse(count > 1, count - 1, NA))
  z <- -unit * excess / spread
  above <- field("at_least")
  below <- field("at_most")
  as_extreme <- switch(alternative,
    greater = above, less = below, pmin(above, below)
  )
  sides <- 1 + (alternative == "two.sided")
  list(
    null_mean = tally$observed + unit * excess, null_sd = spread,
    z = replace(z, !is.finite(z), NA),
    p_value = pmin(1, sides * (as_extreme + 1) / (count + 1)),
    constant = sum(above + below == 2 * count, na.rm = TRUE),
    incomplete = sum(lacking > 0)
  )
}

#' The nulls at which the most extreme rows could pass
#'
#' Rows that beat every null share the least p-value, and may pass together.
#' Without such a row, `nsim` is not what holds the p-values up.
#' @param together Logical: count on all of them to beat more nulls too?
#' @return A number; NA if some row passes, or if `nsim` is not why none does.
#' @noRd
nsim_needed <- function(test, alpha, together = TRUE) {
  p <- test$p_value[!is.na(test$p_value)]
  if (length(p) == 0 || any(test$p_adjusted <= alpha, na.rm = TRUE)) {
    return(NA_real_)
  }
  sides <- 1 + (test$alternative == "two.sided")
  tied <- sum(p <= sides / (test$nsim + 1) * (1 + 1e-9))
  if (tied == 0) {
    return(NA_real_)
  }
  tied <- if (together) tied else 1
  tiny <- 2^-200
  factor <- stats::p.adjust(rep(tiny, tied), test$adjust, length(p))[1] / tiny
  needed <- floor(sides * factor / alpha)
  if (needed > test$nsim) needed else NA_real_
}

describe_nsim <- function(test, alpha = passing_alpha) {
  least <- nsim_needed(test, alpha)
  alone <- nsim_needed(test, alpha, together = FALSE)
  if (!is.na(least)) {
    paste0(
      "With ", counted(test$nsim, "null"), ", even a row that beats them all ",
      "cannot pass the adjustment: `nsim` is too small. That takes at least ",
      format_count(least), " nulls",
      if (alone > least) {
        paste0(" (", format_count(alone), " for one row alone)")
      },
      ", or fewer rows."
    )
  }
}

#' Refuse more rows than memory holds, before any work
#' @param advice String, as for `check_memory()`.
#' @noRd
check_rows <- function(rows, threads, advice) {
  threads <- usable_threads(threads)
  check_memory(rows * (200 + 40 * threads), counted(rows, "row"), advice)
  if (rows > 2e8) {
    abort(
      "too_large", "Too many rows: ", format_count(rows), ". The limit is 200 ",
      "million: ", sub(", or $", ".", advice)
    )
  }
}

#' Each pair of `size` things, in the order of src/statistics/pairs.c
#' @param ordered,diagonal Logical: both orders? Each with itself too?
#' @return A list of two integer vectors, `from` and `to`.
#' @noRd
all_pairs <- function(size, ordered, diagonal) {
  each <- seq_len(size)
  first <- if (ordered) rep(1L, size) else each + !diagonal
  from <- rep(each, size - first + 1L)
  to <- sequence(size - first + 1L, first)
  if (ordered && !diagonal) {
    return(list(from = from[from != to], to = to[from != to]))
  }
  list(from = from, to = to)
}
