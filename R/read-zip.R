# Zip archives, which Excel's workbooks and NumPy's .npz also are.

#' Evaluate `use(path, folder)` on a copy of the source, in a folder of its own
#' @param extension String.
#' @noRd
with_copy <- function(source, extension, use) {
  folder <- tempfile()
  dir.create(folder)
  on.exit(unlink(folder, recursive = TRUE))
  path <- file.path(folder, paste0("source", extension))
  writeBin(source$bytes, path)
  use(path, file.path(folder, "members"))
}

#' @return Character vector: the names of the members.
#' @noRd
zip_members <- function(path, how) {
  members <- reading_as(
    "a zip archive", how, utils::unzip(path, list = TRUE, unzip = "internal")
  )
  names <- iconv(members$Name, "UTF-8", "UTF-8", "?")
  escaping <- grep(
    "^([/\\\\]|.:)|(^|[/\\\\])[.][.]([/\\\\]|$)", names, value = TRUE
  )
  if (length(escaping) > 0) {
    abort_file(
      how, "has a member whose path leads out of the archive: ",
      shorten(escaping[1]), ". Pack the file again, by its name alone."
    )
  }
  check_file_size(sum(members$Length), how)
  members$Name
}

#' @return The member's new path. Extraction checks its sum, as reading does
#'   not.
#' @noRd
extract_member <- function(path, member, folder, how) {
  failed <- function(condition) {
    abort_file(
      how, "is a zip archive that is damaged or locked. Copy it again."
    )
  }
  c(tryCatch(
    utils::unzip(
      path, member, junkpaths = TRUE, exdir = folder, unzip = "internal"
    ),
    error = failed, warning = failed
  ), NA)[1]
}

member_bytes <- function(path, member, folder, how) {
  open_source(extract_member(path, member, folder, how), how)$bytes
}

read_zip <- function(source, how) {
  with_copy(source, ".xlsx", function(path, folder) {
    members <- zip_members(path, how)
    if ("xl/workbook.xml" %in% members) {
      return(read_sheets(path, folder, how))
    }
    if (is_scipy(members)) {
      return(read_scipy(function(name) {
        member_bytes(path, paste0(name, ".npy"), folder, how)
      }, how))
    }
    if (any(c("content.xml", "[Content_Types].xml") %in% members) ||
      !is.null(how$unzipped)) {
      abort_format("an office document or a zip within a zip", NULL, how)
    }
    members <- members[!grepl(
      "/$|^__MACOSX/|(^|/)([.]|readme|licen[cs]e)[^/]*$", members,
      ignore.case = TRUE, useBytes = TRUE
    )]
    names <- sub("[.]npy$", "", iconv(members, "UTF-8", "UTF-8", "?"))
    # A member in a folder is read only on request.
    ask <- length(members) > 1 | any(grepl("[/\\\\]", names))
    at <- 1
    if (ask || length(members) == 0 || any(how[["layer"]][1] %in% names)) {
      at <- choose_layer(names, how, ask)
      how$member <- names[at]
      how$layer <- if (length(how[["layer"]]) > 1) how[["layer"]][-1]
    }
    how$unzipped <- TRUE
    draft <- read_file(extract_member(path, members[at], folder, how), how)
    note_layer(draft, at, names)
  })
}
