# Errors about input, each with lines of R that fix it.

#' R code for the input: the caller's own, unless that is long
#' @noRd
source_code <- function(how) {
  code <- if (is.call(how$symbol) || is.character(how$symbol)) {
    deparse(how$symbol, width.cutoff = 200, nlines = 2)
  }
  if (length(code) == 1 && (is.character(how$symbol) || nchar(code) <= 100)) {
    code
  } else {
    how$variable
  }
}

#' The line that reads the input again with some arguments changed
#' @param how List from `new_reading()`.
#' @param changes Named list.
#' @noRd
reading_code <- function(how, changes = list()) {
  given <- utils::modifyList(how$given, changes)
  arguments <- sprintf("%s = %s", names(given), vapply(given, deparse1, ""))
  sprintf("read_network(%s)", toString(c(source_code(how), arguments)))
}

#' Refuse an input
#' @param kind Character: the specific classes.
#' @param ... Character pieces of a sentence about it, without its subject.
#' @param fixes List, named by purpose: arguments of `read_network()` to change,
#'   or a string of code with `%1$s` for the input.
#' @param usual Integer: the one that is the condition's `fix`.
#' @param data Named list of further fields.
#' @noRd
abort_reading <- function(how, kind, ..., fixes = list(), usual = 1,
                          data = list()) {
  problem <- paste0(how$subject, " ", ...)
  lines <- vapply(fixes, function(fix) {
    paste(how$variable, "<-", if (is.list(fix)) {
      paste0("degnull::", reading_code(how, fix))
    } else {
      sprintf(fix, source_code(how))
    })
  }, "")
  abort(
    unique(c(kind, "graph")), problem,
    paste0("\n", names(fixes), ":\n  ", lines, collapse = "", recycle0 = TRUE),
    data = utils::modifyList(list(
      problem = problem, fix = if (length(lines) > 0) lines[[usual]],
      fixes = unname(lines), choices = Filter(is.list, fixes)
    ), data)
  )
}

#' Refuse a graph with a fault that the caller cannot take
#' @param draft,census Lists from `read_object()` and the core.
#' @param refused Named logicals: directed, loops, multiple, disconnected.
#' @param strong Logical: are the components strong?
#' @noRd
check_faults <- function(draft, census, how, refused, strong) {
  found <- c(
    directed = draft$kind == "directed", loops = census$loops > 0,
    multiple = census$repeats > 0, disconnected = census$components > 1
  )
  faults <- names(found)[found & refused[names(found)]]
  if (length(faults) == 0) {
    return(invisible())
  }
  facts <- c(
    directed = paste("is directed, with", counted(nrow(draft$edges), "arc")),
    loops = paste("has", counted(census$loops, "loop")),
    multiple = paste("has", counted(census$repeats, "repeated edge")),
    disconnected = paste0(
      if (strong) "is not strongly connected" else "is disconnected", ", with ",
      counted(census$components, "component")
    )
  )
  fix <- fix_line(draft, faults, how, strong)
  abort(
    c(faults, "graph"), how$subject, " ",
    paste(facts[faults], collapse = ", and "), ", which this call cannot take.",
    if (any(c("loops", "multiple") %in% faults)) {
      paste(
        "\nNo call keeps loops or repeats: sample_null() and the studies drop",
        "the loops and merge the repeats themselves"
      )
    } else {
      "\nsample_null() and the studies take it as it is"
    },
    if ("disconnected" %in% faults) {
      ", with null_model(connected = FALSE) or \"components\""
    },
    ".\nOr, to ", join_words(describe_fixes(draft)[faults]), ":\n  ", fix,
    data = c(list(fix = fix), census[c("loops", "repeats", "components")])
  )
}

# With what each step loses.
describe_fixes <- function(draft) {
  attributes <- names(draft$edge_attributes)
  weights <- draft$edge_attributes[["weight"]]
  losses <- c(
    if (!is.null(weights)) "weights are added",
    if (is.numeric(weights) && any(weights < 0, na.rm = TRUE)) {
      "signs may cancel and a negative tie stays an edge"
    },
    if (any(attributes != "weight")) "other edge attributes are lost"
  )
  losses <- if (length(losses) > 0) paste0(" (", toString(losses), ")")
  c(
    directed = paste0("drop the directions", losses),
    loops = paste0("drop the loops", losses),
    multiple = paste0("merge the repeats", losses),
    disconnected = "drop all but the largest component"
  )
}

fix_line <- function(draft, faults, how, strong) {
  code <- source_code(how)
  if ("directed" %in% faults) {
    code <- paste0("degnull::", reading_code(how, list(directed = FALSE)))
  } else if (!isTRUE(draft$is_igraph)) {
    changes <- if (draft$kind == "undirected") list(two_mode = FALSE)
    code <- paste0("degnull::", reading_code(how, as.list(changes)))
  }
  if (any(faults != "disconnected")) {
    code <- sprintf("igraph::simplify(%s)", code)
  }
  steps <- c(
    if (code != how$variable) code,
    if ("disconnected" %in% faults) {
      sprintf(
        paste0(
          "igraph::induced_subgraph(%1$s, with(igraph::components(%1$s%2$s), ",
          "which(membership == which.max(csize))))"
        ),
        how$variable, if (strong) ", \"strong\"" else ""
      )
    }
  )
  paste(how$variable, "<-", steps, collapse = "; ")
}
