# Lists of neighbours: plain, METIS, SIF and LGL; and NetworkX's edge lists.

#' Edges from each line's first word to those from `place` on
#' @param ... For `read_lists()`.
#' @noRd
read_neighbours <- function(grid, how, place, ...) {
  vertices <- sub(":$", "", word_at(grid, seq_along(grid$lines), 1))
  at <- which(grid$place >= place & !grid$words %in% c("", ":", "->"))
  read_lists(vertices, grid$row[at], grid$words[at], grid, how, ...)
}

read_adjacency_list <- function(grid, how) {
  refuse_unused(how, setdiff(table_arguments, "format"))
  how$reading <- "an adjacency list"
  read_neighbours(with_words(grid), how, 2, NULL)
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
  grid <- with_words(grid)
  read_neighbours(
    grid, how, 3, list(two_mode = FALSE),
    list(interaction = word_at(grid, seq_along(grid$lines), 2))
  )
}

# "# vertex", then a line for each neighbour, with any weight. These may be
# comments in an edge list, unless they name vertices as the lines below do.
is_lgl <- function(source) {
  lines <- grep("\\S", source$start, value = TRUE)
  head <- grepl("^# \\S+\\s*$", lines)
  if (!isTRUE(head[1]) || all(head) ||
    !all(head | grepl("^[^#[:space:],;|]+( [-+.0-9eE]+)?\\s*$", lines))) {
    return(FALSE)
  }
  names <- sub("^(# )?(\\S+).*", "\\2", lines)
  known <- names[head] %in% names[!head]
  any(
    has_extension(source, "lgl"), any(known) & sum(head) > 1,
    !any(known) & !anyDuplicated(paste(cumsum(head), names)) &
      length(unique(is_numeral(names))) == 1
  )
}

read_lgl <- function(source, how) {
  grid <- with_words(survey(source$bytes, quote = ""))
  first <- word_at(grid, seq_along(grid$lines), 1)
  second <- word_at(grid, seq_along(grid$lines), 2)
  head <- first == "#"
  refuse_lines(grid$lines[grid$counts > 2], how, "has over two fields, in LGL")
  lone <- head & c(head[-1], TRUE)
  rows <- !head | lone
  read_pairs(Filter(length, list(
    from = second[head][cumsum(head)][rows],
    to = replace(first, lone, "")[rows], isolated = as.character(lone[rows]),
    weight = if (!all(is.na(second[!head]))) replace(second, head, 1)[rows]
  )), grid$lines[rows], NULL, how)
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
  weights <- function(at) if (header$weighted) list(weight = numbers[at + 1])
  ends <- edge_matrix(c(vertex[at], numbers[at]))
  if (!is_mirrored(list(edges = ends, edge_attributes = weights(at)))) {
    abort_file(how, "lists an edge at one end only, where METIS has both.")
  }
  at <- at[vertex[at] <= numbers[at]]
  x <- list(n = n, from = vertex[at], to = numbers[at], edges = weights(at))
  own <- which(grid$row > 1 & place <= 0 & vertex <= n)
  x$vertices <- lapply(spread_values(
    vertex[own], paste0("value_", grid$place[own], recycle0 = TRUE),
    grid$words[own], n, how
  ), to_number)
  declared_network(x, how)
}
