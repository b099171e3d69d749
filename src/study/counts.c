#include "study/counts.h"

#include <math.h>
#include <string.h>

#include "base/shift.h"

// Below this many events a cell, shuffling them beats drawing the cells.
enum { EVENTS_PER_CELL = 8 };
// A split pairs half the events anew, so it shrinks a departure from the fitted
// table by a steady factor. Large totals can depart by more standard
// deviations, and need a split more for every few of their bits.
static const double SPLITS_PER_SWAP = 2;
static const double BITS_PER_SPLIT = 6;

// The vertices of one side of a block, with their totals.
typedef struct {
  uint32_t count;
  uint32_t *vertex, *place; // `place` is by vertex, from 1.
  double *total;
} margin;

typedef struct {
  margin side[2];
  uint32_t *block; // By edge.
  dn_edges next;
  uint32_t hub[2]; // The two vertices through which most events can pass.
  double largest;  // Of the totals.
  double shift;    // The events that blocks move from the one to the other.
} table;

static void add_cell(dn_edges *to, uint32_t u, uint32_t v, double count) {
  dn_set_edge(to, to->m, u, v);
  to->weights[to->m++] = count;
}

static void shuffle_events(dn_context *ctx, table *t, uint32_t events) {
  const margin *rows = t->side;
  const margin *columns = t->side + 1;
  uint32_t *bag = dn_alloc(ctx, (size_t)events + columns->count, sizeof *bag);
  if (bag == NULL) {
    return;
  }
  uint32_t *cell = bag + events; // By column: 1 + its latest edge.
  for (uint32_t j = 0, at = 0; j < columns->count; j++) {
    for (const uint32_t end = at + (uint32_t)columns->total[j]; at < end;
         at++) {
      bag[at] = j;
    }
  }
  dn_edges to = t->next;
  dn_rng rng = ctx->rng;
  for (uint32_t i = 0, at = 0; i < rows->count && ctx->status == DN_OK; i++) {
    const uint32_t before = to.m;
    for (const uint32_t end = at + (uint32_t)rows->total[i];
         dn_within(ctx, at, end); at++) {
      const uint32_t pick = at + dn_random_below(&rng, events - at);
      const uint32_t j = bag[pick];
      bag[pick] = bag[at];
      const uint32_t fresh = cell[j] <= before;
      dn_set_edge(&to, to.m, rows->vertex[i], columns->vertex[j]);
      to.weights[to.m] = 0;
      to.m += fresh;
      cell[j] = dn_select(fresh, to.m, cell[j]);
      to.weights[cell[j] - 1]++;
    }
  }
  t->next = to;
  ctx->rng = rng;
  dn_free(ctx, bag);
}

// Each cell given those before it, as in Patefield (Applied Statistics, 1981).
static void draw_cells(dn_context *ctx, table *t, double events) {
  const margin *rows = t->side;
  const margin *columns = t->side + 1;
  for (uint32_t i = 0;
       i < rows->count && !dn_stopped(ctx, 64ULL * columns->count); i++) {
    double left = rows->total[i];
    double among = events;
    for (uint32_t j = 0; left > 0; j++) {
      const double marked = columns->total[j];
      const double count =
          marked == 0 ? 0 : dn_hypergeometric(&ctx->rng, left, marked, among);
      if (count > 0) {
        add_cell(&t->next, rows->vertex[i], columns->vertex[j], count);
      }
      columns->total[j] -= count;
      left -= count;
      among -= marked;
    }
    events -= rows->total[i];
  }
}

static void add_to_margin(margin *m, uint32_t v, double events) {
  if (m->place[v] == 0) {
    m->vertex[m->count] = v;
    m->total[m->count] = 0;
    m->place[v] = ++m->count;
  }
  m->total[m->place[v] - 1] += events;
}

// The hubs are on side `hub_side`, if there is a shift.
static void redraw_block(dn_context *ctx, table *t, const dn_edges *from,
                         const uint32_t *edge, uint32_t count,
                         uint32_t hub_side) {
  double events = 0;
  for (uint32_t i = 0; dn_within(ctx, i, count); i++) {
    events += from->weights[edge[i]];
    for (uint32_t k = 0; k < 2; k++) {
      add_to_margin(t->side + k, dn_edge(from, edge[i])[k],
                    from->weights[edge[i]]);
    }
  }
  for (uint32_t k = 0; t->shift != 0 && k < 2; k++) {
    add_to_margin(t->side + hub_side, t->hub[k],
                  k == hub_side ? -t->shift : t->shift);
  }
  const double cells = (double)t->side[0].count * t->side[1].count;
  if (events <= fmin(EVENTS_PER_CELL * cells, INT32_MAX)) {
    shuffle_events(ctx, t, (uint32_t)events);
  } else {
    draw_cells(ctx, t, events);
  }
  for (margin *m = t->side; m < t->side + 2; m++) {
    while (m->count > 0) {
      m->place[m->vertex[--m->count]] = 0;
    }
  }
}

// Blocks from 1 are drawn anew, and block 0 stays.
static void redraw_blocks(dn_context *ctx, table *t, dn_edges *edges,
                          uint32_t blocks) {
  const dn_mark mark = dn_mark_memory(ctx);
  dn_lists by_block;
  if (dn_bucket(ctx, t->block, NULL, edges->m, blocks, &by_block) != DN_OK) {
    return;
  }
  t->next.m = 0;
  for (uint32_t i = 0; dn_within(ctx, i, by_block.first[1]); i++) {
    const uint32_t *edge = dn_edge(edges, by_block.to[i]);
    add_cell(&t->next, edge[0], edge[1], edges->weights[by_block.to[i]]);
  }
  for (uint32_t b = 1; b < blocks && ctx->status == DN_OK; b++) {
    redraw_block(ctx, t, edges, by_block.to + by_block.first[b],
                 by_block.first[b + 1] - by_block.first[b], b - 1);
  }
  const dn_edges drawn = t->next;
  t->next = *edges;
  *edges = drawn;
  dn_release(ctx, mark);
}

static void split(dn_context *ctx, table *t, dn_edges *edges) {
  const uint64_t salt = dn_random_bits(&ctx->rng);
  for (uint32_t e = 0; dn_within(ctx, e, edges->m); e++) {
    const uint32_t tail = dn_splitmix(salt, dn_edge(edges, e)[0]) & 1U;
    const uint32_t head = dn_splitmix(salt, dn_edge(edges, e)[1]) & 1U;
    if (!edges->oriented) {
      dn_exchange(edges->ends, 2 * e, 2 * e + tail);
    }
    t->block[e] = (tail ^ head) << (tail & edges->oriented);
  }
  redraw_blocks(ctx, t, edges, 3);
}

// Splits can turn events round a triangle only by way of a fourth vertex. With
// two large ones, a and b, that is the narrow way of the few events between the
// others. So the others are taken as one corner c, the events are turned round
// a, b and c, and those of c are dealt out again. This draws anew every cell of
// a and b.
static void turn_round_hubs(dn_context *ctx, table *t, dn_edges *edges) {
  enum { OTHERS = 2 };
  dn_cycle cycle = {.size = 3};
  const uint32_t m = edges->m;
  edges->m = 0;
  for (uint32_t e = 0; dn_within(ctx, e, m); e++) {
    const uint32_t *arc = dn_edge(edges, e);
    uint32_t corner[2];
    for (uint32_t k = 0; k < 2; k++) {
      corner[k] = arc[k] == t->hub[0] ? 0 : arc[k] == t->hub[1] ? 1 : OTHERS;
    }
    if (corner[1] == (corner[0] + 1) % 3) {
      cycle.up[corner[0]] += edges->weights[e];
    } else if (corner[1] != corner[0]) {
      cycle.down[corner[1]] += edges->weights[e];
    }
    if (corner[0] == OTHERS || corner[1] == OTHERS) {
      t->block[edges->m] = corner[0] != OTHERS   ? 1
                           : corner[1] != OTHERS ? 2
                                                 : 0;
      add_cell(edges, arc[0], arc[1], edges->weights[e]);
    }
  }
  t->shift = dn_random_shift(&ctx->rng, cycle);
  redraw_blocks(ctx, t, edges, 3);
  const double between[] = {cycle.up[0] + t->shift, cycle.down[0] - t->shift};
  for (uint32_t k = 0; k < 2 && ctx->status == DN_OK; k++) {
    if (between[k] > 0) {
      add_cell(edges, t->hub[k], t->hub[1 - k], between[k]);
    }
  }
  t->shift = 0;
}

// Finds the hubs and the largest total, and returns the most cells that can
// hold an event.
static double survey(dn_context *ctx, const dn_edges *start, table *t) {
  double *sent = t->side[0].total;
  double *received = start->oriented ? t->side[1].total : sent;
  double events = 0;
  double used[] = {0, 0};
  for (uint32_t e = 0; dn_within(ctx, e, start->m); e++) {
    events += start->weights[e];
    sent[dn_edge(start, e)[0]] += start->weights[e];
    received[dn_edge(start, e)[1]] += start->weights[e];
  }
  for (uint32_t v = 0; v < start->n; v++) {
    used[0] += sent[v] > 0;
    used[1] += received[v] > 0;
    t->largest = fmax(t->largest, fmax(sent[v], received[v]));
    sent[v] = fmin(sent[v], received[v]);
  }
  for (uint32_t *hub = t->hub; hub < t->hub + 2; hub++) {
    for (uint32_t v = 0; v < start->n; v++) {
      *hub = sent[v] > sent[*hub] ? v : *hub;
    }
    sent[*hub] = -1;
  }
  return fmin(events, used[0] * used[1] / (start->oriented ? 1 : 2));
}

// The events of `before` that are elsewhere in `after`.
static double events_moved(dn_context *ctx, const dn_edges *before,
                           const dn_edges *after) {
  const dn_mark mark = dn_mark_memory(ctx);
  const dn_edges *tables[] = {before, after};
  double *surplus = dn_alloc(ctx, before->n, sizeof *surplus); // By column.
  uint32_t *row = dn_alloc(ctx, dn_max(before->m, after->m), sizeof *row);
  dn_lists rows[2];
  for (uint32_t k = 0; k < 2; k++) {
    for (uint32_t e = 0; row != NULL && dn_within(ctx, e, tables[k]->m); e++) {
      const uint32_t *cell = dn_edge(tables[k], e);
      row[e] = before->oriented ? cell[0] : dn_min(cell[0], cell[1]);
    }
    dn_bucket(ctx, row, NULL, tables[k]->m, before->n, rows + k);
  }
  double moved = 0;
  for (uint32_t v = 0; ctx->status == DN_OK && v < before->n; v++) {
    // Adds the one row, takes away the other, and then reads both.
    for (uint32_t pass = 0; pass < 4; pass++) {
      const uint32_t k = pass % 2;
      for (uint32_t i = rows[k].first[v]; i < rows[k].first[v + 1]; i++) {
        const uint32_t *cell = dn_edge(tables[k], rows[k].to[i]);
        double *left = surplus + (cell[0] ^ cell[1] ^ v);
        moved += pass == 2 ? fmax(*left, 0) : 0;
        *left = pass < 2
                    ? *left + (1 - 2.0 * k) * tables[k]->weights[rows[k].to[i]]
                    : 0;
      }
    }
  }
  dn_release(ctx, mark);
  return moved;
}

// The length is set in splits, so no number of swaps is aimed at.
static void run_splits(dn_context *ctx, const dn_job *job, table *t,
                       dn_result *out) {
  const bool turns = job->model.kind == DN_DIRECTED && out->edges.n >= 3;
  // A few vertices are often all on one side of a split.
  const double steps =
      ceil(fmax(SPLITS_PER_SWAP, log2(1 + t->largest) / BITS_PER_SPLIT) *
           job->settings.swaps_per_edge * (1 + 16.0 / out->edges.n));
  for (uint64_t i = 0;
       (double)i < steps && !dn_stopped(ctx, 16ULL * out->edges.m); i++) {
    ctx->progress = (double)i / steps;
    // Before and after, so that the step is the same in reverse.
    for (uint32_t part = 0; part < 3 && ctx->status == DN_OK; part++) {
      if (part == 1) {
        split(ctx, t, &out->edges);
      } else if (turns && (part == 2 || i == 0)) {
        turn_round_hubs(ctx, t, &out->edges);
      }
    }
  }
  out->report.plan.steps = steps;
  out->report.attempts = (uint64_t)steps;
  out->report.swaps =
      (uint64_t)ceil(events_moved(ctx, job->start, &out->edges) / 2);
}

dn_status dn_draw_counts(dn_context *ctx, const dn_job *job, dn_result *out) {
  const dn_edges *start = job->start;
  const dn_model *model = &job->model;
  table t = {0};
  for (margin *m = t.side; m < t.side + 2; m++) {
    m->vertex = dn_alloc(ctx, start->n, 2 * sizeof *m->vertex);
    m->total = dn_alloc(ctx, start->n, sizeof *m->total);
    if (m->total == NULL) {
      return ctx->status;
    }
    m->place = m->vertex + start->n;
  }
  const double most = survey(ctx, start, &t) + 1;
  if (most > DN_MAX_EDGES) {
    return dn_fail(ctx, DN_NO_MEMORY);
  }
  t.block = dn_alloc(ctx, (size_t)most, sizeof *t.block);
  dn_edges *lists[] = {&out->edges, &t.next};
  for (uint32_t k = 0; k < 2; k++) {
    dn_edges_new(ctx, start->n, (uint32_t)most, start->oriented, lists[k]);
    dn_edges_weigh(ctx, lists[k]);
  }
  if (ctx->status != DN_OK) {
    return ctx->status;
  }
  out->edges.m = start->m;
  memcpy(out->edges.ends, start->ends, start->m * sizeof(dn_pair));
  memcpy(out->edges.weights, start->weights, start->m * sizeof(double));
  if (model->kind != DN_TWO_MODE) {
    run_splits(ctx, job, &t, out);
  } else if (job->settings.swaps_per_edge > 0) {
    // One side is all of one group, so the sum tells the strata apart.
    for (uint32_t e = 0; e < start->m; e++) {
      const uint32_t *edge = dn_edge(start, e);
      t.block[e] = model->group == NULL
                       ? 1
                       : 1 + model->group[edge[0]] + model->group[edge[1]];
    }
    redraw_blocks(ctx, &t, &out->edges, 2 + 2 * model->groups);
  }
  return ctx->status;
}
