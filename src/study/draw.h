// Draws of any model: each component by itself where those are kept, and then
// the weights.
#ifndef DEGNULL_DRAW_H
#define DEGNULL_DRAW_H

#include "base/lists.h"
#include "study/sampler.h"

// Stays in place once open. dn_release() frees all of it but `last`.
typedef struct {
  const dn_job *job;
  uint32_t m;
  uint32_t parts, lead;     // The part with most edges.
  dn_lists vertices, edges; // By part, if there are several.
  uint32_t *local;          // By vertex: its number within its part.
  bool repeated;
  bool reusable; // The lead's sampler stays open between draws.
  dn_sampler sampler;
  dn_edges last; // The last draw, part by part, if that sampler lacks some.
} dn_drawer;

// DN_INVALID for a job that allows no graph.
dn_status dn_drawer_open(dn_context *ctx, const dn_job *job, bool repeated,
                         dn_drawer *out);

// The result's arrays are new. Only with `finished` are the edges certain to be
// sorted, and the windows traced. dn_release() leaves that trace. A leg that
// follows needs a drawer that was opened as `repeated`, with plans.
dn_status dn_drawer_draw(dn_context *ctx, dn_drawer *d, dn_leg leg,
                         bool finished, dn_result *out);

// Frees what dn_release() does not.
void dn_drawer_forget(dn_context *ctx, dn_drawer *d);

#endif
