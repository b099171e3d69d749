library(testthat)
library(degnull)

test_check("degnull")
