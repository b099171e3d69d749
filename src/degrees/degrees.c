#include "degrees/degrees.h"

#include <math.h>

#include "degrees/arcs.h"

dn_status dn_degrees_of(dn_context *ctx, const dn_edges *edges,
                        dn_degrees *out) {
  const uint32_t heads = edges->oriented ? edges->n : 0;
  uint32_t *count = dn_alloc(ctx, (size_t)edges->n + heads, sizeof *count);
  if (count == NULL) {
    return ctx->status;
  }
  for (uint32_t e = 0; dn_within(ctx, e, edges->m); e++) {
    count[dn_edge(edges, e)[0]]++;
    count[heads + dn_edge(edges, e)[1]]++;
  }
  *out = (dn_degrees){edges->n, count, edges->oriented ? count + heads : NULL};
  return ctx->status;
}

dn_status dn_rank(dn_context *ctx, const uint32_t *degrees, uint32_t n,
                  dn_ranking *out) {
  uint32_t largest = 0;
  for (uint32_t v = 0; v < n; v++) {
    largest = dn_max(largest, degrees[v]);
  }
  out->n = n;
  out->vertex = dn_alloc(ctx, n, sizeof *out->vertex);
  out->degree = dn_alloc(ctx, n, sizeof *out->degree);
  uint32_t *next = dn_alloc(ctx, (size_t)largest + 1, sizeof *next);
  if (next == NULL) {
    return ctx->status;
  }
  for (uint32_t v = 0; v < n; v++) {
    next[degrees[v]]++;
  }
  for (uint32_t degree = 0, above = n; degree <= largest; degree++) {
    above -= next[degree];
    next[degree] = above;
  }
  for (uint32_t v = 0; dn_within(ctx, v, n); v++) {
    const uint32_t rank = next[degrees[v]]++;
    out->vertex[rank] = v;
    out->degree[rank] = degrees[v];
  }
  dn_free(ctx, next);
  return ctx->status;
}

dn_status dn_tiers_of(dn_context *ctx, const uint32_t *degrees, uint32_t n,
                      dn_tiers *out) {
  uint32_t largest = 0;
  uint64_t sum = 0;
  for (uint32_t v = 0; v < n; v++) {
    largest = dn_max(largest, degrees[v]);
    sum += degrees[v];
  }
  // That many distinct degrees would add up to more.
  const size_t most = (size_t)sqrt(2 * (double)sum) + 2;
  *out = (dn_tiers){.n = n, .m = (uint32_t)(sum / 2)};
  out->tier = dn_alloc(ctx, most, sizeof *out->tier);
  // In a run of equal degrees, one counter would wait for its own last store.
  uint32_t(*count)[4] = dn_alloc(ctx, (size_t)largest + 1, sizeof *count);
  if (count == NULL) {
    return ctx->status;
  }
  for (uint32_t v = 0; dn_within(ctx, v, n); v++) {
    count[degrees[v]][v % 4]++;
  }
  for (uint32_t degree = largest + 1; degree-- > 0;) {
    const uint32_t *part = count[degree];
    const dn_tier tier = {degree, part[0] + part[1] + part[2] + part[3]};
    if (tier.count > 0) {
      out->tier[out->count++] = tier;
    }
  }
  dn_free(ctx, count);
  return ctx->status;
}

// The inequalities can first fail only while the k-th degree is at least k.
static bool erdos_gallai_holds(const dn_ranking *ranking, dn_analysis *out) {
  const uint32_t *degree = ranking->degree;
  uint32_t at_least_k = ranking->n;
  uint64_t sum_below_k = 0;
  for (uint32_t k = 1; k <= ranking->n && degree[k - 1] >= k; k++) {
    while (degree[at_least_k - 1] < k) {
      sum_below_k += degree[--at_least_k];
    }
    out->k = k;
    out->demand += degree[k - 1];
    out->supply = (uint64_t)k * (at_least_k - 1) + sum_below_k;
    if (out->demand > out->supply) {
      return false;
    }
  }
  return true;
}

// Threshold sequences, the ones with one realization, peel away completely.
static bool peels_away(const dn_ranking *ranking) {
  uint32_t begin = 0;
  uint32_t end = ranking->n;
  while (begin < end) {
    if (ranking->degree[begin] == end - 1) {
      begin++;
    } else if (ranking->degree[end - 1] == begin) {
      end--;
    } else {
      break;
    }
  }
  return begin == end;
}

// A component of k vertices without the largest one needs k degrees below k,
// and must leave room for the largest vertex and its neighbours.
static bool always_connected(const dn_ranking *ranking) {
  for (uint32_t k = 1; k + ranking->degree[0] < ranking->n; k++) {
    if (ranking->degree[ranking->n - k] < k) {
      return false;
    }
  }
  return true;
}

static dn_status analyse_edges(dn_context *ctx, const dn_degrees *degrees,
                               dn_analysis *out) {
  const dn_mark mark = dn_mark_memory(ctx);
  // The degrees in order are enough, without their vertices.
  dn_tiers tiers;
  dn_tiers_of(ctx, degrees->out, degrees->n, &tiers);
  dn_ranking ranking = {.n = degrees->n};
  uint32_t *next = ranking.degree = dn_alloc(ctx, degrees->n, sizeof *next);
  if (next == NULL) {
    return ctx->status;
  }
  for (uint32_t i = 0; i < tiers.count; i++) {
    const dn_tier tier = tiers.tier[i];
    for (uint32_t j = 0; j < tier.count; j++) {
      *next++ = tier.degree;
    }
  }
  if (erdos_gallai_holds(&ranking, out)) {
    out->unique = peels_away(&ranking);
    out->always_connected = always_connected(&ranking);
  } else {
    out->verdict = DN_INEQUALITY;
  }
  dn_release(ctx, mark);
  return ctx->status;
}

dn_status dn_analyse(dn_context *ctx, const dn_degrees *degrees,
                     dn_analysis *out) {
  const uint32_t n = degrees->n;
  const bool oriented = degrees->in != NULL;
  *out = (dn_analysis){.verdict = DN_CONNECTABLE};
  if (n == 0 || ctx->status != DN_OK) {
    return dn_fail(ctx, DN_INVALID);
  }
  uint64_t sent = 0;
  uint64_t received = 0;
  uint32_t largest = 0;
  bool isolated = false;
  for (uint32_t v = 0; v < n; v++) {
    const uint32_t in = oriented ? degrees->in[v] : 0;
    sent += degrees->out[v];
    received += in;
    largest = dn_max(largest, dn_max(degrees->out[v], in));
    isolated |= (degrees->out[v] | in) == 0;
  }
  out->m = (sent + received) / 2;
  if (largest >= n || (oriented ? sent != received : sent % 2 == 1)) {
    out->verdict = largest >= n ? DN_DEGREE_TOO_LARGE : DN_BAD_SUM;
    return ctx->status;
  }
  (oriented ? dn_analyse_arcs : analyse_edges)(ctx, degrees, out);
  if (dn_graphical(out) && n > 1 && (isolated || out->m < n - 1)) {
    out->verdict = isolated ? DN_ISOLATED_VERTEX : DN_TOO_FEW_EDGES;
    out->always_connected = false;
  }
  return ctx->status;
}
