# GML: nested lists of keys and values.

#' @return A list by pair: `key`, `value` ("[" for a list), `quoted` and
#'   `depth`.
#' @noRd
gml_pairs <- function(text, how) {
  Encoding(text) <- "bytes"
  found <- gregexpr(
    "\"[^\"]*\"?|[][]|#[^\n]*|[^][\\s\"]+", text, perl = TRUE, useBytes = TRUE
  )
  tokens <- regmatches(text, found)[[1]]
  Encoding(tokens) <- "UTF-8"
  offset <- found[[1]][!startsWith(tokens, "#")]
  tokens <- tokens[!startsWith(tokens, "#")]
  depth <- cumsum((tokens == "[") - (tokens == "]"))
  inner <- which(tokens != "]")
  keys <- inner[c(TRUE, FALSE)]
  odd <- !grepl("^[[:alpha:]_]", tokens[keys])
  bad <- c(keys[odd | tokens[keys + 1] %in% c("]", NA)], which(depth < 0))
  if (length(bad) > 0 || depth[length(depth)] != 0) {
    abort_file(
      how, "is not whole as GML, near line ",
      line_of(charToRaw(text), offset[min(bad, length(offset))]),
      ". Correct it or, if it was cut short, copy it again."
    )
  }
  value <- tokens[keys + 1]
  quoted <- startsWith(value, "\"")
  value[quoted] <- decode_entities(gsub("^\"|\"$", "", value[quoted]))
  list(key = tokens[keys], value = value, quoted = quoted, depth = depth[keys])
}

decode_entities <- function(text) {
  at <- grep("&#?\\w+;", text)
  found <- gregexpr("&#?\\w+;", text[at])
  entities <- regmatches(text[at], found)
  distinct <- unique(unlist(entities))
  meanings <- vapply(distinct, function(entity) {
    html <- xml2::read_html(charToRaw(paste0("<p>.", entity, "</p>")))
    substring(xml2::xml_text(html), 2)
  }, "")
  regmatches(text[at], found) <- lapply(entities, function(x) meanings[x])
  text
}

read_gml <- function(source, how) {
  pairs <- gml_pairs(utf8_text(source$bytes), how)
  opens <- pairs$value == "[" & !pairs$quoted
  graphs <- which(pairs$depth == 0 & pairs$key == "graph" & opens)
  names <- paste("graph", seq_along(graphs))
  layer <- choose_layer(names, how)
  inside <- cummax(seq_along(opens) * (pairs$depth == 0)) == graphs[layer]
  item <- cummax(seq_along(opens) * (pairs$depth <= 1))
  if (any(inside & opens & pairs$depth > 0 & pairs$key == "graph")) {
    abort_unrepresentable(how, "nested graphs")
  }
  gather <- function(at, owner, count) {
    values <- spread_values(owner, pairs$key[at], pairs$value[at], count, how)
    text <- names(values) %in% pairs$key[at][pairs$quoted[at]]
    values[!text] <- lapply(values[!text], function(x) {
      if (identical(is.na(to_number(x)), is.na(x))) to_number(x) else x
    })
    values
  }
  items <- function(key) {
    heads <- which(inside & opens & pairs$depth == 1 & pairs$key == key)
    at <- which(pairs$depth == 2 & !opens & item %in% heads)
    values <- gather(at, match(item[at], heads), length(heads))
    c(values, list(none = rep(NA, length(heads))))
  }
  nodes <- items("node")
  edges <- items("edge")
  own <- which(inside & pairs$depth == 1 & !opens)
  graph <- gather(own, rep(1, length(own)), 1)
  x <- match_ends(list(
    from = edges[["source"]] %||% edges$none,
    to = edges[["target"]] %||% edges$none,
    directed = isTRUE(graph[["directed"]] == 1),
    vertices = nodes[names(nodes) != "none"],
    edges = edges[!names(edges) %in% c("source", "target", "none")],
    graph = graph[names(graph) != "directed"]
  ), nodes[["id"]] %||% nodes$none, how)
  declared_network(note_layer(x, layer, names), how)
}
