// The exact sampler against every graph of up to 7 vertices, and its larger
// forests and binomial draws against their laws. An argument multiplies the
// number of draws.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/binomial.h"
#include "base/sets.h"
#include "degrees/exact.h"
#include "support.h"

enum { MOST_VERTICES = 7, GRAPHS = 1 << 21, SHAPES = 64 };
enum { MOST_FOREST = 400 };

// A graph is a bit for each pair.
static uint32_t bit_of(uint32_t u, uint32_t v) {
  return 1U << (dn_max(u, v) * (dn_max(u, v) - 1) / 2 + dn_min(u, v));
}

// The degrees in octal, if they fall and the graph is connected; or 0.
static uint32_t sequence_of(uint32_t graph, uint32_t n) {
  uint32_t parent[MOST_VERTICES];
  uint32_t pieces = n;
  uint32_t sequence = 0;
  dn_sets_reset(parent, n);
  for (uint32_t v = 0, before = n; v < n; v++) {
    uint32_t degree = 0;
    for (uint32_t u = 0; u < n; u++) {
      if (u != v && (graph & bit_of(u, v)) != 0) {
        degree++;
        pieces -= dn_unite(parent, u, v);
      }
    }
    if (degree > before) {
      return 0;
    }
    before = degree;
    sequence |= degree << 3 * v;
  }
  return pieces == 1 ? sequence : 0;
}

// The sizes of the forest and of the scaffold, in octal. A wrong weight shows
// in these far sooner than in whole graphs.
static uint32_t shape_of(uint32_t graph, uint32_t n) {
  uint32_t shape = 0;
  for (uint32_t round = 0; round < n; round++) {
    shape = 0;
    for (uint32_t v = 0; v < n; v++) {
      uint32_t own = 0;
      for (uint32_t u = 0; u < n; u++) {
        own |= u == v ? 0 : graph & bit_of(u, v);
      }
      const int inner = __builtin_popcount(own);
      graph ^= inner == 1 ? own : 0;
      shape += inner < 2 ? 8 : inner > 2;
    }
  }
  return shape;
}

// Chi-squared tests: their sum, and the worst one's score.
typedef struct {
  double chi, df, worst;
} fit;

// Wilson and Hilferty's normal score.
static double score(double chi, double df) {
  const double variance = 2 / (9 * df);
  return (cbrt(chi / df) - 1 + variance) / sqrt(variance);
}

static void add_test(fit *f, double chi, double df) {
  if (df > 0) {
    *f = (fit){f->chi + chi, f->df + df, fmax(f->worst, score(chi, df))};
  }
}

static void check_fit(const char *name, fit f) {
  printf("%s: score %.1f in all, and %.1f at worst\n", name, score(f.chi, f.df),
         f.worst);
  CHECK(fflush(stdout) == 0 && fabs(score(f.chi, f.df)) < 3.5 && f.worst < 4.5);
}

// A list for each sequence: its first graph, and after each graph the next.
static uint32_t first[GRAPHS], next[GRAPHS];
static uint32_t seen[GRAPHS];

// Returns the draws for each graph: fewer where they take many tries.
static uint32_t draw_graphs(uint32_t sequence, uint32_t n, uint32_t effort) {
  uint32_t degrees[MOST_VERTICES];
  uint32_t m = 0;
  for (uint32_t v = 0; v < n; v++) {
    m += degrees[v] = sequence >> 3 * v & 7U;
  }
  m /= 2;
  if (m < n || next[first[sequence]] == 0) {
    return 0;
  }
  const uint32_t each = m > 2 * n ? 5 : effort * (m > n + 3 ? 10 : 100);
  dn_context ctx = dn_open(sequence, 0);
  dn_exact exact;
  dn_edges edges;
  CHECK(dn_exact_new(&ctx, &(dn_degrees){n, degrees, NULL}, &exact) == DN_OK);
  CHECK(dn_edges_new(&ctx, n, m, false, &edges) == DN_OK);
  for (uint32_t turn = first[sequence]; turn != 0; turn = next[turn]) {
    for (uint32_t i = 0; i < each; i++) {
      CHECK(dn_exact_draw(&ctx, &exact, HUGE_VAL, &edges));
      uint32_t graph = 0;
      for (uint32_t e = 0; e < m; e++) {
        CHECK(dn_edge(&edges, e)[0] != dn_edge(&edges, e)[1]);
        graph |= bit_of(dn_edge(&edges, e)[0], dn_edge(&edges, e)[1]);
      }
      CHECK(sequence_of(graph, n) == sequence);
      seen[graph]++;
    }
  }
  dn_close(&ctx);
  return each;
}

static void fit_sequence(uint32_t sequence, uint32_t n, double each,
                         fit *graphs, fit *shapes) {
  double found[SHAPES] = {0};
  double due[SHAPES] = {0};
  double chi = 0;
  double df = -1;
  for (uint32_t graph = first[sequence]; graph != 0; graph = next[graph]) {
    chi += pow(seen[graph] - each, 2) / each;
    df++;
    found[shape_of(graph, n)] += seen[graph];
    due[shape_of(graph, n)] += each;
    seen[graph] = 0;
  }
  add_test(graphs, chi, df);
  chi = 0;
  df = -1;
  for (uint32_t shape = 0; shape < SHAPES; shape++) {
    chi += pow(found[shape] - due[shape], 2) / fmax(1, due[shape]);
    df += due[shape] > 0;
  }
  add_test(shapes, chi, df);
}

static void check_small_graphs(uint32_t effort) {
  fit graphs = {0};
  fit shapes = {0};
  for (uint32_t n = 3; n <= MOST_VERTICES; n++) {
    for (uint32_t graph = 1; graph < 1U << n * (n - 1) / 2; graph++) {
      const uint32_t sequence = sequence_of(graph, n);
      next[graph] = first[sequence];
      first[sequence] = graph;
    }
    // Those with a last degree.
    for (uint32_t sequence = 1U << 3 * (n - 1); sequence < 1U << 3 * n;
         sequence++) {
      const uint32_t each =
          first[sequence] == 0 ? 0 : draw_graphs(sequence, n, effort);
      if (each > 0) {
        fit_sequence(sequence, n, each, &graphs, &shapes);
      }
    }
  }
  check_fit("Shapes", shapes);
  check_fit("Graphs", graphs);
}

static double log_choose(double n, double k) {
  return lgamma(n + 1) - lgamma(k + 1) - lgamma(n - k + 1);
}

// The law of the forest's size, by the weights of degrees/exact.c, for so many
// vertices of degree 1, 2 and 3. The scaffold then has a fixed size.
static void forest_law(const uint32_t *count, uint32_t m, double *law) {
  const uint32_t rest = count[0]; // Of degree 3, and outside the scaffold.
  double total = 0;
  for (uint32_t threes = 0; threes < rest; threes++) {
    // A simple 2-core has three vertices.
    for (uint32_t twos = 0;
         twos <= count[1] && threes + twos + 3 <= count[1] + count[2]; twos++) {
      const uint32_t t = count[0] + twos + threes;
      const double weight =
          exp(log_choose(rest, threes) + log_choose(count[1], twos) -
              (t - twos) * log(2) - log_choose(m - 1, t)) *
          (rest - threes) / t;
      law[t] += weight;
      total += weight;
    }
  }
  for (uint32_t t = 0; t < MOST_FOREST; t++) {
    law[t] /= total;
  }
}

// A wrong weight of a band does not show in graphs that can be enumerated.
static void check_bands(uint32_t effort) {
  const uint32_t counts[][3] = {
      {2, 30, 4}, {5, 20, 5}, {10, 10, 12}, {40, 0, 42}, {100, 100, 110}};
  const uint32_t draws = 200000 * effort;
  fit forests = {0};
  for (size_t i = 0; i < COUNT(counts); i++) {
    uint32_t degrees[MOST_FOREST];
    uint32_t n = 0;
    for (uint32_t d = 1; d <= 3; d++) {
      for (uint32_t k = 0; k < counts[i][d - 1]; k++) {
        degrees[n++] = d;
      }
    }
    dn_context ctx = dn_open(i, 0);
    dn_exact exact;
    CHECK(dn_exact_new(&ctx, &(dn_degrees){n, degrees, NULL}, &exact) == DN_OK);
    CHECK(exact.inner.bands.count > 1);
    double law[MOST_FOREST] = {0};
    double found[MOST_FOREST] = {0};
    forest_law(counts[i], exact.tiers.m, law);
    for (uint32_t made = 0; made < draws;) {
      if (dn_inner_try(&ctx.rng, &exact.inner, &exact.work)) {
        found[exact.inner.forest]++;
        made++;
      }
    }
    double chi = 0;
    double df = -1;
    for (uint32_t t = 0; t < n; t++) {
      const double due = law[t] * draws;
      chi += due < 10 ? 0 : pow(found[t] - due, 2) / due;
      df += due >= 10;
    }
    add_test(&forests, chi, df);
    dn_close(&ctx);
  }
  check_fit("Forests", forests);
}

// The first four moments, in units of the spread.
static void check_binomial(uint32_t trials, double p, uint32_t draws) {
  dn_rng rng = dn_rng_seed(trials, 0);
  const double variance = trials * p * (1 - p);
  const double skew = (1 - 2 * p) / sqrt(variance);
  const double expected[] = {0, 1, skew, 3 + (1 - 6 * p * (1 - p)) / variance};
  double sums[8] = {0};
  for (uint32_t i = 0; i < draws; i++) {
    const double z =
        (dn_binomial(&rng, trials, p) - trials * p) / sqrt(variance);
    double power = 1;
    for (uint32_t k = 0; k < COUNT(sums); k++) {
      power *= z;
      sums[k] += power / draws;
    }
  }
  for (uint32_t k = 0; k < COUNT(expected); k++) {
    CHECK(fabs(sums[k] - expected[k]) < 4.5 * sqrt(sums[2 * k + 1] / draws));
  }
}

int main(int argc, char **argv) {
  const uint32_t effort = argc > 1 ? (uint32_t)strtol(argv[1], NULL, 10) : 1;
  const uint32_t trials[] = {1, 7, 19, 21, 60, 1000, 1000000000};
  for (size_t i = 0; i < COUNT(trials); i++) {
    const double chances[] = {0.5, 0.2, 0.97, 0.9 / trials[i]};
    for (size_t j = 0; j < COUNT(chances); j++) {
      check_binomial(trials[i], chances[j], 50000 * effort);
    }
  }
  for (uint32_t i = 0; i < 80; i++) {
    CHECK(fabs(dn_log_factorial(i / 2.0) - lgamma(i / 2.0 + 1)) < 1e-11);
  }
  check_bands(effort);
  check_small_graphs(effort);
  return 0;
}
