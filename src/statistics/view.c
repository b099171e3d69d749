#include "statistics/view.h"

uint32_t *dn_total_degrees(dn_context *ctx, const dn_degrees *degrees) {
  uint32_t *total = dn_alloc(ctx, degrees->n, sizeof *total);
  for (uint32_t v = 0; total != NULL && v < degrees->n; v++) {
    total[v] = dn_total_degree(degrees, v);
  }
  return total;
}

dn_status dn_weighted_lists_new(dn_context *ctx, const dn_view *view,
                                dn_way way, dn_weighted_lists *out) {
  const dn_edges *edges = view->edges;
  uint32_t *filled = dn_alloc(ctx, edges->n, sizeof *filled);
  out->weight =
      dn_alloc(ctx, edges->m, (way == DN_BOTH_WAYS ? 2 : 1) * sizeof(double));
  if (dn_lists_new(ctx, edges, way, NULL, &out->lists) != DN_OK) {
    return ctx->status;
  }
  // In the order in which dn_lists_new() fills the lists.
  for (uint32_t i = way == DN_BACKWARD; i < 2 * edges->m;
       i += way == DN_BOTH_WAYS ? 1 : 2) {
    const uint32_t v = edges->ends[i];
    out->weight[out->lists.first[v] + filled[v]++] =
        dn_weight(view->weights, i / 2);
  }
  dn_free(ctx, filled);
  return ctx->status;
}

// Turns the edges of each vertex into its entries, and merges mutual arcs.
// `entry` is scratch, by vertex: 1 + its latest entry.
static void fill_entries(dn_context *ctx, const dn_view *view,
                         const uint32_t *rank, uint32_t *entry,
                         const dn_skeleton *s) {
  const dn_lists lists = s->before;
  uint32_t count = 0;
  for (uint32_t v = 0, i = 0; v < lists.n; v++) {
    const uint32_t end = lists.first[v + 1];
    const uint32_t first = lists.first[v] = count;
    for (; dn_within(ctx, i, end); i++) {
      const uint32_t e = lists.to[i];
      const uint32_t tail = rank[dn_edge(view->edges, e)[0]];
      const uint32_t w = tail ^ rank[dn_edge(view->edges, e)[1]] ^ v;
      const uint32_t fresh = entry[w] <= first;
      count += fresh;
      entry[w] = dn_select(fresh, count, entry[w]);
      const uint32_t at = entry[w] - 1;
      lists.to[at] = w;
      s->tie[at] |=
          (uint8_t)(view->kind == DN_DIRECTED ? DN_OUT_TIE + (tail != v)
                                              : DN_MUTUAL_TIE);
      s->neighbours[w] += fresh;
      if (s->weight != NULL) {
        s->weight[at] += view->weights[e];
      }
    }
    s->neighbours[v] += count - first;
    if (ctx->status != DN_OK) {
      return;
    }
  }
  lists.first[lists.n] = count;
}

const dn_skeleton *dn_skeleton_of(dn_context *ctx, dn_view *view) {
  dn_skeleton *s = &view->skeleton;
  const dn_edges *edges = view->edges;
  if (s->tie != NULL || ctx->status != DN_OK) {
    return ctx->status == DN_OK ? s : NULL;
  }
  uint32_t *later = dn_alloc(ctx, edges->m, sizeof *later);
  uint32_t *entry = dn_alloc(ctx, edges->n, sizeof *entry);
  s->tie = dn_alloc(ctx, edges->m, sizeof *s->tie);
  s->neighbours = dn_alloc(ctx, edges->n, sizeof *s->neighbours);
  if (view->weights != NULL) {
    s->weight = dn_alloc(ctx, edges->m, sizeof *s->weight);
  }
  uint32_t *rank = dn_total_degrees(ctx, &view->degrees);
  dn_ranking ranking;
  if (rank == NULL || dn_rank(ctx, rank, edges->n, &ranking) != DN_OK) {
    return NULL;
  }
  s->vertex = ranking.vertex;
  for (uint32_t i = 0; i < edges->n; i++) {
    rank[ranking.vertex[i]] = i;
  }
  for (uint32_t e = 0; dn_within(ctx, e, edges->m); e++) {
    later[e] = dn_max(rank[dn_edge(edges, e)[0]], rank[dn_edge(edges, e)[1]]);
  }
  if (dn_bucket(ctx, later, NULL, edges->m, edges->n, &s->before) == DN_OK) {
    fill_entries(ctx, view, rank, entry, s);
  }
  dn_free(ctx, later);
  return ctx->status == DN_OK ? s : NULL;
}
