# Viger and Latapy's experiments, at any size. vignette("paper") runs them
# small; in the source repository, `bench/run paper` runs them in full.

random_graph <- function(degrees) {
  degnull::sample_connected(degrees, output = "edgelist")
}

# A tree of degrees 1 to 3 with ten more edges, on about n vertices.
near_tree_degrees <- function(n) {
  quarter <- round(n / 4)
  rep(3:1, c(quarter + 18, 2 * quarter, quarter))
}

# Kept swaps per test, and the success rate, once T is frozen.
frozen_speedup <- function(graph, method, swaps_per_edge) {
  trace <- degnull::shuffle_report(
    degnull::rewire_connected(graph, swaps_per_edge, method, "edgelist")
  )$trace
  tested <- trace[trace$phase == "sampling" & trace$swaps > 0, ]
  c(theta = mean(tested$swaps * tested$kept), success = mean(tested$kept))
}

# Table 1. Each figure is a mean over `runs` chains of about `tests` windows.
speedup_table <- function(n, runs, tests = 2000) {
  paper <- data.frame(
    alpha = rep(c(2.5, 3), each = 4), z = c(2.1, 3, 6, 12),
    paper_gkantsidis = c(0.79, 3, 20.9, 341, 1.03, 5.94, 32.1, 578),
    paper_geometric = c(0.88, 5, 112, 35800, 1.2, 12.3, 216, 89800),
    paper_oracle = c(0.9, 5.19, 117, 37000, 1.26, 12.4, 234, 91000)
  )
  ours <- mapply(paper$alpha, paper$z, FUN = function(alpha, z) {
    graph <- random_graph(degnull::heavy_tailed_degrees(n, alpha, z))
    p <- degnull::disconnection_probability(graph, nsim = 2e6)$estimate
    best <- 1 / (p * exp(1))
    measure <- function(method, theta) {
      effort <- max(2, tests * theta / nrow(graph))
      rowMeans(replicate(runs, frozen_speedup(graph, method, effort)))
    }
    geometric <- measure("geometric", best)
    c(
      gkantsidis = measure("gkantsidis", sqrt(2 / p))[["theta"]],
      geometric = geometric[["theta"]],
      oracle = measure("oracle", best)[["theta"]],
      success = geometric[["success"]], predicted = best
    )
  })
  cbind(paper, t(ours))
}

# The paper's three claims about Table 1, as ratios that should be near 1.
speedup_claims <- function(table) {
  data.frame(
    table[c("alpha", "z")],
    "geometric / oracle" = table$geometric / table$oracle,
    "success rate × e" = table$success * exp(1),
    "Gkantsidis / sqrt(2e oracle)" =
      table$gkantsidis / sqrt(2 * exp(1) * table$oracle),
    "oracle × pe" = table$oracle / table$predicted,
    check.names = FALSE
  )
}

beside_paper <- function(table) {
  methods <- c("gkantsidis", "geometric", "oracle")
  cells <- lapply(stats::setNames(nm = methods), function(method) {
    paste0(
      signif(table[[method]], 3), " (", table[[paste0("paper_", method)]], ")"
    )
  })
  data.frame(table[c("alpha", "z")], cells)
}

# Table 2. A size forecast to take over `limit` seconds is extrapolated.
timing_table <- function(sizes, limit) {
  degrees <- lapply(sizes, function(m) {
    degnull::heavy_tailed_degrees(round(2 * m / 6.7), 2.5, 6.7)
  })
  methods <- c("naive", "gkantsidis", "geometric", "isolation")
  columns <- lapply(stats::setNames(nm = methods), function(method) {
    seconds <- numeric()
    exponent <- 2
    forecast <- function(m) {
      last <- length(seconds)
      seconds[last] * (m / sizes[last])^exponent
    }
    for (i in seq_along(sizes)) {
      if (i > 2 && forecast(sizes[i]) > limit) break
      start <- Sys.time()
      degnull::sample_connected(degrees[[i]], 10, method, "edgelist")
      seconds[i] <- as.numeric(Sys.time() - start, units = "secs")
      if (i > 1) {
        exponent <- stats::coef(stats::lm(log(seconds) ~ log(sizes[1:i])))[[2]]
      }
    }
    show <- function(x) vapply(signif(x, 2), format, "", big.mark = ",")
    beyond <- forecast(sizes[-seq_along(seconds)])
    c(show(seconds), sprintf("(%s)", show(beyond)), sprintf("%.2f", exponent))
  })
  edges <- format(signif(sizes, 2), big.mark = ",", scientific = FALSE)
  data.frame(edges = c(trimws(edges), "exponent"), columns)
}

# p(K) on a random graph with each of the named degree sequences.
plot_disconnection <- function(sequences, widths, nsim) {
  old <- graphics::par(mfrow = c(1, length(sequences)), cex = 0.85)
  on.exit(graphics::par(old))
  for (i in seq_along(sequences)) {
    p <- degnull::disconnection_probability(
      random_graph(sequences[[i]]), 0:widths[i], nsim
    )
    p <- p[p$estimate > 0, ]
    plot(
      p$width, p$estimate,
      log = "y", type = "n", ylim = c(1 / nsim, 1), bty = "l", xlab = "Width K",
      ylab = "p(K)", main = names(sequences)[i], cex.main = 1
    )
    graphics::polygon(
      c(p$width, rev(p$width)), c(p$lower, rev(p$upper)),
      col = "#BFDCEC", border = NA
    )
    graphics::lines(p$width, p$estimate, col = "#0072B2", lwd = 2)
    graphics::abline(h = 2 / sum(sequences[[i]]), lty = 2)
  }
}

# The mean K_G of `runs` graphs, for each size and three kinds of degrees.
width_table <- function(sizes, runs) {
  kinds <- list(
    "α 2.5, z 6.7" = function(n) degnull::heavy_tailed_degrees(n, 2.5, 6.7),
    "α 2.1, z 2.05" = function(n) degnull::heavy_tailed_degrees(n, 2.1, 2.05),
    "near-tree" = near_tree_degrees
  )
  widths <- lapply(kinds, function(kind) {
    vapply(sizes, function(n) {
      mean(
        replicate(runs, degnull::characteristic_width(random_graph(kind(n))))
      )
    }, 0)
  })
  data.frame(n = sizes, widths, check.names = FALSE)
}

plot_widths <- function(table) {
  old <- graphics::par(mfrow = c(1, ncol(table) - 1), cex = 0.85)
  on.exit(graphics::par(old))
  for (kind in names(table)[-1]) {
    plot(
      table$n, table[[kind]],
      log = "x", type = "o", pch = 16, col = "#0072B2", bty = "l",
      ylim = c(0, max(table[[kind]])), xlab = "Vertices n",
      ylab = expression(K[G]), main = kind, cex.main = 1
    )
  }
}

# Vertices visited by isolation tests, per attempt, at K = K_G.
search_table <- function(sizes, alpha, z) {
  do.call(rbind, lapply(sizes, function(n) {
    graph <- random_graph(degnull::heavy_tailed_degrees(n, alpha, z))
    width <- degnull::characteristic_width(graph)
    visits <- function(directed) {
      report <- degnull::shuffle_report(degnull::rewire_connected(
        graph, 1, "isolation", "edgelist",
        control = list(width = width, directed = directed)
      ))
      report$isolation_visits / report$attempts
    }
    data.frame(
      n = n, K = width, plain = visits(FALSE), directed = visits(TRUE),
      "log log n" = log(log(n)), check.names = FALSE
    )
  }))
}

# The bound rho / (2z(z + 1)), with rho from up to 200 sources.
validity_table <- function(sequences) {
  do.call(rbind, lapply(names(sequences), function(name) {
    graph <- degnull::sample_connected(sequences[[name]])
    n <- igraph::vcount(graph)
    distances <- igraph::distances(graph, sample.int(n, min(n, 200)))
    rho <- mean(distances[distances > 0] >= 3)
    z <- mean(sequences[[name]])
    report <- degnull::shuffle_report(
      degnull::rewire_connected(graph, 2, "dynamic")
    )
    data.frame(
      degrees = name, z = z, rho = rho, bound = rho / (2 * z * (z + 1)),
      measured = report$swaps / report$attempts
    )
  }))
}

# The appendix, for one setting. Sequences differ more than their pairings do,
# so each of the `nsim` pairings has its own.
bias_curve <- function(n, alpha, nsim) {
  means <- c(2.1, 3, 4, 6, 9, 12, 16, 20)
  runs <- replicate(nsim, simplify = FALSE, degnull::common_method_bias(
    lapply(means, degnull::heavy_tailed_degrees, n = n, alpha = alpha), 1
  ))
  bias <- runs[[1]]
  bias[2:4] <- Reduce(`+`, lapply(runs, `[`, 2:4)) / nsim
  bias
}
