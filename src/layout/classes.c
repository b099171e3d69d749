#include "layout/classes.h"

// The half-edge at x's owner that leads to y's, with x's role and the other
// sign; or x.
static uint32_t opposite(const dn_graph *g, uint32_t x, uint32_t y) {
  const dn_run from = dn_locate(g, x);
  const dn_run to = dn_locate(g, y);
  const uint32_t end = from.first + from.degree;
  for (uint32_t half = from.first; half < end; half += DN_SCAN_WIDTH) {
    const dn_query q = {g->mate + half, dn_min(end - half, DN_SCAN_WIDTH), 1,
                        to.first, to.degree};
    if (dn_scan_vector(q)) {
      while (g->mate[half] - to.first >= to.degree) {
        half++;
      }
      return g->role[half] == (g->role[x] ^ DN_NEGATIVE) ? half : x;
    }
  }
  return x;
}

static void exchange_bits(uint32_t *bits, uint32_t i, uint32_t j) {
  const uint32_t differ =
      (bits[i / 32] >> i % 32 ^ bits[j / 32] >> j % 32) & 1U;
  bits[i / 32] ^= differ << i % 32;
  bits[j / 32] ^= differ << j % 32;
}

bool dn_exchange_signs(const dn_graph *g, dn_swap s, uint32_t *holds) {
  const uint32_t a = opposite(g, s.a, s.d);
  const uint32_t c = a == s.a ? s.c : opposite(g, s.c, s.b);
  if (c == s.c) {
    return false;
  }
  const uint32_t d = g->mate[a];
  const uint32_t b = g->mate[c];
  dn_pair_up(g, s.a, s.d, s.c, s.b);
  dn_pair_up(g, a, b, c, d);
  // The same pairs are joined, so each vertex keeps the edge that it held.
  if (holds != NULL) {
    exchange_bits(holds, s.a, a);
    exchange_bits(holds, s.b, b);
    exchange_bits(holds, s.c, c);
    exchange_bits(holds, s.d, d);
  }
  return true;
}
