// How well the edges agree with something known from outside them: a value for
// each vertex, or a second network.
#include <math.h>

#include "statistics/families.h"

static bool is_known(const dn_argument *x, const uint32_t *edge) {
  return !isnan(x->value[edge[0]]) && !isnan(x->value[edge[1]]);
}

// Turns how often each vertex is at one end of `total` edges into its value's
// z-score among those ends. False if they are all alike.
static bool standardize(const double *value, uint32_t n, double total,
                        double *ends) {
  // Measured from one of them, equal values have a spread of exactly 0.
  double origin = 0;
  for (uint32_t v = 0; v < n; v++) {
    origin = ends[v] > 0 ? value[v] : origin;
  }
  double mean = 0;
  for (uint32_t v = 0; v < n; v++) {
    mean += ends[v] > 0 ? ends[v] * (value[v] - origin) / total : 0;
  }
  double squares = 0;
  for (uint32_t v = 0; v < n; v++) {
    const double excess = ends[v] > 0 ? value[v] - origin - mean : 0;
    squares += ends[v] * excess * excess;
    ends[v] = excess;
  }
  const double spread = sqrt(squares / total);
  for (uint32_t v = 0; spread > 0 && v < n; v++) {
    ends[v] /= spread;
  }
  return spread > 0;
}

// The sum is in two whole numbers, so that the order of the edges changes
// nothing. Products of z-scores average at most 1 in size, and cannot overflow.
static double sum_of_products(dn_context *ctx, const dn_view *view,
                              const double *tail, const double *head) {
  int64_t high = 0;
  int64_t low = 0;
  for (uint32_t e = 0; dn_within(ctx, e, view->edges->m); e++) {
    const uint32_t *edge = dn_edge(view->edges, e);
    if (is_known(view->argument, edge)) {
      const double product = tail[edge[0]] * head[edge[1]] * 0x1p30;
      const int64_t whole = (int64_t)product;
      high += whole;
      low += (int64_t)((product - (double)whole) * 0x1p30);
    }
  }
  return (double)high * 0x1p-30 + (double)low * 0x1p-60;
}

// Newman's (2003) coefficients, over the edges whose ends both have a value.
void dn_assortativity_by(dn_context *ctx, dn_view *view, double *out) {
  const dn_argument *x = view->argument;
  const uint32_t n = view->edges->n;
  const bool directed = view->kind == DN_DIRECTED;
  // By vertex or, for categories, by category: the ends of those edges.
  double *tails = dn_alloc(ctx, n, 2 * sizeof *tails);
  if (tails == NULL) {
    return;
  }
  double *heads = directed ? tails + n : tails;
  uint32_t known = 0;
  uint32_t alike = 0;
  for (uint32_t e = 0; dn_within(ctx, e, view->edges->m); e++) {
    const uint32_t *edge = dn_edge(view->edges, e);
    if (is_known(x, edge)) {
      known++;
      alike += x->value[edge[0]] == x->value[edge[1]];
      tails[x->nominal ? (uint32_t)x->value[edge[0]] : edge[0]]++;
      heads[x->nominal ? (uint32_t)x->value[edge[1]] : edge[1]]++;
    }
  }
  const double total = (directed ? 1.0 : 2.0) * known;
  *out = (double)NAN;
  if (x->nominal) {
    double by_chance = 0;
    for (uint32_t c = 0; c < n; c++) {
      by_chance += tails[c] * heads[c];
    }
    if (by_chance < total * total) {
      *out = ((directed ? 1.0 : 2.0) * alike * total - by_chance) /
             (total * total - by_chance);
    }
  } else if (known > 0 && standardize(x->value, n, total, tails) &&
             (!directed || standardize(x->value, n, total, heads))) {
    *out = sum_of_products(ctx, view, tails, heads) / known;
  }
}

void dn_overlap_with(dn_context *ctx, dn_view *view, double *out) {
  const dn_lists other = view->argument->other;
  uint32_t shared = 0;
  for (uint32_t e = 0; dn_within(ctx, e, view->edges->m); e++) {
    const uint32_t *edge = dn_edge(view->edges, e);
    uint32_t at = other.first[edge[0]];
    uint32_t left = other.first[edge[0] + 1] - at;
    for (; left > 1; left -= left / 2) {
      at += other.to[at + left / 2] <= edge[1] ? left / 2 : 0;
    }
    shared += left == 1 && other.to[at] == edge[1];
  }
  *out = shared;
}
