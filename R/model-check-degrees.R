#' Can these degrees be those of a connected graph?
#'
#' Decides, in linear time, whether a simple graph has these degrees (the
#' Erdős–Gallai inequalities), whether a connected one does, and whether there
#' is only one. An impossible sequence is an answer here, not an error.
#'
#' @param degrees Numeric vector of whole numbers, one for each vertex; names
#'   become vertex names. Also a one-way table, a one-column matrix or data
#'   frame, or a graph, whose degrees are used: see [degnull-input].
#' @param ... Must be empty. It is there to catch misspelt argument names.
#' @return A list of class `degnull_check`:
#' * `graphical` (logical): some simple graph has these degrees.
#' * `connectable` (logical): some simple connected graph has them.
#' * `unique` (logical): exactly one simple graph on these labelled vertices
#'   has them. Otherwise a connectable sequence has at least two connected ones.
#' * `reason` (string): why. The samplers use it as their error message.
#' @references Erdős, P. and Gallai, T. (1960). Graphs with prescribed degrees
#'   of vertices (in Hungarian). *Matematikai Lapok*, 11, 264–274.
#' @export
#' @examples
#' check_degrees(c(3, 2, 2, 2, 1))
#' check_degrees(c(3, 3, 1, 1))
#' check_degrees(c(1, 1, 1, 1))$connectable
check_degrees <- function(degrees, ...) {
  check_call(...)
  verdict <- judge(as_degrees(degrees, symbol = substitute(degrees)))
  structure(
    verdict[c("graphical", "connectable", "unique", "reason")],
    class = "degnull_check"
  )
}

#' @export
print.degnull_check <- function(x, ...) {
  cat("Degree sequence\n")
  print_fields(ifelse(
    unlist(x[c("graphical", "connectable", "unique")]), "yes", "no"
  ))
  print_note(x$reason)
  invisible(x)
}

# In the order of dn_verdict in src/degrees.h, from 0.
verdicts <- c(
  "connectable", "too_few_edges", "isolated", "erdos_gallai", "odd_sum",
  "degree_too_large"
)

analyse <- function(network) {
  degrees <- network$degrees
  if (is.double(degrees)) {
    degrees <- as.integer(pmin(degrees, network$n))
  }
  as.list(call_core("analyse", degrees = degrees))
}

judge <- function(network, analysis = analyse(network)) {
  verdict <- verdicts[analysis$verdict + 1]
  position <- switch(verdict,
    isolated = which(network$degrees == 0),
    degree_too_large = which(network$degrees >= network$n),
    erdos_gallai = order(-network$degrees)[seq_len(analysis$k)]
  )
  list(
    graphical = verdict %in% verdicts[1:3],
    connectable = verdict == "connectable",
    unique = analysis$unique == 1,
    reason = explain(verdict, analysis, network, position),
    position = position
  )
}

explain <- function(verdict, analysis, network, position) {
  first <- function() {
    describe_position(position[1], network$vertex_attributes[["name"]])
  }
  switch(verdict,
    connectable = if (analysis$unique == 1) {
      "Exactly one simple graph has these degrees, and it is connected."
    } else {
      "More than one simple connected graph has these degrees."
    },
    too_few_edges = paste0(
      "No connected graph has these degrees: they give ",
      counted(network$m, "edge"), ", and ", format_count(network$n),
      " vertices need at least ", format_count(network$n - 1),
      ". Raise some degrees, or drop some vertices of degree 1."
    ),
    isolated = paste0(
      "No connected graph has these degrees: there ",
      if (length(position) == 1) "is " else "are ",
      counted(length(position), "isolated vertex", "isolated vertices"),
      " (degree 0), the first at ", first(), ". Drop them with x[x > 0]."
    ),
    erdos_gallai = paste0(
      "No simple graph has these degrees: the Erd\u0151s\u2013Gallai ",
      "inequality fails at k = ", format_count(analysis$k), ". The ",
      counted(analysis$k, "largest degree"), " (at ",
      if (analysis$k == 1) "position " else "positions ", format_some(position),
      ") must sum to at most ", format_count(analysis$supply), ", not ",
      format_count(analysis$demand), ". Lower them, or raise the smallest."
    ),
    odd_sum = paste0(
      "No graph has these degrees: their sum, ", format_count(2 * network$m),
      ", is odd, and each edge adds 2. Change one degree by 1."
    ),
    degree_too_large = paste0(
      "No simple graph has these degrees: the degree at ", first(), " is ",
      format_count(network$degrees[position[1]]), ", but with ",
      counted(network$n, "vertex", "vertices"), " it can be at most ",
      format_count(network$n - 1), ". Lower it, or add vertices."
    )
  )
}

#' Stop unless a graph has the degrees
#' @param network List from `as_degrees()` or `as_network()`.
#' @param connected Logical: must it be connected?
#' @return `network`.
#' @noRd
require_realizable <- function(network, connected = TRUE) {
  analysis <- analyse(network)
  if (analysis$verdict > 0) {
    verdict <- judge(network, analysis)
    if (connected || !verdict$graphical) {
      kind <- if (verdict$graphical) "not_connectable" else "not_graphical"
      abort(c(kind, "degrees"), verdict$reason, data = verdict["position"])
    }
  }
  network
}
