# For loops. testthat takes 5 to 15 ms to compare two objects or to trace an
# error, even if the expectation holds; these leave that to failures.

expect_same <- function(found, expected, ...) {
  if (identical(found, expected)) {
    testthat::succeed()
  } else {
    testthat::expect_identical(found, expected, ...)
  }
}

expect_near <- function(found, expected, ...) {
  if (isTRUE(all.equal(found, expected))) {
    testthat::succeed()
  } else {
    testthat::expect_equal(found, expected, ...)
  }
}

# `kind` is the error's class, without "degnull_error_". Gives the error.
expect_refused <- function(code, kind, pattern = "", info = NULL) {
  error <- tryCatch(list(code), error = identity)
  said <- if (inherits(error, "error")) conditionMessage(error) else "no error"
  testthat::expect(
    inherits(error, paste0("degnull_error_", kind)) && grepl(pattern, said),
    sprintf(
      "Expected degnull_error_%s matching '%s', and got %s: %s",
      kind, pattern, class(error)[1], said
    ),
    info
  )
  invisible(error)
}
