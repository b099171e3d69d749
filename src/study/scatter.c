// Each end of an edge stays within its class of vertices: one group, mode and,
// if those are kept, component. Placing the edges one by one on free pairs is
// uniform, and so is doing that until the graph is connected. Where that would
// take too long, a chain moves one end at a time.
#include "study/scatter.h"

#include <math.h>
#include <string.h>

#include "base/pair_set.h"
#include "chain/moves.h"

// Tries at a connected graph: about the work of a chain, and on small graphs
// enough to place this many edges.
enum { LEAST_TRIES = 32, LEAST_PLACED = 20000 };
// A pilot that draws this many graphs leaves all draws to such tries.
enum { PILOT_DRAWS = 4 };
// The shortest chain is that of so many edges.
enum { FLOOR_EDGES = 100 };

typedef struct {
  const dn_job *job;
  dn_classing classes;
  uint32_t *component, components;
  dn_pair_set taken;
} scatterer;

static bool find_classes(dn_context *ctx, scatterer *s) {
  const dn_model *model = &s->job->model;
  const uint32_t n = s->job->start->n;
  uint32_t *key = dn_alloc(ctx, n, 3 * sizeof *key);
  if (key == NULL) {
    return false;
  }
  uint32_t *class = key + n;
  s->component = class + n;
  s->components = model->cohesion == DN_FREE
                      ? 1
                      : dn_weak_components(ctx, s->job->start, s->component);
  for (uint32_t v = 0; v < n; v++) {
    key[v] = 2 * (model->group == NULL ? 0 : model->group[v]) +
             (model->mode == NULL ? 0 : model->mode[v]);
  }
  dn_lists by_key;
  dn_lists sorted;
  if (dn_bucket(ctx, key, NULL, n, 2 * dn_max(model->groups, 1), &by_key) !=
          DN_OK ||
      dn_bucket(ctx, s->component, by_key.to, n, s->components, &sorted) !=
          DN_OK) {
    return false;
  }
  uint32_t count = 0;
  for (uint32_t i = 0; i < n; i++) {
    const uint32_t v = sorted.to[i];
    const uint32_t before = sorted.to[i - (i > 0)];
    count += key[v] != key[before] || s->component[v] != s->component[before];
    class[v] = count;
  }
  s->classes.of = class;
  return dn_bucket(ctx, class, NULL, n, count + 1, &s->classes.members) ==
         DN_OK;
}

// Even a block with no pair to spare takes only its logarithm in tries an edge.
static void place_edges(dn_context *ctx, const scatterer *s, dn_edges *out) {
  memset(s->taken.key, 0, s->taken.size * sizeof *s->taken.key);
  for (uint32_t e = 0; e < out->m && !dn_stopped(ctx, 16);) {
    const uint32_t *edge = dn_edge(s->job->start, e);
    const uint32_t u = dn_classmate(&ctx->rng, &s->classes, edge[0]);
    const uint32_t v = dn_classmate(&ctx->rng, &s->classes, edge[1]);
    if (u != v && dn_insert(s->taken, out->oriented ? dn_arc_key(u, v)
                                                    : dn_pair_key(u, v))) {
      dn_set_edge(out, e++, u, v);
    }
  }
}

// Whether this succeeds does not depend on the start, so trying it before a
// chain leaves the kernel symmetric.
static bool draw_exactly(dn_context *ctx, const scatterer *s, dn_edges *out,
                         dn_report *report) {
  const dn_job *job = s->job;
  const dn_cohesion cohesion = job->model.cohesion;
  uint32_t wanted = job->settings.pilot_only ? PILOT_DRAWS : 1;
  const double share = job->settings.method == DN_EXACT ? 64 : 1;
  const double budget =
      job->plans != NULL || cohesion == DN_FREE
          ? HUGE_VAL
          : wanted * share * (LEAST_TRIES + (double)LEAST_PLACED / out->n);
  while (wanted > 0 && (double)report->tries < budget &&
         !dn_stopped(ctx, out->n)) {
    report->tries++;
    place_edges(ctx, s, out);
    wanted -=
        cohesion == DN_FREE ||
        (cohesion == DN_STRONG ? dn_strong_components : dn_weak_components)(
            ctx, out, s->component) == s->components;
  }
  return wanted == 0;
}

// Renaming the vertices of each class at random is symmetric, and commutes with
// the moves. It also turns a directed cycle, which no move can.
static void rename_vertices(dn_context *ctx, const scatterer *s,
                            dn_edges *out) {
  const dn_lists members = s->classes.members;
  uint32_t *name = s->component;
  for (uint32_t i = 0; i < out->n; i++) {
    const uint32_t v = members.to[i];
    const uint32_t first = members.first[s->classes.of[v]];
    name[v] = v;
    dn_exchange(name, v,
                members.to[first + dn_random_below(&ctx->rng, i - first + 1)]);
  }
  for (uint32_t i = 0; dn_within(ctx, i, 2 * out->m); i++) {
    out->ends[i] = name[out->ends[i]];
  }
}

// A swap moves two ends, so each stands for two attempts.
static void run_chain(dn_context *ctx, const scatterer *s, dn_edges *out,
                      dn_report *report) {
  const dn_settings *settings = &s->job->settings;
  const double edges = dn_max(out->m, settings->floored ? FLOOR_EDGES : 0);
  double attempts = fmin(ceil(2 * settings->swaps_per_edge * edges), 4e15);
  if (settings->max_attempts != DN_TUNED &&
      attempts > (double)settings->max_attempts) {
    attempts = (double)settings->max_attempts;
    report->plan.over_budget = true;
  }
  memcpy(out->ends, s->job->start->ends, 2 * sizeof *out->ends * out->m);
  report->swaps_per_edge = settings->swaps_per_edge;
  report->target = settings->swaps_per_edge * out->m;
  if (!settings->pilot_only) {
    report->attempts = (uint64_t)attempts;
    dn_move_ends(ctx, &s->classes, s->job->model.cohesion == DN_STRONG, out,
                 report);
    rename_vertices(ctx, s, out);
  }
}

dn_status dn_scatter(dn_context *ctx, const dn_job *job, dn_edges *out,
                     dn_report *report) {
  const dn_mark mark = dn_mark_memory(ctx);
  scatterer s = {.job = job};
  const bool tries = job->plans == NULL || job->plans->method == DN_DIRECT;
  s.taken.size = tries ? 2 * out->m + 1 : 0;
  s.taken.key = dn_alloc(ctx, s.taken.size, sizeof *s.taken.key);
  if (!find_classes(ctx, &s)) {
    return ctx->status;
  }
  if (tries && draw_exactly(ctx, &s, out, report)) {
    report->plan.method = DN_DIRECT;
  } else if (job->settings.method == DN_EXACT) {
    dn_fail(ctx, DN_GAVE_UP);
  } else if (ctx->status == DN_OK) {
    run_chain(ctx, &s, out, report);
  }
  dn_release(ctx, mark);
  return ctx->status;
}
