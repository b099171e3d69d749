# Many statistics at once, by Westfall and Young's largest statistic. Each
# column is standardized with the observed graph pooled in, so the rows stay
# exchangeable and the rank of the observed row's largest score is exact.

# Scores this close are tied.
score_tolerance <- 1e-9

#' @param values Numeric vector: the observed value, then the nulls.
#' @return Two numbers: the centre and spread of the finite values. The spread
#'   is 0 if they are all tied.
#' @noRd
pooled_scale <- function(values) {
  values <- values[is.finite(values)]
  if (length(values) == 0) {
    return(c(0, 0))
  }
  tied <- diff(range(values)) <= tie_tolerance(values, values)
  # Squares of very large or very small values would overflow or vanish.
  unit <- max(abs(values))
  c(mean(values), if (tied) 0 else unit * stats::sd(values / unit))
}

#' How extreme is each value, in the direction of the alternative?
#' @return Numeric vector: -Inf for a value that is no evidence at all.
#' @noRd
pooled_scores <- function(values, alternative) {
  scale <- pooled_scale(values)
  if (scale[2] == 0 && length(unique(stats::na.omit(
    replace(values, is.finite(values), 0)
  ))) < 2) {
    return(rep(-Inf, length(values)))
  }
  z <- (values - scale[1]) / if (scale[2] > 0) scale[2] else Inf
  z[is.infinite(values)] <- values[is.infinite(values)]
  score <- switch(alternative, two.sided = abs(z), greater = z, less = -z)
  replace(score, is.na(score), -Inf)
}

#' @param test List: `observed`, `null` and `alternative`.
#' @return A list: the `observed` score of each statistic, the `largest` score
#'   of each null, and the number of statistics that vary, `varying`.
#' @noRd
largest_scores <- function(test) {
  observed <- numeric(length(test$observed))
  largest <- rep(-Inf, nrow(test$null))
  varying <- 0
  for (i in seq_along(observed)) {
    scores <- pooled_scores(
      c(test$observed[[i]], test$null[, i]), test$alternative
    )
    observed[i] <- scores[1]
    largest <- pmax(largest, scores[-1])
    varying <- varying + any(scores > -Inf)
  }
  list(observed = observed, largest = largest, varying = varying)
}

#' Add `p_adjusted` and `p_global` to a test that lacks them
#' @noRd
with_adjustment <- function(test) {
  if (!is.null(test[["p_adjusted"]])) {
    return(test)
  }
  scores <- largest_scores(test)
  adjusted <- test$p_value
  if (scores$varying > 1) {
    as_extreme <- vapply(scores$observed, function(score) {
      sum(scores$largest >= score - score_tolerance)
    }, 0)
    adjusted <- pmax(adjusted, (as_extreme + 1) / (nrow(test$null) + 1))
  }
  test$p_adjusted <- adjusted
  test$p_global <- if (all(is.na(adjusted))) {
    NA_real_
  } else {
    min(adjusted, na.rm = TRUE)
  }
  test
}

#' The value that fewer than a share `alpha` of the graphs reach
#' @param values Numeric vector of nulls, without the observed graph.
#' @return A number; Inf if the nulls are too few for that share.
#' @noRd
critical_value <- function(values, alpha) {
  rank <- floor(alpha * (sum(!is.na(values)) + 1) + score_tolerance)
  if (rank < 1) Inf else sort(values, decreasing = TRUE)[rank]
}

#' The band that a value leaves if its `p_adjusted` is at most 1 - level
#' @return A list of numeric vectors, `lower` and `upper`.
#' @noRd
simultaneous_band <- function(test) {
  alpha <- 1 - test$level
  scores <- largest_scores(test)
  reach <- critical_value(scores$largest, alpha)
  tail <- if (test$alternative == "two.sided") alpha / 2 else alpha
  edge <- function(side, open) {
    vapply(seq_along(test$observed), function(i) {
      scale <- pooled_scale(c(test$observed[[i]], test$null[, i]))
      joint <- if (scores$varying > 1 && scale[2] > 0) {
        side * scale[1] + reach * scale[2]
      }
      own <- critical_value(side * test$null[, i], tail)
      side * if (open) Inf else max(joint, own)
    }, 0)
  }
  list(
    lower = edge(-1, test$alternative == "greater"),
    upper = edge(1, test$alternative == "less")
  )
}
