// A plan may not depend on the observed graph beyond what the model keeps of
// it. So the pilot of a constrained model runs on a graph that only resembles
// the model's: a rough pairing of the same pools, made to hold together.
#ifndef DEGNULL_STAND_IN_H
#define DEGNULL_STAND_IN_H

#include "chain/chain.h"
#include "layout/redraw.h"

// Overwrites the chain's graph on the way. `out` is a list of the right size,
// and may come back with fewer edges, or none. The vertices that keep an edge
// are one component of that cohesion.
dn_status dn_stand_in(dn_context *ctx, const dn_chain *chain, dn_redraw *redraw,
                      dn_cohesion cohesion, dn_edges *out);

#endif
