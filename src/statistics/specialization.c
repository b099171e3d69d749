// H2' (Bluethgen, Menzel and Bluethgen, BMC Ecology, 2006): how far a table's
// entropy lies below the largest that its totals allow, as a share of the way
// to the least. Both bounds are greedy, as in the paper.
#include <math.h>
#include <stdlib.h>

#include "statistics/families.h"

typedef struct {
  double *total; // Falling, and above 0.
  uint32_t count;
} totals;

typedef struct {
  double rest;
  uint32_t vertex;
} claim;

DN_INLINE double x_log_x(double x) { return x > 0 ? x * log(x) : 0; }

static int falling(const void *x, const void *y) {
  const double a = *(const double *)x;
  const double b = *(const double *)y;
  return (a < b) - (a > b);
}

static int by_rest(const void *x, const void *y) {
  const claim *a = x;
  const claim *b = y;
  return a->rest != b->rest ? falling(&a->rest, &b->rest)
                            : (a->vertex > b->vertex) - (a->vertex < b->vertex);
}

static totals totals_of(dn_context *ctx, const dn_view *view, uint32_t side) {
  const dn_edges *edges = view->edges;
  totals t = {dn_alloc(ctx, edges->n, sizeof *t.total), 0};
  if (t.total != NULL) {
    for (uint32_t e = 0; dn_within(ctx, e, edges->m); e++) {
      t.total[dn_edge(edges, e)[side]] += view->weights[e];
    }
    for (uint32_t v = 0; v < edges->n; v++) {
      t.total[t.count] = t.total[v];
      t.count += t.total[v] > 0;
    }
    qsort(t.total, t.count, sizeof *t.total, falling);
  }
  return t;
}

// The sum of x log x where each row is spread over the columns as evenly as
// whole numbers allow: in proportion, and then by largest remainders. Small
// rows go first, as they leave the large ones even columns.
static double spread(dn_context *ctx, totals rows, totals columns, double all) {
  claim *claims = dn_alloc(ctx, columns.count, sizeof *claims);
  double sum = 0;
  for (uint32_t i = rows.count;
       i-- > 0 && !dn_stopped(ctx, 64ULL * columns.count);) {
    double left = rows.total[i];
    for (uint32_t j = 0; j < columns.count; j++) {
      const double due = rows.total[i] * columns.total[j] / all;
      claims[j] = (claim){due - floor(due), j};
      left -= floor(due);
    }
    qsort(claims, columns.count, sizeof *claims, by_rest);
    for (uint32_t k = 0; k < columns.count; k++) {
      double *total = columns.total + claims[k].vertex;
      const double cell = floor(rows.total[i] * *total / all) + (k < left);
      sum += x_log_x(cell);
      *total -= cell;
    }
    all -= rows.total[i];
  }
  return sum;
}

// The largest total has become `rest`.
static void sink(totals *t, double rest) {
  uint32_t i = 0;
  if (rest <= 0) {
    t->total++;
    t->count--;
    return;
  }
  for (; i + 1 < t->count && t->total[i + 1] > rest; i++) {
    t->total[i] = t->total[i + 1];
  }
  t->total[i] = rest;
}

// The same sum where the largest row and column always meet in one cell.
static double packed(dn_context *ctx, totals rows, totals columns) {
  double sum = 0;
  while (rows.count > 0 && columns.count > 0 &&
         !dn_stopped(ctx, rows.count + columns.count)) {
    const double cell = fmin(*rows.total, *columns.total);
    sum += x_log_x(cell);
    sink(&rows, *rows.total - cell);
    sink(&columns, *columns.total - cell);
  }
  return sum;
}

static dn_memo find_bounds(dn_context *ctx, const dn_view *view) {
  double all = 0;
  bool whole = true;
  for (uint32_t e = 0; dn_within(ctx, e, view->edges->m); e++) {
    all += view->weights[e];
    whole &= view->weights[e] == floor(view->weights[e]);
  }
  dn_memo bounds = {.known = true, .least = -x_log_x(all)};
  totals t[] = {totals_of(ctx, view, 0), totals_of(ctx, view, 1)};
  for (uint32_t side = 0; side < 2; side++) {
    for (uint32_t i = 0; i < t[side].count; i++) {
      bounds.least += x_log_x(t[side].total[i]);
    }
  }
  if (whole && all < 0x1p53) {
    bounds.least = fmin(spread(ctx, t[0], totals_of(ctx, view, 1), all),
                        spread(ctx, t[1], totals_of(ctx, view, 0), all));
  }
  bounds.most = packed(ctx, t[0], t[1]);
  return bounds;
}

void dn_h2(dn_context *ctx, dn_view *view, double *out) {
  dn_memo own = {0};
  dn_memo *bounds = view->memo == NULL ? &own : view->memo;
  if (!bounds->known) {
    *bounds = find_bounds(ctx, view);
  }
  double sum = 0;
  for (uint32_t e = 0; dn_within(ctx, e, view->edges->m); e++) {
    sum += x_log_x(view->weights[e]);
  }
  const double range = bounds->most - bounds->least;
  *out = range > 1e-12 * fabs(bounds->most)
             ? fmax(0, fmin(1, (sum - bounds->least) / range))
             : (double)NAN;
}

// d' is the same paper's measure for one species: how far its partners' shares
// diverge from their shares of all events, between the least and the most that
// its total allows. The sum to be made least, of x log(x / total) over the
// partners, is convex, so giving each event in turn to the partner where it
// costs least is exact, and serves every total on the way.
typedef struct {
  double cost; // Of its next event.
  double events, total;
} partner;

typedef struct {
  partner *heap; // The cheapest first.
  uint32_t count;
  double all, events, sum;
} allotment;

static partner with_events(double events, double total) {
  const double rise = events > 0 ? events * log1p(1 / events) : 0;
  return (partner){rise + log((events + 1) / total), events, total};
}

static void sift(const allotment *a, size_t at) {
  const partner moving = a->heap[at];
  for (size_t child = 2 * at + 1; child < a->count; child = 2 * at + 1) {
    child +=
        child + 1 < a->count && a->heap[child + 1].cost < a->heap[child].cost;
    if (a->heap[child].cost >= moving.cost) {
      break;
    }
    a->heap[at] = a->heap[child];
    at = child;
  }
  a->heap[at] = moving;
}

// Each partner has at least its share of `events` less one for each partner.
static void skip_towards(allotment *a, double events) {
  const double share = fmax(0, events - a->count) / a->all;
  a->events = a->sum = 0;
  for (uint32_t i = a->count; i-- > 0;) {
    const double total = a->heap[i].total;
    const double due = floor(share * total);
    a->heap[i] = with_events(due, total);
    a->events += due;
    a->sum += due > 0 ? due * log(due / total) : 0;
    sift(a, i);
  }
}

// For `events` that do not fall from call to call.
static double least_sum(dn_context *ctx, allotment *a, double events) {
  if (a->events == 0 || events - a->events > 2.0 * a->count) {
    skip_towards(a, events);
  }
  while (a->events < events && !dn_stopped(ctx, 64)) {
    a->events++;
    a->sum += a->heap->cost;
    *a->heap = with_events(a->heap->events + 1, a->heap->total);
    sift(a, 0);
  }
  return a->sum;
}

// Turns the sums in `out` into d', for one side's species by falling total.
static void scale_side(dn_context *ctx, const claim *species, uint32_t count,
                       allotment *a, bool whole, double *out) {
  for (uint32_t i = count; i-- > 0 && ctx->status == DN_OK;) {
    const double total = species[i].rest;
    const double least =
        whole ? least_sum(ctx, a, total) : total * log(total / a->all);
    // The most is 0, for a species that has its partners to itself.
    double *d = out + species[i].vertex;
    *d =
        least < -1e-12 * total ? fmax(0, fmin(1, 1 - *d / least)) : (double)NAN;
  }
}

void dn_d_prime(dn_context *ctx, dn_view *view, double *out) {
  const dn_edges *edges = view->edges;
  double *total = dn_alloc(ctx, edges->n, sizeof *total);
  claim *species = dn_alloc(ctx, edges->n, sizeof *species);
  partner *heap = dn_alloc(ctx, edges->n, sizeof *heap);
  if (heap == NULL) {
    return;
  }
  double all = 0;
  bool whole = true;
  for (uint32_t e = 0; dn_within(ctx, e, edges->m); e++) {
    const double weight = view->weights[e];
    total[dn_edge(edges, e)[0]] += weight;
    total[dn_edge(edges, e)[1]] += weight;
    all += weight;
    whole &= weight == floor(weight);
  }
  for (uint32_t i = 0; dn_within(ctx, i, 2 * edges->m); i++) {
    const double weight = view->weights[i / 2];
    out[edges->ends[i]] +=
        weight > 0 ? weight * log(weight / total[edges->ends[i ^ 1U]]) : 0;
  }
  for (uint32_t side = 0; side < 2; side++) {
    const uint32_t *degree = side == 0 ? view->degrees.out : view->degrees.in;
    allotment a = {.heap = heap, .all = all};
    uint32_t count = 0;
    for (uint32_t v = 0; v < edges->n; v++) {
      if (total[v] == 0) {
        out[v] = (double)NAN;
      } else if (degree[v] > 0) {
        species[count++] = (claim){total[v], v};
      } else {
        heap[a.count++].total = total[v];
      }
    }
    qsort(species, count, sizeof *species, by_rest);
    scale_side(ctx, species, count, &a, whole && all < 0x1p53, out);
  }
}
