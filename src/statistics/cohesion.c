// How well a graph holds together, whatever its directions.
#include "statistics/families.h"

// Batagelj and Zaversnik's peeling: the vertices stay sorted by what is left of
// their degrees, as each loss moves one to the front of its bucket.
void dn_coreness(dn_context *ctx, dn_view *view, double *out) {
  const uint32_t n = view->edges->n;
  uint32_t *place = dn_alloc(ctx, n, sizeof *place);
  uint32_t *degree = dn_total_degrees(ctx, &view->degrees);
  dn_lists lists;
  dn_lists order;
  if (dn_lists_new(ctx, view->edges, DN_BOTH_WAYS, NULL, &lists) != DN_OK ||
      dn_bucket(ctx, degree, NULL, n, 2 * n, &order) != DN_OK) {
    return;
  }
  for (uint32_t i = 0; i < n; i++) {
    place[order.to[i]] = i;
  }
  for (uint32_t i = 0; i < n && ctx->status == DN_OK; i++) {
    const uint32_t v = order.to[i];
    for (uint32_t j = lists.first[v]; j < lists.first[v + 1]; j++) {
      const uint32_t w = lists.to[j];
      if (degree[w] > degree[v]) {
        const uint32_t front = order.to[order.first[degree[w]--]++];
        dn_exchange(order.to, place[w], place[front]);
        dn_exchange(place, w, front);
      }
    }
    out[v] = degree[v];
    dn_stopped(ctx, 8 + 8ULL * (lists.first[v + 1] - lists.first[v]));
  }
}

void dn_max_core(dn_context *ctx, dn_view *view, double *out) {
  double *coreness = dn_alloc(ctx, view->edges->n, sizeof *coreness);
  dn_coreness(ctx, view, coreness);
  for (uint32_t v = 0; v < view->edges->n && ctx->status == DN_OK; v++) {
    *out = coreness[v] > *out ? coreness[v] : *out;
  }
}

void dn_component_count(dn_context *ctx, dn_view *view, double *out) {
  uint32_t *component = dn_alloc(ctx, view->edges->n, sizeof *component);
  *out = dn_weak_components(ctx, view->edges, component);
}

void dn_largest_component(dn_context *ctx, dn_view *view, double *out) {
  const uint32_t n = view->edges->n;
  uint32_t *component = dn_alloc(ctx, n, 2 * sizeof *component);
  uint32_t largest = 0;
  if (dn_weak_components(ctx, view->edges, component) > 0) {
    for (uint32_t v = 0; v < n; v++) {
      largest = dn_max(largest, ++component[n + component[v]]);
    }
  }
  *out = largest;
}
