// The best modularity found. A test is exact only if the search treats every
// graph alike, so the vertices get random numbers, and nothing of their given
// order or of the edges' is left.
#include <math.h>
#include <string.h>

#include "statistics/families.h"
#include "statistics/leiden.h"

// Small graphs have rough landscapes and cost little, so they get more runs.
enum { PASSES = 2, EDGES_OF_ALL_RUNS = 3000, MOST_RUNS = 20 };

// `name` gets each vertex's new number.
static dn_status build_flow(dn_context *ctx, const dn_view *view,
                            uint32_t *name, dn_flow *out) {
  const uint32_t n = view->edges->n;
  dn_random_order(&ctx->rng, n, name);
  double total = 0;
  for (uint32_t e = 0; dn_within(ctx, e, view->edges->m); e++) {
    total += dn_weight(view->weights, e);
  }
  dn_edges edges;
  out->volume = dn_alloc(ctx, n, sizeof *out->volume);
  if (dn_edges_new(ctx, n, view->edges->m, false, &edges) != DN_OK ||
      dn_edges_weigh(ctx, &edges) != DN_OK) {
    return ctx->status;
  }
  const double forward = view->edges->oriented ? 1 : 0.5;
  edges.m = 0;
  for (uint32_t e = 0; dn_within(ctx, e, view->edges->m); e++) {
    const uint32_t u = name[dn_edge(view->edges, e)[0]];
    const uint32_t v = name[dn_edge(view->edges, e)[1]];
    const double weight = dn_weight(view->weights, e) / total;
    if (weight > 0) {
      out->volume[u].out += forward * weight;
      out->volume[v].in += forward * weight;
      out->volume[v].out += (1 - forward) * weight;
      out->volume[u].in += (1 - forward) * weight;
      dn_set_edge(&edges, edges.m, u, v);
      edges.weights[edges.m++] = weight;
    }
  }
  dn_weighted_lists lists = {0};
  dn_edges_sort(ctx, &edges);
  dn_weighted_lists_new(ctx,
                        &(dn_view){.edges = &edges, .weights = edges.weights},
                        DN_BOTH_WAYS, &lists);
  out->lists = lists.lists;
  out->weight = lists.weight;
  return ctx->status;
}

static double quality(const dn_flow *g, const uint32_t *community,
                      dn_volume *sum) {
  double within = 0;
  memset(sum, 0, g->lists.n * sizeof *sum);
  for (uint32_t v = 0; v < g->lists.n; v++) {
    sum[community[v]].out += g->volume[v].out;
    sum[community[v]].in += g->volume[v].in;
    for (uint32_t i = g->lists.first[v]; i < g->lists.first[v + 1]; i++) {
      within += g->weight[i] * (community[g->lists.to[i]] == community[v]);
    }
  }
  double expected = 0;
  for (uint32_t c = 0; c < g->lists.n; c++) {
    expected += sum[c].out * sum[c].in;
  }
  return within / 2 - expected;
}

// `membership` is by vertex, or NULL.
static double search(dn_context *ctx, const dn_view *view, double *membership) {
  const uint32_t n = view->edges->n;
  uint32_t *name = dn_alloc(ctx, n, 2 * sizeof *name);
  dn_volume *sums = dn_alloc(ctx, n, sizeof *sums);
  dn_flow graph;
  if (sums == NULL || build_flow(ctx, view, name, &graph) != DN_OK) {
    return 0;
  }
  dn_leiden *work = dn_leiden_new(ctx, &graph);
  uint32_t *community = name + n;
  const uint32_t runs =
      dn_min(MOST_RUNS, EDGES_OF_ALL_RUNS / (view->edges->m + 1));
  double best = -HUGE_VAL;
  for (uint32_t run = 0; run < dn_max(runs, 1) && ctx->status == DN_OK; run++) {
    for (uint32_t v = 0; v < n; v++) {
      community[v] = v;
    }
    for (uint32_t pass = 0; pass < PASSES; pass++) {
      dn_leiden_pass(ctx, work, community);
    }
    const double found = quality(&graph, community, sums);
    for (uint32_t v = 0; membership != NULL && found > best && v < n; v++) {
      membership[v] = community[name[v]];
    }
    best = fmax(best, found);
  }
  return graph.lists.first[n] == 0 ? (double)NAN : best;
}

void dn_modularity(dn_context *ctx, dn_view *view, double *out) {
  *out = search(ctx, view, NULL);
}

void dn_membership(dn_context *ctx, dn_view *view, double *out) {
  search(ctx, view, out);
}
