#include "degrees/trees.h"

dn_status dn_permute(dn_context *ctx, uint32_t *values, uint32_t count) {
  for (uint32_t done = 1; done < count && !dn_stopped(ctx, 8 * DN_AHEAD);
       done += DN_AHEAD) {
    const uint32_t batch = dn_min(DN_AHEAD, count - done);
    uint32_t other[DN_AHEAD];
    for (uint32_t i = 0; i < batch; i++) {
      other[i] = dn_random_below(&ctx->rng, done + i + 1);
      DN_PREFETCH(values + other[i]);
    }
    for (uint32_t i = 0; i < batch; i++) {
      dn_exchange(values, done + i, other[i]);
    }
  }
  return ctx->status;
}

static uint32_t is_column(const dn_degrees *degrees, uint32_t v) {
  return degrees->in != NULL && degrees->in[v] > 0;
}

// The trees with these degrees match, one to one, the Pruefer codes in which
// each vertex appears one time fewer than its degree. Two modes have a code
// each, and a leaf takes its neighbour from that of the other mode.
dn_status dn_random_tree(dn_context *ctx, const dn_degrees *degrees,
                         dn_edges *out) {
  const uint32_t n = degrees->n;
  const dn_mark mark = dn_mark_memory(ctx);
  uint32_t *space = dn_alloc(ctx, n, (1 + out->oriented) * sizeof *space);
  uint32_t *pending = dn_alloc(ctx, n, sizeof *pending);
  if (pending == NULL) {
    return ctx->status;
  }
  uint32_t *code[] = {space, space + n};
  uint32_t length[] = {0, 0};
  for (uint32_t v = 0; dn_within(ctx, v, n); v++) {
    const uint32_t mode = is_column(degrees, v);
    for (; pending[v] + 1 < dn_total_degree(degrees, v); pending[v]++) {
      code[mode][length[mode]++] = v;
    }
  }
  dn_permute(ctx, code[0], length[0]);
  if (dn_permute(ctx, code[1], length[1]) != DN_OK) {
    return ctx->status;
  }
  // The last vertex is never the lowest leaf, so it takes the last edge.
  const uint32_t last_mode = is_column(degrees, n - 1);
  code[last_mode][length[last_mode]] = n - 1;
  uint32_t unscanned = 0;
  uint32_t leaf = n;
  for (uint32_t e = 0; dn_within(ctx, e, n - 1); e++) {
    if (leaf >= unscanned) {
      while (pending[unscanned] != 0) {
        unscanned++;
      }
      leaf = unscanned++;
    }
    const bool to_column = out->oriented && !is_column(degrees, leaf);
    const uint32_t next = *code[to_column]++;
    dn_set_edge(out, e, to_column ? leaf : next, to_column ? next : leaf);
    leaf = --pending[next] == 0 ? next : n;
  }
  dn_release(ctx, mark);
  return ctx->status;
}

// Every cycle arises from the same number of orders.
dn_status dn_cycle_through(dn_context *ctx, uint32_t *vertices, uint32_t count,
                           dn_edges *out) {
  dn_permute(ctx, vertices, count);
  for (uint32_t e = 0; dn_within(ctx, e, count); e++) {
    dn_set_edge(out, e, vertices[e], vertices[(e + 1) % count]);
  }
  return ctx->status;
}

dn_status dn_random_cycle(dn_context *ctx, dn_edges *out) {
  const uint32_t n = out->n;
  uint32_t *order = dn_alloc(ctx, n, sizeof *order);
  if (order == NULL) {
    return ctx->status;
  }
  for (uint32_t v = 0; v < n; v++) {
    order[v] = v;
  }
  dn_cycle_through(ctx, order, n, out);
  dn_free(ctx, order);
  return ctx->status;
}
