# The figures of how chains and samplers behave.

#' @export
figure_of.degnull_mixing <- function(x, which = NULL, ...) {
  labels <- names(x$rhat)
  slowest <- utils::head(order(-pmax(x$settled, x$memory)), 6)
  chosen <- choose_panels(which %||% sort(slowest), labels)
  titles <- c(abbreviated(labels[-length(labels)], 20), "Starting edges left")
  chains <- split(x$trace, x$trace$chain)
  advice <- paste0("recommended: ", if (!x$mixed) "at least ", x$recommended)
  panels <- lapply(chosen, function(i) {
    lines <- lapply(seq_along(chains), function(k) {
      new_layer(
        "line", paste0("series", (k - 1) %% 6 + 1),
        x = chains[[k]]$swaps_per_edge, y = chains[[k]][[labels[i]]],
        key = if (length(chains) <= 4) paste("chain", k)
      )
    })
    enough <- new_layer("vline", "ink", x = x$recommended, key = advice)
    new_panel(c(lines, list(enough)), "Swaps per edge", titles[i])
  })
  new_figure(
    paste0("How fast the chains forget their start", if (is.null(which) &&
      length(chosen) < length(labels)) ": the 6 slowest values"),
    paste("Among", describe_nulls(x$model, x$kind, paste(x$kind, "graphs"))),
    panels
  )
}

#' @export
figure_of.degnull_report <- function(x, ...) {
  trace <- x$trace
  counts <- c(kept = x$swaps, rejected = max(0, x$attempts - x$swaps))
  windows <- function(values, label) {
    points <- function(role, rows, key) {
      new_layer(
        "point", role,
        x = which(rows), y = values[rows], key = key,
        size = if (nrow(trace) > 100) 0.5 else 1
      )
    }
    pilot <- setdiff(sum(trace$phase == "pilot"), 0)
    new_panel(list(
      points("below", trace$kept, "kept"),
      points("above", !trace$kept, "rolled back"),
      new_layer("vline", "guide", x = pilot + 0.5, key = "pilot ends")
    ), "Window number", label, ylim = padded(c(0, max(values, 4))))
  }
  panels <- if (nrow(trace) > 0) {
    list(
      windows(log10(trace$window), "log10 window T"),
      windows(trace$width, "Width K"),
      windows(trace$swaps * trace$kept, "Swaps kept")
    )
  } else {
    list(new_panel(
      list(new_layer(
        "rect", "null", x = 1:2 - 0.4, y = 0, x1 = 1:2 + 0.4, y1 = counts
      )), "Swaps", "Attempts", c(0.4, 2.6), c(0, 1.04 * max(1, counts)),
      stats::setNames(1:2, names(counts))
    ))
  }
  method <- paste("Method:", describe_method(x$method))
  new_figure("How the graph was drawn", method, panels, 1)
}

#' @export
figure_of.degnull_bias <- function(x, ...) {
  measures <- c(
    vertices = "Vertices", edges = "Edges", mean_degree = "Mean degree"
  )
  graphs <- c(G_S = "made simple", G_C = "largest component", G_CS = "both")
  x <- x[order(x$z), ]
  panels <- lapply(names(measures), function(measure) {
    series <- lapply(seq_along(graphs), function(i) {
      rows <- x[x$graph == names(graphs)[i], ]
      marks <- function(shape, ...) {
        role <- paste0("series", i)
        new_layer(shape, role, x = rows$z, y = rows[[measure]], ...)
      }
      list(
        marks("line"),
        marks("point", key = paste0(names(graphs)[i], ": ", graphs[i]))
      )
    })
    new_panel(
      c(list(new_layer("hline", "guide", y = 1)), do.call(c, series)),
      "Mean degree Z of G", paste(measures[[measure]], "relative to G")
    )
  })
  new_figure(
    "The bias of the common method",
    "What is left of a random pairing G when it is made simple or connected",
    panels
  )
}
