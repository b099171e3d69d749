# Calls each entry point of the core, and leaves it in each way. With "torture",
# R collects garbage at every allocation, and the results must not change.
core <- asNamespace("degnull")
state <- core$the
degrees <- c(4L, 3L, 3L, 2L, 2L, 2L, 1L, 1L, 1L, 1L, 2L, 2L)
edges <- degnull::realize_degrees(degrees, output = "edgelist")

new_job <- function(method, x = degrees, model = degnull::null_model()) {
  set.seed(1)
  network <- core$as_modelled(x, "x", NULL, model, degrees = TRUE)
  core$new_job(network, 10, method, list())
}
jobs <- lapply(core$user_methods, new_job)
arcs <- igraph::make_graph(c(t(edges), 2, 1, 3, 1, 13, 14))
arcs <- igraph::set_edge_attr(arcs, "weight", value = seq_len(15))
rich <- new_job("auto", arcs, degnull::null_model(
  "components", rep(1:2, 7),
  mutual = TRUE, weights = "strength"
))
unweighted <- rich[c("kind", "n", "edges", "rows")]
pilot <- rich
pilot$settings$pilot_only <- TRUE
fitting <- which(core$built_ins()$name %in% c("triads", "motifs4")) - 1L
long <- jobs[[1]]
long$settings$swaps_per_edge <- 1e6

fails <- function(code) tryCatch(is.null(code), error = function(e) TRUE)

exercise <- function() {
  refuse <- function(...) stop("no")
  state$failing_request <- 3
  starved <- fails(core$run_chains(jobs[[1]]))
  state$failing_request <- 0
  stopifnot(
    starved,
    fails(core$run_chains(long, progress = refuse)),
    fails(core$run_chains(long, meanwhile = refuse)),
    fails(core$call_core("census", edges = edges, n = 3))
  )
  list(
    lapply(jobs, core$run_chains, count = 2, meanwhile = gc),
    core$run_chains(jobs[[1]], output = "igraph"),
    core$call_core("analyse", degrees = degrees),
    core$call_core("realize", degrees = degrees, cohesion = 1),
    core$run_chains(pilot),
    core$run_batch(rich, count = 2, entries = fitting),
    core$call_core("measure", statistics = fitting, .more = unweighted),
    core$call_core("census", edges = edges, n = 12),
    core$call_core("connect", edges = edges, n = 12),
    core$call_core(
      "cuts", edges = edges, n = 12, proposals = 1e5, progress = c
    ),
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
