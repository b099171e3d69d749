#include "study/sampler.h"

#include <math.h>

#include "base/lists.h"
#include "chain/pilot.h"
#include "degrees/connect.h"
#include "degrees/realize.h"
#include "degrees/repair.h"
#include "degrees/trees.h"
#include "study/method.h"
#include "study/stand_in.h"

// On a small graph, pairings may try this many edges for each swap per edge.
static const double REDRAW_EDGES = 5000;
// A pilot that makes this many exact draws, each within its budget on average,
// makes all draws exact.
enum { PILOT_DRAWS = 4 };
// A built start is given up after this much work, and so much for each edge, or
// with one fault in so many edges.
enum { SKETCH_WORK = 1000000, SKETCH_EDGE_WORK = 200, EDGES_PER_FAULT = 7 };
// Counting out swaps stops after this many attempts for each, and so many more.
enum { ATTEMPTS_PER_COUNTED_SWAP = 200, LEAST_COUNTED_ATTEMPTS = 2000000 };
// A batch of DN_DYNAMIC costs a pass over the graph, as so many searches may.
enum { SEARCHES_PER_BATCH = 8 };
enum { JUDGE_WORK_PER_EDGE = 20 };

static bool trades(const dn_sampler *s) {
  return s->chain.way.method == DN_CURVEBALL;
}

static dn_status export_graph(dn_context *ctx, dn_sampler *s) {
  dn_edges reduced = s->reduced;
  if (!s->reduction.complement) {
    reduced.ends = s->out->ends;
    reduced.weights = s->out->weights;
  }
  return (trades(s) ? dn_rows_export(ctx, &s->chain.rows, &reduced)
                    : dn_unwire(ctx, &s->chain.graph, &reduced)) == DN_OK
             ? dn_expand(ctx, &s->reduction, &reduced, s->out)
             : ctx->status;
}

static bool holds_together(dn_context *ctx, void *data) {
  dn_sampler *s = data;
  if (s->job.model.cohesion == DN_FREE) {
    return true;
  }
  uint32_t *component = dn_alloc(ctx, s->out->n, sizeof *component);
  const bool one = export_graph(ctx, s) == DN_OK &&
                   (s->job.model.cohesion == DN_STRONG ? dn_strong_components
                                                       : dn_weak_components)(
                       ctx, s->out, component) <= s->most_components;
  dn_free(ctx, component);
  return one;
}

// A random graph that is nearly uniform, in `s->reduced`; or false.
static bool build_start(dn_context *ctx, dn_sampler *s) {
  const uint32_t m = (uint32_t)s->analysis.m;
  dn_edges_new(ctx, s->job.degrees.n, m, false, &s->reduced);
  const dn_mark mark = dn_mark_memory(ctx);
  const bool sketched =
      dn_exact_new(ctx, &s->job.degrees, &s->exact) == DN_OK &&
      dn_exact_sketch(ctx, &s->exact, SKETCH_WORK + 1.0 * SKETCH_EDGE_WORK * m,
                      &s->reduced);
  dn_release(ctx, mark);
  if (sketched && dn_repair(ctx, &s->reduced, m / EDGES_PER_FAULT)) {
    return dn_connect(ctx, &s->reduced) == DN_OK;
  }
  dn_free(ctx, s->reduced.ends);
  return false;
}

// Reduces a copy of `start`, or a graph from the degrees if that is NULL.
static dn_status first_graph(dn_context *ctx, dn_sampler *s,
                             const dn_edges *start) {
  if (start != NULL) {
    dn_edges kept = *start;
    kept.weights = s->job.model.signs ? kept.weights : NULL;
    dn_edges_copy(ctx, &kept, &s->reduced);
  } else if (s->chain.way.sketches && build_start(ctx, s)) {
    s->built_start = true;
    s->job.settings.swaps_per_edge /= s->job.settings.shortens ? 2 : 1;
  } else if (ctx->status == DN_OK) {
    dn_realize(ctx, &s->job.degrees, (uint32_t)s->analysis.m,
               s->job.model.cohesion, &s->reduced);
  }
  return dn_reduce(ctx, &s->reduction, &s->reduced);
}

// A mutual pair moves as one edge, and counts as one.
static double counted_edges(const dn_sampler *s) {
  const dn_graph *g = &s->chain.graph;
  const double n = s->job.degrees.n;
  const double m = (double)s->analysis.m;
  const double absent =
      s->reduced.oriented ? s->reduced.m : n * (n - 1) / 2 - m;
  const bool fewer =
      s->reduction.complement && !s->job.settings.count_all_edges;
  return (fewer ? fmin(absent, m) : m) *
         (trades(s) ? 1 : (double)(g->m - g->fixed) / s->reduced.m);
}

static dn_status build_chain(dn_context *ctx, dn_sampler *s, bool pairings) {
  dn_chain *chain = &s->chain;
  const dn_model *model = &s->job.model;
  *chain = (dn_chain){
      .way = chain->way,
      .judge = {holds_together, s, JUDGE_WORK_PER_EDGE * s->analysis.m},
      .report = chain->report};
  if (ctx->status != DN_OK ||
      (trades(s) ? dn_rows_new(ctx, model, &s->reduced, &chain->rows)
                 : dn_wire(ctx, model, &s->reduced, &chain->graph)) != DN_OK) {
    return ctx->status;
  }
  if (!s->reduction.complement) {
    dn_free(ctx, s->reduced.ends);
    s->reduced.ends = NULL;
  }
  if (!trades(s) &&
      dn_pools_new(ctx, &chain->graph, model, pairings, &chain->pools) ==
          DN_OK &&
      pairings) {
    dn_redraw_new(ctx, &chain->graph, &chain->pools, &s->redraw);
  }
  return ctx->status;
}

static bool needs_stand_in(const dn_sampler *s) {
  return s->job.settings.pilot_only && s->chain.way.guarded;
}

static dn_status open_chain(dn_context *ctx, dn_sampler *s, bool reusable) {
  const dn_job *job = &s->job;
  const dn_settings *settings = &job->settings;
  const dn_strategy way = s->chain.way;
  const bool canonical = settings->pilot_only && !dn_constrained(&job->model) &&
                         (way.method != DN_CURVEBALL || job->start == NULL);
  if (first_graph(ctx, s, canonical ? NULL : job->start) != DN_OK ||
      way.method == DN_UNIQUE || settings->swaps_per_edge == 0 ||
      build_chain(ctx, s, way.redraws || needs_stand_in(s)) != DN_OK) {
    return ctx->status;
  }
  s->target = settings->swaps > 0 ? (double)settings->swaps
                                  : settings->swaps_per_edge * counted_edges(s);
  if (reusable || way.redraws) {
    s->origin = dn_chain_save(ctx, &s->chain);
  }
  return dn_chain_equip(ctx, &s->chain, settings->guided);
}

dn_status dn_sampler_open(dn_context *ctx, const dn_job *job, bool reusable,
                          dn_sampler *out) {
  dn_sampler *s = out;
  *s = (dn_sampler){.job = *job, .most_components = 1};
  if (dn_admit(ctx, &job->degrees, job->model.cohesion, &s->analysis) !=
      DN_OK) {
    return ctx->status;
  }
  const dn_strategy way = s->chain.way =
      dn_choose(ctx, job, &s->analysis, &s->reduction);
  s->chosen = dn_mark_memory(ctx);
  if (way.method == DN_TREE || way.method == DN_CYCLE) {
    return ctx->status;
  }
  return way.builds ? dn_exact_new(ctx, &job->degrees, &s->exact)
                    : open_chain(ctx, s, reusable);
}

static void rewind_chain(dn_context *ctx, dn_sampler *s) {
  if (s->moved) {
    dn_chain_restore(ctx, &s->chain, s->origin);
  }
  s->moved = true;
}

// True if `wanted` pairings were graphs of the model; the last is the chain's.
// Whether they are does not depend on the graph that they replace, so trying
// them before a chain leaves its kernel symmetric.
static bool redraw(dn_context *ctx, dn_sampler *s, uint32_t wanted,
                   double budget) {
  const dn_chain *chain = &s->chain;
  s->moved = true;
  dn_redraw_start(ctx, &s->redraw, &chain->graph);
  do {
    wanted -=
        dn_redraw_try(ctx, &s->redraw, &chain->graph) && holds_together(ctx, s);
  } while (wanted > 0 && (double)s->redraw.work < budget &&
           ctx->status == DN_OK);
  chain->report->tries = s->redraw.tries;
  return wanted == 0;
}

static bool build(dn_context *ctx, dn_sampler *s, uint32_t wanted,
                  double budget) {
  s->exact.work = s->exact.tries = 0;
  while (wanted > 0 && dn_exact_draw(ctx, &s->exact, budget, s->out)) {
    wanted--;
  }
  s->chain.report->tries = s->exact.tries;
  return wanted == 0;
}

static bool is_drawn_exactly(dn_context *ctx, dn_sampler *s) {
  const dn_job *job = &s->job;
  const dn_strategy *way = &s->chain.way;
  if (!way->builds && !way->redraws) {
    return false;
  }
  const bool small = !way->builds && dn_is_small(&s->chain.graph);
  const double budget =
      job->plans != NULL && dn_is_chainless(job->plans->method)
          ? HUGE_VAL
          : fmax(way->budget, small * DN_REDRAW_WORK * REDRAW_EDGES *
                                  fmin(job->settings.swaps_per_edge, 100));
  const uint32_t wanted = job->settings.pilot_only ? PILOT_DRAWS : 1;
  return (way->builds ? build : redraw)(ctx, s, wanted, wanted * budget);
}

// Moves the chain to a stand-in, whose edges go in `list`, or failing that to
// the graph from the degrees.
static dn_status forget_start(dn_context *ctx, dn_sampler *s, dn_edges *list) {
  // A dense graph's connectivity says nothing of a pilot's part of it.
  const bool whole = s->chain.way.whole;
  const bool tested = s->chain.way.method != DN_PLAIN;
  dn_edges rough;
  if (dn_edges_new(ctx, s->reduced.n, s->reduced.m, s->reduced.oriented,
                   &rough) != DN_OK ||
      (s->job.model.signs && dn_edges_weigh(ctx, &rough) != DN_OK) ||
      dn_stand_in(ctx, &s->chain, &s->redraw,
                  whole && tested ? s->job.model.cohesion : DN_FREE,
                  &rough) != DN_OK) {
    return ctx->status;
  }
  if (rough.m < 2) {
    first_graph(ctx, s, NULL);
  } else {
    uint32_t *component = dn_alloc(ctx, rough.n, sizeof *component);
    s->most_components =
        whole ? dn_weak_components(ctx, &rough, component) : UINT32_MAX;
    s->reduced = rough;
    s->reduction = (dn_reduction){0};
    list->m = rough.m;
  }
  return build_chain(ctx, s, false) == DN_OK
             ? dn_chain_equip(ctx, &s->chain, s->job.settings.guided)
             : ctx->status;
}

// Exchanging the names of two equal vertices keeps all that a model keeps. For
// a forced triangle it is the reversal, which a rotation finds once in m^3.
static dn_status turn_triangles(dn_context *ctx, const dn_sampler *s) {
  const uint32_t *group = s->job.model.group;
  uint32_t *partner = dn_alloc(ctx, s->out->n, sizeof *partner); // As an XOR.
  if (partner == NULL) {
    return ctx->status;
  }
  for (size_t i = 0; i < s->analysis.triangle_count; i++) {
    const uint32_t *corner = s->analysis.triangles + 3 * i;
    for (uint32_t k = 0; k < 3; k++) {
      const uint32_t u = corner[k];
      const uint32_t v = corner[(k + 1) % 3];
      if (group == NULL || group[u] == group[v]) {
        partner[u] = partner[v] = dn_random_below(&ctx->rng, 2) * (u ^ v);
        break;
      }
    }
  }
  for (uint32_t i = 0; dn_within(ctx, i, 2 * s->out->m); i++) {
    s->out->ends[i] ^= partner[s->out->ends[i]];
  }
  dn_free(ctx, partner);
  return ctx->status;
}

// Stopping at a count favours graphs with many swaps, so this is not uniform.
// An attempt keeps one swap at most, so none is overshot.
static void count_out_swaps(dn_context *ctx, dn_sampler *s) {
  const dn_settings *settings = &s->job.settings;
  dn_report *report = s->chain.report;
  const uint64_t budget =
      settings->max_attempts == DN_TUNED
          ? ATTEMPTS_PER_COUNTED_SWAP * settings->swaps + LEAST_COUNTED_ATTEMPTS
          : (uint64_t)settings->max_attempts;
  while (report->swaps < settings->swaps && report->attempts < budget &&
         ctx->status == DN_OK) {
    const uint64_t wanted = settings->swaps - report->swaps;
    const uint64_t room = budget - report->attempts;
    ctx->progress = (double)report->swaps / s->target;
    const dn_outcome batch =
        dn_chain_advance(ctx, &s->chain, wanted < room ? wanted : room);
    if (batch.accepted < SEARCHES_PER_BATCH &&
        s->chain.way.search == DN_NO_TEST) {
      dn_chain_account(&s->chain);
      s->chain.way.search = DN_WEAK_TEST;
      dn_chain_equip(ctx, &s->chain, settings->guided);
    }
  }
  report->plan.over_budget = report->swaps < settings->swaps;
}

static dn_status run_chain(dn_context *ctx, dn_sampler *s) {
  const dn_job *job = &s->job;
  dn_chain *chain = &s->chain;
  dn_edges *out = s->out;
  dn_edges scratch = *out;
  if (needs_stand_in(s)) {
    s->out = &scratch;
    forget_start(ctx, s, &scratch);
  } else {
    rewind_chain(ctx, s);
  }
  if (job->settings.swaps > 0) {
    count_out_swaps(ctx, s);
  } else if (job->plans != NULL) {
    chain->report->plan = *job->plans;
    chain->report->plan.method = chain->way.method;
  } else if (ctx->status == DN_OK) {
    dn_pilot(ctx, chain, &job->settings);
  }
  if (!job->settings.pilot_only && job->settings.swaps == 0 &&
      ctx->status == DN_OK) {
    dn_chain_run(ctx, chain, &chain->report->plan);
  }
  dn_chain_account(chain);
  s->out = out;
  if (ctx->status != DN_OK) {
    return ctx->status;
  }
  if (needs_stand_in(s)) {
    return dn_expand(ctx, &(dn_reduction){0}, job->start, s->out);
  }
  return export_graph(ctx, s) == DN_OK && s->analysis.triangle_count > 0 &&
                 !dn_has_rules(&job->model) && job->settings.floored
             ? turn_triangles(ctx, s)
             : ctx->status;
}

dn_status dn_sample(dn_context *ctx, dn_sampler *s, dn_edges *out,
                    dn_report *report) {
  out->n = s->job.degrees.n;
  s->out = out;
  s->chain.report = report;
  report->plan = (dn_plan){.method = s->chain.way.method, .window = 1};
  report->forced_edges = s->reduction.forced.m;
  report->complement = s->reduction.complement;
  const dn_strategy way = s->chain.way;
  if (way.method == DN_TREE || way.method == DN_CYCLE) {
    report->tries = 1;
    return way.method == DN_TREE ? dn_random_tree(ctx, &s->job.degrees, out)
                                 : dn_random_cycle(ctx, out);
  }
  if (!way.builds && s->chain.graph.mate == NULL &&
      s->chain.rows.bits == NULL) {
    return dn_expand(ctx, &s->reduction, &s->reduced, out);
  }
  if (is_drawn_exactly(ctx, s)) {
    report->plan.method = way.builds ? DN_EXACT : DN_REDRAW;
    return way.builds ? ctx->status : export_graph(ctx, s);
  }
  if (s->job.settings.method == DN_EXACT) {
    return dn_fail(ctx, DN_GAVE_UP);
  }
  if (way.builds && ctx->status == DN_OK) {
    dn_release(ctx, s->chosen);
    open_chain(ctx, s, false);
  }
  report->target = s->target;
  report->swaps_per_edge = s->job.settings.swaps > 0
                               ? s->target / counted_edges(s)
                               : s->job.settings.swaps_per_edge;
  report->built_start = s->built_start;
  return ctx->status == DN_OK ? run_chain(ctx, s) : ctx->status;
}

dn_status dn_sample_leg(dn_context *ctx, dn_sampler *s, dn_leg leg,
                        dn_edges *out, dn_report *report) {
  void *origin = s->origin;
  const dn_plan *plan = s->job.plans;
  const double target = s->target;
  s->target *= leg.share;
  dn_plan scaled;
  if (plan != NULL && leg.share != 1) {
    scaled = dn_plan_scaled(&s->chain, plan, leg.share);
    s->job.plans = &scaled;
  }
  if (leg.follows && origin != NULL) {
    // A pairing that fails has overwritten the graph.
    s->origin = s->chain.way.redraws ? dn_chain_save(ctx, &s->chain) : origin;
    s->moved = false;
  }
  if (ctx->status == DN_OK) {
    dn_sample(ctx, s, out, report);
  }
  s->target = target;
  if (leg.follows) {
    s->origin = origin;
  }
  s->job.plans = plan;
  return ctx->status;
}
