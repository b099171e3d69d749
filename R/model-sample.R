#' Draw a random connected graph with given degrees
#'
#' @description
#' What does a random network look like, if it is in one piece and its vertices
#' have these numbers of partners? `sample_connected()` draws one. The draw is
#' *uniform*: every such network without loops or repeated edges is equally
#' likely.
#'
#' ```
#' g <- sample_connected(c(a = 3, b = 2, c = 2, d = 2, e = 1))
#' igraph::degree(g)
#' #> a b c d e
#' #> 3 2 2 2 1
#' ```
#'
#' The result is an igraph object. Each vertex has just the degree that you
#' asked for, while its partners change from call to call. Use [set.seed()] to
#' repeat a draw, within one version of the package.
#'
#' `rewire_connected()` starts from your own network instead, and shuffles it by
#' *swaps*. A swap turns the edges a–b and c–d into a–d and c–b. After only a
#' few, the result still resembles your network.
#'
#' @details
#' Both functions also take directed and two-mode networks, and keep their kind.
#' A directed one counts as connected if it is in one piece when directions are
#' ignored. To keep other things, or to let the network fall apart, use
#' [sample_null()].
#'
#' You can stop reading here unless you want to compare methods: the defaults
#' choose one for you. Where the degrees are small, as in roads and grids, the
#' draw is exact. Otherwise it comes from a long run of swaps, a *chain*. A
#' trial run, the *pilot*, first chooses the chain's settings, and makes up to a
#' third of the swaps. The settings and the length are then fixed, which keeps
#' the draw uniform. `vignette("uniformity")` explains both ways.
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
#' | `"direct"` | Counts of two modes; the degrees of one side, or of none |
#' | `"unique"` | Degrees that have only one graph, under every method |
#'
#' @section Methods:
#' The methods differ only in speed. The costly part of a chain is to check that
#' the graph is still connected. Most methods therefore try a batch of T swaps,
#' called a *window*, check once, and undo the batch if the check fails. Some
#' add an *isolation test* of width K. It rejects a swap at once if that cuts
#' off K vertices or fewer. Below, m is the number of edges.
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
#' @section What "auto" chooses:
#' The choice follows from the degrees and from counted work, never from the
#' clock, so a seed repeats it.
#'
#' * For a connected graph it picks `"treeless"`. If the graph is nearly a tree
#'   or a cycle, it picks `"isolation"` or `"dynamic"`.
#' * It makes no checks (`"plain"`) if the nulls need not be connected, or if
#'   the degrees leave them no other choice.
#' * Strongly connected nulls use `"geometric"`, or `"dynamic"`, which then
#'   searches around each swap. You can also ask for `"naive"` or
#'   `"gkantsidis"`.
#' * A model that keeps distances uses `"dynamic"`. Under other models, windows
#'   that keep failing are made again by `"dynamic"`.
#' * Edges that cannot move are set aside. In a dense graph, the missing edges
#'   are swapped instead.
#' * From undirected degrees, the chain starts at a connected graph that is
#'   built at random, unless hubs would give it too many repeated edges. The
#'   named methods start at the graph of [realize_degrees()].
#' * A rare sign, a small group, a small block of free pairs or a rare bin of
#'   length gets extra steps of its own. Reports do not count those.
#'
#' @section Steps other than swaps:
#' A *trade* (`"curveball"`) takes two vertices, and deals out afresh the
#' partners that they do not share. `"auto"` makes trades where they are faster,
#' which is mostly in dense or two-mode networks. It makes none in
#' `rewire_connected()`, or if the model has `mutual`, `distance`, `fixed` or
#' `groups`; strata with `connected = FALSE` are the exception. `swaps_per_edge`
#' then counts the trades for each vertex of the smaller mode, or of the mode
#' that has strata, taken as at least 32 vertices. Where most trades change
#' nothing, as in a nested matrix, more are made to match.
#'
#' Counts of one mode are drawn by `"splits"`. Each divides the vertices into
#' two random halves, and pairs afresh all events between them. The number of
#' splits grows with the logarithm of the largest total.
#'
#' With `degrees = "none"`, nulls that must be connected, and seldom are by
#' chance, are drawn by `"moves"`. Each moves one end of an edge, and two are
#' tried for each swap asked for.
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
#' @param swaps_per_edge Number: how thoroughly to shuffle, as the mean number
#'   of successful swaps for each edge. `NULL` means 10, or 5 if the chain
#'   starts from a graph built at random. Small graphs get more, as a chain
#'   tries at least 200 times this many swaps. For a dense graph,
#'   `sample_connected()` and `sample_null()` count the missing edges instead.
#'   With 0 no edge moves under any model, though weights are still dealt out.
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
#' ring <- igraph::connect(igraph::make_ring(200), 2)
#' for (k in c(0, 5, 50)) {
#'   print(igraph::mean_distance(rewire_connected(ring, swaps = k)))
#' }
sample_connected <- function(degrees, swaps_per_edge = NULL, method = "auto",
                             output = "igraph", control = list(), ...) {
  check_call(...)
  network <- as_degrees(degrees, symbol = substitute(degrees))
  chain <- mget(chain_arguments)
  # The core judges the degrees in any case, so R does only to say what failed.
  withCallingHandlers(
    draw_one(connected_fit(network), "draw", chain, output),
    error = function(e) require_realizable(network)
  )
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
#' @description
#' What would your network look like if it were random, apart from the things
#' that you choose to keep? `sample_null()` draws one such network, a *null*.
#' Each vertex keeps its number of partners, and `model` can keep more. Every
#' network that the model allows is equally likely, unless it keeps strengths or
#' counts; see [null_model()].
#'
#' ```
#' web <- rbind(thistle = c(bee = 1, fly = 0, moth = 1), clover = c(0, 1, 0))
#' sample_null(web, output = "matrix")
#' #>         bee fly moth
#' #> thistle   1   1    0
#' #> clover    0   0    1
#' ```
#'
#' The visitors may have changed plants. But the thistle still has two, the
#' clover has one, and each insect still visits one plant.
#'
#' @details
#' If `x` is a network, any swaps start from it. Its loops are first dropped and
#' its repeated edges merged, with a warning.
#'
#' @param x Your network, or just its degrees, in any form of [degnull-input].
#' @param model What the nulls keep: a result of [null_model()].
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
