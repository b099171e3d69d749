// The law is log-concave. So it lies under a bound that is flat for a standard
// deviation around its mode and geometric beyond, and rejection from that bound
// succeeds about two times in three.
#include "base/shift.h"

#include <math.h>

// Beyond this many steps Stirling's series is faster than a product, and from
// this count on it is as accurate.
enum { LONGEST_PRODUCT = 48, LEAST_FOR_SERIES = 32 };

DN_INLINE dn_cycle shifted(dn_cycle c, double t) {
  for (uint32_t i = 0; i < c.size; i++) {
    c.up[i] += t;
    c.down[i] -= t;
  }
  return c;
}

DN_INLINE dn_cycle reversed(dn_cycle c) {
  return (dn_cycle){
      c.size, {c.down[0], c.down[1], c.down[2]}, {c.up[0], c.up[1], c.up[2]}};
}

DN_INLINE double least(const double *counts, uint32_t size) {
  const double of_two = counts[0] < counts[1] ? counts[0] : counts[1];
  return size == 3 && counts[2] < of_two ? counts[2] : of_two;
}

// The chance of t + 1, over that of t.
DN_INLINE double ratio(const dn_cycle *c, double t) {
  double above = 1;
  double below = 1;
  for (uint32_t i = 0; i < c->size; i++) {
    above *= c->down[i] - t;
    below *= c->up[i] + t + 1;
  }
  return above / below;
}

static double stirling_rest(double x) {
  return (1.0 / 12 - (1.0 / 360 - 1 / (1260 * x * x)) / (x * x)) / x;
}

// log((x + t)! / x!), without the cancellation of two huge logarithms.
static double log_rise(double x, double t) {
  return (x + 0.5) * log1p(t / x) + t * (log(x + t) - 1) +
         stirling_rest(x + t) - stirling_rest(x);
}

// The chance of t >= 0, over that of 0.
DN_INLINE double odds(const dn_cycle *c, double t) {
  if (t > LONGEST_PRODUCT && least(c->up, c->size) >= LEAST_FOR_SERIES &&
      least(c->down, c->size) - t >= LEAST_FOR_SERIES) {
    double sum = 0;
    for (uint32_t i = 0; i < c->size; i++) {
      sum += log_rise(c->up[i], t) + log_rise(c->down[i], -t);
    }
    return exp(-sum);
  }
  double product = 1;
  for (uint64_t step = 0; (double)step < t && product > 0; step++) {
    product *= ratio(c, (double)step);
  }
  return product;
}

// The cycle must be at its mode.
DN_INLINE double around_mode(dn_rng *rng, dn_cycle c) {
  const dn_cycle sides[] = {c, reversed(c)};
  double curvature = 0;
  for (uint32_t i = 0; i < c.size; i++) {
    curvature += 1 / (c.up[i] + 1) + 1 / (c.down[i] + 1);
  }
  const double width = (double)(int64_t)(1 / sqrt(curvature)) + 1;
  double room[2];
  double flat[2];
  double decay[2];
  double tail[2];
  for (uint32_t k = 0; k < 2; k++) {
    room[k] = least(sides[k].down, c.size);
    flat[k] = room[k] < width ? room[k] : width;
    decay[k] = ratio(sides + k, flat[k]);
    tail[k] = decay[k] / (1 - decay[k]);
  }
  const double level = flat[0] + flat[1] + 1;
  for (;;) {
    const double u = dn_random_unit(rng) * (level + tail[0] + tail[1]);
    double t = (double)(int64_t)u - flat[1];
    uint32_t k = t < 0;
    double bound = 1;
    t = fabs(t);
    if (u >= level) {
      k = u - level >= tail[0];
      const double beyond = floor(log(dn_random_unit(rng)) / log(decay[k])) + 1;
      t = flat[k] + beyond;
      bound = pow(decay[k], beyond);
    }
    if (t <= room[k] && dn_random_unit(rng) * bound < odds(sides + k, t)) {
      return k == 0 ? t : -t;
    }
  }
}

double dn_random_shift(dn_rng *rng, dn_cycle cycle) {
  double low = -least(cycle.up, cycle.size);
  for (double high = least(cycle.down, cycle.size); low < high;) {
    const double middle = floor((low + high) / 2);
    low = ratio(&cycle, middle) > 1 ? middle + 1 : low;
    high = low > middle ? high : middle;
  }
  return low + around_mode(rng, shifted(cycle, low));
}

double dn_hypergeometric(dn_rng *rng, double drawn, double marked,
                         double total) {
  if (marked == total || drawn == total) {
    return drawn + marked - total;
  }
  const double mode =
      (double)(int64_t)((drawn + 1) * (marked + 1) / (total + 2));
  const dn_cycle at_zero = {2, {0, total - drawn - marked}, {drawn, marked}};
  return mode + around_mode(rng, shifted(at_zero, mode));
}
