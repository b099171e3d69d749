// Pairs all the half-edges anew, with as many edges between any two pools as
// before. Every simple graph of the model has equally many such pairings, so a
// pairing that is simple is an exact draw. This is the longest window of all:
// the one move that is known to reach every graph, though rarely on large ones.
#ifndef DEGNULL_REDRAW_H
#define DEGNULL_REDRAW_H

#include "layout/classes.h"
#include "layout/pools.h"

// For each edge tried.
enum { DN_REDRAW_WORK = 48 };

typedef struct {
  const dn_pools *pools;
  dn_edges blocks;                // The two pools of each edge, sorted.
  uint32_t *bag;                  // The pools' members, those taken first.
  uint32_t *taken;                // By pool.
  uint32_t *placed, placed_count; // A half-edge of each edge made so far.
  uint64_t work, tries;           // Since dn_redraw_start().
  // With classes, by key: the arcs that the model has, and that are still due.
  int32_t *wanted, *due;
} dn_redraw;

// `pools` must be complete, and stay in place.
dn_status dn_redraw_new(dn_context *ctx, const dn_graph *g,
                        const dn_pools *pools, dn_redraw *out);

// Takes every edge that can move out of the graph.
dn_status dn_redraw_start(dn_context *ctx, dn_redraw *r, const dn_graph *g);

// One try, which stops at the first loop, repeat or edge too many in a class.
// True if there was none.
bool dn_redraw_try(dn_context *ctx, dn_redraw *r, const dn_graph *g);

// A graph that merely resembles the model's, for a pilot: an edge that clashes
// gets other ends, and failing that is left out.
dn_status dn_redraw_roughly(dn_context *ctx, dn_redraw *r, const dn_graph *g);

#endif
