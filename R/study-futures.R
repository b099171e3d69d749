#' Split draws into consecutive parts
#'
#' Several for each worker, so that progress shows and an interrupted plan is
#' soon free again; not more than 100, as each may be a job on a cluster.
#' @noRd
split_draws <- function(draws) {
  workers <- min(future::nbrOfWorkers(), 1e4)
  parts <- min(length(draws), max(workers, min(8 * workers, 100)))
  lapply(parallel::splitIndices(length(draws), parts), function(i) draws[i])
}

#' One part, on a worker. An error comes back as a value, as future would lose
#' some kinds, such as a stack overflow.
#' @noRd
run_part <- function(study, draws, statistics, stream) {
  tryCatch(
    keeping_stream(run_draws(study, draws, statistics, stream)),
    error = identity
  )
}

#' Launch one part
#' @param needs List from `find_globals()`.
#' @noRd
launch <- function(study, draws, statistics, stream, needs) {
  # The call holds values and no names, so no global of the user's can change
  # it. The draws bring their own streams, hence no seed and no check for one.
  call <- as.call(list(run_part, study, draws, statistics, stream))
  on_worker(draws, future::future(
    call,
    substitute = FALSE, envir = globalenv(), seed = NULL,
    globals = needs$globals %||% FALSE, packages = needs$packages
  ))
}

abort_worker <- function(draws, ..., parent = NULL) {
  abort(
    "worker", "Draws ", format_count(draws[1]), " to ",
    format_count(max(draws)), " did not come back from their worker: ", ...,
    "\nCheck that the workers have degnull and enough memory, and set ",
    "future::plan() again; or use `future = FALSE`.",
    data = list(draws = draws, parent = parent)
  )
}

#' Evaluate `code`, a call to future about these draws, with classed errors
#' @noRd
on_worker <- function(draws, code) {
  tryCatch(code, error = function(e) {
    abort_worker(draws, conditionMessage(e), parent = e)
  })
}

#' @param part What a worker sent back for `draws`.
#' @return `part`, if it is whole.
#' @noRd
check_part <- function(part, draws) {
  if (inherits(part, "degnull_error")) {
    stop(part)
  }
  if (inherits(part, "error")) {
    abort_worker(draws, conditionMessage(part), parent = part)
  }
  found <- if (is.list(part)) {
    NROW(if (is.null(part$sums)) part$values else part$own)
  } else {
    0
  }
  if (found != length(draws)) {
    abort_worker(draws, "it sent ", found, " of ", length(draws), ".")
  }
  part
}

#' End unfinished parts, so that the next run meets nothing of them
#' @noRd
cancel_futures <- function(futures) {
  # Versions of future before 1.49 cannot: their parts run to the end.
  if (!"cancel" %in% getNamespaceExports("future")) {
    return()
  }
  quietly <- function(code) try(suppressWarnings(code), silent = TRUE)
  for (future in futures) {
    quietly(getExportedValue("future", "cancel")(future))
  }
  # Reading a cancelled future is what frees, or restarts, its worker.
  deadline <- Sys.time() + 2
  for (future in futures) {
    while (isFALSE(quietly(future::resolved(future))) &&
      Sys.time() < deadline) {
      Sys.sleep(0.01)
    }
    quietly(if (future::resolved(future)) future::result(future))
  }
}

detach_future <- function() {
  if ("package:future" %in% search()) detach("package:future")
}

#' `run_draws()`, on the user's future plan
#' @noRd
run_futures <- function(study, draws, statistics, stream, progress) {
  total <- length(draws)
  results <- list()
  sums <- 0
  if (any(vapply(study$like, is.null, NA))) {
    # The first value, made here, sets the shape for every worker.
    part <- progress_part(progress, 0, 1, total)
    results <- list(run_draws(study, draws[1], statistics, stream, part))
    study$like <- results[[1]]$like
    stream <- later_stream(stream)
    draws <- draws[-1]
  }
  needs <- if (!all(statistics$built_in)) find_globals(statistics$items)
  waiting <- split_draws(draws)
  running <- list()
  on.exit(cancel_futures(running))
  # Restarting a worker attaches future, in this run or at the next launch.
  if (!"package:future" %in% search()) {
    on.exit(detach_future(), add = TRUE)
  }
  # In order, so that every plan reports the same failing draw.
  collect <- function() {
    while (length(running) > 0) {
      first <- running[[1]]
      if (!on_worker(waiting[[1]], future::resolved(first))) {
        break
      }
      part <- on_worker(waiting[[1]], future::value(first))
      running <<- running[-1]
      sums <<- sums + check_part(part, waiting[[1]])$sums
      results <<- c(results, list(part[c("values", "own")]))
      waiting <<- waiting[-1]
    }
    advance(progress, 1 - sum(lengths(waiting)) / total)
  }
  for (part in waiting) {
    running <- c(running, list(launch(study, part, statistics, stream, needs)))
    stream <- later_stream(stream, length(part))
    collect()
  }
  while (length(running) > 0) {
    Sys.sleep(0.01)
    collect()
  }
  gather <- function(join, field) do.call(join, lapply(results, `[[`, field))
  list(
    values = gather(if (is.null(statistics)) c else rbind, "values"),
    own = gather(rbind, "own"), sums = sums
  )
}
