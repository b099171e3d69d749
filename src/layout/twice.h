// A double step: two swaps, judged as one.
#ifndef DEGNULL_TWICE_H
#define DEGNULL_TWICE_H

#include "layout/graph.h"

// Makes both swaps if after the second the graph is simple and keeps its
// classes, and returns whether it did. The same two in the other order undo
// them.
bool dn_swap_twice(const dn_graph *g, dn_pair one, dn_pair two, bool scalar);

#endif
