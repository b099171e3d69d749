# In the order of dn_method in src/chain/plan.h, from 0.
all_methods <- c(
  "auto", "naive", "gkantsidis", "geometric", "oracle", "doubling",
  "isolation", "treeless", "dynamic", "curveball", "plain", "tree", "cycle",
  "redraw", "direct", "splits", "unique"
)
user_methods <- all_methods[1:11]
window_methods <- all_methods[2:8]

# The methods to which each entry of `control` applies.
control_methods <- list(
  q_plus = "geometric",
  window = c("auto", setdiff(window_methods, "naive")),
  width = c("auto", setdiff(window_methods, "treeless")),
  directed = c("auto", setdiff(window_methods, "treeless")),
  max_attempts = user_methods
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

check_method_fits <- function(method, control, network) {
  connected <- network$model$connected
  check_move_fits(method, network)
  fits <- switch(as.character(connected),
    `FALSE` = c("auto", "curveball", "plain"),
    strong = c(user_methods[1:4], "dynamic", "curveball"),
    setdiff(user_methods, "plain")
  )
  unfit <- c(
    if (!method %in% fits) paste0("`method = \"", method, "\"`"),
    if (connected %in% c("FALSE", "strong")) {
      paste0("`control$", setdiff(
        names(control),
        c("max_attempts", if (!isFALSE(connected)) c("window", "q_plus"))
      ), "`", recycle0 = TRUE)
    }
  )
  if (length(unfit) > 0) {
    abort(
      "argument", unfit[1], " does not apply to nulls with `connected = ",
      deparse(connected), "`. Leave it out.",
      data = list(argument = if (method %in% fits) "control" else "method")
    )
  }
}

check_move_fits <- function(method, network) {
  model <- network$core_model
  # Trades know signs and, without windows, strata.
  if (!is.null(model$strata) && model$cohesion == 0) {
    model["group"] <- list(NULL)
  }
  ruled <- is_constrained(replace(model, "signs", FALSE))
  if (method != "auto" && !keeps_degrees(network$model) ||
    method == "curveball" && ruled) {
    abort(
      "argument", "`method = \"", method, "\"` cannot keep what this `model` ",
      "keeps. Leave it out.",
      data = list(argument = "method")
    )
  }
}

#' Check the arguments that describe a chain
#' @param swaps_per_edge,method,control As the user gave them.
#' @param network List from `with_model()`.
#' @param exact Logical: may a uniform draw stand in for the swaps asked for?
#' @return A list with the fields of dn_settings in src/chain/plan.h.
#' @noRd
new_settings <- function(swaps_per_edge, method, control, network, exact) {
  if (!identical(method, "auto") || !identical(control, list())) {
    method <- check_choice(method, "method", user_methods)
    control <- check_control(control, method, network$n)
    check_method_fits(method, control, network)
    if (method == "auto" &&
      any(c("window", "width", "directed") %in% names(control))) {
      method <- "isolation"
    }
  }
  model <- network$core_model
  # The paper's own case has its methods and their reports, whatever its size.
  papers <- network$kind == "undirected" && model$cohesion == 1
  settings <- list(
    method = match(method, all_methods) - 1L,
    swaps_per_edge = check_number(swaps_per_edge, "swaps_per_edge", 0, 1e9),
    q_plus = 0.1,
    directed = TRUE,
    exact = exact,
    redraws = is_constrained(model) || (exact && method == "auto" && !papers),
    trades = TRUE,
    count_all_edges = !is.null(network[["edges"]]),
    floored = TRUE,
    pilot_only = FALSE
  )
  settings[names(control)] <- control
  settings
}
