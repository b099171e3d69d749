#include "study/ensemble.h"

#include <math.h>
#include <string.h>

#include "study/team.h"

// What a thread keeps from draw to draw.
typedef struct {
  const dn_job *job;
  const dn_batch *batch;
  size_t width;
  dn_drawer drawer;
  double *row, *sums;
  dn_memo memo;
  uint32_t i; // The draw in hand.
  dn_result result;
} desk;

static void record(const desk *d) {
  const dn_report *report = &d->result.report;
  const bool paired = report->plan.method == DN_REDRAW && report->swaps == 0;
  const double fields[] = {
      [DN_SWAPS_RECORD] = paired ? (double)NAN : (double)report->swaps,
      [DN_TARGET_RECORD] = report->target,
      [DN_FIT_RECORD] = d->result.fit[0],
      [DN_NEGATIVE_FIT_RECORD] = d->result.fit[1],
      [DN_EDGES_RECORD] = d->result.edges.m,
  };
  for (size_t k = 0; k < DN_RECORDS; k++) {
    d->batch->records[k * d->batch->count + d->i] = fields[k];
  }
}

static dn_status measure(dn_context *ctx, desk *d) {
  const dn_job *job = d->job;
  dn_view view = {.kind = job->model.kind,
                  .edges = &d->result.edges,
                  .degrees = job->degrees,
                  .weights = d->result.edges.weights,
                  .sorted_weights = job->sorted_weights,
                  .memo = job->model.weighting == DN_COUNTS ? &d->memo : NULL};
  if (!dn_keeps_degrees(&job->model)) {
    dn_degrees_of(ctx, view.edges, &view.degrees);
  }
  memset(d->row, 0, d->width * sizeof *d->row);
  return dn_measure(ctx, &d->batch->statistics, view, d->row);
}

static bool hand_over(void *data) {
  desk *d = data;
  return d->batch->receive(d->batch->receiver_data, d->i, &d->result, d->row);
}

static void make_draw(dn_worker *me, dn_context *ctx, desk *d) {
  const dn_batch *batch = d->batch;
  const double share = batch->statistics.count > 0 ? 0.25 : 1;
  const dn_mark mark = dn_mark_memory(ctx);
  ctx->rng = dn_rng_seed(batch->seed, (uint64_t)batch->numbers[d->i]);
  dn_phase(ctx, 0, share);
  dn_drawer_draw(ctx, &d->drawer, batch->receive != NULL, &d->result);
  dn_phase(ctx, share, 1 - share);
  if (ctx->status != DN_OK || measure(ctx, d) != DN_OK) {
    return;
  }
  record(d);
  if (batch->receive != NULL) {
    dn_ask_host(me, hand_over, d);
    dn_free(ctx, d->result.report.trace);
  }
  if (d->sums != NULL && !dn_stopped(ctx, 4 * d->width)) {
    dn_tally_add(&batch->tally, d->row, d->sums);
  }
  for (size_t k = 0; d->sums == NULL && k < d->width; k++) {
    batch->values[k * batch->count + d->i] = d->row[k];
  }
  dn_release(ctx, mark);
}

static bool hand_in_sums(void *data) {
  const desk *d = data;
  dn_tally_join(&d->batch->tally, d->sums, d->batch->sums);
  return true;
}

// Each thread lays the graph out once, for all the draws that it takes.
static void work(dn_worker *me, dn_context *ctx, void *data) {
  desk d = *(const desk *)data;
  const dn_batch *batch = d.batch;
  const bool apart = batch->sums != NULL && batch->threads > 1;
  while (ctx->status == DN_OK && dn_begin(me, d.i = dn_take(me))) {
    if (d.row == NULL) {
      d.row = dn_alloc(ctx, d.width, sizeof *d.row);
      d.sums = apart
                   ? dn_alloc(ctx, dn_tally_size(&batch->tally), sizeof *d.sums)
                   : batch->sums;
      dn_drawer_open(ctx, d.job, batch->count > 1, &d.drawer);
    }
    if (ctx->status == DN_OK) {
      make_draw(me, ctx, &d);
    }
  }
  if (apart && d.sums != NULL && ctx->status == DN_OK) {
    dn_ask_host(me, hand_in_sums, &d);
  }
}

bool dn_ensemble(dn_context *ctx, const dn_job *job, const dn_batch *batch) {
  const dn_view view = {.kind = job->model.kind, .degrees = job->degrees};
  const size_t width = dn_choice_width(&batch->statistics, &view);
  desk d = {.job = job,
            .batch = batch,
            .width = batch->sums == NULL ? width : batch->tally.rows};
  return dn_team_run(ctx, &(dn_task){work, &d, batch->count, batch->threads,
                                     batch->stack_bytes});
}
