#include "degrees/reduce.h"

static dn_edges unforced_edges(const dn_edges *edges, uint32_t forced) {
  return (dn_edges){edges->n, edges->m - forced, dn_edge(edges, forced)};
}

// Fills `to` with the pairs of core vertices that `from` lacks.
static dn_status complement(dn_context *ctx, const dn_reduction *r,
                            const dn_edges *from, dn_edges *to) {
  const size_t size = r->core_size;
  uint64_t *joined = dn_alloc(ctx, size * size / 64 + 1, sizeof *joined);
  if (joined == NULL) {
    return ctx->status;
  }
  for (uint32_t e = 0; dn_within(ctx, e, from->m); e++) {
    const uint32_t i = r->position[dn_edge(from, e)[0]] - 1;
    const uint32_t j = r->position[dn_edge(from, e)[1]] - 1;
    const size_t bit = dn_min(i, j) * size + dn_max(i, j);
    joined[bit / 64] |= UINT64_C(1) << bit % 64;
  }
  uint32_t e = 0;
  for (size_t i = 0; i < size && !dn_stopped(ctx, size); i++) {
    // Each pair is written, and stays only if it was missing.
    for (size_t j = i + 1; j < size && e < to->m; j++) {
      const size_t bit = i * size + j;
      dn_set_edge(to, e, r->core[i], r->core[j]);
      e += (joined[bit / 64] >> bit % 64 & 1U) == 0;
    }
  }
  dn_free(ctx, joined);
  return ctx->status;
}

static void set_forced_aside(dn_context *ctx, dn_reduction *r,
                             dn_edges *edges) {
  for (uint32_t e = 0; dn_within(ctx, e, edges->m); e++) {
    const uint32_t *edge = dn_edge(edges, e);
    if (r->position[edge[0]] == 0 || r->position[edge[1]] == 0) {
      dn_exchange(edges->ends, 2 * e, 2 * r->forced);
      dn_exchange(edges->ends, 2 * e + 1, 2 * r->forced + 1);
      r->forced++;
    }
  }
}

static uint64_t pairs_among(uint64_t n) { return n * (n - 1) / 2; }

dn_status dn_reduce(dn_context *ctx, const dn_ranking *ranking,
                    const dn_analysis *analysis, dn_edges *edges,
                    dn_reduction *out) {
  const uint32_t size = analysis->core_end - analysis->core_begin;
  *out = (dn_reduction){.movable = *edges, .core_size = size};
  if (size == edges->n && 2ULL * edges->m <= pairs_among(size)) {
    return ctx->status;
  }
  out->core = dn_alloc(ctx, size, sizeof *out->core);
  out->position = dn_alloc(ctx, edges->n, sizeof *out->position);
  if (out->position == NULL) {
    return ctx->status;
  }
  for (uint32_t i = 0; i < size; i++) {
    out->core[i] = ranking->vertex[analysis->core_begin + i];
    out->position[out->core[i]] = i + 1;
  }
  set_forced_aside(ctx, out, edges);
  const dn_edges present = unforced_edges(edges, out->forced);
  const uint64_t absent = pairs_among(size) - present.m;
  out->movable = present;
  out->complement = absent < present.m;
  if (out->complement &&
      dn_edges_new(ctx, edges->n, (uint32_t)absent, &out->movable) == DN_OK) {
    complement(ctx, out, &present, &out->movable);
  }
  return ctx->status;
}

dn_status dn_expand(dn_context *ctx, dn_reduction *reduction, dn_edges *edges) {
  if (reduction->complement) {
    dn_edges present = unforced_edges(edges, reduction->forced);
    complement(ctx, reduction, &reduction->movable, &present);
    dn_free(ctx, reduction->movable.ends);
  }
  dn_free(ctx, reduction->position);
  dn_free(ctx, reduction->core);
  return ctx->status;
}
