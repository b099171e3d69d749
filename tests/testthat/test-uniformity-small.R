known <- lapply(names(known_counts), digits_of)
sequences <- if (full_tests) {
  small <- do.call(c, lapply(2:6, function(n) all_sequences(n, seq_len(n - 1))))
  connectable <- Filter(function(d) length(enumerate_connected(d)) > 0, small)
  unique(c(list(0L), connectable, known))
} else {
  known[by_size(c(1:4, 8), c(1:5, 8, 11))]
}
least <- by_size(100, 150, 400)

test_that("the enumerator gives the known counts", {
  for (name in thinned(names(known_counts), 5)) {
    degrees <- digits_of(name)
    expect_equal(
      lengths(list(enumerate_graphs(degrees), enumerate_connected(degrees))),
      known_counts[[name]]
    )
  }
})

for (method in by_size(c("auto", "dynamic"), connected_methods)) {
  test_that(paste("every small graph is equally likely with", method), {
    set.seed(1)
    swaps <- if (method == "auto") 10 else few_swaps
    expect_uniform(sequences, one_by_one(swaps, method), least)
  })
}

# Where some graphs are disconnected, so that T and K have work to do.
fragile <- lapply(
  c("22211", "222211", if (full_tests) c("222222", "332211", "33322111")),
  digits_of
)
for (window in by_size(7, c(1, 2, 7, 200))) {
  for (width in by_size(2, c(0, 2), 0:4)) {
    test_that(sprintf("draws are uniform with T = %d, K = %d", window, width), {
      set.seed(1)
      control <- list(window = window, width = width)
      # A search after every attempt is too slow for the largest sequence.
      cases <- if (window == 1) utils::head(fragile, 4) else fragile
      swaps <- if (window < 200) few_swaps else 10
      expect_uniform(cases, one_by_one(swaps, control = control), 2.5 * least)
    })
  }
}

test_that("those settings do cause rollbacks and isolation rejections", {
  run <- function(width) {
    set.seed(1)
    shuffle_report(sample_connected(
      c(2, 2, 2, 2, 1, 1), 200,
      control = list(window = 7, width = width)
    ))
  }
  acceptance <- function(report) sum(report$trace$swaps) / report$attempts
  reports <- lapply(c(0, 2, 3), run)
  expect_gt(mean(!reports[[1]]$trace$kept), 0.05)
  expect_gt(mean(!reports[[2]]$trace$kept), 0.01)
  expect_equal(mean(reports[[3]]$trace$kept), 1)
  expect_lt(acceptance(reports[[3]]), 0.9 * acceptance(reports[[1]]))
})

test_that("each shortcut of auto is taken, and is uniform", {
  shortcuts <- list(
    list("333333", method = "plain", complement = TRUE),
    list("6333221", method = "plain", forced_edges = 6),
    list("6444444", method = "plain", forced_edges = 6, complement = TRUE),
    list("55555511", method = "isolation", complement = TRUE)
  )
  set.seed(1)
  for (shortcut in shortcuts) {
    start <- realize_degrees(digits_of(shortcut[[1]]))
    report <- shuffle_report(rewire_connected(start))
    expect_equal(report[names(shortcut)[-1]], shortcut[-1])
  }
  degrees <- lapply(shortcuts, function(x) digits_of(x[[1]]))
  expect_uniform(degrees, one_by_one(), 2.5 * least)
  expect_uniform(degrees, one_by_one(chainless = TRUE), 2.5 * least)
})

test_that("rewiring and ensembles are uniform", {
  set.seed(1)
  cases <- fragile[by_size(1, 1, seq_along(fragile))]
  expect_uniform(cases, least = least, function(degrees, draws) {
    start <- realize_degrees(degrees, output = "edgelist")
    lapply(seq_len(draws), function(i) {
      rewire_connected(start, output = "edgelist")
    })
  })
  expect_uniform(sequences, function(degrees, draws) {
    sample_ensemble(degrees, draws, output = "edgelist", threads = 2)
  }, by_size(100, 400, 2000))
})

test_that("the test rejects a chain that stops on a count of swaps", {
  # Such a chain visits a graph in proportion to its valid swaps.
  favour_mobile <- function(degrees, draws) {
    graphs <- enumerate_connected(degrees)
    pairs <- lapply(graphs, function(edges) paste(edges[, 1], edges[, 2]))
    neighbours <- vapply(pairs, function(a) {
      sum(vapply(pairs, function(b) sum(!a %in% b) == 2, NA))
    }, 0)
    sample(graphs, draws, replace = TRUE, prob = neighbours)
  }
  set.seed(1)
  expect_lt(uniformity(known[3], favour_mobile, least = 4000)$p, 0.001)
  expect_gt(uniformity(known[4], one_by_one(swaps_per_edge = 0))$unseen, 0)
})
