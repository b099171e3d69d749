// Trees and cycles: the exact draws that never need a second try. Each
// overwrites a list of the right size.
#ifndef DEGNULL_DEGREES_TREES_H
#define DEGNULL_DEGREES_TREES_H

#include "degrees/degrees.h"

// The degrees, undirected or two-mode, must be those of a tree with an edge.
dn_status dn_random_tree(dn_context *ctx, const dn_degrees *degrees,
                         dn_edges *out);

// One cycle through every vertex, directed if the list is.
dn_status dn_random_cycle(dn_context *ctx, dn_edges *out);

// The first `count` edges become a cycle through these, which are reordered.
dn_status dn_cycle_through(dn_context *ctx, uint32_t *vertices, uint32_t count,
                           dn_edges *out);

dn_status dn_permute(dn_context *ctx, uint32_t *values, uint32_t count);

#endif
