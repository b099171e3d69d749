// A uniform order of the weights is exact. To keep strengths, simulated
// annealing then exchanges pairs of weights so as to lower the sum of squared
// errors in strength (Milisav and others, Nature Computational Science, 2025).
#include "study/weights.h"

#include <math.h>

enum { STAGES = 100, SWEEPS_PER_STAGE = 6, LEAST_STEPS = 512, QUANTILES = 256 };
// The last temperature, over the squared spread of the middle weights.
static const double COLDEST = 1e-4;

typedef struct {
  const dn_edges *edges;
  double *weights;
  double *error;  // Laid out as the strengths are, and scaled.
  uint32_t heads; // Where the strengths received begin.
  double scale;   // Brings the weights within 1, so that no square overflows.
  double exponential[QUANTILES];
} annealer;

static void run_stage(dn_context *ctx, const annealer *a, double temperature) {
  const uint32_t m = a->edges->m;
  const uint32_t unfair = dn_unfair_below(m);
  const uint32_t *ends = a->edges->ends;
  const uint32_t heads = a->heads;
  const double scale = a->scale;
  double *weights = a->weights;
  double *error = a->error;
  dn_rng rng = ctx->rng;
  uint64_t bits = 0;
  for (uint32_t i = 0; dn_within(ctx, i, dn_max(m, LEAST_STEPS)); i++) {
    const dn_pair pick = dn_random_pair(&rng, m, unfair);
    bits = i % 8 == 0 ? dn_random_bits(&rng) : bits >> 8;
    const uint32_t u = ends[2 * (size_t)pick.first];
    const uint32_t v = ends[2 * (size_t)pick.first + 1] + heads;
    const uint32_t x = ends[2 * (size_t)pick.second];
    const uint32_t y = ends[2 * (size_t)pick.second + 1] + heads;
    const double one = weights[pick.first];
    const double two = weights[pick.second];
    const double shift = two * scale - one * scale;
    const int32_t apart = 2 - (u == x) - (u == y) - (v == x) - (v == y);
    const double half_rise =
        shift * (error[u] + error[v] - error[x] - error[y] + apart * shift);
    if (half_rise < temperature * a->exponential[bits % QUANTILES]) {
      weights[pick.first] = two;
      weights[pick.second] = one;
      error[u] += shift;
      error[v] += shift;
      error[x] -= shift;
      error[y] -= shift;
    }
  }
  ctx->rng = rng;
}

// Of the strengths wanted and reached, over the vertices that have edges.
static double correlation(const double *wanted, const double *error,
                          const uint32_t *degree, uint32_t n, double scale) {
  double count = 0;
  double mean = 0;
  for (uint32_t v = 0; v < n; v++) {
    count += degree[v] > 0;
    mean += wanted[v] * scale;
  }
  // Both have the same sum.
  double xx = 0;
  double xy = 0;
  double yy = 0;
  for (uint32_t v = 0; v < n; v++) {
    const double x = degree[v] > 0 ? wanted[v] * scale - mean / count : 0;
    xx += x * x;
    xy += x * (x + error[v]);
    yy += (x + error[v]) * (x + error[v]);
  }
  const double rounding = 1e-24 * count;
  if (xx <= rounding || yy <= rounding) {
    // Equal strengths have no correlation: they are met, or they are not.
    return xx <= rounding && yy <= rounding;
  }
  return fmin(1, xy / sqrt(xx * yy));
}

static void anneal(dn_context *ctx, annealer *a, const double *sorted) {
  const uint32_t m = a->edges->m;
  const double range = sorted[m - 1] * a->scale - sorted[0] * a->scale;
  double middle = sorted[m - 1 - m / 4] * a->scale - sorted[m / 4] * a->scale;
  middle = middle > 0 ? fmax(middle, 1e-6 * range) : 1e-2 * range;
  for (uint32_t i = 0; i < QUANTILES; i++) {
    a->exponential[i] = -log((i + 0.5) / QUANTILES);
  }
  for (uint32_t stage = 0; range > 0 && stage < STAGES; stage++) {
    const double cooled = stage / (STAGES - 1.0);
    const double temperature =
        pow(range * range, 1 - cooled) * pow(COLDEST * middle * middle, cooled);
    ctx->progress = cooled;
    for (uint32_t i = 0;
         i < SWEEPS_PER_STAGE && !dn_stopped(ctx, 8ULL * LEAST_STEPS); i++) {
      run_stage(ctx, a, temperature);
    }
  }
}

static dn_status match_strengths(dn_context *ctx, const dn_job *job,
                                 dn_result *out) {
  const dn_edges *edges = &out->edges;
  const uint32_t n = edges->n;
  const double largest = fmax(-job->weights[0], job->weights[edges->m - 1]);
  annealer a = {.edges = edges,
                .weights = out->weights,
                .heads = edges->oriented ? n : 0,
                .scale = 1 / fmax(largest, 1e-300)};
  a.error = dn_alloc(ctx, (size_t)n + a.heads, sizeof *a.error);
  if (a.error == NULL) {
    return ctx->status;
  }
  for (uint32_t i = 0; i < n + a.heads; i++) {
    a.error[i] = -job->strengths[i] * a.scale;
  }
  for (uint32_t i = 0; dn_within(ctx, i, 2 * edges->m); i++) {
    a.error[edges->ends[i] + i % 2 * a.heads] += a.weights[i / 2] * a.scale;
  }
  anneal(ctx, &a, job->weights);
  out->fit = correlation(job->strengths, a.error, job->degrees.out, n, a.scale);
  if (edges->oriented) {
    out->fit = fmin(out->fit, correlation(job->strengths + n, a.error + n,
                                          job->degrees.in, n, a.scale));
  }
  dn_free(ctx, a.error);
  return ctx->status;
}

dn_status dn_place_weights(dn_context *ctx, const dn_job *job, dn_result *out) {
  const uint32_t m = out->edges.m;
  double *weights = out->weights = dn_alloc(ctx, m, sizeof *weights);
  out->fit = 1;
  for (uint32_t e = 0; weights != NULL && dn_within(ctx, e, m); e++) {
    const uint32_t f = dn_random_below(&ctx->rng, e + 1);
    weights[e] = weights[f];
    weights[f] = job->weights[e];
  }
  return job->model.weighting == DN_STRENGTH && m > 0 && weights != NULL &&
                 ctx->status == DN_OK
             ? match_strengths(ctx, job, out)
             : ctx->status;
}
