// A graph as the statistics see it. What several of them need is made once, on
// first use, and freed by the caller's dn_release().
#ifndef DEGNULL_VIEW_H
#define DEGNULL_VIEW_H

#include "base/lists.h"
#include "degrees/degrees.h"

// The tie from a vertex to a neighbour. An undirected edge goes both ways.
typedef enum { DN_NO_TIE, DN_OUT_TIE, DN_IN_TIE, DN_MUTUAL_TIE } dn_tie;

DN_INLINE uint32_t dn_reversed(uint32_t tie) {
  return (tie & 1U) << 1 | tie >> 1;
}

DN_INLINE double dn_weight(const double *weights, uint32_t i) {
  return weights == NULL ? 1 : weights[i];
}

// Each joined pair once, with the vertices renumbered by falling degree. A
// vertex lists only the neighbours before it, so no list is long.
typedef struct {
  dn_lists before;
  uint8_t *tie;         // By entry.
  double *weight;       // By entry, both ways together; NULL if unweighted.
  uint32_t *vertex;     // By new number: the old one.
  uint32_t *neighbours; // By vertex: their number, before it or after.
} dn_skeleton;

typedef struct {
  double pairs, total, inverses, longest; // Over the pairs that have a path.
} dn_distances;

DN_INLINE void dn_add_level(dn_distances *sums, double distance, double pairs) {
  sums->pairs += pairs;
  sums->total += pairs * distance;
  sums->inverses += pairs / distance;
  if (pairs > 0 && distance > sums->longest) {
    sums->longest = distance;
  }
}

// Which vertices, sets, or pairs of vertices or groups get a value.
typedef struct {
  uint32_t rows;
  const uint32_t *first, *second; // By row; or NULL for all, as follows.
  const uint32_t *place;          // By vertex: its number within its mode.
  uint32_t size, others; // The vertices or groups compared, and their partners.
  bool of_columns;
  dn_lists sets;    // By vertex: its groups.
  dn_lists members; // By set: its vertices.
} dn_question;

// What a statistic compares the edges with.
typedef struct {
  const double *value; // By vertex; NaN if it has none.
  bool nominal;        // The values are categories, from 0 to n - 1.
  dn_lists other;      // Sorted. An undirected edge is listed at both ends.
} dn_argument;

// The bounds of H2', which nulls with the same totals share.
typedef struct {
  bool known;
  double least, most;
} dn_memo;

typedef struct {
  dn_kind kind;
  uint32_t rows; // Of a two-mode network, with the empty ones.
  const dn_edges *edges;
  dn_degrees degrees;
  const double *weights, *sorted_weights; // Or NULL.
  dn_skeleton skeleton;
  const dn_question *question;
  const dn_argument *argument;
  dn_memo *memo; // Or NULL.
  dn_distances distances, lengths;
  bool has_distances, has_lengths;
} dn_view;

typedef struct {
  dn_lists lists;
  double *weight; // By entry; 1 if the view has none.
} dn_weighted_lists;

dn_status dn_weighted_lists_new(dn_context *ctx, const dn_view *view,
                                dn_way way, dn_weighted_lists *out);

// A new array of the total degrees. These two give NULL on failure.
uint32_t *dn_total_degrees(dn_context *ctx, const dn_degrees *degrees);
const dn_skeleton *dn_skeleton_of(dn_context *ctx, dn_view *view);

#endif
