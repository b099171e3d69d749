#' Split draws into consecutive parts, of whole walks
#'
#' Several for each worker, so that progress shows and an interrupted plan is
#' soon free again; not more than 100, as each may be a job on a cluster.
#' @noRd
split_draws <- function(numbers, legs) {
  begins <- if (is.null(legs)) TRUE else legs$from[numbers] != "last"
  walk <- cumsum(rep_len(begins, length(numbers)))
  workers <- min(future::nbrOfWorkers(), 1e4)
  parts <- max(workers, min(8 * workers, 100))
  unname(split(numbers, ceiling(walk * min(parts, max(walk)) / max(walk))))
}

#' One part, on a worker. An error comes back as a value, as future would lose
#' some kinds, such as a stack overflow.
#' @noRd
run_part <- function(study, numbers, stream) {
  tryCatch(keeping_stream(run_draws(study, numbers, stream)), error = identity)
}

#' Launch one part
#' @param needs List from `find_globals()`.
#' @noRd
launch <- function(study, numbers, stream, needs) {
  # The call holds values and no names, so no global of the user's can change
  # it. The draws bring their own streams, hence no seed and no check for one.
  call <- as.call(list(run_part, study, numbers, stream))
  on_worker(numbers, future::future(
    call,
    substitute = FALSE, envir = globalenv(), seed = NULL,
    globals = needs$globals %||% FALSE, packages = needs$packages
  ))
}

abort_worker <- function(numbers, ..., parent = NULL) {
  abort(
    "worker", "Draws ", format_count(numbers[1]), " to ",
    format_count(max(numbers)), " did not come back from their worker: ", ...,
    "\nCheck that the workers have degnull and enough memory, and set ",
    "future::plan() again; or use `future = FALSE`.",
    data = list(draws = numbers, parent = parent)
  )
}

#' Evaluate `code`, a call to future about these draws, with classed errors
#' @noRd
on_worker <- function(numbers, code) {
  tryCatch(code, error = function(e) {
    abort_worker(numbers, conditionMessage(e), parent = e)
  })
}

#' @param part What a worker sent back for `numbers`.
#' @return `part`, if it is whole.
#' @noRd
check_part <- function(part, numbers) {
  if (inherits(part, "degnull_error")) {
    stop(part)
  }
  if (inherits(part, "error")) {
    abort_worker(numbers, conditionMessage(part), parent = part)
  }
  found <- if (is.list(part)) NROW(part$records) else 0
  if (found != length(numbers)) {
    abort_worker(numbers, "it sent ", found, " of ", length(numbers), ".")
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

#' `run_draws()`, on the user's future plan
#' @noRd
run_futures <- function(study, numbers, stream, progress) {
  statistics <- study$statistics
  needs <- if (!all(statistics$built_in)) find_globals(statistics$items)
  parts <- list()
  sums <- NULL
  waiting <- split_draws(numbers, study$legs)
  running <- list()
  on.exit(cancel_futures(running))
  # In order, so that every plan reports the same failing draw.
  collect <- function() {
    while (length(running) > 0) {
      first <- running[[1]]
      if (!on_worker(waiting[[1]], future::resolved(first))) {
        break
      }
      part <- on_worker(waiting[[1]], future::value(first))
      running <<- running[-1]
      sums <<- join_sums(sums, check_part(part, waiting[[1]])$sums)
      parts <<- c(parts, list(part[c("values", "records")]))
      waiting <<- waiting[-1]
    }
    advance(progress, 1 - sum(lengths(waiting)) / length(numbers))
  }
  for (part in waiting) {
    running <- c(running, list(launch(study, part, stream, needs)))
    stream <- later_stream(stream, length(part))
    collect()
  }
  while (length(running) > 0) {
    Sys.sleep(0.01)
    collect()
  }
  join_parts(c(parts, list(list(sums = sums))))
}
