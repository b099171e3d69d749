# DN_MAX_EDGES in src/base/edges.h.
max_edges <- 1e9

# Upper bounds on the bytes per edge: of a running chain, and of a result.
chain_bytes <- 64
result_bytes <- c(edgelist = 8, igraph = 96)

format_bytes <- function(bytes) {
  format(structure(bytes, class = "object_size"), "auto", standard = "SI")
}

#' Refuse work that would not fit in memory
#' @param bytes Number: the memory needed.
#' @param what String: what needs it.
#' @param advice String: a way to need less, ending in ", or ".
#' @noRd
check_memory <- function(bytes, what, advice = "") {
  limit <- getOption("degnull.max_memory")
  if (is.null(limit)) {
    # Small jobs skip the look-up.
    limit <- if (bytes < 1e8) Inf else machine_memory()
  } else if (!identical(limit, Inf)) {
    check_number(limit, "options(degnull.max_memory)", 0, Inf)
  }
  if (bytes > limit) {
    abort(
      c("memory", "too_large"), "Not enough memory for ", what, ": about ",
      format_bytes(bytes), " is needed and the limit is ", format_bytes(limit),
      ". To go on, ", advice, "set options(degnull.max_memory = <bytes>).",
      data = list(bytes = bytes, limit = limit)
    )
  }
}

#' Refuse graphs that are too large, before any work
#' @param m Number of edges.
#' @param output String.
#' @param chains,results Numbers: how many of each exist at once.
#' @noRd
check_size <- function(m, output, chains = 1, results = 1) {
  bytes <- m * (chains * chain_bytes + results * result_bytes[[output]])
  if (m > max_edges) {
    abort(
      "too_large", "Too many edges: ", format_count(m), ", which would need ",
      "about ", format_bytes(bytes), ". The limit is ", format_count(max_edges),
      " edges; use fewer vertices or lower degrees.",
      data = list(edges = m, bytes = bytes)
    )
  }
  check_memory(
    bytes, paste(counted(results, "graph"), "of", counted(m, "edge")),
    paste0(
      if (output == "igraph") "use output = \"edgelist\", or ",
      if (results > chains) "pass a `statistic`, or "
    )
  )
}

#' `check_size()` for a network, whose output may be a dense matrix
#' @noRd
check_output_size <- function(network, output, chains = 1, results = 1) {
  if (output != "matrix") {
    return(check_size(network$m, output, chains, results))
  }
  check_size(network$m, "edgelist", chains, results)
  cells <- prod(matrix_shape(network))
  check_memory(
    8 * cells * results,
    paste(counted(results, "matrix", "matrices"), "of", counted(cells, "cell")),
    "use output = \"edgelist\", or "
  )
}

#' Free a large step's copies, which R would leave until its heap had grown
#' @param rows Number: the size of that step.
#' @noRd
collect_if_many <- function(rows) {
  if (rows > 2^22) {
    gc()
  }
}
