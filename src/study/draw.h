// The whole way from degrees to a random connected graph.
#ifndef DEGNULL_DRAW_H
#define DEGNULL_DRAW_H

#include "base/edges.h"
#include "chain/plan.h"

typedef struct {
  uint32_t n;
  const uint32_t *degrees;
  // Simple, connected, with these degrees; or NULL for Havel-Hakimi's graph.
  const dn_edges *start;
  dn_settings settings;
  // From a pilot with the same degrees and settings; or NULL to run one.
  const dn_plan *plan;
} dn_job;

typedef struct {
  dn_edges edges; // Sorted.
  dn_report report;
} dn_result;

// Both give DN_INVALID for degrees that allow no such graph.
dn_status dn_realization(dn_context *ctx, const uint32_t *degrees, uint32_t n,
                         bool connected, dn_edges *out);
dn_status dn_draw(dn_context *ctx, const dn_job *job, dn_result *out);

#endif
