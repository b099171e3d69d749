# The networks of test_each(). A collection is a list: their `names`; `get`, a
# function of a position that gives a graph or a file to read; and `source`,
# words for where they came from, or NULL.

abort_networks <- function(...) refuser("networks")(...)

#' @param along,layer As in `test_each()`.
#' @noRd
as_collection <- function(x, along = NULL, layer = NULL) {
  if (is.character(x) && is.null(dim(x))) {
    return(file_collection(x, along, layer))
  }
  if (length(dim(x)) == 3) {
    return(array_collection(x, along))
  }
  if (is_graph_input(x)) {
    x <- list(x)
  }
  if (!is.list(x) || length(x) == 0) {
    abort_argument(
      "networks", "a list of graphs, a three-way array, files or a folder", x
    )
  }
  new_collection(names(x), length(x), function(i) {
    is_path <- is.character(x[[i]]) && length(x[[i]]) == 1
    if (is_path) unread(x[[i]], layer) else x[[i]]
  })
}

new_collection <- function(names, count, get, source = NULL) {
  names <- as.character(names %||% character(count))
  blank <- is.na(names) | !nzchar(names)
  names[blank] <- which(blank)
  if (anyDuplicated(names)) {
    warn(
      "names", "The networks' names are repeated (",
      format_some(unique(names[duplicated(names)])), "), so the results tell ",
      "them apart by the endings .1, .2 and so on."
    )
  }
  list(names = make.unique(names), get = get, source = source)
}

# A worker may have another working directory.
unread <- function(path, layer) {
  structure(
    list(path = normalizePath(path, mustWork = FALSE), layer = layer),
    class = "degnull_unread"
  )
}

check_read <- function(read) {
  known <- setdiff(names(formals(read_network)), c("x", "..."))
  if (!is.list(read) || sum(known %in% names(read)) < length(read)) {
    abort(
      "argument", "`read` must be a list of named arguments of ",
      "read_network(), such as `list(directed = TRUE)`. They are ",
      toString(known), ".",
      data = list(argument = "read")
    )
  }
  read
}

#' One network of a collection, read if it is a file or `read` says how
#' @param read Named list of arguments of `read_network()`.
#' @noRd
fetch <- function(graph, read) {
  if (inherits(graph, "degnull_unread")) {
    read$layer <- graph$layer
    do.call(read_network, c(graph$path, read))
  } else if (length(read) > 0) {
    do.call(read_network, c(quote(graph), read))
  } else {
    graph
  }
}

# Advice to call read_network() is about one network, which has no name here.
with_reading_advice <- function(text) {
  pattern <- "read_network[(](?:[^()]*, )?(\\w+ = [^,()]+)[)]"
  example <- regmatches(text, regexec(pattern, text, perl = TRUE))[[1]][2]
  paste0(text, if (!is.na(example)) {
    paste0(
      "\nIn test_each(), such arguments go in `read`, as in `read = list(",
      example, ")`."
    )
  })
}

array_collection <- function(x, along) {
  along <- along %||% find_along(x)
  if (length(x) == 0) {
    abort_networks("is ", describe_value(x), ", which holds no network.")
  }
  new_collection(dimnames(x)[[along]], dim(x)[along], function(i) {
    slice(x, along, i)
  }, paste("dimension", along, "of", describe_value(x)))
}

slice <- function(x, along, i) {
  cells <- switch(along, x[i, , ], x[, i, ], x[, , i])
  array(cells, dim(x)[-along], dimnames(x)[-along])
}

#' Which dimension runs over the networks? Asks if it cannot tell.
#'
#' It is the one that leaves square matrices; or, among several, matrices that
#' are symmetric or have the same names on both sides.
#' @noRd
find_along <- function(x) {
  square <- Filter(function(along) diff(dim(x)[-along]) == 0, 1:3)
  if (length(square) > 1 && length(x) > 0) {
    square <- Filter(function(along) {
      first <- slice(x, along, 1)
      named <- !is.null(rownames(first)) && is_plain_square(first)
      named || isSymmetric(unname(first), tol = rounding_error)
    }, square)
  }
  if (length(square) != 1) {
    abort(
      c("ambiguous", "argument"), "`networks` is ", describe_value(x), ". ",
      "Which dimension runs over the networks? Add `along = 1` if it is the ",
      "first, or `along = 3` if it is the last.",
      data = list(argument = "along")
    )
  }
  square
}

file_collection <- function(paths, along, layer) {
  is_folder <- length(paths) == 1 && isTRUE(dir.exists(paths))
  if (is_folder) {
    paths <- files_in(paths)
  }
  if (!any(utils::file_test("-f", paths))) {
    abort_networks(
      "names no file that exists", if (length(paths) > 0) ": ",
      format_some(shorten(paths)), ". Give files, or a folder that has some."
    )
  }
  within <- if (length(paths) == 1) many_in_file(paths, along, layer)
  within %||% new_collection(file_names(paths), length(paths), function(i) {
    unread(paths[[i]], layer)
  })
}

# In an order that no locale changes, as a network's stream follows its place.
files_in <- function(folder) {
  paths <- sort(list.files(folder, full.names = TRUE), method = "radix")
  about <- grepl("^(readme|licen[cs]e)", basename(paths), ignore.case = TRUE)
  paths[!dir.exists(paths) & !about]
}

# The shortest that tell the files apart.
file_names <- function(paths) {
  stems <- sub("(.)[.][[:alnum:]]+([.](gz|bz2|xz))?$", "\\1", basename(paths))
  folders <- basename(dirname(paths))
  choices <- list(names(paths), stems, basename(paths), folders)
  Find(function(x) length(x) > 0 && !anyDuplicated(x), choices) %||% paths
}

#' The networks of a file that holds a stack or several layers; otherwise NULL
#' @noRd
many_in_file <- function(path, along, layer) {
  how <- new_reading("networks", path, as.list(c(layer = layer)), TRUE)
  how$subject <- shorten(basename(path))
  found <- tryCatch(
    callCC(function(found) {
      how$offer <- function(objects) offer_stack(objects, how, found)
      suppressWarnings(read_file(path, how))
      NULL
    }),
    # Any other fault is met again, and reported, when the file is tested.
    degnull_error = function(e) {
      if (inherits(e, "degnull_error_stack")) stop(e)
      if (is.null(layer)) e[["layers"]]
    }
  )
  if (is.character(found)) {
    new_collection(found, length(found), function(i) {
      unread(path, if (anyDuplicated(found)) i else found[i])
    }, paste("the layers of", how$subject))
  } else if (!is.null(found)) {
    as_collection(found, along)
  }
}

#' @param objects Named list: a file's variables.
#' @param found A function that takes the one that holds many networks, or else
#'   all that are networks.
#' @noRd
offer_stack <- function(objects, how, found) {
  stacks <- Filter(function(x) !is.null(advise_on_many(x)), objects)
  wanted <- how[["layer"]]
  if (length(objects) > 1 && !is.null(wanted)) {
    stacks <- stacks[names(stacks) %in% names(objects[wanted])]
  }
  if (length(stacks) > 1) {
    abort(
      c("stack", "ambiguous", "argument"), how$subject, " holds several sets ",
      "of networks: ", format_some(shorten(names(stacks))), ". Choose one, as ",
      "in `layer = ", shorten(names(stacks)[1]), "`.",
      data = list(argument = "layer")
    )
  }
  if (length(stacks) == 1) {
    found(stacks[[1]])
  }
  # MATLAB's vectors are matrices too.
  graphs <- Filter(\(x) is_graph_input(x) && !1 %in% dim(x), objects)
  if (is.null(wanted) && length(graphs) > 1) {
    found(graphs)
  }
}

#' Called by readers, so that `many_in_file()` may take a stack whole
#' @noRd
offer_objects <- function(objects, how) {
  if (!is.null(how[["offer"]])) {
    how$offer(objects)
  }
}
