// Counts of cut-off components by size, in four bins an octave.
#ifndef DEGNULL_SIZES_H
#define DEGNULL_SIZES_H

#include "base/compiler.h"

enum { DN_SIZE_BINS = 120 };

typedef struct {
  uint32_t count[DN_SIZE_BINS];
} dn_sizes;

// Sizes below 8 have a bin each. `size` must be below 2^31.
static inline uint32_t dn_size_bin(uint32_t size) {
  const uint32_t dropped = dn_bit_length(size >> 3);
  return 4 * dropped + (size >> dropped);
}

static inline uint32_t dn_bin_top(uint32_t bin) {
  return bin < 8 ? bin : ((bin % 4 + 5) << (bin / 4 - 1)) - 1;
}

#endif
