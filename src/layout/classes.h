// The pair classes of base/pairs.h, as the half-edges see them.
#ifndef DEGNULL_LAYOUT_CLASSES_H
#define DEGNULL_LAYOUT_CLASSES_H

#include "layout/swap.h"
#include "layout/wiring.h"

// Counts are kept by bin and sign, and a mutual pair is two arcs.
enum { DN_EDGE_KEYS = 2 * (DN_FIXED_PAIR + 1) };

typedef struct {
  uint32_t key;
  int32_t arcs;
} dn_edge_class;

// Of an edge between the owners of x and y, with the role and sign of x.
DN_INLINE dn_edge_class dn_class_of(const dn_graph *g, uint32_t x, uint32_t y) {
  const dn_role role = dn_role_of(g, x);
  const uint32_t tail = role == DN_HEAD ? y : x;
  return (dn_edge_class){
      2 * dn_pair_class(g->pairs, g->site[tail], g->site[x ^ y ^ tail]) +
          dn_is_negative(g, x),
      1 + (role == DN_PLAIN_END)};
}

// Does a swap keep every count, and make no edge on a fixed pair?
DN_INLINE bool dn_keeps_classes(const dn_graph *g, dn_swap s) {
  const dn_pairs *pairs = g->pairs;
  if (dn_role_of(g, s.a) == DN_HEAD) {
    s = (dn_swap){s.b, s.a, s.d, s.c};
  }
  const uint32_t a = g->site[s.a];
  const uint32_t b = g->site[s.b];
  const uint32_t c = g->site[s.c];
  const uint32_t d = g->site[s.d];
  const uint32_t ab = dn_bin(pairs, a, b);
  const uint32_t cd = dn_bin(pairs, c, d);
  const uint32_t ad = dn_bin(pairs, a, d);
  const uint32_t cb = dn_bin(pairs, c, b);
  // Near picks often share a vertex. Refusing those here saves a wrong guess of
  // the one branch.
  const uint32_t differ = dn_min((ad ^ ab) | (cb ^ cd), (ad ^ cd) | (cb ^ ab)) |
                          (a == c) | (b == d);
  return DN_RARELY(differ == 0) && !dn_is_fixed(pairs, a, d) &&
         !dn_is_fixed(pairs, c, b);
}

// If both edges that the swap would make exist with the other sign, they are
// swapped the other way, and the four pairs exchange signs. `holds` may be
// NULL.
bool dn_exchange_signs(const dn_graph *g, dn_swap s, uint32_t *holds);

#endif
