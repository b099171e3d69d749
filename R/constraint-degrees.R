# Which degrees are kept: all, those of one side, or none.

# The core holds two modes as arcs from the rows to the columns.
core_sides <- c(
  all = "all", out = "out", rows = "out", `in` = "in", columns = "in",
  none = "none"
)

# One entry for the values that keep one side, and another for "none".
by_side <- function(one_side, none) {
  sides <- names(core_sides)[core_sides %in% c("out", "in")]
  c(sapply(sides, function(side) one_side, simplify = FALSE), list(none = none))
}

degrees_constraint <- list(
  fields = list(degrees = "all"),
  check = function(model, named) {
    degrees <- check_choice(model$degrees, "degrees", names(core_sides))
    if (degrees == "none") {
      check_without_degrees(model)
    }
    list(degrees = degrees)
  },
  kind = list(
    out = "directed", `in` = "directed", rows = "two-mode", columns = "two-mode"
  ),
  of_graph = by_side("one side", NULL),
  only_with = by_side(character(), c("connected", "groups", "weights")),
  because = by_side(
    paste(
      "is possible only with `connected = FALSE` and nothing else kept; every",
      "other choice goes with `degrees = \"all\"`"
    ),
    "is possible only with `connected`, `groups` and `weights = \"shuffle\"`"
  ),
  words = function(model, kind) {
    c(degrees = switch(model$degrees,
      all = switch(kind %||% "undirected",
        undirected = "degrees", directed = "in- and out-degrees",
        "degrees in each mode"
      ),
      none = "number of edges (and any degrees)",
      rows = "row degrees only", columns = "column degrees only",
      paste0(model$degrees, "-degrees only")
    ))
  },
  fit = function(model, network) {
    if (model$degrees == "none" && is.null(network$edges)) {
      abort_model(
        "`degrees = \"none\"` scatters the edges of a graph, and has no use ",
        "for degrees. Pass the graph, or any with as many vertices and edges."
      )
    }
    if (model$degrees != "all") {
      list(core = list(
        side = core_sides[[model$degrees]], mode = as.integer(network$type)
      ))
    }
  }
)

check_without_degrees <- function(model) {
  if (identical(model$groups, "degree")) {
    abort_model(
      "`groups = \"degree\"` keeps the joint degrees, and ",
      "`degrees = \"none\"` keeps no degrees. Leave one of them out."
    )
  }
  if (model$weights %in% c("strength", "counts")) {
    abort_model(
      "`degrees = \"none\"` keeps nothing of any vertex, so not its total ",
      "weight. Use `weights = \"shuffle\"`, or leave `degrees` out."
    )
  }
}
