// Steps for the edges of rare bins of length. Two of them are hardly ever drawn
// together, so they would keep their ends.
//
// The first half-edge is drawn among theirs, and the second either among theirs
// or near the first. A swap keeps how many of its two half-edges are theirs, so
// the way back is as likely.
#ifndef DEGNULL_BINS_H
#define DEGNULL_BINS_H

#include "chain/screen.h"
#include "layout/pools.h"

// `test` must be exact, or no test.
void dn_rare_bin_steps(dn_context *ctx, const dn_graph *g,
                       const dn_pools *pools, dn_screen *test,
                       uint64_t attempts);

#endif
