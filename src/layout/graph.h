// The graph as the shuffle sees it.
//
// Vertices are relabelled by falling degree, and each owns a fixed run of
// half-edges. The only state is mate[], the pairing of half-edges: 8 bytes an
// edge, so that a swap touches four cache lines. The rest is arithmetic:
//   - equal degrees are adjacent, so the owner of a half-edge is a division;
//   - "its owner has degree K or more" is "the half-edge is below a limit";
//   - u and v are joined if a mate in u's run falls within v's run.
// Long runs would be slow to scan, so edges among the hubs, the first vertices,
// are mirrored in a bit matrix. While a move is under way, a half-edge without
// a mate is its own.
#ifndef DEGNULL_GRAPH_H
#define DEGNULL_GRAPH_H

#include "base/pairs.h"

// The vertices of one degree.
typedef struct {
  uint64_t reciprocal; // x / degree is x * reciprocal >> shift, for x < 2^31.
  uint32_t shift, degree;
  uint32_t begin, end; // Their half-edges.
  uint32_t first_vertex;
} dn_class;

// A vertex and its run of half-edges.
typedef struct {
  uint32_t vertex, first, degree;
} dn_run;

// One chunk of a scan has this many half-edges, and may read past a run's end.
// mate[] has that much padding at both ends.
enum { DN_SCAN_WIDTH = 16, DN_NEAR = DN_SCAN_WIDTH / 2 - 1 };

// Swaps are previewed this many at a time.
enum { DN_BLOCK = 32 };

typedef struct {
  uint32_t n, m; // Vertices of degree 0 are left out.
  uint32_t *mate;
  uint32_t *label;       // By vertex: its number in the edge list.
  uint8_t *role;         // By half-edge, as in wiring.h; NULL if all are plain.
  const dn_pairs *pairs; // Or NULL.
  uint32_t *site;        // By half-edge: its owner's number in `pairs`.
  uint32_t fixed;        // Edges that never move.
  uint32_t leaf_limit;   // From here on, the half-edges belong to leaves.
  dn_class *classes;
  uint32_t class_count, block_shift;
  uint16_t *block_class; // The class of each block's first half-edge.
  // While they fit in the cache, tables beat the arithmetic. NULL otherwise.
  uint16_t *owner;
  uint32_t *first;
  uint32_t *matrix;
  uint32_t hubs, hub_limit; // The hubs own the half-edges below the limit.
  uint32_t scan_chunks;     // 1 or 2: enough for most runs that get scanned.
  bool signs;
} dn_graph;

// `edges` must be simple and not empty.
dn_status dn_graph_new(dn_context *ctx, const dn_edges *edges, dn_graph *out);

// A new array, by the edge list's n vertices, of their first half-edges.
uint32_t *dn_graph_firsts(dn_context *ctx, const dn_graph *g, uint32_t n);

// Graphs this small get longer chains, and can often be drawn exactly.
enum { DN_SMALL = 40 };
static inline bool dn_is_small(const dn_graph *g) {
  return g->m - g->fixed <= DN_SMALL;
}

// To be called after mate[] is overwritten.
dn_status dn_graph_refresh(dn_context *ctx, const dn_graph *g);

// The half-edges below the result belong to vertices of `degree` or more.
uint32_t dn_degree_limit(const dn_graph *g, uint32_t degree);

DN_INLINE dn_run dn_locate(const dn_graph *g, uint32_t half) {
  if (g->owner != NULL) {
    const uint32_t *first = g->first + g->owner[half];
    return (dn_run){g->owner[half], first[0], first[1] - first[0]};
  }
  const dn_class *c = g->classes + g->block_class[half >> g->block_shift];
  while (DN_RARELY(half >= c->end)) {
    c++;
  }
  const uint32_t index =
      (uint32_t)((half - c->begin) * c->reciprocal >> c->shift);
  return (dn_run){c->first_vertex + index, c->begin + index * c->degree,
                  c->degree};
}

DN_INLINE uint32_t dn_owner(const dn_graph *g, uint32_t half) {
  return dn_locate(g, half).vertex;
}

// The bit of two hubs, in a triangle. The diagonal is set, so a loop looks like
// a repeat.
DN_INLINE uint32_t dn_matrix_bit(uint32_t u, uint32_t v) {
  const uint32_t row = dn_max(u, v);
  return row * (row + 1) / 2 + dn_min(u, v);
}

#endif
