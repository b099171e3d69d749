// Fails allocations in turn, and stops at each poll in turn. The argument
// is the number of allocation sites in the core, all of which must be reached.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "chain/cuts.h"
#include "support.h"

enum { MOST_SITES = 512 };

static void *sites[MOST_SITES];
static bool has_failed[MOST_SITES];
static uint32_t requests[MOST_SITES]; // In this run.
static uint32_t until_failure = 0;

// NOLINTBEGIN: the linker chooses these names.
void *__real_dn_alloc(dn_context *ctx, size_t count, size_t size);
void *__wrap_dn_alloc(dn_context *ctx, size_t count, size_t size) {
  if (until_failure > 0) {
    void *site = __builtin_return_address(0);
    size_t i = 0;
    while (sites[i] != NULL && sites[i] != site) {
      i++;
    }
    sites[i] = site;
    // A site's 1st, 2nd, 4th and so on, as all would take quadratic time.
    const uint32_t before = requests[i]++;
    if ((before & (before + 1)) == 0 && --until_failure == 0) {
      has_failed[i] = true;
      ctx->failing_request = 1;
    }
  }
  return __real_dn_alloc(ctx, count, size);
}
// NOLINTEND

static dn_status run(dn_context *ctx, const dn_job *job, uint32_t threads) {
  static measures values;
  static uint64_t tally[1 << 15];
  dn_result results[2];
  dn_census census;
  dn_graph graph;
  dn_edges *edges = &results[1].edges;
  if (study(ctx, *job, threads, results, &values) != DN_OK ||
      dn_edges_census(ctx, edges, edges->oriented, &census) != DN_OK) {
    return ctx->status;
  }
  check_draw(job, results + 1);
  if (!edges->oriented && census.components == 1 &&
      (dn_graph_new(ctx, edges, &graph) != DN_OK ||
       dn_tally_cuts(ctx, &graph, 100, tally) != DN_OK)) {
    return ctx->status;
  }
  if (!dn_keeps_degrees(&job->model)) {
    return DN_OK;
  }
  dn_job rewiring = *job;
  rewiring.start = edges;
  rewiring.settings.chainless = rewiring.settings.redraws = false;
  return draw(ctx, &rewiring, results);
}

static void fail_each_allocation(const dn_job *job) {
  for (uint32_t request = 1;; request++) {
    dn_context ctx = dn_open(1, 0);
    until_failure = request;
    memset(requests, 0, sizeof requests);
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
static uint32_t stop_everywhere(const dn_job *job, uint64_t stride) {
  static measures values;
  uint32_t stops = 0;
  for (uint64_t work = 0; work < DN_WORK_PER_POLL; work += stride) {
    uint32_t polls = 1;
    dn_context ctx = dn_open(1, 0);
    ctx.callback = count_down;
    ctx.callback_data = &polls;
    ctx.work_since_poll = work;
    dn_result results[2];
    const dn_status status = job->degrees.n < 1000
                                 ? study(&ctx, *job, 1, results, &values)
                                 : draw(&ctx, job, results);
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
  const dn_model paper = models[0];
  const scenario small[] = {
      {SPARSE, 20, DN_ORACLE, paper},
      {SPARSE, 20, DN_NAIVE, paper},
      {NEAR_TREE, 300, DN_DYNAMIC, paper},
      {CYCLE, 20, DN_AUTO, paper},
      {EGO, 20, DN_AUTO, paper},
      {TREE, 20, DN_AUTO, models[4]},
      {CUBIC, 12, DN_AUTO, models[8]},
      {CUBIC, 200, DN_AUTO, paper},
      {NEAR_TREE, 300, DN_EXACT, paper},
      {HEAVY_TAIL, 300, DN_AUTO, paper},
      {SPARSE, 20, DN_CURVEBALL, paper},
      {SPARSE, 20, DN_CURVEBALL, models[13]},
      {CYCLE, 60, DN_AUTO, models[26]},
  };
  for (size_t i = 0; i < COUNT(small); i++) {
    const dn_job job = make_job(&inputs, small[i]);
    fail_each_allocation(&job);
  }
  dn_edges triangle = {3, 3, (uint32_t[]){0, 1, 1, 2, 2, 0}, true, NULL};
  const dn_job turning = job_from(&inputs, &triangle, models[6], DN_AUTO);
  fail_each_allocation(&turning);
  const scenario large[] = {
      {SPARSE, 5000, DN_AUTO, paper},
      {NEAR_TREE, 5000, DN_DYNAMIC, paper},
      {NEAR_TREE, 5000, DN_EXACT, paper},
      {HEAVY_TAIL, 5000, DN_AUTO, paper},
      {TREE, 5000, DN_AUTO, paper},
      {CYCLE, 5000, DN_AUTO, paper},
      {HEAVY_TAIL, 5000, DN_ORACLE, paper},
      {DENSE_WITH_LEAVES, 120, DN_AUTO, paper},
  };
  uint32_t stops = 0;
  for (size_t i = 0; i < COUNT(large); i++) {
    dn_job job = make_job(&inputs, large[i]);
    job.settings.swaps_per_edge = 1;
    stops += stop_everywhere(&job, 8 * DN_TICK);
  }
  for (size_t i = 0; i < 4 * MODELS; i++) {
    const family shape = i % 4 == 0 ? DENSE_WITH_LEAVES : SPARSE;
    const uint32_t sizes[] = {12, 24, 600, 3000};
    dn_job job = make_job(
        &inputs, (scenario){shape, sizes[i % 4], DN_AUTO, models[i / 4]});
    job.settings.swaps_per_edge = 0.2;
    job.settings.floored = false;
    // The search for modules would take most of the time, and is the same under
    // every model.
    skipped_traits = i % 4 < 2 ? DN_IS_RANDOM : 0;
    if (i % 4 < 2) {
      fail_each_allocation(&job);
    } else {
      stops += stop_everywhere(&job, 131 * DN_TICK);
    }
  }
  stop_threads(make_job(&inputs, (scenario){SPARSE, 100, DN_AUTO, paper}));
  dn_close(&inputs);
  long site_count = 0;
  for (size_t i = 0; i < MOST_SITES; i++) {
    site_count += has_failed[i];
  }
  printf("Failed at %ld of %s allocation sites, and stopped %u times\n",
         site_count, argv[1], stops);
  CHECK(fflush(stdout) == 0);
  CHECK(site_count == strtol(argv[1], NULL, 10) && stops > 100);
  CHECK(dn_live_blocks() == 0);
  return 0;
}
