#include "base/lists.h"

#include "base/sets.h"

// Counts are kept two places on, so that filling leaves each start in place.
static dn_status open_lists(dn_context *ctx, uint32_t n, size_t entries,
                            dn_lists *out) {
  out->n = n;
  out->first = dn_alloc(ctx, (size_t)n + 2, sizeof *out->first);
  out->to = dn_alloc(ctx, entries, sizeof *out->to);
  return ctx->status;
}

static void accumulate(const dn_lists *lists) {
  for (uint32_t v = 0; v < lists->n; v++) {
    lists->first[v + 2] += lists->first[v + 1];
  }
}

dn_status dn_lists_new(dn_context *ctx, const dn_edges *edges, dn_way way,
                       const uint32_t *name, dn_lists *out) {
  const uint32_t begin = way == DN_BACKWARD;
  const uint32_t stride = way == DN_BOTH_WAYS ? 1 : 2;
  const uint32_t *ends = edges->ends;
  const uint32_t count = 2 * edges->m / stride;
  if (open_lists(ctx, edges->n, count, out) != DN_OK) {
    return ctx->status;
  }
  uint32_t *first = out->first;
  for (uint32_t i = 0; dn_within(ctx, i, count); i++) {
    const uint32_t u = ends[begin + i * stride];
    first[(name == NULL ? u : name[u]) + 2]++;
  }
  accumulate(out);
  for (uint32_t i = 0; ctx->status == DN_OK && dn_within(ctx, i, count); i++) {
    const uint32_t u = ends[begin + i * stride];
    const uint32_t v = ends[(begin + i * stride) ^ 1U];
    out->to[first[(name == NULL ? u : name[u]) + 1]++] =
        name == NULL ? v : name[v];
  }
  return ctx->status;
}

dn_status dn_bucket(dn_context *ctx, const uint32_t *key, const uint32_t *from,
                    uint32_t count, uint32_t keys, dn_lists *out) {
  if (open_lists(ctx, keys, count, out) != DN_OK) {
    return ctx->status;
  }
  for (uint32_t i = 0; i < count; i++) {
    out->first[key[i] + 2]++;
  }
  accumulate(out);
  for (uint32_t i = 0; dn_within(ctx, i, count); i++) {
    const uint32_t item = from == NULL ? i : from[i];
    out->to[out->first[key[item] + 1]++] = item;
  }
  return ctx->status;
}

uint32_t dn_weak_components(dn_context *ctx, const dn_edges *edges,
                            uint32_t *component) {
  if (ctx->status != DN_OK) {
    return 0;
  }
  dn_sets_reset(component, edges->n);
  for (uint32_t e = 0; dn_within(ctx, e, edges->m); e++) {
    dn_unite(component, dn_edge(edges, e)[0], dn_edge(edges, e)[1]);
  }
  uint32_t count = 0;
  for (uint32_t v = 0; v < edges->n; v++) {
    component[v] = component[v] == v ? count++ : component[component[v]];
  }
  return count;
}

// Tarjan's search, with its recursion in `path`.
typedef struct {
  dn_lists arcs;
  uint32_t *place; // By vertex: 0, then 1 + its place in `open`, then CLOSED.
  uint32_t *low, *next, *open, *path;
  uint32_t opened, depth, count;
} tarjan;

static const uint32_t CLOSED = UINT32_MAX;

static void enter(tarjan *t, uint32_t v) {
  t->open[t->opened++] = t->path[t->depth++] = v;
  t->place[v] = t->low[v] = t->opened;
  t->next[v] = t->arcs.first[v];
}

static void leave(tarjan *t, uint32_t v, uint32_t *component) {
  t->depth--;
  if (t->low[v] < t->place[v]) {
    const uint32_t parent = t->path[t->depth - 1];
    t->low[parent] = dn_min(t->low[parent], t->low[v]);
    return;
  }
  while (t->place[v] != CLOSED) {
    const uint32_t w = t->open[--t->opened];
    t->place[w] = CLOSED;
    component[w] = t->count;
  }
  t->count++;
}

uint32_t dn_strong_components(dn_context *ctx, const dn_edges *edges,
                              uint32_t *component) {
  const dn_mark mark = dn_mark_memory(ctx);
  const size_t n = edges->n;
  tarjan t = {.place = dn_alloc(ctx, 5 * n, sizeof *t.place)};
  if (dn_lists_new(ctx, edges, DN_FORWARD, NULL, &t.arcs) != DN_OK) {
    return 0;
  }
  t.low = t.place + n;
  t.next = t.low + n;
  t.open = t.next + n;
  t.path = t.open + n;
  for (uint32_t root = 0; root < n && ctx->status == DN_OK; root++) {
    if (t.place[root] == 0) {
      enter(&t, root);
    }
    while (t.depth > 0 && !dn_stopped(ctx, 16)) {
      const uint32_t v = t.path[t.depth - 1];
      if (t.next[v] == t.arcs.first[v + 1]) {
        leave(&t, v, component);
        continue;
      }
      const uint32_t w = t.arcs.to[t.next[v]++];
      if (t.place[w] == 0) {
        enter(&t, w);
      } else {
        t.low[v] = dn_min(t.low[v], t.place[w]);
      }
    }
  }
  dn_release(ctx, mark);
  return ctx->status == DN_OK ? t.count : 0;
}
