#include "study/one_side.h"

dn_status dn_draw_one_side(dn_context *ctx, const dn_job *job, dn_edges *out) {
  const uint32_t n = job->degrees.n;
  const uint32_t kept = job->model.side == DN_IN_DEGREES;
  const uint32_t *degree = kept ? job->degrees.in : job->degrees.out;
  const uint32_t *mode = job->model.mode;
  uint32_t *partner = dn_alloc(ctx, n, 2 * sizeof *partner);
  if (partner == NULL) {
    return ctx->status;
  }
  uint32_t *place = partner + n;
  uint32_t count = 0;
  for (uint32_t v = 0; v < n; v++) {
    place[v] = count;
    partner[count] = v;
    count += mode == NULL || mode[v] != kept;
  }
  for (uint32_t v = 0, e = 0; v < n && !dn_stopped(ctx, 8 + 8ULL * degree[v]);
       v++) {
    // With one mode, v itself goes first, and is passed over.
    const uint32_t itself = mode == NULL;
    if (degree[v] + itself > count) {
      return dn_fail(ctx, DN_INVALID);
    }
    for (uint32_t i = 0; i < itself + degree[v]; i++) {
      const uint32_t pick =
          i < itself ? place[v] : i + dn_random_below(&ctx->rng, count - i);
      dn_exchange(place, partner[i], partner[pick]);
      dn_exchange(partner, i, pick);
      if (i >= itself) {
        dn_edge(out, e)[kept] = v;
        dn_edge(out, e++)[1 - kept] = partner[i];
      }
    }
  }
  return ctx->status;
}
