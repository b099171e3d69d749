# A study's `statistic`: functions, built-ins, or a list of both.

#' The table in src/statistics/table.c
#' @return A data frame: `name`, `scope`, and a logical column for each kind of
#'   network and each trait.
#' @noRd
built_ins <- function() {
  if (is.null(the$built_ins)) {
    table <- call_core("describe")$statistics
    the$built_ins <- data.frame(table, check.names = FALSE)
  }
  the$built_ins
}

check_statistic <- function(statistic, name = "statistic") {
  is_item <- function(x) {
    is.function(x) || (is.character(x) && length(x) > 0 && !anyNA(x))
  }
  items <- if (is.list(statistic) && !is.object(statistic)) statistic
  if (!is_item(statistic) &&
    !(length(items) > 0 && all(vapply(items, is_item, NA)))) {
    abort_argument(
      name, paste(
        "a function of one graph, names of built-in statistics such as",
        "\"transitivity\", or a list of both"
      ),
      statistic
    )
  }
  refuse_bare_makers(c(items, statistic), name)
}

#' @param items List of what was given as statistics.
#' @param name String: the argument's name.
#' @noRd
refuse_bare_makers <- function(items, name) {
  table <- built_ins()
  for (maker in table$name[table$takes_argument]) {
    if (any(vapply(items, identical, NA, get(maker)))) {
      abort(
        c("statistic", "argument"), maker, "() makes a statistic from its ",
        "argument. In `", name, "`, write ", maker, "(...), with brackets.",
        data = list(argument = name)
      )
    }
  }
}

#' @param statistic As the user gave it, and checked.
#' @param fit List from `fit_model()`.
#' @param name String: the argument's name.
#' @param scope String: what the built-in statistics have a value for.
#' @param question List or NULL: which pairs or groups get a value.
#' @param seed As from `new_seed()`, for the observed graph; or NULL.
#' @return Those two, in a list with `items` (each a function or one name) and
#'   `built_in` (logical, by item). For each that is, `entries` has its row of
#'   the core's table, from 0, and `arguments` and `labels` what
#'   `fit_argument()` gave, if anything. `definitions` are by label.
#' @noRd
as_statistics <- function(statistic, fit, name = "statistic", scope = "graph",
                          question = NULL, seed = NULL) {
  items <- if (is.list(statistic)) statistic else list(statistic)
  items <- do.call(c, lapply(items, function(x) {
    if (is.function(x)) list(x) else as.list(x)
  }))
  given <- vapply(items, takes_argument, NA)
  built_in <- given | !vapply(items, is.function, NA)
  entries <- if (any(built_in)) {
    vapply(unname(items[built_in]), find_built_in, 0L, fit, name, scope)
  }
  fitted <- lapply(items[built_in], function(item) {
    if (takes_argument(item)) fit_argument(item, fit)
  })
  labels <- lapply(fitted, `[[`, "label")
  items[given] <- built_ins()$name[entries[given[built_in]] + 1]
  shown <- unlist(labels)
  named <- nzchar(names(shown))
  shown[named] <- names(shown)[named]
  list(
    items = items, built_in = unname(built_in), entries = entries,
    arguments = lapply(fitted, `[[`, "core"), labels = labels,
    definitions = if (any(given)) {
      stats::setNames(
        lapply(fitted[given[built_in]], `[[`, "definition"), make.unique(shown)
      )
    },
    question = question, seed = seed
  )
}

find_built_in <- function(item, fit, name, scope) {
  table <- built_ins()
  wanted <- if (takes_argument(item)) given_to(item)$name else item
  if (wanted %in% table$name[table$takes_argument]) {
    check_has_argument(item, wanted, name, scope)
  }
  kind <- fit$network$kind
  faults <- cbind(
    !table[[kind]], table$needs_weights & is.null(fit$weights),
    table$by_degree & !keeps_degrees(fit$model %||% model_defaults)
  )
  known <- ifelse(table$scope == scope, table$name, NA)
  at <- match(wanted, known)
  if (is.na(at) || any(faults[at, ])) {
    usable <- !is.na(known) & rowSums(faults) == 0 & !table$takes_argument
    choices <- known[usable]
    abort(
      c("unknown_statistic", "argument"), "`", name, "` names \"", wanted,
      "\", which ",
      if (is.na(at)) {
        paste0("is not built in.", suggest(wanted, known[!is.na(known)]))
      } else {
        c(
          paste0("is not for ", kind, " networks."),
          if (table$of_counts[at]) {
            "needs counts: use `model = null_model(weights = \"counts\")`."
          } else {
            "needs weights: use null_model(weights = \"shuffle\"), say."
          },
          "is by degree, and needs a model that keeps all the degrees."
        )[faults[at, ]][1]
      },
      " These fit: ", toString(choices), ".",
      data = list(argument = name, choices = choices)
    )
  }
  check_weights_suit(lapply(table, `[[`, at), fit$weights)
  at - 1L
}

#' @param entry List: a row of `built_ins()`.
#' @noRd
check_weights_suit <- function(entry, weights) {
  wanted <- entry$name
  if (entry$uses_weights && !entry$takes_negative && any(weights < 0)) {
    abort(
      c("weights", "graph"), "\"", wanted, "\" is not defined for negative ",
      "weights. Take their absolute values, or pass a function of your own."
    )
  }
  if (entry$of_counts && entry$scope != "pair" && all(weights == 1)) {
    warn(
      "weights", "\"", wanted, "\" measures how counts are spread, and every ",
      "link here has a count of 1. It says nothing about a table of presence ",
      "and absence: give the counts, or use another statistic."
    )
  }
}

check_has_argument <- function(item, wanted, name, scope) {
  if (scope != "graph" || !takes_argument(item)) {
    abort(
      c("unknown_statistic", "argument"),
      "`", name, "` names \"", wanted, "\", which ",
      if (scope != "graph") {
        "has one value for the whole network. Use null_test()."
      } else {
        paste0("needs an argument. Write ", wanted, "(...), without quotes.")
      },
      data = list(argument = name)
    )
  }
}

#' The values of the built-in statistics on one graph
#' @param job List from `new_job()`, with `edges`.
#' @return A list by item: a named vector, or NULL for a function.
#' @noRd
measure_built_ins <- function(statistics, job) {
  values <- vector("list", length(statistics$items))
  entries <- statistics$entries
  if (!is.null(entries)) {
    if (any(built_ins()$random[entries + 1])) {
      job$seed <- job$seed %||% new_seed()
    }
    values[statistics$built_in] <- Map(
      function(x, label) if (is.null(label)) x else stats::setNames(x, label),
      call_core("measure", progress = "Measuring", .more = job),
      statistics$labels
    )
  }
  values
}

#' Fill in the values of the functions on one graph
#' @param values List by item: earlier values, which new ones must match.
#' @param graph,draw As for `evaluate()`; `graph` is built only if needed.
#' @noRd
measure_functions <- function(statistics, values, graph, draw) {
  for (i in which(!statistics$built_in)) {
    values[[i]] <- evaluate(statistics$items[[i]], graph, draw, values[[i]])
  }
  values
}

#' One vector from the values of all items, named after the user's names
#' @noRd
join_values <- function(statistics, values) {
  labels <- names(statistics$items)
  for (i in which(nzchar(labels) & lengths(values) == 1)) {
    names(values[[i]]) <- NULL
  }
  unlist(stats::setNames(values, labels))
}

#' Put the columns of the built-in statistics and of the functions in order
#' @param built_in,functions Numeric matrices with a row for each draw.
#' @param values List by item, for their lengths and names.
#' @noRd
join_columns <- function(statistics, values, built_in, functions) {
  from_function <- rep(!statistics$built_in, lengths(values))
  columns <- cbind(built_in, functions)[
    , order(order(from_function)), drop = FALSE
  ]
  colnames(columns) <- names(join_values(statistics, values))
  columns
}
