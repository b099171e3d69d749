# The formats. Each is a row here, and a reader of a source and a reading.

#' @param name String.
#' @param read Function; or NULL for a format that is only named, with `advice`:
#'   R code that gives a table or a graph from the path `%1$s`.
#' @param magic Character vector: its first bytes, in hexadecimal.
#' @param opens A pattern for the start of its text, once comments are gone.
#' @param test A function of the source, where neither of those will do.
#' @param extension A pattern, for when no format's signature fits.
#' @param takes Character vector: the arguments that apply, besides the kind.
#' @param tabular Logical: do a table's arguments make it a bare table?
#' @noRd
new_format <- function(name, read = NULL, magic = NULL, opens = NULL,
                       test = NULL, extension = NULL, takes = NULL,
                       advice = NULL, tabular = FALSE) {
  as.list(environment())
}

binary_formats <- function() {
  objects <- c(table_arguments, "layer")
  list(
    new_format(
      "a zip archive", read_zip, c("504b0304", "504b0506"),
      takes = c(objects, text_arguments)
    ),
    new_format(
      "an Excel workbook", read_workbook, "d0cf11e0",
      takes = c(objects, text_arguments)
    ),
    new_format(
      "R data", read_saved, c("52445832", "52445833", "580a000000"),
      extension = "rds|rda|rdata", takes = c(objects, "sheet")
    ),
    new_format("a NumPy array", read_numpy, "934e554d5059", takes = objects),
    new_format(
      "a MATLAB file", read_matlab,
      c("4d41544c414220352e30", "4d41544c414220372e33"),
      takes = objects
    ),
    new_format(
      "HDF5", magic = "89484446",
      advice = "rhdf5::h5read(%1$s, rhdf5::h5ls(%1$s)$name[1])"
    ),
    new_format(
      "Parquet", magic = "50415231", advice = "nanoparquet::read_parquet(%1$s)"
    ),
    new_format(
      "Arrow or Feather", magic = c("4152524f5731", "46454131"),
      advice = "arrow::read_feather(%1$s)"
    ),
    new_format("a Python pickle", magic = paste0("800", 2:5)),
    new_format(
      "an archive other than zip",
      magic = c("377abcaf", "52617221", "28b52ffd"),
      test = function(source) {
        identical(source$bytes[258:262], charToRaw("ustar"))
      }
    )
  )
}

text_formats <- function() {
  declared <- c("encoding", "layer")
  market <- c("encoding", "dec", "sep", "skip", "comment")
  tables <- c("encoding", "header", "sep", "skip", "comment", table_arguments)
  list(
    new_format(
      "GraphML", read_graphml,
      opens = "<(?s:.*)(?<=<|:)graphml[\\s>]", takes = declared
    ),
    new_format(
      "GEXF", read_gexf, opens = "<(?s:.*)(?<=<|:)gexf[\\s>]", takes = declared
    ),
    new_format("XML or HTML", opens = "<([?]xml|!|html|graph\\b)"),
    new_format(
      "Pajek", read_pajek,
      opens = "(?i)[*](vertices|network|partition|vector)\\b", takes = declared
    ),
    new_format(
      "UCINET DL", read_ucinet,
      opens = "(?i)dl[\\s,]+(n[rcm]?|format)\\b", takes = c(declared, "margins")
    ),
    new_format(
      "GML", read_gml,
      opens = "(\\w+\\s+(\"[^\"]*\"|[-\\d.]+)\\s+)*graph\\s*\\[",
      extension = "gml", takes = declared
    ),
    new_format(
      "JSON", read_json, opens = "(\\[\\s*)*([{]\\s*\"|\\[\\s*\\[)",
      extension = "json|cyjs", takes = "encoding"
    ),
    new_format(
      "DOT",
      opens = paste0(
        "(?s)(//[^\n]*\\s*|/[*].*?[*]/\\s*)*",
        "(strict\\s+)?(di)?graph\\b[^\n{]*\\s*[{]"
      ),
      advice = paste0(
        "(function(x, id = \"(\\\"[^\\\"]*\\\"|[\\\\w.]+)\") ",
        "gsub(\"\\\"\", \"\", ",
        "t(regmatches(x, gregexec(paste0(id, \" *-[->] *(?=\", id, \")\"), x, ",
        "perl = TRUE))[[1]][-1, , drop = FALSE])))",
        "(toString(readLines(%1$s))), ",
        "directed = any(grepl(\"digraph\", readLines(%1$s))), two_mode = FALSE"
      )
    ),
    new_format(
      "DIMACS", opens = "(c\\b[^\n]*\\s*)*p [a-z]{2,}\\s+\\d+\\s+\\d+",
      advice = paste0(
        "utils::read.table(text = grep(\"^[ae] \", readLines(%1$s), ",
        "value = TRUE))[-1]"
      )
    ),
    new_format("Tulip", opens = "[(]tlp"),
    new_format("LEDA", opens = "LEDA[.]"),
    new_format("NetDraw's VNA", opens = "(?i:[*](node|tie) data)"),
    new_format(
      "NOS, from sna", opens = "\\d+ *\n\\d+ \\d+ *\n0 0( 0)+ *\n",
      advice = "sna::read.nos(%1$s)[1, , ], format = \"matrix\"", tabular = TRUE
    ),
    new_format(
      "LGL", read_lgl, test = is_lgl, takes = "encoding", tabular = TRUE
    ),
    new_format(
      "Matrix Market", read_matrix_market,
      test = function(source) length(market_banner(source)) > 0, takes = market
    ),
    new_format(
      "Matrix Market", read_matrix_market,
      test = has_market_sizes, takes = market, tabular = TRUE
    ),
    new_format(
      "a NetworkX edge list", read_networkx,
      opens = "\\S+ \\S+ [{]('|[}])", takes = "encoding", tabular = TRUE
    ),
    new_format(
      "METIS", read_metis, test = is_metis, takes = "encoding", tabular = TRUE
    ),
    new_format(
      "SIF", read_sif, extension = "sif", takes = "encoding", tabular = TRUE
    ),
    new_format("a table", read_delimited, extension = ".*", takes = tables)
  )
}

#' The first format whose signature fits, or else its extension; or NULL
#' @noRd
name_format <- function(formats, source) {
  top <- paste(utils::head(data_lines(source), 100), collapse = "\n")
  Find(function(format) {
    (!is.null(format$magic) && starts_with_bytes(source$bytes, format$magic)) ||
      (!is.null(format$opens) &&
        grepl(paste0("^\\s*(?:", format$opens, ")"), top, perl = TRUE)) ||
      (!is.null(format$test) && format$test(source))
  }, formats) %||% Find(function(format) {
    !is.null(format$extension) && has_extension(source, format$extension)
  }, formats)
}

data_lines <- function(source) {
  grep("^\\s*[^#%[:space:]]", source$start, value = TRUE)
}

has_extension <- function(source, pattern) {
  grepl(
    paste0("[.](", pattern, ")$"), paste0(".", source$name),
    ignore.case = TRUE, useBytes = TRUE
  )
}

read_file <- function(path, how) {
  source <- open_source(path, how)
  format <- name_format(binary_formats(), source)
  if (is.null(format)) {
    source <- decode(source, how)
    given <- intersect(names(how$given), c(text_arguments, table_arguments))
    format <- name_format(Filter(function(format) {
      !format$tabular || all(given %in% format$takes)
    }, text_formats()), source)
  }
  if (is.null(format$read)) {
    abort_format(format$name, format$advice, how)
  }
  refuse_unused(how, setdiff(
    c(text_arguments, table_arguments, if (is.null(how$member)) "layer"),
    format$takes
  ))
  how$reading <- format$name
  draft <- format$read(source, how)
  draft$notes <- c(source$notes, draft$notes)
  draft
}

abort_format <- function(name, advice, how, ...) {
  abort_file(
    how, "is ", name, ", which read_network() does not read. ", ...,
    if (is.null(advice) && ...length() == 0) {
      "Save the network in it as CSV or GraphML."
    },
    kind = "format",
    fixes = if (!is.null(advice)) {
      list("To read it" = paste0("degnull::read_network(", advice, ")"))
    }
  )
}

#' Refuse a part of a file that no simple network can hold
#' @param what String.
#' @noRd
abort_unrepresentable <- function(how, what) {
  abort_file(
    how, "has ", what, ", which a network of pairs cannot hold. Save it ",
    "without them.",
    kind = "unsupported"
  )
}
