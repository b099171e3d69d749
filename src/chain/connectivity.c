// A search reads the graph in random order. So first, one sweep in order
// anchors each vertex whose neighbour of highest degree is anchored, starting
// from vertex 0. That settles most of a heavy-tailed graph, and only the
// remaining vertices are searched.
#include "chain/connectivity.h"

#include <string.h>

// Work per half-edge and per vertex, in the sweep and in the search.
enum { SWEEP_HALF = 1, SWEEP_VERTEX = 2, SEARCH_HALF = 2, SEARCH_VERTEX = 2 };
// With no degree above this, the sweep anchors too little to pay.
enum { LEAST_ANCHOR_DEGREE = 24 };
enum { BLOCK = 256, SHORT_RUN = 8 };

typedef enum { UNSEEN = 0, SEEN = 1, ANCHORED = 2 } vertex_state;

dn_status dn_connectivity_new(dn_context *ctx, const dn_graph *g,
                              dn_connectivity *out) {
  *out = (dn_connectivity){0};
  out->state = dn_alloc(ctx, g->n, sizeof *out->state);
  out->queue = dn_alloc(ctx, (size_t)g->n + 1, sizeof *out->queue);
  return ctx->status;
}

// Returns the number of vertices anchored.
static uint32_t sweep(dn_context *ctx, dn_connectivity *test,
                      const dn_graph *g) {
  const dn_graph local = *g;
  uint8_t *state = test->state;
  uint32_t anchored = 0;
  uint32_t v = 0;
  state[0] = ANCHORED;
  for (uint32_t i = 0; i < g->class_count && ctx->status == DN_OK; i++) {
    const dn_class c = g->classes[i];
    for (uint32_t first = c.begin; first < c.end && dn_within(ctx, v, local.n);
         first += c.degree, v++) {
      uint32_t best = first;
      for (uint32_t half = first; half < first + c.degree; half++) {
        best = dn_min(best, local.mate[half]);
      }
      state[v] = state[dn_owner(&local, best)];
      anchored += state[v] == ANCHORED;
    }
  }
  test->work += 2ULL * SWEEP_HALF * g->m + (uint64_t)SWEEP_VERTEX * g->n;
  return anchored;
}

// Appends to the queue those of `mates` whose owners are unseen. In two loops,
// since one would make each load wait for the store before it.
static uint32_t enqueue(const dn_connectivity *test, const dn_graph *g,
                        const uint32_t *mates, uint32_t count, uint32_t tail,
                        uint32_t *touched) {
  const dn_graph local = *g;
  uint8_t *state = test->state;
  uint32_t *queue = test->queue;
  uint32_t before[BLOCK];
  uint32_t all = 0;
  for (uint32_t i = 0; i < count; i++) {
    const uint32_t w = dn_owner(&local, mates[i]);
    before[i] = state[w];
    state[w] |= SEEN;
  }
  for (uint32_t i = 0; i < count; i++) {
    queue[tail] = mates[i];
    tail += before[i] == UNSEEN;
    all |= before[i];
  }
  *touched |= all;
  return tail;
}

// Sees the unseen vertices linked to the owner of `start`, and returns their
// number. `*anchored` tells whether they touch an anchored vertex.
static uint32_t search(dn_context *ctx, dn_connectivity *test,
                       const dn_graph *g, uint32_t start, bool *anchored) {
  const dn_graph local = *g;
  uint32_t *queue = test->queue; // One half-edge of each vertex.
  uint32_t head = 0;
  uint32_t tail = 1;
  uint32_t touched = 0;
  queue[0] = start;
  test->state[dn_owner(g, start)] = SEEN;
  while (head < tail && !dn_stopped(ctx, BLOCK)) {
    // Short runs are gathered by copies of one size, without a branch.
    uint32_t mates[BLOCK];
    uint32_t count = 0;
    while (head < tail && count + SHORT_RUN <= BLOCK) {
      const dn_run run = dn_locate(&local, queue[head++]);
      const uint32_t *from = local.mate + run.first;
      const uint32_t copied = dn_min(run.degree, SHORT_RUN);
      memcpy(mates + count, from, SHORT_RUN * sizeof *mates);
      count += copied;
      for (uint32_t i = copied; i < run.degree; i += BLOCK) {
        tail = enqueue(test, g, from + i, dn_min(run.degree - i, BLOCK), tail,
                       &touched);
      }
      test->work += (uint64_t)SEARCH_HALF * run.degree + SEARCH_VERTEX;
    }
    tail = enqueue(test, g, mates, count, tail, &touched);
  }
  *anchored = (touched & ANCHORED) != 0;
  return tail;
}

bool dn_connected(dn_context *ctx, dn_connectivity *test, const dn_graph *g,
                  dn_sizes *pieces) {
  memset(test->state, UNSEEN, g->n);
  test->work = 0;
  uint32_t with_anchor =
      g->classes[0].degree >= LEAST_ANCHOR_DEGREE ? sweep(ctx, test, g) : 0;
  uint32_t settled = with_anchor;
  uint32_t largest = 0;
  const dn_class *c = g->classes;
  for (uint32_t v = 0; settled < g->n && dn_within(ctx, v, g->n); v++) {
    if (test->state[v] != UNSEEN) {
      continue;
    }
    while (c + 1 < g->classes + g->class_count && c[1].first_vertex <= v) {
      c++;
    }
    bool anchored;
    const uint32_t size = search(
        ctx, test, g, c->begin + (v - c->first_vertex) * c->degree, &anchored);
    settled += size;
    if (anchored) {
      with_anchor += size;
    } else {
      pieces->count[dn_size_bin(dn_min(size, largest))]++;
      largest = dn_max(size, largest);
    }
  }
  pieces->count[dn_size_bin(dn_min(with_anchor, largest))]++;
  return dn_max(with_anchor, largest) == g->n;
}
