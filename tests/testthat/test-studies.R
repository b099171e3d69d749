set.seed(1)
# Feed-forward loops, planted among random arcs.
planted <- igraph::simplify(igraph::add_edges(
  igraph::sample_gnm(90, 60, directed = TRUE),
  c(outer(c(1, 2, 2, 3, 1, 3), 3 * 0:19, "+"))
))
nested <- 1 * (
  outer(1:10, 1:14, "+") + matrix(stats::rnorm(140, 0, 2), 10) < 12
)
studies <- list(
  test = null_test(karate(), "transitivity", 19),
  world = small_world(karate(), 99),
  club = rich_club(planted, 39), motifs = motif_test(planted, nsim = 199),
  four = motif_test(planted, 4, 19), plain = motif_test(karate(), nsim = 19),
  web = motif_test(nested, 4, 19), nested = nestedness_test(nested, 19),
  mixing = mixing_trace(planted, "mean_distance")
)

test_that("motif_test() finds planted motifs, and keeps mutual counts", {
  motifs <- studies$motifs
  expect_equal(unname(motifs$observed), igraph::triad_census(planted)[-(1:3)])
  expect_identical(names(which.max(motifs$z)), "030T")
  expect_equal(motifs$p_adjusted[["030T"]], 0.01)
  expect_equal(sum(motifs$profile^2, na.rm = TRUE), 1)
  expect_equal(
    motifs$model[c("connected", "mutual")],
    list(connected = FALSE, mutual = TRUE)
  )
  expect_named(studies$plain$observed, c("path", "triangle"))
  expect_equal(studies$plain$observed[["triangle"]], 45)
  expect_length(studies$four$z, 199)
  expect_match(printed(studies$four), "profile.*gives all")
})

test_that("each motif is drawn as the class that it counts", {
  for (x in studies[c("motifs", "four", "plain", "web")]) {
    motifs <- thinned(names(x$z), 2, 13)
    shapes <- motif_shapes(x, motifs)
    found <- vapply(split(shapes, shapes$motif), function(shape) {
      ends <- cbind(paste(shape$x0, shape$y0), paste(shape$x1, shape$y1))
      graph <- igraph::graph_from_edgelist(ends, x$kind == "directed")
      names(which(motif_test(graph, x$size, 1, 0)$observed == 1))
    }, "")
    expect_identical(unname(found), motifs)
    expect_equal(
      "C_arrows" %in% names(drawn_by(plot(x))), x$kind == "directed"
    )
  }
})

test_that("nestedness_test() plots the sorted matrix", {
  result <- studies$nested
  expect_equal(
    result$observed, network_statistics(nested, c("nodf", "c_score"))
  )
  expect_equal(tabulate(result$cells$row, 10), sort(rowSums(nested), TRUE))
  expect_equal(tabulate(result$cells$column, 14), sort(colSums(nested), TRUE))
  expect_equal(count_panels(plot(result)), 3)
  expect_length(drawn_by(plot(result, "matrix"))$C_rect[[1]], sum(nested))
})

test_that("sigma's interval comes from the single nulls", {
  world <- studies$world
  each <- (world$observed[1] / world$null[, 1]) / (
    world$observed[2] / world$null[, 2]
  )
  expect_equal(
    c(world$sigma_lower, world$sigma_upper),
    unname(quantile(each, c(0.025, 0.975)))
  )
  expect_match(printed(world), "95% interval")
})

test_that("every study is tidied, glanced at and plotted by ggplot2", {
  skip_if_not_installed("generics")
  skip_if_not_installed("ggplot2")
  withr::local_pdf(NULL)
  for (x in studies[names(studies) != "mixing"]) {
    tidied <- generics::tidy(x)
    expect_gt(length(x$observed), 0)
    expect_length(tidied$term, length(x$observed))
    expect_equal(
      as.list(tidied[c("observed", "null_mean", "z", "p.value")]),
      x[c("observed", "null_mean", "z", "p_value")],
      ignore_attr = TRUE
    )
    expect_equal(
      as.list(generics::glance(x)[c("kind", "edges", "nsim")]),
      x[c("kind", "edges", "nsim")]
    )
  }
  tidied <- generics::tidy(studies$mixing)
  expect_identical(tidied$term, c("mean_distance", "edges_left"))
  expect_equal(tidied[, "rhat"], unname(studies$mixing$rhat))
  expect_identical(generics::glance(studies$mixing)$kind, "directed")
  for (x in thinned(studies, 1, 5)) {
    expect_silent(print(ggplot2::autoplot(x)))
  }
  expect_equal(generics::glance(studies$world)$sigma, studies$world$sigma)
  expect_equal(sum(ggplot2::autoplot(studies$world, "distance")$data$count), 99)
})
