# Files that say what they hold.

#' Obey the comments of KONECT and SNAP: the kind, and the number of edges
#' @noRd
with_declarations <- function(table, comments, how) {
  find <- function(pattern) {
    found <- regmatches(
      comments, regexec(pattern, comments, ignore.case = TRUE)
    )
    tolower(c(unlist(lapply(found, `[`, -1)), NA)[1])
  }
  konect <- find("^%\\s*(sym|asym|bip)\\b")
  kind <- if (is.na(konect)) {
    find("^#\\s*(directed|undirected) (?:graph|network)")
  } else {
    konect
  }
  edges <- as.numeric(if (is.na(konect)) {
    find("^#\\s*Nodes:\\s*[0-9]+\\s+Edges:\\s*([0-9]+)")
  } else {
    find("^%\\s*([0-9]+) +[0-9]+ +[0-9]+\\s*$")
  })
  check_count_stated(table$lines, edges, how)
  if (!is.na(kind)) {
    table$declared <- list(
      directed = kind %in% c("asym", "directed"), two_mode = kind == "bip",
      by = paste0(
        "Its ", if (is.na(konect)) "SNAP" else "KONECT", " header says ", kind
      )
    )
  }
  table
}

check_count_stated <- function(lines, stated, how) {
  if (isTRUE(length(lines) < stated)) {
    last <- max(lines, 1)
    abort_file(
      how, "announces ", counted(stated, "entry", "entries"), " but ends on ",
      "line ", format_count(last), " with ", format_count(length(lines)),
      ". It may have been cut short: copy it again, or correct its header.",
      line = last
    )
  }
}

is_matrix_market <- function(grid, comments, path, how) {
  if (any(grepl("^%+MatrixMarket", comments, ignore.case = TRUE))) {
    return(TRUE)
  }
  sizes <- suppressWarnings(as.numeric(grid_row(grid, 1)))
  if (grid$filled[1] != 3 || anyNA(sizes[1:3]) || !is.null(how$format)) {
    return(FALSE)
  }
  # Without its banner, a line of sizes above that many pairs.
  grepl("[.]mtx([.]gz)?$", path, ignore.case = TRUE) ||
    (sizes[3] == length(grid$lines) - 1 && sizes[3] > 1 &&
      all(grid$filled[-1] == 2))
}

#' @return A list: `row`, `column` and `value` of each entry, as numbers.
#' @noRd
market_entries <- function(grid, sizes, banner, how) {
  numbers <- lapply(c(grid$columns, "1")[1:3], function(x) as_numbers(x, how))
  if (any(grepl("array", banner))) {
    cells <- matrix(TRUE, sizes[1], sizes[2])
    if (!any(grepl("general", banner))) {
      cells <- lower.tri(cells, !any(grepl("skew", banner)))
    }
    check_count_stated(grid$lines, sum(cells), how)
    at <- which(cells, arr.ind = TRUE)
    return(keep_cells(
      list(row = at[, 1], column = at[, 2], value = numbers[[1]]),
      which(!numbers[[1]] %in% 0)
    ))
  }
  check_count_stated(grid$lines, sizes[3], how)
  valued <- any(grid$filled >= 3)
  list(
    row = numbers[[1]], column = numbers[[2]],
    value = if (valued) numbers[[3]] else rep(1, length(grid$lines))
  )
}

read_matrix_market <- function(grid, comments, how) {
  refuse_unused(how, c("header", "columns", "format", "row_names"))
  banner <- tolower(
    grep("^%+MatrixMarket", comments, ignore.case = TRUE, value = TRUE)
  )
  sizes <- suppressWarnings(as.numeric(c(grid_row(grid, 1), "", "")))
  if (!isTRUE(all(sizes[1:2] >= 1 & sizes[1:2] < 1e9 & sizes[1:2] %% 1 == 0)) ||
    any(grepl("complex", banner))) {
    abort_file(
      how, "is no real Matrix Market matrix: line ", grid$lines[1], " should ",
      "give its numbers of rows and columns.",
      line = grid$lines[1]
    )
  }
  dense <- any(grepl("array", banner))
  check_memory(
    if (dense) 20 * prod(sizes[1:2]) else 200 * sum(sizes[1:2]), how$subject
  )
  grid <- keep_rows(grid, -1)
  cells <- market_entries(grid, sizes, banner, how)
  fits <- function(x, size) !is.na(x) & x >= 1 & x <= size & x %% 1 == 0
  bad <- !fits(cells$row, sizes[1]) | !fits(cells$column, sizes[2]) |
    is.na(cells$value)
  if (any(bad)) {
    line <- grid$lines[which(bad)[1]]
    abort_file(
      how, "has no entry of a ", sizes[1], " by ", sizes[2], " matrix on line ",
      format_count(line), ". Correct that line.",
      line = line
    )
  }
  cells[1:2] <- lapply(cells[1:2], as.integer)
  cells$dim <- as.integer(sizes[1:2])
  network <- read_cells(mirror_triangle(cells, banner, how), how)
  network$format <- "Matrix Market"
  network
}

# A symmetric matrix lists one triangle.
mirror_triangle <- function(cells, banner, how) {
  square <- cells$dim[1] == cells$dim[2]
  if (length(banner) == 0) {
    symmetric <- square && all(cells$row >= cells$column) &&
      !isTRUE(how$directed)
    if (symmetric) {
      cells <- note(
        cells, "It has no banner and lists one triangle, so it is symmetric"
      )
    }
  } else {
    symmetric <- square && !any(grepl("general", banner))
  }
  off <- which(symmetric & cells$row != cells$column)
  sign <- if (any(grepl("skew", banner))) -1 else 1
  cells[c("row", "column", "value")] <- list(
    c(cells$row, cells$column[off]), c(cells$column, cells$row[off]),
    c(cells$value, sign * cells$value[off])
  )
  cells
}

graph_formats <- c(pajek = "Pajek", gml = "GML", graphml = "GraphML")

#' @param start Character vector: the first lines.
#' @return A name of `graph_formats`, or NULL for a table.
#' @noRd
graph_format <- function(start, path) {
  top <- paste(
    utils::head(grep("^\\s*[^#%[:space:]]", start, value = TRUE), 20),
    collapse = "\n"
  )
  if (grepl("^\\s*<([?]xml|!|graphml)", top)) {
    "graphml"
  } else if (grepl("^\\s*[*](vertices|network)", top, ignore.case = TRUE)) {
    "pajek"
  } else if (grepl("(^|\n)\\s*graph\\s*\\[", top)) {
    "gml"
  }
}

read_with_igraph <- function(lines, format, how) {
  file <- tempfile()
  on.exit(unlink(file))
  writeLines(lines, file, useBytes = TRUE)
  reading_as(
    graph_formats[[format]], how,
    suppressWarnings(igraph::read_graph(file, format = format))
  )
}

# igraph takes the direction of a Pajek file from one section, so each edge of a
# file that also has arcs is written out as two arcs.
edges_as_arcs <- function(lines) {
  titles <- grepl("^\\s*[*]", lines)
  section <- c("", tolower(trimws(lines[titles])))[cumsum(titles) + 1]
  filled <- !titles & grepl("^\\s*[0-9]", lines)
  edges <- grepl("^[*]edges\\b", section)
  arcs <- grepl("^[*]arcs", section)
  if (!any(arcs & filled)) {
    return(if (any(grepl("^[*]edges", section))) lines[!arcs] else lines)
  }
  listed <- lines[edges & filled]
  mirrored <- sub("^\\s*(\\S+)\\s+(\\S+)", "\\2 \\1", listed)
  c(lines[!edges], if (length(listed) > 0) c("*Arcs", listed, mirrored))
}

read_graph_file <- function(bytes, format, how) {
  refuse_unused(how, setdiff(c(text_arguments, table_arguments), "encoding"))
  lines <- strsplit(utf8_text(bytes), "\n", fixed = TRUE)[[1]]
  if (format == "pajek") {
    stated <- regmatches(
      lines, regexpr("(?i)^\\s*[*]vertices\\s+\\K[0-9]+", lines, perl = TRUE)
    )
    check_memory(400 * sum(as.numeric(stated)), how$subject)
    lines <- edges_as_arcs(lines)
  } else if (format == "graphml") {
    lines[1] <- sub(
      "encoding=[\"'][^\"']*[\"']", "encoding=\"UTF-8\"", lines[1]
    )
  }
  network <- read_igraph(read_with_igraph(lines, format, how), how)
  network$format <- graph_formats[[format]]
  attributes <- network$vertex_attributes
  source <- intersect(c("name", "label", "id"), names(attributes))[1]
  if (!is.na(source)) {
    network$vertex_attributes$name <- label_text(attributes[[source]], how)
    network <- note(network, "The names are the attribute \"", source, "\"")
  }
  edge_names <- names(network$edge_attributes)
  if (!"weight" %in% edge_names) {
    at <- stats::na.omit(match(weight_names, tolower(edge_names)))[1]
    if (!is.na(at) && is.numeric(network$edge_attributes[[at]])) {
      names(network$edge_attributes)[at] <- "weight"
      network <- note(
        network, "The weights are the attribute \"", edge_names[at], "\""
      )
    }
  }
  network
}

#' The sheet or object that the user chose, or else the first
#' @param choices Character vector.
#' @noRd
choose_sheet <- function(choices, how) {
  at <- match(
    how$sheet %||% 1,
    if (is.character(how$sheet)) choices else seq_along(choices)
  )
  if (is.na(at)) {
    abort_argument(
      "sheet", paste("a position, or one of", format_some(shorten(choices))),
      how$sheet
    )
  }
  choices[at]
}

note_sheet <- function(network, sheet, choices) {
  if (length(choices) == 1) {
    return(network)
  }
  note(
    network, "This is ", shorten(sheet), ", of ", format_some(shorten(choices)),
    otherwise = "sheet ="
  )
}

read_workbook <- function(path, how) {
  refuse_unused(how, c("encoding", "sep", "comment"))
  check_installed("readxl", "to read an Excel workbook")
  zipped <- starts_with_bytes(readBin(path, "raw", 8), "504b")
  # readxl trusts the extension.
  copy <- tempfile(fileext = if (zipped) ".xlsx" else ".xls")
  on.exit(unlink(copy))
  file.copy(path, copy)
  sheets <- reading_as("an Excel workbook", how, readxl::excel_sheets(copy))
  read_sheet <- function(sheet) {
    cells <- reading_as("an Excel workbook", how, readxl::read_excel(
      copy, sheet,
      range = readxl::cell_limits(c(1 + (how$skip %||% 0), 1), c(NA, NA)),
      col_names = FALSE, col_types = "text", .name_repair = "minimal",
      progress = FALSE
    ))
    without_empty(list(
      columns = unname(lapply(cells, function(x) replace(x, is.na(x), ""))),
      counts = rep(ncol(cells), nrow(cells)),
      lines = seq_len(nrow(cells)) + (how$skip %||% 0)
    ))
  }
  # Unless told, pass over sheets that are empty or hold only notes.
  for (sheet in if (is.null(how$sheet)) sheets else choose_sheet(sheets, how)) {
    grid <- read_sheet(sheet)
    if (any(grid$filled >= 2)) {
      how$dec <- how$dec %||% "."
      table <- as_file_table(note_sheet(grid, sheet, sheets), character(), how)
      return(read_table(table, how))
    }
  }
  abort_file(how, "has no sheet with two columns.")
}

read_saved <- function(path, how) {
  refuse_unused(how, setdiff(text_arguments, "sheet"))
  objects <- reading_as("R data", how, suppressWarnings({
    if (grepl("[.]rds$", path, ignore.case = TRUE)) {
      list(object = readRDS(path))
    } else {
      place <- new.env()
      mget(load(path, place), place)
    }
  }))
  name <- choose_sheet(names(objects), how)
  x <- objects[[name]]
  if (inherits(x, "igraph")) {
    check_igraph_format(x, how)
    x <- igraph::upgrade_graph(x)
  }
  note_sheet(read_object(x, how), name, names(objects))
}
