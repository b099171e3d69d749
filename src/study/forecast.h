// What random graphs with given degrees are like, before any is drawn.
#ifndef DEGNULL_FORECAST_H
#define DEGNULL_FORECAST_H

#include "degrees/reduce.h"
#include "study/job.h"

// Directions are ignored, and a mutual pair that is kept is one edge.
typedef struct {
  double n, m;
  double on_paths;         // The vertices of degree 2.
  double neighbour_degree; // The mean degree at the end of an edge.
  // The components with a cycle, besides the largest, once no tree is cut off.
  double stray_cycles;
} dn_forecast;

// About the chance that a random graph lacks the model's cohesion, where that
// is small: some vertex has only neighbours of degree `feeble` or less.
double dn_chance_of_pieces(const dn_job *job, uint32_t feeble);

// Of degrees/exact.c, for undirected degrees that are no tree's.
typedef struct {
  double work;   // Of the tries for one draw, in about nanoseconds.
  double faults; // The loops and repeats in one try.
} dn_prospect;

dn_prospect dn_prospect_of(dn_context *ctx, const dn_degrees *degrees);

// The work of pairing the reduced graph until it is simple and has the model's
// cohesion, if that is `tested`.
double dn_redraw_work(const dn_job *job, const dn_reduction *reduction,
                      bool tested);

dn_forecast dn_forecast_of(dn_context *ctx, const dn_job *job);

#endif
