// What a draw is asked for, and what it gives.
#ifndef DEGNULL_JOB_H
#define DEGNULL_JOB_H

#include "chain/plan.h"
#include "degrees/degrees.h"

typedef struct {
  dn_model model;
  dn_degrees degrees;
  // A graph of the model, or NULL for dn_realize()'s. Components, groups and
  // mutual counts are read from it.
  const dn_edges *start;
  dn_settings settings;
  // From a pilot of the same job, one for each part; or NULL to run pilots.
  const dn_plan *plans;
  uint32_t plan_count;
  // Unless the model drops them: the weights, sorted, and the strengths. These
  // are by vertex; for arcs, those sent and then those received.
  const double *weights, *strengths;
} dn_job;

typedef struct {
  dn_edges edges;
  double *weights; // By edge; NULL if dropped.
  double fit;      // The correlation of the strengths, if they were kept.
  dn_report report;
  dn_plan *plans; // Of a pilot.
  uint32_t plan_count;
} dn_result;

#endif
