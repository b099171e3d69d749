#include "degrees/inner.h"

#include <math.h>

#include "base/binomial.h"

// Inner degrees this much rarer than the likeliest are lost in rounding.
static const double NEGLIGIBLE = 0x1p-66;
enum { TRY_WORK = 100, SHARE_WORK = 60, STEP_WORK = 6 };

// By Hoeffding's inequality, no more of them are above that.
static uint32_t most_inner_degrees(uint32_t degree) {
  return dn_min(degree, 12 * (uint32_t)sqrt(degree) + 16);
}

static double log_h(uint32_t k) {
  return k == 0 ? 0 : dn_log_factorial(k - 0.5) - dn_log_factorial(k - 1);
}

static void add_share(dn_inner *inner, uint32_t tier, uint32_t c,
                      uint32_t count) {
  inner->share[inner->shares] = (dn_share){tier, c, count};
  inner->shares += count > 0;
  *(c == 1   ? &inner->forest
    : c == 2 ? &inner->on_paths
             : &inner->branching) += count;
  inner->slots += c == 1 ? 0 : count * (inner->tiers->tier[tier].degree - c);
}

dn_status dn_inner_new(dn_context *ctx, const dn_tiers *tiers, dn_inner *out) {
  *out = (dn_inner){.tiers = tiers, .threes = dn_threes(tiers)};
  const uint32_t excess = tiers->m - tiers->n;
  size_t entries = 0;
  uint32_t may_branch = 0;
  for (uint32_t i = 0; i < tiers->count; i++) {
    const dn_tier tier = tiers->tier[i];
    entries += most_inner_degrees(tier.degree);
    may_branch += tier.degree >= 3 ? tier.count : 0;
  }
  out->most_log_h = log_h(excess + dn_min(2 * excess, may_branch));
  out->share = dn_alloc(ctx, entries + tiers->count + 1, sizeof *out->share);
  out->laws = dn_alloc(ctx, tiers->count, sizeof *out->laws);
  double *hazards = dn_alloc(ctx, entries, sizeof *hazards);
  if (hazards == NULL) {
    return ctx->status;
  }
  for (uint32_t i = 0; i < tiers->count; i++) {
    out->laws[i].hazard = hazards;
    hazards += most_inner_degrees(tiers->tier[i].degree);
    add_share(out, i, tiers->tier[i].degree, tiers->tier[i].count);
  }
  return dn_leaves(tiers) > 0 ? dn_bands_new(ctx, tiers, &out->bands)
                              : ctx->status;
}

// Weights are relative to the likeliest, since a hub's would overflow. Returns
// the table's length.
static uint32_t tabulate(const dn_band *band, uint32_t d, dn_tier_law *law) {
  const double x = exp(band->log_x);
  uint32_t c = dn_max(2, dn_min(d, (uint32_t)((d + 1.0) * x / (1 + x))));
  double weight = 1;
  for (; c > 2 && weight > NEGLIGIBLE; c--) {
    weight *= c / (x * (d - c + 1));
  }
  law->in_forest = dn_forest_chance(band, d);
  law->least = c;
  uint32_t length = 0;
  do {
    law->hazard[length++] = weight;
    weight *= x * (d - c) / (c + 1);
    c++;
  } while (weight > NEGLIGIBLE && length < most_inner_degrees(d));
  double tail = 0;
  for (uint32_t i = length; i-- > 0;) {
    tail += law->hazard[i];
    law->hazard[i] /= tail;
  }
  return length;
}

// One multinomial draw. Returns its sum of (c - 2)+.
static uint32_t deal_tier(dn_rng *rng, dn_inner *inner, uint32_t tier,
                          uint64_t *work) {
  const dn_tier_law *law = inner->laws + tier;
  uint32_t left = inner->tiers->tier[tier].count;
  uint32_t extra = 0;
  const uint32_t in_forest = dn_binomial(rng, left, law->in_forest);
  add_share(inner, tier, 1, in_forest);
  left -= in_forest;
  for (uint32_t i = 0; left > 0; i++) {
    const uint32_t count = dn_binomial(rng, left, law->hazard[i]);
    *work += count > 0 ? SHARE_WORK : STEP_WORK;
    if (count > 0) {
      add_share(inner, tier, law->least + i, count);
      extra += count * (law->least + i - 2);
      left -= count;
    }
  }
  return extra;
}

// Left to chance, the sum would be 2e once in about sqrt(n) tries. So degree 3
// supplies what is `missing`, and pays with the chance that it would have. Its
// other vertices add nothing to the sum, wherever they go.
static bool deal_threes(dn_rng *rng, dn_inner *inner, const dn_band *band,
                        uint32_t tier, uint32_t missing) {
  if (inner->threes == 0) {
    return missing == 0;
  }
  const double y = exp(band->log_y);
  if (dn_random_unit(rng) >=
      dn_binomial_height(inner->threes, dn_branching_chance(band), missing)) {
    return false;
  }
  const uint32_t rest = inner->threes - missing;
  const uint32_t in_forest = dn_binomial(rng, rest, y / (y + 1));
  add_share(inner, tier, 1, in_forest);
  add_share(inner, tier, 2, rest - in_forest);
  add_share(inner, tier, 3, missing);
  return true;
}

static bool is_accepted(dn_rng *rng, const dn_inner *inner,
                        const dn_band *band) {
  const dn_tiers *tiers = inner->tiers;
  const uint32_t t = inner->forest;
  if (t < band->begin || t >= band->end) {
    return false;
  }
  const double slots = (double)inner->slots / t / band->most_slots;
  const double h =
      exp(log_h(inner->branching + tiers->m - tiers->n) - inner->most_log_h);
  return dn_random_unit(rng) < dn_under_chord(tiers, band, t) * slots * h;
}

bool dn_inner_try(dn_rng *rng, dn_inner *inner, uint64_t *work) {
  const dn_tiers *tiers = inner->tiers;
  *work += TRY_WORK;
  if (inner->bands.count == 0) {
    return true;
  }
  const dn_band *band = dn_random_band(rng, &inner->bands);
  const uint32_t leaves = tiers->count - 1; // Their tier.
  for (uint32_t i = 0; band != inner->ready && i < leaves; i++) {
    const uint64_t length =
        tabulate(band, tiers->tier[i].degree, inner->laws + i);
    *work += SHARE_WORK + STEP_WORK * length;
  }
  inner->ready = band;
  inner->shares = inner->slots = 0;
  inner->forest = inner->on_paths = inner->branching = 0;
  const uint32_t wanted = 2 * (tiers->m - tiers->n);
  uint32_t extra = 0;
  uint32_t tier = 0;
  for (; tiers->tier[tier].degree > 3; tier++) {
    extra += deal_tier(rng, inner, tier, work);
  }
  if (extra > wanted || !deal_threes(rng, inner, band, tier, wanted - extra)) {
    return false;
  }
  for (tier += inner->threes > 0; tier < leaves; tier++) {
    deal_tier(rng, inner, tier, work);
  }
  add_share(inner, leaves, 1, dn_leaves(tiers));
  return is_accepted(rng, inner, band);
}
