// Makes a simple directed graph strongly connected by swaps.
#ifndef DEGNULL_STRENGTHEN_H
#define DEGNULL_STRENGTHEN_H

#include "base/edges.h"

// The degrees must allow it. The result depends on the graph alone.
dn_status dn_strengthen(dn_context *ctx, dn_edges *edges);

#endif
