#' @rdname pair_test
#' @export
vertex_test <- function(graph, statistic, nsim = 9999,
                        alternative = "two.sided", adjust = "BH",
                        swaps_per_edge = 10, threads = 1, future = FALSE,
                        model = null_model(), output = "igraph", ...,
                        thin = NULL, side = NULL) {
  check_call(...)
  named <- is.character(statistic) && length(statistic) == 1
  if (!is.function(statistic) && (!named || is.na(statistic))) {
    abort_argument(
      "statistic", "a function of one graph, or one name such as \"pagerank\"",
      statistic
    )
  }
  design <- new_design(environment())
  fit <- as_fit(graph, "graph", substitute(graph), model)
  network <- fit$network
  among <- vertices_of_side(side, network)
  labels <- distinct_labels(network, among)
  if (!named && !takes_argument(statistic)) {
    statistic <- by_name(statistic, vertex_labels(network), among)
  }
  statistics <- as_statistics(
    statistic, fit,
    scope = "vertex",
    question = list(count = length(among), first = among - 1L)
  )
  study <- begin_test(fit, statistics, design)
  check_vertex_count(length(study$like[[1]]), among, network)
  warn_of_other_names(names(study$like[[1]]), network)
  test <- run_tally(study)
  new_result(
    c(list(vertex = among), test, list(
      labels = labels, degree = total_degrees(network)[among],
      statistic = if (named) unname(statistic) else "statistic"
    )),
    c("degnull_vertices", "degnull_tally")
  )
}

check_vertex_count <- function(count, among, network) {
  if (count != length(among)) {
    abort_statistic(
      0L, "gave ", counted(count, "value"), " for ",
      counted(length(among), "vertex", "vertices"),
      ". It must give one for each.",
      if (length(among) == network$n && network$kind == "two-mode") {
        " For the rows or the columns alone, set `side`."
      }
    )
  }
}

vertices_of_side <- function(side, network) {
  if (is.null(side)) {
    return(seq_len(network$n))
  }
  side <- check_choice(side, "side", mode_names, "NULL or ")
  if (network$kind != "two-mode") {
    abort_argument("side", "NULL unless the network has two modes", side)
  }
  which(network$type == (side == "columns"))
}

#' `statistic`, with values that are named by vertex put in the vertices' order
#' @param among Integer vector: the vertices whose values are wanted.
#' @noRd
by_name <- function(statistic, labels, among) {
  force(statistic)
  force(among)
  labels <- as.character(labels)
  function(graph) {
    value <- statistic(graph)
    of_all <- length(value) == length(labels)
    if (!is_statistic_value(value) ||
      !(of_all || length(value) == length(among))) {
      return(value)
    }
    value <- drop(value)
    at <- match(if (of_all) labels else labels[among], names(value))
    value <- if (anyNA(at) || anyDuplicated(at)) value else value[at]
    if (of_all) value[among] else value
  }
}

# Names that repeat are those of something else, such as groups.
warn_of_other_names <- function(given, network) {
  labels <- network$vertex_attributes[["name"]]
  other <- setdiff(given, labels)
  if (!is.null(labels) && length(other) > 0 && !anyDuplicated(given)) {
    warn(
      "names", "`statistic` gave names that no vertex has (",
      format_some(other), "), so its values are taken in the order of the ",
      "vertices. If that is right, drop the names with unname()."
    )
  }
}

#' @rdname pair_test
#' @export
group_test <- function(graph, groups, nsim = 9999, alternative = "two.sided",
                       adjust = "BH", swaps_per_edge = 10, threads = 1,
                       future = FALSE, model = null_model(),
                       statistic = "edges", ..., thin = NULL) {
  check_call(...)
  statistic <- check_choice(statistic, "statistic", c("edges", "weight"))
  design <- new_design(environment())
  fit <- as_fit(graph, "graph", substitute(graph), model)
  network <- fit$network
  if (!identical(groups, "degree")) {
    groups <- attribute_groups(groups, network)
  }
  sets <- vertex_sets(groups, network)
  size <- length(sets)
  ordered <- network$kind == "directed"
  count <- size * if (ordered) as.double(size) else (size + 1) / 2
  check_rows(count, design$threads, "give fewer `groups`, or ")
  question <- c(
    list(count = count, size = size),
    core_lists(
      unlist(sets, use.names = FALSE), rep(seq_len(size), lengths(sets)),
      network$n
    )
  )
  study <- begin_test(
    fit, as_statistics(statistic, fit, scope = "groups", question = question),
    design
  )
  study$model$groups_found <- fit$model$groups_found || is_found(groups)
  test <- run_tally(study)
  new_result(
    c(all_pairs(size, ordered, TRUE), test, list(
      labels = names(sets), statistic = statistic, ordered = ordered
    )),
    c("degnull_groups", "degnull_tally")
  )
}

#' @return A named list of integer vectors.
#' @noRd
vertex_sets <- function(groups, network) {
  if (is.list(groups) && !is.object(groups)) {
    labels <- names(groups)
    if (length(labels) == 0 || anyDuplicated(c(labels, "", NA))) {
      abort_groups("is a list, so each set needs a name of its own.")
    }
    return(Map(function(set, label) {
      find_vertices(set %||% integer(), network, function(...) {
        abort_groups(
          "(set \"", label, "\") ", ...,
          " lapply(groups, intersect, igraph::V(graph)$name) drops such names."
        )
      })
    }, groups, labels))
  }
  if (identical(groups, "degree")) {
    by <- as.data.frame(network$degrees)
    if (network$kind == "two-mode") by <- rowSums(by)
    return(split(seq_len(network$n), by, drop = TRUE, sep = "/"))
  }
  groups <- vertex_groups(check_groups(groups), network)
  refuse_measurements(groups, network)
  split(seq_len(network$n), factor(
    if (is_found(groups)) unclass(groups) else groups
  ))
}

# Numbers that leave groups of under two vertices are measurements, not codes.
refuse_measurements <- function(groups, network) {
  distinct <- length(unique(groups))
  if (is.numeric(groups) && !is_found(groups) &&
    distinct > max(network$n / 2, 5)) {
    abort_groups(
      "has ", format_count(distinct), " different numbers for ",
      counted(network$n, "vertex", "vertices"), ". To ask if vertices with ",
      "like values are joined, use null_test(graph, assortativity_by(x)). To ",
      "make groups, use cut(x, 3); or factor(x), if each number is a group."
    )
  }
}
