#' @description
#' Is a property of your network explained by its degrees alone? A vertex's
#' *degree* is its number of partners. A network in which some vertices have
#' many partners tends to be clustered, nested or compact for that reason alone.
#' This package compares yours with random networks that have the same degrees,
#' and tells you what is left to explain.
#'
#' ```
#' karate <- igraph::make_graph("Zachary") # or read_network("my-file.csv")
#' null_test(karate, "mean_distance")
#' #>               observed null mean null sd 2.5% 97.5%    z     p
#' #> mean_distance     2.41      2.25  0.0475 2.18  2.36 3.28 0.016
#' ```
#'
#' Members of this karate club are on average 2.41 steps apart, against 2.25 in
#' the random networks. The p-value is small, so the degrees do not explain it.
#'
#' @section Where to start:
#' | You want to | Read |
#' |---|---|
#' | Test one network | `vignette("degnull")` |
#' | Choose what the random networks keep | `vignette("choosing")` |
#' | Find the species that occur together | `vignette("pairs")` |
#' | Test many subjects or webs | `vignette("many-networks")` |
#' | Test sets of genes | `vignette("gene-sets")` |
#' | Make networks for a simulation | `vignette("simulation")` |
#' | Replace a call to another package | `vignette("equivalents")` |
#' | Know why the draws can be trusted | `vignette("uniformity")` |
#'
#' @section Words for networks:
#' * A *graph* is a network. Its *vertices* (nodes) are joined by *edges*
#'   (links). An *arc* is an edge with a direction.
#' * A *simple* graph has no *loop*, which is an edge from a vertex to itself,
#'   and joins no pair twice.
#' * A *hub* is a vertex of high degree.
#' * A vertex's *strength* is the sum of the weights of its edges.
#' * A *two-mode* (bipartite) network has two sorts of vertex, its *modes* or
#'   sides, such as sites and species. Every edge joins one of each. As a table,
#'   one mode is the rows and the other the columns.
#' * A *component* is a piece of the network with no edge to the rest, and a
#'   *connected* network has only one. A directed network is *weakly* connected
#'   if that holds when directions are ignored, and *strongly* if every vertex
#'   can reach every other along the arcs.
#'
#' @section Words for random networks:
#' * A *null* is a random network with which yours is compared. The *model* says
#'   what the nulls have in common with yours; see [null_model()].
#' * A draw is *uniform* if every graph that the model allows is equally likely.
#' * A *swap* turns the edges a–b and c–d into a–d and c–b. No degree changes.
#' * A *trade* takes two vertices, and deals out afresh the partners that they
#'   do not share. It does the work of many swaps, and is also called Curveball.
#' * A *split* does the like for counts. It halves the vertices at random, and
#'   pairs afresh the events between the halves.
#' * A *chain* is a long run of such steps. It has *mixed* once it no longer
#'   resembles the graph that it started from.
#' * An *arm* is a chain from which a test takes several nulls.
#' * A *window* is a batch of swaps that is undone if it disconnects the graph.
#' * The *pilot* is a short trial run that chooses a chain's settings.
#'
#' @section Repeating a result:
#' Call [set.seed()] first. One seed gives one result, whatever the number of
#' threads, the future plan or the processor's vector instructions. Another
#' version of the package may give other draws from the same seed. Nulls that
#' keep strengths, and the search for modularity, depend on rounding. They can
#' differ between families of processor, such as x86 and arm64.
#'
#' @section Options:
#' * `degnull.progress` (logical): show a progress bar for calls longer than two
#'   seconds. The default is [interactive()].
#' * `degnull.max_memory` (number): the bytes that a call may need before it is
#'   refused. The default is the machine's memory, or the process's cgroup limit
#'   if lower; `Inf` turns the check off.
#' * `degnull.simd` (logical): `FALSE` avoids vector instructions.
#'
#' @section Limits:
#' A graph can have up to 10^9 edges, and a text file up to 1 GB. Strongly
#' connected nulls are slow if most vertices have just one arc in and one out,
#' because nearly every swap then has to be tested.
#'
#' Ctrl-C stops this package's own work within about a second. It cannot stop a
#' single step of R or igraph, and from 10^7 edges on those take seconds. The
#' longest is igraph building its object, which `output = "edgelist"` avoids.
#' With versions of the future package before 1.49, each worker finishes its
#' current part after Ctrl-C.
#'
#' @section Conditions:
#' Errors and warnings have classes, so that a script can catch one kind with
#' [tryCatch()] and let the others through. Every error has the class
#' `degnull_error`. It also has one or more whose names are `degnull_error_`
#' followed by a word from this table, such as `degnull_error_file`. The last
#' column lists fields that such an error may carry.
#'
#' | Class | Cause | Fields |
#' |---|---|---|
#' | `argument` | A bad, missing or unknown argument | `argument` |
#' | `model`, `groups`, `sets`, `other` | That argument is bad | `argument` |
#' | `distance`, `fixed`, `pairs` | Likewise | `argument`, `position` |
#' | `unknown_statistic` | No built-in statistic fits | `argument`, `choices` |
#' | `unmatched` | Most names match no vertex | `names` |
#' | `networks`, `density`, `stack` | Bad input for many networks | |
#' | `degrees` | Malformed or impossible degrees | `position` |
#' | `not_graphical`, `not_connectable` | Impossible degrees | `position` |
#' | `graph` | A graph that cannot be used | |
#' | `directed`, `loops`, `multiple`, `disconnected` | Unfit graph | `fix` |
#' | `kind`, `weights` | The wrong kind; missing or unfit weights | `position` |
#' | `version` | An igraph object from a newer igraph | |
#' | `file` | A file that cannot be read | `file`, `line` |
#' | `format`, `unsupported` | An unread format, or part of one | |
#' | `layer` | A file with several networks | `layers` |
#' | `vertices` | A table of vertices that does not fit the edges | |
#' | `ambiguous` | An input with two readings | `fixes` |
#' | `worker` | A future gave back too little, or failed | `draws`, `parent` |
#' | `too_large`, `memory` | Past the edge limit, or short of memory | `bytes` |
#' | `statistic` | A statistic failed or changed shape | `draw`, `parent` |
#' | `not_exact` | `method = "exact"` cannot finish | |
#' | `no_report` | Nothing for [shuffle_report()] to read | |
#' | `package` | A suggested package is not installed | |
#' | `internal` | A bug | |
#'
#' Every warning has the class `degnull_warning`, and one or more that start
#' with `degnull_warning_`:
#'
#' | Class | Cause |
#' |---|---|
#' | `simplified` | Loops were dropped, or repeated edges merged |
#' | `edge_attributes` | Edge attributes, such as weights, were dropped |
#' | `bipartite` | What may be two modes is treated as one, or the reverse |
#' | `directed` | What may be arcs are read as edges |
#' | `names` | Names are repeated, unknown, nearly alike, or may mean nobody |
#' | `ragged`, `columns`, `weights` | Part of a table may not be as meant |
#' | `margins`, `zeros`, `rounding` | Part of a table is or may be left out |
#' | `budget`, `not_mixed` | The network was not shuffled enough |
#' | `found_groups` | The groups are communities, so p-values are not exact |
#' | `rigid` | The model leaves almost nothing free to move |
#' | `strength` | Strengths were poorly kept |
#' | `missing` | A statistic gave `NA`, or vertices lack a value |
#' | `unmatched` | Some vertices are in only one of two networks |
#' | `constant` | The model keeps the statistic as it is |
#' | `level` | `level` looks like 0.05 given for 0.95, or the reverse |
#' | `density`, `ties` | A threshold ran out of weights, or fell among ties |
#' | `triangle` | Half of a symmetric matrix may have been read as directed |
#' | `failed`, `kinds` | Some of many networks failed, or differ in kind |
#' | `nsim` | There are too few nulls for any row to pass |
#' | `not_written` | A file's format cannot hold all of the network |
#' | `threads` | The system started fewer threads than were asked for |
#'
#' Messages have the class `degnull_message`, and one that starts with
#' `degnull_message_`:
#'
#' | Class | Says |
#' |---|---|
#' | `read` | How [read_network()] understood its input |
#' | `signs` | That there are negative weights, and `signs` was not given |
#' | `absent` | That the network lacks some members of the sets |
#' | `formula` | That names were quoted, lest a spreadsheet run them |
#' @useDynLib degnull, .registration = TRUE
"_PACKAGE"

#' In what form can I give my network?
#'
#' @description
#' You can pass an igraph object, a matrix or a table of edges straight to any
#' function that takes a network. All of them read it in the same way, and none
#' changes it. These two are the same network:
#'
#' ```
#' edges <- data.frame(from = c("a", "b"), to = c("b", "c"))
#' joined <- rbind(a = c(a = 0, b = 1, c = 0), b = c(1, 0, 1), c = c(0, 1, 0))
#' ```
#'
#' To see how yours is understood, pass it to [read_network()], which says so in
#' a message. That function also reads files, and lets you correct its reading.
#'
#' @section Graphs:
#' * **An igraph object**, or tidygraph's `tbl_graph`. It has two *modes*, or
#'   sorts of vertex, if it has a vertex attribute `type` with two values and
#'   every edge joins one of each.
#' * **A `network` object** from statnet, of any kind.
#' * **An edge list**: a matrix or data frame with a row for each edge. The
#'   first two columns are its ends, and any others are edge attributes. Ends
#'   may be whole numbers, text or factors. Numbers that run from 1 without gaps
#'   are the vertex numbers. Other numbers are sorted and become names. Text
#'   becomes names in order of appearance, down the first column and then the
#'   second.
#' * **A matrix**, table or data frame of 0 and 1, or of weights. It may be
#'   sparse, from the Matrix package. Labels are the row names or a first
#'   column. If the rows and columns differ in number or in all their labels, as
#'   sites and species do, it has two modes. Otherwise they are the same
#'   vertices, and an asymmetric matrix is directed from row to column.
#'
#' An edge list that you pass as it is has one mode and no directions, unless
#' this package drew it. Use [read_network()] to say otherwise. A 2 by 2 matrix
#' without labels is an edge list. Where two readings are likely, an error tells
#' you how to choose.
#'
#' @section What is left out:
#' Tests and [sample_null()] drop *loops*, which are edges from a vertex to
#' itself, and merge repeated edges. The other functions refuse such a network,
#' and give a line of R that fixes it. Edge attributes are dropped, except for
#' the weights if your [null_model()] keeps them. One warning says all that was
#' lost.
#'
#' @section Degrees:
#' Some functions need only each vertex's number of partners. Give a vector of
#' whole numbers (within rounding error), a one-column matrix or data frame, or
#' a graph. Names or row names become vertex names. A one-way table is read as
#' one count for each vertex, as from `table(c(from, to))`. Factors and text are
#' refused. For other kinds of network, use [directed_degrees()] or
#' [two_mode_degrees()].
#'
#' @section Output:
#' The argument `output` chooses the form of the networks that you get.
#' * `"igraph"`: an igraph object of the same kind as your network.
#' * `"edgelist"`: an integer matrix with a row for each edge, or a numeric one
#'   if a third column holds weights. Arcs run from the first column to the
#'   second. With two modes, the rows of the network are numbered before its
#'   columns. Any names are in the attribute `vertex_names`.
#' * `"matrix"`: an ordinary matrix, with row and column names.
#' @name degnull-input
#' @examples
#' edges <- data.frame(from = c("a", "b", "c"), to = c("b", "c", "d"))
#' igraph::as_edgelist(rewire_connected(edges))
#'
#' try(rewire_connected(rbind(edges, c("b", "a"))))
NULL
