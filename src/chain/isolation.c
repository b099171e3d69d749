#include <string.h>

#include "chain/screen.h"
#include "layout/scan.h"

dn_status dn_screen_new(dn_context *ctx, const dn_graph *g, dn_screening test,
                        bool guided, dn_screen *out) {
  const bool exact = test >= DN_WEAK_TEST;
  *out = (dn_screen){.kind = test,
                     .safe_limit = exact ? 0 : 2 * g->m,
                     .leaf_limit = guided ? g->leaf_limit : 2 * g->m,
                     .guided = guided,
                     .scalar = ctx->scalar};
  if (test == DN_WIDTH_TEST || exact) {
    out->seen = dn_alloc(ctx, g->n, sizeof *out->seen);
    out->found = dn_alloc(ctx, ((size_t)g->n + 1) << exact, sizeof *out->found);
  }
  // Without leaves there is no tree to cut off.
  if (test == DN_TREE_TEST && g->leaf_limit < 2 * g->m) {
    out->holds = dn_alloc(ctx, g->m / 16 + 1, sizeof *out->holds);
    out->queue = dn_alloc(ctx, (size_t)g->n + 2, sizeof *out->queue);
  }
  return ctx->status;
}

void dn_screen_set_width(dn_screen *test, const dn_graph *g, uint32_t width) {
  // A connected graph must pass, whatever plan or control the width came from.
  width = test->width =
      test->kind == DN_WIDTH_TEST ? dn_min(width, g->n - 1) : 0;
  // A vertex of degree K and its neighbours are more than K vertices.
  test->safe_limit = test->guided || width == 0 ? dn_degree_limit(g, width) : 0;
}

uint16_t dn_next_stamp(dn_screen *test, const dn_graph *g, uint16_t count) {
  if (test->stamp > UINT16_MAX - count) {
    memset(test->seen, 0, g->n * sizeof *test->seen);
    test->stamp = 0;
  }
  test->stamp = (uint16_t)(test->stamp + count);
  return test->stamp;
}

// Returns the size of the component, or any number above the width.
DN_INLINE uint32_t search(dn_screen *test, const dn_graph *g, dn_run run,
                          bool guided) {
  uint32_t *found = test->found;
  uint16_t *seen = test->seen;
  const uint16_t stamp = test->stamp;
  const uint32_t width = test->width;
  const uint32_t safe_limit = test->safe_limit;
  const uint32_t leaf_limit = test->leaf_limit;
  uint32_t size = 1;
  uint32_t head = 0; // found[head] to found[tail - 1] await a visit.
  uint32_t tail = 0;
  seen[run.vertex] = stamp;
  for (;;) {
    const uint32_t *mates = g->mate + run.first;
    test->visits++;
    test->scanned += run.degree;
    if (safe_limit > 0 && dn_scan(g, run, 0, safe_limit, test->scalar)) {
      return UINT32_MAX;
    }
    uint32_t best = UINT32_MAX;
    uint32_t best_place = head;
    for (uint32_t i = 0; i < run.degree && (guided || size <= width); i++) {
      const uint32_t mate = mates[i];
      const uint32_t vertex = dn_owner(g, mate);
      const uint32_t fresh = seen[vertex] != stamp;
      seen[vertex] = stamp;
      found[tail] = mate;
      if (guided) {
        const uint32_t rank = mate | (fresh - 1);
        best_place = rank < best ? tail : best_place;
        best = dn_min(best, rank);
      }
      size += fresh;
      tail += fresh & (mate < leaf_limit);
    }
    if (size > width || head == tail) {
      return size;
    }
    // The new neighbour of highest degree is visited next.
    if (guided && best < leaf_limit) {
      dn_exchange(found, head, best_place);
    }
    run = dn_locate(g, found[head++]);
  }
}

bool dn_isolated(dn_screen *test, const dn_graph *g, uint32_t half) {
  test->searches++;
  // Where the end of higher degree is a leaf, so is the other.
  if (half >= test->leaf_limit && test->width >= 2) {
    test->visits++;
    test->caught.count[2]++;
    return true;
  }
  dn_next_stamp(test, g, 1);
  const dn_run start = dn_locate(g, half);
  const uint32_t size = test->guided ? search(test, g, start, true)
                                     : search(test, g, start, false);
  if (size > test->width) {
    return false;
  }
  test->caught.count[dn_size_bin(size)]++;
  return true;
}
