// What random graphs with given degrees are like, before any is drawn.
#ifndef DEGNULL_FORECAST_H
#define DEGNULL_FORECAST_H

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
// is small: some vertex has only neighbours of degree 2 or less.
double dn_chance_of_pieces(const dn_job *job);

dn_forecast dn_forecast_of(dn_context *ctx, const dn_job *job);

#endif
