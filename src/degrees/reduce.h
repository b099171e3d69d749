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
} dn_core;

typedef struct {
  dn_edges forced;
  bool complement;
  dn_core from, to;
} dn_reduction;

// Replaces `edges` by the reduced graph. Without `peel`, no edge is forced.
dn_status dn_reduce(dn_context *ctx, const dn_degrees *degrees, bool peel,
                    dn_edges *edges, dn_reduction *out);

// Overwrites a list of the whole graph's size.
dn_status dn_expand(dn_context *ctx, const dn_reduction *reduction,
                    const dn_edges *reduced, dn_edges *whole);

#endif
