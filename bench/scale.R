# Time and peak memory as graphs grow, with output = "edgelist". Linux only.
source("bench/common.R")

# In a fresh process, so that no freed memory is there to be used again.
measure <- function(file) {
  status <- function(field) {
    line <- grep(field, readLines("/proc/self/status"), value = TRUE)
    1024 * as.numeric(gsub("[^0-9]", "", line))
  }
  degnull::sample_connected(c(2, 2, 2, 1, 1), output = "edgelist")
  # These load on first use, whatever the size of the graph.
  ps::ps_system_memory()
  degrees <- readRDS(file)
  gc()
  before <- status("VmRSS")
  set.seed(1)
  time <- system.time(degnull::sample_null(degrees, output = "edgelist"))
  c(seconds = time[["elapsed"]], bytes = status("VmHWM") - before)
}

run_case <- function(name, degrees, runs = 3, smaller = NULL) {
  file <- tempfile()
  on.exit(unlink(file))
  saveRDS(degrees, file, compress = FALSE)
  results <- replicate(runs, callr::r(measure, list(file)))
  seconds <- stats::median(results["seconds", ])
  bytes <- max(results["bytes", ])
  m <- sum(if (is.list(degrees)) degrees$degrees else degrees) / 2
  table_row(
    name, figure(c(m, seconds)),
    if (is.null(smaller)) "" else paste0(figure(seconds / smaller), "×"),
    figure(c(bytes / 1e6, bytes / m))
  )
  seconds
}

table_head(
  "Scale", "Case", "Edges", "Time (s)", "Over a tenth the size", "Peak (MB)",
  "Bytes per edge"
)
seconds <- NULL
for (m in if (quick) 1e6 else c(1e6, 1e7)) {
  seconds <- run_case("α 2.5, z 6.7", heavy(m), 3, seconds)
}
seconds <- NULL
for (scale in c(1, 10, 100)) {
  runs <- if (scale < 100) 5 else 1
  seconds <- run_case("Near-tree", near_tree(scale), runs, seconds)
}
seconds <- NULL
for (m in if (quick) 1e6 else c(1e6, 1e7)) {
  degrees <- rep(4:1, m / 20 * c(2, 5, 7, 3))
  seconds <- run_case("Degrees 1 to 4, exact", degrees, 3, seconds)
}
invisible(run_case("α 2.1, z 2.05", heavy(1e6, 2.1, 2.05)))
invisible(run_case("Tree", rep(3:1, c(499999, 1e6, 500001))))
invisible(run_case("Dense", rep(1100, 2000)))
for (kind in c("two-mode", "directed")) {
  invisible(run_case(
    paste("α 2.5, z 6.7,", kind), degrees_of_kind(heavy(1e6), kind)
  ))
}
