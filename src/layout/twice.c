#include "layout/twice.h"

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

// dn_keeps_classes() for a double step, from the mates of its four picks.
static bool keeps_classes(const dn_graph *g, const uint32_t *half,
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

static bool is_move(const dn_graph *g, dn_pair pick) {
  return g->mate[pick.first] != pick.second &&
         dn_owner(g, pick.first) != dn_owner(g, pick.second);
}

static void exchange_mates(const dn_graph *g, dn_pair pick) {
  const dn_swap s = dn_swap_of(g, pick.first, pick.second);
  dn_pair_up(g, s.a, s.d, s.c, s.b);
}

static void unlink_all(const dn_graph *g, const uint32_t *half) {
  for (uint32_t i = 0; i < PICKS; i++) {
    if (g->mate[half[i]] != half[i]) {
      dn_unlink(g, half[i]);
    }
  }
}

static bool link_all(const dn_graph *g, const uint32_t *half,
                     const uint32_t *mate, bool scalar) {
  for (uint32_t i = 0; i < PICKS; i++) {
    if (g->mate[half[i]] == half[i]) {
      if (dn_clashes(g, half[i], mate[i], scalar)) {
        return false;
      }
      dn_link(g, half[i], mate[i]);
    }
  }
  return true;
}

// Every edge that goes, and every edge that comes, has one of the four picks.
bool dn_swap_twice(const dn_graph *g, dn_pair one, dn_pair two, bool scalar) {
  const uint32_t half[] = {one.first, one.second, two.first, two.second};
  uint32_t before[PICKS];
  uint32_t after[PICKS];
  if (!is_move(g, one)) {
    return false;
  }
  for (uint32_t i = 0; i < PICKS; i++) {
    before[i] = g->mate[half[i]];
  }
  bool changes = false;
  exchange_mates(g, one);
  if (is_move(g, two)) {
    exchange_mates(g, two);
    for (uint32_t i = 0; i < PICKS; i++) {
      after[i] = g->mate[half[i]];
      changes |= after[i] != before[i];
    }
    exchange_mates(g, two);
  }
  exchange_mates(g, one);
  if (!changes ||
      (g->pairs != NULL && !keeps_classes(g, half, before, after))) {
    return false;
  }
  unlink_all(g, half);
  if (link_all(g, half, after, scalar)) {
    return true;
  }
  unlink_all(g, half);
  link_all(g, half, before, scalar);
  return false;
}
