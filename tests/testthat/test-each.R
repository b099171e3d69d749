set.seed(1)
brains <- replicate(3, {
  noise <- matrix(stats::rnorm(40 * 20), 40)
  stats::cor(noise + noise[, c(2:20, 1)] + noise[, c(3:20, 1:2)])
})
dimnames(brains) <- list(NULL, NULL, c("ann", "bo", "cy"))
study <- test_each(brains, small_world, nsim = 39, density = c(0.2, 0.3))

observed_in <- function(networks, ...) {
  result <- quietly(test_each(
    networks, null_test, "transitivity", nsim = 1, density = 0.2, ...
  ))
  as.data.frame(result)[c("network", "observed")]
}

said_by <- function(code) {
  said <- attempt(code)$said
  stats::setNames(said, vapply(said, function(x) class(x)[1], ""))
}

test_that("each network is tested at each density, in one table", {
  table <- as.data.frame(study)
  expect_identical(names(table)[1:3], c("network", "density", "statistic"))
  expect_equal(table$network, rep(c("ann", "bo", "cy"), each = 4))
  graph <- threshold_network(brains[, , "bo"], 0.3)
  own <- table[table$network == "bo" & table$density == 0.3, ]
  expect_equal(own$observed, c(
    igraph::transitivity(graph), igraph::mean_distance(graph, weights = NA)
  ))
  expect_equal(own$sigma, rep(study$tests[["bo at 0.3"]]$sigma, 2))
  for (rows in split(table, table$statistic)) {
    expect_equal(rows$p_across, stats::p.adjust(rows$p_value, "BH"))
  }
  expect_equal(nrow(study$conditions), 0)
  expect_match(printed(study), "3 networks at 2 densities.*global transitivity")
  tidied <- tidy.degnull_each(study)
  expect_equal(tidied$term, table$statistic)
  expect_equal(tidied$p.value, table$p_value)
  expect_equal(glance.degnull_each(study)$median_sigma, median(table$sigma))
  expect_same(summary(study)$table, table)
})

test_that("arrays, lists, folders and stacks in files give the same", {
  expected <- observed_in(brains)
  expect_same(observed_in(aperm(brains, c(3, 1, 2))), expected)
  expect_same(observed_in(asplit(brains, 3)), expected)
  skip_if_quick()
  folder <- withr::local_tempdir()
  writeLines("About these files", file.path(folder, "README.txt"))
  for (name in expected$network) {
    file <- file.path(folder, paste0(name, ".csv"))
    data.table::fwrite(data.frame(brains[, , name]), file, col.names = FALSE)
  }
  expect_equal(observed_in(folder), expected)
  saved <- withr::local_tempfile(fileext = ".rda")
  ages <- 1:3
  save(ages, brains, file = saved)
  expect_same(observed_in(saved), expected)
  halves <- brains[1:10, 1:10, ]
  save(halves, brains, file = saved)
  expect_refused(observed_in(saved), "ambiguous", "layer = \"halves\"")
  expect_same(observed_in(saved, layer = "brains"), expected)
  expect_same(observed_in(saved, read = list(layer = "brains")), expected)
  apart <- list2env(lapply(asplit(brains, 3), identity))
  save(list = expected$network, envir = apart, file = saved)
  expect_same(observed_in(saved), expected)
  # NumPy's last index runs fastest.
  stack <- numpy_bytes(aperm(brains), data = writeBin(c(brains), raw()))
  expect_equal(observed_in(file_of(stack, ".npy"))$observed, expected$observed)
  members <- lapply(asplit(brains, 3), numpy_bytes)
  names(members) <- paste0(names(members), ".npy")
  expect_equal(observed_in(file_of(zip_bytes(members), ".npz")), expected)
  skip_if_not_installed("R.matlab")
  matlab <- withr::local_tempfile(fileext = ".mat")
  R.matlab::writeMat(matlab, places = matrix(1:60, 20), fc = unname(brains))
  expect_equal(observed_in(matlab)$observed, expected$observed)
})

test_that("an array's networks are found, or asked for", {
  cube <- brains[1:3, 1:3, ]
  expect_equal(find_along(cube), 3)
  expect_equal(find_along(aperm(cube, c(3, 1, 2))), 1)
  for (shape in list(c(4, 4, 4), c(4, 5, 6))) {
    x <- array(stats::runif(prod(shape)), shape)
    expect_refused(test_each(x, modularity_test), "ambiguous", "along = 1")
  }
  expect_length(observed_in(brains, along = 3)$network, 3)
  webs <- test_each(x, nestedness_test, 1, density = 0.5, along = 1)
  expect_length(webs$tests, 4)
  for (x in list(list(), 1:3, "no such file", array(0, c(3, 3, 0)))) {
    expect_refused(test_each(x, small_world), "argument", "networks")
  }
})

test_that("a failure costs its own row, and what is said is said once", {
  graphs <- list(
    a = weighted_karate(), b = pinned_network("two-mode"), weighted_karate(),
    d = "no such file"
  )
  said <- said_by(result <- test_each(graphs, small_world, nsim = 3))
  expect_named(
    said, paste0("degnull_warning_", c("edge_attributes", "failed"))
  )
  expect_equal(said[[1]]$networks, c("a", "3"))
  expect_equal(said[[2]]$networks, c("b", "d"))
  table <- as.data.frame(result)
  expect_equal(table$network, c("a", "a", "b", "3", "3", "d"))
  expect_equal(is.na(table$sigma), nzchar(table$note))
  expect_match(table$note[3], "two modes")
  expect_match(printed(result), "Failed: b, d")
  said <- said_by(test_each(brains, rich_club, 1, density = c(0.2, 0.99)))
  expect_match(said$degnull_warning_density$message, "3 networks.*density 0.99")
  said <- said_by(test_each(brains, small_world, 1))
  expect_match(said$degnull_warning_simplified$message, "a `density`")
  expect_named(
    said_by(test_each(
      list(a = karate(), a = pinned_network("directed")), small_world, 1
    )),
    paste0("degnull_warning_", c("names", "kinds"))
  )
})

test_that("a mistake in the call is an error of its own class", {
  expect_refused(test_each(brains, small_world, nsims = 9), "argument", "nsim")
  expect_refused(test_each(brains, dim), "argument", "null_test")
  expect_refused(test_each(brains, small_world(nsim = 9)), "argument", "after")
  expect_refused(
    test_each(brains, function(x) small_world(x), threads = 2), "argument",
    "future = TRUE"
  )
  expect_refused(test_each(brains, small_world, absolute = TRUE), "argument")
})

test_that("weights reach a model that keeps them, and a tree joins the parts", {
  result <- test_each(
    -brains, small_world, 1, density = 0.1, absolute = TRUE, spanning = TRUE,
    model = null_model(signs = FALSE)
  )
  expect_equal(field_of(result$tests, "components"), rep(1, 3))
  result <- test_each(
    brains, small_world, 1, density = 0.3, clustering = "onnela",
    model = null_model(weights = "shuffle")
  )
  graph <- threshold_network(brains[, , 1], 0.3)
  expect_equal(
    result$tests[[1]]$observed[[1]],
    network_statistics(graph, "onnela_clustering")[[1]]
  )
})

test_that("each network has its own stream, whatever becomes of the others", {
  nulls <- function(graphs, ...) {
    withr::with_seed(1, lapply(
      quietly(test_each(graphs, small_world, 9, ...))$tests, `[[`, "null"
    ))
  }
  twice <- nulls(list(karate(), karate()))
  expect_false(identical(twice[[1]], twice[[2]]))
  expect_same(nulls(list(NA, karate()), threads = 2)[[2]], twice[[2]])
  expect_identical(RNGkind()[1], "Mersenne-Twister")
})

test_that("one bar follows all the tests", {
  shares <- numeric()
  task <- new_task(small_world, list(nsim = 3), 1, c(0.2, 0.3), FALSE, FALSE)
  each_here(
    task, function(i) brains[, , i], rep(list(first_stream()), 2),
    function(share) shares <<- c(shares, share)
  )
  expect_false(is.unsorted(shares))
  expect_true(all(1:4 %in% (4 * shares)))
  expect_null(the$part)
})

test_that("any plan gives one result, and a lost worker costs its networks", {
  skip_if_quick()
  skip_if_not_installed("future")
  code <- bquote({
    library(degnull)
    scale <- 3
    statistic <- function(x) scale * igraph::transitivity(x) + runif(1)
    run <- function(future) {
      set.seed(1)
      list(suppressWarnings(test_each(
        .(brains), null_test, statistic, 9,
        density = c(0.2, 0.99), future = future
      )), runif(1))
    }
    future::plan("multisession", workers = 2)
    same <- identical(run(TRUE), run(FALSE))
    fatal <- function(x) if (is.matrix(x)) quit("no") else small_world(x, 1)
    lost <- suppressWarnings(test_each(
      list(igraph::make_graph("Zachary"), diag(2)), fatal, future = TRUE
    ))
    list(same = same, notes = lost$runs$note)
  })
  found <- callr::r(\(code) eval(code, globalenv()), list(code), timeout = 120)
  expect_true(found$same)
  expect_equal(grepl("worker failed", found$notes), c(FALSE, TRUE))
})

test_that("the figure shows each network's values, for every kind of test", {
  marks <- each_marks(study, "sigma")$marks
  sigma <- matrix(field_of(study$tests, "sigma"), 2)
  expect_equal(marks$y[marks$role == "line"], c(t(sigma)))
  expect_equal(marks$y[marks$role == "median"], apply(sigma, 1, median))
  expect_equal(count_panels(plot(study)), 3)
  expect_refused(plot(study, column = "observd"), "argument", "observed")
  skip_if_quick()
  graphs <- list(karate(), pinned_network("undirected"))
  others <- quietly(list(
    test_each(graphs, small_world, 3), test_each(graphs, rich_club, 3),
    test_each(graphs, vertex_test, "pagerank", 3),
    test_each(graphs, motif_test, 4, 3), test_each(graphs, pair_test, nsim = 3),
    test_each(brains[, , 1], small_world, 3, density = c(0.2, 0.3)),
    test_each(list(igraph::make_ring(5), NA), null_test, "diameter", 3)
  ))
  mixed <- test_each(list(karate(), karate() + 1), small_world, 3)
  expect_match(figure_of(mixed)$subtitle, "3 nulls with the same degrees$")
  for (x in others) {
    expect_gt(count_panels(plot(x)), 0)
    expect_match(printed(x), "differ from their nulls")
    expect_equal(nrow(tidy.degnull_each(x)), nrow(as.data.frame(x)))
  }
  skip_if_not_installed("ggplot2")
  withr::local_pdf(NULL)
  for (x in thinned(c(list(study), others), 1, 3)) {
    expect_silent(print(ggplot2::autoplot(x)))
  }
})

test_that("long names stay apart when they are shortened", {
  names <- paste0(strrep("a", 20), c(1, 2, 1), strrep("z", 20))
  short <- short_names(names)
  expect_equal(match(short, short), c(1, 2, 1))
  expect_lte(max(nchar(short)), 28)
})

test_that("the print says when nsim is too small for any row to pass", {
  run <- function(nsim) {
    test_each(brains, null_test, "transitivity", nsim = nsim, density = 0.3)
  }
  expect_match(printed(run(19)), "none of 3.*too small.*at least 40 nulls")
  expect_match(printed(run(40)), "3 above")
})

test_that("a median says which tests it leaves out", {
  # The nulls of a tree have no triangle, and so no sigma.
  sparse <- test_each(
    brains, small_world, nsim = 9, density = c(0.1, 0.3), spanning = TRUE
  )
  expect_match(printed(sparse), "NA values of 3 tests [(]ann at 0.1, bo at")
  expect_false(grepl("NA values", printed(study)))
  expect_match(each_marks(sparse)$title, "3 with NA")
})

test_that("shares are drawn from 0 to 1", {
  shares <- function(density) {
    figure_of(test_each(
      brains, group_test, rep(1:2, each = 10), nsim = 1, density = density
    ))$panels[[1]]
  }
  expect_equal(shares(0.2)$xlim, padded(c(0, 1)))
  expect_equal(shares(c(0.2, 0.3))$ylim, padded(c(0, 1)))
})

test_that("the advice on mixing is that of the slowest network", {
  set.seed(1)
  slow <- function(graph) {
    thin <- if (igraph::ecount(graph) == 78) 0.1 else 0.02
    null_test(graph, "transitivity", 299, method = "isolation", thin = thin)
  }
  graphs <- list(karate(), karate() + igraph::edges(1, 34))
  for (networks in list(graphs, rev(graphs))) {
    outcome <- attempt(test_each(networks, slow))
    advised <- lapply(outcome$value$tests, `[[`, "not_mixed")
    expect_length(unique(field_of(advised, "thin")), 2)
    expect_equal(outcome$said[[1]]$thin, max(field_of(advised, "thin")))
  }
})

test_that("`read` says how to read every network, as the advice has it", {
  holed <- atanh(brains)
  holed[3, , "bo"] <- holed[, 3, "bo"] <- NA
  said <- said_by(test_each(holed, small_world, nsim = 1, density = 0.2))
  expect_match(
    said$degnull_warning_failed$message, "read = list(missing = \"absent\")",
    fixed = TRUE
  )
  expect_equal(
    observed_in(holed, read = list(missing = "absent")),
    observed_in(replace(holed, is.na(holed), 0))
  )
  file <- withr::local_tempfile(lines = c("a b", "b c", "c a", "c d"))
  arcs <- quietly(test_each(
    file, null_test, "reciprocity", nsim = 1, read = list(directed = TRUE)
  ))
  expect_equal(arcs$tests[[1]]$kind, "directed")
  for (read in list(TRUE, list(TRUE), list(direct = TRUE))) {
    expect_refused(test_each(brains, small_world, read = read), "argument")
  }
  expect_refused(
    test_each(brains, small_world, density = 0.1, connected = TRUE),
    "argument", "spanning = TRUE"
  )
})
