#include "layout/wiring.h"

// Lists the fixed edges, then the arcs. `receiver` is scratch, by vertex.
static dn_status split_vertices(dn_context *ctx, const dn_edges *arcs,
                                dn_edges *out) {
  enum { SENDS = 1, RECEIVES = 2 };
  uint32_t *receiver = dn_alloc(ctx, arcs->n, sizeof *receiver);
  if (receiver == NULL) {
    return ctx->status;
  }
  for (uint32_t i = 0; dn_within(ctx, i, 2 * arcs->m); i++) {
    receiver[arcs->ends[i]] |= i % 2 == 0 ? SENDS : RECEIVES;
  }
  uint32_t split = 0;
  for (uint32_t v = 0; v < arcs->n; v++) {
    split += receiver[v] == (SENDS | RECEIVES);
  }
  if (arcs->m + split > DN_MAX_EDGES) {
    return dn_fail(ctx, DN_NO_MEMORY);
  }
  if (dn_edges_new(ctx, arcs->n + split, arcs->m + split, true, out) != DN_OK) {
    return ctx->status;
  }
  for (uint32_t v = 0, e = 0; v < arcs->n; v++) {
    const bool both = receiver[v] == (SENDS | RECEIVES);
    receiver[v] = both ? arcs->n + e : v;
    if (both) {
      dn_set_edge(out, e++, v, receiver[v]);
    }
  }
  for (uint32_t e = 0; dn_within(ctx, e, arcs->m); e++) {
    const uint32_t *arc = dn_edge(arcs, e);
    dn_set_edge(out, split + e, arc[0], receiver[arc[1]]);
  }
  dn_free(ctx, receiver);
  return ctx->status;
}

uint32_t dn_merge_mutual(dn_context *ctx, const dn_edges *arcs, dn_edges *out) {
  dn_edges forward;
  dn_edges backward;
  dn_edges_copy(ctx, arcs, out);
  dn_edges_copy(ctx, arcs, &forward);
  if (dn_edges_copy(ctx, arcs, &backward) != DN_OK) {
    return 0;
  }
  for (uint32_t e = 0; e < arcs->m; e++) {
    dn_exchange(backward.ends, 2 * e, 2 * e + 1);
  }
  dn_edges_sort(ctx, &forward);
  dn_edges_sort(ctx, &backward);
  uint32_t pairs = 0;
  uint32_t single = 0;
  for (uint32_t e = 0, f = 0; dn_within(ctx, e, arcs->m); e++) {
    const uint32_t *arc = dn_edge(&forward, e);
    while (f + 1 < arcs->m &&
           dn_edge_key(&backward, f) < dn_edge_key(&forward, e)) {
      f++;
    }
    if (dn_edge_key(&backward, f) != dn_edge_key(&forward, e)) {
      dn_set_edge(&forward, single++, arc[0], arc[1]);
    } else if (arc[0] < arc[1]) {
      dn_set_edge(out, pairs++, arc[0], arc[1]);
    }
  }
  for (uint32_t e = 0; e < single; e++) {
    dn_set_edge(out, pairs + e, dn_edge(&forward, e)[0],
                dn_edge(&forward, e)[1]);
  }
  out->m = pairs + single;
  dn_free(ctx, backward.ends);
  dn_free(ctx, forward.ends);
  return pairs;
}

// Of the two ends of wire e, before which `leading` wires are not arcs.
static uint8_t role_of_wire(const dn_model *model, const dn_edges *edges,
                            uint32_t leading, uint32_t e, uint32_t end) {
  if (e < leading) {
    return model->mutual ? DN_PLAIN_END : DN_FIXED_END;
  }
  const bool negative = model->signs && dn_is_below_zero(edges, e - leading);
  return (uint8_t)((edges->oriented ? DN_TAIL + end : DN_PLAIN_END) |
                   (negative ? DN_NEGATIVE : 0));
}

static void add_pairs(dn_context *ctx, const dn_model *model, dn_graph *g) {
  g->pairs = model->pairs;
  g->site = dn_alloc(ctx, g->m, 2 * sizeof *g->site);
  if (g->site == NULL) {
    return;
  }
  for (uint32_t half = 0; dn_within(ctx, half, 2 * g->m); half++) {
    const uint32_t v = g->label[dn_owner(g, half)];
    g->site[half] = model->site == NULL ? v : model->site[v];
  }
  for (uint32_t half = 0;
       ctx->status == DN_OK && dn_within(ctx, half, 2 * g->m); half++) {
    const uint32_t mate = g->mate[half];
    if (dn_role_of(g, half) <= DN_TAIL && dn_can_move(g, half) &&
        dn_is_fixed(g->pairs, g->site[half], g->site[mate])) {
      g->role[half] |= DN_PINNED;
      g->role[mate] |= DN_PINNED;
      g->fixed++;
    }
  }
}

dn_status dn_wire(dn_context *ctx, const dn_model *model, const dn_edges *edges,
                  dn_graph *out) {
  if (!edges->oriented && !dn_has_rules(model)) {
    return dn_graph_new(ctx, edges, out);
  }
  // The wires before the arcs have one role at both ends.
  dn_edges wires = *edges;
  uint32_t leading = 0;
  if (model->mutual) {
    leading = dn_merge_mutual(ctx, edges, &wires);
  } else if (edges->oriented && split_vertices(ctx, edges, &wires) == DN_OK) {
    leading = wires.m - edges->m;
  }
  if (ctx->status != DN_OK || dn_graph_new(ctx, &wires, out) != DN_OK) {
    return ctx->status;
  }
  out->fixed = model->mutual ? 0 : leading;
  out->signs = model->signs;
  out->role = dn_alloc(ctx, wires.m, 2 * sizeof *out->role);
  uint32_t *next = dn_graph_firsts(ctx, out, wires.n);
  if (next == NULL) {
    return ctx->status;
  }
  for (uint32_t i = 0; dn_within(ctx, i, 2 * wires.m); i++) {
    out->role[next[wires.ends[i]]++] =
        role_of_wire(model, edges, leading, i / 2, i % 2);
  }
  for (uint32_t v = 0; v < out->n; v++) {
    if (out->label[v] >= edges->n) {
      out->label[v] = dn_edge(&wires, out->label[v] - edges->n)[0];
    }
  }
  dn_free(ctx, next);
  if (edges->oriented) {
    dn_free(ctx, wires.ends);
  }
  if (model->pairs != NULL) {
    add_pairs(ctx, model, out);
  }
  return ctx->status;
}

dn_status dn_unwire(dn_context *ctx, const dn_graph *g, dn_edges *out) {
  const dn_graph local = *g;
  dn_edges list = *out;
  uint32_t e = 0;
  // Each half-edge is written, and stays only if it starts an edge.
  for (uint32_t half = 0; e < list.m && dn_within(ctx, half, 2 * local.m);
       half++) {
    const uint32_t mate = local.mate[half];
    dn_set_edge(&list, e, half, mate);
    e += list.oriented ? (dn_role_of(&local, half) <= DN_TAIL) & (mate != half)
                       : mate < half;
  }
  out->m = e;
  for (uint32_t i = 0; list.weights != NULL && i < e; i++) {
    list.weights[i] = dn_is_negative(g, dn_edge(&list, i)[0]) ? -1 : 1;
  }
  for (uint32_t i = 0; dn_within(ctx, i, 2 * e); i++) {
    list.ends[i] = local.label[dn_owner(&local, list.ends[i])];
  }
  return ctx->status;
}
