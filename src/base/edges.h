// Edge lists: the form in which graphs enter and leave the core.
#ifndef DEGNULL_EDGES_H
#define DEGNULL_EDGES_H

#include "base/context.h"

// Half-edges are numbered in 31 bits, with room to read past the last.
enum { DN_MAX_EDGES = 1000000000 };

typedef struct {
  uint32_t n, m;
  uint32_t *ends; // Edge e joins ends[2e] and ends[2e + 1], counted from 0.
} dn_edges;

// What keeps an edge list from being a simple connected graph.
typedef struct {
  uint32_t loops, repeats, components;
} dn_census;

dn_status dn_edges_new(dn_context *ctx, uint32_t n, uint32_t m, dn_edges *out);
dn_status dn_edges_copy(dn_context *ctx, const dn_edges *edges, dn_edges *out);

static inline uint32_t *dn_edge(const dn_edges *edges, uint32_t e) {
  return edges->ends + 2 * (size_t)e;
}

static inline void dn_set_edge(dn_edges *edges, uint32_t e, uint32_t u,
                               uint32_t v) {
  dn_edge(edges, e)[0] = u;
  dn_edge(edges, e)[1] = v;
}

// A new array of n degrees, or NULL on failure.
uint32_t *dn_edges_degrees(dn_context *ctx, const dn_edges *edges);

// Puts the lower end first and sorts, so that equal graphs give equal lists.
dn_status dn_edges_sort(dn_context *ctx, dn_edges *edges);

// Sorts the list too.
dn_status dn_edges_census(dn_context *ctx, dn_edges *edges, dn_census *out);

#endif
