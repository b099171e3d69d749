#include "study/draw.h"

#include "chain/pilot.h"
#include "degrees/connect.h"
#include "degrees/exact.h"
#include "degrees/realize.h"
#include "degrees/reduce.h"

static dn_status admit(dn_context *ctx, const uint32_t *degrees, uint32_t n,
                       bool connected, dn_ranking *ranking,
                       dn_analysis *analysis) {
  dn_analyse(ctx, degrees, n, ranking, analysis);
  const bool possible =
      connected ? analysis->verdict == DN_CONNECTABLE : dn_graphical(analysis);
  return possible && analysis->m <= DN_MAX_EDGES ? ctx->status
                                                 : dn_fail(ctx, DN_INVALID);
}

dn_status dn_realization(dn_context *ctx, const uint32_t *degrees, uint32_t n,
                         bool connected, dn_edges *out) {
  dn_ranking ranking;
  dn_analysis analysis;
  if (admit(ctx, degrees, n, connected, &ranking, &analysis) != DN_OK ||
      dn_realize(ctx, &ranking, (uint32_t)analysis.m, out) != DN_OK) {
    return ctx->status;
  }
  dn_ranking_free(ctx, &ranking);
  if (connected && dn_connect(ctx, out) != DN_OK) {
    return ctx->status;
  }
  return dn_edges_sort(ctx, out);
}

// Near a cycle, or near a tree without hubs, swaps cut off pieces of any size.
// No width helps there, and a pilot of a few long windows may not notice.
// Such a graph is never dense enough to be shuffled as its complement.
static bool is_thin(const dn_ranking *ranking, uint64_t m) {
  enum { EDGES_PER_CYCLE = 32, HUBLESS_NEIGHBOUR_DEGREE = 4 };
  uint64_t on_paths = 0;
  uint64_t squares = 0;
  for (uint32_t v = 0; v < ranking->n; v++) {
    on_paths += ranking->degree[v] == 2;
    squares += (uint64_t)ranking->degree[v] * ranking->degree[v];
  }
  const uint64_t cycles = m + 1 - ranking->n;
  return 10 * on_paths > 9 * m || (cycles * EDGES_PER_CYCLE < m &&
                                   squares < 2 * m * HUBLESS_NEIGHBOUR_DEGREE);
}

// What the degrees alone decide; a pilot may yet turn DN_ISOLATION dynamic.
static dn_method first_method(const dn_job *job, const dn_ranking *ranking,
                              const dn_analysis *analysis) {
  const dn_settings *settings = &job->settings;
  if (dn_unique(analysis)) {
    return DN_UNIQUE;
  }
  if (settings->method != DN_AUTO) {
    return settings->method;
  }
  if (settings->exact && settings->swaps_per_edge > 0) {
    if (analysis->m == job->n - 1) {
      return DN_TREE;
    }
    if (ranking->degree[0] == 2 && analysis->m == job->n) {
      return DN_CYCLE;
    }
  }
  if (analysis->always_connected) {
    return DN_PLAIN;
  }
  return is_thin(ranking, analysis->m) ? DN_DYNAMIC : DN_ISOLATION;
}

static dn_status shuffle(dn_context *ctx, const dn_job *job, dn_edges *edges,
                         dn_report *report) {
  dn_method method = report->plan.method;
  if (job->plan != NULL) {
    if (method == DN_ISOLATION && !report->complement &&
        job->plan->method == DN_DYNAMIC) {
      method = DN_DYNAMIC;
    }
    report->plan = *job->plan;
    report->plan.method = method;
  }
  dn_chain chain;
  if (dn_chain_new(ctx, edges, &job->settings, method, report, &chain) !=
      DN_OK) {
    return ctx->status;
  }
  if (job->plan == NULL) {
    dn_pilot(ctx, &chain, &job->settings);
  }
  if (!job->settings.pilot_only && ctx->status == DN_OK) {
    dn_chain_run(ctx, &chain, &report->plan);
  }
  return dn_chain_finish(ctx, &chain, edges);
}

static double counted_edges(const dn_job *job, uint32_t m, bool complement) {
  const uint64_t absent = (uint64_t)job->n * (job->n - 1) / 2 - m;
  return complement && !job->settings.count_all_edges && absent < m
             ? (double)absent
             : m;
}

static dn_status draw_by_swaps(dn_context *ctx, const dn_job *job,
                               dn_ranking *ranking, const dn_analysis *analysis,
                               dn_result *out) {
  dn_report *report = &out->report;
  dn_edges *edges = &out->edges;
  if (job->start != NULL) {
    dn_edges_copy(ctx, job->start, edges);
  } else if (dn_realize(ctx, ranking, (uint32_t)analysis->m, edges) == DN_OK) {
    dn_connect(ctx, edges);
  }
  if (ctx->status != DN_OK || report->plan.method == DN_UNIQUE ||
      job->settings.swaps_per_edge == 0) {
    return ctx->status;
  }
  dn_reduction reduction = {.movable = *edges};
  if (job->settings.method == DN_AUTO &&
      dn_reduce(ctx, ranking, analysis, edges, &reduction) != DN_OK) {
    return ctx->status;
  }
  dn_ranking_free(ctx, ranking);
  report->forced_edges = reduction.forced;
  report->complement = reduction.complement;
  report->target = job->settings.swaps_per_edge *
                   counted_edges(job, edges->m, reduction.complement);
  if (shuffle(ctx, job, &reduction.movable, report) != DN_OK) {
    return ctx->status;
  }
  return dn_expand(ctx, &reduction, edges);
}

dn_status dn_draw(dn_context *ctx, const dn_job *job, dn_result *out) {
  *out = (dn_result){.report.plan.window = 1};
  dn_ranking ranking;
  dn_analysis analysis;
  if (admit(ctx, job->degrees, job->n, true, &ranking, &analysis) != DN_OK) {
    return ctx->status;
  }
  const dn_method method = first_method(job, &ranking, &analysis);
  out->report.plan.method = method;
  if (method == DN_TREE) {
    dn_random_tree(ctx, job->degrees, job->n, &out->edges);
  } else if (method == DN_CYCLE) {
    dn_random_cycle(ctx, job->n, &out->edges);
  } else {
    draw_by_swaps(ctx, job, &ranking, &analysis, out);
  }
  dn_ranking_free(ctx, &ranking);
  return ctx->status == DN_OK ? dn_edges_sort(ctx, &out->edges) : ctx->status;
}
