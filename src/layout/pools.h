// The proposals of every model: draw a half-edge, draw a second from its pool,
// and exchange their mates. A pool is the half-edges of one role and sign in
// one group, so a swap keeps the number of edges between any two pools.
//
// Swaps alone cannot reverse a directed triangle, nor do much that groups and
// mutual counts allow. So a fixed share of steps are two swaps, judged as one:
// a rotation of three edges if they share a half-edge. Either order of the two
// is as likely, which makes the step symmetric.
//
// Where distances are kept, most swaps of two random edges fail. So pools are
// then in spatial order, and some second half-edges are drawn near the first,
// at any scale. That does not depend on the graph, and is the same both ways.
#ifndef DEGNULL_POOLS_H
#define DEGNULL_POOLS_H

#include "layout/wiring.h"

enum { DN_GUIDE_SHIFT = 5 };

typedef struct {
  uint32_t *member; // By pool. NULL for one pool of all the half-edges.
  uint32_t *begin;  // By pool, and one more: its first place in `member`.
  uint32_t *guide;  // The pool at every 2^DN_GUIDE_SHIFT places.
  uint32_t count;
  // Steps start from this many places. Without groups, moving heads would only
  // repeat the moves of tails.
  uint32_t drawn, unfair;
  bool several; // Pools among those places.
  bool local;
  uint32_t rarity; // One step in 2^rarity is double; none if 0.
  bool loose;      // Half the double steps are two independent swaps.
} dn_pools;

// With `complete`, `member` lists every half-edge that can move.
dn_status dn_pools_new(dn_context *ctx, const dn_graph *g,
                       const dn_model *model, bool complete, dn_pools *out);

DN_INLINE uint32_t dn_pool_at(const dn_pools *pools, uint32_t place) {
  uint32_t pool = pools->guide[place >> DN_GUIDE_SHIFT];
  while (place >= pools->begin[pool + 1]) {
    pool++;
  }
  return pool;
}

// A place in the pool [begin, end), at a random scale of distance from `place`.
uint32_t dn_place_near(dn_rng *rng, uint32_t begin, uint32_t end,
                       uint32_t place);

// The half-edges of `count` swaps.
void dn_propose(const dn_pools *pools, dn_rng *rng, uint32_t count,
                dn_pair *picks);
// Those of the two swaps of a double step.
void dn_propose_double(const dn_pools *pools, dn_rng *rng, dn_pair *picks);
// The single steps before the next double one; UINT32_MAX if there is none.
uint32_t dn_until_double(const dn_pools *pools, dn_rng *rng);

#endif
