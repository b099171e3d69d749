for (kind in c("undirected", "directed", "two-mode")) {
  test_that(paste("homophily and overlap of", kind, "graphs equal igraph's"), {
    set.seed(1)
    for (i in seq_len(by_size(1, 4, 30))) {
      graph <- random_network(kind, 30, stats::runif(1, 0.3, 0.8))
      number <- stats::rnorm(30)
      code <- sample(4, 30, TRUE)
      known <- i %% 2 == 0 | !1:30 %in% 14:17
      part <- igraph::induced_subgraph(graph, which(known))
      other <- igraph::delete_edges(graph, igraph::E(graph)[1:5])
      null <- quietly(sample_null(graph, null_model(FALSE)))
      found <- quietly(network_statistics(graph, list(
        assortativity_by(ifelse(known, number, NA)),
        assortativity_by(ifelse(known, 1e200 * (number + 1e4), NA)),
        assortativity_by(ifelse(known, letters[code], NA)),
        overlap_with(other), overlap_with(null)
      )))
      expect_near(unname(found), c(
        rep(igraph::assortativity(part, number[known]), 2),
        igraph::assortativity_nominal(part, code[known]),
        igraph::ecount(other), igraph::ecount(igraph::intersection(graph, null))
      ))
    }
  })
}

test_that("they stand wherever a name does, and are saved with the result", {
  graph <- igraph::set_vertex_attr(karate(), "age", value = (1:34 * 7) %% 11)
  later <- igraph::make_ring(34)
  both <- c("diameter", assortativity_by("age"), same = overlap_with(later))
  run <- function(statistic, ...) {
    set.seed(1)
    null_test(graph, statistic, 19, ..., thin = 2)
  }
  test <- run(both)
  expect_named(test$observed, c("diameter", "assortativity_by_age", "same"))
  expect_same(run(both, threads = 2), test)
  plain <- run(function(g) c(igraph::diameter(g), both[[2]](g), both[[3]](g)))
  expect_near(unname(plain$null), unname(test$null))
  path <- withr::local_tempfile()
  saveRDS(list(test, both), path)
  expect_same(run(readRDS(path)[[2]]), readRDS(path)[[1]])
  expect_named(test$definitions, names(test$observed)[2:3])
  expect_same(test$definitions[[1]]$values, igraph::V(graph)$age)
  expect_match(
    printed(test), "age is the Pearson.*same is the number of edges"
  )
  expect_same(colnames(sample_ensemble(graph, 2, both)), names(test$observed))
  trace <- quietly(mixing_trace(graph, both[[3]], chains = 2))
  expect_same(trace$trace$overlap_with_later[1], test$observed[["same"]])
  expect_match(printed(both[[2]]), "assortativity_by\\(age\\)")
})

test_that("values and vertices are matched by name, and gaps are reported", {
  graph <- igraph::set_vertex_attr(karate(), "name", value = paste0("v", 1:34))
  value <- function(statistic) unname(network_statistics(graph, statistic))
  x <- stats::setNames(sqrt(1:34), paste0("v", 1:34))
  expect_same(
    value(assortativity_by(c(rev(x), other = 9))),
    value(assortativity_by(unname(x)))
  )
  expect_warning(
    value(assortativity_by(x[-3])), "1 vertex has no value \\(v3\\)",
    class = "degnull_warning_missing"
  )
  other <- data.frame(
    from = c("v2", "v3", "v9", "x"), to = c("v1", "v2", "v2", "v1")
  )
  expect_warning(
    expect_same(value(overlap_with(other)), 2),
    "30 vertices are only in the network.*1 vertex is only in `other` \\(x\\)",
    class = "degnull_warning_unmatched"
  )
  web <- matrix(c(1, 0, 1, 1, 0, 1), 2, dimnames = list(1:2, 1:3))
  shared <- function(x) unname(network_statistics(web, overlap_with(x)))
  expect_same(shared(web[2:1, 3:1]), 4)
  dimnames(web) <- list(c("a", "b"), c("x", "y", "z"))
  expect_refused(shared(t(web)), "unmatched", "transpose")
})

test_that("what cannot be compared is refused", {
  graph <- igraph::set_vertex_attr(karate(), "name", value = paste0("v", 1:34))
  refused <- function(statistic, ...) {
    expect_refused(null_test(graph, statistic, 1), ...)
  }
  refused(assortativity_by("nam"), "argument", "Did you mean \"name\"")
  refused(assortativity_by(1:5), "argument", "5 values for 34")
  refused(assortativity_by(c(Inf, 1:33)), "argument", "infinite")
  refused(assortativity_by(rep(c(1, NA), 17)), "argument", "fewer than two")
  refused(assortativity_by(list(1, 2)), "argument", "a value for each")
  refused(assortativity_by(c(a = 1, b = 2)), "unmatched", "\"a\".*\"v1\"")
  refused(assortativity_by(c(v1 = 1, v1 = 2)), "argument", "more than once")
  refused("assortativity_by", "unknown_statistic", "without quotes")
  refused(assortativity_by, "statistic", "with brackets")
  refused(list("transitivity", overlap_with), "statistic", "with brackets")
  arcs <- igraph::graph_from_edgelist(igraph::as_edgelist(graph))
  refused(overlap_with(arcs), "kind", "directed")
  refused(overlap_with(karate()), "unmatched")
  expect_refused(
    vertex_test(graph, overlap_with(graph)), "argument", "null_test"
  )
})

test_that("a model that keeps the groups, or groups from the edges, warn", {
  group <- rep(1:4, length.out = 34)
  for (x in list(factor(group), group / 3, group > 2)) {
    expect_warning(
      test <- null_test(
        karate(), assortativity_by(x), 9, model = null_model(groups = group)
      ),
      "Leave `groups` out",
      class = "degnull_warning_constant"
    )
    expect_same(unname(test$p_value), 1)
  }
  coarse <- null_model(groups = group > 2)
  expect_silent(null_test(karate(), assortativity_by(group), 9, model = coarse))
  found <- igraph::cluster_fast_greedy(karate())
  expect_warning(
    expect_false(null_test(karate(), assortativity_by(found), 9)$exact),
    class = "degnull_warning_found_groups"
  )
})

test_that("both hold their level, and find a planted effect", {
  skip_if_quick()
  set.seed(1)
  size <- seq(0.2, 1, length.out = 40)
  group <- rep(c("a", "b"), 20)
  draw <- function(boost = 1) {
    odds <- tcrossprod(size) * boost / 2
    cells <- upper.tri(odds) & stats::runif(1600) < odds / (1 + odds)
    cells + t(cells)
  }
  other <- draw()
  statistics <- list(
    assortativity_by(group), assortativity_by(size), overlap_with(other)
  )
  alarms <- function(boost, runs, model = null_model(FALSE)) {
    rowSums(replicate(runs, null_test(
      draw(boost), statistics, 19, "greater", model = model
    )$p_value <= 0.05))
  }
  runs <- by_size(0, 60, 400)
  for (count in alarms(1, runs)) {
    expect_gt(binom.test(count, runs, 0.05, "greater")$p.value, 0.001)
  }
  # Without the degrees, two networks with the same hubs seem to overlap.
  biased <- alarms(1, 150, null_model(degrees = "none"))[[3]]
  expect_lt(binom.test(biased, 150, 0.05, "greater")$p.value, 0.001)
  planted <- list(
    1 + 3 * outer(group, group, "=="), exp(1 - 8 * abs(outer(size, size, "-"))),
    1 + 5 * other
  )
  for (i in 1:3) {
    expect_gte(alarms(planted[[i]], 5)[[i]], 4)
  }
})
