#include "layout/pools.h"

#include "base/lists.h"
#include "layout/blocks.h"
#include "layout/classes.h"

enum { SMALL_RARITY = 1, LARGE_RARITY = 5 };
// Near swaps are easy but move an edge little, so most are at the usual scale.
enum { ANY_SCALE_ONE_IN = 4, PROBES = 256 };
enum { SIGNS = 2, SORTS = SIGNS * DN_FIXED_END };
// The rare classes together hold at most this small a part of all.
enum { RARE_ONE_IN = 8, LENGTHS = 34 };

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

// Classes are rare up to the bit length returned. `held` has their total size
// by the bit length of their own, so that equal classes are treated alike.
static uint32_t rare_length(const uint64_t *held, uint64_t all) {
  uint32_t length = 0;
  for (uint64_t sum = held[1];
       RARE_ONE_IN * sum <= all && length + 2 < LENGTHS;) {
    sum += held[++length + 1];
  }
  return length;
}

// Notes the rare bins, and returns the bin that nine edges in ten do not pass.
static uint32_t survey_bins(const dn_graph *g, dn_pools *out) {
  uint32_t arcs[DN_FIXED_PAIR + 1] = {0};
  uint64_t all = 0;
  for (uint32_t half = 0; half < 2 * g->m; half++) {
    if (dn_can_move(g, half) && half < g->mate[half]) {
      const dn_edge_class edge = dn_class_of(g, half, g->mate[half]);
      arcs[edge.key / 2] += (uint32_t)edge.arcs;
      all += (uint32_t)edge.arcs;
    }
  }
  uint64_t held[LENGTHS] = {0};
  for (uint32_t bin = 0; bin < DN_FIXED_PAIR; bin++) {
    held[dn_bit_length(arcs[bin])] += arcs[bin];
  }
  const uint32_t length = rare_length(held, all);
  for (uint32_t bin = 0; all > 0 && bin < DN_FIXED_PAIR; bin++) {
    out->rare_bin[bin] = dn_bit_length(arcs[bin]) <= length;
    out->in_rare_bins += out->rare_bin[bin] ? arcs[bin] / (double)all : 0;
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
                            uint32_t scales, uint32_t longest) {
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

// The half-edges in the order of their latest `key`, ties in that of the one
// before.
typedef struct {
  uint32_t count;
  uint32_t *key;
  dn_lists lists;
} sorting;

static dn_status sort_again(dn_context *ctx, sorting *s, const uint32_t *key,
                            uint32_t keys) {
  const dn_lists old = s->lists;
  dn_bucket(ctx, key, old.to, s->count, keys, &s->lists);
  dn_free(ctx, old.to);
  dn_free(ctx, old.first);
  return ctx->status;
}

// By role first, as the order of a vertex's roles is that of the observed
// edges.
static void sort_in_space(dn_context *ctx, const dn_graph *g, sorting *s,
                          dn_pools *out) {
  out->scale = dn_alloc(ctx, DN_SCALE_LOTS, sizeof *out->scale);
  out->rare_bin = dn_alloc(ctx, DN_FIXED_PAIR + 1, sizeof *out->rare_bin);
  for (uint32_t half = 0; dn_within(ctx, half, s->count); half++) {
    s->key[half] = g->role[half];
  }
  sort_again(ctx, s, s->key, 2 * DN_PINNED);
  uint32_t ranks = 0;
  for (uint32_t half = 0; dn_within(ctx, half, s->count); half++) {
    s->key[half] = g->pairs->rank[g->site[half]];
    ranks = dn_max(ranks, s->key[half] + 1);
  }
  if (sort_again(ctx, s, s->key, ranks) != DN_OK) {
    return;
  }
  out->scales = dn_bit_length(g->m / DN_LEAST_REACH) + 1;
  const uint32_t usual =
      usual_scale(g, s->lists.to, out->scales, survey_bins(g, out));
  const uint32_t any = DN_SCALE_LOTS / ANY_SCALE_ONE_IN;
  for (uint32_t lot = 0; lot < DN_SCALE_LOTS; lot++) {
    out->scale[lot] = (uint8_t)(lot < any ? lot * out->scales / any : usual);
  }
}

static bool ends_pool(const uint32_t *member, const uint32_t *key,
                      const uint32_t *block, uint32_t left) {
  return left == 1 || key[member[0]] != key[member[1]] ||
         (block != NULL && block[member[0]] != block[member[1]]);
}

// Ends a pool of the first `size` members wherever `key` or `block` changes.
// The latter may be NULL.
static dn_status cut_pools(dn_context *ctx, const uint32_t *key,
                           const uint32_t *block, uint32_t size,
                           dn_pools *out) {
  const uint32_t *member = out->member;
  uint32_t count = 0;
  for (uint32_t i = 0; dn_within(ctx, i, size); i++) {
    count += ends_pool(member + i, key, block, size - i);
  }
  out->begin = dn_alloc(ctx, (size_t)count + 1, sizeof *out->begin);
  out->guide = dn_alloc(ctx, (size >> DN_GUIDE_SHIFT) + 1, sizeof *out->guide);
  out->count = 0;
  for (uint32_t i = 0; out->guide != NULL && dn_within(ctx, i, size); i++) {
    if (i % (1U << DN_GUIDE_SHIFT) == 0) {
      out->guide[i >> DN_GUIDE_SHIFT] = out->count;
    }
    if (ends_pool(member + i, key, block, size - i)) {
      out->begin[++out->count] = i + 1;
    }
  }
  return ctx->status;
}

static dn_pools *copy_of(dn_context *ctx, const dn_pools *pools) {
  dn_pools *copy = dn_alloc(ctx, 1, sizeof *copy);
  if (copy != NULL) {
    *copy = *pools;
  }
  return copy;
}

// A class is the half-edges of a pool that have the same room. `key` is
// scratch.
static void list_rare(dn_context *ctx, const dn_graph *g, const uint32_t *room,
                      uint32_t *key, dn_pools *out) {
  const uint32_t size = out->begin[out->count];
  for (uint32_t i = 0; dn_within(ctx, i, size); i++) {
    const uint32_t half = out->member[i];
    key[i] = DN_ROOMS * dn_pool_at(out, i) + (room == NULL ? 0 : room[half]);
  }
  dn_lists classes;
  if (dn_bucket(ctx, key, NULL, size, DN_ROOMS * out->count, &classes) !=
      DN_OK) {
    return;
  }
  for (uint32_t i = 0; dn_within(ctx, i, size); i++) {
    classes.to[i] = out->member[classes.to[i]];
  }
  uint64_t held[LENGTHS] = {0};
  for (uint32_t c = 0; c < classes.n; c++) {
    const uint32_t members = classes.first[c + 1] - classes.first[c];
    held[dn_bit_length(members)] += members;
  }
  const uint32_t length = rare_length(held, size);
  uint32_t drawn = 0;
  for (uint32_t c = 0; c < classes.n; c++) {
    const uint32_t *first = classes.to + classes.first[c];
    const uint32_t members = classes.first[c + 1] - classes.first[c];
    // The half-edges of one vertex have nothing to swap.
    const bool rare = members > 0 && dn_bit_length(members) <= length &&
                      dn_owner(g, first[0]) != dn_owner(g, first[members - 1]);
    for (uint32_t i = 0; rare && i < members; i++) {
      key[first[i]] = c;
      classes.to[drawn++] = first[i];
    }
  }
  dn_free(ctx, classes.first);
  dn_pools *rare = drawn == 0 ? NULL : copy_of(ctx, out);
  if (rare == NULL) {
    dn_free(ctx, classes.to);
    return;
  }
  rare->member = classes.to;
  rare->drawn = drawn;
  rare->unfair = dn_unfair_below(drawn);
  rare->several = true;
  cut_pools(ctx, key, NULL, drawn, rare);
  out->rare = rare;
}

static dn_status list_pools(dn_context *ctx, const dn_graph *g,
                            const dn_model *model, dn_pools *out) {
  const uint32_t groups = model->group == NULL ? 1 : model->groups;
  const bool blocked = g->pairs != NULL && g->pairs->fixed.first != NULL;
  const uint32_t halves = 2 * g->m;
  uint32_t *key = dn_alloc(ctx, halves, (blocked ? 3 : 1) * sizeof *key);
  if (key == NULL || groups > UINT32_MAX / (DN_ROOMS * SORTS + 1)) {
    return dn_fail(ctx, DN_NO_MEMORY);
  }
  uint32_t *block = blocked ? key + halves : NULL;
  uint32_t *room = blocked ? block + halves : NULL;
  sorting s = {.count = halves, .key = key};
  if (g->pairs != NULL && g->pairs->rank != NULL) {
    sort_in_space(ctx, g, &s, out);
  }
  if (blocked) {
    const bool split = model->kind != DN_UNDIRECTED && !model->mutual;
    sort_again(ctx, &s, block, dn_free_blocks(ctx, g, split, block, room));
  }
  const uint32_t keys = SORTS * groups;
  for (uint32_t half = 0; dn_within(ctx, half, halves); half++) {
    const uint32_t sort = SIGNS * dn_role_of(g, half) + dn_is_negative(g, half);
    const uint32_t group =
        model->group == NULL ? 0 : model->group[g->label[dn_owner(g, half)]];
    key[half] = dn_can_move(g, half) ? sort * groups + group : keys;
  }
  if (sort_again(ctx, &s, key, keys + 1) != DN_OK) {
    return ctx->status;
  }
  out->member = s.lists.to;
  // If no edge can move, one half-edge is swapped with itself.
  const uint32_t size = dn_max(1, s.lists.first[keys]);
  out->drawn = model->group == NULL && !out->local
                   ? dn_max(1, s.lists.first[SIGNS * DN_HEAD])
                   : size;
  dn_free(ctx, s.lists.first);
  if (blocked && model->group != NULL && model->strata == DN_ALL_DEGREES) {
    out->uncut = copy_of(ctx, out);
  }
  if (out->uncut != NULL) {
    cut_pools(ctx, key, NULL, size, out->uncut);
  }
  if (cut_pools(ctx, key, block, size, out) == DN_OK) {
    out->several = out->begin[1] < out->drawn || out->local;
    list_rare(ctx, g, room, key, out);
  }
  dn_free(ctx, key);
  return ctx->status;
}

dn_status dn_pools_new(dn_context *ctx, const dn_graph *g,
                       const dn_model *model, bool complete, dn_pools *out) {
  const bool arcs = model->kind == DN_DIRECTED;
  *out = (dn_pools){.drawn = 2 * g->m,
                    .local = g->pairs != NULL && g->pairs->rank != NULL,
                    .loose = dn_constrained(model),
                    .turns = arcs && dn_has_rules(model) && !model->mutual,
                    .group = model->group};
  if (arcs || dn_constrained(model)) {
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

void dn_shuffle_half_edges(dn_context *ctx, const dn_graph *g,
                           const dn_pools *pools) {
  const uint32_t *member = pools->member;
  for (uint32_t i = 0, first = 0; dn_within(ctx, i, pools->drawn); i++) {
    if (g->site[member[i]] != g->site[member[first]] ||
        g->role[member[i]] != g->role[member[first]]) {
      first = i;
    }
    const uint32_t other = first + dn_random_below(&ctx->rng, i + 1 - first);
    const dn_swap s = dn_swap_of(g, member[i], member[other]);
    dn_pair_up(g, s.a, s.d, s.c, s.b);
  }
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

uint32_t dn_companion(const dn_pools *pools, dn_rng *rng, uint32_t place) {
  return companion(pools, rng, place);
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
