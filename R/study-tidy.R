#' How do I get a result as a tidy table or a ggplot?
#'
#' `summary()` gives a test's table of results, with a second table that says
#' how it was run. If you use broom or the generics package, `tidy()` and
#' `glance()` give the same under their usual column names. If you use ggplot2,
#' `autoplot()` gives the figure of `plot()` as a ggplot that you can restyle.
#'
#' `as.data.frame()` of any test has the columns `observed`, `null_mean`,
#' `null_sd`, `z`, `p_value` and `p_adjusted`, so you can stack the tables of
#' different tests on them. [null_test()] says how to read them.
#'
#' @param x,object A result of [null_test()], [small_world()], [rich_club()],
#'   [motif_test()], [nestedness_test()], [modularity_test()], [pair_test()],
#'   [vertex_test()], [group_test()], [set_test()] or [mixing_trace()].
#' @param which,most As for the study's `plot()` method.
#' @param ... Ignored.
#' @return `summary()`: a list of two data frames, `table` and `design`.
#'   `tidy()`: the columns of `as.data.frame()`, with broom's names `term`,
#'   `estimate` (the observed value), `statistic` (z), `p.value` and
#'   `adj.p.value`. `glance()`: one row, with the design, the overall
#'   results and the least `ess`. `autoplot()`: a ggplot.
#' @name degnull-tidy
#' @examplesIf all(c("generics", "ggplot2") %in% .packages(TRUE))
#' set.seed(1)
#' world <- small_world(igraph::make_graph("Zachary"))
#' summary(world)
#' generics::tidy(world)
#' generics::glance(world)
#' ggplot2::autoplot(world, which = "distance")
NULL

#' A table in broom's names, beside those that it had
#' @param table Data frame from `as.data.frame()`.
#' @param term Character vector by row, if the table has none.
#' @noRd
as_broom <- function(table, term = table$term) {
  broom <- c(p_value = "p.value", p_adjusted = "adj.p.value")
  table$term <- term
  names(table)[match(names(broom), names(table))] <- broom
  table[c("estimate", "statistic")] <- table[c("observed", "z")]
  table
}

#' What each row of a test's table is about
#' @return Character vector.
#' @noRd
row_terms <- function(x) {
  if (inherits(x, "degnull_test")) {
    statistic_labels(x$observed)
  } else if (is.null(x[["from"]])) {
    as.character(as.data.frame(x)[[1]])
  } else {
    paste(x$labels[x$from], if (x$ordered) ">" else "-", x$labels[x$to])
  }
}

#' @param fields Character vector: those that the result lacks are left out.
#' @noRd
glance_at <- function(x, fields, ...) {
  fields <- unclass(x)[intersect(fields, names(x))]
  data.frame(
    Filter(Negate(is.null), fields),
    model = describe_nulls(x$model, x$kind), ..., method = x$method,
    thin = x$thin, arms = x$arms, ess = sort(unname(x$ess), na.last = TRUE)[1]
  )
}

new_summary <- function(table, design) {
  new_result(list(table = table, design = design), "degnull_summary")
}

#' @rdname degnull-tidy
#' @export
summary.degnull_test <- function(object, ...) {
  new_summary(as.data.frame(object), glance.degnull_test(object))
}

#' @export
summary.degnull_tally <- function(object, ...) {
  new_summary(as.data.frame(object), glance.degnull_tally(object))
}

#' @export
summary.degnull_mixing <- function(object, ...) {
  new_summary(tidy.degnull_mixing(object), glance.degnull_mixing(object))
}

#' @export
summary.degnull_report <- function(object, ...) {
  single <- Filter(\(x) is.atomic(x) && length(x) == 1, unclass(object))
  new_summary(object$trace, data.frame(single))
}

#' @export
print.degnull_summary <- function(x, digits = 3, ...) {
  digits <- check_count(digits, "digits", highest = 22)
  cat("Design\n")
  print_fields(vapply(x$design, format, "", digits = digits))
  cat("\nTable\n")
  # What the design has is not said again in each row.
  table <- x$table[setdiff(names(x$table), names(x$design))]
  shown <- utils::head(table, 2 * screen_rows)
  print(shown, digits = digits, row.names = FALSE)
  if (nrow(shown) < nrow(table)) {
    cat("and", counted(nrow(table) - nrow(shown), "more row"), "in `$table`\n")
  }
  invisible(x)
}

# nolint start: object_name_linter. The generics are in suggested packages.

#' @rdname degnull-tidy
#' @exportS3Method generics::tidy
tidy.degnull_test <- function(x, ...) {
  x <- upgraded(x)
  table <- as.data.frame(x)
  # Released columns keep their places.
  later <- c("p_adjusted", intersect(ratio_fields, names(table)))
  first <- setdiff(names(table), c("statistic", "p_global", later))
  as_broom(data.frame(term = row_terms(x), table[c(first, later)]))
}

#' @rdname degnull-tidy
#' @exportS3Method generics::glance
glance.degnull_test <- function(x, ...) {
  x <- upgraded(x)
  fields <- c(
    "kind", "vertices", "edges", "nsim", "alternative", "swaps_per_edge",
    "exact", "strength_correlation", ratio_fields, "clustering", "components"
  )
  glance_at(x, fields, p.value = x$p_global)
}

#' @rdname degnull-tidy
#' @exportS3Method generics::tidy
tidy.degnull_mixing <- function(x, ...) {
  x <- upgraded(x)
  columns <- unclass(x)[c("rhat", "effective_size", "settled", "memory")]
  data.frame(term = names(x$rhat), lapply(columns, unname))
}

#' @rdname degnull-tidy
#' @exportS3Method generics::glance
glance.degnull_mixing <- function(x, ...) {
  x <- upgraded(x)
  data.frame(
    kind = x$kind, chains = max(x$trace$chain),
    swaps_per_edge = max(x$trace$swaps_per_edge), recommended = x$recommended,
    mixed = x$mixed, model = describe_nulls(x$model, x$kind)
  )
}

#' @rdname degnull-tidy
#' @exportS3Method generics::tidy
tidy.degnull_tally <- function(x, ...) {
  x <- upgraded(x)
  as_broom(as.data.frame(x), row_terms(x))
}

#' @rdname degnull-tidy
#' @exportS3Method generics::glance
glance.degnull_tally <- function(x, ...) {
  x <- upgraded(x)
  glance_at(
    x, c("kind", "vertices", "edges", "nsim", "alternative", "adjust", "exact"),
    tests = length(x$z) - sum(x[["size"]] < 2), above = sum(passing(x) > 0),
    below = sum(passing(x) < 0), swaps_per_edge = x$swaps_per_edge
  )
}

# nolint end
