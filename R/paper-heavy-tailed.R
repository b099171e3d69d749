#' Random heavy-tailed degrees
#'
#' @description
#' Do you need degrees with a few large hubs, and with an exact mean?
#' `heavy_tailed_degrees()` draws them, ready for [sample_connected()].
#' [sample_degrees()] has other laws, and lets the mean vary by chance.
#'
#' @details
#' The law is the one that Viger and Latapy use,
#' \eqn{P(k) \propto (k + \mu)^{-\alpha}}{P(k) proportional to (k + mu)^-alpha}
#' on \eqn{1, \dots, n - 1}, with \eqn{\mu} tuned so that the law has the mean
#' asked for.
#'
#' The mean of a heavy-tailed sample strays far from that of its law. So a few
#' degrees, mostly the largest, are redrawn until the sum is the even number
#' nearest to `n * mean_degree`. A sequence that no connected graph has is
#' drawn again.
#'
#' @param n Whole number of vertices, at least 2.
#' @param alpha Number above 1: the exponent. Lower means larger hubs.
#' @param mean_degree Number, from `2 * (n - 1) / n` (a tree) to `n / 2`.
#' @inheritParams check_degrees
#' @return An integer vector of length `n`, in random order.
#' @inherit sample_connected references
#' @export
#' @examples
#' set.seed(1)
#' degrees <- heavy_tailed_degrees(10000, alpha = 2.5, mean_degree = 6.7)
#' summary(degrees)
#' check_degrees(degrees)
heavy_tailed_degrees <- function(n, alpha, mean_degree, ...) {
  check_call(...)
  n <- check_count(n, "n", lowest = 2)
  alpha <- check_number(alpha, "alpha", 1, 1000, above = TRUE)
  mean_degree <- check_number(
    mean_degree, "mean_degree", 2 * (n - 1) / n, n / 2
  )
  check_memory(64 * n, counted(n, "degree"))
  degrees <- with_progress("Drawing degrees", function(progress) {
    draw <- degree_source(n, alpha, mean_degree, progress)
    for (attempt in 1:50) {
      degrees <- redraw_to_sum(draw, 2 * round(n * mean_degree / 2))
      analysis <- if (!is.null(degrees)) call_core("analyse", degrees = degrees)
      if (identical(analysis$verdict, "connectable")) {
        return(degrees)
      }
    }
  })
  if (!is.null(degrees)) {
    return(degrees)
  }
  abort(
    c("not_graphical", "degrees"), "In 50 tries, no simple graph had the ",
    "degrees drawn: their hubs are too large. Raise `alpha` or `n`, or lower ",
    "`mean_degree`."
  )
}

#' A function that draws `n` degrees from the law
#'
#' It works in pieces, between which R can show progress and answer Ctrl-C.
#' @param progress A function of the share done, or NULL.
#' @noRd
degree_source <- function(n, alpha, mean_degree, progress) {
  done <- 0
  in_pieces <- function(count, make) {
    unlist(lapply(seq(1, count, by = 2^20), function(from) {
      piece <- make(from:min(count, from + 2^20 - 1))
      done <<- done + length(piece)
      # Most runs make four passes, but no bound is known.
      advance(progress, 1 - exp(-done / (2 * n)))
      piece
    }))
  }
  shift <- tune_shift(n, alpha, mean_degree)
  breaks <- cumsum(in_pieces(n - 1, function(k) power_law(k, alpha, shift)))
  # findInterval() checks its breaks on each call, so most draws use a few.
  low <- breaks[seq_len(min(n - 2, 2^16))]
  function() {
    far <- list()
    degrees <- in_pieces(n, function(i) {
      at <- stats::runif(length(i)) * breaks[n - 1]
      found <- findInterval(at, low)
      far[[length(far) + 1]] <<- at[found == length(low)]
      found + 1L
    })
    degrees[degrees > length(low)] <- findInterval(unlist(far), breaks) + 1L
    pmin(degrees, n - 1L)
  }
}

#' Weights of the degrees `k`, 1 for degree 1
#' @param shift Number: log(1 + mu), which keeps mu above -1.
#' @noRd
power_law <- function(k, alpha, shift) {
  exp(-alpha * log1p((k - 1) * exp(-shift)))
}

tune_shift <- function(n, alpha, mean_degree) {
  # Large degrees are summed in bins 0.1% wide, so that `n` costs little.
  breaks <- unique(c(round(exp(seq(0, log(n), by = 0.001))), n))
  width <- diff(breaks)
  k <- breaks[-1] - (width + 1) / 2
  excess <- function(shift) {
    stats::weighted.mean(k, width * power_law(k, alpha, shift)) - mean_degree
  }
  bounds <- c(-40, 40)
  if (excess(bounds[2]) <= 0) {
    return(bounds[2])
  }
  stats::uniroot(excess, bounds, tol = 1e-9)$root
}

#' Take fresh draws for those entries that close the gap in the fewest changes
#' @param draw A function that gives an integer vector.
#' @param total Number: the sum wanted.
#' @return An integer vector, or NULL if the sum was not reached.
#' @noRd
redraw_to_sum <- function(draw, total) {
  degrees <- draw()
  excess <- sum(degrees) - total
  if (excess > 0) {
    # Redraw the largest, even past the gap: sparing one giant would cost the
    # sample all its other hubs.
    largest <- order(degrees, decreasing = TRUE)
    enough <- sum(cumsum(as.double(degrees[largest])) < excess) + 1
    degrees[largest[seq_len(enough)]] <- draw()[seq_len(enough)]
  }
  for (round in 1:200) {
    gap <- total - sum(degrees)
    if (gap == 0) {
      return(degrees)
    }
    change <- draw() - degrees
    useful <- which(change * sign(gap) > 0)
    repeat {
      useful <- useful[abs(change[useful]) <= abs(gap)]
      if (length(useful) == 0) {
        break
      }
      useful <- useful[order(-abs(change[useful]))]
      fits <- cumsum(as.double(abs(change[useful]))) <= abs(gap)
      degrees[useful[fits]] <- degrees[useful[fits]] + change[useful[fits]]
      gap <- gap - sum(change[useful[fits]])
      useful <- useful[!fits]
    }
  }
  NULL
}
