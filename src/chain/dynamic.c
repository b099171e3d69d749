// Dynamic connectivity by nested contraction, after Eppstein's offline minimum
// spanning trees (Journal of Algorithms, 1994).
//
// Proposals do not depend on the graph, so the edges that a batch of steps will
// touch are known before it runs. All other edges stay, and can be contracted:
// the batch then needs a graph no larger than itself. Each part of the batch
// contracts further, down to 64 edges, where a search is a few operations on
// bit masks. Unlike a spanning tree, this never hunts for a replacement edge.
//
// A pick names a place in a slot, and earlier swaps of the batch may have moved
// another half-edge there. Places and half-edges always match one to one, so
// each pick is still uniform and independent of the past.
#include "chain/dynamic.h"

#include <math.h>
#include <string.h>

#include "base/sets.h"
#include "layout/swap.h"
#include "layout/twice.h"

enum {
  LEAF_STEPS = 32, // Two edges a step fill a 64-bit mask.
  FANOUT = 4,
  EDGES_PER_STEP = 4, // Sets the largest batch, and so the memory used.
};

// The first swap of a double step is marked before it runs. If the step is
// accepted, its second swap is MADE too, but not COUNTED.
typedef enum { REFUSED = 0, MADE = 1, COUNTED = 2, DOUBLE = 4 } fate;

// Marks, in mate[], a half-edge whose place in level 0 is stored instead.
static const uint32_t TAKEN = UINT32_C(1) << 31;

static uint32_t batch_steps(const dn_graph *g) {
  const uint32_t leaves = (g->m - g->fixed) / (EDGES_PER_STEP * LEAF_STEPS);
  return LEAF_STEPS * dn_max(leaves, 1);
}

// A whole number of leaves, so that only a batch's last leaf is short.
static uint32_t steps_below(uint32_t steps) {
  return LEAF_STEPS * ((steps / LEAF_STEPS + FANOUT - 1) / FANOUT);
}

double dn_dynamic_work(const dn_graph *g) {
  uint32_t depth = 1;
  for (uint32_t s = batch_steps(g); s > LEAF_STEPS; s = steps_below(s)) {
    depth++;
  }
  // The nearer the graph is to a tree, the less each level can contract.
  const double thinness = fmin(1, (double)g->n / g->m);
  return 20 + depth * (17 + 25 * thinness * thinness * thinness * thinness);
}

dn_status dn_dynamic_new(dn_context *ctx, const dn_graph *g, dn_dynamic *out) {
  *out = (dn_dynamic){0};
  const size_t batch = batch_steps(g);
  out->half_at = dn_alloc(ctx, 4 * batch, sizeof *out->half_at);
  out->fate = dn_alloc(ctx, batch, sizeof *out->fate);
  out->parent = dn_alloc(ctx, g->n, sizeof *out->parent);
  out->name = dn_alloc(ctx, g->n, sizeof *out->name);
  for (uint32_t steps = batch_steps(g);; steps = steps_below(steps)) {
    // A connected graph has at most one vertex more than it has edges.
    const size_t size = 2 * (size_t)steps + 1;
    uint32_t *space = dn_alloc(ctx, 6 * size, sizeof *space);
    if (space == NULL) {
      break;
    }
    out->levels[out->depth++] = (dn_level){
        .capacity = steps,
        .ends = space,
        .picks = space + 2 * size,
        .slot_below = space + 3 * size,
        .parent = space + 4 * size,
        .name_below = space + 5 * size,
    };
    if (steps == LEAF_STEPS) {
      break;
    }
  }
  return ctx->status;
}

// Replaces the vertices in `level` by their sets, numbered from 0.
static void rename_ends(dn_level *level, const uint32_t *parent, uint32_t *name,
                        uint32_t count) {
  // A parent is below its child, so it has its name already.
  uint32_t vertices = 0;
  for (uint32_t v = 0; v < count; v++) {
    name[v] = vertices;
    name[v] = name[parent[v]];
    vertices += parent[v] == v;
  }
  level->vertices = vertices;
  const uint32_t ends = 2 * level->edges;
  for (uint32_t i = 0; i < ends; i++) {
    level->ends[i] = name[level->ends[i]];
  }
}

// Draws the swaps of up to `*attempts` steps, and returns their number. A
// double step takes two places in one leaf, after a swap that does nothing if
// need be.
static uint32_t draw_batch(dn_context *ctx, const dn_dynamic *d,
                           const dn_pools *pools, uint32_t *attempts) {
  const uint32_t capacity = d->levels[0].capacity;
  dn_pair *picks = (dn_pair *)(void *)d->levels[0].picks;
  uint32_t swaps = 0;
  uint32_t left = *attempts;
  memset(d->fate, REFUSED, capacity);
  // Whether a step is double is drawn only where a double step would fit.
  const uint32_t end = capacity - (pools->rarity > 0);
  while (left > 0 && swaps < end) {
    const uint32_t singles =
        dn_min(dn_until_double(pools, &ctx->rng), dn_min(left, end - swaps));
    dn_propose(pools, &ctx->rng, singles, picks + swaps);
    swaps += singles;
    left -= singles;
    if (left > 0 && swaps < end) {
      if (swaps % LEAF_STEPS == LEAF_STEPS - 1) {
        picks[swaps] = (dn_pair){picks[0].first, picks[0].first};
        swaps++;
      }
      dn_propose_double(pools, &ctx->rng, picks + swaps);
      d->fate[swaps] = DOUBLE;
      swaps += 2;
      left--;
    }
  }
  *attempts -= left;
  return swaps;
}

// Builds level 0 from the whole graph.
static void open_batch(dn_context *ctx, dn_dynamic *d, const dn_graph *g,
                       uint32_t steps) {
  const dn_graph local = *g;
  dn_level *top = d->levels;
  const uint32_t halves = 2 * g->m;
  uint32_t ends = 0;
  for (uint32_t i = 0; dn_within(ctx, i, 2 * steps); i++) {
    const uint32_t half = top->picks[i];
    const uint32_t mate = local.mate[half];
    if (mate < TAKEN) {
      d->half_at[ends] = half;
      local.mate[half] = TAKEN | ends++;
      d->half_at[ends] = mate;
      local.mate[mate] = TAKEN | ends++;
    }
    top->picks[i] = local.mate[half] - TAKEN;
  }
  top->edges = ends / 2;

  dn_sets_reset(d->parent, g->n);
  enum { BLOCK = 256 };
  for (uint32_t begin = 0; begin < halves && !dn_stopped(ctx, 8ULL * BLOCK);
       begin += BLOCK) {
    uint32_t staying[BLOCK];
    uint32_t count = 0;
    for (uint32_t half = begin; half < dn_min(begin + BLOCK, halves); half++) {
      staying[count] = half;
      count += local.mate[half] < half;
    }
    for (uint32_t i = 0; i < count; i++) {
      dn_unite(d->parent, dn_owner(&local, staying[i]),
               dn_owner(&local, local.mate[staying[i]]));
    }
  }
  for (uint32_t i = 0; dn_within(ctx, i, ends); i++) {
    local.mate[d->half_at[i]] = d->half_at[i ^ 1U];
    top->ends[i] = dn_owner(&local, d->half_at[i]);
  }
  if (ctx->status == DN_OK) {
    rename_ends(top, d->parent, d->name, g->n);
  }
}

// Builds `below` for `steps` steps of `level`, whose picks start at `picks`.
static void contract(dn_context *ctx, const dn_level *level, dn_level *below,
                     const uint32_t *picks, uint32_t steps) {
  const uint32_t *ends = level->ends;
  uint32_t *slot_below = level->slot_below; // 1 + the slot, or 0 if untouched.
  const uint32_t all_edges = level->edges;
  memset(slot_below, 0, all_edges * sizeof *slot_below);
  uint32_t edges = 0;
  for (uint32_t i = 0; i < 2 * steps; i++) {
    const size_t e = picks[i] / 2;
    const uint32_t fresh = slot_below[e] == 0;
    memcpy(below->ends + 2 * (size_t)edges, ends + 2 * e, 2 * sizeof *ends);
    edges += fresh;
    slot_below[e] = dn_select(fresh, edges, slot_below[e]);
    below->picks[i] = 2 * (slot_below[e] - 1) + picks[i] % 2;
  }
  below->edges = edges;

  // The marks are read once, so their space can list the edges to contract.
  uint32_t *staying = slot_below;
  uint32_t count = 0;
  for (uint32_t e = 0; e < all_edges; e++) {
    const uint32_t end = 2 * e;
    const uint32_t joins = (slot_below[e] == 0) & (ends[end] != ends[end + 1]);
    staying[count] = end;
    count += joins;
  }
  uint32_t *parent = level->parent;
  dn_sets_reset(parent, level->vertices);
  for (uint32_t i = 0; dn_within(ctx, i, count); i++) {
    dn_unite(parent, ends[staying[i]], ends[staying[i] + 1]);
  }
  rename_ends(below, parent, level->name_below, level->vertices);
}

// at[v][side] has a bit for each slot with vertex v on that side.
typedef uint64_t incidence[2 * LEAF_STEPS + 1][2];

DN_INLINE void toggle_end(incidence at, const uint32_t *ends, uint32_t end) {
  at[ends[end]][end % 2] ^= UINT64_C(1) << end / 2;
}

DN_INLINE void exchange_ends(incidence at, uint32_t *ends, uint32_t x,
                             uint32_t y) {
  toggle_end(at, ends, x);
  toggle_end(at, ends, y);
  dn_exchange(ends, x, y);
  toggle_end(at, ends, x);
  toggle_end(at, ends, y);
}

// A swap keeps a graph connected exactly if its two new edges are linked.
DN_INLINE bool linked(incidence at, const uint32_t *ends, uint32_t x,
                      uint32_t y) {
  const uint64_t goal = UINT64_C(1) << y / 2;
  uint64_t left = at[ends[x]][0] | at[ends[x ^ 1U]][0];
  uint64_t right = at[ends[x]][1] | at[ends[x ^ 1U]][1];
  while (((left | right) & goal) == 0 && left != right) {
    const uint32_t slot = dn_lowest_bit(left ^ right);
    const uint32_t u = ends[2 * (size_t)slot];
    const uint32_t v = ends[2 * (size_t)slot + 1];
    left |= at[u][0] | at[v][0];
    right |= at[u][1] | at[v][1];
  }
  return ((left | right) & goal) != 0;
}

// The graph stays connected if the edges that the step makes are linked.
static bool run_double(const dn_context *ctx, dn_dynamic *d, const dn_graph *g,
                       incidence at, uint32_t *ends, const uint32_t *picks,
                       const uint32_t *places) {
  const dn_pair one = {d->half_at[places[0]], d->half_at[places[1]]};
  dn_exchange(d->half_at, places[0], places[1]);
  const dn_pair two = {d->half_at[places[2]], d->half_at[places[3]]};
  if (dn_swap_twice(g, one, two, ctx->scalar)) {
    d->tests++;
    exchange_ends(at, ends, picks[0], picks[1]);
    exchange_ends(at, ends, picks[2], picks[3]);
    if (linked(at, ends, picks[0], picks[1]) &&
        linked(at, ends, picks[1], picks[2]) &&
        linked(at, ends, picks[2], picks[3])) {
      dn_exchange(d->half_at, places[2], places[3]);
      return true;
    }
    exchange_ends(at, ends, picks[2], picks[3]);
    exchange_ends(at, ends, picks[0], picks[1]);
    dn_swap_twice(g, two, one, ctx->scalar);
  }
  dn_exchange(d->half_at, places[0], places[1]);
  return false;
}

static void run_leaf(dn_context *ctx, dn_dynamic *d, const dn_graph *g,
                     const dn_level *leaf, uint32_t first, uint32_t steps) {
  const dn_graph local = *g;
  const uint32_t *places = d->levels[0].picks + 2 * (size_t)first;
  for (uint32_t i = 0; i < 2 * steps; i++) {
    DN_PREFETCH(local.mate + d->half_at[places[i]]);
    DN_PREFETCH(local.mate + d->half_at[places[i] ^ 1U]);
  }
  incidence at;
  memset(at, 0, leaf->vertices * sizeof at[0]);
  for (uint32_t end = 0; end < 2 * leaf->edges; end++) {
    toggle_end(at, leaf->ends, end);
  }
  for (size_t i = 0; i < steps; i++) {
    if (DN_RARELY(d->fate[first + i] == DOUBLE)) {
      const bool made = run_double(ctx, d, g, at, leaf->ends,
                                   leaf->picks + 2 * i, places + 2 * i);
      d->fate[first + i++] = made ? MADE | COUNTED : REFUSED;
      d->fate[first + i] = made ? MADE : REFUSED;
      continue;
    }
    const uint32_t x = leaf->picks[2 * i];
    const uint32_t y = leaf->picks[2 * i + 1];
    const dn_swap s = dn_swap_of(&local, d->half_at[places[2 * i]],
                                 d->half_at[places[2 * i + 1]]);
    if (!dn_stays_simple(ctx, g, s)) {
      continue;
    }
    d->tests++;
    exchange_ends(at, leaf->ends, x, y);
    if (linked(at, leaf->ends, x, y)) {
      dn_commit(g, s);
      dn_exchange(d->half_at, places[2 * i], places[2 * i + 1]);
      d->fate[first + i] = MADE | COUNTED;
    } else {
      exchange_ends(at, leaf->ends, x, y);
    }
  }
  dn_stopped(ctx, 256ULL * steps);
}

// NOLINTNEXTLINE(misc-no-recursion): at most DN_MAX_LEVELS deep
static void run_level(dn_context *ctx, dn_dynamic *d, const dn_graph *g,
                      dn_level *level, uint32_t first, uint32_t steps) {
  if (ctx->status != DN_OK) {
    return;
  }
  if (level->capacity == LEAF_STEPS) {
    run_leaf(ctx, d, g, level, first, steps);
    return;
  }
  dn_level *below = level + 1;
  for (uint32_t done = 0; done < steps && ctx->status == DN_OK;
       done += below->capacity) {
    const uint32_t count = dn_min(below->capacity, steps - done);
    const uint32_t *picks = level->picks + 2 * (size_t)done;
    contract(ctx, level, below, picks, count);
    run_level(ctx, d, g, below, first + done, count);
    // The next part needs this level brought up to date; after the last, none.
    const uint8_t *fates = d->fate + first + done;
    for (size_t i = 0; done + count < steps && i < count; i++) {
      dn_exchange(level->ends, picks[2 * i],
                  dn_select(fates[i] & MADE, picks[2 * i + 1], picks[2 * i]));
    }
  }
}

uint32_t dn_dynamic_steps(dn_context *ctx, dn_dynamic *d, const dn_graph *g,
                          const dn_pools *pools, uint32_t *attempts) {
  const uint32_t swaps = draw_batch(ctx, d, pools, attempts);
  open_batch(ctx, d, g, swaps);
  run_level(ctx, d, g, d->levels, 0, swaps);
  uint32_t accepted = 0;
  for (uint32_t i = 0; i < swaps; i++) {
    accepted += (d->fate[i] & COUNTED) != 0;
  }
  return accepted;
}
