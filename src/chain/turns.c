#include "chain/turns.h"

#include "base/processor.h"
#include "layout/swap.h"

enum { CORNERS = 3, TRY_WORK = 256, GUESSES = 16 };
static const uint32_t NONE = UINT32_MAX;

// The row of a random entry of this one, or NONE.
static uint32_t next_row(dn_rng *rng, const dn_rows *r, uint32_t row,
                         uint32_t plane) {
  const uint32_t count = dn_entries(r, row, plane);
  if (count == 0) {
    return NONE;
  }
  const uint64_t *words = dn_plane(r, row, plane);
  uint32_t skipped = dn_random_below(rng, count);
  uint32_t w = 0;
  for (; skipped >= dn_bit_count(words[w]); w++) {
    skipped -= dn_bit_count(words[w]);
  }
  uint64_t bits = words[w];
  for (; skipped > 0; skipped--) {
    bits &= bits - 1;
  }
  const uint32_t next = r->own_row[64 * w + dn_lowest_bit(bits)];
  return next == r->count ? NONE : next;
}

static void try_rows(dn_rng *rng, const dn_rows *r) {
  const uint32_t plane = dn_random_below(rng, r->planes);
  uint32_t row[CORNERS] = {dn_random_below(rng, r->count)};
  for (uint32_t k = 1; k < CORNERS; k++) {
    row[k] = next_row(rng, r, row[k - 1], plane);
    if (row[k] == NONE) {
      return;
    }
  }
  const uint32_t back = dn_cell(r, row[0], r->own_column[row[2]]);
  if (row[2] == row[0] || back == plane ||
      dn_cell(r, row[2], r->own_column[row[0]]) != plane ||
      dn_cell(r, row[1], r->own_column[row[0]]) != back ||
      dn_cell(r, row[2], r->own_column[row[1]]) != back ||
      dn_random_below(rng, 2) == 0) {
    return;
  }
  for (uint32_t k = 0; k < 2 * CORNERS; k++) {
    const uint32_t column = r->own_column[row[(k / 2 + 1 + k % 2) % CORNERS]];
    const uint64_t bit = UINT64_C(1) << column % 64;
    dn_plane(r, row[k / 2], plane)[column / 64] ^= bit;
    if (back < r->planes) {
      dn_plane(r, row[k / 2], back)[column / 64] ^= bit;
    }
  }
}

void dn_turn_rows(dn_context *ctx, const dn_rows *rows) {
  for (uint32_t i = 0;
       i < rows->count * rows->planes && !dn_stopped(ctx, 8ULL * rows->words);
       i++) {
    try_rows(&ctx->rng, rows);
  }
}

// A random half-edge with this role at the owner of `half`, or NONE. Many
// walks pass through a hub, so guesses come before a scan.
static uint32_t any_with_role(dn_context *ctx, const dn_graph *g, uint32_t half,
                              uint8_t role) {
  const dn_run run = dn_locate(g, half);
  dn_rng *rng = &ctx->rng;
  for (uint32_t i = 0; run.degree > GUESSES && i < GUESSES; i++) {
    half = run.first + dn_random_below(rng, run.degree);
    if (g->role[half] == role) {
      return half;
    }
  }
  uint32_t count = 0;
  for (uint32_t i = 0; i < run.degree; i++) {
    count += g->role[run.first + i] == role;
  }
  if (dn_stopped(ctx, run.degree) || count == 0) {
    return NONE;
  }
  half = run.first;
  for (uint32_t left = dn_random_below(rng, count) + 1; left > 0; half++) {
    left -= g->role[half] == role;
  }
  return half - 1;
}

// The tail at the owner of `from` whose arc leads to the owner of `to`, or
// NONE.
static uint32_t tail_between(dn_context *ctx, const dn_graph *g, uint32_t from,
                             uint32_t to) {
  const dn_run sender = dn_locate(g, from);
  const dn_run receiver = dn_locate(g, to);
  const bool forward = sender.degree <= receiver.degree;
  const dn_run read = forward ? sender : receiver;
  const dn_run other = forward ? receiver : sender;
  dn_stopped(ctx, read.degree);
  for (uint32_t half = read.first; half < read.first + read.degree; half++) {
    if (g->mate[half] - other.first < other.degree) {
      return forward ? half : g->mate[half];
    }
  }
  return NONE;
}

// Three small numbers are the same three if their sums of three powers are.
static uint64_t powers(uint64_t x) { return x | x * x << 12 | x * x * x << 32; }

// Would arcs from tail[k] to head[k + 1] keep what those to head[k] do?
static bool keeps_counts(const dn_graph *g, const uint32_t *group,
                         const uint32_t *tail, const uint32_t *head) {
  bool within_group = group == NULL;
  uint64_t balance = 0;
  for (uint32_t k = 0; k < CORNERS; k++) {
    within_group = within_group || group[g->label[dn_owner(g, tail[k])]] ==
                                       group[g->label[dn_owner(g, head[k])]];
    if (g->pairs != NULL) {
      const uint32_t u = g->site[tail[k]];
      const uint32_t v = g->site[head[k]];
      balance += powers(dn_pair_class(g->pairs, u, v)) -
                 powers(dn_pair_class(g->pairs, v, u));
    }
  }
  return within_group && balance == 0;
}

// Gives each tail the head of the tail `step` further on.
static void rotate(const dn_graph *g, const uint32_t *tail,
                   const uint32_t *head, uint32_t step) {
  for (uint32_t k = 0; k < CORNERS; k++) {
    dn_link(g, tail[k], head[(k + step) % CORNERS]);
  }
}

static void try_arcs(dn_context *ctx, const dn_graph *g, const uint32_t *group,
                     uint32_t start) {
  dn_rng *rng = &ctx->rng;
  const uint8_t role =
      (uint8_t)(DN_TAIL + DN_NEGATIVE * dn_random_below(rng, 1 + g->signs));
  uint32_t tail[2][CORNERS]; // Forward, and back.
  uint32_t head[2][CORNERS];
  uint32_t sender = start;
  for (uint32_t k = 0; k < CORNERS; k++) {
    // The edge between a vertex's two halves is the first at both.
    tail[0][k] = g->role[sender] != DN_FIXED_END ? NONE
                 : k < 2 ? any_with_role(ctx, g, sender, role)
                         : tail_between(ctx, g, sender, g->mate[start]);
    if (tail[0][k] == NONE || g->role[tail[0][k]] != role) {
      return;
    }
    head[0][k] = g->mate[tail[0][k]];
    const uint32_t receiver = dn_locate(g, head[0][k]).first;
    sender = g->role[receiver] == DN_FIXED_END ? g->mate[receiver] : receiver;
  }
  uint32_t absent = 0;
  uint32_t opposed = 0;
  for (uint32_t k = 0; k < CORNERS; k++) {
    const uint32_t back = tail[1][k] =
        tail_between(ctx, g, tail[0][k], head[0][(k + 1) % CORNERS]);
    absent += back == NONE;
    opposed += back != NONE && g->role[back] == (role ^ DN_NEGATIVE);
  }
  if ((absent < CORNERS && opposed < CORNERS) ||
      !keeps_counts(g, group, tail[0], head[0]) ||
      dn_random_below(rng, 2) == 0) {
    return;
  }
  const uint32_t ways = absent == 0 ? 2 : 1;
  for (uint32_t i = 0; i < ways * CORNERS; i++) {
    const uint32_t from = tail[i / CORNERS][i % CORNERS];
    head[i / CORNERS][i % CORNERS] = g->mate[from];
    dn_unlink(g, from);
  }
  for (uint32_t way = 0; way < ways; way++) {
    rotate(g, tail[way], head[way], 1 + way);
  }
}

void dn_turn_arcs(dn_context *ctx, const dn_graph *g, const uint32_t *group) {
  const uint32_t n = g->n;
  uint32_t *first = dn_alloc(ctx, n, sizeof *first);
  if (first == NULL || n == 0) {
    return;
  }
  for (uint32_t v = 1; v < n; v++) {
    first[v] = first[v - 1] + dn_locate(g, first[v - 1]).degree;
  }
  for (uint32_t i = 0; i < n << g->signs && !dn_stopped(ctx, TRY_WORK); i++) {
    try_arcs(ctx, g, group, first[dn_random_below(&ctx->rng, n)]);
  }
  dn_free(ctx, first);
}
