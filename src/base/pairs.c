#include "base/pairs.h"

uint32_t dn_bin_of_points(const dn_pairs *pairs, uint32_t u, uint32_t v) {
  const double *x = pairs->point + (size_t)u * pairs->dimensions;
  const double *y = pairs->point + (size_t)v * pairs->dimensions;
  double squared = 0;
  for (uint32_t k = 0; k < pairs->dimensions; k++) {
    squared += (x[k] - y[k]) * (x[k] - y[k]);
  }
  uint32_t bin = 0;
  for (uint32_t left = pairs->bins; left > 1; left -= left / 2) {
    bin += dn_select(squared > pairs->limit[bin + left / 2 - 1], left / 2, 0);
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
