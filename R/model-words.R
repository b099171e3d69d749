#' "connected nulls with the same degrees", and so on
#' @param model A `degnull_model`.
#' @param kind String, or NULL if there is no network yet.
#' @param noun String: what to call the nulls.
#' @noRd
describe_nulls <- function(model, kind = NULL, noun = "nulls") {
  model <- complete_model(model)
  connected <- as.character(model$connected)
  if (!keeps_degrees(model)) {
    connected <- "FALSE"
  }
  paste0(
    switch(connected,
      `TRUE` = paste0(if (identical(kind, "directed")) "weakly ", "connected "),
      strong = "strongly connected "
    ),
    noun, " with the same ",
    join_words(c(describe_degrees(model, kind), describe_added(model))),
    switch(model$weights,
      shuffle = ", and the same weights in random order",
      strength = ", and the same weights placed to match the strengths"
    ),
    if (!is.null(model$fixed)) ", with the fixed pairs left as they are",
    switch(connected,
      `FALSE` = ", not necessarily connected",
      `NA` = ", connected if the network is"
    )
  )
}

describe_degrees <- function(model, kind) {
  if (model$weights == "counts") {
    return("total count at each vertex (and any degrees)")
  }
  switch(model$degrees,
    all = paste0(
      if (model$signs) "positive and negative ",
      switch(c(kind, "undirected")[1],
        undirected = "degrees", directed = "in- and out-degrees",
        "degrees in each mode"
      )
    ),
    rows = "row degrees only", columns = "column degrees only",
    paste0(model$degrees, "-degrees only")
  )
}

describe_added <- function(model) {
  bins <- model$bins
  c(
    if (identical(model$connected, "components")) "components",
    if (model$mutual) "reciprocated arcs at each vertex",
    if (identical(model$groups, "degree")) {
      "joint degrees"
    } else if (is.list(model$groups)) {
      paste("totals within each stratum of", names(model$groups))
    } else if (!is.null(model$groups)) {
      "numbers of edges within and between groups"
    },
    if (!is.null(model$distance)) {
      count <- if (length(bins) == 1) bins else length(bins) - 1
      paste("numbers of edges in", counted(count, "bin"), "of length")
    }
  )
}

#' @export
print.degnull_model <- function(x, ...) {
  print_note("Null model: ", describe_nulls(x, noun = "simple graphs"), ".")
  invisible(x)
}
