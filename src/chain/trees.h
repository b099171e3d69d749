// The tree test: has a swap cut off a tree, of whatever size?
//
// No component is a tree exactly if each vertex can hold an edge of its own
// (Hall's theorem). Holds belong to half-edges, so a swap changes nothing
// unless it joins two that hold. One of them then lets go, and its vertex
// claims another edge, which is nearly always close by. The holds change how
// soon the answer comes, never the answer.
#ifndef DEGNULL_TREES_H
#define DEGNULL_TREES_H

#include "chain/graph.h"

typedef struct {
  uint32_t *holds; // A bit by half-edge. NULL if the test is not in use.
  dn_pair *queue;  // A vertex's held half-edge, and the entry that led to it.
  bool current;    // False once mate[] has been overwritten.
  uint64_t searches, visits, scanned;
} dn_trees;

// Without leaves there is no tree to cut off, and the test stays out of use.
dn_status dn_trees_new(dn_context *ctx, const dn_graph *g, dn_trees *out);

// Hands out the holds on a connected graph. If that is itself a tree, vertex 0
// gets none, and its component always passes.
dn_status dn_trees_refresh(dn_context *ctx, dn_trees *test, const dn_graph *g);

DN_INLINE uint32_t dn_holds(const uint32_t *holds, uint32_t half) {
  return holds[half / 32] >> half % 32 & 1U;
}

// `half` and its mate both hold. False, with no change, if they are in a tree.
bool dn_settle(dn_trees *test, const dn_graph *g, uint32_t half);

// The expected number of components with a cycle, besides the largest, among
// graphs with these degrees that pass the test.
double dn_stray_cycles(const dn_graph *g);

// Will searches be short, and long windows nearly always succeed?
bool dn_suits_tree_test(const dn_graph *g);

#endif
