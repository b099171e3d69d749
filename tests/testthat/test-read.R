rows <- c(
  "Ann,Zo\u00eb,1.5", "Zo\u00eb,007,-2", "007,7,0", "7,NA,3", "NA,Ann,1200.5"
)
csv <- c("from,to,weight", rows)
ring <- c(
  "undirected", "007 7 0", "007 Zo\u00eb -2", "7 NA 3", "Ann NA 1200.5",
  "Ann Zo\u00eb 1.5"
)
semicolons <- chartr(",.", ";,", csv)

test_that("an edge list is the same however it was saved", {
  for (lines in list(
    csv, rows, semicolons, chartr(",", "\t", csv), chartr(",", " ", csv),
    chartr(",", "|", csv), gsub(",", " ,  ", csv), paste0(csv, ","),
    c("sep=;", semicolons), sub("1200", "1.200", semicolons),
    sub("1200.5", "\"1,200.5\"", csv), chartr(",.", " ,", csv),
    gsub("([^,]+)", "\"\\1\"", csv), c("\ufeff# source, target, value", rows),
    c(
      "A title", "Made,today", "", csv[1:3], ",,", "  ", "% aside", csv[4:6],
      "", "A note"
    ),
    c("Ends,,Size", csv[1], "(name),(name),(kg)", rows, "Total,,1203"),
    c(csv[1:3], csv[-(2:3)]), c("who,whom,weight", rows),
    c("id,weight,target,source", sub("(.*),(.*),(.*)", "1,\\3,\\2,\\1", rows)),
    paste0(c("\"\"", 1:5), ",", csv), c(csv[1], paste0(1:5, ",", rows)),
    replace(csv, 2, "Ann ,Zoe\u0308,1.5")
  )) {
    expect_same(gist_of_lines(lines), ring, label = toString(lines))
  }
  for (encoding in c("windows-1252", "UTF-16", "UTF-16LE", "UTF-16BE")) {
    expect_identical(gist_of(file_of(csv, ".csv", encoding, "\r\n")), ring)
  }
  expect_identical(gist_of(file_of(csv, eol = "\r")), ring)
  expect_identical(
    gist_of(file_of(csv, encoding = "CP850"), encoding = "CP850"), ring
  )
  for (pack in list(gzfile, bzfile, xzfile)) {
    connection <- pack(file <- tempfile(), "wb")
    writeLines(enc2utf8(csv), connection, useBytes = TRUE)
    close(connection)
    expect_identical(gist_of(file), ring)
  }
})

test_that("one message says what was understood", {
  expect_length(
    messages <- capture_messages(read_network(file_of(c(csv, "7,7,1")))), 1
  )
  expect_match(messages, paste0(
    "list: an undirected network of 5 vertices and 6 edges.*Line 1 is the ",
    "header.*\"from\" and \"to\".*directed = TRUE.*1 loop, 1 negative.*1 zero"
  ))
  expect_warning(
    gist_of_lines(c("Anna,b", "b,anna", "Anna ,c")), "\"Anna\" and \"anna\"",
    class = "degnull_warning_names"
  )
  expect_warning(
    gist_of_lines(c("a b", "b c", "c New York", "c a")), "Line 3",
    class = "degnull_warning_ragged"
  )
  expect_warning(
    gist_of_lines(c(csv, "7,Ann,some")), "line 7",
    class = "degnull_warning_weights"
  )
})

test_that("the kind comes from the pairs, the headers or the user", {
  cases <- list(
    list(c("1 2", "2 1", "2 3", "3 2"), c("undirected", "1 2", "2 3")),
    list(c("a x", "b x", "b y"), c("two-mode", "a x", "b x", "b y")),
    list(
      c("plant,bee", "a,x", "b,x", "b,y"), c("two-mode", "a x", "b x", "b y")
    ),
    list(
      c("% bip", "% 2 2 1", "1 1", "2 1"),
      c("two-mode", "column_1 row_1", "column_1 row_2")
    ),
    list(
      c("% asym signed", "1 2 -1", "2 1 +1"), c("directed", "1 2 -1", "2 1 1")
    ),
    list(c("% sym", "1 2", "3 4"), c("undirected", "1 2", "3 4")),
    list(
      c("# Directed graph", "# FromNodeId\tToNodeId", "0\t1", "1\t2"),
      c("directed", "0 1", "1 2")
    ),
    list(c("a -> b", "b -> c"), c("undirected", "a b", "b c"))
  )
  for (case in cases) {
    expect_identical(gist_of_lines(case[[1]]), case[[2]])
  }
  expect_identical(
    gist_of_lines(c("a x", "b x"), directed = TRUE), c("directed", "a x", "b x")
  )
  expect_identical(
    gist_of_lines(c("a x", "b x"), two_mode = FALSE)[1], "undirected"
  )
  expect_identical(
    gist_of_lines(c("a b", "b c", "c a"), header = TRUE),
    c("undirected", "a c", "b c")
  )
  expect_identical(
    gist_of_lines(csv, directed = TRUE, columns = c("to", "from"))[2],
    "007 Zo\u00eb"
  )
  expect_identical(
    gist_of_lines(c("x y", "a b", "b c"), skip = 1),
    c("undirected", "a b", "b c")
  )
})

counts <- rbind(
  rose = c(bee = 4, fly = 0, moth = 1), iris = c(0, 2, 0), lily = c(0, 1, 7),
  pink = c(3, 0, 0)
)
web <- c(
  "two-mode", "bee pink 3", "bee rose 4", "fly iris 2", "fly lily 1",
  "lily moth 7", "moth rose 1"
)

test_that("a labelled table of counts is two-mode, however it comes", {
  file <- tempfile()
  utils::write.csv(counts, file)
  lines <- readLines(file)
  utils::write.table(counts, plain <- tempfile())
  saveRDS(counts, rds <- tempfile(fileext = ".rds"))
  save(counts, file = rda <- tempfile(fileext = ".rda"))
  objects <- list(
    counts, as.data.frame(counts), utils::read.csv(file), as.table(counts),
    data.frame(counts, plant = rownames(counts), row.names = NULL)
  )
  for (x in c(objects, list(
    file, plain, rds, rda, file_of(gsub(",0", ",", lines)),
    file_of(c("Visits", "", lines)),
    file_of(paste0(lines, ",seen"))
  ))) {
    expect_identical(gist_of(x), web)
  }
  for (x in objects) {
    expect_identical(
      gist(sample_null(x, null_model(FALSE, weights = "shuffle"), 0))[1],
      "two-mode"
    )
    expect_equal(
      quietly(null_test(x, "nodf", 1))[c("vertices", "edges")],
      list(vertices = 7, edges = 6)
    )
  }
  years <- c("site,2001,2002,2003", "a,1,0,0", "b,0,2,1", "c,0,0,1", "d,1,0,0")
  expect_identical(gist_of_lines(years)[1:2], c("two-mode", "2001 a 1"))
  set.seed(1)
  wide <- matrix(stats::rpois(25 * 79, 0.4), 25)
  for (x in list(
    wide, wide > 0, as.data.frame(wide), data.frame(site = 1:25, wide),
    wide[, 1:5]
  )) {
    graph <- quietly(sample_null(x))
    expect_equal(table(igraph::V(graph)$type)[["FALSE"]], 25)
    expect_true(igraph::vcount(graph) %in% c(104, 30))
  }
})

test_that("adjacency matrices and Matrix Market files are read", {
  path <- c("undirected", "1 2", "2 3")
  for (lines in list(
    c("0 1 0", "1 0 1", "0 1 0"), c(",1,2,3", "1,0,1,0", "2,1,0,1", "3,0,1,0"),
    c("id,1,2,3", "1,NA,1,0", "2,1,NA,1", "3,0,1,NA"), c("3 3 2", "2 1", "3 2"),
    c(
      "%%MatrixMarket matrix coordinate pattern symmetric", "3 3 2", "2 1",
      "3 2"
    ),
    c("%%MatrixMarket matrix array real symmetric", "3 3", 0, 1, 0, 0, 1, 0)
  )) {
    expect_identical(gist_of_lines(lines), path, label = toString(lines))
  }
  for (diagonal in c("0", "NA", "")) {
    expect_identical(
      gist_of_lines(gsub("d", diagonal, c("d,2,5", "2,d,3", "5,3,d"))),
      c("undirected", "1 2 2", "1 3 5", "2 3 3")
    )
  }
  general <- "%%MatrixMarket matrix coordinate real general"
  expect_identical(
    gist_of_lines(c(general, "3 3 2", "1 2 0", "2 3 -1")),
    c("directed", "1 2 0", "2 3 -1")
  )
  expect_identical(
    gist_of_lines(c(general, "1 2 1", "1 2 5")), c("two-mode", "1 3 5")
  )
  expect_message(
    read_network(file_of(c("0 1 0", "0 0 1", "0 0 0"))),
    "directed.*two_mode = TRUE"
  )
})

test_that("Pajek, GML, GraphML and Excel files are read", {
  vertices <- c("1 \"a\"", "2 \"b\"", "3 \"c\"")
  expect_identical(
    gist_of_lines(
      c("*Vertices 3 2", vertices, "*Arcs", "*Edges", "1 3 2", "2 3 1")
    ),
    c("two-mode", "a c 2", "b c 1")
  )
  expect_identical(
    gist_of_lines(c("*Vertices 3", vertices, "*Arcs", "1 2", "*Edges", "2 3")),
    c("directed", "a b", "b c", "c b")
  )
  expect_identical(
    gist_of_lines(c(
      "graph [", "node [ id 0 label \"a\" ]", "node [ id 1 label \"b\" ]",
      "edge [ source 0 target 1 value 2.5 ]", "]"
    )),
    c("undirected", "a b 2.5")
  )
  igraph::write_graph(
    quietly(read_network(counts)), file <- tempfile(), "graphml"
  )
  expect_identical(gist_of(file), web)
  skip_if_not_installed("readxl")
  expect_identical(gist_of(test_path("visits.xlsx")), web)
  expect_identical(gist_of(test_path("visits.xlsx"), sheet = "ring"), ring)
})

test_that("a broken file is a classed error, with its line", {
  writeLines(
    as.character(rep(1:5e4, each = 2)), packed <- gzfile(file <- tempfile())
  )
  close(packed)
  symmetric <- apply(1 - diag(9), 1, paste, collapse = " ")
  cases <- list(
    list(raw(), NULL), list("# only this", NULL), list(csv[1], NULL),
    list(c(charToRaw("a,b\nb,c\n"), as.raw(0:9)), 3),
    list(c(csv, "Ann", rows), 7),
    list(charToRaw("a,b,1\nb,c,2\nc,d"), 3), list(c(csv, "\"Ann,7,1", rows), 7),
    list(c("% sym", "% 3 3 3", "1 2", "2 3"), 4), list(symmetric[1:6], 6),
    list(c("# Nodes: 3 Edges: 3", "1 2", "2 3"), 3),
    list(c("%%MatrixMarket matrix coordinate", "3 3 2", "1 2", "1 9"), 4),
    list(c(",x,y,z", "a,1,0,1", "b,?,1,0", "c,1,1,0"), 3),
    list(c("graph [", "node [ id"), NULL),
    list(as.raw(c(0x50, 0x4b, 3, 4, 1:20)), NULL)
  )
  for (case in cases) {
    error <- expect_refused(read_network(file_of(case[[1]])), "file")
    expect_equal(error$line, case[[2]], label = conditionMessage(error))
  }
  expect_error(
    read_network(file_of(readBin(file, "raw", 5000))), "cut short",
    class = "degnull_error_file"
  )
  expect_error(read_network(tempfile()), class = "degnull_error_file")
})

test_that("where the data cannot say, every line of advice runs", {
  some_back <- data.frame(from = c("a", "b", "b"), to = c("b", "a", "c"))
  unequal <- data.frame(from = 1:2, to = 2:1, weight = 1:2)
  square <- matrix(c(1, 0, 1, 1, 1, 0, 0, 1, 1), 3)
  prey <- matrix(1, 2, 3, dimnames = list(c("a", "b"), c("b", "c", "d")))
  sites <- data.frame(site = c(12, 40, 7, 93, 55), matrix(c(0, 1, 0), 5, 9))
  holed <- replace(counts, 2, NA)
  for (code in alist(
    read_network(some_back), sample_null(some_back),
    sample_null(some_back[1:3, ]),
    read_network(unequal), sample_null(square), sample_null(prey),
    sample_null(sites),
    sample_null(holed), sample_null(rbind(1:4, 2:5)), sample_null(1 - diag(2)),
    read_network(file_of(c("1 2", "2 1", "2 3"))),
    read_network(file_of(c("a\tb\t1,200", "b\tc\t3"))),
    read_network(file_of(c("#a,b", "b,#a", "c,b", "#a,c")), directed = TRUE),
    read_network(igraph::make_ring(3), two_mode = TRUE),
    nestedness_test(igraph::make_graph(c(1, 3, 2, 3, 2, 4)))
  )) {
    error <- expect_refused(eval(code), "graph")
    expect_gt(length(error$fixes), 0)
    for (fix in error$fixes) {
      expect_match(conditionMessage(error), fix, fixed = TRUE)
      fixed <- quietly(eval(parse(text = fix), new.env(parent = environment())))
      expect_s3_class(quietly(sample_null(fixed)), "igraph")
    }
  }
  expect_warning(
    sample_null(data.frame(c("a", "a", "b"), c("x", "y", "y"))), "read_network",
    class = "degnull_warning_bipartite"
  )
})

test_that("advice says what it loses, and stays short on wide tables", {
  signed <- data.frame(
    from = c(1, 1, 2), to = c(2, 2, 3), weight = c(1, -1, -1), by = "x"
  )
  expect_error(
    rewire_connected(signed), "signs may cancel.*other edge attributes"
  )
  wide <- data.frame(from = 1:9, to = 2:10, matrix(1:9000, 9))
  expect_lt(nchar(conditionMessage(expect_warning(sample_null(wide)))), 300)
  expect_lt(
    nchar(
      conditionMessage(expect_error(read_network(wide, columns = c("a", "b"))))
    ),
    300
  )
})

test_that("a long file is read in chunks, across quoted line ends", {
  skip_if_quick()
  names <- sprintf("\"v\n%06d\"", 1:250000)
  file <- file_of(c("from,to", paste0(names, ",", c(names[-1], names[1]))))
  withr::local_options(
    degnull.progress = TRUE, cli.progress_show_after = 0,
    cli.progress_handlers_only = "logger"
  )
  expect_output(graph <- suppressMessages(read_network(file)), "created")
  expect_true(realizes(graph, rep(2, 250000)))
})

test_that("mangled files give a graph or a classed error, and nothing else", {
  set.seed(as.integer(Sys.getenv("DEGNULL_FUZZ_SEED", 1)))
  seeds <- lapply(list(
    csv, semicolons, c("T", ",x,y,z", "a,1,0,2", "b,0,1,1", "Total,1,1,3"),
    c("0 1 0", "1 0 1", "0 1 0"), c("% bip", "% 2 2 1", "1 1", "2 1"),
    c(
      "%%MatrixMarket matrix coordinate real symmetric", "3 3 2", "2 1 1",
      "3 2 5"
    ),
    c("%%MatrixMarket matrix array real general", "2 2", 0, 1, 1, 0),
    c("#n,A,B,t", "0,1,2,6", "1,1,3,0", "2,2,3,5", "3,3,1,2", "4,4,1,1"),
    c("id,pal1,pal2,sex", "1,2,3,f", "2,3,,m", "3,4,5,m", "4,5,,f", "5,1,,f"),
    c("# a", "b 1", "c 2", "# b", "c 3"),
    '{"nodes": [{"id": 1}, {"id": 2}], "links": [{"source": 1, "target": 2}]}',
    c("tail,head,isolated", "\"a\",\"'=b\",", "\"c\",,TRUE")
  ), function(lines) charToRaw(enc2utf8(paste0(lines, "\n", collapse = ""))))
  alphabet <- c(
    charToRaw("\n\n\n,,;\t  \"\"'#%019.-ea\\"), as.raw(c(0, 13, 233, 255))
  )
  arguments <- list(
    NULL, NULL, NULL, list(directed = TRUE), list(two_mode = TRUE),
    list(header = TRUE),
    list(header = FALSE), list(format = "matrix"), list(format = "edgelist"),
    list(row_names = TRUE), list(skip = 2), list(columns = 3:1), list(sep = ""),
    list(format = "adjacency"), list(missing = "absent"),
    list(merge_names = TRUE)
  )
  unclassed <- character()
  for (i in seq_len(by_size(60, 200, 4000))) {
    bytes <- sample(seeds, 1)[[1]]
    for (edit in seq_len(sample(5, 1))) {
      at <- sample.int(length(bytes) + 1, 1)
      bytes <- c(
        utils::head(bytes, at - 1), sample(alphabet, sample(0:2, 1)),
        bytes[-seq_len(at + sample(c(-1, -1, 0, 0, 3, 40), 1))]
      )
    }
    file <- file_of(bytes)
    given <- sample(arguments, 1)[[1]]
    record <- function(e) {
      if (!inherits(e, c(refusals, "degnull_warning"))) {
        unclassed <<- c(unclassed, paste(
          conditionMessage(e), deparse1(conditionCall(e)), deparse1(given),
          deparse(rawToChar(bytes[bytes != 0]))
        ))
      }
    }
    tryCatch(
      suppressMessages(do.call(read_network, c(list(file), given))),
      error = record, warning = record
    )
    unlink(file)
  }
  expect_identical(
    unclassed[!duplicated(substr(unclassed, 1, 60))], character()
  )
})
