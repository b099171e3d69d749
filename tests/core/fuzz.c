// libFuzzer's entry: five bytes of settings, then degrees or an edge list.
#include <stdlib.h>

#include "chain/cuts.h"
#include "degrees/connect.h"
#include "degrees/realize.h"
#include "support.h"

enum { HEADER = 5, MOST_VERTICES = 256 };

static int falling(const void *x, const void *y) {
  return (int)*(const uint32_t *)y - (int)*(const uint32_t *)x;
}

// Havel and Hakimi's test in its textbook form.
static bool is_graphical(const uint32_t *degrees, uint32_t n) {
  uint32_t left[MOST_VERTICES];
  for (uint32_t v = 0; v < n; v++) {
    left[v] = degrees[v];
  }
  for (uint32_t v = 0; v < n; v++) {
    qsort(left + v, n - v, sizeof *left, falling);
    for (uint32_t w = v + 1; w <= v + left[v]; w++) {
      if (w >= n || left[w]-- == 0) {
        return false;
      }
    }
  }
  return true;
}

// Kleitman and Wang's: the first vertex sends to those that need most, and
// among those to the ones with most left to send.
static bool is_digraphical(const dn_degrees *degrees) {
  uint32_t out[MOST_VERTICES];
  uint32_t in[MOST_VERTICES];
  uint32_t unmet = 0;
  for (uint32_t v = 0; v < degrees->n; v++) {
    out[v] = degrees->out[v];
    unmet += in[v] = degrees->in[v];
  }
  for (uint32_t v = 0; v < degrees->n; v++) {
    bool taken[MOST_VERTICES] = {false};
    taken[v] = true;
    for (; out[v] > 0; out[v]--, unmet--) {
      uint32_t best = v;
      for (uint32_t w = 0; w < degrees->n; w++) {
        if (!taken[w] && in[w] > 0 &&
            (best == v || 256 * in[w] + out[w] > 256 * in[best] + out[best])) {
          best = w;
        }
      }
      if (best == v) {
        return false;
      }
      taken[best] = true;
      in[best]--;
    }
  }
  return unmet == 0;
}

static void fuzz_draw(dn_context *ctx, const uint8_t *header, dn_job job,
                      bool possible) {
  job.settings.method = header[0] % (DN_CURVEBALL + 1);
  if (job.settings.method == DN_CURVEBALL &&
      (job.model.group || job.model.mutual || job.model.pairs)) {
    job.settings.method = DN_AUTO;
  }
  job.settings.chainless = job.start == NULL;
  job.settings.guided = (header[0] & 16) == 0;
  job.settings.redraws = (header[0] & 64) != 0;
  job.settings.swaps_per_edge = (header[1] % 8) / 2.0;
  job.settings.max_attempts = 1 + 64 * (header[1] / 8);
  job.settings.window = header[2] < 128 ? DN_TUNED : header[2] - 127;
  job.settings.width =
      header[3] < 128 ? DN_TUNED : (int64_t)(header[3] % job.degrees.n);
  ctx->scalar = (header[0] & 32) != 0;
  dn_result results[2];
  CHECK(draw(ctx, &job, results) == (possible ? DN_OK : DN_INVALID));
  if (!possible) {
    return;
  }
  check_draw(&job, results);
  const dn_method method = results->report.plan.method;
  // One of these steps is credited with many swaps.
  CHECK(method == DN_CURVEBALL || method == DN_SPLITS ||
        results->report.swaps <= results->report.attempts);
  CHECK(job.model.cohesion == DN_COMPONENTS || !dn_keeps_degrees(&job.model) ||
        results->report.attempts <= (uint64_t)job.settings.max_attempts);
  if (header[1] % 8 == 1) {
    static measures values;
    CHECK(study(ctx, job, 1, results, &values) == DN_OK);
    check_draw(&job, results + 1);
  }
}

static bool is_connectable(const uint32_t *degrees, uint32_t n) {
  uint32_t sum = 0;
  for (uint32_t v = 0; v < n; v++) {
    if (degrees[v] == 0 && n > 1) {
      return false;
    }
    sum += degrees[v];
  }
  return sum + 2 >= 2 * n && is_graphical(degrees, n);
}

static void fuzz_degrees(dn_context *ctx, const uint8_t *data, uint32_t count) {
  const bool directed = data[4] % 2 == 1 && count > 1;
  const uint32_t n = count >> directed;
  uint32_t numbers[MOST_VERTICES];
  for (uint32_t v = 0; v < count; v++) {
    numbers[v] = data[HEADER + v] % (n + 1);
  }
  const dn_degrees degrees = {n, numbers, directed ? numbers + n : NULL};
  dn_analysis analysis;
  CHECK(dn_analyse(ctx, &degrees, &analysis) == DN_OK);
  CHECK(dn_graphical(&analysis) ==
        (directed ? is_digraphical(&degrees) : is_graphical(numbers, n)));
  CHECK(directed ||
        dn_allows(&analysis, DN_CONNECTED) == is_connectable(numbers, n));
  if (dn_graphical(&analysis)) {
    dn_edges edges;
    dn_realize(ctx, &degrees, (uint32_t)analysis.m, DN_FREE, &edges);
    CHECK(dn_edges_sort(ctx, &edges) == DN_OK);
    check_graph(&edges, &degrees,
                directed && analysis.always_strong ? DN_STRONG
                : analysis.always_connected        ? DN_CONNECTED
                                                   : DN_FREE);
  }
  const dn_model model = {.kind = directed ? DN_DIRECTED : DN_UNDIRECTED,
                          .cohesion = data[4] / 2 % (2 + directed)};
  dn_job job = job_from(ctx, &(dn_edges){.n = n}, model, DN_AUTO);
  job.degrees = degrees;
  job.start = NULL;
  fuzz_draw(ctx, data, job, dn_allows(&analysis, model.cohesion));
}

// Drops what the census counted, which must leave a simple graph.
static dn_census simplify(dn_context *ctx, dn_edges *edges) {
  const uint32_t m = edges->m;
  dn_census census;
  CHECK(dn_edges_census(ctx, edges, false, &census) == DN_OK);
  edges->m = 0;
  for (uint32_t e = 0; e < m; e++) {
    const uint32_t *edge = dn_edge(edges, e);
    if (edge[0] != edge[1] &&
        (edges->m == 0 ||
         dn_edge_key(edges, e) != dn_edge_key(edges, edges->m - 1))) {
      dn_set_edge(edges, edges->m++, edge[0], edge[1]);
    }
  }
  CHECK(edges->m == m - census.loops - census.repeats);
  return census;
}

static void fuzz_edges(dn_context *ctx, const uint8_t *data, uint32_t m) {
  dn_model model = models[data[4] % MODELS];
  const bool two_modes = model.kind == DN_TWO_MODE;
  const uint32_t n = 1 + data[HEADER] % 64;
  dn_edges edges;
  CHECK(dn_edges_new(ctx, n << two_modes, m, model.kind != DN_UNDIRECTED,
                     &edges) == DN_OK);
  for (uint32_t i = 0; i < 2 * m; i++) {
    edges.ends[i] = data[HEADER + 1 + i] % n + (two_modes ? i % 2 * n : 0);
  }
  dn_census census = simplify(ctx, &edges);
  dn_degrees degrees;
  dn_analysis analysis;
  dn_degrees_of(ctx, &edges, &degrees);
  CHECK(dn_analyse(ctx, &degrees, &analysis) == DN_OK);
  check_graph(&edges, &degrees,
              census.components == 1 ? DN_CONNECTED : DN_FREE);
  if (data[4] >= 128) {
    CHECK((dn_connect(ctx, &edges) == DN_OK) ==
          dn_allows(&analysis, DN_CONNECTED));
    if (dn_edges_sort(ctx, &edges) != DN_OK) {
      return;
    }
    check_graph(&edges, &degrees, DN_CONNECTED);
  }
  dn_edges_census(ctx, &edges, model.cohesion == DN_STRONG, &census);
  if (census.components > 1 && model.cohesion != DN_FREE) {
    model.cohesion = DN_COMPONENTS;
  }
  fuzz_draw(ctx, data, job_from(ctx, &edges, model, DN_AUTO), true);
  dn_graph graph;
  uint64_t tally[MOST_VERTICES] = {0};
  if (edges.m > 0 && !edges.oriented && census.components == 1 &&
      dn_graph_new(ctx, &edges, &graph) == DN_OK) {
    CHECK(dn_tally_cuts(ctx, &graph, 50, tally) == DN_OK && tally[1] == 0);
  }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  if (size <= HEADER || size > MOST_VERTICES) {
    return 0;
  }
  const uint32_t length = (uint32_t)size - HEADER;
  dn_context ctx = dn_open(data[2], data[3]);
  if (data[0] < 128) {
    fuzz_degrees(&ctx, data, length);
  } else {
    fuzz_edges(&ctx, data, (length - 1) / 2);
  }
  dn_close(&ctx);
  CHECK(dn_live_blocks() == 0);
  return 0;
}
