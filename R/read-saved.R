# R's own .rds and .rda files.

read_saved <- function(source, how) {
  objects <- reading_as(how$reading, how, {
    if (starts_with_bytes(source$bytes, "5244")) {
      place <- new.env()
      mget(load(source$path, place), place)
    } else {
      list(object = readRDS(source$path))
    }
  })
  offer_objects(objects, how)
  at <- choose_sheet(names(objects), how)
  x <- objects[[at]]
  if (inherits(x, "igraph")) {
    check_igraph_format(x, how)
    x <- reading_as(how$reading, how, igraph::upgrade_graph(x))
  }
  note_layer(read_object(x, how), at, names(objects), "sheet =")
}
