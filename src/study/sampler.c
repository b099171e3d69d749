#include "study/sampler.h"

#include <math.h>
#include <string.h>

#include "base/lists.h"
#include "chain/pilot.h"
#include "degrees/connect.h"
#include "degrees/exact.h"
#include "degrees/realize.h"
#include "study/method.h"

// On a small graph, pairings may try this many edges for each swap per edge.
static const double REDRAW_EDGES = 5000;
// A pilot that draws this many graphs, each within that budget on average,
// leaves all draws to pairings.
enum { PILOT_REDRAWS = 4 };
enum { JUDGE_WORK_PER_EDGE = 20 };

static dn_status export_graph(dn_context *ctx, dn_sampler *s) {
  dn_edges reduced = s->reduced;
  if (!s->reduction.complement) {
    reduced.ends = s->out->ends;
  }
  return dn_unwire(ctx, &s->chain.graph, &reduced) == DN_OK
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
                   (s->job.model.cohesion == DN_STRONG
                        ? dn_strong_components
                        : dn_weak_components)(ctx, s->out, component) == 1;
  dn_free(ctx, component);
  return one;
}

// A copy of `start`, or a graph from the degrees if that is NULL.
static dn_status first_graph(dn_context *ctx, dn_sampler *s,
                             const dn_edges *start) {
  return start != NULL
             ? dn_edges_copy(ctx, start, &s->reduced)
             : dn_realize(ctx, &s->job.degrees, (uint32_t)s->analysis.m,
                          s->job.model.cohesion, &s->reduced);
}

static dn_status reduce(dn_context *ctx, dn_sampler *s) {
  // Whether an arc is mutual can depend on one that is forced.
  return ctx->status == DN_OK && s->job.settings.method == DN_AUTO
             ? dn_reduce(ctx, &s->job.degrees, !s->job.model.mutual,
                         &s->reduced, &s->reduction)
             : ctx->status;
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
  return (fewer ? fmin(absent, m) : m) * (g->m - g->fixed) / s->reduced.m;
}

static dn_status build_chain(dn_context *ctx, dn_sampler *s, bool redraws) {
  dn_chain *chain = &s->chain;
  const dn_model *model = &s->job.model;
  *chain = (dn_chain){.report = chain->report};
  if (ctx->status != DN_OK ||
      dn_wire(ctx, model, &s->reduced, &chain->graph) != DN_OK) {
    return ctx->status;
  }
  if (!s->reduction.complement) {
    dn_free(ctx, s->reduced.ends);
    s->reduced.ends = NULL;
  }
  if (s->reduction.complement || model->cohesion == DN_STRONG) {
    chain->judge =
        (dn_judge){holds_together, s, JUDGE_WORK_PER_EDGE * s->analysis.m};
  }
  redraws &= dn_is_small(&chain->graph) || dn_constrained(model);
  if (dn_pools_new(ctx, &chain->graph, model, redraws, &chain->pools) ==
          DN_OK &&
      redraws) {
    dn_redraw_new(ctx, &chain->graph, &chain->pools, &s->redraw);
  }
  if (s->job.plans == NULL && s->job.settings.method == DN_AUTO &&
      s->method == DN_ISOLATION && !dn_is_judged(chain) &&
      dn_suits_tree_test(&chain->graph)) {
    s->method = DN_TREELESS;
  }
  return dn_chain_equip(ctx, chain, s->method, s->job.settings.guided);
}

static bool may_redraw(const dn_sampler *s) {
  return s->redraw.bag != NULL && s->job.settings.redraws;
}

dn_status dn_sampler_open(dn_context *ctx, const dn_job *job, bool reusable,
                          dn_sampler *out) {
  dn_sampler *s = out;
  *s = (dn_sampler){.job = *job};
  const dn_settings *settings = &job->settings;
  const bool constrained = dn_constrained(&job->model);
  if (dn_admit(ctx, &job->degrees, job->model.cohesion, &s->analysis) !=
      DN_OK) {
    return ctx->status;
  }
  s->method = dn_exact_method(job, &s->analysis);
  const bool canonical = settings->pilot_only && !constrained;
  if (s->method == DN_TREE || s->method == DN_CYCLE ||
      first_graph(ctx, s, canonical ? NULL : job->start) != DN_OK ||
      s->method == DN_UNIQUE ||
      (settings->swaps_per_edge > 0 && reduce(ctx, s) != DN_OK)) {
    return ctx->status;
  }
  s->method = dn_swap_method(job, &s->analysis, &s->reduction);
  if (settings->swaps_per_edge == 0) {
    return ctx->status;
  }
  if (job->plans != NULL && s->method == DN_ISOLATION &&
      !s->reduction.complement &&
      (job->plans->method == DN_DYNAMIC || job->plans->method == DN_TREELESS)) {
    s->method = job->plans->method;
  }
  if (build_chain(ctx, s,
                  settings->redraws || (constrained && settings->pilot_only)) !=
      DN_OK) {
    return ctx->status;
  }
  s->target = settings->swaps_per_edge * counted_edges(s);
  if (reusable || may_redraw(s)) {
    const dn_graph *g = &s->chain.graph;
    s->origin = dn_alloc(ctx, g->m, sizeof(dn_pair));
    if (s->origin != NULL) {
      memcpy(s->origin, g->mate, g->m * sizeof(dn_pair));
    }
  }
  return ctx->status;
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
  dn_redraw_start(ctx, &s->redraw, &chain->graph, &chain->pools);
  do {
    wanted -= dn_redraw_try(ctx, &s->redraw, &chain->graph, &chain->pools) &&
              holds_together(ctx, s);
  } while (wanted > 0 && (double)s->redraw.work < budget &&
           ctx->status == DN_OK);
  return wanted == 0;
}

static bool is_redrawn(dn_context *ctx, dn_sampler *s) {
  const dn_job *job = &s->job;
  if (!may_redraw(s)) {
    return false;
  }
  const double budget =
      dn_is_small(&s->chain.graph)
          ? REDRAW_EDGES * fmin(job->settings.swaps_per_edge, 100)
          : 0;
  if (job->settings.pilot_only) {
    return redraw(ctx, s, PILOT_REDRAWS, PILOT_REDRAWS * budget);
  }
  if (job->plans != NULL && job->plans->method == DN_REDRAW) {
    return redraw(ctx, s, 1, HUGE_VAL);
  }
  return (job->plans == NULL || dn_constrained(&job->model)) &&
         redraw(ctx, s, 1, budget);
}

// A plan may not depend on the start beyond what the model keeps of it. So the
// pilot of a constrained model runs on a rough pairing of the same pools or,
// where that cannot be made to hold together, on the graph from the degrees.
static dn_status forget_start(dn_context *ctx, dn_sampler *s) {
  dn_chain *chain = &s->chain;
  dn_degrees degrees;
  dn_analysis analysis;
  if (dn_redraw_start(ctx, &s->redraw, &chain->graph, &chain->pools) != DN_OK ||
      dn_redraw_roughly(ctx, &s->redraw, &chain->graph, &chain->pools) !=
          DN_OK ||
      dn_edges_new(ctx, s->reduced.n, s->reduced.m, s->reduced.oriented,
                   &s->reduced) != DN_OK ||
      dn_unwire(ctx, &chain->graph, &s->reduced) != DN_OK ||
      dn_edges_sort(ctx, &s->reduced) != DN_OK ||
      dn_degrees_of(ctx, &s->reduced, &degrees) != DN_OK ||
      dn_analyse(ctx, &degrees, &analysis) != DN_OK) {
    return ctx->status;
  }
  const bool tested = s->method != DN_PLAIN;
  if (s->reduced.m < 2 || (tested && (dn_is_judged(chain) ||
                                      !dn_allows(&analysis, DN_CONNECTED)))) {
    first_graph(ctx, s, NULL);
    reduce(ctx, s);
  } else if (tested) {
    dn_connect(ctx, &s->reduced);
  }
  return build_chain(ctx, s, false);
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

static dn_status run_chain(dn_context *ctx, dn_sampler *s) {
  const dn_job *job = &s->job;
  dn_chain *chain = &s->chain;
  const bool stand_in = job->settings.pilot_only && dn_constrained(&job->model);
  if (stand_in) {
    forget_start(ctx, s);
  } else {
    rewind_chain(ctx, s);
  }
  if (job->plans != NULL) {
    chain->report->plan = *job->plans;
    chain->report->plan.method = s->method;
  } else if (ctx->status == DN_OK) {
    dn_pilot(ctx, chain, &job->settings);
  }
  if (!job->settings.pilot_only && ctx->status == DN_OK) {
    dn_chain_run(ctx, chain, &chain->report->plan);
  }
  dn_chain_account(chain);
  if (ctx->status != DN_OK) {
    return ctx->status;
  }
  if (stand_in) {
    return dn_expand(ctx, &(dn_reduction){0}, job->start, s->out);
  }
  return export_graph(ctx, s) == DN_OK && s->analysis.triangle_count > 0 &&
                 job->settings.floored
             ? turn_triangles(ctx, s)
             : ctx->status;
}

dn_status dn_sample(dn_context *ctx, dn_sampler *s, dn_edges *out,
                    dn_report *report) {
  out->n = s->job.degrees.n;
  s->out = out;
  s->chain.report = report;
  report->plan = (dn_plan){.method = s->method, .window = 1};
  report->target = s->target;
  report->forced_edges = s->reduction.forced.m;
  report->complement = s->reduction.complement;
  if (s->method == DN_TREE) {
    return dn_random_tree(ctx, &s->job.degrees, out);
  }
  if (s->method == DN_CYCLE) {
    return dn_random_cycle(ctx, out);
  }
  if (s->chain.graph.mate == NULL) {
    return dn_expand(ctx, &s->reduction, &s->reduced, out);
  }
  if (is_redrawn(ctx, s)) {
    report->plan.method = DN_REDRAW;
    report->target = 0;
    return export_graph(ctx, s);
  }
  return ctx->status == DN_OK ? run_chain(ctx, s) : ctx->status;
}
