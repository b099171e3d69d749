#include "degrees/realize.h"

#include <string.h>

#include "degrees/arcs.h"
#include "degrees/connect.h"
#include "degrees/strengthen.h"

// The vertex with most stubs left is joined to those with the next most. Among
// ties the last ones are taken, so the ranking stays sorted and nothing moves.
static void havel_hakimi(dn_context *ctx, const dn_ranking *ranking,
                         dn_edges *out) {
  const uint32_t m = out->m;
  const uint32_t n = ranking->n;
  const uint32_t largest = ranking->degree[0];
  uint32_t *stubs = dn_alloc(ctx, n, sizeof *stubs);
  // The ranks below at_least[k] have k stubs or more left, or are finished.
  uint32_t *at_least = dn_alloc(ctx, (size_t)largest + 2, sizeof *at_least);
  if (at_least == NULL) {
    return;
  }
  memcpy(stubs, ranking->degree, n * sizeof *stubs);
  for (uint32_t k = 0, rank = n; k <= largest; k++) {
    while (stubs[rank - 1] < k) {
      rank--;
    }
    at_least[k] = rank;
  }
  for (uint32_t v = 0, e = 0; e < m && !dn_stopped(ctx, 8ULL * stubs[v]); v++) {
    const uint32_t end = v + 1 + stubs[v];
    const uint32_t tie = stubs[end - 1];
    const uint32_t tie_begin = dn_max(at_least[tie + 1], v + 1);
    const uint32_t skipped = at_least[tie] - end;
    for (uint32_t i = v + 1; i < end; i++) {
      const uint32_t w = i < tie_begin ? i : i + skipped;
      at_least[stubs[w]--]--;
      dn_set_edge(out, e++, ranking->vertex[v], ranking->vertex[w]);
    }
  }
}

dn_status dn_admit(dn_context *ctx, const dn_degrees *degrees,
                   dn_cohesion cohesion, dn_analysis *out) {
  dn_analyse(ctx, degrees, out);
  return dn_allows(out, cohesion) && out->m <= DN_MAX_EDGES
             ? ctx->status
             : dn_fail(ctx, DN_INVALID);
}

dn_status dn_realize(dn_context *ctx, const dn_degrees *degrees, uint32_t m,
                     dn_cohesion cohesion, dn_edges *out) {
  if (degrees->in != NULL) {
    dn_realize_arcs(ctx, degrees, m, out);
  } else if (dn_edges_new(ctx, degrees->n, m, false, out) == DN_OK) {
    const dn_mark mark = dn_mark_memory(ctx);
    dn_ranking ranking;
    if (dn_rank(ctx, degrees->out, degrees->n, &ranking) == DN_OK) {
      havel_hakimi(ctx, &ranking, out);
    }
    dn_release(ctx, mark);
  }
  if (ctx->status != DN_OK || cohesion == DN_FREE) {
    return ctx->status;
  }
  return cohesion == DN_STRONG ? dn_strengthen(ctx, out) : dn_connect(ctx, out);
}
