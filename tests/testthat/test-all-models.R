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
  ),
  signs = list(
    arguments = function(graph) list(signs = TRUE),
    keeps = function(graph) in_and_out(graph, igraph::E(graph)$weight < 0),
    fits = function(cell) !grepl("mutual", cell$rows)
  ),
  distance = list(
    arguments = function(graph) list(distance = c("x", "y"), bins = breaks),
    keeps = function(graph) {
      ends <- edge_ends(graph)
      xy <- cbind(igraph::V(graph)$x, igraph::V(graph)$y)
      lengths <- sqrt(rowSums((xy[ends[, 1], ] - xy[ends[, 2], ])^2))
      bin <- findInterval(lengths, breaks)
      weights <- igraph::E(graph)$weight %||% 1
      list(tabulate(bin), sort(bin * 1000 + weights))
    }
  ),
  fixed = list(
    arguments = function(graph) {
      n <- igraph::vcount(graph)
      list(fixed = outer(seq_len(n), seq_len(n), is_fixed))
    },
    keeps = function(graph) {
      ends <- edge_ends(graph)
      keys <- pairs_of(graph) * 100 + (igraph::E(graph)$weight %||% 1)
      sort(keys[is_fixed(ends[, 1], ends[, 2])])
    }
  ),
  strata = list(
    arguments = function(graph) {
      rows <- igraph::V(graph)$type %in% FALSE
      list(
        groups = list(rows = igraph::V(graph)$group[if (any(rows)) rows else 1])
      )
    },
    keeps = function(graph) {
      rowsum(incidence(graph), igraph::V(graph)$group[!igraph::V(graph)$type])
    },
    fits = function(cell) cell$kind == "two-mode"
  )
)
breaks <- c(0, 0.071, 0.21, 0.43, 9)
is_fixed <- function(i, j) (i + j) %% 7 == 0
combinations <- c(
  "", names(model_rows), "groups mutual", "joint mutual", "signs groups",
  "signs distance", "signs mutual", "distance fixed", "fixed groups",
  "distance mutual", "fixed mutual"
)

cells <- expand.grid(
  structure = names(structures), kind = kinds,
  connected = c("FALSE", "TRUE", "strong", "components"),
  rows = combinations, weights = weightings, stringsAsFactors = FALSE
)
rows_of <- function(cell) model_rows[strsplit(cell$rows, " ")[[1]]]

is_legal <- function(cell) {
  fits <- vapply(rows_of(cell), function(row) {
    is.null(row$fits) || row$fits(cell)
  }, NA)
  all(fits) && (cell$connected != "strong" || cell$kind == "directed") &&
    (cell$weights != "counts" ||
      cell$connected == "FALSE" && cell$rows %in% c("", "strata"))
}

network_for <- function(cell, graph = structures[[cell$structure]]()) {
  graph <- of_kind(graph, cell$kind, cell$connected == "strong")
  if (cell$connected == "components") {
    graph <- with_island(graph)
  }
  if (cell$weights != "drop") {
    igraph::E(graph)$weight <- 1 + stats::rpois(igraph::ecount(graph), 3)
  }
  # Skewed totals.
  if (cell$weights == "counts") {
    igraph::E(graph)$weight[1:3] <- c(1e6, 1e4, 1e3)
  }
  # A sign is rare where a group is.
  positive <- if (cell$structure == "rare class") 50 else 2
  if (grepl("signs", cell$rows)) {
    igraph::E(graph)$weight <- (igraph::E(graph)$weight %||% 1) *
      sample(c(-1, rep(1, positive)), igraph::ecount(graph), TRUE)
  }
  graph
}

model_for <- function(cell, graph) {
  do.call(null_model, c(
    list(
      connected = utils::type.convert(cell$connected, as.is = TRUE),
      weights = cell$weights
    ),
    do.call(
      c, lapply(unname(rows_of(cell)), function(row) row$arguments(graph))
    )
  ))
}

kept_in <- function(cell, graph) {
  mode <- if (cell$connected == "strong") "strong" else "weak"
  parts <- igraph::components(graph, mode)$membership
  type <- igraph::V(graph)$type
  if (cell$weights == "counts") {
    counts <- adjacency(graph, igraph::E(graph)$weight)
    return(list(
      igraph::is_simple(graph), rowSums(counts), colSums(counts),
      if (!is.null(type)) unique(pairs_of(graph, type)),
      if (cell$rows != "") {
        rowsum(counts[!type, type], igraph::V(graph)$group[!type])
      }
    ))
  }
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
  model$weights <- sub("shuffle|strength", "drop", model$weights)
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
  # Vertices of low degree may leave strengths little room.
  values <- expect_silent(suppressWarnings(
    rbind(
      null_test(graph, judge, 6, model = model)$null,
      sample_ensemble(graph, 6, judge, model = model)
    ),
    classes = "degnull_warning_strength"
  ))
  expect_same(unname(values[, "kept"]), rep(1, 12))
  left <- mean(observed %in% pairs_of(reference_null(cell, graph, model)))
  expect_lt(max(abs(values[, "left"] - left)), 0.06)
  if (cell$structure == "nested" && cell$weights != "counts") {
    expect_equal(1 - mean(values[, "left"]), 1 - left, tolerance = 0.2)
  }
}

legal <- vapply(seq_len(nrow(cells)), function(i) is_legal(cells[i, ]), NA)
# Swaps are too rare in a nested network, so only trades can mix it.
stiff <- cells$structure == "nested" & !(
  cells$rows %in% c("", "signs", "strata") & cells$connected == "FALSE"
)
chosen <- which(legal & !stiff)
if (!identical(Sys.getenv("DEGNULL_ALL_CELLS"), "true")) {
  set.seed(1)
  # Windows stall on groups that are nearly trees, and on trees in space.
  hardest <- with(cells, which(legal & connected == "TRUE" & (
    structure == "grid with holes" & rows == "groups" & weights == "drop" |
      structure == "fringes" & rows == "distance" & weights == "shuffle"
  )))
  slowest <- with(cells, which(legal & connected == "FALSE" & (
    structure == "rare class" & rows == "signs groups" & weights == "drop" |
      structure == "nested" & rows %in% c("", "signs") & weights == "drop" |
      structure == "line" & rows == "distance" & weights == "drop" |
      structure == "hubs" & rows == "" & weights == "counts"
  )))
  chosen <- unique(c(
    thinned(hardest, 1, 4), thinned(slowest, 0, 5),
    sample(chosen, by_size(1, 5, 60))
  ))
}
for (i in chosen) {
  test_that(paste("the nulls move:", toString(cells[i, ])), {
    set.seed(i)
    check_cell(cells[i, ])
  })
}

test_that("a nested network that must be swapped is mixed, or warned of", {
  skip_if_quick()
  set.seed(1)
  for (i in thinned(which(legal & stiff & cells$weights == "drop" &
    cells$kind == "two-mode" & cells$connected == "TRUE" &
    cells$rows %in% c("", "groups", "fixed")), 0, 1)) {
    graph <- network_for(cells[i, ])
    model <- model_for(cells[i, ], graph)
    lost <- function(null) sum(!pairs_of(graph) %in% pairs_of(null))
    warned <- count_warnings(test <- null_test(graph, lost, 7, model = model))
    long <- lost(reference_null(cells[i, ], graph, model))
    expect_true(warned > 0 || abs(test$null_mean / long - 1) < 0.25)
  }
})

test_that("every illegal cell is a classed error", {
  set.seed(1)
  small <- placed(karate(), rep(1:2, 17))
  illegal <- cells[!legal & cells$structure == "hubs", ]
  for (i in thinned(seq_len(nrow(illegal)), 20, 150)) {
    graph <- network_for(illegal[i, ], small)
    for (study in list(null_test, sample_ensemble)) {
      expect_refused(
        study(
          graph, statistic = "components", nsim = 1,
          model = model_for(illegal[i, ], graph)
        ),
        # Strata are groups, given for a mode that the network may not have.
        if (illegal$rows[i] == "strata" && illegal$kind[i] != "two-mode") {
          "argument"
        } else {
          "model"
        },
        info = toString(illegal[i, ])
      )
    }
  }
})
