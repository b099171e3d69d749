// libFuzzer's entry: four bytes of settings, then degrees or an edge list.
#include <stdlib.h>

#include "chain/cuts.h"
#include "degrees/connect.h"
#include "degrees/degrees.h"
#include "support.h"

enum { HEADER = 4, MOST_VERTICES = 256 };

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

static void fuzz_draw(dn_context *ctx, const uint8_t *header,
                      const uint32_t *degrees, uint32_t n,
                      const dn_edges *start, bool possible) {
  dn_job job = make_job(degrees, n, header[0] % (DN_DYNAMIC + 1));
  job.start = start;
  job.settings.exact = start == NULL;
  job.settings.guided = (header[0] & 16) == 0;
  job.settings.swaps_per_edge = (header[1] % 8) / 2.0;
  job.settings.max_attempts = 1 + 64 * (header[1] / 8);
  job.settings.window = header[2] < 128 ? DN_TUNED : header[2] - 127;
  job.settings.width = header[3] < 128 ? DN_TUNED : (int64_t)(header[3] % n);
  ctx->scalar = (header[0] & 32) != 0;
  dn_result result;
  CHECK(dn_draw(ctx, &job, &result) == (possible ? DN_OK : DN_INVALID));
  if (possible) {
    check_graph(&result.edges, degrees, true);
    CHECK(result.report.swaps <= result.report.attempts);
    CHECK(result.report.attempts <= (uint64_t)job.settings.max_attempts);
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

static void fuzz_degrees(dn_context *ctx, const uint8_t *data, uint32_t n) {
  uint32_t degrees[MOST_VERTICES];
  for (uint32_t v = 0; v < n; v++) {
    degrees[v] = data[HEADER + v] % (n + 1);
  }
  dn_ranking ranking;
  dn_analysis analysis;
  CHECK(dn_analyse(ctx, degrees, n, &ranking, &analysis) == DN_OK);
  CHECK(dn_graphical(&analysis) == is_graphical(degrees, n));
  if (dn_graphical(&analysis)) {
    dn_edges edges;
    CHECK(dn_realization(ctx, degrees, n, false, &edges) == DN_OK);
    check_graph(&edges, degrees, analysis.always_connected);
  }
  fuzz_draw(ctx, data, degrees, n, NULL, is_connectable(degrees, n));
}

static void fuzz_edges(dn_context *ctx, const uint8_t *data, uint32_t m) {
  const uint32_t n = 1 + data[HEADER] % 64;
  dn_edges edges;
  dn_census census;
  CHECK(dn_edges_new(ctx, n, m, &edges) == DN_OK);
  for (uint32_t i = 0; i < 2 * m; i++) {
    edges.ends[i] = data[HEADER + 1 + i] % n;
  }
  CHECK(dn_edges_census(ctx, &edges, &census) == DN_OK);
  // Dropping what the census counted must leave a simple graph.
  edges.m = 0;
  for (uint32_t e = 0; e < m; e++) {
    const uint32_t *edge = dn_edge(&edges, e);
    const uint32_t *last = dn_edge(&edges, dn_max(edges.m, 1) - 1);
    if (edge[0] != edge[1] &&
        (edges.m == 0 || edge[0] != last[0] || edge[1] != last[1])) {
      dn_set_edge(&edges, edges.m++, edge[0], edge[1]);
    }
  }
  CHECK(edges.m == m - census.loops - census.repeats);
  const uint32_t *degrees = dn_edges_degrees(ctx, &edges);
  check_graph(&edges, degrees, census.components == 1);
  CHECK((dn_connect(ctx, &edges) == DN_OK) == is_connectable(degrees, n));
  if (dn_edges_sort(ctx, &edges) != DN_OK) {
    return;
  }
  check_graph(&edges, degrees, true);
  fuzz_draw(ctx, data, degrees, n, &edges, true);
  dn_graph graph;
  uint64_t tally[MOST_VERTICES] = {0};
  if (edges.m > 0 && dn_graph_new(ctx, &edges, &graph) == DN_OK) {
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
