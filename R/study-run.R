#' Tune once, for many chains
#'
#' The pilot reads only what the model keeps of the user's graph: a plan that
#' depended on more would spoil the exact test.
#' @param job List from `new_job()`.
#' @return `job` with its `plans`, their `summary`, and the pilot's last graph
#'   if it had no start.
#' @noRd
tune <- function(job) {
  pilot <- job
  pilot$settings$pilot_only <- TRUE
  pilot$seed <- new_seed()
  result <- with_progress("Tuning", function(progress) {
    run_chains(pilot, progress = progress)[[1]]
  })
  job$plans <- result$plans
  job$summary <- result$counts
  if (is.null(job$edges)) {
    job$edges <- result$edges
  }
  job
}

#' Draws in one call to the core: enough to keep threads busy, in little memory
#' @param size Number: the edges of a graph, or the cells of its matrix.
#' @noRd
batch_size <- function(size, threads) {
  threads * max(1, min(32, 2^19 %/% max(size, 1)))
}

#' Make some draws of a study, in this process
#' @param study List: `job`, `network`, `output`, `threads`, `size`, and `like`,
#'   the values by item that the statistics must match.
#' @param draws Consecutive integers.
#' @param statistics List from `as_statistics()`, or NULL to keep the graphs.
#' @param stream R's random stream before the first draw's.
#' @param progress A function of the share done, or NULL.
#' @return A list: `values` (a list of graphs, or a matrix with a row for each
#'   draw), `own` (as from `run_batch()`) and `like`. If the job has a `tally`,
#'   its `sums` take the place of the values.
#' @noRd
run_draws <- function(study, draws, statistics, stream, progress = NULL) {
  threads <- usable_threads(study$threads)
  part <- if (!is.null(statistics) && all(statistics$built_in)) {
    batch <- run_batch(
      study$job, draws[1], length(draws), threads,
      progress = progress, output = NULL, entries = statistics$entries
    )
    list(
      like = study$like, own = batch$own, core = batch$values, sums = batch$sums
    )
  } else {
    run_in_batches(study, draws, statistics, stream, threads, progress)
  }
  if (!is.null(study$job$tally)) {
    return(part[c("sums", "own", "like")])
  }
  if (!is.null(statistics)) {
    part$values <- join_columns(
      statistics, part$like, part$core, do.call(rbind, as.list(part$values))
    )
  }
  part[c("values", "own", "like")]
}

#' The part of `run_draws()` that needs an R object for each draw
#' @return A list: `values` (for each draw, a graph or the functions' values),
#'   `own` and `core` (the `values`) of `run_batch()`, `like` and `sums`.
#' @noRd
run_in_batches <- function(study, draws, statistics, stream, threads,
                           progress) {
  size <- batch_size(study$size, threads)
  total <- length(draws)
  values <- vector("list", total)
  core <- list()
  used <- 0
  waiting <- NULL
  graphs <- list()
  sums <- 0
  if (study$output == "matrix") {
    study$network$frame <- matrix_frame(study$network)
  }
  build <- function() {
    graphs <<- build_batch(waiting, study, is.null(statistics))
  }
  while (used < total) {
    drawn <- used + length(waiting$draws)
    if (drawn < total) {
      # The last batch becomes graphs while the other threads draw the next.
      count <- min(size, total - drawn)
      waiting <- run_batch(
        study$job, draws[drawn + 1], count, threads, build,
        progress_part(progress, drawn + used, count, 2 * total), study$output,
        statistics$entries
      )
      core[[length(core) + 1]] <- waiting[c("own", "values")]
      drawn <- drawn + count
    } else {
      build()
    }
    for (value in graphs) {
      used <- used + 1
      if (!is.null(statistics)) {
        stream <- later_stream(stream)
        set_stream(stream)
        study$like <- measure_functions(
          statistics, study$like, value, draws[used]
        )
        value <- unlist(study$like[!statistics$built_in], use.names = FALSE)
      }
      if (is.null(study$job$tally)) {
        values[[used]] <- value
      } else {
        sums <- sums + tally_of(value, study$job$tally)
      }
      advance(progress, (drawn + used) / (2 * total))
    }
  }
  gather <- function(field) do.call(rbind, lapply(core, `[[`, field))
  list(
    values = values, own = gather("own"), core = gather("values"),
    like = study$like, sums = sums
  )
}

build_batch <- function(batch, study, with_reports) {
  lapply(seq_along(batch$draws), function(i) {
    draw <- batch$draws[[i]]
    if (with_reports) {
      build_draw(
        draw, study$network, study$output,
        strength_fits(study$network, batch$own[i, , drop = FALSE])
      )
    } else {
      build_output(draw$edges, study$network, study$output, draw$weights)
    }
  })
}

#' Make all the draws of a study, here or on the future plan
#' @param nsim Integer.
#' @inheritParams run_draws
#' @return A list: `values` (a list of graphs, a matrix or a tally's sums), and
#'   the fields of a result that say how the chains went.
#' @noRd
run_study <- function(study, nsim, statistics, stream) {
  force(stream)
  run <- if (study$future) run_futures else run_draws
  result <- keeping_stream(with_progress("Drawing", function(progress) {
    run(study, seq_len(nsim), statistics, stream, progress)
  }))
  job <- study$job
  # A rigid model has had its own warning, which says why.
  shortfall <- if (!isTRUE(study$moved < least_moved)) {
    find_shortfall(result$own, job, job$summary[["over_budget"]] == 1, job$hub)
  }
  fits <- strength_fits(study$network, result$own)
  warn_of_shortfall(shortfall)
  warn_if_poor(fits)
  swaps <- unname(result$own[, "swaps"])
  fields <- list(
    values = result$values %||% result$sums,
    swaps = if (all(is.na(swaps))) 0 else mean(swaps, na.rm = TRUE),
    chain_swaps = swaps, hub_swaps = unname(job$hub[, "swaps"]),
    swaps_asked = max(result$own[, "target"]), shortfall = shortfall,
    strength_correlation = NULL, null_edges = mean(result$own[, "edges"])
  )
  replace(fields, names(fits), fits)
}

#' Tune, and move the start one chain away from the observed graph
#' @param study List from `begin_test()`.
#' @return `study`, ready for `run_study()`.
#' @noRd
at_hub <- function(study) {
  warn_if_found(study$network$model)
  study$moved <- check_freedom(study$job)
  study$job <- job <- tune(study$job)
  # The hub only carries the weights, which each null places anew.
  if (study$network$model$weights == "strength") {
    job$model$weighting <- match("shuffle", weightings) - 1L
  }
  hub <- with_progress("Finding the hub", function(progress) {
    run_batch(job, progress = progress)
  })
  study$job <- starting_at(study$job, hub$draws[[1]])
  study$job$hub <- hub$own
  study
}

#' The fields of a test that record its design, and how its chains went
#' @param draws List from `run_study()`.
#' @noRd
design_of <- function(study, draws) {
  network <- study$network
  c(draws[names(draws) != "values"], list(
    nsim = length(draws$chain_swaps),
    swaps_per_edge = study$job$settings$swaps_per_edge,
    method = all_methods[study$job$summary[["method"]] + 1],
    vertices = network$n, edges = network$m, kind = network$kind,
    model = network$model, rows = if (!is.null(network$type)) study$job$rows,
    moved = study$moved,
    exact = network$model$weights != "strength" &&
      !isTRUE(network$model$groups_found)
  ))
}

#' Check a study's size, and the arguments that say where it runs
#' @param kept Integer: the graphs that the result will hold.
#' @param statistics List from `as_statistics()`, or NULL.
#' @return The list that `run_study()` takes, without its `job`.
#' @noRd
new_study <- function(network, nsim, kept, statistics, output, threads,
                      future) {
  study <- list(
    threads = check_count(threads, "threads"),
    future = check_flag(future, "future"), output = check_output(output)
  )
  if (future) {
    check_installed("future", "for `future = TRUE`")
  }
  threads <- usable_threads(study$threads)
  study$size <- if (output == "matrix") matrix_cells(network) else network$m
  if (!is.null(statistics) && all(statistics$built_in)) {
    output <- "edgelist"
  }
  in_flight <- min(nsim, 2 * batch_size(study$size, threads))
  check_output_size(network, output, min(nsim, threads), max(kept, in_flight))
  # Workers get the edges with the job, and need no second copy.
  study$network <- network[setdiff(
    names(network), c("edges", "degrees", "weights", "core_model", "pairs")
  )]
  study
}
