# Whole tests beside the last release, in effective nulls a second. That release
# ran a whole chain for each null, and its nulls are all taken as effective.
source("bench/common.R")

versions <- version_processes()

# The mean seconds of a call, and its least ess as a share of nsim.
measure <- function(version, study, arguments) {
  versions[[version]]$run(function(study, arguments, time_calls) {
    options(degnull.progress = FALSE)
    study <- getExportedValue("degnull", study)
    shares <- numeric()
    seconds <- time_calls(function() {
      test <- do.call(study, arguments)
      shares <<- c(shares, min(test$ess / test$nsim, 1, na.rm = TRUE))
    })
    c(seconds, mean(shares))
  }, list(study, arguments, time_calls))
}

run_case <- function(name, study, graph, ...) {
  arguments <- list(graph, ...)
  runs <- replicate(if (quick) 1 else 3, cbind(
    measure("old", study, arguments), measure("new", study, arguments),
    measure("new", study, c(arguments, threads = 2))
  ))
  times <- apply(runs[1, , , drop = FALSE], 2, stats::median)
  share <- mean(runs[2, 2:3, ])
  ratio <- share * times[1] / times[2]
  table_row(
    paste0("`", study, "()`"), name, figure(times[1:2]), figure(share, 2),
    times_as(c(ratio, times[2] / times[3]))
  )
  invisible(ratio)
}

table_head(
  "Tests", "Test", "Network", "0.3.0 (s)", "Now (s)", "Least ess / nsim",
  "Effective nulls a second", "Two threads over one"
)
networks <- read_networks(c("celegans", "polblogs", "power"))
ratios <- vapply(names(networks), function(name) {
  run_case(
    name, "null_test", networks[[name]], c("transitivity", "assortativity")
  )
}, 0)
email <- read_file("email-Eu-core.txt", directed = TRUE)
if (!is.null(email)) {
  ratios <- c(ratios, run_case("email-Eu-core", "motif_test", email))
}
table_row("Geometric mean", rep("", 4), times_as(geometric_mean(ratios)), "")

karate <- igraph::make_graph("Zachary")
run_case("karate, 19 nulls", "null_test", karate, "transitivity", nsim = 19)
run_case("karate", "small_world", karate)
run_case("karate", "modularity_test", karate)
for (graph in networks[names(networks) == "celegans"]) {
  run_case("celegans", "rich_club", graph)
  run_case("celegans", "vertex_test", graph, "pagerank", nsim = 999)
}
for (name in c("BCI", "kato1990")) {
  web <- (data_of(name, if (name == "BCI") "vegan" else "bipartite") > 0) + 0
  run_case(name, "nestedness_test", web)
  run_case(name, "pair_test", web)
}
