// What degrees allow, decided in linear time.
#ifndef DEGNULL_DEGREES_H
#define DEGNULL_DEGREES_H

#include "base/edges.h"
#include "base/model.h"

// Passes with random access ask for their memory this many steps early.
enum { DN_AHEAD = 32 };

typedef struct {
  uint32_t n;
  const uint32_t *out; // Or all degrees, if undirected.
  const uint32_t *in;  // NULL if undirected.
} dn_degrees;

// The vertices by falling degree, ties in their given order.
typedef struct {
  uint32_t n;
  uint32_t *vertex, *degree; // By rank.
} dn_ranking;

// The vertices of one degree.
typedef struct {
  uint32_t degree, count;
} dn_tier;

// Undirected degrees without the vertices' names.
typedef struct {
  uint32_t n, m, count;
  dn_tier *tier; // By falling degree.
} dn_tiers;

typedef enum {
  DN_CONNECTABLE,
  DN_TOO_FEW_EDGES,
  DN_ISOLATED_VERTEX,
  DN_INEQUALITY, // From here on, no simple graph exists.
  DN_BAD_SUM,
  DN_DEGREE_TOO_LARGE,
} dn_verdict;

typedef struct {
  dn_verdict verdict;
  uint64_t m;
  uint64_t k, demand, supply; // The first demand <= supply that fails.
  bool unique;
  bool strong; // Some graph is strongly connected.
  // If not 0: so many vertices of highest out-degree get no arc from the rest.
  uint32_t closed_set;
  bool always_connected, always_strong; // Sufficient, not necessary.
  // Three vertices each, that form a directed triangle in every graph.
  uint32_t *triangles;
  uint32_t triangle_count;
} dn_analysis;

dn_status dn_degrees_of(dn_context *ctx, const dn_edges *edges,
                        dn_degrees *out);

static inline uint32_t dn_total_degree(const dn_degrees *degrees, uint32_t v) {
  return degrees->out[v] + (degrees->in == NULL ? 0 : degrees->in[v]);
}

dn_status dn_rank(dn_context *ctx, const uint32_t *degrees, uint32_t n,
                  dn_ranking *out);

dn_status dn_tiers_of(dn_context *ctx, const uint32_t *degrees, uint32_t n,
                      dn_tiers *out);

// No degree may be 0.
static inline uint32_t dn_leaves(const dn_tiers *tiers) {
  const dn_tier last = tiers->tier[tiers->count - 1];
  return last.degree == 1 ? last.count : 0;
}

dn_status dn_analyse(dn_context *ctx, const dn_degrees *degrees,
                     dn_analysis *out);

static inline bool dn_graphical(const dn_analysis *analysis) {
  return analysis->verdict < DN_INEQUALITY;
}

static inline bool dn_allows(const dn_analysis *analysis,
                             dn_cohesion cohesion) {
  return cohesion == DN_FREE ? dn_graphical(analysis)
                             : analysis->verdict == DN_CONNECTABLE &&
                                   (cohesion != DN_STRONG || analysis->strong);
}

#endif
