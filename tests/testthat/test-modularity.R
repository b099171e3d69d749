# Each kind's modularity of each partition, from its definition.
modularity_of <- function(graph, partitions) {
  cells <- adjacency(graph, igraph::E(graph)$weight %||% 1)
  type <- igraph::V(graph)$type
  if (!is.null(type)) {
    cells[type, ] <- 0
  }
  excess <- cells - outer(rowSums(cells), colSums(cells)) / sum(cells)
  vapply(partitions, function(x) sum(excess[outer(x, x, "==")]), 0) / sum(cells)
}

# Every partition of n vertices.
partitions <- function(n) {
  if (n == 1) {
    return(list(1))
  }
  do.call(c, lapply(partitions(n - 1), function(x) {
    lapply(seq_len(max(x) + 1), function(i) c(x, i))
  }))
}

for (kind in kinds) {
  test_that(paste("the partition of", kind, "graphs has the value given"), {
    set.seed(1)
    all <- partitions(7)
    gaps <- replicate(by_size(3, 5, 20), {
      graph <- random_network(kind, 7, 0.7)
      igraph::E(graph)$weight <- stats::rexp(igraph::ecount(graph))
      model <- null_model(FALSE, weights = "shuffle")
      test <- modularity_test(graph, 1, model = model)
      expect_near(
        test$observed[[1]], modularity_of(graph, list(test$membership))
      )
      max(modularity_of(graph, all)) - test$observed
    })
    expect_lt(stats::median(gaps), 1e-9)
  })
}

test_that("the karate club's optimum is found, and igraph takes it", {
  set.seed(1)
  found <- replicate(9, network_statistics(karate(), "modularity"))
  expect_equal(stats::median(found), 0.4197896, tolerance = 1e-6)
  test <- modularity_test(karate(), 99)
  expect_equal(test$p_value[[1]], 0.01)
  expect_equal(
    igraph::modularity(karate(), test$membership), test$observed[[1]]
  )
  expect_equal(sum(igraph::sizes(test$communities)), 34)
  expect_match(printed(test), "Modularity .Newman's. of 4 communities")
  expect_equal(count_panels(plot(test)), 1)
})

test_that("negative weights and empty graphs are refused", {
  signed <- igraph::set_edge_attr(karate(), "weight", value = c(-1, 2:78))
  expect_error(
    modularity_test(signed, model = null_model(signs = TRUE)),
    class = "degnull_error_weights"
  )
  expect_error(
    modularity_test(igraph::make_empty_graph(3)),
    class = "degnull_error_graph"
  )
})
