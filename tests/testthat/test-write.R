odd_names <- c(
  "007", "7", "NA", "=1+1", "'=x", "#tag", "a,\"b\"", "Zo\u00eb", "-2", "TRUE",
  "a b", "1e5", "%x", "*Arcs", "a;b|c", "\u4e2d", "<&>", "a\\", "'q'"
)

# With isolated vertices, and sometimes loops and repeats.
random_network <- function(kind, labels, weighted) {
  n <- sample(3:12, 1)
  type <- sample(c(TRUE, FALSE, stats::runif(n - 2) < 0.5))
  pick <- function(among, m) among[sample.int(length(among), m, TRUE)]
  m <- sample(n + 2, 1)
  ends <- if (kind == "two-mode") {
    rbind(pick(which(type), m), pick(which(!type), m))
  } else {
    pick(seq_len(n), 2 * m)
  }
  graph <- igraph::make_graph(c(ends), n = n, directed = kind == "directed")
  if (stats::runif(1) < 0.7) graph <- igraph::simplify(graph)
  igraph::vertex_attr(graph) <- Filter(length, list(
    name = if (length(labels) > 0) sample(labels, n),
    type = if (kind == "two-mode") type
  ))
  if (weighted && igraph::ecount(graph) > 0) {
    igraph::E(graph)$weight <- pick(
      c(1, 2, -3, 0.125, 1e-20, 1e5, 1234.5), igraph::ecount(graph)
    )
  }
  graph
}

# All that must come back. Without `named`, vertices count within their mode.
essence <- function(graph, named = TRUE) {
  type <- igraph::V(graph)$type %||% logical(igraph::vcount(graph))
  labels <- if (named) {
    igraph::V(graph)$name %||% seq_along(type)
  } else {
    stats::ave(seq_along(type), type, FUN = seq_along)
  }
  labels <- paste(labels, type)
  ends <- igraph::as_edgelist(graph, names = FALSE)
  ends <- matrix(labels[ends], ncol = 2)
  if (!igraph::is_directed(graph)) {
    ends <- cbind(pmin(ends[, 1], ends[, 2]), pmax(ends[, 1], ends[, 2]))
  }
  list(
    directed = igraph::is_directed(graph), vertices = sort(labels),
    edges = sort(paste(ends[, 1], ends[, 2], igraph::E(graph)$weight))
  )
}

read_back <- function(file, ...) suppressMessages(read_network(file, ...))

test_that("each kind comes back from each format, or there is a warning", {
  set.seed(1)
  cases <- expand.grid(
    kind = c("undirected", "directed", "two-mode"), named = c(TRUE, FALSE),
    weighted = c(TRUE, FALSE), turn = seq_len(by_size(1, 2, 6)),
    extension = c(".csv", ".tsv.gz", ".txt", ".graphml", ".net", ".mtx"),
    stringsAsFactors = FALSE
  )
  cases <- cases[!(cases$named & cases$extension == ".mtx"), ]
  cases <- cases[thinned(seq_len(nrow(cases)), 40, Inf), ]
  whole <- vapply(seq_len(nrow(cases)), function(i) {
    case <- cases[i, ]
    labels <- setdiff(odd_names, if (case$extension == ".net") "a,\"b\"")
    graph <- random_network(case$kind, labels[case$named], case$weighted)
    file <- withr::local_tempfile(fileext = case$extension)
    lost <- tryCatch(
      is.null(suppressMessages(write_network(graph, file))),
      degnull_warning_not_written = function(w) TRUE
    )
    named <- case$extension != ".mtx"
    if (!lost) {
      expect_identical(
        essence(read_back(file), named), essence(graph, named),
        info = paste(c(case, readLines(file)), collapse = "\n")
      )
    }
    !lost
  }, NA)
  expect_true(all(whole[!cases$extension %in% c(".net", ".mtx")]))
  expect_gt(mean(whole[cases$extension == ".net"]), 0.9)
  expect_gt(mean(whole[cases$extension == ".mtx"]), 0.3)
})

test_that("one mode stays one mode where no name need be in both columns", {
  graphs <- list(
    igraph::make_star(5, "undirected"),
    igraph::make_graph(c(1, 2, 3, 4), directed = FALSE),
    igraph::make_graph(c(1, 2, 1, 2, 1, 3), directed = FALSE),
    igraph::make_empty_graph(3, directed = FALSE),
    igraph::make_graph(c(1, 2, 3, 4), directed = TRUE)
  )
  for (graph in graphs) {
    file <- write_network(graph, withr::local_tempfile(fileext = ".csv"))
    expect_identical(essence(read_back(file)), essence(graph))
  }
})

test_that("edge lists and matrices are written as the networks they are", {
  set.seed(1)
  edges <- sample_connected(c(a = 3, b = 1, c = 1, d = 1), output = "edgelist")
  file <- write_network(edges, withr::local_tempfile(), format = "tsv")
  expect_identical(gist_of(file), c("undirected", "a b", "a c", "a d"))
  web <- rbind(x = c(p = 4, q = 0, r = 0), y = c(1, 3, 0))
  write_network(web, file, "pajek", overwrite = TRUE)
  expect_identical(essence(read_back(file)), essence(read_back(web)))
})

test_that("the user is told of formulas, and of what a format cannot hold", {
  ring <- igraph::make_ring(3)
  named <- function(...) igraph::set_vertex_attr(ring, "name", value = c(...))
  write <- function(graph, extension) {
    write_network(graph, tempfile(fileext = extension))
  }
  lossy <- function(graph, extension, pattern) {
    expect_warning(
      file <- write(graph, extension), pattern,
      class = "degnull_warning_not_written"
    )
    file
  }
  expect_message(
    file <- write(named("=A1", "@b", "c"), ".csv"), "=A1",
    class = "degnull_message_formula"
  )
  expect_false(any(grepl("(^|,)\"?[=@]", readLines(file))))
  file <- lossy(named("a", "a", NA), ".csv", "2 names are changed")
  expect_setequal(igraph::V(read_back(file))$name, c("a", "a_1", "3"))
  lossy(named("a\"", "b", "c"), ".net", "quotes")
  lossy(named("a", "b", "c"), ".mtx", "names are left out")
  aged <- igraph::set_vertex_attr(ring, "age", value = c(3, 5, 8))
  lossy(aged, ".tsv", "age")
  expect_equal(igraph::V(read_back(write(aged, ".graphml")))$age, c(3, 5, 8))
  square <- igraph::make_bipartite_graph(1:4 > 2, c(1, 3, 1, 4, 2, 4))
  file <- lossy(square, ".mtx", "two_mode = TRUE")
  expect_identical(
    essence(read_back(file, two_mode = TRUE), FALSE), essence(square, FALSE)
  )
  igraph::E(square)$weight <- c(1, 0, 2)
  file <- lossy(square, ".csv", "zeros = TRUE")
  expect_identical(essence(read_back(file, zeros = TRUE)), essence(square))
})

test_that("a file appears whole or not at all, and none is lost unasked", {
  ring <- igraph::make_ring(3)
  folder <- withr::local_tempdir()
  file <- file.path(folder, "ring.csv")
  writeLines("mine", file)
  expect_error(write_network(ring, file), class = "degnull_error_exists")
  expect_error(
    write_whole(file, function(path) {
      writeLines("half", path)
      stop("the disk is full")
    }),
    "disk is full", class = "degnull_error_file"
  )
  expect_identical(readLines(file), "mine")
  write_network(ring, file, overwrite = TRUE)
  expect_identical(readLines(file), c("from,to", "1,2", "2,3", "1,3"))
  expect_identical(dir(folder, all.files = TRUE, no.. = TRUE), "ring.csv")
  for (bad in c(folder, file.path(folder, "no", "x.csv"))) {
    expect_error(write_network(ring, bad, "csv"), class = "degnull_error_file")
  }
  for (bad in list("ring.xlsx", NA, c("a.csv", "b.csv"), "")) {
    expect_error(write_network(ring, bad), class = "degnull_error_argument")
  }
})

test_that("sample_ensemble() writes the draws that it would have returned", {
  folder <- withr::local_tempdir()
  web <- rbind(a = c(x = 4, y = 0, z = 1), b = c(0, 3, 2), c = c(5, 6, 0))
  cases <- list(
    csv = list(c("007" = 3, "a,b" = 2, c = 2, d = 2, e = 1)),
    net = list(
      directed_degrees(c(a = 2, b = 1, c = 1), c(a = 1, b = 1, c = 2))
    ),
    graphml.gz = list(web, model = null_model(weights = "shuffle")),
    tsv = list(web, model = null_model(weights = "counts"))
  )
  for (extension in names(cases)) {
    draw <- function(...) {
      set.seed(1)
      do.call(sample_ensemble, c(cases[[extension]], nsim = 3, list(...)))
    }
    pattern <- file.path(folder, paste0("5%%-%02d.", extension))
    paths <- draw(file = pattern, threads = 2)
    expect_same(basename(paths), paste0("5%-0", 1:3, ".", extension))
    expect_same(lapply(paths, gist_of), lapply(draw(), gist_of))
  }
  expect_length(list.files(folder, all.files = TRUE, no.. = TRUE), 12)
})

test_that("it writes nothing unless it may write all", {
  withr::local_dir(withr::local_tempdir())
  draw <- function(...) sample_ensemble(rep(2, 9), 3, ...)
  writeLines("mine", "2.csv")
  expect_refused(draw(file = "%d.csv"), "exists", "2.csv")
  for (file in c("a.csv", "%s.csv", "%d%d.csv", "%d.png")) {
    expect_refused(draw(file = file), "argument", "`file`")
  }
  expect_refused(draw(length, file = "%d.tsv"), "argument", "`statistic`")
  expect_same(list.files(), "2.csv")
  expect_same(draw(file = "%d.csv", overwrite = TRUE), paste0(1:3, ".csv"))
  expect_length(readLines("2.csv"), 10)
  skip_if_not_installed("future")
  expect_true(all(file.exists(draw(file = "%d.tsv", future = TRUE))))
})
