// Makes a graph with a few loops and repeats simple, by a swap for each. Janson
// (2020), "Random graphs with given vertex degrees and switchings", shows that
// a random pairing is then nearly uniform. It is only a chain's start.
#ifndef DEGNULL_REPAIR_H
#define DEGNULL_REPAIR_H

#include "base/edges.h"

// For undirected edges. False if the faults are more than `most`, or will not
// go; the degrees are kept either way.
bool dn_repair(dn_context *ctx, dn_edges *edges, uint32_t most);

#endif
