# Runs the tests against the installed package, two files at a time and each in
# a process of its own. A warning counts as a failure.
Sys.setenv(NOT_CRAN = "true")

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
  c(sum(!failed & !skipped), sum(failed), sum(skipped))
}

report <- function(job) {
  counts <- tryCatch(job$process$get_result(), error = function(e) {
    cat(conditionMessage(e), "\n")
    c(0, 1, 0)
  })
  seconds <- as.numeric(Sys.time() - job$start, units = "secs")
  cat(sprintf("%-22s %3d tests in %3.0f s\n", job$name, sum(counts), seconds))
  if (counts[2] > 0) {
    writeLines(readLines(job$log, warn = FALSE))
  }
  counts
}

main <- function(filter) {
  waiting <- gsub("^test-|[.]R$", "", list.files("tests/testthat", "^test-"))
  waiting <- grep(filter, waiting, value = TRUE)
  # The longest go first, so that both processes end together.
  waiting <- waiting[order(!grepl("uniformity|level|statistics", waiting))]
  running <- list()
  total <- c(0, 0, 0)
  while (length(waiting) + length(running) > 0) {
    if (length(running) < 2 && length(waiting) > 0) {
      log <- tempfile()
      running <- c(running, list(list(
        name = waiting[1], log = log, start = Sys.time(),
        process = callr::r_bg(
          run_file, list(waiting[1]), stdout = log, stderr = "2>&1"
        )
      )))
      waiting <- waiting[-1]
    }
    done <- !vapply(running, function(job) job$process$is_alive(), NA)
    total <- Reduce(`+`, lapply(running[done], report), total)
    running <- running[!done]
    Sys.sleep(0.05)
  }
  cat(
    total[1], " passed, ", total[2], " failed",
    if (total[3] > 0) paste0(", ", total[3], " skipped"), "\n",
    sep = ""
  )
  total[1] == 0 || total[2] > 0
}

quit(status = as.integer(main(c(commandArgs(trailingOnly = TRUE), "")[1])))
