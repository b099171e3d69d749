# Lists of neighbours: plain, METIS and SIF. NetworkX's edge lists end here too.

#' Edges from each line's first word to those from `place` on
#' @param grid List from `with_words()`.
#' @param between String: the name of the attribute that the second word is.
#' @noRd
read_neighbours <- function(grid, how, place = 2, between = NULL) {
  vertices <- sub(":$", "", word_at(grid, seq_along(grid$lines), 1))
  at <- which(grid$place >= place & !grid$words %in% c("", ":", "->"))
  lone <- setdiff(seq_along(vertices), grid$row[at])
  rows <- c(grid$row[at], lone)
  columns <- list(
    from = vertices[rows], to = c(grid$words[at], character(length(lone))),
    isolated = rep(c("", "TRUE"), c(length(at), length(lone)))
  )
  columns[between] <- list(word_at(grid, rows, 2))
  read_pairs(columns, grid$lines[rows], grid$notes, how)
}

#' One mode, unless the user says two, from named columns
#' @noRd
read_pairs <- function(columns, lines, notes, how) {
  draft <- read_edge_list(list(
    columns = unname(columns), header = names(columns), lines = lines,
    positions = seq_along(columns), declared = list(two_mode = FALSE)
  ), how)
  draft$format <- how$reading
  draft$notes <- c(
    notes, draft$notes[!startsWith(draft$notes, "The ends")]
  )
  draft
}

read_adjacency_list <- function(grid, how) {
  refuse_unused(how, c("header", setdiff(table_arguments, "format")))
  how$reading <- "an adjacency list"
  read_neighbours(with_words(grid), how)
}

# Lines of four or more lengths, no two with one start, and none with a gap, a
# fraction or a word twice. Fewer lengths do if every pair is listed both ways.
lists_neighbours <- function(grid) {
  lengths <- sum(tabulate(grid$filled) > 0)
  if (lengths < 2) {
    return(FALSE)
  }
  # The first rows rule out most tables, at little cost.
  for (rows in c(3, 200, Inf)) {
    part <- with_words(first_rows(grid, rows))
    first <- sub(":$", "", word_at(part, part$row, 1))
    listed <- part$place > 1 & !part$words %in% c("", ":")
    pairs <- paste(first, part$words)[listed]
    if (!all(
      !duplicated(first[part$place == 1]), !duplicated(pairs),
      nzchar(part$words) == (part$place <= part$filled[part$row]),
      is_whole(to_number(part$words)) %in% c(TRUE, NA)
    )) {
      return(FALSE)
    }
  }
  known <- part$words[listed] %in% first
  alike <- length(unique(is_numeral(c(first, part$words[listed])))) == 1
  any(known) && any(all(known), alike) &&
    (lengths > 3 || all(paste(part$words, first)[listed] %in% pairs))
}

read_sif <- function(source, how) {
  tabs <- any(grepl("\t", source$start, fixed = TRUE))
  grid <- survey(source$bytes, if (tabs) "\t" else "", "#", lenient = TRUE)
  refuse_lines(
    grid$lines[grid$filled == 2], how, "has a relation, but no target"
  )
  check_has_rows(grid, how)
  read_neighbours(with_words(grid), how, 3, "interaction")
}

# Each edge is followed by a Python dictionary.
read_networkx <- function(source, how) {
  lines <- text_lines(source$bytes)
  at <- grep("^\\s*[^#[:space:]]", lines)
  pattern <- "^\\s*(\\S+) (\\S+) [{](.*)[}]\\s*$"
  refuse_lines(
    at[!grepl(pattern, lines[at], perl = TRUE)], how,
    "should have two names and a dictionary"
  )
  part <- function(i) sub(pattern, paste0("\\", i), lines[at], perl = TRUE)
  columns <- list(from = part(1), to = part(2), data = part(3))
  weight <- ".*'weight': (np[.]\\w+[(])?([^,)]*).*"
  if (any(grepl(weight, columns$data))) {
    columns$weight <- sub(weight, "\\2", columns$data)
  }
  if (all(grepl("^('weight': [^,]*)?$", columns$data))) {
    columns$data <- NULL
  }
  read_pairs(columns, at, NULL, how)
}

# "n m", then a line for each vertex with its neighbours, where not all have
# two.
is_metis <- function(source) {
  lines <- grep("^\\s*%", source$start, invert = TRUE, value = TRUE)
  if (!grepl("^\\s*\\d+\\s+\\d+(\\s+[01]{1,3}(\\s+\\d+)?)?\\s*$", lines[1])) {
    return(FALSE)
  }
  counts <- lengths(strsplit(trimws(utils::head(lines, 200)), "\\s+"))
  named <- has_extension(source, "m?graph|metis|chaco")
  if (!named && length(unique(counts[-1][counts[-1] > 0])) < 2) {
    return(FALSE)
  }
  grid <- survey(source$bytes, marks = "%")
  header <- metis_header(as.numeric(grid_words(grid, 1)))
  fits <- length(grid$lines) <= header$n + 1 && sum(grid$counts[-1]) ==
    header$n * header$leading + 2 * header$m * (1 + header$weighted)
  # An edge list may have that extension too.
  fits && length(grid$lines) - 1 != header$m ||
    named && (fits && header$n == header$m || length(unique(grid$counts)) > 1)
}

#' @return A list: `n`, `m`, `weighted`, and the `leading` values of each
#'   vertex.
#' @noRd
metis_header <- function(numbers) {
  flags <- c(numbers, 0)[3] %/% c(100, 10, 1) %% 10 == 1
  list(
    n = numbers[1], m = numbers[2], weighted = flags[3],
    leading = flags[1] + flags[2] * max(1, numbers[4], na.rm = TRUE)
  )
}

read_metis <- function(source, how) {
  grid <- with_words(survey(source$bytes, marks = "%"))
  numbers <- to_number(grid$words)
  header <- metis_header(numbers[grid$row == 1])
  n <- header$n
  check_claim(n, how, grid$lines[1])
  # An empty line is a vertex without neighbours.
  listed <- cumsum(!grepl("^\\s*%", text_lines(source$bytes)))[grid$lines]
  vertex <- (listed - listed[1])[grid$row]
  place <- grid$place - header$leading
  at <- which(grid$row > 1 & place > 0 & (!header$weighted | place %% 2 == 1))
  lines <- grid$lines[grid$row]
  refuse_lines(
    lines[at][!is_vertex(numbers[at], n) | vertex[at] > n], how,
    "should list neighbours from 1 to ", format_count(n)
  )
  check_count_stated(lines[at], 2 * header$m, how, exactly = TRUE)
  x <- list(
    n = n, from = vertex[at], to = numbers[at], directed = FALSE,
    edges = if (header$weighted) list(weight = numbers[at + 1])
  )
  if (!is_mirrored(
    list(edges = edge_matrix(c(x$from, x$to)), edge_attributes = x$edges)
  )) {
    abort_file(how, "lists an edge at one end only, where METIS has both.")
  }
  once <- x$from <= x$to
  x[c("from", "to")] <- list(x$from[once], x$to[once])
  x$edges <- lapply(x$edges, `[`, once)
  own <- which(grid$row > 1 & place <= 0 & vertex <= n)
  x$vertices <- lapply(spread_values(
    vertex[own], paste0("value_", grid$place[own], recycle0 = TRUE),
    grid$words[own], n, how
  ), to_number)
  declared_network(x, how)
}
