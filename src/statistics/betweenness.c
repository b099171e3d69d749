// Brandes's method (Journal of Mathematical Sociology, 2001). The search only
// lists the arcs that lie on shortest paths, each after those that lead to it.
// Both sums then run over that list, with no branch to mispredict.
#include <math.h>
#include <string.h>

#include "statistics/families.h"
#include "statistics/lengths.h"

typedef struct {
  dn_lists lists, back;
  dn_pair *arcs;
  uint32_t *order; // The vertices reached, from the source.
  uint32_t *level; // By vertex: 1 + its distance, or the arcs it waits for.
  double *paths, *share;
  uint32_t reached, arc_count;
} search;

static dn_status open_search(dn_context *ctx, const dn_view *view, search *s) {
  const size_t n = view->edges->n;
  s->arcs = dn_alloc(ctx, 2 * (size_t)view->edges->m + 1, sizeof *s->arcs);
  s->order = dn_alloc(ctx, 2 * n + 1, sizeof *s->order);
  s->paths = dn_alloc(ctx, 2 * n, sizeof *s->paths);
  if (s->paths == NULL) {
    return DN_NO_MEMORY;
  }
  s->level = s->order + n + 1;
  s->share = s->paths + n;
  return ctx->status;
}

// Adds `weight` times each vertex's share of the paths from the source.
static void accumulate(const search *shared, double weight, double *out) {
  const search s = *shared;
  s.paths[s.order[0]] = 1;
  for (uint32_t i = 0; i < s.arc_count; i++) {
    s.paths[s.arcs[i].second] += s.paths[s.arcs[i].first];
  }
  for (uint32_t i = 0; i < s.reached; i++) {
    s.share[s.order[i]] = 1 / s.paths[s.order[i]];
  }
  for (uint32_t i = s.arc_count; i-- > 0;) {
    s.share[s.arcs[i].first] += s.share[s.arcs[i].second];
  }
  for (uint32_t i = 0; i < s.reached; i++) {
    const uint32_t v = s.order[i];
    // Exactly 0 where no path goes on.
    const double beyond = s.share[v] - 1 / s.paths[v];
    out[v] += i == 0 ? 0 : weight * beyond * s.paths[v];
    s.paths[v] = 0;
    s.level[v] = 0;
  }
}

// Finds the level `next` from the arcs that leave the last one.
static void push(search *shared, uint32_t head, uint32_t next) {
  search s = *shared;
  for (const uint32_t last = s.reached; head < last; head++) {
    const uint32_t v = s.order[head];
    const uint32_t end = s.lists.first[v + 1];
    for (uint32_t i = s.lists.first[v]; i < end; i++) {
      const uint32_t w = s.lists.to[i];
      const uint32_t fresh = s.level[w] == 0;
      const uint32_t level = dn_select(fresh, next, s.level[w]);
      s.order[s.reached] = w;
      s.reached += fresh;
      s.level[w] = level;
      s.arcs[s.arc_count] = (dn_pair){v, w};
      s.arc_count += level == next;
    }
  }
  *shared = s;
}

// Finds it from the arcs that enter the vertices not yet reached.
static void pull(search *shared, uint32_t n, uint32_t next) {
  search s = *shared;
  for (uint32_t w = 0; w < n; w++) {
    if (s.level[w] != 0) {
      continue;
    }
    const uint32_t before = s.arc_count;
    const uint32_t end = s.back.first[w + 1];
    for (uint32_t i = s.back.first[w]; i < end; i++) {
      const uint32_t v = s.back.to[i];
      s.arcs[s.arc_count] = (dn_pair){v, w};
      s.arc_count += s.level[v] == next - 1;
    }
    const uint32_t found = s.arc_count > before;
    s.order[s.reached] = w;
    s.reached += found;
    s.level[w] = found * next;
  }
  *shared = s;
}

// Each level is found from the side that has fewer arcs to read.
static void search_by_steps(search *s, uint32_t n, uint32_t source) {
  s->order[0] = source;
  s->level[source] = s->reached = 1;
  s->arc_count = 0;
  uint64_t entering = s->back.first[n];
  for (uint32_t head = 0, next = 2; head < s->reached; next++) {
    const uint32_t last = s->reached;
    uint64_t leaving = 0;
    for (uint32_t i = head; i < last; i++) {
      const uint32_t v = s->order[i];
      leaving += s->lists.first[v + 1] - s->lists.first[v];
      entering -= s->back.first[v + 1] - s->back.first[v];
    }
    if (leaving <= entering + n) {
      push(s, head, next);
    } else {
      pull(s, n, next);
    }
    head = last;
  }
}

// The neighbour through which all of a leaf's paths run, or else v.
static uint32_t stem_of(const dn_lists *lists, uint32_t v) {
  const uint32_t *first = lists->first;
  const uint32_t w = first[v + 1] - first[v] == 1 ? lists->to[first[v]] : v;
  return first[w + 1] - first[w] > 1 ? w : v;
}

void dn_betweenness(dn_context *ctx, dn_view *view, double *out) {
  const uint32_t n = view->edges->n;
  const bool directed = view->kind == DN_DIRECTED;
  search s;
  if (dn_lists_new(ctx, view->edges, directed ? DN_FORWARD : DN_BOTH_WAYS, NULL,
                   &s.lists) != DN_OK ||
      open_search(ctx, view, &s) != DN_OK) {
    return;
  }
  s.back = s.lists;
  if (directed) {
    dn_lists_new(ctx, view->edges, DN_BACKWARD, NULL, &s.back);
  }
  for (uint32_t v = 0; v < n && ctx->status == DN_OK; v++) {
    if (!directed && stem_of(&s.lists, v) != v) {
      continue;
    }
    // One search serves a vertex and its leaves.
    uint32_t leaves = 0;
    for (uint32_t i = s.lists.first[v]; !directed && i < s.lists.first[v + 1];
         i++) {
      leaves += stem_of(&s.lists, s.lists.to[i]) == v;
    }
    search_by_steps(&s, n, v);
    accumulate(&s, directed ? 1 : (1.0 + leaves) / 2, out);
    out[v] += leaves * (s.reached - 2.0) / 2;
    ctx->progress = (double)v / n;
    dn_stopped(ctx, 8ULL * (s.reached + s.arc_count));
  }
}

// Paths whose lengths differ only by rounding are equally short.
DN_INLINE bool is_tight(double from, double length, double to) {
  return (from < to) & (from + length <= to * (1 + 1e-10)) & (to < HUGE_VAL);
}

static void search_by_lengths(search *s, const dn_lengths *p, uint32_t source,
                              uint32_t lane) {
  const dn_lists lists = p->out.lists;
  // The first pass counts the arcs into each vertex, and the second lists them.
  for (uint32_t pass = 0; pass < 2; pass++) {
    s->order[0] = source;
    s->reached = 1;
    s->arc_count = 0;
    for (uint32_t head = 0; head < s->reached; head++) {
      const uint32_t v = s->order[head];
      for (uint32_t i = lists.first[v]; i < lists.first[v + 1]; i++) {
        const uint32_t w = lists.to[i];
        if (is_tight(p->distance[v][lane], p->out.weight[i],
                     p->distance[w][lane])) {
          s->arcs[s->arc_count++] = (dn_pair){v, w};
          s->order[s->reached] = w;
          s->reached += pass == 0 ? s->level[w]++ == 0 : --s->level[w] == 0;
        }
      }
    }
  }
}

void dn_weighted_betweenness(dn_context *ctx, dn_view *view, double *out) {
  dn_lengths paths;
  search s;
  dn_lengths_new(ctx, view, &paths);
  if (open_search(ctx, view, &s) != DN_OK) {
    return;
  }
  for (uint32_t first = 0; first < view->edges->n && ctx->status == DN_OK;
       first += DN_LANES) {
    const uint32_t sources = dn_measure_from(ctx, &paths, first);
    for (uint32_t k = 0; k < sources && !dn_stopped(ctx, 8ULL * view->edges->m);
         k++) {
      search_by_lengths(&s, &paths, first + k, k);
      accumulate(&s, view->kind == DN_DIRECTED ? 1 : 0.5, out);
    }
  }
}
