// Two-mode statistics, from the partners that pairs of one mode share. Most
// pairs share none, and are never visited.
#include "statistics/families.h"

typedef struct {
  dn_lists lists;   // Of vertices numbered by falling degree.
  uint32_t *degree; // By those numbers.
  uint32_t *vertex;
} two_mode;

static dn_status sort_lists(dn_context *ctx, const dn_view *view,
                            two_mode *out) {
  uint32_t *name = dn_total_degrees(ctx, &view->degrees);
  dn_ranking ranking;
  if (name == NULL || dn_rank(ctx, name, view->edges->n, &ranking) != DN_OK) {
    return ctx->status;
  }
  for (uint32_t i = 0; i < ranking.n; i++) {
    name[ranking.vertex[i]] = i;
  }
  out->degree = ranking.degree;
  out->vertex = ranking.vertex;
  return dn_lists_new(ctx, view->edges, DN_BOTH_WAYS, name, &out->lists);
}

// Of the pairs of rows and the pairs of columns.
static double as_percentage(const dn_view *view, double sum) {
  const double rows = view->rows;
  const double columns = view->edges->n - rows;
  return 200 * sum / (rows * (rows - 1) + columns * (columns - 1));
}

// A pair scores its shared partners over the lower degree, unless the degrees
// are equal. Summed over pairs, that is a count at each partner: of its
// neighbours with a higher degree than v. So the time is linear.
void dn_nodf(dn_context *ctx, dn_view *view, double *out) {
  const uint32_t n = view->edges->n;
  uint32_t *higher = dn_alloc(ctx, n, sizeof *higher);
  two_mode t = {0};
  if (sort_lists(ctx, view, &t) != DN_OK || t.vertex == NULL) {
    return;
  }
  double sum = 0;
  for (uint32_t v = 0; v < n && t.degree[v] > 0 && ctx->status == DN_OK;) {
    const uint32_t degree = t.degree[v];
    const uint32_t begin = t.lists.first[v];
    uint64_t shared = 0;
    while (v < n && t.degree[v] == degree) {
      v++;
    }
    for (uint32_t i = begin; dn_within(ctx, i, t.lists.first[v]); i++) {
      shared += higher[t.lists.to[i]];
    }
    for (uint32_t i = begin; i < t.lists.first[v]; i++) {
      higher[t.lists.to[i]]++;
    }
    sum += (double)shared / degree;
  }
  *out = as_percentage(view, sum);
}

// Almeida-Neto and Ulrich's (Environmental Modelling and Software, 2011): a
// shared partner counts only if its weight is lower too.
void dn_weighted_nodf(dn_context *ctx, dn_view *view, double *out) {
  const uint32_t n = view->edges->n;
  uint32_t *degree = dn_alloc(ctx, n, 3 * sizeof *degree);
  double *earlier = dn_alloc(ctx, view->edges->m, 2 * sizeof *earlier);
  dn_weighted_lists all;
  dn_ranking ranking;
  if (dn_weighted_lists_new(ctx, view, DN_BOTH_WAYS, &all) != DN_OK) {
    return;
  }
  const dn_lists lists = all.lists;
  for (uint32_t i = 0; dn_within(ctx, i, 2 * view->edges->m); i++) {
    degree[view->edges->ends[i]] += view->weights[i / 2] > 0;
  }
  // By partner: its weights so far, and those of them from a higher degree.
  uint32_t *filled = degree + n;
  uint32_t *higher = filled + n;
  double sum = 0;
  dn_rank(ctx, degree, n, &ranking);
  for (uint32_t r = 0, tied = 0; r < n && ctx->status == DN_OK; r++) {
    for (; ranking.degree[tied] > ranking.degree[r]; tied++) {
      const uint32_t *first = lists.first + ranking.vertex[tied];
      for (uint32_t i = first[0]; i < first[1]; i++) {
        higher[lists.to[i]]++;
      }
    }
    const uint32_t v = ranking.vertex[r];
    uint64_t nested = 0;
    for (uint32_t i = lists.first[v]; i < lists.first[v + 1]; i++) {
      double *weights = earlier + lists.first[lists.to[i]];
      const uint32_t count = all.weight[i] > 0 ? higher[lists.to[i]] : 0;
      for (uint32_t j = 0; j < count; j++) {
        nested += weights[j] > all.weight[i];
      }
      weights[filled[lists.to[i]]++] = all.weight[i];
      ctx->work_since_poll += count;
    }
    sum += (double)nested / dn_max(degree[v], 1);
    dn_stopped(ctx, 8);
  }
  *out = as_percentage(view, sum);
}

// For the column v and those before it, the sum of (a - s)(b - s) - ab, where a
// and b are the degrees and s the shared rows. `filled` counts, by row, the
// columns so far, which are moved to the front of its list.
static double shortfall(dn_context *ctx, const two_mode *t, uint32_t v,
                        uint32_t *filled, uint32_t *shared, uint32_t *met) {
  const dn_lists lists = t->lists;
  uint32_t count = 0;
  uint64_t work = 0;
  for (uint32_t i = lists.first[v]; i < lists.first[v + 1]; i++) {
    const uint32_t row = lists.to[i];
    uint32_t *columns = lists.to + lists.first[row];
    const uint32_t before = filled[row]++;
    for (uint32_t j = 0; j < before; j++) {
      met[count] = columns[j];
      count += shared[columns[j]]++ == 0;
    }
    columns[before] = v;
    work += 4 + before;
  }
  int64_t sum = 0;
  for (uint32_t i = 0; i < count; i++) {
    const int64_t s = shared[met[i]];
    sum += s * (s - t->degree[v] - t->degree[met[i]]);
    shared[met[i]] = 0;
  }
  dn_stopped(ctx, 2 * work);
  return (double)sum;
}

// The mean number of checkerboards in a pair of columns.
void dn_c_score(dn_context *ctx, dn_view *view, double *out) {
  const size_t n = view->edges->n;
  uint32_t *space = dn_alloc(ctx, 3 * n + 1, sizeof *space);
  two_mode t = {0};
  if (sort_lists(ctx, view, &t) != DN_OK || t.vertex == NULL) {
    return;
  }
  double sum = 0;
  double degrees_before = 0;
  for (uint32_t v = 0; v < n && ctx->status == DN_OK; v++) {
    if (view->degrees.in[t.vertex[v]] > 0) {
      ctx->progress = degrees_before / view->edges->m;
      sum += degrees_before * t.degree[v] +
             shortfall(ctx, &t, v, space, space + n, space + 2 * n);
      degrees_before += t.degree[v];
    }
  }
  const double columns = (double)n - view->rows;
  *out = 2 * sum / (columns * (columns - 1));
}
