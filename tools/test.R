# Runs the tests against the installed package. A few R sessions take the files
# in turn, as a session for each would spend more on loading than on most tests.
# They are no forks, in which degnull uses one thread. A warning is a failure.
Sys.setenv(NOT_CRAN = "true")

# Gives the numbers of tests passed, failed and skipped, and the CPU time.
run_file <- function(name) {
  options(lifecycle_verbosity = "error")
  results <- as.data.frame(testthat::test_dir(
    "tests/testthat",
    filter = paste0("^", name, "$"), package = "degnull",
    load_package = "installed", stop_on_failure = FALSE,
    reporter = testthat::SummaryReporter$new(
      show_praise = FALSE, omit_dots = TRUE
    )
  ))
  failed <- results$failed > 0 | results$error | results$warning > 0
  skipped <- results$skipped & !failed
  c(
    passed = sum(!failed & !skipped), failed = sum(failed),
    skipped = sum(skipped), cpu = sum(summary(proc.time())[1:2])
  )
}

new_worker <- function() {
  session <- callr::r_session$new(wait_timeout = 120000)
  list2env(list(session = session, name = NULL, cpu = 0))
}

# Prints how the worker's file went, and gives its counts.
report <- function(worker, reply) {
  counts <- reply$result
  if (is.null(counts)) {
    counts <- c(passed = 0, failed = 1, skipped = 0, cpu = worker$cpu)
  }
  counts[["cpu"]] <- counts[["cpu"]] - worker$cpu
  worker$cpu <- worker$cpu + counts[["cpu"]]
  cat(sprintf(
    "%-22s %3d tests, %5.1f s of CPU\n",
    worker$name, sum(counts[1:3]), counts[["cpu"]]
  ))
  if (counts[["failed"]] > 0) {
    problem <- if (!is.null(reply$error)) conditionMessage(reply$error)
    writeLines(c(character(), reply$stdout, reply$stderr, problem))
  }
  counts
}

run_files <- function(waiting, jobs) {
  total <- c(passed = 0, failed = 0, skipped = 0, cpu = 0)
  workers <- replicate(min(jobs, length(waiting)), new_worker())
  while (length(workers) > 0) {
    worker <- workers[[1]]
    workers <- workers[-1]
    if (is.null(worker$name)) {
      if (length(waiting) == 0) {
        worker$session$close()
        next
      }
      worker$name <- waiting[1]
      waiting <- waiting[-1]
      worker$session$call(run_file, list(worker$name))
    } else if (worker$session$poll_process(100) == "ready") {
      reply <- worker$session$read()
      # Code 301 is a condition on its way, and not yet the result.
      if (!is.null(reply) && reply$code != 301) {
        total <- total + report(worker, reply)
        worker$name <- NULL
        if (reply$code != 200) {
          worker <- new_worker()
        }
      }
    }
    workers <- c(workers, worker)
  }
  total
}

main <- function(filter, jobs) {
  stopifnot(`DEGNULL_TEST_JOBS must be 1 or more` = isTRUE(jobs >= 1))
  names <- gsub("^test-|[.]R$", "", list.files("tests/testthat", "^test-"))
  names <- grep(filter, names, value = TRUE)
  # The longest go first, so that all sessions end together.
  total <- run_files(
    names[order(!grepl("uniformity|level|statistics", names))], jobs
  )
  cat(sprintf("%.0f s of CPU in all\n", total[["cpu"]]))
  cat(
    total[["passed"]], " passed, ", total[["failed"]], " failed",
    if (total[["skipped"]] > 0) paste0(", ", total[["skipped"]], " skipped"),
    "\n",
    sep = ""
  )
  total[["passed"]] == 0 || total[["failed"]] > 0
}

quit(status = as.integer(main(
  c(commandArgs(trailingOnly = TRUE), "")[1],
  as.integer(Sys.getenv("DEGNULL_TEST_JOBS", "2"))
)))
