# What holds the nulls together.

connected_constraint <- list(
  fields = list(connected = NA, connected_given = FALSE),
  check = function(model, named) {
    connected <- model$connected
    if (!is.logical(connected) || length(connected) != 1) {
      check_choice(
        connected, "connected", c("strong", "components"), "TRUE, FALSE, NA or "
      )
    }
    list(connected = as.vector(connected), connected_given = TRUE)
  },
  kind = list(strong = "directed"),
  of_graph = list(components = "components"),
  words = function(model, kind) {
    weakly <- if (identical(kind, "directed")) "weakly "
    settled <- keeps_degrees(model) || !is.na(model$connected)
    switch(if (settled) paste(model$connected) else "FALSE",
      `TRUE` = c(before = paste0(weakly, "connected")),
      strong = c(before = "strongly connected"),
      components = c(kept = "components"),
      `FALSE` = c(last = "not necessarily connected"),
      c(last = if (model$connected_given) {
        "connected if the network is"
      } else {
        "connected or not as in the study's default"
      })
    )
  },
  fit = function(model, network) {
    whole <- !isTRUE(network$components > 1)
    connected <- model$connected
    if (is.na(connected)) {
      connected <- whole && keeps_degrees(model)
    }
    one_part <- whole && connected == "components"
    list(
      decided = list(connected = connected),
      core = list(cohesion = if (one_part) "TRUE" else as.character(connected))
    )
  }
)

#' Give a model that does not mention `connected` the study's own choice
#' @param usual The study's default model.
#' @noRd
with_usual_connected <- function(model, usual) {
  if (is.na(model$connected) && !model$connected_given) {
    model[c("connected", "connected_given")] <- list(usual$connected, TRUE)
  }
  model
}
