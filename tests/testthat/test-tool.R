tool <- test_path("..", "..", "tools", "draw")
skip_if_not(file.exists(tool), "it needs the checkout")
skip_if_quick()

draw <- function(...) {
  suppressWarnings(system2(tool, shQuote(c(...)), stdout = TRUE, stderr = TRUE))
}

test_that("tools/draw writes each kind so that it is read back the same", {
  odd <- c(
    "007", "7", "NA", "=1+1", "'=x", "#tag", "a,\"b\"", "Zo\u00eb", "-2", "lone"
  )
  cells <- paste0("\"", gsub("\"", "\"\"", sub("^'", "''", odd)), "\"")
  inputs <- list(
    csv = c("from,to", paste0(cells[c(1:9, 10)], ",", cells[c(2:9, 1, 10)])),
    tsv = c("tail,head", paste0(cells[c(1:8, 2)], ",", cells[c(2:9, 1)])),
    csv = c(
      ",x,y,z,none",
      paste0(cells[1:4], c(",1,0,1,0", ",0,1,0,0", ",1,1,0,0", ",0,0,0,0"))
    ),
    graphml = c("from,to", paste0(cells[1:9], ",", cells[c(2:9, 1)]))
  )
  for (i in thinned(seq_along(inputs), 0, 1)) {
    file <- file_of(inputs[[i]])
    out <- tempfile(fileext = paste0(".", names(inputs)[i]))
    output <- draw(file, "--out", out, "--seed", 1)
    expect_null(attr(output, "status"))
    expect_equal(any(grepl("free to fall apart", output)), i %in% c(1, 3))
    graphs <- lapply(
      c(file, out), function(x) igraph::simplify(quietly(read_network(x)))
    )
    expect_identical(gist(graphs[[2]])[1], gist(graphs[[1]])[1])
    degrees <- lapply(graphs, igraph::degree, mode = "out")
    expect_mapequal(degrees[[2]], degrees[[1]])
    expect_true("007" %in% names(degrees[[2]]))
    expect_false(any(grepl("(^|[,\t])\"?[=+@]", readLines(out))))
  }
  first <- readLines(out)
  draw(file, paste0("--out=", out), "--seed=1")
  expect_identical(readLines(out), first)
})

test_that("its errors speak of files and flags, and its flags settle them", {
  skip_if_not(full_tests, "each call starts R twice")
  file <- file_of(c("1 2", "2 1", "2 3"))
  cases <- list(
    list(file, "--directed or --undirected"), list(tempfile(), "not a file"),
    list(c("--out", "x.png"), "--out must"),
    list(c("--seed", "x"), "--seed must"),
    list("--colour", "no flag"),
    list(c("--directed", "--undirected"), "not both")
  )
  for (case in cases) {
    output <- draw(case[[1]])
    expect_gt(attr(output, "status"), 0)
    expect_match(output, case[[2]], all = FALSE)
    expect_false(any(grepl("<-|`", output)))
  }
  expect_match(draw(file, "--directed"), "3 vertices, 3 edges", all = FALSE)
  expect_match(draw(file, "--undirected"), "3 vertices, 2 edges", all = FALSE)
  expect_match(draw(), "34 vertices, 78 edges", all = FALSE)
})

test_that("tools/draw writes every vertex that it read, whatever its name", {
  skip_if_not(full_tests, "each call starts R twice")
  file <- file_of(c(
    "*Vertices 5", "1 a", "2 a", "3 \"\"", "4 a_1", "*Edges :1 x", "1 2", "2 3",
    "3 4", "4 5", "*Edges :2 y", "1 2"
  ))
  expect_match(draw(file), "--layer", all = FALSE)
  draw(file, "--layer", "x", "--out", out <- tempfile(fileext = ".csv"))
  expect_equal(igraph::vcount(quietly(read_network(out))), 5)
})

test_that("tools/draw turns degrees into files, and overwrites none unasked", {
  out <- file.path(withr::local_tempdir(), "null-%02d.csv")
  file <- file_of(c("name,degree", "007,3", "7,2", "8,2", "9,2", "10,1"))
  flags <- c("--degrees", file, "--count", 3, "--out", out)
  expect_null(attr(draw(flags), "status"))
  expect_mapequal(
    igraph::degree(quietly(read_network(sprintf(out, 3)))),
    c("007" = 3, "7" = 2, "8" = 2, "9" = 2, "10" = 1)
  )
  skip_if_not(full_tests, "each call starts R twice")
  expect_match(draw(flags), "add --overwrite", all = FALSE)
  expect_null(attr(draw(flags, "--overwrite"), "status"))
  from <- function(...) draw("--degrees", file_of(c(...)))
  expect_match(from("2 2 2 1 1"), "5 vertices, 4 edges", all = FALSE)
  expect_match(from("1 2", "2 2", "3 2"), "add the header", all = FALSE)
  expect_match(from("2", "2", "1"), "is odd", all = FALSE)
})
