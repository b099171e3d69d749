// Exchanging the heads of two arcs that lie on cycles of different strong
// components merges those, and cuts no path. Each round pairs the components up
// and tries that. It is barred only if one sends every possible arc to the
// other; then a swap with an arc between components changes the picture.
#include "degrees/strengthen.h"

#include "base/lists.h"

enum { TRIES_PER_PAIR = 64 };

typedef struct {
  dn_edges *edges;
  dn_edges before; // Sorted.
  dn_lists inner;  // By component: its arcs. The last list has all others.
  dn_rng rng;      // Fixed, so that no seed is needed.
} merger;

static bool has_arc(const dn_edges *sorted, uint32_t u, uint32_t v) {
  uint32_t low = 0;
  for (uint32_t high = sorted->m; low < high;) {
    const uint32_t middle = low + (high - low) / 2;
    const uint32_t *arc = dn_edge(sorted, middle);
    if (arc[0] == u && arc[1] == v) {
      return true;
    }
    if (arc[0] < u || (arc[0] == u && arc[1] < v)) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return false;
}

static uint32_t arcs_in(const merger *g, uint32_t component) {
  return g->inner.first[component + 1] - g->inner.first[component];
}

static uint32_t random_arc(merger *g, uint32_t component) {
  return g->inner.to[g->inner.first[component] +
                     dn_random_below(&g->rng, arcs_in(g, component))];
}

static bool try_swap(const merger *g, uint32_t e, uint32_t f) {
  const uint32_t *one = dn_edge(g->edges, e);
  const uint32_t *two = dn_edge(g->edges, f);
  if (one[0] == two[1] || two[0] == one[1] ||
      has_arc(&g->before, one[0], two[1]) ||
      has_arc(&g->before, two[0], one[1])) {
    return false;
  }
  dn_exchange(g->edges->ends, 2 * e + 1, 2 * f + 1);
  return true;
}

static bool merge_pairs(dn_context *ctx, merger *g, uint32_t *order,
                        uint32_t count) {
  uint32_t cyclic = 0;
  for (uint32_t c = 0; c < count; c++) {
    if (arcs_in(g, c) > 0) {
      order[cyclic] = c;
      dn_exchange(order, cyclic, dn_random_below(&g->rng, cyclic + 1));
      cyclic++;
    }
  }
  bool merged = false;
  for (uint32_t i = 0; i + 1 < cyclic && !dn_stopped(ctx, 1024); i += 2) {
    bool done = false;
    for (uint32_t k = 0; k < TRIES_PER_PAIR && !done; k++) {
      const uint32_t e = random_arc(g, order[i]);
      done = try_swap(g, e, random_arc(g, order[i + 1]));
    }
    merged |= done;
  }
  return merged;
}

// Tarjan's last component receives no arc, so it has a cycle.
static void open_source(dn_context *ctx, merger *g, const uint32_t *component,
                        uint32_t source) {
  for (uint32_t k = 0; k < g->edges->m && !dn_stopped(ctx, 256); k++) {
    const uint32_t f = dn_random_below(&g->rng, g->edges->m);
    if (component[dn_edge(g->edges, f)[0]] != source &&
        try_swap(g, random_arc(g, source), f)) {
      return;
    }
  }
}

// Returns false when there is nothing left to do.
static bool run_round(dn_context *ctx, merger *g) {
  const dn_edges *edges = g->edges;
  uint32_t *component = dn_alloc(ctx, edges->n, 2 * sizeof *component);
  uint32_t *key = dn_alloc(ctx, edges->m, sizeof *key);
  const uint32_t count = dn_strong_components(ctx, edges, component);
  if (count <= 1) {
    return false;
  }
  for (uint32_t e = 0; e < edges->m; e++) {
    const uint32_t c = component[dn_edge(edges, e)[0]];
    key[e] = c == component[dn_edge(edges, e)[1]] ? c : count;
  }
  if (dn_bucket(ctx, key, NULL, edges->m, count + 1, &g->inner) != DN_OK ||
      dn_edges_copy(ctx, edges, &g->before) != DN_OK ||
      dn_edges_sort(ctx, &g->before) != DN_OK) {
    return false;
  }
  if (!merge_pairs(ctx, g, component + edges->n, count)) {
    open_source(ctx, g, component, count - 1);
  }
  return ctx->status == DN_OK;
}

dn_status dn_strengthen(dn_context *ctx, dn_edges *edges) {
  merger g = {.edges = edges, .rng = dn_rng_seed(0, 0)};
  const dn_mark mark = dn_mark_memory(ctx);
  for (bool more = true; more; dn_release(ctx, mark)) {
    more = run_round(ctx, &g);
  }
  return ctx->status;
}
