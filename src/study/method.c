#include "study/method.h"

static bool is_cycle(const dn_job *job) {
  const dn_degrees *d = &job->degrees;
  const uint32_t sent = job->model.kind == DN_DIRECTED ? 1 : 2;
  for (uint32_t v = 0; v < d->n; v++) {
    if (d->out[v] != sent || dn_total_degree(d, v) != 2) {
      return false;
    }
  }
  return true;
}

dn_method dn_exact_method(const dn_job *job, const dn_analysis *analysis) {
  const dn_settings *settings = &job->settings;
  if (analysis->unique) {
    return DN_UNIQUE;
  }
  if (settings->method != DN_AUTO || !settings->exact ||
      settings->swaps_per_edge == 0 || job->model.cohesion == DN_FREE ||
      dn_constrained(&job->model)) {
    return DN_AUTO;
  }
  if (analysis->m == job->degrees.n - 1 && job->model.kind != DN_DIRECTED) {
    return DN_TREE;
  }
  return is_cycle(job) ? DN_CYCLE : DN_AUTO;
}

// Near a cycle, or near a tree without hubs, swaps cut off pieces of any size.
// No width helps there, and a pilot of a few long windows may not notice.
static bool is_thin(const dn_degrees *degrees, uint64_t m) {
  enum { EDGES_PER_CYCLE = 32, HUBLESS_NEIGHBOUR_DEGREE = 4 };
  uint64_t on_paths = 0;
  uint64_t squares = 0;
  for (uint32_t v = 0; v < degrees->n; v++) {
    const uint64_t degree = dn_total_degree(degrees, v);
    on_paths += degree == 2;
    squares += degree * degree;
  }
  const uint64_t cycles = m + 1 - degrees->n;
  return 10 * on_paths > 9 * m || (cycles * EDGES_PER_CYCLE < m &&
                                   squares < 2 * m * HUBLESS_NEIGHBOUR_DEGREE);
}

dn_method dn_swap_method(const dn_job *job, const dn_analysis *analysis,
                         const dn_reduction *reduction) {
  const dn_method asked = job->settings.method;
  if (job->model.cohesion == DN_FREE) {
    return DN_PLAIN;
  }
  if (job->model.cohesion == DN_STRONG) {
    // The other rules know only of weak components.
    if (asked >= DN_NAIVE && asked <= DN_GEOMETRIC) {
      return asked;
    }
    return analysis->always_strong ? DN_PLAIN : DN_GEOMETRIC;
  }
  if (asked != DN_AUTO) {
    return asked;
  }
  // A vertex with forced edges is joined to every vertex that it could be.
  if (analysis->always_connected || reduction->forced.m > 0) {
    return DN_PLAIN;
  }
  return !reduction->complement && is_thin(&job->degrees, analysis->m)
             ? DN_DYNAMIC
             : DN_ISOLATION;
}
