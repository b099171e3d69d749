// A uniform order of the weights, within each bin and sign, is exact. A fixed
// pair keeps its own.
#include "study/weights.h"

#include "study/anneal.h"

// The edges by class. The last class is that of the fixed pairs.
static dn_status sort_by_class(dn_context *ctx, const dn_model *model,
                               const dn_edges *edges, dn_lists *out) {
  const uint32_t bins = model->pairs == NULL ? 1 : model->pairs->bins;
  uint32_t *key = dn_alloc(ctx, edges->m, sizeof *key);
  for (uint32_t e = 0; key != NULL && dn_within(ctx, e, edges->m); e++) {
    const uint32_t *edge = dn_edge(edges, e);
    const uint32_t bin = model->pairs == NULL
                             ? 0
                             : dn_pair_class(model->pairs, edge[0], edge[1]);
    key[e] = dn_min(2 * bin + (model->signs && dn_is_below_zero(edges, e)),
                    2 * bins);
  }
  dn_bucket(ctx, key, NULL, edges->m, 2 * bins + 1, out);
  dn_free(ctx, key);
  return ctx->status;
}

dn_status dn_place_weights(dn_context *ctx, const dn_job *job, dn_result *out) {
  dn_edges *edges = &out->edges;
  if (edges->weights == NULL) {
    dn_edges_weigh(ctx, edges);
  }
  const dn_mark mark = dn_mark_memory(ctx);
  double *weights = dn_alloc(ctx, edges->m, sizeof *weights);
  dn_lists observed;
  dn_lists drawn;
  if (sort_by_class(ctx, &job->model, job->start, &observed) != DN_OK ||
      sort_by_class(ctx, &job->model, edges, &drawn) != DN_OK) {
    return ctx->status;
  }
  for (uint32_t c = 0; c < drawn.n && ctx->status == DN_OK; c++) {
    const uint32_t first = drawn.first[c];
    if (observed.first[c + 1] != drawn.first[c + 1]) {
      return dn_fail(ctx, DN_INVALID);
    }
    for (uint32_t i = first; dn_within(ctx, i, drawn.first[c + 1]); i++) {
      const uint32_t other =
          c + 1 == drawn.n ? i
                           : first + dn_random_below(&ctx->rng, i - first + 1);
      weights[i] = weights[other];
      weights[other] = job->start->weights[observed.to[i]];
    }
  }
  out->fit[0] = out->fit[1] = 1;
  if (job->model.weighting == DN_STRENGTH && edges->m > 0) {
    dn_anneal(ctx, job, &drawn, weights, out);
  }
  for (uint32_t i = 0; dn_within(ctx, i, edges->m); i++) {
    edges->weights[drawn.to[i]] = weights[i];
  }
  dn_release(ctx, mark);
  return ctx->status;
}
