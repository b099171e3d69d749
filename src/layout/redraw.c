#include "layout/redraw.h"

#include <string.h>

#include "layout/swap.h"

enum { EDGE_WORK = 32, ROUGH_TRIES = 32 };

dn_status dn_redraw_new(dn_context *ctx, const dn_graph *g,
                        const dn_pools *pools, dn_redraw *out) {
  const uint32_t m = g->m - g->fixed;
  *out = (dn_redraw){0};
  out->bag = dn_alloc(ctx, g->m, 2 * sizeof *out->bag);
  out->taken = dn_alloc(ctx, pools->count, sizeof *out->taken);
  out->placed = dn_alloc(ctx, m, sizeof *out->placed);
  if (dn_edges_new(ctx, pools->count, m, false, &out->blocks) != DN_OK) {
    return ctx->status;
  }
  uint32_t *pool_of = out->bag;
  for (uint32_t i = 0; dn_within(ctx, i, 2 * m); i++) {
    pool_of[pools->member[i]] = dn_pool_at(pools, i);
  }
  for (uint32_t half = 0, e = 0; e < m && dn_within(ctx, half, 2 * g->m);
       half++) {
    dn_set_edge(&out->blocks, e, pool_of[half], pool_of[g->mate[half]]);
    e += (g->mate[half] < half) &
         (g->role == NULL || g->role[half] != DN_FIXED_END);
  }
  return dn_edges_sort(ctx, &out->blocks);
}

dn_status dn_redraw_start(dn_context *ctx, dn_redraw *r, const dn_graph *g,
                          const dn_pools *pools) {
  const uint32_t halves = 2 * r->blocks.m;
  memcpy(r->bag, pools->member, halves * sizeof *r->bag);
  for (uint32_t i = 0; i < halves; i++) {
    g->mate[r->bag[i]] = r->bag[i];
  }
  r->placed_count = 0;
  r->work = 0;
  return dn_graph_refresh(ctx, g);
}

DN_INLINE uint32_t take(dn_rng *rng, const dn_redraw *r, const dn_pools *pools,
                        uint32_t pool) {
  const uint32_t place = pools->begin[pool] + r->taken[pool]++;
  dn_exchange(r->bag, place,
              place + dn_random_below(rng, pools->begin[pool + 1] - place));
  return r->bag[place];
}

DN_INLINE bool place_edge(dn_context *ctx, dn_redraw *r, const dn_graph *g,
                          const dn_pools *pools, const uint32_t *block) {
  const uint32_t x = take(&ctx->rng, r, pools, block[0]);
  const uint32_t y = take(&ctx->rng, r, pools, block[1]);
  r->work++;
  if (dn_clashes(g, x, y, ctx->scalar)) {
    return false;
  }
  dn_link(g, x, y);
  r->placed[r->placed_count++] = x;
  return true;
}

static void clear(dn_redraw *r, const dn_graph *g, const dn_pools *pools) {
  while (r->placed_count > 0) {
    dn_unlink(g, r->placed[--r->placed_count]);
  }
  memset(r->taken, 0, pools->count * sizeof *r->taken);
}

bool dn_redraw_try(dn_context *ctx, dn_redraw *r, const dn_graph *g,
                   const dn_pools *pools) {
  clear(r, g, pools);
  for (uint32_t e = 0; e < r->blocks.m; e++) {
    if (dn_stopped(ctx, EDGE_WORK) ||
        !place_edge(ctx, r, g, pools, dn_edge(&r->blocks, e))) {
      return false;
    }
  }
  return true;
}

dn_status dn_redraw_roughly(dn_context *ctx, dn_redraw *r, const dn_graph *g,
                            const dn_pools *pools) {
  clear(r, g, pools);
  for (uint32_t e = 0; e < r->blocks.m && !dn_stopped(ctx, 4 * EDGE_WORK);
       e++) {
    const uint32_t *block = dn_edge(&r->blocks, e);
    for (uint32_t tries = 1;
         !place_edge(ctx, r, g, pools, block) && tries < ROUGH_TRIES; tries++) {
      r->taken[block[0]]--;
      r->taken[block[1]]--;
    }
  }
  return ctx->status;
}
