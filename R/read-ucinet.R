# UCINET's DL. Every layout describes matrices, so symmetry decides the kind.

read_ucinet <- function(source, how) {
  text <- utf8_text(source$bytes)
  at <- regexpr("(?i)\\bdata\\s*:", text, perl = TRUE)
  if (at < 0) {
    abort_file(how, "has no line \"DATA:\", and may have been cut short.")
  }
  head <- substr(text, 1, at - 1)
  design <- ucinet_design(head, how)
  # The header's lines stay, empty, so that errors give the file's own.
  grid <- ucinet_words(paste0(
    gsub("[^\n]", "", head),
    substring(text, at + attr(at, "match.length"), 2^30)
  ))
  names <- design$labels$level %||% as.character(seq_len(design$levels))
  layer <- choose_layer(names, how)
  cells <- if (grepl("list", design$format)) {
    ucinet_list(grid, design, layer, how)
  } else {
    ucinet_matrix(grid, design, layer, how)
  }
  cells[c("dim", "two_mode")] <- design[c("dim", "two_mode")]
  cells <- drop_margins(note_layer(cells, layer, names), how)
  replace(read_cells(cells, how), "format", how$reading)
}

ucinet_words <- function(text) {
  text <- gsub("\"[^\"\n]*\"(*SKIP)(*FAIL)|,", " ", text, perl = TRUE)
  with_words(survey(charToRaw(text), lenient = TRUE))
}

ucinet_design <- function(head, how) {
  keyword <- "(?i)\\b(row|col|column|level|matrix)?\\s*labels\\s*:"
  # A list of labels runs to the next keyword.
  lists <- regmatches(head, gregexpr(paste0(
    keyword, "(?s:.*?)(?=", keyword, "|(?m:^)\\s*(format|diagonal)\\s*=|",
    "\\b((row|col|column)\\s+)?labels\\s+embedded|\\z)"
  ), head, perl = TRUE))[[1]]
  options <- tolower(
    Reduce(function(x, y) sub(y, " ", x, fixed = TRUE), lists, head)
  )
  option <- function(name, value = "[0-9]+") {
    pattern <- sprintf("\\b%s\\s*=?\\s*(%s)", name, value)
    captured(pattern, options, perl = TRUE)[1]
  }
  two_mode <- is.na(option("n"))
  dim <- as.numeric(
    if (two_mode) c(option("nr"), option("nc")) else rep(option("n"), 2)
  )
  levels <- max(1, as.numeric(option("nm")), na.rm = TRUE)
  check_claim(c(dim, 1000 * levels), how)
  formats <- c(
    fm = "fullmatrix", uh = "upperhalf", lh = "lowerhalf", el1 = "edgelist1",
    el2 = "edgelist2", nl1 = "nodelist1", nl2 = "nodelist2",
    edgelist = "edgelist1", nodelist = "nodelist1"
  )
  format <- option("format", "\\w+")
  known <- match(
    if (is.na(format)) "fm" else format, c(formats, names(formats))
  )
  if (is.na(known)) {
    abort_format(paste("DL in the layout", format), NULL, how)
  }
  kinds <- tolower(substr(
    sub(paste0(keyword, "(?s:.*)"), "\\1", trimws(lists), perl = TRUE), 1, 1
  ))
  names(lists) <- c("both", "row", "column", "level", "level")[
    match(kinds, c("", "r", "c", "l", "m"))
  ]
  counts <- c(both = dim[1], row = dim[1], column = dim[2], level = levels)
  labels <- Map(function(text, count) {
    ucinet_labels(sub(keyword, "", text, perl = TRUE), count, how)
  }, lists, counts[names(lists)])
  embeds <- function(side) {
    grepl(sprintf("(%s|(?<!row|col|column))\\s+labels\\s*=?\\s*embedded", side),
      gsub("\\s+", " ", options), perl = TRUE)
  }
  list(
    dim = as.integer(dim), levels = levels, format = rep(formats, 2)[[known]],
    two_mode = if (!two_mode || dim[1] != dim[2] ||
      is.null(labels$row)) two_mode,
    diagonal = !grepl("diagonal\\s*=?\\s*absent", options),
    embedded = c(embeds("row"), embeds("col|column")),
    labels = list(
      row = labels$row %||% labels$both, level = labels$level,
      column = labels$column %||% if (!two_mode) labels$both
    )
  )
}

# Labels with spaces in them are set apart by line ends or commas.
ucinet_labels <- function(text, count, how) {
  ways <- c(
    list(ucinet_words(text)$words),
    lapply(c("\n", "[,\n]"), function(gap) {
      labels <- trimws(strsplit(text, gap)[[1]])
      gsub("^\"|\"$", "", labels[nzchar(labels)])
    })
  )
  Find(function(x) length(x) == count, ways) %||% abort_file(
    how, "lists ", counted(length(ways[[1]]), "label"), " where its header ",
    "announces ", format_count(count), ". Correct one of them."
  )
}

ucinet_matrix <- function(grid, design, layer, how) {
  size <- as.double(design$dim)
  embedded <- design$embedded
  half <- design$format != "fullmatrix"
  each <- if (half) size[1] * (size[1] + 1) / 2 else prod(size)
  each <- each + sum(size * embedded)
  words <- which(grid$words != "!")
  # Some programs write the diagonal that they call absent.
  design$diagonal <- design$diagonal || length(words) == each * design$levels
  each <- each - size[1] * !design$diagonal
  lines <- grid$lines[grid$row[words]]
  check_count_stated(lines, each * design$levels, how, exactly = TRUE)
  own <- (layer - 1) * each + seq_len(each)
  labels <- unname(design$labels[c("row", "column")])
  if (embedded[2]) {
    labels[[2]] <- grid$words[words[own[seq_len(size[2])]]]
    own <- own[-seq_len(size[2])]
  }
  row <- rep(seq_len(size[1]), each = size[2] + 1)
  column <- rep(0:size[2], size[1])
  listed <- ifelse(column == 0, embedded[1], (design$diagonal | row != column) &
    switch(
      design$format, upperhalf = column >= row, lowerhalf = column <= row, TRUE
    ))
  is_cell <- column[listed] > 0
  if (embedded[1]) {
    labels[[1]] <- grid$words[words[own[!is_cell]]]
  }
  value <- to_number(grid$words[words[own[is_cell]]])
  refuse_lines(
    lines[own[is_cell]][is.na(value)], how, "should have only numbers"
  )
  cells <- keep_cells(list(
    row = row[listed][is_cell], column = column[listed][is_cell], value = value,
    labels = labels
  ), value != 0)
  if (half) mirror_cells(cells) else cells
}

ucinet_list <- function(grid, design, layer, how) {
  first <- word_at(grid, seq_along(grid$lines), 1)
  level <- cumsum(first == "!") + 1
  check_count_stated(grid$lines[!duplicated(level)], design$levels, how)
  rows <- which(first != "!")
  pairs <- startsWith(design$format, "edge")
  at <- which(
    grid$row %in% rows & if (pairs) grid$place == 2 else grid$place > 1
  )
  row <- grid$row[at]
  ends <- list(first[row], grid$words[at])
  labels <- unname(design$labels[c("row", "column")])
  # Every relation has the same vertices, in the order of their appearance.
  for (side in which(design$embedded & lengths(labels) == 0)) {
    seen <- if (isFALSE(design$two_mode)) {
      grid$words[sort(c(grid$before[rows] + 1, at))]
    } else {
      list(first[rows], ends[[2]])[[side]]
    }
    unseen <- paste0("unnamed_", seq_len(design$dim[side]))
    labels[[side]] <- utils::head(c(unique(seen), unseen), design$dim[side])
  }
  ends <- lapply(1:2, function(side) {
    found <- if (design$embedded[side]) match(ends[[side]], labels[[side]])
    found %||% to_number(ends[[side]])
  })
  value <- if (pairs) word_at(grid, row, 3) else rep(NA, length(row))
  value <- to_number(replace(value, is.na(value), 1))
  refuse_lines(
    grid$lines[row][is.na(value) | !is_vertex(ends[[1]], design$dim[1]) |
      !is_vertex(ends[[2]], design$dim[2])],
    how, "should have vertices within the size in the header, and then a number"
  )
  keep_cells(list(
    row = as.integer(ends[[1]]), column = as.integer(ends[[2]]), value = value,
    labels = labels
  ), level[row] == layer & value != 0)
}
