#' Which small patterns are more or less common than the degrees imply?
#'
#' @description
#' Does your network have more triangles, or more feed-forward loops, than
#' chance would give it? `motif_test()` counts every connected pattern of three
#' or four vertices. It compares each count with *nulls*: random networks in
#' which every vertex has as many partners as in yours.
#'
#' ```
#' motif_test(igraph::make_graph("Zachary"))
#' #>          observed null mean null sd     z profile     p adjusted p
#' #> path          393       409    13.9 -1.17  -0.707 0.286      0.286
#' #> triangle       45      39.6    4.64  1.17   0.707 0.286      0.286
#' ```
#'
#' Each row is one pattern. A *motif* is a pattern with a positive `z` and a
#' small adjusted p. This karate club has none: 45 triangles are not unusual
#' when the nulls have about 40. Always read the adjusted p, as there are up to
#' 199 patterns. `profile` is the z-scores scaled so that their squares add up
#' to 1. Use it to compare networks of different sizes.
#'
#' @details
#' A set of vertices counts once, for the pattern that all its edges make. So a
#' triangle does not also count as three paths.
#'
#' For patterns of four vertices, Milo et al. (2002) used nulls that also kept
#' the counts of the patterns of three. These nulls do not, so their means
#' differ from the published ones.
#'
#' @inheritParams null_test
#' @param size Whole number: the vertices in a pattern, 3 or 4. A two-mode
#'   network needs 4.
#' @param model What the nulls keep: a result of [null_model()] that drops the
#'   weights. With `NULL` they need not be connected, and in a directed network
#'   each vertex keeps its number of ties that run both ways (`mutual = TRUE`).
#' @param x A result of `motif_test()`.
#' @param which Names or positions of the classes to plot. `NULL` is all, or the
#'   13 most extreme if there are more.
#' @param row.names,optional As for [as.data.frame()].
#' @param ... Must be empty for `motif_test()`. For `plot()`, graphical
#'   parameters.
#' @return A two-sided [null_test()] result of class `degnull_motifs`, which
#'   also holds `size` and `profile`. `z` and `profile` are `NA` for a count
#'   that is the same in every null.
#'
#'   Undirected patterns of three are named `path` and `triangle`. Directed ones
#'   have the codes of [igraph::triad_census()], where `030T` is the
#'   feed-forward loop. Patterns of four are numbered as in
#'   [network_statistics()]. The usual names, such as bi-fan, appear in the
#'   print, the plots and the column `name` of `as.data.frame()`.
#' @references Milo, R., Shen-Orr, S., Itzkovitz, S., Kashtan, N., Chklovskii,
#'   D. and Alon, U. (2002). Network motifs: simple building blocks of complex
#'   networks. *Science*, 298, 824–827. \doi{10.1126/science.298.5594.824}
#'
#'   The significance profile is from Milo, R., Itzkovitz, S., Kashtan, N.,
#'   Levitt, R., Shen-Orr, S., Ayzenshtat, I., Sheffer, M. and Alon, U. (2004).
#'   Superfamilies of evolved and designed networks. *Science*, 303, 1538–1542.
#'   \doi{10.1126/science.1089167}
#' @export
#' @examples
#' set.seed(1)
#' citations <- igraph::sample_forestfire(100, 0.3)
#' motifs <- motif_test(citations)
#' motifs
#' plot(motifs)
motif_test <- function(graph, size = 3, nsim = 999, swaps_per_edge = 10,
                       threads = 1, future = FALSE, level = 0.95, model = NULL,
                       ..., thin = NULL) {
  check_call(...)
  size <- check_count(size, "size", 3, 4)
  design <- new_design(environment())
  fit <- as_fit(
    graph, "graph", substitute(graph), model %||% null_model(FALSE),
    for_arcs = if (is.null(model)) null_model(FALSE, mutual = TRUE),
    usual = null_model(FALSE)
  )
  network <- fit$network
  if (fit$model$weights != "drop") {
    abort_model(
      "motif_test() uses no weights, but its `model` keeps them. Leave ",
      "`weights` out, or use rich_club(), or null_test() with a weighted ",
      "statistic."
    )
  }
  if (size == 3) {
    refuse_two_modes(
      network, "its degrees fix the motifs of size 3", "size = 4"
    )
  }
  test <- run_test(
    fit, as_statistics(if (size == 3) "triads" else "motifs4", fit), design,
    relabel = function(labels) motif_labels(labels, network$kind)
  )
  profile <- test$z / sqrt(sum(test$z^2, na.rm = TRUE))
  new_result(
    c(test, list(size = size, profile = profile)),
    c("degnull_motifs", "degnull_test")
  )
}

# The connected triads, with igraph's numbers for their classes.
triad_classes <- c(
  `021D` = 6, `021U` = 2, `021C` = 4, `111D` = 5, `111U` = 9, `030T` = 7,
  `030C` = 11, `201` = 10, `120D` = 8, `120U` = 13, `120C` = 12, `210` = 14,
  `300` = 15
)

motif_labels <- function(labels, kind) {
  if (length(labels) != 16) {
    labels
  } else if (kind == "directed") {
    names(triad_classes)[match(labels, names(triad_classes))]
  } else {
    unname(c(`201` = "path", `300` = "triangle")[labels])
  }
}

# Each pair of digits is an edge.
known_motifs <- list(
  directed = c(
    "fan-out" = "12 13", "fan-in" = "21 31", "chain" = "12 23",
    "feed-forward loop" = "12 23 13", "feedback loop" = "12 23 31",
    "clique" = "12 21 13 31 23 32", "fan-out" = "12 13 14",
    "fan-in" = "21 31 41", "chain" = "12 23 34", "bi-fan" = "13 14 23 24",
    "bi-parallel" = "12 13 24 34", "feedback loop" = "12 23 34 41"
  ),
  undirected = c(
    star = "12 13 14", path = "12 23 34", paw = "12 23 31 34",
    square = "12 23 34 41", diamond = "12 23 34 41 13",
    clique = "12 13 14 23 24 34"
  )
)

#' igraph's numbers for some classes of the test `x`
#' @param labels Character vector of classes.
#' @noRd
motif_numbers <- function(x, labels) {
  if (x$size == 4) {
    as.numeric(sub(".*_", "", labels))
  } else {
    c(triad_classes, path = 2, triangle = 3)[labels]
  }
}

#' @return Character vector by class: its usual name, or "".
#' @noRd
motif_names <- function(x) {
  directed <- x$kind == "directed"
  known <- known_motifs[[2 - directed]]
  numbers <- vapply(strsplit(gsub(" ", "", known), ""), function(ends) {
    graph <- igraph::make_graph(as.numeric(ends), directed = directed)
    if (igraph::vcount(graph) != x$size) {
      return(NA)
    }
    igraph::isomorphism_class(graph)
  }, 0)
  at <- match(motif_numbers(x, names(x$observed)), numbers)
  ifelse(is.na(at), "", names(known)[at])
}

motif_titles <- function(table) {
  trimws(paste(sub("motifs4_", "", table$statistic), table$name))
}

#' The rows of `as.data.frame()` that a plot or a printout shows
#' @noRd
shown_motifs <- function(x, which = NULL) {
  table <- as.data.frame(x)
  table$found <- table$p_adjusted <= 1 - x$level + score_tolerance
  which <- which %||% sort(most_extreme(x, 13))
  table[choose_panels(which, table$statistic), ]
}

#' @rdname motif_test
#' @export
as.data.frame.degnull_motifs <- function(x,
                                         row.names = NULL, # nolint
                                         optional = FALSE, ...) {
  x <- upgraded(x)
  data.frame(NextMethod(), profile = unname(x$profile), name = motif_names(x))
}

#' @export
print.degnull_motifs <- function(x, digits = 3, ...) {
  x <- upgraded(x)
  print_design(x, paste("Motifs of size", x$size))
  table <- shown_motifs(x)
  print_table(
    list(
      observed = table$observed, `null mean` = table$null_mean,
      `null sd` = table$null_sd, z = table$z, profile = table$profile,
      p = table$p_value, `adjusted p` = table$p_adjusted
    ),
    motif_titles(table), digits
  )
  print_notes(
    x, digits,
    if (anyNA(table$z)) "z is NA where every null has the same count.",
    describe_omission(nrow(table), length(x$z), "most extreme"),
    if (x$size == 4 && x$kind == "directed") {
      "Milo et al. (2002) also kept the triad counts, so their nulls differ."
    }
  )
}

#' @rdname motif_test
#' @export
plot.degnull_motifs <- function(x, which = NULL, ...) {
  draw_figure(x, figure_of(upgraded(x), which), ...)
}
