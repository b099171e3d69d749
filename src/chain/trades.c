#include "chain/trades.h"

#include "base/processor.h"

// Up to this many bits are placed one by one.
enum { FEW = 4, LEVELS = 16 };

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

// A uniform choice of `ones` among `size` bits, where ones <= size / 2. Bits of
// about the right density are mended at random places, which favours none.
DN_INLINE void choose_bits(dn_rng *rng, uint32_t size, uint32_t ones,
                           uint64_t *bits) {
  const uint32_t level =
      ones <= FEW ? 0 : (uint32_t)(LEVELS * (double)ones / size + 0.25);
  uint32_t count = 0;
  for (uint32_t w = 0; 64 * w < size; w++) {
    uint64_t word = 0;
    if (level > 0) {
      DN_UNROLL
      for (uint32_t digit = 1; digit < LEVELS; digit *= 2) {
        const uint64_t fair = dn_random_bits(rng);
        const uint64_t set = 0 - (uint64_t)((level & digit) != 0);
        word = (word & fair) | ((word | fair) & set);
      }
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

// Which values the two rows pool: an edge and none, or the two signs.
typedef enum { UNSIGNED, POSITIVE, NEGATIVE, BOTH_SIGNS } stake;

DN_INLINE void move_columns(const dn_rows *r, dn_pair rows, uint32_t plane,
                            uint32_t w, uint64_t moved) {
  dn_plane(r, rows.first, plane)[w] ^= moved;
  dn_plane(r, rows.second, plane)[w] ^= moved;
  for (; r->symmetric && moved != 0; moved &= moved - 1) {
    uint64_t *column = dn_plane(r, 64 * w + dn_lowest_bit(moved), plane);
    column[rows.first / 64] ^= UINT64_C(1) << rows.first % 64;
    column[rows.second / 64] ^= UINT64_C(1) << rows.second % 64;
  }
}

DN_INLINE void deal(dn_rng *rng, const dn_rows *r, dn_pair rows, stake what,
                    bool native) {
  const uint32_t plane = what == NEGATIVE;
  const uint64_t *x = dn_plane(r, rows.first, plane);
  const uint64_t *y = dn_plane(r, rows.second, plane);
  uint64_t *pool = r->scratch;
  uint64_t *dealt = pool + r->words;
  uint32_t size = 0;
  uint32_t ones = 0;
  for (uint32_t w = 0; w < r->words; w++) {
    uint64_t pooled = x[w] ^ y[w];
    if (what != UNSIGNED) {
      const uint64_t other = dn_plane(r, rows.first, 1 - plane)[w] |
                             dn_plane(r, rows.second, 1 - plane)[w];
      pooled &= what == BOTH_SIGNS ? other : ~other;
    }
    pool[w] = pooled;
    size += dn_bit_count(pooled);
    ones += dn_bit_count(pooled & x[w]);
  }
  // Neither row can have its own column.
  for (uint32_t i = 0; r->square && i < 2; i++) {
    const uint32_t own = r->own_column[i == 0 ? rows.first : rows.second];
    const uint64_t barred = pool[own / 64] & UINT64_C(1) << own % 64;
    pool[own / 64] ^= barred;
    size -= barred != 0;
    ones -= (barred & x[own / 64]) != 0;
  }
  if (ones == 0 || ones == size) {
    return;
  }
  const uint64_t inverse = 0 - (uint64_t)(ones > size / 2);
  choose_bits(rng, size, dn_min(ones, size - ones), dealt);
  for (uint32_t w = 0, at = 0; w < r->words; w++) {
    const uint64_t next =
        dealt[at / 64] >> at % 64 | dealt[at / 64 + 1] << 1 << (63 - at % 64);
    const uint64_t moved =
        deposit(next ^ inverse, pool[w], native) ^ (x[w] & pool[w]);
    at += dn_bit_count(pool[w]);
    move_columns(r, rows, plane, w, moved);
    if (what == BOTH_SIGNS) {
      move_columns(r, rows, 1, w, moved);
    }
  }
}

DN_INLINE void trade_with(dn_rng *state, const dn_rows *rows, uint32_t count,
                          bool native) {
  const dn_rows r = *rows;
  dn_rng rng = *state;
  for (uint32_t i = 0; i < count; i++) {
    const uint32_t first = dn_random_below(&rng, r.count);
    const dn_pair tickets = r.tickets[first];
    const dn_pair pair = {
        first,
        r.lottery[tickets.first + dn_random_below(&rng, tickets.second)]};
    if (r.planes == 1) {
      deal(&rng, &r, pair, UNSIGNED, native);
    }
    // The three pools have no column in common, so their order is immaterial.
    for (stake what = POSITIVE; r.planes == 2 && what <= BOTH_SIGNS; what++) {
      deal(&rng, &r, pair, what, native);
    }
  }
  *state = rng;
}

DN_WIDE static void trade_wide(dn_rng *rng, const dn_rows *rows,
                               uint32_t count) {
  if (dn_has_fast_deposit()) {
    trade_with(rng, rows, count, true);
  } else {
    trade_with(rng, rows, count, false);
  }
}

void dn_trades(dn_context *ctx, const dn_rows *rows, uint32_t count) {
  if (!ctx->scalar && dn_has_wide()) {
    trade_wide(&ctx->rng, rows, count);
  } else {
    trade_with(&ctx->rng, rows, count, false);
  }
}
