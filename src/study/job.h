// What a draw is asked for, and what it gives.
#ifndef DEGNULL_JOB_H
#define DEGNULL_JOB_H

#include "chain/plan.h"
#include "degrees/degrees.h"

typedef struct {
  dn_model model;
  dn_degrees degrees;
  // A graph of the model, or NULL for dn_realize()'s. All that is kept beyond
  // the degrees is read from it.
  const dn_edges *start;
  dn_settings settings;
  // From a pilot of the same job, one for each part; or NULL to run pilots.
  const dn_plan *plans;
  uint32_t plan_count;
  // Unless the model drops the weights: those of the start, sorted, and the
  // observed strengths. These are by vertex: those sent and then, for arcs,
  // those received; with signs, the positive ones and then the negative.
  const double *sorted_weights, *strengths;
} dn_job;

// The stretch of chain that leads to one draw.
typedef struct {
  double share; // Of the job's length.
  bool follows; // It begins at the last draw, and not at the job's start.
} dn_leg;

typedef struct {
  dn_edges edges;
  double fit[2]; // The correlation of the strengths, by sign if those are kept.
  dn_report report;
  dn_plan *plans; // Of a pilot.
  uint32_t plan_count;
} dn_result;

#endif
