# Groups of vertices, and strata of one mode.

mode_names <- c("rows", "columns")

groups_constraint <- list(
  fields = list(groups = NULL, groups_found = FALSE),
  check = function(model, named) {
    list(
      groups = check_groups(model$groups, strata = TRUE),
      groups_found = is_found(model$groups)
    )
  },
  of_graph = "edges between groups",
  words = function(model, kind) {
    c(kept = if (identical(model$groups, "degree")) {
      "joint degrees"
    } else if (is.list(model$groups)) {
      paste("totals within each stratum of", names(model$groups))
    } else if (!is.null(model$groups)) {
      "numbers of edges within and between groups"
    })
  },
  fit = function(model, network) {
    if (!is.null(model$groups %||% network$sides)) fit_groups(model, network)
  }
)

abort_groups <- function(...) refuser("groups")(...)

is_found <- function(groups) inherits(groups, c("communities", "membership"))

check_groups <- function(groups, strata = FALSE) {
  if (all(strata, is.list(groups), isTRUE(names(groups) %in% mode_names))) {
    return(lapply(as.list(groups), check_groups))
  }
  if (inherits(groups, "communities")) {
    groups <- unclass(igraph::membership(groups))
  }
  if (is.null(groups)) {
    return(NULL)
  }
  if (!is.atomic(groups) || length(groups) == 0 || length(dim(groups)) > 1) {
    abort_groups(
      "must be a vector with a value for each vertex, a communities object ",
      "or the name of a vertex attribute, not ", describe_value(groups), "."
    )
  }
  if (anyNA(groups)) {
    abort_groups(
      "has a missing value at ",
      describe_position(which(is.na(groups))[1], names(groups)),
      ". Give those vertices a group of their own."
    )
  }
  groups
}

fit_groups <- function(model, network) {
  groups <- model$groups
  strata <- NULL
  keys <- if (identical(groups, "degree")) {
    asplit(as.matrix(network$degrees), 2)
  } else if (!is.null(groups)) {
    groups <- attribute_groups(groups, network)
    strata <- as_strata(groups, network)
    list(if (is.null(strata)) {
      unclass(vertex_groups(groups, network))
    } else {
      strata_groups(strata, model, network)
    })
  }
  if (!keeps_degrees(model) && model$degrees != "none" && is.null(strata)) {
    abort_model(
      "The `model` does not keep degrees, so it cannot keep ",
      if (is.null(network$sides)) {
        paste(
          "groups. Leave `groups` out, or give strata: a value for each row,",
          "or each column, of a two-mode network."
        )
      } else {
        "arcs in both directions between two modes. Make the graph undirected."
      }
    )
  }
  # Arcs that run both ways between two modes keep to them as to groups.
  keys <- c(keys, if (!is.null(network$sides)) list(network$sides))
  group <- group_codes(keys, network$n)
  list(
    decided = list(
      groups = strata %||% model$groups,
      groups_found = model$groups_found || is_found(groups)
    ),
    core = list(
      group = group, groups = max(group) + 1,
      strata = if (!is.null(strata)) core_sides[[names(strata)]]
    ),
    rules = TRUE, trades = !is.null(strata) && isFALSE(model$connected)
  )
}

# A vertex alone in its group keeps its edges to each stratum. Counts are drawn
# by blocks, which keeps as much; without degrees, only a stratum's total stays.
strata_groups <- function(strata, model, network) {
  among <- network$type == (names(strata) == "columns")
  values <- vertex_groups(strata[[1]], network, among)
  others <- if (keeps_degrees(model)) -seq_len(network$n) else 0
  replace(rep_len(others, network$n), among, match(values, values))
}

#' @return A list of one vector, named after its side; NULL for plain groups.
#' @noRd
as_strata <- function(groups, network) {
  type <- network$type
  if (is.null(type)) {
    if (is.list(groups)) {
      abort_groups("gives strata, which need two modes. Give a plain vector.")
    }
    return(NULL)
  }
  if (is.list(groups)) {
    return(groups)
  }
  sides <- list(rows = !type, columns = type)
  fits <- vapply(sides, sum, 0) == length(groups)
  if (all(fits)) {
    labels <- network$vertex_attributes[["name"]]
    fits <- vapply(
      sides, function(among) setequal(labels[among], names(groups)), NA
    )
    if (sum(fits) != 1) {
      abort_groups(
        "is as long as the rows and as the columns. Say which, with ",
        "`groups = list(rows = )` or `list(columns = )`."
      )
    }
  }
  if (any(fits)) {
    stats::setNames(list(groups), mode_names[fits])
  } else if (length(groups) == network$n && anyNA(groups)) {
    whole <- vapply(sides, function(among) all(is.na(groups) != among), NA)
    if (any(whole)) lapply(sides[whole], function(among) groups[among])
  }
}

#' @param keys List of vectors by vertex.
#' @return Integers from 0, equal where all the keys are.
#' @noRd
group_codes <- function(keys, n) {
  codes <- lapply(keys, function(key) match(key, unique(key)))
  key <- Reduce(function(x, y) edge_keys(cbind(match(x, x), y), n), codes)
  match(key, unique(key)) - 1L
}

#' The vertex attribute that `groups` names, or else `groups`
#' @noRd
attribute_groups <- function(groups, network) {
  if (!is.character(groups) || length(groups) != 1 || network$n == 1) {
    return(groups)
  }
  attributes <- network$vertex_attributes
  if (is.null(attributes[[groups]])) {
    choices <- c("degree", names(attributes))
    abort_groups(
      "is \"", groups, "\", which is no vertex attribute. The choices are ",
      format_some(dQuote(choices, FALSE)), ".", suggest(groups, choices)
    )
  }
  if (is.list(attributes[[groups]])) check_groups(attributes[[groups]])
  attributes[[groups]]
}

#' @param among Logical by vertex: those that `groups` is about.
#' @return `groups`, in the order of those vertices.
#' @noRd
vertex_groups <- function(groups, network, among = rep(TRUE, network$n)) {
  if (length(groups) != sum(among)) {
    abort_groups(
      "has ", counted(length(groups), "value"), " for ",
      counted(sum(among), "vertex", "vertices"), ". Give one for each."
    )
  }
  check_groups(groups)[align_names(
    names(groups), network$vertex_attributes[["name"]][among], abort_groups
  )]
}
