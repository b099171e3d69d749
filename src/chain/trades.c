#include "chain/trades.h"

#include "base/processor.h"

// Up to this many bits are placed one by one.
enum { FEW = 16, LEVELS = 16 };
enum { NEAR_ONE_IN = 8 };
enum { WORDS_PER_BURST = 1 << 14, WORD_WORK = 32 };

// Spreads the low bits of `bits` over the places set in `mask`.
DN_INLINE uint64_t deposit(uint64_t bits, uint64_t mask, bool native) {
#ifdef DN_AVX2
  if (native) {
    uint64_t spread;
    __asm__("pdep %2, %1, %0" : "=r"(spread) : "r"(bits), "r"(mask));
    return spread;
  }
#endif
  (void)native;
  uint64_t spread = 0;
  for (; mask != 0; mask &= mask - 1, bits >>= 1) {
    spread |= mask & (0 - mask) & (0 - (bits & 1U));
  }
  return spread;
}

// Floyd's uniform choice of `ones` among `size` bits.
DN_INLINE void place_bits(dn_rng *rng, uint32_t size, uint32_t ones,
                          uint64_t *bits) {
  for (uint32_t last = size - ones; last < size; last++) {
    const uint32_t drawn = dn_random_below(rng, last + 1);
    const uint32_t at =
        dn_select(bits[drawn / 64] >> drawn % 64 & 1U, last, drawn);
    bits[at / 64] |= UINT64_C(1) << at % 64;
  }
}

// The same for many, where ones <= size / 2. Bits of about the right density
// are mended at random places, which favours none.
DN_INLINE void mend_bits(dn_rng *rng, uint32_t size, uint32_t ones,
                         uint64_t *bits) {
  const uint32_t level = (uint32_t)(LEVELS * (double)ones / size + 0.25);
  uint32_t count = 0;
  for (uint32_t w = 0; level > 0 && 64 * w < size; w++) {
    uint64_t word = 0;
    DN_UNROLL
    for (uint32_t digit = 1; digit < LEVELS; digit *= 2) {
      const uint64_t fair = dn_random_bits(rng);
      const uint64_t set = 0 - (uint64_t)((level & digit) != 0);
      word = (word & fair) | ((word | fair) & set);
    }
    bits[w] = word & UINT64_MAX >> (64 - dn_min(size - 64 * w, 64));
    count += dn_bit_count(bits[w]);
  }
  const uint64_t lacking = count < ones;
  for (uint32_t wrong = lacking ? ones - count : count - ones; wrong > 0;) {
    const uint32_t at = dn_random_below(rng, size);
    const uint64_t mended = (bits[at / 64] >> at % 64 & 1U) ^ lacking;
    bits[at / 64] ^= mended << at % 64;
    wrong -= (uint32_t)mended;
  }
}

// The loop is compiled for each, so that plain rows pay for nothing else.
typedef struct {
  bool native, signs, symmetric;
} shape;

// Makes the same change to the two rows' columns.
DN_INLINE void mirror(const dn_rows *r, dn_pair rows, uint32_t plane,
                      const uint64_t *moved) {
  for (uint32_t w = 0; w < r->words; w++) {
    for (uint64_t left = moved[w]; left != 0; left &= left - 1) {
      uint64_t *column = dn_plane(r, 64 * w + dn_lowest_bit(left), plane);
      column[rows.first / 64] ^= UINT64_C(1) << rows.first % 64;
      column[rows.second / 64] ^= UINT64_C(1) << rows.second % 64;
    }
  }
}

// Gives x the columns of `pool` that `dealt` marks, and y the rest. Leaves in
// `pool` those that moved, and returns how many each row lost.
DN_INLINE uint32_t hand_over(uint64_t *restrict x, uint64_t *restrict y,
                             uint64_t *restrict pool,
                             const uint64_t *restrict dealt, size_t words,
                             shape how) {
  uint32_t count = 0;
  for (size_t w = 0, at = 0; w < words; w++) {
    const uint64_t next =
        dealt[at / 64] >> at % 64 | dealt[at / 64 + 1] << 1 << (63 - at % 64);
    const uint64_t moved =
        deposit(next, pool[w], how.native) ^ (x[w] & pool[w]);
    at += dn_bit_count(pool[w]);
    count += dn_bit_count(moved);
    x[w] ^= moved;
    y[w] ^= moved;
    if (how.signs || how.symmetric) {
      pool[w] = moved;
    }
  }
  return count / 2;
}

DN_INLINE uint32_t deal(dn_rng *rng, const dn_rows *r, dn_pair rows,
                        dn_stake what, shape how) {
  const uint32_t plane = what == DN_NEGATIVE_STAKE;
  const uint64_t *x = dn_plane(r, rows.first, plane);
  const uint64_t *y = dn_plane(r, rows.second, plane);
  uint64_t *pool = r->scratch;
  uint64_t *dealt = pool + r->words;
  uint32_t size = 0;
  uint32_t ones = 0;
  for (size_t w = 0; w < r->words; w++) {
    uint64_t pooled = x[w] ^ y[w];
    if (how.signs) {
      const uint64_t other = dn_plane(r, rows.first, 1 - plane)[w] |
                             dn_plane(r, rows.second, 1 - plane)[w];
      pooled &= what == DN_BOTH_SIGNS ? other : ~other;
    }
    size += dn_bit_count(pooled);
    ones += dn_bit_count(pooled & x[w]);
    pool[w] = pooled;
    dealt[w] = 0;
  }
  // Neither row can have its own column.
  for (uint32_t i = 0; r->square && i < 2; i++) {
    const uint32_t own = r->own_column[i == 0 ? rows.first : rows.second];
    const uint64_t barred = pool[own / 64] & UINT64_C(1) << own % 64;
    pool[own / 64] ^= barred;
    size -= barred != 0;
    ones -= (barred & x[own / 64]) != 0;
  }
  // The columns of the row that has fewer are chosen.
  const uint32_t fewer = dn_select(ones > size / 2, rows.second, rows.first);
  rows = (dn_pair){fewer, rows.first ^ rows.second ^ fewer};
  ones = dn_min(ones, size - ones);
  if (ones == 0) {
    return 0;
  }
  if (ones <= FEW) {
    place_bits(rng, size, ones, dealt);
  } else {
    mend_bits(rng, size, ones, dealt);
  }
  const uint32_t lost =
      hand_over(dn_plane(r, rows.first, plane), dn_plane(r, rows.second, plane),
                pool, dealt, r->words, how);
  for (uint32_t w = 0; what == DN_BOTH_SIGNS && w < r->words; w++) {
    dn_plane(r, rows.first, 1)[w] ^= pool[w];
    dn_plane(r, rows.second, 1)[w] ^= pool[w];
  }
  for (uint32_t p = plane; p <= (what != DN_POSITIVE_STAKE); p++) {
    r->moved[(size_t)rows.first * r->planes + p] += lost;
    r->moved[(size_t)rows.second * r->planes + p] += lost;
    if (how.symmetric) {
      mirror(r, rows, p, pool);
    }
  }
  return lost;
}

// Chances need only be fixed, so a few random bits will do for each choice.
DN_INLINE uint32_t deal_with_any(dn_rng *rng, const dn_rows *r, uint32_t row,
                                 uint32_t bits, dn_stake what, shape how) {
  const dn_lottery *lottery = r->lottery + what;
  const dn_pair range = lottery->tickets[row].range[bits % NEAR_ONE_IN == 0];
  const uint32_t partner =
      lottery->row[range.first + ((uint64_t)bits * range.second >> 32)];
  return range.second == 0 || partner == row
             ? 0
             : deal(rng, r, (dn_pair){row, partner}, what, how);
}

DN_INLINE uint64_t trade_as(dn_rng *state, const dn_rows *rows, uint32_t count,
                            shape how) {
  dn_rows r = *rows;
  r.planes = 1 + how.signs;
  dn_rng rng = *state;
  uint64_t swaps = 0;
  for (uint32_t i = 0; i < count; i++) {
    const uint64_t bits = dn_random_bits(&rng);
    const uint32_t row = (uint32_t)((bits >> 32) * r.count >> 32);
    if (!how.signs) {
      swaps +=
          deal_with_any(&rng, &r, row, (uint32_t)bits, DN_POSITIVE_STAKE, how);
    }
    // In either order, so that the trade is the same in reverse.
    for (uint32_t k = 0; how.signs && k <= DN_BOTH_SIGNS; k++) {
      swaps += deal_with_any(&rng, &r, row, (uint32_t)dn_random_bits(&rng),
                             dn_select(bits & 1U, k, DN_BOTH_SIGNS - k), how);
    }
  }
  *state = rng;
  return swaps;
}

DN_INLINE uint64_t trade(dn_rng *rng, const dn_rows *r, uint32_t count,
                         bool native) {
  return r->planes == 2
             ? trade_as(rng, r, count, (shape){native, true, r->symmetric})
         : r->symmetric
             ? trade_as(rng, r, count, (shape){native, false, true})
             : trade_as(rng, r, count, (shape){native, false, false});
}

DN_WIDE static uint64_t trade_wide(dn_rng *rng, const dn_rows *rows,
                                   uint32_t count) {
  return dn_has_fast_deposit() ? trade(rng, rows, count, true)
                               : trade(rng, rows, count, false);
}

uint64_t dn_trades(dn_context *ctx, const dn_rows *rows, uint64_t count,
                   double progress_per_trade) {
  const uint32_t longest = WORDS_PER_BURST / rows->words + 1;
  uint64_t swaps = 0;
  for (uint64_t left = count; left > 0 && ctx->status == DN_OK;) {
    const uint32_t burst = left < longest ? (uint32_t)left : longest;
    swaps += !ctx->scalar && dn_has_wide()
                 ? trade_wide(&ctx->rng, rows, burst)
                 : trade(&ctx->rng, rows, burst, false);
    left -= burst;
    ctx->progress += progress_per_trade * burst;
    dn_stopped(ctx, (uint64_t)WORD_WORK * burst * rows->words);
  }
  return swaps;
}
