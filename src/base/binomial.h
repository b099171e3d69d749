// The binomial law, for any number of trials.
#ifndef DEGNULL_BINOMIAL_H
#define DEGNULL_BINOMIAL_H

#include "base/rng.h"

// log(x!) for real x above -1. Unlike lgamma(), it is safe in threads.
double dn_log_factorial(double x);

// The successes, in a time that does not grow with the trials.
uint32_t dn_binomial(dn_rng *rng, uint32_t trials, double chance);

// The probability of so many successes, over that of the likeliest number.
// `chance` must be within (0, 1).
double dn_binomial_height(uint32_t trials, double chance, uint32_t successes);
// The logarithm of that likeliest number's probability.
double dn_binomial_log_peak(uint32_t trials, double chance);

#endif
