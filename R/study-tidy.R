#' Studies as tidy tables and ggplots
#'
#' Methods for the generics of the generics package, which broom also exports,
#' and of ggplot2. They work for every study, once that package is loaded.
#'
#' @param x,object A result of [null_test()], [small_world()], [rich_club()],
#'   [motif_test()], [nestedness_test()], [modularity_test()], [pair_test()],
#'   [vertex_test()], [group_test()] or [mixing_trace()].
#' @param which,most As for the study's `plot()` method.
#' @param ... Ignored.
#' @return `tidy()`: a data frame with a row for each value of the statistic.
#'   For a test these are the columns of `as.data.frame()`, but with broom's
#'   names `term`, `p.value` and `adj.p.value`. `glance()`: one row, with the
#'   design and the overall results. `autoplot()`: a ggplot.
#' @name degnull-tidy
#' @examplesIf all(c("generics", "ggplot2") %in% .packages(TRUE))
#' set.seed(1)
#' world <- small_world(igraph::make_graph("Zachary"))
#' generics::tidy(world)
#' generics::glance(world)
#' ggplot2::autoplot(world)
NULL

# nolint start: object_name_linter. The generics are in suggested packages.

#' @rdname degnull-tidy
#' @exportS3Method generics::tidy
tidy.degnull_test <- function(x, ...) {
  x <- upgraded(x)
  table <- as.data.frame(x)
  table <- data.frame(
    term = statistic_labels(x$observed),
    table[setdiff(names(table), c("statistic", "p_adjusted", "p_global"))],
    adj.p.value = unname(x$p_adjusted)
  )
  names(table)[names(table) == "p_value"] <- "p.value"
  table
}

#' @rdname degnull-tidy
#' @exportS3Method generics::glance
glance.degnull_test <- function(x, ...) {
  x <- upgraded(x)
  fields <- c(
    "kind", "vertices", "edges", "nsim", "alternative", "swaps_per_edge",
    "exact", "strength_correlation", "sigma", "sigma_lower", "sigma_upper"
  )
  data.frame(
    Filter(Negate(is.null), unclass(x)[intersect(fields, names(x))]),
    model = describe_nulls(x$model, x$kind), p.value = x$p_global
  )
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
  table <- as.data.frame(x)
  names(table)[ncol(table) - 1:0] <- c("p.value", "adj.p.value")
  table
}

#' @rdname degnull-tidy
#' @exportS3Method generics::glance
glance.degnull_tally <- function(x, ...) {
  x <- upgraded(x)
  data.frame(
    unclass(x)[c("kind", "vertices", "edges", "nsim", "alternative", "adjust")],
    exact = x$exact, model = describe_nulls(x$model, x$kind),
    tests = length(x$z), above = sum(passing(x) > 0),
    below = sum(passing(x) < 0)
  )
}

# nolint end
