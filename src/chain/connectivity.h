// The full connectivity test that ends a window.
#ifndef DEGNULL_CONNECTIVITY_H
#define DEGNULL_CONNECTIVITY_H

#include "chain/sizes.h"
#include "layout/graph.h"

typedef struct {
  uint8_t *state; // By vertex.
  uint32_t *queue;
  uint64_t work; // Of the last test.
} dn_connectivity;

dn_status dn_connectivity_new(dn_context *ctx, const dn_graph *g,
                              dn_connectivity *out);

// Adds every component but the largest to `pieces`, whose bin 0 is scratch.
bool dn_connected(dn_context *ctx, dn_connectivity *test, const dn_graph *g,
                  dn_sizes *pieces);

#endif
