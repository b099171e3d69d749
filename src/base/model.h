// The kind of a network, and what its nulls keep beyond the degrees.
#ifndef DEGNULL_MODEL_H
#define DEGNULL_MODEL_H

#include "base/pairs.h"

// A two-mode network is held as arcs from its rows to its columns.
typedef enum { DN_UNDIRECTED, DN_DIRECTED, DN_TWO_MODE } dn_kind;

typedef enum {
  DN_FREE,
  DN_CONNECTED, // Weakly, if directed.
  DN_STRONG,
  DN_COMPONENTS, // Each of the start's components stays connected.
} dn_cohesion;

typedef enum { DN_DROP, DN_SHUFFLE, DN_STRENGTH, DN_COUNTS } dn_weighting;

typedef enum {
  DN_ALL_DEGREES,
  DN_OUT_DEGREES,
  DN_IN_DEGREES,
  DN_NO_DEGREES
} dn_side;

typedef struct {
  dn_kind kind;
  dn_cohesion cohesion;
  const uint32_t *group; // By vertex, each below `groups`; or NULL.
  uint32_t groups;
  bool mutual;
  dn_weighting weighting;
  bool signs;
  const dn_pairs *pairs; // Or NULL.
  const uint32_t *site;  // By vertex: its number in `pairs`. NULL for its own.
  dn_side side;
  dn_side strata; // The side in `group`, if each other vertex is alone in its.
  const uint32_t *mode; // By vertex, unless all degrees stay: 1 for a column.
} dn_model;

// Must a proposal pass more than the test for loops and repeats?
static inline bool dn_has_rules(const dn_model *model) {
  return model->signs || model->pairs != NULL;
}

// Does the model keep something of a graph that its degrees do not give?
static inline bool dn_constrained(const dn_model *model) {
  return model->group != NULL || model->mutual || dn_has_rules(model);
}

static inline bool dn_keeps_degrees(const dn_model *model) {
  return model->weighting != DN_COUNTS && model->side == DN_ALL_DEGREES;
}

#endif
