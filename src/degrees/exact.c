// A connected simple graph with given degrees, exactly uniform, in expected
// linear time where degrees are small.
//
// Strip a connected graph of leaves until it has none, and its 2-core remains.
// Call a vertex's degree within the 2-core its inner degree c, and let c be 1
// outside it. With n vertices and m = n + e edges, there are
//
//   t vertices with c = 1: the forest, which hangs from the 2-core;
//   p vertices with c = 2: the paths;
//   K vertices with c > 2, which the paths join by k = K + e edges. These are
//     the scaffold, the "kernel" of Wright (1977) and of Pittel and Wormald
//     (2005), who count graphs by this decomposition.
//
// The sum of (c - 2)+ is 2e, and the 2-core has F = sum (d - c) free slots for
// trees. Every simple graph arises from equally many pairings of half-edges, so
// it is enough to draw a pairing uniformly. Given all c, each vertex chooses
// its inner half-edges in C(d, c) ways; the scaffold has (2k - 1)!! pairings;
// the paths go on it in 2^p (k + p - 1)! / (k - 1)! ways; and there are
// F (t - 1)! forests. Up to a constant, the product is
//
//   prod C(d, c) * G(t) * (F / t) * h(k),
//   G(t) = 2^-t (m - t - 1)! t!,   h(k) = Gamma(k + 1/2) / Gamma(k).
//
// One draw:
//
//   1. Choose all c with that weight (inner.c). G is log-convex, so on each
//      band of t it lies under a chord A y^t (bands.c). Under that, and with a
//      factor x for each unit of (c - 2)+, the vertices are independent.
//      Rejection restores the sum 2e and the rest of the weight.
//   2. Pair the scaffold's half-edges uniformly (scaffold.c).
//   3. Thread the path vertices on its edges, uniformly.
//   4. If the 2-core is not simple or not connected, go back to step 1. Going
//      back to step 2 would favour the choices of c that fail most.
//   5. Hang the forest by a Pruefer code. It cannot fail.
//
// With e = 0 the 2-core is a cycle, and h drops out. With no leaves, c = d.
// Trees, and cycles of any kind, are simpler still, and are in trees.c.
//
// Hubs in the scaffold make step 4 fail too often; study/forecast.c says when.
// Without that step, what comes out is a good start for a chain (repair.c).
#include "degrees/exact.h"

#include <string.h>

#include "base/sets.h"
#include "degrees/trees.h"

enum { NAMING_WORK = 20 };

dn_status dn_exact_new(dn_context *ctx, const dn_degrees *degrees,
                       dn_exact *out) {
  *out = (dn_exact){0};
  dn_ranking ranking;
  if (dn_tiers_of(ctx, degrees->out, degrees->n, &out->tiers) != DN_OK ||
      dn_rank(ctx, degrees->out, degrees->n, &ranking) != DN_OK) {
    return ctx->status;
  }
  out->ranked = ranking.vertex;
  out->scratch = ranking.degree;
  out->unfilled = dn_alloc(ctx, degrees->n, sizeof *out->unfilled);
  out->lists = dn_alloc(ctx, 2 * (size_t)out->tiers.m + 1, sizeof *out->lists);
  dn_inner_new(ctx, &out->tiers, &out->inner);
  return dn_scaffold_new(ctx, &out->tiers, &out->scaffold);
}

// Where dn_exact's `lists` holds each part of a draw.
typedef struct {
  uint32_t *owner; // By half-edge of the scaffold.
  uint32_t *path;
  uint32_t *code; // The owners of the t slots: the 2-core's, then the forest's.
  uint32_t *queue; // The leaves, and room for the rest of the forest.
} parts;

static parts parts_of(const dn_exact *x) {
  uint32_t *path = x->lists + 2 * (size_t)x->scaffold.k;
  uint32_t *code = path + x->inner.on_paths;
  return (parts){x->lists, path, code, code + x->inner.forest};
}

// Returns the end of what it wrote: each vertex, so many times.
static uint32_t *repeat(const uint32_t *vertex, uint32_t count, uint32_t times,
                        uint32_t *to) {
  for (uint32_t i = 0; times > 0 && i < count; i++) {
    for (uint32_t j = 0; j < times; j++) {
      *to++ = vertex[i];
    }
  }
  return to;
}

// Deals each tier's vertices out to its shares, and fills the parts.
static dn_status name_vertices(dn_context *ctx, dn_exact *x) {
  const dn_inner *inner = &x->inner;
  parts to = parts_of(x);
  uint32_t *forest_code = to.code + inner->slots;
  const uint32_t *vertex = x->scratch;
  memcpy(x->scratch, x->ranked, x->tiers.n * sizeof *x->scratch);
  for (uint32_t i = 0; i < inner->shares && ctx->status == DN_OK; i++) {
    const dn_share share = inner->share[i];
    const dn_tier tier = x->tiers.tier[share.tier];
    const uint32_t c = share.inner;
    if (share.count < tier.count &&
        (i == 0 || inner->share[i - 1].tier != share.tier)) {
      dn_permute(ctx, x->scratch + (vertex - x->scratch), tier.count);
    }
    if (c > 2) {
      repeat(vertex, share.count, c, to.owner + x->scaffold.place[c]);
      x->scaffold.place[c] += c * share.count;
    } else if (c == 2) {
      to.path = repeat(vertex, share.count, 1, to.path);
    } else if (tier.degree == 1) {
      repeat(vertex, share.count, 1, to.queue);
    }
    uint32_t **code = c == 1 ? &forest_code : &to.code;
    *code = repeat(vertex, share.count, tier.degree - c, *code);
    // A vertex of the 2-core has one more than it can ever lose.
    for (uint32_t j = 0; tier.degree > c && j < share.count; j++) {
      x->unfilled[vertex[j]] = tier.degree - c + (c > 1);
    }
    vertex += share.count;
    dn_stopped(ctx, 4ULL * share.count * tier.degree);
  }
  return ctx->status;
}

static dn_status name_ends(dn_context *ctx, const dn_exact *x, dn_edges *out) {
  const uint32_t *owner = parts_of(x).owner;
  uint32_t *ends = out->ends;
  const uint32_t halves = 2 * x->scaffold.k;
  for (uint32_t i = 0; dn_within(ctx, i, halves); i++) {
    DN_PREFETCH(owner + ends[dn_min(i + 2 * DN_AHEAD, halves - 1)]);
    ends[i] = owner[ends[i]];
  }
  return ctx->status;
}

static bool is_connected(dn_context *ctx, const dn_exact *x,
                         const dn_edges *out) {
  const dn_edges scaffold = dn_edges_slice(out, 0, x->scaffold.k);
  uint32_t pieces = x->inner.branching;
  const uint32_t last = scaffold.m - 1;
  uint32_t *parent = x->scratch;
  dn_sets_reset(parent, out->n);
  for (uint32_t e = 0; pieces > 1 && dn_within(ctx, e, scaffold.m); e++) {
    const uint32_t *soon = dn_edge(&scaffold, dn_min(e + DN_AHEAD / 2, last));
    const uint32_t *later = dn_edge(&scaffold, dn_min(e + DN_AHEAD, last));
    for (uint32_t end = 0; end < 2; end++) {
      DN_PREFETCH(parent + later[end]);
      DN_PREFETCH(parent + parent[soon[end]]);
    }
    const uint32_t *edge = dn_edge(&scaffold, e);
    pieces -= dn_unite(parent, edge[0], edge[1]);
  }
  return pieces <= 1;
}

// Each slot of the code, in turn, takes the next vertex whose own slots are
// filled. There is always one if the last slot is the 2-core's, and each forest
// comes from one such order.
static dn_status hang_forest(dn_context *ctx, const dn_exact *x,
                             dn_edges *out) {
  const uint32_t t = x->inner.forest;
  const parts of = parts_of(x);
  if (t == 0 || ctx->status != DN_OK) {
    return ctx->status;
  }
  dn_exchange(of.code, t - 1, dn_random_below(&ctx->rng, x->inner.slots));
  if (dn_permute(ctx, of.code, t - 1) != DN_OK) {
    return ctx->status;
  }
  dn_edges forest = dn_edges_slice(out, out->m - t, out->m);
  for (uint32_t e = 0, queued = dn_leaves(&x->tiers); dn_within(ctx, e, t);
       e++) {
    DN_PREFETCH(x->unfilled + of.code[dn_min(e + DN_AHEAD, t - 1)]);
    const uint32_t parent = of.code[e];
    dn_set_edge(&forest, e, of.queue[e], parent);
    of.queue[queued] = parent;
    queued += --x->unfilled[parent] == 0;
  }
  return ctx->status;
}

// Steps 1 to 4.
static bool try_core(dn_context *ctx, dn_exact *x, bool strict, dn_edges *out) {
  if (!dn_inner_try(&ctx->rng, &x->inner, &x->work)) {
    return false;
  }
  x->tries++;
  if (!dn_scaffold_pair(ctx, &x->scaffold, &x->inner, strict, out, &x->work)) {
    return false;
  }
  x->work += (uint64_t)NAMING_WORK * out->m;
  return name_vertices(ctx, x) == DN_OK && name_ends(ctx, x, out) == DN_OK &&
         (!strict || is_connected(ctx, x, out));
}

static bool build(dn_context *ctx, dn_exact *x, bool strict, double budget,
                  dn_edges *out) {
  for (uint64_t before = x->work; !try_core(ctx, x, strict, out);
       before = x->work) {
    if (dn_stopped(ctx, x->work - before) || (double)x->work > budget) {
      return false;
    }
  }
  uint32_t *path = parts_of(x).path;
  const uint32_t p = x->inner.on_paths;
  if (x->scaffold.k == 0) {
    dn_cycle_through(ctx, path, p, out);
  } else {
    dn_scaffold_thread(ctx, &x->scaffold, path, p, out);
  }
  return hang_forest(ctx, x, out) == DN_OK;
}

bool dn_exact_draw(dn_context *ctx, dn_exact *x, double budget, dn_edges *out) {
  return build(ctx, x, true, budget, out);
}

bool dn_exact_sketch(dn_context *ctx, dn_exact *x, double budget,
                     dn_edges *out) {
  return build(ctx, x, false, budget, out);
}
