#include "study/anneal.h"

#include <math.h>

enum { STAGES = 100, SWEEPS_PER_STAGE = 2, LEAST_STEPS = 512, QUANTILES = 256 };
// The last temperature, over the squared spread of the middle weights.
static const double COLDEST = 1e-4;

typedef struct {
  const dn_lists *classes;
  dn_pair *slots; // By weight: the two strengths that it is part of.
  double *weights;
  double *error; // Laid out as the strengths are, and scaled.
  double scale;  // Brings the weights within 1, so that no square overflows.
  double exponential[QUANTILES];
} annealer;

static void run_steps(dn_context *ctx, const annealer *a, uint32_t first,
                      uint32_t count, uint32_t steps, double temperature) {
  const uint32_t unfair = dn_unfair_below(count);
  const dn_pair *slots = a->slots + first;
  const double scale = a->scale;
  double *weights = a->weights + first;
  double *error = a->error;
  dn_rng rng = ctx->rng;
  uint64_t bits = 0;
  for (uint32_t i = 0; dn_within(ctx, i, steps); i++) {
    const dn_pair pick = dn_random_pair(&rng, count, unfair);
    bits = i % 8 == 0 ? dn_random_bits(&rng) : bits >> 8;
    const uint32_t u = slots[pick.first].first;
    const uint32_t v = slots[pick.first].second;
    const uint32_t x = slots[pick.second].first;
    const uint32_t y = slots[pick.second].second;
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

static void cool(dn_context *ctx, annealer *a, const double *sorted,
                 uint32_t m) {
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
    for (uint32_t c = 0; c + 1 < a->classes->n; c++) {
      const uint32_t first = a->classes->first[c];
      const uint32_t count = a->classes->first[c + 1] - first;
      const uint32_t steps = count * SWEEPS_PER_STAGE * (LEAST_STEPS / m + 1);
      if (count > 1 && !dn_stopped(ctx, 8ULL * LEAST_STEPS)) {
        run_steps(ctx, a, first, count, steps, temperature);
      }
    }
  }
}

dn_status dn_anneal(dn_context *ctx, const dn_job *job, const dn_lists *classes,
                    double *weights, dn_result *out) {
  const dn_edges *edges = &out->edges;
  const uint32_t n = edges->n;
  const uint32_t ways = edges->oriented ? 2 : 1;
  const uint32_t sides = ways << job->model.signs;
  const double *sorted = job->sorted_weights;
  const double largest = fmax(-sorted[0], sorted[edges->m - 1]);
  annealer a = {.classes = classes, .scale = 1 / fmax(largest, 1e-300)};
  a.weights = weights;
  a.slots = dn_alloc(ctx, edges->m, sizeof *a.slots);
  a.error = dn_alloc(ctx, n, sides * sizeof *a.error);
  uint32_t *degree = dn_alloc(ctx, n, sides * sizeof *degree);
  if (degree == NULL) {
    return ctx->status;
  }
  for (size_t i = 0; i < (size_t)sides * n; i++) {
    a.error[i] = -job->strengths[i] * a.scale;
  }
  for (uint32_t i = 0; dn_within(ctx, i, edges->m); i++) {
    const uint32_t *edge = dn_edge(edges, classes->to[i]);
    const uint32_t sign = (job->model.signs && weights[i] < 0) * ways * n;
    const dn_pair at = a.slots[i] =
        (dn_pair){sign + edge[0], sign + (ways - 1) * n + edge[1]};
    a.error[at.first] += weights[i] * a.scale;
    a.error[at.second] += weights[i] * a.scale;
    degree[at.first]++;
    degree[at.second]++;
  }
  cool(ctx, &a, sorted, edges->m);
  for (uint32_t side = 0; side < sides; side++) {
    const size_t at = (size_t)side * n;
    out->fit[side / ways] = fmin(out->fit[side / ways],
                                 correlation(job->strengths + at, a.error + at,
                                             degree + at, n, a.scale));
  }
  return ctx->status;
}
