// Who is joined to whom, by degree and by direction.
#include <math.h>

#include "statistics/families.h"

// The correlation between the degrees at the two ends of an edge; for an arc,
// between the out-degree of its tail and the in-degree of its head.
void dn_assortativity(dn_context *ctx, dn_view *view, double *out) {
  const bool directed = view->kind == DN_DIRECTED;
  const uint32_t *total = dn_total_degrees(ctx, &view->degrees);
  const uint32_t *degree[] = {directed ? view->degrees.out : total,
                              directed ? view->degrees.in : total};
  const dn_edges *edges = view->edges;
  const double ends = (directed ? 1.0 : 2.0) * edges->m;
  double mean[2] = {0, 0};
  double spread[2] = {0, 0};
  if (total == NULL) {
    return;
  }
  for (uint32_t side = 0; side < 2; side++) {
    for (uint32_t v = 0; v < edges->n; v++) {
      mean[side] += (double)degree[side][v] * degree[side][v];
    }
    mean[side] /= ends;
    for (uint32_t v = 0; v < edges->n; v++) {
      const double excess = degree[side][v] - mean[side];
      spread[side] += degree[side][v] * excess * excess / ends;
    }
  }
  // In whole numbers, so that the order of the edges changes nothing.
  uint64_t low = 0;
  uint64_t high = 0;
  for (uint32_t e = 0; dn_within(ctx, e, edges->m); e++) {
    const uint64_t product = (uint64_t)degree[0][dn_edge(edges, e)[0]] *
                             degree[1][dn_edge(edges, e)[1]];
    low += product & UINT32_MAX;
    high += product >> 32;
  }
  const double products = ldexp((double)high, 32) + (double)low;
  const double scale = sqrt(spread[0] * spread[1]);
  *out = scale > 0 ? (products / edges->m - mean[0] * mean[1]) / scale
                   : (double)NAN;
}

void dn_reciprocity(dn_context *ctx, dn_view *view, double *out) {
  const dn_skeleton *s = dn_skeleton_of(ctx, view);
  if (s != NULL) {
    const double m = view->edges->m;
    *out = 2 * (m - s->before.first[s->before.n]) / m;
  }
}

uint32_t dn_club_count(const dn_view *view) {
  uint32_t largest = 0;
  uint32_t second = 0;
  for (uint32_t v = 0; v < view->degrees.n; v++) {
    const uint32_t degree = dn_total_degree(&view->degrees, v);
    second = dn_max(second, dn_min(largest, degree));
    largest = dn_max(largest, degree);
  }
  return second;
}

typedef struct {
  uint32_t vertices, edges;
  double weight;
} club;

// A new array by k, of the vertices of degree above k and the edges among them.
static const club *find_clubs(dn_context *ctx, const dn_view *view,
                              uint32_t count) {
  club *clubs = dn_alloc(ctx, (size_t)count + 1, sizeof *clubs);
  const uint32_t *degree = dn_total_degrees(ctx, &view->degrees);
  if (degree == NULL) {
    return NULL;
  }
  for (uint32_t v = 0; v < view->degrees.n; v++) {
    clubs[dn_min(degree[v], count)].vertices++;
  }
  for (uint32_t e = 0; dn_within(ctx, e, view->edges->m); e++) {
    const uint32_t *edge = dn_edge(view->edges, e);
    club *c = clubs + dn_min(degree[edge[0]], degree[edge[1]]);
    c->edges++;
    c->weight += view->weights == NULL ? 0 : view->weights[e];
  }
  for (uint32_t k = count; k > 0; k--) {
    clubs[k - 1].vertices += clubs[k].vertices;
    clubs[k - 1].edges += clubs[k].edges;
    clubs[k - 1].weight += clubs[k].weight;
  }
  return clubs + 1;
}

void dn_rich_club(dn_context *ctx, dn_view *view, double *out) {
  const uint32_t count = dn_club_count(view);
  const club *clubs = find_clubs(ctx, view, count);
  for (uint32_t k = 0; clubs != NULL && k < count; k++) {
    const double size = clubs[k].vertices;
    out[k] = clubs[k].edges /
             (size * (size - 1) / (view->kind == DN_DIRECTED ? 1 : 2));
  }
}

// Opsahl's: the club's weight, over that of as many of the heaviest edges.
void dn_weighted_rich_club(dn_context *ctx, dn_view *view, double *out) {
  const uint32_t count = dn_club_count(view);
  const club *clubs = find_clubs(ctx, view, count);
  double heaviest = 0;
  for (uint32_t k = count, taken = 0; clubs != NULL && k-- > 0;) {
    while (taken < clubs[k].edges) {
      heaviest += view->sorted_weights[view->edges->m - ++taken];
    }
    out[k] = clubs[k].weight / heaviest;
  }
}
