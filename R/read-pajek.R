# Pajek's networks and projects.

read_pajek <- function(source, how) {
  grid <- with_words(survey(source$bytes, marks = "%", lenient = TRUE))
  objects <- pajek_objects(grid)
  networks <- Filter(function(x) x$key == "*network", objects)
  layers <- do.call(c, lapply(networks, function(network) {
    pajek_relations(network, grid, length(networks) > 1, how)
  }))
  names <- vapply(layers, `[[`, "", "name")
  at <- choose_layer(names, how)
  x <- layers[[at]]
  x$vertices <- pajek_vertices(x, grid, how)
  for (object in Filter(function(x) x$key != "*network", objects)) {
    rows <- unlist(lapply(object$sections, `[[`, "rows"))
    values <- grid$words[grid$row %in% rows]
    if (object$key %in% c("*partition", "*vector") && length(values) == x$n) {
      label <- object$name
      if (!nzchar(label)) label <- substring(object$key, 2)
      taken <- make.unique(c("name", "type", names(x$vertices), label))
      x$vertices[[taken[length(taken)]]] <- to_number(values)
    } else {
      x <- note(x, "Left out: ", object$key, " ", object$name)
    }
  }
  if (any(startsWith(grid$words, "[") & grid$place > 2)) {
    x <- note(x, "Any intervals of time are left out, so all times are merged")
  }
  declared_network(note_layer(x, at, names), how)
}

#' @return A list of networks, partitions and so on. Each has its `key`, its
#'   `name`, and `sections` with their own `key`, `words`, `line` and `rows`.
#' @noRd
pajek_objects <- function(grid) {
  rows <- seq_along(grid$lines)
  is_title <- startsWith(word_at(grid, rows, 1), "*")
  sections <- lapply(unname(split(rows, cumsum(is_title))), function(own) {
    words <- word_at(grid, own[1], seq_len(grid$counts[own[1]]))
    list(
      key = tolower(sub(":.*", "", words[1])), line = grid$lines[own[1]],
      words = c(sub("^[^:]*", "", words[1])[grepl(":", words[1])], words[-1]),
      rows = own[-1]
    )
  })
  keys <- vapply(sections, `[[`, "", "key")
  opens <- grepl(
    "^[*](network|partition|vector|permutation|cluster|hierarchy)", keys
  )
  lapply(unname(split(seq_along(keys), cumsum(opens))), function(at) {
    titled <- opens[at[1]]
    list(
      key = if (titled) keys[at[1]] else "*network", sections = sections[at],
      name = if (titled) paste(sections[[at[1]]]$words, collapse = " ") else ""
    )
  })
}

#' @param several Logical: are there other networks in the file?
#' @return A list with a value for `declared_network()` for each relation.
#' @noRd
pajek_relations <- function(network, grid, several, how) {
  sections <- Filter(function(x) x$key != "*network", network$sections)
  head <- c(sections, network$sections)[[1]]
  sizes <- to_number(head$words[seq_len(1 + (length(head$words) > 1))])
  check_claim(if (head$key == "*vertices") sizes else NA, how, head$line)
  size <- list(n = sizes[1], rows = if (isTRUE(sizes[2] > 0)) sizes[2])
  if (length(sections) == 1 || isTRUE(size$rows > size$n)) {
    refuse_lines(
      max(head$line, grid$lines[head$rows]), how, "is not followed by its edges"
    )
  }
  parts <- lapply(sections[-1], pajek_edges, size, grid, how)
  edges <- data.table::setDF(data.table::rbindlist(parts, fill = TRUE))
  titles <- unlist(lapply(parts, attr, "title"))
  relations <- union(names(titles), edges$relation)
  lapply(if (length(relations) == 0) "" else relations, function(relation) {
    own <- edges[edges$relation == relation, , drop = FALSE]
    if (!all(is.na(own$weight))) {
      own$weight[is.na(own$weight)] <- 1
    }
    title <- c(stats::na.omit(titles[relation]), relation)[[1]]
    c(size, list(
      name = trimws(paste(if (several || !nzchar(title)) network$name, title)),
      from = own$from, to = own$to, directed = own$directed, listed = head$rows,
      edges = as.list(own[-(1:4)])
    ))
  })
}

#' @return A data frame: `from`, `to`, `directed`, `relation`, `weight`, others.
#' @noRd
pajek_edges <- function(section, size, grid, how) {
  rows <- section$rows
  # Written as `:2 "name"`, or by some programs as `2: "name"`.
  heading <- paste(section$words, collapse = " ")
  numbered <- "^(: *([0-9]+)|([0-9]+) *:) *(.*)"
  relation <- if (grepl(numbered, heading)) {
    sub(numbered, "\\2\\3", heading)
  } else if (section$key == "*matrix") {
    paste("line", section$line)
  }
  # A line may name its own relation, as in "2: 1 3".
  tagged <- endsWith(word_at(grid, rows, 1), ":")
  word <- function(place) word_at(grid, rows, place + tagged)
  edges <- switch(section$key,
    "*arcs" = , "*edges" = c(
      list(row = rows, from = word(1), to = word(2), weight = word(3)),
      pajek_options(grid, rows, c(l = "label", c = "color"))
    ),
    "*arcslist" = , "*edgeslist" = {
      at <- which(grid$row %in% rows & grid$place > 1)
      list(
        row = grid$row[at], from = word_at(grid, grid$row[at], 1),
        to = grid$words[at], weight = NA[at > 0]
      )
    },
    "*matrix" = pajek_matrix(section, size, grid, how),
    refuse_lines(section$line, how, "starts a section that is unknown here")
  )
  ends <- lapply(edges[c("from", "to")], function(x) abs(to_number(x)))
  refuse_lines(
    grid$lines[edges$row][
      !is_vertex(ends$from, size$n) | !is_vertex(ends$to, size$n)
    ],
    how, "should have vertices from 1 to ", format_count(size$n)
  )
  own <- word_at(grid, edges$row, 1)
  directed <- grepl("arcs", section$key) ||
    section$key == "*matrix" && is.null(size$rows)
  title <- sub(numbered, "\\4", heading)
  structure(
    c(ends, list(
      directed = rep(directed, length(own)),
      relation = data.table::fifelse(
        endsWith(own, ":"), sub(":", "", own), relation %||% ""
      ),
      weight = to_number(edges$weight)
    ), edges[-(1:4)]),
    title = if (!is.null(relation) &&
      nzchar(title)) stats::setNames(title, relation)
  )
}

pajek_matrix <- function(section, size, grid, how) {
  at <- which(grid$row %in% section$rows)
  before <- size$rows %||% 0
  width <- size$n - before
  lines <- grid$lines[grid$row[at]]
  check_count_stated(
    lines, (size$rows %||% size$n) * width, how, exactly = TRUE
  )
  values <- to_number(grid$words[at])
  refuse_lines(lines[is.na(values)], how, "should have only numbers")
  cell <- which(values != 0) - 1
  list(
    row = grid$row[at][cell + 1], from = cell %/% width + 1,
    to = cell %% width + 1 + before, weight = values[cell + 1]
  )
}

#' The values that follow keywords, as in `ic Red`
#' @param known Character vector of attributes, named by their keywords.
#' @noRd
pajek_options <- function(grid, rows, known) {
  at <- which(grid$words %in% names(known))
  at <- at[grid$place[at] > 2 & grid$place[at] < grid$counts[grid$row[at]]]
  at <- at[grid$row[at] %in% rows]
  spread_values(
    match(grid$row[at], rows), unname(known[grid$words[at]]),
    grid$words[at + 1],
    length(rows), list(subject = "the file")
  )
}

pajek_vertices <- function(x, grid, how) {
  rows <- x$listed
  number <- to_number(word_at(grid, rows, 1))
  refuse_lines(
    grid$lines[rows][!is_vertex(number, x$n) | duplicated(number)], how,
    "should start with a new vertex from 1 to ", format_count(x$n)
  )
  place <- lapply(c(x = 3, y = 4, z = 5), function(i) {
    to_number(word_at(grid, rows, i))
  })
  # What follows a keyword is no coordinate.
  place$y[is.na(place$x)] <- NA
  place$z[is.na(place$y)] <- NA
  label <- word_at(grid, rows, 2)
  values <- c(
    list(id = label, name = label), place,
    pajek_options(grid, rows, c(ic = "color", bc = "framecolor"))
  )
  lapply(Filter(function(v) !all(is.na(v)), values), function(v) {
    v[match(seq_len(x$n), number)]
  })
}
