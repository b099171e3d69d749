# Runs the tests against the installed package. A warning counts as a failure.
Sys.setenv(NOT_CRAN = "true")
options(lifecycle_verbosity = "error")
filter <- commandArgs(trailingOnly = TRUE)
results <- as.data.frame(testthat::test_dir(
  "tests/testthat",
  filter = if (length(filter) > 0) filter[1], package = "degnull",
  load_package = "installed", reporter = "summary", stop_on_failure = FALSE
))
failed <- results$failed > 0 | results$error | results$warning > 0
skipped <- results$skipped & !failed
cat(
  sum(!failed & !skipped), " passed, ", sum(failed), " failed",
  if (any(skipped)) paste0(", ", sum(skipped), " skipped"), "\n",
  sep = ""
)
quit(status = as.integer(any(failed)))
