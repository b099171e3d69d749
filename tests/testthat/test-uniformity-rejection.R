# From 30 to 200 vertices, against pairings redrawn until they are graphs.
draws <- by_size(150, 200, 800)
arcs <- function(sent, received, ...) {
  realize_degrees(directed_degrees(sent, received), ...)
}
web <- function(rows, columns) realize_degrees(two_mode_degrees(rows, columns))
sparse <- realize_degrees(rep(c(4, 3, 2, 1), c(6, 14, 20, 20)))
oriented <- igraph::make_graph(c(rbind(c(1:40, 1:20), c(2:40, 1, 3:22))))

cases <- list(
  list(arcs(rep(3:0, 10), rep(0:3, 10)), null_model(FALSE)),
  list(web(rep(3:2, c(9, 6)), rep(3:1, c(4, 10, 7))), null_model(TRUE)),
  list(
    arcs(rep(c(2, 1, 1, 2), 8), rep(c(1, 1, 2, 2), 8), "strong"),
    null_model("strong")
  ),
  list(arcs(rep(c(3, 1, 1, 0), 15), rep(c(1, 1, 2, 1), 15)), null_model(TRUE)),
  list(arcs(rep(2:1, c(4, 46)), rep(1:2, c(46, 4))), null_model(TRUE)),
  list(arcs(rep(2:1, 100), rep(1:2, 100)), null_model(TRUE)),
  list(web(rep(3:1, 30), rep(2, 90)), null_model(FALSE)),
  list(sparse, null_model(FALSE)),
  list(sparse, null_model(TRUE, rep(1:3, 20))),
  list(oriented, null_model(TRUE, mutual = TRUE)),
  list(oriented, null_model(FALSE, rep(1:2, each = 20)))
)
cases <- cases[by_size(1:2, c(1:4, 9:11), seq_along(cases))]

for (i in seq_along(cases)) {
  test_that(paste("model", i, "agrees with rejection sampling"), {
    set.seed(1)
    graph <- cases[[i]][[1]]
    model <- cases[[i]][[2]]
    expected <- summaries_of(rejection_draws(graph, model, draws), graph)
    p <- function(edges) same_moments(summaries_of(edges, graph), expected)
    corrected <- function(p) min(p, na.rm = TRUE) * length(p) * length(cases)
    expect_gt(corrected(p(by_plan(graph, model, draws))), 0.001)
    expect_gt(
      corrected(p(by_pilots(swaps_only = TRUE)(graph, model, draws))), 0.001
    )
    unmixed <- by_brief_chains(0.1)(graph, model, draws)
    expect_lt(corrected(p(unmixed)), 0.001)
  })
}
