// Inversion for small means, and otherwise the transformed rejection of
// Hoermann, "The generation of binomial random variates" (1993), with its
// constants.
#include "base/binomial.h"

#include <math.h>

static const double LEAST_MEAN_FOR_REJECTION = 10;
// From here on, Stirling's series is good to 2e-12.
static const double LEAST_FOR_SERIES = 16;
static const double LOG_ROOT_OF_TWO_PI = 0.91893853320467274;

double dn_log_factorial(double x) {
  double skipped = 1;
  while (x < LEAST_FOR_SERIES) {
    skipped *= ++x;
  }
  const double r = 1 / x;
  return (x + 0.5) * log(x) - x + LOG_ROOT_OF_TWO_PI +
         r * (1.0 / 12 - r * r * (1.0 / 360 - r * r / 1260)) -
         (skipped == 1 ? 0 : log(skipped));
}

static double mode_of(double n, double p) {
  return fmin(n, floor((n + 1) * p));
}

static double log_height(double n, double p, double k) {
  const double mode = mode_of(n, p);
  return dn_log_factorial(mode) - dn_log_factorial(k) +
         dn_log_factorial(n - mode) - dn_log_factorial(n - k) +
         (k - mode) * log(p / (1 - p));
}

double dn_binomial_height(uint32_t trials, double chance, uint32_t successes) {
  return successes > trials ? 0 : exp(log_height(trials, chance, successes));
}

double dn_binomial_log_peak(uint32_t trials, double chance) {
  const double mode = mode_of(trials, chance);
  return dn_log_factorial(trials) - dn_log_factorial(mode) -
         dn_log_factorial(trials - mode) + mode * log(chance) +
         (trials - mode) * log1p(-chance);
}

static uint32_t by_inversion(dn_rng *rng, uint32_t n, double p) {
  double rest = dn_random_unit(rng);
  if (rest < 1 - n * p) {
    return 0;
  }
  const double odds = p / (1 - p);
  double term = exp(n * log1p(-p));
  uint32_t k = 0;
  // Rounding may leave a rest that no term uses up.
  for (; rest > term && k < n && term > 0x1p-80; k++) {
    rest -= term;
    term *= odds * (n - k) / (k + 1);
  }
  return k;
}

static uint32_t by_rejection(dn_rng *rng, double n, double p) {
  const double spread = sqrt(n * p * (1 - p));
  const double b = 1.15 + 2.53 * spread;
  const double a = -0.0873 + 0.0248 * b + 0.01 * p;
  for (;;) {
    const double u = dn_random_unit(rng) - 0.5;
    const double v = dn_random_unit(rng);
    const double edge = 0.5 - fabs(u);
    const double k = floor((2 * a / edge + b) * u + n * p + 0.5);
    if (k >= 0 && k <= n &&
        ((edge >= 0.07 && v <= 0.92 - 4.2 / b) ||
         log(v * (2.83 + 5.1 / b) * spread / (a / (edge * edge) + b)) <=
             log_height(n, p, k))) {
      return (uint32_t)k;
    }
  }
}

uint32_t dn_binomial(dn_rng *rng, uint32_t trials, double chance) {
  // Not at a half, where rounding would often decide which way a draw goes.
  const double p = chance > 0.5 + 0x1p-30 ? 1 - chance : chance;
  const uint32_t rarer = trials * p < LEAST_MEAN_FOR_REJECTION
                             ? by_inversion(rng, trials, p)
                             : by_rejection(rng, trials, p);
  return p == chance ? rarer : trials - rarer;
}
