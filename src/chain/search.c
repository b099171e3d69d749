// The exact test. A graph holds together after a move if the ends of each edge
// that went are still linked. Two searches that start at those ends meet after
// about sqrt(n) visits, and where they cannot, the smaller side soon runs out.
#include "chain/screen.h"
#include "layout/wiring.h"

typedef struct {
  uint32_t *queue; // A half-edge of each vertex seen.
  uint32_t head, tail;
  uint16_t stamp;
  uint32_t barred; // The role of the half-edges that lead the other way.
} side;

// Visits one vertex, and returns whether a neighbour has the stamp `other`.
DN_INLINE bool advance(dn_screen *test, const dn_graph *g, side *s,
                       uint16_t other) {
  const dn_run run = dn_locate(g, s->queue[s->head++]);
  test->visits++;
  test->scanned += run.degree;
  for (uint32_t half = run.first; half < run.first + run.degree; half++) {
    const uint32_t w = dn_owner(g, g->mate[half]);
    const uint16_t seen = test->seen[w];
    const uint32_t open = dn_role_of(g, half) != s->barred;
    if (open & (seen == other)) {
      return true;
    }
    s->queue[s->tail] = g->mate[half];
    s->tail += open & (seen != s->stamp);
    test->seen[w] = open ? s->stamp : seen;
  }
  return false;
}

static bool reaches(dn_screen *test, const dn_graph *g, uint32_t from,
                    uint32_t to) {
  const bool arcs = test->kind == DN_STRONG_TEST;
  side ahead = {test->found, 0, 1, dn_next_stamp(test, g, 2),
                arcs ? DN_HEAD : UINT32_MAX};
  side behind = {test->found + g->n + 1, 0, 1, (uint16_t)(ahead.stamp - 1),
                 arcs ? DN_TAIL : UINT32_MAX};
  test->searches++;
  ahead.queue[0] = from;
  behind.queue[0] = to;
  test->seen[dn_owner(g, from)] = ahead.stamp;
  test->seen[dn_owner(g, to)] = behind.stamp;
  while (ahead.head < ahead.tail && behind.head < behind.tail) {
    if (ahead.tail <= behind.tail ? advance(test, g, &ahead, behind.stamp)
                                  : advance(test, g, &behind, ahead.stamp)) {
      return true;
    }
  }
  return false;
}

bool dn_still_linked(dn_screen *test, const dn_graph *g, uint32_t x,
                     uint32_t y) {
  if (test->kind != DN_STRONG_TEST) {
    return reaches(test, g, x, y);
  }
  return (dn_role_of(g, x) == DN_HEAD || reaches(test, g, x, y)) &&
         (dn_role_of(g, y) == DN_HEAD || reaches(test, g, y, x));
}
