# Distances between vertices, and their bins.

distance_constraint <- list(
  fields = list(distance = NULL, bins = 10, longlat = FALSE),
  check = function(model, named) {
    fields <- list(
      distance = check_distance(model$distance), bins = check_bins(model$bins),
      longlat = check_flag(model$longlat, "longlat")
    )
    if (is.null(fields$distance) && ("bins" %in% named || fields$longlat)) {
      abort_model("`bins` and `longlat` need a `distance`. Give one as well.")
    }
    fields
  },
  of_graph = "edge lengths",
  words = function(model, kind) {
    bins <- model$bins
    bins <- counted(if (length(bins) == 1) bins else length(bins) - 1, "bin")
    if (!is.null(model$distance)) {
      c(kept = paste("numbers of edges in", bins, "of length"))
    }
  },
  fit = function(model, network) {
    if (!is.null(model$distance)) {
      list(core = core_distances(model, network), rules = TRUE)
    }
  }
)

abort_distance <- function(...) refuser("distance")(...)

earth_radius <- 6371

check_distance <- function(distance) {
  valid <- is.null(distance) || is.data.frame(distance) ||
    (is.numeric(distance) && length(dim(distance)) <= 2) ||
    (is.character(distance) && is.null(dim(distance)) && length(distance) > 0)
  if (!valid) {
    abort_distance(
      "must be a dist, a numeric matrix, a table of coordinates or names of ",
      "vertex attributes, not ", describe_value(distance), "."
    )
  }
  distance
}

check_bins <- function(bins) {
  if (length(bins) < 2) {
    return(check_number(bins, "bins", 1, 250, whole = TRUE))
  }
  valid <- is.numeric(bins) && length(bins) <= 251 && !anyNA(bins)
  if (!valid || is.unsorted(bins, strictly = TRUE)) {
    abort_argument(
      "bins", "a whole number, or up to 251 rising break points", bins,
      " sort(unique()) puts break points in order."
    )
  }
  as.double(bins)
}

#' The upper limit of each bin but the last
#' @param span Two numbers: the least and the greatest distance. It is not
#'   evaluated for break points.
#' @noRd
bin_limits <- function(bins, span) {
  if (length(bins) == 1) {
    return(seq(span[1], span[2], length.out = bins + 1)[-c(1, bins + 1)])
  }
  # The lowest break belongs to the bin above it.
  limits <- c(if (bins[1] > 0) bins[1] * (1 - 1e-12), bins[-1])
  limits[limits >= 0 & limits < 1e150]
}

#' @return A numeric matrix: of distances, or of coordinates.
#' @noRd
distance_table <- function(distance, network) {
  if (is.character(distance)) {
    choices <- names(Filter(is.numeric, network$vertex_attributes))
    lacking <- setdiff(distance, choices)
    if (length(lacking) > 0) {
      abort_distance(
        "names \"", lacking[1], "\", which is no numeric vertex attribute. ",
        "The network has ", format_some(c(choices, "none"[!length(choices)])),
        "."
      )
    }
    return(unname(do.call(cbind, network$vertex_attributes[distance])))
  }
  if (is.data.frame(distance)) {
    return(named_rows(as.data.frame(distance)))
  }
  table <- as.matrix(distance)
  if (inherits(distance, "dist") && is.null(attr(distance, "Labels"))) {
    dimnames(table) <- NULL
  }
  table
}

#' A data frame as a numeric matrix; a first column of text names the rows
#' @noRd
named_rows <- function(frame) {
  numeric <- vapply(frame, is.numeric, NA)
  if (!any(numeric) || !all(numeric[-1])) {
    abort_distance(
      "must have only columns of numbers, after at most one of vertex names. ",
      "Select those."
    )
  }
  table <- as.matrix(frame[numeric])
  if (!numeric[1]) {
    rownames(table) <- as.character(frame[[1]])
  }
  # read.csv() changes column names, and makes some up.
  if (!setequal(colnames(table), rownames(table))) {
    colnames(table) <- NULL
  }
  table
}

core_distances <- function(model, network) {
  table <- distance_table(model$distance, network)
  sides <- if (!is.character(model$distance)) matrix_sides(table, network)
  if (!is.null(sides) && !model$longlat) {
    return(core_table(table, sides, model, network))
  }
  n <- network$n
  if (nrow(table) != n || ncol(table) > max(3, n / 2) ||
    (model$longlat && ncol(table) != 2)) {
    abort_distance(
      "is ", nrow(table), " by ", ncol(table), ". Give distances of ",
      describe_shape(network), ", or ", counted(n, "row"), " of coordinates",
      if (model$longlat) ", which `longlat` needs: longitude, then latitude",
      "."
    )
  }
  core_points(table, model, network)
}

#' @param bad Logical matrix.
#' @param what,fix Strings.
#' @noRd
refuse_cells <- function(bad, what, fix) {
  if (any(bad)) {
    at <- unname(which(bad, arr.ind = TRUE)[1, ])
    abort_distance(
      "has ", what, " in row ", at[1], ", column ", at[2], ". ", fix,
      position = at
    )
  }
}

core_table <- function(table, sides, model, network) {
  square <- all(sides[[1]])
  table <- align_matrix(table, network, sides, abort_distance)
  if (square) {
    diag(table) <- 0
  }
  refuse_cells(!is.finite(table), "a missing or infinite value", "Fill it in.")
  refuse_cells(table < 0, "a negative value", "Distances start at 0.")
  if (square && (network$kind != "directed" || model$mutual)) {
    refuse_cells(
      abs(table - t(table)) > 1e-9 * table, "a value unlike its mirror image",
      "These edges have one length; (x + t(x)) / 2 is symmetric."
    )
    table <- pmax(table, t(table))
  }
  type <- network$type
  limits <- bin_limits(model$bins, finite_range(
    if (is.null(type)) {
      table[-seq(1, length(table), nrow(table) + 1)]
    } else if (square) {
      table[!type, type]
    } else {
      table
    }
  ))
  list(
    bins = length(limits) + 1,
    table = as.raw(findInterval(table, limits, left.open = TRUE)),
    as_tail = (cumsum(sides[[1]]) - 1L) * sides[[1]],
    as_head = (cumsum(sides[[2]]) - 1L) * sides[[2]] * nrow(table),
    rank = if (square) spatial_ranks(rough_coordinates(table))
  )
}

core_points <- function(points, model, network) {
  refuse_cells(
    is.na(points) | abs(points) > 1e100, "a missing or infinite coordinate",
    "Fill it in."
  )
  labels <- network$vertex_attributes[["name"]]
  at <- align_names(rownames(points), labels, abort_distance)
  points <- unname(points[at, , drop = FALSE])
  storage.mode(points) <- "double"
  bins <- model$bins
  if (model$longlat) {
    refuse_cells(
      abs(points) > rep(c(360, 90), each = nrow(points)), "an impossible angle",
      "Give longitude and then latitude, in degrees."
    )
    points <- on_sphere(points * pi / 180)
    # Straight chords rank as arcs do.
    arcs <- bin_limits(bins, 2 * earth_radius * asin(
      pmin(distance_span(points, network$type) / 2, 1)
    ))
    limits <- 2 * sin(arcs[arcs < pi * earth_radius] / (2 * earth_radius))
  } else {
    limits <- bin_limits(bins, distance_span(points, network$type))
  }
  list(
    bins = length(limits) + 1, points = c(t(points)),
    dimensions = ncol(points), limits = limits, rank = spatial_ranks(points)
  )
}
