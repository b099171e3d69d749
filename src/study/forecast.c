#include "study/forecast.h"

#include <math.h>

#include "layout/redraw.h"
#include "layout/wiring.h"

// Vertices of higher degree are as good as certain to be in the largest
// component, and are counted with those of this degree.
enum { TOP_DEGREE = 64 };

// A graph without trees looks like the giant component of a larger random
// graph, in which a half-edge leads to a finite tree with probability u. These
// are that graph's sums of k u^(k - 1) and k (k - 1) u^(k - 2), over its sum of
// k.
typedef struct {
  double finite, branching;
} moments;

static moments moments_at(const double *halves, double u) {
  moments sum = {0, 0};
  double total = 0;
  double all_but_one = 1;
  for (uint32_t k = 1; k <= TOP_DEGREE; k++) {
    if (halves[k] > 0) {
      const double weight = halves[k] / (1 - all_but_one * u);
      total += weight;
      sum.finite += weight * all_but_one;
      sum.branching += weight * all_but_one * (k - 1) / u;
    }
    all_but_one *= u;
  }
  return (moments){sum.finite / total, sum.branching / total};
}

// `halves` counts the half-edges by the degree of their vertex.
static double stray_cycles(const double *halves) {
  double u = 0.5;
  for (uint32_t parts = 4; parts <= 1024; parts *= 2) {
    u += (moments_at(halves, u).finite > u ? 1.0 : -1.0) / parts;
  }
  // Cycles of length k number branching^k / 2k.
  const double branching = moments_at(halves, u).branching;
  double cycles = 0;
  double term = branching * branching;
  for (uint32_t k = 3; k < 50; k++) {
    term *= branching;
    cycles += term / (2 * k);
  }
  return cycles;
}

dn_forecast dn_forecast_of(dn_context *ctx, const dn_job *job) {
  const dn_mark mark = dn_mark_memory(ctx);
  dn_degrees degrees = job->degrees;
  if (job->model.mutual) {
    dn_edges ties;
    dn_merge_mutual(ctx, job->start, &ties);
    degrees = (dn_degrees){degrees.n, dn_edges_degrees(ctx, &ties), NULL};
  }
  uint64_t counted[TOP_DEGREE + 1] = {0};
  uint64_t squares = 0;
  for (uint32_t v = 0; v < degrees.n && ctx->status == DN_OK; v++) {
    const uint32_t degree = dn_total_degree(&degrees, v);
    counted[dn_min(degree, TOP_DEGREE)] += degree;
    squares += (uint64_t)degree * degree;
  }
  dn_release(ctx, mark);
  double halves[TOP_DEGREE + 1];
  dn_forecast f = {.n = degrees.n, .neighbour_degree = (double)squares};
  for (uint32_t k = 0; k <= TOP_DEGREE; k++) {
    halves[k] = (double)counted[k];
    f.m += halves[k] / 2;
  }
  f.on_paths = halves[2] / 2;
  f.neighbour_degree /= 2 * f.m;
  f.stray_cycles = stray_cycles(halves);
  return f;
}

static uint32_t cohesive_degree(const dn_job *job, uint32_t v) {
  const dn_degrees *d = &job->degrees;
  return job->model.cohesion == DN_STRONG ? dn_min(d->out[v], d->in[v])
                                          : dn_total_degree(d, v);
}

double dn_chance_of_pieces(const dn_job *job, uint32_t feeble) {
  const dn_degrees *d = &job->degrees;
  const bool sided = job->model.kind == DN_TWO_MODE;
  double weak[2] = {0, 0};
  double all[2] = {0, 0};
  for (uint32_t v = 0; v < d->n; v++) {
    const uint32_t side = sided && d->out[v] == 0;
    all[side] += dn_total_degree(d, v);
    weak[side] += cohesive_degree(job, v) <= feeble ? dn_total_degree(d, v) : 0;
  }
  double chance = 0;
  for (uint32_t v = 0; v < d->n && chance < 1; v++) {
    const uint32_t other = sided && d->out[v] > 0;
    double term = 1;
    for (uint32_t k = dn_min(cohesive_degree(job, v), TOP_DEGREE); k > 0; k--) {
      term *= weak[other] / all[other];
    }
    chance += term;
  }
  return chance;
}

// The passes over the edges until one meets no fault, if a pass has so many on
// average and stops at its first.
static double passes(double faults) {
  return faults > 0 ? expm1(fmin(faults, 200)) / faults : 1;
}

// A vertex's inner degree is about binomial, given that it is not 0: each
// half-edge leads to a finite tree with probability u.
typedef struct {
  double in_forest, on_path, mean, pairs; // The last is of c (c - 1).
} inner_law;

static inner_law inner_law_at(double d, double log_u) {
  const double reaches = -expm1(log_u); // 1 - u
  const double odds = reaches / exp(log_u);
  const double some = -expm1(d * log_u);
  const double mean = d * reaches / some;
  const double in_forest = d * odds * (1 - some) / some;
  return (inner_law){in_forest, in_forest * (d - 1) * odds / 2, mean,
                     mean * (d - 1) * reaches};
}

// The inner degrees add up to 2m - t.
static double solve_log_u(const dn_tiers *tiers) {
  // Far enough down for a hub of 10^9 edges that keeps only a few.
  enum { HALVINGS = 13 };
  double level = -10; // log(-log u)
  double step = 6.5;
  for (uint32_t i = 0; i < HALVINGS; i++) {
    double ends = 0;
    for (uint32_t j = 0; j < tiers->count; j++) {
      const inner_law law = inner_law_at(tiers->tier[j].degree, -exp(level));
      ends += tiers->tier[j].count * (law.mean + law.in_forest);
    }
    level += ends < 2.0 * tiers->m ? step : -step;
    step /= 2;
  }
  return -exp(level);
}

// Two hubs are joined by mu edges on average, of which all but about
// 2 mu / (2 + mu) are repeats. `reach` is by tier.
static double repeats_among(const dn_tiers *tiers, const double *reach) {
  double repeats = 0;
  for (uint32_t i = 0; i < tiers->count; i++) {
    const double count = tiers->tier[i].count;
    repeats += count * reach[i] * reach[i] / 2;
    for (uint32_t j = i; j < tiers->count; j++) {
      const double mu = reach[i] * reach[j];
      repeats += count * (i == j ? (count - 1) / 2 : tiers->tier[j].count) *
                 mu * mu / (2 + mu);
    }
  }
  return repeats;
}

dn_prospect dn_prospect_of(dn_context *ctx, const dn_degrees *degrees) {
  enum { PAIRING_WORK = 20, CHOICE_WORK = 600, SHARE_WORK = 200 };
  const dn_mark mark = dn_mark_memory(ctx);
  dn_tiers tiers;
  dn_tiers_of(ctx, degrees->out, degrees->n, &tiers);
  double *reach = dn_alloc(ctx, tiers.count, sizeof *reach);
  if (reach == NULL) {
    return (dn_prospect){HUGE_VAL, HUGE_VAL};
  }
  const double log_u = solve_log_u(&tiers);
  double halves = 1; // Of the scaffold.
  double pairs = 0;
  double on_paths = 0;
  double shares = 0;
  double threes = 0;
  for (uint32_t i = 0; i < tiers.count; i++) {
    const dn_tier tier = tiers.tier[i];
    const inner_law law = inner_law_at(tier.degree, log_u);
    reach[i] = fmax(0, law.mean - law.in_forest - 2 * law.on_path);
    halves += tier.count * reach[i];
    pairs += tier.count * fmax(0, law.pairs - 2 * law.on_path);
    on_paths += tier.count * law.on_path;
    shares += dn_min(tier.count, tier.degree);
    threes += tier.degree == 3 ? tier.count : 0;
  }
  // A loop is mended by two path vertices, and a repeat by one.
  const double bare = halves / (halves + 2 * on_paths);
  const double nu = pairs / halves;
  const double faults = nu * bare * (2 - bare) / 2 + pow(nu * bare / 2, 2);
  // Step 1 misses more often where few vertices can make up its sum.
  const double loose = fmin(dn_leaves(&tiers), halves);
  const double choice = (CHOICE_WORK + SHARE_WORK * shares) *
                        sqrt(loose / (1 + threes) + (loose > 0));
  for (uint32_t i = 0; i < tiers.count; i++) {
    reach[i] *= sqrt(bare / halves);
  }
  const dn_prospect prospect = {
      passes(faults) * (faults * choice + PAIRING_WORK * halves / 2),
      repeats_among(&tiers, reach)};
  dn_release(ctx, mark);
  return prospect;
}

double dn_redraw_work(const dn_job *job, const dn_reduction *reduction,
                      bool tested) {
  const dn_degrees *d = &job->degrees;
  const bool reduced = reduction->from.degree != NULL;
  const uint32_t *out = reduced ? reduction->from.degree : d->out;
  const uint32_t *in = reduced         ? reduction->to.degree
                       : d->in == NULL ? d->out
                                       : d->in;
  const double ends = (d->in == NULL ? 2.0 : 1.0) * reduction->m + 0x1p-20;
  double nu[] = {0, 0};
  double both = 0;
  double on_paths = 0;
  for (uint32_t v = 0; v < d->n; v++) {
    nu[0] += out[v] * (out[v] - 1.0);
    nu[1] += in[v] * (in[v] - 1.0);
    both += (double)out[v] * in[v];
    on_paths += dn_total_degree(d, v) == 2;
  }
  const double repeats = nu[0] / ends * nu[1] / ends / 2;
  const double faults =
      d->in == NULL ? (nu[0] / ends + repeats) / 2 : both / ends + repeats;
  // Leaves make small pieces, and paths close into cycles.
  const double pieces = tested ? dn_chance_of_pieces(job, 1) : 0;
  const double whole =
      tested ? exp(-pieces) * (1 - on_paths / (d->n + 1.0)) : 1;
  return pieces >= 1 ? HUGE_VAL
                     : DN_REDRAW_WORK * (passes(faults) + tested) *
                           reduction->m / whole;
}
