// One swap: two half-edges exchange their mates, so that edges a-b and c-d
// become a-d and c-b. Repeating it undoes it, which makes the proposal
// symmetric. Two half-edges of one edge or one vertex give a loop or a repeat,
// and so a step that stays put.
#ifndef DEGNULL_SWAP_H
#define DEGNULL_SWAP_H

#include "layout/scan.h"

typedef struct {
  uint32_t a, b, c, d; // Half-edges.
} dn_swap;

DN_INLINE dn_swap dn_swap_of(const dn_graph *g, uint32_t a, uint32_t c) {
  return (dn_swap){a, g->mate[a], c, g->mate[c]};
}

DN_INLINE uint32_t dn_read_bit(const dn_graph *g, uint32_t bit) {
  return g->matrix[bit / 32] >> bit % 32 & 1U;
}

DN_INLINE void dn_flip(const dn_graph *g, uint32_t bit, uint32_t flag) {
  g->matrix[bit / 32] ^= flag << bit % 32;
}

DN_INLINE bool dn_clashes_in_run(const dn_graph *g, uint32_t x, uint32_t y,
                                 bool scalar) {
  const dn_run major = dn_locate(g, dn_min(x, y));
  const dn_run minor = dn_locate(g, dn_max(x, y));
  return major.first == minor.first ||
         dn_scan(g, minor, major.first, major.degree, scalar);
}

// Would an edge between the owners of x and y be a loop or a repeat?
DN_INLINE bool dn_clashes(const dn_graph *g, uint32_t x, uint32_t y,
                          bool scalar) {
  return dn_max(x, y) < g->hub_limit
             ? dn_read_bit(g, dn_matrix_bit(dn_owner(g, x), dn_owner(g, y))) !=
                   0
             : dn_clashes_in_run(g, x, y, scalar);
}

DN_INLINE bool dn_stays_simple(const dn_context *ctx, const dn_graph *g,
                               dn_swap s) {
  return !dn_clashes(g, s.a, s.d, ctx->scalar) &&
         !dn_clashes(g, s.c, s.b, ctx->scalar);
}

DN_INLINE void dn_pair_up(const dn_graph *g, uint32_t a, uint32_t b, uint32_t c,
                          uint32_t d) {
  g->mate[a] = b;
  g->mate[b] = a;
  g->mate[c] = d;
  g->mate[d] = c;
}

// Is any of the four edges, old or new, between hubs?
DN_INLINE bool dn_touches_matrix(const dn_graph *g, dn_swap s) {
  return dn_max(dn_min(s.a, s.c), dn_min(s.b, s.d)) < g->hub_limit;
}

// Applies the swap to the matrix.
DN_INLINE void dn_mirror(const dn_graph *g, dn_swap s) {
  if (DN_RARELY(dn_touches_matrix(g, s))) {
    // Others stand in as vertex 0 and flip nothing, which saves four branches.
    const uint32_t a = s.a < g->hub_limit;
    const uint32_t b = s.b < g->hub_limit;
    const uint32_t c = s.c < g->hub_limit;
    const uint32_t d = s.d < g->hub_limit;
    const uint32_t va = dn_owner(g, s.a) * a;
    const uint32_t vb = dn_owner(g, s.b) * b;
    const uint32_t vc = dn_owner(g, s.c) * c;
    const uint32_t vd = dn_owner(g, s.d) * d;
    dn_flip(g, dn_matrix_bit(va, vb), a & b);
    dn_flip(g, dn_matrix_bit(vc, vd), c & d);
    dn_flip(g, dn_matrix_bit(va, vd), a & d);
    dn_flip(g, dn_matrix_bit(vc, vb), c & b);
  }
}

DN_INLINE void dn_commit(const dn_graph *g, dn_swap s) {
  dn_pair_up(g, s.a, s.d, s.c, s.b);
  dn_mirror(g, s);
}

DN_INLINE void dn_mirror_edge(const dn_graph *g, uint32_t x, uint32_t y) {
  if (dn_max(x, y) < g->hub_limit) {
    dn_flip(g, dn_matrix_bit(dn_owner(g, x), dn_owner(g, y)), 1);
  }
}

// Joins two half-edges without mates, which must not clash.
DN_INLINE void dn_link(const dn_graph *g, uint32_t x, uint32_t y) {
  g->mate[x] = y;
  g->mate[y] = x;
  dn_mirror_edge(g, x, y);
}

DN_INLINE void dn_unlink(const dn_graph *g, uint32_t x) {
  const uint32_t y = g->mate[x];
  g->mate[x] = x;
  g->mate[y] = y;
  dn_mirror_edge(g, x, y);
}

#endif
