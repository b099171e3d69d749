// Many draws of one job, side by side, each with its built-in statistics. Draw
// i has the random stream `first_stream + i`, so the threads decide nothing.
#ifndef DEGNULL_ENSEMBLE_H
#define DEGNULL_ENSEMBLE_H

#include "statistics/table.h"
#include "study/draw.h"
#include "study/tally.h"

// The columns of `values` before those of the statistics. An exact pairing has
// NaN swaps, as it needs none. R/core.R names them.
enum {
  DN_SWAPS_COLUMN,
  DN_TARGET_COLUMN,
  DN_FIT_COLUMN,
  DN_NEGATIVE_FIT_COLUMN,
  DN_EDGES_COLUMN,
  DN_OWN_COLUMNS
};

typedef struct {
  uint64_t seed, first_stream;
  uint32_t count, threads;
  // The calling thread runs this first, with the context's callback data, while
  // the others begin to draw. It returns false to stop them. May be NULL.
  bool (*meanwhile)(void *data);
  dn_choice statistics;
  dn_result *results; // One for each draw, or NULL if no graph is wanted.
  double *values;     // Column by column, with a row for each draw.
  // Unless `sums` is NULL, the statistics are added to it and not to `values`.
  dn_tally tally;
  double *sums;
} dn_batch;

// The results' memory belongs to `ctx`. Only the calling thread uses the
// context's callback.
dn_status dn_ensemble(dn_context *ctx, const dn_job *job,
                      const dn_batch *batch);

bool dn_has_threads(void);
// Those that this process may run on, within OpenMP's limit.
uint32_t dn_processors(void);

#endif
