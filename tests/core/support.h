// What the core's tests share: checks, inputs and slow but plain oracles.
#ifndef DEGNULL_TEST_SUPPORT_H
#define DEGNULL_TEST_SUPPORT_H

#include "chain/graph.h"
#include "study/draw.h"

_Noreturn void check_failed(const char *condition, const char *file, int line);
#define CHECK(condition)                                                       \
  ((condition) ? (void)0 : check_failed(#condition, __FILE__, __LINE__))

typedef enum {
  HEAVY_TAIL,
  SPARSE,
  NEAR_TREE,
  TREE,
  CYCLE,
  CUBIC,
  DENSE_WITH_LEAVES,
  EGO,
  FAMILIES,
} family;

// Connectable degrees; n must be even and at least 12.
uint32_t *make_degrees(dn_context *ctx, family kind, uint32_t n);
dn_job make_job(const uint32_t *degrees, uint32_t n, dn_method method);

// The size of the component of the owner of `half`.
uint32_t component_size(const dn_graph *g, uint32_t half);

// Exchanges the mates of a and c if that keeps the graph simple.
bool plain_swap(const dn_graph *g, uint32_t a, uint32_t c);

// Sorted and simple, with these degrees.
void check_graph(const dn_edges *edges, const uint32_t *degrees,
                 bool connected);

#endif
