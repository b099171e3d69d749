#' Draw a random connected graph with given degrees
#'
#' What does a random connected network with these degrees look like?
#' `sample_connected()` draws uniformly among the simple connected graphs in
#' which vertex `i` has degree `degrees[i]`. `rewire_connected()` starts from
#' your graph instead, and makes the swaps that you ask for; with few, the
#' result still resembles it. Both keep the kind: directed graphs stay weakly
#' connected, and two modes stay apart. [sample_null()] takes other models.
#'
#' Where degrees are small, as in roads, grids and near-trees, the draw is
#' exact. Elsewhere it comes from a chain of swaps, each of which turns edges
#' a–b and c–d into a–d and c–b. A pilot tunes the chain and makes up to a third
#' of the swaps; the rest come from a chain whose settings and length are then
#' frozen. `vignette("uniformity")` explains both ways. [set.seed()] repeats a
#' draw within one version of the package.
#'
#' @section Exact draws:
#' An exact draw joins the vertices at random, and tries again until the result
#' is a graph of the model. It is perfectly uniform, and makes no swaps.
#' `"auto"` uses one wherever the degrees promise that it is faster, except in
#' `rewire_connected()`. If its tries run out, the chain takes over.
#' `method = "exact"` insists, and gives an error where hubs, high degrees or
#' constraints make nearly every try fail. [shuffle_report()] names the way:
#'
#' | Report | For |
#' |---|---|
#' | `"exact"` | Undirected connected graphs |
#' | `"tree"`, `"cycle"` | Degrees that allow nothing else; one try is enough |
#' | `"redraw"` | Other kinds and models, and small dense graphs |
#' | `"direct"` | Counts of two modes, or the degrees of one side |
#' | `"unique"` | Degrees that have only one graph, under every method |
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
#' | `"exact"` | No chain: see Exact draws. |
#' | `"isolation"` | The paper's final algorithm: T and K tuned together. |
#' | `"treeless"` | Long windows, and no swap may cut off a tree of any size. |
#' | `"dynamic"` | An exact answer for each swap, in about log(m) time. |
#' | `"naive"` | A full test after each swap. |
#' | `"gkantsidis"` | T + 1 after a success, T / 2 after a failure. |
#' | `"geometric"` | T(1 + q+) or T(1 - q-), where q+ / q- = e - 1. |
#' | `"oracle"` | T = 1 / p, measuring the disconnection probability p. |
#' | `"doubling"` | T = m, and K doubles after a failure. |
#' | `"curveball"` | Trades in place of swaps, in windows if need be. |
#' | `"plain"` | Swaps and no test, for nulls that need not be connected. |
#'
#' `"auto"` picks `"treeless"` or, near a tree or a cycle, `"isolation"` or
#' `"dynamic"`: by the degrees and counted work, and never by the clock. With
#' distances it picks `"dynamic"`.
#' It sets aside edges that cannot move, swaps in the complement of a
#' dense graph, and skips the tests if the degrees imply connectivity
#' (`"plain"`). From undirected degrees it starts at a connected graph that it
#' builds at random, unless hubs would give that too many repeated edges. The
#' named methods start at the graph of [realize_degrees()].
#'
#' A Curveball trade deals out anew the neighbours that two vertices do not
#' share. Except in `rewire_connected()`, `"auto"` makes trades where the size
#' and density of the network make them faster: mostly for dense or two-mode
#' networks, and never with mutual counts, distances, fixed pairs or groups,
#' but for strata with `connected = FALSE`. `swaps_per_edge` then counts trades
#' for each vertex (of the smaller mode or the strata's, and at least 32). Where
#' most trades change nothing, as in a nested matrix, more are made to match.
#' Counts and one side's degrees are drawn `"direct"`ly or, in one mode, by
#' `"splits"`: rounds that redraw all events between two random halves. Their
#' number grows with the logarithm of the largest total. With
#' `degrees = "none"`, draws are `"direct"` too, unless they must be connected
#' and seldom are by chance. Then `"moves"` moves one end of an edge at a time,
#' with two attempts for each swap asked for.
#'
#' A rare sign, a small group, a small block of free pairs or a rare bin of
#' length gets further steps of its own, which reports do not count.
#'
#' Nulls that need not be connected use no test. Strongly connected
#' ones use `"geometric"` or `"dynamic"`, which then searches around each swap;
#' or on request `"naive"` or `"gkantsidis"`. With any other constraint,
#' windows that keep failing are made again by `"dynamic"`.
#'
#' @section Control:
#' * `window` (whole number): fixes T, in attempts. Not for `"naive"`.
#' * `width` (whole number below the number of vertices): fixes K. Not for
#'   `"treeless"`. With `"auto"`, giving `window`, `width` or `directed` selects
#'   `"isolation"`.
#' * `q_plus` (number, above 0 and at most 1): q+ for `"geometric"`; 0.1.
#' * `directed` (logical): `FALSE` makes each isolation test a plain
#'   breadth-first search, with no shortcut. The answers are the same.
#' * `max_attempts` (whole number): the budget. By default it is 200 attempts
#'   for each swap asked for (2,000 with distances), plus 2 million times
#'   `swaps_per_edge` (10,000 times, with constraints beyond connectivity). If
#'   it runs out, a warning says how many swaps were made.
#'
#' @inheritParams realize_degrees
#' @param graph A simple connected graph in any form of [degnull-input].
#' @param swaps_per_edge Number: swaps accepted and kept, on average, for each
#'   edge. Small graphs get more, as a chain has at least 200 attempts times
#'   this number. For a dense graph, `sample_connected()` and `sample_null()`
#'   count the edges of its complement. With 0 no edge moves, even under a model
#'   that is drawn directly; weights are still shuffled or matched. `NULL` means
#'   10, or 5 from a start that was built at random.
#' @param swaps `NULL`, or a whole number: keep exactly so many swaps, in place
#'   of `swaps_per_edge`. Use it to follow a network from order to randomness.
#'   The result is not uniform, however many you ask for, so use it for no test.
#'   With arcs, a double swap that can turn a triangle round counts as one.
#' @param method String: see Methods.
#' @param control Named list: see Control.
#' @return A graph of the same kind, with the edges sorted. Unless it is a
#'   matrix, it carries its [shuffle_report()]. Vertex attributes are kept, and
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
#' shuffle_report(g)
#'
#' karate <- igraph::make_graph("Zachary")
#' shuffle_report(rewire_connected(karate))
#' shuffle_report(rewire_connected(karate, control = list(window = 50)))
#'
#' ring <- igraph::make_lattice(200, nei = 2, circular = TRUE)
#' for (k in c(0, 5, 50)) {
#'   print(igraph::mean_distance(rewire_connected(ring, swaps = k)))
#' }
sample_connected <- function(degrees, swaps_per_edge = NULL, method = "auto",
                             output = "igraph", control = list(), ...) {
  check_call(...)
  network <- as_degrees(degrees, symbol = substitute(degrees))
  fit <- connected_fit(require_realizable(network))
  draw_one(fit, "draw", mget(chain_arguments), output)
}

#' @rdname sample_connected
#' @export
rewire_connected <- function(graph, swaps_per_edge = 10, method = "auto",
                             output = "igraph", control = list(), ...,
                             swaps = NULL) {
  check_call(...)
  chain <- mget(chain_arguments)
  if (!is.null(swaps)) {
    chain <- counted_chain(chain, swaps, !missing(swaps_per_edge))
  }
  network <- as_network(graph, symbol = substitute(graph))
  draw_one(connected_fit(network), "rewire", chain, output)
}

#' Draw one null of any model
#'
#' Draws uniformly among the simple graphs that keep the degrees of `x` and all
#' that `model` adds. A chain starts at `x` if that is a graph, whose loops
#' are first dropped and repeated edges merged, with a warning.
#'
#' @param x A graph or degrees, in any form of [degnull-input].
#' @param model A result of [null_model()].
#' @inheritParams sample_connected
#' @return A graph of the same kind, as [sample_connected()] gives it, with
#'   vertex and graph attributes. It has weights if the model keeps them.
#' @seealso [sample_ensemble()] for many draws, [null_test()] for a test.
#' @export
#' @examples
#' set.seed(1)
#' web <- rbind(thistle = c(bee = 4, fly = 0, moth = 1), clover = c(0, 3, 0))
#' model <- null_model(connected = FALSE, weights = "shuffle")
#' sample_null(web, model, output = "matrix")
#'
#' apart <- igraph::disjoint_union(igraph::make_ring(6), igraph::make_ring(9))
#' null <- sample_null(apart, null_model(connected = "components"))
#' igraph::components(null)$csize
sample_null <- function(x, model = null_model(), swaps_per_edge = NULL,
                        output = "igraph", method = "auto", control = list(),
                        ...) {
  check_call(...)
  fit <- as_fit(x, "x", substitute(x), model, degrees = TRUE)
  draw_one(fit, "draw", mget(chain_arguments), output)
}

#' What the functions without a `model` keep: connectivity, and any sides
#'
#' That depends on the kind alone, and takes longer to fit than a small draw.
#' @noRd
connected_fit <- function(network) {
  kind <- network$kind
  if (is.null(the$fits[[kind]])) {
    fit <- fit_model(replace(model_defaults, "connected", TRUE), network)
    the$fits[[kind]] <- fit[names(fit) != "network"]
  }
  c(list(network = network), the$fits[[kind]])
}

#' @inheritParams new_job
#' @noRd
draw_one <- function(fit, purpose, chain, output) {
  output <- check_output(output)
  check_output_size(fit$network, output)
  job <- new_job(fit, purpose, chain = chain)
  warn_of_losses(fit)
  batch <- run_batch(
    job, progress = "Shuffling", output = if (fit$ruled) "edgelist" else output
  )
  draw <- batch$draws[[1]]
  rigid <- fit$ruled && isTRUE(check_freedom(job, draw) < least_moved)
  matches <- strength_matches(fit$model, batch$records)
  shortfall <- if (job$settings[["swaps"]] > 0) {
    shortfall_of_count(draw$report, job$settings[["swaps"]])
  } else if (!rigid && any(batch$records[, "target"] > 0)) {
    find_shortfall(batch$records, job, draw$report)
  }
  warn_of_chains(shortfall, matches)
  build_draw(draw, fit$network, output, matches)
}

#' `find_shortfall()` for a chain that was to keep a number of `swaps`
#' @noRd
shortfall_of_count <- function(report, swaps) {
  if (report$swaps < swaps) {
    list(
      message = paste0(
        format_count(report$swaps), " of the ", counted(swaps, "swap"),
        " asked for were made: ",
        if (report$method == "unique") {
          "only one graph has these degrees."
        } else {
          "the attempts ran out. Raise `control = list(max_attempts = )`."
        }
      ),
      nulls = 1, swaps = report$swaps, target = swaps
    )
  }
}
