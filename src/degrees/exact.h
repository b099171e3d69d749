// Exactly uniform connected simple graphs, with no chain. What depends on the
// degrees alone is built once, for any number of draws.
#ifndef DEGNULL_EXACT_H
#define DEGNULL_EXACT_H

#include "degrees/scaffold.h"

// Stays in place once made. Its memory is freed by dn_release().
typedef struct {
  dn_tiers tiers;
  dn_inner inner;
  dn_scaffold scaffold;
  uint32_t *ranked;             // The vertices, tier by tier.
  uint32_t *scratch, *unfilled; // By vertex.
  uint32_t *lists;              // Two entries for each edge.
  uint64_t work, tries;         // So far; the caller may reset them.
} dn_exact;

// The degrees must be undirected, and allow a connected graph that is no tree.
dn_status dn_exact_new(dn_context *ctx, const dn_degrees *degrees,
                       dn_exact *out);

// Overwrites a list of the right size. False if the work passed `budget` first,
// which tells nothing of the graph that would have come.
bool dn_exact_draw(dn_context *ctx, dn_exact *x, double budget, dn_edges *out);

// The same without step 4, so with loops and repeats, and perhaps in pieces.
bool dn_exact_sketch(dn_context *ctx, dn_exact *x, double budget,
                     dn_edges *out);

#endif
