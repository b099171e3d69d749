# Tests with many rows, which keep a tally of the nulls and not the nulls.

# The level at which print and plot count a row as passing.
passing_level <- 0.05

#' Test each value of one statistic
#' @param network List from `as_modelled()`; `asked` may hold a `question`.
#' @param statistics List from `as_statistics()`, of one item.
#' @param rows Number: its values.
#' @param design List of the user's `nsim`, `alternative`, `adjust`,
#'   `swaps_per_edge`, `threads` and `future`.
#' @return A list of the fields that the three tests share.
#' @noRd
run_tally <- function(network, statistics, rows, design, output = "edgelist") {
  nsim <- check_count(design$nsim, "nsim")
  alternative <- check_alternative(design$alternative)
  adjust <- check_choice(design$adjust, "adjust", stats::p.adjust.methods)
  study <- begin_test(
    network, statistics, nsim, design$swaps_per_edge, design$threads,
    design$future, output
  )
  observed <- unname(study$like[[1]])
  if (length(observed) != rows) {
    abort_statistic(
      0L, "gave ", counted(length(observed), "value"), " for ",
      counted(rows, "vertex", "vertices"), ". It must give one for each."
    )
  }
  study <- at_hub(study)
  largest <- max(abs(finite_range(observed)))
  study$job <- c(study$job, network$asked, list(tally = list(
    observed = observed, draws = nsim,
    whole = isTRUE(built_ins()$name[statistics$entries + 1] %in% counting),
    unit = 2^if (largest > 0) max(floor(log2(largest)), -1000) else 0
  )))
  draws <- run_study(study, nsim, statistics, study$stream)
  test <- read_tally(draws$values, study$job$tally, alternative)
  test$p_adjusted <- stats::p.adjust(test$p_value, adjust)
  test <- c(
    list(observed = observed), test,
    list(alternative = alternative, adjust = adjust), design_of(study, draws)
  )
  test$chain_swaps <- NULL
  test$nsim_needed <- nsim_needed(test, passing_level)
  warn_of_missing_rows(test)
  test
}

# The built-in statistics whose values are whole, and never missing.
counting <- c("shared", "edge", "edges", "coreness", "degree")

tally_of <- function(value, tally) {
  call_core("tally", values = cbind(value), tally = tally)
}

#' @param sums Numeric vector, with the fields of src/study/tally.h for each
#'   row.
#' @param tally List: what the core was told.
#' @return A list of vectors by row.
#' @noRd
read_tally <- function(sums, tally, alternative) {
  size <- length(sums) / length(tally$observed)
  field <- function(i) sums[seq.int(i, length(sums), size)]
  limbs <- function(i) {
    Reduce(`+`, lapply(seq.int(i, size, 2)[1:(size %/% 3)], field))
  }
  count <- tally$draws - if (tally$whole) 0 else field(size)
  count[count == 0] <- NA
  excess <- limbs(3) / count
  squares <- limbs(4) / count
  variance <- squares - excess^2
  # What is left of nulls that are all alike, but unlike the observed value.
  variance[variance < 1e-13 * squares] <- 0
  unit <- if (tally$whole) 1 else tally$unit
  spread <- unit * sqrt(variance * count / ifelse(count > 1, count - 1, NA))
  z <- -unit * excess / spread
  as_extreme <- switch(alternative,
    greater = field(1), less = field(2), pmin(field(1), field(2))
  )
  sides <- 1 + (alternative == "two.sided")
  list(
    null_mean = tally$observed + unit * excess, null_sd = spread,
    z = replace(z, !is.finite(z), NA),
    p_value = pmin(1, sides * (as_extreme + 1) / (count + 1)),
    constant = sum(field(1) + field(2) == 2 * count, na.rm = TRUE),
    incomplete = if (tally$whole) 0 else sum(field(size) > 0)
  )
}

warn_of_missing_rows <- function(test) {
  if (test$incomplete > 0) {
    warn(
      "missing", "`statistic` gave NA for ",
      counted(test$incomplete, "vertex", "vertices"),
      ". Each is compared only ",
      "on the graphs where its value is defined."
    )
  }
}

#' The nulls at which the most extreme rows could pass
#'
#' Rows that beat every null share the least p-value, and may pass together.
#' @return A number; NA if some row passes, or if `nsim` is not why none does.
#' @noRd
nsim_needed <- function(test, level) {
  p <- test$p_value[!is.na(test$p_value)]
  if (length(p) == 0 || any(test$p_adjusted <= level, na.rm = TRUE)) {
    return(NA_real_)
  }
  sides <- 1 + (test$alternative == "two.sided")
  tied <- max(1, sum(p <= sides / (test$nsim + 1) * (1 + 1e-9)))
  tiny <- 2^-200
  factor <- stats::p.adjust(rep(tiny, tied), test$adjust, length(p))[1] / tiny
  needed <- floor(sides * factor / level)
  if (needed > test$nsim) needed else NA_real_
}

describe_nsim <- function(test, needed = test$nsim_needed) {
  if (!is.na(needed)) {
    paste0(
      "With ", counted(test$nsim, "null"), ", even a row that beats them all ",
      "cannot pass the adjustment: `nsim` is too small. That takes at least ",
      format_count(needed), " nulls, or fewer rows."
    )
  }
}

#' Refuse more rows than memory holds, before any work
#' @param advice String, as for `check_memory()`.
#' @noRd
check_rows <- function(rows, threads, advice) {
  threads <- usable_threads(check_count(threads, "threads"))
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
  own <- seq_len(size)
  first <- if (ordered) rep(1L, size) else own + !diagonal
  from <- rep(own, size - first + 1L)
  to <- sequence(size - first + 1L, first)
  if (ordered && !diagonal) {
    return(list(from = from[from != to], to = to[from != to]))
  }
  list(from = from, to = to)
}

design_arguments <- c(
  "nsim", "alternative", "adjust", "swaps_per_edge", "threads", "future"
)
