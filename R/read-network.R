#' Read a network from a file or an R object
#'
#' @description
#' How do I get my data into R as the network that I mean? `read_network()`
#' reads tables of edges, matrices, spreadsheets and the files of other network
#' programs. It gives an igraph object, and a message that says what it
#' understood and what it left out.
#'
#' ```
#' web <- read_network("visits.csv") # plants as rows, insects as columns
#' #> Read "visits.csv" as an incidence matrix: a two-mode network of 2 + 3
#' #> vertices and 4 edges.
#' #> * Column 1 labels the rows (else row_names = FALSE).
#' #> * Its values are the weights.
#' ```
#'
#' Check the first sentence against what you know. *Two-mode* means two sorts of
#' vertex, here 2 plants and 3 insects. The other lines are the decisions that
#' were made, with the argument that changes each in brackets. If the data could
#' be read in two ways, an error describes both, and gives a line of R for each.
#'
#' Loops, repeated edges and negative weights are kept. You need the sections
#' below only if the message is not what you expected.
#'
#' @section Formats:
#' A format is known by its first bytes or words, and then by its extension.
#'
#' | Format | Notes |
#' |---|---|
#' | Edge list, matrix or adjacency list | Text; see below |
#' | SNAP, KONECT, NetworkX edge lists | Of a dynamic one, the last state |
#' | METIS, SIF, LGL, Matrix Market | |
#' | Node-link JSON | As from NetworkX, D3 or Cytoscape; needs jsonlite |
#' | Pajek | Relations are layers; partitions and vectors, attributes |
#' | UCINET DL | Full and half matrices, edge and node lists |
#' | GML, GraphML, GEXF | No hyperedges, nesting, removals or XML entities |
#' | `.npy`, `.npz`; MATLAB to version 7 | Sparse too; MATLAB needs R.matlab |
#' | Excel | Needs readxl; the first sheet with two columns |
#' | `.rds`, `.rda` | Must hold an object of [degnull-input] |
#' | Zip; gzip, bzip2, xz | Of any of these, up to 1 GB when expanded |
#'
#' DOT, DIMACS, NOS, HDF5 and Parquet are named, with a line of R that reads
#' them. A header may claim at most 50 million vertices.
#'
#' Text may be in UTF-8, UTF-16 or Windows-1252, with tabs, semicolons, commas,
#' bars or spaces between fields. Titles, empty rows, comments, footnotes and
#' decimal commas are understood. Names stay text, so `007`, `7` and `NA` are
#' three vertices; spaces around them are trimmed, and accents are composed.
#'
#' @section The layout of a bare table:
#' * A **matrix** has the same labels on rows and columns, distinct labels
#'   before columns of numbers, or numbers that would make no network as edges.
#' * An **adjacency list** has lines of several lengths, each a new vertex and
#'   its neighbours; or numbered columns, such as friend1 and friend2, that name
#'   the vertices of other rows. Those are arcs, and a blank or 0 is nobody.
#' * Any other table is an **edge list**. A comment just above it, with as many
#'   fields, is its header.
#'
#' @section What is decided, and how:
#' * **Ends** are the columns named from and to, or the like; otherwise the
#'   first two. Two others, named like Gene A and Gene B or plant and
#'   pollinator, take their place if the first two hold row numbers or dates, or
#'   repeat their pairs. You are asked if several pairs have a claim, by their
#'   names or by the values that they share. You are warned if each vertex of
#'   one side has a single edge. The message shows each column's role.
#' * **Weights** are a column named weight, value, count or freq; or the third,
#'   if it has numbers and no name. Other columns become edge attributes.
#' * **Two modes**: an edge list with no name in both columns, or with the
#'   header `row`, `column`; a matrix whose rows and columns differ in number or
#'   in all their labels. Columns have `type` `TRUE`. Numbers that could be
#'   those of two modes, each with its own 1, are one mode with a warning. Stars
#'   have no name in both columns either way, so their header decides: Gene A
#'   and Gene B are one mode, and plant and bee two. If in doubt, it warns.
#' * **Directed**: a matrix that is asymmetric beyond rounding error, from row
#'   to column; an edge list whose comment or column `type` says so, or whose
#'   ends are named like winner and loser. Any other is undirected if no pair or
#'   every pair is listed in both orders. If only some are, `directed` must say.
#'   If none is, names like from_station and to_station bring a warning.
#' * **Margins** are a first or last row or column that adds up the others, or
#'   whose label speaks of totals, numbers, abundance, frequency or effort. They
#'   are left out, with a warning.
#' * **Zeros** are no edge in a table that lists every pair, or as the weights
#'   of two modes. If several columns could say who is joined, you are asked.
#'   Other rows are kept, with a warning if a rate, a count or the like is 0.
#' * A row with `TRUE` in a column named `isolated` may name just one vertex.
#'
#' @param x String: a path. Or any graph of [degnull-input].
#' @param directed,two_mode Logicals: the kind; `NA` lets the data say.
#' @param header Logical: is the first row that is not skipped a header? `NA`
#'   lets the data say.
#' @param columns Names or positions: the two ends of an edge list and, if there
#'   is a third, its weights. For an adjacency list, the column of vertices and
#'   then those that list their neighbours.
#' @param sheet Name or position of a workbook's sheet, or of an object in an
#'   `.rda` file.
#' @param encoding String for [iconv()], such as `"windows-1250"`.
#' @param format String: `"edgelist"`, `"matrix"` or `"adjacency"`: how a table
#'   is laid out.
#' @param row_names Logical: does the first column label the rows?
#' @param sep String: the character between fields; `""` for any spaces.
#' @param dec String: the decimal mark, `"."` or `","`.
#' @param skip Whole number of lines to skip; no others are then taken as
#'   titles.
#' @param comment String: the characters that start a comment line, by default
#'   `"#%"`; `""` for none.
#' @param layer Name or number of one network in a file that holds several: a
#'   relation, a variable, or a member of a zip, which a second value may narrow
#'   further. Without it, such a file is an error that lists them, as is a zip
#'   whose member is in a folder.
#' @param margins `FALSE` keeps every row and column of a matrix. A character
#'   vector names those to leave out, by label or as `"first row"`,
#'   `"last column"` and so on. `NULL` finds them.
#' @param zeros Logical: is a row of an edge list with the value 0 an edge? `NA`
#'   lets the data say.
#' @param missing String: what the `NA` cells of a matrix are. `"absent"` reads
#'   them as no edge. `"fixed"` also lists them in the graph attribute
#'   `unobserved`, and every null then leaves them empty. `NULL` refuses them,
#'   unless they are just the diagonal. In an edge list, either value leaves out
#'   the rows whose end is blank or `NA`.
#' @param vertices Data frame, or path of a table with a header, such as Gephi's
#'   nodes file: a row for each vertex, named in the first column or in one
#'   called id or name. It gives the vertices their order and attributes, and
#'   adds those without edges.
#' @param merge_names Logical: are names that differ only in case or punctuation
#'   one vertex of a table? `NA` keeps them apart, with a warning.
#' @inheritParams check_degrees
#' @return An igraph object, with the vertex attributes `name` and `type` and
#'   the edge attribute `weight` where they apply, and the file's own. The
#'   message has the class `degnull_message_read`.
#' @export
#' @examples
#' file <- tempfile(fileext = ".csv")
#' writeLines(c(
#'   "Visits in June", "plant;bee;fly;moth", "thistle;4;0;1,5", "clover;2;3;0"
#' ), file)
#' web <- read_network(file)
#' igraph::as_data_frame(web)
#'
#' calls <- data.frame(from = c("a", "b", "b"), to = c("b", "a", "c"))
#' try(read_network(calls))
#' staff <- data.frame(name = c("a", "b", "c", "d"), floor = c(1, 1, 2, 2))
#' read_network(calls, directed = TRUE, vertices = staff)
read_network <- function(x, directed = NA, two_mode = NA, header = NA,
                         columns = NULL, sheet = NULL, encoding = NULL,
                         format = NULL, row_names = NA, sep = NULL, dec = NULL,
                         skip = NULL, comment = NULL, layer = NULL,
                         margins = NULL, zeros = NA, missing = NULL, ...,
                         vertices = NULL, merge_names = NA) {
  check_call(...)
  given <- check_reading(mget(setdiff(names(formals())[-1], "...")))
  # Advice repeats the caller's expression for the table, and not its cells.
  given$vertices <- if (!is.null(vertices)) substitute(vertices)
  how <- new_reading("x", substitute(x), given, stated = TRUE)
  if (is.character(x) && length(x) == 1 && is.null(dim(x))) {
    how$subject <- paste0("\"", basename(x), "\"")
    how$symbol <- as.vector(x)
    how$variable <- "graph"
    draft <- with_progress("Reading", function(progress) {
      read_file(x, c(how, progress = progress))
    })
  } else {
    refuse_unused(how, c(text_arguments, "layer"))
    draft <- read_object(x, how)
  }
  if (!is.null(vertices)) {
    draft <- with_vertices(draft, vertices, how)
  }
  collect_if_many(nrow(draft$edges))
  tell_reading(draft, how)
  collect_if_many(nrow(draft$edges))
  graph <- build_igraph(draft$edges, draft, draft$edge_attributes)
  if (length(draft$doubts) > 0) {
    warn(names(draft$doubts), paste(draft$doubts, collapse = "\n"))
  }
  graph
}

text_arguments <- c("header", "sheet", "encoding", "sep", "skip", "comment")
table_arguments <- c(
  "columns", "format", "row_names", "dec", "margins", "zeros", "missing"
)

refuse_unused <- function(how, unused) {
  for (name in intersect(names(how$given), unused)) {
    abort(
      "argument", "`", name, "` does not apply to ", how$subject,
      ". Leave it out.",
      data = list(argument = name)
    )
  }
}

#' @param arguments Named list: those of `read_network()`.
#' @return Those that are set.
#' @noRd
check_reading <- function(arguments) {
  # The logicals are those whose default is NA.
  flags <- names(Filter(is.logical, formals(read_network)))
  unset <- vapply(arguments, identical, NA, NA) & names(arguments) %in% flags
  given <- Filter(Negate(is.null), arguments[!unset])
  for (name in names(given)) {
    check_reading_argument(given[[name]], name, name %in% flags, given$format)
  }
  if (isTRUE(given$directed) && isTRUE(given$two_mode)) {
    abort(
      "argument", "A two-mode network is undirected. Set `directed` or ",
      "`two_mode`, not both.",
      data = list(argument = "two_mode")
    )
  }
  given
}

#' Is `x` as many distinct names or positions as one of `counts`?
#' @noRd
is_picking <- function(x, counts) {
  length(x) %in% counts && !anyNA(x) && !anyDuplicated(x) && !is.object(x) &&
    (is.character(x) || is.numeric(x) && all(x >= 1 & x < Inf & x %% 1 == 0))
}

check_reading_argument <- function(x, name, is_flag, format) {
  text <- is.character(x) && is_picking(x, 1)
  widths <- c(2:3, if (identical(format, "adjacency")) max(2, length(x)))
  needs <- function(valid, expected) {
    if (!valid) abort_argument(name, expected, x)
  }
  switch(if (is_flag) "flag" else name,
    flag = needs(isTRUE(x) | isFALSE(x), "TRUE, FALSE or NA"),
    columns = needs(is_picking(x, widths), "two or three names or positions"),
    sheet = needs(is_picking(x, 1), "a name or a position"),
    sep = needs(text && nchar(x, "bytes") <= 1, "one character, or \"\""),
    comment = needs(text && !grepl("[^[:punct:]]", x), "punctuation, or \"\""),
    encoding = needs(text && knows_encoding(x), "a name among iconvlist()"),
    layer = needs(
      is_picking(x[1], 1) && length(x) <= 2 && !anyNA(x), "a name or a position"
    ),
    margins = needs(
      isFALSE(x) || is.character(x) && !anyNA(x), "FALSE, NULL or labels"
    ),
    format = check_choice(x, name, names(parsers())),
    vertices = needs(text | is.data.frame(x) | is.matrix(x), "a table or path"),
    missing = check_choice(x, name, c("absent", "fixed")),
    dec = check_choice(x, name, c(".", ",")),
    skip = check_count(x, name, 0)
  )
}

knows_encoding <- function(name) {
  !inherits(try(iconv("a", name, "UTF-8"), silent = TRUE), "try-error")
}

describe_size <- function(kind, n, m, rows = NULL) {
  paste0(
    if (kind == "undirected") "an " else "a ", kind, " network of ",
    if (length(rows) == 1) {
      paste(format_count(rows), "+", format_count(n - rows), "vertices")
    } else {
      counted(n, "vertex", "vertices")
    },
    " and ", counted(m, if (kind == "directed") "arc" else "edge")
  )
}

note_edges <- function(draft) {
  census <- census_of(draft)
  weights <- draft$edge_attributes[["weight"]]
  weighted <- is.numeric(weights) && length(weights) > 0
  counts <- c(
    loop = census$loops, `repeated edge` = census$repeats,
    `negative weight` = if (weighted) sum(weights < 0, na.rm = TRUE),
    `zero weight` = if (weighted) sum(weights == 0, na.rm = TRUE)
  )
  counts <- counts[counts > 0]
  if (weighted && length(counts) == 0 && any(grepl("weights", draft$notes))) {
    return(draft)
  }
  note(
    draft, if (weighted) "It has weights" else "It has no weights",
    if (length(counts) > 0) {
      paste0("; kept are ", join_words(mapply(counted, counts, names(counts))))
    }
  )
}

describe_network <- function(draft) {
  describe_size(
    draft$kind, draft$n, nrow(draft$edges),
    if (!is.null(draft$type)) sum(!draft$type)
  )
}

tell_reading <- function(draft, how) {
  summary <- sprintf(
    "Read %s as %s: %s.", how$subject, draft$format, describe_network(draft)
  )
  notes <- note_edges(draft)$notes
  hints <- ifelse(
    nzchar(names(notes)), paste0(" (else ", names(notes), ")"), ""
  )
  lines <- c(summary, draft$preview, paste0("* ", notes, hints, "."))
  message(new_condition(
    "message", "read",
    paste0(lines, "\n", collapse = ""),
    list(summary = summary, notes = notes)
  ))
}
