#' Make some draws of a study, in this process
#' @param study List from `new_study()`.
#' @param numbers Consecutive integers: the draws, in whole walks.
#' @param stream R's random stream before the first draw's.
#' @param progress A function of the share done, or NULL.
#' @return A list: `values` (a list of graphs, or a matrix with a row for each
#'   draw), `records` (as from `run_batch()`) and `like`. If the job has a
#'   `tally`, there are its `sums`, and the values of its watched rows.
#' @noRd
run_draws <- function(study, numbers, stream, progress = NULL) {
  statistics <- study$statistics
  tallied <- !is.null(study$job$tally)
  made <- vector("list", if (tallied) 0 else length(numbers))
  use <- draw_user(study, numbers, stream)
  failure <- NULL
  receive <- function(i, draw, record) {
    # Earlier draws go on, so that the first to fail is always the one reported.
    value <- tryCatch(use(i, draw, record), degnull_error_statistic = identity)
    if (inherits(value, "degnull_error")) {
      failure <<- value
      return(NULL)
    }
    if (!is.null(statistics)) {
      study$like <<- value
      value <- unlist(value[!statistics$built_in], use.names = FALSE)
    }
    if (tallied) {
      return(value)
    }
    made[[i]] <<- value
    numeric()
  }
  batch <- run_batch(
    job_for(study, numbers), numbers, usable_threads(study$design$threads),
    progress, study$output, TRUE, if (!is.null(study$output)) receive
  )
  if (!is.null(failure)) {
    stop(failure)
  }
  if (!tallied && !is.null(statistics)) {
    batch$values <-
      join_columns(statistics, study$like, batch$values, do.call(rbind, made))
  }
  list(
    values = if (is.null(statistics)) made else batch$values,
    records = batch$records, sums = batch$sums, like = study$like
  )
}

#' What R does with each draw of `run_draws()`
#' @return A function like the `receive` of `run_batch()`. It gives a graph, or
#'   the values by item of the statistics.
#' @noRd
draw_user <- function(study, numbers, stream) {
  if (!is.null(study$write)) {
    return(function(i, draw, record) study$write(numbers[i], draw))
  }
  network <- study$network
  output <- study$output
  frame <- if (identical(output, "matrix")) matrix_frame(network)
  if (is.null(study$statistics) || is.null(output)) {
    return(function(i, draw, record) {
      matches <- strength_matches(study$model, record)
      build_draw(draw, network, output, matches, frame)
    })
  }
  streams <- lapply(numbers, function(i) stream <<- later_stream(stream))
  function(i, draw, record) {
    graph <- build_output(draw$edges, network, output, draw$weights, frame)
    set_stream(streams[[i]])
    measure_functions(study$statistics, study$like, graph, numbers[i])
  }
}

#' @param parts List of what `run_draws()` gave, in order.
#' @noRd
join_parts <- function(parts) {
  field <- function(name) Filter(Negate(is.null), lapply(parts, `[[`, name))
  values <- field("values")
  join <- if (any(vapply(values, is.matrix, NA))) rbind else c
  list(
    values = do.call(join, values),
    records = do.call(rbind, field("records")),
    sums = Reduce(join_sums, field("sums"))
  )
}

#' Make all the draws of a study, here or on the future plan
#' @return A list as from `join_parts()`.
#' @noRd
draw_all <- function(study) {
  run <- if (study$design$future) run_futures else run_draws
  nsim <- study$design$nsim
  keeping_stream(with_progress("Drawing", function(progress) {
    if (nsim == 1 || !any(vapply(study$like, is.null, NA))) {
      return(run(study, seq_len(nsim), study$stream, progress))
    }
    # The first value sets the shape for every thread and worker.
    first <- run_draws(study, 1L, study$stream)
    study$like <- first$like
    rest <- run(study, 2:nsim, later_stream(study$stream), progress)
    join_parts(list(first, rest))
  }))
}

#' Make the draws, and check how their chains went
#' @param draw A function like `draw_all()`.
#' @return What that gives, with the `fields` that every test has.
#' @noRd
run_study <- function(study, draw = draw_all) {
  run <- draw(study)
  job <- study$job
  model <- study$model
  # A rigid model has had its own warning, which says why.
  shortfall <- if (isTRUE(study$moved < least_moved)) {
    NULL
  } else if (is.null(study$legs)) {
    find_shortfall(run$records, job, job$pilot)
  } else {
    shortfall_of_arms(study, run$records)
  }
  matches <- strength_matches(model, run$records)
  warn_of_chains(shortfall, matches)
  swaps <- unname(run$records[, "swaps"])
  fields <- c(study$design[c("nsim", "alternative")], list(
    swaps_per_edge = job$settings$swaps_per_edge, method = job$pilot$method,
    vertices = job$n, edges = study$network$m, kind = job$kind, model = model,
    rows = if (job$kind == "two-mode") job$rows, moved = study$moved,
    exact = model$weights != "strength" && !model$groups_found,
    swaps = if (all(is.na(swaps))) 0 else mean(swaps, na.rm = TRUE),
    chain_swaps = swaps, hub_swaps = rev(c(0, study$records[, "swaps"]))[[1]],
    swaps_asked = mean(run$records[, "target"]), shortfall = shortfall,
    arms = if (is.null(study$legs)) 0 else sum(study$legs$from == "root") + 1,
    thin = study$thin %||% NA_real_, steps = job$pilot$steps,
    built_ins = built_ins()$name[study$statistics$entries + 1],
    version = getNamespaceVersion("degnull")[[1]],
    strength_correlation = NULL, null_edges = mean(run$records[, "edges"])
  ))
  c(run, list(fields = replace(fields, names(matches), matches)))
}
