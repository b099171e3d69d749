// Edge lists: the form in which graphs enter and leave the core.
#ifndef DEGNULL_EDGES_H
#define DEGNULL_EDGES_H

#include "base/context.h"

// Half-edges are numbered in 31 bits, with room to read past the last.
enum { DN_MAX_EDGES = 1000000000 };

typedef struct {
  uint32_t n, m;
  uint32_t *ends;  // Edge e joins ends[2e] and ends[2e + 1], counted from 0.
  bool oriented;   // Edges are arcs, from their first end to their second.
  double *weights; // By edge, or NULL. Copies, slices and sorts carry them.
} dn_edges;

// What keeps an edge list from being a simple connected graph.
typedef struct {
  uint32_t loops, repeats, components;
} dn_census;

dn_status dn_edges_new(dn_context *ctx, uint32_t n, uint32_t m, bool oriented,
                       dn_edges *out);
dn_status dn_edges_copy(dn_context *ctx, const dn_edges *edges, dn_edges *out);

// Gives the list weights of 0.
dn_status dn_edges_weigh(dn_context *ctx, dn_edges *edges);

static inline bool dn_is_below_zero(const dn_edges *edges, uint32_t e) {
  return edges->weights != NULL && edges->weights[e] < 0;
}

static inline uint32_t *dn_edge(const dn_edges *edges, uint32_t e) {
  return edges->ends + 2 * (size_t)e;
}

static inline void dn_set_edge(dn_edges *edges, uint32_t e, uint32_t u,
                               uint32_t v) {
  dn_edge(edges, e)[0] = u;
  dn_edge(edges, e)[1] = v;
}

// Sorted lists rise in this.
static inline uint64_t dn_edge_key(const dn_edges *edges, uint32_t e) {
  return (uint64_t)dn_edge(edges, e)[0] << 32 | dn_edge(edges, e)[1];
}

// A view of the edges from `begin` to `end - 1`.
static inline dn_edges dn_edges_slice(const dn_edges *edges, uint32_t begin,
                                      uint32_t end) {
  return (dn_edges){edges->n, end - begin, dn_edge(edges, begin),
                    edges->oriented,
                    edges->weights == NULL ? NULL : edges->weights + begin};
}

// A new array of n total degrees, or NULL on failure.
uint32_t *dn_edges_degrees(dn_context *ctx, const dn_edges *edges);

// Sorts, with the lower end first unless they are arcs, so that equal graphs
// give equal lists.
dn_status dn_edges_sort(dn_context *ctx, dn_edges *edges);

// Sorts the list too. The components are weak unless `strong`.
dn_status dn_edges_census(dn_context *ctx, dn_edges *edges, bool strong,
                          dn_census *out);

#endif
