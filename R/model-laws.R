#' Random degrees from a law
#'
#' @description
#' What degrees might a connected network of this size have, if they follow
#' this law? Pass the answer to [sample_connected()] or [sample_ensemble()].
#'
#' ```
#' sample_degrees(10, "poisson", mean_degree = 3)
#' #>  [1] 2 2 1 3 4 8 3 3 5 5
#' ```
#'
#' Each number is the degree of one vertex: how many partners it has. A *law* is
#' the probability distribution that they are drawn from.
#' `vignette("simulation")` goes on from here to an epidemic.
#'
#' @details
#' | `law` | The chance of degree k | Needs |
#' |---|---|---|
#' | `"power"` | \eqn{(k + \mu)^{-\alpha}}{(k + mu)^-alpha} | `alpha` |
#' | `"poisson"` | \eqn{\lambda^k / k!}{lambda^k / k!} | `mean_degree` |
#' | `"geometric"` | \eqn{q^k} | `mean_degree` |
#' | `"regular"` | All degrees are equal | `mean_degree` |
#' | Numbers | `law[k]` | |
#'
#' The law is cut to the degrees from `min_degree` to `max_degree`, and then
#' tuned so that its mean is `mean_degree`. A power law with no `mean_degree`
#' has \eqn{\mu = 0}{mu = 0}.
#'
#' Each vertex draws its degree by itself, so the mean of the result varies
#' around that of the law; [heavy_tailed_degrees()] fixes it. Degrees must add
#' up to an even number. If they do not, one vertex, chosen at random, draws
#' again among the even degrees if its own was odd, and the other way round. If
#' no connected graph has the result, all vertices draw again.
#'
#' A connected graph has a mean degree of at least `2 - 2 / n`. A law with a
#' lower mean is an error.
#'
#' @param n Whole number of vertices, at least 2.
#' @param law String, from the table; or a numeric vector of probabilities for
#'   the degrees 1, 2 and so on. Counts will do.
#' @param mean_degree Number: the mean of the law.
#' @param alpha Number above 1: the exponent of a power law. Lower means larger
#'   hubs.
#' @param min_degree,max_degree Whole numbers, from 1 to `n - 1`.
#' @inheritParams check_degrees
#' @return An integer vector of length `n`, in random order.
#' @export
#' @examples
#' set.seed(1)
#' degrees <- sample_degrees(1000, "poisson", mean_degree = 3)
#' table(degrees)
#' shuffle_report(sample_connected(degrees))
#'
#' summary(sample_degrees(1000, "power", alpha = 2.5, min_degree = 2))
#' table(sample_degrees(100, c(0.2, 0, 0.8)))
sample_degrees <- function(n, law, mean_degree = NULL, alpha = NULL,
                           min_degree = 1, max_degree = n - 1, ...) {
  check_call(...)
  n <- check_count(n, "n", lowest = 2)
  lowest <- check_count(min_degree, "min_degree", 1, n - 1)
  highest <- check_count(max_degree, "max_degree", lowest, n - 1)
  check_memory(64 * n, counted(n, "degree"))
  name <- law_name(law, list(mean_degree = mean_degree, alpha = alpha))
  if (!is.null(mean_degree)) {
    mean_degree <- check_number(mean_degree, "mean_degree", 0)
    check_law_connects(mean_degree, n)
    check_law_reaches(name, mean_degree, lowest, highest)
  }
  if (!is.null(alpha)) {
    alpha <- check_number(alpha, "alpha", 1, 1000, above = TRUE)
  }
  weights <- law_weights(name, law, mean_degree, alpha, lowest, highest)
  values <- which(weights > 0) + (lowest - 1L)
  weights <- weights[weights > 0] / max(weights)
  check_law_connects(mean_degree %||% stats::weighted.mean(values, weights), n)
  if (n %% 2 == 1 && all(values %% 2 == 1)) {
    abort(
      c("not_graphical", "degrees"), "Each edge has two ends, so degrees add ",
      "up to an even number. But `n` is odd, and so is every degree of this ",
      "law. Make `n` even."
    )
  }
  draw_connectable(n, values, weights)
}

# TRUE for an argument that a law needs, and NA for one that it may have.
law_arguments <- list(
  power = c(mean_degree = NA, alpha = TRUE),
  poisson = c(mean_degree = TRUE, alpha = FALSE),
  geometric = c(mean_degree = TRUE, alpha = FALSE),
  regular = c(mean_degree = TRUE, alpha = FALSE),
  given = c(mean_degree = FALSE, alpha = FALSE)
)

#' @param arguments Named list: the user's `mean_degree` and `alpha`.
#' @return String: a name in `law_arguments`.
#' @noRd
law_name <- function(law, arguments) {
  name <- if (is.numeric(law)) {
    check_probabilities(law)
    "given"
  } else {
    check_choice(
      law, "law", setdiff(names(law_arguments), "given"), "probabilities, or "
    )
  }
  needed <- law_arguments[[name]]
  wrong <- names(which(needed == vapply(arguments, is.null, NA)))[1]
  if (!is.na(wrong)) {
    abort(
      "argument", "This `law` ",
      if (needed[[wrong]]) "needs `" else "has no use for `", wrong, "`. ",
      if (needed[[wrong]]) "Give it." else "Leave it out.",
      data = list(argument = wrong)
    )
  }
  name
}

check_probabilities <- function(law) {
  # A table of degrees skips those that did not occur.
  skips <- !is.null(names(law)) &&
    !identical(names(law), as.character(seq_along(law)))
  if (skips || !all(is.finite(law) & law >= 0) || length(dim(law)) > 1) {
    abort_argument(
      "law", "probabilities for the degrees 1, 2 and so on", law,
      hint = " For the law of some degrees, use tabulate(degrees)."
    )
  }
}

check_law_connects <- function(mean_degree, n) {
  least <- 2 - 2 / n
  if (mean_degree < least - 1e-12) {
    abort(
      c("not_connectable", "degrees"), "This law has a mean degree of ",
      format(mean_degree, digits = 7), ", but a connected graph of ",
      counted(n, "vertex", "vertices"), " has at least ",
      counted(n - 1, "edge"), ", so a mean of at least ",
      format(least, digits = 7), ". Raise the mean, by `mean_degree` or ",
      "`min_degree`."
    )
  }
}

check_law_reaches <- function(name, mean_degree, lowest, highest) {
  # A law that falls with the degree has its mean in the lower half.
  falls <- name %in% c("power", "geometric")
  most <- if (falls) (lowest + highest) / 2 else highest
  whole <- name == "regular"
  if (mean_degree < lowest || mean_degree > most ||
    whole && !is_whole(mean_degree)) {
    abort_argument(
      "mean_degree",
      paste(
        if (whole) "a whole number from" else "from", lowest, "to",
        format(most), "for this law, with degrees from", lowest, "to",
        highest
      ),
      mean_degree
    )
  }
}

#' @return Numeric vector: weights of the degrees from `lowest` on. Any that it
#'   lacks have none.
#' @noRd
law_weights <- function(name, law, mean_degree, alpha, lowest, highest) {
  if (name == "given") {
    weights <- utils::tail(c(0, utils::head(as.vector(law), highest)), -lowest)
    if (!any(weights > 0)) {
      abort(
        "argument", "`law` gives no chance to any degree from ", lowest, " to ",
        highest, ". Change it, or `min_degree`, `max_degree` or `n`.",
        data = list(argument = "law")
      )
    }
    return(weights)
  }
  if (name == "regular" || isTRUE(mean_degree %in% c(lowest, highest))) {
    return(as.numeric(lowest:mean_degree == mean_degree))
  }
  count <- highest - lowest + 1
  if (name == "power") {
    shift <- if (is.null(mean_degree)) {
      log(lowest)
    } else {
      tune_shift(count + 1, alpha, mean_degree - lowest + 1)
    }
    return(power_law(seq_len(count), alpha, shift))
  }
  # Both laws are lost in rounding well before this.
  k <- lowest:min(highest, lowest + 100 * (mean_degree - lowest + 10))
  tilted(k, if (name == "poisson") -lfactorial(k) else 0, mean_degree)
}

#' Weights proportional to `exp(log_weights) * q^k`, with the mean asked for
#' @noRd
tilted <- function(k, log_weights, mean_degree) {
  at <- function(log_q) {
    logs <- log_weights + (k - k[1]) * log_q
    exp(logs - max(logs))
  }
  excess <- function(log_q) stats::weighted.mean(k, at(log_q)) - mean_degree
  at(stats::uniroot(excess, c(-80, 80), tol = 1e-12)$root)
}

#' @param values Integer vector: the degrees that the law allows.
#' @param weights Positive numbers, one for each.
#' @noRd
draw_connectable <- function(n, values, weights) {
  tries <- 200
  too_few <- 0
  degrees <- with_progress("Drawing degrees", function(progress) {
    for (attempt in seq_len(tries)) {
      advance(progress, attempt / tries)
      degrees <- rep(values, stats::rmultinom(1, n, weights))
      if (sum(degrees %% 2L) %% 2 == 1) {
        vertex <- sample.int(n, 1)
        other <- which(values %% 2L != degrees[vertex] %% 2L)
        degrees[vertex] <- values[other[
          stats::rmultinom(1, 1, weights[other]) == 1
        ]]
      }
      if (sum(as.double(degrees)) < 2 * (n - 1)) {
        too_few <<- too_few + 1
      } else if (check_degrees(degrees)$connectable) {
        return(degrees[sample.int(n)])
      }
    }
  })
  if (!is.null(degrees)) {
    return(degrees)
  }
  if (too_few > tries / 2) {
    abort(
      c("not_connectable", "degrees"), "In ", tries, " tries, the degrees ",
      "drawn gave too few edges for a connected graph: the law owes its mean ",
      "to rare hubs. Raise the mean, or lower `max_degree`."
    )
  }
  abort(
    c("not_graphical", "degrees"), "In ", tries, " tries, no simple graph had ",
    "the degrees drawn: their hubs are too large. Lower `max_degree`."
  )
}
