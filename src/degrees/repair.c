#include "degrees/repair.h"

#include "base/pair_set.h"
#include "degrees/degrees.h"

enum { MOST_TRIES = 1000, TRY_WORK = 64 };

DN_INLINE bool is_free(dn_pair_set set, uint32_t u, uint32_t v) {
  return u != v && *dn_slot_of(set, dn_pair_key(u, v)) == 0;
}

// `set` has the pairs that are joined, or once were: forgetting none costs a
// few tries.
static bool swap_away(dn_context *ctx, dn_pair_set set, dn_edges *edges,
                      uint32_t e) {
  uint32_t *ends = edges->ends;
  const uint32_t u = dn_edge(edges, e)[0];
  const uint32_t v = dn_edge(edges, e)[1];
  for (uint32_t i = 0; i < MOST_TRIES && !dn_stopped(ctx, TRY_WORK); i++) {
    const uint32_t half = dn_random_below(&ctx->rng, 2 * edges->m);
    const uint32_t x = ends[half];
    const uint32_t y = ends[half ^ 1U];
    if (is_free(set, u, x) && is_free(set, v, y) &&
        dn_pair_key(u, x) != dn_pair_key(v, y)) {
      dn_insert(set, dn_pair_key(u, x));
      dn_insert(set, dn_pair_key(v, y));
      dn_exchange(ends, 2 * e + 1, half);
      return true;
    }
  }
  return false;
}

bool dn_repair(dn_context *ctx, dn_edges *edges, uint32_t most) {
  const dn_mark mark = dn_mark_memory(ctx);
  const uint32_t m = edges->m;
  dn_pair_set set = {.size = 2 * m + most};
  set.key = dn_alloc(ctx, set.size, sizeof *set.key);
  uint32_t *faulty = dn_alloc(ctx, (size_t)most + 1, sizeof *faulty);
  if (faulty == NULL) {
    return false;
  }
  uint32_t faults = 0;
  for (uint32_t e = 0; faults <= most && dn_within(ctx, e, m); e++) {
    const uint32_t *later = dn_edge(edges, dn_min(e + DN_AHEAD, m - 1));
    DN_PREFETCH(dn_home_of(set, dn_pair_key(later[0], later[1])));
    const uint32_t *edge = dn_edge(edges, e);
    const bool repeated = !dn_insert(set, dn_pair_key(edge[0], edge[1]));
    faulty[faults] = e;
    faults += repeated | (edge[0] == edge[1]);
  }
  while (faults > 0 && faults <= most &&
         swap_away(ctx, set, edges, faulty[faults - 1])) {
    faults--;
  }
  dn_release(ctx, mark);
  return faults == 0 && ctx->status == DN_OK;
}
