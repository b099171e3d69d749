// Disjoint sets over an array of parents. A parent is never above its child,
// so each set is named by its lowest member.
#ifndef DEGNULL_SETS_H
#define DEGNULL_SETS_H

#include <stdbool.h>

#include "base/compiler.h"

DN_INLINE void dn_sets_reset(uint32_t *parent, uint32_t count) {
  for (uint32_t v = 0; v < count; v++) {
    parent[v] = v;
  }
}

DN_INLINE uint32_t dn_find(uint32_t *parent, uint32_t v) {
  // Two hops reach most roots, and cost less than a mispredicted branch.
  uint32_t root = parent[parent[v]];
  while (parent[root] != root) {
    const uint32_t above = parent[parent[root]];
    parent[root] = above;
    root = above;
  }
  return root;
}

// True if the sets were apart.
DN_INLINE bool dn_unite(uint32_t *parent, uint32_t u, uint32_t v) {
  const uint32_t x = dn_find(parent, u);
  const uint32_t y = dn_find(parent, v);
  parent[dn_max(x, y)] = dn_min(x, y);
  return x != y;
}

#endif
