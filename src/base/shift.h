// Random shifts of counts around a cycle of cells, of which the hypergeometric
// law is the case of four.
#ifndef DEGNULL_SHIFT_H
#define DEGNULL_SHIFT_H

#include "base/rng.h"

// Whole numbers. A shift by t adds t to each of `up` and takes it from `down`.
typedef struct {
  uint32_t size;
  double up[3], down[3];
} dn_cycle;

// A shift with probability proportional to 1 / (the product of the new counts'
// factorials), in a time that does not grow with the counts.
double dn_random_shift(dn_rng *rng, dn_cycle cycle);

// The marked ones among `drawn` of `total` things, of which `marked` are.
double dn_hypergeometric(dn_rng *rng, double drawn, double marked,
                         double total);

#endif
