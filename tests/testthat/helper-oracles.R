# An oracle for small degrees, which shares no code with the package, and the
# tests that compare draws with an oracle.

# Every simple graph with these degrees, as sorted edge lists.
enumerate_graphs <- function(degrees, edges = matrix(0L, 0, 2)) {
  open <- which(degrees > 0)
  if (length(open) == 0) {
    return(list(edges))
  }
  v <- open[1]
  others <- open[-1]
  if (degrees[v] > length(others)) {
    return(list())
  }
  choices <- utils::combn(length(others), degrees[v], simplify = FALSE)
  do.call(c, lapply(choices, function(chosen) {
    left <- degrees
    left[others[chosen]] <- left[others[chosen]] - 1
    left[v] <- 0
    enumerate_graphs(left, rbind(edges, matrix(c(
      rep(v, length(chosen)), others[chosen]
    ), ncol = 2)))
  }))
}

is_connected_list <- function(edges, n) {
  reached <- seq_len(n) == 1
  repeat {
    crossing <- reached[edges[, 1]] != reached[edges[, 2]]
    if (!any(crossing)) {
      return(all(reached))
    }
    reached[edges[crossing, ]] <- TRUE
  }
}

enumerate_connected <- local({
  known <- list()
  function(degrees) {
    key <- key_of(degrees)
    known[[key]] <<- known[[key]] %||% Filter(
      function(edges) is_connected_list(edges, length(degrees)),
      enumerate_graphs(degrees)
    )
    known[[key]]
  }
})

# Every falling sequence of n values from `values`.
all_sequences <- function(n, values) {
  picks <- utils::combn(length(values) + n - 1, n, simplify = FALSE)
  lapply(picks, function(pick) rev(values[pick - seq_len(n) + 1]))
}

# Sequences with known numbers of simple and of connected graphs.
known_counts <- list(
  "1221" = c(2, 2), "12333" = c(3, 3), "32223" = c(7, 7), "22211" = c(7, 6),
  "32221" = c(6, 6), "222222" = c(70, 60), "333333" = c(70, 70),
  "332211" = c(17, 16), "3322211" = c(130, 120), "4332211" = c(65, 63),
  "222211" = c(31, 24), "3222221" = c(250, 240), "443322" = c(17, 17),
  "5433221" = c(32, 32), "33322111" = c(570, 468), "73111212" = c(1, 1)
)

digits_of <- function(text) as.integer(strsplit(text, "")[[1]])

# Draws from each sequence, and compares the frequencies with equal ones.
# `sampler` takes degrees and a number of draws, and gives edge lists. The
# p-value is corrected for one test of each sequence and one of them all.
uniformity <- function(sequences, sampler, least = 400) {
  rows <- lapply(sequences, function(degrees) {
    space <- new_space("undirected", length(degrees))
    codes <- codes_of(space, enumerate_connected(degrees))
    draws <- if (length(codes) == 1) 2 else max(least, 25 * length(codes))
    found <- match(codes_of(space, sampler(degrees, draws)), codes)
    fit_counts(found, length(codes))
  })
  summarize_fit(rows)
}

# `found` holds the number of each draw's graph, or NA if it is not among them.
fit_counts <- function(found, graphs, odds = rep(1, graphs)) {
  counts <- tabulate(found, graphs)
  expected <- length(found) * odds / sum(odds)
  c(
    chi = sum((counts - expected)^2 / expected), df = graphs - 1,
    unseen = sum(counts == 0), foreign = sum(is.na(found))
  )
}

summarize_fit <- function(rows) {
  table <- do.call(rbind, rows)
  total <- colSums(table)
  tests <- rbind(table[table[, "df"] > 0, , drop = FALSE], total)
  p <- stats::pchisq(tests[, "chi"], tests[, "df"], lower.tail = FALSE)
  c(as.list(total), p = min(1, min(p) * length(p)))
}

# P-values for equal means and equal spreads, in each row that varies.
same_moments <- function(found, expected) {
  varying <- which(apply(cbind(found, expected), 1, stats::sd) > 0)
  unlist(lapply(varying, function(i) {
    centre <- mean(c(found[i, ], expected[i, ]))
    c(
      stats::t.test(found[i, ], expected[i, ])$p.value,
      stats::t.test(
        abs(found[i, ] - centre), abs(expected[i, ] - centre)
      )$p.value
    )
  }))
}

# sample_connected() many times, each with its own pilot, in one call to C.
# Unless it may be `chainless`, "auto" must swap, from Havel and Hakimi's graph.
one_by_one <- function(swaps_per_edge = 10, method = "auto", control = list(),
                       chainless = FALSE) {
  function(degrees, draws) {
    job <- model_job(degrees, null_model(), swaps_per_edge, method, control)
    job$settings$chainless <- chainless
    lapply(run_chains(job, 0, draws), `[[`, "edges")
  }
}

expect_fit <- function(result) {
  expect_same(result[c("foreign", "unseen")], list(foreign = 0, unseen = 0))
  testthat::expect_gt(result$p, 0.001)
}

expect_uniform <- function(sequences, sampler, least = 400) {
  expect_fit(uniformity(sequences, sampler, least))
}
