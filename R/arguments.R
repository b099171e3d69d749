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
  if (level <= 0.2) {
    warn_of_level(level, "the share that an interval covers")
  }
  as.double(level)
}

#' `level` is a coverage in some calls, and a significance in others
#' @param meaning String: what it is in this one.
#' @noRd
warn_of_level <- function(level, meaning) {
  warn(
    "level", "Here `level` is ", meaning, ", and ", format(level),
    " is used as given. Did you mean `level = ", format(1 - level), "`?"
  )
}

# Near is a beginning, a slip for every three letters, or two letters swapped.
suggest <- function(word, choices) {
  distance <- c(utils::adist(word, choices, ignore.case = TRUE))
  distance[startsWith(choices, word) & nzchar(word)] <- 0
  spelt <- function(x) lapply(strsplit(x, ""), sort)
  two <- which(distance == 2)
  distance[two[spelt(choices[two]) %in% spelt(word)]] <- 1
  if (any(distance <= min(3, max(1, nchar(word) %/% 3)), na.rm = TRUE)) {
    paste0(" Did you mean \"", choices[which.min(distance)], "\"?")
  } else {
    ""
  }
}

#' Where an unknown argument belongs, or what it may have been
#' @param known Character vector: the call's arguments.
#' @noRd
suggest_argument <- function(name, known) {
  if ("model" %in% known && name %in% names(formals(null_model))) {
    paste0(" It belongs to the model: `model = null_model(", name, " = )`.")
  } else {
    suggest(name, known)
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
          "There is no argument `", name, "`.",
          suggest_argument(name, names(known))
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
