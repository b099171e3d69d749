#include "degrees/realize.h"
#include "support.h"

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
    {DN_DIRECTED, DN_CONNECTED, NULL, 2, true, DN_STRENGTH},
    {DN_DIRECTED, DN_STRONG, NULL, 2, false, DN_DROP},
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

dn_job job_from(dn_context *ctx, const dn_edges *edges, dn_model model,
                dn_method method) {
  dn_edges *start = dn_alloc(ctx, 1, sizeof *start);
  uint32_t *group = dn_alloc(ctx, edges->n, sizeof *group);
  double *weights = dn_alloc(ctx, edges->m, sizeof *weights);
  double *strengths = dn_alloc(ctx, edges->n, 2 * sizeof *strengths);
  CHECK(strengths != NULL);
  *start = *edges;
  for (uint32_t v = 0; model.groups > 0 && v < edges->n; v++) {
    group[v] = v % model.groups;
    model.group = group;
  }
  for (uint32_t e = 0; e < edges->m; e++) {
    weights[e] = e + 1;
    strengths[dn_edge(edges, e)[0]] += e + 1;
    strengths[dn_edge(edges, e)[1] + edges->n * edges->oriented] += e + 1;
  }
  dn_job job = {.model = model,
                .start = start,
                .settings = {.method = method,
                             .swaps_per_edge = 3,
                             .q_plus = 0.1,
                             .window = DN_TUNED,
                             .width = DN_TUNED,
                             .max_attempts = DN_TUNED,
                             .guided = true,
                             .exact = true,
                             .redraws = dn_constrained(&model),
                             .floored = true},
                .weights = model.weighting == DN_DROP ? NULL : weights,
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
  if (s.model.cohesion != DN_COMPONENTS && !dn_constrained(&job.model)) {
    job.start = NULL;
  }
  return job;
}

dn_status draw(dn_context *ctx, const dn_job *job, dn_result *out) {
  dn_drawer drawer;
  return dn_drawer_open(ctx, job, false, &drawer) == DN_OK
             ? dn_drawer_draw(ctx, &drawer, true, out)
             : ctx->status;
}

dn_status study(dn_context *ctx, dn_job job, uint32_t threads, dn_result out[2],
                measures *values) {
  uint32_t entries[64];
  dn_batch batch = {.seed = 1, .count = 2, .threads = threads, .results = out};
  batch.statistics = (dn_choice){entries, 0, 0};
  for (uint32_t i = 0; i < dn_table_size; i++) {
    entries[batch.statistics.count] = i;
    batch.statistics.count += (dn_table[i].kinds >> job.model.kind & 1U) &&
                              (!dn_table[i].weighted || job.weights != NULL);
  }
  batch.statistics.rows = job.model.kind == DN_TWO_MODE ? job.degrees.n / 2 : 0;
  const dn_view view = {.kind = job.model.kind, .degrees = job.degrees};
  *values =
      (measures){.count = 2 * (DN_OWN_COLUMNS +
                               dn_choice_width(&batch.statistics, &view))};
  CHECK(values->count <= COUNT(values->value));
  batch.values = values->value;
  dn_result pilot = {0};
  job.settings.pilot_only = true;
  if (draw(ctx, &job, &pilot) != DN_OK) {
    return ctx->status;
  }
  job.settings.pilot_only = false;
  job.plans = pilot.plans;
  job.plan_count = pilot.plan_count;
  return dn_ensemble(ctx, &job, &batch);
}
