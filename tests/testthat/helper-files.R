# A temporary file of lines, or of raw bytes.
file_of <- function(content, extension = ".txt", encoding = "UTF-8",
                    eol = "\n") {
  if (is.character(content)) {
    text <- enc2utf8(paste0(content, eol, collapse = ""))
    content <- iconv(text, "UTF-8", encoding, toRaw = TRUE)[[1]]
  }
  file <- tempfile(fileext = extension)
  writeBin(content, file)
  file
}

kind_of_graph <- function(graph) {
  kinds[1 + igraph::is_directed(graph) + 2 * igraph::is_bipartite(graph)]
}

# The kind, then each edge with any weight, in one order.
gist <- function(graph) {
  ends <- igraph::as_edgelist(graph)
  kind <- kind_of_graph(graph)
  if (kind != "directed") {
    ends <- t(apply(ends, 1, sort, method = "radix"))
  }
  edges <- trimws(paste(ends[, 1], ends[, 2], igraph::E(graph)$weight))
  c(kind, sort(edges, method = "radix"))
}

gist_of <- function(x, ...) gist(suppressMessages(read_network(x, ...)))

gist_of_lines <- function(lines, ...) gist_of(file_of(lines), ...)

# "/" ends a line.
lines_of <- function(text) strsplit(text, " / ", fixed = TRUE)[[1]]

gist_of_text <- function(text, ...) gist_of_lines(lines_of(text), ...)

# The classes with which a reader may refuse a file.
refusals <- paste0(
  "degnull_error_", c("file", "graph", "argument", "too_large")
)
