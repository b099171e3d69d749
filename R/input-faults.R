#' Refuse a directed, looped, multiple or disconnected graph
#' @param network,census Lists from `read_network()` and the core.
#' @param connected Logical: is a disconnected graph a fault?
#' @param name,variable Strings: the argument, and what the caller calls it.
#' @noRd
check_faults <- function(network, census, connected, name, variable) {
  faults <- c(
    directed = if (network$directed) {
      paste("is directed, with", counted(nrow(network$edges), "arc"))
    },
    loops = if (census$loops > 0) paste("has", counted(census$loops, "loop")),
    multiple = if (census$repeats > 0 && !network$directed) {
      paste(
        "has", counted(census$repeats, "repeated edge"),
        "(a-b and b-a are the same edge)"
      )
    },
    disconnected = if (connected && census$components > 1) {
      paste("is disconnected, with", counted(census$components, "component"))
    }
  )
  if (length(faults) == 0) {
    return(invisible())
  }
  fix <- fix_line(network, census, names(faults), variable)
  abort(
    c(names(faults), "graph"),
    "`", name, "` must be undirected", if (connected) ", connected",
    " and simple, but it ", paste(faults, collapse = ", and "), ".\n",
    if ("disconnected" %in% names(faults)) {
      paste0(
        "connect_components() joins components by swaps. ",
        "To keep the largest one instead:\n"
      )
    } else {
      "To fix it:\n"
    },
    "  ", fix,
    data = c(list(fix = fix), census[c("loops", "repeats", "components")])
  )
}

fix_line <- function(network, census, faults, variable) {
  code <- sprintf(network$to_igraph, variable)
  if (network$directed && code == variable) {
    current <- "as_undirected" %in% getNamespaceExports("igraph")
    code <- sprintf(
      "igraph::%s(%s)", if (current) "as_undirected" else "as.undirected", code
    )
  }
  if (census$loops + census$repeats > 0) {
    code <- sprintf("igraph::simplify(%s)", code)
  }
  steps <- c(
    if (code != variable) code,
    if ("disconnected" %in% faults) {
      sprintf(
        paste0(
          "igraph::induced_subgraph(%1$s, with(igraph::components(%1$s), ",
          "which(membership == which.max(csize))))"
        ),
        variable
      )
    }
  )
  paste(variable, "<-", steps, collapse = "; ")
}
