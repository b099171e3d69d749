#' Which pairs occur together more, or less, than the degrees imply?
#'
#' @description
#' Two common species share many sites just because they are common, and a rich
#' site holds almost every pair. Which pairs meet more often than that explains,
#' and which avoid each other? `pair_test()` compares every pair with *nulls*:
#' random tables with the same row and column totals, or random networks with
#' the same degrees.
#'
#' ```
#' # 40 sites and 12 made-up species, of which Jan and Feb always meet
#' pair_test(sites, side = "columns")
#' #> Rows that pass (BH p <= 0.05), of 66: 1 above the nulls, 0 below.
#' #>           observed null mean     z      p adjusted p
#' #> Jan - Feb       17      7.44  6.15 0.0002     0.0132
#' #> May - Sep        5      9.14 -2.66 0.0186      0.614
#' ```
#'
#' Each row is one pair. Jan and Feb share 17 sites, against about 7 in the
#' nulls. A positive `z` means that a pair meets more often than in the nulls,
#' and a negative one less. Read the adjusted p, because among 66 pairs some
#' have a small p by chance, as May and Sep do here.
#'
#' `significant_pairs()` turns the pairs that pass into a network, known as a
#' co-occurrence network or a backbone. `vignette("pairs")` has a whole study.
#'
#' @section What is compared:
#' | `statistic` | The value for a pair |
#' |---|---|
#' | `"shared"` | The partners that both have; for arcs, that both point to |
#' | `"edge"` | 1 if they are joined, so `null_mean` is the chance of that |
#' | `"weight"` | The weight or count of their link, and 0 if there is none |
#'
#' `"weight"` needs a model that keeps weights, and is meant for
#' `null_model(weights = "counts")`. It then finds preferred and avoided links.
#' With two modes, its null mean is the product of the pair's totals, divided by
#' the grand total. With one mode it differs from that, as no vertex meets
#' itself.
#'
#' @section How many nulls:
#' P-values are computed as in [null_test()]. None can be below 1 / (`nsim` +
#' 1), or twice that if two-sided, and adjusting raises them. So the more rows
#' you test, the more nulls you need. If that is why no row passes, the print
#' says how many would do. More nulls take more time but no more memory, as only
#' running totals are kept. A row that is the same in every null has p = 1 and
#' no z.
#'
#' @inheritParams null_test
#' @param statistic String: `"shared"`, `"edge"` or `"weight"`; see below.
#' @param side String: in a two-mode network, whether to pair the `"rows"` or
#'   the `"columns"`. `"edge"` and `"weight"` always pair a row with a column.
#' @param pairs Which pairs to test. `NULL` means all. Or give a two-column
#'   table of vertex names or numbers, or one vertex to pair with all the
#'   others. If `graph` is a two-mode matrix, the numbers are those of its rows
#'   or columns.
#' @param adjust String: how to adjust the p-values for testing all the rows, as
#'   one of [p.adjust.methods]. The default, Benjamini and Hochberg's, limits
#'   the share of false findings among those that pass.
#' @param test A result of `pair_test()` or [group_test()].
#' @param level Number: the highest adjusted p-value that passes.
#' @inheritSection sample_ensemble Threads and clusters
#' @return A list of class `degnull_tally`, which you can [print, plot or turn
#'   into a data frame][plot.degnull_tally].
#' * `observed`, `null_mean`, `null_sd`, `z`, `p_value` and `p_adjusted` have an
#'   element for each row.
#' * `from` and `to` say which pair a row is, as positions in `labels`.
#' * `constant` counts the rows that never varied.
#' * `nsim_needed` is `NA`, unless `nsim` is too small.
#' * The fields that record the test are those of [null_test()].
#'
#' `significant_pairs()` gives an igraph object with all the vertices that were
#' paired. Its edges have a `sign`, which is 1 above the nulls and -1 below,
#' with their `z` and `p_adjusted`.
#' @seealso [vertex_test()], [group_test()] and [set_test()] ask the same of
#'   vertices, of pairs of groups and of sets.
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
#' # Which links are preferred, and which avoided?
#' visits <- matrix(rpois(30, 4), 5)
#' dimnames(visits) <- list(letters[1:5], month.abb[1:6])
#' visits["a", "Jan"] <- 30
#' counts <- null_model(weights = "counts")
#' pair_test(visits, "weight", model = counts)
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
