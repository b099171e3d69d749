read_graphml <- function(source, how) {
  xml <- xml_elements(source, how)
  if (xml$has("//graph//graph")) {
    abort_unrepresentable(how, "nested graphs")
  }
  if ("hyperedge" %in% xml$name) {
    abort_unrepresentable(how, "hyperedges")
  }
  graphs <- which(xml$name == "graph")
  names <- xml$attribute(graphs, "id")
  names[is.na(names)] <- paste("graph", which(is.na(names)))
  layer <- choose_layer(names, how)
  inside <- latest(xml, "graph") == graphs[layer]
  nodes <- which(inside & xml$name == "node")
  edges <- which(inside & xml$name == "edge")
  declared <- which(xml$name == "key")
  keys <- xml_keys(xml, declared, "attr.name", "attr.type")
  # yEd keeps its labels among the drawing's data, which have no name.
  drawn <- keys$id[!is.na(xml$attribute(declared, "yfiles.type"))]
  at <- which(inside & xml$name %in% c("data", "NodeLabel"))
  key <- ifelse(xml$name[at] == "data", xml$attribute(at, "key"), "label")
  at <- at[!key %in% drawn]
  data <- list(
    owner = latest(xml, c("graph", "node", "edge"))[at],
    key = key[!key %in% drawn],
    value = xml2::xml_text(pick_nodes(xml$nodes, at))
  )
  domains <- xml$attribute(declared, "for")
  # A graph's own data may follow its last edge.
  of_graph <- keys$id[domains %in% c("graph", "graphml")]
  data$owner[data$key %in% of_graph] <- graphs[layer]
  values <- function(items, domain) {
    own <- lapply(
      keys, `[`, domains %in% c(domain, "all", NA) & !keys$id %in% drawn
    )
    xml_values(items, data, own, how)
  }
  directed <- xml$attribute(edges, "directed")
  usual <- !xml$attribute(graphs[layer], "edgedefault") %in% "undirected"
  x <- list(
    from = xml$attribute(edges, "source"), to = xml$attribute(edges, "target"),
    directed = c(
      ifelse(is.na(directed), usual, directed %in% c("true", "1")),
      usual[length(edges) == 0]
    ),
    vertices = values(nodes, "node"), edges = values(edges, "edge"),
    graph = values(graphs[layer], "graph")
  )
  x$edges$id <- x$edges[["id"]] %||% xml$attribute(edges, "id")
  x <- match_ends(x, xml$attribute(nodes, "id"), how)
  declared_network(note_layer(x, layer, names), how)
}
