// Many draws of one job, side by side. Draw i has the random stream
// `first_stream + i`, so the threads decide nothing.
#ifndef DEGNULL_ENSEMBLE_H
#define DEGNULL_ENSEMBLE_H

#include "study/draw.h"

typedef struct {
  uint64_t seed, first_stream;
  uint32_t count, threads;
  // The calling thread runs this first, with the context's callback data, while
  // the others begin to draw. It returns false to stop them. May be NULL.
  bool (*meanwhile)(void *data);
} dn_batch;

// Fills `count` results, whose memory belongs to `ctx`. Only the calling thread
// uses the context's callback.
dn_status dn_ensemble(dn_context *ctx, const dn_job *job, const dn_batch *batch,
                      dn_result *results);

bool dn_has_threads(void);
// Those that this process may run on, within OpenMP's limit.
uint32_t dn_processors(void);

#endif
