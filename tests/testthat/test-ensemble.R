noisy <- function(x) c(t = igraph::transitivity(x), u = stats::rnorm(1))

seeded <- function(...) {
  set.seed(1)
  list(sample_ensemble(...), stats::runif(1), RNGkind())
}

test_that("an ensemble holds distinct valid draws, tuned once", {
  set.seed(1)
  named <- igraph::set_vertex_attr(karate(), "name", value = paste0("v", 1:34))
  for (x in list(named, igraph::degree(named))) {
    graphs <- sample_ensemble(x, 70)
    expect_length(unique(lapply(graphs, edges_of)), 70)
    expect_true(all(vapply(graphs, realizes, NA, karate_degrees())))
    expect_identical(igraph::V(graphs[[70]])$name, paste0("v", 1:34))
    plans <- lapply(graphs, function(graph) {
      shuffle_report(graph)[c("window", "width", "attempts", "pilot_swaps")]
    })
    expect_length(unique(plans), 1)
    expect_equal(plans[[1]]$pilot_swaps, 0)
  }
})

test_that("a statistic sees the same draws, in either form", {
  graphs <- seeded(karate(), 70)[[1]]
  expect_equal(
    seeded(karate(), 70, igraph::transitivity)[[1]],
    matrix(vapply(graphs, igraph::transitivity, 0))
  )
  expect_equal(
    seeded(karate(), 70, c, output = "edgelist")[[1]],
    t(vapply(graphs, function(x) c(edges_of(x)), integer(156)))
  )
})

test_that("graphs are dropped after their statistic", {
  skip_if_quick()
  used <- function(nsim) {
    draw <- 0
    sample_ensemble(rep(4, 2000), nsim, swaps_per_edge = 0.1, function(x) {
      draw <<- draw + 1
      if (draw == nsim - 40) sum(gc()[, 2]) else 0
    })
  }
  # Keeping the extra graphs would take over 40 MB.
  expect_lt(max(used(740)) - max(used(100)), 5)
})

test_that("threads change nothing, and R's stream moves on alike", {
  one <- seeded(karate(), 150, noisy)
  expect_identical(seeded(karate(), 150, noisy, threads = 2), one)
  expect_identical(colnames(one[[1]]), c("t", "u"))
  expect_length(unique(one[[1]][, "u"]), 150)
  expect_identical(one[[3]], c("Mersenne-Twister", "Inversion", "Rejection"))
  expect_identical(seeded(karate(), 20, noisy)[[1]], one[[1]][1:20, ])
})

test_that("threads are safe in a forked child", {
  skip_on_os("windows")
  skip_on_cran()
  expected <- seeded(karate(), 40, noisy, threads = 2)
  jobs <- parallel::mclapply(1:2, mc.cores = 2, function(i) {
    list(is_forked(), seeded(karate(), 40, noisy, threads = 2))
  })
  expect_identical(jobs, rep(list(list(TRUE, expected)), 2))
  expect_false(is_forked())
})

test_that("threads report the first draw that fails, as one thread does", {
  failing <- function(threads) {
    set.seed(1)
    rare <- function(x) if (stats::runif(1) < 0.1) stop("boom") else 1
    expect_refused(
      sample_ensemble(karate(), 200, rare, threads = threads), "statistic"
    )$draw
  }
  expect_equal(replicate(5, failing(2)), rep(failing(1), 5))
  expect_equal(live_blocks(), 0)
})

test_that("a statistic that fails or changes shape names the draw", {
  at_draw_5 <- function(action) {
    draw <- 0
    function(x) if ((draw <<- draw + 1) == 5) action() else c(a = 1)
  }
  cases <- list(
    list(function() stop("boom"), "failed: boom"),
    list(function() 1:2, "changed length, from 1 to 2"),
    list(function() c(b = 1), "changed its names"),
    list(function() "a", "gave \"a\""),
    list(function() NULL, "gave NULL"),
    list(function() diag(2), "matrix")
  )
  for (case in cases) {
    error <- expect_refused(
      sample_ensemble(karate(), 9, at_draw_5(case[[1]])),
      "statistic", paste0("draw 5.*", case[[2]])
    )
    expect_equal(error$draw, 5)
    expect_equal(live_blocks(), 0)
    expect_identical(RNGkind()[1], "Mersenne-Twister")
  }
})
