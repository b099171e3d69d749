# Every part of a model moves, and no chain drifts from a graph that is a null.

free <- null_model(FALSE)
signed <- null_model(FALSE, signs = TRUE)
counts <- null_model(weights = "counts")

from_cells <- function(cells, directed = FALSE) {
  igraph::graph_from_adjacency_matrix(
    cells, if (directed) "directed" else "undirected", weighted = TRUE
  )
}

null_values <- function(x, model, statistic, nsim, ...) {
  c(sample_ensemble(x, nsim, statistic, ..., output = "matrix", model = model))
}

# Within four standard errors.
expect_mean <- function(values, mean) {
  expect_lt(
    abs(mean(values) - mean), 4 * stats::sd(values) / sqrt(length(values))
  )
}

test_that("a rare sign moves as the common one does", {
  set.seed(1)
  graph <- from_cells(with_camps(by_size(150, 300, 600), 0.1))
  between <- function(x) sum(x[1:6, 7:12] < 0)
  camps <- from_cells(
    pmin(adjacency(graph, igraph::E(graph)$weight), 0)[1:12, 1:12]
  )
  alone <- mean(null_values(camps, signed, between, 400))
  for (method in thinned(c("auto", "plain"), 1)) {
    expect_mean(null_values(graph, signed, between, 30, method = method), alone)
  }
})

test_that("a small free block mixes, whether or not it shares its rows", {
  set.seed(1)
  inside <- function(x) sum(x[1:4, 1:5], x[5:8, 6:10])
  for (shared in thinned(c(FALSE, TRUE), 1)) {
    web <- with_free_blocks(by_size(60, 100), 200, shared)
    for (connected in unique(c(FALSE, shared))) {
      model <- null_model(connected, fixed = !web$free)
      expect_mean(null_values(web$cells, model, inside, 20, 5), 20)
    }
  }
})

test_that("a free cycle of six cells turns, beside a large free block", {
  set.seed(1)
  web <- with_free_blocks(40, 60)
  web$free[1:8, 1:10] <- FALSE
  web$free[1:3, 1:3] <- diag(3) == 0
  web$cells[cbind(1:3, c(2, 3, 1))] <- 0
  model <- null_model(FALSE, fixed = !web$free)
  turned <- null_values(web$cells, model, function(x) x[1, 2], by_size(40, 80))
  expect_lt(abs(mean(turned) - 0.5), 0.25)
})

test_that("free blocks may trade their counts between groups", {
  set.seed(1)
  # Either block may have the two edges within groups, in two ways each.
  graph <- as_graph(rbind(1:2, 3:4, c(5, 7), c(6, 8)))
  block <- rep(1:2, each = 4)
  model <- null_model(
    FALSE, rep(c(1, 1, 2, 2), 2), fixed = outer(block, block, "!=")
  )
  expect_mean(null_values(graph, model, function(x) x[1, 2], 100) - 0.5, 0)
})

test_that("a small, dense group mixes beside a large, sparse one", {
  set.seed(1)
  # A clique of 16 but for a perfect matching, which is all that can move.
  lacking <- cbind(1:8, 9:16)
  clique <- igraph::delete_edges(
    igraph::make_full_graph(16), paste0(lacking[, 1], "|", lacking[, 2])
  )
  graph <- igraph::disjoint_union(clique, igraph::sample_gnm(500, 1500))
  igraph::graph_attr(graph) <- list(name = "")
  model <- null_model(FALSE, rep(1:2, c(16, 500)))
  values <- sample_ensemble(graph, 40, function(x) {
    8 - sum(x[, 2] <= 16 & x[, 2] - x[, 1] == 8)
  }, output = "edgelist", model = model)
  expect_mean(c(values), 8 / 15)
})

test_that("the edges of a rare bin part with their ends", {
  set.seed(1)
  graph <- on_a_line(600)
  long <- cbind(10 * 1:12, 450 + 10 * 1:12)
  model <- null_model(FALSE, distance = "x", bins = c(0, 8.5, 600))
  # All start across the middle. Their 24 ends, paired anyhow, give 12 in 23.
  values <- sample_ensemble(igraph::add_edges(graph, t(long)), 20, function(x) {
    mean((x[, 1] <= 285 & x[, 2] > 285)[x[, 2] - x[, 1] > 8])
  }, 2, output = "edgelist", model = model)
  expect_mean(c(values), 12 / 23)
})

test_that("a triangle that nothing else can move is turned half the time", {
  set.seed(1)
  forward <- cbind(1:3, c(2, 3, 1))
  for (back in c(1, 0)) {
    cells <- matrix(stats::rbinom(1600, 1, 0.3), 40) * (1 - diag(40))
    # The three receive from all the rest, and send nothing to them.
    cells[, 1:3] <- 1
    cells[1:3, ] <- 0
    cells[forward] <- -1
    cells[forward[, 2:1]] <- back
    # Or the reverse, so that a walk must find its way out of a hub.
    graph <- from_cells(if (back == 1) cells else t(cells), TRUE)
    for (how in thinned(list(
      list(FALSE, "curveball"), list(FALSE, "plain"), list(TRUE, "treeless")
    ), 2)) {
      turned <- null_values(
        graph, null_model(how[[1]], signs = TRUE), function(x) x[2, 1] < 0, 60,
        2, method = how[[2]]
      )
      expect_lt(abs(mean(turned) - 0.5), 0.2)
    }
  }
})

test_that("counts of one mode mix whatever their totals", {
  set.seed(1)
  pairs <- matrix(0, 28, 28)
  pairs[cbind(2 * 1:14 - 1, 2 * 1:14)] <- c(1e8, rep(1e5, 13))
  pairs <- pairs + t(pairs)
  # Events that go round the two large vertices and each of the others.
  arcs <- pairs
  arcs[1, -(1:2)] <- arcs[-(1:2), 2] <- 3e5
  for (directed in c(FALSE, TRUE)) {
    cells <- if (directed) arcs else pairs
    values <- null_values(
      from_cells(cells, directed), counts, departure(cells), by_size(10, 30)
    )
    # The degrees of freedom, with each edge in two cells.
    expected <- if (directed) 28 * 27 - 55 else 2 * 350
    expect_equal(mean(values), expected, tolerance = 0.1)
  }
  splits <- function(scale) {
    shuffle_report(sample_null(from_cells(scale * pairs), counts))$attempts
  }
  expect_lt(splits(1e6), 2 * splits(1))
})

test_that("a nested matrix gets the trades that it needs, and they are told", {
  set.seed(1)
  web <- nearly_nested(100, 120)
  lacking <- function(x) sum(web > x)
  long <- mean(null_values(web, free, lacking, by_size(20, 60), 50))
  expect_equal(
    mean(null_values(web, free, lacking, 40)), long, tolerance = 0.04
  )

  report <- shuffle_report(sample_null(web, free, 0.01))
  expect_lt(report$swaps, report$attempts)
  test <- null_test(web, "nodf", 7, model = free)
  job <- tune(model_job(web, free))
  rows <- min(sum(rowSums(web) > 0), sum(colSums(web) > 0))
  expect_equal(
    job$pilot$steps, run_chains(job)[[1]]$report$attempts / rows,
    tolerance = 0.1
  )
  expect_gt(test$steps, 30)
  expect_match(printed(test), paste(signif(test$steps, 3), "+trades +per"))
  expect_equal(test$swaps / test$swaps_asked, 1, tolerance = 0.25)
})

test_that("so does a nested part, beside rows that trade freely", {
  skip_if_quick()
  set.seed(1)
  web <- rbind(
    cbind(nearly_nested(60, 80), matrix(1, 60, 100)),
    cbind(matrix(0, 60, 80), matrix(stats::rbinom(6000, 1, 0.4), 60))
  )
  lacking <- function(x) sum((web > x)[1:60, ])
  expect_mean(
    null_values(web, free, lacking, 30),
    mean(null_values(web, free, lacking, 60, 30))
  )
})

test_that("what long edges leave unmixed in a square is warned of", {
  skip_if_not(full_tests)
  set.seed(1)
  xy <- matrix(stats::runif(1000), 500)
  apart <- as.matrix(stats::dist(xy))
  joined <- upper.tri(apart) & stats::runif(500^2) < 0.9 * exp(-apart / 0.09)
  bins <- stats::quantile(apart[joined], 0:10 / 10)
  short <- joined & apart < bins[3]
  model <- null_model(FALSE, distance = apart, bins = bins)
  expect_warning(
    null_test(
      joined + t(joined), function(x) sum(x[short]), 79,
      output = "matrix", model = model
    ),
    class = "degnull_warning_not_mixed"
  )
})

test_that("the extra steps of rare classes leave every graph as likely", {
  skip_if_quick()
  set.seed(1)
  long_edge <- as_graph(cbind(c(1:7, 1, 5, 1), c(2:8, 3, 7, 7)))
  two_leaves <- as_graph(
    rbind(t(utils::combn(6, 2))[-c(1, 10, 15), ], c(7, 1), c(8, 3))
  )
  for (case in list(
    list(
      igraph::set_vertex_attr(long_edge, "x", value = 1:8),
      null_model(FALSE, distance = "x", bins = c(0, 3.5, 8))
    ),
    list(two_leaves, null_model(TRUE, rep(1:2, c(6, 2))))
  )) {
    job <- model_job(case[[1]], case[[2]], few_swaps)
    job$settings$redraws <- FALSE
    draws <- run_chains(tune(job), 0, by_size(0, 1500, 15000))
    keys <- vapply(draws, function(draw) toString(draw$edges), "")
    expect_gt(stats::chisq.test(table(keys))$p.value, 0.001)
  }
})

test_that("reports count the swaps that were made, even if none can be", {
  set.seed(1)
  web <- matrix(stats::rbinom(4000, 1, 0.3), 40)
  job <- model_job(web, free, 1 / 40, "curveball")
  job$settings$floored <- FALSE
  # One trade.
  for (draw in run_chains(job, 0, 10)) {
    lost <- !edge_keys(job$edges, job$n) %in% edge_keys(draw$edges, job$n)
    expect_equal(2 * draw$report$swaps, sum(lost))
  }
  star <- from_cells(adjacency(igraph::make_star(9, "undirected"), 1:8))
  expect_equal(
    shuffle_report(expect_silent(sample_null(star, counts)))$swaps, 0
  )
  cells <- adjacency(karate(), 1:78)
  null <- sample_null(from_cells(cells), counts)
  moved <- sum(pmax(cells - adjacency(null, igraph::E(null)$weight), 0)) / 2
  expect_equal(shuffle_report(null)$swaps, ceiling(moved / 2))
})

test_that("no plan depends on the graph that the model was read from", {
  set.seed(1)
  arcs <- on_a_line(150, "directed")
  spatial <- function(...) {
    null_model(FALSE, distance = "x", bins = c(0, 2.5, 8.5, 150), ...)
  }
  for (case in thinned(list(
    list(nearly_nested(40, 50), free), list(arcs, spatial(mutual = TRUE)),
    list(from_cells(with_camps(60, 0.3)), signed),
    list(nearly_nested(40, 50), null_model(FALSE, list(rows = rep(1:2, 20)))),
    list(arcs, spatial(fixed = outer(1:150, 1:150, "+") %% 3 == 0))
  ), 2)) {
    graphs <- list(case[[1]], quietly(sample_null(case[[1]], case[[2]])))
    plans <- lapply(graphs, function(x) {
      set.seed(2)
      tune(model_job(x, case[[2]]))$plans
    })
    expect_identical(plans[[1]], plans[[2]])
  }
})

# Each gives a graph that is itself a null of its model, as all graphs with the
# same kept totals were equally likely; then the model, and the method.
line_model <- function(...) {
  null_model(FALSE, distance = "x", bins = c(0, 8.5, 3000), ...)
}
with_signs <- function(graph, negative) {
  signs <- 1 - 2 * stats::rbinom(igraph::ecount(graph), 1, negative)
  igraph::set_edge_attr(graph, "weight", value = signs)
}
gnp <- function(n, p, directed = FALSE) {
  graph <- igraph::sample_gnp(n, p, directed)
  igraph::graph_attr(graph) <- list(name = "")
  graph
}
whole <- function(make) {
  repeat {
    graph <- make()
    if (igraph::is_connected(graph)) {
      return(graph)
    }
  }
}
with_long_edges <- function(graph) {
  ends <- which(upper.tri(diag(300)) & abs(outer(1:300, 1:300, "-")) > 8, TRUE)
  igraph::add_edges(graph, t(ends[sample(nrow(ends), 30), ]))
}
poisson_table <- function(directed) {
  cells <- matrix(stats::rpois(400, tcrossprod(c(30, 20, rep(1, 18)))), 20)
  cells <- cells * (if (directed) 1 - diag(20) else upper.tri(cells))
  from_cells(if (directed) cells else cells + t(cells), directed)
}
random_web <- function() matrix(stats::rbinom(1800, 1, 1:30 / 40), 30)
own_nulls <- list(
  `near swaps` = function() list(on_a_line(3000), line_model()),
  `signed trades` = function() {
    list(with_signs(gnp(40, 0.6, TRUE), 0.4), signed, "curveball")
  },
  `near arcs` = function() list(on_a_line(200, "directed"), line_model()),
  `near mutual arcs` = function() {
    list(on_a_line(200, "directed"), line_model(mutual = TRUE))
  },
  `near signs` = function() {
    list(with_signs(on_a_line(300), 0.04), line_model(signs = TRUE))
  },
  `rare bins` = function() list(with_long_edges(on_a_line(300)), line_model()),
  swaps = function() list(gnp(100, 0.1), free, "plain"),
  rotations = function() list(gnp(60, 0.1, TRUE), free, "plain"),
  `sign exchanges` = function() {
    list(with_signs(gnp(30, 0.8, TRUE), 0.4), signed, "plain")
  },
  `rare groups` = function() {
    list(
      whole(function() gnp(120, 0.04)), null_model(TRUE, rep(1:2, c(5, 115)))
    )
  },
  `free blocks` = function() {
    block <- rep(1:2, c(10, 70))
    list(gnp(80, 0.3), null_model(FALSE, fixed = outer(block, block, "!=")))
  },
  windows = function() {
    list(whole(function() gnp(60, 0.06)), null_model(TRUE), "isolation")
  },
  contractions = function() {
    list(whole(function() gnp(60, 0.06)), null_model(TRUE), "dynamic")
  },
  trades = function() list(random_web(), free, "curveball"),
  `symmetric trades` = function() list(gnp(50, 0.3), free, "curveball"),
  splits = function() list(poisson_table(FALSE), counts),
  `turns of counts` = function() list(poisson_table(TRUE), counts)
)

# Sums over the edges that follow the order in which they are listed.
listed_sums <- function(graph) {
  from <- graph$edges[, 1]
  to <- graph$edges[, 2]
  weights <- graph$weights %||% 1
  colSums(weights * cbind(sqrt(abs(to - from)), from * to, (to + from) %% 3))
}

for (name in utils::head(names(own_nulls), by_size(2, Inf))) {
  test_that(paste(name, "do not drift from a null, however brief"), {
    set.seed(1)
    brief_job <- function() {
      case <- c(own_nulls[[name]](), "auto")
      job <- model_job(case[[1]], case[[2]], 0.1, case[[3]])
      job$settings[c("redraws", "floored", "chainless")] <- FALSE
      job
    }
    plans <- tune(brief_job())$plans
    repeats <- if (name == "near swaps") by_size(10, 100) else by_size(10, 30)
    drift <- replicate(by_size(1, 1, 4) * repeats, {
      job <- c(brief_job(), list(plans = plans))
      ends <- vapply(run_chains(job, 0, 6), listed_sums, numeric(3))
      rowMeans(ends) - listed_sums(job)
    })
    for (i in 1:3) {
      expect_mean(drift[i, ], 0)
    }
  })
}
