// Shrinks a graph to the part worth shuffling: without the edges that every
// realization has and, if what remains is dense, as its complement. The swaps
// of the reduced graph match those of the whole one, one to one.
#ifndef DEGNULL_REDUCE_H
#define DEGNULL_REDUCE_H

#include "base/edges.h"
#include "degrees/degrees.h"

typedef struct {
  dn_edges movable; // A view into the whole list, unless `complement`.
  uint32_t forced;  // The whole list starts with this many fixed edges.
  bool complement;
  uint32_t core_size;
  uint32_t *core;     // The vertices with movable edges.
  uint32_t *position; // By vertex: 1 + its place in `core`, or 0.
} dn_reduction;

// Reorders `edges`.
dn_status dn_reduce(dn_context *ctx, const dn_ranking *ranking,
                    const dn_analysis *analysis, dn_edges *edges,
                    dn_reduction *out);

// Carries the changes to `movable` back to `edges`, and frees the reduction.
dn_status dn_expand(dn_context *ctx, dn_reduction *reduction, dn_edges *edges);

#endif
