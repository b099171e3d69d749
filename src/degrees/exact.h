// Exactly uniform draws in linear time, for the degrees that have one. Each
// overwrites a list of the right size.
#ifndef DEGNULL_EXACT_H
#define DEGNULL_EXACT_H

#include "degrees/degrees.h"

// The degrees, undirected or two-mode, must be those of a tree with an edge.
dn_status dn_random_tree(dn_context *ctx, const dn_degrees *degrees,
                         dn_edges *out);

// One cycle through every vertex, directed if the list is.
dn_status dn_random_cycle(dn_context *ctx, dn_edges *out);

#endif
