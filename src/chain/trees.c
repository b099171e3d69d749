#include "chain/trees.h"

#include <string.h>

dn_status dn_trees_new(dn_context *ctx, const dn_graph *g, dn_trees *out) {
  *out = (dn_trees){0};
  if (g->leaf_limit < 2 * g->m) {
    out->holds = dn_alloc(ctx, g->m / 16 + 1, sizeof *out->holds);
    out->queue = dn_alloc(ctx, (size_t)g->n + 2, sizeof *out->queue);
  }
  return ctx->status;
}

DN_INLINE void toggle(uint32_t *holds, uint32_t half) {
  holds[half / 32] ^= 1U << half % 32;
}

// Looks for a free edge from the first `roots` entries of the queue. A vertex
// is reached only through the edge that it holds, so none is reached twice.
// Each on the way back then takes the edge that its successor let go.
DN_INLINE bool claim(dn_trees *test, const dn_graph *g, uint32_t roots) {
  uint32_t *holds = test->holds;
  dn_pair *queue = test->queue;
  uint32_t tail = roots;
  for (uint32_t head = 0; head < tail; head++) {
    if (queue[head].first >= g->leaf_limit) {
      continue;
    }
    const dn_run run = dn_locate(g, queue[head].first);
    test->visits++;
    for (uint32_t half = run.first; half < run.first + run.degree; half++) {
      const uint32_t mate = g->mate[half];
      const uint32_t own = dn_holds(holds, half);
      if ((own | dn_holds(holds, mate)) == 0) {
        test->scanned += half - run.first;
        toggle(holds, half);
        for (; head >= roots; head = queue[head].second) {
          toggle(holds, queue[head].first);
          toggle(holds, g->mate[queue[head].first]);
        }
        toggle(holds, queue[head].first);
        return true;
      }
      queue[tail] = (dn_pair){mate, head};
      tail += (own == 0) & (mate < g->leaf_limit);
    }
    test->scanned += run.degree;
  }
  return false;
}

bool dn_settle(dn_trees *test, const dn_graph *g, uint32_t half) {
  test->searches++;
  test->queue[0].first = dn_min(half, g->mate[half]);
  test->queue[1].first = dn_max(half, g->mate[half]);
  return claim(test, g, 2);
}

// Each vertex holds the edge by which a search from vertex 0 reaches it.
dn_status dn_trees_refresh(dn_context *ctx, dn_trees *test, const dn_graph *g) {
  const dn_graph local = *g;
  uint8_t *seen = dn_alloc(ctx, g->n, sizeof *seen);
  if (seen == NULL) {
    return ctx->status;
  }
  dn_pair *queue = test->queue;
  memset(test->holds, 0, (g->m / 16 + 1) * sizeof *test->holds);
  queue[0].first = 0;
  seen[0] = 1;
  uint32_t tail = 1;
  for (uint32_t head = 0; tail < g->n && dn_within(ctx, head, tail); head++) {
    const dn_run run = dn_locate(&local, queue[head].first);
    for (uint32_t half = run.first; half < run.first + run.degree; half++) {
      const uint32_t w = dn_owner(&local, local.mate[half]);
      queue[tail].first = local.mate[half];
      tail += seen[w] == 0;
      seen[w] = 1;
    }
  }
  for (uint32_t i = 1; dn_within(ctx, i, tail); i++) {
    toggle(test->holds, queue[i].first);
  }
  dn_free(ctx, seen);
  // Vertex 0 has no hold to let go, so the one that claim() toggles is undone.
  if (ctx->status == DN_OK && claim(test, g, 1)) {
    toggle(test->holds, 0);
  }
  test->current = true;
  return ctx->status;
}

static double power(double x, uint32_t exponent) {
  double result = 1;
  for (; exponent > 0; exponent /= 2) {
    result *= exponent % 2 == 1 ? x : 1;
    x *= x;
  }
  return result;
}

// Such a graph looks like the giant component of a larger random graph, in
// which a half-edge leads to a finite tree with probability u. Returns that
// graph's sums of k u^(k - 1) and k (k - 1) u^(k - 2), over its sum of k.
typedef struct {
  double finite, branching;
} moments;

static moments moments_at(const dn_graph *g, double u) {
  moments sum = {0, 0};
  double halves = 0;
  for (uint32_t i = g->class_count; i-- > 0;) {
    const dn_class *c = g->classes + i;
    const double all_but_one = power(u, c->degree - 1);
    const double weight = (c->end - c->begin) / (1 - all_but_one * u);
    halves += weight;
    sum.finite += weight * all_but_one;
    sum.branching += weight * all_but_one * (c->degree - 1) / u;
  }
  return (moments){sum.finite / halves, sum.branching / halves};
}

double dn_stray_cycles(const dn_graph *g) {
  double u = 0.5;
  for (uint32_t parts = 4; parts <= 1024; parts *= 2) {
    u += (moments_at(g, u).finite > u ? 1.0 : -1.0) / parts;
  }
  // Cycles of length k number branching^k / 2k.
  const double branching = moments_at(g, u).branching;
  double cycles = 0;
  double term = branching * branching;
  for (uint32_t k = 3; k < 50; k++) {
    term *= branching;
    cycles += term / (2 * k);
  }
  return cycles;
}

bool dn_suits_tree_test(const dn_graph *g) {
  enum { EDGES_PER_FREE_EDGE = 20 };
  // Beyond this, windows fail often enough to leave some chains far too short.
  const double most_cycles = 0.125;
  return g->m >= g->n + g->m / EDGES_PER_FREE_EDGE &&
         dn_stray_cycles(g) < most_cycles;
}
