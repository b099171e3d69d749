#include "layout/pools.h"

#include "base/lists.h"
#include "layout/classes.h"

enum { SMALL_RARITY = 1, LARGE_RARITY = 5 };
// Near swaps are easy but move an edge little, so most are at the usual scale.
enum { ANY_SCALE_ONE_IN = 4, PROBES = 256 };
enum { SIGNS = 2, SORTS = SIGNS * DN_FIXED_END };

// One pool of tails needs no sorting.
static dn_status list_tails(dn_context *ctx, const dn_graph *g, dn_pools *out) {
  out->drawn = g->m - g->fixed;
  out->member = dn_alloc(ctx, (size_t)out->drawn + 1, sizeof *out->member);
  for (uint32_t half = 0, i = 0; out->member != NULL && i < out->drawn;
       half++) {
    out->member[i] = half;
    i += g->role[half] == DN_TAIL;
  }
  return ctx->status;
}

// The bin that nine edges in ten do not pass.
static uint32_t long_bin(const dn_graph *g) {
  uint64_t arcs[DN_FIXED_PAIR + 1] = {0};
  uint64_t all = 0;
  for (uint32_t half = 0; half < 2 * g->m; half++) {
    if (dn_can_move(g, half)) {
      const dn_edge_class edge = dn_class_of(g, half, g->mate[half]);
      arcs[edge.key / 2] += (uint32_t)edge.arcs;
      all += (uint32_t)edge.arcs;
    }
  }
  uint32_t bin = 0;
  for (uint64_t within = arcs[0]; 10 * within < 9 * all;) {
    within += arcs[++bin];
  }
  return bin;
}

// The widest scale whose neighbours are mostly as near as long edges are long.
// It depends on the places and on the bins' counts, which every null shares.
static uint32_t usual_scale(const dn_graph *g, const uint32_t *in_space,
                            uint32_t scales) {
  const uint32_t longest = long_bin(g);
  uint32_t scale = 0;
  for (; scale + 1 < scales; scale++) {
    const uint32_t gap = 2 * g->m >> (scale + 2);
    int32_t farther = 0;
    for (uint64_t i = 0; i < PROBES; i++) {
      const uint32_t *x = in_space + i * (2 * g->m - gap) / PROBES;
      const uint32_t roles = dn_role_of(g, x[0]) + dn_role_of(g, x[gap]);
      if (roles % (DN_TAIL + DN_HEAD) == 0 && dn_can_move(g, x[0]) &&
          dn_can_move(g, x[gap])) {
        farther += dn_class_of(g, x[0], x[gap]).key / 2 > longest ? 1 : -1;
      }
    }
    if (farther <= 0) {
      break;
    }
  }
  return scale;
}

static dn_status list_pools(dn_context *ctx, const dn_graph *g,
                            const dn_model *model, dn_pools *out) {
  const uint32_t groups = model->group == NULL ? 1 : model->groups;
  uint32_t *key = dn_alloc(ctx, g->m, 2 * sizeof *key);
  out->scale = dn_alloc(ctx, DN_SCALE_LOTS, sizeof *out->scale);
  if (out->scale == NULL || groups > UINT32_MAX / (SORTS + 1)) {
    return dn_fail(ctx, DN_NO_MEMORY);
  }
  dn_lists in_space = {0};
  const uint32_t *rank = g->pairs == NULL ? NULL : g->pairs->rank;
  if (rank != NULL) {
    uint32_t ranks = 0;
    for (uint32_t half = 0; dn_within(ctx, half, 2 * g->m); half++) {
      key[half] = rank[g->site[half]];
      ranks = dn_max(ranks, key[half] + 1);
    }
    if (dn_bucket(ctx, key, NULL, 2 * g->m, ranks, &in_space) != DN_OK) {
      return ctx->status;
    }
    out->scales = dn_bit_length(g->m / DN_LEAST_REACH) + 1;
    const uint32_t usual = usual_scale(g, in_space.to, out->scales);
    const uint32_t any = DN_SCALE_LOTS / ANY_SCALE_ONE_IN;
    for (uint32_t lot = 0; lot < DN_SCALE_LOTS; lot++) {
      out->scale[lot] = (uint8_t)(lot < any ? lot * out->scales / any : usual);
    }
  }
  const uint32_t keys = SORTS * groups;
  for (uint32_t half = 0; dn_within(ctx, half, 2 * g->m); half++) {
    const uint32_t sort = SIGNS * dn_role_of(g, half) + dn_is_negative(g, half);
    const uint32_t group =
        model->group == NULL ? 0 : model->group[g->label[dn_owner(g, half)]];
    key[half] = dn_can_move(g, half) ? sort * groups + group : keys;
  }
  dn_lists lists;
  dn_bucket(ctx, key, in_space.to, 2 * g->m, keys + 1, &lists);
  dn_free(ctx, in_space.to);
  dn_free(ctx, key);
  out->guide =
      dn_alloc(ctx, (2 * g->m >> DN_GUIDE_SHIFT) + 1, sizeof(uint32_t));
  if (out->guide == NULL) {
    return ctx->status;
  }
  out->member = lists.to;
  out->begin = lists.first;
  // If no edge can move, one half-edge is swapped with itself.
  lists.first[keys] = dn_max(lists.first[keys], 1);
  out->drawn = dn_max(
      1, lists.first[model->group == NULL && !out->local ? SIGNS * DN_HEAD
                                                         : keys]);
  for (uint32_t k = 0; k < keys; k++) {
    const uint32_t end = lists.first[k + 1];
    if (end > out->begin[out->count]) {
      out->begin[++out->count] = end;
    }
  }
  out->several = out->begin[1] < out->drawn || out->local;
  for (uint32_t i = 0, pool = 0; i << DN_GUIDE_SHIFT < out->begin[out->count];
       i++) {
    while (i << DN_GUIDE_SHIFT >= out->begin[pool + 1]) {
      pool++;
    }
    out->guide[i] = pool;
  }
  return ctx->status;
}

dn_status dn_pools_new(dn_context *ctx, const dn_graph *g,
                       const dn_model *model, bool complete, dn_pools *out) {
  *out = (dn_pools){.drawn = 2 * g->m,
                    .local = g->pairs != NULL && g->pairs->rank != NULL,
                    .loose = dn_constrained(model)};
  if (model->kind == DN_DIRECTED || dn_constrained(model)) {
    out->rarity = dn_is_small(g) ? SMALL_RARITY : LARGE_RARITY;
  }
  if (complete || dn_constrained(model)) {
    list_pools(ctx, g, model, out);
  } else if (g->role != NULL) {
    list_tails(ctx, g, out);
  }
  out->unfair = dn_unfair_below(out->drawn);
  return ctx->status;
}

// Bits 1 to 7 choose the scale. They are the last digits of the distance.
DN_INLINE uint32_t nearby(const dn_pools *pools, const uint32_t *pool,
                          uint32_t bits, uint32_t place) {
  return dn_place_near(bits, pool, place,
                       pools->scale[bits / 2 % DN_SCALE_LOTS]);
}

DN_INLINE uint32_t companion(const dn_pools *pools, dn_rng *rng,
                             uint32_t place) {
  if (!pools->several) {
    return dn_random_below(rng, pools->drawn);
  }
  const uint32_t *pool = pools->begin + dn_pool_at(pools, place);
  return pools->local
             ? nearby(pools, pool, (uint32_t)dn_random_bits(rng), place)
             : pool[0] + dn_random_below(rng, pool[1] - pool[0]);
}

DN_INLINE dn_pair pick_places(const dn_pools *pools, dn_rng *rng) {
  if (!pools->several) {
    return dn_random_pair(rng, pools->drawn, pools->unfair);
  }
  const uint32_t place = dn_random_below(rng, pools->drawn);
  return (dn_pair){place, companion(pools, rng, place)};
}

// The same law as pick_places(), from half the random bits.
DN_INLINE dn_pair pick_in_space(const dn_pools *pools, dn_rng *rng,
                                bool one_pool) {
  uint64_t bits;
  uint64_t product;
  do {
    bits = dn_random_bits(rng);
    product = (bits >> 32) * pools->drawn;
  } while (DN_RARELY((uint32_t)product < pools->unfair));
  const uint32_t place = (uint32_t)(product >> 32);
  const uint32_t all[] = {0, pools->drawn};
  return (dn_pair){
      place,
      nearby(pools, one_pool ? all : pools->begin + dn_pool_at(pools, place),
             (uint32_t)bits, place)};
}

// In a loop of its own, so that the loads overlap.
static void look_up(const uint32_t *member, uint32_t count, dn_pair *picks) {
  for (uint32_t i = 0; member != NULL && i < count; i++) {
    picks[i] = (dn_pair){member[picks[i].first], member[picks[i].second]};
  }
}

void dn_propose(const dn_pools *pools, dn_rng *rng, uint32_t count,
                dn_pair *picks) {
  const dn_pools local = *pools;
  dn_rng state = *rng;
  if (local.local && local.count == 1) {
    for (uint32_t i = 0; i < count; i++) {
      picks[i] = pick_in_space(&local, &state, true);
    }
  } else {
    for (uint32_t i = 0; i < count; i++) {
      picks[i] = local.local ? pick_in_space(&local, &state, false)
                             : pick_places(&local, &state);
    }
  }
  *rng = state;
  look_up(local.member, count, picks);
}

void dn_propose_double(const dn_pools *pools, dn_rng *rng, dn_pair *picks) {
  picks[0] = pick_places(pools, rng);
  const uint32_t shared = picks[0].second;
  picks[1] = pools->loose && dn_random_bits(rng) % 2 == 0
                 ? pick_places(pools, rng)
                 : (dn_pair){shared, companion(pools, rng, shared)};
  look_up(pools->member, 2, picks);
}

uint32_t dn_until_double(const dn_pools *pools, dn_rng *rng) {
  for (uint32_t gap = 0; pools->rarity > 0; gap += 64) {
    uint64_t doubled = UINT64_MAX;
    for (uint32_t i = 0; i < pools->rarity; i++) {
      doubled &= dn_random_bits(rng);
    }
    if (doubled != 0) {
      return gap + dn_lowest_bit(doubled);
    }
  }
  return UINT32_MAX;
}
