// The connected classes of four vertices, without directions. Only triangles,
// squares and cliques are listed; the rest follows from them and the degrees
// (Pinar, Seshadhri and Vishal, WWW, 2017).
#include "statistics/families.h"

// Of subgraphs that need not be induced.
typedef struct {
  double stars, paths, paws, squares, diamonds, cliques;
} subgraphs;

// Adds the cliques whose last two vertices have these earlier ones in common.
static uint64_t add_cliques(const dn_lists *before, const uint32_t *common,
                            uint32_t count, uint8_t *marked, subgraphs *sum) {
  uint64_t work = 0;
  uint64_t found = 0;
  for (uint32_t k = 0; k < count; k++) {
    marked[common[k]] = 1;
  }
  for (uint32_t k = 0; k < count; k++) {
    const uint32_t *first = before->first + common[k];
    for (uint32_t i = first[0]; i < first[1]; i++) {
      found += marked[before->to[i]];
    }
    work += 4 + first[1] - first[0];
  }
  for (uint32_t k = 0; k < count; k++) {
    marked[common[k]] = 0;
  }
  sum->cliques += (double)found;
  return work;
}

// Each triangle from its last vertex, as in triangles.c.
static void count_triangles(dn_context *ctx, const dn_skeleton *s,
                            uint32_t *at_edge, subgraphs *sum) {
  const dn_lists lists = s->before;
  uint32_t *entry = dn_alloc(ctx, (size_t)lists.n + 1, 2 * sizeof *entry);
  uint8_t *marked = dn_alloc(ctx, lists.n, sizeof *marked);
  for (uint32_t v = 0; v < lists.n && ctx->status == DN_OK; v++) {
    uint32_t *common = entry + lists.n;
    const uint32_t begin = lists.first[v];
    uint64_t work = 4;
    for (uint32_t i = begin; i < lists.first[v + 1]; i++) {
      entry[lists.to[i]] = i + 1;
    }
    for (uint32_t vu = begin; vu < lists.first[v + 1]; vu++) {
      const uint32_t u = lists.to[vu];
      uint32_t count = 0;
      for (uint32_t uw = lists.first[u]; uw < lists.first[u + 1]; uw++) {
        const uint32_t w = lists.to[uw];
        if (entry[w] > begin) {
          common[count++] = w;
          at_edge[uw]++;
          at_edge[entry[w] - 1]++;
        }
      }
      at_edge[vu] += count;
      work += 4 + lists.first[u + 1] - lists.first[u];
      work += count > 1 ? add_cliques(&lists, common, count, marked, sum) : 0;
    }
    dn_stopped(ctx, work);
  }
}

// Each square from its first vertex, as two paths to the one opposite. Degrees
// fall, so the middle of a path never has the longer list.
static void count_squares(dn_context *ctx, const dn_lists *all,
                          subgraphs *sum) {
  uint32_t *paths = dn_alloc(ctx, all->n, sizeof *paths);
  for (uint32_t v = 0; v < all->n && ctx->status == DN_OK; v++) {
    uint64_t found = 0;
    uint64_t work = 4;
    for (uint32_t pass = 0; pass < 2; pass++) {
      for (uint32_t i = all->first[v]; i < all->first[v + 1]; i++) {
        const uint32_t u = all->to[i];
        const uint32_t end = u > v ? all->first[u + 1] : 0;
        for (uint32_t j = all->first[u]; j < end; j++, work += 2) {
          const uint32_t w = all->to[j];
          found += pass == 0 ? paths[w] : 0;
          paths[w] = pass == 0 ? paths[w] + (w > v) : 0;
        }
      }
    }
    sum->squares += (double)found;
    ctx->progress = all->first[v] / (all->first[all->n] + 1.0);
    dn_stopped(ctx, work);
  }
}

void dn_graphlets(dn_context *ctx, dn_view *view, const dn_lists *all,
                  double *out) {
  const dn_skeleton *s = &view->skeleton;
  uint32_t *at_edge = dn_alloc(ctx, view->edges->m, sizeof *at_edge);
  subgraphs sum = {0};
  count_triangles(ctx, s, at_edge, &sum);
  count_squares(ctx, all, &sum);
  for (uint32_t v = 0; v < all->n && ctx->status == DN_OK; v++) {
    const double degree = s->neighbours[v];
    sum.stars += degree * (degree - 1) / 2 * (degree - 2) / 3;
    for (uint32_t i = s->before.first[v]; i < s->before.first[v + 1]; i++) {
      const double other = s->neighbours[s->before.to[i]];
      const double triangles = at_edge[i];
      sum.paths += (degree - 1) * (other - 1) - triangles;
      sum.paws += triangles * (degree + other - 4) / 2;
      sum.diamonds += triangles * (triangles - 1) / 2;
    }
  }
  // In igraph's order, each less its copies within the denser classes.
  const double cliques = out[5] = sum.cliques;
  const double diamonds = out[4] = sum.diamonds - 6 * cliques;
  const double squares = out[3] = sum.squares - diamonds - 3 * cliques;
  const double paws = out[2] = sum.paws - 4 * diamonds - 12 * cliques;
  out[1] = sum.paths - 2 * paws - 4 * squares - 6 * diamonds - 12 * cliques;
  out[0] = sum.stars - paws - 2 * diamonds - 4 * cliques;
}
