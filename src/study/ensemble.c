#ifdef _WIN32
#include <windows.h>
#else
// NOLINTNEXTLINE: the C library's switch for nanosleep()
#define _POSIX_C_SOURCE 200809L
#include <time.h>
#endif

#include "study/ensemble.h"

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

static void work(team *t, const dn_job *job, const dn_batch *batch,
                 dn_context *members, dn_result *results) {
  const bool calling = omp_get_thread_num() == 0;
  if (calling && batch->meanwhile != NULL &&
      !batch->meanwhile(t->host->callback_data)) {
    dn_fail(t->host, DN_INTERRUPTED);
    increase(&t->stop);
  }
  for (uint32_t i = increase(&t->started); i < t->count;
       i = increase(&t->started)) {
    // On the stack, as neighbours in the arrays share cache lines.
    dn_context member = members[i];
    dn_result result;
    if (read_shared(&t->stop) == 0) {
      if (dn_draw(&member, job, &result) != DN_OK) {
        increase(&t->stop);
      }
      members[i] = member;
      results[i] = result;
    }
    increase(&t->finished);
  }
  if (calling) {
    wait_for_others(t);
  }
}

dn_status dn_ensemble(dn_context *ctx, const dn_job *job, const dn_batch *batch,
                      dn_result *results) {
  dn_context *members = dn_alloc(ctx, batch->count, sizeof *members);
  if (members == NULL) {
    return ctx->status;
  }
  team t = {.host = ctx, .count = batch->count};
  for (uint32_t i = 0; i < batch->count; i++) {
    members[i] = dn_open(batch->seed, batch->first_stream + i);
    members[i].scalar = ctx->scalar;
    members[i].failing_request = ctx->failing_request;
    members[i].callback = keep_going;
    members[i].callback_data = &t;
  }
  const int threads =
      (int)dn_min(dn_min(batch->threads, batch->count), dn_processors());
  if (threads > 1) {
    OMP(omp parallel num_threads(threads))
    work(&t, job, batch, members, results);
  } else {
    // No parallel region at all: in a forked process, one could hang.
    work(&t, job, batch, members, results);
  }
  for (uint32_t i = 0; i < batch->count; i++) {
    dn_adopt(ctx, members + i);
    // A member is interrupted only because of another failure.
    if (members[i].status != DN_INTERRUPTED) {
      dn_fail(ctx, members[i].status);
    }
  }
  dn_free(ctx, members);
  return ctx->status;
}
