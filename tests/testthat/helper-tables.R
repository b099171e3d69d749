# An oracle for models whose cells hold signs or counts, or have classes. A
# table is a row of values, one for each cell of a space from `new_space()`.

all_tables <- function(space, values) {
  unname(as.matrix(expand.grid(rep(list(values), nrow(space$cells)))))
}

table_graph <- function(space, table) {
  graph <- graph_of(space, sum(space$value[space$cells][table != 0]))
  igraph::set_edge_attr(graph, "weight", value = table[table != 0])
}

# For each row of whole numbers, the first row that equals it.
row_ids <- function(x) {
  x <- x - min(x)
  id <- numeric(nrow(x))
  for (j in seq_len(ncol(x))) {
    id <- id * (max(x[, j]) + 1) + x[, j]
    if (max(id) > 2^32) {
      id <- match(id, id)
    }
  }
  match(id, id)
}

# The `count` largest classes of tables that agree in the columns of `kept`.
largest_classes <- function(tables, kept, count, most = 150) {
  id <- row_ids(do.call(cbind, kept))
  sizes <- tabulate(id)
  sizes[sizes < 2 | sizes > most] <- NA
  count <- by_size(1, 1, count)
  # Of several sizes, as classes of one size are often alike but for labels.
  chosen <- order(duplicated(sizes), -sizes, na.last = NA)
  lapply(utils::head(chosen, count), function(i) tables[id == i, ])
}

# Samplers take a graph, a model and a count, and give the core's draws.
steps_only <- function(graph, model, count, method = "auto",
                       swaps = few_swaps) {
  job <- model_job(graph, model, swaps, method)
  job$settings$redraws <- FALSE
  run_chains(tune(job), 0, count)
}

as_in_tests <- function(graph, model, count) {
  run_chains(tune(model_job(graph, model)), 0, count)
}

table_fit <- function(space, classes, model, sampler,
                      odds = function(table) 1, least = 800) {
  cell <- log2(space$value) + 1
  summarize_fit(lapply(classes, function(class) {
    chances <- apply(class, 1, odds)
    graph <- table_graph(space, class[1, ])
    if (model$weights == "drop" && !model$signs) {
      graph <- igraph::delete_edge_attr(graph, "weight")
    }
    count <- max(least, ceiling(15 * sum(chances) / min(chances)))
    found <- vapply(sampler(graph, model, count), function(draw) {
      replace(numeric(ncol(class)), cell[draw$edges], draw$weights %||% 1)
    }, numeric(ncol(class)))
    id <- row_ids(rbind(class, t(found)))
    listed <- seq_len(nrow(class))
    fit_counts(match(id[-listed], id[listed]), nrow(class), chances)
  }))
}

# Returns its start one time in five.
sticky_draws <- function(graph, model, count) {
  start <- list(
    edges = igraph::as_edgelist(graph), weights = igraph::E(graph)$weight
  )
  replace(as_in_tests(graph, model, count), seq(1, count, 5), list(start))
}
