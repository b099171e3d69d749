# All that a model keeps of a graph.
kept_by <- function(graph, model, group) {
  cells <- adjacency(graph)
  member <- 1 * outer(group, unique(group), "==")
  list(
    igraph::is_directed(graph), igraph::is_simple(graph), rowSums(cells),
    colSums(cells), igraph::V(graph)$type,
    if (igraph::is_bipartite(graph)) {
      sum(cells[!igraph::V(graph)$type, !igraph::V(graph)$type])
    },
    if (!isFALSE(model$connected)) {
      mode <- if (identical(model$connected, "strong")) "strong" else "weak"
      parts <- igraph::components(graph, mode)$membership
      match(parts, parts)
    },
    if (model$mutual) rowSums(cells * t(cells)),
    if (!is.null(model$groups)) t(member) %*% cells %*% member,
    if (model$weights != "drop") sort(as.double(igraph::E(graph)$weight))
  )
}

for (kind in kinds) {
  test_that(paste("every model of", kind, "graphs keeps what it says"), {
    set.seed(1)
    for (i in seq_len(by_size(6, 40, 400))) {
      graph <- random_network(kind)
      n <- igraph::vcount(graph)
      options <- c(
        list(FALSE, "components"), if (igraph::is_connected(graph)) TRUE,
        if (kind == "directed" && igraph::is_connected(graph, "strong")) {
          "strong"
        }
      )
      group <- sample(3, n, TRUE)
      model <- null_model(
        sample(options, 1)[[1]], if (i %% 3 == 0) group,
        kind == "directed" && i %% 2 == 0, sample(weightings[1:3], 1)
      )
      igraph::E(graph)$weight <- stats::rnorm(igraph::ecount(graph))
      nulls <- quietly(c(
        list(sample_null(graph, model, 2)),
        sample_ensemble(graph, 2, swaps_per_edge = 2, model = model)
      ))
      kept <- kept_by(graph, model, group)
      for (null in nulls) {
        expect_same(kept_by(null, model, group), kept)
      }
    }
  })
}

test_that("check_degrees() and realize_degrees() agree with enumeration", {
  set.seed(1)
  for (space in list(
    new_space("directed", if (full_tests) 4 else 3), new_space("two-mode", 6, 3)
  )) {
    codes <- seq_len(2^nrow(space$cells)) - 1
    text <- do.call(
      paste0, as.data.frame(degrees_of(space, bits_of(space, codes)))
    )
    count <- function(connected) {
      table(text[!is.na(class_keys(space, codes, null_model(connected)))])
    }
    counts <- lapply(list(FALSE, TRUE, "strong"), count)
    half <- if (space$rows > 0) 3 else space$n
    grid <- as.matrix(expand.grid(rep(list(0:3), 2 * half)))
    grid <- grid[rowSums(grid[, 1:half]) == rowSums(grid[, -(1:half)]), ]
    grid <- grid[thinned(seq_len(nrow(grid)), 30, 250), ]
    right <- apply(unname(grid), 1, function(both) {
      make <- if (space$rows > 0) two_mode_degrees else directed_degrees
      degrees <- make(both[1:half], both[-(1:half)])
      found <- vapply(
        counts, function(x) sum(x[paste(both, collapse = "")], na.rm = TRUE), 0
      )
      check <- check_degrees(degrees)
      claims <- c(check$graphical, check$connectable, check$strong)
      built <- vapply(list(
        FALSE, TRUE, "strong"
      )[which(claims)], function(how) {
        code <- codes_of(space, list(realize_degrees(degrees, how, "edgelist")))
        text[code + 1] == paste(both, collapse = "") &&
          !is.na(class_keys(space, code, null_model(how)))
      }, NA)
      all(
        claims == (found > 0)[seq_along(claims)],
        check$unique == (found[1] == 1), built
      )
    })
    expect_true(all(right))
  }
})

test_that("impossible degrees of each kind say why", {
  cases <- list(
    list(directed_degrees(c(2, 2, 0), c(2, 2, 0)), "Fulkerson.*k = 1"),
    list(directed_degrees(1:3, c(1, 1, 1)), "position 3 is 3"),
    list(
      directed_degrees(c(1, 1), c(1, 0)), "sum to 2 and the in-degrees to 1"
    ),
    list(
      two_mode_degrees(c(3, 3, 1), c(3, 3, 1)), "Gale.*k = 2.*at most 5, not 6"
    ),
    list(two_mode_degrees(c(3, 1, 1), c(3, 2)), "position 1 is 3.*at most 2"),
    list(
      two_mode_degrees(c(1, 1), c(1, 1)), "at least 3.*sample_null",
      kind = "not_connectable"
    )
  )
  for (case in cases) {
    expect_match(check_degrees(case[[1]])$reason, case[[2]])
    expect_refused(
      sample_null(case[[1]]), case$kind %||% "not_graphical", case[[2]]
    )
  }
  closed <- directed_degrees(c(3, 3, 1, 1), c(1, 1, 3, 3))
  expect_output(print(check_degrees(closed)), "strong: +no")
  expect_error(
    sample_null(closed, null_model("strong")), "enter the 2",
    class = "degnull_error_not_connectable"
  )
  expect_error(directed_degrees(1:2, 1:3), class = "degnull_error_degrees")
  expect_error(
    directed_degrees(c(a = 1), c(b = 1)), class = "degnull_error_degrees"
  )
  graph <- sample_connected(directed_degrees(c(a = 1, b = 0), c(b = 1, a = 0)))
  expect_equal(c(igraph::as_edgelist(graph)), c("a", "b"))
  expect_output(print(closed), "out: 3, 3, 1, 1")
})

two_rings <- function(directed = FALSE) {
  igraph::disjoint_union(
    igraph::make_ring(6, directed), igraph::make_ring(9, directed)
  )
}

test_that("connected = NA follows the graph, and TRUE refuses it", {
  set.seed(1)
  expect_false(null_test(two_rings(), "components", 9)$model$connected)
  expect_true(null_test(karate(), "components", 9)$model$connected)
  expect_error(
    rewire_connected(two_rings()), "sample_null",
    class = "degnull_error_disconnected"
  )
  for (connected in list(TRUE, "strong")) {
    mine <- igraph::add_edges(
      two_rings(TRUE), if (!isTRUE(connected)) c(1, 7) else numeric()
    )
    error <- expect_error(
      sample_null(mine, null_model(connected)),
      class = "degnull_error_disconnected"
    )
    eval(parse(text = error$fix))
    expect_equal(igraph::vcount(sample_null(mine, null_model(connected))), 9)
  }
  joined <- connect_components(two_rings(TRUE))
  expect_true(igraph::is_connected(joined, "strong"))
  expect_true(igraph::is_connected(rewire_connected(joined), "strong"))
})

test_that("a model that makes no sense is refused", {
  for (code in alist(
    sample_null(karate(), null_model(mutual = TRUE)),
    sample_null(karate(), null_model("strong")),
    sample_null(c(2, 2, 2), null_model("components")),
    sample_null(c(2, 2, 2), null_model(groups = 1:3)),
    sample_null(c(2, 2, 2), null_model(weights = "shuffle")),
    realize_degrees(c(2, 2, 2), "strong"),
    motif_test(weighted_karate(), model = null_model(weights = "shuffle"))
  )) {
    expect_error(eval(code), class = "degnull_error_model")
  }
  expect_error(
    sample_null(two_rings(), method = "dynamic"),
    class = "degnull_error_argument"
  )
  web <- igraph::make_full_bipartite_graph(3, 3)
  for (study in list(small_world, rich_club, motif_test)) {
    expect_error(study(web), "nestedness_test", class = "degnull_error_kind")
  }
  expect_error(
    nestedness_test(karate()), "small_world", class = "degnull_error_kind"
  )
})

test_that("groups come in many forms, and bad ones are refused", {
  graph <- igraph::set_vertex_attr(karate(), "name", value = paste0("v", 1:34))
  found <- igraph::cluster_fast_greedy(graph)
  member <- c(igraph::membership(found))
  igraph::V(graph)$club <- letters[member]
  draw <- function(groups) {
    set.seed(1)
    edges_of(sample_null(graph, null_model(groups = groups)))
  }
  for (groups in list(found, "club", factor(member), rev(member))) {
    expect_identical(draw(groups), draw(unname(member)))
  }
  igraph::V(graph)$holed <- c(NA, member[-1])
  for (groups in list(
    "clubs", "holed", 1:33, c(NA, 1:33), list(1), c(x = 1, member[-1])
  )) {
    expect_error(draw(groups), class = "degnull_error_groups")
  }
  test <- null_test(
    graph, "assortativity", 19, model = null_model(groups = "degree")
  )
  expect_equal(range(test$null), rep(test$observed[[1]], 2))
})

test_that("a model with nothing free to move says so", {
  set.seed(1)
  model <- null_model(groups = 1:34)
  expect_warning(
    test <- null_test(karate(), "transitivity", 3, model = model),
    class = "degnull_warning_rigid"
  )
  expect_equal(test$moved, 0)
  expect_match(printed(test), "almost nothing free")
  expect_warning(sample_null(karate(), model), class = "degnull_warning_rigid")
  expect_silent(sample_null(karate(), null_model(groups = rep(1:2, 17))))
})

test_that("a plan depends only on what the model keeps, and gives its swaps", {
  set.seed(1)
  group <- rep(1:4, each = 30)
  graph <- igraph::sample_sbm(
    120, 0.01 + 0.3 * diag(4), rep(30, 4), directed = TRUE
  )
  for (model in list(
    null_model(TRUE), null_model("strong"), null_model(TRUE, group),
    null_model(FALSE, group, TRUE), null_model(TRUE, mutual = TRUE),
    null_model("strong", group)
  )) {
    plans <- lapply(list(graph, sample_null(graph, model)), function(x) {
      set.seed(2)
      tune(model_job(x, model))$plans
    })
    expect_gt(length(plans[[1]]), 0)
    expect_identical(plans[[1]], plans[[2]])
    pairs <- igraph::ecount(graph) -
      model$mutual * sum(igraph::which_mutual(graph)) / 2
    test <- null_test(graph, "reciprocity", 20, model = model, thin = 10)
    asked <- if (test$method == "curveball") test$swaps_asked else 10 * pairs
    expect_equal(
      test$swaps / asked, 1,
      tolerance = if (identical(model$connected, "strong")) 0.5 else 0.15
    )
  }
})

test_that("dense and rigid degrees of each kind cost few attempts", {
  set.seed(1)
  for (make in list(directed_degrees, two_mode_degrees)) {
    report <- shuffle_report(
      sample_connected(make(rep(290, 300), rep(290, 300)))
    )
    expect_true(report$complement)
    expect_lt(report$attempts, 40000)
  }
  nested <- two_mode_degrees(300:1, 300:1)
  expect_identical(
    shuffle_report(sample_connected(nested, 1e9))$method, "unique"
  )
  ranked <- directed_degrees(299:0, 0:299)
  expect_identical(
    shuffle_report(sample_connected(ranked, 1e9))$method, "unique"
  )
})

test_that("one seed gives one result on any threads, for every model", {
  set.seed(1)
  graph <- igraph::disjoint_union(
    random_network("directed", 40, 0.1), two_rings(TRUE)
  )
  igraph::E(graph)$weight <- stats::rexp(igraph::ecount(graph))
  for (model in list(
    null_model("components", mutual = TRUE, weights = "shuffle"),
    null_model(FALSE, rep_len(1:2, 55), weights = "strength")
  )) {
    run <- function(...) {
      set.seed(1)
      statistic <- list(
        "weighted_clustering", own = igraph::mean_distance, "triads"
      )
      quietly(null_test(graph, statistic, by_size(9, 70), model = model, ...))
    }
    expected <- run()
    expect_identical(run(threads = 2), expected)
    if (requireNamespace("future", quietly = TRUE)) {
      expect_identical(run(future = TRUE), expected)
    }
  }
})

test_that("studies simplify the observed graph, with one warning that counts", {
  graph <- igraph::add_edges(karate(), c(1, 1, 1, 2, 2, 1))
  for (f in list(
    sample_null, function(x) sample_ensemble(x, 1),
    function(x) small_world(x, 3),
    function(x) rich_club(x, 3), function(x) motif_test(x, 3, 3),
    function(x) network_statistics(x, "diameter")
  )) {
    expect_equal(count_warnings(f(graph)), 1)
    expect_warning(
      f(graph), "1 loop dropped and 2 repeated",
      class = "degnull_warning_simplified"
    )
  }
  expect_equal(quietly(null_test(graph, igraph::ecount, 3))$observed, 78)
})

test_that("every output holds the same graph, and is read back as it", {
  set.seed(1)
  mixed <- igraph::permute(random_network("two-mode", 12, 0.3), sample(12))
  for (graph in list(
    mixed, random_network("directed", 12, 0.1),
    random_network("undirected", 12, 0.1)
  )) {
    igraph::V(graph)$name <- letters[1:12]
    igraph::E(graph)$weight <- -2 - seq_len(igraph::ecount(graph))
    for (output in c("igraph", "edgelist", "matrix")) {
      model <- null_model(weights = "shuffle", signs = FALSE)
      same <- sample_null(graph, model, 0, output)
      back <- quietly(read_network(same))
      place <- match(letters[1:12], igraph::V(back)$name)
      expect_equal(adjacency(back)[place, place], adjacency(graph))
      expect_identical(igraph::V(back)$type[place], igraph::V(graph)$type)
      expect_setequal(igraph::E(back)$weight, igraph::E(graph)$weight)
    }
  }
  edges <- sample_null(mixed, output = "edgelist")
  expect_true(
    all(
      edges[, 1] <= attr(edges, "bipartite"),
      edges[, 2] > attr(edges, "bipartite")
    )
  )
  expect_false(grepl("report|attr", printed(edges)))
  withr::local_options(degnull.max_memory = 1e8)
  expect_error(
    sample_connected(rep(2, 1e4), output = "matrix"), "cells",
    class = "degnull_error_memory"
  )
})

test_that("arcs that run both ways between two modes keep to them", {
  set.seed(1)
  web <- random_network("two-mode", 20, 0.5)
  ends <- igraph::as_edgelist(web)
  flip <- seq_len(nrow(ends)) %% 2 == 0
  ends[flip, ] <- ends[flip, 2:1]
  graph <- igraph::make_graph(c(t(ends)), n = 20)
  type <- igraph::V(graph)$type <- igraph::V(web)$type
  ends <- igraph::as_edgelist(sample_null(graph))
  expect_equal(sum(type[ends[, 1]] != type[ends[, 2]]), igraph::ecount(graph))
})

test_that("models and results say what is kept", {
  expect_match(printed(null_model(NA)), "same degrees, connected if")
  model <- null_model("strong", "degree", TRUE, "shuffle")
  expect_match(
    printed(model), "strongly.*reciprocated.*joint degrees.*random order"
  )
  expect_match(
    printed(small_world(two_rings(TRUE), 3, model = null_model("components"))),
    "a directed network of 15 vertices and 15 arcs.*out-degrees and components"
  )
})
