// Most entries of a nested matrix can never move, so swaps for each edge say
// little. The measure is the turnover: the entries that were dealt away, over
// those that ended somewhere else. It is 1 while each move is a new one, and
// grows with the length once the start is forgotten. Where rows trade freely,
// it grows by 1 in a round of one trade a row.
#include "chain/pace.h"

#include <math.h>
#include <string.h>

#include "base/processor.h"
#include "chain/trades.h"

// Each run is twice the last, which is its burn-in, until one turns over.
enum { FIRST_ROUNDS = 2, MOST_ROUNDS = 512, FEWEST_TRADES = 64 };
enum { BAND_ROWS = 16, MOST_BANDS = 8 };
static const double SETTLED_TURNOVER = 3;
// In a round of the uneven rows of real tables, which the default allows for.
static const double USUAL_TURNOVER = 0.75;

// Of the rows from `begin` to `end` in order of stratum and degree. It is as
// high as chance allows, since the least of many is taken, and infinite if
// nothing moved.
static double turnover_of(const dn_rows *r, const dn_rows *before,
                          uint32_t plane, uint32_t begin, uint32_t end) {
  double moved = 0;
  double gone = 0;
  for (uint32_t k = begin; k < end; k++) {
    const uint32_t row = r->lottery[plane].row[k];
    moved += (double)r->moved[(size_t)row * r->planes + plane];
    for (uint32_t w = 0; w < r->words; w++) {
      gone += dn_bit_count(dn_plane(before, row, plane)[w] &
                           ~dn_plane(r, row, plane)[w]);
    }
  }
  return gone > 0 ? (moved + 2 * sqrt(moved - gone)) / gone : HUGE_VAL;
}

// Of any sign in any band of degrees of any stratum, so that a part that moves
// freely hides no other.
static double least_turnover(const dn_rows *r, const dn_rows *before) {
  double least = HUGE_VAL;
  for (uint32_t s = 0; s < r->strata.n; s++) {
    const uint32_t first = r->strata.first[s];
    const uint64_t size = r->strata.first[s + 1] - first;
    const uint32_t bands = dn_min((uint32_t)size / BAND_ROWS + 1, MOST_BANDS);
    for (uint32_t i = 0; i < bands * r->planes; i++) {
      const uint32_t band = i % bands;
      least = fmin(least,
                   turnover_of(r, before, i / bands,
                               first + (uint32_t)(size * band / bands),
                               first + (uint32_t)(size * (band + 1) / bands)));
    }
  }
  return least;
}

dn_pace dn_pace_of_trades(dn_context *ctx, const dn_rows *rows) {
  const dn_mark mark = dn_mark_memory(ctx);
  dn_rows r;
  dn_rows before = *rows;
  before.bits = dn_alloc(ctx, dn_rows_bytes(rows), 1);
  dn_rows_stand_in(ctx, rows, &r);
  dn_pace pace = {1, 0};
  const uint64_t round = dn_max(rows->count, FEWEST_TRADES);
  for (uint64_t rounds = FIRST_ROUNDS;
       rounds <= MOST_ROUNDS && ctx->status == DN_OK; rounds *= 2) {
    const double trades = (double)(rounds * round);
    memcpy(before.bits, r.bits, dn_rows_bytes(&r));
    memset(r.moved, 0, (size_t)r.count * r.planes * sizeof *r.moved);
    pace.swaps = (double)dn_trades(ctx, &r, rounds * round, 0) / trades;
    const double turnover = least_turnover(&r, &before);
    pace.stretch = fmax(1, USUAL_TURNOVER * trades / r.count / turnover);
    if (rounds > FIRST_ROUNDS && turnover >= SETTLED_TURNOVER &&
        pace.swaps > 0) {
      break;
    }
  }
  dn_release(ctx, mark);
  return pace;
}
