karate <- function() igraph::make_graph("Zachary")

weighted_karate <- function() {
  igraph::set_edge_attr(karate(), "weight", value = 1:78)
}

karate_degrees <- function() as.integer(igraph::degree(karate()))

as_graph <- function(edges, n = max(edges)) {
  igraph::make_graph(c(t(edges)), n = n, directed = FALSE)
}

# The edges alone, sorted, from a graph or an edge list.
edges_of <- function(x) {
  if (igraph::is_igraph(x)) {
    x <- igraph::as_edgelist(x, names = FALSE)
  }
  low <- as.integer(pmin(x[, 1], x[, 2]))
  high <- as.integer(pmax(x[, 1], x[, 2]))
  unname(cbind(low, high)[order(low, high), , drop = FALSE])
}

# One string for each distinct sorted edge list.
key_of <- function(edges) paste(edges, collapse = " ")

realizes <- function(graph, degrees, connected = TRUE) {
  igraph::vcount(graph) == length(degrees) &&
    all(igraph::degree(graph) == degrees) && igraph::is_simple(graph) &&
    (!connected || igraph::is_connected(graph))
}

# The degrees, in random order, of a random connected graph of any density.
random_degrees <- function(n = sample(2:40, 1)) {
  parents <- vapply(seq_len(n - 1), sample.int, 0L, size = 1)
  extra <- sample.int(n, 2 * floor(n^stats::runif(1, -0.5, 2.2)), TRUE)
  graph <- as_graph(rbind(cbind(parents, 2:n), matrix(extra, ncol = 2)), n)
  igraph::degree(igraph::simplify(graph))[sample.int(n)]
}

count_warnings <- function(code) {
  count <- 0
  withCallingHandlers(code, warning = function(w) {
    count <<- count + 1
    invokeRestart("muffleWarning")
  })
  count
}

# The low-level graphics calls that `code` makes, with their arguments.
drawn_by <- function(code) {
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  grDevices::dev.control("enable")
  before <- graphics::par("mfrow", "mar", "cex")
  force(code)
  testthat::expect_equal(graphics::par("mfrow", "mar", "cex"), before)
  calls <- lapply(grDevices::recordPlot()[[1]], function(x) as.list(x[[2]]))
  names(calls) <- vapply(calls, function(x) {
    if (is.list(x[[1]])) x[[1]]$name else "other"
  }, "")
  lapply(calls, `[`, -1)
}

count_panels <- function(code) sum(names(drawn_by(code)) == "C_plot_new")

live_blocks <- function() call_core("describe")$live_blocks

connected_methods <- setdiff(chain_methods, "plain")
