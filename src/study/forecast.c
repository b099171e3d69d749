#include "study/forecast.h"

#include "layout/wiring.h"

// Vertices of higher degree are as good as certain to be in the largest
// component, and are counted with those of this degree.
enum { TOP_DEGREE = 64 };

// A graph without trees looks like the giant component of a larger random
// graph, in which a half-edge leads to a finite tree with probability u. These
// are that graph's sums of k u^(k - 1) and k (k - 1) u^(k - 2), over its sum of
// k.
typedef struct {
  double finite, branching;
} moments;

static moments moments_at(const double *halves, double u) {
  moments sum = {0, 0};
  double total = 0;
  double all_but_one = 1;
  for (uint32_t k = 1; k <= TOP_DEGREE; k++) {
    if (halves[k] > 0) {
      const double weight = halves[k] / (1 - all_but_one * u);
      total += weight;
      sum.finite += weight * all_but_one;
      sum.branching += weight * all_but_one * (k - 1) / u;
    }
    all_but_one *= u;
  }
  return (moments){sum.finite / total, sum.branching / total};
}

// `halves` counts the half-edges by the degree of their vertex.
static double stray_cycles(const double *halves) {
  double u = 0.5;
  for (uint32_t parts = 4; parts <= 1024; parts *= 2) {
    u += (moments_at(halves, u).finite > u ? 1.0 : -1.0) / parts;
  }
  // Cycles of length k number branching^k / 2k.
  const double branching = moments_at(halves, u).branching;
  double cycles = 0;
  double term = branching * branching;
  for (uint32_t k = 3; k < 50; k++) {
    term *= branching;
    cycles += term / (2 * k);
  }
  return cycles;
}

dn_forecast dn_forecast_of(dn_context *ctx, const dn_job *job) {
  const dn_mark mark = dn_mark_memory(ctx);
  dn_degrees degrees = job->degrees;
  if (job->model.mutual) {
    dn_edges ties;
    dn_merge_mutual(ctx, job->start, &ties);
    degrees = (dn_degrees){degrees.n, dn_edges_degrees(ctx, &ties), NULL};
  }
  double halves[TOP_DEGREE + 1] = {0};
  dn_forecast f = {.n = degrees.n};
  for (uint32_t v = 0; v < degrees.n && ctx->status == DN_OK; v++) {
    const uint32_t degree = dn_total_degree(&degrees, v);
    halves[dn_min(degree, TOP_DEGREE)] += degree;
    f.m += degree / 2.0;
    f.neighbour_degree += (double)degree * degree;
  }
  dn_release(ctx, mark);
  f.on_paths = halves[2] / 2;
  f.neighbour_degree /= 2 * f.m;
  f.stray_cycles = stray_cycles(halves);
  return f;
}

static uint32_t cohesive_degree(const dn_job *job, uint32_t v) {
  const dn_degrees *d = &job->degrees;
  return job->model.cohesion == DN_STRONG ? dn_min(d->out[v], d->in[v])
                                          : dn_total_degree(d, v);
}

double dn_chance_of_pieces(const dn_job *job) {
  const dn_degrees *d = &job->degrees;
  const bool sided = job->model.kind == DN_TWO_MODE;
  double weak[2] = {0, 0};
  double all[2] = {0, 0};
  for (uint32_t v = 0; v < d->n; v++) {
    const uint32_t side = sided && d->out[v] == 0;
    all[side] += dn_total_degree(d, v);
    weak[side] += cohesive_degree(job, v) <= 2 ? dn_total_degree(d, v) : 0;
  }
  double chance = 0;
  for (uint32_t v = 0; v < d->n && chance < 1; v++) {
    const uint32_t other = sided && d->out[v] > 0;
    double term = 1;
    for (uint32_t k = dn_min(cohesive_degree(job, v), TOP_DEGREE); k > 0; k--) {
      term *= weak[other] / all[other];
    }
    chance += term;
  }
  return chance;
}
