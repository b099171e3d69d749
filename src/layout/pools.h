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
// then in spatial order, and the second half-edge is drawn near the first: most
// often at the scale of the long edges, and otherwise at any. That depends only
// on what the model keeps, and is the same both ways.
//
// A small class (a sign, a group, a free block or a bin) may refuse its swaps
// far more often than the rest do, which no count of all swaps would show. So
// the smallest classes are noted as rare, and a run gives them steps of their
// own.
#ifndef DEGNULL_POOLS_H
#define DEGNULL_POOLS_H

#include "layout/wiring.h"

enum { DN_GUIDE_SHIFT = 5, DN_LEAST_REACH = 8, DN_SCALE_LOTS = 128 };

typedef struct dn_pools {
  uint32_t *member; // By pool. NULL for one pool of all the half-edges.
  uint32_t *begin;  // By pool, and one more: its first place in `member`.
  uint32_t *guide;  // The pool at every 2^DN_GUIDE_SHIFT places.
  uint32_t count;
  // Steps start from this many places. Without groups, moving heads would only
  // repeat the moves of tails.
  uint32_t drawn, unfair;
  bool several; // Pools among those places.
  bool local;
  uint32_t scales;       // Each halves the reach of the last.
  uint8_t *scale;        // By lot.
  uint32_t rarity;       // One step in 2^rarity is double; none if 0.
  bool loose;            // Half the double steps are two independent swaps.
  bool turns;            // Triangles are turned, as in chain/turns.h.
  const uint32_t *group; // The model's.
  struct dn_pools *rare; // Pools of the rare classes alone, or NULL.
  // Swaps stay within a free block, but a model keeps the counts between groups
  // only over all blocks. If those can differ, the pools not cut by block.
  struct dn_pools *uncut;
  bool *rare_bin;      // By bin. NULL without distances.
  double in_rare_bins; // The share of the arcs that can move.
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

// A place near `place` in the pool from pool[0] to pool[1], which is a ring, so
// that its ends are like the rest. Scale 0 reaches all of it. The lowest of the
// random `bits` is the direction, which makes the draw the same both ways.
DN_INLINE uint32_t dn_place_near(uint32_t bits, const uint32_t *pool,
                                 uint32_t place, uint32_t scale) {
  const uint32_t size = pool[1] - pool[0];
  const uint32_t reach =
      dn_min(dn_max(size / 2 >> scale, DN_LEAST_REACH), size / 2);
  const uint32_t away = (uint32_t)((uint64_t)(bits >> 1) * (reach + 1) >> 31);
  const uint32_t at = place - pool[0] + dn_select(bits & 1U, size - away, away);
  return pool[0] + dn_min(at, at - size);
}

// Near proposals tell a vertex's half-edges apart, so their order is part of
// the state. This puts it at random, and leaves the graph as it is.
void dn_shuffle_half_edges(dn_context *ctx, const dn_graph *g,
                           const dn_pools *pools);

// The second place of a proposal.
uint32_t dn_companion(const dn_pools *pools, dn_rng *rng, uint32_t place);
// The half-edges of `count` swaps.
void dn_propose(const dn_pools *pools, dn_rng *rng, uint32_t count,
                dn_pair *picks);
// Those of the two swaps of a double step.
void dn_propose_double(const dn_pools *pools, dn_rng *rng, dn_pair *picks);
// The single steps before the next double one; UINT32_MAX if there is none.
uint32_t dn_until_double(const dn_pools *pools, dn_rng *rng);

#endif
