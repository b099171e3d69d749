#include "base/edges.h"

#include <string.h>

#include "base/lists.h"

dn_status dn_edges_new(dn_context *ctx, uint32_t n, uint32_t m, bool oriented,
                       dn_edges *out) {
  *out =
      (dn_edges){n, m, dn_alloc(ctx, m, 2 * sizeof(uint32_t)), oriented, NULL};
  return ctx->status;
}

dn_status dn_edges_weigh(dn_context *ctx, dn_edges *edges) {
  edges->weights = dn_alloc(ctx, edges->m, sizeof *edges->weights);
  return ctx->status;
}

dn_status dn_edges_copy(dn_context *ctx, const dn_edges *edges, dn_edges *out) {
  if (dn_edges_new(ctx, edges->n, edges->m, edges->oriented, out) == DN_OK) {
    memcpy(out->ends, edges->ends, 2 * sizeof(uint32_t) * edges->m);
  }
  if (edges->weights != NULL && dn_edges_weigh(ctx, out) == DN_OK) {
    memcpy(out->weights, edges->weights, edges->m * sizeof *edges->weights);
  }
  return ctx->status;
}

uint32_t *dn_edges_degrees(dn_context *ctx, const dn_edges *edges) {
  uint32_t *degrees = dn_alloc(ctx, edges->n, sizeof *degrees);
  if (degrees == NULL) {
    return NULL;
  }
  for (uint32_t i = 0; dn_within(ctx, i, 2 * edges->m); i++) {
    degrees[edges->ends[i]]++;
  }
  return ctx->status == DN_OK ? degrees : NULL;
}

// One stable counting pass of a radix sort, on `bits` bits of one end.
static void sort_by_digit(dn_context *ctx, const dn_edges *from, dn_edges *to,
                          uint32_t side, uint32_t shift, uint32_t bits,
                          uint32_t *next) {
  const uint32_t mask = (1U << bits) - 1;
  const dn_edges source = *from;
  dn_edges target = *to;
  memset(next, 0, sizeof *next << bits);
  for (uint32_t e = 0; e < source.m; e++) {
    next[dn_edge(&source, e)[side] >> shift & mask]++;
  }
  for (uint32_t digit = 0, total = 0; digit <= mask; digit++) {
    const uint32_t count = next[digit];
    next[digit] = total;
    total += count;
  }
  for (uint32_t e = 0; dn_within(ctx, e, source.m); e++) {
    const uint32_t *edge = dn_edge(&source, e);
    const uint32_t place = next[edge[side] >> shift & mask]++;
    dn_set_edge(&target, place, edge[0], edge[1]);
    if (source.weights != NULL && target.weights != NULL) {
      target.weights[place] = source.weights[e];
    }
  }
}

// Puts each edge's ends in order, and returns whether the list is sorted.
static bool tidy_ends(dn_context *ctx, dn_edges list) {
  bool sorted = true;
  uint64_t previous = 0;
  for (uint32_t e = 0; dn_within(ctx, e, list.m); e++) {
    const uint32_t *edge = dn_edge(&list, e);
    const uint32_t u = list.oriented ? edge[0] : dn_min(edge[0], edge[1]);
    const uint32_t v = edge[0] ^ edge[1] ^ u;
    const uint64_t key = (uint64_t)u << 32 | v;
    dn_set_edge(&list, e, u, v);
    sorted &= previous <= key;
    previous = key;
  }
  return sorted;
}

dn_status dn_edges_sort(dn_context *ctx, dn_edges *edges) {
  if (ctx->status != DN_OK || tidy_ends(ctx, *edges)) {
    return ctx->status;
  }
  // Wider digits scatter their writes over more lines than the cache holds.
  enum { WIDEST_DIGIT = 15 };
  const uint32_t length = dn_bit_length(edges->n | 1U);
  const uint32_t digits = (length + WIDEST_DIGIT - 1) / WIDEST_DIGIT;
  const uint32_t bits = (length + digits - 1) / digits;
  uint32_t *next = dn_alloc(ctx, (size_t)1 << bits, sizeof *next);
  dn_edges spare;
  if (dn_edges_new(ctx, edges->n, edges->m, edges->oriented, &spare) != DN_OK ||
      (edges->weights != NULL && dn_edges_weigh(ctx, &spare) != DN_OK)) {
    return ctx->status;
  }
  // The passes are even in number, so the last one writes to `edges`.
  dn_edges *lists[] = {edges, &spare};
  for (uint32_t pass = 0; pass < 2 * digits && ctx->status == DN_OK; pass++) {
    sort_by_digit(ctx, lists[pass % 2], lists[1 - pass % 2], pass < digits,
                  pass % digits * bits, bits, next);
  }
  dn_free(ctx, spare.weights);
  dn_free(ctx, spare.ends);
  dn_free(ctx, next);
  return ctx->status;
}

dn_status dn_edges_census(dn_context *ctx, dn_edges *edges, bool strong,
                          dn_census *out) {
  *out = (dn_census){0};
  dn_edges_sort(ctx, edges);
  uint32_t *component = dn_alloc(ctx, edges->n, sizeof *component);
  if (component == NULL) {
    return ctx->status;
  }
  for (uint32_t e = 0; dn_within(ctx, e, edges->m); e++) {
    if (dn_edge(edges, e)[0] == dn_edge(edges, e)[1]) {
      out->loops++;
    } else if (e > 0 && dn_edge_key(edges, e) == dn_edge_key(edges, e - 1)) {
      out->repeats++;
    }
  }
  out->components = (strong ? dn_strong_components
                            : dn_weak_components)(ctx, edges, component);
  dn_free(ctx, component);
  return ctx->status;
}
