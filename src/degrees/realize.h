// One simple graph with given degrees, by Havel and Hakimi's rule.
#ifndef DEGNULL_REALIZE_H
#define DEGNULL_REALIZE_H

#include "base/edges.h"
#include "degrees/degrees.h"

// The degrees must be graphical, with m edges. O(n + m).
dn_status dn_realize(dn_context *ctx, const dn_ranking *ranking, uint32_t m,
                     dn_edges *out);

#endif
