#include "layout/rows.h"

#include "base/processor.h"

enum { TICKETS_PER_ROW = 4, NEAR_ROWS = 4 };

static void list_used(const uint32_t *degree, uint32_t n, uint32_t *vertex) {
  for (uint32_t v = 0; v < n; v++) {
    if (degree[v] > 0) {
      *vertex++ = v;
    }
  }
}

uint32_t dn_entries(const dn_rows *rows, uint32_t row, uint32_t plane) {
  uint32_t count = 0;
  for (uint32_t w = 0; plane < rows->planes && w < rows->words; w++) {
    count += dn_bit_count(dn_plane(rows, row, plane)[w]);
  }
  return count;
}

// `sorted` has the rows by stratum, and `stake` is by row.
static void hand_out_tickets(const dn_lists *sorted, const uint32_t *stake,
                             uint64_t total, dn_lottery *out) {
  const uint32_t count = sorted->first[sorted->n];
  for (uint32_t s = 0, end = count; s < sorted->n; s++) {
    const uint32_t first = sorted->first[s];
    const uint32_t last = sorted->first[s + 1];
    const uint32_t begin = end;
    for (uint32_t k = first; k < last; k++) {
      const uint32_t row = out->row[k] = sorted->to[k];
      const uint64_t share = (uint64_t)TICKETS_PER_ROW * count * stake[row];
      for (uint64_t i = 0; i * total < share; i++) {
        out->row[end++] = row;
      }
    }
    for (uint32_t k = first; k < last; k++) {
      const uint32_t low = k - dn_min(k - first, NEAR_ROWS);
      if (stake[out->row[k]] > 0) {
        out->tickets[out->row[k]] =
            (dn_tickets){{{begin, end - begin},
                          {low, dn_min(k + NEAR_ROWS + 1, last) - low}}};
      }
    }
  }
}

static void fill_lottery(dn_context *ctx, dn_rows *rows,
                         const uint32_t *stratum, dn_stake what) {
  const uint32_t columns = rows->columns;
  const uint32_t count = rows->count;
  dn_lottery *out = rows->lottery + what;
  out->row = dn_alloc(ctx, count, (TICKETS_PER_ROW + 2) * sizeof *out->row);
  out->tickets = dn_alloc(ctx, count, sizeof *out->tickets);
  const dn_mark mark = dn_mark_memory(ctx);
  uint32_t *degree = dn_alloc(ctx, count, 2 * sizeof *degree);
  if (degree == NULL) {
    return;
  }
  uint32_t *stake = degree + count;
  uint64_t total = 0;
  for (uint32_t row = 0; row < count; row++) {
    const uint32_t other = dn_entries(rows, row, what == DN_POSITIVE_STAKE);
    degree[row] = dn_entries(rows, row, what != DN_POSITIVE_STAKE);
    const uint32_t empty =
        columns - (rows->own_column[row] < columns) - degree[row] - other;
    total += stake[row] =
        dn_min(degree[row], what == DN_BOTH_SIGNS ? other : empty);
  }
  dn_lists by_degree;
  dn_lists sorted;
  if (dn_bucket(ctx, degree, NULL, count, columns + 1, &by_degree) == DN_OK &&
      dn_bucket(ctx, stratum, by_degree.to, count, rows->strata.n, &sorted) ==
          DN_OK) {
    hand_out_tickets(&sorted, stake, total, out);
  }
  dn_release(ctx, mark);
}

dn_status dn_rows_new(dn_context *ctx, const dn_model *model,
                      const dn_edges *edges, dn_rows *out) {
  const uint32_t n = edges->n;
  const uint32_t ways = edges->oriented ? 1 : 2;
  uint32_t *space = dn_alloc(ctx, n, 7 * sizeof *space);
  if (space == NULL) {
    return ctx->status;
  }
  uint32_t *place[] = {space, space + n};
  uint32_t used[] = {0, 0};
  for (uint32_t i = 0; dn_within(ctx, i, 2 * edges->m); i++) {
    for (uint32_t way = 0; way < ways; way++) {
      used[(i ^ way) % 2] += place[(i ^ way) % 2][edges->ends[i]]++ == 0;
    }
  }
  const uint32_t side = dn_trading_side(model, used[1] < used[0]);
  *out = (dn_rows){.count = used[side],
                   .words = used[1 - side] / 64 + 1,
                   .planes = edges->weights == NULL ? 1 : 2,
                   .row_vertex = space + 2 * (size_t)n,
                   .column_vertex = space + 3 * (size_t)n,
                   .own_column = space + 4 * (size_t)n,
                   .own_row = space + 5 * (size_t)n,
                   .columns = used[1 - side],
                   .symmetric = !edges->oriented,
                   .transposed = side == 1};
  out->bits = dn_alloc(ctx, dn_rows_bytes(out), 1);
  out->moved = dn_alloc(ctx, out->count, out->planes * sizeof *out->moved);
  out->scratch = dn_alloc(ctx, out->words + 1, 2 * sizeof *out->scratch);
  if (out->scratch == NULL) {
    return ctx->status;
  }
  list_used(place[side], n, out->row_vertex);
  list_used(place[1 - side], n, out->column_vertex);
  // The degrees now give way to places, from 1.
  for (uint32_t k = 0; k < 2; k++) {
    const uint32_t *vertex = k == side ? out->row_vertex : out->column_vertex;
    for (uint32_t i = 0; i < used[k]; i++) {
      place[k][vertex[i]] = i + 1;
    }
  }
  for (uint32_t row = 0; row < out->count; row++) {
    const uint32_t own = place[1 - side][out->row_vertex[row]];
    out->own_column[row] = own == 0 ? used[1 - side] : own - 1;
    out->square |= own != 0;
  }
  for (uint32_t e = 0; dn_within(ctx, e, edges->m); e++) {
    for (uint32_t way = 0; way < ways; way++) {
      const uint32_t row = place[side][dn_edge(edges, e)[side ^ way]] - 1;
      const uint32_t column =
          place[1 - side][dn_edge(edges, e)[1 ^ side ^ way]] - 1;
      dn_plane(out, row, dn_is_below_zero(edges, e))[column / 64] |=
          UINT64_C(1) << column % 64;
    }
  }
  for (uint32_t column = 0; column < out->columns; column++) {
    const uint32_t row = place[side][out->column_vertex[column]];
    out->own_row[column] = row == 0 ? out->count : row - 1;
  }
  uint32_t *stratum = space + 6 * (size_t)n;
  for (uint32_t row = 0; model->group != NULL && row < out->count; row++) {
    stratum[row] = model->group[out->row_vertex[row]];
  }
  dn_bucket(ctx, stratum, NULL, out->count, dn_max(model->groups, 1),
            &out->strata);
  for (dn_stake what = 0; what < 2 * out->planes - 1; what++) {
    fill_lottery(ctx, out, stratum, what);
  }
  return ctx->status;
}

static bool is_open(const dn_rows *r, uint32_t row, uint32_t column) {
  return column != r->own_column[row] && dn_cell(r, row, column) == r->planes;
}

// Ryser's rule: a row takes the open columns that still lack most. `lack` is by
// column, and `by_lack` stays sorted by it.
static void fill_row(const dn_rows *r, dn_pair row_and_plane, uint32_t wanted,
                     uint32_t *lack, const dn_lists *by_lack) {
  const uint32_t row = row_and_plane.first;
  uint64_t *bits = dn_plane(r, row, row_and_plane.second);
  uint32_t at = r->columns;
  while (wanted > 0 && at > by_lack->first[1]) {
    wanted -= is_open(r, row, by_lack->to[--at]);
  }
  for (; at < r->columns; at++) {
    const uint32_t column = by_lack->to[at];
    if (is_open(r, row, column)) {
      bits[column / 64] |= UINT64_C(1) << column % 64;
      dn_exchange(by_lack->to, at, by_lack->first[lack[column]--]++);
    }
  }
}

// Of the stratum whose rows are listed from first[0] to first[1].
static void fill_plane(dn_context *ctx, const dn_rows *rows,
                       const uint32_t *first, uint32_t plane,
                       const dn_rows *out) {
  const dn_mark mark = dn_mark_memory(ctx);
  const uint32_t *member = rows->strata.to;
  uint32_t *lack = dn_alloc(ctx, rows->columns, sizeof *lack);
  for (uint32_t k = first[0]; k < first[1] && !dn_stopped(ctx, rows->columns);
       k++) {
    for (uint32_t w = 0; w < rows->words; w++) {
      for (uint64_t bits = dn_plane(rows, member[k], plane)[w]; bits != 0;
           bits &= bits - 1) {
        lack[64 * w + dn_lowest_bit(bits)]++;
      }
    }
  }
  dn_lists by_lack;
  dn_bucket(ctx, lack, NULL, rows->columns, first[1] - first[0] + 1, &by_lack);
  for (uint32_t k = first[0]; k < first[1] && !dn_stopped(ctx, rows->columns);
       k++) {
    fill_row(out, (dn_pair){member[k], plane},
             dn_entries(rows, member[k], plane), lack, &by_lack);
  }
  dn_release(ctx, mark);
}

dn_status dn_rows_stand_in(dn_context *ctx, const dn_rows *rows, dn_rows *out) {
  *out = *rows;
  out->symmetric = false;
  out->bits = dn_alloc(ctx, dn_rows_bytes(rows), 1);
  for (uint32_t s = 0; s < rows->strata.n; s++) {
    const uint32_t *first = rows->strata.first + s;
    for (uint32_t plane = rows->planes; first[0] < first[1] && plane-- > 0;) {
      fill_plane(ctx, rows, first, plane, out);
    }
  }
  return ctx->status;
}

dn_status dn_rows_export(dn_context *ctx, const dn_rows *rows, dn_edges *out) {
  const dn_rows r = *rows;
  uint32_t *tails = out->ends + r.transposed;
  uint32_t *heads = out->ends + !r.transposed;
  size_t e = 0;
  for (uint32_t row = 0; row < r.count && !dn_stopped(ctx, 64ULL * r.words);
       row++) {
    const uint32_t vertex = r.row_vertex[row];
    const uint32_t from = r.symmetric ? row : 0;
    for (uint32_t plane = 0; plane < r.planes; plane++) {
      const size_t before = e;
      uint64_t wanted = UINT64_MAX << from % 64;
      for (uint32_t w = from / 64; w < r.words; w++, wanted = UINT64_MAX) {
        const uint32_t *columns = r.column_vertex + 64 * (size_t)w;
        for (uint64_t bits = dn_plane(&r, row, plane)[w] & wanted; bits != 0;
             bits &= bits - 1, e++) {
          tails[2 * e] = vertex;
          heads[2 * e] = columns[dn_lowest_bit(bits)];
        }
      }
      for (size_t i = before; out->weights != NULL && i < e; i++) {
        out->weights[i] = 1 - 2.0 * plane;
      }
    }
  }
  return ctx->status;
}
