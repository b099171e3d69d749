#' Compare observed values with their nulls
#' @param observed Numeric vector.
#' @param null Numeric matrix with a column for each.
#' @param alternative String.
#' @param level Number.
#' @return A list of vectors, named like `observed`.
#' @noRd
compare <- function(observed, null, alternative, level) {
  rows <- lapply(seq_along(observed), function(i) {
    compare_one(observed[[i]], null[, i], alternative, level)
  })
  lapply(stats::setNames(nm = names(rows[[1]])), function(field) {
    stats::setNames(unlist(lapply(rows, `[[`, field)), names(observed))
  })
}

#' The one rule for ties: differences up to this are rounding error
#'
#' The second term covers values that should be 0, where the first is no help.
#' @param observed Numeric vector.
#' @param largest For each, the largest size of its finite nulls.
#' @noRd
tie_tolerance <- function(observed, largest) {
  size <- replace(abs(observed), !is.finite(observed), 0)
  1e-10 * size + 1e-13 * pmax(size, largest)
}

p_value <- function(observed, null, alternative) {
  tolerance <- tie_tolerance(observed, max(0, abs(null[is.finite(null)])))
  as_extreme <- c(
    greater = sum(null >= observed - tolerance),
    less = sum(null <= observed + tolerance)
  )
  p <- (as_extreme + 1) / (length(null) + 1)
  if (alternative == "two.sided") min(1, 2 * p) else p[[alternative]]
}

#' Are these finite values all tied?
#' @noRd
is_constant <- function(values) {
  diff(range(values)) <= tie_tolerance(max(abs(values)), 0)
}

why_no_z <- function(observed, null) {
  if (is.na(observed)) {
    "z and p are NA: the observed value is NA"
  } else if (length(null) == 0) {
    "z and p are NA: every null is NA"
  } else if (any(is.infinite(null))) {
    "z is NA: some nulls are infinite"
  } else if (is_constant(null)) {
    "z is NA: the nulls have no variance"
  } else {
    ""
  }
}

compare_one <- function(observed, all_nulls, alternative, level) {
  null <- all_nulls[!is.na(all_nulls)]
  note <- why_no_z(observed, null)
  interval <- stats::quantile(null, (1 + c(-1, 1) * level) / 2, names = FALSE)
  comparable <- !is.na(observed) && length(null) > 0
  centre <- if (length(null) > 0) mean(null) else NA_real_
  spread <- stats::sd(null)
  p <- if (comparable) p_value(observed, null, alternative) else NA_real_
  list(
    z = if (nzchar(note)) NA_real_ else (observed - centre) / spread,
    p_value = p,
    null_mean = centre,
    null_sd = spread,
    lower = interval[1],
    upper = interval[2],
    missing = length(all_nulls) - length(null),
    note = note
  )
}
