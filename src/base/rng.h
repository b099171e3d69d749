// The private generator: Blackman and Vigna's xoshiro256++, seeded through
// SplitMix64. Ranges use Lemire's multiply-and-reject, which has no bias.
#ifndef DEGNULL_RNG_H
#define DEGNULL_RNG_H

#include "base/compiler.h"

typedef struct {
  uint64_t s0, s1, s2, s3;
} dn_rng;

typedef struct {
  uint32_t first, second;
} dn_pair;

static inline uint64_t dn_splitmix(uint64_t seed, uint64_t position) {
  uint64_t z = seed + (position + 1) * UINT64_C(0x9E3779B97F4A7C15);
  z = (z ^ z >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
  z = (z ^ z >> 27) * UINT64_C(0x94D049BB133111EB);
  return z ^ z >> 31;
}

// Chains that share a seed differ by their stream.
static inline dn_rng dn_rng_seed(uint64_t seed, uint64_t stream) {
  const uint64_t key = dn_splitmix(seed, stream);
  return (dn_rng){dn_splitmix(key, 0), dn_splitmix(key, 1), dn_splitmix(key, 2),
                  dn_splitmix(key, 3)};
}

DN_INLINE uint64_t dn_rotate(uint64_t x, uint32_t by) {
  return x << by | x >> (64 - by);
}

DN_INLINE uint64_t dn_random_bits(dn_rng *rng) {
  const dn_rng old = *rng;
  const uint64_t even = old.s0 ^ old.s2;
  const uint64_t odd = old.s1 ^ old.s3;
  *rng = (dn_rng){old.s0 ^ odd, old.s1 ^ even, even ^ old.s1 << 17,
                  dn_rotate(odd, 45)};
  return dn_rotate(old.s0 + old.s3, 23) + old.s0;
}

// Within (0, 1).
DN_INLINE double dn_random_unit(dn_rng *rng) {
  return ((double)(dn_random_bits(rng) >> 12) + 0.5) * 0x1p-52;
}

// Products whose low word is below this would favour some values.
DN_INLINE uint32_t dn_unfair_below(uint32_t range) {
  return (0U - range) % range;
}

// Two independent values in [0, range); `unfair` is dn_unfair_below(range).
DN_INLINE dn_pair dn_random_pair(dn_rng *rng, uint32_t range, uint32_t unfair) {
  uint64_t first;
  uint64_t second;
  do {
    const uint64_t bits = dn_random_bits(rng);
    first = (bits >> 32) * range;
    second = (bits & UINT32_MAX) * range;
  } while (DN_RARELY((uint32_t)first < unfair || (uint32_t)second < unfair));
  return (dn_pair){(uint32_t)(first >> 32), (uint32_t)(second >> 32)};
}

// Divides only for the rare products that may be unfair.
DN_INLINE uint32_t dn_random_below(dn_rng *rng, uint32_t range) {
  uint64_t product;
  do {
    product = (dn_random_bits(rng) >> 32) * range;
  } while (DN_RARELY((uint32_t)product < range) &&
           (uint32_t)product < dn_unfair_below(range));
  return (uint32_t)(product >> 32);
}

// Fills `order` with 0 to n - 1, in a uniform order.
static inline void dn_random_order(dn_rng *rng, uint32_t n, uint32_t *order) {
  for (uint32_t v = 0; v < n; v++) {
    const uint32_t at = dn_random_below(rng, v + 1);
    order[v] = order[at];
    order[at] = v;
  }
}

#endif
