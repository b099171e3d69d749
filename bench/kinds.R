# One draw of each kind and model: one thread, at the defaults.
source("bench/common.R")

sizes <- if (quick) c(1e4, 1e5) else c(1e4, 1e5, 1e6)
kinds <- c("undirected", "two-mode", "directed")
shapes <- c(
  stats::setNames(lapply(sizes, heavy), paste("α 2.5, z 6.7;", figure(sizes))),
  list("Near-tree; 20,011" = near_tree())
)
set.seed(1)
graphs <- lapply(shapes, function(degrees) {
  sapply(kinds, simplify = FALSE, function(kind) {
    sample_null(degrees_of_kind(degrees, kind))
  })
})
drawing <- function(graph, ...) {
  model <- null_model(...)
  function() sample_null(graph, model)
}

table_head("Free nulls, over igraph's rewire()", "Degrees; edges", kinds)
for (name in names(graphs)[seq_along(sizes)]) {
  table_row(name, times_as(vapply(graphs[[name]], function(graph) {
    attempts <- shuffle_report(drawing(graph, FALSE)())$attempts
    times <- race(
      function() {
        igraph::rewire(graph, igraph::keeping_degseq(niter = attempts))
      },
      drawing(graph, FALSE),
      budget = 5
    )
    times[1] / times[2]
  }, 0)))
}

table_head(
  "Connected nulls: time over an undirected one", "Degrees; edges",
  "undirected (s)", kinds[-1], "4 groups", "`\"shuffle\"`"
)
for (name in names(graphs)) {
  plain <- graphs[[name]]$undirected
  weights <- stats::rexp(igraph::ecount(plain))
  times <- do.call(race, c(lapply(graphs[[name]], drawing), list(
    drawing(plain, groups = sample(4, igraph::vcount(plain), TRUE)),
    drawing(
      igraph::set_edge_attr(plain, "weight", value = weights),
      weights = "shuffle"
    ),
    budget = 5
  )))
  table_row(name, figure(times[1]), times_as(times[-1] / times[1]))
}
