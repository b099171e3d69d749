# Edge lists whose comments say what they are: those of KONECT and SNAP.

#' @param comments Character vector.
#' @return A list, with what they give of: `layout`, `directed`, `two_mode`,
#'   `by` (a sentence), `edges` (a count), `dynamic`, and `doubtful`.
#' @noRd
declarations <- function(comments) {
  find <- function(pattern) {
    tolower(c(captured(pattern, comments, ignore.case = TRUE), NA)[1])
  }
  kind <- find("^%\\s*(sym|asym|bip)\\b")
  snap <- is.na(kind)
  if (snap) {
    kind <- find("^#\\s*(directed|undirected) (?:graph|network)")
  }
  plain <- find(paste0(
    "^[#%]\\W*(?:(?:graph|network|type)\\W+|.* is an? )?(directed|undirected)",
    "(?:\\W*$|\\W+(?:graph|network|edge|weighted|unweighted|true))"
  ))
  c(
    list(edges = as.numeric(find(if (snap) {
      "^#\\s*Nodes:\\s*[0-9]+\\s+Edges:\\s*([0-9]+)"
    } else {
      "^%\\s*([0-9]+) +[0-9]+ +[0-9]+\\s*$"
    }))),
    if (!is.na(kind)) {
      list(
        directed = kind %in% c("asym", "directed"), two_mode = kind == "bip",
        by = paste("Its", if (snap) "SNAP" else "KONECT", "header says", kind),
        layout = if (!snap) "edgelist",
        dynamic = !is.na(find("^%\\s*(?:sym|asym|bip)\\s+(dynamic)")),
        # SNAP says this of undirected graphs too, and lists them both ways.
        doubtful = !is.na(find("(each unordered pair)"))
      )
    } else if (!is.na(plain)) {
      list(directed = plain == "directed", by = paste("A comment says", plain))
    }
  )
}

with_declarations <- function(table, declared, how) {
  check_count_stated(table$lines, declared$edges, how)
  table$declared <- if (!is.null(declared$by)) declared
  if (!isTRUE(declared$dynamic) || length(table$columns) < 3) {
    return(table)
  }
  # Rows add an edge (+1) or remove it (-1), in the order of any fourth column.
  ends <- lapply(table$columns[1:2], as.character)
  if (!declared$directed && !declared$two_mode) {
    ends <- list(do.call(pmin, ends), do.call(pmax, ends))
  }
  numbers <- lapply(table$columns[-(1:2)], as_numbers, how)
  events <- order(c(numbers[-1], list(table$lines))[[1]])
  last <- events[!duplicated(do.call(paste, ends)[events], fromLast = TRUE)]
  standing <- last[which(numbers[[1]][last] > 0)]
  if (length(standing) == 0) {
    abort_file(how, "is dynamic, and has removed every edge by its end.")
  }
  drop_rows(
    table, setdiff(events, standing),
    "as the network is dynamic and this is its last state"
  )
}
