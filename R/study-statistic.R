#' Evaluate `code`, then put R's random stream back as it was
#' @noRd
keeping_stream <- function(code) {
  saved <- globalenv()[[".Random.seed"]]
  kinds <- RNGkind()
  on.exit(suspendInterrupts({
    if (is.null(saved)) {
      suppressWarnings(RNGkind(kinds[1], kinds[2], kinds[3]))
      rm(".Random.seed", envir = globalenv())
    } else {
      set_stream(saved)
      # R keeps the last kind that it used until it reads the seed again.
      RNGkind()
    }
  }))
  code
}

set_stream <- function(state) {
  global <- globalenv()
  global[[".Random.seed"]] <- state
}

#' The first of a series of independent random streams, one for each draw
#' @return A value for `.Random.seed`.
#' @noRd
first_stream <- function() {
  seed <- new_seed()[1]
  keeping_stream({
    set.seed(seed, "L'Ecuyer-CMRG", "Inversion", "Rejection")
    get(".Random.seed", envir = globalenv())
  })
}

#' Move `steps` streams along the series
#' @noRd
later_stream <- function(stream, steps = 1) {
  for (step in seq_len(steps)) {
    stream <- parallel::nextRNGStream(stream)
  }
  stream
}

abort_statistic <- function(draw, ..., parent = NULL) {
  where <- if (draw == 0) "the observed graph" else paste("draw", draw)
  abort(
    "statistic", "On ", where, ", `statistic` ", ...,
    data = list(draw = draw, parent = parent)
  )
}

#' Compute and check a statistic
#' @param statistic Function.
#' @param graph Its input.
#' @param draw Integer, for errors; 0 is the observed graph.
#' @param like An earlier value that this one must match, or NULL.
#' @return A double vector.
#' @noRd
evaluate <- function(statistic, graph, draw, like = NULL) {
  force(graph)
  # A stack overflow skips calling handlers, so this one has to be exiting.
  value <- tryCatch(
    statistic(graph),
    error = function(e) {
      abort_statistic(draw, "failed: ", conditionMessage(e), parent = e)
    }
  )
  if (!is_statistic_value(value)) {
    abort_statistic(
      draw, "gave ", describe_value(value),
      if (is.matrix(value)) " (a matrix)",
      ". It must give one number, or a vector of numbers."
    )
  }
  value <- stats::setNames(as.double(value), names(drop(value)))
  if (!is.null(like)) {
    check_same_shape(value, like, draw)
  }
  value
}

is_statistic_value <- function(value) {
  (is.numeric(value) || is.logical(value)) && length(value) > 0 &&
    sum(dim(value) > 1) <= 1
}

check_same_shape <- function(value, like, draw) {
  if (length(value) != length(like)) {
    abort_statistic(
      draw, "changed length, from ", length(like), " to ", length(value),
      ". It must give the same number of values for every graph."
    )
  }
  if (!identical(names(value), names(like))) {
    abort_statistic(
      draw, "changed its names, from (", format_some(names(like)), ") to (",
      format_some(names(value)), "). They must be the same for every graph."
    )
  }
}

#' A distinct label for each value of a statistic
#' @param value Numeric vector, perhaps named.
#' @noRd
statistic_labels <- function(value) {
  labels <- "statistic"
  if (length(value) > 1) {
    labels <- paste0("statistic_", seq_along(value))
  }
  named <- which(!is.na(names(value)) & nzchar(names(value)))
  labels[named] <- names(value)[named]
  make.unique(labels)
}
