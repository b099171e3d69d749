// Steps 2 to 4 of exact.c: the scaffold's edges, and the paths along them.
#ifndef DEGNULL_SCAFFOLD_H
#define DEGNULL_SCAFFOLD_H

#include "degrees/inner.h"

// The half-edges of the vertices with one inner degree, which each own a run.
typedef struct {
  uint32_t inner, begin, end;
} dn_stretch;

typedef struct {
  uint32_t k;
  dn_stretch *stretch; // By falling inner degree.
  uint32_t *place;     // By inner degree: the first half-edge of its stretch.
  uint64_t *unpaired;  // A bit for each half-edge.
  uint8_t *dealt;      // By edge: what is known so far of its path.
  uint32_t undealt;    // The path vertices that no edge is known to have.
  uint32_t open;       // The edges that may get some of those.
} dn_scaffold;

dn_status dn_scaffold_new(dn_context *ctx, const dn_tiers *tiers,
                          dn_scaffold *out);

// Writes k pairs of half-edges to `out`, and adds to `work`. With `simple`, it
// gives up at the first loop or repeat that the paths will not mend.
bool dn_scaffold_pair(dn_context *ctx, dn_scaffold *s, const dn_inner *inner,
                      bool simple, dn_edges *out, uint64_t *work);

// Once those pairs are vertices: threads the p vertices of `path`, which it
// reorders, on them. That makes k + p edges.
dn_status dn_scaffold_thread(dn_context *ctx, const dn_scaffold *s,
                             uint32_t *path, uint32_t p, dn_edges *out);

#endif
