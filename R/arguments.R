abort_argument <- function(name, expected, x, hint = "") {
  abort(
    "argument", "`", name, "` must be ", expected, ", not ",
    describe_value(x), ".", hint,
    data = list(argument = name)
  )
}

is_plain_number <- function(x) {
  is.numeric(x) && !is.object(x) && length(x) == 1 && is.finite(x)
}

#' Check one finite number
#' @param x The value.
#' @param name String: the argument's name.
#' @param lowest,highest Numbers: the bounds.
#' @param whole Logical: refuse fractions?
#' @param above Logical: exclude `lowest` itself?
#' @return A double.
#' @noRd
check_number <- function(x, name, lowest, highest = 1e15, whole = FALSE,
                         above = FALSE) {
  valid <- is_plain_number(x) &&
    all(x >= lowest, x <= highest, !above | x > lowest, !whole | x == round(x))
  if (!valid) {
    too_high <- is_plain_number(x) && x > highest
    abort_argument(name, paste0(
      if (whole) "a whole number " else "a finite number ",
      if (above) "above " else "of at least ", format(lowest),
      if (too_high || highest < 1e6) paste(" and at most", format(highest))
    ), x)
  }
  as.double(x)
}

check_count <- function(x, name, lowest = 1, highest = .Machine$integer.max) {
  as.integer(check_number(x, name, lowest, highest, whole = TRUE))
}

check_flag <- function(x, name) {
  if (!is.logical(x) || length(x) != 1 || is.na(x)) {
    abort_argument(name, "TRUE or FALSE", x)
  }
  x[[1]]
}

check_level <- function(level) {
  if (!is_plain_number(level) || level <= 0 || level >= 1) {
    abort_argument("level", "a number between 0 and 1, such as 0.95", level)
  }
  as.double(level)
}

suggest <- function(word, choices) {
  distance <- utils::adist(word, choices, ignore.case = TRUE)
  distance[startsWith(choices, word) & nzchar(word)] <- 0
  if (length(choices) > 0 && isTRUE(min(distance) <= 3)) {
    paste0(" Did you mean \"", choices[which.min(distance)], "\"?")
  } else {
    ""
  }
}

check_choice <- function(x, name, choices, others = "") {
  is_string <- is.character(x) && length(x) == 1 && !is.na(x)
  if (!is_string || !any(x == choices)) {
    abort_argument(
      name, paste0(others, "one of ", toString(dQuote(choices, FALSE))), x,
      hint = if (is_string) suggest(x, choices) else ""
    )
  }
  x[[1]]
}

check_output <- function(output) {
  check_choice(output, "output", c("igraph", "edgelist", "matrix"))
}

#' Refuse unknown arguments, and missing ones that have no default
#'
#' R's own errors for these have no class and make no suggestion.
#' @param ... The calling function's dots.
#' @noRd
check_call <- function(...) {
  known <- formals(sys.function(sys.parent()))
  if (...length() > 0) {
    known$... <- NULL
    name <- c(names(substitute(list(...)))[-1], "")[1]
    abort(
      "argument",
      if (nzchar(name)) {
        paste0(
          "There is no argument `", name, "`.", suggest(name, names(known))
        )
      } else {
        "There are too many arguments."
      },
      " The arguments are ", toString(names(known)), ".",
      data = list(argument = name)
    )
  }
  for (name in names(known)) {
    required <- is.name(known[[name]]) && !nzchar(known[[name]])
    if (required && name != "..." &&
      eval(call("missing", as.name(name)), parent.frame())) {
      abort(
        "argument", "`", name, "` is missing, and has no default.",
        data = list(argument = name)
      )
    }
  }
}

check_installed <- function(package, purpose) {
  if (!requireNamespace(package, quietly = TRUE)) {
    abort(
      "package", "The ", package, " package is needed ", purpose,
      ". Install it with install.packages(\"", package, "\")."
    )
  }
}
