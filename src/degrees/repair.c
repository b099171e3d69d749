#include "degrees/repair.h"

#include "degrees/degrees.h"

enum { MOST_TRIES = 1000, TRY_WORK = 64 };

// The pairs that are joined, or once were: forgetting none costs a few tries.
typedef struct {
  uint64_t *key; // 0 where there is none.
  uint32_t size;
} pair_set;

DN_INLINE uint64_t key_of(uint32_t u, uint32_t v) {
  return (uint64_t)dn_min(u, v) << 32 | dn_max(u, v);
}

DN_INLINE uint64_t *home_of(pair_set set, uint64_t key) {
  return set.key +
         ((key * UINT64_C(0x9E3779B97F4A7C15) >> 32) * set.size >> 32);
}

// Where the key is, or would go.
DN_INLINE uint64_t *find(pair_set set, uint64_t key) {
  uint64_t *at = home_of(set, key);
  while (*at != 0 && *at != key) {
    at = at + 1 == set.key + set.size ? set.key : at + 1;
  }
  return at;
}

DN_INLINE bool is_free(pair_set set, uint32_t u, uint32_t v) {
  return u != v && *find(set, key_of(u, v)) == 0;
}

DN_INLINE void join(pair_set set, uint32_t u, uint32_t v) {
  *find(set, key_of(u, v)) = key_of(u, v);
}

static bool swap_away(dn_context *ctx, pair_set set, dn_edges *edges,
                      uint32_t e) {
  uint32_t *ends = edges->ends;
  const uint32_t u = dn_edge(edges, e)[0];
  const uint32_t v = dn_edge(edges, e)[1];
  for (uint32_t i = 0; i < MOST_TRIES && !dn_stopped(ctx, TRY_WORK); i++) {
    const uint32_t half = dn_random_below(&ctx->rng, 2 * edges->m);
    const uint32_t x = ends[half];
    const uint32_t y = ends[half ^ 1U];
    if (is_free(set, u, x) && is_free(set, v, y) &&
        key_of(u, x) != key_of(v, y)) {
      join(set, u, x);
      join(set, v, y);
      dn_exchange(ends, 2 * e + 1, half);
      return true;
    }
  }
  return false;
}

bool dn_repair(dn_context *ctx, dn_edges *edges, uint32_t most) {
  const dn_mark mark = dn_mark_memory(ctx);
  const uint32_t m = edges->m;
  pair_set set = {.size = 2 * m + most};
  set.key = dn_alloc(ctx, set.size, sizeof *set.key);
  uint32_t *faulty = dn_alloc(ctx, (size_t)most + 1, sizeof *faulty);
  if (faulty == NULL) {
    return false;
  }
  uint32_t faults = 0;
  for (uint32_t e = 0; faults <= most && dn_within(ctx, e, m); e++) {
    const uint32_t *later = dn_edge(edges, dn_min(e + DN_AHEAD, m - 1));
    DN_PREFETCH(home_of(set, key_of(later[0], later[1])));
    const uint32_t *edge = dn_edge(edges, e);
    const uint64_t key = key_of(edge[0], edge[1]);
    uint64_t *at = find(set, key);
    faulty[faults] = e;
    faults += (*at != 0) | (edge[0] == edge[1]);
    *at = key;
  }
  while (faults > 0 && faults <= most &&
         swap_away(ctx, set, edges, faulty[faults - 1])) {
    faults--;
  }
  dn_release(ctx, mark);
  return faults == 0 && ctx->status == DN_OK;
}
