// For each of many rows: how often the nulls were at least and at most the
// observed value, and the sums of their differences from it and of the squares.
//
// Every sum is exact, so tallies add up to one result in any order. For that a
// value that need not be whole is split into limbs, each a multiple of a fixed
// power of 2 (Demmel and Nguyen's reproducible summation).
#ifndef DEGNULL_TALLY_H
#define DEGNULL_TALLY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// The fields of a row of whole numbers.
enum { DN_AT_LEAST, DN_AT_MOST, DN_SUM, DN_SQUARES, DN_WHOLE_FIELDS };
// Otherwise the sum and the squares have two more limbs, and NaNs are counted.
// The last two are maxima, which tell the host whether its tolerance was right:
// of the finite values' sizes, and of 1 / a difference that was not a tie.
enum {
  DN_LIMBS = 3,
  DN_MISSING = DN_SUM + 2 * DN_LIMBS,
  DN_LARGEST,
  DN_NEARNESS,
  DN_REAL_FIELDS
};

typedef struct {
  size_t rows;
  const double *observed;
  const double *tolerance; // By row, unless whole: a difference up to it ties.
  bool whole;
  double unit; // A power of 2, near the largest value: sums are in these.
  double nsim; // Of the whole study.
  const uint32_t *watched; // The rows whose every value is kept.
  size_t watched_count;
} dn_tally;

static inline size_t dn_tally_fields(const dn_tally *tally) {
  return tally->whole ? DN_WHOLE_FIELDS : DN_REAL_FIELDS;
}

static inline size_t dn_tally_size(const dn_tally *tally) {
  return tally->rows * dn_tally_fields(tally);
}

void dn_tally_add(const dn_tally *tally, const double *values, double *sums);
void dn_tally_join(const dn_tally *tally, const double *part, double *sums);

#endif
