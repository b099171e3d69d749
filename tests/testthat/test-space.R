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
  expect_error(sample_null(near, model), "longitude and then latitude")
})

test_that("coordinates need no table of all pairs", {
  set.seed(1)
  n <- 1e5
  model <- null_model(FALSE, distance = matrix(stats::runif(2 * n), n))
  null <- quietly(sample_null(igraph::make_ring(n), model, 0.01))
  expect_equal(igraph::ecount(null), n)
})

test_that("bad distances are refused, with their position", {
  refusal <- function(distance) {
    expect_error(
      sample_null(near, null_model(distance = distance)),
      class = "degnull_error_argument"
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

test_that("a result says what was kept and shared, and when bins are rigid", {
  set.seed(1)
  test <- null_test(
    near, "transitivity", 19,
    model = null_model(distance = points, bins = 4)
  )
  expect_true(test$exact)
  expect_match(printed(test), "4 +bins +of +length")
  expect_match(printed(test), "[0-9]+% +of")
  expect_warning(
    sample_null(near, null_model(distance = points, bins = c(0, 0.27))),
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
    message <- conditionMessage(
      expect_error(eval(call), class = "degnull_error")
    )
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
