# Every model, on every kind of structured network. A new model is a row here.
# DEGNULL_ALL_CELLS=true runs every legal cell in place of a seeded sample.

edge_ends <- function(graph) igraph::as_edgelist(graph, names = FALSE)

# Each edge as the pair of these values at its ends, in one order.
pairs_of <- function(graph, value = seq_len(igraph::vcount(graph))) {
  ends <- matrix(c(value)[c(edge_ends(graph))], ncol = 2)
  if (!igraph::is_directed(graph)) {
    ends <- cbind(pmin(ends[, 1], ends[, 2]), pmax(ends[, 1], ends[, 2]))
  }
  ends[, 1] * 1e7 + ends[, 2]
}

in_and_out <- function(graph, edges = TRUE) {
  ends <- edge_ends(graph)[edges, , drop = FALSE]
  if (!igraph::is_directed(graph)) {
    ends <- rbind(ends, ends[, 2:1])
  }
  apply(ends, 2, tabulate, igraph::vcount(graph))
}

# `arguments` of null_model(), perhaps from the graph; what it then `keeps`; and
# whether it `fits` a cell.
model_rows <- list(
  groups = list(
    arguments = function(graph) list(groups = "group"),
    keeps = function(graph) sort(pairs_of(graph, igraph::V(graph)$group))
  ),
  joint = list(
    arguments = function(graph) list(groups = "degree"),
    keeps = function(graph) {
      sort(pairs_of(graph, in_and_out(graph) %*% c(1000, 1)))
    }
  ),
  mutual = list(
    arguments = function(graph) list(mutual = TRUE),
    keeps = function(graph) in_and_out(graph, igraph::which_mutual(graph)),
    fits = function(cell) cell$kind == "directed"
  )
)
combinations <- c("", names(model_rows), "groups mutual", "joint mutual")

cells <- expand.grid(
  structure = names(structures), kind = kinds, connected = cohesions,
  rows = combinations, weights = weightings, stringsAsFactors = FALSE
)
rows_of <- function(cell) model_rows[strsplit(cell$rows, " ")[[1]]]

is_legal <- function(cell) {
  fits <- vapply(rows_of(cell), function(row) {
    is.null(row$fits) || row$fits(cell)
  }, NA)
  all(fits) && (cell$connected != "strong" || cell$kind == "directed")
}

network_for <- function(cell, graph = structures[[cell$structure]]()) {
  graph <- of_kind(graph, cell$kind, cell$connected == "strong")
  if (cell$connected == "components") {
    graph <- with_island(graph)
  }
  if (cell$weights != "drop") {
    igraph::E(graph)$weight <- 1 + stats::rpois(igraph::ecount(graph), 3)
  }
  graph
}

model_for <- function(cell, graph) {
  do.call(null_model, c(
    list(
      connected = utils::type.convert(cell$connected, as.is = TRUE),
      weights = cell$weights
    ),
    do.call(c, lapply(unname(rows_of(cell)), function(row) row$arguments(graph)))
  ))
}

kept_in <- function(cell, graph) {
  mode <- if (cell$connected == "strong") "strong" else "weak"
  parts <- igraph::components(graph, mode)$membership
  type <- igraph::V(graph)$type
  c(
    list(
      igraph::is_simple(graph), in_and_out(graph),
      if (!is.null(type)) unique(pairs_of(graph, type)),
      if (cell$connected != "FALSE") match(parts, parts),
      sort(igraph::E(graph)$weight)
    ),
    lapply(rows_of(cell), function(row) row$keeps(graph))
  )
}

# A chain five times as long, by another method wherever there is one.
reference_null <- function(cell, graph, model) {
  method <- if (cell$connected == "FALSE") "auto" else "dynamic"
  model$weights <- "drop"
  quietly(sample_null(graph, model, 50, method = method))
}

check_cell <- function(cell) {
  graph <- network_for(cell)
  model <- model_for(cell, graph)
  kept <- kept_in(cell, graph)
  observed <- pairs_of(graph)
  judge <- function(null) {
    c(
      left = mean(observed %in% pairs_of(null)),
      kept = identical(kept_in(cell, null), kept)
    )
  }
  test <- expect_silent(null_test(graph, judge, 6, model = model))
  values <- rbind(
    test$null, expect_silent(sample_ensemble(graph, 6, judge, model = model))
  )
  expect_true(all(values[, "kept"] == 1))
  left <- mean(observed %in% pairs_of(reference_null(cell, graph, model)))
  expect_lt(max(abs(values[, "left"] - left)), 0.06)
}

legal <- vapply(seq_len(nrow(cells)), function(i) is_legal(cells[i, ]), NA)
chosen <- which(legal)
if (!identical(Sys.getenv("DEGNULL_ALL_CELLS"), "true")) {
  set.seed(1)
  # Groups that are nearly trees, in a connected graph, are always among them.
  hardest <- with(cells, which(
    legal & structure == "grid with holes" & connected == "TRUE" &
      rows == "groups" & weights == "drop"
  ))
  chosen <- union(hardest, sample(chosen, if (full_tests) 60 else 3))
}
for (i in chosen) {
  test_that(paste("the nulls move:", toString(cells[i, ])), {
    set.seed(i)
    check_cell(cells[i, ])
  })
}

test_that("every illegal cell is a classed error", {
  set.seed(1)
  small <- placed(karate(), rep(1:2, 17))
  illegal <- cells[!legal & cells$structure == "hubs", ]
  for (i in seq_len(nrow(illegal))) {
    graph <- network_for(illegal[i, ], small)
    for (study in list(null_test, sample_ensemble)) {
      expect_error(
        study(
          graph, statistic = "components", nsim = 1,
          model = model_for(illegal[i, ], graph)
        ),
        class = "degnull_error_model", label = toString(illegal[i, ])
      )
    }
  }
})
