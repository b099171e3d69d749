// Degrees of directed and two-mode networks: what they allow, and one graph.
#ifndef DEGNULL_ARCS_H
#define DEGNULL_ARCS_H

#include "degrees/degrees.h"

// The part of dn_analyse() that follows the sums. Every degree is below n.
dn_status dn_analyse_arcs(dn_context *ctx, const dn_degrees *degrees,
                          dn_analysis *out);

// The degrees must be graphical, with m arcs. O((n + m) log n).
dn_status dn_realize_arcs(dn_context *ctx, const dn_degrees *degrees,
                          uint32_t m, dn_edges *out);

#endif
