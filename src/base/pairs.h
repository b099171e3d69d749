// A class for each pair of vertices: the bin of its distance, or DN_FIXED_PAIR.
// A null has as many edges of each class as the network, and the same edges on
// the fixed pairs. Pairs are given from tail to head.
#ifndef DEGNULL_PAIRS_H
#define DEGNULL_PAIRS_H

#include "base/lists.h"

enum { DN_FIXED_PAIR = 255, DN_LEADING_BITS = 15 };

typedef struct {
  uint32_t bins; // Below DN_FIXED_PAIR; 1 without distances.
  // Either a table of bins, at as_tail[u] + as_head[v]...
  const uint8_t *table;
  const uint32_t *as_tail, *as_head;
  // ...or points, and the largest squared distance of each bin but the last.
  const double *point;
  uint32_t dimensions;
  double limit[DN_FIXED_PAIR];
  uint8_t least_bin[1 << DN_LEADING_BITS]; // By a squared distance's top bits.
  const uint32_t *rank; // By vertex: close ranks are close in space. Or NULL.
  dn_lists fixed;       // Sorted, and both ways unless directed. Or no arrays.
} dn_pairs;

// Completes `limit`, and fills `least_bin` from it. Points need this.
void dn_index_limits(dn_pairs *pairs);
// Out of line, so that no two callers can round a distance differently.
uint32_t dn_bin_of_points(const dn_pairs *pairs, uint32_t u, uint32_t v);
bool dn_is_listed(const dn_lists *sorted, uint32_t u, uint32_t v);

DN_INLINE uint32_t dn_bin(const dn_pairs *pairs, uint32_t u, uint32_t v) {
  return pairs->table != NULL
             ? pairs->table[pairs->as_tail[u] + pairs->as_head[v]]
         : pairs->point != NULL ? dn_bin_of_points(pairs, u, v)
                                : 0;
}

DN_INLINE bool dn_is_fixed(const dn_pairs *pairs, uint32_t u, uint32_t v) {
  return pairs->fixed.first != NULL && dn_is_listed(&pairs->fixed, u, v);
}

DN_INLINE uint32_t dn_pair_class(const dn_pairs *pairs, uint32_t u,
                                 uint32_t v) {
  return dn_is_fixed(pairs, u, v) ? DN_FIXED_PAIR : dn_bin(pairs, u, v);
}

#endif
