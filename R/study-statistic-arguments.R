#' Are alike vertices joined more often? Do two networks share their edges?
#'
#' @description
#' Two built-in statistics that compare the edges with something else you know.
#' Pass them as `statistic`, alone or in a list, wherever the name of a
#' [built-in statistic][network_statistics] would do.
#'
#' ```
#' null_test(karate, assortativity_by(officer))
#' #>                          observed null mean null sd    z     p
#' #> assortativity_by_officer    0.718   -0.0346  0.0938 8.01 0.002
#' ```
#'
#' `officer` says which side each member of a karate club took. The value is
#' near 0 in the random networks, and 0.72 in the club. So friends took the same
#' side far more often than their degrees explain.
#'
#' @details
#' `assortativity_by()` measures homophily, from -1 to 1. For numbers it is the
#' correlation between the values at the two ends of an edge, as in
#' [igraph::assortativity()]. For text, factors and logicals it is the excess of
#' edges within categories, as in [igraph::assortativity_nominal()]. If numbers
#' are codes for categories, make them a factor. An edge with a missing value at
#' either end is left out, in the network and in each null, with a warning. A
#' model that keeps these very groups leaves the statistic no room to vary, and
#' that is a warning too.
#'
#' `overlap_with()` counts the edges that the network shares with `other`, which
#' stays as it is while the network is rewired. Arcs must point the same way.
#' Vertices are matched by name, within each mode if there are two; those
#' without names are matched by number. A vertex that only one network has
#' shares no edge, and a warning counts them. It is an error if most vertices of
#' both fail to match.
#'
#' Neither uses weights.
#'
#' @param x The name of a vertex attribute, or a vector with a value for each
#'   vertex. A named vector is matched to the vertex names: it may have other
#'   names too, and vertices that it lacks have a missing value.
#' @param other A graph in any form of [degnull-input], of the same kind as the
#'   one to be tested: undirected, directed or two-mode.
#' @inheritParams check_degrees
#' @return A function of one graph, of class `degnull_statistic`, which studies
#'   compute in C. The result of [null_test()] keeps what it was given, in
#'   `definitions`: for each such statistic, its `words`, and the `values` by
#'   vertex or the `edges` of `other` among the network's vertices.
#' @references Newman, M. E. J. (2003). Mixing patterns in networks. *Physical
#'   Review E*, 67, 026126. \doi{10.1103/PhysRevE.67.026126}
#' @export
#' @examples
#' set.seed(1)
#' karate <- igraph::make_graph("Zachary")
#' officer <- 1:34 %in% c(10, 15, 16, 19, 21, 23:34)
#' null_test(karate, assortativity_by(officer))
#'
#' # A made-up second network, with about half of the same edges.
#' later <- igraph::rewire(karate, igraph::each_edge(0.3))
#' null_test(karate, list(overlap_with(later), "transitivity"))
assortativity_by <- function(x, ...) {
  check_call(...)
  symbol <- substitute(x)
  found <- is_found(x)
  if (inherits(x, "communities")) {
    x <- igraph::membership(x)
  }
  if (!is_vertex_values(x)) {
    abort_argument(
      "x", "the name of a vertex attribute, or a value for each vertex", x
    )
  }
  if (found) {
    x <- factor(unclass(x))
  }
  new_statistic(list(
    name = "assortativity_by", x = x, found = found,
    subject = if (is_attribute_name(x)) x else subject_of(symbol)
  ))
}

#' @rdname assortativity_by
#' @export
overlap_with <- function(other, ...) {
  check_call(...)
  symbol <- substitute(other)
  other <- as_network(other, "other", symbol, FALSE, simplify = TRUE)
  new_statistic(list(
    name = "overlap_with", subject = subject_of(symbol),
    other = c(
      other[c("kind", "n", "edges", "type")],
      list(vertex_attributes = list(name = other$vertex_attributes[["name"]]))
    )
  ))
}

is_vertex_values <- function(x) {
  is.atomic(x) && length(x) > 0 && length(dim(x)) < 2 &&
    typeof(x) %in% c("logical", "integer", "double", "character")
}

is_attribute_name <- function(x) is.character(x) && length(x) == 1

#' "age" for `age` and `V(g)$age`; otherwise NULL
#' @noRd
subject_of <- function(symbol) {
  if (is.call(symbol) && identical(symbol[[1]], as.name("$"))) {
    symbol <- symbol[[3]]
  }
  if (is.name(symbol)) as.character(symbol)
}

#' A built-in statistic with its argument
#'
#' It is a function so that `c()` and lists keep it whole.
#' @param given List, with the `name` of its row in the core's table.
#' @noRd
new_statistic <- function(given) {
  force(given)
  statistic <- structure(
    function(graph) network_statistics(graph, statistic),
    class = c("degnull_statistic", "function")
  )
  statistic
}

takes_argument <- function(item) inherits(item, "degnull_statistic")

given_to <- function(statistic) environment(statistic)$given

#' @export
print.degnull_statistic <- function(x, ...) {
  given <- given_to(x)
  print_note(
    "A built-in statistic: ", given$name, "(", given$subject %||% "...",
    "). Pass it to null_test() or network_statistics()."
  )
  invisible(x)
}

#' Resolve a statistic's argument against a network
#' @param fit List from `fit_model()`.
#' @return A list: its `label`; `core`, as read_argument() in src/ffi_args.c
#'   reads it; and the `definition` that results keep.
#' @noRd
fit_argument <- function(statistic, fit) {
  given <- given_to(statistic)
  fitted <- switch(given$name,
    assortativity_by = fit_vertex_values(given, fit),
    overlap_with = fit_other_network(given, fit$network)
  )
  label <- paste(c(given$name, given$subject), collapse = "_")
  c(fitted, list(label = label))
}

fit_vertex_values <- function(given, fit) {
  values <- vertex_values(given$x, fit$network)
  nominal <- is.factor(values) || !is.numeric(unclass(values))
  value <- if (nominal) {
    match(values, unique(values[!is.na(values)])) - 1
  } else {
    as.double(values)
  }
  if (any(is.infinite(value)) || length(unique(value[!is.na(value)])) < 2) {
    abort_values(
      if (any(is.infinite(value))) {
        "has an infinite value. Make it NA, to leave that vertex out."
      } else {
        "has fewer than two different values, so no edge joins unlike vertices."
      }
    )
  }
  lacking <- describe_missing_values(is.na(value), fit$network)
  fixed <- describe_fixed_values(value, fit)
  if (!is.null(lacking)) warn("missing", "assortativity_by(): ", lacking)
  if (!is.null(fixed)) warn("constant", "assortativity_by(): ", fixed)
  reading <- if (nominal) {
    paste(
      "Newman's assortativity coefficient for", max(value, na.rm = TRUE) + 1,
      "categories"
    )
  } else {
    "the Pearson correlation between the values at the two ends of an edge"
  }
  if (!nominal) {
    # By a power of 2, which is exact, so that no square overflows or vanishes.
    value <- value / 2^floor(log2(max(abs(value), na.rm = TRUE)))
  }
  list(
    core = list(value = value, nominal = nominal),
    definition = list(
      words = paste(c(paste0(reading, "."), lacking, fixed), collapse = " "),
      values = values, found = given$found
    )
  )
}

abort_values <- function(...) {
  abort(
    "argument", "`x` of assortativity_by() ", ...,
    data = list(argument = "x")
  )
}

#' @return A vector in the order of the vertices.
#' @noRd
vertex_values <- function(x, network) {
  attributes <- network$vertex_attributes
  if (is_attribute_name(x)) {
    if (!is_vertex_values(attributes[[x]])) {
      choices <- names(Filter(is_vertex_values, attributes))
      abort_values(
        "is \"", x, "\", which is no vertex attribute of numbers or text. ",
        if (identical(x, "degree")) {
          "For degrees, use the statistic \"assortativity\"."
        } else if (length(choices) == 0) {
          "The network has none: give a value for each vertex."
        } else {
          paste0(
            "The choices are ", format_some(dQuote(choices, FALSE)), ".",
            suggest(x, choices)
          )
        }
      )
    }
    return(unname(attributes[[x]]))
  }
  labels <- as_names(attributes[["name"]])
  if (length(labels) > 0 && !is.null(names(x)) &&
    !identical(names(x), labels)) {
    return(unname(x[match_vertices(names(x), labels, "x", network)]))
  }
  if (length(x) != network$n) {
    abort_values(
      "has ", counted(length(x), "value"), " for ",
      counted(network$n, "vertex", "vertices"), ". Give one for each."
    )
  }
  unname(x)
}

#' @param given,labels Character vectors: the names given, and the vertices'.
#' @param name String: the argument.
#' @param sides List of two vectors like those, which must match too; or NULL.
#' @return Integer by vertex: its position in `given`, or NA.
#' @noRd
match_vertices <- function(given, labels, name, network, sides = NULL) {
  keys <- list(paste(sides[[1]], given), paste(sides[[2]], labels))
  at <- match(keys[[2]], keys[[1]])
  back <- match(keys[[1]], keys[[2]])
  repeated <- c(
    given[duplicated(keys[[1]]) & !is.na(back)],
    labels[duplicated(keys[[2]]) & !is.na(at)]
  )
  if (length(repeated) > 0) {
    refuser(name)(
      "cannot be matched to the network by name, as ", shorten(repeated[1]),
      " is there more than once. Give each vertex a name of its own."
    )
  }
  if (is_mismatch(back, labels)) {
    abort_mismatch(
      name, given[is.na(back)], length(given), labels[is.na(at)], network,
      if (!is_mismatch(match(given, labels), labels)) {
        "Its rows are the network's columns: transpose it with t()."
      }
    )
  }
  at
}

describe_missing_values <- function(missing, network) {
  if (any(missing)) {
    paste0(
      counted(sum(missing), "vertex has", "vertices have"), " no value (",
      format_some(vertex_labels(network)[missing], 3), "). Their edges are ",
      "left out, of the network and of each null."
    )
  }
}

#' Say so if the edges between the model's groups settle the statistic
#' @noRd
describe_fixed_values <- function(value, fit) {
  keys <- Filter(Negate(is.null), list(fit$core$group, fit$network$type))
  if (is.null(fit$model) || length(keys) == 0 ||
    (fit$model$weights == "counts" && !is.null(fit$core$group))) {
    return(NULL)
  }
  group <- group_codes(keys, fit$network$n)
  if (identical(value, value[match(group, group)])) {
    paste(
      "The model keeps the edges within and between groups that have one value",
      "each, so every null has the observed value and the test says nothing.",
      if (!is.null(fit$model$groups)) "Leave `groups` out of the model."
    )
  }
}

fit_other_network <- function(given, network) {
  other <- given$other
  if (other$kind != network$kind) {
    abort(
      c("kind", "graph"), "overlap_with() needs two networks of one kind, but ",
      "`other` is ", other$kind, " and the network is ", network$kind, ". ",
      if ("two-mode" %in% c(other$kind, network$kind)) {
        "Read both with the same `two_mode` in read_network()."
      } else {
        "Read both with the same `directed` in read_network()."
      }
    )
  }
  labels <- lapply(list(other, network), labels_within_modes)
  at <- match_vertices(
    labels[[1]], labels[[2]], "other", network, list(other$type, network$type)
  )
  vertex <- match(seq_len(other$n), at)
  edges <- matrix(vertex[other$edges], ncol = 2)
  edges <- edges[!is.na(edges[, 1] + edges[, 2]), , drop = FALSE]
  apart <- describe_unshared(labels[[2]][is.na(at)], labels[[1]][is.na(vertex)])
  if (!is.null(apart)) warn("unmatched", "overlap_with(): ", apart)
  ends <- rbind(edges, if (network$kind == "undirected") edges[, 2:1])
  list(
    core = core_lists(ends[, 1], ends[, 2], network$n),
    definition = list(edges = edges, words = paste(c(
      paste0(
        "the number of edges shared with a second network, which has ",
        format_count(nrow(edges)), " among these vertices."
      ),
      apart
    ), collapse = " "))
  )
}

#' The vertices' names, or else their numbers within their modes
#' @noRd
labels_within_modes <- function(network) {
  type <- network$type %||% logical(network$n)
  as_names(
    network$vertex_attributes[["name"]] %||%
      ifelse(type, cumsum(type), cumsum(!type))
  )
}

#' @param first,second Character vectors: the vertices that only one has.
#' @noRd
describe_unshared <- function(first, second) {
  only <- function(labels, where) {
    if (length(labels) > 0) {
      paste0(
        counted(length(labels), "vertex is", "vertices are"), " only in ",
        where, " (", format_some(labels, 3), ")"
      )
    }
  }
  parts <- c(only(first, "the network"), only(second, "`other`"))
  if (length(parts) > 0) {
    paste0(
      join_words(parts), ". Their edges cannot be shared.",
      describe_near_names(second, first)
    )
  }
}
