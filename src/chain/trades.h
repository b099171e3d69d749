// Curveball trades (Strona and others, Nature Communications, 2014). Two rows
// pool the columns that only one of them has, and deal them anew in the same
// numbers. That is a uniform draw among the graphs that agree elsewhere, so the
// step is symmetric.
//
// One row is uniform and the other is drawn by degree. Every row then deals its
// entries away at nearly one rate, however uneven they are: once in as many
// trades as there are rows.
#ifndef DEGNULL_TRADES_H
#define DEGNULL_TRADES_H

#include "layout/rows.h"

void dn_trades(dn_context *ctx, const dn_rows *rows, uint32_t count);

#endif
