edges <- edges_of(karate())
set.seed(1)
job <- tune(model_job(edges, null_model(), 1, "dynamic"))
draw <- list(
  settings = job$settings, plans = job$plans, seed = job$seed, numbers = 0,
  threads = 1, stack = 0, flat = FALSE, edges = edges, n = 34, graphs = TRUE,
  model = job$model, kind = "undirected", statistics = 0L, rows = 0,
  tally = list(observed = 1, whole = TRUE, unit = 1, nsim = 2)
)
requests <- list(
  analyse = list(degrees = c(1L, 1L)),
  realize = list(degrees = c(1L, 1L), cohesion = "TRUE"),
  measure = list(edges = edges, n = 34, statistics = 0L, rows = 0),
  census = list(edges = edges, n = 34),
  connect = list(edges = edges, n = 34),
  cuts = list(edges = edges, n = 34, proposals = 10),
  fill = list(
    edges = edges, n = 34, empty = matrix(0, 34, 34), row = 1:34, column = 1:34
  ),
  draw = draw
)
refuses <- function(entry, request) {
  expect_refused(do.call(call_core, c(list(entry), request)), "internal")
}

test_that("the entry points check their own arguments", {
  junk <- list("a", -1L, NA, NA_integer_, list(), integer(), globalenv())
  for (entry in names(requests)) {
    request <- requests[[entry]]
    expect_gt(length(do.call(call_core, c(list(entry), request))), 0)
    for (field in names(request)) {
      # An empty list is the model that keeps only the degrees.
      for (value in setdiff(junk, if (field == "model") list(list()))) {
        refuses(entry, replace(request, field, list(value)))
      }
    }
  }
})

test_that("they refuse bad settings, graphs and degrees", {
  expect_gt(length(job$settings), 0)
  for (field in names(job$settings)) {
    refuses("draw", utils::modifyList(
      draw, list(settings = stats::setNames(list(-1), field))
    ))
  }
  for (change in list(
    list(mutual = TRUE), list(cohesion = "strong"),
    list(weighting = "shuffle"),
    list(group = 1:34, groups = 3), list(group = 0L),
    list(signs = TRUE), list(side = "out"), list(weighting = "counts"),
    list(bins = 2, points = 1, dimensions = 1, limits = 1),
    list(bins = 2, table = raw(9), as_tail = 0:33, as_head = 0:33),
    list(fixed = list(first = 0:34, to = 1:34))
  )) {
    refuses("draw", utils::modifyList(draw, list(model = change)))
  }
  for (bad in list(
    edges - 1L, edges + 1L, rbind(edges, 1L), rbind(edges, edges), edges[1:9, ],
    edges + 0, cbind(edges, 1L)
  )) {
    for (entry in c("draw", "cuts", "connect")) {
      refuses(entry, replace(requests[[entry]], "edges", list(bad)))
    }
  }
  refuses("realize", list(degrees = c(3L, 3L, 1L, 1L), cohesion = "FALSE"))
  refuses("realize", list(degrees = rep(99998L, 1e5), cohesion = "TRUE"))
  refuses("unknown", list())
  expect_error(.Call(ffi_call, NULL, NULL), class = "degnull_error_internal")
  expect_error(.Call(ffi_call, "draw", 1), class = "degnull_error_internal")
  expect_equal(live_blocks(), 0)
})
