#' Draw a random connected graph with given degrees
#'
#' `sample_connected()` draws uniformly among the simple connected graphs in
#' which vertex `i` has degree `degrees[i]`. `rewire_connected()` starts from
#' your graph instead, and makes the swaps that you ask for; with few, the
#' result still resembles it.
#'
#' A swap turns edges a–b and c–d into a–d and c–b. A pilot tunes the chain and
#' makes up to a third of the swaps; the rest come from a chain whose settings
#' and length are then frozen. `vignette("uniformity")` explains why that
#' matters. [set.seed()] repeats a draw within one version of the package.
#'
#' @section Methods:
#' The methods differ in speed, not in distribution. The window methods make T
#' attempts, test connectivity once, and roll the window back if the test fails.
#' An isolation test of width K also rejects, at once, a swap that cuts off K
#' vertices or fewer.
#'
#' | `method` | Rule |
#' |---|---|
#' | `"auto"` | The fastest choice, from the degrees and the pilot; see below. |
#' | `"isolation"` | The paper's final algorithm: T and K tuned together. |
#' | `"dynamic"` | An exact answer for each swap, in about log(m) time. |
#' | `"naive"` | A full test after each swap. |
#' | `"gkantsidis"` | T + 1 after a success, T / 2 after a failure. |
#' | `"geometric"` | T(1 + q+) or T(1 - q-), where q+ / q- = e - 1. |
#' | `"oracle"` | T = 1 / p, measuring the disconnection probability p. |
#' | `"doubling"` | T = m, and K doubles after a failure. |
#'
#' `"auto"` picks `"isolation"` or `"dynamic"`, by counted work and never by the
#' clock. It sets aside edges that cannot move, swaps in the complement of a
#' dense graph, and skips the tests if the degrees imply connectivity
#' (`"plain"`). In `sample_connected()` it draws a `"tree"` or a `"cycle"`
#' exactly, with no swaps. Every method returns a `"unique"` graph at once.
#' [shuffle_report()] says which applied.
#'
#' @section Control:
#' * `window` (whole number): fixes T, in attempts. Not for `"naive"`.
#' * `width` (whole number below the number of vertices): fixes K. With
#'   `"auto"`, fixing T or K selects `"isolation"`.
#' * `q_plus` (number, above 0 and at most 1): q+ for `"geometric"`; 0.1.
#' * `directed` (logical): `FALSE` makes each isolation test a plain
#'   breadth-first search, with no shortcut. The answers are the same.
#' * `max_attempts` (whole number): the budget. By default it is 200 attempts
#'   for each swap asked for, plus 2 million times `swaps_per_edge`. If it runs
#'   out, a warning says how many swaps were made.
#'
#' @inheritParams realize_degrees
#' @param graph A simple connected undirected graph in any form of
#'   [degnull-input].
#' @param swaps_per_edge Number: swaps accepted and kept, on average, for each
#'   edge; 0 makes none. Small graphs get more, as a chain has at least 200
#'   attempts times this number. When starting from the degrees of a dense
#'   graph, the edges of its complement are counted.
#' @param method String: see Methods.
#' @param control Named list: see Control.
#' @return An undirected igraph object or an edge list, with the edges sorted,
#'   that carries its [shuffle_report()]. Vertex attributes are kept, and
#'   `rewire_connected()` keeps graph attributes too. Edge attributes are
#'   dropped with a warning.
#' @references Viger, F. and Latapy, M. (2016). Efficient and simple generation
#'   of random simple connected graphs with prescribed degree sequence.
#'   *Journal of Complex Networks*, 4(1), 15–37. \doi{10.1093/comnet/cnv013}
#' @seealso [sample_ensemble()] for many draws, [null_test()] for a test.
#' @export
#' @examples
#' set.seed(1)
#' g <- sample_connected(c(a = 3, b = 2, c = 2, d = 2, e = 1))
#' igraph::degree(g)
#'
#' karate <- igraph::make_graph("Zachary")
#' shuffle_report(rewire_connected(karate))
#' shuffle_report(rewire_connected(karate, control = list(window = 50)))
sample_connected <- function(degrees, swaps_per_edge = 10, method = "auto",
                             output = "igraph", control = list(), ...) {
  check_call(...)
  network <- as_degrees(degrees, symbol = substitute(degrees))
  draw_one(require_realizable(network), swaps_per_edge, method, output, control)
}

#' @rdname sample_connected
#' @export
rewire_connected <- function(graph, swaps_per_edge = 10, method = "auto",
                             output = "igraph", control = list(), ...) {
  check_call(...)
  network <- as_network(graph, symbol = substitute(graph))
  draw_one(network, swaps_per_edge, method, output, control)
}

#' A job for `run_chains()`, with a fresh seed
#' @param network List from `as_degrees()` or `as_network()`.
#' @noRd
new_job <- function(network, swaps_per_edge, method, control) {
  edges <- network[["edges"]]
  settings <- new_settings(
    swaps_per_edge, method, control, network$n, !is.null(edges)
  )
  list(
    settings = settings, seed = new_seed(), n = network$n,
    degrees = network$degrees, edges = edges
  )
}

draw_one <- function(network, swaps_per_edge, method, output, control) {
  output <- check_output(output)
  check_size(network$m, output)
  job <- new_job(network, swaps_per_edge, method, control)
  warn_of_losses(network)
  draw <- with_progress("Shuffling", function(progress) {
    run_chains(job, progress = progress, output = output)[[1]]
  })
  warn_if_short(draw$counts)
  build_draw(draw, network, output)
}
