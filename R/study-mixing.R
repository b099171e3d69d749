#' How many swaps does a statistic need to forget the start?
#'
#' @description
#' Is the network shuffled enough? A random network is made by *swaps*, each of
#' which exchanges the ends of two edges. After too few, it still resembles the
#' network that it started from. `mixing_trace()` makes several long runs of
#' swaps, called *chains*, and follows your statistic along each.
#'
#' ```
#' mixing_trace(igraph::make_graph("Zachary"), "transitivity")
#' #>              R-hat effective size settled memory
#' #> transitivity 0.996            200     0.5    0.5
#' #> edges_left    1.01            165       1  0.607
#' #>
#' #> Recommended swaps_per_edge: 2
#' ```
#'
#' Read the last line. If it is 10 or less, the default of the other functions
#' is enough; if not, pass it to them as `swaps_per_edge`. In the plot, the
#' chains should soon level off and then wander within one band. They are then
#' said to have *mixed*.
#'
#' Every test checks its own nulls, so you need this mainly for
#' [sample_ensemble()] and single draws, or to look into a test's warning.
#'
#' @details
#' The table has a row for each value of the statistic. `edges_left` is the
#' share of the starting edges that are still there. The second half of each
#' chain is taken to show where a value ends up.
#'
#' * `R-hat` is Gelman and Rubin's measure of whether the chains agree, and is
#'   near 1 if they do. Each second half is cut in two, so that drift shows.
#' * `effective size` is the number of independent draws that the second halves
#'   are worth. This and R-hat come from the coda package.
#' * `settled` is the swaps per edge after which the mean of the chains first
#'   comes within two standard errors of where it ends up.
#' * `memory` is the swaps per edge that yield one independent draw.
#'
#' The recommendation is twice the largest `settled` or `memory`, rounded up. If
#' an R-hat is above 1.2, or a value settles only in the second half, the run
#' was too short to tell. There is then a warning, and the recommendation is at
#' least twice the length of the run.
#'
#' This is evidence and not proof: for connected graphs, nobody knows a number
#' of swaps that is always enough. Swaps are traced even where the network could
#' be drawn without them. Weights that the model keeps are placed afresh at each
#' step.
#'
#' @param x Your network, in any form of [degnull-input]. Or its degrees, in
#'   which case the chains start from the graph of [realize_degrees()]. For the
#'   methods, a result of `mixing_trace()`.
#' @param swaps_per_edge Positive number: how long each chain runs. It is
#'   measured at up to 100 evenly spaced points.
#' @param chains Whole number: how many chains to run.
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
