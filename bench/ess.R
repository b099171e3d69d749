# The diagnostic at the defaults, on real networks, over many runs.
source("bench/common.R")

runs <- if (quick) 20 else 200
run_case <- function(name, study, graph, ...) {
  if (is.null(graph)) {
    return(invisible())
  }
  found <- do.call(rbind, parallel::mclapply(seq_len(runs), function(run) {
    set.seed(run)
    test <- suppressWarnings(getExportedValue("degnull", study)(graph, ...))
    share <- stats::na.omit(test$ess / test$nsim)
    c(length(share), mean(share), min(share), !is.null(test$not_mixed))
  }))
  table_row(
    paste0("`", study, "()`"), name, figure(mean(found[, 1])),
    sprintf("%.2f", c(colMeans(found[, 2:3]), min(found[, 3]))), sum(found[, 4])
  )
}

table_head(
  paste("ess / nsim in", runs, "runs"), "Test", "Network", "Values", "Mean",
  "Least of a run", "Least of all", "Warnings"
)
networks <- read_networks(c("karate", "dolphins", "celegans", "foodweb_baydry"))
for (name in names(networks)) {
  run_case(name, "small_world", networks[[name]])
}
run_case("celegans", "rich_club", networks$celegans)
run_case("dolphins", "vertex_test", networks$dolphins, "pagerank")
coli <- read_file("coliInterNoAutoRegVec.txt", directed = TRUE)
run_case("E. coli, size 4", "motif_test", coli, 4)
run_case(
  "C. elegans", "motif_test", read_file("celegans_edges.csv", directed = TRUE)
)
for (name in c("memmott1999.rda", "M_PL_010.csv")) {
  web <- read_file(name)
  run_case(sub("[.].*", "", name), "nestedness_test", web)
  run_case(sub("[.].*", "", name), "pair_test", web)
}
