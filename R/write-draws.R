# The files of sample_ensemble().

#' The path of each draw, checked before any work
#' @param file String: a pattern for `sprintf()`, with one `%d`.
#' @noRd
paths_of_draws <- function(file, nsim, overwrite) {
  check_path(file)
  bare <- gsub("%%", "", file, fixed = TRUE)
  numbered <- grepl("^[^%]*%(0[1-9])?d[^%]*$", bare)
  if (!numbered && (nsim > 1 || grepl("%", bare, fixed = TRUE))) {
    abort_argument(
      "file", "a path with one %d or %03d for the draw's number", file,
      " Try \"null-%03d.csv\", and write any other % as %%."
    )
  }
  format_to_write(file)
  check_memory(200 * nsim, counted(nsim, "path"))
  paths <- if (numbered) sprintf(file, seq_len(nsim)) else sprintf(file)
  check_targets(paths, overwrite)
  paths
}

#' Get ready to write draws, and say once what their format will lose
#' @param job List from `tune()`, whose graph stands for all.
#' @return A function of a draw's number and the draw, which gives its path.
#' @noRd
draw_writer <- function(network, job, paths) {
  as_attributes <- function(weights) {
    if (!is.null(weights)) list(weight = weights)
  }
  write <- new_writer(
    replace(
      network, c("edges", "edge_attributes"),
      list(job$edges, as_attributes(job$weights))
    ),
    format_to_write(paths[1])
  )
  # A worker may be in another folder, and needs no second copy of the graph.
  targets <- file.path(normalizePath(dirname(paths)), basename(paths))
  rm(network, job)
  function(number, draw) {
    write(draw$edges, as_attributes(draw$weights), targets[number])
    paths[number]
  }
}
