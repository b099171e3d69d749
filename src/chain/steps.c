// The loop is bound by instructions while the graph fits in the cache, and by
// memory after that. It is written once and compiled for each `shape`, so that
// no attempt pays for a case that its graph does not have. Every shape makes
// the same attempts with the same outcomes.
#include "chain/steps.h"

#include <string.h>

#include "chain/swap.h"

enum {
  // Attempts between a prefetch and its use: enough to cover a trip to memory.
  LEAD = 16,
  BATCH = 512,
  // From these sizes on, it pays to prefetch the four half-edges, and then the
  // runs and matrix words too.
  NEAR_EDGES = 1 << 12,
  FAR_EDGES = 1 << 19,
};

typedef enum {
  GENERAL,
  ALL_HUBS,   // The matrix holds every edge.
  LOW_DEGREE, // dn_maybe_close() applies.
} layout;

typedef struct {
  layout kind;
  bool tabled; // Owners come from a table.
  bool scalar;
} shape;

typedef struct {
  dn_graph local; // A copy of the header, which stores cannot alias.
  const dn_graph *graph;
  dn_isolation *test;
  uint32_t safe_limit, leaf_limit;
} state;

// Could the swap cut off a small piece? Not if each new edge has a large end,
// nor if it merely exchanges two leaves.
DN_INLINE bool is_risky(const state *st, dn_swap s) {
  const bool small =
      dn_max(dn_min(s.a, s.d), dn_min(s.c, s.b)) >= st->safe_limit;
  const bool reshapes =
      dn_max(dn_min(s.a, s.c), dn_min(s.b, s.d)) < st->leaf_limit;
  return small & reshapes;
}

// Tries the swap in mate[], and takes it back.
DN_INLINE bool cuts_off(const state *st, dn_swap s) {
  const uint32_t one = dn_min(s.a, s.d);
  const uint32_t two = dn_min(s.c, s.b);
  dn_pair_up(&st->local, s.a, s.d, s.c, s.b);
  // The edge with the lower degrees is the likelier to be cut off.
  const bool isolated = dn_isolated(st->test, st->graph, dn_max(one, two)) ||
                        (dn_min(one, two) >= st->safe_limit &&
                         dn_isolated(st->test, st->graph, dn_min(one, two)));
  dn_pair_up(&st->local, s.a, s.b, s.c, s.d);
  return isolated;
}

// Small or dense graphs reject at random, so this does not branch on it.
DN_INLINE uint32_t attempt_in_matrix(const state *st, dn_swap s) {
  const dn_graph *g = &st->local;
  const uint32_t a = dn_owner(g, s.a);
  const uint32_t b = dn_owner(g, s.b);
  const uint32_t c = dn_owner(g, s.c);
  const uint32_t d = dn_owner(g, s.d);
  const uint32_t ad = dn_matrix_bit(g, a, d);
  const uint32_t cb = dn_matrix_bit(g, c, b);
  uint32_t valid = !(dn_read_bit(g, ad) | dn_read_bit(g, cb));
  if (DN_RARELY(valid & is_risky(st, s))) {
    valid = !cuts_off(st, s);
  }
  const uint32_t for_a = dn_select(valid, s.d, s.b);
  dn_pair_up(g, s.a, for_a, s.c, for_a ^ s.b ^ s.d);
  dn_flip(g, ad, valid);
  dn_flip(g, cb, valid);
  dn_flip(g, dn_matrix_bit(g, a, b), valid);
  dn_flip(g, dn_matrix_bit(g, c, d), valid);
  return valid;
}

// Returns 1 if the swap was made.
DN_INLINE uint32_t attempt(const state *st, dn_pair pick, shape how) {
  const dn_graph *g = &st->local;
  const dn_swap s = dn_swap_of(g, pick.first, pick.second);
  if (how.kind == ALL_HUBS) {
    return attempt_in_matrix(st, s);
  }
  bool clash = false;
  const bool mirrored = how.kind == GENERAL && dn_touches_matrix(g, s);
  if (DN_RARELY(mirrored)) {
    clash = dn_clashes(g, s.a, s.d, how.scalar) ||
            dn_clashes(g, s.c, s.b, how.scalar);
  } else if (how.kind == GENERAL || DN_RARELY(dn_maybe_close(g, s.a, s.d) ||
                                              dn_maybe_close(g, s.c, s.b))) {
    clash = dn_clashes_in_run(g, s.a, s.d, how.scalar) ||
            dn_clashes_in_run(g, s.c, s.b, how.scalar);
  }
  if (clash || (DN_RARELY(is_risky(st, s)) && cuts_off(st, s))) {
    return 0;
  }
  dn_pair_up(g, s.a, s.d, s.c, s.b);
  if (mirrored) {
    dn_mirror(g, s);
  }
  return 1;
}

static uint32_t attempt_double(dn_context *ctx, const dn_graph *g,
                               const dn_pools *pools, dn_isolation *test) {
  dn_pair picks[2];
  dn_propose_double(pools, &ctx->rng, picks);
  if (!dn_swap_twice(g, picks[0], picks[1], ctx->scalar)) {
    return 0;
  }
  for (uint32_t i = 0; i < 4; i++) {
    const uint32_t half = i % 2 == 0 ? picks[i / 2].first : picks[i / 2].second;
    const uint32_t major = dn_min(half, g->mate[half]);
    if (major >= test->safe_limit && dn_isolated(test, g, major)) {
      dn_swap_twice(g, picks[1], picks[0], ctx->scalar);
      return 0;
    }
  }
  return 1;
}

DN_INLINE void prefetch_edge(const dn_graph *g, uint32_t x, uint32_t y) {
  const dn_run minor = dn_locate(g, dn_max(x, y));
  DN_PREFETCH(g->mate + minor.first);
  const uint32_t length = dn_max(minor.degree, DN_SCAN_WIDTH);
  DN_PREFETCH(g->mate + minor.first + length / 2);
  DN_PREFETCH(g->mate + minor.first + length - 1);
}

// An earlier swap may yet move these edges, which only wastes the prefetch.
DN_INLINE void prefetch_swap(const dn_graph *g, dn_pair pick, shape how) {
  const dn_swap s = dn_swap_of(g, pick.first, pick.second);
  DN_PREFETCH(g->mate + s.b);
  DN_PREFETCH(g->mate + s.d);
  if (how.kind == LOW_DEGREE) {
    return;
  }
  if (how.tabled) {
    DN_PREFETCH(g->owner + s.a);
    DN_PREFETCH(g->owner + s.b);
    DN_PREFETCH(g->owner + s.c);
    DN_PREFETCH(g->owner + s.d);
    return;
  }
  if (g->m < FAR_EDGES) {
    return;
  }
  if (how.kind == GENERAL) {
    prefetch_edge(g, s.a, s.d);
    prefetch_edge(g, s.c, s.b);
  }
  if (how.kind == ALL_HUBS || dn_touches_matrix(g, s)) {
    const uint32_t last = g->hubs - 1;
    const uint32_t a = dn_min(dn_owner(g, s.a), last);
    const uint32_t b = dn_min(dn_owner(g, s.b), last);
    const uint32_t c = dn_min(dn_owner(g, s.c), last);
    const uint32_t d = dn_min(dn_owner(g, s.d), last);
    DN_PREFETCH(g->matrix + dn_matrix_bit(g, a, b) / 64);
    DN_PREFETCH(g->matrix + dn_matrix_bit(g, c, d) / 64);
    DN_PREFETCH(g->matrix + dn_matrix_bit(g, a, d) / 64);
    DN_PREFETCH(g->matrix + dn_matrix_bit(g, c, b) / 64);
  }
}

DN_INLINE uint32_t run(dn_context *ctx, const dn_graph *g,
                       const dn_pools *pools, dn_isolation *test,
                       uint32_t attempts, dn_pair *log, shape how) {
  state st = {*g, g, test, test->safe_limit, test->leaf_limit};
  // Lets the compiler drop one branch of dn_locate().
  if (how.kind != LOW_DEGREE && how.tabled != (st.local.owner != NULL)) {
    return 0;
  }
  dn_pair picks[BATCH + 2 * LEAD];
  uint32_t accepted = 0;
  uint32_t drawn = 0;
  while (attempts > 0) {
    const uint32_t wanted = dn_min(attempts, BATCH + 2 * LEAD);
    dn_propose(pools, &ctx->rng, wanted - drawn, picks + drawn);
    drawn = wanted;
    uint32_t until_double = dn_until_double(pools, &ctx->rng);
    const uint32_t count = dn_min(attempts, BATCH);
    for (uint32_t i = 0; i < count; i++) {
      if (i + 2 * LEAD < drawn && st.local.m >= NEAR_EDGES) {
        DN_PREFETCH(st.local.mate + picks[i + 2 * LEAD].first);
        DN_PREFETCH(st.local.mate + picks[i + 2 * LEAD].second);
        prefetch_swap(&st.local, picks[i + LEAD], how);
      }
      if (DN_RARELY(until_double-- == 0)) {
        accepted += attempt_double(ctx, g, pools, test);
        until_double = dn_until_double(pools, &ctx->rng);
        continue;
      }
      if (log != NULL) {
        log[accepted] = picks[i];
      }
      accepted += attempt(&st, picks[i], how);
    }
    attempts -= count;
    drawn -= count;
    memmove(picks, picks + count, drawn * sizeof *picks);
  }
  return accepted;
}

uint32_t dn_steps(dn_context *ctx, const dn_graph *g, const dn_pools *pools,
                  dn_isolation *test, uint32_t attempts, dn_pair *log) {
  const bool tabled = g->owner != NULL;
#define RUN(...) run(ctx, g, pools, test, attempts, log, (shape){__VA_ARGS__})
  if (g->hubs == g->n) {
    return tabled ? RUN(ALL_HUBS, true, false) : RUN(ALL_HUBS, false, false);
  }
  if (ctx->scalar) {
    return RUN(GENERAL, tabled, true);
  }
  if (g->classes[0].degree <= DN_NEAR + 1) {
    return RUN(LOW_DEGREE, tabled, false);
  }
  return tabled ? RUN(GENERAL, true, false) : RUN(GENERAL, false, false);
#undef RUN
}

void dn_undo(dn_context *ctx, const dn_graph *g, const dn_pair *log,
             uint32_t count) {
  for (uint32_t i = 0; dn_within(ctx, i, count); i++) {
    const dn_pair pick = log[count - 1 - i];
    dn_commit(g, dn_swap_of(g, pick.first, pick.second));
  }
}
