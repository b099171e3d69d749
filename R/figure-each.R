# The figure of many networks. Its marks are dots, or points on lines.

# How each kind of mark is drawn, from back to front.
mark_roles <- list(
  interval = c(line = "interval"), line = c(line = "faint"),
  nulls = c(line = "guide"), quartiles = c(line = "dotted"),
  median = c(line = "bold", point = "bold"), dot = c(point = "ordinary"),
  passing = c(point = "above")
)

# More names than this do not fit on an axis.
most_named <- 25

panel_titles <- function(x, measures) {
  known <- if (identical(measures, ratio_names)) {
    c("Small-world sigma", "Clustering, gamma", "Path length, lambda")
  } else if (are_all(x, "degnull_nestedness")) {
    nestedness_labels[measures]
  }
  stats::setNames(known %||% measures, measures)
}

#' @inheritParams plot.degnull_each
#' @return A list. `marks` is a data frame of `panel` (a factor), `role`,
#'   `group` (what one line joins), `x` and `y`. `legend` has the words for each
#'   role, `names` any labels for the values of y, and `title`, `xlab` and
#'   `ylab` are strings. `dots` says whether the panels share their y, and
#'   `limits` is the range of a measure that has one.
#' @noRd
each_marks <- function(x, which = NULL, column = NULL) {
  measures <- figure_measures(x, column)
  values <- measures$values
  dots <- is.null(values[["k"]]) && !has_curves(x)
  all <- unique(values$measure)
  chosen <- if (is.null(which)) {
    leading_measures(values, if (dots) 4 else 6)
  } else {
    unique(all[choose_panels(which, all)])
  }
  values <- values[values$measure %in% chosen, ]
  titles <- panel_titles(x, all)[match(chosen, all)]
  values$panel <- factor(values$measure, chosen, titles)
  values$network <- x$runs$network[values$run]
  values$at <- values[["k"]] %||% x$runs$density[values$run]
  figure <- (if (dots) dot_figure else line_figure)(values, measures)
  figure$marks <- figure$marks[is.finite(figure$marks$x + figure$marks$y), ]
  legend <- c(
    line = "each network", median = figure$middle, quartiles = "quartiles",
    dot = "network", passing = passing_words(x), nulls = "nulls",
    interval = paste0(100 * finished(x)[[1]]$level, "% interval")
  )
  failed <- sum(lengths(x$tests) == 0)
  lacking <- length(unique(values$run[is.na(values$value)]))
  asides <- c(
    paste(length(chosen), "of", length(all), "measures"),
    paste(failed, "failed"), paste(lacking, "with NA")
  )[c(
    is.null(which) && length(chosen) < length(all), failed > 0,
    lacking > 0 && is.null(values[["k"]])
  )]
  c(figure, list(
    limits = if (!is.null(measures$limits)) padded(measures$limits),
    dots = dots, legend = legend[names(legend) %in% figure$marks$role],
    title = paste(c(each_title(x), asides), collapse = "; ")
  ))
}

figure_measures <- function(x, column) {
  table <- stacked(x)
  if (!is.null(column)) {
    if (is.null(table[["statistic"]])) {
      abort_argument("column", "NULL for this kind of test", column)
    }
    numbers <- names(Filter(is.numeric, table))
    check_choice(column, "column", setdiff(numbers, c("run", "density")))
  }
  if (are_all(x, "degnull_rich_club")) {
    club_measures(table)
  } else {
    each_measures(x, table, column)
  }
}

#' As `each_measures()`, with a curve over `k` for each test
#' @noRd
club_measures <- function(table) {
  table <- table[!is.na(table$k), ]
  list(label = "Normalized rich club", reference = 1, values = data.frame(
    run = table$run, k = table$k, value = table$normalized,
    measure = paste0(if (!is.null(table$density)) "Density ", table$density, "")
  ))
}

new_marks <- function(panel, role, group, x, y) {
  if (length(x) > 0 && length(y) > 0) {
    data.frame(panel, role, group = paste(role, group), x, y, row.names = NULL)
  }
}

#' A segment for each row of `values`
#' @param x,y Numeric vectors: all the first ends, then all the second.
#' @noRd
segment_marks <- function(panel, role, x, y) {
  new_marks(rep(panel, 2), role, seq_along(panel), x, y)
}

line_figure <- function(values, measures) {
  panels <- unique(values$panel)
  values <- values[order(values$at), ]
  first <- !duplicated(values[c("panel", "at")])
  quantile_marks <- function(role, share) {
    y <- stats::ave(values$value, values$panel, values$at, FUN = function(x) {
      stats::quantile(x, share, na.rm = TRUE, names = FALSE)
    })
    new_marks(values$panel[first], role, share, values$at[first], y[first])
  }
  count <- length(unique(values$network))
  list(
    marks = rbind(
      if (count == 1) {
        segment_marks(
          values$panel, "interval", values$at, c(values$lower, values$upper)
        )
      } else {
        new_marks(values$panel, "line", values$network, values$at, values$value)
      },
      segment_marks(
        panels, "nulls", rep(range(values$at), each = length(panels)),
        measures$reference
      ),
      # Many lines merge, and hide where most of them run.
      if (count > most_named) quantile_marks("quartiles", 0.25),
      if (count > most_named) quantile_marks("quartiles", 0.75),
      quantile_marks("median", 0.5)
    ),
    middle = if (count == 1) "network" else "median",
    xlab = if (is.null(values[["k"]])) "Density" else "Degree above k",
    ylab = measures$label
  )
}

dot_figure <- function(values, measures) {
  panels <- unique(values$panel)
  networks <- unique(values$network)
  named <- length(networks) <= most_named
  # Named networks keep one row, and unnamed ones are ranked in each panel.
  y <- if (named) {
    length(networks) + 1 - match(values$network, networks)
  } else {
    stats::ave(values$value, values$panel, FUN = \(x) order(order(x)))
  }
  role <- ifelse(values[["passes"]] %||% FALSE, "passing", "dot")
  list(
    marks = rbind(
      segment_marks(values$panel, "interval", c(values$lower, values$upper), y),
      segment_marks(
        panels, "nulls", measures$reference,
        rep(c(0.5, length(networks) + 0.5), each = length(panels))
      ),
      new_marks(values$panel, role, 1, values$value, y)
    ),
    names = if (named) rev(short_names(networks)), xlab = measures$label,
    ylab = if (named) "Network" else "Networks, in order of their values"
  )
}

#' @export
figure_of.degnull_each <- function(x, which = NULL, column = NULL, ...) {
  shown <- each_marks(x, which, column)
  parts <- split(shown$marks, shown$marks$panel)
  rows <- seq_along(shown$names)
  panels <- Map(function(marks, heading) {
    new_panel(
      mark_layers(marks, shown$legend), shown$xlab, shown$ylab,
      xlim = if (shown$dots) shown$limits,
      ylim = if (shown$dots) {
        padded(finite_range(shown$marks$y))
      } else {
        shown$limits
      },
      yticks = if (length(rows) > 0) stats::setNames(rows, shown$names),
      heading = heading
    )
  }, parts, names(parts))
  new_figure(
    shown$title, describe_comparisons(finished(x)), unname(panels),
    if (shown$dots) length(panels) else panels_across(length(panels)),
    shared_y = shown$dots
  )
}

# What holds for all: connected networks and others get different nulls.
describe_comparisons <- function(tests) {
  words <- unique(vapply(tests, describe_comparison, ""))
  if (length(words) > 1) {
    words <- unique(gsub(
      "(weakly )?connected (?=null)|, not necessarily connected", "", words,
      perl = TRUE
    ))
  }
  if (length(words) == 1) words else "Each against its own nulls"
}

mark_layers <- function(marks, legend) {
  do.call(c, lapply(intersect(names(mark_roles), marks$role), function(kind) {
    chosen <- marks[marks$role == kind, ]
    lines <- split(seq_len(nrow(chosen)), chosen$group)
    path <- chosen[unlist(lapply(lines, c, NA)), ]
    Map(function(shape, role) {
      new_layer(
        shape, role,
        x = path$x, y = path$y,
        key = if (shape == names(mark_roles[[kind]])[1]) legend[[kind]],
        size = if (nrow(chosen) > most_named) 0.5 else 1
      )
    }, names(mark_roles[[kind]]), mark_roles[[kind]], USE.NAMES = FALSE)
  }))
}
