#' How many swaps does a statistic need to forget the start?
#'
#' Runs several chains from one start, and follows a statistic and the share of
#' the starting edges that are left. This is evidence of mixing, not proof: no
#' bound on the mixing time is known for connected graphs.
#'
#' The second half of each chain stands for equilibrium. There, coda gives the
#' effective sample size and, with each half cut in two so that drift shows,
#' Gelman and Rubin's R-hat. A series has `settled` when its mean over the
#' chains first comes within two standard errors of its equilibrium mean. Its
#' `memory` is the swaps per edge that yield one effective sample. The
#' recommendation is twice the largest of all these, rounded up. If an R-hat is
#' above 1.2 or a series settles only in the second half, there is a warning,
#' and the recommendation is at least twice the length of the run.
#'
#' Only the swaps are traced, never an exact draw. Weights that the model keeps
#' are placed afresh at each step.
#'
#' @param x Degrees, in which case the chains start from [realize_degrees()], or
#'   a graph, in any form of [degnull-input]. For the methods, a result of
#'   `mixing_trace()`.
#' @param swaps_per_edge Positive number: the length of each chain, which is
#'   observed at up to 100 even steps.
#' @param chains Whole number of chains.
#' @inheritParams null_test
#' @inheritParams plot.degnull_test
#' @param ... Must be empty for `mixing_trace()`. For `plot()`, graphical
#'   parameters for each panel.
#' @return A list of class `degnull_mixing`:
#' * `recommended` (number): swaps per edge;
#' * `mixed` (logical): `FALSE` if the run was too short to tell;
#' * `rhat`, `effective_size`, `settled`, `memory`: numeric vectors with an
#'   element for each value of the statistic and one for `edges_left`, `NA` for
#'   a series that does not vary or is not finite;
#' * `trace`: a data frame, which `as.data.frame()` also gives, with the columns
#'   `chain`, `swaps_per_edge`, the statistic's values and `edges_left`;
#' * `kind` and `model`.
#' @export
#' @examples
#' set.seed(1)
#' trace <- mixing_trace(igraph::make_graph("Zachary"), "transitivity")
#' trace
#' plot(trace)
mixing_trace <- function(x, statistic, swaps_per_edge = 50, chains = 4,
                         output = "igraph", method = "auto", control = list(),
                         model = null_model(), ...) {
  check_call(...)
  check_statistic(statistic)
  check_number(swaps_per_edge, "swaps_per_edge", 0, 1e9, above = TRUE)
  chains <- check_count(chains, "chains")
  output <- check_output(output)
  fit <- as_fit(x, "x", substitute(x), model, degrees = TRUE)
  network <- fit$network
  statistics <- as_statistics(statistic, fit)
  check_output_size(network, output)
  # A step of fewer than about five swaps could not be sized accurately.
  steps <- max(20, min(100, floor(swaps_per_edge * network$m / 5)))
  job <- new_job(fit, "trace", statistics, list(
    swaps_per_edge = swaps_per_edge / steps, method = method, control = control
  ))
  warn_of_losses(fit)
  job$edges <- job$edges %||% call_core(
    "realize",
    degrees = job$degrees, kind = job$kind, cohesion = job$model$cohesion
  )
  first <- observe(statistics, fit, output, job$edges)
  study <- list(
    job = tune(job), statistics = statistics, network = network,
    output = output, like = first
  )
  values <- follow_chains(study, chains, steps)
  grid <- seq(0, swaps_per_edge, length.out = steps + 1)
  trace <- data.frame(
    chain = rep(seq_len(chains), each = steps + 1), swaps_per_edge = grid,
    values,
    check.names = FALSE
  )
  names(trace) <- make.unique(names(trace))
  new_result(
    c(diagnose(trace[-(1:2)], grid), list(
      trace = trace, kind = network$kind, model = fit$model
    )),
    "degnull_mixing"
  )
}

#' Observe chains at even steps
#' @param study List like that of `new_study()`, whose plan is one step.
#' @return A matrix: the start and each step of chain 1, then of chain 2, ...
#' @noRd
follow_chains <- function(study, chains, steps) {
  job <- study$job
  statistics <- study$statistics
  start_keys <- tie_keys(job, job)
  made <- list()
  left <- numeric()
  receive <- function(i, draw, record) {
    made[[i]] <<- c(numeric(), unlist(measure_functions(
      statistics, study$like,
      build_output(draw$edges, study$network, study$output, draw$weights), i
    )[!statistics$built_in]))
    left[i] <<- mean(tie_keys(draw, job) %in% start_keys)
  }
  step <- rep(seq_len(steps), chains)
  job$legs <- list(from = ifelse(step == 1, "start", "last"), share = step^0)
  batch <- run_batch(
    job, seq_along(step), 1, "Tracing", measure = TRUE, receive = receive
  )
  # Single steps are too short to judge, so whole chains are, on average.
  job$settings$swaps_per_edge <- job$settings$swaps_per_edge * steps
  warn_of_chains(
    find_shortfall(rbind(colSums(batch$records) / chains), job, job$pilot)
  )
  first <- join_values(statistics, study$like)
  values <- rbind(c(first, 1), cbind(
    join_columns(statistics, study$like, batch$values, do.call(rbind, made)),
    left
  ))
  dimnames(values) <- list(NULL, c(statistic_labels(first), "edges_left"))
  values[rbind(1, matrix(1 + seq_along(step), steps)), , drop = FALSE]
}

#' @param series Numeric matrix with a row for each step and a column for each
#'   chain.
#' @param grid Numeric vector: the swaps per edge at each step.
#' @noRd
diagnose_series <- function(series, grid) {
  quarter <- nrow(series) %/% 4
  late <- series[nrow(series) - (2 * quarter - 1):0, , drop = FALSE]
  if (!all(is.finite(late)) || is_constant(late)) {
    return(rep(NA_real_, 4))
  }
  as_chains <- function(x) {
    coda::mcmc.list(lapply(seq_len(ncol(x)), function(i) coda::mcmc(x[, i])))
  }
  # coda takes a series with a small spread for a constant one.
  scaled <- (late - mean(late)) / stats::sd(late)
  halves <- as_chains(matrix(scaled, nrow = quarter))
  rhat <- coda::gelman.diag(halves, autoburnin = FALSE)$psrf[1]
  size <- min(coda::effectiveSize(as_chains(scaled)), length(late))
  near <- abs(rowMeans(series) - mean(late)) <=
    2 * stats::sd(late) / sqrt(ncol(series))
  c(rhat, size, grid[which(near)[1]], grid[2] * length(late) / max(size, 1))
}

diagnose <- function(values, grid) {
  table <- vapply(values, function(series) {
    diagnose_series(matrix(series, nrow = length(grid)), grid)
  }, numeric(4))
  result <- list(
    rhat = table[1, ], effective_size = table[2, ], settled = table[3, ],
    memory = table[4, ]
  )
  run <- max(grid)
  mixed <- !any(result$rhat > 1.2, result$settled > run / 2, na.rm = TRUE)
  needed <- max(
    0.5, result$settled, result$memory, if (!mixed) run, na.rm = TRUE
  )
  if (!mixed) {
    warn(
      "not_mixed", "The chains have not clearly mixed in ", format(run),
      " swaps per edge. Run mixing_trace() again with a larger ",
      "`swaps_per_edge`."
    )
  }
  c(list(recommended = ceiling(2 * needed), mixed = mixed), result)
}
