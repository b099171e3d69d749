// No component is a tree exactly if each vertex can hold an edge of its own
// (Hall's theorem). Holds belong to half-edges, so a swap changes nothing
// unless it joins two that hold. One of them then lets go, and its vertex
// claims another edge, which is nearly always close by.
#include <string.h>

#include "chain/screen.h"

DN_INLINE void toggle(uint32_t *holds, uint32_t half) {
  holds[half / 32] ^= 1U << half % 32;
}

// Looks for a free edge from the first `roots` entries of the queue. A vertex
// is reached only through the edge that it holds, so none is reached twice.
// Each on the way back then takes the edge that its successor let go.
DN_INLINE bool claim(dn_screen *test, const dn_graph *g, uint32_t roots) {
  uint32_t *holds = test->holds;
  dn_pair *queue = test->queue;
  uint32_t tail = roots;
  for (uint32_t head = 0; head < tail; head++) {
    if (queue[head].first >= g->leaf_limit) {
      continue;
    }
    const dn_run run = dn_locate(g, queue[head].first);
    test->visits++;
    for (uint32_t half = run.first; half < run.first + run.degree; half++) {
      const uint32_t mate = g->mate[half];
      const uint32_t own = dn_holds(holds, half);
      if ((own | dn_holds(holds, mate)) == 0) {
        test->scanned += half - run.first;
        toggle(holds, half);
        for (; head >= roots; head = queue[head].second) {
          toggle(holds, queue[head].first);
          toggle(holds, g->mate[queue[head].first]);
        }
        toggle(holds, queue[head].first);
        return true;
      }
      queue[tail] = (dn_pair){mate, head};
      tail += (own == 0) & (mate < g->leaf_limit);
    }
    test->scanned += run.degree;
  }
  return false;
}

bool dn_settle(dn_screen *test, const dn_graph *g, uint32_t half) {
  test->searches++;
  test->queue[0].first = dn_min(half, g->mate[half]);
  test->queue[1].first = dn_max(half, g->mate[half]);
  return claim(test, g, 2);
}

// Each vertex holds the edge by which a search from vertex 0 reaches it.
dn_status dn_hand_out_holds(dn_context *ctx, dn_screen *test,
                            const dn_graph *g) {
  const dn_graph local = *g;
  uint8_t *seen = dn_alloc(ctx, g->n, sizeof *seen);
  if (seen == NULL) {
    return ctx->status;
  }
  dn_pair *queue = test->queue;
  memset(test->holds, 0, (g->m / 16 + 1) * sizeof *test->holds);
  queue[0].first = 0;
  seen[0] = 1;
  uint32_t tail = 1;
  for (uint32_t head = 0; tail < g->n && dn_within(ctx, head, tail); head++) {
    const dn_run run = dn_locate(&local, queue[head].first);
    for (uint32_t half = run.first; half < run.first + run.degree; half++) {
      const uint32_t w = dn_owner(&local, local.mate[half]);
      queue[tail].first = local.mate[half];
      tail += seen[w] == 0;
      seen[w] = 1;
    }
  }
  for (uint32_t i = 1; dn_within(ctx, i, tail); i++) {
    toggle(test->holds, queue[i].first);
  }
  dn_free(ctx, seen);
  // Vertex 0 has no hold to let go, so the one that claim() toggles is undone.
  if (ctx->status == DN_OK && claim(test, g, 1)) {
    toggle(test->holds, 0);
  }
  test->current = true;
  return ctx->status;
}
