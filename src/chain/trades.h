// Curveball trades (Strona and others, Nature Communications, 2014). Two rows
// pool the columns that only one of them has, and deal them anew in the same
// numbers. That is a uniform draw among the graphs that agree elsewhere, so the
// step is symmetric whatever the chances of the two rows, if they are fixed.
#ifndef DEGNULL_TRADES_H
#define DEGNULL_TRADES_H

#include "layout/rows.h"

// Returns the pairs of edges that changed rows, each of which is a swap.
uint64_t dn_trades(dn_context *ctx, const dn_rows *rows, uint64_t count,
                   double progress_per_trade);

#endif
