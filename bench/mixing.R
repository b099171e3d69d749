# Are 10 swaps an edge enough from the very unrandom graph of realize_degrees(),
# and 5 from a built start? Independent draws, against chains of 100.
source("bench/common.R")

draws <- if (quick) 50 else 200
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

set.seed(1)
kinds <- function(degrees, kind, connected) {
  list(degrees = degrees_of_kind(degrees, kind), connected = connected)
}
senders <- heavy(1500)
regimes <- c(lapply(regimes, function(x) list(degrees = x)), list(
  "Free" = list(degrees = heavy(3000), connected = FALSE),
  "Two-mode, free" = kinds(heavy(3000), "two-mode", FALSE),
  "Two-mode, connected" = kinds(heavy(2000, z = 3), "two-mode", TRUE),
  "Directed, free" = kinds(heavy(3000), "directed", FALSE),
  "Directed, weak" = kinds(heavy(2000, z = 3), "directed", TRUE),
  "Directed, strong" = list(
    degrees = directed_degrees(senders, sample(senders)), connected = "strong"
  ),
  "Directed, mutual" = c(kinds(heavy(3000), "directed", FALSE), mutual = TRUE),
  "4 groups" = list(degrees = heavy(3000), groups = 4),
  "Joint degrees" = list(degrees = heavy(3000), groups = "degree")
))

describe <- function(g) {
  # A fixed sample of sources keeps distances affordable.
  sources <- round(seq(1, igraph::vcount(g), length.out = 100))
  distances <- igraph::distances(g, sources, mode = "out")
  c(
    igraph::assortativity_degree(g), igraph::transitivity(g),
    mean(distances[is.finite(distances)])
  )
}

table_head(
  "Mixing", "Regime", "Edges", "Assortativity", "Transitivity", "Mean distance"
)
run_regime <- function(name) {
  p_values <- numeric()
  regime <- regimes[[name]]
  connected <- if (is.null(regime$connected)) TRUE else regime$connected
  start <- realize_degrees(regime$degrees, connected = connected)
  groups <- regime$groups
  if (is.numeric(groups)) groups <- seq_len(igraph::vcount(start)) %% groups
  model <- null_model(connected, groups, isTRUE(regime$mutual))
  draw <- function(swaps) {
    t(sample_ensemble(start, draws, describe, swaps, model = model))
  }
  set.seed(1)
  short <- draw(10)
  long <- draw(100)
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
  list(row = c(name, figure(igraph::ecount(start), 6), cells), p = p_values)
}

results <- parallel::mclapply(
  rev(names(regimes)), run_regime,
  mc.cores = 2, mc.preschedule = FALSE
)
for (result in rev(results)) table_row(result$row)
p_values <- unlist(lapply(results, `[[`, "p"))
cat(sprintf(
  paste(
    "\nEach cell is the start, then the mean of %d default draws, in standard",
    "deviations from the mean of %d long chains; its standard error is %.2f.",
    "Of %d Welch tests, the least p-value after Holm's correction is %.2f.\n"
  ),
  draws, draws, sqrt(2 / draws), length(p_values),
  min(stats::p.adjust(p_values))
))

# The built start. Each draw builds its own.
laws <- expand.grid(z = c(2.05, 3, 6, 12), alpha = c(2.1, 2.5, 3))
sequences <- c(
  stats::setNames(
    Map(heavy, ifelse(laws$z < 3, 2000, 5000), laws$alpha, laws$z),
    paste0("α ", laws$alpha, ", z ", laws$z)
  ),
  Filter(function(degrees) !quick || sum(degrees) < 40000, network_degrees())
)
statistics <- c("assortativity", "transitivity", "mean_distance")

compare_starts <- function(name) {
  degrees <- sequences[[name]]
  m <- sum(degrees) / 2
  set.seed(1)
  report <- shuffle_report(sample_connected(degrees))
  row <- c(name, figure(m, 6))
  if (!report$built_start) {
    way <- if (report$attempts == 0) "exact" else "Havel–Hakimi, 10"
    return(list(row = c(row, way, rep("", 5))))
  }
  count <- max(30, min(draws, round(draws * 3000 / m)))
  measured <- statistics[c(TRUE, TRUE, m < 20000)]
  built <- function(swaps) {
    t(replicate(count, network_statistics(
      sample_connected(degrees, swaps, output = "edgelist"), measured
    )))
  }
  start <- realize_degrees(degrees)
  plain <- function(swaps) sample_ensemble(start, count, measured, swaps)
  long <- plain(100)
  shifts <- lapply(list(built(0.01), built(2), built(NULL), plain(10)), \(x) {
    (colMeans(x) - colMeans(long)) / apply(long, 2, stats::sd)
  })
  worst <- vapply(shifts, function(x) x[which.max(abs(x))], 0)
  error <- sqrt(2 / count)
  list(
    row = c(row, "built, 5", sprintf("%+.2f", worst), sprintf("%.2f", error)),
    scores = cbind(shifts[[3]], shifts[[4]]) / error
  )
}

table_head(
  "The built start", "Degrees", "Edges", "Default", "Built, 0.01", "Built, 2",
  "Built, 5", "Havel–Hakimi, 10", "Standard error"
)
results <- parallel::mclapply(
  names(sequences), compare_starts,
  mc.cores = 2, mc.preschedule = FALSE
)
for (result in results) table_row(result$row)
scores <- do.call(rbind, lapply(results, `[[`, "scores"))
cat(sprintf(
  paste(
    "\nEach cell is the largest shift of assortativity, transitivity and",
    "(below 20,000 edges) mean distance from chains of 100 swaps an edge, in",
    "standard deviations. Over all %d, the root mean square in standard errors",
    "is %.2f for the default and %.2f for Havel–Hakimi's start; chance gives",
    "1.\n"
  ),
  nrow(scores), sqrt(mean(scores[, 1]^2)), sqrt(mean(scores[, 2]^2))
))
