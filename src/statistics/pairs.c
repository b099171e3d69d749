// A value for each pair of vertices, or of groups.
#include "base/processor.h"
#include "statistics/families.h"

// The place of i < j among the pairs of `size` things, row by row.
DN_INLINE size_t triangle_place(size_t i, size_t j, size_t size) {
  return i * (2 * size - i - 1) / 2 + j - i - 1;
}

// Neighbours by way of arcs that are sent or, for columns, received.
static dn_way outward(const dn_view *view) {
  return view->kind == DN_DIRECTED ? DN_FORWARD : DN_BOTH_WAYS;
}

static dn_status neighbours(dn_context *ctx, const dn_view *view,
                            dn_lists *out) {
  return dn_lists_new(ctx, view->edges, outward(view), NULL, out);
}

// Only the pairs asked for, in time that follows their degrees.
static void shared_by_listed(dn_context *ctx, const dn_view *view,
                             double *out) {
  const dn_question *q = view->question;
  uint32_t *mark = dn_alloc(ctx, view->edges->n, sizeof *mark);
  dn_lists lists;
  if (neighbours(ctx, view, &lists) != DN_OK) {
    return;
  }
  for (uint32_t i = 0; dn_within(ctx, i, q->rows); i++) {
    const uint32_t u = q->first[i];
    const uint32_t v = q->second[i];
    if (i == 0 || q->first[i - 1] != u) {
      for (uint32_t j = lists.first[u]; j < lists.first[u + 1]; j++) {
        mark[lists.to[j]] = u + 1;
      }
    }
    uint32_t count = 0;
    for (uint32_t j = lists.first[v]; j < lists.first[v + 1]; j++) {
      count += mark[lists.to[j]] == u + 1;
    }
    out[i] = count;
  }
}

DN_INLINE void count_with(dn_context *ctx, const uint64_t *bits, uint32_t size,
                          size_t words, double *out) {
  for (size_t i = 0; i < size && !dn_stopped(ctx, (size - i) * words); i++) {
    const uint64_t *x = bits + i * words;
    size_t j = i + 1;
    // Four rows at a time share the loads of this one, and the loop's end.
    for (; j + 4 <= size; j += 4, out += 4) {
      const uint64_t *y = bits + j * words;
      uint32_t count[4] = {0};
      for (size_t w = 0; w < words; w++) {
        DN_UNROLL
        for (size_t k = 0; k < 4; k++) {
          count[k] += dn_bit_count(x[w] & y[k * words + w]);
        }
      }
      DN_UNROLL
      for (size_t k = 0; k < 4; k++) {
        out[k] = count[k];
      }
    }
    for (; j < size; j++, out++) {
      for (size_t w = 0; w < words; w++) {
        *out += dn_bit_count(x[w] & bits[j * words + w]);
      }
    }
  }
}

DN_WIDE static void count_wide(dn_context *ctx, const uint64_t *bits,
                               uint32_t size, size_t words, double *out) {
  count_with(ctx, bits, size, words, out);
}

static void shared_by_bits(dn_context *ctx, const dn_view *view, size_t words,
                           double *out) {
  const dn_question *q = view->question;
  const dn_edges edges = *view->edges;
  const uint32_t *place = q->place;
  uint64_t *bits = dn_alloc(ctx, q->size, words * sizeof *bits);
  if (bits == NULL) {
    return;
  }
  for (uint32_t way = 0; way <= !edges.oriented; way++) {
    const uint32_t own = way ^ q->of_columns;
    for (uint32_t e = 0; dn_within(ctx, e, edges.m); e++) {
      const uint32_t partner = place[dn_edge(&edges, e)[1 - own]];
      bits[place[dn_edge(&edges, e)[own]] * words + partner / 64] |=
          UINT64_C(1) << partner % 64;
    }
  }
  if (ctx->status == DN_OK && !ctx->scalar && dn_has_wide()) {
    count_wide(ctx, bits, q->size, words, out);
  } else if (ctx->status == DN_OK) {
    count_with(ctx, bits, q->size, words, out);
  }
}

// From the last vertex back, each meets those that its partners have so far.
static void shared_by_lists(dn_context *ctx, const dn_view *view, double *out) {
  const dn_question *q = view->question;
  const uint32_t n = view->edges->n;
  uint32_t *met =
      dn_alloc(ctx, (size_t)n + 2 * (size_t)view->edges->m, sizeof *met);
  dn_lists lists;
  dn_lists room;
  if (neighbours(ctx, view, &lists) != DN_OK) {
    return;
  }
  room = lists;
  if (view->kind == DN_DIRECTED &&
      dn_lists_new(ctx, view->edges, DN_BACKWARD, NULL, &room) != DN_OK) {
    return;
  }
  for (uint32_t v = n; v-- > 0 && ctx->status == DN_OK;) {
    if (view->kind == DN_TWO_MODE &&
        (q->of_columns ? view->degrees.in : view->degrees.out)[v] == 0) {
      continue;
    }
    const uint32_t i = q->place[v];
    const size_t before = triangle_place(i, i + 1, q->size) - i - 1;
    uint64_t work = 0;
    for (uint32_t k = lists.first[v]; k < lists.first[v + 1]; k++) {
      uint32_t *others = met + n + room.first[lists.to[k]];
      const uint32_t count = met[lists.to[k]]++;
      for (uint32_t j = 0; j < count; j++) {
        out[before + others[j]]++;
      }
      others[count] = i;
      work += 4 + count;
    }
    dn_stopped(ctx, work);
  }
}

void dn_shared(dn_context *ctx, dn_view *view, double *out) {
  const dn_question *q = view->question;
  if (q->first != NULL) {
    shared_by_listed(ctx, view, out);
    return;
  }
  const dn_degrees *d = &view->degrees;
  const uint32_t *degree = d->in == NULL || q->of_columns ? d->out : d->in;
  double meetings = 0;
  for (uint32_t v = 0; v < d->n; v++) {
    meetings += (double)degree[v] * degree[v];
  }
  // A meeting costs about as much as three words.
  const size_t words = q->others / 64 + 1;
  if ((double)q->size * q->size * (double)words < 3 * meetings) {
    shared_by_bits(ctx, view, words, out);
  } else {
    shared_by_lists(ctx, view, out);
  }
}

static void listed_weights(dn_context *ctx, const dn_view *view, double *out) {
  const dn_question *q = view->question;
  // By vertex: 1 + its entry in the latest list that had it.
  uint32_t *entry = dn_alloc(ctx, view->edges->n, sizeof *entry);
  dn_weighted_lists ties;
  if (dn_weighted_lists_new(ctx, view, outward(view), &ties) != DN_OK) {
    return;
  }
  for (uint32_t i = 0; dn_within(ctx, i, q->rows); i++) {
    const uint32_t *span = ties.lists.first + q->first[i];
    if (i == 0 || q->first[i - 1] != q->first[i]) {
      for (uint32_t j = span[0]; j < span[1]; j++) {
        entry[ties.lists.to[j]] = j + 1;
      }
    }
    const uint32_t at = entry[q->second[i]];
    out[i] = at > span[0] && at <= span[1] ? ties.weight[at - 1] : 0;
  }
}

void dn_pair_weights(dn_context *ctx, dn_view *view, double *out) {
  const dn_question *q = view->question;
  if (q->first != NULL) {
    listed_weights(ctx, view, out);
    return;
  }
  for (uint32_t e = 0; dn_within(ctx, e, view->edges->m); e++) {
    const uint32_t i = q->place[dn_edge(view->edges, e)[0]];
    const uint32_t j = q->place[dn_edge(view->edges, e)[1]];
    out[view->kind == DN_TWO_MODE ? (size_t)i * q->others + j
        : view->kind == DN_DIRECTED
            ? (size_t)i * (q->size - 1) + j - (j > i)
            : triangle_place(dn_min(i, j), dn_max(i, j), q->size)] =
        dn_weight(view->weights, e);
  }
}

void dn_joined(dn_context *ctx, dn_view *view, double *out) {
  dn_view unweighted = *view;
  unweighted.weights = NULL;
  dn_pair_weights(ctx, &unweighted, out);
}

static void between_groups(dn_context *ctx, const dn_view *view,
                           const double *weights, double *out) {
  const dn_question *q = view->question;
  const dn_lists sets = q->sets;
  // By row: 1 + the last edge added. One within two groups counts once.
  uint32_t *last = dn_alloc(ctx, q->rows, sizeof *last);
  for (uint32_t e = 0; e < view->edges->m && ctx->status == DN_OK; e++) {
    const uint32_t *u = sets.first + dn_edge(view->edges, e)[0];
    const uint32_t *v = sets.first + dn_edge(view->edges, e)[1];
    for (uint32_t i = u[0]; i < u[1]; i++) {
      for (uint32_t j = v[0]; j < v[1]; j++) {
        const uint32_t g = sets.to[i];
        const uint32_t h = sets.to[j];
        const size_t row =
            view->kind == DN_DIRECTED
                ? (size_t)g * q->size + h
                : triangle_place(dn_min(g, h), dn_max(g, h) + 1, q->size + 1);
        out[row] += last[row] == e + 1 ? 0 : dn_weight(weights, e);
        last[row] = e + 1;
      }
    }
    dn_stopped(ctx, 4 + 4ULL * (u[1] - u[0]) * (v[1] - v[0]));
  }
}

void dn_group_edges(dn_context *ctx, dn_view *view, double *out) {
  between_groups(ctx, view, NULL, out);
}

void dn_group_weights(dn_context *ctx, dn_view *view, double *out) {
  between_groups(ctx, view, view->weights, out);
}
