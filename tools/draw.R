# The main job. tools/draw passes its flags in the environment.
library(degnull)
options(warn = 1, degnull.progress = isatty(stderr()))

# A reading error, with advice for the shell in place of its lines of R.
explain <- function(e) {
  text <- if (is.null(e$problem)) conditionMessage(e) else e$problem
  advice <- if (identical(e$argument, "directed")) {
    "Say so with --directed or --undirected."
  } else if (identical(e$argument, "two_mode")) {
    paste(
      "If they are, add --directed or --undirected; if not, give the rows and",
      "the columns different labels."
    )
  } else if (identical(e$argument, "layer")) {
    "Here, that is --layer."
  } else if (inherits(e, "degnull_error_format") && !is.null(e$fix)) {
    paste("In R:", e$fix)
  } else if (length(e$choices) > 0) {
    "Save it with a header such as from,to, and with its names in quotes."
  }
  paste(
    c(sub(", or name its `encoding`", "", text, fixed = TRUE), advice),
    collapse = " "
  )
}

read_input <- function(file, direction, ...) {
  directed <- if (nzchar(direction)) direction == "--directed" else NA
  layer <- if (nzchar(Sys.getenv("DRAW_LAYER"))) Sys.getenv("DRAW_LAYER")
  again <- function(e) {
    # Weights are not drawn, so their decimal mark is of no account.
    if (...length() == 0 && identical(names(e$choices[1][[1]]), "dec")) {
      read_input(file, direction, dec = ".")
    } else if (...length() == 0 && identical(e$argument, "two_mode") &&
      !is.na(directed)) {
      read_input(file, direction, two_mode = FALSE)
    } else {
      stop(explain(e), call. = FALSE)
    }
  }
  tryCatch(
    withCallingHandlers(
      read_network(file, directed, ..., layer = layer),
      degnull_message_read = function(m) {
        hints <- ifelse(
          startsWith(names(m$notes), "directed = TRUE"), " (else --directed)",
          ""
        )
        message(m$summary, paste0("\n* ", m$notes, hints, ".", collapse = ""))
        invokeRestart("muffleMessage")
      }
    ),
    degnull_error_package = function(e) quit(status = 3),
    degnull_error = again
  )
}

# Only the degrees count.
simple_graph <- function(graph) {
  simple <- igraph::simplify(graph, edge.attr.comb = "ignore")
  igraph::edge_attr(simple) <- stats::setNames(list(), character())
  lost <- igraph::ecount(graph) - igraph::ecount(simple)
  if (lost > 0) {
    message("Loops and repeated edges left out: ", lost, ".")
  }
  if (igraph::is_weighted(graph)) {
    message("The weights are left out.")
  }
  simple
}

# In quotes, and with ' before what a spreadsheet would run as a formula.
as_cell <- function(text) {
  text <- sub("^(?=['=+@-])", "'", text, perl = TRUE)
  paste0("\"", gsub("\"", "\"\"", text, fixed = TRUE), "\"")
}

# The header gives read_network() the kind.
table_lines <- function(graph, sep) {
  names <- as_cell(igraph::V(graph)$name)
  ends <- igraph::as_edgelist(graph, names = FALSE)
  type <- logical(length(names))
  header <- if (igraph::is_directed(graph)) {
    c("tail", "head")
  } else {
    c("from", "to")
  }
  if (is.logical(igraph::V(graph)$type) && !igraph::is_directed(graph)) {
    type <- igraph::V(graph)$type
    header <- c("row", "column")
  }
  flip <- type[ends[, 1]]
  if (header[1] == "from" && !any(ends[, 1] %in% ends[, 2])) {
    # Or no name would be in both columns, as for two modes.
    flip <- seq_along(flip) %in% which(
      duplicated(ends[, 1]) | duplicated(ends[, 2])
    )[1]
  }
  ends[flip, ] <- ends[flip, 2:1]
  lone <- which(igraph::degree(graph) == 0)
  columns <- list(
    c(header[1], names[ends[, 1]], ifelse(type[lone], "", names[lone])),
    c(header[2], names[ends[, 2]], ifelse(type[lone], names[lone], "")),
    if (length(lone) > 0) {
      c("isolated", character(nrow(ends)), rep("TRUE", length(lone)))
    }
  )
  do.call(paste, c(Filter(length, columns), sep = sep))
}

# In a list of edges, vertices with one name, or with none, would merge.
distinct_names <- function(graph) {
  numbers <- as.character(seq_len(igraph::vcount(graph)))
  given <- igraph::V(graph)$name
  if (is.null(given)) {
    return(numbers)
  }
  names <- make.unique(
    ifelse(is.na(given) | !nzchar(given), numbers, given), "_"
  )
  if (!identical(names, given)) {
    message("Repeated or missing names are written with numbers added.")
  }
  names
}

write_output <- function(graph, file, format) {
  igraph::V(graph)$name <- distinct_names(graph)
  if (format == "graphml") {
    igraph::write_graph(graph, file, format = "graphml")
  } else {
    lines <- enc2utf8(table_lines(graph, if (format == "csv") "," else "\t"))
    # Without the mark, spreadsheets misread UTF-8.
    if (any(grepl("[^\t -~]", lines, useBytes = TRUE))) {
      lines[1] <- paste0("\ufeff", lines[1])
    }
    writeLines(lines, file, useBytes = TRUE)
  }
  cat("Written to ", file, "\n", sep = "")
}

check_flags <- function(file, out, format, seed) {
  if (nzchar(seed) && !grepl("^-?[0-9]{1,9}$", seed)) {
    stop("--seed must be a whole number of up to 9 digits, not ", seed, ".")
  }
  if (!nzchar(out)) {
    return()
  }
  if (!format %in% c("csv", "tsv", "graphml")) {
    stop("--out must end in .csv, .tsv or .graphml, not ", basename(out), ".")
  }
  target <- if (file.exists(out)) out else dirname(out)
  if (dir.exists(out) || !dir.exists(dirname(out)) ||
    file.access(target, 2) != 0) {
    stop(
      "--out cannot be written: ", out,
      ". Choose a file in a folder that exists."
    )
  }
  if (normalizePath(out, mustWork = FALSE) == normalizePath(
    file, mustWork = FALSE
  )) {
    stop("--out would overwrite the file that is read. Choose another.")
  }
}

main <- function(file, out, seed, direction) {
  format <- tolower(tools::file_ext(out))
  check_flags(file, out, format, seed)
  if (nzchar(seed)) {
    set.seed(as.integer(seed))
  }
  network <- simple_graph(if (nzchar(file)) {
    read_input(file, direction)
  } else {
    suppressMessages(read_input(igraph::make_graph("Zachary"), direction))
  })
  if (igraph::vcount(network) == 0) {
    stop(basename(file), " has no vertices.")
  }
  if (check_degrees(network)$connectable) {
    graph <- sample_connected(network)
  } else {
    cat(
      "No connected graph has these degrees, ",
      "so the draw is free to fall apart.\n"
    )
    graph <- sample_null(network, null_model(connected = FALSE))
  }
  cat(
    "A random graph with the degrees of ",
    if (nzchar(file)) basename(file) else "Zachary's karate club",
    " (connected: ", igraph::is_connected(graph),
    ", simple: ", igraph::is_simple(graph), ")\n",
    sep = ""
  )
  print(shuffle_report(graph))
  if (nzchar(out)) {
    write_output(graph, out, format)
  }
}

tryCatch(
  do.call(main, as.list(unname(
    Sys.getenv(c("DRAW_FILE", "DRAW_OUT", "DRAW_SEED", "DRAW_DIRECTED"))
  ))),
  error = function(e) {
    message("Error: ", conditionMessage(e))
    quit(status = 1)
  }
)
