// An edge outside a spanning forest is spare: it lies on a cycle. Swapping a
// spare edge with any edge of another component merges the two, and cannot
// make a loop or a repeat. If both edges were spare, one new edge is spare too,
// so the components with cycles are merged first and the trees after them.
#include "degrees/connect.h"

#include "base/sets.h"

typedef struct {
  uint32_t *parent;
  uint32_t *handle; // By root: 1 + an edge of its component, spare if any is.
  bool *spare;      // By edge.
} forest;

static void swap_ends(dn_edges *edges, uint32_t e, uint32_t f) {
  // Arcs must exchange their heads.
  dn_exchange(edges->ends, 2 * e + 1, 2 * f + edges->oriented);
}

static void choose_handles(dn_context *ctx, const dn_edges *edges,
                           const forest *f) {
  for (uint32_t e = 0; dn_within(ctx, e, edges->m); e++) {
    const uint32_t root = dn_find(f->parent, dn_edge(edges, e)[0]);
    if (f->spare[e] || f->handle[root] == 0) {
      f->handle[root] = e + 1;
    }
  }
}

static void merge_cyclic(dn_context *ctx, dn_edges *edges, const forest *f) {
  uint32_t first = 0;
  for (uint32_t v = 0; dn_within(ctx, v, edges->n); v++) {
    const uint32_t handle = f->handle[v];
    if (handle == 0 || !f->spare[handle - 1]) {
      continue;
    }
    f->handle[v] = 0;
    if (first == 0) {
      first = handle;
    } else {
      swap_ends(edges, first - 1, handle - 1);
      f->spare[handle - 1] = false;
    }
  }
}

static void merge_trees(dn_context *ctx, dn_edges *edges, const forest *f) {
  for (uint32_t v = 0, e = 0; dn_within(ctx, v, edges->n); v++) {
    if (f->handle[v] != 0) {
      while (!f->spare[e]) {
        e++;
      }
      swap_ends(edges, e++, f->handle[v] - 1);
    }
  }
}

static bool has_isolated_vertex(const forest *f, uint32_t n) {
  for (uint32_t v = 0; v < n; v++) {
    if (f->parent[v] == v && f->handle[v] == 0) {
      return true;
    }
  }
  return false;
}

dn_status dn_connect(dn_context *ctx, dn_edges *edges) {
  forest f;
  f.parent = dn_alloc(ctx, edges->n, sizeof *f.parent);
  f.handle = dn_alloc(ctx, edges->n, sizeof *f.handle);
  f.spare = dn_alloc(ctx, edges->m, sizeof *f.spare);
  if (f.spare == NULL) {
    return ctx->status;
  }
  dn_sets_reset(f.parent, edges->n);
  uint32_t components = edges->n;
  for (uint32_t e = 0; dn_within(ctx, e, edges->m); e++) {
    const uint32_t *edge = dn_edge(edges, e);
    f.spare[e] = !dn_unite(f.parent, edge[0], edge[1]);
    components -= !f.spare[e];
  }
  if (components > 1) {
    choose_handles(ctx, edges, &f);
    if (edges->m + 1 < edges->n || has_isolated_vertex(&f, edges->n)) {
      dn_fail(ctx, DN_INVALID);
    }
    if (ctx->status == DN_OK) {
      merge_cyclic(ctx, edges, &f);
    }
    if (ctx->status == DN_OK) {
      merge_trees(ctx, edges, &f);
    }
  }
  dn_free(ctx, f.spare);
  dn_free(ctx, f.handle);
  dn_free(ctx, f.parent);
  return ctx->status;
}
