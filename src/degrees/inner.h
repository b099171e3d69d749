// Step 1 of exact.c: how many vertices of each degree have each inner degree.
#ifndef DEGNULL_INNER_H
#define DEGNULL_INNER_H

#include "degrees/bands.h"

// So many vertices of a tier have this inner degree.
typedef struct {
  uint32_t tier, inner, count;
} dn_share;

// A tier's inner degrees in one band. From `least` on, each `hazard` is the
// chance of that one, given that it is no smaller. The last is 1.
typedef struct {
  double in_forest;
  uint32_t least;
  double *hazard;
} dn_tier_law;

typedef struct {
  // The last choice. A tier's shares are adjacent, and the tiers in order.
  dn_share *share;
  uint32_t shares;
  uint32_t forest, on_paths, branching; // t, p and K.
  uint32_t slots;                       // F.

  const dn_tiers *tiers;
  dn_bands bands;    // None without leaves, as nothing is then left to choose.
  dn_tier_law *laws; // By tier,
  const dn_band *ready; // for this band.
  uint32_t threes;      // The vertices of degree 3.
  double most_log_h;
} dn_inner;

// `tiers` must stay in place, and allow a connected graph that is no tree.
dn_status dn_inner_new(dn_context *ctx, const dn_tiers *tiers, dn_inner *out);

// One try, which adds to `work`. Those that succeed have the right law.
bool dn_inner_try(dn_rng *rng, dn_inner *inner, uint64_t *work);

#endif
