#' What does the common shortcut do to a graph?
#'
#' A common way to make a random network with given degrees is to join the ends
#' of the edges at random, and then throw away what does not fit. How much is
#' lost that way? This measures it, as in the appendix of Viger and Latapy's
#' paper. In the result, 1 means no loss and 0.9 that a tenth is gone.
#'
#' G is the network as first joined, with its loops and repeated edges. It is
#' compared with three others:
#' * `G_S` is G without its loops, and with repeated edges merged;
#' * `G_C` is the largest component of G;
#' * `G_CS` is both.
#'
#' @param degrees Undirected degrees in any form of [degnull-input], with an
#'   even positive sum; or a list of them, to see the bias against the mean
#'   degree.
#' @param nsim Whole number of multigraphs for each sequence.
#' @param x A result of `common_method_bias()`.
#' @param ... Must be empty for `common_method_bias()`. `plot()` passes it to
#'   each panel, as graphical parameters.
#' @return A data frame of class `degnull_bias` with three rows for each
#'   sequence: `graph`, then the means of `vertices`, `edges` and `mean_degree`
#'   relative to G, so that 1 is no bias, and `z`, the mean degree of G.
#' @inherit sample_connected references
#' @export
#' @examples
#' set.seed(1)
#' sequences <- lapply(c(2.5, 4, 8), heavy_tailed_degrees, n = 500, alpha = 2.1)
#' bias <- common_method_bias(sequences, nsim = 10)
#' bias
#' plot(bias)
common_method_bias <- function(degrees, nsim = 100, ...) {
  check_call(...)
  nsim <- check_count(nsim, "nsim")
  is_many <- is.list(degrees) && !is.object(degrees) && length(degrees) > 0
  networks <- lapply(if (is_many) degrees else list(degrees), as_pairable)
  rows <- with_progress("Pairing", function(progress) {
    lapply(seq_along(networks), function(i) {
      part <- progress_part(progress, i - 1, 1, length(networks))
      measure_bias(networks[[i]], nsim, part)
    })
  })
  structure(do.call(rbind, rows), class = c("degnull_bias", "data.frame"))
}

as_pairable <- function(degrees) {
  network <- as_degrees(degrees, one_mode = TRUE)
  check_size(network$m, "igraph")
  if (network$m == 0) {
    abort_degrees("degrees", "gives no edges. Some degree must be positive.")
  }
  if (network$m %% 1 != 0) {
    require_realizable(network)
  }
  network
}

#' Vertices and edges of G_S, G_C and G_CS, for one random pairing
#' @param stubs Integer vector: each vertex, as often as its degree.
#' @return A 3 by 2 matrix.
#' @noRd
trim_pairing <- function(stubs, n) {
  ends <- stubs[sample.int(length(stubs))]
  # Within igraph 2, Ctrl-C would surface as an error.
  parts <- suspendInterrupts(
    igraph::components(igraph::make_graph(ends, n = n, directed = FALSE))
  )
  edges <- matrix(ends, ncol = 2, byrow = TRUE)
  edges <- call_core("census", edges = edges, n = n)$edges
  simple <- edges[, 1] != edges[, 2] &
    c(TRUE, diff(edges[, 1]) != 0 | diff(edges[, 2]) != 0)
  inside <- parts$membership[edges[, 1]] == which.max(parts$csize)
  cbind(
    c(n, max(parts$csize), max(parts$csize)),
    c(sum(simple), sum(inside), sum(simple & inside))
  )
}

measure_bias <- function(network, nsim, progress) {
  stubs <- rep.int(seq_len(network$n), network$degrees)
  total <- 0
  for (i in seq_len(nsim)) {
    share <- trim_pairing(stubs, network$n) /
      rep(c(network$n, network$m), each = 3)
    total <- total + cbind(share, share[, 2] / share[, 1])
    advance(progress, i / nsim)
  }
  data.frame(
    graph = c("G_S", "G_C", "G_CS"),
    vertices = total[, 1] / nsim,
    edges = total[, 2] / nsim,
    mean_degree = total[, 3] / nsim,
    z = 2 * network$m / network$n
  )
}

#' @rdname common_method_bias
#' @export
plot.degnull_bias <- function(x, ...) {
  draw_figure(x, figure_of(x), ...)
}
