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

#' Launch one part; future finds the globals and packages that `statistic` uses
#' @noRd
launch <- function(study, draws, statistic, stream) {
  worker <- run_draws
  # The draws bring their own streams, hence no seed and no check for one.
  future::future(
    worker(study, draws, statistic, stream),
    seed = NULL, packages = "degnull"
  )
}

cancel_futures <- function(futures) {
  # Versions of future before 1.40 cannot: their parts run to the end.
  if (length(futures) > 0 && "cancel" %in% getNamespaceExports("future")) {
    try(getExportedValue("future", "cancel")(futures), silent = TRUE)
  }
}

#' `run_draws()`, on the user's future plan
#' @noRd
run_futures <- function(study, draws, statistic, stream, progress) {
  total <- length(draws)
  results <- list()
  if (!is.null(statistic) && is.null(study$like)) {
    # The first value, made here, sets the shape for every worker.
    part <- progress_part(progress, 0, 1, total)
    results <- list(run_draws(study, draws[1], statistic, stream, part))
    study$like <- results[[1]]$values[[1]]
    stream <- later_stream(stream)
    draws <- draws[-1]
  }
  running <- list()
  on.exit(cancel_futures(running))
  # In order, so that every plan reports the same failing draw.
  collect <- function() {
    while (length(running) > 0 && future::resolved(running[[1]])) {
      results[[length(results) + 1]] <<- future::value(running[[1]])
      running <<- running[-1]
    }
    done <- sum(vapply(results, function(x) length(x$values), 0))
    advance(progress, done / total)
  }
  for (part in split_draws(draws)) {
    running <- c(running, list(launch(study, part, statistic, stream)))
    stream <- later_stream(stream, length(part))
    collect()
  }
  while (length(running) > 0) {
    Sys.sleep(0.01)
    collect()
  }
  list(
    values = do.call(c, lapply(results, `[[`, "values")),
    swaps = sum(vapply(results, `[[`, 0, "swaps"))
  )
}
