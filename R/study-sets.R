#' Is each set of vertices more tightly knit than its degrees explain?
#'
#' @description
#' The genes of a pathway or a disease may be linked to each other only because
#' they are well studied and have many links. `set_test()` compares each set
#' with the same vertices in random networks where every vertex keeps its number
#' of links. All sets share the same nulls, so thousands cost little more than
#' one. `vignette("gene-sets")` goes from the data to a methods paragraph.
#'
#' ```
#' set_test(karate, sets)
#' #>           size observed null mean      z      p adjusted p
#' #> corner       5        6     0.514   8.32 0.0001     0.0002
#' #> scattered    5        0     0.532 -0.809      1          1
#' ```
#'
#' Each row is one set. The five members of `corner` have 6 edges among them,
#' where the random networks, the *nulls*, have about 0.5. Its adjusted p, which
#' allows for testing several sets, is small. The other set is not unusual.
#'
#' Choose the sets without looking at the edges. Clusters that were found in the
#' same network are tightly knit by construction, and pass whether or not there
#' is anything to find.
#'
#' @section Names:
#' Members are matched to the vertex names exactly, letter case included. Those
#' that the network lacks are left out, and a message counts them. It is an
#' error if most of the names match no vertex and most of the vertices are in no
#' set: that is usually another kind of identifier. Numbers are the positions of
#' vertices if they all can be, and otherwise names, such as Entrez identifiers.
#'
#' A member that a set lists twice counts once. A set with fewer than two
#' members in the network is not tested, and does not count in the adjustment.
#'
#' @section How many nulls:
#' No p-value is below 1 / (`nsim` + 1). For one set alone to pass among `k` at
#' an adjusted p of 0.05, `nsim` must be at least 20 `k`. If ten sets beat every
#' null, Benjamini and Hochberg's adjustment lets them pass together with a
#' tenth as many. `print()` says when `nsim` is too small, and what would do.
#' Sets that beat every null share one p-value, and are ranked by `z`.
#'
#' @inheritParams pair_test
#' @param sets A named list of vectors of vertex names; a table with a row for
#'   each member, which has the set's name in the first of its two columns and
#'   the vertex in the second; or the path of a `.gmt` file, which may be
#'   compressed. Sets may overlap, and need not cover the network.
#' @param statistic String: `"edges"`, the number of edges within the set; or
#'   `"largest_component"`, the most members that those edges join in one piece,
#'   whatever their directions.
#' @param alternative String: `"greater"` for sets that are more tightly knit
#'   than in the nulls, `"less"`, or `"two.sided"`.
#' @inheritSection sample_ensemble Threads and clusters
#' @return A list of class `degnull_sets`, with [methods][plot.degnull_sets].
#'   These have an element for each set, in the order given:
#' * `labels`: its name;
#' * `size`, `absent`: how many of its members the network has, and lacks;
#' * `observed`, `null_mean`, `null_sd`, `z`, `p_value` and `p_adjusted`, as in
#'   [pair_test()];
#' * `note`: why it has no p-value or no `z`, or `""`.
#'
#' `absent_names` has all the names that the network lacks. `nsim_needed` is
#' `NA` unless `nsim` is too small, and then the nulls at which one set alone
#' can pass. The other fields are those of [pair_test()].
#' @seealso [group_test()] for the edges between sets, and [assortativity_by()]
#'   for one test of a whole partition.
#' @export
#' @examples
#' set.seed(1)
#' karate <- igraph::make_graph("Zachary")
#' sets <- list(
#'   corner = c(5, 6, 7, 11, 17), leaders = c(1, 2, 3, 33, 34),
#'   scattered = c(4, 12, 15, 25, 30)
#' )
#' test <- set_test(karate, sets, nsim = 999)
#' test
#' plot(test)
set_test <- function(graph, sets, statistic = "edges", nsim = 9999,
                     alternative = "greater", adjust = "BH",
                     swaps_per_edge = 10, threads = 1, future = FALSE,
                     model = null_model(), ..., thin = NULL) {
  check_call(...)
  statistic <- check_choice(statistic, "statistic", names(set_words))
  design <- new_design(environment())
  fit <- as_fit(graph, "graph", substitute(graph), model)
  found <- find_members(as_sets(sets), fit$network)
  tested <- found$size >= 2
  place <- replace(cumsum(tested), !tested, NA)
  kept <- tested[found$set]
  question <- list(
    count = sum(tested), first = c(0L, cumsum(found$size[tested])),
    to = found$vertex[kept][order(found$set[kept])] - 1L
  )
  test <- run_tally(begin_test(
    fit, as_statistics(statistic, fit, scope = "set", question = question),
    design
  ))
  test[tally_columns] <- lapply(test[tally_columns], `[`, place)
  test$ess_rows <- which(tested)[test$ess_rows]
  # Among many sets some beat every null by chance, and would not beat more.
  test$nsim_needed <- nsim_needed(test, passing_alpha, together = FALSE)
  note <- ifelse(is.na(test$z), "z is NA: the nulls have no variance", "")
  note[!tested] <- "not tested: fewer than two members in the network"
  new_result(
    c(
      found[c("labels", "size", "absent", "absent_names")], test,
      list(note = note, statistic = statistic)
    ),
    c("degnull_sets", "degnull_tally")
  )
}

set_words <- c(
  edges = "edges within the set",
  largest_component = "the largest connected piece"
)

abort_sets <- function(...) refuser("sets")(...)

#' The one conversion for sets
#' @return A list: the sets' `labels`; and by membership, the position of its
#'   `set` and its `member`, a name or a number.
#' @noRd
as_sets <- function(sets) {
  if (is.character(sets) && length(sets) == 1) {
    sets <- read_gmt(sets)
  }
  if (length(dim(sets)) == 2) {
    return(sets_of_table(as.data.frame(sets)))
  }
  if (!is.list(sets) || is.object(sets) || length(sets) == 0) {
    abort_sets(
      "must be a named list of sets, a table of two columns or the path of a ",
      ".gmt file, not ", describe_value(sets), ". For one set, use ",
      "list(name = members); for a value by vertex, split(vertices, value)."
    )
  }
  sets_of_list(sets)
}

sets_of_list <- function(sets) {
  check_set_labels(names(sets) %||% "")
  members <- Map(plain_members, sets, names(sets))
  numbered <- vapply(members, is.numeric, NA)[lengths(members) > 0]
  if (any(numbered) && !all(numbered)) {
    abort_sets(
      "has numbers in the set ", shorten(names(which(numbered))[1]),
      " and names in ", shorten(names(which(!numbered))[1]), ". Give names."
    )
  }
  list(
    labels = names(sets), set = rep(seq_along(sets), lengths(members)),
    member = unlist(members[lengths(members) > 0], use.names = FALSE)
  )
}

check_set_labels <- function(labels) {
  if (anyNA(labels) || !all(nzchar(labels))) {
    abort_sets("has a set without a name. Give each a name of its own.")
  }
  if (anyDuplicated(labels)) {
    abort_sets(
      "has two sets called ", shorten(labels[anyDuplicated(labels)]),
      ". Give each a name of its own."
    )
  }
}

plain_members <- function(members, label) {
  if (inherits(members, "igraph.vs")) {
    return(igraph::as_ids(members))
  }
  if (is.factor(members)) {
    return(as.character(members))
  }
  if (length(members) > 0 && !is.character(members) && !is.numeric(members)) {
    abort_sets(
      "has ", describe_value(members), " as the members of ", shorten(label),
      ". Give their names", if (is.logical(members)) ", or use which()", "."
    )
  }
  members
}

sets_of_table <- function(table) {
  if (ncol(table) != 2 || nrow(table) == 0) {
    abort_sets(
      "is a table of ", counted(nrow(table), "row"), " and ",
      counted(ncol(table), "column"), ". Give a row for each member, and two ",
      "columns: the set's name, and then the vertex."
    )
  }
  set <- as_names(table[[1]])
  labels <- unique(set)
  check_set_labels(labels)
  list(
    labels = labels, set = match(set, labels),
    member = plain_members(table[[2]], "its sets"), tabular = TRUE
  )
}

#' Each line has a set's name, a description and the members, between tabs
#' @return A named list of character vectors.
#' @noRd
read_gmt <- function(path) {
  if (is.na(path) || !utils::file_test("-f", path)) {
    abort_sets(
      "is ", describe_value(path), ", which is no file. Give the path of a ",
      ".gmt file, a named list of sets, or a table of two columns."
    )
  }
  how <- new_reading("sets", path)
  lines <- text_lines(decode(open_source(path, how), how)$bytes)
  used <- grep("\\S", lines)
  fields <- strsplit(lines[used], "\t", fixed = TRUE)
  bad <- used[!grepl("\t", lines[used], fixed = TRUE)]
  if (length(bad) > 0 || all(lengths(fields) < 3)) {
    abort_file(
      how, "is not a .gmt file: line ", format_count(c(bad, used)[1]),
      " does not have a name, a description and members, with tabs between. ",
      "Read any other table into a data frame, and pass two of its columns.",
      line = c(bad, used)[1]
    )
  }
  members <- lapply(fields, function(x) trimws(x[-(1:2)]))
  stats::setNames(
    lapply(members, function(x) x[nzchar(x)]), vapply(fields, `[`, "", 1)
  )
}

#' @param sets List from `as_sets()`.
#' @return A list. By distinct membership in the network: `set` and `vertex`. By
#'   set: `labels`, `size` and `absent`. And the `absent_names`.
#' @noRd
find_members <- function(sets, network) {
  given <- unique(sets$member)
  vertex <- member_vertices(given, sets, network)
  id <- match(sets$member, given)
  distinct <- !duplicated(edge_keys(cbind(sets$set, id), length(given)))
  set <- sets$set[distinct]
  absent_names <- as_names(given[is.na(vertex)])
  vertex <- vertex[id[distinct]]
  known <- !is.na(vertex)
  count <- length(sets$labels)
  found <- list(
    set = set[known], vertex = vertex[known], labels = sets$labels,
    size = tabulate(set[known], count), absent = tabulate(set[!known], count),
    absent_names = absent_names
  )
  if (all(found$size < 2)) {
    abort_sets(
      "has no set with two members in the network, so there is nothing to ",
      "test. Give larger sets."
    )
  }
  if (length(absent_names) > 0) {
    message(new_condition("message", "absent", paste0(
      "Of the ", counted(length(given), "name"), " in `sets`, the network ",
      "lacks ", format_count(length(absent_names)), ": ",
      format_some(shorten(absent_names), 3), ". They are left out.",
      describe_near_names(absent_names, vertex_labels(network)), "\n"
    ), list(names = absent_names)))
  }
  found
}

#' @param given Vector of distinct names or numbers.
#' @return Integer vector: their vertices, or NA.
#' @noRd
member_vertices <- function(given, sets, network) {
  labels <- as_names(vertex_labels(network))
  at <- match(as_names(given), labels, incomparables = NA)
  if (is.numeric(given) && all(given %in% c(seq_len(network$n), NA))) {
    if (any(at != given, na.rm = TRUE)) {
      abort_sets(
        "has numbers, which could be positions or, here, names. Give names, ",
        "as text: as.character() makes it."
      )
    }
    return(as.integer(given))
  }
  if (is_mismatch(at, labels)) {
    swapped <- isTRUE(sets$tabular) &&
      !is_mismatch(match(sets$labels, labels), labels)
    abort_mismatch(
      "sets", as_names(given[is.na(at)]), length(given), setdiff(labels, given),
      network,
      if (swapped) {
        "The first column has the vertices: put it second, with `sets[, 2:1]`."
      },
      paste(
        "If the names are right, pass only those that the network has:",
        "lapply(sets, intersect, igraph::V(graph)$name) does that for a list,",
        "and this error's field `sets` is one."
      ),
      list(sets = split(
        sets$member, factor(sets$set, seq_along(sets$labels), sets$labels)
      ))
    )
  }
  repeated <- intersect(labels[duplicated(labels)], labels[at])
  if (length(repeated) > 0) {
    abort_sets(
      "has ", shorten(repeated[1]), ", which is the name of several vertices. ",
      "Give each vertex a name of its own."
    )
  }
  at
}
