// The loop is bound by instructions while the graph fits in the cache, and by
// memory after that. It is written once and compiled for each `shape`, so that
// no attempt pays for a case that its graph does not have. Every shape makes
// the same attempts with the same outcomes.
#include "chain/steps.h"

#include <string.h>

#include "base/processor.h"
#include "layout/classes.h"
#include "layout/preview.h"
#include "layout/twice.h"

enum {
  // Picks are drawn this far ahead: a block to preview, and one to prefetch.
  LEAD = 2 * DN_BLOCK,
  BATCH = 512,
  // From these sizes on, it pays to prefetch the four half-edges, then the runs
  // and matrix words, and then the holds too.
  NEAR_EDGES = 1 << 12,
  FAR_EDGES = 1 << 16,
  FARTHEST_EDGES = 1 << 19,
  FEWEST_PREVIEWED = 4 * DN_BLOCK,
};

typedef enum {
  GENERAL,
  ALL_HUBS,   // The matrix holds every edge.
  LOW_DEGREE, // dn_maybe_close() applies.
  PREVIEWED,  // As in preview.h.
  RULED,      // There are signs, or classes of pairs.
} layout;

typedef struct {
  layout kind;
  bool tabled; // Owners come from a table.
  bool scalar;
  uint32_t chunks; // Of a previewed scan.
} shape;

typedef struct {
  dn_graph local; // A copy of the header, which stores cannot alias.
  const dn_graph *graph;
  dn_screen *test;
  uint32_t safe_limit, leaf_limit;
  const uint32_t *holds;
} state;

// Could the swap cut off a tree? Only if it joins two holds. Or a small piece?
// Not if each new edge has a large end, nor if it merely exchanges two leaves.
DN_INLINE bool is_risky(const state *st, dn_swap s) {
  if (st->holds != NULL) {
    return (dn_holds(st->holds, s.a) & dn_holds(st->holds, s.d)) |
           (dn_holds(st->holds, s.c) & dn_holds(st->holds, s.b));
  }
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
  dn_screen *test = st->test;
  bool cut;
  dn_pair_up(&st->local, s.a, s.d, s.c, s.b);
  if (st->holds != NULL) {
    cut = !dn_settle(test, st->graph,
                     dn_select(dn_holds(st->holds, s.a), s.a, s.c));
  } else if (test->kind == DN_WIDTH_TEST) {
    // The edge with the lower degrees is the likelier to be cut off.
    cut = dn_isolated(test, st->graph, dn_max(one, two)) ||
          (dn_min(one, two) >= st->safe_limit &&
           dn_isolated(test, st->graph, dn_min(one, two)));
  } else {
    // Without directions, the new edges link the other two ends as well.
    cut = !dn_still_linked(test, st->graph, s.a, s.b) ||
          (test->kind == DN_STRONG_TEST &&
           !dn_still_linked(test, st->graph, s.c, s.d));
  }
  dn_pair_up(&st->local, s.a, s.b, s.c, s.d);
  return cut;
}

// Small or dense graphs reject at random, so this does not branch on it.
DN_INLINE uint32_t attempt_in_matrix(const state *st, dn_swap s) {
  const dn_graph *g = &st->local;
  const uint32_t a = dn_owner(g, s.a);
  const uint32_t b = dn_owner(g, s.b);
  const uint32_t c = dn_owner(g, s.c);
  const uint32_t d = dn_owner(g, s.d);
  const uint32_t ad = dn_matrix_bit(a, d);
  const uint32_t cb = dn_matrix_bit(c, b);
  uint32_t valid = !(dn_read_bit(g, ad) | dn_read_bit(g, cb));
  if (DN_RARELY(valid & is_risky(st, s))) {
    valid = !cuts_off(st, s);
  }
  const uint32_t for_a = dn_select(valid, s.d, s.b);
  dn_pair_up(g, s.a, for_a, s.c, for_a ^ s.b ^ s.d);
  dn_flip(g, ad, valid);
  dn_flip(g, cb, valid);
  dn_flip(g, dn_matrix_bit(a, b), valid);
  dn_flip(g, dn_matrix_bit(c, d), valid);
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

// Out of line, as it is rare.
static uint32_t attempt_anew(const state *st, dn_pair pick) {
  return attempt(st, pick, (shape){GENERAL, false, false, 0});
}

DN_INLINE uint32_t attempt_ruled(const state *st, const state *shared,
                                 dn_pair pick) {
  const dn_graph *g = &st->local;
  const dn_swap s = dn_swap_of(g, pick.first, pick.second);
  return (g->pairs == NULL || dn_keeps_classes(g, s)) &&
         (attempt_anew(shared, pick) ||
          (g->signs && dn_exchange_signs(shared->graph, s, st->test->holds)));
}

DN_INLINE uint32_t attempt_previewed(const state *st, const state *shared,
                                     const dn_preview *p, uint32_t i,
                                     uint32_t chunks) {
  const dn_graph *g = &st->local;
  const dn_swap s = dn_swap_of(g, p->half[0][i], p->half[2][i]);
  if (DN_RARELY(!dn_preview_holds(p, i, s))) {
    return attempt_anew(shared, (dn_pair){s.a, s.c});
  }
  if ((dn_previewed_clash(g, p, i, 0, chunks) |
       dn_previewed_clash(g, p, i, 1, chunks)) != 0 ||
      (DN_RARELY(is_risky(st, s)) && cuts_off(st, s))) {
    return 0;
  }
  dn_pair_up(g, s.a, s.d, s.c, s.b);
  dn_previewed_flip(g, p, i, 0);
  dn_previewed_flip(g, p, i, 1);
  dn_previewed_flip(g, p, i, 2);
  dn_previewed_flip(g, p, i, 3);
  return 1;
}

// Do the four edges of a double step pass? Settles each that can be. `before`
// has the former mates of the four picks.
static bool all_pass(const state *st, const uint32_t *picked,
                     const uint32_t *before) {
  const dn_graph *g = st->graph;
  for (uint32_t i = 0; i < 4; i++) {
    const uint32_t half = picked[i];
    const uint32_t major = dn_min(half, g->mate[half]);
    if (st->holds != NULL
            ? dn_holds(st->holds, half) && dn_holds(st->holds, g->mate[half]) &&
                  !dn_settle(st->test, g, half)
        : st->test->kind >= DN_WEAK_TEST
            ? !dn_still_linked(st->test, g, half, before[i])
            : major >= st->safe_limit && dn_isolated(st->test, g, major)) {
      return false;
    }
  }
  return true;
}

static uint32_t attempt_double(dn_context *ctx, const state *st,
                               const dn_pools *pools) {
  dn_pair picks[2];
  dn_propose_double(pools, &ctx->rng, picks);
  const uint32_t picked[] = {picks[0].first, picks[0].second, picks[1].first,
                             picks[1].second};
  uint32_t before[4];
  for (uint32_t i = 0; i < 4; i++) {
    before[i] = st->graph->mate[picked[i]];
  }
  if (!dn_swap_twice(st->graph, picks[0], picks[1], ctx->scalar)) {
    return 0;
  }
  if (all_pass(st, picked, before)) {
    return 1;
  }
  dn_swap_twice(st->graph, picks[1], picks[0], ctx->scalar);
  if (st->holds != NULL) {
    // Holds may have moved to suit the edges that are now gone.
    all_pass(st, picked, before);
  }
  return 0;
}

DN_INLINE void prefetch_preview(const state *st, const dn_preview *p,
                                uint32_t i) {
  const dn_graph *g = &st->local;
  DN_PREFETCH(g->mate + p->half[1][i]);
  DN_PREFETCH(g->mate + p->half[3][i]);
  if (g->m >= FAR_EDGES) {
    for (uint32_t k = 0; k < 2; k++) {
      DN_PREFETCH(g->mate + p->ranges[k].first[i]);
      DN_PREFETCH(g->mate + p->ranges[k].first[i] +
                  dn_max(p->ranges[k].count[i], 8) - 1);
      DN_PREFETCH(g->matrix + p->bits[k].word[i]);
      DN_PREFETCH(g->matrix + p->bits[2 + k].word[i]);
    }
  }
  if (g->m >= FARTHEST_EDGES && st->holds != NULL) {
    for (uint32_t k = 0; k < 4; k++) {
      DN_PREFETCH(st->holds + p->half[k][i] / 32);
    }
  }
}

// An earlier swap may yet move these edges, which only wastes the prefetch.
DN_INLINE void prefetch(const state *st, const dn_pair *picks,
                        const dn_preview *next, uint32_t i, shape how) {
  const uint32_t *mate = st->local.mate;
  DN_PREFETCH(mate + picks[i + LEAD].first);
  DN_PREFETCH(mate + picks[i + LEAD].second);
  if (how.kind == PREVIEWED) {
    prefetch_preview(st, next, i);
  } else if (how.kind == RULED && st->local.pairs != NULL) {
    // Most attempts end at the four sites.
    const uint32_t *site = st->local.site;
    const dn_pair pick = picks[i + DN_BLOCK];
    DN_PREFETCH(site + pick.first);
    DN_PREFETCH(site + pick.second);
    DN_PREFETCH(site + mate[pick.first]);
    DN_PREFETCH(site + mate[pick.second]);
  } else {
    DN_PREFETCH(mate + mate[picks[i + DN_BLOCK].first]);
    DN_PREFETCH(mate + mate[picks[i + DN_BLOCK].second]);
  }
}

DN_INLINE uint32_t run(dn_context *ctx, const state *shared,
                       const dn_pools *pools, uint32_t attempts, dn_pair *log,
                       shape how) {
  const state st = *shared;
  // Lets the compiler drop one branch of dn_locate().
  if ((how.kind == ALL_HUBS || how.kind == PREVIEWED) &&
      how.tabled != (st.local.owner != NULL)) {
    return 0;
  }
  dn_pair picks[BATCH + LEAD];
  dn_preview previews[2];
  const bool far = st.local.m >= NEAR_EDGES && attempts >= FEWEST_PREVIEWED;
  if (far) {
    // What is read past the last pick must be a half-edge.
    memset(picks, 0, sizeof picks);
  }
  uint32_t accepted = 0;
  uint32_t drawn = 0;
  while (attempts > 0) {
    const uint32_t wanted = dn_min(attempts, BATCH + LEAD);
    dn_propose(pools, &ctx->rng, wanted - drawn, picks + drawn);
    if (how.kind == PREVIEWED && drawn == 0) {
      dn_preview_block(&st.local, picks, previews);
    }
    drawn = wanted;
    uint32_t until_double = dn_until_double(pools, &ctx->rng);
    const uint32_t count = dn_min(attempts, BATCH);
    for (uint32_t done = 0; done < count; done += DN_BLOCK) {
      const dn_pair *block = picks + done;
      const dn_preview *now = previews + done / DN_BLOCK % 2;
      dn_preview *next = previews + (done / DN_BLOCK + 1) % 2;
      if (how.kind == PREVIEWED) {
        dn_preview_block(&st.local, block + DN_BLOCK, next);
      }
      for (uint32_t i = 0; i < dn_min(count - done, DN_BLOCK); i++) {
        if (how.kind == PREVIEWED || far) {
          prefetch(&st, block, next, i, how);
        }
        if (DN_RARELY(until_double-- == 0)) {
          accepted += attempt_double(ctx, shared, pools);
          until_double = dn_until_double(pools, &ctx->rng);
          continue;
        }
        if (log != NULL) {
          log[accepted] = block[i];
        }
        accepted += how.kind == PREVIEWED
                        ? attempt_previewed(&st, shared, now, i, how.chunks)
                    : how.kind == RULED ? attempt_ruled(&st, shared, block[i])
                                        : attempt(&st, block[i], how);
      }
    }
    attempts -= count;
    drawn -= count;
    memmove(picks, picks + count, drawn * sizeof *picks);
  }
  return accepted;
}

#define RUN(...) run(ctx, st, pools, attempts, log, (shape){__VA_ARGS__})

DN_WIDE static uint32_t run_wide(dn_context *ctx, const state *st,
                                 const dn_pools *pools, uint32_t attempts,
                                 dn_pair *log) {
  const dn_graph *g = st->graph;
  const bool tabled = g->owner != NULL;
  if (g->hubs == g->n) {
    return tabled ? RUN(ALL_HUBS, true, false, 0)
                  : RUN(ALL_HUBS, false, false, 0);
  }
  if (g->classes[0].degree <= DN_NEAR + 1) {
    return RUN(LOW_DEGREE, tabled, false, 0);
  }
  if (g->m < NEAR_EDGES || attempts < FEWEST_PREVIEWED) {
    return RUN(GENERAL, tabled, false, 0);
  }
  if (g->scan_chunks == 1) {
    return tabled ? RUN(PREVIEWED, true, false, 1)
                  : RUN(PREVIEWED, false, false, 1);
  }
  return tabled ? RUN(PREVIEWED, true, false, 2)
                : RUN(PREVIEWED, false, false, 2);
}

uint32_t dn_steps(dn_context *ctx, const dn_graph *g, const dn_pools *pools,
                  dn_screen *test, uint32_t attempts, dn_pair *log) {
  const state *st =
      &(state){*g, g, test, test->safe_limit, test->leaf_limit, test->holds};
  if (g->signs || g->pairs != NULL) {
    return RUN(RULED, false, ctx->scalar, 0);
  }
  return !ctx->scalar && dn_has_wide() ? run_wide(ctx, st, pools, attempts, log)
                                       : RUN(GENERAL, false, ctx->scalar, 0);
}

bool dn_step(const dn_graph *g, dn_screen *test, dn_pair pick) {
  return dn_keeps_classes(g, dn_swap_of(g, pick.first, pick.second)) &&
         attempt_anew(&(state){*g, g, test, test->safe_limit, test->leaf_limit,
                               test->holds},
                      pick);
}

void dn_undo(dn_context *ctx, const dn_graph *g, const dn_pair *log,
             uint32_t count) {
  for (uint32_t i = 0; dn_within(ctx, i, count); i++) {
    const dn_pair pick = log[count - 1 - i];
    dn_commit(g, dn_swap_of(g, pick.first, pick.second));
  }
}
