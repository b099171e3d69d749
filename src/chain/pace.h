// How fast trades move a model's graphs. In a nested matrix, or for a sign that
// has little room, most trades change nothing.
#ifndef DEGNULL_PACE_H
#define DEGNULL_PACE_H

#include "layout/rows.h"

typedef struct {
  double stretch; // The trades that do the work of one that moves freely.
  double swaps;   // For each trade.
} dn_pace;

// Measured on a stand-in, so it depends only on what the model keeps.
dn_pace dn_pace_of_trades(dn_context *ctx, const dn_rows *rows);

#endif
