named_karate <- function() {
  igraph::set_vertex_attr(karate(), "name", value = paste0("G", 1:34))
}

seeded_sets <- function(graph, sets, ..., nsim = 19) {
  set.seed(1)
  set_test(graph, sets, nsim = nsim, ...)
}

by_subgraph <- list(
  edges = igraph::ecount,
  largest_component = function(g) max(igraph::components(g)$csize)
)

for (kind in c("undirected", "directed", "two-mode")) {
  test_that(paste("sets of", kind, "graphs have their subgraphs' values"), {
    set.seed(1)
    for (p in thinned(c(0.1, 0.02, 0.7), 1)) {
      graph <- random_network(kind, 40, p)
      sets <- lapply(c(a = 2, b = 5, c = 12, d = 25, e = 40), sample, x = 40)
      for (name in names(by_subgraph)) {
        value <- function(g) {
          vapply(
            sets, \(s) by_subgraph[[name]](igraph::induced_subgraph(g, s)), 0
          )
        }
        test <- seeded_sets(graph, sets, name, threads = 2)
        set.seed(1)
        plain <- null_test(graph, value, 19, "greater")
        for (field in c("observed", "null_mean", "null_sd", "p_value")) {
          expect_near(test[[field]], unname(plain[[field]]), label = field)
        }
      }
    }
  })
}

test_that("a list, a table and a file give one result", {
  graph <- named_karate()
  sets <- list(
    one = paste0("G", c(1:6, 1)), `two words` = paste0("G", c(30:34, 99)),
    alone = "G7", none = character()
  )
  expect_message(
    test <- seeded_sets(graph, sets), "lacks 1: \"G99\"",
    class = "degnull_message_absent"
  )
  table <- as.data.frame(test)
  expect_same(table$size, c(6L, 5L, 1L, 0L))
  expect_same(table$absent, c(0L, 1L, 0L, 0L))
  expect_same(grepl("fewer than two", table$note), is.na(table$p_value))
  expect_same(table$p_adjusted, c(p.adjust(table$p_value[1:2], "BH"), NA, NA))
  expect_match(printed(test), "of 2: .*Not tested.*alone, none.*lacks 1 name")
  expect_match(methods_text(test), "left out 1 member .* and 2 sets")
  expect_same(summary(test)$design$tests, 2L)
  lines <- paste0(
    names(sets), "\thttp://example.org\t",
    vapply(sets, paste, "", collapse = "\t"), "\t\r"
  )
  path <- withr::local_tempfile(fileext = ".gmt.gz")
  writeLines(c(lines, ""), connection <- gzfile(path))
  close(connection)
  expect_same(quietly(seeded_sets(graph, path)), test)
  long <- utils::stack(sets[1:3])[c(14, 1:13), 2:1]
  found <- as.data.frame(quietly(seeded_sets(graph, long)))
  expect_equal(found[c(2, 3, 1), ], table[1:3, ], ignore_attr = TRUE)
  # Untested sets before the others shift no row.
  expect_same(quietly(seeded_sets(graph, sets[c(3, 1, 2)]))$ess_rows, 2:3)
})

test_that("numbers are positions or names, and never a guess", {
  edges_in <- function(graph, ...) seeded_sets(graph, list(...))$observed
  expect_same(edges_in(named_karate(), a = 1:4), 6)
  graph <- igraph::set_vertex_attr(karate(), "name", value = 100000L * 1:34)
  expect_same(edges_in(graph, a = 1e5 * 1:4), 6)
  expect_same(edges_in(named_karate(), a = igraph::V(named_karate())[1:4]), 6)
  igraph::V(graph)$name <- as.character(0:33)
  expect_refused(edges_in(graph, a = 1:4), "sets", "positions or, here, names")
  expect_refused(edges_in(named_karate(), a = c(3, 7157)), "unmatched", "7157")
  expect_refused(
    edges_in(graph, a = 1:2, b = c("1", "2")), "sets", "numbers in"
  )
})

test_that("names that mostly fail to match are an error that shows why", {
  graph <- named_karate()
  refused <- function(sets, ...) expect_refused(set_test(graph, sets), ...)
  refused(
    list(a = paste0("g", 1:9)), "unmatched", "\"g1\".*\"G1\".*letter case"
  )
  error <- refused(
    list(a = c("G1", "G2", paste0("ENSG", 1:9))), "unmatched",
    "9 of 11.*\"ENSG1\".*\"G3\".*kinds of identifier"
  )
  known <- lapply(error$sets, intersect, igraph::V(graph)$name)
  expect_same(seeded_sets(graph, known)$size, 2L)
  refused(data.frame(paste0("G", 1:9), "a"), "unmatched", "2:1")
  expect_refused(set_test(karate(), list(a = letters)), "unmatched", "no names")
  # A collection may be far larger than the network.
  expect_same(
    quietly(seeded_sets(graph, list(a = paste0("G", 1:500))))$size, 34L
  )
})

test_that("malformed sets are refused", {
  graph <- named_karate()
  refused <- function(sets, ...) expect_refused(set_test(graph, sets), ...)
  refused(list(1:3), "sets", "without a name")
  refused(list(a = 1:3, a = 2:4), "sets", "two sets called")
  refused(c("G1", "G2"), "sets", "list\\(name = members\\)")
  refused(list(a = 1:34 < 9), "sets", "which\\(\\)")
  refused(list(a = "G1", b = NULL), "sets", "nothing to test")
  refused(list(a = NULL), "sets", "nothing to test")
  refused(data.frame(1, 2, 3), "sets", "3 columns")
  refused(igraph::cluster_louvain(graph), "sets", "communities")
  refused("nowhere.gmt", "sets", "no file")
  refused(file_of(c("a\tx\tG1\tG2", "b,x,G1,G2")), "file", "line 2")
  refused(file_of(c("a\tG1", "b\tG2")), "file", "not a .gmt")
  igraph::V(graph)$name[2] <- "G1"
  refused(list(a = c("G1", "G3")), "sets", "several vertices")
})

test_that("a planted clique passes among 100 sets, at the nsim advised", {
  set.seed(1)
  graph <- igraph::sample_gnm(300, 600)
  graph <- igraph::simplify(igraph::add_edges(graph, utils::combn(8, 2)))
  sets <- c(list(1:8), replicate(99, sample(9:300, 30), FALSE))
  names(sets) <- paste0("set", 1:100)
  few <- set_test(graph, sets, nsim = 39)
  # Others beat so few nulls by chance, and must not lower the advice.
  expect_gt(sum(few$p_value == 1 / 40), 1)
  expect_same(few$nsim_needed, 2000)
  expect_match(printed(few), "2,000 for one row alone")
  expect_match(figure_of(few)$title, "too few nulls")
  test <- set_test(graph, sets, nsim = few$nsim_needed)
  expect_same(which(test$p_adjusted <= 0.05), 1L)
  expect_same(dim(as.data.frame(test)), c(100L, 10L))
  expect_match(printed(group_test(graph, sets, 1)), "use set_test")
})

test_that("sets of hubs hold the level", {
  skip_if_quick()
  set.seed(1)
  # Given its degrees, a graph of this law is uniform.
  odds <- tcrossprod(seq(0.05, 1.2, length.out = 50)^2)
  level_fit <- function(model, runs) {
    alarms <- replicate(runs, {
      cells <- upper.tri(odds) & stats::runif(2500) < odds / (1 + odds)
      vapply(names(by_subgraph), function(name) {
        set_test(
          cells + t(cells), list(hubs = 38:50, all = seq(2, 50, 3)), name, 19,
          model = model
        )$p_value <= 0.05
      }, logical(2))
    })
    min(stats::pbinom(rowSums(alarms, dims = 2) - 1, runs, 0.05, FALSE))
  }
  expect_gt(level_fit(null_model(FALSE), by_size(0, 40, 300)), 0.001)
  expect_lt(level_fit(null_model(degrees = "none"), 5), 0.001)
})

test_that("plot() and autoplot() show the same leading sets", {
  set.seed(1)
  sets <- replicate(30, sample(34, 9), FALSE)
  names(sets) <- paste0(strrep("A_LONG_NAME_", 8), 1:30)
  test <- set_test(karate(), c(sets, list(small = 1)), nsim = 99)
  panel <- figure_of(test)$panels[[1]]
  leading <- test$observed[order(test$p_value, -abs(test$z))][1:10]
  expect_same(anyDuplicated(names(panel$yticks)), 0L)
  expect_length(figure_of(test, 99)$panels[[1]]$yticks, 30)
  drawn <- drawn_by(plot(test, main = "Mine"))
  expect_same(drawn[names(drawn) == "C_plotXY"][[2]][[1]]$x, sqrt(leading))
  expect_true("Mine" %in% unlist(drawn))
  expect_same(count_panels(plot(set_test(karate(), sets[1], nsim = 1))), 1L)
  expect_refused(plot(test, most = 0), "argument", "most")
  skip_if_quick()
  skip_if_not_installed("ggplot2")
  expect_same(ggplot2::layer_data(ggplot2::autoplot(test), 3)$x, sqrt(leading))
})

test_that("group_test() sends a measurement to assortativity_by()", {
  expect_refused(
    group_test(karate(), 1:34 / 7), "groups", "assortativity_by.*cut"
  )
  expect_length(group_test(karate(), factor(1:34), 1)$z, 595)
})
