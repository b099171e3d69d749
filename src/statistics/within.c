// How tightly knit each of many sets of vertices is. A set costs its members
// and their edges, and the skeleton lists no edge at a hub that it can list at
// the other end.
#include "base/sets.h"
#include "statistics/families.h"

// The members of one set at a time, by their numbers in the skeleton.
typedef struct {
  const dn_skeleton *skeleton;
  uint32_t *rank;  // By vertex.
  uint8_t *inside; // By rank.
  uint32_t *member, size;
  uint32_t *parent, *reached; // By rank.
} subgraph;

typedef uint32_t measure(const subgraph *s);

static uint32_t joined_pairs(const subgraph *s) {
  const dn_lists before = s->skeleton->before;
  uint32_t count = 0;
  for (uint32_t i = 0; i < s->size; i++) {
    const uint32_t *span = before.first + s->member[i];
    for (uint32_t j = span[0]; j < span[1]; j++) {
      count += s->inside[before.to[j]];
    }
  }
  return count;
}

static uint32_t arcs(const subgraph *s) {
  const dn_lists before = s->skeleton->before;
  uint32_t count = 0;
  for (uint32_t i = 0; i < s->size; i++) {
    const uint32_t *span = before.first + s->member[i];
    for (uint32_t j = span[0]; j < span[1]; j++) {
      count += (uint32_t)s->inside[before.to[j]]
               << (s->skeleton->tie[j] == DN_MUTUAL_TIE);
    }
  }
  return count;
}

static uint32_t largest_piece(const subgraph *s) {
  const dn_lists before = s->skeleton->before;
  for (uint32_t i = 0; i < s->size; i++) {
    s->parent[s->member[i]] = s->member[i];
    s->reached[s->member[i]] = 0;
  }
  for (uint32_t i = 0; i < s->size; i++) {
    const uint32_t *span = before.first + s->member[i];
    for (uint32_t j = span[0], end = span[1]; j < end; j++) {
      if (DN_RARELY(s->inside[before.to[j]])) {
        dn_unite(s->parent, s->member[i], before.to[j]);
      }
    }
  }
  uint32_t largest = 0;
  for (uint32_t i = 0; i < s->size; i++) {
    largest = dn_max(largest, ++s->reached[dn_find(s->parent, s->member[i])]);
  }
  return largest;
}

static void each_set(dn_context *ctx, dn_view *view, measure *value,
                     double *out) {
  const dn_lists members = view->question->members;
  const size_t n = view->edges->n;
  subgraph s = {.rank = dn_alloc(ctx, n, 4 * sizeof *s.rank),
                .inside = dn_alloc(ctx, n, sizeof *s.inside)};
  s.skeleton = dn_skeleton_of(ctx, view);
  if (s.skeleton == NULL) {
    return;
  }
  s.member = s.rank + n;
  s.parent = s.member + n;
  s.reached = s.parent + n;
  for (uint32_t i = 0; i < n; i++) {
    s.rank[s.skeleton->vertex[i]] = i;
  }
  const uint32_t *first = s.skeleton->before.first;
  for (uint32_t set = 0; set < members.n && ctx->status == DN_OK; set++) {
    uint64_t work = 8;
    s.size = 0;
    for (uint32_t i = members.first[set]; i < members.first[set + 1]; i++) {
      const uint32_t v = s.rank[members.to[i]];
      if (!s.inside[v]) {
        s.inside[v] = 1;
        s.member[s.size++] = v;
        work += 8 + first[v + 1] - first[v];
        // A list is short, and waiting for it costs more than reading it.
        const uint32_t *list = s.skeleton->before.to;
        DN_PREFETCH(list + first[v]);
        DN_PREFETCH(list + first[v] / 2 + first[v + 1] / 2);
        DN_PREFETCH(list + first[v + 1]);
      }
    }
    out[set] = value(&s);
    for (uint32_t i = 0; i < s.size; i++) {
      s.inside[s.member[i]] = 0;
    }
    dn_stopped(ctx, work);
  }
}

void dn_set_edges(dn_context *ctx, dn_view *view, double *out) {
  each_set(ctx, view, view->kind == DN_DIRECTED ? arcs : joined_pairs, out);
}

void dn_set_component(dn_context *ctx, dn_view *view, double *out) {
  each_set(ctx, view, largest_piece, out);
}
