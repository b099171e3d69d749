#' Raise a classed error
#' @param kind Character: the specific classes, without their prefix.
#' @param ... Character pieces of the message.
#' @param data Named list of further fields.
#' @noRd
abort <- function(kind, ..., data = list()) {
  stop(new_condition("error", kind, paste0(...), data))
}

#' Raise a classed warning; the arguments are those of `abort()`
#' @noRd
warn <- function(kind, ..., data = list()) {
  warning(new_condition("warning", kind, paste0(...), data))
}

new_condition <- function(type, kind, message, data) {
  family <- paste0("degnull_", type)
  structure(
    c(list(message = message, call = NULL), data),
    class = c(paste0(family, "_", kind), family, type, "condition")
  )
}

#' Called from C
#' @param no_memory Logical: did an allocation fail?
#' @param what String: the argument that C refused.
#' @noRd
abort_core <- function(no_memory, what) {
  if (no_memory) {
    abort(
      "memory", "The system refused the memory that this call needs. ",
      "Free some, or use fewer threads or a smaller graph."
    )
  }
  abort(
    "internal", "The C core refused its input (", what, "). ",
    "If you called an exported function, please report this as a bug."
  )
}
