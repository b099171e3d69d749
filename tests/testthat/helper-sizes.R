# Tests come in three sizes, which tools/test chooses. CRAN runs the quick one.
test_size <- match.arg(
  Sys.getenv("DEGNULL_TEST_SIZE", "quick"), c("quick", "default", "full")
)
full_tests <- test_size == "full"

# Evaluates only the argument for the size that is running.
by_size <- function(quick, default, full = default) {
  switch(test_size, quick = quick, default = default, full = full)
}

skip_if_quick <- function() {
  testthat::skip_if(test_size == "quick", "it is too slow for the quick size")
}

# At most this many of the cases, evenly spaced. The full size has them all.
thinned <- function(cases, quick, default = Inf) {
  count <- min(length(cases), by_size(quick, default, Inf))
  cases[round(seq(1, length(cases), length.out = count))]
}
