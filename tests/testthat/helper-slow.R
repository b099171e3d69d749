# Networks in which some part moves far less easily than the rest.

# Points on a line, each pair at most 8 apart joined with a chance of a half.
on_a_line <- function(n, kind = "undirected") {
  from <- rep(seq_len(n), each = 8)
  ends <- cbind(from, from + 1:8)[from + 1:8 <= n, ]
  if (kind == "directed") {
    ends <- rbind(ends, ends[, 2:1])
  }
  ends <- ends[stats::runif(nrow(ends)) < 0.5, ]
  graph <- igraph::make_graph(c(t(ends)), n = n, directed = kind == "directed")
  igraph::set_vertex_attr(graph, "x", value = seq_len(n))
}

# Nested, but for noise in a band along the diagonal.
nearly_nested <- function(rows, columns) {
  depth <- outer(seq_len(rows) / rows, seq_len(columns) / columns, "+")
  (depth + stats::rnorm(length(depth), sd = 0.012) < 1) + 0
}

# Vertices 1 to 6 and 7 to 12 are camps, with 17 negative ties between them.
with_camps <- function(n, density) {
  cells <- matrix(stats::rbinom(n * n, 1, density), n) * upper.tri(diag(n))
  cells[1:12, 1:12] <- 0
  cells[1:6, 7:12][sample(36, 17)] <- -1
  cells + t(cells)
}

# Two full modules of 4 by 5 lie in rows 1 to 8 and columns 1 to 10. Only that
# block and one at density 0.3 are `free`, and they may share rows.
with_free_blocks <- function(rows, columns, shared = FALSE) {
  free <- matrix(FALSE, rows + 8, columns + 10)
  free[if (shared) TRUE else -(1:8), -(1:10)] <- TRUE
  cells <- free * stats::rbinom(length(free), 1, 0.3)
  cells[1:4, 1:5] <- cells[5:8, 6:10] <- 1
  free[1:8, 1:10] <- TRUE
  list(cells = cells, free = free)
}

# Pearson's X-squared against the table of these totals that has no loops.
departure <- function(counts) {
  fitted <- 1 - diag(nrow(counts))
  for (i in 1:2000) {
    fitted <- fitted * rowSums(counts) / pmax(rowSums(fitted), 1e-300)
    fitted <- t(t(fitted) * colSums(counts) / pmax(colSums(fitted), 1e-300))
  }
  function(x) sum(((x - fitted)^2 / fitted)[fitted > 0])
}
