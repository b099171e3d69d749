#include "study/draw.h"

#include "study/counts.h"
#include "study/method.h"
#include "study/one_side.h"
#include "study/scatter.h"
#include "study/weights.h"

// Later windows are counted but not traced, which bounds the memory.
enum { MOST_TRACED = 1 << 20 };

static uint32_t edges_in(const dn_drawer *d, uint32_t part) {
  return d->parts == 1 ? d->m : d->edges.first[part + 1] - d->edges.first[part];
}

static dn_status find_parts(dn_context *ctx, dn_drawer *d) {
  const dn_edges *start = d->job->start;
  uint32_t *part = dn_alloc(ctx, start->n, sizeof *part);
  uint32_t *key = dn_alloc(ctx, start->m, sizeof *key);
  d->parts = dn_weak_components(ctx, start, part);
  if (d->parts > 1 && ctx->status == DN_OK) {
    for (uint32_t e = 0; e < start->m; e++) {
      key[e] = part[dn_edge(start, e)[0]];
    }
    dn_bucket(ctx, part, NULL, start->n, d->parts, &d->vertices);
    dn_bucket(ctx, key, NULL, start->m, d->parts, &d->edges);
  }
  dn_free(ctx, key);
  d->local = part;
  for (uint32_t p = 0; d->parts > 1 && p < d->parts && ctx->status == DN_OK;
       p++) {
    for (uint32_t i = d->vertices.first[p]; i < d->vertices.first[p + 1]; i++) {
      d->local[d->vertices.to[i]] = i - d->vertices.first[p];
    }
    d->lead = edges_in(d, p) > edges_in(d, d->lead) ? p : d->lead;
  }
  return ctx->status;
}

// Narrows `job` to one component, with its vertices numbered from 0.
static dn_status extract_part(dn_context *ctx, const dn_drawer *d,
                              uint32_t part, bool follows, dn_job *job) {
  const uint32_t *vertex = d->vertices.to + d->vertices.first[part];
  const dn_edges *whole = follows ? &d->last : job->start;
  const uint32_t n = d->vertices.first[part + 1] - d->vertices.first[part];
  uint32_t *group = dn_alloc(ctx, n, sizeof *group);
  dn_edges *start = dn_alloc(ctx, 1, sizeof *start);
  if (start == NULL ||
      dn_edges_new(ctx, n, edges_in(d, part), job->start->oriented, start) !=
          DN_OK ||
      (job->model.signs && dn_edges_weigh(ctx, start) != DN_OK)) {
    return ctx->status;
  }
  for (uint32_t e = 0; e < start->m; e++) {
    const uint32_t place = d->edges.first[part] + e;
    const uint32_t edge = follows ? place : d->edges.to[place];
    if (job->model.signs) {
      start->weights[e] = whole->weights[edge];
    }
    const uint32_t *ends = dn_edge(whole, edge);
    dn_set_edge(start, e, d->local[ends[0]], d->local[ends[1]]);
  }
  if (job->model.group != NULL) {
    for (uint32_t v = 0; v < n; v++) {
      group[v] = job->model.group[vertex[v]];
    }
    job->model.group = group;
  }
  job->start = start;
  job->model.site = vertex;
  return dn_degrees_of(ctx, start, &job->degrees);
}

static dn_status open_part(dn_context *ctx, const dn_drawer *d, uint32_t part,
                           bool follows, dn_sampler *out) {
  dn_job job = *d->job;
  if (job.model.cohesion == DN_COMPONENTS) {
    job.model.cohesion = DN_CONNECTED;
  }
  job.plans = job.plans == NULL ? NULL : job.plans + part;
  if (d->parts > 1 && extract_part(ctx, d, part, follows, &job) != DN_OK) {
    return ctx->status;
  }
  return dn_sampler_open(ctx, &job, out == &d->sampler, out);
}

dn_status dn_drawer_open(dn_context *ctx, const dn_job *job, bool repeated,
                         dn_drawer *out) {
  uint64_t ends = 0;
  for (uint32_t v = 0; v < job->degrees.n; v++) {
    ends += dn_total_degree(&job->degrees, v);
  }
  *out = (dn_drawer){.job = job,
                     .m = (uint32_t)(ends / 2),
                     .parts = 1,
                     .repeated = repeated,
                     .reusable = repeated && job->plans != NULL &&
                                 dn_keeps_degrees(&job->model)};
  const bool split =
      job->model.cohesion == DN_COMPONENTS && dn_keeps_degrees(&job->model);
  if (ends / 2 > DN_MAX_EDGES ||
      (job->start == NULL && (split || dn_constrained(&job->model) ||
                              job->model.side != DN_ALL_DEGREES ||
                              job->model.weighting != DN_DROP)) ||
      (split && find_parts(ctx, out) != DN_OK) ||
      (job->plans != NULL && job->plan_count != out->parts)) {
    return dn_fail(ctx, DN_INVALID);
  }
  return out->reusable ? open_part(ctx, out, out->lead, false, &out->sampler)
                       : ctx->status;
}

// The lead speaks for the method, and every part adds its counts.
static void add_report(dn_report *total, const dn_report *part) {
  total->plan.over_budget |= part->plan.over_budget;
  total->target += part->target;
  total->tries += part->tries;
  total->attempts += part->attempts;
  total->swaps += part->swaps;
  total->pilot_swaps += part->pilot_swaps;
  total->connectivity_tests += part->connectivity_tests;
  total->isolation_tests += part->isolation_tests;
  total->isolation_visits += part->isolation_visits;
  total->forced_edges += part->forced_edges;
}

static void draw_part(dn_context *ctx, dn_drawer *d, uint32_t part, dn_leg leg,
                      dn_report *report, dn_result *out) {
  const uint32_t first = d->parts == 1 ? 0 : d->edges.first[part];
  dn_edges slice =
      dn_edges_slice(&out->edges, first, first + edges_in(d, part));
  const dn_mark mark = dn_mark_memory(ctx);
  dn_sampler fresh;
  if (d->reusable && part == d->lead) {
    dn_sample_leg(ctx, &d->sampler, leg, &slice, report);
  } else if (open_part(ctx, d, part, leg.follows, &fresh) == DN_OK) {
    dn_sample_leg(ctx, &fresh, (dn_leg){leg.share, false}, &slice, report);
  }
  dn_release(ctx, mark);
  for (uint32_t i = 0; d->parts > 1 && ctx->status == DN_OK && i < 2 * slice.m;
       i++) {
    slice.ends[i] = d->vertices.to[d->vertices.first[part] + slice.ends[i]];
  }
  if (out->plans != NULL) {
    out->plans[part] = report->plan;
  }
}

static dn_status draw_parts(dn_context *ctx, dn_drawer *d, dn_leg leg,
                            double share, dn_result *out) {
  double done = ctx->phase_begin;
  for (uint32_t i = 0; i < d->parts && !dn_stopped(ctx, 1024); i++) {
    const uint32_t part = (d->lead + i) % d->parts;
    dn_report report = {0};
    dn_phase(ctx, done,
             share * (edges_in(d, part) + 1) / ((double)d->m + d->parts));
    done += ctx->phase_length;
    draw_part(ctx, d, part, leg, i == 0 ? &out->report : &report, out);
    add_report(&out->report, &report);
  }
  dn_phase(ctx, done, 0);
  return ctx->status;
}

static dn_status draw_edges(dn_context *ctx, dn_drawer *d, dn_leg leg,
                            double share, dn_result *out) {
  // Without a sampler, a leg is a job of its own.
  dn_job stretch = *d->job;
  stretch.start = leg.follows ? &d->last : stretch.start;
  stretch.settings.swaps_per_edge *= leg.share;
  const dn_job *job = &stretch;
  const dn_model *model = &job->model;
  if (!dn_keeps_degrees(model)) {
    dn_reduction unused;
    const dn_analysis analysis = {0};
    out->report.plan = (dn_plan){
        .method = dn_choose(ctx, job, &analysis, &unused).method, .window = 1};
  }
  if (model->weighting == DN_COUNTS) {
    return dn_draw_counts(ctx, job, out);
  }
  if (model->side != DN_ALL_DEGREES && job->settings.swaps_per_edge == 0) {
    return dn_edges_copy(ctx, job->start, &out->edges);
  }
  if (dn_edges_new(ctx, job->degrees.n, d->m, job->degrees.in != NULL,
                   &out->edges) != DN_OK ||
      (model->signs && dn_edges_weigh(ctx, &out->edges) != DN_OK)) {
    return ctx->status;
  }
  if (model->side == DN_NO_DEGREES) {
    return dn_scatter(ctx, job, &out->edges, &out->report);
  }
  return dn_keeps_degrees(model) ? draw_parts(ctx, d, leg, share, out)
                                 : dn_draw_one_side(ctx, job, &out->edges);
}

void dn_drawer_forget(dn_context *ctx, dn_drawer *d) {
  dn_free(ctx, d->last.ends);
  dn_free(ctx, d->last.weights);
  d->last = (dn_edges){0};
}

static void remember(dn_context *ctx, dn_drawer *d, const dn_edges *edges) {
  dn_drawer_forget(ctx, d);
  if (dn_edges_copy(ctx, edges, &d->last) == DN_OK) {
    dn_keep(ctx, d->last.ends);
    dn_keep(ctx, d->last.weights);
  }
}

dn_status dn_drawer_draw(dn_context *ctx, dn_drawer *d, dn_leg leg,
                         bool finished, dn_result *out) {
  const dn_job *job = d->job;
  const dn_weighting weighting = job->model.weighting;
  const bool placed = (weighting == DN_SHUFFLE || weighting == DN_STRENGTH) &&
                      !job->settings.pilot_only;
  // Annealing is most of the work.
  const double annealing =
      placed && weighting == DN_STRENGTH ? 0.9 * ctx->phase_length : 0;
  *out = (dn_result){.report.trace_limit = finished ? MOST_TRACED : 0};
  if (job->settings.pilot_only) {
    out->plans = dn_alloc(ctx, d->parts, sizeof *out->plans);
    out->plan_count = d->parts;
  }
  if (draw_edges(ctx, d, leg, ctx->phase_length - annealing, out) != DN_OK) {
    return ctx->status;
  }
  if (out->plans != NULL && !dn_keeps_degrees(&job->model)) {
    *out->plans = out->report.plan;
  }
  if (d->repeated && (d->parts > 1 || !d->reusable)) {
    remember(ctx, d, &out->edges);
  }
  dn_phase(ctx, ctx->phase_begin, annealing);
  if ((finished || placed) && dn_edges_sort(ctx, &out->edges) == DN_OK &&
      placed) {
    dn_place_weights(ctx, job, out);
  }
  return ctx->status;
}
