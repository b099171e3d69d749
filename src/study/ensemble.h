// Many draws of one job, side by side, each with its built-in statistics. A
// draw's number gives its random stream, so the threads decide nothing. Draws
// that follow one another are a walk, which one thread makes.
#ifndef DEGNULL_ENSEMBLE_H
#define DEGNULL_ENSEMBLE_H

#include "statistics/table.h"
#include "study/draw.h"
#include "study/tally.h"

// How a draw's chain went. An exact pairing has NaN swaps, as it needs none.
typedef enum {
  DN_SWAPS_RECORD,
  DN_TARGET_RECORD,
  DN_FIT_RECORD,
  DN_NEGATIVE_FIT_RECORD,
  DN_EDGES_RECORD,
  DN_RECORDS
} dn_record;

// Takes draw i on the calling thread, and must copy what it keeps. Draws come
// in any order. It fills `values` if they are to be tallied and there is no
// built-in statistic. False means that no draw from i on is wanted.
typedef bool dn_receiver(void *data, uint32_t i, const dn_result *result,
                         double *values);

// Where a draw's chain begins.
typedef enum { DN_AT_START, DN_AT_ROOT, DN_AT_LAST } dn_departure;

typedef struct {
  uint64_t seed;
  const double *numbers; // By draw.
  // By draw; or NULL, for whole chains from the job's start.
  const double *shares;
  const dn_departure *departures;
  const dn_job *root; // The same job, with another start.
  uint32_t count, threads;
  uint32_t unseen; // So many of the first draws are not received.
  size_t stack_bytes;
  dn_choice statistics;
  dn_receiver *receive; // Or NULL, if no graph is wanted.
  void *receiver_data;
  double *records, *values; // Column by column, with a row for each draw.
  // Unless `sums` is NULL, the statistics are added to it, and `values` has
  // only the rows that the tally watches.
  dn_tally tally;
  double *sums;
} dn_batch;

// False if the system refused some of the threads.
bool dn_ensemble(dn_context *ctx, const dn_job *job, const dn_batch *batch);

#endif
