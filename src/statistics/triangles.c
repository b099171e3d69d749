// A triangle is found once, from its last vertex v: mark the neighbours before
// v, then look for marks among those before each of them. O(m^1.5) at worst.
#include <math.h>

#include "statistics/classes.h"
#include "statistics/families.h"

typedef enum { TOTAL, BY_TIES, BY_VERTEX, BY_PRODUCT } detail;

typedef struct {
  uint64_t total;
  uint64_t by_ties[4][4][4]; // From v to u, from u to w, from v to w.
  const double *weight;      // NULL counts each tie as 1.
  // The sum, over its triangles, of the weights of its own two ties; or for
  // BY_PRODUCT, of the product of all three.
  double *at_vertex;
} tally;

// `mark` holds the tie from v, or where weights count, 1 + its entry.
DN_INLINE void close_tie(const dn_skeleton *s, const uint32_t *mark, uint32_t v,
                         uint32_t vu, detail how, tally *t) {
  const uint32_t *to = s->before.to;
  const uint32_t u = to[vu];
  const uint32_t end = s->before.first[u + 1];
  uint32_t found = 0;
  for (uint32_t uw = s->before.first[u]; uw < end; uw++) {
    const uint32_t vw = mark[to[uw]];
    if (how == TOTAL) {
      found += vw & 1U;
    } else if (how == BY_TIES) {
      t->by_ties[s->tie[vu]][s->tie[uw]][vw]++;
    } else if (how == BY_PRODUCT && vw != 0) {
      const double product = t->weight[vu] * t->weight[uw] * t->weight[vw - 1];
      t->at_vertex[v] += product;
      t->at_vertex[u] += product;
      t->at_vertex[to[uw]] += product;
    } else if (vw != 0) {
      t->at_vertex[v] +=
          dn_weight(t->weight, vu) + dn_weight(t->weight, vw - 1);
      t->at_vertex[u] += dn_weight(t->weight, vu) + dn_weight(t->weight, uw);
      t->at_vertex[to[uw]] +=
          dn_weight(t->weight, uw) + dn_weight(t->weight, vw - 1);
    }
  }
  t->total += found;
}

DN_INLINE dn_status find_triangles(dn_context *ctx, const dn_skeleton *s,
                                   detail how, tally *t) {
  const dn_lists lists = s->before;
  uint32_t *mark = dn_alloc(ctx, lists.n, sizeof *mark);
  for (uint32_t v = 0; v < lists.n && ctx->status == DN_OK; v++) {
    const uint32_t begin = lists.first[v];
    const uint32_t end = lists.first[v + 1];
    uint64_t work = 4;
    if (end - begin < 2) {
      continue;
    }
    for (uint32_t i = begin; i < end; i++) {
      mark[lists.to[i]] = how == TOTAL ? 1 : how == BY_TIES ? s->tie[i] : i + 1;
    }
    for (uint32_t i = begin; i < end; i++) {
      close_tie(s, mark, v, i, how, t);
      work += 4 + lists.first[lists.to[i] + 1] - lists.first[lists.to[i]];
    }
    for (uint32_t i = begin; i < end; i++) {
      mark[lists.to[i]] = 0;
    }
    ctx->progress = (double)end / lists.first[lists.n];
    dn_stopped(ctx, work);
  }
  dn_free(ctx, mark);
  return ctx->status;
}

void dn_transitivity(dn_context *ctx, dn_view *view, double *out) {
  if (view->edges->n <= DN_SMALL_GRAPH && view->kind == DN_UNDIRECTED) {
    *out = dn_small_transitivity(ctx, view);
    return;
  }
  const dn_skeleton *s = dn_skeleton_of(ctx, view);
  tally t = {0};
  if (s == NULL || find_triangles(ctx, s, TOTAL, &t) != DN_OK) {
    return;
  }
  double paths = 0;
  for (uint32_t v = 0; v < s->before.n; v++) {
    paths += s->neighbours[v] * (s->neighbours[v] - 1.0) / 2;
  }
  *out = 3 * (double)t.total / paths;
}

// Barrat's coefficient, which is the usual one if all weights are equal.
static void clustering(dn_context *ctx, dn_view *view, bool weighted,
                       double *out) {
  const uint32_t n = view->edges->n;
  tally t = {.at_vertex = dn_alloc(ctx, n, 2 * sizeof(double))};
  const dn_skeleton *s = dn_skeleton_of(ctx, view);
  if (s == NULL) {
    return;
  }
  t.weight = weighted ? s->weight : NULL;
  if (find_triangles(ctx, s, BY_VERTEX, &t) != DN_OK) {
    return;
  }
  double *strength = t.at_vertex + n;
  for (uint32_t v = 0; v < n; v++) {
    for (uint32_t i = s->before.first[v]; i < s->before.first[v + 1]; i++) {
      strength[v] += dn_weight(t.weight, i);
      strength[s->before.to[i]] += dn_weight(t.weight, i);
    }
  }
  for (uint32_t v = 0; v < n; v++) {
    if (t.at_vertex[v] > 0) {
      out[s->vertex[v]] = t.at_vertex[v] / strength[v] / (s->neighbours[v] - 1);
    }
  }
}

static double mean_clustering(dn_context *ctx, dn_view *view, bool weighted) {
  double *by_vertex = dn_alloc(ctx, view->edges->n, sizeof *by_vertex);
  double sum = 0;
  clustering(ctx, view, weighted, by_vertex);
  for (uint32_t v = 0; v < view->edges->n && ctx->status == DN_OK; v++) {
    sum += by_vertex[v];
  }
  return sum / view->edges->n;
}

void dn_vertex_clustering(dn_context *ctx, dn_view *view, double *out) {
  clustering(ctx, view, false, out);
}

void dn_weighted_vertex_clustering(dn_context *ctx, dn_view *view,
                                   double *out) {
  clustering(ctx, view, true, out);
}

void dn_local_clustering(dn_context *ctx, dn_view *view, double *out) {
  *out = mean_clustering(ctx, view, false);
}

void dn_weighted_clustering(dn_context *ctx, dn_view *view, double *out) {
  *out = mean_clustering(ctx, view, true);
}

// Onnela's: a triangle counts as the geometric mean of its weights, each over
// the largest weight of the graph.
void dn_onnela_clustering(dn_context *ctx, dn_view *view, double *out) {
  const uint32_t n = view->edges->n;
  double *sums = dn_alloc(ctx, (size_t)n + view->edges->m, sizeof *sums);
  const dn_skeleton *s = dn_skeleton_of(ctx, view);
  if (s == NULL) {
    return;
  }
  double *root = sums + n;
  const uint32_t ties = s->before.first[n];
  double largest = 0;
  for (uint32_t i = 0; i < ties; i++) {
    largest = fmax(largest, dn_weight(s->weight, i));
  }
  for (uint32_t i = 0; largest > 0 && dn_within(ctx, i, ties); i++) {
    root[i] = cbrt(dn_weight(s->weight, i) / largest);
  }
  tally t = {.weight = root, .at_vertex = sums};
  find_triangles(ctx, s, BY_PRODUCT, &t);
  double sum = 0;
  for (uint32_t v = 0; v < n; v++) {
    if (sums[v] > 0) {
      sum += 2 * sums[v] / s->neighbours[v] / (s->neighbours[v] - 1);
    }
  }
  *out = sum / n;
}

// Adds triads with these ties from 0 to 1, from 0 to 2 and from 1 to 2. Their
// third vertices are not free for those ties, which are debited at once.
static void add_triads(double *out, uint32_t x, uint32_t y, uint32_t z,
                       double count) {
  const dn_classes *classes = dn_class_table();
  const uint32_t ties[] = {x, y, z};
  out[classes
          ->triad[classes->of_code[dn_tie_code(0, 1, x) | dn_tie_code(0, 2, y) |
                                   dn_tie_code(1, 2, z)]]] += count;
  for (uint32_t i = 0; i < 3; i++) {
    if (ties[i] != DN_NO_TIE) {
      out[1 + (ties[i] == DN_MUTUAL_TIE)] -= count;
    }
  }
}

// Every pair of ties at a vertex counts as an open path, until its triangle.
static void add_paths(dn_context *ctx, const dn_skeleton *s, double *out) {
  const uint32_t n = s->before.n;
  uint32_t(*ties)[4] = dn_alloc(ctx, n, sizeof *ties);
  if (ties == NULL) {
    return;
  }
  double pairs[4][4] = {{0}};
  for (uint32_t v = n; v-- > 0;) {
    for (uint32_t i = s->before.first[v]; i < s->before.first[v + 1]; i++) {
      ties[v][s->tie[i]]++;
      ties[s->before.to[i]][dn_reversed(s->tie[i])]++;
    }
    for (uint32_t x = 1; x < 4; x++) {
      pairs[x][0] += ties[v][x];
      for (uint32_t y = 1; y < 4; y++) {
        pairs[x][y] += ties[v][x] * ((double)ties[v][y] - (x == y));
      }
    }
  }
  out[1] += pairs[DN_OUT_TIE][0] * (n - 2.0);
  out[2] += pairs[DN_MUTUAL_TIE][0] / 2 * (n - 2.0);
  for (uint32_t i = 0; i < 9; i++) {
    add_triads(out, 1 + i / 3, 1 + i % 3, 0, pairs[1 + i / 3][1 + i % 3] / 2);
  }
}

void dn_triads(dn_context *ctx, dn_view *view, double *out) {
  const dn_skeleton *s = dn_skeleton_of(ctx, view);
  tally t = {0};
  if (s == NULL || find_triangles(ctx, s, BY_TIES, &t) != DN_OK) {
    return;
  }
  add_paths(ctx, s, out);
  for (uint32_t i = 0; i < 27; i++) {
    const uint32_t vu = 1 + i / 9;
    const uint32_t uw = 1 + i / 3 % 3;
    const uint32_t vw = 1 + i % 3;
    const double count = (double)t.by_ties[vu][uw][vw];
    add_triads(out, vu, vw, uw, count);
    add_triads(out, vu, vw, 0, -count);
    add_triads(out, vu, 0, uw, -count);
    add_triads(out, 0, vw, uw, -count);
  }
  const double n = s->before.n;
  double rest = 0;
  for (uint32_t i = 1; i < DN_TRIADS; i++) {
    rest += out[i];
  }
  out[0] = n * (n - 1) / 2 * (n - 2) / 3 - rest;
}
