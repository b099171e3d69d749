told <- function(x) unclass(methods_text(x, references = FALSE))[[1]]

keys_of <- function(x) unlist(attr(methods_text(x), "references")$key)

test_that("it names the sampler that ran, and cites that and no other", {
  set.seed(1)
  run <- function(graph, ...) quietly(null_test(graph, "efficiency", 19, ...))
  tree <- c("besag", "howes")
  swapped <- run(karate(), method = "isolation", thin = 3)
  expect_setequal(keys_of(swapped), c(tree, "maslov", "viger"))
  expect_match(told(swapped), "8 arms.*10 swaps per edge.*3 swaps per edge")
  expect_match(told(swapped), paste("at least", round(swapped$ess)))
  plain <- run(karate(), method = "plain", model = null_model(FALSE))
  expect_setequal(keys_of(plain), c(tree, "maslov"))
  traded <- run(pinned_network("two-mode", 0.4), method = "curveball")
  expect_setequal(keys_of(traded), c(tree, "strona"))
  expect_false(grepl("swaps", told(traded)))
  exact <- run(igraph::make_tree(15, mode = "undirected"))
  expect_match(told(exact), "drawn exactly")
  expect_length(keys_of(exact), 0)
  expect_false(grepl("chain", told(exact)))
  expect_match(told(run(karate(), swaps_per_edge = 0)), "no swap")
  expect_match(told(run(igraph::make_full_graph(4))), "no other network")
  free <- run(karate(), model = null_model(degrees = "none"))
  expect_match(told(free), "same number of edges.*drawn exactly")
  ring <- igraph::make_ring(200) + igraph::edges(1, 3, 5, 7)
  moved <- run(ring, model = null_model(TRUE, degrees = "none"))
  expect_match(told(moved), "chain of moves.*moves per edge")
  expect_setequal(keys_of(moved), tree)
  matched <- run(weighted_karate(), model = null_model(weights = "strength"))
  expect_match(told(matched), "annealing [(]Milisav et al. 2025[)].*approxim")
  expect_false(grepl("valid", told(matched)))
  brief <- quietly(
    null_test(karate(), "efficiency", swaps_per_edge = 0.02, method = "naive")
  )
  expect_match(told(brief), "unreliable")
})

test_that("a function is not credited to a built-in statistic of its name", {
  own <- null_test(karate(), list(modularity = igraph::radius), 3)
  expect_false("traag" %in% keys_of(own))
  expect_true("traag" %in% keys_of(null_test(karate(), c(q = "modularity"), 3)))
})

test_that("many networks are told in one paragraph", {
  set.seed(1)
  brains <- replicate(2, stats::cor(matrix(stats::rnorm(600), 30)))
  study <- quietly(test_each(
    c(asplit(brains, 3), NA), small_world, 19,
    density = c(0.15, 0.9), adjust = "holm", spanning = TRUE
  ))
  expect_match(told(study), paste0(
    "2 undirected networks of 20 vertices.*0.15 and 0.9.*spanning tree.*",
    "In 2 cases.*6 tests.*2 could not.*sigma.*all 4 tests.*Holm [(]1979[)].*",
    utils::packageVersion("degnull")
  ))
})

test_that("a saved result is told as it was run", {
  skip_if_quick()
  saved <- readRDS(test_path("saved", "0.3.0.rds"))
  expect_match(told(saved$modules), "parallel method.*0.3.0 or earlier")
  for (file in list.files(test_path("saved"), full.names = TRUE)) {
    for (x in readRDS(file)) {
      if (inherits(x, c("degnull_test", "degnull_tally"))) {
        expect_false(grepl("NA|[{]", told(x)))
        expect_equal(grepl("Howes", told(x)), isTRUE(x[["arms"]] > 0))
      }
    }
  }
})

test_that("every work is cited in full, and citation() agrees", {
  entries <- Map(as_bibentry, cited_works, names(cited_works))
  expect_match(
    toString(utils::toBibtex(entries$besag)),
    "J. Besag and P. Clifford.*633--642|633--642.*J. Besag and P. Clifford"
  )
  expect_match(
    methods_text(small_world(karate(), 3)),
    "\n\nHumphries, M. D. and Gurney, K. [(]2008[)].*e0002051. doi:"
  )
  dois <- unlist(utils::citation("degnull")$doi)
  works <- cited_works[c("viger", "besag", "strona")]
  expect_setequal(dois, field_of(works, "doi"))
})

test_that("sets and statistics with arguments are told in their own words", {
  sets <- list(a = 1:5, b = 30:34, lone = 9)
  expect_match(
    told(quietly(set_test(karate(), sets, "largest_component", 9))),
    "piece for each set of vertices.*One-sided.*the 2 comparisons"
  )
  each <- quietly(test_each(list(karate(), karate()), set_test, sets, nsim = 9))
  expect_match(as.data.frame(each)$note[6], "not tested")
  shared <- null_test(karate(), overlap_with(karate()), 9)
  expect_match(told(shared), "edges shared with a second network")
})

test_that("it says which rows were tested, and which modularity", {
  set.seed(1)
  web <- matrix(stats::rbinom(60, 1, 0.5), 6)
  pairs <- function(graph, ...) told(pair_test(graph, nsim = 1, ...))
  expect_match(pairs(web), "each pair of rows")
  expect_match(pairs(web, side = "columns"), "each pair of columns")
  expect_match(pairs(web, "edge"), "each pair of a row and a column")
  expect_match(pairs(karate()), "each pair of vertices")
  expect_match(pairs(igraph::make_ring(5, TRUE), "edge"), "each pair of vert")
  expect_match(pairs(karate(), pairs = 1), "chosen pairs of vertices")
  ranks <- function(...) told(vertex_test(web, "pagerank", 1, ...))
  expect_match(ranks(), "each vertex")
  expect_match(ranks(side = "columns"), "each column")
  expect_match(told(modularity_test(web, 1)), "modularity was Barber's[.]")
  weighted <- null_model(weights = "shuffle")
  expect_match(
    told(modularity_test(weighted_karate(), 1, model = weighted)),
    "Newman's, with weights"
  )
})
