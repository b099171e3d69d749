#' What should the methods section say?
#'
#' Writes the paragraph that describes a test for a paper: the network, the
#' statistic, what the nulls kept, the sampler that ran, the p-values and their
#' adjustment, and the version of degnull. It cites those methods and no others.
#'
#' The paragraph is built from the result, so it changes with the model and the
#' network. It also says what weakens the test, such as chains that did not mix.
#' It cannot know what you did before the test, or what a function of your own
#' computes, so add those.
#'
#' @param x A result of any test, such as [null_test()], [small_world()] or
#'   [pair_test()], or of [test_each()].
#' @param references Logical: add the list of references after the paragraph?
#' @inheritParams check_degrees
#' @return One string, of class `degnull_methods`, which prints as wrapped text
#'   and can go into R Markdown as it is. Its attribute `references` is a
#'   [bibentry()], for [toBibtex()].
#' @export
#' @examples
#' set.seed(1)
#' text <- methods_text(small_world(igraph::make_graph("Zachary")))
#' text
#' toBibtex(attr(text, "references")[1])
methods_text <- function(x, references = TRUE, ...) {
  check_call(...)
  check_flag(references, "references")
  each <- if (inherits(x, "degnull_each")) x
  if (is.null(each) && !inherits(x, c("degnull_test", "degnull_tally"))) {
    abort_argument("x", "the result of a test, or of test_each()", x)
  }
  tests <- lapply(if (is.null(each)) list(x) else finished(each), upgraded)
  text <- paste(c(
    tell_networks(tests, each), tell_comparison(tests), tell_statistics(tests),
    tell_samplers(tests), tell_chains(tests), tell_weights(tests),
    tell_p_values(tests), tell_adjustments(tests, each), tell_version(tests)
  ), collapse = " ")
  marks <- paste0("{", names(cited_works), "}")
  cited <- which(vapply(marks, grepl, NA, text, fixed = TRUE))
  for (i in cited) {
    short <- short_citation(cited_works[[i]])
    named <- sub(" ([0-9]+)$", " (\\1)", short)
    text <- gsub(paste0("{", marks[i], "}"), named, text, fixed = TRUE)
    text <- gsub(marks[i], short, text, fixed = TRUE)
  }
  works <- cited_works[unname(cited)]
  listed <- if (references) vapply(works, full_citation, "")
  structure(
    paste(c(text, listed), collapse = "\n\n"),
    references = do.call(c, unname(Map(as_bibentry, works, names(works)))),
    class = "degnull_methods"
  )
}

#' @export
print.degnull_methods <- function(x, ...) {
  print_note(x)
  invisible(x)
}

# Each function below takes a list of tests, and gives sentences. One test is
# told as many are.

#' What `say` gives for each test, with how many it holds for if they differ
#' @param say A function from a test to a string, or NULL.
#' @return Character vector, from the most common.
#' @noRd
tallied <- function(tests, say) {
  counts <- sort(table(unlist(lapply(tests, say))), decreasing = TRUE)
  some <- paste0(" (", vapply(counts, counted, "", "test"), ")")
  paste0(
    names(counts), ifelse(counts == length(tests), "", some), recycle0 = TRUE
  )
}

# No sentence is made if one of its pieces is character().
sentence <- function(...) {
  do.call(paste0, c(Filter(Negate(is.null), list(...)), ".", recycle0 = TRUE))
}

either <- function(words) paste(words, collapse = ", or ")[length(words) > 0]

span_of <- function(tests, name, show = format_count) {
  describe_span(field_of(tests, name), show)
}

#' @param each The result of `test_each()`, or NULL.
#' @noRd
tell_networks <- function(tests, each) {
  if (is.null(each)) {
    x <- tests[[1]]
    return(sentence(
      "We tested ", describe_size(x$kind, x$vertices, x$edges, x[["rows"]])
    ))
  }
  done <- lengths(each$tests) > 0
  density <- unique(each$runs$density)
  edges <- paste(span_of(tests, "edges"), "edges")
  c(
    sentence(
      "We tested ", counted(length(unique(each$runs$network[done])), paste(
        paste(unique(field_of(tests, "kind")), collapse = " or "), "network"
      )),
      " of ", span_of(tests, "vertices"), " vertices",
      if (is.null(density)) paste(" and", edges)
    ),
    if (!is.null(density)) tell_thresholds(each, density, edges),
    if (!all(done)) {
      sentence(
        "Of the ", counted(length(done), "test"), " that we tried, ",
        format_count(sum(!done)), " could not be run"
      )
    }
  )
}

tell_thresholds <- function(each, density, edges) {
  met <- function(kind) {
    sum(each$conditions$class == paste0("degnull_warning_", kind))
  }
  c(
    sentence(
      "Each was thresholded at ",
      if (length(density) == 1) "a density of " else "densities of ",
      join_words(density), " by keeping ",
      if (each$spanning) "a maximum spanning tree and then ", "its ",
      if (each$absolute) "largest absolute" else "largest positive",
      " weights, which left ", edges
    ),
    if (met("density") > 0) {
      sentence(
        "In ", counted(met("density"), "case"), " those weights were too few ",
        "for the density, and all were kept"
      )
    },
    if (met("ties") > 0) {
      sentence(
        "In ", counted(met("ties"), "case"), " ties at the cut were broken in ",
        "a fixed, arbitrary order"
      )
    }
  )
}

tell_comparison <- function(tests) {
  nsim <- span_of(tests, "nsim")
  noun <- if (nsim == "1") "null network" else "null networks"
  sentence(
    if (length(tests) > 1) "In each test we" else "We", " compared ",
    either(tallied(tests, compared_values)), " with the values in ", nsim, " ",
    either(tallied(tests, function(x) describe_nulls(x$model, x$kind, noun)))
  )
}

#' What the rows of a tally are, to follow "for"
#' @noRd
tally_rows <- function(x) {
  switch(class(x)[1],
    degnull_groups = "each pair of groups",
    degnull_sets = "each set of vertices",
    degnull_vertices = paste("each", sub("s$", "", x[["side"]] %||% "vertex")),
    degnull_pairs = pair_rows(x)
  )
}

pair_rows <- function(x) {
  type <- x[["type"]] %||% logical(x$vertices)
  modes <- unique(type[c(x$from, x$to)])
  noun <- if (x$kind == "two-mode" && length(modes) == 1) {
    mode_names[1 + modes]
  } else {
    "vertices"
  }
  all <- if (x$kind == "two-mode" && x$ordered) {
    noun <- "a row and a column"
    prod(table(type))
  } else {
    choose(sum(type %in% modes), 2) * (1 + x$ordered)
  }
  paste(if (length(x$from) < all) "chosen pairs of" else "each pair of", noun)
}

compared_values <- function(x) {
  spelt <- function(name) {
    sub("^statistic( [0-9]+)?$", "a statistic", gsub("_", " ", name))
  }
  if (inherits(x, "degnull_tally")) {
    words <- if (inherits(x, "degnull_sets")) {
      set_words[[x$statistic]]
    } else {
      spelt(describe_statistic(x))
    }
    return(paste(words, "for", tally_rows(x)))
  }
  labels <- statistic_labels(x$observed)
  defined <- labels %in% names(x$definitions)
  labels <- unique(ifelse(defined, labels, spelt(labels)))
  switch(class(x)[1],
    degnull_small_world = "clustering and mean path length",
    degnull_rich_club = "the rich-club coefficient at each degree",
    degnull_motifs = paste(
      "the counts of the connected induced subgraphs of", x$size,
      "vertices ({milo})"
    ),
    degnull_nestedness = join_words(
      sub("^W", "w", unname(nestedness_labels[names(x$z)]))
    ),
    if (length(labels) <= 6) {
      join_words(labels)
    } else {
      paste(format_count(length(labels)), "statistics")
    }
  )
}

# For the built-in statistics whose names leave a doubt, or that have a source.
statistic_notes <- c(
  transitivity = "Global clustering was measured as transitivity",
  local_clustering = "Local clustering was averaged over vertices ({watts})",
  weighted_clustering = "Weighted clustering followed {{barrat}}",
  onnela_clustering = paste(
    "The weighted clustering coefficient of {{onnela}} was averaged over",
    "vertices, with weights divided by the largest"
  ),
  mean_distance =
    "Path length counted edges, and left out any pairs with no path",
  weighted_distance = paste(
    "Path length added the inverse weights, and left out any pairs with no",
    "path"
  ),
  rich_club = "The rich-club coefficient followed {{colizza}}",
  weighted_rich_club = "The weighted rich-club coefficient followed {{opsahl}}",
  nodf = "NODF followed {{almeida2008}}",
  weighted_nodf = "Weighted NODF followed {{almeida2011}}",
  c_score = "The C-score was averaged over the pairs of columns ({stone})",
  h2 = "The specialization H2' followed {{bluethgen}}",
  d_prime = "The specialization d' followed {{bluethgen}}",
  modularity = paste(
    "Modularity was the highest that the Leiden algorithm ({traag}) found,",
    "with the same effort on every network"
  )
)

tell_statistics <- function(tests) {
  worlds <- Filter(function(x) inherits(x, "degnull_small_world"), tests)
  used <- c(
    unlist(lapply(worlds, \(x) world_statistics(x$clustering, x$model))),
    field_of(tests, "built_ins")
  )
  apart <- sum(field_of(worlds, "components") > 1, na.rm = TRUE)
  c(
    sentence(unname(statistic_notes[intersect(used, names(statistic_notes))])),
    if ("modularity" %in% used) {
      sentence(
        "The form of modularity was ", either(tallied(tests, modularity_form))
      )
    },
    unique(unlist(lapply(tests, function(x) {
      words <- field_of(x$definitions, "words")
      paste("The statistic", names(x$definitions), "is", words, recycle0 = TRUE)
    }))),
    sentence(tallied(tests, sets_left_out)),
    if (apart > 0) {
      sentence("The network was disconnected", if (length(tests) > 1) {
        paste(" in", counted(apart, "test"))
      })
    },
    if (length(worlds) > 0) {
      sentence(
        "The small-world index sigma ({humphries}) was gamma / lambda, where ",
        "gamma and lambda are the clustering and the path length divided by ",
        "their means in the nulls"
      )
    }
  )
}

modularity_form <- function(x) {
  weighted <- x$model$weights != "drop"
  paste0(modularity_forms[[x$kind]], if (weighted) ", with weights")
}

sets_left_out <- function(x) {
  if (inherits(x, "degnull_sets") && any(x$size < 2 | x$absent > 0)) {
    paste("We left out", join_words(c(
      if (any(x$absent > 0)) {
        paste(counted(length(x$absent_names), "member"), "not in the network")
      },
      if (any(x$size < 2)) {
        paste(
          counted(sum(x$size < 2), "set"),
          "with fewer than two members in the network"
        )
      }
    )))
  }
}

is_moved <- function(x) x$swaps_per_edge > 0

#' How one test's nulls were drawn, to follow "The nulls were"
#' @noRd
sampler_words <- function(x) {
  if (!is_moved(x)) {
    return("given the observed edges, as no swap was asked for")
  }
  if (x$arms > 0) {
    return(paste0(
      "drawn by a Markov chain of ", chain_moves(x),
      if (identical(x$model$connected, "components")) {
        ", with each component randomized by itself"
      }
    ))
  }
  if (x$method == "unique" && !identical(x$model$connected, "components")) {
    return("given the observed edges, as no other network fits the model")
  }
  paste0(
    "drawn exactly and independently",
    if (x$model$weights == "counts") ", by pairing the events at random",
    if (x$swaps > 0) {
      ", but for some whose tries ran out, which a Markov chain drew"
    }
  )
}

chain_moves <- function(x) {
  tested <- !isFALSE(x$model$connected)
  switch(x$method,
    splits = "splits, which pair anew the events between two random halves",
    moves = "moves of single edge ends that keeps connectivity",
    curveball = paste0(
      "Curveball trades ({strona}",
      if (x$kind != "two-mode") "; {carstens}", ")",
      if (tested) " that keeps connectivity"
    ),
    paste0(
      "edge swaps ({maslov})",
      if (x$method %in% c(window_methods, "dynamic")) {
        " that keeps connectivity ({viger})"
      }
    )
  )
}

tell_samplers <- function(tests) {
  sentence("The nulls were ", either(tallied(tests, sampler_words)))
}

tell_chains <- function(tests) {
  chained <- Filter(function(x) x$arms > 0 && is_moved(x), tests)
  if (length(chained) == 0) {
    return(NULL)
  }
  lengths <- lapply(chained, chain_lengths)
  legs <- function(name) {
    by_unit <- split(lengths, field_of(lengths, "unit"))
    shown <- vapply(by_unit, span_of, "", name, \(x) format(signif(x, 2)))
    paste(shown, names(by_unit), collapse = " or ")
  }
  ess <- stats::na.omit(field_of(chained, "ess"))
  sampled <- vapply(chained, is_ess_sampled, NA)
  c(
    if (all(field_of(chained, "arms") > field_of(chained, "nsim"))) {
      sentence(
        "In the parallel method of {{besag}}, one chain ran from the observed ",
        "network to a root, and one from there to each null, each for ",
        legs("first")
      )
    } else {
      sentence(
        "The chains formed a tree ({besag}; {howes}) of ",
        span_of(chained, "arms"), " arms, on which the observed network took ",
        "a random place. An arm began ", legs("first"), " from the root, and ",
        "its networks lay ", legs("between"), " apart"
      )
    },
    if (length(ess) > 0) {
      sentence(
        "The effective number of nulls was at least ",
        format_count(round(min(ess))),
        if (any(sampled)) ", in a sample of the comparisons"
      )
    },
    sentence(tallied(tests, chain_fault))
  )
}

chain_fault <- function(x) {
  unreliable <- ", so null means and z-scores may be unreliable"
  if (!is.null(x$shortfall)) {
    paste0("The chains made fewer swaps than were asked for", unreliable)
  } else if (isTRUE(x$moved < least_moved)) {
    "The model left few edges free to move, so the test had little power"
  } else if (!is.null(x$not_mixed)) {
    paste0("The chains had not mixed", unreliable)
  }
}

tell_weights <- function(tests) {
  matched <- Filter(function(x) x$model$weights == "strength", tests)
  events <- Filter(function(x) x$model$weights == "counts", tests)
  correlations <- c(
    field_of(matched, "strength_correlation"),
    field_of(matched, "negative_strength_correlation")
  )
  c(
    sentence(tallied(tests, function(x) {
      if (x$model$weights == "drop") {
        paste(
          "Edges were treated as",
          if (x$model$signs) "positive or negative only" else "unweighted"
        )
      }
    })),
    if (length(matched) > 0) {
      sentence(
        "Weights were placed by simulated annealing ({milisav})",
        if (!all(is.na(correlations))) paste0(
          ", and the strengths had a mean correlation of ",
          describe_span(stats::na.omit(correlations), format_correlation),
          " with the observed ones"
        )
      )
    },
    if (length(events) > 0) {
      sentence(
        "The nulls had ", span_of(events, "null_edges"), " links on average"
      )
    }
  )
}

tell_p_values <- function(tests) {
  chained <- any(field_of(tests, "arms") > 0)
  formula <- "(r + 1) / (n + 1), where r of the n nulls were "
  c(
    sentence(tallied(tests, function(x) {
      one_sided <- paste0("One-sided p-values were ", formula)
      switch(x$alternative,
        greater = paste0(one_sided, "at or above the observed value"),
        less = paste0(one_sided, "at or below the observed value"),
        paste0(
          "Two-sided p-values were twice ", formula,
          "at least as extreme in the smaller tail"
        )
      )
    })),
    sentence(tallied(tests, function(x) {
      if (x$model$groups_found) {
        "They are approximate, as the groups were communities"
      } else if (!x$exact) {
        "They are approximate, as the strengths were only matched"
      } else if (chained) {
        "They are valid whether or not the chains have mixed"
      }
    }))
  )
}

adjustment_words <- c(
  holm = "the method of {{holm}}", hochberg = "the method of {{hochberg}}",
  hommel = "the method of {{hommel}}", bonferroni = "Bonferroni's method",
  BH = "controlling the false discovery rate ({benjamini1995})",
  fdr = "controlling the false discovery rate ({benjamini1995})",
  BY = "controlling the false discovery rate ({benjamini2001})"
)

tell_adjustments <- function(tests, each) {
  within <- tallied(tests, function(x) {
    if (inherits(x, "degnull_test") && length(x$observed) > 1) {
      paste0("the statistics by the ", x$adjustment, " method of {{westfall}}")
    } else if (inherits(x, "degnull_tally") && x$adjust != "none") {
      paste(
        if (is.null(each)) {
          paste("the", counted(sum(!is.na(x$p_value)), "comparison"))
        } else {
          "the comparisons"
        },
        "by", adjustment_words[[x$adjust]]
      )
    }
  })
  c(
    sentence(
      if (is.null(each)) "P-values" else "Within each test, p-values",
      " were adjusted over ", either(within)
    ),
    if (length(tests) > 1 && each$adjust != "none") {
      by_statistic <- !is.null(as.data.frame(tests[[1]])[["statistic"]])
      sentence(
        "The raw p-values ", if (by_statistic) "of each statistic ",
        "were adjusted over all ", format_count(length(tests)), " tests by ",
        adjustment_words[[each$adjust]]
      )
    }
  )
}

tell_version <- function(tests) {
  sentence(
    "We used the R package degnull, version ",
    tests[[1]][["version"]] %||% "0.3.0 or earlier"
  )
}
