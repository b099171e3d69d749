degrees_read <- function(x) igraph::degree(realize_degrees(x))

# The labelled edges that the package sees in `x`.
edges_read <- function(x) {
  ends <- igraph::as_edgelist(rewire_connected(x, 0))
  sort(paste(pmin(ends[, 1], ends[, 2]), pmax(ends[, 1], ends[, 2])))
}

paw <- data.frame(from = c("a", "b", "c", "c"), to = c("b", "c", "a", "d"))
paw_edges <- c("a b", "a c", "b c", "c d")
paw_graph <- igraph::graph_from_data_frame(paw, directed = FALSE)
paw_matrix <- igraph::as_adjacency_matrix(paw_graph, sparse = FALSE)

test_that("degrees come in many forms", {
  named <- c(a = 2, b = 2, c = 3, d = 1)
  for (x in list(
    named, named + 1e-12, (named / 10) * 10, table(unlist(paw)), cbind(named),
    data.frame(named), paw_graph, paw, paw_matrix
  )) {
    expect_equal(degrees_read(x), named)
  }
  expect_equal(degrees_read(data.frame(d = c(2L, 1L, 1L))), c(2, 1, 1))
  expect_true(
    check_degrees(igraph::make_ring(3) + igraph::make_ring(3))$connectable
  )
})

test_that("malformed degrees are refused with the cause and the fix", {
  cases <- list(
    list(factor(c(2, 2, 2)), "as.numeric\\(as.character"),
    list(data.frame(d = factor(c(2, 2, 2))), "as.numeric\\(as.character"),
    list(c("1", "1"), "text.*as.numeric"),
    list(c(1, NA, NaN), "missing.*position 2, and 1 more"),
    list(c(1, Inf), "infinite.*position 2"),
    list(c(a = 1, b = -1), "negative.*position 2 \\(\"b\"\\)"),
    list(numeric(), "empty"),
    list(NULL, "not NULL"),
    list(c(TRUE, TRUE), "logical"),
    list(list(1, 1), "list"),
    list(Sys.Date(), "Date"),
    list(array(1, c(2, 2, 2)), "numeric vector")
  )
  for (case in cases) {
    expect_error(
      check_degrees(case[[1]]), case[[2]],
      class = "degnull_error_degrees"
    )
  }
})

test_that("graphs come in many forms, and keep their labels", {
  forms <- list(
    paw_graph, paw, as.matrix(paw), as.data.frame(lapply(paw, factor)),
    paw_matrix, paw_matrix > 0, as.table(paw_matrix), paw_matrix[, 4:1],
    as.data.frame(paw_matrix),
    data.frame(id = letters[1:4], paw_matrix, row.names = NULL)
  )
  for (x in forms) {
    expect_identical(edges_read(x), paw_edges)
  }
  skip_if_not_installed("Matrix")
  sparse <- Matrix::Matrix(paw_matrix, sparse = TRUE)
  for (x in list(
    sparse, sparse > 0, methods::as(sparse, "nMatrix"),
    methods::as(sparse, "generalMatrix"),
    Matrix::Matrix(paw_matrix, sparse = FALSE)
  )) {
    expect_identical(edges_read(x), paw_edges)
  }
})

test_that("tidygraph objects are read", {
  skip_if_not_installed("tidygraph")
  # Old versions of tidygraph call functions that igraph has since deprecated.
  withr::with_options(list(lifecycle_verbosity = "quiet"), {
    tidy <- tidygraph::as_tbl_graph(paw_graph)
  })
  expect_identical(edges_read(tidy), paw_edges)
})

test_that("network objects are read, with their attributes and faults", {
  skip_if_not_installed("network")
  net <- network::network(paw_matrix, directed = FALSE)
  network::set.vertex.attribute(net, "age", c(5, 6, 7, 8))
  expect_identical(edges_read(net), paw_edges)
  expect_equal(igraph::vertex_attr(rewire_connected(net), "age"), 5:8)
  arcs <- network::network(paw_matrix, directed = TRUE)
  expect_equal(adjacency(rewire_connected(arcs)), unname(paw_matrix))
  net[1, 4] <- NA
  error <- expect_error(
    rewire_connected(net), "missing",
    class = "degnull_error_graph"
  )
  eval(parse(text = error$fix))
  expect_identical(edges_read(net), paw_edges)
})

test_that("network objects keep their modes, loners and odd names", {
  skip_if_not_installed("network")
  net <- network::network.initialize(5, directed = FALSE)
  network::add.edges(net, c(1, 2), c(2, 3))
  network::set.network.attribute(net, "title", "Five")
  network::network.vertex.names(net) <- c("a", NA, "c", "d", "e")
  for (x in list(net, network::as.edgelist(net))) {
    expect_equal(
      igraph::degree(sample_null(x)), c(a = 1, `2` = 2, c = 1, d = 0, e = 0)
    )
  }
  network::delete.vertex.attribute(net, "vertex.names")
  expect_identical(sample_null(net)$title, "Five")
  web <- network::network(cbind(diag(3), 1), bipartite = TRUE, directed = FALSE)
  for (x in list(web, network::as.edgelist(web))) {
    expect_identical(igraph::V(sample_null(x))$type, 1:7 > 3)
  }
})

test_that("numbers may start anywhere and have gaps", {
  expect_identical(edges_read(cbind(0:2, 1:3)), c("0 1", "1 2", "2 3"))
  expect_identical(edges_read(cbind(1:2, 2:3)), c("1 2", "2 3"))
  graph <- rewire_connected(cbind(c(1e5, 7, 7), c(7, -2, 3e9)))
  expect_equal(
    igraph::degree(graph), c(`-2` = 1, `7` = 3, `100000` = 1, `3000000000` = 1)
  )
  expect_identical(
    edges_read(data.frame(c(1e5, 2e5), c("200000", "300000"))),
    c("100000 200000", "200000 300000")
  )
  # A factor's codes are not its labels.
  expect_identical(
    edges_read(data.frame(factor(c(10, 20)), factor(c(20, 30)))),
    c("10 20", "20 30")
  )
})

test_that("one label in two encodings is one vertex", {
  utf8 <- "caf\u00e9"
  edges <- cbind(c(utf8, "a", "b"), c("a", "b", iconv(utf8, "UTF-8", "latin1")))
  expect_identical(igraph::V(rewire_connected(edges))$name, c(utf8, "a", "b"))
  broken <- "caf\xe9"
  Encoding(broken) <- "UTF-8"
  expect_error(
    rewire_connected(cbind("a", broken)), "encoding",
    class = "degnull_error_graph"
  )
})

test_that("an edge list of ours goes back in with its names", {
  edges <- rewire_connected(paw, 0, output = "edgelist")
  expect_type(edges, "integer")
  expect_identical(edges_read(edges), paw_edges)
})

test_that("each fault has its count, and a line that fixes it", {
  cases <- list(
    list(rbind(paw, c("a", "a"), c("d", "d")), "loops", "2 loops"),
    list(paw_matrix + diag(4), "loops", "4 loops"),
    list(rbind(paw, c("b", "a")), "multiple", "1 repeated edge"),
    list(rbind(c("x", "y"), paw), "disconnected", "2 components"),
    list(
      as.matrix(rbind(paw, paw, c("z", "z"))), "multiple",
      "1 loop.*4 repeated edges.*2 components"
    )
  )
  for (case in cases) {
    mine <- case[[1]]
    error <- expect_error(
      rewire_connected(mine), case[[3]],
      class = paste0("degnull_error_", case[[2]])
    )
    expect_match(conditionMessage(error), error$fix, fixed = TRUE)
    quietly(eval(parse(text = error$fix)))
    expect_identical(edges_read(mine), paw_edges)
  }
})

test_that("the paper's measurements refuse arcs, with a line that fixes it", {
  for (mine in list(
    igraph::graph_from_data_frame(rbind(paw, c("b", "a"))),
    paw_matrix * upper.tri(paw_matrix)
  )) {
    error <- expect_error(
      characteristic_width(mine), "[45] arcs",
      class = "degnull_error_directed"
    )
    quietly(eval(parse(text = error$fix)))
    expect_identical(edges_read(mine), paw_edges)
  }
})

test_that("every function but the studies refuses a faulty graph", {
  looped <- rbind(paw, c("a", "a"))
  for (f in list(
    check_degrees, realize_degrees, connect_components, sample_connected,
    disconnection_probability, characteristic_width, common_method_bias
  )) {
    expect_error(f(looped), class = "degnull_error_loops")
  }
})

test_that("ambiguous input is refused, with ways to be explicit", {
  for (x in list(
    1 - diag(2), rbind(1:4, 2:5), cbind(1:3, c(2, 3, 1), 5), t(c(1, 2, 2, 1))
  )) {
    expect_error(rewire_connected(x), "pass", class = "degnull_error_ambiguous")
  }
  expect_identical(edges_read(1 - diag(2) != 0), "1 2")
  expect_error(
    sample_connected(data.frame(name = c("a", "b"), degree = 1)), "setNames",
    class = "degnull_error_ambiguous"
  )
})

test_that("malformed graphs are refused with the place", {
  holed <- paw_matrix
  holed[2, 1] <- NA
  cases <- list(
    list(cbind(1:3, c(2, NA, 4)), "row 2"),
    list(cbind(1:3, c(2, 3, 4.5)), "row 3"),
    list(rbind(paw, c("a", "")), "row 5"),
    list(paw[0, ], "0 rows"),
    list(data.frame(TRUE, FALSE), "logical"),
    list(holed, "row 2, column 1"),
    list(paw_matrix[, 1:3], "names"),
    list(igraph::make_empty_graph(0, directed = FALSE), "no vertices"),
    list(c(2, 2, 2), "sample_connected"),
    list("edges.txt", "read_network")
  )
  for (case in cases) {
    expect_error(
      rewire_connected(case[[1]]), case[[2]],
      class = "degnull_error_graph"
    )
  }
})

test_that("whatever is dropped or ignored gives one warning", {
  set.seed(1)
  for (x in list(cbind(paw, w = 1:4), paw_matrix * outer(1:4, 1:4))) {
    expect_warning(
      rewire_connected(x), class = "degnull_warning_edge_attributes"
    )
  }
  two_mode <- igraph::make_full_bipartite_graph(3, 3)
  expect_silent(rewire_connected(two_mode))
  within_modes <- igraph::add_edges(two_mode, 1:2)
  expect_warning(
    rewire_connected(within_modes), class = "degnull_warning_bipartite"
  )
  both <- igraph::set_edge_attr(within_modes, "weight", value = 2)
  for (f in list(
    sample_connected, realize_degrees, connect_components, rewire_connected,
    function(x) sample_ensemble(x, 5), function(x) small_world(x, 5),
    function(x) rich_club(x, 5), function(x) mixing_trace(x, igraph::ecount)
  )) {
    expect_equal(count_warnings(f(both)), 1)
  }
  expect_silent(
    rewire_connected(igraph::set_vertex_attr(karate(), "type", value = 1:34))
  )
})

test_that("the caller's objects are never modified", {
  inputs <- list(edges_of(karate()), karate_degrees(), karate())
  copy <- unserialize(serialize(inputs[1:2], NULL))
  rewire_connected(inputs[[1]])
  sample_connected(inputs[[2]])
  rewire_connected(inputs[[3]])
  expect_identical(inputs[1:2], copy)
  expect_identical(edges_of(inputs[[3]]), copy[[1]])
  expect_null(attr(inputs[[3]], "shuffle_report"))
})

test_that("results go on into igraph", {
  graph <- igraph::set_vertex_attr(paw_graph, "size", value = c(9, 8, 7, 6))
  graph <- rewire_connected(graph)
  expect_equal(igraph::V(graph)$size, 9:6)
  file <- withr::local_tempfile()
  expect_silent(igraph::write_graph(graph, file, format = "graphml"))
  expect_identical(
    edges_of(igraph::read_graph(file, format = "graphml")), edges_of(graph)
  )
  saveRDS(graph, file)
  expect_identical(shuffle_report(readRDS(file)), shuffle_report(graph))
  expect_true(realizes(readRDS(file), c(2, 2, 3, 1)))
  expect_equal(count_panels(plot(graph)), 1)
})
