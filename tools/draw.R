# The main job. The file has an edge a line: two vertices, then anything else.
library(degnull)
options(warn = 1)

read_lines <- function(file) {
  bytes <- readBin(file, "raw", file.size(file))
  mark <- paste(utils::head(bytes, 2), collapse = "")
  text <- if (mark %in% c("fffe", "feff")) {
    iconv(list(bytes), "UTF-16", "UTF-8")
  } else if (!any(bytes == 0)) {
    rawToChar(bytes)
  }
  if (is.null(text) || is.na(text) || !validUTF8(text)) {
    stop("The file is not UTF-8 or UTF-16 text. Save it as UTF-8.")
  }
  Encoding(text) <- "UTF-8"
  text <- gsub("\r\n?", "\n", sub("^\ufeff", "", text))
  trimws(strsplit(text, "\n", fixed = TRUE)[[1]], whitespace = "[ \t\u00a0]")
}

# Text above columns of numbers.
is_header <- function(fields) {
  numeric <- grepl("^[0-9]+$", c(fields[[1]], fields[[2]]))
  first <- c(1, length(fields[[1]]) + 1)
  !any(numeric[first]) && length(numeric) > 2 && all(numeric[-first])
}

# The two columns that a header names as the ends, or none.
named_ends <- function(line, separator) {
  header <- scan(
    text = line, what = "", sep = separator, quote = "\"", strip.white = TRUE,
    quiet = TRUE
  )
  columns <- which(tolower(header) %in% c("from", "to", "source", "target"))
  if (length(columns) == 2) columns
}

read_edges <- function(file) {
  if (!utils::file_test("-f", file)) {
    stop("There is no file ", file, ".")
  }
  lines <- read_lines(file)
  numbers <- grep("^([#%]|[,;]*$)", lines, invert = TRUE)
  if (length(numbers) == 0) {
    stop("The file has no edges.")
  }
  last <- lines[max(numbers)]
  separator <- c(Filter(function(x) grepl(x, last), c("\t", ";", ",")), "")[1]
  named <- named_ends(lines[numbers[1]], separator)
  columns <- if (is.null(named)) 1:2 else named
  fields <- scan(
    text = lines[numbers], what = rep(list(""), columns[2]), sep = separator,
    quote = "\"", flush = TRUE, fill = TRUE, strip.white = TRUE,
    na.strings = "", quiet = TRUE
  )[columns]
  short <- is.na(fields[[1]]) | is.na(fields[[2]])
  if (any(short)) {
    line <- numbers[short][1]
    stop(
      "Line ", line, " (\"", lines[line], "\") is not two vertices. ",
      "Correct it, or start it with #."
    )
  }
  edges <- data.frame(from = fields[[1]], to = fields[[2]])
  if (!is.null(named) || is_header(fields)) {
    message("Line ", numbers[1], " is read as a header.")
    edges <- edges[-1, ]
  }
  edges
}

main <- function(file) {
  edges <- if (is.na(file)) igraph::make_graph("Zachary") else read_edges(file)
  graph <- sample_connected(edges)
  cat(
    "A random graph with the degrees of ",
    if (is.na(file)) "Zachary's karate club" else basename(file),
    " (connected: ", igraph::is_connected(graph),
    ", simple: ", igraph::is_simple(graph), ")\n",
    sep = ""
  )
  print(shuffle_report(graph))
}

tryCatch(main(commandArgs(trailingOnly = TRUE)[1]), error = function(e) {
  message("Error: ", conditionMessage(e))
  quit(status = 1)
})
