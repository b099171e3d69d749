# A valid call of each export, to which one bad argument is added at a time.
calls <- list(
  check_degrees = list(degrees = c(2, 2, 2)),
  realize_degrees = list(degrees = c(2, 2, 2)),
  connect_components = list(graph = karate()),
  sample_connected = list(degrees = c(2, 2, 2)),
  rewire_connected = list(graph = karate()),
  shuffle_report = list(x = sample_connected(c(2, 2, 2))),
  heavy_tailed_degrees = list(n = 100, alpha = 2.5, mean_degree = 3),
  disconnection_probability = list(graph = karate()),
  characteristic_width = list(graph = karate()),
  common_method_bias = list(degrees = c(2, 2, 2)),
  sample_ensemble = list(x = karate(), nsim = 2),
  null_test = list(graph = karate(), statistic = length),
  mixing_trace = list(x = karate(), statistic = length),
  small_world = list(graph = karate()),
  rich_club = list(graph = karate()),
  motif_test = list(graph = karate()),
  nestedness_test = list(graph = igraph::make_full_bipartite_graph(2, 2)),
  network_statistics = list(graph = karate(), statistics = "diameter"),
  modularity_test = list(graph = karate()),
  pair_test = list(graph = karate()),
  vertex_test = list(graph = karate(), statistic = "pagerank"),
  group_test = list(graph = karate(), groups = rep(1:2, 17)),
  set_test = list(graph = karate(), sets = list(a = 1:5)),
  assortativity_by = list(x = "club"),
  overlap_with = list(other = karate()),
  significant_pairs = list(test = pair_test(karate(), nsim = 1)),
  threshold_network = list(x = weighted_karate(), density = 0.1),
  test_each = list(networks = list(karate()), test = small_world),
  methods_text = list(x = small_world(karate(), 1)),
  null_model = list(),
  sample_null = list(x = karate()),
  directed_degrees = list(out_degrees = 1, in_degrees = 1),
  two_mode_degrees = list(rows = 1, columns = 1),
  sample_degrees = list(n = 100, law = "power", alpha = 2.5),
  write_network = list(graph = karate(), file = tempfile(fileext = ".csv")),
  read_network = list(x = karate())
)

never_valid <- list(NA, NaN, Inf, -1, "one", list(1), factor(2), 1i)
# Groups are checked against a graph, in test-models.R.
also_valid <- list(
  layer = list("one"), merge_names = list(NA), vertices = list("one"),
  directed = list(NA), two_mode = list(NA), header = list(NA),
  row_names = list(NA), zeros = list(NA), margins = list("one"),
  distance = list(NaN, Inf, -1, "one"), pairs = list(factor(2)),
  groups = list(Inf, -1, "one", factor(2), 1i)
)
out_of_range <- list(
  size = list(2, 5), model = list("free"),
  nsim = list(0, 2.5, 1:2, TRUE), swaps_per_edge = list(1:2, 1e300),
  threads = list(0, 1.5), chains = list(0), level = list(0, 1, 95),
  n = list(1, 10.5), alpha = list(1), mean_degree = list(1.5, 51),
  width = list(0.5, numeric(), c(1, NA)), future = list(1), connected = list(1),
  method = list("tree", NA_character_, user_methods), output = list("edge"),
  alternative = list("two-sided"),
  control = list(
    list(windo = 1), list(window = 0), list(width = 34), list(width = 1.5),
    list(q_plus = 0.1), list(directed = NA), list(width = 1, width = 2),
    c(width = 1)
  )
)

test_that("every export is listed here", {
  exports <- getNamespaceExports("degnull")
  expect_setequal(names(calls), exports)
  expect_length(intersect(exports, getNamespaceExports("igraph")), 0)
})

for (name in names(calls)) {
  test_that(paste0(name, "() checks every argument"), {
    refuses <- function(arguments, pattern) {
      expect_refused(do.call(name, arguments), "argument", pattern)
    }
    checked <- setdiff(names(formals(name))[-1], c("...", "in_degrees"))
    for (argument in if (name != "two_mode_degrees") checked) {
      bad <- Filter(
        function(x) !list(x) %in% also_valid[[argument]], never_valid
      )
      if (argument == "level" && name == "significant_pairs") {
        out_of_range$level <- list(0, 95)
      }
      if (argument == "mean_degree" && name == "sample_degrees") {
        out_of_range$mean_degree <- list(100)
      }
      for (value in thinned(c(bad, out_of_range[[argument]]), 2)) {
        arguments <- calls[[name]]
        arguments[argument] <- list(value)
        refuses(arguments, argument)
      }
    }
    refuses(c(calls[[name]], colour = 1), "no argument `colour`")
    if (length(calls[[name]]) > 0) {
      refuses(calls[[name]][-1], "missing")
    }
  })
}

test_that("misspellings get a suggestion", {
  expect_refused(
    rewire_connected(karate(), swap_per_edge = 1), "argument",
    "mean \"swaps_per_edge\""
  )
  expect_refused(
    rewire_connected(karate(), 1, "isolaton"), "argument", "mean \"isolation\""
  )
})

test_that("control must suit the method, and options are checked", {
  expect_error(
    rewire_connected(karate(), 1, "dynamic", control = list(window = 3)),
    "does not apply",
    class = "degnull_error_argument"
  )
  for (option in c("degnull.simd", "degnull.progress", "degnull.max_memory")) {
    withr::with_options(
      stats::setNames(list("yes"), option),
      expect_error(
        sample_connected(0), option, class = "degnull_error_argument"
      )
    )
  }
})
