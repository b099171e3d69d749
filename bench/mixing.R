# Are 10 swaps an edge enough? Independent default draws, each from Havel and
# Hakimi's graph, against chains ten times as long.
source("bench/common.R")

draws <- if (quick) 50 else 400
regimes <- c(
  list(
    "α 2.5, z 6.7" = heavy(3000),
    "α 2.5, z 3" = heavy(2000, z = 3),
    "α 2.1, z 2.05" = heavy(2000, 2.1, 2.05),
    "3-regular" = rep(3, 1000),
    "Near-tree" = rep(3:1, c(510, 1000, 492)),
    "Tree, by swaps" = rep(3:1, c(499, 1000, 501)),
    "Near-cycle" = rep(3:2, c(20, 980)),
    "Dense" = rep(c(160, 140), 100)
  ),
  Filter(function(degrees) sum(degrees) %in% 2001:40000, network_degrees())
)

describe <- function(g) {
  # A fixed sample of sources keeps distances affordable.
  sources <- round(seq(1, igraph::vcount(g), length.out = 100))
  c(
    igraph::assortativity_degree(g), igraph::transitivity(g),
    mean(igraph::distances(g, sources))
  )
}

table_head(
  "Mixing", "Regime", "Edges", "Assortativity", "Transitivity", "Mean distance"
)
p_values <- numeric()
for (name in names(regimes)) {
  degrees <- regimes[[name]]
  start <- realize_degrees(degrees)
  draw <- function(swaps) {
    if (startsWith(name, "Tree")) {
      rewire_connected(start, swaps)
    } else {
      sample_connected(degrees, swaps)
    }
  }
  set.seed(1)
  short <- replicate(draws, describe(draw(10)))
  long <- replicate(draws, describe(draw(100)))
  cells <- vapply(1:3, function(i) {
    spread <- stats::sd(long[i, ])
    if (!isTRUE(spread > 1e-12)) {
      return("fixed")
    }
    p <- stats::t.test(short[i, ], long[i, ])$p.value
    p_values <<- c(p_values, p)
    values <- c(describe(start)[i], mean(short[i, ]))
    shifts <- (values - mean(long[i, ])) / spread
    sprintf("%+.0f → %+.2f", shifts[1], shifts[2])
  }, "")
  table_row(name, figure(sum(degrees) / 2, 6), cells)
}
cat(sprintf(
  paste(
    "\nEach cell is the start, then the mean of %d default draws, in standard",
    "deviations from the mean of %d long chains; its standard error is %.2f.",
    "Of %d Welch tests, the least p-value after Holm's correction is %.2f.\n"
  ),
  draws, draws, sqrt(2 / draws), length(p_values),
  min(stats::p.adjust(p_values))
))
