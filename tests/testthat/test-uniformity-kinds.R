arcs4 <- new_space("directed", 4)
by_swaps <- by_pilots(swaps_only = TRUE, swaps = few_swaps)
some <- function(classes) some_classes(classes, 1, 4)

# Degrees, and how many graphs are simple, connected and strongly connected.
known_kinds <- list(
  list("111", "111", 2, 2, 2), list("2220", "1113", 2, 2, 0),
  list("1110", "1101", 3, 2, 0), list("1111", "1111", 9, 6, 6),
  list("2211", "1131", 3, 3, 2), list("11110", "21001", 5, 3, 0),
  list("33111", "11421", 5, 5, 2), list("22211", "22211", 61, 60, 60),
  list("22222", "22222", 216, 216, 216), list("221", "221", 5, 4),
  list("2222", "2222", 90, 72), list("2221", "2221", 51, 36),
  list("3322", "33211", 80, 78)
)

for (case in thinned(known_kinds, 3)) {
  test_that(paste("graphs of", case[[1]], case[[2]], "are all drawn alike"), {
    set.seed(1)
    sent <- digits_of(case[[1]])
    received <- digits_of(case[[2]])
    if (length(case) == 5) {
      space <- new_space("directed", length(sent))
      degrees <- directed_degrees(sent, received)
    } else {
      space <- new_space("two-mode", length(c(sent, received)), length(sent))
      degrees <- two_mode_degrees(sent, received)
    }
    codes <- graphs_with(space, sent, received)
    for (i in seq_len(length(case) - 2)) {
      model <- null_model(list(FALSE, TRUE, "strong")[[i]])
      class <- codes[!is.na(class_keys(space, codes, model))]
      expect_length(class, case[[i + 2]])
      if (length(class) > 0 && length(class) < by_size(10, 55, Inf)) {
        from_degrees <- function(graph, model, count) {
          sample_ensemble(degrees, count, output = "edgelist", model = model)
        }
        for (sampler in list(from_degrees, by_swaps)) {
          expect_classes_uniform(
            space, model, sampler, list(class), least = by_size(100, 200, 600)
          )
        }
      }
    }
  })
}

for (connected in thinned(list("strong", FALSE, TRUE, "components"), 1)) {
  test_that(paste("directed graphs are uniform, connected =", connected), {
    set.seed(1)
    model <- null_model(connected)
    classes <- classes_of(arcs4, model)
    expect_classes_uniform(
      arcs4, model, by_plan, by_size(some(classes), some(classes), classes)
    )
    expect_classes_uniform(arcs4, model, by_pilots(), some(classes))
    expect_classes_uniform(arcs4, model, by_swaps, some(classes))
  })

  test_that(paste("mutual counts and groups too, connected =", connected), {
    set.seed(1)
    for (model in list(
      null_model(connected, mutual = TRUE), null_model(connected, "degree"),
      null_model(connected, c(1, 1, 2, 2)),
      null_model(connected, c(1, 2, 2, 2), mutual = TRUE)
    )) {
      classes <- classes_of(arcs4, model)
      expect_classes_uniform(arcs4, model, by_plan, some(classes))
      # On so few vertices, double steps alone reach every graph.
      largest <- utils::tail(
        classes[order(lengths(classes))], by_size(1, 2, 6)
      )
      expect_classes_uniform(arcs4, model, by_swaps, largest)
    }
  })
}

for (connected in thinned(list(TRUE, FALSE, "components"), 1)) {
  test_that(paste("two-mode graphs are uniform, connected =", connected), {
    set.seed(1)
    model <- null_model(connected)
    # Empty rows and columns make the smaller sizes, except when connected.
    sizes <- if (isTRUE(connected)) expand.grid(2:4, 2:4) else cbind(4, 4)
    for (i in if (full_tests) seq_len(nrow(sizes)) else nrow(sizes)) {
      space <- new_space("two-mode", sum(sizes[i, ]), sizes[i, 1])
      classes <- classes_of(space, model)
      if (!full_tests) {
        classes <- some_classes(classes, 1, 3)
      }
      expect_classes_uniform(space, model, by_plan, classes)
      expect_classes_uniform(space, model, by_swaps, classes)
    }
  })

  test_that(paste("undirected graphs and groups, connected =", connected), {
    skip_if_quick()
    set.seed(1)
    six <- new_space("undirected", 6)
    for (groups in list(
      NULL, "degree", c(1, 1, 1, 2, 2, 2), c(1, 1, 2, 2, 3, 3)
    )) {
      model <- null_model(connected, groups)
      classes <- some_classes(classes_of(six, model), 1, 1)
      if (length(classes) > 150) {
        classes <- sample(classes, 150)
      }
      expect_classes_uniform(six, model, by_plan, classes)
      if (length(unique(groups)) < 3) {
        expect_classes_uniform(
          six, model, by_swaps, utils::head(classes, 30)
        )
      }
    }
    web <- new_space("two-mode", 7, 3)
    model <- null_model(connected, c(1, 1, 2, 1, 1, 2, 2))
    expect_classes_uniform(web, model, by_plan, some(classes_of(web, model)))
  })
}

# Sparse, so that windows fail and rotations are needed.
methods <- by_size(NULL, c("dynamic", "isolation"), connected_methods[-1])
for (method in methods) {
  test_that(paste("every kind is uniform with", method), {
    set.seed(1)
    arcs <- new_space("directed", 5)
    web <- new_space("two-mode", 8, 4)
    for (case in list(
      list(arcs, "11111", "11111"), list(arcs, "21110", "01121"),
      list(web, "2221", "2221")
    )) {
      codes <- graphs_with(
        case[[1]], digits_of(case[[2]]), digits_of(case[[3]])
      )
      model <- null_model(TRUE)
      class <- codes[!is.na(class_keys(case[[1]], codes, model))]
      sampler <- by_pilots(method, swaps = few_swaps)
      expect_classes_uniform(case[[1]], model, sampler, list(class))
    }
  })
}

test_that("the cases that single swaps cannot join are joined", {
  skip_if_quick()
  set.seed(1)
  six <- new_space("undirected", 6)
  edges <- cbind(c(1, 2, 2, 2, 3, 4), c(4, 4, 5, 6, 6, 6))
  model <- null_model(FALSE, c(1, 1, 2, 2, 3, 3))
  start <- sum(six$value[edges])
  class <- Filter(function(codes) start %in% codes, classes_of(six, model))
  expect_equal(lengths(class), 2)
  one_by_one <- function(graph, model, count) {
    replicate(count, sample_null(graph, model, output = "edgelist"), FALSE)
  }
  least <- by_size(100, 100, 400)
  expect_classes_uniform(six, model, one_by_one, class, least = least)

  model <- null_model(FALSE, mutual = TRUE)
  codes <- graphs_with(arcs4, c(2, 2, 1, 1), c(2, 2, 1, 1))
  classes <- split(codes, class_keys(arcs4, codes, model))
  expect_gt(max(lengths(classes)), 1)
  expect_classes_uniform(arcs4, model, by_plan, classes, least = least)
})

test_that("a forced triangle in a large graph turns both ways", {
  set.seed(1)
  # Each of 4 to 9 sends to all of the triangle, and to half of 10 to 49.
  others <- cbind(rep(4:9, each = 20), c(replicate(3, sample(10:49))))
  edges <- rbind(
    cbind(1:3, c(2, 3, 1)), cbind(rep(4:9, 3), rep(1:3, each = 6)), others
  )
  graph <- igraph::make_graph(c(t(edges)))
  turned <- sample_ensemble(graph, 400, function(x) x[1, 2], output = "matrix")
  expect_gt(stats::binom.test(sum(turned), 400)$p.value, 0.001)
})

test_that("the oracle rejects samplers that are biased, or break the model", {
  set.seed(1)
  model <- null_model(FALSE)
  classes <- some(classes_of(arcs4, model))
  sticky <- function(graph, model, count) {
    start <- list(igraph::as_edgelist(graph))
    c(by_plan(graph, model, count - count %/% 5), rep(start, count %/% 5))
  }
  expect_lt(class_uniformity(arcs4, classes, model, sticky)$p, 0.001)
  for (strict in list(null_model(TRUE), null_model(FALSE, mutual = TRUE))) {
    loose <- function(graph, ignored, count) by_plan(graph, model, count)
    classes <- classes_of(arcs4, strict)
    classes <- classes[full_tests | lengths(classes) > 1]
    expect_gt(class_uniformity(arcs4, classes, strict, loose)$foreign, 0)
  }
})
