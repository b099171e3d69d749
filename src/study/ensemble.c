#ifdef _WIN32
#include <windows.h>
#else
// NOLINTNEXTLINE: the C library's switch for nanosleep()
#define _POSIX_C_SOURCE 200809L
#include <time.h>
#endif

#include "study/ensemble.h"

#include <math.h>
#include <string.h>

#ifdef _OPENMP
#include <omp.h>
#define OMP(directive) _Pragma(#directive)
#else
#define OMP(directive)
static int omp_get_thread_num(void) { return 0; }
#endif

typedef struct {
  dn_context *host;
  uint32_t count;
  uint32_t started, finished, stop; // Shared: read and written atomically.
} team;

typedef struct {
  dn_context ctx;
  double *sums;
} member;

bool dn_has_threads(void) {
#ifdef _OPENMP
  return true;
#else
  return false;
#endif
}

uint32_t dn_processors(void) {
#ifdef _OPENMP
  return dn_min((uint32_t)omp_get_num_procs(),
                (uint32_t)omp_get_thread_limit());
#else
  return 1;
#endif
}

static uint32_t read_shared(const uint32_t *counter) {
  uint32_t value;
  OMP(omp atomic read)
  value = *counter;
  return value;
}

// Returns the value before the increase.
static uint32_t increase(uint32_t *counter) {
  uint32_t value;
  OMP(omp atomic capture)
  value = (*counter)++;
  return value;
}

static bool keep_going(void *data, double progress) {
  team *t = data;
  if (omp_get_thread_num() == 0) {
    t->host->progress = (read_shared(&t->finished) + progress) / t->count;
    dn_poll(t->host);
    if (t->host->status != DN_OK) {
      increase(&t->stop);
    }
  }
  return read_shared(&t->stop) == 0;
}

// The calling thread must stay awake to Ctrl-C while the others finish.
static void wait_for_others(team *t) {
  enum { NAPS_PER_POLL = 32 };
  for (uint32_t naps = 1; read_shared(&t->finished) < t->count; naps++) {
#ifdef _WIN32
    Sleep(1);
#else
    nanosleep(&(struct timespec){.tv_nsec = 50000}, NULL);
#endif
    if (naps % NAPS_PER_POLL == 0) {
      keep_going(t, 0);
    }
  }
}

// What a thread keeps from draw to draw.
typedef struct {
  dn_drawer drawer;
  double *row, *sums;
  size_t width;
  dn_memo memo;
} desk;

// Makes draw i, and its statistics.
static dn_status draw_and_measure(dn_context *ctx, desk *d,
                                  const dn_batch *batch, uint32_t i) {
  const dn_job *job = d->drawer.job;
  const double share = batch->statistics.count > 0 ? 0.25 : 1;
  const dn_mark mark = dn_mark_memory(ctx);
  dn_result result;
  ctx->rng = dn_rng_seed(batch->seed, batch->first_stream + i);
  dn_phase(ctx, 0, share);
  if (dn_drawer_draw(ctx, &d->drawer, batch->results != NULL, &result) !=
      DN_OK) {
    return ctx->status;
  }
  const dn_report *report = &result.report;
  double *row = memset(d->row, 0, d->width * sizeof *row);
  row[DN_SWAPS_COLUMN] = report->plan.method == DN_REDRAW && report->swaps == 0
                             ? (double)NAN
                             : (double)report->swaps;
  row[DN_TARGET_COLUMN] = report->target;
  row[DN_FIT_COLUMN] = result.fit[0];
  row[DN_NEGATIVE_FIT_COLUMN] = result.fit[1];
  row[DN_EDGES_COLUMN] = result.edges.m;
  dn_view view = {.kind = job->model.kind,
                  .edges = &result.edges,
                  .degrees = job->degrees,
                  .weights = result.edges.weights,
                  .sorted_weights = job->sorted_weights,
                  .memo = job->model.weighting == DN_COUNTS ? &d->memo : NULL};
  if (!dn_keeps_degrees(&job->model)) {
    dn_degrees_of(ctx, &result.edges, &view.degrees);
  }
  dn_phase(ctx, share, 1 - share);
  dn_measure(ctx, &batch->statistics, view, row + DN_OWN_COLUMNS);
  if (d->sums != NULL && !dn_stopped(ctx, 4 * d->width)) {
    dn_tally_add(&batch->tally, row + DN_OWN_COLUMNS, d->sums);
  }
  for (size_t column = 0;
       column < (d->sums == NULL ? d->width : DN_OWN_COLUMNS); column++) {
    batch->values[column * batch->count + i] = row[column];
  }
  if (batch->results != NULL) {
    batch->results[i] = result;
  }
  dn_release(ctx, mark);
  return ctx->status;
}

// Each thread lays the graph out once, for all the draws that it takes.
static void work(team *t, const dn_job *job, const dn_batch *batch,
                 size_t width, member *members) {
  const bool calling = omp_get_thread_num() == 0;
  if (calling && batch->meanwhile != NULL &&
      !batch->meanwhile(t->host->callback_data)) {
    dn_fail(t->host, DN_INTERRUPTED);
    increase(&t->stop);
  }
  // On the stack, as neighbours in the array share cache lines.
  dn_context ctx = members[omp_get_thread_num()].ctx;
  desk d = {.width = width};
  for (uint32_t i = increase(&t->started); i < t->count;
       i = increase(&t->started)) {
    if (read_shared(&t->stop) == 0) {
      if (d.row == NULL) {
        d.row = dn_alloc(&ctx, width, sizeof *d.row);
        const bool shared = calling || batch->sums == NULL;
        double *own = dn_alloc(&ctx, shared ? 0 : dn_tally_size(&batch->tally),
                               sizeof *own);
        d.sums = shared ? batch->sums : own;
        dn_drawer_open(&ctx, job, t->count > 1, &d.drawer);
      }
      if (ctx.status != DN_OK ||
          draw_and_measure(&ctx, &d, batch, i) != DN_OK) {
        increase(&t->stop);
      }
    }
    increase(&t->finished);
  }
  // The calling thread adds this to its own, once all have finished.
  if (!calling) {
    dn_keep(&ctx, d.sums);
    members[omp_get_thread_num()].sums = d.sums;
  }
  dn_fail(&members[omp_get_thread_num()].ctx, ctx.status);
  dn_adopt(&members[omp_get_thread_num()].ctx, &ctx);
  if (calling) {
    wait_for_others(t);
  }
}

dn_status dn_ensemble(dn_context *ctx, const dn_job *job,
                      const dn_batch *batch) {
  const uint32_t wanted = dn_min(batch->threads, batch->count);
  const uint32_t threads = wanted > 1 ? dn_min(wanted, dn_processors()) : 1;
  const dn_view view = {.kind = job->model.kind, .degrees = job->degrees};
  const size_t width =
      DN_OWN_COLUMNS + dn_choice_width(&batch->statistics, &view);
  member *members = dn_alloc(ctx, threads, sizeof *members);
  if (members == NULL) {
    return ctx->status;
  }
  team t = {.host = ctx, .count = batch->count};
  for (uint32_t i = 0; i < threads; i++) {
    members[i].ctx = dn_open(0, 0);
    members[i].ctx.scalar = ctx->scalar;
    members[i].ctx.failing_request = ctx->failing_request;
    members[i].ctx.work_since_poll = ctx->work_since_poll;
    members[i].ctx.callback = keep_going;
    members[i].ctx.callback_data = &t;
  }
  if (threads > 1) {
    OMP(omp parallel num_threads((int)threads))
    work(&t, job, batch, width, members);
  } else {
    // No parallel region at all: in a forked process, one could hang.
    work(&t, job, batch, width, members);
  }
  for (uint32_t i = 0; i < threads; i++) {
    for (size_t k = 0;
         members[i].sums != NULL && k < dn_tally_size(&batch->tally); k++) {
      batch->sums[k] += members[i].sums[k];
    }
    dn_adopt(ctx, &members[i].ctx);
    // A member is interrupted only because of another failure.
    if (members[i].ctx.status != DN_INTERRUPTED) {
      dn_fail(ctx, members[i].ctx.status);
    }
  }
  dn_free(ctx, members);
  return ctx->status;
}
