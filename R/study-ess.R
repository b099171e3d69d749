# How many independent nulls a test's nulls are worth, judged by how alike the
# neighbours on an arm are. This changes no draw, so it costs no exactness.
#
# Two estimates are made, each a list of vectors by column: the `ess`, the
# `chance` of such evidence if the nulls had mixed, and the `factor` by which
# `thin` should grow.

# A lag counts while its covariance is this many standard errors above 0.
least_lag_evidence <- 2
# The chance that nulls which have mixed seem not to, in a whole test.
false_alarm <- 1e-4

#' Each column less its mean, in units of its spread
#' @return A matrix, with 0 for what is not finite and throughout a constant.
#' @noRd
deviations <- function(values) {
  values[!is.finite(values)] <- NA
  by_column <- function(x) rep(x, each = nrow(values))
  centre <- colMeans(values, na.rm = TRUE)
  values <- values - by_column(centre)
  spread <- colMeans(abs(values), na.rm = TRUE)
  spread[spread <= tie_tolerance(centre, 0) / nrow(values)] <- NA
  values <- values / by_column(spread)
  replace(values, is.na(values), 0)
}

#' Sum the autocovariances within walks, about the mean of all
#'
#' Walks that stay apart then count as correlation too. A standard error comes
#' from the products themselves, so a rare count raises no alarm by chance.
#' @param values Numeric matrix with a row for each null.
#' @param follows Logical, by null: does it continue the one before?
#' @return An estimate. A constant has NA.
#' @noRd
effective_sizes <- function(values, follows) {
  x <- deviations(values)
  total <- squares <- colSums(x^2)
  correlation <- evidence <- rep(NA_real_, ncol(x))
  active <- which(squares > 0)
  later <- which(follows)
  lag <- 1
  while (length(later) > 0 && length(active) > 0) {
    products <- x[later, active, drop = FALSE] *
      x[later - lag, active, drop = FALSE]
    covariance <- colSums(products)
    score <- covariance / sqrt(pmax(colSums(products^2), 1e-300))
    if (lag == 1) {
      correlation[active] <-
        covariance / length(later) / (squares[active] / nrow(x))
      evidence[active] <- score
    }
    real <- score > least_lag_evidence
    active <- active[real]
    total[active] <- total[active] + 2 * covariance[real]
    later <- later[follows[later - lag]]
    lag <- lag + 1
  }
  ess <- colSums(is.finite(values)) * squares / total
  ess[is.na(evidence)] <- NA
  # Legs in which the correlation falls by a factor of e.
  memory <- pmax(total / squares / 2, -1 / log(clamp(correlation)))
  list(ess = ess, chance = stats::pnorm(-evidence), factor = 4 * memory)
}

clamp <- function(correlation) pmin(pmax(correlation, 1e-9), 0.99)

#' What is lost to the nulls next to an observed graph that lies far out
#'
#' They are too few to show as correlation, yet can shift the mean and swamp the
#' variance. The evidence is that the nearest two outdo all the other arms.
#' @inheritParams effective_sizes
#' @param observed Numeric vector, by column.
#' @param legs List from `new_legs()`.
#' @return An estimate, with NA where there is no such evidence.
#' @noRd
clinging_sizes <- function(values, observed, legs) {
  home <- legs$arm == sum(legs$from == "root") + 1
  first <- which(legs$from == "start")
  nearest <- intersect(c(first, first + 1), which(home))[1:2]
  ess <- factor <- rep(NA_real_, ncol(values))
  centre <- colMeans(values[!home, , drop = FALSE], na.rm = TRUE)
  towards <- function(rows, columns = TRUE) {
    (t(values[rows, columns, drop = FALSE]) - centre[columns]) /
      (observed - centre)[columns]
  }
  pull <- pmin(towards(nearest[1]), towards(nearest[2]))
  for (k in which(is.finite(pull) & pull > 0)) {
    others <- towards(!home, k)
    if (pull[k] > max(others, na.rm = TRUE)) {
      bias <- mean(towards(TRUE, k), na.rm = TRUE)
      variance <- mean(others^2, na.rm = TRUE)
      ess[k] <- max(1, variance / (bias^2 + variance / nrow(values)))
      factor[k] <- -12 / log(clamp(pull[k]))
    }
  }
  # Two events are never very unlikely, so they get ten times the allowance.
  list(ess = ess, chance = 0.2 / nrow(values)^2, factor = factor)
}

#' The diagnostic of a test, with its one warning
#' @inheritParams clinging_sizes
#' @param legs Those of the study; NULL if its nulls are independent.
#' @param fields List from `run_study()`.
#' @return A list of two fields, `ess` and `not_mixed`.
#' @noRd
check_mixing <- function(values, observed, legs, fields) {
  if (is.null(legs)) {
    ess <- stats::setNames(rep(fields$nsim + 0, ncol(values)), colnames(values))
    return(list(ess = ess, not_mixed = NULL))
  }
  slow <- function(found) {
    which(
      found$ess < colSums(is.finite(values)) / 2 &
        found$chance < false_alarm / ncol(values)
    )
  }
  alike <- effective_sizes(values, legs$from == "last")
  clinging <- clinging_sizes(values, observed, legs)
  ess <- alike$ess
  ess[slow(clinging)] <- pmin(ess, clinging$ess)[slow(clinging)]
  factors <- c(alike$factor[slow(alike)], clinging$factor[slow(clinging)])
  not_mixed <- if (length(factors) > 0) {
    advise_on_mixing(
      min(ess, na.rm = TRUE), max(factors, 2) * fields$thin, fields
    )
  }
  # Chains that fell short have had their warning, which says why.
  if (!is.null(not_mixed) && is.null(fields$shortfall)) {
    warn("not_mixed", not_mixed$message, data = not_mixed[-1])
  }
  list(ess = ess, not_mixed = not_mixed)
}

advise_on_mixing <- function(ess, thin, fields) {
  thin <- signif(thin, 2)
  swaps_per_edge <- max(fields$swaps_per_edge, signif(3 * thin, 2))
  list(
    message = paste0(
      "The nulls have not mixed: the ", format_count(fields$nsim), " are ",
      "worth about ", counted(round(ess), "independent one"), ". The ",
      "p-values still hold, but null means, intervals and z may not. Run ",
      "again with `thin = ", format(thin, scientific = FALSE),
      ", swaps_per_edge = ", format(swaps_per_edge, scientific = FALSE), "`."
    ),
    ess = ess, thin = thin, swaps_per_edge = swaps_per_edge
  )
}

#' The rows of a tally whose every null value is kept, for the diagnostic
#'
#' Half are taken where something was observed, as most others may never vary.
#' @param observed Numeric vector.
#' @return Integers, in order.
#' @noRd
watched_rows <- function(observed, nsim) {
  most <- min(128, max(4, 2^20 %/% nsim))
  spaced <- function(count) round(seq(1, count, length.out = most %/% 2))
  if (length(observed) <= most) {
    return(seq_along(observed))
  }
  filled <- which(observed != 0)
  as.integer(sort(unique(c(
    spaced(length(observed)), filled[spaced(max(1, length(filled)))]
  ))))
}

describe_mixing <- function(x) {
  if (!is.null(x$not_mixed)) {
    x$not_mixed$message
  } else if (x$arms > 0 && !all(is.na(x$ess))) {
    least <- min(x$ess, na.rm = TRUE)
    paste0(
      "Effective number of nulls: ",
      if (any(x$ess > least, na.rm = TRUE)) "at least ",
      format_count(round(least)), " of ",
      format_count(x$nsim),
      if (is_ess_sampled(x)) {
        paste0(", in a sample of ", counted(length(x$ess), "row"))
      }, "."
    )
  }
}

is_ess_sampled <- function(x) length(x$ess) < sum(!is.na(x$p_value))
