// Vertex statistics that pass values along the edges.
#include <math.h>

#include "statistics/families.h"

static const double DAMPING = 0.85;

static void add_strengths(dn_context *ctx, const dn_edges *edges,
                          const double *weights, bool both_ends, double *out) {
  for (uint32_t e = 0; dn_within(ctx, e, edges->m); e++) {
    out[dn_edge(edges, e)[0]] += dn_weight(weights, e);
    out[dn_edge(edges, e)[1]] += both_ends ? dn_weight(weights, e) : 0;
  }
}

void dn_degree(dn_context *ctx, dn_view *view, double *out) {
  add_strengths(ctx, view->edges, NULL, true, out);
}

void dn_strength(dn_context *ctx, dn_view *view, double *out) {
  add_strengths(ctx, view->edges, view->weights, true, out);
}

static void neighbour_degree(dn_context *ctx, const dn_view *view,
                             const double *weights, double *out) {
  const dn_edges *edges = view->edges;
  double *strength = dn_alloc(ctx, edges->n, sizeof *strength);
  if (strength == NULL) {
    return;
  }
  add_strengths(ctx, edges, weights, true, strength);
  for (uint32_t i = 0; dn_within(ctx, i, 2 * edges->m); i++) {
    out[edges->ends[i]] += dn_weight(weights, i / 2) *
                           dn_total_degree(&view->degrees, edges->ends[i ^ 1U]);
  }
  for (uint32_t v = 0; v < edges->n; v++) {
    out[v] /= strength[v];
  }
}

void dn_neighbour_degree(dn_context *ctx, dn_view *view, double *out) {
  neighbour_degree(ctx, view, NULL, out);
}

void dn_weighted_neighbour_degree(dn_context *ctx, dn_view *view, double *out) {
  neighbour_degree(ctx, view, view->weights, out);
}

// Gauss and Seidel's iteration of x = 1 + d P'x. A walk that is stuck jumps to
// any vertex, which only scales the solution.
static void pagerank(dn_context *ctx, dn_view view, double *out) {
  const uint32_t n = view.edges->n;
  const bool directed = view.kind == DN_DIRECTED;
  double *sent = dn_alloc(ctx, n, sizeof *sent);
  dn_weighted_lists in;
  if (dn_weighted_lists_new(ctx, &view, directed ? DN_BACKWARD : DN_BOTH_WAYS,
                            &in) != DN_OK) {
    return;
  }
  add_strengths(ctx, view.edges, view.weights, !directed, sent);
  for (uint32_t i = 0; i < in.lists.first[n]; i++) {
    in.weight[i] =
        in.weight[i] > 0 ? DAMPING * in.weight[i] / sent[in.lists.to[i]] : 0;
  }
  double total = 0;
  for (double rise = 1;
       rise > 1e-13 * total && !dn_stopped(ctx, 4ULL * (n + view.edges->m));) {
    rise = total = 0;
    for (uint32_t v = 0; v < n; v++) {
      double rank = 1;
      for (uint32_t i = in.lists.first[v]; i < in.lists.first[v + 1]; i++) {
        rank += in.weight[i] * out[in.lists.to[i]];
      }
      rise += fabs(rank - out[v]);
      total += out[v] = rank;
    }
  }
  for (uint32_t v = 0; v < n; v++) {
    out[v] /= total;
  }
}

void dn_pagerank(dn_context *ctx, dn_view *view, double *out) {
  dn_view unweighted = *view;
  unweighted.weights = NULL;
  pagerank(ctx, unweighted, out);
}

void dn_weighted_pagerank(dn_context *ctx, dn_view *view, double *out) {
  pagerank(ctx, *view, out);
}
