// A set of pairs of vertices, as a hash table that only grows.
#ifndef DEGNULL_PAIR_SET_H
#define DEGNULL_PAIR_SET_H

#include <stdbool.h>

#include "base/compiler.h"

typedef struct {
  uint64_t *key; // 0 where there is none, so the pair (0, 0) is never held.
  uint32_t size; // More than the pairs.
} dn_pair_set;

DN_INLINE uint64_t dn_arc_key(uint32_t tail, uint32_t head) {
  return (uint64_t)tail << 32 | head;
}

DN_INLINE uint64_t dn_pair_key(uint32_t u, uint32_t v) {
  return dn_arc_key(dn_min(u, v), dn_max(u, v));
}

DN_INLINE uint64_t *dn_home_of(dn_pair_set set, uint64_t key) {
  return set.key +
         ((key * UINT64_C(0x9E3779B97F4A7C15) >> 32) * set.size >> 32);
}

// Where the key is, or would go.
DN_INLINE uint64_t *dn_slot_of(dn_pair_set set, uint64_t key) {
  uint64_t *at = dn_home_of(set, key);
  while (*at != 0 && *at != key) {
    at = at + 1 == set.key + set.size ? set.key : at + 1;
  }
  return at;
}

// False if the key was there already.
DN_INLINE bool dn_insert(dn_pair_set set, uint64_t key) {
  uint64_t *at = dn_slot_of(set, key);
  const bool fresh = *at == 0;
  *at = key;
  return fresh;
}

#endif
