expected_gist <- function(format, cells, kind) {
  e <- rows_of_cells(cells, kind)
  numbered <- grepl("numbered", format)
  ends <- if (numbered) cbind(e$i, e$k) else cbind(e$from, e$to)
  if (grepl("konect", format)) {
    ends[] <- as.character(ends)
  }
  if (kind != "directed") {
    ends <- t(apply(ends, 1, sort, method = "radix"))
  }
  edges <- paste(
    ends[, 1], ends[, 2], if (!grepl("unweighted", format)) e$weight
  )
  c(kind, sort(trimws(edges), method = "radix"))
}

test_that("random networks come back from every format and layout", {
  set.seed(1)
  for (kind in rep(kinds, if (full_tests) 12 else 1)) {
    cells <- random_cells(kind)
    for (format in names(writers)) {
      bytes <- written(format, cells, kind)
      if (!is.null(bytes)) {
        expect_same(
          gist_of(file_of(bytes, paste0(".", format))),
          expected_gist(format, cells, kind),
          label = paste(format, kind)
        )
      }
    }
  }
})

# "network", "refused", or what else happened.
outcome_of <- function(bytes, format) {
  file <- file_of(bytes, paste0(".", format))
  on.exit(unlink(file))
  tryCatch(
    {
      suppressWarnings(suppressMessages(read_network(file)), "degnull_warning")
      "network"
    },
    condition = function(e) {
      if (inherits(e, refusals)) {
        "refused"
      } else {
        paste(format, conditionMessage(e), deparse1(conditionCall(e)))
      }
    }
  )
}

test_that("damaged files of every format give a network or a classed error", {
  set.seed(as.integer(Sys.getenv("DEGNULL_FUZZ_SEED", 1)))
  alphabet <- c(charToRaw("\n\n ,\"*:[]<>=019-e"), as.raw(c(0, 233, 255)))
  outcomes <- replicate(by_size(30, 100, 3000), {
    kind <- sample(kinds, 1)
    format <- sample(names(writers), 1)
    bytes <- written(format, random_cells(kind), kind) %||% raw()
    for (edit in seq_len(sample(3, 1))) {
      at <- ceiling(length(bytes) * stats::runif(1)^2)
      bytes <- c(
        utils::head(bytes, max(at - 1, 0)), sample(alphabet, sample(0:2, 1)),
        bytes[-seq_len(at + sample(c(-1, 0, 0, 0, 3, 40, 1e4), 1) + (at == 0))]
      )
    }
    outcome_of(bytes, format)
  })
  expect_identical(setdiff(outcomes, "refused"), "network")
})

test_that("a file that knows its own end is refused if cut at any byte", {
  set.seed(1)
  cells <- random_cells("undirected")[1:4, 1:4]
  whole <- c(
    "gml", "graphml", "gexf", "numbered.npy", "numbered.mat", "rds", "zip",
    "csv.gz", "csv.bz2", "csv.xz"
  )
  for (format in whole) {
    bytes <- written(format, cells, "undirected")
    # Shorter files are no longer known by their signature.
    cuts <- seq(20, length(bytes) - 5, by = by_size(61, 23, 1))
    outcomes <- vapply(cuts[cuts <= length(bytes)], function(cut) {
      outcome_of(bytes[seq_len(cut)], format)
    }, "")
    # A zip is whole without its last four bytes, which are zeros.
    expect_identical(setdiff(outcomes, "refused"), character(), label = format)
  }
})

test_that("huge claims, bombs, paths and entities are refused at once", {
  csv <- as_bytes(c("a,b", "b,c"))
  graphml <- "<graphml><graph><node id='&x;'/></graph></graphml>"
  for (case in list(
    list(c("*Vertices 2000000000", "*Edges", "1 2"), "too_large"),
    list(c("dl n=40000", "data:", "0 1 1 0"), "file"),
    list(c("dl n=4 nm=99999999", "data:", "0 1 1 0"), "too_large"),
    list(
      c("%%MatrixMarket matrix array real general", "90000 90000", 1), "file"
    ),
    list(
      c("%%MatrixMarket matrix coordinate", "1e12 1e12 1", "1 2"), "too_large"
    ),
    list(sub(
      "1, 1", "99999, 99999", rawToChar(numpy_bytes(diag(1))[11:70])
    ), "graph"),
    list(zip_bytes(list(a.csv = csv), 2^31), "too_large"),
    list(zip_bytes(list(`../a.csv` = csv)), "file"),
    list(zip_bytes(list(`/tmp/a.csv` = csv)), "file"),
    list(zip_bytes(list(`data/a.csv` = csv)), "layer"),
    list(
      c("<!DOCTYPE g [<!ENTITY x SYSTEM 'other.txt'>]>", graphml), "unsupported"
    ),
    list(c(
      "<!DOCTYPE g [<!ENTITY y 'a'><!ENTITY x '&y;&y;'>]>", graphml
    ), "unsupported")
  )) {
    expect_refused(read_network(file_of(case[[1]])), case[[2]])
  }
  withr::local_options(degnull.max_memory = 1e8)
  expect_error(
    read_network(file_of(packed(rep(csv, 5e6)))),
    class = "degnull_error_too_large"
  )
})

test_that("a file of several networks lists them, and each can be read", {
  project <- c(
    "*Network team", "*Vertices 3", "1 a", "2 b", "3 c", "*Arcs :1 \"advice\"",
    "1 2", "*Edges :2 \"friends\"", "2 3", "*Arcs", "1: 3 1",
    "*Partition floor",
    "*Vertices 3", 1, 1, 2, "*Vector age", "*Vertices 3", 30.5, 41, 29
  )
  graph <- quietly(read_network(file_of(project), layer = "advice"))
  expect_identical(gist(graph), c("directed", "a b", "c a"))
  expect_equal(igraph::vertex_attr(graph)[c("floor", "age")], list(
    floor = c(1, 1, 2), age = c(30.5, 41, 29)
  ))
  expect_identical(gist_of_lines(project, layer = 2), c("undirected", "b c"))
  stack <- array(c(0, 1, 1, 0, 0, 5, 5, 0), c(2, 2, 2))
  one <- "<graph edgedefault='undirected'><edge source='a' target='b'/></graph>"
  for (content in list(
    project,
    c("dl n=2 nm=2", "level labels:", "x,y", "data:", "0 1 1 0 0 5 5 0"),
    c("dl n=2 nm=2 format=el1", "data:", "1 2", "!", "2 1 4"),
    c("*Vertices 2", "*Matrix 1: x", "0 1 0 0", "*Matrix", "0 0 1 0"),
    c("<graphml>", one, one, "</graphml>"),
    numpy_bytes(stack, data = writeBin(c(aperm(stack)), raw())),
    zip_bytes(
      list(`in/a.csv` = as_bytes("a,b"), b.npy = numpy_bytes(1 - diag(3)))
    )
  )) {
    file <- file_of(content)
    error <- expect_error(read_network(file), class = "degnull_error_layer")
    expect_length(error$fixes, 2)
    for (fix in error$fixes) {
      expect_gt(igraph::ecount(quietly(eval(parse(text = fix)))), 0)
    }
    expect_error(
      read_network(file, layer = 3), class = "degnull_error_argument"
    )
  }
})

test_that("NumPy's integers are read at each size", {
  cells <- rbind(c(0, -2), c(300, 0))
  for (size in c(2, 4, 8)) {
    data <- writeBin(as.integer(t(cells)), raw(), size, endian = "big")
    expect_identical(
      gist_of(file_of(numpy_bytes(cells, paste0(">i", size), data))),
      c("directed", "1 2 -2", "2 1 300")
    )
  }
})

test_that("other formats are named, with a line that reads them", {
  for (case in list(
    list("DOT", c("digraph g {", "a -> \"b c\" -> d;", "}")),
    list("DIMACS", c("c a path", "p edge 3 2", "e 1 2", "e 2 3"))
  )) {
    error <- expect_error(
      read_network(file_of(case[[2]])), case[[1]],
      class = "degnull_error_format"
    )
    path <- quietly(eval(parse(text = error$fix)))
    expect_equal(unname(igraph::degree(path)), c(1, 2, 1))
  }
  for (case in list(
    list("Parquet", "PAR1"),
    list("HDF5", as.raw(c(0x89, 0x48, 0x44, 0x46))),
    list("-v7", "MATLAB 7.3 MAT-file")
  )) {
    expect_error(
      read_network(file_of(case[[2]])), case[[1]],
      class = "degnull_error_format"
    )
  }
})

graphml_of <- function(..., keys = "") {
  file_of(
    c(
      "<graphml>", keys, "<graph edgedefault='undirected'>", ...,
      "</graph></graphml>"
    )
  )
}

test_that("graph formats are obeyed, or refused by name", {
  expect_identical(
    gist_of_lines(c("*Vertices 3", "*Edges", "1 2", "2 3")),
    c("undirected", "1 2", "2 3")
  )
  expect_identical(
    gist_of_lines(c("*Vertices 3", "*Arcs", "1 2", "*Edgeslist", "3 1 2")),
    c("directed", "1 2", "1 3", "2 3", "3 1", "3 2")
  )
  key <- "<key id='%s' for='%s' attr.name='%s' attr.type='%s'/>"
  expect_identical(
    gist_of(graphml_of(
      "<node id='a'/><node id='b'/><node id='c'/>",
      "<edge source='a' target='b' directed='true'>",
      "<data key='i'>2</data></edge>",
      "<edge source='b' target='c'><data key='d'>0.5</data></edge>",
      keys = sprintf(
        key, c("l", "i", "d"), c("node", "edge", "edge"),
        c("label", "weight", "weight"), c("string", "long", "double")
      )
    )),
    c("directed", "a b 2", "b c 0.5", "c b 0.5")
  )
  for (case in list(
    list("nested", graphml_of("<node id='a'><graph/></node>")),
    list("hyperedges", graphml_of("<hyperedge/>")),
    list("removals", file_of(
      paste0(
        "<gexf><graph><edges><edge source='a' target='b' end='3'/>",
        "</edges></graph></gexf>"
      )
    ))
  )) {
    expect_error(
      read_network(case[[2]]), case[[1]], class = "degnull_error_unsupported"
    )
  }
  expect_warning(
    found <- gist_of_lines(c(
      "graph [ node [ id 1 label \"Jos&#233;\" ] node [ id 2 label \"A\" ]",
      "edge [ source 1 target 2 weight 3 ] edge [ source 2 target 2 ] ]"
    )),
    "1 edge has no weight", class = "degnull_warning_weights"
  )
  expect_identical(found, c("undirected", "A A NA", "A Jos\u00e9 3"))
})

test_that("a workbook's errors are refused, and its labels read as shown", {
  skip_if_not_installed("readxl")
  workbook <- function(rows) {
    cells <- vapply(seq_along(rows), function(i) {
      own <- sprintf(rows[[i]], paste0(LETTERS[seq_along(rows[[i]])], i))
      sprintf("<row r=\"%d\">%s</row>", i, paste(own, collapse = ""))
    }, "")
    link <- paste0(
      "<Relationships><Relationship Id=\"r1\" Type=\"x/%s\" ",
      "Target=\"%s\"/>%s</Relationships>"
    )
    file_of(extension = ".xlsx", zip_bytes(lapply(list(
      `_rels/.rels` = sprintf(link, "officeDocument", "xl/workbook.xml", ""),
      `xl/workbook.xml` = paste0(
        "<workbook><sheets><sheet name=\"s\" ",
        "r:id=\"r1\"/></sheets></workbook>"
      ),
      `xl/_rels/workbook.xml.rels` = sprintf(
        link, "worksheet", "s.xml",
        "<Relationship Id=\"r2\" Type=\"x/styles\" Target=\"styles.xml\"/>"
      ),
      `xl/styles.xml` = paste0(
        "<styleSheet><cellXfs><xf numFmtId=\"0\"/>",
        "<xf numFmtId=\"14\"/></cellXfs></styleSheet>"
      ),
      `xl/s.xml` = c(
        "<worksheet><sheetData>", cells, "</sheetData></worksheet>"
      )
    ), as_bytes)))
  }
  cell <- function(value, how = "") {
    sprintf("<c r=\"%%s\"%s><v>%s</v></c>", how, value)
  }
  first <- c(cell("1.1000000000000001"), cell(45292, " s=\"1\""))
  expect_identical(
    gist_of(workbook(list(first))), c("two-mode", "1.1 2024-01-01")
  )
  expect_error(
    read_network(
      workbook(list(first, c(cell(1), cell("#DIV/0!", " t=\"e\""))))
    ),
    "#DIV/0! in cell B2", class = "degnull_error_file"
  )
})

test_that("what igraph and sna write is read, or refused by name", {
  named <- c(dimacs = "DIMACS", dot = "DOT", leda = "LEDA")
  formats <- c("edgelist", "pajek", "ncol", "lgl", "graphml", "gml")
  for (graph in list(karate(), weighted_karate())) {
    for (format in c(formats, names(named))) {
      more <- switch(format,
        dimacs = list(source = 1, target = 2, capacity = 1:78),
        gml = list(id = 1:34)
      )
      file <- tempfile()
      # igraph 2 warns of each attribute that LEDA could hold and does not get.
      suppressWarnings(
        do.call(igraph::write_graph, c(list(graph, file, format), more))
      )
      if (format %in% names(named)) {
        expect_refused(read_network(file), "format", named[[format]])
        next
      }
      found <- suppressMessages(read_network(file))
      expect_true(igraph::isomorphic(found, graph), label = format)
      weights <- if (format != "edgelist") igraph::E(graph)$weight
      expect_near(sum(igraph::E(found)$weight), sum(weights), label = format)
    }
  }
  expect_identical(
    gist_of_text("# a / b 2 / c 3 / # b / c 1 / # d"),
    c("undirected", "a b 2", "a c 3", "b c 1")
  )
  expect_refused(
    gist_of_text("1 / 3 3 / 0 0 0  / 0 1 0 / 1 0 1"), "format", "NOS"
  )
  # bipartite::web2edges() numbers each mode from 1.
  pairs <- "1 1 6 / 2 2 4 / 3 2 1 / 1 3 5 / 1 4 2 / 2 5 1"
  expect_warning(gist_of_text(pairs), class = "degnull_warning_bipartite")
  expect_length(gist_of_text(pairs, two_mode = TRUE), 7)
})

test_that("node-link JSON is read, by ids or by positions", {
  skip_if_not_installed("jsonlite")
  json <- function(...) file_of(chartr("'", "\"", paste0(...)), ".json")
  graph <- suppressMessages(read_network(json(
    "{'directed': true, 'nodes': [{'id': 2, 'club': 'x'}, {'id': 0}, ",
    "{'id': 1}], 'edges': [{'source': 2, 'target': 0, 'weight': 1.5}]}"
  )))
  expect_identical(gist(graph), c("directed", "2 0 1.5"))
  expect_identical(igraph::V(graph)$club, c("x", NA, NA))
  expect_identical(gist_of(json(
    "{'nodes': [{'id': 'a', 'bipartite': 0}, {'id': 'x', 'bipartite': 1}], ",
    "'links': [{'source': 'x', 'target': 'a'}]}"
  )), c("two-mode", "a x"))
  nodes <- "{'nodes': [{'name': 'a'}, {'name': 'b'}, {'name': 'c'}], 'links': "
  for (file in list(
    json(nodes, "[{'source': 2, 'target': 0, 'value': 3}]}"),
    json(nodes, "[{'source': 'c', 'target': 'a', 'value': 3}]}"),
    json(
      "{'elements': {'nodes': [{'data': {'id': 'a'}}, {'data': {'id': 'c'}}],",
      "'edges': [{'data': {'source': 'c', 'target': 'a', 'weight': 3}}]}}"
    )
  )) {
    expect_identical(gist_of(file), c("undirected", "a c 3"))
  }
  expect_refused(read_network(json(nodes, "[{'source': 2")), "file", "JSON")
  expect_refused(read_network(json(nodes, "[{'source': 2}]}")), "format")
  expect_refused(read_network(json("{'a': 1}")), "format", "links")
})

test_that("SciPy's sparse matrices are read in each layout", {
  skip_if_not_installed("Matrix")
  npz <- function(format, ...) {
    arrays <- lapply(list(shape = c(3, 3), data = c(5, 7), ...), function(x) {
      numpy_bytes(array(x))
    })
    arrays$format <- numpy_bytes(NULL, "|S3", charToRaw(format))
    file_of(zip_bytes(stats::setNames(arrays, paste0(names(arrays), ".npy"))))
  }
  for (file in list(
    npz("csr", indptr = c(0, 1, 1, 2), indices = c(1, 0)),
    npz("coo", row = c(0, 2), col = c(1, 0))
  )) {
    expect_identical(gist_of(file), c("directed", "1 2 5", "3 1 7"))
  }
  expect_identical(
    gist_of(npz("csc", indptr = c(0, 1, 1, 2), indices = c(1, 0))),
    c("directed", "1 3 7", "2 1 5")
  )
  expect_refused(read_network(npz("coo", row = 0:1 + 0, col = c(1, 9))), "file")
  expect_refused(read_network(npz("coo", row = c(0, 1))), "file")
  expect_refused(read_network(npz("dia")), "format", "tocsr")
})

test_that("sparse MATLAB variables are layers, by their names", {
  skip_if_not_installed("R.matlab")
  skip_if_not_installed("Matrix")
  element <- function(type, bytes) {
    c(writeBin(c(type, length(bytes)), raw()), bytes, raw(-length(bytes) %% 8))
  }
  whole <- function(type, ...) {
    element(type, writeBin(as.integer(c(...)), raw()))
  }
  sparse <- function(name, value) {
    element(14L, c(
      whole(6L, 5, 1), whole(5L, 3, 3), element(1L, charToRaw(name)),
      whole(5L, 0), whole(5L, 0, 0, 1, 1), element(9L, writeBin(value, raw()))
    ))
  }
  file <- file_of(c(
    charToRaw(formatC("MATLAB 5.0 MAT-file", width = -124)), as.raw(0:1),
    charToRaw("IM"), sparse("advice", 2), sparse("trust", 3)
  ))
  error <- expect_refused(read_network(file), "layer")
  expect_identical(error$layers, c("advice", "trust"))
  expect_identical(gist_of(file, layer = "trust"), c("directed", "1 2 3"))
})
