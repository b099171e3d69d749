#include "base/pairs.h"

#include <math.h>
#include <string.h>

// Doubles without a sign are in the order of their bits.
static uint32_t leading_bits(double x) {
  uint64_t bits;
  memcpy(&bits, &x, sizeof bits);
  return (uint32_t)(bits << 1 >> (64 - DN_LEADING_BITS));
}

void dn_index_limits(dn_pairs *pairs) {
  for (uint32_t cell = 0, bin = 0; cell < sizeof pairs->least_bin; cell++) {
    while (bin + 1 < pairs->bins && leading_bits(pairs->limit[bin]) < cell) {
      bin++;
    }
    pairs->least_bin[cell] = (uint8_t)bin;
  }
  pairs->limit[pairs->bins - 1] = INFINITY;
}

uint32_t dn_bin_of_points(const dn_pairs *pairs, uint32_t u, uint32_t v) {
  const double *x = pairs->point + (size_t)u * pairs->dimensions;
  const double *y = pairs->point + (size_t)v * pairs->dimensions;
  double squared = 0;
  for (uint32_t k = 0; k < pairs->dimensions; k++) {
    squared += (x[k] - y[k]) * (x[k] - y[k]);
  }
  uint32_t bin = pairs->least_bin[leading_bits(squared)];
  while (DN_RARELY(squared > pairs->limit[bin])) {
    bin++;
  }
  return bin;
}

bool dn_is_listed(const dn_lists *sorted, uint32_t u, uint32_t v) {
  const uint32_t *at = sorted->to + sorted->first[u];
  uint32_t left = sorted->first[u + 1] - sorted->first[u];
  for (; left > 1; left -= left / 2) {
    at += dn_select(at[left / 2] <= v, left / 2, 0);
  }
  return left == 1 && *at == v;
}
