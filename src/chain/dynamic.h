// Steps with an exact connectivity answer for each swap, in O(log m) unions a
// step on any graph.
#ifndef DEGNULL_DYNAMIC_H
#define DEGNULL_DYNAMIC_H

#include "layout/pools.h"

enum { DN_MAX_LEVELS = 16 };

// The graph as a batch of steps sees it: the edges that the batch will touch,
// among the components that the other edges form. An edge keeps its slot while
// swaps exchange ends between slots.
typedef struct {
  uint32_t capacity; // In steps.
  uint32_t vertices, edges;
  uint32_t *ends;  // Slot e holds the vertices ends[2e] and ends[2e + 1].
  uint32_t *picks; // The two ends that each step would exchange.
  // Scratch space for building the next level down.
  uint32_t *slot_below, *parent, *name_below;
} dn_level;

typedef struct {
  dn_level levels[DN_MAX_LEVELS];
  uint32_t depth;
  uint32_t *half_at;       // By end of level 0: the half-edge there now.
  uint32_t *parent, *name; // By vertex of the whole graph.
  uint8_t *fate;           // By swap of the batch.
  uint64_t tests;
} dn_dynamic;

dn_status dn_dynamic_new(dn_context *ctx, const dn_graph *g, dn_dynamic *out);

// The expected work of one attempt, from the sizes alone.
double dn_dynamic_work(const dn_graph *g);

// Makes one batch of attempts on a connected graph: up to `*attempts`, which it
// lowers to their number. Returns how many were accepted.
uint32_t dn_dynamic_steps(dn_context *ctx, dn_dynamic *d, const dn_graph *g,
                          const dn_pools *pools, uint32_t *attempts);

#endif
