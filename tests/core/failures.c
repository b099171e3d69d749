// Fails each allocation in turn, and stops at each poll in turn. The argument
// is the number of allocation sites in the core, all of which must be reached.
#include <stdio.h>
#include <stdlib.h>

#include "chain/cuts.h"
#include "study/ensemble.h"
#include "support.h"

enum { MOST_SITES = 256 };

static void *failed_sites[MOST_SITES];
static long site_count = 0;
static uint32_t until_failure = 0;

// NOLINTBEGIN: the linker chooses these names.
void *__real_dn_alloc(dn_context *ctx, size_t count, size_t size);
void *__wrap_dn_alloc(dn_context *ctx, size_t count, size_t size) {
  if (until_failure > 0 && --until_failure == 0) {
    void *site = __builtin_return_address(0);
    long i = 0;
    while (i < site_count && failed_sites[i] != site) {
      i++;
    }
    failed_sites[i] = site;
    site_count += i == site_count;
    ctx->failing_request = 1;
  }
  return __real_dn_alloc(ctx, count, size);
}
// NOLINTEND

typedef struct {
  family kind;
  uint32_t n;
  dn_method method;
} scenario;

static dn_status run(dn_context *ctx, const dn_job *job, uint32_t threads) {
  const dn_batch batch = {.seed = 1, .count = 2, .threads = threads};
  dn_result results[2];
  dn_edges edges;
  dn_census census;
  dn_graph graph;
  static uint64_t tally[1 << 15];
  if (dn_ensemble(ctx, job, &batch, results) != DN_OK ||
      dn_realization(ctx, job->degrees, job->n, true, &edges) != DN_OK ||
      dn_edges_census(ctx, &edges, &census) != DN_OK ||
      dn_graph_new(ctx, &edges, &graph) != DN_OK ||
      dn_tally_cuts(ctx, &graph, 100, tally) != DN_OK) {
    return ctx->status;
  }
  check_graph(&results[1].edges, job->degrees, true);
  dn_job rewiring = *job;
  rewiring.start = &edges;
  rewiring.settings.exact = false;
  return dn_draw(ctx, &rewiring, results);
}

static void fail_each_allocation(const dn_job *job) {
  for (uint32_t request = 1;; request++) {
    dn_context ctx = dn_open(1, 0);
    until_failure = request;
    const dn_status status = run(&ctx, job, 1);
    const bool reached = until_failure == 0;
    until_failure = 0;
    dn_close(&ctx);
    CHECK(status == (reached ? DN_NO_MEMORY : DN_OK));
    if (!reached) {
      return;
    }
  }
}

static bool count_down(void *polls, double progress) {
  CHECK(progress >= 0 && progress <= 1.001);
  return --*(uint32_t *)polls > 0;
}

// A stop can also be seen within a linear pass. Starting with some work done
// moves the polls through those passes.
static uint32_t stop_everywhere(const dn_job *job) {
  enum { STRIDE = 8 * DN_TICK };
  uint32_t stops = 0;
  for (uint64_t work = 0; work < DN_WORK_PER_POLL; work += STRIDE) {
    uint32_t polls = 1;
    dn_context ctx = dn_open(1, 0);
    ctx.callback = count_down;
    ctx.callback_data = &polls;
    ctx.work_since_poll = work;
    dn_result result;
    const dn_status status = dn_draw(&ctx, job, &result);
    dn_close(&ctx);
    CHECK(status == (polls == 0 ? DN_INTERRUPTED : DN_OK));
    stops += polls == 0;
  }
  return stops;
}

static void stop_threads(dn_job job) {
  uint32_t polls = 2;
  dn_context ctx = dn_open(1, 0);
  ctx.callback = count_down;
  ctx.callback_data = &polls;
  job.settings.swaps_per_edge = 1e9;
  CHECK(run(&ctx, &job, 2) == DN_INTERRUPTED);
  dn_close(&ctx);
}

int main(int argc, char **argv) {
  CHECK(argc == 2);
  dn_context inputs = dn_open(0, 0);
  const scenario small[] = {
      {SPARSE, 40, DN_AUTO},  {SPARSE, 20, DN_ORACLE},
      {SPARSE, 20, DN_NAIVE}, {NEAR_TREE, 300, DN_DYNAMIC},
      {TREE, 20, DN_AUTO},    {CYCLE, 20, DN_AUTO},
      {EGO, 20, DN_AUTO},     {DENSE_WITH_LEAVES, 20, DN_AUTO},
  };
  for (size_t i = 0; i < sizeof small / sizeof *small; i++) {
    const scenario s = small[i];
    const dn_job job =
        make_job(make_degrees(&inputs, s.kind, s.n), s.n, s.method);
    fail_each_allocation(&job);
  }
  const scenario large[] = {
      {SPARSE, 5000, DN_AUTO},       {NEAR_TREE, 5000, DN_DYNAMIC},
      {TREE, 5000, DN_AUTO},         {CYCLE, 5000, DN_AUTO},
      {HEAVY_TAIL, 5000, DN_ORACLE}, {DENSE_WITH_LEAVES, 120, DN_AUTO},
  };
  uint32_t stops = 0;
  for (size_t i = 0; i < sizeof large / sizeof *large; i++) {
    const scenario s = large[i];
    dn_job job = make_job(make_degrees(&inputs, s.kind, s.n), s.n, s.method);
    job.settings.swaps_per_edge = 1;
    stops += stop_everywhere(&job);
  }
  stop_threads(make_job(make_degrees(&inputs, SPARSE, 100), 100, DN_AUTO));
  dn_close(&inputs);
  printf("Failed at %ld of %s allocation sites, and stopped %u times\n",
         site_count, argv[1], stops);
  CHECK(fflush(stdout) == 0);
  CHECK(site_count == strtol(argv[1], NULL, 10) && stops > 100);
  CHECK(dn_live_blocks() == 0);
  return 0;
}
