# What GraphML and GEXF share.

#' Every element of a document, in its order
#' @return A list: `nodes`, their `name`s, and a function that gives an
#'   attribute of those at some positions.
#' @noRd
xml_elements <- function(source, how) {
  # The text is UTF-8 by now, whatever it declares.
  text <- sub("^\\s*<[?]xml[^>]*>", "", utf8_text(source$bytes), perl = TRUE)
  if (grepl("<!ENTITY", text, fixed = TRUE)) {
    abort_file(
      how, "declares XML entities, which can expand without limit or point to ",
      "other files. Remove its DOCTYPE.",
      kind = "unsupported"
    )
  }
  document <- reading_as(how$reading, how, xml2::read_xml(
    charToRaw(text), "UTF-8", options = c("NONET", "NOBLANKS")
  ))
  nodes <- xml2::xml_find_all(document, "/descendant::*", ns = character())
  list(
    nodes = nodes, name = xml2::xml_name(nodes),
    attribute = function(at, name) xml2::xml_attr(pick_nodes(nodes, at), name),
    has = function(path) {
      path <- gsub("(\\w+)", "*[local-name() = '\\1']", path)
      xml2::xml_find_lgl(document, sprintf("boolean(%s)", path), character())
    }
  )
}

# xml2's own subsetting looks for duplicates, which is slow.
pick_nodes <- function(nodes, at) {
  structure(unclass(nodes)[at], class = class(nodes))
}

#' The attributes of some elements
#' @param items Integer vector: their positions.
#' @param data List by value: the position of its `owner`, its `key` and
#'   `value`.
#' @param keys List by declared attribute: `id`, `title`, `type` and `default`.
#' @noRd
xml_values <- function(items, data, keys, how) {
  title <- ifelse(is.na(keys$title), keys$id, keys$title)
  own <- which(data$owner %in% items & !is.na(data$key))
  key <- match(data$key[own], keys$id)
  key <- ifelse(is.na(key), data$key[own], title[key])
  defaults <- which(!is.na(keys$default) & !is.na(title))
  # Later values replace earlier ones. Keys with one title are one attribute.
  values <- spread_values(
    c(rep(seq_along(items), length(defaults)), match(data$owner[own], items)),
    c(rep(title[defaults], each = length(items)), key),
    c(rep(keys$default[defaults], each = length(items)), data$value[own]),
    length(items), how
  )
  unused <- setdiff(title, c(names(values), NA, "type"))
  values[unused] <- list(rep(NA, length(items)))
  values <- values[order(match(names(values), title))]
  Map(function(x, name) {
    types <- keys$type[title %in% name]
    if (length(types) > 0 &&
      all(types %in% c("int", "integer", "long", "float", "double"))) {
      to_number(x)
    } else if (identical(unique(types), "boolean")) {
      ifelse(is.na(x), NA, tolower(trimws(x)) %in% c("true", "1", "yes"))
    } else {
      replace(as.character(x), is.na(x), "")
    }
  }, values, names(values))[nzchar(names(values))]
}

#' For each element, the position of the last one up to it with such a name
#' @noRd
latest <- function(xml, names) {
  cummax(seq_along(xml$name) * (xml$name %in% names))
}

#' The declarations of attributes at these positions
#' @param title,type Strings: the XML attributes that give those.
#' @noRd
xml_keys <- function(xml, at, title, type) {
  default <- rep(NA_character_, length(at))
  has <- xml$name[at + 1] %in% "default"
  default[has] <- xml2::xml_text(pick_nodes(xml$nodes, at[has] + 1))
  list(
    id = xml$attribute(at, "id"), title = xml$attribute(at, title),
    type = xml$attribute(at, type), default = default
  )
}
