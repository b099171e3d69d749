# What the benchmarks share: options, inputs, timing and tables.
library(degnull)
invisible(loadNamespace("igraph"))
options(degnull.progress = FALSE)

quick <- nzchar(Sys.getenv("BENCH_QUICK"))
networks_dir <- Sys.getenv("BENCH_NETWORKS")

# The degrees of each edge-list file in the networks folder, by name.
network_degrees <- function() {
  files <- list.files(networks_dir, "\\.txt$", full.names = TRUE)
  if (length(files) == 0) {
    message("No real networks: pass --networks DIR to include them.")
  }
  names(files) <- sub("\\.txt$", "", basename(files))
  lapply(files, function(file) tabulate(scan(file, integer(), quiet = TRUE)))
}

heavy <- function(m, alpha = 2.5, z = 6.7) {
  set.seed(1)
  degnull::heavy_tailed_degrees(round(2 * m / z), alpha, z)
}

near_tree <- function(scale = 1) rep(3:1, scale * c(5010, 10000, 4992))

# Mean seconds a call, over as many calls as fill a quarter of a second.
time_calls <- function(f) {
  gc()
  start <- Sys.time()
  calls <- 0
  repeat {
    f()
    calls <- calls + 1
    elapsed <- as.numeric(Sys.time() - start, units = "secs")
    if (elapsed > 0.25) {
      return(elapsed / calls)
    }
  }
}

# Median seconds of each function. They take turns, so that a busy spell of the
# machine falls on all; one that has used `budget` seconds sits out.
race <- function(..., rounds = 5, budget = 20) {
  contenders <- list(...)
  times <- lapply(contenders, function(f) numeric())
  for (round in seq_len(rounds)) {
    for (i in which(vapply(times, sum, 0) < budget)) {
      times[[i]] <- c(times[[i]], time_calls(contenders[[i]]))
    }
  }
  vapply(times, stats::median, 0)
}

igraph_vl <- function(degrees) igraph::sample_degseq(degrees, method = "vl")

figure <- function(x, digits = 3) {
  vapply(signif(x, digits), format, "", big.mark = ",", scientific = FALSE)
}

table_row <- function(...) cat("|", paste(c(...), collapse = " | "), "|\n")

table_head <- function(title, ...) {
  cat("\n### ", title, "\n\n", sep = "")
  table_row(...)
  table_row(rep("---", ...length()))
}

local({
  cpu <- if (file.exists("/proc/cpuinfo")) {
    sub(
      ".*: ", "", grep("model name", readLines("/proc/cpuinfo"), value = TRUE)
    )
  }
  cat(
    c(cpu, Sys.info()[["machine"]])[1], ", ", parallel::detectCores(),
    " cores; R ", format(getRversion()), ", igraph ",
    format(utils::packageVersion("igraph")), "\n",
    sep = ""
  )
})
