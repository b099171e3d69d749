# What the benchmarks share: options, inputs, timing and tables.
library(degnull)
invisible(loadNamespace("igraph"))
options(degnull.progress = FALSE)

quick <- nzchar(Sys.getenv("BENCH_QUICK"))

# The edge-list files in the networks folder, by name.
network_files <- function() {
  files <- list.files(
    Sys.getenv("BENCH_NETWORKS"), "\\.txt$", full.names = TRUE
  )
  if (length(files) == 0) {
    message("No real networks: pass --networks DIR to include them.")
  }
  stats::setNames(files, sub("\\.txt$", "", basename(files)))
}

network_degrees <- function() {
  lapply(network_files(), function(file) {
    tabulate(scan(file, integer(), quiet = TRUE))
  })
}

# A file of the files folder as a simple graph; NULL if it is not there.
read_file <- function(name, directed = NA, weights = FALSE) {
  path <- file.path(Sys.getenv("BENCH_FILES"), name)
  if (!file.exists(path)) {
    message("No ", name, ": pass --files DIR to include it.")
    return(NULL)
  }
  igraph::simplify(
    suppressMessages(read_network(path, directed)),
    edge.attr.comb = if (weights) list(weight = "sum", "ignore") else "ignore"
  )
}

heavy <- function(m, alpha = 2.5, z = 6.7) {
  set.seed(1)
  degnull::heavy_tailed_degrees(round(2 * m / z), alpha, z)
}

# Degrees of the kind, whose totals are these.
degrees_of_kind <- function(degrees, kind) {
  switch(kind,
    undirected = degrees,
    directed = {
      tails <- sample(rep(seq_along(degrees), degrees), sum(degrees) / 2)
      sent <- tabulate(tails, length(degrees))
      directed_degrees(sent, degrees - sent)
    },
    `two-mode` = {
      # Every second vertex by degree, with the last ones evening out the sums.
      degrees <- sort(degrees, decreasing = TRUE)
      side <- seq_along(degrees) %% 2 == 0
      gap <- sum(degrees[!side]) - sum(degrees[side])
      twos <- max(0, ceiling((gap / 2 - sum(!side & degrees == 1)) / 2))
      side[utils::tail(which(!side & degrees == 2), twos)] <- TRUE
      side[utils::tail(which(!side & degrees == 1), gap / 2 - 2 * twos)] <- TRUE
      two_mode_degrees(degrees[side], degrees[!side])
    }
  )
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

# A process with the last release of the package, and one with this one.
version_processes <- function() {
  release <- c(Sys.getenv("RELEASE_LIBRARY"), .libPaths())
  lapply(list(old = release, new = .libPaths()), function(libpath) {
    callr::r_session$new(callr::r_session_options(libpath = libpath))
  })
}

# Seconds for each null: of a study of `nsim`, and of one turn of a loop.
each_null <- function(study, nsim, loop, turns = 1, ...) {
  race(ours = study, peer = loop, ...) / c(nsim, turns)
}

peer_head <- function(title, peer) {
  table_head(title, "Case", paste(peer, "(ms)"), "degnull (ms)", "Ratio")
}

peer_row <- function(name, times) {
  ratio <- times[["peer"]] / times[["ours"]]
  table_row(name, figure(1000 * times[c("peer", "ours")]), times_as(ratio))
  invisible(ratio)
}

read_networks <- function(names) {
  files <- network_files()
  lapply(files[intersect(names, names(files))], function(file) {
    igraph::make_graph(scan(file, integer(), quiet = TRUE), directed = FALSE)
  })
}

data_of <- function(name, package) {
  as.matrix(
    get(utils::data(list = name, package = package, envir = environment()))
  )
}

igraph_vl <- function(degrees) igraph::sample_degseq(degrees, method = "vl")

figure <- function(x, digits = 3) {
  vapply(signif(x, digits), format, "", big.mark = ",", scientific = FALSE)
}

times_as <- function(x) paste0(figure(x), "×")

geometric_mean <- function(x) exp(mean(log(x)))

table_row <- function(...) cat("|", paste(c(...), collapse = " | "), "|\n")

table_head <- function(title, ...) {
  cat("\n### ", title, "\n\n", sep = "")
  table_row(...)
  table_row(rep("---", length(c(...))))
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
