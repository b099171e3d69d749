#' What a worker needs to run a function as this session would
#'
#' Only what the function would find in the global environment or on the search
#' path is listed. Its own environments travel with it, so equal names in two
#' of them never meet.
#' @param x A function, or a list that may hold some.
#' @return A list: `globals` (a named list) and `packages` (character).
#' @noRd
find_globals <- function(x) {
  found <- list2env(list(globals = list(), packages = NULL, seen = list()))
  visit_value(x, found)
  # Dispatch finds these without any code that names them.
  for (name in grep(".", ls(globalenv()), fixed = TRUE, value = TRUE)) {
    is_method <- is.function(globalenv()[[name]]) && isTRUE(try(
      suppressWarnings(utils::isS3method(name, envir = globalenv())), TRUE
    ))
    if (is_method) {
      visit_name(name, globalenv(), found)
    }
  }
  attached <- rev(sub("^package:", "", search()))
  list(globals = found$globals, packages = intersect(attached, found$packages))
}

visit_value <- function(x, found) {
  if (is.list(x)) {
    lapply(Filter(Negate(is.atomic), unclass(x)), visit_value, found)
  } else if (is.language(x)) {
    home <- if (is.null(environment(x))) globalenv() else environment(x)
    lapply(all.names(x), visit_name, home, found)
  } else if (is_unseen_code(x, found)) {
    found$seen <- c(found$seen, x)
    if (is.function(x)) {
      lapply(global_names(x), visit_name, environment(x), found)
    } else {
      lapply(names(x), visit_name, x, found)
    }
  }
}

# A closure or an environment of the user's own, met for the first time.
is_unseen_code <- function(x, found) {
  home <- if (is.function(x)) environment(x) else x
  is.environment(home) && !isNamespace(home) && !inherits(x, "igraph") &&
    (is.function(x) || !nzchar(environmentName(x))) &&
    !any(vapply(found$seen, identical, NA, x))
}

# A name that is also assigned, or quoted as for get(), may still be a global.
global_names <- function(f) {
  strings <- function(code) {
    if (is.call(code)) {
      lapply(Filter(Negate(is.name), as.list(code)), strings)
    } else if (is.character(code)) {
      code[!is.na(code) & nzchar(code) & nchar(code, "bytes") < 256]
    }
  }
  defaults <- Filter(is.language, as.list(formals(f)))
  used <- c(all.names(body(f)), unlist(lapply(defaults, all.names)))
  found <- setdiff(
    globals::findGlobals(f, method = "ordered"), names(formals(f))
  )
  assigned <- setdiff(used, c(found, names(formals(f)), ""))
  # Of the names that look local, only small objects are worth sending.
  small <- Filter(function(name) {
    utils::object.size(get0(name, globalenv(), inherits = FALSE)) < 1e6
  }, unique(c(assigned, unlist(strings(body(f))))))
  c(found, small)
}

visit_name <- function(name, home, found) {
  while (!identical(home, emptyenv())) {
    if (exists(name, home, inherits = FALSE) && name != "...") {
      if (is.function(visit_binding(name, home, found))) {
        break
      }
      # A call skips values that are not functions, so the search goes on.
    }
    home <- parent.env(home)
  }
}

visit_binding <- function(name, home, found) {
  value <- tryCatch(get(name, home), error = function(e) NULL)
  place <- environmentName(home)
  if (startsWith(place, "package:")) {
    found$packages <- union(found$packages, sub("^package:", "", place))
  } else if (is_on_search_path(home)) {
    if (!name %in% names(found$globals) && !identical(home, baseenv())) {
      found$globals[name] <- list(value)
      visit_value(value, found)
    }
  } else if (!nzchar(place) && !is_seen_binding(name, home, found)) {
    visit_value(value, found)
  }
  value
}

is_on_search_path <- function(home) {
  any(vapply(
    seq_along(search()), function(i) identical(pos.to.env(i), home), NA
  ))
}

# Formulas can name themselves, which would otherwise never end.
is_seen_binding <- function(name, home, found) {
  binding <- list(name, home)
  seen <- any(vapply(found$seen, identical, NA, binding))
  found$seen <- c(found$seen, list(binding))
  seen
}
