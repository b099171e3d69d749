// Each fast kernel against a plain one, step by step: a shortcut may change how
// soon an answer comes, never the answer.
#include <stdio.h>
#include <string.h>

#include "chain/connectivity.h"
#include "chain/cuts.h"
#include "chain/dynamic.h"
#include "chain/steps.h"
#include "support.h"

typedef struct {
  dn_context ctx;
  dn_graph fast, plain;
  dn_pools pools;
} twins;

static void open_twins(twins *t, family kind, uint32_t n, bool tabled) {
  t->ctx = dn_open(n, kind);
  dn_job job = make_job(&t->ctx, (scenario){kind, n, DN_AUTO, models[0]});
  job.settings.swaps_per_edge = 0.5;
  dn_result start;
  CHECK(draw(&t->ctx, &job, &start) == DN_OK);
  check_draw(&job, &start);
  dn_graph_new(&t->ctx, &start.edges, &t->fast);
  CHECK(dn_graph_new(&t->ctx, &start.edges, &t->plain) == DN_OK);
  dn_pools_new(&t->ctx, &t->fast, models, false, &t->pools);
  if (!tabled) {
    t->fast.owner = NULL;
  }
}

static void check_same(const twins *t) {
  CHECK(memcmp(t->fast.mate, t->plain.mate, 8 * (size_t)t->fast.m) == 0);
}

static dn_pair propose(dn_rng *rng, const dn_graph *g) {
  return dn_random_pair(rng, 2 * g->m, dn_unfair_below(2 * g->m));
}

// The smaller component of a swap's two ends.
static uint32_t smaller_side(const dn_graph *g, dn_pair pick) {
  return dn_min(component_of(g, pick.first).size,
                component_of(g, pick.second).size);
}

static void test_locate(const twins *t) {
  const dn_graph *g = &t->fast;
  dn_run expected = {0, 0, g->classes[0].degree};
  for (uint32_t half = 0; half < 2 * g->m; half++) {
    const dn_run run = dn_locate(g, half);
    if (half == expected.first + expected.degree) {
      CHECK(run.degree <= expected.degree);
      expected = (dn_run){expected.vertex + 1, half, run.degree};
    }
    CHECK(memcmp(&run, &expected, sizeof run) == 0);
  }
  CHECK(expected.vertex == g->n - 1);
}

// Is the owner of `half` in a tree? That of vertex 0 passes if the whole is
// one.
static bool in_tree(const dn_graph *g, uint32_t half) {
  const piece found = component_of(g, half);
  return found.halves < 2 * found.size && !(g->m < g->n && found.has_first);
}

static bool cuts_off(const dn_graph *g, dn_pair pick, uint32_t width,
                     bool trees) {
  return trees ? in_tree(g, pick.first) || in_tree(g, pick.second)
               : width > 0 && smaller_side(g, pick) <= width;
}

// Steps under the isolation test or, with `treeless`, the tree test; the
// connectivity test after them; and their undoing.
static void test_steps(twins *t, uint32_t width, bool guided, bool treeless,
                       uint32_t steps) {
  dn_context *ctx = &t->ctx;
  dn_screen test;
  dn_connectivity connectivity;
  dn_screen_new(ctx, &t->fast, treeless ? DN_TREE_TEST : DN_WIDTH_TEST, guided,
                &test);
  dn_screen_set_width(&test, &t->fast, width);
  if (test.holds != NULL) {
    dn_hand_out_holds(ctx, &test, &t->fast);
  }
  dn_connectivity_new(ctx, &t->fast, &connectivity);
  dn_pair *log = dn_alloc(ctx, steps, sizeof *log);
  dn_rng rng = ctx->rng;
  uint32_t accepted = 0;
  for (uint32_t i = 0; i < steps; i++) {
    const dn_pair pick = propose(&rng, &t->plain);
    if (plain_swap(&t->plain, pick.first, pick.second)) {
      const bool cut = cuts_off(&t->plain, pick, width, treeless);
      CHECK(!cut || plain_swap(&t->plain, pick.first, pick.second));
      accepted += !cut;
    }
  }
  CHECK(dn_steps(ctx, &t->fast, &t->pools, &test, steps, log) == accepted);
  check_same(t);
  dn_sizes pieces = {{0}};
  CHECK(dn_connected(ctx, &connectivity, &t->fast, &pieces) ==
        (component_of(&t->plain, 0).size == t->plain.n));
  dn_undo(ctx, &t->fast, log, accepted);
  while (accepted-- > 0) {
    CHECK(plain_swap(&t->plain, log[accepted].first, log[accepted].second));
  }
  check_same(t);
}

// Double steps move several holds, and must put things right if they fail.
static void test_holds(family shape) {
  dn_context ctx = dn_open(1, shape);
  const dn_job job = make_job(&ctx, (scenario){shape, 30, DN_AUTO, models[7]});
  dn_result start;
  dn_graph g;
  dn_pools pools;
  dn_screen trees;
  CHECK(draw(&ctx, &job, &start) == DN_OK);
  dn_wire(&ctx, &job.model, &start.edges, &g);
  dn_pools_new(&ctx, &g, &job.model, false, &pools);
  pools.rarity = 1;
  CHECK(dn_screen_new(&ctx, &g, DN_TREE_TEST, true, &trees) == DN_OK &&
        trees.holds != NULL);
  dn_hand_out_holds(&ctx, &trees, &g);
  for (uint32_t i = 0; i < 5000; i++) {
    dn_steps(&ctx, &g, &pools, &trees, 1, NULL);
    uint32_t held[64] = {0};
    for (uint32_t half = 0; half < 2 * g.m; half++) {
      held[dn_owner(&g, half)] += dn_holds(trees.holds, half);
      CHECK(!dn_holds(trees.holds, half) ||
            !dn_holds(trees.holds, g.mate[half]));
    }
    for (uint32_t v = 0; v < g.n; v++) {
      CHECK(held[v] == 1);
    }
  }
  CHECK(trees.searches > 500);
  dn_close(&ctx);
}

static bool holds_together(dn_context *ctx, const dn_graph *g, dn_edges list,
                           bool strong) {
  dn_census census;
  dn_unwire(ctx, g, &list);
  CHECK(dn_edges_census(ctx, &list, strong, &census) == DN_OK);
  return census.components == 1;
}

// Each step under an exact search, against the same step and a full test.
static void test_search(dn_model model) {
  dn_context ctx = dn_open(1, model.cohesion);
  const dn_job job = make_job(&ctx, (scenario){TREE, 16, DN_AUTO, model});
  const bool strong = model.cohesion == DN_STRONG;
  dn_result start;
  dn_graph g[2];
  dn_screen tests[2];
  dn_pools pools;
  CHECK(draw(&ctx, &job, &start) == DN_OK);
  for (uint32_t i = 0; i < 2; i++) {
    dn_wire(&ctx, &job.model, &start.edges, g + i);
    dn_screen_new(&ctx, g + i, i == 0 ? DN_WEAK_TEST + strong : DN_NO_TEST,
                  true, tests + i);
  }
  CHECK(dn_pools_new(&ctx, g, &job.model, false, &pools) == DN_OK);
  pools.rarity = 1;
  uint32_t refused = 0;
  for (uint32_t i = 0; i < 20000; i++) {
    memcpy(g[1].mate, g[0].mate, 8 * (size_t)g->m);
    dn_graph_refresh(&ctx, g + 1);
    const dn_rng rng = ctx.rng;
    const uint32_t simple = dn_steps(&ctx, g + 1, &pools, tests + 1, 1, NULL);
    const bool fits =
        simple && holds_together(&ctx, g + 1, start.edges, strong);
    ctx.rng = rng;
    CHECK(dn_steps(&ctx, g, &pools, tests, 1, NULL) == fits);
    refused += simple && !fits;
  }
  CHECK(refused > 10);
  dn_close(&ctx);
}

static void test_dynamic(twins *t) {
  dn_dynamic dynamic;
  CHECK(dn_dynamic_new(&t->ctx, &t->fast, &dynamic) == DN_OK);
  const uint32_t halves = 2 * t->plain.m;
  uint32_t *half_at = dn_alloc(&t->ctx, halves, sizeof *half_at);
  const uint32_t capacity = dynamic.levels[0].capacity;
  uint32_t batches[] = {capacity, 1, capacity - 7};
  for (uint32_t b = 0; b < 3; b++) {
    dn_rng rng = t->ctx.rng;
    uint32_t accepted = 0;
    for (uint32_t half = 0; half < halves; half++) {
      half_at[half] = half;
    }
    for (uint32_t i = 0; i < batches[b]; i++) {
      const dn_pair place = propose(&rng, &t->plain);
      const uint32_t a = half_at[place.first];
      const uint32_t c = half_at[place.second];
      if (!plain_swap(&t->plain, a, c)) {
        continue;
      }
      if (component_of(&t->plain, 0).size == t->plain.n) {
        dn_exchange(half_at, place.first, place.second);
        accepted++;
      } else {
        CHECK(plain_swap(&t->plain, a, c));
      }
    }
    CHECK(dn_dynamic_steps(&t->ctx, &dynamic, &t->fast, &t->pools,
                           batches + b) == accepted);
    check_same(t);
  }
}

static void test_cuts(twins *t, uint32_t proposals) {
  const uint32_t n = t->plain.n;
  uint64_t *tally = dn_alloc(&t->ctx, n / 2 + 1, sizeof *tally);
  dn_rng rng = t->ctx.rng;
  dn_random_bits(&rng); // The salt.
  CHECK(dn_tally_cuts(&t->ctx, &t->fast, proposals, tally) == DN_OK);
  for (uint32_t i = 0; i < proposals; i++) {
    const dn_pair pick = propose(&rng, &t->plain);
    if (plain_swap(&t->plain, pick.first, pick.second)) {
      tally[smaller_side(&t->plain, pick) % n]--;
      CHECK(plain_swap(&t->plain, pick.first, pick.second));
    }
  }
  for (uint32_t size = 0; size <= n / 2; size++) {
    CHECK(tally[size] == 0);
  }
}

// With a range of 3 * 2^29, dropping the rejection makes one residue of 3 get
// a quarter of the draws rather than a third.
static void test_no_modulo_bias(void) {
  enum { DRAWS = 90000, RANGE = 3 << 29 };
  dn_rng rng = dn_rng_seed(1, 0);
  uint32_t counts[6] = {0};
  for (uint32_t i = 0; i < DRAWS; i++) {
    const dn_pair pair = dn_random_pair(&rng, RANGE, dn_unfair_below(RANGE));
    counts[pair.first % 3]++;
    counts[3 + pair.second % 3]++;
  }
  for (uint32_t i = 0; i < 6; i++) {
    CHECK(counts[i] > DRAWS / 3 - 700 && counts[i] < DRAWS / 3 + 700);
  }
}

int main(void) {
  test_no_modulo_bias();
  test_search(models[2]);
  test_search(models[7]);
  test_search(models[8]);
  test_search(
      (dn_model){.kind = DN_DIRECTED, .cohesion = DN_STRONG, .mutual = true});
  test_holds(TREE);
  test_holds(NEAR_TREE);
  // At the last, the matrix no longer holds every edge, and swaps are
  // previewed.
  const uint32_t sizes[] = {12, 60, 3600};
  uint32_t graphs = 0;
  for (family kind = 0; kind < FAMILIES; kind++) {
    for (uint32_t i = 0; i < 6; i++, graphs++) {
      const uint32_t n = sizes[i / 2];
      twins t;
      open_twins(&t, kind, kind == DENSE_WITH_LEAVES ? dn_min(n, 100) : n,
                 i % 2 == 0);
      test_locate(&t);
      test_steps(&t, 0, true, false, 20000);
      test_steps(&t, 0, true, false, 10);
      test_steps(&t, 3, true, false, 600);
      test_steps(&t, dn_min(n - 1, 40), true, false, 600);
      t.ctx.scalar = true;
      test_steps(&t, 5, true, false, 600);
      test_steps(&t, 5, false, false, 600);
      t.ctx.scalar = false;
      test_steps(&t, 0, false, true, 2000);
      test_dynamic(&t);
      test_cuts(&t, 600);
      dn_close(&t.ctx);
    }
  }
  // Large enough for every stage of prefetching, and for runs past the matrix.
  twins t;
  open_twins(&t, HEAVY_TAIL, 320000, false);
  test_locate(&t);
  test_steps(&t, 0, true, false, 3000);
  dn_close(&t.ctx);
  CHECK(dn_live_blocks() == 0);
  printf("The kernels match their oracles on %u graphs\n", graphs + 1);
  return 0;
}
