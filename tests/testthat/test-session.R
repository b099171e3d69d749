test_that("the generator's kind survives a result, an error and an interrupt", {
  withr::local_preserve_seed()
  before <- RNGkind()
  withr::defer(RNGkind(before[1], before[2], before[3]))
  interrupt <- structure(list(), class = c("interrupt", "condition"))
  for (statistic in list(
    NULL, function(x) stats::rnorm(1), function(x) stop("no"),
    function(x) signalCondition(interrupt),
    function(x) length(RNGkind("Knuth-TAOCP"))
  )) {
    set.seed(1, "Wichmann-Hill", "Ahrens-Dieter")
    tryCatch(
      sample_ensemble(karate(), 3, statistic),
      error = identity, interrupt = identity
    )
    rm(".Random.seed", envir = globalenv())
    expect_identical(RNGkind()[1:2], c("Wichmann-Hill", "Ahrens-Dieter"))
  }
})

test_that("no number of threads ends R", {
  expect_lte(usable_threads(1000000L), parallel::detectCores())
  skip_if_quick()
  skip_on_os(c("windows", "mac", "solaris"))
  skip_if(nzchar(Sys.getenv("ASAN_OPTIONS")), "ASan needs its address space")
  skip_if(parallel::detectCores() > 16, "that many stacks need the space")
  code <- "cat(length(degnull::sample_ensemble(
    rep(3, 20), 500, output = 'edgelist', threads = 500)))"
  output <- system(intern = TRUE, paste(
    "ulimit -v 1000000; OPENBLAS_NUM_THREADS=1",
    shQuote(file.path(R.home("bin"), "Rscript")), "-e",
    shQuote(gsub("\n", "", code))
  ))
  expect_identical(output, "500")
})

mock_tree <- function(...) {
  root <- withr::local_tempdir(.local_envir = parent.frame())
  files <- list(...)
  for (name in names(files)) {
    dir.create(dirname(file.path(root, name)), FALSE, TRUE)
    writeLines(files[[name]], file.path(root, name))
  }
  root
}

test_that("cgroup v2 gives the lowest limit at or above the process's own", {
  root <- mock_tree(
    "proc/self/cgroup" = "0::/slurm/job/job",
    "sys/fs/cgroup/slurm/memory.max" = "9000",
    "sys/fs/cgroup/slurm/job/memory.max" = "max",
    "sys/fs/cgroup/slurm/job/job/memory.max" = "4000",
    "sys/fs/cgroup/slurm/job/job/cpu.max" = "max 100000",
    "sys/fs/cgroup/slurm/job/cpu.max" = "250000 100000",
    "sys/fs/cgroup/other/memory.max" = "10"
  )
  expect_equal(cgroup_memory(root), 4000)
  expect_equal(cgroup_processors(root), 3)
  writeLines("3000", file.path(root, "sys/fs/cgroup/slurm/memory.max"))
  expect_equal(cgroup_memory(root), 3000)
})

test_that("cgroup v1 is found wherever, and however much of it, is mounted", {
  root <- mock_tree(
    "proc/self/cgroup" = c("5:cpu,cpuacct:/a", "4:memory:/box/job", "0::/"),
    "proc/self/mountinfo" = c(
      "1 0 8:1 / / rw - ext4 /dev/sda rw",
      "2 1 0:3 /box /cg/mem rw shared:9 - cgroup cgroup rw,memory",
      "3 1 0:4 / /cg/cpu rw - cgroup cgroup rw,cpu,cpuacct"
    ),
    "cg/mem/memory.limit_in_bytes" = "9223372036854771712",
    "cg/mem/job/memory.limit_in_bytes" = "5000",
    "cg/cpu/cpu.cfs_quota_us" = "-1", "cg/cpu/cpu.cfs_period_us" = "1000",
    "cg/cpu/a/cpu.cfs_quota_us" = "2000", "cg/cpu/a/cpu.cfs_period_us" = "1000"
  )
  expect_equal(cgroup_memory(root), 5000)
  expect_equal(cgroup_processors(root), 2)
  expect_equal(cgroup_memory(mock_tree()), Inf)
  expect_equal(cgroup_processors(mock_tree()), Inf)
})
