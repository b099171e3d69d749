// The step for nulls that keep no degrees and stay connected: one end of one
// edge moves to a uniform vertex of its class, which is symmetric.
#ifndef DEGNULL_MOVES_H
#define DEGNULL_MOVES_H

#include "base/lists.h"
#include "chain/plan.h"

typedef struct {
  const uint32_t *of; // By vertex: its class.
  dn_lists members;   // By class.
} dn_classing;

// A uniform vertex of v's class, perhaps v.
DN_INLINE uint32_t dn_classmate(dn_rng *rng, const dn_classing *classes,
                                uint32_t v) {
  const uint32_t *span = classes->members.first + classes->of[v];
  return classes->members.to[span[0] + dn_random_below(rng, span[1] - span[0])];
}

// Makes the report's attempts, and counts the moves kept as its swaps. Each
// component stays connected, or strongly so. No class may span two of them.
dn_status dn_move_ends(dn_context *ctx, const dn_classing *classes, bool strong,
                       dn_edges *edges, dn_report *report);

#endif
