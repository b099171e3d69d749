// The Leiden algorithm (Traag, Waltman and van Eck, Scientific Reports, 2019).
//
// One quality serves every kind: the weight within communities, less out x in /
// total for each. An undirected edge is half sent and half received at each
// end, which gives Newman's modularity; arcs give Leicht and Newman's; and arcs
// from rows to columns give Barber's.
#ifndef DEGNULL_LEIDEN_H
#define DEGNULL_LEIDEN_H

#include "base/lists.h"

typedef struct {
  double out, in;
} dn_volume;

// Weights sum to 1, with each edge listed at both ends.
typedef struct {
  dn_lists lists;
  double *weight;
  dn_volume *volume;
} dn_flow;

typedef struct dn_leiden dn_leiden;

// Space for any number of passes over `graph`, or NULL.
dn_leiden *dn_leiden_new(dn_context *ctx, const dn_flow *graph);

// One iteration, which improves `community`: by vertex, and below their number.
void dn_leiden_pass(dn_context *ctx, dn_leiden *work, uint32_t *community);

#endif
