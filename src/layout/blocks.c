#include "layout/blocks.h"

enum { PROBES = 31, PAIR_WORK = 16 };

// The vertices that have an edge that can move, each as its first half-edge.
// Those that only receive arcs are side 1.
typedef struct {
  uint32_t *first[2];
  uint32_t count[2];
  uint32_t across; // 1 if edges join the two sides, and 0 if there is one.
} sides;

static bool is_free(const dn_graph *g, uint32_t side, uint32_t x, uint32_t y) {
  const uint32_t tail = g->site[side == 0 ? x : y];
  const uint32_t head = g->site[side == 0 ? y : x];
  return tail != head && !dn_is_fixed(g->pairs, tail, head);
}

static void list_sides(const dn_graph *g, bool split, sides *out) {
  for (uint32_t half = 0; half < 2 * g->m; half++) {
    if (dn_can_move(g, half)) {
      const dn_run run = dn_locate(g, half);
      const uint32_t side = split && dn_role_of(g, half) == DN_HEAD;
      out->first[side][out->count[side]++] = run.first;
      half = run.first + run.degree - 1;
    }
  }
  out->across = split;
}

static void mark_run(const dn_graph *g, uint32_t first, uint32_t value,
                     uint32_t *by_half) {
  const uint32_t end = first + dn_locate(g, first).degree;
  for (uint32_t half = first; half < end; half++) {
    by_half[half] = value;
  }
}

// The same probes for all, so that the vertices of one block score alike.
static void measure_room(dn_context *ctx, const dn_graph *g, const sides *s,
                         uint32_t *room) {
  for (uint32_t side = 0; side < 2; side++) {
    const uint32_t other = side ^ s->across;
    for (uint32_t i = 0;
         i < s->count[side] && !dn_stopped(ctx, PAIR_WORK * PROBES); i++) {
      uint32_t open = 0;
      for (uint64_t k = 0; k < PROBES; k++) {
        open += is_free(g, side, s->first[side][i],
                        s->first[other][k * s->count[other] / PROBES]);
      }
      mark_run(g, s->first[side][i], (dn_bit_length(open) + 1) / 2, room);
    }
  }
}

// A search of the free pairs. Each side's list has those that were searched
// from, then those found, then the rest. Every pair that is looked at either
// finds a vertex or is fixed, so the time is linear.
static uint32_t number_blocks(dn_context *ctx, const dn_graph *g,
                              const sides *s, uint32_t *block) {
  uint32_t done[] = {0, 0};
  uint32_t found[] = {0, 0};
  uint32_t blocks = 0;
  while (done[0] + done[1] < s->count[0] + s->count[1]) {
    if (done[0] + done[1] == found[0] + found[1]) {
      found[found[0] == s->count[0]]++;
      blocks++;
    }
    const uint32_t side = done[0] == found[0];
    const uint32_t other = side ^ s->across;
    const uint32_t from = s->first[side][done[side]++];
    mark_run(g, from, blocks - 1, block);
    if (dn_stopped(ctx,
                   (uint64_t)PAIR_WORK * (s->count[other] - found[other]))) {
      break;
    }
    for (uint32_t i = found[other]; i < s->count[other]; i++) {
      if (is_free(g, side, from, s->first[other][i])) {
        dn_exchange(s->first[other], i, found[other]++);
      }
    }
  }
  return dn_max(blocks, 1);
}

uint32_t dn_free_blocks(dn_context *ctx, const dn_graph *g, bool split,
                        uint32_t *block, uint32_t *room) {
  uint32_t *space = dn_alloc(ctx, g->n, 2 * sizeof *space);
  if (space == NULL) {
    return 1;
  }
  sides s = {.first = {space, space + g->n}};
  list_sides(g, split, &s);
  measure_room(ctx, g, &s, room);
  const uint32_t blocks = number_blocks(ctx, g, &s, block);
  dn_free(ctx, space);
  return blocks;
}
