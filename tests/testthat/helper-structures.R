# Networks of a few thousand edges with the structure of real ones. Each is
# connected, and has the vertex attributes x, y and a group that follows it.

largest_part <- function(graph) {
  parts <- igraph::components(graph)
  igraph::induced_subgraph(graph, parts$membership == which.max(parts$csize))
}

placed <- function(graph, group = NULL, xy = NULL) {
  n <- igraph::vcount(graph)
  xy <- xy %||% (cbind(group %% 4, group %/% 4) + stats::runif(2 * n)) / 4
  igraph::vertex_attr(graph) <- list(
    x = xy[, 1], y = xy[, 2],
    group = group %||% (floor(5 * xy[, 1]) + 5 * floor(5 * xy[, 2]))
  )
  igraph::graph_attr(graph) <- stats::setNames(list(), character())
  largest_part(igraph::simplify(graph))
}

structures <- list(
  `grid with holes` = function() {
    grid <- igraph::make_lattice(c(42, 42))
    holes <- which(stats::runif(igraph::ecount(grid)) < 0.33)
    xy <- as.matrix(expand.grid(0:41, 0:41)) / 42
    placed(igraph::delete_edges(grid, holes), xy = xy)
  },
  geometric = function() {
    graph <- igraph::sample_grg(800, 0.052, coords = TRUE)
    placed(graph, xy = cbind(igraph::V(graph)$x, igraph::V(graph)$y))
  },
  # Each fringe is a group, and a tree but for a few edges.
  fringes = function() {
    core <- igraph::as_edgelist(igraph::sample_gnm(150, 600))
    fringes <- lapply(1:15, function(i) {
      parent <- c(vapply(1:99, sample.int, 0L, size = 1), sample(100, 3))
      before <- 50 + 100 * i
      rbind(cbind(parent, c(2:100, sample(100, 3))) + before, c(i, before + 1))
    })
    placed(
      as_graph(do.call(rbind, c(list(core), fringes))),
      c(rep(0, 150), rep(1:15, each = 100))
    )
  },
  # Each vertex is in the group of its nearest hub.
  hubs = function() {
    graph <- igraph::sample_pa(
      1200, 1.1, out.dist = c(0, 5, 3, 2), directed = FALSE
    )
    placed(graph, max.col(-t(igraph::distances(graph, 1:8)), "first"))
  },
  `dense blocks` = function() {
    blocks <- igraph::sample_sbm(240, 0.006 + 0.55 * diag(8), rep(30, 8))
    placed(blocks, rep(1:8, each = 30))
  },
  # A small, dense group beside a large one.
  `rare class` = function() {
    chances <- matrix(c(0.6, 0.002, 0.002, 0.012), 2)
    placed(igraph::sample_sbm(620, chances, c(20, 600)), rep(1:2, c(20, 600)))
  },
  # Vertices are joined if their ranks are low enough, but for some noise.
  nested = function() {
    depth <- outer(1:150, 1:150, "+") + stats::rnorm(150^2, sd = 15)
    ends <- which(depth < 120 & upper.tri(depth), arr.ind = TRUE)
    # Vertex 1 hangs from the middle, so that two modes are of a size.
    ends <- rbind(ends + 1, c(1, 60))
    placed(as_graph(ends), seq_len(max(ends)) %% 3)
  },
  # The vertices are numbered along a line.
  line = function() {
    along <- 1:700 / 700
    placed(on_a_line(700), xy = cbind(along, 0.5))
  }
)

# Two modes keep the edges between odd and even distances from vertex 1. Arcs
# get a random direction or both, and with `strong` both wherever needed.
of_kind <- function(graph, kind, strong = FALSE) {
  ends <- igraph::as_edgelist(graph)
  attributes <- igraph::vertex_attr(graph)
  build <- function() {
    igraph::make_graph(
      c(t(ends)), n = igraph::vcount(graph), directed = kind == "directed"
    )
  }
  if (kind == "two-mode") {
    type <- attributes$type <- c(igraph::distances(graph, 1)) %% 2 == 1
    ends <- ends[type[ends[, 1]] != type[ends[, 2]], ]
  } else if (kind == "directed") {
    way <- sample(3, nrow(ends), TRUE, c(3, 3, 2))
    ends <- rbind(ends[way != 1, ], ends[way != 2, 2:1])
    part <- igraph::components(build(), "strong")$membership
    ends <- rbind(ends, ends[strong & part[ends[, 1]] != part[ends[, 2]], 2:1])
  }
  result <- build()
  igraph::vertex_attr(result) <- attributes
  result
}

# The graph with a copy of a tenth of it alongside.
with_island <- function(graph) {
  near <- order(c(igraph::distances(graph, 1)))
  igraph::disjoint_union(graph, igraph::induced_subgraph(
    graph, near[seq_len(length(near) %/% 10)]
  ))
}
