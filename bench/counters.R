# What a kept swap costs, counted by valgrind within the chain's own function.
source("bench/common.R")

cases <- c(
  list(
    `3-regular` = rep(3, 66666), `α 2.5, z 6.7` = heavy(1e5),
    `α 2.5, z 3` = heavy(1e5, z = 3)
  ),
  network_degrees()[c("power", "euroroad")]
)

count <- function(degrees, connected) {
  files <- c(data = tempfile(), code = tempfile(), log = tempfile())
  saveRDS(degrees, files[["data"]])
  writeLines(deparse(bquote({
    set.seed(1)
    null <- degnull::sample_null(
      readRDS(.(files[["data"]])), degnull::null_model(.(connected)),
      output = "edgelist"
    )
    saveRDS(degnull::shuffle_report(null), .(files[["data"]]))
  })), files[["code"]])
  tool <- paste0(
    "valgrind --tool=callgrind --branch-sim=yes --log-file=/dev/null ",
    "--toggle-collect=dn_chain_advance --callgrind-out-file=", files[["log"]]
  )
  system2("R", c("-d", shQuote(tool), "--no-echo", "-f", files[["code"]]))
  # Instructions, then conditional and indirect branches with their misses.
  totals <- scan(
    text = sub("totals:", "", utils::tail(readLines(files[["log"]]), 1)),
    quiet = TRUE
  )
  report <- readRDS(files[["data"]])
  c(
    totals[1], totals[3], report$attempts, report$isolation_tests,
    report$pilot_swaps
  ) / report$swaps
}

table_head(
  "For each kept swap", "Degrees", "Instructions", "Unconnected",
  "Branch misses", "Unconnected", "Attempts", "Tree searches", "In the pilot"
)
for (name in names(Filter(length, cases))) {
  both <- rbind(count(cases[[name]], TRUE), count(cases[[name]], FALSE))
  table_row(name, round(both[, 1]), sprintf("%.2f", c(both[, 2], both[1, 3:5])))
}
