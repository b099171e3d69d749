#include "study/tally.h"

#include <math.h>

// Sums stay exact for differences up to 2^10 units.
enum { HEADROOM_BITS = 20 };

static void add_whole(const dn_tally *tally, const double *restrict values,
                      double *restrict sums) {
  for (size_t i = 0; i < tally->rows; i++, sums += DN_WHOLE_FIELDS) {
    const double excess = values[i] - tally->observed[i];
    // Adding a half spares a comparison, and its branch.
    sums[DN_AT_LEAST] += 0.5 + copysign(0.5, excess + 0.5);
    sums[DN_AT_MOST] += 0.5 - copysign(0.5, excess - 0.5);
    sums[DN_SUM] += excess;
    sums[DN_SQUARES] += excess * excess;
  }
}

void dn_tally_add(const dn_tally *tally, const double *values, double *sums) {
  if (tally->whole) {
    add_whole(tally, values, sums);
    return;
  }
  int draw_bits;
  (void)frexp(tally->draws, &draw_bits);
  // Adding one of these and taking it away rounds to the limb's multiples.
  double rounder[DN_LIMBS];
  for (int k = 0; k < DN_LIMBS; k++) {
    rounder[k] = ldexp(1.5, 52 + HEADROOM_BITS - (k + 1) * (50 - draw_bits));
  }
  for (size_t i = 0; i < tally->rows; i++, sums += DN_REAL_FIELDS) {
    const double observed = tally->observed[i];
    if (isnan(values[i]) || isnan(observed)) {
      sums[DN_MISSING]++;
      continue;
    }
    // The tolerance for ties is that of R/study-compare.R.
    const bool tied = values[i] == observed ||
                      (isfinite(observed) &&
                       fabs(values[i] - observed) <=
                           1e-10 * fabs(observed) + 1e-13 * tally->unit);
    const double excess = tied ? 0 : (values[i] - observed) / tally->unit;
    double rest[] = {excess, excess * excess};
    sums[DN_AT_LEAST] += excess >= 0;
    sums[DN_AT_MOST] += excess <= 0;
    for (int k = 0; k < 2 * DN_LIMBS; k++) {
      volatile const double raised = rest[k % 2] + rounder[k / 2];
      const double limb = raised - rounder[k / 2];
      sums[DN_SUM + k] += limb;
      rest[k % 2] -= limb;
    }
  }
}
