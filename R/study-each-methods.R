#' Print, plot or tabulate the tests of many networks
#'
#' With several densities, `plot()` draws each measure against density, with a
#' line for each network and their median. Otherwise it draws a dot for each
#' network. The measures are sigma, gamma and lambda for small worlds; z for
#' each statistic of other tests; and the share of the rows that pass, for tests
#' of pairs, vertices and groups. Rich clubs are drawn as their curves.
#'
#' `p_across` is `p_value` adjusted over all the networks and densities, for
#' each `statistic` by itself. Where the table has no such column, as for rich
#' clubs and pairs, it is adjusted over all the rows. `p_adjusted` is each
#' test's own, and holds within one network at one density.
#'
#' @param x,object A result of [test_each()].
#' @param which Names or positions of the measures to plot, such as `"sigma"`.
#'   `NULL` is all, or the most extreme if they would not fit.
#' @param column `NULL`, or the name of a column of `as.data.frame()` to plot
#'   for each statistic, such as `"observed"`.
#' @inheritParams plot.degnull_test
#' @return `as.data.frame()`: the tests' own tables, stacked under the columns
#'   `network` and any `density`, with `p_across`, the number of `edges` tested,
#'   and a `note` on a failure or a missing value. `tidy()`: the same, with
#'   [broom's names][degnull-tidy]. `glance()`: one row, with the design, the
#'   rows that are `above` and `below` their nulls at a `p_across` of 0.05, and
#'   the medians of a small world's ratios. `autoplot()`: a ggplot of the same
#'   figure. The others return `x`, invisibly.
#' @export
#' @examples
#' set.seed(1)
#' webs <- replicate(5, matrix(rbinom(120, 1, 0.4), 8), simplify = FALSE)
#' names(webs) <- c("dune", "fen", "heath", "meadow", "wood")
#' study <- test_each(webs, nestedness_test, nsim = 99)
#' study
#' plot(study)
#' plot(study, "nodf", column = "observed")
plot.degnull_each <- function(x, which = NULL, column = NULL, ...) {
  draw_figure(x, figure_of(x, which, column), ...)
}

finished <- function(x) Filter(Negate(is.null), x$tests)

has_curves <- function(x) length(unique(x$runs$density)) > 1

are_all <- function(x, class) all(vapply(finished(x), inherits, NA, class))

#' The table of `as.data.frame()`, with each row's `run`
#' @param terms Logical: add each row's `term`?
#' @noRd
stacked <- function(x, terms = FALSE) {
  table <- as.data.frame(data.table::rbindlist(
    Map(function(test, failure) {
      if (is.null(test)) {
        return(list(note = failure))
      }
      own <- as.list(as.data.frame(test))
      own$term <- if (terms) row_terms(test)
      own$note <- unname(test[["note"]]) %||% ""
      c(own, edges = test$edges)
    }, unname(x$tests), x$runs$note),
    fill = TRUE, idcol = "run"
  ))
  table$p_across <- stats::ave(
    table$p_value, families(table), FUN = \(p) stats::p.adjust(p, x$adjust)
  )
  last <- c("p_across", "edges", "note", "run")
  data.frame(
    lapply(x$runs[names(x$runs) != "note"], `[`, table$run),
    table[c(setdiff(names(table), last), last)]
  )
}

# The rows that are adjusted together.
families <- function(table) {
  family <- table[["statistic"]] %||% character(nrow(table))
  factor(family, unique(family))
}

#' As `passing()`, across the networks
#' @noRd
passing_across <- function(table) {
  passing(list(
    observed = table$observed, null_mean = table$null_mean,
    p_adjusted = table$p_across
  ))
}

#' @rdname plot.degnull_each
#' @export
as.data.frame.degnull_each <- function(x,
                                       row.names = NULL, # nolint
                                       optional = FALSE, ...) {
  table <- stacked(x)
  data.frame(table[names(table) != "run"], row.names = row.names)
}

#' The values that stand for each test
#' @param table Data frame from `stacked()`.
#' @param column As in `plot()`.
#' @return A list: a `label`, any `reference` that the nulls have, and a data
#'   frame of `values` with the `run`, `measure` and `value`, and perhaps
#'   `lower` and `upper`, or whether it `passes`.
#' @noRd
each_measures <- function(x, table, column = NULL) {
  table <- table[lengths(x$tests)[table$run] > 0, ]
  if (is.null(table[["statistic"]])) {
    share <- c(tapply(passing_across(table) != 0, table$run, mean))
    return(list(
      label = "Share of the rows that pass", limits = c(0, 1),
      values = data.frame(
        run = as.integer(names(share)), measure = "rows that pass",
        value = share
      )
    ))
  }
  if (is.null(column) && are_all(x, "degnull_small_world")) {
    table <- table[!duplicated(table$run), ]
    ratios <- function(end) unname(unlist(table[paste0(ratio_names, end)]))
    return(list(
      label = "Ratio to the nulls", reference = 1, values = data.frame(
        run = table$run, measure = rep(ratio_names, each = nrow(table)),
        value = ratios(""), lower = ratios("_lower"), upper = ratios("_upper")
      )
    ))
  }
  column <- column %||% "z"
  list(
    label = if (column == "z") "z-score" else column,
    reference = if (column == "z") 0,
    values = data.frame(
      run = table$run, measure = table$statistic, value = table[[column]],
      passes = passing_across(table) != 0
    )
  )
}

# "0.1", "0.1 to 0.3"
describe_span <- function(x, show = format_count) {
  paste(unique(vapply(range(x), show, "")), collapse = " to ")
}

describe_runs <- function(x) {
  density <- unique(x$runs$density)
  paste0(
    counted(length(unique(x$runs$network)), "network"),
    if (length(density) == 1) paste(" at density", density),
    if (length(density) > 1) paste(" at", length(density), "densities")
  )
}

study_titles <- c(
  degnull_small_world = "Small-world", degnull_rich_club = "Rich-club",
  degnull_motifs = "Motif", degnull_nestedness = "Nestedness",
  degnull_modularity = "Modularity", degnull_pairs = "Pair",
  degnull_vertices = "Vertex", degnull_groups = "Group", degnull_sets = "Set"
)

each_title <- function(x) {
  study <- Find(function(class) are_all(x, class), names(study_titles))
  paste(c(study_titles[study], "Null model")[1], "tests of", describe_runs(x))
}

field_of <- function(tests, name) unlist(lapply(unname(tests), `[[`, name))

describe_each_nulls <- function(tests) {
  tallied(tests, function(x) describe_nulls(x$model, x$kind))
}

#' @rdname plot.degnull_each
#' @export
print.degnull_each <- function(x, digits = 3, ...) {
  tests <- finished(x)
  table <- stacked(x)
  print_note(each_title(x), if (!is.null(x$source)) paste(", from", x$source))
  print_note(
    "Each is ", paste(unique(field_of(tests, "kind")), collapse = " or "),
    ", with ", describe_span(field_of(tests, "vertices")), " vertices and ",
    describe_span(field_of(tests, "edges")), " edges, and has ",
    describe_span(field_of(tests, "nsim")), " ",
    either(describe_each_nulls(tests)), "."
  )
  cat("\n")
  plain <- are_all(x, "degnull_test") && !are_all(x, "degnull_small_world")
  by_row <- !has_curves(x) && plain && !is.null(table[["statistic"]])
  omitted <- if (by_row) {
    print_rows(table[lengths(x$tests)[table$run] > 0, ], digits)
  } else {
    print_measures(x, each_measures(x, table), digits)
  }
  cat("", strwrap(c(omitted, each_notes(x, table))), sep = "\n")
  invisible(x)
}

#' @return As `describe_omission()`; so does `print_measures()`.
#' @noRd
print_rows <- function(table, digits) {
  shown <- sort(utils::head(extreme_first(table), screen_rows))
  fields <- c("observed", "null_mean", "z", "p_value", "p_across")
  columns <- table[shown, fields]
  names(columns) <- c("observed", "null mean", "z", "p", "p across")
  labels <- paste0(short_names(table$network, 20), ": ", table$statistic)
  print_table(columns, labels[shown], digits, 36)
  describe_omission(length(shown), nrow(table), "most extreme")
}

#' Print a row for each density, or else for each network
#' @param measures List from `each_measures()`.
#' @noRd
print_measures <- function(x, measures, digits) {
  values <- measures$values
  runs <- x$runs
  by <- if (has_curves(x)) {
    paste("density", runs$density)
  } else {
    short_names(runs$network)
  }
  chosen <- leading_measures(values, 5)
  medians <- tapply(
    values$value,
    list(factor(by, unique(by))[values$run], factor(values$measure, chosen)),
    stats::median,
    na.rm = TRUE
  )
  shown <- utils::head(medians, 2 * screen_rows)
  pooled <- has_curves(x) && length(unique(runs$network)) > 1
  cat(measures$label, if (pooled) ", median over the networks", ":\n", sep = "")
  print_table(asplit(shown, 2), rownames(shown), digits, 30)
  lacking <- unique(values$run[is.na(values$value)])
  c(
    if (pooled && length(lacking) > 0) {
      paste0(
        "The medians leave out the NA values of ",
        counted(length(lacking), "test"), " (",
        format_some(names(x$tests)[lacking], 3), ")."
      )
    },
    describe_omission(nrow(shown), nrow(medians), "first rows"),
    describe_omission(
      length(chosen), length(unique(values$measure)), "most extreme statistics"
    )
  )
}

#' The names of the measures that are farthest from 0, in their own order
#' @noRd
leading_measures <- function(values, most) {
  measure <- factor(values$measure, unique(values$measure))
  size <- tapply(abs(values$value), measure, stats::median, na.rm = TRUE)
  levels(measure)[sort(utils::head(order(-size), most))]
}

#' Long names without their middles, where files' names are often alike
#' @return Character vector, in which names that differed still do.
#' @noRd
short_names <- function(names, most = 28) {
  whole <- unique(names)
  half <- (most - 3) %/% 2
  short <- abbreviated(whole, most, half)
  alike <- short %in% short[duplicated(short)]
  short[alike] <- paste0(substr(short[alike], 1, half), "... #", which(alike))
  short[match(names, whole)]
}

passing_words <- function(x) {
  paste0(
    if (x$adjust == "none") "unadjusted" else x$adjust, " p across <= ",
    passing_alpha
  )
}

# For the statistic that needs fewest, of those with a row that beats its nulls.
describe_nsim_across <- function(x, table) {
  design <- c(finished(x)[[1]][c("nsim", "alternative")], x["adjust"])
  tests <- lapply(split(table, families(table)), function(rows) {
    c(design, list(p_value = rows$p_value, p_adjusted = rows$p_across))
  })
  describe_nsim(tests[[order(vapply(tests, nsim_needed, 0, passing_alpha))[1]]])
}

describe_passes <- function(x, table) {
  signs <- split(passing_across(table), families(table))
  count <- function(sign) vapply(signs, function(s) sum(s == sign), 0)
  counts <- paste0(
    names(signs), ifelse(nzchar(names(signs)), ", ", ""),
    format_count(count(1)), " above and ", format_count(count(-1)),
    " below, of ", format_count(lengths(signs))
  )[count(0) < lengths(signs)]
  paste0(
    "Rows that differ from their nulls (", passing_words(x), "): ",
    if (length(counts) == 0) paste("none of", format_count(nrow(table))),
    paste(utils::head(counts, 5), collapse = "; "),
    if (length(counts) > 5) "; and more", "."
  )
}

each_notes <- function(x, table) {
  tests <- finished(x)
  failed <- lengths(x$tests) == 0
  model <- tests[[1]]$model
  c(
    describe_passes(x, table[!failed[table$run], ]),
    if (all(passing_across(table) == 0)) describe_nsim_across(x, table),
    if (are_all(x, "degnull_small_world")) {
      paste(describe_world(tests), collapse = " ")
    },
    if (!is.null(x$runs$density) && model$weights == "drop" && !model$signs) {
      "The weights chose the edges, and the tests did not use them further."
    },
    if (!all(field_of(tests, "exact"))) "The p-values are approximate.",
    if (any(failed)) {
      paste0("Failed: ", format_some(names(x$tests)[failed]), "; see `note`.")
    },
    if (any(grepl("warning", x$conditions$class))) {
      "There were warnings, which are in `$conditions`."
    }
  )
}

#' @export
summary.degnull_each <- function(object, ...) {
  new_summary(as.data.frame(object), glance.degnull_each(object))
}

# nolint start: object_name_linter. The generics are in suggested packages.

#' @rdname plot.degnull_each
#' @exportS3Method generics::tidy
tidy.degnull_each <- function(x, ...) {
  table <- stacked(x, terms = TRUE)
  first <- c("network", if (!is.null(x$runs$density)) "density", "term")
  as_broom(table[setdiff(union(first, names(table)), c("statistic", "run"))])
}

#' @rdname plot.degnull_each
#' @exportS3Method generics::glance
glance.degnull_each <- function(x, ...) {
  tests <- finished(x)
  signs <- passing_across(stacked(x))
  row <- data.frame(
    networks = length(unique(x$runs$network)),
    densities = length(unique(x$runs$density)), tests = length(tests),
    failed = length(x$tests) - length(tests),
    nsim = min(field_of(tests, "nsim")), adjust = x$adjust,
    exact = all(field_of(tests, "exact")),
    model = paste(describe_each_nulls(tests), collapse = "; "),
    above = sum(signs > 0), below = sum(signs < 0)
  )
  for (name in if (are_all(x, "degnull_small_world")) ratio_names) {
    row[paste0("median_", name)] <-
      stats::median(field_of(tests, name), na.rm = TRUE)
  }
  row
}

#' @rdname plot.degnull_each
#' @exportS3Method ggplot2::autoplot
autoplot.degnull_each <- function(object, which = NULL, column = NULL, ...) {
  as_ggplot(figure_of(object, which, column))
}

# nolint end
