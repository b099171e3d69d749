#include "layout/rows.h"

enum { TICKETS_PER_ROW = 4 };

static void list_used(const uint32_t *degree, uint32_t n, uint32_t *vertex) {
  for (uint32_t v = 0; v < n; v++) {
    if (degree[v] > 0) {
      *vertex++ = v;
    }
  }
}

// `degree` is by vertex, and `total` its sum.
static void fill_lottery(dn_context *ctx, const dn_model *model, dn_rows *rows,
                         const uint32_t *degree, uint64_t total) {
  // The lottery holds the rows' strata until those are listed.
  uint32_t *stratum = rows->lottery;
  for (uint32_t row = 0; model->group != NULL && row < rows->count; row++) {
    stratum[row] = model->group[rows->row_vertex[row]];
  }
  dn_lists strata;
  if (dn_bucket(ctx, stratum, NULL, rows->count, dn_max(model->groups, 1),
                &strata) != DN_OK) {
    return;
  }
  for (uint32_t s = 0, end = 0; s < strata.n; s++) {
    const uint32_t begin = end;
    for (uint32_t k = strata.first[s]; k < strata.first[s + 1]; k++) {
      const uint64_t share = (uint64_t)TICKETS_PER_ROW * rows->count *
                             degree[rows->row_vertex[strata.to[k]]];
      for (uint64_t i = 0; i * total < share; i++) {
        rows->lottery[end++] = strata.to[k];
      }
    }
    for (uint32_t k = strata.first[s]; k < strata.first[s + 1]; k++) {
      rows->tickets[strata.to[k]] = (dn_pair){begin, end - begin};
    }
  }
}

dn_status dn_rows_new(dn_context *ctx, const dn_model *model,
                      const dn_edges *edges, dn_rows *out) {
  const uint32_t n = edges->n;
  const uint32_t ways = edges->oriented ? 1 : 2;
  uint32_t *space = dn_alloc(ctx, n, 10 * sizeof *space);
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
                   .lottery = space + 5 * (size_t)n,
                   .symmetric = !edges->oriented,
                   .transposed = side == 1};
  out->bits = dn_alloc(ctx, dn_rows_bytes(out), 1);
  out->tickets = dn_alloc(ctx, out->count, sizeof *out->tickets);
  out->scratch = dn_alloc(ctx, out->words + 1, 2 * sizeof *out->scratch);
  if (out->scratch == NULL) {
    return ctx->status;
  }
  list_used(place[side], n, out->row_vertex);
  list_used(place[1 - side], n, out->column_vertex);
  fill_lottery(ctx, model, out, place[side], (uint64_t)ways * edges->m);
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
