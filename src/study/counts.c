#include "study/counts.h"

#include <math.h>
#include <string.h>

#include "base/shift.h"

// Below this many events a cell, shuffling them beats drawing the cells.
enum { EVENTS_PER_CELL = 8 };
// A split pairs half the events anew.
static const double SPLITS_PER_SWAP = 2;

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

static void redraw_block(dn_context *ctx, table *t, const dn_edges *from,
                         const uint32_t *edge, uint32_t count) {
  double events = 0;
  for (uint32_t i = 0; dn_within(ctx, i, count); i++) {
    events += from->weights[edge[i]];
    for (uint32_t k = 0; k < 2; k++) {
      margin *m = t->side + k;
      const uint32_t v = dn_edge(from, edge[i])[k];
      if (m->place[v] == 0) {
        m->vertex[m->count] = v;
        m->total[m->count] = 0;
        m->place[v] = ++m->count;
      }
      m->total[m->place[v] - 1] += from->weights[edge[i]];
    }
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
                 by_block.first[b + 1] - by_block.first[b]);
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

// No block can turn events round a triangle, and a fourth vertex helps only by
// the few events that it has. So the three largest get a move of their own.
static void turn_triangle(dn_context *ctx, dn_edges *edges,
                          const uint32_t *corner) {
  dn_cycle cycle = {.size = 3};
  const uint32_t m = edges->m;
  edges->m = 0;
  for (uint32_t e = 0; e < m; e++) {
    const uint32_t *arc = dn_edge(edges, e);
    double *cell = NULL;
    for (uint32_t k = 0; k < 3; k++) {
      const uint32_t next = corner[(k + 1) % 3];
      cell = arc[0] == corner[k] && arc[1] == next   ? cycle.up + k
             : arc[1] == corner[k] && arc[0] == next ? cycle.down + k
                                                     : cell;
    }
    if (cell == NULL) {
      add_cell(edges, arc[0], arc[1], edges->weights[e]);
    } else {
      *cell = edges->weights[e];
    }
  }
  const double shift = dn_random_shift(&ctx->rng, cycle);
  for (uint32_t k = 0; k < 3; k++) {
    if (cycle.up[k] + shift > 0) {
      add_cell(edges, corner[k], corner[(k + 1) % 3], cycle.up[k] + shift);
    }
    if (cycle.down[k] - shift > 0) {
      add_cell(edges, corner[(k + 1) % 3], corner[k], cycle.down[k] - shift);
    }
  }
}

// Returns the most cells that can hold an event, and fills `corner` with the
// three vertices through which most can pass.
static double survey(dn_context *ctx, const dn_edges *start, const table *t,
                     uint32_t *corner) {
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
    sent[v] = fmin(sent[v], received[v]);
  }
  for (uint32_t k = 0; k < 3; k++) {
    corner[k] = 0;
    for (uint32_t v = 0; v < start->n; v++) {
      corner[k] = sent[v] > sent[corner[k]] ? v : corner[k];
    }
    sent[corner[k]] = -1;
  }
  return fmin(events, used[0] * used[1] / (start->oriented ? 1 : 2));
}

static void run_splits(dn_context *ctx, const dn_job *job, table *t,
                       const uint32_t *corner, dn_result *out) {
  const bool turns = job->model.kind == DN_DIRECTED && out->edges.n >= 3;
  // A few vertices are often all on one side of a split.
  const double steps = ceil(SPLITS_PER_SWAP * job->settings.swaps_per_edge *
                            (1 + 16.0 / out->edges.n));
  for (uint64_t i = 0;
       (double)i < steps && !dn_stopped(ctx, 16ULL * out->edges.m); i++) {
    ctx->progress = (double)i / steps;
    // Before and after, so that the step is the same in reverse.
    for (uint32_t part = 0; part < 3; part++) {
      if (part == 1) {
        split(ctx, t, &out->edges);
      } else if (turns && (part == 2 || i == 0)) {
        turn_triangle(ctx, &out->edges, corner);
      }
    }
  }
  out->report.attempts = (uint64_t)steps;
  out->report.target = job->settings.swaps_per_edge * job->start->m;
  out->report.swaps = (uint64_t)ceil(out->report.target);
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
  uint32_t corner[3];
  const double most = survey(ctx, start, &t, corner) + 1;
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
    run_splits(ctx, job, &t, corner, out);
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
