// The test that each swap must pass: has it cut a piece off? Shortcuts change
// how soon an answer comes, never the answer.
#ifndef DEGNULL_SCREEN_H
#define DEGNULL_SCREEN_H

#include "chain/sizes.h"
#include "layout/graph.h"

typedef enum {
  DN_NO_TEST,
  DN_WIDTH_TEST,
  DN_TREE_TEST,
  DN_WEAK_TEST, // These two are exact.
  DN_STRONG_TEST,
} dn_screening;

typedef struct {
  dn_screening kind;
  uint32_t width;
  // The half-edges below this limit are in a large component for certain.
  uint32_t safe_limit;
  uint32_t leaf_limit; // From here on, the half-edges belong to leaves.
  bool guided, scalar;
  bool current; // False once mate[] has been overwritten.
  uint16_t stamp;
  uint16_t *seen;  // By vertex: the last search that saw it.
  uint32_t *found; // One half-edge of each vertex seen.
  dn_sizes caught;
  uint32_t *holds; // A bit by half-edge. NULL unless trees are the test.
  dn_pair *queue;  // A vertex's held half-edge, and the entry that led to it.
  uint64_t searches, visits, scanned;
} dn_screen;

// The width starts at 0.
dn_status dn_screen_new(dn_context *ctx, const dn_graph *g, dn_screening test,
                        bool guided, dn_screen *out);
void dn_screen_set_width(dn_screen *test, const dn_graph *g, uint32_t width);

// The last of `count` values that no vertex has in seen[].
uint16_t dn_next_stamp(dn_screen *test, const dn_graph *g, uint16_t count);

// search.c: x and y were mates. Is there still a way round, where they led?
bool dn_still_linked(dn_screen *test, const dn_graph *g, uint32_t x,
                     uint32_t y);

// isolation.c: is the owner of `half` in a component of `width` vertices or
// fewer? It must be the end of its edge with the higher degree.
bool dn_isolated(dn_screen *test, const dn_graph *g, uint32_t half);

// trees.c: hands out the holds on a connected graph. If that is itself a tree,
// vertex 0 gets none, and its component always passes.
dn_status dn_hand_out_holds(dn_context *ctx, dn_screen *test,
                            const dn_graph *g);
// `half` and its mate both hold. False, with no change, if they are in a tree.
bool dn_settle(dn_screen *test, const dn_graph *g, uint32_t half);

DN_INLINE uint32_t dn_holds(const uint32_t *holds, uint32_t half) {
  return holds[half / 32] >> half % 32 & 1U;
}

#endif
