#' @export
print.degnull_mixing <- function(x, digits = 3, ...) {
  x <- upgraded(x)
  print_note(
    "Mixing trace: ", counted(max(x$trace$chain), "chain"), " of ",
    format(max(x$trace$swaps_per_edge)), " swaps per edge, among ",
    describe_nulls(x$model, x$kind, paste(x$kind, "graphs"))
  )
  cat("\n")
  columns <- x[c("rhat", "effective_size", "settled", "memory")]
  names(columns) <- c("R-hat", "effective size", "settled", "memory")
  slowest <- order(-pmax(x$settled, x$memory))
  shown <- sort(utils::head(slowest, screen_rows))
  print_table(lapply(columns, `[`, shown), names(x$rhat)[shown], digits)
  cat("\n")
  if (length(shown) < length(slowest)) {
    print_note(
      "These are the slowest of ", format_count(length(slowest)), " series."
    )
  }
  if (anyNA(x$effective_size)) {
    print_note("NA marks a series that does not vary or is not finite.")
  }
  print_note(
    "Recommended swaps_per_edge: ", if (!x$mixed) "at least ", x$recommended,
    if (!x$mixed) " (not mixed: trace for longer)"
  )
  invisible(x)
}

#' @rdname mixing_trace
#' @export
as.data.frame.degnull_mixing <- function(x,
                                         row.names = NULL, # nolint
                                         optional = FALSE, ...) {
  x <- upgraded(x)
  as.data.frame(x$trace, row.names = row.names)
}

#' @rdname mixing_trace
#' @export
plot.degnull_mixing <- function(x, which = NULL, ...) {
  draw_figure(x, figure_of(upgraded(x), which), ...)
}
