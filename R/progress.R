#' Run `work` under a progress bar
#'
#' cli shows the bar after two seconds. It is only made at the first update,
#' since making one takes longer than a small draw.
#' @param label String.
#' @param work A function of `progress`: a function of the share done, or NULL
#'   if bars are off.
#' @return The value of `work`.
#' @noRd
with_progress <- function(label, work) {
  if (!is.null(the$part)) {
    return(work(if (label == "Drawing") the$part$progress))
  }
  wanted <- getOption("degnull.progress", interactive())
  if (!check_flag(wanted, "options(degnull.progress)")) {
    return(work(NULL))
  }
  steps <- 1000
  bar <- NULL
  owner <- environment()
  work(function(share) {
    if (is.null(bar)) {
      bar <<- cli::cli_progress_bar(label, total = steps, .envir = owner)
    }
    # Reaching the total would close the bar, with updates still to come.
    done <- min(floor(share * steps), steps - 1)
    cli::cli_progress_update(set = done, id = bar, .envir = owner)
  })
}

#' Evaluate `code` with no bar of its own: its draws advance `progress`
#' @noRd
as_part <- function(progress, code) {
  outer <- the$part
  on.exit(the$part <- outer)
  the$part <- list(progress = progress)
  value <- code
  advance(progress, 1)
  value
}

#' The progress function of one part of a job
#' @param progress A function of the share done, or NULL.
#' @param before,size,total Numbers: the units done, in this part, and in all.
#' @noRd
progress_part <- function(progress, before, size, total) {
  if (!is.null(progress)) {
    function(share) progress((before + share * size) / total)
  }
}

advance <- function(progress, share) {
  if (!is.null(progress)) {
    progress(share)
  }
}
