// A swap can disconnect only if some set of vertices has the two old edges as
// its whole boundary, which is so if both lie on the same cycles. To test that
// at once, each edge outside a spanning tree gets 64 random bits, and each tree
// edge the XOR of those whose cycle runs through it. Edges on different cycles
// get equal marks with probability 2^-64. The set is then the symmetric
// difference of the subtrees below the two edges.
#include "chain/cuts.h"

#include "layout/swap.h"

typedef struct {
  uint32_t *up;    // By vertex: its half-edge towards the root.
  uint32_t *size;  // By vertex: the vertices in its subtree.
  uint32_t *start; // By vertex: its subtree is numbered from here on.
  uint64_t *mark;  // By vertex: the mark of its edge towards the root.
  uint64_t salt;
} tree;

typedef struct {
  uint64_t mark;
  uint32_t start, size; // Empty for an edge outside the tree.
} branch;

static const uint32_t ROOT = UINT32_MAX;

static uint64_t cycle_mark(const tree *t, uint32_t x, uint32_t y) {
  return dn_splitmix(t->salt, dn_min(x, y));
}

// Fills `up`, and lists one half-edge of each vertex, parents first.
static dn_status span(dn_context *ctx, const dn_graph *g, const tree *t,
                      uint32_t *order) {
  uint32_t reached = 1;
  t->up[0] = ROOT;
  t->size[0] = 1;
  for (uint32_t i = 0; i < reached; i++) {
    const dn_run run = dn_locate(g, order[i]);
    for (uint32_t half = run.first; half < run.first + run.degree; half++) {
      const uint32_t mate = g->mate[half];
      const uint32_t w = dn_owner(g, mate);
      if (t->size[w] == 0) {
        t->size[w] = 1;
        t->up[w] = order[reached++] = mate;
      } else if (half != t->up[run.vertex]) {
        t->mark[run.vertex] ^= cycle_mark(t, half, mate);
      }
    }
    if (dn_stopped(ctx, 16ULL * run.degree)) {
      break;
    }
  }
  return reached == g->n ? ctx->status : dn_fail(ctx, DN_INVALID);
}

static void sum_subtrees(dn_context *ctx, const dn_graph *g, const tree *t,
                         const uint32_t *order) {
  for (uint32_t i = 1; dn_within(ctx, i, g->n); i++) {
    const uint32_t v = dn_owner(g, order[g->n - i]);
    const uint32_t parent = dn_owner(g, g->mate[t->up[v]]);
    t->start[v] = t->size[parent]; // Relative to the parent's, for now.
    t->size[parent] += t->size[v];
    t->mark[parent] ^= t->mark[v];
  }
  for (uint32_t i = 1; dn_within(ctx, i, g->n); i++) {
    t->start[dn_owner(g, order[i])] += t->start[dn_owner(g, g->mate[order[i]])];
  }
}

static branch branch_of(const dn_graph *g, const tree *t, uint32_t x,
                        uint32_t y) {
  const uint32_t u = dn_owner(g, x);
  const uint32_t v = t->up[u] == x ? u : dn_owner(g, y);
  if (t->up[v] != x && t->up[v] != y) {
    return (branch){cycle_mark(t, x, y), 0, 0};
  }
  return (branch){t->mark[v], t->start[v], t->size[v]};
}

static bool holds(branch b, uint32_t position) {
  return position - b.start < b.size;
}

static uint32_t cut_size(const dn_graph *g, const tree *t, const dn_swap *s) {
  const branch one = branch_of(g, t, s->a, s->b);
  const branch two = branch_of(g, t, s->c, s->d);
  if (one.mark != two.mark) {
    return 0;
  }
  const uint32_t a = t->start[dn_owner(g, s->a)];
  const uint32_t d = t->start[dn_owner(g, s->d)];
  if ((holds(one, a) != holds(two, a)) != (holds(one, d) != holds(two, d))) {
    return 0; // The new edges cross the boundary, as the old ones did.
  }
  const bool nested = holds(one, two.start) || holds(two, one.start);
  const uint32_t shared = nested ? dn_min(one.size, two.size) : 0;
  const uint32_t inside = one.size + two.size - 2 * shared;
  return dn_min(inside, g->n - inside);
}

dn_status dn_tally_cuts(dn_context *ctx, const dn_graph *g, uint64_t proposals,
                        uint64_t *tally) {
  tree t = {.salt = dn_random_bits(&ctx->rng)};
  t.up = dn_alloc(ctx, g->n, sizeof *t.up);
  t.size = dn_alloc(ctx, g->n, sizeof *t.size);
  t.start = dn_alloc(ctx, g->n, sizeof *t.start);
  t.mark = dn_alloc(ctx, g->n, sizeof *t.mark);
  uint32_t *order = dn_alloc(ctx, g->n, sizeof *order);
  if (order == NULL || span(ctx, g, &t, order) != DN_OK) {
    return ctx->status;
  }
  sum_subtrees(ctx, g, &t, order);
  const uint32_t unfair = dn_unfair_below(2 * g->m);
  for (uint64_t i = 0; i < proposals && !dn_stopped(ctx, 64); i++) {
    const dn_pair pick = dn_random_pair(&ctx->rng, 2 * g->m, unfair);
    const dn_swap s = dn_swap_of(g, pick.first, pick.second);
    if (dn_stays_simple(ctx, g, s)) {
      tally[cut_size(g, &t, &s)]++;
    }
    ctx->progress = (double)i / (double)proposals;
  }
  dn_free(ctx, order);
  dn_free(ctx, t.mark);
  dn_free(ctx, t.start);
  dn_free(ctx, t.size);
  dn_free(ctx, t.up);
  return ctx->status;
}
