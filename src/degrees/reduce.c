#include "degrees/reduce.h"

#include <string.h>

// One side of the adjacency matrix, while its full and empty lines are peeled.
// An undirected graph has two equal sides.
typedef struct {
  dn_core core;
  uint32_t *left; // By vertex: its edges within the core.
  uint8_t *state; // By vertex, in this round.
  uint32_t full;
} side;

typedef enum { OPEN, EMPTY, FULL } line_state;

// Peeling may take this much work for each vertex and edge. What it leaves
// undone only costs refused swaps.
enum { PEELING_WORK = 8 };

static dn_status open_side(dn_context *ctx, const uint32_t *degrees, uint32_t n,
                           side *out) {
  out->core.vertex = dn_alloc(ctx, n, sizeof(uint32_t));
  out->core.position = dn_alloc(ctx, n, sizeof(uint32_t));
  out->left = dn_alloc(ctx, n, sizeof *out->left);
  out->state = dn_alloc(ctx, n, sizeof *out->state);
  out->core.size = n;
  for (uint32_t v = 0; v < n && out->state != NULL; v++) {
    out->core.vertex[v] = v;
    out->core.position[v] = v + 1;
    out->left[v] = degrees[v];
  }
  return ctx->status;
}

static void classify(side *s, const side *other) {
  s->full = 0;
  for (uint32_t i = 0; i < s->core.size; i++) {
    const uint32_t v = s->core.vertex[i];
    const uint32_t room = other->core.size - (other->core.position[v] != 0);
    s->state[v] = s->left[v] == 0 ? EMPTY : s->left[v] == room ? FULL : OPEN;
    s->full += s->state[v] == FULL;
  }
}

static void discount(const side *s, const side *other) {
  for (uint32_t i = 0; i < s->core.size; i++) {
    const uint32_t v = s->core.vertex[i];
    const bool itself = other->core.position[v] != 0 && other->state[v] == FULL;
    s->left[v] -= other->full - itself;
  }
}

// Returns whether any line was closed.
static bool close_lines(side *s) {
  const uint32_t before = s->core.size;
  s->core.size = 0;
  for (uint32_t i = 0; i < before; i++) {
    const uint32_t v = s->core.vertex[i];
    s->core.vertex[s->core.size] = v;
    s->core.position[v] = s->state[v] == OPEN ? ++s->core.size : 0;
  }
  return s->core.size < before;
}

static void peel_lines(dn_context *ctx, side *from, side *to, uint64_t work) {
  for (bool changed = true; changed;) {
    const uint64_t cost = (uint64_t)from->core.size + to->core.size;
    if (cost > work || dn_stopped(ctx, 8 * cost)) {
      return;
    }
    work -= cost;
    classify(from, to);
    classify(to, from);
    discount(from, to);
    discount(to, from);
    changed = close_lines(from);
    changed |= close_lines(to);
  }
}

static uint64_t cells(const dn_reduction *r, bool oriented) {
  uint64_t count = (uint64_t)r->from.size * r->to.size;
  for (uint32_t i = 0; i < r->from.size; i++) {
    count -= r->to.position[r->from.vertex[i]] != 0;
  }
  return oriented ? count : count / 2;
}

// Fills `to` with the pairs of the core that `from` lacks.
static dn_status complement(dn_context *ctx, const dn_reduction *r,
                            const dn_edges *from, dn_edges *to) {
  const size_t size = r->to.size;
  uint64_t *joined =
      dn_alloc(ctx, r->from.size * size / 64 + 1, sizeof *joined);
  if (joined == NULL) {
    return ctx->status;
  }
  for (uint32_t e = 0; dn_within(ctx, e, from->m); e++) {
    const uint32_t i = r->from.position[dn_edge(from, e)[0]] - 1;
    const uint32_t j = r->to.position[dn_edge(from, e)[1]] - 1;
    const size_t bit =
        from->oriented ? i * size + j : dn_min(i, j) * size + dn_max(i, j);
    joined[bit / 64] |= UINT64_C(1) << bit % 64;
  }
  uint32_t e = 0;
  for (size_t i = 0; i < r->from.size && !dn_stopped(ctx, size); i++) {
    const uint32_t u = r->from.vertex[i];
    // Each pair is written, and stays only if it was missing.
    for (size_t j = from->oriented ? 0 : i + 1; j < size && e < to->m; j++) {
      const size_t bit = i * size + j;
      const uint32_t v = r->to.vertex[j];
      dn_set_edge(to, e, u, v);
      e += ((joined[bit / 64] >> bit % 64 & 1U) == 0) & (u != v);
    }
  }
  dn_free(ctx, joined);
  return ctx->status;
}

static dn_status set_forced_aside(dn_context *ctx, dn_reduction *r,
                                  dn_edges *edges) {
  uint32_t movable = 0;
  for (uint32_t e = 0; dn_within(ctx, e, edges->m); e++) {
    const uint32_t *edge = dn_edge(edges, e);
    if (r->from.position[edge[0]] != 0 && r->to.position[edge[1]] != 0) {
      dn_exchange(edges->ends, 2 * e, 2 * movable);
      dn_exchange(edges->ends, 2 * e + 1, 2 * movable + 1);
      movable++;
    }
  }
  const dn_edges forced = dn_edges_slice(edges, movable, edges->m);
  edges->m = movable;
  return dn_edges_copy(ctx, &forced, &r->forced);
}

// Most graphs have no full line and are sparse, which one pass shows.
static bool may_shrink(const dn_degrees *d, uint32_t m) {
  const uint32_t *in = d->in == NULL ? d->out : d->in;
  uint64_t senders = 0;
  uint64_t targets = 0;
  uint32_t most_out = 0;
  uint32_t most_in = 0;
  for (uint32_t v = 0; v < d->n; v++) {
    senders += d->out[v] > 0;
    targets += in[v] > 0;
    most_out = dn_max(most_out, d->out[v]);
    most_in = dn_max(most_in, in[v]);
  }
  return most_out + 1 >= targets || most_in + 1 >= senders ||
         (d->in == NULL ? 4ULL : 2ULL) * m > senders * (targets - 1);
}

// Turns `left` into the degrees of the reduced graph.
static dn_core finish(const side *s, const side *other, uint32_t n,
                      bool complement) {
  for (uint32_t v = 0; v < n; v++) {
    const uint32_t room = other->core.size - (other->core.position[v] != 0);
    s->left[v] = s->core.position[v] == 0 ? 0
                 : complement             ? room - s->left[v]
                                          : s->left[v];
  }
  dn_core core = s->core;
  core.degree = s->left;
  return core;
}

dn_status dn_find_reduction(dn_context *ctx, const dn_degrees *degrees,
                            uint32_t m, bool peel, dn_reduction *out) {
  const uint32_t n = degrees->n;
  const bool oriented = degrees->in != NULL;
  *out = (dn_reduction){.m = m};
  side from;
  side to;
  if (!may_shrink(degrees, m) ||
      open_side(ctx, degrees->out, n, &from) != DN_OK ||
      open_side(ctx, oriented ? degrees->in : degrees->out, n, &to) != DN_OK) {
    return ctx->status;
  }
  if (peel) {
    peel_lines(ctx, &from, &to, PEELING_WORK * ((uint64_t)n + m));
  }
  out->from = from.core;
  out->to = to.core;
  uint32_t present = 0;
  for (uint32_t i = 0; i < from.core.size; i++) {
    present += from.left[from.core.vertex[i]];
  }
  present /= oriented ? 1 : 2;
  const uint64_t absent = cells(out, oriented) - present;
  out->forced.m = m - present;
  out->complement = absent < present;
  out->m = out->complement ? (uint32_t)absent : present;
  out->from = finish(&from, &to, n, out->complement);
  out->to = finish(&to, &from, n, out->complement);
  return ctx->status;
}

dn_status dn_reduce(dn_context *ctx, dn_reduction *reduction, dn_edges *edges) {
  if (ctx->status != DN_OK || reduction->from.vertex == NULL ||
      set_forced_aside(ctx, reduction, edges) != DN_OK) {
    return ctx->status;
  }
  const dn_edges present = *edges;
  if (reduction->complement && dn_edges_new(ctx, present.n, reduction->m,
                                            present.oriented, edges) == DN_OK) {
    complement(ctx, reduction, &present, edges);
    dn_free(ctx, present.ends);
  }
  return ctx->status;
}

dn_status dn_expand(dn_context *ctx, const dn_reduction *reduction,
                    const dn_edges *reduced, dn_edges *whole) {
  dn_edges present = dn_edges_slice(whole, 0, whole->m - reduction->forced.m);
  if (reduction->forced.m > 0) {
    memcpy(dn_edge(whole, present.m), reduction->forced.ends,
           2 * sizeof(uint32_t) * reduction->forced.m);
  }
  if (reduction->complement) {
    return complement(ctx, reduction, reduced, &present);
  }
  if (reduced->ends != present.ends) {
    memcpy(present.ends, reduced->ends, 2 * sizeof(uint32_t) * present.m);
    if (present.weights != NULL) {
      memcpy(present.weights, reduced->weights, present.m * sizeof(double));
    }
  }
  return ctx->status;
}
