// Shrinks a graph to the part worth shuffling: without edges that every
// realization has and, if what remains is dense, as its complement. The moves
// of the reduced graph match those of the whole one, one to one.
#ifndef DEGNULL_REDUCE_H
#define DEGNULL_REDUCE_H

#include "degrees/degrees.h"

// The vertices whose edges can move, as the first ends or as the second.
typedef struct {
  uint32_t size;
  uint32_t *vertex;
  uint32_t *position; // By vertex: 1 + its place in the list, or 0.
  uint32_t *degree;   // By vertex, in the reduced graph.
} dn_core;

typedef struct {
  uint32_t m; // Of the reduced graph.
  dn_edges forced;
  bool complement;
  dn_core from, to; // Without arrays if nothing shrinks.
} dn_reduction;

// All but the forced edges' ends, from the degrees of a graph of m edges.
// Without `peel`, no edge is forced.
dn_status dn_find_reduction(dn_context *ctx, const dn_degrees *degrees,
                            uint32_t m, bool peel, dn_reduction *out);

// Replaces `edges` by the reduced graph.
dn_status dn_reduce(dn_context *ctx, dn_reduction *reduction, dn_edges *edges);

// Overwrites a list of the whole graph's size.
dn_status dn_expand(dn_context *ctx, const dn_reduction *reduction,
                    const dn_edges *reduced, dn_edges *whole);

#endif
