chain_arguments <- c("swaps_per_edge", "method", "control")

#' The one builder of jobs for the core
#' @param fit List from `fit_model()`.
#' @param purpose String: "measure" the observed graph; one uniform "draw";
#'   "rewire" by the swaps asked for; an "ensemble", a "test" or a "trace".
#' @param statistics List from `as_statistics()`, or NULL.
#' @param chain List with the user's `chain_arguments`, unless only measuring.
#' @return A list, as job_argument() in src/ffi.c reads it.
#' @noRd
new_job <- function(fit, purpose, statistics = NULL, chain = NULL) {
  network <- fit$network
  moves <- purpose != "measure"
  list(
    kind = network$kind, n = network$n,
    rows = if (is.null(network$type)) 0 else sum(!network$type),
    edges = network$edges,
    degrees = if (is.null(network$edges)) network$degrees,
    weights = fit$weights,
    sorted_weights = if (!is.null(fit$weights)) sort(fit$weights),
    model = fit$core, ruled = fit$ruled,
    statistics = statistics$entries, question = statistics$question,
    arguments = statistics$arguments,
    settings = if (moves) new_settings(fit, purpose, chain),
    seed = if (moves) new_seed() else statistics$seed
  )
}

#' Make a job's chains start at one of its draws
#' @param draw One of the `draws` of `run_batch()`.
#' @noRd
starting_at <- function(job, draw) {
  job$edges <- draw$edges
  if (!is.null(draw$weights)) {
    job[c("weights", "sorted_weights")] <-
      list(draw$weights, sort(draw$weights))
  }
  job
}

#' Tune once, for many chains
#'
#' The pilot reads only what the model keeps of the user's graph: a plan that
#' depended on more would spoil the exact test.
#' @return `job` with its `plans`, the `pilot`'s report, whether its draws are
#'   all `chainless`, and the pilot's last graph if it had no start.
#' @noRd
tune <- function(job) {
  pilot <- job
  pilot$settings$pilot_only <- TRUE
  pilot$seed <- new_seed()
  result <- run_batch(pilot, progress = "Tuning")$draws[[1]]
  job[c("plans", "pilot", "chainless")] <-
    result[c("plans", "report", "chainless")]
  if (result$report$built_start == 1) {
    job$settings$swaps_per_edge <- result$report$swaps_per_edge
  }
  if (is.null(job$edges)) {
    job$edges <- result$edges
  }
  job
}
