#include "study/stand_in.h"

#include "base/lists.h"
#include "degrees/connect.h"
#include "degrees/degrees.h"

// Swaps that ignore the pools join the weak components, if the edges suffice.
static void join_if_possible(dn_context *ctx, dn_edges *edges) {
  uint32_t *name = dn_edges_degrees(ctx, edges);
  uint32_t *vertex = dn_alloc(ctx, edges->n, sizeof *vertex);
  if (vertex == NULL) {
    return;
  }
  dn_edges used = *edges;
  used.n = 0;
  for (uint32_t v = 0; v < edges->n; v++) {
    vertex[used.n] = v;
    const uint32_t has_edge = name[v] > 0;
    name[v] = used.n;
    used.n += has_edge;
  }
  if (used.m + 1 >= used.n) {
    for (uint32_t i = 0; i < 2 * used.m; i++) {
      used.ends[i] = name[used.ends[i]];
    }
    dn_connect(ctx, &used);
    for (uint32_t i = 0; i < 2 * used.m; i++) {
      used.ends[i] = vertex[used.ends[i]];
    }
  }
}

static void keep_largest(dn_context *ctx, bool strong, dn_edges *edges) {
  uint32_t *component = dn_alloc(ctx, edges->n, 2 * sizeof *component);
  (strong ? dn_strong_components : dn_weak_components)(ctx, edges, component);
  if (ctx->status != DN_OK) {
    return;
  }
  uint32_t *size = component + edges->n;
  uint32_t largest = 0;
  for (uint32_t v = 0; v < edges->n; v++) {
    largest = ++size[component[v]] > size[largest] ? component[v] : largest;
  }
  const uint32_t m = edges->m;
  edges->m = 0;
  for (uint32_t e = 0; e < m; e++) {
    const uint32_t *edge = dn_edge(edges, e);
    if (component[edge[0]] == largest && component[edge[1]] == largest) {
      if (edges->weights != NULL) {
        edges->weights[edges->m] = edges->weights[e];
      }
      dn_set_edge(edges, edges->m++, edge[0], edge[1]);
    }
  }
}

dn_status dn_stand_in(dn_context *ctx, const dn_chain *chain, dn_redraw *redraw,
                      dn_cohesion cohesion, dn_edges *out) {
  const dn_mark mark = dn_mark_memory(ctx);
  if (dn_redraw_start(ctx, redraw, &chain->graph) == DN_OK &&
      dn_redraw_roughly(ctx, redraw, &chain->graph) == DN_OK &&
      dn_unwire(ctx, &chain->graph, out) == DN_OK &&
      dn_edges_sort(ctx, out) == DN_OK && cohesion != DN_FREE) {
    join_if_possible(ctx, out);
    keep_largest(ctx, cohesion == DN_STRONG, out);
  }
  dn_release(ctx, mark);
  return ctx->status;
}
