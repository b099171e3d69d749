# Each vertex's number of reciprocated arcs.

mutual_constraint <- list(
  fields = list(mutual = FALSE),
  check = function(model, named) {
    list(mutual = check_flag(model$mutual, "mutual"))
  },
  kind = "directed",
  of_graph = "reciprocated arcs",
  words = function(model, kind) {
    if (model$mutual) c(kept = "reciprocated arcs at each vertex")
  },
  fit = function(model, network) {
    if (model$mutual) list(core = list(mutual = TRUE), rules = TRUE)
  }
)
