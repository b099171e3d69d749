// What random swaps would do to a fixed connected graph, without making them.
#ifndef DEGNULL_CUTS_H
#define DEGNULL_CUTS_H

#include "layout/graph.h"

// Makes `proposals` proposals, at O(1) each after O(m) preparation. For each
// that keeps the graph simple, adds 1 to tally[k], where k is the size of the
// smaller part that it cuts off, or 0. `tally` needs n / 2 + 1 entries.
dn_status dn_tally_cuts(dn_context *ctx, const dn_graph *g, uint64_t proposals,
                        uint64_t *tally);

#endif
