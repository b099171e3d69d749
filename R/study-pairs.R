#' Which pairs, vertices or groups are unusual, given the degrees?
#'
#' Each has a row for each pair of vertices, vertex or pair of groups, and
#' compares it with the same nulls. Only a tally is kept for a row, so memory
#' does not grow with `nsim`. `significant_pairs()` turns the pairs that pass
#' into a network: a backbone, or a co-occurrence network.
#'
#' P-values are those of [null_test()]: exact, with ties counted. A row that
#' never varies has p = 1 and no z. No p-value is below 1 / (`nsim` + 1), or
#' twice that if two-sided, so many rows need many nulls; if that is why no row
#' passes, `print()` says how many would do.
#'
#' @section Statistics:
#' | Test | `statistic` | Value |
#' |---|---|---|
#' | pairs | `shared` | Common neighbours; for arcs, common targets |
#' | | `edge` | 1 if joined, so `null_mean` is the chance of the edge |
#' | | `weight` | The pair's weight or count, and 0 if it is not joined |
#' | vertices | `clustering` | Local transitivity, with 0 under degree 2 |
#' | | `betweenness`, `pagerank`, `coreness` | As in igraph |
#' | | `harmonic` | [igraph::harmonic_centrality()] |
#' | | `neighbour_degree` | [igraph::knn()] |
#' | | `degree`, `strength` | For models that leave them free |
#' | | `d_prime` | A species' specialization d', from 0 to 1 |
#' | groups | `edges`, `weight` | The edges between two groups; their weight |
#'
#' Under a model that keeps weights, `weighted_` can go before `clustering`,
#' `betweenness`, `harmonic`, `neighbour_degree` and `pagerank`. Lengths are
#' then 1 / weight. An edge counts once for two groups, even if they overlap.
#'
#' `weight` and `d_prime` need a model that keeps weights, and are meant for
#' `null_model(weights = "counts")`. `weight` then finds preferred and avoided
#' links. With two modes, its null mean is the product of the pair's totals over
#' the grand total; with one, it differs from that, as no vertex meets itself.
#'
#' `d_prime` is for two modes. It is how far a species' use of its partners
#' departs from their shares of all events (Blüthgen et al. 2006), scaled
#' between the least and the most that its own total allows. The least is found
#' exactly, among whole counts if the weights are whole; bipartite's `dfun()`
#' can stop short of it, and then gives a slightly lower value.
#'
#' @inheritParams null_test
#' @param statistic String: see Statistics. For `vertex_test()`, also a function
#'   of one graph that gives a number for each vertex: named by vertex, or
#'   else in their order.
#' @param side String: in a two-mode network, `"rows"` or `"columns"`, whose
#'   pairs share neighbours. `"edge"` and `"weight"` pair a row with a column.
#'   For `vertex_test()`, the side to test, or `NULL` for both; a function may
#'   then give values for that side alone.
#' @param pairs `NULL` for all pairs; a two-column table of vertex names or
#'   numbers; or one vertex, to pair with all the others. If `graph` is a
#'   two-mode matrix, the numbers are those of its rows or columns.
#' @param groups Groups as in [null_model()], or a named list of vertex sets,
#'   which may overlap and need not cover the network.
#' @param adjust String: one of [p.adjust.methods], applied to all the rows.
#' @param test A result of `pair_test()` or `group_test()`.
#' @param level Number: the highest adjusted p-value that passes.
#' @inheritSection sample_ensemble Threads and clusters
#' @return A list of class `degnull_tally`, with [methods][plot.degnull_tally].
#'   `observed`, `null_mean`, `null_sd`, `z`, `p_value` and `p_adjusted` have an
#'   element for each row. `from` and `to`, or `vertex`, are positions in
#'   `labels`. `constant` counts the rows that never varied, and `nsim_needed`
#'   is `NA` unless `nsim` is too small. The design is as in [null_test()].
#'
#'   `significant_pairs()`: an igraph object with all the vertices that were
#'   paired. Its edges have `sign` (1 above the nulls, -1 below), `z` and
#'   `p_adjusted`.
#' @references Blüthgen, N., Menzel, F. and Blüthgen, N. (2006). Measuring
#'   specialization in species interaction networks. *BMC Ecology*, 6, 9.
#'   \doi{10.1186/1472-6785-6-9}
#' @seealso [set_test()], for the edges within each of many sets.
#' @export
#' @examples
#' set.seed(1)
#' sites <- matrix(rbinom(480, 1, 0.4), 40, dimnames = list(NULL, month.abb))
#' sites[, "Feb"] <- sites[, "Jan"]
#' test <- pair_test(sites, side = "columns")
#' test
#' plot(test)
#' significant_pairs(test)
#'
#' karate <- igraph::make_graph("Zachary")
#' plot(vertex_test(karate, "betweenness", nsim = 1999))
#' officer <- 1:34 %in% c(10, 15, 16, 19, 21, 23:34)
#' group_test(karate, ifelse(officer, "officer", "instructor"), nsim = 999)
#'
#' visits <- matrix(rpois(30, 4), 5)
#' dimnames(visits) <- list(letters[1:5], month.abb[1:6])
#' visits["a", "Jan"] <- 30
#' counts <- null_model(weights = "counts")
#' pair_test(visits, "weight", model = counts)
#' vertex_test(visits, "d_prime", 999, model = counts, side = "columns")
pair_test <- function(graph, statistic = "shared", nsim = 9999, side = "rows",
                      pairs = NULL, alternative = "two.sided", adjust = "BH",
                      swaps_per_edge = 10, threads = 1, future = FALSE,
                      model = null_model(connected = FALSE), ..., thin = NULL) {
  check_call(...)
  statistic <-
    check_choice(statistic, "statistic", c("shared", "edge", "weight"))
  of_edges <- statistic != "shared"
  side <- check_choice(side, "side", mode_names)
  design <- new_design(environment())
  fit <- as_fit(graph, "graph", substitute(graph), model)
  network <- fit$network
  if (side != "rows" && network$kind != "two-mode") {
    abort_argument("side", "\"rows\" unless the network has two modes", side)
  }
  chosen <- if (is.null(pairs)) {
    every_pair(network, of_edges, side, design$threads)
  } else {
    chosen_pairs(network, of_edges, side, pairs)
  }
  labels <- distinct_labels(network, c(chosen$from, chosen$to))
  statistics <- as_statistics(
    statistic, fit, scope = "pair", question = chosen$question
  )
  test <- run_tally(begin_test(fit, statistics, design))
  new_result(
    c(chosen[c("from", "to")], test, list(
      labels = labels, statistic = statistic,
      ordered = of_edges && network$kind != "undirected",
      type = network$type
    )),
    c("degnull_pairs", "degnull_tally")
  )
}

abort_pairs <- function(...) refuser("pairs")(...)

#' @param edges Logical: are the pairs possible edges?
#' @return A list: `from`, `to`, and the core's `question`.
#' @noRd
every_pair <- function(network, edges, side, threads) {
  type <- network$type %||% logical(network$n)
  across <- edges && network$kind == "two-mode"
  ordered <- edges && network$kind == "directed"
  of_columns <- side == "columns" && !edges
  among <- which(type == of_columns)
  others <- if (network$kind == "two-mode") which(type != of_columns) else among
  size <- as.double(length(among))
  count <- size * if (across) length(others) else (size - 1) / (2 - ordered)
  if (count == 0) {
    abort("graph", "`graph` has no such pairs. Give one with more vertices.")
  }
  check_rows(count, threads, "ask for fewer with `pairs = `, or ")
  chosen <- if (across) {
    list(from = rep(among, each = length(others)), to = rep(others, size))
  } else {
    lapply(all_pairs(length(among), ordered, FALSE), function(i) among[i])
  }
  c(chosen, list(question = list(
    count = count, size = size, others = length(others),
    of_columns = of_columns,
    place = ifelse(type, cumsum(type), cumsum(!type)) - 1L
  )))
}

chosen_pairs <- function(network, edges, side, pairs) {
  type <- network$type
  among <- if (!is.null(type)) type == (side == "columns")
  if (is.null(dim(pairs)) && length(pairs) == 1) {
    ends <- against_all(
      find_vertices(pairs, network, abort_pairs, among), network, edges
    )
  } else if (length(dim(pairs)) != 2 || ncol(pairs) != 2) {
    abort_pairs(
      "must be a table of two columns or one vertex, not ",
      describe_value(pairs), ". For one pair, use cbind()."
    )
  } else if (edges) {
    ends <- find_cells(pairs, network, abort_pairs)
  } else {
    ends <- find_pairs(pairs, network, abort_pairs, list(among, among))
  }
  check_pair_ends(ends, network, if (!edges) among, side)
  alike <- if (edges && network$kind == "directed") ends else sort_ends(ends)
  ends <- ends[!duplicated(edge_keys(alike, network$n)), , drop = FALSE]
  list(
    from = ends[, 1], to = ends[, 2],
    question = list(
      count = nrow(ends), first = ends[, 1] - 1L, second = ends[, 2] - 1L
    )
  )
}

against_all <- function(vertex, network, edges) {
  type <- network$type
  others <- seq_len(network$n)[-vertex]
  if (!is.null(type)) {
    others <- others[xor(type[others] == type[vertex], edges)]
  }
  ends <- matrix(c(rep(vertex, length(others)), others), ncol = 2)
  if (edges && isTRUE(type[vertex])) ends[, 2:1, drop = FALSE] else ends
}

#' @param among Logical by vertex: is it of `side`? NULL if modes do not matter.
#' @noRd
check_pair_ends <- function(ends, network, among, side) {
  refuse <- function(bad, ...) {
    if (any(bad)) {
      at <- which.max(bad)
      abort_pairs(
        "has ", describe_pair(network, ends[at, ]), " in row ", at, ...,
        position = at
      )
    }
  }
  if (nrow(ends) == 0) {
    abort_pairs("has no pairs. Give some, or leave it out.")
  }
  refuse(ends[, 1] == ends[, 2], ". Pair two different vertices.")
  refuse(
    among[ends[, 1]] != among[ends[, 2]], ", which are of two modes and ",
    "share no neighbours. Use `statistic = \"edge\"`."
  )
  if (side == "columns") {
    refuse(
      among[ends[, 1]] %in% FALSE, ", which are not columns. Give names, or ",
      "numbers that count the vertices of both modes."
    )
  }
}

#' @rdname pair_test
#' @export
significant_pairs <- function(test, level = 0.05, ...) {
  check_call(...)
  if (!inherits(test, c("degnull_pairs", "degnull_groups"))) {
    abort_argument("test", "a result of pair_test() or group_test()", test)
  }
  test <- upgraded(test)
  level <- check_number(level, "level", 0, 1, above = TRUE)
  if (level >= 0.8 && level < 1) {
    warn_of_level(level, "the highest adjusted p-value that passes")
  }
  too_few <- describe_nsim(test, level)
  if (!is.null(too_few)) {
    warn("nsim", too_few)
  }
  chosen <- which(test$p_adjusted <= level)
  vertices <- which(tabulate(c(test$from, test$to), length(test$labels)) > 0)
  type <- test$type[vertices]
  build_igraph(
    cbind(match(test$from[chosen], vertices), match(test$to[chosen], vertices)),
    list(
      n = length(vertices),
      kind = if (test$ordered && test$kind == "directed") "directed" else "",
      vertex_attributes = c(
        list(name = as.character(test$labels[vertices])),
        if (length(unique(type)) > 1) list(type = type)
      )
    ),
    list(
      sign = directions(test)[chosen], z = test$z[chosen],
      p_adjusted = test$p_adjusted[chosen]
    )
  )
}
