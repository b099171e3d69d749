# A change that should move no draw must leave these hashes alone. One that does
# move draws renews them, in a commit of its own: see CONTRIBUTING.md.

# Fields in any order, and numbers to digits that no compiler changes.
as_text <- function(x) {
  if (inherits(x, "communities")) {
    x <- x$membership
  }
  if (!is.list(x)) {
    return(c(names(x), if (is.double(x)) sprintf("%.8g", x) else c(x), ";"))
  }
  x <- Filter(Negate(is.null), unclass(x))
  x$version <- NULL
  if (!is.null(names(x))) {
    x <- x[order(names(x), method = "radix")]
  }
  c(names(x), unlist(lapply(x, as_text)))
}

hashes <- function(cases) {
  file <- withr::local_tempfile()
  found <- vapply(cases, function(case) {
    text <- paste(as_text(pinned_result(case)), collapse = " ")
    writeBin(charToRaw(text), file)
    substr(tools::md5sum(file), 1, 12)
  }, "")
  paste(found, names(cases))
}

cases <- c(pinned_studies(), unlist(sapply(
  c("undirected", "directed", "two-mode"), pinned_models, simplify = FALSE
)))
rounded <- sub(".*[.]", "", names(cases)) %in% by_processor

test_that("a seed gives the pinned result of each model and study", {
  expect_snapshot_output(writeLines(hashes(cases[!rounded])))
})

test_that("also where that depends on rounding", {
  skip_unless_pinned_here()
  expect_snapshot_output(writeLines(hashes(cases[rounded])))
})
