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
  dn_mark opened; // The drawer is newer than this.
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
  const dn_job *job = d->drawer.job;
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

static dn_departure departure(const dn_batch *batch, uint32_t i) {
  return batch->departures == NULL ? DN_AT_START : batch->departures[i];
}

static void make_draw(dn_worker *me, dn_context *ctx, desk *d) {
  const dn_batch *batch = d->batch;
  const double share = batch->statistics.count > 0 ? 0.25 : 1;
  const dn_mark mark = dn_mark_memory(ctx);
  ctx->rng = dn_rng_seed(batch->seed, (uint64_t)batch->numbers[d->i]);
  dn_phase(ctx, 0, share);
  const bool received = batch->receive != NULL && d->i >= batch->unseen;
  const dn_leg leg = {batch->shares == NULL ? 1 : batch->shares[d->i],
                      departure(batch, d->i) == DN_AT_LAST};
  dn_drawer_draw(ctx, &d->drawer, leg, received, &d->result);
  dn_phase(ctx, share, 1 - share);
  if (ctx->status != DN_OK || measure(ctx, d) != DN_OK) {
    return;
  }
  record(d);
  if (received) {
    dn_ask_host(me, hand_over, d);
    dn_free(ctx, d->result.report.trace);
  }
  if (d->sums != NULL && !dn_stopped(ctx, 4 * d->width)) {
    dn_tally_add(&batch->tally, d->row, d->sums);
  }
  const uint32_t *watched = batch->tally.watched;
  for (size_t k = 0;
       k < (d->sums == NULL ? d->width : batch->tally.watched_count); k++) {
    batch->values[k * batch->count + d->i] =
        d->row[d->sums == NULL ? k : watched[k]];
  }
  dn_release(ctx, mark);
}

static bool hand_in_sums(void *data) {
  const desk *d = data;
  dn_tally_join(&d->batch->tally, d->sums, d->batch->sums);
  return true;
}

// A thread lays a start out once, for all the walks that it takes from there.
static void walk(dn_worker *me, dn_context *ctx, desk *d, uint32_t first) {
  const dn_batch *batch = d->batch;
  const dn_job *job =
      departure(batch, first) == DN_AT_ROOT ? batch->root : d->job;
  for (d->i = first; ctx->status == DN_OK && dn_begin(me, d->i);) {
    if (d->drawer.job != job) {
      dn_drawer_forget(ctx, &d->drawer);
      dn_release(ctx, d->opened);
      dn_drawer_open(ctx, job, batch->count > 1, &d->drawer);
    }
    if (ctx->status == DN_OK) {
      make_draw(me, ctx, d);
    }
    if (++d->i == batch->count || departure(batch, d->i) != DN_AT_LAST) {
      break;
    }
  }
}

static void work(dn_worker *me, dn_context *ctx, void *data) {
  desk d = *(const desk *)data;
  const dn_batch *batch = d.batch;
  const bool apart = batch->sums != NULL && batch->threads > 1;
  d.row = dn_alloc(ctx, d.width, sizeof *d.row);
  double *own =
      dn_alloc(ctx, apart ? dn_tally_size(&batch->tally) : 0, sizeof *own);
  d.sums = apart ? own : batch->sums;
  d.opened = dn_mark_memory(ctx);
  for (uint32_t i = dn_take(me); i < batch->count && ctx->status == DN_OK;
       i = dn_take(me)) {
    if (departure(batch, i) != DN_AT_LAST) {
      walk(me, ctx, &d, i);
    }
  }
  // The walk in hand is complete.
  dn_begin(me, batch->count);
  if (apart && ctx->status == DN_OK) {
    dn_ask_host(me, hand_in_sums, &d);
  }
}

bool dn_ensemble(dn_context *ctx, const dn_job *job, const dn_batch *batch) {
  const dn_view view = {.kind = job->model.kind, .degrees = job->degrees};
  const size_t width = dn_choice_width(&batch->statistics, &view);
  desk d = {.job = job,
            .batch = batch,
            .width = batch->sums == NULL ? width : batch->tally.rows};
  uint32_t walks = 0;
  for (uint32_t i = 0; i < batch->count; i++) {
    walks += departure(batch, i) != DN_AT_LAST;
  }
  return dn_team_run(ctx, &(dn_task){work, &d, batch->count,
                                     dn_min(batch->threads, walks),
                                     batch->stack_bytes});
}
