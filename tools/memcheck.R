# Calls each entry point of the core, and leaves it in each way. With "torture",
# R collects garbage at every allocation, and the results must not change.
core <- asNamespace("degnull")
state <- core$the
degrees <- c(4L, 3L, 3L, 2L, 2L, 2L, 1L, 1L, 1L, 1L, 2L, 2L)
edges <- degnull::realize_degrees(degrees, output = "edgelist")

new_job <- function(method, x = degrees, model = degnull::null_model()) {
  set.seed(1)
  fit <- core$as_fit(x, "x", NULL, model, degrees = TRUE)
  chain <- list(swaps_per_edge = 10, method = method, control = list())
  core$new_job(fit, "ensemble", chain = chain)
}
jobs <- lapply(setdiff(core$user_methods, "plain"), new_job)
arcs <- igraph::make_graph(c(t(edges), 2, 1, 3, 1, 13, 14))
arcs <- igraph::set_edge_attr(arcs, "weight", value = seq_len(15))
rich <- new_job("auto", arcs, degnull::null_model(
  "components", rep(1:2, 7),
  mutual = TRUE, weights = "strength"
))
signed <- igraph::set_edge_attr(arcs, "weight", value = c(-5:-1, 1:10))
others <- list(
  new_job("auto", arcs, degnull::null_model(weights = "counts")),
  new_job("auto", signed, degnull::null_model(
    signs = TRUE, distance = cbind(1:14, 0), bins = 2, fixed = cbind(1, 2)
  ))
)
tally <- list(
  observed = numeric(14), tolerance = numeric(14), whole = FALSE, unit = 1,
  nsim = 2, watched = c(0L, 13L)
)
ranking <- match("pagerank", core$built_ins()$name) - 1L
grid <- core$survey(charToRaw("a,b\n\"c\",d\n"), ",")
frame <- list(empty = matrix(0, 12, 12), row = 1:12, column = 1:12)
unweighted <- rich[c("kind", "n", "edges", "rows")]
pilot <- rich
pilot$settings$pilot_only <- TRUE
fitting <- which(core$built_ins()$name %in% c("triads", "motifs4")) - 1L
long <- jobs[[1]]
long$settings$swaps_per_edge <- 1e6
walking <- core$tune(rich)
walking[c("root", "legs")] <- list(
  walking, list(from = c("root", "last", "start"), share = c(1, 0.2, 0.2))
)

measured <- function(fields, ...) {
  core$run_batch(replace(rich, names(fields), fields), 1:2, measure = TRUE, ...)
}

fails <- function(code) tryCatch(is.null(code), error = function(e) TRUE)

exercise <- function() {
  refuse <- function(...) stop("no")
  state$failing_request <- 3
  starved <- fails(core$run_batch(jobs[[1]]))
  state$failing_request <- 0
  stopifnot(
    starved,
    fails(core$run_batch(long, progress = refuse)),
    fails(core$run_batch(jobs[[1]], 1:3, 2, receive = refuse)),
    fails(core$call_core("census", edges = edges, n = 3))
  )
  list(
    lapply(jobs, core$run_batch, numbers = 1:2, threads = 2),
    core$run_batch(jobs[[1]], output = "igraph"),
    core$call_core("analyse", degrees = degrees),
    core$call_core("realize", degrees = degrees, cohesion = "TRUE"),
    core$run_batch(pilot),
    measured(list(statistics = fitting)),
    core$call_core("measure", statistics = fitting, .more = unweighted),
    core$call_core("census", edges = edges, n = 12),
    core$call_core("connect", edges = edges, n = 12),
    core$call_core(
      "cuts", edges = edges, n = 12, proposals = 1e5, progress = c
    ),
    lapply(others, core$run_batch),
    measured(list(
      statistics = ranking, question = list(count = 14, first = 0:13),
      tally = tally
    )),
    measured(list(tally = tally), receive = function(...) 1:14 + 0),
    core$call_core("fill", edges = edges, n = 12, .more = frame),
    core$call_core("survey", .more = grid$request),
    core$call_core("write_rows", rows = 1:2, width = 2, .more = grid$request),
    core$call_core("inspect", bytes = grid$request$bytes),
    core$run_batch(walking, 1:3, 2),
    core$call_core("describe")
  )
}

expected <- exercise()
if ("torture" %in% commandArgs(trailingOnly = TRUE)) {
  invisible(compiler::enableJIT(0))
  gctorture(TRUE)
  tortured <- exercise()
  gctorture(FALSE)
  stopifnot(identical(tortured, expected))
}
stopifnot(core$call_core("describe")$live_blocks == 0)
cat("Clean\n")
