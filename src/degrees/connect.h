// Joins the weak components of a simple graph by swaps, which keep every
// degree.
#ifndef DEGNULL_CONNECT_H
#define DEGNULL_CONNECT_H

#include "base/edges.h"

// DN_INVALID if a vertex is isolated or the edges are too few.
dn_status dn_connect(dn_context *ctx, dn_edges *edges);

#endif
