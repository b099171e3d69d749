#' Tune once, for many chains
#'
#' The pilot starts from the degrees, never from the user's graph: a plan that
#' depended on that graph would spoil the exact test.
#' @param job List from `new_job()`.
#' @return `job` with its `plan`, and the pilot's last graph if it had no start.
#' @noRd
tune <- function(job) {
  pilot <- job
  pilot$edges <- NULL
  pilot$settings$pilot_only <- TRUE
  pilot$seed <- new_seed()
  result <- with_progress("Tuning", function(progress) {
    run_chains(pilot, progress = progress)[[1]]
  })
  job$plan <- as.list(result$counts)
  if (is.null(job$edges)) {
    job$edges <- result$edges
  }
  job
}

#' Check the arguments that say where draws run
#' @return A list: `threads`, `future`.
#' @noRd
check_parallel <- function(threads, future) {
  threads <- check_count(threads, "threads")
  if (check_flag(future, "future")) {
    check_installed("future", "for `future = TRUE`")
  }
  list(threads = threads, future = future)
}

#' Draws in one call to the core: enough to keep threads busy, in little memory
#' @noRd
batch_size <- function(m, threads) {
  threads * max(1, min(32, 2^19 %/% max(m, 1)))
}

#' Make some draws of a study, in this process
#' @param study List: `job`, `network`, `output`, `threads`, and `like`, a value
#'   that the statistic must match, or NULL.
#' @param draws Consecutive integers.
#' @param statistic Function or NULL.
#' @param stream R's random stream before the first draw's.
#' @param progress A function of the share done, or NULL.
#' @return A list: `values` (a graph or a statistic for each draw), and `swaps`,
#'   their total.
#' @noRd
run_draws <- function(study, draws, statistic, stream, progress = NULL) {
  threads <- usable_threads(study$threads)
  size <- batch_size(study$network$m, threads)
  total <- length(draws)
  values <- vector("list", total)
  swaps <- 0
  used <- 0
  waiting <- list()
  graphs <- list()
  build <- function() {
    graphs <<- lapply(waiting, function(draw) {
      if (is.null(statistic)) {
        build_draw(draw, study$network, study$output)
      } else {
        build_output(draw$edges, study$network, study$output)
      }
    })
  }
  while (used < total) {
    drawn <- used + length(waiting)
    if (drawn < total) {
      # The last batch becomes graphs while the other threads draw the next.
      count <- min(size, total - drawn)
      waiting <- run_chains(
        study$job, draws[drawn + 1], count, threads, build,
        progress_part(progress, drawn + used, count, 2 * total), study$output
      )
      swaps <- swaps + sum(vapply(waiting, function(x) x$counts[["swaps"]], 0))
      drawn <- drawn + count
    } else {
      build()
    }
    for (value in graphs) {
      used <- used + 1
      if (!is.null(statistic)) {
        stream <- later_stream(stream)
        set_stream(stream)
        value <- study$like <-
          evaluate(statistic, value, draws[used], study$like)
      }
      values[[used]] <- value
      advance(progress, (drawn + used) / (2 * total))
    }
  }
  list(values = values, swaps = swaps)
}

#' Make all the draws of a study, here or on the future plan
#' @param nsim Integer.
#' @inheritParams run_draws
#' @return A list: `values` (a list of graphs, or a matrix), and `swaps`, the
#'   mean kept in a draw.
#' @noRd
run_study <- function(study, nsim, statistic, stream) {
  force(stream)
  run <- if (study$future) run_futures else run_draws
  result <- keeping_stream(with_progress("Drawing", function(progress) {
    run(study, seq_len(nsim), statistic, stream, progress)
  }))
  result$swaps <- result$swaps / nsim
  warn_if_short(study$job$plan, result$swaps)
  if (!is.null(statistic)) {
    result$values <- do.call(rbind, result$values)
  }
  result
}

#' Check a study's size and warn of what it ignores
#' @param kept Integer: the graphs that the result will hold.
#' @return The list that `run_study()` takes, without its `job`.
#' @noRd
new_study <- function(network, nsim, kept, output, threads, future) {
  study <- check_parallel(threads, future)
  study$output <- check_output(output)
  threads <- usable_threads(study$threads)
  in_flight <- min(nsim, 2 * batch_size(network$m, threads))
  check_size(network$m, output, min(nsim, threads), max(kept, in_flight))
  # Workers get the edges with the job, and need no second copy.
  study$network <- network[setdiff(names(network), c("edges", "degrees"))]
  study
}
