# Groups of vertices, and strata of one mode.

mode_names <- c("rows", "columns")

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

#' Read the `groups` of a model against its network
#' @return The network, with `groups`, a vector by vertex or "degree". Strata
#'   become such groups, and the model's own then say their side.
#' @noRd
with_groups <- function(network) {
  model <- network$model
  groups <- model$groups
  if (is.null(groups) || identical(groups, "degree")) {
    network$groups <- groups
    return(network)
  }
  groups <- attribute_groups(groups, network)
  network$model$groups_found <- model$groups_found || is_found(groups)
  strata <- as_strata(groups, network)
  if (is.null(strata)) {
    network$groups <- vertex_groups(groups, network)
    return(network)
  }
  own <- network$type == (names(strata) == "columns")
  values <- vertex_groups(strata[[1]], network, own)
  # A vertex alone in its group keeps its edges to each stratum. Counts are
  # drawn by blocks, which keeps as much.
  others <- if (model$weights == "counts") 0 else -seq_len(network$n)
  network$groups <- replace(
    rep_len(others, network$n), own, match(values, values)
  )
  network$model$groups <- strata
  network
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
      sides, function(own) setequal(labels[own], names(groups)), NA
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
    whole <- vapply(sides, function(own) all(is.na(groups) != own), NA)
    if (any(whole)) lapply(sides[whole], function(own) groups[own])
  }
}

#' @return Integers from 0, by vertex; NULL if no groups are kept.
#' @noRd
group_codes <- function(network) {
  keys <- c(
    if (identical(network[["groups"]], "degree")) {
      asplit(as.matrix(network$degrees), 2)
    } else if (!is.null(network[["groups"]])) {
      list(unclass(network$groups))
    },
    # Arcs that run both ways between two modes keep to them as to groups.
    if (!is.null(network$sides)) list(network$sides)
  )
  if (length(keys) > 0) {
    codes <- lapply(keys, function(key) match(key, unique(key)))
    key <- Reduce(
      function(x, y) edge_keys(cbind(match(x, x), y), network$n), codes
    )
    match(key, unique(key)) - 1L
  }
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

#' @param own Logical by vertex: those that `groups` is about.
#' @return `groups`, in the order of those vertices.
#' @noRd
vertex_groups <- function(groups, network, own = rep(TRUE, network$n)) {
  if (length(groups) != sum(own)) {
    abort_groups(
      "has ", counted(length(groups), "value"), " for ",
      counted(sum(own), "vertex", "vertices"), ". Give one for each."
    )
  }
  check_groups(groups)[align_names(
    names(groups), network$vertex_attributes[["name"]][own], abort_groups
  )]
}

has_strata <- function(network) {
  is.list(network$model$groups) && network$kind == "two-mode"
}
