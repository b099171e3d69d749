read_gexf <- function(source, how) {
  xml <- xml_elements(source, how)
  graphs <- which(xml$name == "graph")
  choose_layer(rep("graph", min(1, length(graphs))), how)
  nodes <- which(xml$name == "node")
  edges <- which(xml$name == "edge")
  check_gexf_is_flat(xml, graphs, nodes, edges, how)
  owner <- latest(xml, c("node", "edge"))
  at <- which(xml$name == "attvalue")
  key <- xml$attribute(at, "for")
  data <- list(
    owner = owner[at], key = ifelse(is.na(key), xml$attribute(at, "id"), key),
    value = xml$attribute(at, "value")
  )
  values <- function(items, class) {
    declared <- which(xml$name == "attribute" & latest(xml, "attributes") > 0)
    lists <- latest(xml, "attributes")[declared]
    own <- xml$attribute(lists, "class") %in% class
    keys <- xml_keys(xml, declared[own], "title", "type")
    result <- xml_values(items, data, keys, how)
    label <- xml$attribute(items, "label")
    if (!all(is.na(label))) result$label <- label
    result
  }
  type <- xml$attribute(edges, "type")
  type[is.na(type)] <- xml$attribute(graphs, "defaultedgetype")
  x <- list(
    from = xml$attribute(edges, "source"), to = xml$attribute(edges, "target"),
    directed = type %in% "directed", vertices = values(nodes, "node"),
    edges = values(edges, "edge")
  )
  # The format's default is 1, which Gephi does not write.
  weight <- xml$attribute(edges, "weight")
  if (!all(is.na(weight))) {
    x$edges$weight <- to_number(replace(weight, is.na(weight), "1"))
  }
  placed <- which(xml$name == "position")
  for (axis in setdiff(c("x", "y")[length(placed) > 0], names(x$vertices))) {
    x$vertices[[axis]] <- to_number(xml$attribute(placed, axis))[
      match(nodes, owner[placed])
    ]
  }
  declared_network(match_ends(x, xml$attribute(nodes, "id"), how), how)
}

check_gexf_is_flat <- function(xml, graphs, nodes, edges, how) {
  if (length(graphs) > 1 || xml$has("//node//node") || "parent" %in% xml$name ||
    !all(is.na(xml$attribute(nodes, "pid")))) {
    abort_unrepresentable(how, "nested graphs")
  }
  timed <- c(nodes, edges, which(xml$name %in% c("spell", "slice")))
  if (!all(
    is.na(c(xml$attribute(timed, "end"), xml$attribute(timed, "endopen")))
  )) {
    abort_unrepresentable(how, "removals in time")
  }
}
