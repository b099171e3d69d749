#include "chain/bins.h"

#include "chain/steps.h"
#include "layout/classes.h"

enum { STEP_WORK = 128 };

// The half-edges of the rare bins.
typedef struct {
  uint32_t count;
  uint32_t *half;
  uint32_t *slot;  // By half-edge: 1 + its place in `half`, or 0.
  uint32_t *place; // By half-edge: that in the pools.
} roll;

static bool is_rare(const dn_graph *g, const dn_pools *pools, uint32_t half) {
  return pools->rare_bin[dn_class_of(g, half, g->mate[half]).key / 2];
}

// After a swap, one of the two may have taken the other's part.
static void hand_on(const dn_graph *g, const dn_pools *pools, const roll *r,
                    uint32_t x, uint32_t y) {
  const uint32_t other = r->slot[x] == 0 ? x : y;
  if (r->slot[other] == 0 && is_rare(g, pools, other)) {
    r->half[r->slot[x ^ y ^ other] - 1] = other;
    dn_exchange(r->slot, x, y);
  }
}

void dn_rare_bin_steps(dn_context *ctx, const dn_graph *g,
                       const dn_pools *pools, dn_screen *test,
                       uint64_t attempts) {
  uint32_t *space = dn_alloc(ctx, g->m, 6 * sizeof *space);
  if (space == NULL) {
    return;
  }
  roll r = {0, space, space + 2 * (size_t)g->m, space + 4 * (size_t)g->m};
  for (uint32_t place = 0; dn_within(ctx, place, pools->drawn); place++) {
    const uint32_t half = pools->member[place];
    r.place[half] = place;
    if (is_rare(g, pools, half)) {
      r.half[r.count++] = half;
      r.slot[half] = r.count;
    }
  }
  uint64_t scanned = test->scanned;
  for (; attempts > 0 &&
         !dn_stopped(ctx, STEP_WORK + 4 * (test->scanned - scanned));
       attempts--) {
    scanned = test->scanned;
    const uint32_t x = r.half[dn_random_below(&ctx->rng, r.count)];
    const uint32_t y =
        dn_random_below(&ctx->rng, 2) == 0
            ? r.half[dn_random_below(&ctx->rng, r.count)]
            : pools->member[dn_companion(pools, &ctx->rng, r.place[x])];
    if (dn_pool_at(pools, r.place[x]) == dn_pool_at(pools, r.place[y]) &&
        dn_step(g, test, (dn_pair){x, y})) {
      hand_on(g, pools, &r, x, y);
      hand_on(g, pools, &r, g->mate[x], g->mate[y]);
    }
  }
  dn_free(ctx, space);
}
