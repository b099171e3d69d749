// A dense graph as rows of bits, for trades. The rows are the vertices of the
// side that has fewer: senders or receivers, or all of them if undirected. With
// strata they are of that side, and trade only within a stratum.
#ifndef DEGNULL_ROWS_H
#define DEGNULL_ROWS_H

#include "base/model.h"

typedef struct {
  uint32_t count, words; // Rows, and the words of one plane of a row.
  uint32_t planes;       // Two with signs: the positive edges, then the others.
  uint64_t *bits;        // With a spare bit in each plane, which stays 0.
  uint32_t *row_vertex, *column_vertex;
  uint32_t *own_column; // By row: that of its vertex, or the spare one.
  uint32_t *lottery;    // Rows, about in proportion to their degrees.
  dn_pair *tickets;     // By row: where its stratum's begin, and their number.
  uint64_t *scratch;    // Two planes and two words.
  bool symmetric, transposed;
  bool square; // Some vertex is both a row and a column.
} dn_rows;

// 1 for the receivers.
static inline uint32_t dn_trading_side(const dn_model *model,
                                       bool fewer_receive) {
  return model->strata == DN_ALL_DEGREES ? fewer_receive
                                         : model->strata == DN_IN_DEGREES;
}

// Signs are read from the weights, if there are any.
dn_status dn_rows_new(dn_context *ctx, const dn_model *model,
                      const dn_edges *edges, dn_rows *out);
// Overwrites a list of the right size, and any weights with 1 or -1.
dn_status dn_rows_export(dn_context *ctx, const dn_rows *rows, dn_edges *out);

DN_INLINE uint64_t *dn_plane(const dn_rows *rows, uint32_t row,
                             uint32_t plane) {
  return rows->bits + ((size_t)row * rows->planes + plane) * rows->words;
}

static inline size_t dn_rows_bytes(const dn_rows *rows) {
  return (size_t)rows->count * rows->planes * rows->words * sizeof *rows->bits;
}

#endif
