# Writes a network in every format, by plain rules that share no code with the
# readers. A network is a matrix of weights with dimnames, and its kind.

random_cells <- function(kind) {
  names <- sample(c(
    paste0("v", 1:20), "Zo\u00eb", "Apis mellifera", "007", "O'Brien", "a&b"
  ))
  n <- sample(6:10, 1)
  columns <- if (kind == "two-mode") n + seq_len(sample(11:13, 1)) else 1:n
  cells <- matrix(
    0, n, length(columns), dimnames = list(names[1:n], names[columns])
  )
  cells[] <- stats::rbinom(length(cells), 1, 0.3) *
    sample(c(1, 2, 3.5, 40), length(cells), TRUE)
  # A path through every vertex, so that an edge list has them all.
  cells[cbind(rep_len(1:n, length(columns)), c(2:length(columns), 1))] <- 2
  if (kind != "two-mode") {
    diag(cells) <- 0
    cells[2, 1] <- 1
  }
  if (kind == "undirected") pmax(cells, t(cells)) else cells
}

rows_of_cells <- function(cells, kind) {
  at <- which(cells != 0 & (kind != "undirected" | upper.tri(cells)), TRUE)
  data.frame(
    i = at[, 1], j = at[, 2], k = at[, 2] + (kind == "two-mode") * nrow(cells),
    from = rownames(cells)[at[, 1]], to = colnames(cells)[at[, 2]],
    weight = cells[at], row.names = NULL
  )
}

quoted <- function(x) paste0("\"", x, "\"")
escaped <- function(x) gsub("&", "&amp;", x)
vertex_names <- function(cells) unique(unlist(dimnames(cells)))
matrix_lines <- function(cells, sep = " ") {
  apply(cells, 1, paste, collapse = sep)
}

numpy_bytes <- function(x, type = "<f8", data = writeBin(c(t(x)), raw())) {
  header <- sprintf(
    "{'descr': '%s', 'fortran_order': False, 'shape': (%s), }\n", type,
    toString(dim(x))
  )
  c(as.raw(0x93), charToRaw("NUMPY"), as.raw(
    c(1, 0, nchar(header), 0)
  ), charToRaw(header), data)
}

# An archive of uncompressed members. gzip gives each one's sum.
zip_bytes <- function(members, claimed = lengths(members)) {
  number <- function(x, size) as.raw(x %/% 256^(seq_len(size) - 1) %% 256)
  files <- directory <- raw()
  for (i in seq_along(members)) {
    name <- charToRaw(names(members)[i])
    shared <- c(
      number(20, 6), number(0x210000, 4),
      utils::tail(packed(members[[i]]), 8)[1:4],
      number(length(members[[i]]), 4), number(claimed[[i]], 4),
      number(length(name), 4)
    )
    directory <- c(
      directory, number(0x1402014b50, 6), shared, raw(10),
      number(length(files), 4), name
    )
    files <- c(files, number(0x04034b50, 4), shared, name, members[[i]])
  }
  c(
    files, directory, number(0x06054b50, 8), rep(number(length(members), 2), 2),
    number(length(directory), 4), number(length(files), 6)
  )
}

packed <- function(bytes, pack = gzfile) {
  connection <- pack(file <- tempfile(), "wb")
  on.exit(unlink(file))
  writeBin(bytes, connection)
  close(connection)
  readBin(file, "raw", file.size(file))
}

as_bytes <- function(lines) {
  if (is.raw(lines)) {
    return(lines)
  }
  charToRaw(enc2utf8(paste0(lines, "\n", collapse = "")))
}

# Each takes the cells, their kind, and `e`, their rows. It gives lines or
# bytes, or NULL for a kind that it cannot hold. Its name is the file's
# extension, and says whether it is `numbered` or `unweighted`.
writers <- list(
  csv = function(cells, kind, e) {
    c(
      if (kind == "directed") "tail,head,weight" else "from,to,weight",
      paste(e$from, e$to, e$weight, sep = ",")
    )
  },
  matrix.csv = function(cells, kind, e) {
    chartr(".", ",", c(
      "A title", "", paste(c("", colnames(cells)), collapse = ";"),
      paste(rownames(cells), matrix_lines(cells, ";"), sep = ";")
    ))
  },
  long.tsv = function(cells, kind, e) {
    all <- as.data.frame(as.table(cells))
    c("site\tspecies\tcover", do.call(paste, c(all, sep = "\t")))
  },
  numbered.txt = function(cells, kind, e) matrix_lines(cells),
  numbered.konect = function(cells, kind, e) {
    if (kind != "two-mode") {
      c(
        paste("%", if (kind == "directed") "asym" else "sym", "weighted"),
        paste(e$i, e$j, e$weight)
      )
    }
  },
  numbered.mtx = function(cells, kind, e) {
    c(
      paste(
        "%%MatrixMarket matrix coordinate real",
        if (kind == "undirected") "symmetric" else "general"
      ),
      paste(nrow(cells), ncol(cells), nrow(e)), paste(e$i, e$j, e$weight)
    )
  },
  numbered.graph = function(cells, kind, e) {
    if (kind == "undirected") {
      c(paste(nrow(cells), nrow(e), 1), apply(cells, 1, function(x) {
        paste(which(x != 0), x[x != 0], collapse = " ")
      }))
    }
  },
  unweighted.adjlist = function(cells, kind, e) {
    if (kind == "undirected") {
      paste(quoted(rownames(cells)), apply(cells, 1, function(x) {
        paste(quoted(colnames(cells)[x != 0]), collapse = " ")
      }))
    }
  },
  unweighted.sif = function(cells, kind, e) {
    if (kind == "undirected") {
      targets <- tapply(e$to, e$from, paste, collapse = "\t")
      paste(names(targets), "pp", targets, sep = "\t")
    }
  },
  net = function(cells, kind, e) {
    names <- vertex_names(cells)
    c(
      paste("*Vertices", length(names), if (kind == "two-mode") nrow(cells)),
      paste(seq_along(names), quoted(names)),
      if (kind == "directed") "*Arcs" else "*Edges", paste(e$i, e$k, e$weight)
    )
  },
  matrix.net = function(cells, kind, e) {
    if (kind != "undirected") {
      top <- utils::head(writers$net(cells, kind, e), -nrow(e) - 1)
      c(top, "*Matrix", matrix_lines(cells))
    }
  },
  dl = function(cells, kind, e) {
    c(
      sprintf("DL NR=%d, NC=%d", nrow(cells), ncol(cells)),
      "ROW LABELS:", rownames(cells), "COLUMN LABELS:",
      toString(colnames(cells)),
      "DATA:", matrix_lines(cells)
    )
  },
  half.dl = function(cells, kind, e) {
    if (kind == "undirected") {
      c(
        paste("dl n =", nrow(cells), "format = lowerhalf diagonal absent"),
        "labels:", quoted(rownames(cells)), "data:", t(cells)[upper.tri(cells)]
      )
    }
  },
  embedded.dl = function(cells, kind, e) {
    if (kind != "two-mode") {
      names <- quoted(rownames(cells))
      c(
        paste0("dl n=", nrow(cells)), "labels embedded", "data:",
        toString(names),
        paste(names, matrix_lines(cells))
      )
    }
  },
  edges.dl = function(cells, kind, e) {
    e <- rows_of_cells(cells, "directed")
    c(
      if (kind == "two-mode") {
        sprintf("dl nr=%d nc=%d format=edgelist2", nrow(cells), ncol(cells))
      } else {
        sprintf("dl n=%d format=edgelist1", nrow(cells))
      },
      "labels embedded:", "data:", paste(quoted(e$from), quoted(e$to), e$weight)
    )
  },
  numbered.unweighted.dl = function(cells, kind, e) {
    if (kind != "two-mode") {
      c(
        sprintf("DL N=%d\nFORMAT=NODELIST1\nDATA:", nrow(cells)),
        paste(seq_len(nrow(cells)), apply(
          cells, 1, function(x) toString(which(x != 0))
        ))
      )
    }
  },
  gml = function(cells, kind, e) {
    names <- gsub("\u00eb", "&#235;", escaped(vertex_names(cells)))
    at <- seq_along(names)
    c(
      "Creator \"a test\" graph [", paste("directed", +(kind == "directed")),
      sprintf(
        "node [ id %d label \"%s\" graphics [ x 1 ]%s]", at, names,
        if (kind == "two-mode") paste(" type", +(at > nrow(cells))) else ""
      ),
      sprintf("edge [ source %d target %d value %s ]", e$i, e$k, e$weight), "]"
    )
  },
  graphml = function(cells, kind, e) {
    names <- escaped(vertex_names(cells))
    c(
      "<graphml xmlns='http://graphml.graphdrawing.org/xmlns'>",
      "<key id='w' for='edge' attr.name='weight' attr.type='double'/>",
      "<key id='t' for='node' attr.name='type' attr.type='boolean'/>",
      sprintf("<graph edgedefault='%s'>", sub("two-mode", "undirected", kind)),
      sprintf(
        "<node id=\"%s\">%s</node>", names, if (kind == "two-mode") {
          sprintf("<data key='t'>%s</data>", seq_along(names) > nrow(cells))
        } else {
          ""
        }
      ),
      sprintf(
        "<edge source=\"%s\" target=\"%s\"><data key='w'>%s</data></edge>",
        names[e$i], names[e$k], e$weight
      ),
      "</graph></graphml>"
    )
  },
  gexf = function(cells, kind, e) {
    if (kind != "two-mode") {
      c(
        sprintf("<gexf><graph defaultedgetype='%s'><nodes>", kind),
        sprintf(
          "<node id='%d' label=\"%s\"/>", seq_len(nrow(cells)),
          escaped(rownames(cells))
        ),
        "</nodes><edges>",
        sub(" weight='1'", "", sprintf(
          "<edge source='%d' target='%d' weight='%s'/>", e$i, e$j, e$weight
        )),
        "</edges></graph></gexf>"
      )
    }
  },
  numbered.npy = function(cells, kind, e) numpy_bytes(cells),
  numbered.mat = function(cells, kind, e) {
    if (requireNamespace("R.matlab", quietly = TRUE)) {
      R.matlab::writeMat(
        file <- tempfile(), note = "x", a_b = unname(cells), fixNames = FALSE
      )
      readBin(file, "raw", file.size(file))
    }
  },
  rds = function(cells, kind, e) packed(serialize(cells, NULL)),
  zip = function(...) zip_bytes(list(a.net = as_bytes(writers$net(...)))),
  csv.gz = function(...) packed(as_bytes(writers$csv(...))),
  csv.bz2 = function(...) packed(as_bytes(writers$csv(...)), bzfile),
  csv.xz = function(...) packed(as_bytes(writers$csv(...)), xzfile)
)

written <- function(format, cells, kind) {
  content <- writers[[format]](cells, kind, rows_of_cells(cells, kind))
  if (!is.null(content)) as_bytes(content)
}
