set.seed(1)
points <- matrix(stats::runif(120), 60, dimnames = list(paste0("v", 1:60)))
apart <- as.matrix(stats::dist(points))
near <- igraph::graph_from_adjacency_matrix(
  (apart < 0.27) - diag(60), "undirected"
)
igraph::V(near)$x <- points[, 1]
igraph::V(near)$y <- points[, 2]

lengths_in <- function(graph, table = apart) table[igraph::as_edgelist(graph)]

test_that("every form of distance keeps the same bins, matched by name", {
  set.seed(1)
  breaks <- seq(min(apart[apart > 0]), max(apart), length.out = 5)
  binned <- function(x) table(cut(lengths_in(x), breaks, include.lowest = TRUE))
  order <- sample(60)
  for (distance in list(
    points[order, ], apart[order, order], stats::dist(points[order, ]),
    c("x", "y"), data.frame(name = rownames(points), points)[order, ]
  )) {
    null <- sample_null(near, null_model(distance = distance, bins = 4))
    expect_equal(binned(null), binned(near))
    expect_gt(mean(lengths_in(null) > 0.27), 0.1)
  }
})

test_that("longitude and latitude are measured on the sphere", {
  set.seed(1)
  # Across the date line and near the pole, where a flat map is far out.
  angles <- cbind((points[, 1] * 300 + 210) %% 360 - 180, 60 + 29 * points[, 2])
  r <- angles * pi / 180
  km <- 6371 * acos(pmin(
    outer(sin(r[, 2]), sin(r[, 2])) +
      outer(cos(r[, 2]), cos(r[, 2])) * cos(outer(r[, 1], r[, 1], "-")), 1
  ))
  breaks <- c(0, 700, 1500, 2500)
  binned <- function(x) tabulate(findInterval(lengths_in(x, km), breaks))
  model <- null_model(distance = angles, bins = breaks, longlat = TRUE)
  expect_equal(binned(sample_null(near, model)), binned(near))
  model$distance <- angles[, 2:1]
  expect_refused(
    sample_null(near, model), "distance", "longitude and then latitude"
  )
})

test_that("coordinates need no table of all pairs", {
  skip_if_quick()
  skip_if_not_installed("callr")
  skip_if_not(file.exists("/proc/self/status"), "only Linux tells the peak")
  # In an R of its own, whose peak counts the memory of C too.
  found <- callr::r(function(n) {
    peak <- function() {
      line <- grep("^VmHWM", readLines("/proc/self/status"), value = TRUE)
      1024 * as.numeric(gsub("[^0-9]", "", line))
    }
    set.seed(1)
    ring <- igraph::make_ring(n)
    points <- matrix(stats::runif(2 * n), n)
    model <- degnull::null_model(FALSE, distance = points)
    before <- peak()
    null <- suppressWarnings(degnull::sample_null(ring, model, 0.01))
    after <- peak()
    bits <- rep(as.raw(1), n^2 / 16)
    c(igraph::ecount(null), (c(after, peak()) - before) / length(bits))
  }, list(6e4))
  expect_equal(found[1], 6e4)
  # As shares of one bit for each pair. The last shows that a table is noticed.
  expect_lt(found[2], 0.25)
  expect_gt(found[3], 0.5)
})

test_that("bad distances are refused, with their position", {
  refusal <- function(distance) {
    expect_error(
      sample_null(near, null_model(distance = distance)),
      class = "degnull_error_distance"
    )
  }
  for (value in c(NA, -1, 9)) {
    expect_equal(sort(refusal(replace(apart, 124, value))$position), 3:4)
  }
  expect_equal(refusal(replace(points, 65, NA))$position, c(5, 2))
  expect_match(conditionMessage(refusal(apart[-1, -1])), "59 by 59")
  expect_match(conditionMessage(refusal("z")), "x, y")
  rownames(points)[2] <- "other"
  expect_match(conditionMessage(refusal(points)), "v2")
})

test_that("a result says what was kept and shared", {
  set.seed(1)
  test <- null_test(
    near, "transitivity", 19,
    model = null_model(distance = points, bins = 4)
  )
  expect_true(test$exact)
  expect_match(printed(test), "4 +bins +of +length")
  expect_match(printed(test), paste0(round(100 - 100 * test$moved), "% +of"))
})

test_that("bins that leave nothing free are a warning", {
  skip_if_quick()
  set.seed(1)
  expect_warning(
    sample_null(near, null_model(distance = points, bins = c(0, 0.27)), 1),
    "fewer bins",
    class = "degnull_warning_rigid"
  )
})

test_that("one margin goes with nothing else, and the error says so", {
  for (more in list(
    list(connected = TRUE), list(weights = "shuffle"), list(signs = TRUE)
  )) {
    expect_error(
      do.call(null_model, c(more, degrees = "rows")), "possible only with",
      class = "degnull_error_model"
    )
  }
  expect_error(
    sample_null(near, null_model(degrees = "out")),
    class = "degnull_error_model"
  )
})

test_that("missing cells are refused with two lines, and both work", {
  set.seed(1)
  web <- matrix(
    stats::rbinom(48, 1, 0.5), 6,
    dimnames = list(letters[1:6], LETTERS[11:18])
  )
  web[c(2, 15, 40)] <- NA
  file <- tempfile(fileext = ".csv")
  utils::write.csv(web, file)
  for (call in list(quote(read_network(file)), quote(sample_null(web)))) {
    message <- conditionMessage(expect_refused(eval(call), "graph"))
    lines <- regmatches(message, gregexpr("read_network[(][^\n]*[)]", message))
    expect_length(lines[[1]], 2)
    filled <- vapply(lines[[1]], function(line) {
      graph <- suppressMessages(eval(str2lang(line)))
      sum(sample_ensemble(graph, 30, function(x) sum(x[is.na(web)]),
        output = "matrix", model = null_model(FALSE)
      ))
    }, 0)
    expect_equal(unname(filled > 0), c(TRUE, FALSE))
  }
})
