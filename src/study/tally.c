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

static void raise_to(double *most, double value) {
  *most = value > *most ? value : *most;
}

void dn_tally_add(const dn_tally *tally, const double *values, double *sums) {
  if (tally->whole) {
    add_whole(tally, values, sums);
    return;
  }
  int draw_bits;
  (void)frexp(tally->nsim, &draw_bits);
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
    const double gap = values[i] == observed ? 0 : fabs(values[i] - observed);
    const bool tied = gap <= tally->tolerance[i];
    raise_to(sums + DN_LARGEST, isfinite(values[i]) ? fabs(values[i]) : 0);
    raise_to(sums + DN_NEARNESS, tied ? 0 : 1 / gap);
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

void dn_tally_join(const dn_tally *tally, const double *part, double *sums) {
  const size_t fields = dn_tally_fields(tally);
  for (size_t i = 0; i < tally->rows; i++, part += fields, sums += fields) {
    for (size_t k = 0; k < fields; k++) {
      if (k < DN_LARGEST) {
        sums[k] += part[k];
      } else {
        raise_to(sums + k, part[k]);
      }
    }
  }
}
