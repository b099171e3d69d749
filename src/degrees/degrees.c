#include "degrees/degrees.h"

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

void dn_ranking_free(dn_context *ctx, dn_ranking *ranking) {
  dn_free(ctx, ranking->vertex);
  dn_free(ctx, ranking->degree);
  *ranking = (dn_ranking){0};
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
static void peel(const dn_ranking *ranking, dn_analysis *out) {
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
  out->core_begin = begin;
  out->core_end = end;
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

dn_status dn_analyse(dn_context *ctx, const uint32_t *degrees, uint32_t n,
                     dn_ranking *ranking, dn_analysis *out) {
  *ranking = (dn_ranking){0};
  *out = (dn_analysis){.verdict = DN_CONNECTABLE};
  if (n == 0) {
    return dn_fail(ctx, DN_INVALID);
  }
  uint64_t sum = 0;
  uint32_t largest = 0;
  for (uint32_t v = 0; v < n; v++) {
    sum += degrees[v];
    largest = dn_max(largest, degrees[v]);
  }
  out->m = sum / 2;
  if (largest >= n || sum % 2 == 1) {
    out->verdict = largest >= n ? DN_DEGREE_TOO_LARGE : DN_ODD_SUM;
    return ctx->status;
  }
  if (dn_rank(ctx, degrees, n, ranking) != DN_OK) {
    return ctx->status;
  }
  if (!erdos_gallai_holds(ranking, out)) {
    out->verdict = DN_ERDOS_GALLAI;
    return ctx->status;
  }
  peel(ranking, out);
  if (n > 1 && ranking->degree[n - 1] == 0) {
    out->verdict = DN_ISOLATED_VERTEX;
  } else if (out->m < n - 1) {
    out->verdict = DN_TOO_FEW_EDGES;
  } else {
    out->always_connected = always_connected(ranking);
  }
  return ctx->status;
}
