#' @description
#' Draws simple connected graphs uniformly at random among those with given
#' degrees, and tests whether a property of a network is explained by its
#' degrees alone. Start with `vignette("degnull")`, [null_test()] and
#' [sample_connected()].
#'
#' @section Seeds:
#' [set.seed()] decides every result, whatever the number of threads, the future
#' plan or the processor's vector instructions. A seed repeats its draws within
#' one version of the package; another version may give others.
#'
#' @section Options:
#' * `degnull.progress` (logical): show a progress bar for calls longer than two
#'   seconds. The default is [interactive()].
#' * `degnull.max_memory` (number): the bytes that a call may need before it is
#'   refused. The default is the machine's memory; `Inf` turns the check off.
#' * `degnull.simd` (logical): `FALSE` avoids vector instructions.
#'
#' @section Limits:
#' A graph has at most 10^9 edges. Ctrl-C stops this package's own work within
#' about a second, but not single steps of R or igraph, which take seconds from
#' 10^7 edges on. The longest is igraph building its object, which
#' `output = "edgelist"` avoids. After Ctrl-C, versions of the future package
#' that cannot cancel let each worker finish its current part.
#'
#' @section Conditions:
#' Every error inherits from `degnull_error` and has one or more of the classes
#' `degnull_error_` followed by:
#'
#' | Class | Cause | Fields |
#' |---|---|---|
#' | `argument` | A bad, missing or unknown argument | `argument` |
#' | `degrees` | Malformed or impossible degrees | `position` |
#' | `not_graphical`, `not_connectable` | Impossible degrees | `position` |
#' | `graph` | A graph that cannot be used | |
#' | `directed`, `loops`, `multiple`, `disconnected` | The same | `fix` |
#' | `ambiguous` | An input with two readings | |
#' | `too_large`, `memory` | Past the edge limit, or short of memory | |
#' | `statistic` | A statistic failed or changed shape | `draw`, `parent` |
#' | `no_report` | Nothing for [shuffle_report()] to read | |
#' | `package` | A suggested package is not installed | |
#' | `internal` | A bug | |
#'
#' Every warning inherits from `degnull_warning`, and from `degnull_warning_`
#' followed by `budget`, `edge_attributes`, `bipartite`, `missing` (a statistic
#' gave `NA`) or `not_mixed`.
#' @useDynLib degnull, .registration = TRUE
"_PACKAGE"

#' The forms that degrees and graphs may take
#'
#' Every function reads its input in the same way, and never modifies it.
#'
#' @section Degrees:
#' A numeric vector of whole numbers (within rounding error), a one-way table,
#' a one-column matrix or data frame, or a graph. Names or row names become
#' vertex names. A table is read as one count for each vertex, as from
#' `table(c(from, to))`. Factors and text are refused. A graph given for its
#' degrees may be disconnected.
#'
#' @section Graphs:
#' * An igraph object, or tidygraph's `tbl_graph`.
#' * A `network` object, from statnet.
#' * An edge list: a matrix or data frame with the ends in its first two
#'   columns. Further columns are edge attributes. Ends may be whole numbers,
#'   text or factors. Numbers from 1 without gaps are the vertex numbers; other
#'   numbers are sorted and become names. Text becomes names in order of
#'   appearance, down the first column and then the second.
#' * A symmetric adjacency matrix: numeric, logical or from Matrix. Values other
#'   than 0 and 1 are weights.
#'
#' A square numeric matrix is an adjacency matrix, except at 2 by 2, where it is
#' an edge list. Where both readings are likely, an error says how to be
#' explicit.
#'
#' A directed, looped, multiple or disconnected graph is an error, whose message
#' has a line of R that fixes it. Edge attributes, weights included, are
#' dropped, and a bipartite `type` is ignored, with one warning for the call.
#' @name degnull-input
#' @examples
#' edges <- data.frame(from = c("a", "b", "c"), to = c("b", "c", "d"))
#' igraph::as_edgelist(rewire_connected(edges))
#'
#' try(rewire_connected(rbind(edges, c("b", "a"))))
NULL
