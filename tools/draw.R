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

# A degree on each line, or a name and a degree; or all degrees on one line.
read_degrees <- function(file) {
  refuse <- function() {
    stop(
      "--degrees must be a file with a degree on each line, or a name and a ",
      "degree. If the names are numbers, add the header name,degree."
    )
  }
  table <- tryCatch(
    data.table::fread(
      file = file, header = FALSE, colClasses = "character", na.strings = NULL,
      blank.lines.skip = TRUE, fill = TRUE, data.table = FALSE
    ),
    error = function(e) refuse(), warning = function(w) refuse()
  )
  numbers <- function(text) suppressWarnings(as.numeric(unlist(text)))
  if (nrow(table) == 1 && !anyNA(numbers(table))) {
    return(numbers(table))
  }
  last <- table[[ncol(table)]]
  headed <- is.na(numbers(last[1]))
  rows <- seq_along(last) > headed
  # Two columns of numbers may be edges, or degrees and their frequencies.
  named <- ncol(table) == 2 &&
    (grepl("^deg", tolower(last[1])) || anyNA(numbers(table[rows, 1])))
  if (ncol(table) > 1 + named || anyNA(numbers(last[rows]))) {
    refuse()
  }
  stats::setNames(numbers(last[rows]), if (named) table[rows, 1])
}

read_graph <- function(flags) {
  network <- simple_graph(if (nzchar(flags$file)) {
    read_input(flags$file, flags$directed)
  } else {
    suppressMessages(read_input(igraph::make_graph("Zachary"), flags$directed))
  })
  if (igraph::vcount(network) == 0) {
    stop(basename(flags$file), " has no vertices.")
  }
  network
}

# The package's words, for the shell.
in_flags <- function(text) {
  words <- c(
    "set `overwrite = TRUE`" = "add --overwrite", "`file`" = "--out",
    "`degrees`" = "--degrees", "`x`" = "--degrees"
  )
  for (word in names(words)) {
    text <- gsub(word, words[[word]], text, fixed = TRUE)
  }
  text
}

# Gives the paths that will be written.
check_flags <- function(flags, input) {
  if (nzchar(flags$seed) && !grepl("^-?[0-9]{1,9}$", flags$seed)) {
    stop(
      "--seed must be a whole number of up to 9 digits, not ", flags$seed, "."
    )
  }
  if (nzchar(flags$count) && !grepl("^[1-9][0-9]{0,6}$", flags$count)) {
    stop("--count must be from 1 to 9999999, not ", flags$count, ".")
  }
  if (!nzchar(flags$out)) {
    return(character())
  }
  paths <- degnull:::paths_of_draws(
    if (nzchar(flags$count)) flags$out else gsub("%", "%%", flags$out),
    max(1, as.integer(flags$count), na.rm = TRUE),
    nzchar(flags$overwrite) || !nzchar(paste0(flags$degrees, flags$count))
  )
  if (normalizePath(input, mustWork = FALSE) %in%
    normalizePath(paths, mustWork = FALSE)) {
    stop("--out would overwrite the file that is read. Choose another.")
  }
  paths
}

main <- function(flags) {
  input <- paste0(flags$file, flags$degrees)
  paths <- check_flags(flags, input)
  if (nzchar(flags$seed)) {
    set.seed(as.integer(flags$seed))
  }
  x <- if (nzchar(flags$degrees)) read_degrees(input) else read_graph(flags)
  verdict <- check_degrees(x)
  if (!verdict$graphical) {
    stop(verdict$reason)
  }
  if (!verdict$connectable) {
    cat(
      "No connected graph has these degrees, ",
      "so the draw is free to fall apart.\n",
      sep = ""
    )
  }
  model <- null_model(connected = verdict$connectable)
  graph <-
    if (verdict$connectable) sample_connected(x) else sample_null(x, model)
  if (nzchar(flags$count)) {
    # The graph that was read may be in pieces, unlike this one.
    sample_ensemble(
      if (is.numeric(x)) x else graph, length(paths),
      model = model, file = flags$out, overwrite = TRUE
    )
    ends <- unique(paths[c(1, length(paths))])
    cat("Written to ", paste(ends, collapse = " ... "), "\n", sep = "")
    return(invisible())
  }
  cat(
    "A random graph with the degrees of ",
    if (nzchar(input)) basename(input) else "Zachary's karate club",
    " (connected: ", igraph::is_connected(graph),
    ", simple: ", igraph::is_simple(graph), ")\n",
    sep = ""
  )
  print(shuffle_report(graph))
  if (length(paths) > 0) {
    write_network(graph, paths, overwrite = TRUE)
    cat("Written to ", paths, "\n", sep = "")
  }
}

flags <- c("file", "degrees", "out", "count", "overwrite", "seed", "directed")
tryCatch(
  main(sapply(flags, \(x) Sys.getenv(paste0("DRAW_", toupper(x))),
    simplify = FALSE
  )),
  error = function(e) {
    message("Error: ", in_flags(conditionMessage(e)))
    quit(status = 1)
  }
)
