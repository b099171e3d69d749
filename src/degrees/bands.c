// Any bands and any x give a true bound. The choices here only make it tight.
#include "degrees/bands.h"

#include <math.h>

#include "base/binomial.h"

// A band is halved until log G is this near its chord, or until its weight is
// too far below the best one's, in logarithms, to be picked often.
static const double WIDEST_GAP = 0.8;
static const double NEGLIGIBLE = 4;
// Powers of x up to the longest series stay finite.
static const double MOST_LOG_X = 25;
enum { LONGEST_SERIES = 12, MOST_NEWTON_STEPS = 60 };

// One vertex in a band: log f, the chance of c = 1, and moments of (c - 2)+.
typedef struct {
  double log_weight, in_forest, mean, variance;
} vertex_law;

static vertex_law law_of(uint32_t degree, double x, double y) {
  const double d = degree;
  double log_scale = 0;
  double forest = d * y;
  double sum[3] = {0, 0, 0}; // Over c from 2, of weight times (c - 2)^i.
  if (degree <= LONGEST_SERIES || d * x < 1) {
    double term = d * (d - 1) / 2;
    for (uint32_t extra = 0; term > 0x1p-60 * sum[0]; extra++) {
      sum[0] += term;
      sum[1] += term * extra;
      sum[2] += term * extra * extra;
      term *= x * (d - 2 - extra) / (extra + 3);
    }
  } else {
    // A binomial law, less its first two terms.
    const double log_none = -d * log1p(x);
    const double none = exp(log_none);
    const double one = none * d * x;
    const double above = d * x / (1 + x) - 2;
    log_scale = -log_none - 2 * log(x);
    forest *= none * x * x;
    sum[0] = 1 - none - one;
    sum[1] = above + 2 * none + one;
    sum[2] = above * above + (above + 2) / (1 + x) - 4 * none - one;
  }
  const double total = forest + sum[0];
  const double mean = sum[1] / total;
  return (vertex_law){log_scale + log(total), forest / total, mean,
                      fmax(0, sum[2] / total - mean * mean)};
}

double dn_forest_chance(const dn_band *band, uint32_t degree) {
  return law_of(degree, exp(band->log_x), exp(band->log_y)).in_forest;
}

double dn_branching_chance(const dn_band *band) {
  const double x = exp(band->log_x);
  return x / (3 * exp(band->log_y) + 3 + x);
}

uint32_t dn_threes(const dn_tiers *tiers) {
  uint32_t i = tiers->count - 1;
  while (i > 0 && tiers->tier[i].degree < 3) {
    i--;
  }
  return tiers->tier[i].degree == 3 ? tiers->tier[i].count : 0;
}

static double log_g(const dn_tiers *tiers, uint32_t t) {
  return dn_log_factorial(tiers->m - t - 1) + dn_log_factorial(t) - t * log(2);
}

double dn_under_chord(const dn_tiers *tiers, const dn_band *band, uint32_t t) {
  return exp(log_g(tiers, t) - band->log_g - (t - band->begin) * band->log_y);
}

// The 2-core has most free slots if it is made of the largest vertices.
static double most_slots(const dn_tiers *tiers, uint32_t t) {
  double slots = -2.0 * (tiers->m - tiers->n);
  for (uint32_t i = 0, left = tiers->n - t; i < tiers->count && left > 0; i++) {
    const uint32_t taken = dn_min(left, tiers->tier[i].count);
    slots += taken * fmax(0, tiers->tier[i].degree - 2.0);
    left -= taken;
  }
  return fmax(0, fmin(1, slots / t));
}

// Moves x, by Newton's method within a bracket, to where the mean of the sum of
// (c - 2)+ is near 2e. Returns log(x^-2e prod f) there.
static double settle(dn_context *ctx, const dn_tiers *tiers, dn_band *band) {
  const double wanted = 2.0 * (tiers->m - tiers->n);
  const double y = exp(band->log_y);
  double bracket[] = {-MOST_LOG_X, MOST_LOG_X};
  for (uint32_t step = 0;; step++) {
    const double x = exp(band->log_x);
    double log_weight = -wanted * band->log_x;
    double miss = -wanted;
    double variance = 0x1p-20;
    for (uint32_t i = 0; i < tiers->count; i++) {
      const dn_tier tier = tiers->tier[i];
      const vertex_law law = law_of(tier.degree, x, y);
      log_weight += tier.count * law.log_weight;
      miss += tier.count * law.mean;
      variance += tier.count * law.variance;
    }
    if (miss * miss < 0.1 * variance || step == MOST_NEWTON_STEPS ||
        dn_stopped(ctx, 64ULL * tiers->count)) {
      return log_weight;
    }
    bracket[miss > 0] = band->log_x;
    const double next = band->log_x - fmax(-2, fmin(2, miss / variance));
    band->log_x = next > bracket[0] && next < bracket[1]
                      ? next
                      : (bracket[0] + bracket[1]) / 2;
  }
}

static dn_band new_band(dn_context *ctx, const dn_tiers *tiers, uint32_t begin,
                        uint32_t end, double log_x) {
  dn_band band = {.begin = begin,
                  .end = end,
                  .log_g = log_g(tiers, begin),
                  .log_x = log_x,
                  .most_slots = most_slots(tiers, begin)};
  band.log_y = (log_g(tiers, end) - band.log_g) / (end - begin);
  band.weight = band.most_slots == 0
                    ? -HUGE_VAL
                    : band.log_g - begin * band.log_y + log(band.most_slots) +
                          settle(ctx, tiers, &band);
  // inner.c divides the chance of the threes' number by its peak, which differs
  // from band to band.
  band.weight +=
      dn_binomial_log_peak(dn_threes(tiers), dn_branching_chance(&band));
  return band;
}

// The heavier half goes first, so that `best` is soon a band that matters.
// NOLINTNEXTLINE(misc-no-recursion): bands halve at each level
static void refine(dn_context *ctx, const dn_tiers *tiers, dn_band band,
                   double *best, dn_bands *out) {
  const uint32_t middle = band.begin + (band.end - band.begin) / 2;
  if (band.weight <= *best - NEGLIGIBLE || ctx->status != DN_OK ||
      dn_under_chord(tiers, &band, middle) > exp(-WIDEST_GAP)) {
    *best = fmax(*best, band.weight);
    out->band[out->count++] = band;
    return;
  }
  const dn_band low = new_band(ctx, tiers, band.begin, middle, band.log_x);
  const dn_band high = new_band(ctx, tiers, middle, band.end, band.log_x);
  refine(ctx, tiers, low.weight < high.weight ? high : low, best, out);
  refine(ctx, tiers, low.weight < high.weight ? low : high, best, out);
}

dn_status dn_bands_new(dn_context *ctx, const dn_tiers *tiers, dn_bands *out) {
  // The curvature of log G is about 1 / t + 1 / (m - t). Its root sums to
  // pi sqrt(m), and to more than 1 over each half of a band that was too wide.
  const size_t most = 4 * (size_t)sqrt(tiers->m) + 8;
  *out = (dn_bands){0, dn_alloc(ctx, most, sizeof *out->band)};
  if (out->band == NULL) {
    return ctx->status;
  }
  // The forest has every leaf, and a simple 2-core has three vertices.
  double best = -HUGE_VAL;
  refine(ctx, tiers, new_band(ctx, tiers, dn_leaves(tiers), tiers->n - 2, 0),
         &best, out);
  double total = 0;
  for (uint32_t i = 0; i < out->count; i++) {
    total += exp(out->band[i].weight - best);
    out->band[i].weight = total;
  }
  return ctx->status;
}

const dn_band *dn_random_band(dn_rng *rng, const dn_bands *bands) {
  const dn_band *band = bands->band;
  const double mark = dn_random_unit(rng) * band[bands->count - 1].weight;
  for (uint32_t left = bands->count; left > 1; left -= left / 2) {
    band += band[left / 2 - 1].weight < mark ? left / 2 : 0;
  }
  return band;
}
