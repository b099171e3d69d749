#include "chain/isolation.h"

#include <string.h>

#include "chain/scan.h"

dn_status dn_isolation_new(dn_context *ctx, const dn_graph *g, bool guided,
                           dn_isolation *out) {
  *out = (dn_isolation){.guided = guided, .scalar = ctx->scalar};
  out->leaf_limit = guided ? g->leaf_limit : 2 * g->m;
  out->seen = dn_alloc(ctx, g->n, sizeof *out->seen);
  out->found = dn_alloc(ctx, (size_t)g->n + 1, sizeof *out->found);
  dn_isolation_set_width(out, g, 0);
  return ctx->status;
}

void dn_isolation_free(dn_context *ctx, dn_isolation *test) {
  dn_free(ctx, test->found);
  dn_free(ctx, test->seen);
}

void dn_isolation_set_width(dn_isolation *test, const dn_graph *g,
                            uint32_t width) {
  // A connected graph must pass, whatever plan or control the width came from.
  width = test->width = dn_min(width, g->n - 1);
  // A vertex of degree K and its neighbours are more than K vertices.
  test->safe_limit = test->guided || width == 0 ? dn_degree_limit(g, width) : 0;
}

// Returns the size of the component, or any number above the width.
DN_INLINE uint32_t search(dn_isolation *test, const dn_graph *g, dn_run run,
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

bool dn_isolated(dn_isolation *test, const dn_graph *g, uint32_t half) {
  test->searches++;
  // Where the end of higher degree is a leaf, so is the other.
  if (half >= test->leaf_limit && test->width >= 2) {
    test->visits++;
    test->caught.count[2]++;
    return true;
  }
  if (++test->stamp == 0) {
    memset(test->seen, 0, g->n * sizeof *test->seen);
    test->stamp = 1;
  }
  const dn_run start = dn_locate(g, half);
  const uint32_t size = test->guided ? search(test, g, start, true)
                                     : search(test, g, start, false);
  if (size > test->width) {
    return false;
  }
  test->caught.count[dn_size_bin(size)]++;
  return true;
}
