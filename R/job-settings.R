window_methods <- c(
  "naive", "gkantsidis", "geometric", "oracle", "doubling", "isolation",
  "treeless"
)
chain_methods <- c("auto", window_methods, "dynamic", "curveball", "plain")
user_methods <- c(chain_methods, "exact")

# The methods to which each entry of `control` applies.
control_methods <- list(
  q_plus = "geometric",
  window = c("auto", setdiff(window_methods, "naive")),
  width = c("auto", setdiff(window_methods, "treeless")),
  directed = c("auto", setdiff(window_methods, "treeless")),
  max_attempts = chain_methods
)

check_control_names <- function(control, method) {
  given <- names(control)
  well_formed <- is.list(control) && length(given) == length(control) &&
    !anyDuplicated(given)
  if (!well_formed) {
    abort_argument(
      "control", "a list with distinct names, such as list(width = 4)", control
    )
  }
  for (name in given) {
    check_choice(name, "names(control)", names(control_methods))
    if (!method %in% control_methods[[name]]) {
      abort(
        "argument", "`control$", name, "` does not apply to method \"", method,
        "\". Leave it out, or use one of ",
        toString(dQuote(control_methods[[name]], FALSE)), ".",
        data = list(argument = "control")
      )
    }
  }
}

check_control <- function(control, method, n) {
  if (identical(control, list())) {
    return(control)
  }
  check_control_names(control, method)
  control <- Filter(Negate(is.null), control)
  Map(function(value, entry) {
    name <- paste0("control$", entry)
    switch(entry,
      q_plus = check_number(value, name, 0, 1, above = TRUE),
      width = check_number(value, name, 0, n - 1, whole = TRUE),
      directed = check_flag(value, name),
      check_number(value, name, 1, whole = TRUE)
    )
  }, control, names(control))
}

check_method_fits <- function(method, control, fit) {
  connected <- fit$model$connected
  split <- fit$model$weights == "counts" && fit$network$kind != "two-mode"
  plain <- c("auto", if (!split) "exact")
  if (!method %in% plain && !keeps_degrees(fit$model) ||
    method == "curveball" && !fit$tradable) {
    abort(
      "argument", "`method = \"", method, "\"` cannot keep what this `model` ",
      "keeps. Leave it out.",
      data = list(argument = "method")
    )
  }
  fits <- switch(as.character(connected),
    `FALSE` = c("auto", "curveball", "plain", "exact"),
    strong = c(user_methods[1:4], "dynamic", "curveball", "exact"),
    setdiff(user_methods, "plain")
  )
  unfit <- c(
    if (!method %in% fits) paste0("`method = \"", method, "\"`"),
    paste0("`control$", unfit_control(control, fit$model), "`", recycle0 = TRUE)
  )
  if (length(unfit) > 0) {
    abort(
      "argument", unfit[1], " does not apply to nulls with ",
      as_typed(
        if (fit$model$degrees == "none") "degrees" else "connected", fit$model
      ),
      ". Leave it out.",
      data = list(argument = if (method %in% fits) "control" else "method")
    )
  }
}

#' The names of `control` that no chain of the model reads
#' @noRd
unfit_control <- function(control, model) {
  connected <- if (keeps_degrees(model)) model$connected else FALSE
  setdiff(names(control), switch(as.character(connected),
    `FALSE` = "max_attempts", strong = c("max_attempts", "window", "q_plus"),
    names(control)
  ))
}

method_to_run <- function(method, control, fit) {
  if (method == "auto" && length(control) == 0) {
    return(method)
  }
  check_method_fits(method, control, fit)
  windowed <- any(c("window", "width", "directed") %in% names(control))
  if (method == "auto" && windowed) "isolation" else method
}

check_exact_fits <- function(purpose, swaps_per_edge) {
  if (purpose %in% c("rewire", "trace") || swaps_per_edge == 0) {
    abort(
      "argument", "`method = \"exact\"` draws a new graph with no swaps, ",
      switch(purpose,
        rewire = "so it cannot rewire yours. Use sample_null(), or \"auto\".",
        trace = "so there is no chain to trace. Use \"auto\".",
        "while `swaps_per_edge = 0` moves no edge. Leave one of them out."
      ),
      data = list(argument = "method")
    )
  }
}

#' The `chain` of `new_job()` that keeps exactly so many `swaps`
#' @param both Logical: was `swaps_per_edge` given too?
#' @noRd
counted_chain <- function(chain, swaps, both) {
  swaps <- check_number(swaps, "swaps", 0, 1e12, whole = TRUE)
  # A window keeps or loses many swaps at once.
  method <- check_choice(chain$method, "method", user_methods)
  if (both || !method %in% c("auto", "dynamic")) {
    abort(
      "argument", "`swaps` counts out single swaps, and cannot go with `",
      if (both) "swaps_per_edge" else "method", "`. Leave one of them out.",
      data = list(argument = "swaps")
    )
  }
  list(
    swaps = swaps, swaps_per_edge = min(swaps, 1), method = "dynamic",
    control = chain$control
  )
}

#' Called from C, when the tries of `method = "exact"` have run out
#' @param job List from `new_job()`.
#' @noRd
abort_inexact <- function(job) {
  degrees <- if (is.null(job$edges)) {
    rowSums(matrix(job$degrees, job$n))
  } else {
    tabulate(job$edges, job$n)
  }
  # At the end of an edge. Below this, loops and repeats are no obstacle.
  crowded <- sum(degrees^2) / sum(degrees) > 5
  failing <- if (job$ruled) {
    "breaks one of the model's constraints"
  } else if (is.null(job$model[["side"]]) &&
    (crowded || job$model$cohesion == "FALSE")) {
    paste0(
      "has a loop or a repeated edge, as the degrees are too high (up to ",
      format_count(max(degrees)), ")"
    )
  } else {
    "falls into pieces"
  }
  abort(
    "not_exact", "`method = \"exact\"` cannot finish: it joins the vertices ",
    "at random until the result is a graph of the model, and nearly every try ",
    failing, ". Use `method = \"auto\"`, which then runs a chain."
  )
}

#' Check the arguments that describe a chain
#' @inheritParams new_job
#' @return A list with the fields of dn_settings in src/chain/plan.h.
#' @noRd
new_settings <- function(fit, purpose, chain) {
  asked <- check_choice(chain$method, "method", user_methods)
  control <- check_control(chain$control, asked, fit$network$n)
  method <- method_to_run(asked, control, fit)
  by_default <- is.null(chain$swaps_per_edge)
  swaps_per_edge <-
    check_number(chain$swaps_per_edge %||% 10, "swaps_per_edge", 0, 1e9)
  if (method == "exact") {
    check_exact_fits(purpose, swaps_per_edge)
  }
  from_graph <- !is.null(fit$network$edges)
  # A test's exact draws are independent of their start, so exchangeable too.
  chainless <- switch(purpose,
    draw = , test = TRUE, ensemble = !from_graph || by_default, FALSE
  )
  # The paper's own case has its methods and their reports, whatever its size.
  papers <- fit$network$kind == "undirected" && fit$core$cohesion == "TRUE"
  settings <- list(
    method = method, q_plus = 0.1, directed = TRUE, chainless = chainless,
    swaps_per_edge = swaps_per_edge, shortens = by_default,
    swaps = chain[["swaps"]] %||% 0,
    redraws = purpose != "trace" &&
      (fit$ruled || (chainless && method == "auto" && !papers)),
    trades = purpose != "rewire",
    floored = purpose != "trace" && is.null(chain[["swaps"]]),
    count_all_edges = from_graph && purpose != "draw", pilot_only = FALSE
  )
  settings[names(control)] <- control
  settings
}
