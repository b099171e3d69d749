# Bare tables that are easy to misread.

test_that("margins are left out and named, wherever they stand", {
  set.seed(1)
  cells <- random_cells("two-mode")
  plain <- gist_of(cells)
  as_file <- function(x) {
    utils::write.csv(x, file <- tempfile(), fileEncoding = "UTF-8")
    file
  }
  labelled <- rbind(
    `Number of droppings analysed` = 200,
    cbind(`Num. of hosts sampled` = 9, cells)
  )
  for (x in list(
    labelled, cbind(cells, Abundance = 7), stats::addmargins(cells),
    cbind(all = rowSums(cells), cells), rbind(cells, `Sampling effort (h)` = 3)
  )) {
    for (form in thinned(list(as_file(x), as.data.frame(x), x), 1)) {
      expect_warning(
        found <- gist_of(form), "margins = FALSE",
        class = "degnull_warning_margins"
      )
      expect_identical(found, plain)
      expect_gt(length(gist_of(form, margins = FALSE)), length(plain))
    }
  }
  expect_warning(
    sample_null(labelled > 0), "hosts", class = "degnull_warning_margins"
  )
  expect_identical(gist_of(cbind(cells, hours = 3), margins = "hours"), plain)
  expect_identical(gist_of(rbind(5, cells), margins = "first row"), plain)
  expect_error(
    read_network(cells, margins = "x"), class = "degnull_error_argument"
  )
  corner <- ",Numbers of flowers,a,b / Frequency,#,0.5,0.2 / x,9,1,0 / y,8,1,1"
  expect_identical(
    quietly(gist_of_text(corner)), c("two-mode", "a x", "a y", "b y")
  )
})

test_that("a table of all pairs is the matrix that it lists", {
  long <- paste0(
    "plot,species,cover / p1,oak,3 / p1,ash,0 / p2,oak,0 / ",
    "p2,ash,5 / p3,oak,1 / p3,ash,2"
  )
  expect_identical(
    gist_of_text(long),
    c("two-mode", "ash p2 5", "ash p3 2", "oak p1 3", "oak p3 1")
  )
  expect_message(
    read_network(file_of(lines_of(long))), "No edge is made of 2 rows"
  )
  expect_length(gist_of_text(long, zeros = TRUE), 7)
  expect_warning(
    gist_of_lines(lines_of(long)[-7]), "zeros = FALSE",
    class = "degnull_warning_zeros"
  )
  both <- "from,to,w / a,b,1 / b,a,%d / a,c,0 / c,a,0 / b,c,2 / c,b,2"
  expect_identical(
    gist_of_text(sprintf(both, 1)), c("undirected", "a b 1", "b c 2")
  )
  expect_identical(
    gist_of_text(sprintf(both, 0)), c("directed", "a b 1", "b c 2", "c b 2")
  )
})

test_that("labels in several rows and columns are joined", {
  expect_identical(
    gist_of_text(paste(
      ",,Aster,Salix / ,,alpinus,alba / Apis,mellifera,3,0 /",
      "Bombus,terrestris,1,2 / Bombus,pascuorum,0,4"
    )),
    c(
      "two-mode", "Apis mellifera Aster alpinus 3",
      "Aster alpinus Bombus terrestris 1",
      "Bombus pascuorum Salix alba 4", "Bombus terrestris Salix alba 2"
    )
  )
})

test_that("where other columns may be the ends, the user is asked", {
  for (case in list(
    list(
      "20 11 12 / 40 11 13 / 60 12 13 / 80 13 14 / 100 11 14 / 120 12 14",
      "c(2, 3)"
    ),
    list("a likes b / b hates c / c likes a", "c(1, 3)"),
    list("9 5 / 1 2 / 2 3 / 3 4 / 4 1 / 5 1", "skip = 1")
  )) {
    error <- expect_error(
      gist_of_text(case[[1]]), class = "degnull_error_ambiguous"
    )
    expect_match(error$fix, case[[2]], fixed = TRUE)
    expect_identical(
      gist(quietly(eval(parse(text = error$fix))))[1], "undirected"
    )
  }
  expect_error(
    gist_of_text("3 3 0 / 4 2 1 / 2 5 6 / 1 4 2"),
    "matrix, a two-mode network of 4 \\+ 3",
    class = "degnull_error_ambiguous"
  )
})

test_that("rounding errors leave a matrix undirected", {
  set.seed(1)
  cells <- random_cells("undirected")
  noisy <- cells + (cells > 0) * stats::rnorm(length(cells), sd = 1e-7)
  expect_message(graph <- read_network(noisy), "rounding errors")
  expect_equal(igraph::ecount(graph), sum(cells > 0) / 2)
  expect_warning(sample_null(noisy), class = "degnull_warning_rounding")
  expect_identical(
    gist_of(cells * 1e7 + upper.tri(cells) * (cells > 0))[1], "directed"
  )
})

test_that("what comments and columns declare is obeyed", {
  snap <- paste0(
    "# Directed graph (each unordered pair of nodes is saved once) / ",
    "1 2 / 2 1 / 2 3"
  )
  for (case in list(
    list(paste(snap, "/ 3 2"), "undirected", "1 2", "2 3"),
    list(snap, "directed", "1 2", "2 1", "2 3"),
    list(
      "Source,Target,Type / a,b,Directed / b,c,Directed", "directed", "a b",
      "b c"
    ),
    list(
      "Source,Target,Type / a,b,Directed / b,c,Undirected", "directed", "a b",
      "b c", "c b"
    ),
    list(
      "% bip weighted / 1 1 5 / 1 2 3 / 2 1 4 / 2 2 1", "two-mode",
      "column_1 row_1 5",
      "column_1 row_2 4", "column_2 row_1 3", "column_2 row_2 1"
    ),
    list(
      "% sym dynamic / 2 1 -1 9 / 1 2 1 5 / 2 3 1 6 / 1 3 +1 7", "undirected",
      "1 3 1", "2 3 1"
    ),
    list(
      "a b {'weight': 2} / b c {'weight': 0.5}", "undirected", "a b 2",
      "b c 0.5"
    ),
    list(
      "1 2 3 4 / 2 1 3 / 3 1 2 / 4 1", "undirected", "1 2", "1 3", "1 4", "2 3"
    ),
    list("3 2 010 / 7 2 / 7 1 3 / 7 2", "undirected", "1 2", "2 3"),
    list("dl n=2 diagonal absent / data: / 0 3 / 0 0", "directed", "1 2 3"),
    list("4 2 / 2 / 1 4 /  / 2", "undirected", "1 2", "2 4"),
    list(
      "1.1,1.10 / 1.10,2 / 2,1.1", "undirected", "1.1 1.10", "1.1 2", "1.10 2"
    )
  )) {
    expect_identical(
      gist_of_text(case[[1]]), unlist(case[-1]), label = case[[1]]
    )
  }
  expect_identical(
    gist_of(file_of(c("a\tpp\tb\tc", "b\tpp\tc"), ".sif")),
    c("undirected", "a b", "a c", "b c")
  )
})

test_that("no first name is taken for the mark of an encoding", {
  for (name in c(":\u00e9", "9\u0100")) {
    graph <- suppressMessages(
      read_network(file_of(paste0(c(name, "b", "c"), ",", c("b", "c", "d"))))
    )
    expect_setequal(igraph::V(graph)$name, c(name, "b", "c", "d"))
  }
})
