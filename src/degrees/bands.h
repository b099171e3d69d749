// A bound on the weights of the inner degrees that is easy to draw from: a few
// bands of the forest's size, within each of which the vertices are
// independent. exact.c explains the words and the letters.
#ifndef DEGNULL_BANDS_H
#define DEGNULL_BANDS_H

#include "degrees/degrees.h"

typedef struct {
  uint32_t begin, end; // The forest has from `begin` to `end - 1` vertices.
  double log_g;        // log G(begin).
  double log_x, log_y;
  double most_slots; // No F / t in the band is larger.
  double weight;     // Summed up to this band; a logarithm while being built.
} dn_band;

typedef struct {
  uint32_t count;
  dn_band *band;
} dn_bands;

// For degrees with a leaf, and at least as many edges as vertices.
dn_status dn_bands_new(dn_context *ctx, const dn_tiers *tiers, dn_bands *out);

const dn_band *dn_random_band(dn_rng *rng, const dn_bands *bands);

// G(t) over the band's chord, which is at most 1.
double dn_under_chord(const dn_tiers *tiers, const dn_band *band, uint32_t t);

// The chance that the band puts a vertex of this degree in the forest.
double dn_forest_chance(const dn_band *band, uint32_t degree);
// The chance that it puts a vertex of degree 3 in the scaffold.
double dn_branching_chance(const dn_band *band);

// The vertices of degree 3.
uint32_t dn_threes(const dn_tiers *tiers);

#endif
