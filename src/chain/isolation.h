// The isolation test: is the owner of a half-edge in a component of `width`
// vertices or fewer? The guided search changes how soon the answer comes,
// never the answer.
#ifndef DEGNULL_ISOLATION_H
#define DEGNULL_ISOLATION_H

#include "chain/graph.h"
#include "chain/sizes.h"

typedef struct {
  uint32_t width;
  bool guided;
  bool scalar;
  // The half-edges below this limit are in a large component for certain.
  uint32_t safe_limit;
  uint32_t leaf_limit; // From here on, the half-edges belong to leaves.
  uint16_t *seen;      // By vertex: the last search that saw it.
  uint16_t stamp;
  uint32_t *found; // One half-edge of each vertex seen.
  uint64_t searches, visits, scanned;
  dn_sizes caught;
} dn_isolation;

dn_status dn_isolation_new(dn_context *ctx, const dn_graph *g, bool guided,
                           dn_isolation *out);
void dn_isolation_free(dn_context *ctx, dn_isolation *test);
void dn_isolation_set_width(dn_isolation *test, const dn_graph *g,
                            uint32_t width);

// `half` must belong to the end of its edge with the higher degree.
bool dn_isolated(dn_isolation *test, const dn_graph *g, uint32_t half);

#endif
