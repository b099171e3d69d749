#include "degrees/exact.h"

static dn_status permute(dn_context *ctx, uint32_t *values, uint32_t count) {
  for (uint32_t i = 1; dn_within(ctx, i, count); i++) {
    dn_exchange(values, i, dn_random_below(&ctx->rng, i + 1));
  }
  return ctx->status;
}

// The trees with these degrees match, one to one, the Pruefer codes in which
// each vertex appears one time fewer than its degree.
dn_status dn_random_tree(dn_context *ctx, const uint32_t *degrees, uint32_t n,
                         dn_edges *out) {
  uint32_t *code = dn_alloc(ctx, n, sizeof *code);
  uint32_t *pending = dn_alloc(ctx, n, sizeof *pending);
  if (dn_edges_new(ctx, n, n - 1, out) != DN_OK) {
    return ctx->status;
  }
  for (uint32_t v = 0, length = 0; dn_within(ctx, v, n); v++) {
    for (; pending[v] + 1 < degrees[v]; pending[v]++) {
      code[length++] = v;
    }
  }
  if (ctx->status != DN_OK || permute(ctx, code, n - 2) != DN_OK) {
    return ctx->status;
  }
  // The last vertex is never the lowest leaf, so it takes the last edge.
  code[n - 2] = n - 1;
  uint32_t unscanned = 0;
  uint32_t leaf = n;
  for (uint32_t e = 0; dn_within(ctx, e, n - 1); e++) {
    if (leaf >= unscanned) {
      while (pending[unscanned] != 0) {
        unscanned++;
      }
      leaf = unscanned++;
    }
    dn_set_edge(out, e, leaf, code[e]);
    leaf = --pending[code[e]] == 0 ? code[e] : n;
  }
  dn_free(ctx, pending);
  dn_free(ctx, code);
  return ctx->status;
}

// Every cycle arises from the same number of orders, 2n.
dn_status dn_random_cycle(dn_context *ctx, uint32_t n, dn_edges *out) {
  uint32_t *order = dn_alloc(ctx, n, sizeof *order);
  if (dn_edges_new(ctx, n, n, out) != DN_OK) {
    return ctx->status;
  }
  for (uint32_t v = 0; v < n; v++) {
    order[v] = v;
  }
  permute(ctx, order, n);
  for (uint32_t e = 0; dn_within(ctx, e, n); e++) {
    dn_set_edge(out, e, order[e], order[(e + 1) % n]);
  }
  dn_free(ctx, order);
  return ctx->status;
}
