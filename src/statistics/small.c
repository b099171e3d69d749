// A set of vertices of a small graph is one vector of bits. Triangles and
// distances then take a few passes over the edges as they come, which is less
// work than making the lists that large graphs need.
#include <string.h>

#include "base/processor.h"
#include "statistics/families.h"

enum { WORDS = DN_SMALL_GRAPH / 64 };

typedef struct {
  uint64_t word[WORDS];
} vertex_set;

DN_INLINE void include(vertex_set *set, uint32_t v) {
  set->word[v / 64] |= UINT64_C(1) << v % 64;
}

DN_INLINE void unite(vertex_set *restrict set,
                     const vertex_set *restrict more) {
  DN_UNROLL
  for (uint32_t i = 0; i < WORDS; i++) {
    set->word[i] |= more->word[i];
  }
}

DN_INLINE uint32_t common(const vertex_set *a, const vertex_set *b) {
  uint32_t count = 0;
  DN_UNROLL
  for (uint32_t i = 0; i < WORDS; i++) {
    count += dn_bit_count(a->word[i] & b->word[i]);
  }
  return count;
}

DN_INLINE void add_neighbours(const dn_view *view, vertex_set *sets) {
  const dn_edges edges = *view->edges;
  const bool both_ways = view->kind != DN_DIRECTED;
  memset(sets, 0, edges.n * sizeof *sets);
  for (uint32_t e = 0; e < edges.m; e++) {
    const uint32_t *ends = dn_edge(&edges, e);
    include(sets + ends[0], ends[1]);
    if (both_ways) {
      include(sets + ends[1], ends[0]);
    }
  }
}

DN_INLINE double transitivity_of(const dn_view *view) {
  const dn_edges edges = *view->edges;
  vertex_set near[DN_SMALL_GRAPH];
  add_neighbours(view, near);
  uint32_t closed = 0;
  uint32_t paths = 0;
  for (uint32_t e = 0; e < edges.m; e++) {
    closed +=
        common(near + dn_edge(&edges, e)[0], near + dn_edge(&edges, e)[1]);
  }
  for (uint32_t v = 0; v < edges.n; v++) {
    const uint32_t degree = common(near + v, near + v);
    paths += degree * (degree - 1) / 2;
  }
  return (double)closed / paths;
}

// Each level gives a vertex all that its neighbours had reached.
DN_INLINE dn_distances distances_of(const dn_view *view) {
  const dn_edges edges = *view->edges;
  const bool both_ways = view->kind != DN_DIRECTED;
  vertex_set reached[DN_SMALL_GRAPH];
  vertex_set before[DN_SMALL_GRAPH];
  add_neighbours(view, reached);
  for (uint32_t v = 0; v < edges.n; v++) {
    include(reached + v, v);
  }
  dn_distances out = {0};
  for (uint32_t distance = 1, known = edges.n;; distance++) {
    uint32_t count = 0;
    for (uint32_t v = 0; v < edges.n; v++) {
      count += common(reached + v, reached + v);
    }
    dn_add_level(&out, distance, count - known);
    if (count == known || count == edges.n * edges.n) {
      return out;
    }
    known = count;
    memcpy(before, reached, edges.n * sizeof *before);
    for (uint32_t e = 0; e < edges.m; e++) {
      const uint32_t *ends = dn_edge(&edges, e);
      unite(reached + ends[0], before + ends[1]);
      if (both_ways) {
        unite(reached + ends[1], before + ends[0]);
      }
    }
  }
}

DN_WIDE static double wide_transitivity(const dn_view *view) {
  return transitivity_of(view);
}

DN_WIDE static dn_distances wide_distances(const dn_view *view) {
  return distances_of(view);
}

double dn_small_transitivity(dn_context *ctx, const dn_view *view) {
  dn_stopped(ctx, view->edges->m);
  return !ctx->scalar && dn_has_wide() ? wide_transitivity(view)
                                       : transitivity_of(view);
}

dn_distances dn_small_distances(dn_context *ctx, const dn_view *view) {
  const dn_distances out =
      !ctx->scalar && dn_has_wide() ? wide_distances(view) : distances_of(view);
  dn_stopped(ctx, (uint64_t)out.longest * view->edges->m);
  return out;
}
