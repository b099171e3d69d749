# What a study was asked to do, before it draws.

# For a study that lacks the argument.
design_defaults <- list(
  nsim = NULL, alternative = "two.sided", adjust = "none", level = 0.95,
  swaps_per_edge = 10, method = "auto", control = list(), threads = 1,
  future = FALSE, output = "edgelist", thin = NULL
)

#' Check the arguments that studies share
#' @param arguments The environment of the user's call.
#' @return A list like `design_defaults`.
#' @noRd
new_design <- function(arguments) {
  given <- mget(names(design_defaults), arguments, ifnotfound = design_defaults)
  if (check_flag(given$future, "future")) {
    check_installed("future", "for `future = TRUE`")
  }
  c(given[c(chain_arguments, "future")], list(
    nsim = check_count(given$nsim, "nsim"),
    alternative = check_choice(
      given$alternative, "alternative", c("two.sided", "greater", "less")
    ),
    adjust = check_choice(given$adjust, "adjust", stats::p.adjust.methods),
    level = check_level(given$level),
    threads = check_count(given$threads, "threads"),
    output = check_output(given$output),
    thin = check_thin(given$thin, given$swaps_per_edge)
  ))
}

check_thin <- function(thin, swaps_per_edge) {
  if (is.null(thin)) {
    return(NULL)
  }
  thin <- check_number(thin, "thin", 0, 1e9, above = TRUE)
  if (is.numeric(swaps_per_edge) && isTRUE(swaps_per_edge == 0)) {
    abort(
      "argument", "With `swaps_per_edge = 0` no edge moves, so `thin` does ",
      "not apply. Leave one of them out.",
      data = list(argument = "thin")
    )
  }
  thin
}

#' Check a study's size, and make its job
#' @inheritParams new_job
#' @param design List from `new_design()`.
#' @return A list, with all that a worker needs. Before `run_study()` it gains a
#'   first random `stream`, and `like`: the values by item, which those of every
#'   draw must match.
#' @noRd
new_study <- function(fit, purpose, statistics, design) {
  chains <- min(design$nsim, usable_threads(design$threads))
  in_core <- !is.null(statistics) && all(statistics$built_in)
  check_output_size(
    fit$network, if (in_core) "edgelist" else design$output, chains,
    if (is.null(statistics) && is.null(design$paths)) design$nsim else chains
  )
  job <- new_job(fit, purpose, statistics, design)
  warn_of_losses(fit)
  list(
    design = design, statistics = statistics, job = job, model = fit$model,
    output = if (!in_core) design$output,
    # Workers get the edges with the job, and need no second copy.
    network = fit$network[!names(fit$network) %in% c("edges", "weights")]
  )
}

#' `new_study()` for a test, with the observed values as `like`
#' @noRd
begin_test <- function(fit, statistics, design) {
  study <- new_study(fit, "test", statistics, design)
  study$stream <- first_stream()
  study$like <- keeping_stream({
    set_stream(study$stream)
    observe(statistics, fit, design$output)
  })
  study
}
