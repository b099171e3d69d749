# Which degrees are kept: all, or those of one side.

# The core holds two modes as arcs from the rows to the columns.
core_sides <- c(
  all = "all", out = "out", rows = "out", `in` = "in", columns = "in"
)

degrees_constraint <- list(
  fields = list(degrees = "all"),
  check = function(model, named) {
    list(degrees = check_choice(model$degrees, "degrees", names(core_sides)))
  },
  kind = list(
    out = "directed", `in` = "directed", rows = "two-mode", columns = "two-mode"
  ),
  of_graph = "one side",
  only_with = character(),
  because = paste(
    "is possible only with `connected = FALSE` and nothing else kept; every",
    "other choice goes with `degrees = \"all\"`"
  ),
  words = function(model, kind) {
    c(degrees = switch(model$degrees,
      all = switch(kind %||% "undirected",
        undirected = "degrees", directed = "in- and out-degrees",
        "degrees in each mode"
      ),
      rows = "row degrees only", columns = "column degrees only",
      paste0(model$degrees, "-degrees only")
    ))
  },
  fit = function(model, network) {
    if (model$degrees != "all") {
      list(core = list(
        side = core_sides[[model$degrees]], mode = as.integer(network$type)
      ))
    }
  }
)
