# What the machine allows this process: memory, processors and threads.

.onLoad <- function(libname, pkgname) {
  the$pid <- Sys.getpid()
}

read_if_present <- function(file) {
  if (file.access(file, 4) != 0) {
    return(character())
  }
  tryCatch(
    suppressWarnings(readLines(file)),
    error = function(e) character()
  )
}

#' The folders of this process's cgroup and of those above it, in v1 and v2
#' @param controller String, such as "memory".
#' @param root String: what stands for "/".
#' @return Character vector.
#' @noRd
cgroup_folders <- function(controller, root) {
  lists <- function(text) grepl(paste0("(^|,)", controller, "(,|$)"), text)
  lines <- read_if_present(file.path(root, "proc/self/cgroup"))
  groups <- utils::strcapture(
    "^[0-9]+:([^:]*):(.*)$", lines, data.frame(owner = "", path = "")
  )
  mounts <- utils::strcapture(
    "^\\S+ \\S+ \\S+ (\\S+) (\\S+) .* - (cgroup2?) \\S+ (\\S+)$",
    read_if_present(file.path(root, "proc/self/mountinfo")),
    data.frame(top = "", point = "", type = "", options = "")
  )
  # The usual places, for systems that hide their mounts.
  mounts <- rbind(stats::na.omit(mounts), data.frame(
    top = "/", point = paste0("/sys/fs/cgroup", c("", "/"), c("", controller)),
    type = c("cgroup2", "cgroup"), options = controller
  ))
  mounts <- mounts[mounts$type == "cgroup2" | lists(mounts$options), ]
  unique(unlist(Map(function(top, point, type) {
    mine <- if (type == "cgroup2") groups$owner == "" else lists(groups$owner)
    path <- c(groups$path[which(mine)], "/")[1]
    # A container may mount only its own part of the tree.
    below <- if (startsWith(path, top)) substring(path, nchar(top) + 1) else ""
    steps <- Filter(nzchar, strsplit(below, "/", fixed = TRUE)[[1]])
    Reduce(file.path, steps, paste0(root, point), accumulate = TRUE)
  }, mounts$top, mounts$point, mounts$type)))
}

#' The numbers on the first line of a file; NA for "max", -1 or no file
#' @noRd
read_limits <- function(folder, name) {
  words <- strsplit(c(read_if_present(file.path(folder, name)), "max")[1], " ")
  as.numeric(replace(words[[1]], !grepl("^[0-9]+$", words[[1]]), NA))
}

#' @return Bytes; Inf where there is no limit.
#' @noRd
cgroup_memory <- function(root = "") {
  limits <- lapply(cgroup_folders("memory", root), function(folder) {
    lapply(
      c("memory.max", "memory.limit_in_bytes"), read_limits, folder = folder
    )
  })
  min(Inf, unlist(limits), na.rm = TRUE)
}

#' @return The processors that a quota of time pays for; Inf without one.
#' @noRd
cgroup_processors <- function(root = "") {
  shares <- lapply(cgroup_folders("cpu", root), function(folder) {
    v2 <- read_limits(folder, "cpu.max")
    c(
      v2[1] / v2[2],
      read_limits(folder, "cpu.cfs_quota_us") /
        read_limits(folder, "cpu.cfs_period_us")
    )
  })
  max(1, ceiling(min(Inf, unlist(shares), na.rm = TRUE)))
}

#' The machine's memory, or the limit of this process's cgroup if lower
#' @return Bytes; Inf where unknown.
#' @noRd
machine_memory <- function() {
  if (is.null(the$memory)) {
    total <- tryCatch(ps::ps_system_memory()$total, error = function(e) Inf)
    the$memory <- min(total, cgroup_memory())
  }
  the$memory
}

#' A forked process, such as a child of mclapply(), shares the processors
#' @return Logical.
#' @noRd
is_forked <- function() {
  if (Sys.getpid() != the$pid) {
    return(TRUE)
  }
  # The package may have been loaded after the fork. Linux still knows.
  if (!file.exists("/proc/self/stat")) {
    return(FALSE)
  }
  fields <- strsplit(sub(".*\\) ", "", readLines("/proc/self/stat")), " ")[[1]]
  forked_without_exec <- 64
  isTRUE(as.numeric(fields[7]) %/% forked_without_exec %% 2 == 1)
}

#' The threads that this process may use, of those asked for
#' @param threads Integer.
#' @noRd
usable_threads <- function(threads) {
  if (threads == 1 || is_forked()) {
    return(1L)
  }
  if (is.null(the$quota)) {
    the$quota <- cgroup_processors()
  }
  limit <- strtoi(Sys.getenv("OMP_THREAD_LIMIT"), 10)
  on_cran <- !tolower(Sys.getenv("_R_CHECK_LIMIT_CORES_")) %in% c("", "false")
  as.integer(min(
    threads, the$quota, call_core("describe")$processors,
    if (isTRUE(limit > 0)) limit, if (on_cran) 2
  ))
}

warn_of_threads <- function() {
  if (is.null(the$warned_of_threads)) {
    the$warned_of_threads <- TRUE
    warn(
      "threads", "The system would not start all the threads asked for. The ",
      "work goes on with fewer, and its result is the same."
    )
  }
}
