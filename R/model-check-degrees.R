#' Can these degrees be those of a connected graph?
#'
#' @description
#' Is there a network in which the vertices have these numbers of partners?
#' `check_degrees()` says whether there is one with no loop or repeated edge,
#' whether it can be connected, and whether it is the only one.
#'
#' ```
#' check_degrees(c(3, 3, 1, 1))
#' #>   graphical:   no
#' #>   connectable: no
#' #>   unique:      no
#' ```
#'
#' Here there is none. Two of the four vertices would be joined to all the
#' others, so no vertex could have just one partner. The print goes on to say
#' which degrees to change. Impossible degrees are an answer here, not an error.
#'
#' @details
#' The test takes time in proportion to the number of vertices. It uses the
#' inequalities of Erdős and Gallai; of Gale and Ryser for two modes; and of
#' Fulkerson, Chen and Anstee for a directed network.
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
