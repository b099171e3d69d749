#include <stdlib.h>

#include "degrees/realize.h"
#include "support.h"

static const dn_pairs fixed_only = {.bins = 1};
static const dn_pairs by_table = {.bins = 3};
static const dn_pairs by_points = {.bins = 3, .dimensions = 2};

const dn_model models[MODELS] = {
    {.kind = DN_UNDIRECTED, .cohesion = DN_CONNECTED},
    {.kind = DN_UNDIRECTED, .cohesion = DN_FREE, .weighting = DN_STRENGTH},
    {.kind = DN_UNDIRECTED, .cohesion = DN_CONNECTED, .groups = 3},
    {.kind = DN_TWO_MODE, .cohesion = DN_FREE, .weighting = DN_SHUFFLE},
    {.kind = DN_TWO_MODE, .cohesion = DN_CONNECTED},
    {.kind = DN_TWO_MODE, .cohesion = DN_COMPONENTS, .groups = 2},
    {.kind = DN_DIRECTED, .cohesion = DN_FREE},
    {.kind = DN_DIRECTED, .cohesion = DN_CONNECTED},
    {.kind = DN_DIRECTED, .cohesion = DN_STRONG},
    {.kind = DN_DIRECTED, .cohesion = DN_FREE, .mutual = true},
    {DN_DIRECTED, DN_CONNECTED, .groups = 2, true, DN_STRENGTH},
    {DN_DIRECTED, DN_STRONG, .groups = 2},
    {DN_UNDIRECTED, DN_COMPONENTS, .weighting = DN_STRENGTH, .signs = true},
    {DN_DIRECTED, DN_CONNECTED, .weighting = DN_SHUFFLE, .signs = true},
    {DN_TWO_MODE, DN_FREE, .signs = true},
    {DN_UNDIRECTED, DN_CONNECTED, .weighting = DN_SHUFFLE, .pairs = &by_points},
    {DN_DIRECTED, DN_STRONG, .pairs = &by_table},
    {DN_DIRECTED, DN_FREE, .mutual = true, .pairs = &fixed_only},
    {DN_TWO_MODE, DN_FREE, .weighting = DN_STRENGTH, .pairs = &fixed_only},
    {DN_UNDIRECTED, DN_FREE, .weighting = DN_COUNTS},
    {DN_DIRECTED, DN_FREE, .weighting = DN_COUNTS},
    {DN_TWO_MODE, DN_FREE, .weighting = DN_COUNTS},
    {DN_TWO_MODE, DN_FREE, .groups = 3, .weighting = DN_COUNTS},
    {DN_TWO_MODE, DN_FREE, .side = DN_IN_DEGREES},
    {DN_DIRECTED, DN_FREE, .side = DN_OUT_DEGREES},
    {DN_TWO_MODE, DN_FREE, .groups = 2, .strata = DN_IN_DEGREES},
    {DN_UNDIRECTED, DN_CONNECTED, .groups = 2, .side = DN_NO_DEGREES},
    {DN_TWO_MODE, DN_COMPONENTS, .side = DN_NO_DEGREES},
    {DN_DIRECTED, DN_STRONG, .side = DN_NO_DEGREES},
};

static uint32_t family_degree(family kind, uint32_t v, uint32_t n) {
  switch (kind) {
  case HEAVY_TAIL:
    return 1 + v % 3 + n / (8 * (v + 1));
  case SPARSE:
    return v % 50 == 0 ? 9 : 1 + v % 4;
  case NEAR_TREE:
    return v < 4 ? 4 : 1 + v % 3;
  case TREE:
    return v < n / 2 - 1 ? 3 : 1;
  case CYCLE:
    return 2;
  case CUBIC:
    return 3;
  case DENSE_WITH_LEAVES:
    return v < 2 ? 1 : n - 5;
  default:
    return v == 1 ? n - 1 : 1 + v % 4;
  }
}

static dn_edges undirected_graph(dn_context *ctx, family shape, uint32_t n) {
  uint32_t *degrees = dn_alloc(ctx, n, sizeof *degrees);
  CHECK(degrees != NULL);
  uint32_t sum = 0;
  for (uint32_t v = 0; v < n; v++) {
    sum += degrees[v] = family_degree(shape, v, n);
  }
  degrees[n - 1] += sum % 2;
  dn_edges edges;
  CHECK(dn_realize(ctx, &(dn_degrees){n, degrees, NULL}, (sum + 1) / 2,
                   DN_CONNECTED, &edges) == DN_OK);
  return edges;
}

// An edge becomes an arc one way, the other or both; for two modes, both, each
// from a row to a column.
static dn_edges as_arcs(dn_context *ctx, const dn_edges *edges,
                        const dn_model *model) {
  const uint32_t shift = model->kind == DN_TWO_MODE ? edges->n : 0;
  dn_edges arcs;
  CHECK(dn_edges_new(ctx, edges->n + shift, 2 * edges->m, true, &arcs) ==
        DN_OK);
  arcs.m = 0;
  for (uint32_t i = 0; i < 2 * edges->m; i++) {
    if (shift > 0 || model->cohesion == DN_STRONG ||
        dn_splitmix(0, i / 2) % 3 != i % 2) {
      dn_set_edge(&arcs, arcs.m++, edges->ends[i], edges->ends[i ^ 1U] + shift);
    }
  }
  return arcs;
}

// Some edges, and some pairs that cross the two modes if there are two.
static dn_lists some_pairs(dn_context *ctx, const dn_edges *edges,
                           const dn_model *model) {
  const bool one_way = model->kind == DN_DIRECTED && !model->mutual;
  dn_edges arcs;
  CHECK(dn_edges_new(ctx, edges->n, edges->m + edges->n + 2, true, &arcs) ==
        DN_OK);
  arcs.m = 0;
  for (uint32_t e = 0; e < edges->m; e += 7) {
    dn_set_edge(&arcs, arcs.m++, dn_edge(edges, e)[0], dn_edge(edges, e)[1]);
  }
  for (uint32_t v = 0; v < edges->n / 2; v += 2) {
    dn_set_edge(&arcs, arcs.m++, v, v + edges->n / 2);
  }
  for (uint32_t e = one_way ? 0 : arcs.m; e-- > 0;) {
    dn_set_edge(&arcs, arcs.m++, dn_edge(&arcs, e)[1], dn_edge(&arcs, e)[0]);
  }
  dn_lists lists;
  dn_edges_sort(ctx, &arcs);
  CHECK(dn_lists_new(ctx, &arcs, DN_FORWARD, NULL, &lists) == DN_OK);
  return lists;
}

static const dn_pairs *filled_pairs(dn_context *ctx, const dn_edges *edges,
                                    const dn_model *model) {
  static const uint8_t table[] = {0, 1, 2, 1, 1, 0, 2, 0, 1};
  const uint32_t n = edges->n;
  dn_pairs *pairs = dn_alloc(ctx, 1, sizeof *pairs);
  uint32_t *places = dn_alloc(ctx, n, 3 * sizeof *places);
  double *point = dn_alloc(ctx, n, 2 * sizeof *point);
  CHECK(point != NULL);
  for (size_t v = 0; v < n; v++) {
    places[v] = v % 3 * 3;
    places[n + v] = v % 3;
    point[2 * v] = places[2 * (size_t)n + v] = v;
    point[2 * v + 1] = places[v];
  }
  *pairs = *model->pairs;
  if (model->pairs == &by_table) {
    pairs->table = table;
    pairs->as_tail = places;
    pairs->as_head = places + n;
    return pairs;
  }
  if (model->pairs == &by_points) {
    pairs->point = point;
    pairs->rank = places + 2 * (size_t)n;
    pairs->limit[0] = 20;
    pairs->limit[1] = 20 + n * n / 16.0;
    dn_index_limits(pairs);
  }
  pairs->fixed = some_pairs(ctx, edges, model);
  return pairs;
}

static int rising(const void *x, const void *y) {
  return (int)(*(const double *)x - *(const double *)y);
}

// Sizes from 1 to m, or small counts. Gives the strengths.
static double *weigh(dn_context *ctx, dn_edges *edges, const dn_model *model,
                     double *sorted) {
  double *strengths = dn_alloc(ctx, edges->n, 4 * sizeof *strengths);
  CHECK(dn_edges_weigh(ctx, edges) == DN_OK);
  for (uint32_t e = 0; e < edges->m; e++) {
    const bool negative = model->signs && e % 3 == 0;
    const double size = 1 + (model->weighting == DN_COUNTS ? e % 4 * 9 : e);
    double *own = strengths + (negative ? edges->n << edges->oriented : 0);
    sorted[e] = edges->weights[e] = negative ? -size : size;
    own[dn_edge(edges, e)[0]] += sorted[e];
    own[dn_edge(edges, e)[1] + edges->n * edges->oriented] += sorted[e];
  }
  qsort(sorted, edges->m, sizeof *sorted, rising);
  return strengths;
}

dn_job job_from(dn_context *ctx, const dn_edges *edges, dn_model model,
                dn_method method) {
  dn_edges *start = dn_alloc(ctx, 1, sizeof *start);
  uint32_t *group = dn_alloc(ctx, edges->n, sizeof *group);
  uint32_t *mode = dn_alloc(ctx, edges->n, sizeof *mode);
  double *sorted = dn_alloc(ctx, edges->m, sizeof *sorted);
  CHECK(sorted != NULL);
  *start = *edges;
  for (uint32_t v = 0; v < edges->n; v++) {
    mode[v] = v >= edges->n / 2;
    // Strata leave the other side in one group.
    group[v] = model.weighting == DN_COUNTS ? (1 + v % 2) * !mode[v]
                                            : v % dn_max(model.groups, 1);
  }
  for (uint32_t v = 0; model.strata != DN_ALL_DEGREES && v < edges->n / 2;
       v++) {
    group[v] = model.groups++;
  }
  model.group = model.groups > 0 ? group : NULL;
  model.mode = model.kind == DN_TWO_MODE ? mode : NULL;
  model.pairs = model.pairs == NULL ? NULL : filled_pairs(ctx, edges, &model);
  const bool weighted = model.weighting != DN_DROP || model.signs;
  const double *strengths = weighted ? weigh(ctx, start, &model, sorted) : NULL;
  dn_job job = {.model = model,
                .start = start,
                .settings = {.method = method,
                             .swaps_per_edge = 3,
                             .q_plus = 0.1,
                             .window = DN_TUNED,
                             .width = DN_TUNED,
                             .max_attempts = DN_TUNED,
                             .guided = true,
                             .chainless = true,
                             .redraws = dn_constrained(&model),
                             .trades = true,
                             .floored = true},
                .sorted_weights = weighted ? sorted : NULL,
                .strengths = strengths};
  CHECK(dn_degrees_of(ctx, edges, &job.degrees) == DN_OK);
  return job;
}

dn_job make_job(dn_context *ctx, scenario s) {
  dn_edges edges = undirected_graph(ctx, s.shape, s.n);
  if (s.model.kind != DN_UNDIRECTED) {
    edges = as_arcs(ctx, &edges, &s.model);
  }
  dn_census census;
  CHECK(dn_edges_census(ctx, &edges, false, &census) == DN_OK);
  if (census.components > 1 && s.model.cohesion == DN_CONNECTED) {
    s.model.cohesion = DN_COMPONENTS;
  }
  dn_job job = job_from(ctx, &edges, s.model, s.method);
  if (s.model.cohesion != DN_COMPONENTS && !dn_constrained(&job.model) &&
      job.sorted_weights == NULL && dn_keeps_degrees(&job.model)) {
    job.start = NULL;
  }
  return job;
}

dn_status draw(dn_context *ctx, const dn_job *job, dn_result *out) {
  dn_drawer drawer;
  return dn_drawer_open(ctx, job, false, &drawer) == DN_OK
             ? dn_drawer_draw(ctx, &drawer, (dn_leg){1, false}, true, out)
             : ctx->status;
}
