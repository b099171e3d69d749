# Geometry of points, each a row of a numeric matrix, without an n by n table.

#' @param angles Longitudes and latitudes, in radians.
#' @noRd
on_sphere <- function(angles) {
  ring <- cos(angles[, 2])
  cbind(ring * cos(angles[, 1]), ring * sin(angles[, 1]), sin(angles[, 2]))
}

#' The least and the greatest distance between two points
#' @param type Logical by point, for pairs across two modes only; or NULL.
#' @noRd
distance_span <- function(points, type) {
  span <- c(least_distance(points, type), greatest_distance(points, type))
  pmin(span, span[2])
}

gaps <- function(points, i, j) {
  sqrt(rowSums((points[i, , drop = FALSE] - points[j, , drop = FALSE])^2))
}

# Neighbours along the widest axis, then further apart until none can be closer.
least_distance <- function(points, type) {
  axis <- points[, which.max(diff(apply(points, 2, range)))]
  order <- order(axis)
  least <- Inf
  at <- seq_along(order)
  lag <- 0
  while (length(at) > 0) {
    lag <- lag + 1
    at <- at[at + lag <= length(order)]
    at <- at[axis[order[at + lag]] - axis[order[at]] < least]
    i <- order[at]
    j <- order[at + lag]
    across <- if (is.null(type)) seq_along(i) else type[i] != type[j]
    least <- min(least, gaps(points, i[across], j[across]))
  }
  least
}

# Two points are at most as far apart as their ways through the centre.
greatest_distance <- function(points, type) {
  centre <- colMeans(apply(points, 2, range))
  radius <- sqrt(colSums((t(points) - centre)^2))
  others <- order(-radius)
  greatest <- 0
  while (length(others) > 1) {
    i <- others[1]
    others <- others[-1]
    others <- others[radius[others] + radius[i] > greatest]
    j <- if (is.null(type)) others else others[type[others] != type[i]]
    greatest <- max(greatest, gaps(points, rep(i, length(j)), j))
  }
  greatest
}

#' Number the points so that close numbers are close in space, as in a k-d tree
#'
#' Local proposals use these. A poor order costs time, and nothing else.
#' @return Integers from 0.
#' @noRd
spatial_ranks <- function(points) {
  n <- nrow(points)
  order <- seq_len(n)
  for (size in 2^rev(seq_len(ceiling(log2(n))))) {
    block <- (seq_len(n) - 1) %/% size + 1
    sorted <- points[order, , drop = FALSE]
    spread <- rowsum(sorted^2, block) -
      rowsum(sorted, block)^2 / tabulate(block)
    axis <- max.col(spread, "first")[block]
    order <- order[order(block, sorted[cbind(seq_len(n), axis)])]
  }
  order(order) - 1L
}

#' Three coordinates from a square table of distances, by Faloutsos and Lin's
#' FastMap
#' @noRd
rough_coordinates <- function(table) {
  points <- matrix(0, nrow(table), 3)
  unit <- max(table, 1e-300)
  from <- function(i) {
    (table[, i] / unit)^2 - colSums((t(points) - points[i, ])^2)
  }
  for (axis in 1:3) {
    one <- from(which.max(from(1)))
    if (max(one) > 1e-12) {
      points[, axis] <- (one - from(which.max(one))) / (2 * sqrt(max(one)))
    }
  }
  points
}
