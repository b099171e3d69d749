# Results, and the formats in which releases have saved them.

result_format <- 4L

#' The one constructor of results
#' @param fields Named list.
#' @param class Character vector.
#' @noRd
new_result <- function(fields, class) {
  attributes(fields) <-
    list(names = names(fields), class = class, format = result_format)
  fields
}

#' A result of any release, with the fields that it would have today
#'
#' Every method begins with this. Formats 1 to 3 are told by what they lack.
#' @noRd
upgraded <- function(x) {
  if (identical(attr(x, "format"), result_format)) {
    return(x)
  }
  fill <- function(x, fields) c(x, fields[setdiff(names(fields), names(x))])
  fields <- unclass(x)
  if (inherits(x, "degnull_model")) {
    # Up to format 3, an NA meant the same whether it was given or not.
    fields <- fill(fields, list(connected_given = TRUE))
    return(new_result(fill(fields, model_defaults), class(x)))
  }
  # Format 1 knew only connected, undirected graphs.
  fields <- fill(fields, list(
    kind = "undirected", model = null_model(TRUE), exact = TRUE
  ))
  fields$model <- upgraded(fields$model)
  if (!is.null(fields$nsim)) {
    # Each null had an arm of its own, and so no neighbour to judge it by.
    chainless <- fields$swaps == 0 &&
      fields$method %in% c("tree", "cycle", "redraw", "direct", "unique")
    fields <- fill(fields, list(
      arms = if (chainless) 0 else fields$nsim + 1, thin = NA_real_,
      ess = NA_real_ * if (is.null(fields[["null"]])) 1 else fields$observed
    ))
  }
  if (inherits(x, "degnull_test")) {
    # Format 2 adjusted by the first step alone, and its p-values stand.
    fields <- fill(fields, if (is.null(fields$p_adjusted)) {
      adjusted(fields)
    } else {
      list(adjustment = "single-step")
    })
  }
  if (inherits(x, "degnull_small_world")) {
    fields <- fill(fields, c(small_world_ratios(fields), list(
      clustering = usual_clustering(fields$model), components = NA_real_
    )))
  }
  new_result(fields, class(x))
}
