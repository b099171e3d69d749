#include "layout/classes.h"

enum { PICKS = 4 };

// Lists each edge at a pick once, and returns their number.
static uint32_t list_classes(const dn_graph *g, const uint32_t *half,
                             const uint32_t *mate, dn_edge_class *out) {
  uint32_t count = 0;
  for (uint32_t i = 0; i < PICKS; i++) {
    bool seen = false;
    for (uint32_t j = 0; j < i; j++) {
      seen |= half[j] == half[i] || mate[j] == half[i];
    }
    if (!seen) {
      out[count++] = dn_class_of(g, half[i], mate[i]);
    }
  }
  return count;
}

bool dn_double_keeps_classes(const dn_graph *g, const uint32_t *half,
                             const uint32_t *before, const uint32_t *after) {
  dn_edge_class edges[2 * PICKS];
  const uint32_t going = list_classes(g, half, before, edges);
  const uint32_t all = going + list_classes(g, half, after, edges + going);
  // No edge that goes is on a fixed pair, so none that comes can be.
  for (uint32_t i = 0; i < all; i++) {
    int32_t balance = 0;
    for (uint32_t j = 0; j < all; j++) {
      const int32_t arcs = j < going ? edges[j].arcs : -edges[j].arcs;
      balance += edges[j].key == edges[i].key ? arcs : 0;
    }
    if (balance != 0) {
      return false;
    }
  }
  return true;
}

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
