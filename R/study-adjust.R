# Many statistics at once, by Westfall and Young's step-down method. Each
# column is standardized with the observed graph pooled in, so the rows stay
# exchangeable and the rank of the observed row's largest score is exact.

# Scores this close are tied.
score_tolerance <- 1e-9

#' @param values Numeric vector: the observed value, then the nulls.
#' @param noise Number: what whole numbers have added to their variance.
#' @return Two numbers: the centre and spread of the finite values. The spread
#'   is 0 if they are all tied.
#' @noRd
pooled_scale <- function(values, noise) {
  values <- values[is.finite(values)]
  if (length(values) == 0) {
    return(c(0, 0))
  }
  if (is_constant(values)) {
    return(c(mean(values), 0))
  }
  # Squares of very large or very small values would overflow or vanish.
  unit <- max(abs(values))
  added <- if (all(values == round(values))) noise / unit^2 else 0
  c(mean(values), unit * sqrt(stats::var(values / unit) + added))
}

#' How extreme is each value, in the direction of the alternative?
#' @return Numeric vector: -Inf for a value that is no evidence at all.
#' @noRd
pooled_scores <- function(values, alternative, noise) {
  scale <- pooled_scale(values, noise)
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

#' Step from the least extreme statistic to the most
#' @param test List: `observed`, `null` and `alternative`.
#' @param noise As for `pooled_scale()`.
#' @param alpha Number: the level of the critical values.
#' @return A list. By statistic, from the most extreme: its `position`, its `p`,
#'   and the score `reach` that it must pass. `varying` counts those that vary.
#' @noRd
step_down <- function(test, noise = 1, alpha = 0) {
  scores <- lapply(seq_along(test$observed), function(i) {
    pooled_scores(
      c(test$observed[[i]], test$null[, i]), test$alternative, noise
    )
  })
  position <- order(vapply(scores, `[`, 0, 1), decreasing = TRUE)
  largest <- -Inf
  steps <- vapply(rev(scores[position]), function(score) {
    largest <<- pmax(score[-1], largest)
    c(
      sum(largest >= score[1] - score_tolerance) + 1,
      critical_value(largest, alpha)
    )
  }, numeric(2))
  list(
    position = position, p = cummax(rev(steps[1, ])) / (nrow(test$null) + 1),
    reach = rev(steps[2, ]),
    varying = sum(vapply(scores, function(score) any(score > -Inf), NA))
  )
}

#' The fields of a test that hold for all its values at once
#' @noRd
adjusted <- function(test) {
  steps <- step_down(test)
  p <- test$p_value
  if (steps$varying > 1) {
    p <- pmax(p, steps$p[order(steps$position)])
  }
  list(
    p_adjusted = p, adjustment = "step-down",
    p_global = if (all(is.na(p))) NA_real_ else min(p, na.rm = TRUE)
  )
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
  stepwise <- test$adjustment == "step-down"
  steps <- step_down(test, as.numeric(stepwise), alpha)
  last <- which(!stepwise | steps$p > alpha + score_tolerance)
  reach <- steps$reach[c(last, length(steps$p))[1]]
  tail <- if (test$alternative == "two.sided") alpha / 2 else alpha
  edge <- function(side, open) {
    vapply(seq_along(test$observed), function(i) {
      scale <- pooled_scale(c(test$observed[[i]], test$null[, i]), stepwise)
      joint <- if (steps$varying > 1 && scale[2] > 0) {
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
