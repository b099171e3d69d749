# The census of undirected motifs of 4 vertices, beside that of triangles.
source("bench/common.R")

table_head(
  "`motifs4`", "α 2.5, z 6.7; edges", "`transitivity` (ms)", "`motifs4` (ms)",
  "Cost"
)
for (m in c(1e5, if (!quick) 1e6)) {
  fit <- degnull:::as_fit(sample_connected(heavy(m)), "x", NULL, null_model())
  # Without the conversion of the graph, which a study makes only once.
  measure <- function(name) {
    statistics <- degnull:::as_statistics(name, fit)
    job <- degnull:::new_job(fit, "measure", statistics)
    function() degnull:::call_core("measure", .more = job)
  }
  times <- race(measure("transitivity"), measure("motifs4"))
  table_row(figure(m), figure(1000 * times), times_as(times[2] / times[1]))
}
