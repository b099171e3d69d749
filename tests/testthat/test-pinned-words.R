# What users read: each print method, and the main messages with their classes.

show_all <- function(cases) {
  for (name in names(cases)) {
    result <- pinned_result(cases[[name]])
    if (is.object(result)) {
      cat("#", name, "\n")
      print(result)
    }
  }
}

cases <- c(pinned_studies(), pinned_models("directed")[-(1:3)])
cases$strata <- pinned_models("two-mode")$strata
cases[c("tree", "sample_null")] <- NULL
rounded <- names(cases) %in% by_processor

test_that("each result prints as pinned", {
  expect_snapshot_output(show_all(cases[!rounded]))
})

test_that("also where that depends on rounding", {
  skip_unless_pinned_here()
  expect_snapshot_output(show_all(cases[rounded]))
})

test_that("the main messages are as pinned", {
  graph <- pinned_network("undirected")
  arcs <- pinned_network("directed")
  web <- pinned_network("two-mode")
  weighted <- with_pinned_weights(graph)
  signed <- with_pinned_weights(graph, c(1, -1, 2))
  apart <- igraph::make_graph(c(1, 2, 3, 4), directed = FALSE)
  draw <- function(x, ...) sample_null(x, null_model(...))
  calls <- alist(
    null_model(connected = "yes"), null_model(weights = "shufle"),
    null_model(bins = 3), null_model(signs = TRUE, mutual = TRUE),
    null_model(TRUE, weights = "counts", signs = TRUE),
    null_model(degrees = "rows", groups = "degree", weights = "shuffle"),
    null_model(groups = c(1, NA)), null_model(fixed = 1),
    null_model(distance = TRUE), sample_null(graph, "plain"),
    draw(graph, "strong", mutual = TRUE), draw(arcs, degrees = "rows"),
    draw(c(2, 2, 2), groups = 1:3, weights = "shuffle"),
    draw(graph, groups = "grop"), draw(graph, groups = 1:3),
    draw(graph, weights = "shuffle"), draw(signed, weights = "counts"),
    draw(weighted, weights = "counts", groups = "group"),
    draw(graph, distance = "z"), draw(graph, fixed = diag(3) > 0),
    draw(apart, TRUE), draw(weighted), draw(signed),
    draw(graph, groups = 1:40), draw(graph + igraph::edges(1, 1, 1, 2)),
    sample_connected(c(3, 3, 1, 1)), sample_connected(c(1, 1, 1, 1)),
    sample_connected(c(1, 2.5)), rewire_connected(apart),
    rewire_connected(graph, control = list(max_attempts = 5)),
    sample_null(graph, null_model(FALSE), method = "dynamic"),
    sample_null(arcs, null_model(mutual = TRUE), method = "curveball"),
    null_test(graph, "transitivty"), null_test(web, "transitivity"),
    null_test(graph, "weighted_distance"), null_test(graph, "h2"),
    null_test(web, "h2"), null_test(graph, function(x) "a"),
    null_test(graph, function(x) NA, 3), small_world(web),
    small_world(graph, nsims = 9), nestedness_test(graph),
    rich_club(weighted, model = null_model(weights = "counts")),
    motif_test(weighted, model = null_model(weights = "shuffle")),
    pair_test(graph, pairs = "v99"), vertex_test(graph, function(x) 1:2)
  )
  tell <- function(call) {
    said <- withr::with_seed(1, tryCatch(eval(call), condition = identity))
    c(
      paste(">", deparse1(call)),
      toString(grep("^degnull_.*_", class(said), value = TRUE)),
      conditionMessage(said)
    )
  }
  expect_snapshot_output(writeLines(unlist(lapply(calls, tell))))
})

test_that("the methods paragraph of each model and study is as pinned", {
  skip_if_quick()
  cases <- c(
    pinned_models("undirected"),
    directed = pinned_models("directed")[-(1:12)],
    web = pinned_models("two-mode")[c("counts", "strata", "columns")],
    pinned_studies()
  )
  results <- Filter(
    function(x) inherits(x, c("degnull_test", "degnull_tally")),
    lapply(cases, pinned_result)
  )
  sentences <- lapply(results, function(x) {
    # Numbers that follow the draws are checked in test-methods-text.R.
    text <- gsub(
      "(least|correlation of|had|version) [0-9]+([.,][0-9]+)*", "\\1 #",
      methods_text(x, references = FALSE)
    )
    strsplit(text, "(?<=[.]) (?=[A-Z])", perl = TRUE)[[1]]
  })
  # The first is shown whole, and the others by what they add and leave out.
  first <- sentences[[1]]
  changes <- Map(function(name, own) {
    lacking <- toString(which(!first %in% own))
    c(paste("#", name, "lacks:", lacking), setdiff(own, first))
  }, names(sentences)[-1], sentences[-1])
  expect_snapshot_output(writeLines(c(first, unlist(changes))))
})
