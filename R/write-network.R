#' Write a network to a file
#'
#' How do I hand this network to another program, or keep it for later?
#' `write_network()` writes a file from which [read_network()] gives back the
#' same network: its names, direction, modes, weights and isolated vertices. A
#' warning says if the format cannot hold one of them.
#'
#' | Extension | `format` | Notes |
#' |---|---|---|
#' | `.csv`, `.tsv`, `.txt` | `"csv"`, `"tsv"`, `"txt"` | A row for each edge |
#' | `.graphml` | `"graphml"` | Also keeps other attributes |
#' | `.net`, `.paj` | `"pajek"` | No quotes or line breaks in names |
#' | `.mtx` | `"mtx"` | Matrix Market, which has no names |
#'
#' Add `.gz` to any extension to compress the file. Vertices without names are
#' numbered from 1, and weights are written to 15 digits.
#'
#' The header of an edge list gives its kind: `from` and `to` if undirected,
#' `tail` and `head` if directed, and `row` and `column` for two modes. An
#' isolated vertex has a row of its own, with `TRUE` in the column `isolated`.
#' A spreadsheet would run a name such as `=A1` or `-x` as a formula. So it is
#' written with `'` before it, which [read_network()] takes off again, and a
#' message tells you.
#'
#' The file appears whole or not at all.
#'
#' @param graph A graph in any form of [degnull-input].
#' @param file String: a path, in a folder that exists.
#' @param format String, from the table; `NULL` goes by the extension.
#' @param overwrite Logical: replace a file that exists?
#' @inheritParams check_degrees
#' @return `file`, invisibly.
#' @seealso [sample_ensemble()], whose `file` writes many draws.
#' @export
#' @examples
#' set.seed(1)
#' graph <- sample_connected(c(a = 3, b = 2, c = 2, d = 2, e = 1))
#' file <- write_network(graph, tempfile(fileext = ".csv"))
#' readLines(file)
#' read_network(file)
write_network <- function(graph, file, format = NULL, overwrite = FALSE, ...) {
  check_call(...)
  check_path(file)
  format <- format_to_write(file, format)
  check_targets(file, overwrite)
  draft <- read_object(graph, new_reading("graph", substitute(graph)))
  if (draft$n == 0) {
    abort("graph", "`graph` has no vertices. Give a graph with some.")
  }
  new_writer(draft, format)(draft$edges, draft$edge_attributes, file)
  invisible(file)
}

check_path <- function(file) {
  if (!is.character(file) || length(file) != 1 || file %in% c("", NA)) {
    abort_argument("file", "one path, such as \"network.csv\"", file)
  }
}

is_gzip_name <- function(file) grepl("[.]gz$", file, ignore.case = TRUE)

#' @return An element of `written_formats()`.
#' @noRd
format_to_write <- function(file, format = NULL) {
  formats <- written_formats()
  if (!is.null(format)) {
    return(formats[[check_choice(format, "format", names(formats))]])
  }
  name <- sub("[.]gz$", "", tolower(basename(file)))
  extensions <- lapply(formats, `[[`, "extensions")
  fits <- vapply(extensions, function(x) any(endsWith(name, x)), NA)
  if (!any(fits)) {
    abort_argument(
      "file", paste("a path that ends in one of", toString(unlist(extensions))),
      basename(file)
    )
  }
  formats[[which(fits)]]
}

#' Refuse paths that cannot or may not be written, before any work
#' @param files Character vector.
#' @noRd
check_targets <- function(files, overwrite) {
  refuse <- function(bad, kind, ...) {
    if (any(bad)) {
      abort(
        c(kind, "file"), "Cannot write \"", files[bad][1], "\": ", ...,
        data = list(file = files[bad][1])
      )
    }
  }
  overwrite <- check_flag(overwrite, "overwrite")
  taken <- file.exists(files) | !Sys.readlink(files) %in% c("", NA)
  refuse(dir.exists(files), NULL, "it is a folder. Name a file in it.")
  refuse(
    !dir.exists(dirname(files)), NULL,
    "its folder does not exist. Create that first."
  )
  refuse(
    taken & !overwrite, "exists",
    "it exists. Choose another name, or set `overwrite = TRUE`."
  )
  refuse(
    file.access(dirname(files), 2) != 0 |
      file.exists(files) & file.access(files, 2) != 0,
    NULL, "you lack the permission. Choose another place."
  )
}

#' Get ready to write graphs on one set of vertices, and say what will be lost
#' @param draft List, as from `read_object()`.
#' @param format An element of `written_formats()`.
#' @return A function of edges, a list of their attributes, and a path.
#' @noRd
new_writer <- function(draft, format) {
  given <- draft$vertex_attributes[["name"]]
  fields <- c("n", "kind", "type", "vertex_attributes", "graph_attributes")
  vertices <- draft[intersect(fields, names(draft))]
  if (!is.null(given)) {
    given <- label_text(given, new_reading("graph"))
    vertices$labels <- writable_names(given, format)
  }
  renamed <- which(
    is.na(given) | vertices$labels != draft$vertex_attributes[["name"]]
  )
  losses <- c(
    if (length(renamed) > 0 && format$has_names) {
      paste0(
        counted(length(renamed), "name is", "names are"), " changed, as each ",
        "must be distinct, not blank and without ", format$bad_words, ": now ",
        format_some(shorten(vertices$labels[renamed]))
      )
    },
    format$losses(draft)
  )
  if (length(losses) > 0) {
    warn(
      "not_written", "Not all of the network fits in ", format$name, ":",
      paste0("\n* ", losses, ".", collapse = "")
    )
  }
  vertices$labels <- format$quote(vertices$labels)
  rm(draft)
  function(edges, attributes, file) {
    write_whole(file, function(path) {
      format$write(vertices, edges, attributes, path)
    })
  }
}

# In a file, vertices with one name, or with none, would merge.
writable_names <- function(labels, format) {
  blank <- is.na(labels) | !nzchar(labels)
  labels[blank] <- which(blank)
  make.unique(gsub(format$bad_characters, "_", labels, perl = TRUE), "_")
}

#' Write beside `file`, and rename when all is there
#' @param write A function of a path.
#' @noRd
write_whole <- function(file, write) {
  parts <- tempfile(c(".part", ".part"), path.expand(dirname(file)))
  on.exit(unlink(parts, expand = FALSE))
  fail <- function(problem) {
    abort(
      "file", "Cannot write \"", file, "\": ", conditionMessage(problem),
      data = list(file = file)
    )
  }
  # R reports a full disk and a failed renaming as warnings.
  problem <- tryCatch(
    {
      write(parts[1])
      if (is_gzip_name(file)) {
        compress_file(parts[1], parts[2])
      }
      file.rename(parts[1 + is_gzip_name(file)], file)
    },
    error = identity, warning = identity
  )
  if (!isTRUE(problem)) {
    fail(problem)
  }
}

compress_file <- function(from, to) {
  input <- file(from, "rb", raw = TRUE)
  on.exit(close(input))
  output <- gzfile(to, "wb", compression = 3)
  on.exit(close(output), add = TRUE)
  while (length(bytes <- readBin(input, "raw", 2^20)) > 0) {
    writeBin(bytes, output)
  }
}
