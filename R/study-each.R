#' How does a test come out on each of many networks?
#'
#' @description
#' Runs one test on every network, and at every density if you give some. The
#' result is one table and one figure, and [methods_text()] describes it.
#' `vignette("many-networks")` goes through a study of correlation matrices.
#'
#' ```
#' test_each(brains, small_world, nsim = 99, density = c(0.15, 0.25))
#' #> Ratio to the nulls, median over the networks:
#' #>              sigma gamma lambda
#' #> density 0.15  3.17  3.82   1.25
#' #> density 0.25  1.65  1.81   1.09
#' ```
#'
#' A density of 0.15 keeps the strongest 15% of all pairs as edges. There the
#' typical subject is 3.8 times as clustered as its random networks, the
#' *nulls*; [small_world()] explains the ratios. `as.data.frame()` gives the
#' results of each network.
#'
#' @details
#' A network that fails does not stop the others: it gets a row whose `note`
#' says why. Only if all fail is there an error. Messages and warnings come at
#' the end, one of each kind, with the networks that they concern.
#'
#' With `density`, the weights choose the edges, as in [threshold_network()].
#' The test then uses them only if its `model` keeps weights.
#'
#' @section Threads and clusters:
#' With `threads`, the networks are tested one after another, and the nulls of
#' each are shared among the threads. With `future = TRUE`, whole networks go to
#' the workers of the current [future::plan()], which read their own files and
#' need degnull installed. That suits many small networks better, as it also
#' shares the work that R does for each.
#'
#' Each network has its own random stream, so one seed gives the same result for
#' any number of threads and on any plan.
#'
#' @param networks One of these:
#' * a list of graphs, each in any form of [degnull-input];
#' * a three-way array, with the networks along its first or last dimension;
#' * paths of files, or of one folder, for [read_network()]. Each is read when
#'   its turn comes;
#' * the path of one file that holds such an array (NumPy, MATLAB or R), or
#'   several networks, as a zip or an `.rda` may.
#'
#' Their names are those of the list, the dimension or the files.
#' @param test A test such as [small_world], [nestedness_test] or [null_test];
#'   or a function of one graph that gives the result of one.
#' @param ... Further arguments of `test`, such as `nsim`, `model` or
#'   `statistic`.
#' @param density `NULL`, to test the networks as they are; or a numeric vector
#'   of densities, each above 0 and up to 1.
#' @param adjust String: one of [p.adjust.methods], for `p_across`. It is not
#'   passed to `test`.
#' @param threads Whole number of threads, for each test.
#' @param future Logical: use the current future plan?
#' @param absolute,spanning Logicals, for `density`: the arguments `absolute`
#'   and `connected` of [threshold_network()].
#' @param along `NULL`, or the dimension of an array that runs over the
#'   networks. You are asked for it if the array's shape and symmetry leave a
#'   doubt.
#' @param layer `NULL`, or the name or number of what to read from each file.
#' @param read Named list of further arguments of [read_network()], for every
#'   network, such as `list(two_mode = TRUE)` or `list(missing = "absent")`.
#' @return A list of class `degnull_each`, with [methods][plot.degnull_each].
#' * `tests`: a list of every result, with `NULL` for a failure.
#' * `runs`: a data frame with a row for each of those: its `network`, any
#'   `density`, and the `note` of a failure.
#' * `conditions`: a data frame of every message and warning, with its `run`,
#'   `class` and `text`.
#' * `adjust`, `absolute`, `spanning` and `source` record the design.
#' @export
#' @examples
#' set.seed(1)
#' # Four subjects, in whom neighbouring regions share a signal.
#' brains <- replicate(4, {
#'   noise <- matrix(rnorm(60 * 30), 60)
#'   cor(noise + noise[, c(2:30, 1)] + noise[, c(3:30, 1:2)])
#' })
#' study <- test_each(brains, small_world, nsim = 99, density = c(0.15, 0.25))
#' study
#' plot(study)
#' head(as.data.frame(study))
test_each <- function(networks, test, ..., density = NULL, adjust = "BH",
                      threads = 1, future = FALSE, absolute = FALSE,
                      spanning = FALSE, along = NULL, layer = NULL,
                      read = list()) {
  check_call()
  task <- new_task(test, list(...), threads, density, absolute, spanning)
  task$read <- check_read(read)
  adjust <- check_choice(adjust, "adjust", stats::p.adjust.methods)
  if (check_flag(future, "future")) {
    check_installed("future", "for `future = TRUE`")
  }
  layer <- layer %||% read[["layer"]]
  task$read$layer <- NULL
  if (!is.null(layer) && !is_picking(layer, 1)) {
    abort_argument("layer", "a name or a position", layer)
  }
  along <- if (!is.null(along)) check_count(along, "along", 1, 3)
  collection <- as_collection(networks, along, layer)
  stream <- first_stream()
  streams <- lapply(collection$names, \(name) stream <<- later_stream(stream))
  run <- if (future) each_on_futures else each_here
  outcomes <- with_progress("Testing", function(progress) {
    run(task, collection$get, streams, progress)
  })
  result <- join_outcomes(outcomes, collection$names, task$density)
  tell_outcomes(outcomes, result)
  new_result(c(
    result, task[c("absolute", "spanning")],
    list(adjust = adjust, source = collection$source)
  ), "degnull_each")
}

#' What is done with each network
#' @param arguments List: the user's dots.
#' @noRd
new_task <- function(test, arguments, threads, density, absolute, spanning) {
  expected <- "a function such as small_world, without quotes or brackets"
  # With brackets, a test fails here for want of its graph.
  withCallingHandlers(test, degnull_error_argument = function(e) {
    if (identical(e$argument, "graph")) {
      abort(
        "argument", "`test` must be ", expected, ". Its arguments come after ",
        "it, as in `test_each(networks, small_world, nsim = 99)`.",
        data = list(argument = "test")
      )
    }
  })
  if (!is.function(test)) {
    abort_argument("test", expected, test)
  }
  if (check_count(threads, "threads") > 1) {
    if (!any(c("threads", "...") %in% names(formals(test)))) {
      abort(
        "argument", "`threads` is passed to `test`, which has no such ",
        "argument. Give it one, or use `future = TRUE`.",
        data = list(argument = "threads")
      )
    }
    arguments$threads <- threads
  }
  misplaced <- setdiff(names(arguments), names(formals(test)))
  if (!is.null(density) && "connected" %in% misplaced) {
    abort(
      "argument", "There is no argument `connected`. To keep each network in ",
      "one piece at every density, use `spanning = TRUE`. For the nulls, use ",
      "`model = null_model(connected = )`.",
      data = list(argument = "connected")
    )
  }
  flags <- c(check_flag(absolute, "absolute"), check_flag(spanning, "spanning"))
  if (any(flags) && is.null(density)) {
    abort("argument", "`absolute` and `spanning` need a `density`. Give one.")
  }
  list(
    test = test, arguments = arguments, absolute = absolute,
    spanning = spanning, density = check_densities(density)
  )
}

check_densities <- function(density) {
  if (is.null(density)) {
    return(NULL)
  }
  if (!is.numeric(density) || length(density) == 0 || anyDuplicated(density)) {
    abort_argument("density", "distinct numbers, such as c(0.1, 0.2)", density)
  }
  # So that the 0.15 of seq(0.05, 0.3, 0.05) equals the 0.15 that one types.
  signif(vapply(unname(density), check_density, 0), 12)
}

#' Evaluate `code`, and keep what it says
#' @return An outcome: a list of its `value` or its `error`, and `said`, a list
#'   of its messages and warnings.
#' @noRd
attempt <- function(code) {
  said <- list()
  keep <- function(restart) {
    function(condition) {
      if (!inherits(condition, "cliMessage")) {
        said[[length(said) + 1]] <<- bare_condition(condition)
        tryInvokeRestart(restart)
      }
    }
  }
  outcome <- tryCatch(
    list(value = withCallingHandlers(
      code,
      warning = keep("muffleWarning"), message = keep("muffleMessage")
    )),
    error = function(e) list(error = bare_condition(e))
  )
  c(outcome, list(said = said))
}

# A call or a backtrace may hold a whole graph.
bare_condition <- function(x) {
  if (any(startsWith(class(x), "degnull_"))) {
    return(x)
  }
  structure(
    list(message = conditionMessage(x), call = NULL),
    class = intersect(class(x), c("error", "warning", "message", "condition"))
  )
}

#' Test one network at each density
#' @param x A graph, or a file from `unread()`.
#' @param progress A function of the share done, or NULL.
#' @return A list of outcomes from `attempt()`.
#' @noRd
test_network <- function(task, x, stream, progress = NULL) {
  set_stream(stream)
  read <- as_part(NULL, attempt(if (is.null(task$density)) {
    fetch(x, task$read)
  } else {
    rank_edges(fetch(x, task$read), "graph", NULL, task$absolute, task$spanning)
  }))
  count <- max(1, length(task$density))
  lapply(seq_len(count), function(i) {
    set_stream(stream <<- parallel::nextRNGSubStream(stream))
    outcome <- if (is.null(read$error)) {
      as_part(
        progress_part(progress, i - 1, 1, count),
        attempt(test_graph(task, read$value, task$density[i]))
      )
    } else {
      read["error"]
    }
    outcome$said <- c(read$said, outcome$said)
    outcome
  })
}

#' @param x A graph; with a `density`, a list from `rank_edges()`.
#' @noRd
test_graph <- function(task, x, density) {
  graph <- if (is.null(density)) x else cut_ranking(x, list(density = density))
  # Weights that have chosen the edges are not lost.
  result <- suppressWarnings(
    do.call(function(...) task$test(graph, ...), task$arguments, quote = TRUE),
    classes = "degnull_warning_edge_attributes"[!is.null(density)]
  )
  if (!inherits(result, c("degnull_test", "degnull_tally"))) {
    abort(
      "argument", "`test` must give the result of a test, not ",
      describe_value(result), ". For a statistic of your own, use ",
      "`test_each(networks, null_test, statistic = )`.",
      data = list(argument = "test")
    )
  }
  result
}

#' Test networks in this process
#' @param get A function from a position to a network.
#' @param streams List: a random stream for each.
#' @return A list of outcomes, by network and then by density.
#' @noRd
each_here <- function(task, get, streams, progress = NULL) {
  count <- length(streams)
  keeping_stream(do.call(c, lapply(seq_len(count), function(i) {
    part <- progress_part(progress, i - 1, 1, count)
    test_network(task, get(i), streams[[i]], part)
  })))
}

each_on_worker <- function(task, networks, streams) {
  each_here(task, function(i) networks[[i]], streams)
}

#' `each_here()`, on the user's future plan. A lost worker fails its networks.
#' @noRd
each_on_futures <- function(task, get, streams, progress) {
  needs <- find_globals(task)
  count <- length(streams)
  parts <- parallel::splitIndices(
    count, min(count, max(100, min(future::nbrOfWorkers(), 1e4)))
  )
  running <- list()
  outcomes <- list()
  on.exit(cancel_futures(running))
  collect <- function() {
    while (length(running) > 0 &&
      !isFALSE(try(future::resolved(running[[1]]), silent = TRUE))) {
      done <- length(outcomes) + 1
      size <- length(parts[[done]]) * max(1, length(task$density))
      outcomes[[done]] <<- outcomes_of(running[[1]], size)
      running <<- running[-1]
    }
    advance(progress, length(outcomes) / length(parts))
  }
  for (part in parts) {
    # As in launch(), the call holds values and no names.
    networks <- lapply(part, get)
    call <- as.call(list(each_on_worker, task, networks, streams[part]))
    running <- c(running, list(tryCatch(future::future(
      call,
      substitute = FALSE, envir = globalenv(), seed = NULL,
      globals = needs$globals, packages = needs$packages
    ), error = identity)))
    collect()
  }
  while (length(running) > 0) {
    Sys.sleep(0.01)
    collect()
  }
  do.call(c, outcomes)
}

#' @param future A future, or the error of one that did not start.
#' @param size Integer: the outcomes that it owes.
#' @noRd
outcomes_of <- function(future, size) {
  tryCatch(
    if (inherits(future, "error")) stop(future) else future::value(future),
    error = function(e) {
      rep(list(list(error = new_condition("error", "worker", paste0(
        "Its worker failed: ", conditionMessage(e), "\nCheck that the workers ",
        "have degnull and enough memory, and set future::plan() again."
      ), list()))), size)
    }
  )
}

#' @param names Character vector by network.
#' @return A list of the result's `tests`, `runs` and `conditions`.
#' @noRd
join_outcomes <- function(outcomes, names, density) {
  runs <- data.frame(network = rep(names, each = max(1, length(density))))
  runs$density <- rep(density, length(names))
  runs$note <- vapply(outcomes, function(x) x$error$message %||% "", "")
  tests <- lapply(outcomes, `[[`, "value")
  names(tests) <- run_names(runs)
  said <- lapply(outcomes, `[[`, "said")
  all <- do.call(c, said)
  list(tests = tests, runs = runs, conditions = data.frame(
    run = rep(seq_along(said), lengths(said)),
    class = vapply(all, function(x) class(x)[1], ""),
    text = trimws(vapply(all, conditionMessage, ""))
  ))
}

run_names <- function(runs) {
  if (is.null(runs$density)) {
    return(runs$network)
  }
  paste(runs$network, "at", runs$density)
}

#' Raise one message or warning of each kind, and tell of failures
#' @param result List from `join_outcomes()`.
#' @noRd
tell_outcomes <- function(outcomes, result) {
  runs <- result$runs
  errors <- lapply(outcomes, `[[`, "error")
  failed <- which(lengths(errors) > 0)
  if (length(failed) == nrow(runs)) {
    stop(concerning(errors, runs, failed, "The test failed for"))
  }
  said <- do.call(c, lapply(outcomes, `[[`, "said"))
  kinds <- vapply(said, function(x) toString(class(x)), "")
  for (at in split(seq_along(said), match(kinds, kinds))) {
    if (inherits(said[[at[1]]], "degnull_warning_not_mixed")) {
      # The advice that is shown must do for all.
      at <- at[order(-field_of(said[at], "thin"))]
    }
    gathered <- concerning(said[at], runs, result$conditions$run[at], "For")
    if (length(unique(result$conditions$text[at])) > 1) {
      gathered$message <- sub(
        "(\n?)$", "\nThe others are in `$conditions`.\\1", gathered$message
      )
    }
    if (inherits(gathered, "warning")) warning(gathered) else message(gathered)
  }
  if (length(failed) > 0) {
    first <- concerning(errors[failed], runs, failed, "The test failed for")
    warn(
      "failed", first$message, "\nas.data.frame() has each failure's `note`.",
      data = first["networks"]
    )
  }
  warn_of_mixed_kinds(result)
}

#' The first of some conditions, speaking for them all
#' @param at Integer vector: their rows of `runs`.
#' @param opening String.
#' @noRd
concerning <- function(conditions, runs, at, opening) {
  first <- conditions[[1]]
  first$networks <- unique(runs$network[sort(at)])
  texts <- vapply(conditions, conditionMessage, "")
  first$message <- paste0(
    opening, " ", counted(length(first$networks), "network"), " (",
    format_some(first$networks), ")",
    if (!is.null(runs$density) && !all(runs$density %in% runs$density[at])) {
      paste(", at density", format_some(unique(runs$density[at])))
    },
    if (any(texts != texts[1])) paste(". For network", runs$network[at[1]]),
    ":\n", with_reading_advice(texts[1])
  )
  first
}

# One square web in a folder is easily read as a directed network.
warn_of_mixed_kinds <- function(result) {
  done <- lengths(result$tests) > 0
  kind <- vapply(result$tests[done], `[[`, "", "kind")
  by_kind <- lapply(split(result$runs$network[done], kind), unique)
  if (length(by_kind) > 1) {
    warn(
      "kinds", "The networks are of different kinds, and so are their nulls: ",
      join_words(paste0(
        names(by_kind), " (", vapply(by_kind, format_some, "", 3), ")"
      )),
      ". If that is a misreading, give their kind, as in ",
      "`read = list(two_mode = TRUE)` or `read = list(directed = TRUE)`.",
      data = list(networks = by_kind)
    )
  }
}
