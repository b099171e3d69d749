// One graph with given degrees, without randomness.
#ifndef DEGNULL_REALIZE_H
#define DEGNULL_REALIZE_H

#include "degrees/degrees.h"

// dn_analyse(), but DN_INVALID for degrees that allow no such graph.
dn_status dn_admit(dn_context *ctx, const dn_degrees *degrees,
                   dn_cohesion cohesion, dn_analysis *out);

// The degrees must have been admitted, with m edges.
dn_status dn_realize(dn_context *ctx, const dn_degrees *degrees, uint32_t m,
                     dn_cohesion cohesion, dn_edges *out);

#endif
