#include "support.h"

#include <stdio.h>
#include <stdlib.h>

void check_failed(const char *condition, const char *file, int line) {
  (void)fprintf(stderr, "%s:%d: failed: %s\n", file, line, condition);
  abort();
}

static void *zeroed(size_t count, size_t size) {
  void *memory = calloc(count + 1, size);
  CHECK(memory != NULL);
  return memory;
}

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

uint32_t *make_degrees(dn_context *ctx, family kind, uint32_t n) {
  uint32_t *degrees = dn_alloc(ctx, n, sizeof *degrees);
  CHECK(degrees != NULL);
  uint32_t sum = 0;
  for (uint32_t v = 0; v < n; v++) {
    sum += degrees[v] = family_degree(kind, v, n);
  }
  degrees[n - 1] += sum % 2;
  return degrees;
}

dn_job make_job(const uint32_t *degrees, uint32_t n, dn_method method) {
  return (dn_job){.n = n,
                  .degrees = degrees,
                  .settings = {.method = method,
                               .swaps_per_edge = 3,
                               .q_plus = 0.1,
                               .window = DN_TUNED,
                               .width = DN_TUNED,
                               .max_attempts = DN_TUNED,
                               .guided = true,
                               .exact = true,
                               .floored = true}};
}

uint32_t component_size(const dn_graph *g, uint32_t half) {
  bool *seen = zeroed(g->n, sizeof *seen);
  uint32_t *queue = zeroed(g->n, sizeof *queue);
  uint32_t size = 1;
  queue[0] = half;
  seen[dn_owner(g, half)] = true;
  for (uint32_t i = 0; i < size; i++) {
    const dn_run run = dn_locate(g, queue[i]);
    for (uint32_t h = run.first; h < run.first + run.degree; h++) {
      if (!seen[dn_owner(g, g->mate[h])]) {
        seen[dn_owner(g, g->mate[h])] = true;
        queue[size++] = g->mate[h];
      }
    }
  }
  free(queue);
  free(seen);
  return size;
}

static bool may_join(const dn_graph *g, uint32_t x, uint32_t y) {
  const dn_run run = dn_locate(g, x);
  for (uint32_t h = run.first; h < run.first + run.degree; h++) {
    if (dn_owner(g, g->mate[h]) == dn_owner(g, y)) {
      return false;
    }
  }
  return run.vertex != dn_owner(g, y);
}

bool plain_swap(const dn_graph *g, uint32_t a, uint32_t c) {
  const uint32_t b = g->mate[a];
  const uint32_t d = g->mate[c];
  if (!may_join(g, a, d) || !may_join(g, c, b)) {
    return false;
  }
  dn_exchange(g->mate, a, c);
  dn_exchange(g->mate, b, d);
  return true;
}

static uint32_t root_of(uint32_t *above, uint32_t v) {
  while (above[v] != 0) {
    const uint32_t next = above[v] - 1;
    above[v] = above[next] != 0 ? above[next] : above[v];
    v = next;
  }
  return v;
}

void check_graph(const dn_edges *edges, const uint32_t *degrees,
                 bool connected) {
  uint32_t *found = zeroed(edges->n, sizeof *found);
  uint32_t *above = zeroed(edges->n, sizeof *above);
  uint32_t components = edges->n;
  uint64_t previous = 0;
  for (uint32_t e = 0; e < edges->m; e++) {
    const uint32_t u = dn_edge(edges, e)[0];
    const uint32_t v = dn_edge(edges, e)[1];
    const uint64_t key = (uint64_t)u << 32 | v;
    CHECK(u < v && v < edges->n && key > previous);
    previous = key;
    found[u]++;
    found[v]++;
    const uint32_t x = root_of(above, u);
    const uint32_t y = root_of(above, v);
    if (x != y) {
      above[x] = y + 1;
      components--;
    }
  }
  for (uint32_t v = 0; v < edges->n; v++) {
    CHECK(found[v] == degrees[v]);
  }
  CHECK(components == 1 || !connected);
  free(above);
  free(found);
}
