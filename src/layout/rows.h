// A dense graph as rows of bits, for trades. The rows are the vertices of the
// side that has fewer: senders or receivers, or all of them if undirected. With
// strata they are of that side, and trade only within a stratum.
//
// A row's partner is drawn by how much it has at stake. Every row then deals
// its entries away at nearly one rate, however uneven they are, and the rows of
// a rare sign find each other. Some partners are drawn among the rows of nearly
// the same degree, which in a nested matrix are the only ones that can trade.
#ifndef DEGNULL_ROWS_H
#define DEGNULL_ROWS_H

#include "base/model.h"

// The two values that rows trade: an edge and none, or the two signs. The first
// two are also the planes. Without signs, every edge is positive.
typedef enum { DN_POSITIVE_STAKE, DN_NEGATIVE_STAKE, DN_BOTH_SIGNS } dn_stake;

// Two ranges of a lottery, each as its first place and its length.
typedef struct {
  dn_pair range[2]; // The row's stratum, and its neighbours by degree.
} dn_tickets;

// The partners for one stake.
typedef struct {
  // The rows by stratum and degree, and then each about as often as its stake.
  uint32_t *row;
  dn_tickets *tickets; // By row. Empty if it has nothing at stake.
} dn_lottery;

typedef struct {
  uint32_t count, words; // Rows, and the words of one plane of a row.
  uint32_t columns;
  uint32_t planes; // Two with signs: the positive edges, then the others.
  uint64_t *bits;  // With a spare bit in each plane, which stays 0.
  uint32_t *row_vertex, *column_vertex;
  uint32_t *own_column; // By row: that of its vertex, or the spare one.
  uint32_t *own_row;    // By column: that of its vertex, or `count`.
  dn_lists strata;      // Their rows.
  dn_lottery lottery[DN_BOTH_SIGNS + 1];
  uint64_t *moved;   // By row and plane: the entries that it has dealt away.
  uint64_t *scratch; // Two planes and two words.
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
// Rows that share all but their bits with `rows`. Those are filled from the
// totals that the model keeps, as nearly as a greedy rule can, and trade as if
// they were arcs.
dn_status dn_rows_stand_in(dn_context *ctx, const dn_rows *rows, dn_rows *out);
// Overwrites a list of the right size, and any weights with 1 or -1.
dn_status dn_rows_export(dn_context *ctx, const dn_rows *rows, dn_edges *out);

// Of a row's plane; none if there is no such plane.
uint32_t dn_entries(const dn_rows *rows, uint32_t row, uint32_t plane);

DN_INLINE uint64_t *dn_plane(const dn_rows *rows, uint32_t row,
                             uint32_t plane) {
  return rows->bits + ((size_t)row * rows->planes + plane) * rows->words;
}

static inline size_t dn_rows_bytes(const dn_rows *rows) {
  return (size_t)rows->count * rows->planes * rows->words * sizeof *rows->bits;
}

// The plane that has this entry, or the number of planes if none has.
static inline uint32_t dn_cell(const dn_rows *r, uint32_t row,
                               uint32_t column) {
  uint32_t plane = 0;
  while (plane < r->planes &&
         (dn_plane(r, row, plane)[column / 64] >> column % 64 & 1U) == 0) {
    plane++;
  }
  return plane;
}

#endif
