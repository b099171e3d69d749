// All that a block of swaps will need, worked out ahead in loops without
// branches. It depends only on each swap's four half-edges, so it holds unless
// an earlier swap moves one of the two edges. What is left for the swap itself
// is the same few instructions for hubs and for others.
#ifndef DEGNULL_PREVIEW_H
#define DEGNULL_PREVIEW_H

#include <string.h>

#include "layout/swap.h"

// Of one edge, new or old, of each swap. Between hubs, its bit is in the matrix
// and its range is empty; otherwise its mask is 0.
typedef struct {
  uint32_t word[DN_BLOCK], mask[DN_BLOCK];
} dn_bits;

typedef struct {
  uint32_t first[DN_BLOCK], count[DN_BLOCK];  // The run to scan...
  uint32_t begin[DN_BLOCK], length[DN_BLOCK]; // ...for a mate in this range.
} dn_ranges;

typedef struct {
  uint32_t half[4][DN_BLOCK]; // As in dn_swap.
  uint32_t unfit[DN_BLOCK];   // A loop, or a run too long to scan.
  dn_bits bits[4];            // a-d and c-b, then a-b and c-d.
  dn_ranges ranges[2];
} dn_preview;

typedef struct {
  uint32_t vertex[DN_BLOCK], first[DN_BLOCK], degree[DN_BLOCK];
} dn_runs;

DN_INLINE void dn_preview_bits(const dn_runs *restrict x,
                               const dn_runs *restrict y, uint32_t hubs,
                               uint32_t idle, dn_bits *restrict out) {
  for (uint32_t i = 0; i < DN_BLOCK; i++) {
    const uint32_t minor = dn_max(x->vertex[i], y->vertex[i]);
    const uint32_t bit = dn_matrix_bit(x->vertex[i], y->vertex[i]);
    const uint32_t mirrored = minor < hubs;
    // Idle flips are spread over many words, so that none waits for another.
    out->word[i] = dn_select(mirrored, bit / 32, idle + i);
    out->mask[i] = mirrored << bit % 32;
  }
}

DN_INLINE void dn_preview_ranges(const dn_runs *restrict x,
                                 const dn_runs *restrict y, uint32_t hubs,
                                 uint32_t longest, dn_ranges *restrict out,
                                 uint32_t *restrict unfit) {
  for (uint32_t i = 0; i < DN_BLOCK; i++) {
    const uint32_t scanned = dn_max(x->vertex[i], y->vertex[i]) >= hubs;
    const uint32_t count = dn_min(x->degree[i], y->degree[i]);
    out->first[i] = dn_select(scanned, dn_max(x->first[i], y->first[i]), 0);
    out->count[i] = dn_min(count, longest);
    out->begin[i] = dn_min(x->first[i], y->first[i]);
    out->length[i] = dn_select(scanned, dn_max(x->degree[i], y->degree[i]), 0);
    unfit[i] |= scanned & ((count > longest) | (x->vertex[i] == y->vertex[i]));
  }
}

// dn_locate() in stages, so that no load waits for the one before it.
DN_INLINE void dn_locate_block(const dn_graph *g, const uint32_t *restrict half,
                               dn_runs *restrict out) {
  if (g->owner != NULL) {
    DN_UNROLL
    for (uint32_t i = 0; i < DN_BLOCK; i++) {
      out->vertex[i] = g->owner[half[i]];
    }
    dn_pair ends[DN_BLOCK];
    DN_UNROLL
    for (uint32_t i = 0; i < DN_BLOCK; i++) {
      memcpy(ends + i, g->first + out->vertex[i], sizeof *ends);
    }
    for (uint32_t i = 0; i < DN_BLOCK; i++) {
      out->first[i] = ends[i].first;
      out->degree[i] = ends[i].second - ends[i].first;
    }
    return;
  }
  struct {
    uint32_t degree, begin, end, first_vertex; // As they end dn_class.
  } of[DN_BLOCK];
  DN_UNROLL
  for (uint32_t i = 0; i < DN_BLOCK; i++) {
    const dn_class *c = g->classes + g->block_class[half[i] >> g->block_shift];
    while (DN_RARELY(half[i] >= c->end)) {
      c++;
    }
    memcpy(of + i, (const char *)c + offsetof(dn_class, degree), sizeof *of);
  }
  for (uint32_t i = 0; i < DN_BLOCK; i++) {
    // Vector units divide only doubles, whose quotient is exact at this size.
    const double offset = (int32_t)(half[i] - of[i].begin);
    const uint32_t index = (uint32_t)(int32_t)(offset / (int32_t)of[i].degree);
    out->vertex[i] = of[i].first_vertex + index;
    out->first[i] = of[i].begin + index * of[i].degree;
    out->degree[i] = of[i].degree;
  }
}

DN_INLINE void dn_preview_block(const dn_graph *g, const dn_pair *picks,
                                dn_preview *restrict out) {
  dn_runs runs[4];
  for (uint32_t i = 0; i < DN_BLOCK; i++) {
    out->half[0][i] = picks[i].first;
    out->half[1][i] = g->mate[picks[i].first];
    out->half[2][i] = picks[i].second;
    out->half[3][i] = g->mate[picks[i].second];
    out->unfit[i] = 0;
  }
  for (uint32_t k = 0; k < 4; k++) {
    dn_locate_block(g, out->half[k], runs + k);
  }
  static const uint8_t ends[4][2] = {{0, 3}, {2, 1}, {0, 1}, {2, 3}};
  for (uint32_t k = 0; k < 4; k++) {
    dn_preview_bits(runs + ends[k][0], runs + ends[k][1], g->hubs, k * DN_BLOCK,
                    out->bits + k);
  }
  for (uint32_t k = 0; k < 2; k++) {
    dn_preview_ranges(runs + ends[k][0], runs + ends[k][1], g->hubs,
                      g->scan_chunks * DN_SCAN_WIDTH, out->ranges + k,
                      out->unfit);
  }
}

DN_INLINE bool dn_preview_holds(const dn_preview *p, uint32_t i, dn_swap s) {
  return ((s.b ^ p->half[1][i]) | (s.d ^ p->half[3][i]) | p->unfit[i]) == 0;
}

// Of the new edge k.
DN_INLINE uint32_t dn_previewed_clash(const dn_graph *g, const dn_preview *p,
                                      uint32_t i, uint32_t k, uint32_t chunks) {
  const dn_ranges *r = p->ranges + k;
  return (g->matrix[p->bits[k].word[i]] & p->bits[k].mask[i]) |
         (dn_scan_wide((dn_query){g->mate + r->first[i], r->count[i], chunks,
                                  r->begin[i], r->length[i]}));
}

DN_INLINE void dn_previewed_flip(const dn_graph *g, const dn_preview *p,
                                 uint32_t i, uint32_t k) {
  g->matrix[p->bits[k].word[i]] ^= p->bits[k].mask[i];
}

#endif
