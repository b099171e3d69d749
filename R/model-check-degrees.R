#' Can these degrees be those of a connected graph?
#'
#' Decides, in linear time, whether a simple graph has these degrees (by the
#' inequalities of Erdős–Gallai, of Gale–Ryser for two modes, or of
#' Fulkerson–Chen–Anstee for arcs), whether a connected one does, and whether
#' there is only one. An impossible sequence is an answer here, not an error.
#'
#' @param degrees Numeric vector of whole numbers, one for each vertex; names
#'   become vertex names. Also [directed_degrees()], [two_mode_degrees()], or a
#'   graph, whose degrees are used: see [degnull-input].
#' @param ... Must be empty. It is there to catch misspelt argument names.
#' @return A list of class `degnull_check`:
#' * `graphical` (logical): some simple graph has these degrees.
#' * `connectable` (logical): some simple (weakly) connected graph has them.
#' * `strong` (logical), if directed: some strongly connected graph has them.
#' * `unique` (logical): exactly one simple graph on these labelled vertices
#'   has them.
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
  network <- as_degrees(degrees, symbol = substitute(degrees))
  analysis <- analyse(network)
  verdict <- judge(network, analysis)
  if (verdict$connectable && isFALSE(verdict$strong)) {
    verdict$reason <- paste(
      verdict$reason, explain_not_strong(network, analysis)
    )
  }
  fields <- c("graphical", "connectable", "unique", "reason", "strong")
  new_result(Filter(Negate(is.null), verdict[fields]), "degnull_check")
}

#' @export
print.degnull_check <- function(x, ...) {
  cat("Degree sequence\n")
  print_fields(ifelse(
    unlist(x[c("graphical", "connectable", "strong", "unique")]), "yes", "no"
  ))
  print_note(x$reason)
  invisible(x)
}
