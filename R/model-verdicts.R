# Whether degrees have a graph, and in words why not.

#' The highest degree that each vertex could have
#' @noRd
degree_room <- function(network) {
  type <- network$type
  if (is.null(type)) network$n - 1 else ifelse(type, sum(!type), sum(type))
}

analyse <- function(network) {
  degrees <- network$degrees
  if (is.double(degrees)) {
    degrees <- as.integer(pmin(degrees, network$n))
  }
  analysis <- call_core("analyse", degrees = degrees, kind = network$kind)
  if (!is.null(network$type) && any(network$degrees > degree_room(network))) {
    analysis$verdict <- "degree_too_large"
  }
  analysis
}

judge <- function(network, analysis = analyse(network)) {
  verdict <- analysis$verdict
  degrees <- as.matrix(network$degrees)
  position <- switch(verdict,
    isolated = which(rowSums(degrees) == 0),
    degree_too_large = which(rowSums(degrees > degree_room(network)) > 0),
    inequality = order(-degrees[, 1], -degrees[, ncol(degrees)])[
      seq_len(analysis$k)
    ]
  )
  connectable <- verdict == "connectable"
  list(
    graphical = verdict %in% c("connectable", "too_few_edges", "isolated"),
    connectable = connectable,
    strong = if (network$kind == "directed") {
      connectable && analysis$strong == 1
    },
    unique = analysis$unique == 1,
    reason = explain(verdict, analysis, network, position),
    position = position
  )
}

explain <- function(verdict, analysis, network, position) {
  first <- function() {
    describe_position(position[1], network$vertex_attributes[["name"]])
  }
  one_mode <- network$kind == "undirected"
  switch(verdict,
    connectable = if (analysis$unique == 1) {
      "Exactly one simple graph has these degrees, and it is connected."
    } else if (one_mode) {
      "More than one simple connected graph has these degrees."
    } else {
      "More than one simple graph has these degrees, and some are connected."
    },
    too_few_edges = paste0(
      "No connected graph has these degrees: they give ",
      counted(network$m, "edge"), ", and ", format_count(network$n),
      " vertices need at least ", format_count(network$n - 1),
      ". Raise some degrees, or drop some vertices of degree 1.", free_advice
    ),
    isolated = paste0(
      "No connected graph has these degrees: there ",
      if (length(position) == 1) "is " else "are ",
      counted(length(position), "isolated vertex", "isolated vertices"),
      " (degree 0), the first at ", first(), ". Drop them",
      if (one_mode) " with x[x > 0]", ".", free_advice
    ),
    inequality = explain_inequality(analysis, network$kind, position),
    bad_sum = explain_sums(network),
    degree_too_large = paste0(
      "No simple graph has these degrees: the degree at ", first(), " is ",
      format_count(max(as.matrix(network$degrees)[position[1], ])),
      ", but with ", counted(network$n, "vertex", "vertices"),
      if (network$kind == "two-mode") " in these modes", " it can be at most ",
      format_count(rep_len(degree_room(network), network$n)[position[1]]),
      ". Lower it, or add vertices."
    )
  )
}

free_advice <- " Or use sample_null() with null_model(connected = FALSE)."

explain_inequality <- function(analysis, kind, position) {
  words <- switch(kind,
    undirected = c("Erd\u0151s\u2013Gallai", "degree", "raise the smallest"),
    directed = c(
      "Fulkerson\u2013Chen\u2013Anstee", "out-degree", "even out the in-degrees"
    ),
    c("Gale\u2013Ryser", "row degree", "even out the columns")
  )
  paste0(
    "No simple graph has these degrees: the ", words[1], " inequality fails ",
    "at k = ", format_count(analysis$k), ". The ",
    counted(analysis$k, paste("largest", words[2])), " (at ",
    if (analysis$k == 1) "position " else "positions ", format_some(position),
    ") must sum to at most ", format_count(analysis$supply), ", not ",
    format_count(analysis$demand), ". Lower them, or ", words[3], "."
  )
}

explain_sums <- function(network) {
  if (network$kind == "undirected") {
    return(paste0(
      "No graph has these degrees: their sum, ", format_count(2 * network$m),
      ", is odd, and each edge adds 2. Change one degree by 1."
    ))
  }
  sides <- if (network$kind == "directed") {
    c("out-degrees", "in-degrees")
  } else {
    c("rows", "columns")
  }
  sums <- format_count(colSums(network$degrees))
  paste0(
    "No graph has these degrees: the ", sides[1], " sum to ", sums[1],
    " and the ", sides[2], " to ", sums[2], ", but each edge adds 1 to both. ",
    "Make the sums equal."
  )
}

explain_not_strong <- function(network, analysis) {
  stuck <- which(network$degrees[, 1] == 0 | network$degrees[, 2] == 0)
  paste0(
    "No strongly connected graph has these degrees: ",
    if (length(stuck) > 0) {
      paste(
        "the vertex at",
        describe_position(stuck[1], network$vertex_attributes[["name"]]),
        "only sends or only receives"
      )
    } else {
      paste(
        "no arc can enter the", format_count(analysis[["closed_set"]]),
        "vertices of highest out-degree from the rest"
      )
    },
    ". Use `connected = TRUE`, for weak connectivity."
  )
}

#' Stop unless a graph has the degrees
#' @param network List from `as_degrees()` or `as_network()`.
#' @param connected TRUE, FALSE or "strong": what that graph must be.
#' @noRd
require_realizable <- function(network, connected = TRUE) {
  analysis <- analyse(network)
  if (analysis$verdict != "connectable") {
    verdict <- judge(network, analysis)
    if (!isFALSE(connected) || !verdict$graphical) {
      kind <- if (verdict$graphical) "not_connectable" else "not_graphical"
      abort(c(kind, "degrees"), verdict$reason, data = verdict["position"])
    }
  }
  if (identical(connected, "strong") && analysis[["strong"]] == 0) {
    abort(
      c("not_connectable", "degrees"), explain_not_strong(network, analysis)
    )
  }
}
