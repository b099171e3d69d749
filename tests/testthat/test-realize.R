test_that("realizations have the degrees, and use no randomness", {
  set.seed(1)
  for (i in seq_len(by_size(10, 30, 100))) {
    degrees <- random_degrees()
    stream <- .Random.seed
    graph <- realize_degrees(degrees)
    expect_same(.Random.seed, stream)
    expect_true(realizes(graph, degrees))
    expect_same(realize_degrees(degrees, TRUE, "edgelist"), edges_of(graph))
    with_isolates <- c(0, degrees, 1, 1, 0)
    expect_true(
      realizes(realize_degrees(with_isolates, FALSE), with_isolates, FALSE)
    )
  }
})

test_that("connect_components() joins trees and cycles in any mixture", {
  set.seed(1)
  for (i in seq_len(by_size(10, 30, 100))) {
    parts <- replicate(
      sample(6, 1), realize_degrees(random_degrees(sample(2:8, 1))), FALSE
    )
    graph <- igraph::disjoint_union(parts)
    graph <- igraph::permute(graph, sample(igraph::vcount(graph)))
    if (igraph::ecount(graph) < igraph::vcount(graph) - 1) {
      expect_error(
        connect_components(graph),
        class = "degnull_error_not_connectable"
      )
    } else {
      expect_true(realizes(connect_components(graph), igraph::degree(graph)))
    }
  }
})

test_that("connect_components() leaves a connected graph as it is", {
  graph <- igraph::set_vertex_attr(karate(), "club", value = 34:1)
  result <- connect_components(graph)
  expect_identical(edges_of(result), edges_of(graph))
  expect_identical(igraph::vertex_attr(result, "club"), 34:1)
  expect_error(
    connect_components(igraph::add_vertices(karate(), 1)), "position 35",
    class = "degnull_error_not_connectable"
  )
})
