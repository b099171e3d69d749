// What a degree sequence allows, decided in linear time.
#ifndef DEGNULL_DEGREES_H
#define DEGNULL_DEGREES_H

#include "base/context.h"

// The vertices by falling degree, ties in their given order.
typedef struct {
  uint32_t n;
  uint32_t *vertex, *degree; // By rank.
} dn_ranking;

typedef enum {
  DN_CONNECTABLE,
  DN_TOO_FEW_EDGES,
  DN_ISOLATED_VERTEX,
  DN_ERDOS_GALLAI, // From here on, no simple graph exists.
  DN_ODD_SUM,
  DN_DEGREE_TOO_LARGE,
} dn_verdict;

typedef struct {
  dn_verdict verdict;
  uint64_t m;
  // The first Erdos-Gallai inequality that fails: demand <= supply at k.
  uint64_t k, demand, supply;
  // The ranks left after peeling vertices joined to all others or to none.
  // Only edges among them can move; none left means one realization.
  uint32_t core_begin, core_end;
  bool always_connected; // Sufficient, not necessary.
} dn_analysis;

// Every degree must be below n.
dn_status dn_rank(dn_context *ctx, const uint32_t *degrees, uint32_t n,
                  dn_ranking *out);
void dn_ranking_free(dn_context *ctx, dn_ranking *ranking);

// `ranking` stays empty if the verdict is DN_ODD_SUM or DN_DEGREE_TOO_LARGE.
dn_status dn_analyse(dn_context *ctx, const uint32_t *degrees, uint32_t n,
                     dn_ranking *ranking, dn_analysis *out);

static inline bool dn_graphical(const dn_analysis *analysis) {
  return analysis->verdict < DN_ERDOS_GALLAI;
}

static inline bool dn_unique(const dn_analysis *analysis) {
  return dn_graphical(analysis) && analysis->core_begin == analysis->core_end;
}

#endif
