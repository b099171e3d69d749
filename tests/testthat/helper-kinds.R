# An oracle for every kind and model, which shares no code with the package. A
# graph is a number with a bit for each cell, the pairs that could be joined.

new_space <- function(kind, n, rows = 0) {
  cells <- as.matrix(expand.grid(seq_len(n), seq_len(n)))
  kept <- switch(kind,
    undirected = cells[, 1] < cells[, 2],
    directed = cells[, 1] != cells[, 2],
    cells[, 1] <= rows & cells[, 2] > rows
  )
  cells <- unname(cells[kept, , drop = FALSE])
  value <- matrix(NA, n, n)
  value[cells] <- 2^(seq_len(nrow(cells)) - 1)
  list(kind = kind, n = n, rows = rows, cells = cells, value = value)
}

# A row for each graph, and a column for each cell.
bits_of <- function(space, codes) {
  outer(codes, space$value[space$cells], function(x, y) x %/% y %% 2)
}

# For each graph and vertex, the set of vertices that it reaches.
reach_of <- function(space, bits, follow_arcs) {
  vertices <- seq_len(space$n)
  ends <- rbind(space$cells, if (!follow_arcs) space$cells[, 2:1])
  reach <- lapply(vertices, function(v) rep(2^(v - 1), nrow(bits)))
  for (i in seq_len(nrow(ends))) {
    joined <- bits[, (i - 1) %% ncol(bits) + 1] * 2^(ends[i, 2] - 1)
    reach[[ends[i, 1]]] <- bitwOr(reach[[ends[i, 1]]], joined)
  }
  for (k in vertices) {
    reach <- lapply(reach, function(x) {
      bitwOr(x, reach[[k]] * (bitwAnd(x, 2^(k - 1)) > 0))
    })
  }
  do.call(cbind, reach)
}

degrees_of <- function(space, bits) {
  at <- lapply(
    1:2, function(i) bits %*% outer(space$cells[, i], 1:space$n, "==")
  )
  if (space$kind == "directed") at else list(at[[1]] + at[[2]])
}

block_counts <- function(space, bits, group) {
  ends <- lapply(1:2, function(i) group[, space$cells[, i], drop = FALSE])
  if (space$kind == "undirected") {
    ends <- list(do.call(pmin, ends), do.call(pmax, ends))
  }
  blocks <- bits * (ends[[1]] * 100 + ends[[2]] + 1)
  matrix(blocks[order(row(blocks), blocks)], nrow(bits), byrow = TRUE)
}

# What the model keeps of each graph, as text; NA if it is not one of its
# graphs.
class_keys <- function(space, codes, model) {
  bits <- bits_of(space, codes)
  degrees <- degrees_of(space, bits)
  kept <- if (model$degrees == "none") list(rowSums(bits)) else degrees
  reach <- reach_of(space, bits, identical(model$connected, "strong"))
  if (!isFALSE(model$connected)) {
    kept <- c(kept, list(reach))
  }
  if (model$mutual) {
    back <- match(space$value[space$cells[, 2:1]], space$value[space$cells])
    kept <- c(kept, degrees_of(space, bits * bits[, back]))
  }
  if (!is.null(model$groups)) {
    group <- if (identical(model$groups, "degree")) {
      Reduce(function(x, y) 10 * x + y, degrees)
    } else {
      matrix(model$groups, nrow(bits), space$n, byrow = TRUE)
    }
    kept <- c(kept, list(block_counts(space, bits, group)))
  }
  # Integers become text several times as fast as doubles do.
  columns <- lapply(as.data.frame(do.call(cbind, kept)), as.integer)
  keys <- do.call(paste, columns)
  whole <- rowSums(reach == 2^space$n - 1) == space$n
  replace(keys, !whole & !model$connected %in% c(FALSE, "components"), NA)
}

# The classes of the model, as vectors of graphs. Without groups, the order of
# the vertices is immaterial, so only falling degrees are taken.
classes_of <- function(space, model) {
  codes <- seq_len(2^nrow(space$cells)) - 1
  if (!is.numeric(model$groups) && model$degrees != "none") {
    rank <- Reduce(
      function(x, y) 10 * x + y, degrees_of(space, bits_of(space, codes))
    )
    rising <- rank[, -1, drop = FALSE] > rank[, -space$n, drop = FALSE]
    rising[, space$rows] <- FALSE
    codes <- codes[rowSums(rising) == 0]
  }
  keys <- class_keys(space, codes, model)
  unname(split(codes, factor(keys, unique(keys))))
}

# This many of the largest classes, or at the full size all that have a choice.
some_classes <- function(classes, quick, default) {
  classes <- classes[lengths(classes) > 1]
  if (full_tests) {
    return(classes)
  }
  utils::tail(classes[order(lengths(classes))], by_size(quick, default))
}

# Every graph of the space with these degrees, by choosing each row's cells.
graphs_with <- function(space, sent, received) {
  choices <- lapply(seq_along(sent), function(v) {
    values <- stats::na.omit(space$value[v, ])
    utils::combn(length(values), sent[v], function(at) sum(values[at]))
  })
  codes <- rowSums(expand.grid(choices))
  found <- bits_of(space, codes) %*% outer(space$cells[, 2], 1:space$n, "==")
  codes[colSums(t(found) != c(numeric(space$rows), received)) == 0]
}

graph_of <- function(space, code) {
  edges <- space$cells[bits_of(space, code) == 1, , drop = FALSE]
  graph <- igraph::make_graph(
    c(t(edges)),
    n = space$n, directed = space$kind == "directed"
  )
  if (space$rows > 0) {
    igraph::V(graph)$type <- seq_len(space$n) > space$rows
  }
  graph
}

codes_of <- function(space, edge_lists) {
  edges <- do.call(rbind, edge_lists)
  colSums(matrix(space$value[edges], ncol = length(edge_lists)))
}

model_job <- function(x, model, swaps = 10, method = "auto", control = list()) {
  new_job(as_fit(x, "x", NULL, model, degrees = TRUE), "test", chain = list(
    swaps_per_edge = swaps, method = method, control = control
  ))
}

run_chains <- function(job, first = 0, count = 1, ...) {
  run_batch(job, first + seq_len(count) - 1, ...)$draws
}

# A chain on a tiny graph makes hundreds of attempts for each swap asked for.
# Where a test forces the way of drawing, it asks for this few, which is cheaper
# and no easier to pass. The ways that users get run at the default length too.
few_swaps <- 3

# Samplers take a graph, a model and a count, and give edge lists. This one is
# sample_null() many times: each draw has its own pilot.
by_pilots <- function(method = "auto", control = list(), swaps_only = FALSE,
                      swaps = 10) {
  function(x, model, count) {
    job <- model_job(x, model, swaps, method, control)
    if (swaps_only) {
      job$settings[c("redraws", "chainless")] <- FALSE
    }
    lapply(run_chains(job, 0, count), `[[`, "edges")
  }
}

# Chains that are as short as asked, and so are far from uniform.
by_brief_chains <- function(swaps, method = "auto") {
  function(x, model, count) {
    job <- model_job(x, model, swaps, method)
    job$settings[c("redraws", "chainless", "floored")] <- FALSE
    lapply(run_chains(job, 0, count), `[[`, "edges")
  }
}

# The chains of a test: one plan for all.
by_plan <- function(x, model, count) {
  lapply(run_chains(tune(model_job(x, model)), 0, count), `[[`, "edges")
}

class_uniformity <- function(space, classes, model, sampler, least = 100) {
  summarize_fit(lapply(classes, function(codes) {
    draws <- if (length(codes) == 1) 1 else max(least, 20 * length(codes))
    edges <- sampler(graph_of(space, codes[1]), model, draws)
    fit_counts(match(codes_of(space, edges), codes), length(codes))
  }))
}

expect_classes_uniform <- function(space, model, sampler = by_plan,
                                   classes = classes_of(space, model), ...) {
  expect_fit(class_uniformity(space, classes, model, sampler, ...))
}

# A random graph of each kind, often disconnected, sometimes empty or complete.
random_network <- function(kind, n = sample(2:25, 1),
                           p = stats::runif(1)^3 * 1.1) {
  rows <- if (kind == "two-mode") sample.int(n - 1, 1) else 0
  cells <- new_space(kind, n, rows)$cells
  graph <- igraph::make_graph(
    c(t(cells[stats::runif(nrow(cells)) < p, , drop = FALSE])),
    n = n, directed = kind == "directed"
  )
  if (rows > 0) {
    igraph::V(graph)$type <- seq_len(n) > rows
  }
  graph
}

adjacency <- function(graph, weights = 1) {
  ends <- igraph::as_edgelist(graph, names = FALSE)
  cells <- matrix(0, igraph::vcount(graph), igraph::vcount(graph))
  cells[ends] <- weights
  if (igraph::is_directed(graph)) cells else cells + t(cells)
}

quietly <- function(code) suppressWarnings(suppressMessages(code))

printed <- function(x) paste(utils::capture.output(print(x)), collapse = " ")

incidence <- function(graph, weights = 1) {
  type <- igraph::V(graph)$type
  adjacency(graph, weights)[!type, type, drop = FALSE]
}
