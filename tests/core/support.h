// What the core's tests share: checks, inputs and slow but plain oracles.
#ifndef DEGNULL_TEST_SUPPORT_H
#define DEGNULL_TEST_SUPPORT_H

#include "layout/graph.h"
#include "study/ensemble.h"

_Noreturn void check_failed(const char *condition, const char *file, int line);
#define CHECK(condition)                                                       \
  ((condition) ? (void)0 : check_failed(#condition, __FILE__, __LINE__))
#define COUNT(array) (sizeof(array) / sizeof *(array))

// inputs.c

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

typedef struct {
  family shape;
  uint32_t n; // Even, and at least 12.
  dn_method method;
  dn_model model; // With the number of groups, but not their members.
} scenario;

// The first is the paper's. Together they have each kind, cohesion, constraint
// and weighting. Their `pairs` say only what job_from() is to fill in.
enum { MODELS = 29 };
extern const dn_model models[MODELS];

// A job that starts from `edges`, which must be a graph of the model.
dn_job job_from(dn_context *ctx, const dn_edges *edges, dn_model model,
                dn_method method);
// Two modes have n vertices each. If no constraint needs it, there is no start.
dn_job make_job(dn_context *ctx, scenario s);

dn_status draw(dn_context *ctx, const dn_job *job, dn_result *out);

typedef struct {
  size_t count;
  double value[1 << 16];
} measures;

// study.c

// A pilot, then two draws with every statistic that fits.
dn_status study(dn_context *ctx, dn_job job, uint32_t threads, dn_result out[2],
                measures *values);
// study() leaves out the statistics that have one of these traits.
extern uint32_t skipped_traits;

// oracles.c

typedef struct {
  uint32_t size, halves;
  bool has_first; // Vertex 0.
} piece;

// That of the owner of `half`.
piece component_of(const dn_graph *g, uint32_t half);

// Exchanges the mates of a and c if that keeps the graph simple.
bool plain_swap(const dn_graph *g, uint32_t a, uint32_t c);

// Sorted and simple, with these degrees.
void check_graph(const dn_edges *edges, const dn_degrees *degrees,
                 dn_cohesion cohesion);
// That, and all else that the model keeps.
void check_draw(const dn_job *job, const dn_result *result);

#endif
