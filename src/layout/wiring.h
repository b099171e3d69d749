// Every kind of network as one simple undirected graph, so that one chain, one
// simplicity test and one set of connectivity tests serve them all. Only the
// roles of the half-edges tell the kinds apart.
//
//   - Two modes: an edge has a tail at its row and a head at its column.
//   - Directed: a vertex is split into a sender and a receiver, joined by an
//     edge that never moves. A loop would repeat that edge, and the graph is
//     connected exactly if the arcs are weakly connected.
//   - Directed, with mutual counts kept: a mutual pair is one plain edge. No
//     vertex is split, as a pair of vertices has at most one tie of any sort.
#ifndef DEGNULL_WIRING_H
#define DEGNULL_WIRING_H

#include "base/model.h"
#include "layout/graph.h"

typedef enum { DN_PLAIN_END, DN_TAIL, DN_HEAD, DN_FIXED_END } dn_role;

// Marks beside a role: the edge is negative, or on a fixed pair.
enum { DN_NEGATIVE = 4, DN_PINNED = 8 };

DN_INLINE dn_role dn_role_of(const dn_graph *g, uint32_t half) {
  return g->role == NULL ? DN_PLAIN_END : g->role[half] % DN_NEGATIVE;
}

DN_INLINE bool dn_is_negative(const dn_graph *g, uint32_t half) {
  return g->role != NULL && (g->role[half] & DN_NEGATIVE) != 0;
}

DN_INLINE bool dn_can_move(const dn_graph *g, uint32_t half) {
  return g->role == NULL ||
         (g->role[half] < DN_PINNED && g->role[half] != DN_FIXED_END);
}

// Lists the mutual pairs, then the other arcs, and returns the pairs' number.
uint32_t dn_merge_mutual(dn_context *ctx, const dn_edges *arcs, dn_edges *out);

// The layout of `edges`, with roles unless all would be plain. Signs are read
// from the weights, if there are any.
dn_status dn_wire(dn_context *ctx, const dn_model *model, const dn_edges *edges,
                  dn_graph *out);

// The way back. `out` needs room for every edge. Half-edges without a mate give
// none, and lower its count. Any weights become 1 or -1.
dn_status dn_unwire(dn_context *ctx, const dn_graph *g, dn_edges *out);

#endif
