#include "layout/graph.h"

#include <math.h>
#include <string.h>

#include "degrees/degrees.h"

enum {
  // With this many blocks a class, few blocks straddle two classes.
  BLOCKS_PER_CLASS = 64,
  // The matrix may take 8 bytes an edge, or whatever fits in a fast cache.
  MATRIX_BITS_PER_EDGE = 64,
  SMALL_MATRIX_VERTICES = 1500,
  // A second chunk pays if one edge in this many needs it.
  EDGES_PER_LONG_SCAN = 16,
  MOST_TABLED_EDGES = 1 << 17,
};

static dn_class new_class(uint32_t degree, uint32_t begin, uint32_t vertex) {
  const uint32_t shift = 31 + dn_bit_length(degree - 1);
  return (dn_class){
      .reciprocal = ((UINT64_C(1) << shift) + degree - 1) / degree,
      .shift = shift,
      .degree = degree,
      .begin = begin,
      .end = begin,
      .first_vertex = vertex,
  };
}

static dn_status index_classes(dn_context *ctx, const uint32_t *degree,
                               dn_graph *g) {
  g->class_count = 1;
  for (uint32_t v = 1; v < g->n; v++) {
    g->class_count += degree[v] != degree[v - 1];
  }
  const uint32_t last = 2 * g->m - 1;
  g->block_shift =
      dn_bit_length(last / (2 * BLOCKS_PER_CLASS * (g->class_count + 16)));
  const uint32_t blocks = (last >> g->block_shift) + 1;
  g->classes = dn_alloc(ctx, g->class_count, sizeof *g->classes);
  g->block_class = dn_alloc(ctx, blocks, sizeof *g->block_class);
  if (g->block_class == NULL) {
    return ctx->status;
  }
  dn_class *c = g->classes;
  *c = new_class(degree[0], 0, 0);
  for (uint32_t v = 0; v < g->n; v++) {
    if (degree[v] != c->degree) {
      c[1] = new_class(degree[v], c->end, v);
      c++;
    }
    c->end += degree[v];
  }
  // Distinct degrees that sum to less than 2^31 number less than 2^16.
  uint16_t index = 0;
  for (uint32_t block = 0; block < blocks; block++) {
    while (block << g->block_shift >= g->classes[index].end) {
      index++;
    }
    g->block_class[block] = index;
  }
  return ctx->status;
}

static dn_status tabulate_owners(dn_context *ctx, const uint32_t *degree,
                                 dn_graph *g) {
  g->first = dn_alloc(ctx, (size_t)g->n + 1, sizeof *g->first);
  g->owner = dn_alloc(ctx, 2 * (size_t)g->m, sizeof *g->owner);
  for (uint32_t v = 0; v < g->n && g->owner != NULL; v++) {
    g->first[v + 1] = g->first[v] + degree[v];
    for (uint32_t half = g->first[v]; half < g->first[v + 1]; half++) {
      g->owner[half] = (uint16_t)v;
    }
  }
  return ctx->status;
}

static void choose_hubs(const uint32_t *degree, dn_graph *g) {
  const uint32_t affordable = (uint32_t)sqrt(2.0 * MATRIX_BITS_PER_EDGE * g->m);
  const uint32_t room =
      dn_min(dn_max(affordable, SMALL_MATRIX_VERTICES), UINT16_MAX);
  for (g->scan_chunks = 1;; g->scan_chunks++) {
    const uint32_t longest = g->scan_chunks * DN_SCAN_WIDTH;
    g->hubs = g->hub_limit = 0;
    while (g->hubs < dn_min(room, g->n) &&
           (g->n <= room || degree[g->hubs] > longest)) {
      g->hub_limit += degree[g->hubs++];
    }
    // The share of edges that need a longer scan, and are not between hubs.
    const double in_long_runs = dn_degree_limit(g, longest + 1) / (2.0 * g->m);
    const double in_hubs = g->hub_limit / (2.0 * g->m);
    if (g->scan_chunks == 2 ||
        EDGES_PER_LONG_SCAN *
                (in_long_runs * in_long_runs - in_hubs * in_hubs) <
            1) {
      return;
    }
  }
}

// With words to spare, for the idle flips of preview.h.
static size_t matrix_words(const dn_graph *g) {
  return dn_matrix_bit(g->hubs, 0) / 32 + 1 + 4 * DN_BLOCK;
}

uint32_t *dn_graph_firsts(dn_context *ctx, const dn_graph *g, uint32_t n) {
  uint32_t *firsts = dn_alloc(ctx, n, sizeof *firsts);
  for (uint32_t i = 0, v = 0; firsts != NULL && i < g->class_count; i++) {
    const dn_class c = g->classes[i];
    for (uint32_t first = c.begin; first < c.end; first += c.degree) {
      firsts[g->label[v++]] = first;
    }
  }
  return firsts;
}

static void pair_half_edges(dn_context *ctx, const dn_edges *edges,
                            const dn_graph *g) {
  uint32_t *next = dn_graph_firsts(ctx, g, edges->n);
  if (next == NULL) {
    return;
  }
  for (uint32_t e = 0; dn_within(ctx, e, edges->m); e++) {
    const uint32_t x = next[dn_edge(edges, e)[0]]++;
    const uint32_t y = next[dn_edge(edges, e)[1]]++;
    g->mate[x] = y;
    g->mate[y] = x;
  }
  dn_free(ctx, next);
}

dn_status dn_graph_new(dn_context *ctx, const dn_edges *edges, dn_graph *out) {
  uint32_t *degrees = dn_edges_degrees(ctx, edges);
  dn_ranking ranking;
  if (degrees == NULL || dn_rank(ctx, degrees, edges->n, &ranking) != DN_OK) {
    return ctx->status;
  }
  *out = (dn_graph){.n = edges->n, .m = edges->m, .label = ranking.vertex};
  while (ranking.degree[out->n - 1] == 0) {
    out->n--;
  }
  if (index_classes(ctx, ranking.degree, out) != DN_OK) {
    return ctx->status;
  }
  if (out->n <= UINT16_MAX && out->m <= MOST_TABLED_EDGES) {
    tabulate_owners(ctx, ranking.degree, out);
  }
  out->leaf_limit = dn_degree_limit(out, 2);
  choose_hubs(ranking.degree, out);
  out->matrix = dn_alloc(ctx, matrix_words(out), sizeof *out->matrix);
  uint32_t *padded =
      dn_alloc(ctx, 2 * ((size_t)out->m + DN_SCAN_WIDTH), sizeof *padded);
  if (padded == NULL) {
    return ctx->status;
  }
  out->mate = padded + DN_SCAN_WIDTH;
  dn_free(ctx, ranking.degree);
  dn_free(ctx, degrees);
  pair_half_edges(ctx, edges, out);
  return ctx->status == DN_OK ? dn_graph_refresh(ctx, out) : ctx->status;
}

dn_status dn_graph_refresh(dn_context *ctx, const dn_graph *g) {
  memset(g->matrix, 0, matrix_words(g) * sizeof *g->matrix);
  for (uint32_t v = 0, first = 0; v < g->hubs; v++) {
    const uint32_t end = first + dn_locate(g, first).degree;
    // Later neighbours stand in for v itself, and one extra turn makes sure
    // that the diagonal is set.
    for (uint32_t half = first; half <= end; half++) {
      const uint32_t mate = half < end ? dn_min(g->mate[half], first) : first;
      const uint32_t bit = dn_matrix_bit(dn_owner(g, mate), v);
      g->matrix[bit / 32] |= 1U << bit % 32;
    }
    if (dn_stopped(ctx, 4ULL * (end - first))) {
      break;
    }
    first = end;
  }
  return ctx->status;
}

uint32_t dn_degree_limit(const dn_graph *g, uint32_t degree) {
  for (uint32_t c = 0; c < g->class_count; c++) {
    if (g->classes[c].degree < degree) {
      return g->classes[c].begin;
    }
  }
  return 2 * g->m;
}
