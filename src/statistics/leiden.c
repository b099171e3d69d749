#include "statistics/leiden.h"

#include <string.h>

// Gains below this are rounding error.
static const double LEAST_GAIN = 1e-14;

struct dn_leiden {
  const dn_flow *graph;
  dn_flow coarse[2];
  uint32_t *community, *piece, *coarse_of; // The last is by vertex of `graph`.
  uint32_t *size, *order, *spare, *next;
  uint8_t *waiting;
  dn_volume *of_community, *of_piece;
  double *outward; // By piece: its weight to the rest of its community.
  // The weight from one vertex to each of `count` sets, listed in `met`.
  double *weight_to;
  uint32_t *met;
};

dn_leiden *dn_leiden_new(dn_context *ctx, const dn_flow *graph) {
  const size_t n = (size_t)graph->lists.n + 1;
  const size_t entries = (size_t)graph->lists.first[n - 1] + 1;
  dn_leiden *w = dn_alloc(ctx, 1, sizeof *w);
  uint32_t *numbers = dn_alloc(ctx, 11 * n + 2 * entries, sizeof *numbers);
  double *weights = dn_alloc(ctx, 2 * (n + entries), sizeof *weights);
  dn_volume *volumes = dn_alloc(ctx, 4 * n, sizeof *volumes);
  if (volumes == NULL) {
    return NULL;
  }
  *w = (dn_leiden){.graph = graph,
                   .community = numbers,
                   .piece = numbers + n,
                   .coarse_of = numbers + 2 * n,
                   .size = numbers + 3 * n,
                   .order = numbers + 4 * n,
                   .spare = numbers + 5 * n,
                   .next = numbers + 6 * n,
                   .met = numbers + 7 * n,
                   .waiting = (uint8_t *)(numbers + 8 * n),
                   .of_community = volumes,
                   .of_piece = volumes + n,
                   .outward = weights,
                   .weight_to = weights + n};
  for (size_t k = 0; k < 2; k++) {
    uint32_t *first = numbers + 9 * n + k * (n + entries);
    w->coarse[k] = (dn_flow){{0, first, first + n},
                             weights + 2 * n + k * entries,
                             volumes + (2 + k) * n};
  }
  return w;
}

DN_INLINE double expected(dn_volume x, dn_volume y) {
  return x.out * y.in + x.in * y.out;
}

DN_INLINE dn_volume plus(dn_volume x, dn_volume y) {
  return (dn_volume){x.out + y.out, x.in + y.in};
}

DN_INLINE dn_volume minus(dn_volume x, dn_volume y) {
  return (dn_volume){x.out - y.out, x.in - y.in};
}

// Adds v's weights by the set of each neighbour. Every weight is above 0.
DN_INLINE uint32_t meet(const dn_leiden *w, const dn_flow *g, uint32_t v,
                        const uint32_t *set, uint32_t count) {
  for (uint32_t i = g->lists.first[v], end = g->lists.first[v + 1]; i < end;
       i++) {
    const uint32_t s = set[g->lists.to[i]];
    w->met[count] = s;
    count += !(w->weight_to[s] > 0);
    w->weight_to[s] += g->weight[i];
  }
  return count;
}

// Moves each vertex to its best community, and looks again at its neighbours.
// Returns the number of communities.
static uint32_t move_vertices(dn_context *ctx, const dn_leiden *work,
                              const dn_flow *graph) {
  const dn_leiden w = *work;
  const dn_flow g = *graph;
  const uint32_t n = g.lists.n;
  memset(w.size, 0, n * sizeof *w.size);
  memset(w.of_community, 0, n * sizeof *w.of_community);
  memset(w.waiting, 1, n);
  for (uint32_t v = 0; v < n; v++) {
    w.size[w.community[v]]++;
    w.of_community[w.community[v]] =
        plus(w.of_community[w.community[v]], g.volume[v]);
  }
  uint32_t spares = 0;
  for (uint32_t c = 0; c < n; c++) {
    w.spare[spares] = c;
    spares += w.size[c] == 0;
  }
  dn_random_order(&ctx->rng, n, w.order);
  for (uint32_t at = 0, end = n; at != end; at = at == n ? 0 : at + 1) {
    const uint32_t v = w.order[at];
    const uint32_t own = w.community[v];
    const dn_volume volume = g.volume[v];
    w.waiting[v] = 0;
    w.of_community[own] = minus(w.of_community[own], volume);
    const uint32_t count = meet(&w, &g, v, w.community, 0);
    uint32_t best = own;
    double most =
        w.weight_to[own] - expected(volume, w.of_community[own]) + LEAST_GAIN;
    for (uint32_t i = 0; i < count; i++) {
      const uint32_t c = w.met[i];
      const double gain = w.weight_to[c] - expected(volume, w.of_community[c]);
      w.weight_to[c] = 0;
      best = dn_select(gain > most, c, best);
      most = gain > most ? gain : most;
    }
    if (most < 0 && w.size[own] > 1) {
      best = w.spare[--spares];
    }
    w.of_community[best] = plus(w.of_community[best], volume);
    if (best != own) {
      w.community[v] = best;
      w.size[best]++;
      w.spare[spares] = own;
      spares += --w.size[own] == 0;
      for (uint32_t i = g.lists.first[v]; i < g.lists.first[v + 1]; i++) {
        const uint32_t u = g.lists.to[i];
        const uint8_t added =
            (uint8_t)(!w.waiting[u] & (w.community[u] != best));
        w.order[end] = u;
        end = end + added > n ? 0 : end + added;
        w.waiting[u] |= added;
      }
    }
    if (dn_stopped(ctx, 16 + 8ULL * count)) {
      break;
    }
  }
  return n - spares;
}

DN_INLINE bool is_well_joined(const dn_leiden *w, uint32_t piece,
                              uint32_t community) {
  const dn_volume own = w->of_piece[piece];
  return w->outward[piece] + LEAST_GAIN >=
         expected(own, minus(w->of_community[community], own));
}

// Within each community, lone vertices join the well-joined piece that gains
// most: the limit of the paper's random choice as its theta goes to 0. Returns
// the number of pieces.
static uint32_t refine(dn_context *ctx, const dn_leiden *work,
                       const dn_flow *graph) {
  const dn_leiden w = *work;
  const dn_flow g = *graph;
  uint32_t pieces = g.lists.n;
  for (uint32_t v = 0; v < g.lists.n; v++) {
    double outward = 0;
    for (uint32_t i = g.lists.first[v]; i < g.lists.first[v + 1]; i++) {
      outward += g.weight[i] * (w.community[g.lists.to[i]] == w.community[v]);
    }
    w.outward[v] = outward;
    w.piece[v] = v;
    w.of_piece[v] = g.volume[v];
    w.waiting[v] = 1;
  }
  dn_random_order(&ctx->rng, g.lists.n, w.order);
  for (uint32_t at = 0; dn_within(ctx, at, g.lists.n); at++) {
    const uint32_t v = w.order[at];
    const uint32_t own = w.community[v];
    if (!w.waiting[v] || !is_well_joined(&w, v, own)) {
      continue;
    }
    const uint32_t count = meet(&w, &g, v, w.piece, 0);
    uint32_t best = v;
    double most = 0;
    double joining = 0;
    for (uint32_t i = 0; i < count; i++) {
      const uint32_t p = w.met[i];
      const double gain = w.weight_to[p] - expected(g.volume[v], w.of_piece[p]);
      if ((gain > most) & (w.community[p] == own) &&
          is_well_joined(&w, p, own)) {
        best = p;
        most = gain;
        joining = w.weight_to[p];
      }
      w.weight_to[p] = 0;
    }
    if (best != v) {
      w.piece[v] = best;
      w.of_piece[best] = plus(w.of_piece[best], g.volume[v]);
      w.outward[best] += w.outward[v] - 2 * joining;
      w.waiting[best] = 0;
      pieces--;
    }
  }
  return pieces;
}

// Numbers the sets in `set` from 0, with `name` as scratch.
static uint32_t renumber(uint32_t *set, uint32_t n, uint32_t names,
                         uint32_t *name) {
  uint32_t count = 0;
  memset(name, 0, names * sizeof *name);
  for (uint32_t v = 0; v < n; v++) {
    const uint32_t fresh = name[set[v]] == 0;
    count += fresh;
    name[set[v]] = dn_select(fresh, count, name[set[v]]);
    set[v] = name[set[v]] - 1;
  }
  return count;
}

// Makes each piece a vertex of `out`, in the community that it was in.
static void aggregate(const dn_leiden *work, const dn_flow *graph,
                      dn_flow *out) {
  const dn_leiden w = *work;
  const dn_flow g = *graph;
  const uint32_t n = g.lists.n;
  const uint32_t pieces = out->lists.n = renumber(w.piece, n, n, w.spare);
  uint32_t *member = memset(w.spare, 0xFF, pieces * sizeof *member);
  for (uint32_t v = 0; v < n; v++) {
    w.next[v] = member[w.piece[v]];
    member[w.piece[v]] = v;
  }
  uint32_t entries = 0;
  for (uint32_t p = 0; p < pieces; p++) {
    dn_volume volume = {0, 0};
    uint32_t count = 0;
    w.order[p] = w.community[member[p]];
    for (uint32_t v = member[p]; v != UINT32_MAX; v = w.next[v]) {
      volume = plus(volume, g.volume[v]);
      count = meet(&w, &g, v, w.piece, count);
    }
    out->volume[p] = volume;
    out->lists.first[p] = entries;
    for (uint32_t i = 0; i < count; i++) {
      out->lists.to[entries] = w.met[i];
      out->weight[entries] = w.weight_to[w.met[i]];
      entries += w.met[i] != p;
      w.weight_to[w.met[i]] = 0;
    }
  }
  out->lists.first[pieces] = entries;
  memcpy(w.community, w.order, pieces * sizeof *w.community);
  renumber(w.community, pieces, n, w.spare);
}

void dn_leiden_pass(dn_context *ctx, dn_leiden *w, uint32_t *community) {
  const dn_flow *g = w->graph;
  const uint32_t n = g->lists.n;
  for (uint32_t v = 0; v < n; v++) {
    w->community[v] = community[v];
    w->coarse_of[v] = v;
  }
  for (uint32_t level = 0;
       move_vertices(ctx, w, g) < g->lists.n && ctx->status == DN_OK; level++) {
    // If no piece forms, whole communities are merged, so that levels shrink.
    if (refine(ctx, w, g) == g->lists.n) {
      memcpy(w->piece, w->community, g->lists.n * sizeof *w->piece);
    }
    aggregate(w, g, w->coarse + level % 2);
    for (uint32_t v = 0; v < n; v++) {
      w->coarse_of[v] = w->piece[w->coarse_of[v]];
    }
    g = w->coarse + level % 2;
  }
  for (uint32_t v = 0; v < n; v++) {
    community[v] = w->community[w->coarse_of[v]];
  }
}
