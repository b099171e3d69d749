// Shortest paths where an edge's length is 1 / its weight, from many sources at
// once. Each vertex holds a distance for each source, and takes the least that
// its neighbours offer until none changes. That does more additions than
// Dijkstra's method, but sixteen at a time, and with no heap.
#ifndef DEGNULL_LENGTHS_H
#define DEGNULL_LENGTHS_H

#include "statistics/view.h"

enum { DN_LANES = 16 };

typedef struct {
  dn_weighted_lists in, out; // Their weights are lengths.
  double (*distance)[DN_LANES];
  uint32_t *queue;
  uint8_t *queued;
} dn_lengths;

dn_status dn_lengths_new(dn_context *ctx, const dn_view *view, dn_lengths *out);

// Fills `distance`, for the sources from `first` on. Returns their number.
uint32_t dn_measure_from(dn_context *ctx, const dn_lengths *paths,
                         uint32_t first);

#endif
