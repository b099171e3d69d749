# read_network() beside fread() with igraph's constructor, on one thread.
source("bench/common.R")
data.table::setDTthreads(1)

edge_file <- function(m) {
  set.seed(1)
  names <- sprintf("Gene%07d", sample(m %/% 4))
  file <- tempfile(fileext = ".csv")
  data.table::fwrite(list(
    from = sample(names, m, TRUE), to = sample(names, m, TRUE),
    weight = round(stats::rexp(m), 4)
  ), file)
  file
}

matrix_file <- function(n, density) {
  set.seed(1)
  cells <- matrix(round(stats::rexp(n^2), 4) * (stats::runif(n^2) < density), n)
  labels <- paste0("r", seq_len(n))
  file <- tempfile(fileext = ".csv")
  table <- data.frame(
    labels, cells * upper.tri(cells) + t(cells * upper.tri(cells))
  )
  data.table::fwrite(stats::setNames(table, c("", labels)), file)
  file
}

ours <- function(file, ...) function() suppressMessages(read_network(file, ...))
row_of <- function(name, times) {
  table_row(name, figure(times), times_as(times[2] / times[1]))
}

table_head("Reading", "File", "degnull (s)", "fread and igraph (s)", "Speed")
file <- edge_file(1e6)
row_of("10^6 named, weighted edges", race(ours(file, TRUE), function() {
  igraph::graph_from_data_frame(data.table::fread(file))
}))
data.table::fwrite(
  cbind(record = seq_len(1e6), data.table::fread(
    file, col.names = c("gene_a", "gene_b", "score")
  )),
  wide <- tempfile(fileext = ".csv")
)
row_of("The same, after a row number", race(ours(wide, TRUE), function() {
  igraph::graph_from_data_frame(data.table::fread(wide)[, c(2:4, 1)])
}))
for (density in c(0.05, 1)) {
  file <- matrix_file(2000, density)
  row_of(paste(
    "2,000 by 2,000, density", density
  ), race(ours(file), function() {
    igraph::graph_from_adjacency_matrix(
      as.matrix(data.table::fread(file), rownames = 1), "undirected",
      weighted = TRUE
    )
  }))
}

table_head("Reading at scale", "Edges", "Time (s)", "Peak of the process (MB)")
for (m in c(1e6, if (!quick) 1e7)) {
  table_row(figure(m), figure(callr::r(function(file) {
    seconds <- system.time(degnull::read_network(file, TRUE))[[3]]
    status <- grep("VmHWM", readLines("/proc/self/status"), value = TRUE)
    c(seconds, as.numeric(gsub("\\D", "", status)) / 1000)
  }, list(edge_file(m)))))
}
