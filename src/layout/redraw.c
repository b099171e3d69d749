#include "layout/redraw.h"

#include <string.h>

enum { ROUGH_TRIES = 32 };

dn_status dn_redraw_new(dn_context *ctx, const dn_graph *g,
                        const dn_pools *pools, dn_redraw *out) {
  const uint32_t m = g->m - g->fixed;
  pools = pools->uncut == NULL ? pools : pools->uncut;
  *out = (dn_redraw){.pools = pools};
  out->bag = dn_alloc(ctx, g->m, 2 * sizeof *out->bag);
  out->taken = dn_alloc(ctx, pools->count, sizeof *out->taken);
  out->placed = dn_alloc(ctx, m, sizeof *out->placed);
  if (g->pairs != NULL) {
    out->wanted = dn_alloc(ctx, DN_EDGE_KEYS, 2 * sizeof *out->wanted);
  }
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
    const bool counts = (g->mate[half] < half) & dn_can_move(g, half);
    e += counts;
    if (g->pairs != NULL && out->wanted != NULL && counts) {
      const dn_edge_class class = dn_class_of(g, half, g->mate[half]);
      out->wanted[class.key] += class.arcs;
    }
  }
  out->due = out->wanted == NULL ? NULL : out->wanted + DN_EDGE_KEYS;
  return dn_edges_sort(ctx, &out->blocks);
}

dn_status dn_redraw_start(dn_context *ctx, dn_redraw *r, const dn_graph *g) {
  const dn_pools *pools = r->pools;
  const uint32_t halves = 2 * r->blocks.m;
  memcpy(r->bag, pools->member, halves * sizeof *r->bag);
  for (uint32_t i = 0; i < halves; i++) {
    g->mate[r->bag[i]] = r->bag[i];
  }
  r->placed_count = 0;
  r->work = r->tries = 0;
  return dn_graph_refresh(ctx, g);
}

DN_INLINE uint32_t take(dn_rng *rng, const dn_redraw *r, const dn_pools *pools,
                        uint32_t pool) {
  const uint32_t place = pools->begin[pool] + r->taken[pool]++;
  dn_exchange(r->bag, place,
              place + dn_random_below(rng, pools->begin[pool + 1] - place));
  return r->bag[place];
}

// With `strict` false, any class will do but that of the fixed pairs.
DN_INLINE bool join(const dn_context *ctx, dn_redraw *r, const dn_graph *g,
                    uint32_t x, uint32_t y, bool strict) {
  r->work += DN_REDRAW_WORK;
  if (dn_clashes(g, x, y, ctx->scalar)) {
    return false;
  }
  if (r->due != NULL) {
    const dn_edge_class class = dn_class_of(g, x, y);
    if (strict ? r->due[class.key] < class.arcs
               : class.key / 2 == DN_FIXED_PAIR) {
      return false;
    }
    r->due[class.key] -= class.arcs;
  }
  dn_link(g, x, y);
  r->placed[r->placed_count++] = x;
  return true;
}

DN_INLINE bool place_edge(dn_context *ctx, dn_redraw *r, const dn_graph *g,
                          const dn_pools *pools, const uint32_t *block) {
  const uint32_t x = take(&ctx->rng, r, pools, block[0]);
  return join(ctx, r, g, x, take(&ctx->rng, r, pools, block[1]), true);
}

static void clear(dn_redraw *r, const dn_graph *g, const dn_pools *pools) {
  while (r->placed_count > 0) {
    dn_unlink(g, r->placed[--r->placed_count]);
  }
  memset(r->taken, 0, pools->count * sizeof *r->taken);
  if (r->due != NULL) {
    memcpy(r->due, r->wanted, DN_EDGE_KEYS * sizeof *r->due);
  }
}

bool dn_redraw_try(dn_context *ctx, dn_redraw *r, const dn_graph *g) {
  const dn_pools *pools = r->pools;
  clear(r, g, pools);
  r->tries++;
  for (uint32_t e = 0; e < r->blocks.m; e++) {
    if (dn_stopped(ctx, DN_REDRAW_WORK) ||
        !place_edge(ctx, r, g, pools, dn_edge(&r->blocks, e))) {
      return false;
    }
  }
  return true;
}

// The first place of a pool from `place` on, round the ring, whose half-edge
// has no mate. There must be one. `next` skips those found to have one.
static uint32_t free_place(const dn_graph *g, const dn_pools *pools,
                           uint32_t *next, uint32_t place) {
  while (g->mate[pools->member[place]] != pools->member[place]) {
    const uint32_t ahead = next[place];
    if (g->mate[pools->member[ahead]] != pools->member[ahead]) {
      next[place] = next[ahead];
    }
    place = ahead;
  }
  return place;
}

// Where in a pool the half-edges are nearest to `half`.
static uint32_t place_beside(const dn_graph *g, const dn_pools *pools,
                             uint32_t pool, uint32_t half) {
  const uint32_t *rank = g->pairs->rank;
  uint32_t at = pools->begin[pool];
  for (uint32_t left = pools->begin[pool + 1] - at; left > 1;
       left -= left / 2) {
    at += rank[g->site[pools->member[at + left / 2]]] <= rank[g->site[half]]
              ? left / 2
              : 0;
  }
  return at;
}

// Each edge takes a random end, and then the first end, of those that it finds
// at any scale, whose class is still due.
static void place_in_space(dn_context *ctx, dn_redraw *r, const dn_graph *g,
                           const dn_pools *pools) {
  uint32_t *next = r->bag;
  for (uint32_t place = 0; place < 2 * r->blocks.m; place++) {
    const uint32_t *begin = pools->begin + dn_pool_at(pools, place);
    next[place] = place + 1 == begin[1] ? begin[0] : place + 1;
  }
  for (uint32_t e = 0; e < r->blocks.m && !dn_stopped(ctx, 64 * DN_REDRAW_WORK);
       e++) {
    const uint32_t *block = dn_edge(&r->blocks, e);
    const uint32_t *from = pools->begin + block[0];
    const uint32_t *to = pools->begin + block[1];
    const uint32_t x = pools->member[free_place(
        g, pools, next,
        from[0] + dn_random_below(&ctx->rng, from[1] - from[0]))];
    const uint32_t beside = place_beside(g, pools, block[1], x);
    for (uint32_t tries = 0; tries < 3 * ROUGH_TRIES; tries++) {
      const uint32_t scale = dn_random_below(&ctx->rng, pools->scales);
      const uint32_t y = pools->member[free_place(
          g, pools, next,
          dn_place_near((uint32_t)dn_random_bits(&ctx->rng), to, beside,
                        scale))];
      if (join(ctx, r, g, x, y, tries < 2 * ROUGH_TRIES)) {
        break;
      }
    }
  }
}

dn_status dn_redraw_roughly(dn_context *ctx, dn_redraw *r, const dn_graph *g) {
  const dn_pools *pools = r->pools;
  clear(r, g, pools);
  if (pools->local) {
    place_in_space(ctx, r, g, pools);
    return ctx->status;
  }
  for (uint32_t e = 0; e < r->blocks.m && !dn_stopped(ctx, 4 * DN_REDRAW_WORK);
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
