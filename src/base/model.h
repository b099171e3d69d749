// The kind of a network, and what its nulls keep beyond the degrees. R/model.R
// lists the names of each enum in its order.
#ifndef DEGNULL_MODEL_H
#define DEGNULL_MODEL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// A two-mode network is held as arcs from its rows to its columns.
typedef enum { DN_UNDIRECTED, DN_DIRECTED, DN_TWO_MODE } dn_kind;

typedef enum {
  DN_FREE,
  DN_CONNECTED, // Weakly, if directed.
  DN_STRONG,
  DN_COMPONENTS, // Each of the start's components stays connected.
} dn_cohesion;

typedef enum { DN_DROP, DN_SHUFFLE, DN_STRENGTH } dn_weighting;

typedef struct {
  dn_kind kind;
  dn_cohesion cohesion;
  const uint32_t *group; // By vertex, each below `groups`; or NULL.
  uint32_t groups;
  bool mutual;
  dn_weighting weighting;
} dn_model;

// Does the model keep something of a graph that its degrees do not give?
static inline bool dn_constrained(const dn_model *model) {
  return model->group != NULL || model->mutual;
}

#endif
