// Exactly uniform draws in linear time, for the sequences that have one.
#ifndef DEGNULL_EXACT_H
#define DEGNULL_EXACT_H

#include "base/edges.h"

// The n >= 2 degrees must be positive and sum to 2(n - 1).
dn_status dn_random_tree(dn_context *ctx, const uint32_t *degrees, uint32_t n,
                         dn_edges *out);

// A connected graph on n >= 3 vertices of degree 2.
dn_status dn_random_cycle(dn_context *ctx, uint32_t n, dn_edges *out);

#endif
