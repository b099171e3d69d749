# Signs, counts, bins of length, fixed pairs, strata and one margin, against
# every table of a small space.
spaces <- list(
  new_space("undirected", 5), new_space("directed", 4),
  new_space("two-mode", 7, 3)
)
spaces <- spaces[by_size(0, 1, 1:3)]

# Each vertex's component, and whether all are one.
cohesion_of <- function(space, bits, connected) {
  if (!isFALSE(connected)) {
    reach_of(space, bits, identical(connected, "strong"))
  } else {
    matrix(2^space$n - 1, nrow(bits))
  }
}

classes_under <- function(space, tables, kept, connected, count = 4) {
  reach <- cohesion_of(space, tables != 0, connected)
  whole <- connected == "components" | rowSums(reach != 2^space$n - 1) == 0
  kept <- lapply(c(kept, list(reach)), function(x) x[whole, , drop = FALSE])
  largest_classes(tables[whole, ], kept, count)
}

cohesions_for <- function(space) {
  c(list(FALSE, TRUE, "components"), if (space$kind == "directed") "strong")
}

for (space in spaces) {
  test_that(paste("signed", space$kind, "graphs are uniform"), {
    set.seed(1)
    tables <- all_tables(space, -1:1)
    kept <- c(degrees_of(space, tables > 0), degrees_of(space, tables < 0))
    for (connected in list(FALSE, TRUE)) {
      model <- null_model(connected, signs = TRUE)
      classes <- classes_under(space, tables, kept, connected)
      expect_fit(table_fit(space, classes, model, as_in_tests))
      expect_fit(table_fit(space, classes, model, steps_only))
    }
    expect_lt(table_fit(space, classes, model, sticky_draws)$p, 0.001)

    # With every pair signed, no plain swap is possible.
    full <- rowSums(tables == 0) == 0
    classes <- largest_classes(tables[full, ], lapply(kept, `[`, full, ), 4)
    model <- null_model(FALSE, signs = TRUE)
    trades <- function(...) steps_only(..., method = "curveball")
    for (sampler in list(as_in_tests, steps_only, trades)) {
      expect_fit(table_fit(space, classes, model, sampler))
    }
  })
}

for (space in thinned(quick = 1, list(
  new_space("undirected", 4), new_space("directed", 3),
  new_space("two-mode", 6, 3)
))) {
  test_that(paste(space$kind, "counts have the law 1 / prod(w!)"), {
    set.seed(1)
    tables <- all_tables(space, 0:3)
    totals <- do.call(cbind, degrees_of(space, tables))
    # No cell can then be above 3.
    tables <- tables[rowSums(totals > 3) == 0, ]
    classes <- largest_classes(tables, degrees_of(space, tables), 5)
    model <- null_model(weights = "counts")
    odds <- function(table) 1 / prod(factorial(table))
    expect_fit(table_fit(space, classes, model, as_in_tests, odds))
    expect_lt(table_fit(space, classes, model, as_in_tests)$p, 0.001)
  })
}

test_that("large counts have the hypergeometric and the pairing law", {
  skip_if_quick()
  set.seed(1)
  model <- null_model(weights = "counts")
  fit <- function(graph, chances) {
    first <- sample_ensemble(graph, 2000, function(x) x[1, 2], 10, "matrix",
      model = model
    )
    # Randomized, so that the transform is uniform.
    u <- cumsum(chances)[first + 1] - stats::runif(2000) * chances[first + 1]
    stats::ks.test(u, "punif")$p.value
  }
  web <- matrix(c(9000, 40, 300, 7000, 1, 20), 2)
  web <- suppressMessages(read_network(web, format = "matrix"))
  expect_gt(fit(web, stats::dhyper(0:7300, 9301, 7060, 7300)), 0.001)
  # Four totals of 600 leave three free counts, each twice in the table.
  ring <- igraph::set_edge_attr(igraph::make_ring(4), "weight", value = 300)
  odds <- outer(0:600, 0:600, function(i, j) {
    rest <- lfactorial(pmax(600 - i - j, 0))
    (i + j <= 600) *
      exp(2 * (3 * lfactorial(200) - lfactorial(i) - lfactorial(j) - rest))
  })
  expect_gt(fit(ring, rowSums(odds) / sum(odds)), 0.001)
  expect_lt(fit(ring, stats::dbinom(0:600, 600, 1 / 3)), 0.001)
})

binary_spaces <- list(
  new_space("undirected", 6), new_space("directed", 4),
  new_space("two-mode", 8, 4)
)
for (space in binary_spaces[by_size(2, 2, 1:3)]) {
  test_that(paste(space$kind, "graphs are uniform within classes of pairs"), {
    set.seed(1)
    tables <- all_tables(space, 0:1)
    points <- cbind(c(1, 5, 2, 7, 3, 8, 4, 6)[seq_len(space$n)], 0)
    far <- as.matrix(stats::dist(points))[space$cells] > 3
    pairs <- space$cells[c(1, 8), ]
    by_bin <- list(tables %*% far)
    by_pair <- list(tables[, c(1, 8)], tables[, -c(1, 8)] %*% far[-c(1, 8)])
    for (connected in by_size("strong", cohesions_for(space))) {
      for (case in list(
        list(by_bin, distance = points, bins = c(0, 3)),
        list(by_pair[1], fixed = pairs),
        list(
          by_pair, distance = stats::dist(points), bins = c(0, 3), fixed = pairs
        )
      )) {
        model <- do.call(null_model, c(list(connected), case[-1]))
        kept <- c(degrees_of(space, tables), case[[1]])
        classes <- classes_under(space, tables, kept, connected, 3)
        expect_fit(table_fit(space, classes, model, as_in_tests))
      }
    }
    expect_lt(table_fit(space, classes, model, sticky_draws)$p, 0.001)
    loose <- function(graph, model, count) {
      as_in_tests(graph, null_model(FALSE), count)
    }
    expect_gt(table_fit(space, classes, model, loose)$foreign, 0)
  })
}

test_that("fixed pairs that no swap gets around are got around", {
  skip_if_quick()
  set.seed(1)
  # Only a cycle of 2k cells is free, which holds two matchings.
  for (k in 3:4) {
    space <- new_space("two-mode", 2 * k, k)
    class <- rbind(c(diag(k)), c(diag(k)[, c(2:k, 1)]))
    model <- null_model(FALSE, fixed = matrix(colSums(class) == 0, k))
    for (sampler in c(as_in_tests, if (k == 3) steps_only)) {
      expect_fit(table_fit(
        space, list(class), model, sampler, least = by_size(0, 60, 800)
      ))
    }
  }
})

test_that("local proposals are uniform where their reach is short", {
  skip_if_not(full_tests, "it needs many draws")
  set.seed(1)
  # Matchings of 20 places on a line, each joined at most one place aside: the
  # pool is longer than the least reach. Every one of them can be listed.
  k <- 20
  orders <- function(from) {
    if (from >= k) {
      return(list(seq_len(k)[seq_len(k) >= from]))
    }
    c(
      lapply(orders(from + 1), function(rest) c(from, rest)),
      lapply(orders(from + 2), function(rest) c(from + 1, from, rest))
    )
  }
  class <- Filter(function(x) sum(x != seq_len(k)) == 4, orders(1))
  web <- diag(k)[class[[1]], ]
  model <- null_model(
    FALSE,
    distance = cbind(rep(seq_len(k), 2), 0), bins = c(0, 0.5, 1.5)
  )
  graph <- suppressMessages(read_network(web, two_mode = TRUE))
  draws <- steps_only(graph, model, 15 * length(class), swaps = 20)
  found <- vapply(draws, function(x) key_of(x$edges[, 2] - k), "")
  expect_fit(summarize_fit(list(
    fit_counts(match(found, vapply(class, key_of, "")), length(class))
  )))
})

test_that("strata and single margins are uniform, with counts too", {
  set.seed(1)
  web <- new_space("two-mode", 7, 4)
  tables <- all_tables(web, 0:1)
  stratum <- c(1, 1, 2, 2)
  within <- function(tables) {
    slot <- web$cells[, 2] * 2 + stratum[web$cells[, 1]]
    c(degrees_of(web, tables), list(t(rowsum(t(tables), slot))))
  }
  classes <- largest_classes(tables, within(tables), 3)
  trades <- function(...) steps_only(..., method = "curveball")
  for (sampler in list(as_in_tests, trades)) {
    expect_fit(table_fit(web, classes, null_model(FALSE, stratum), sampler))
  }

  arcs <- new_space("directed", 4)
  for (case in list(
    list(web, "rows", 1), list(web, "columns", 2), list(arcs, "out", 1),
    list(arcs, "in", 2)
  )) {
    space <- case[[1]]
    kept <- list(t(rowsum(t(tables), space$cells[, case[[3]]])))
    model <- null_model(degrees = case[[2]])
    classes <- largest_classes(tables, kept, 2)
    expect_fit(table_fit(space, classes, model, as_in_tests))
  }
  expect_lt(table_fit(space, classes, model, sticky_draws)$p, 0.001)

  web <- new_space("two-mode", 6, 4)
  tables <- all_tables(web, 0:2)
  tables <- tables[rowSums(degrees_of(web, tables)[[1]][, 1:4] > 2) == 0, ]
  expect_fit(table_fit(
    web, largest_classes(tables, within(tables), 3),
    null_model(groups = stratum, weights = "counts"), as_in_tests,
    function(table) 1 / prod(factorial(table))
  ))
})
