# The speed of nulls that keep strengths, and how often their tests cry wolf.
source("bench/common.R")

brain <- read_file("strucMatrix_ctx.csv", weights = TRUE)
if (is.null(brain)) quit()
strength <- null_model(weights = "strength")
set.seed(1)
test <- NULL
seconds <- race(function() {
  test <<- null_test(brain, "weighted_clustering", 199, model = strength)
})
table_head("Strengths", "Network", "A null (ms)", "Correlation")
table_row(
  "strucMatrix_ctx", figure(1000 * seconds / 199),
  sprintf("%.7f", test$strength_correlation)
)

# Each has a uniform graph with the network's degrees, and weights that hold
# nothing beyond what vertices give them.
shuffled <- function() sample_null(brain, null_model(weights = "shuffle"))
truths <- list(
  "A `\"strength\"` null" = function() sample_null(brain, strength),
  "Shuffled" = shuffled,
  "Vertex effects × noise" = function() {
    graph <- shuffled()
    ends <- igraph::as_edgelist(graph, names = FALSE)
    effect <- stats::rlnorm(igraph::vcount(graph), sdlog = 0.5)
    noise <- stats::rlnorm(nrow(ends), sdlog = 0.5)
    weights <- effect[ends[, 1]] * effect[ends[, 2]] * noise
    igraph::set_edge_attr(graph, "weight", value = weights)
  }
)
runs <- if (quick) 50 else 400
table_head(
  paste("False alarms at 0.05, in", runs, "tests of 39 nulls"),
  "Weights of the tested graph", "`weighted_clustering`",
  "`rich_club()`, `p_global`"
)
for (name in names(truths)) {
  alarms <- replicate(runs, {
    graph <- truths[[name]]()
    c(
      null_test(
        graph, "weighted_clustering", 39,
        threads = 2, model = strength
      )$p_value,
      rich_club(graph, 39, threads = 2, model = strength)$p_global
    ) <= 0.05
  })
  table_row(name, sprintf("%.1f%%", 100 * rowMeans(alarms)))
}
