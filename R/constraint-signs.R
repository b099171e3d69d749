# Each vertex's numbers of positive and of negative edges.

signs_constraint <- list(
  fields = list(signs = FALSE, signs_given = FALSE),
  check = function(model, named) {
    list(signs = check_flag(model$signs, "signs"), signs_given = TRUE)
  },
  of_graph = "signs",
  excludes = "mutual",
  because = "cannot keep mutual pairs, whose arcs may differ in sign",
  words = function(model, kind) {
    if (model$signs) c(which = "positive and negative")
  },
  ties = function(draft, model) {
    weights <- draft$edge_attributes[["weight"]]
    if (is.numeric(weights) && 0 %in% weights) {
      draft <- keep_edges(draft, !weights %in% 0)
      draft$doubts["zeros"] <- paste0(
        "A weight of 0 has no sign, and is read as no tie: ",
        counted(sum(weights %in% 0), "edge"), " dropped."
      )
    }
    draft
  },
  fit = function(model, network) {
    if (model$signs) {
      refuse_weights_where(
        network, network$weights == 0,
        "Its repeats cancel, which leaves no sign. Keep one of them."
      )
      list(core = list(signs = TRUE), rules = TRUE, trades = TRUE)
    }
  }
)
