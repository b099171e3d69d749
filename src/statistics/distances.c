// Breadth-first search from 256 sources at once, a bit each (Then and others,
// VLDB, 2014). At each level a vertex ORs the bits of its neighbours. While few
// vertices change, only those next to them are visited; otherwise all that
// still lack a bit are, by falling degree, which keeps the loops predictable.
#include <string.h>

#include "base/processor.h"
#include "statistics/families.h"

enum { WORDS = 4, SOURCES = 64 * WORDS };

typedef struct {
  uint64_t word[WORDS];
} source_set;

// Vertices are numbered by component, so a search stays within a range.
typedef struct {
  dn_lists in, out;
  source_set *seen;
  source_set *fresh; // By place in `changed`.
  uint16_t *count;   // By vertex: its bits.
  uint8_t *listed;   // By vertex: is it in `nearby`?
  uint32_t *changed, *lacking, *nearby;
  uint32_t changes, lacks, sources;
  // For harmonic centrality: the sums, and the bits already in them.
  double *harmonic;
  uint16_t *added;
  const uint32_t *vertex; // The old numbers.
} search;

DN_INLINE source_set gather(const search *s, uint32_t v, bool vector) {
  const uint32_t *from = s->in.to + s->in.first[v];
  const uint32_t *end = s->in.to + s->in.first[v + 1];
  source_set all = s->seen[v];
#ifdef __GNUC__
  if (vector) {
    // A vector wider than the processor's would be kept in memory.
    typedef uint64_t lanes
        __attribute__((vector_size(DN_VECTOR_BYTES), may_alias));
    enum { PARTS = sizeof all / DN_VECTOR_BYTES };
    const lanes *seen = (const lanes *)(const void *)s->seen;
    lanes bits[PARTS];
    memcpy(bits, &all, sizeof all);
    for (; from < end; from++) {
      DN_UNROLL
      for (size_t k = 0; k < PARTS; k++) {
        bits[k] |= seen[(size_t)*from * PARTS + k];
      }
    }
    memcpy(&all, bits, sizeof all);
  }
#endif
  (void)vector;
  for (; from < end; from++) {
    for (uint32_t i = 0; i < WORDS; i++) {
      all.word[i] |= s->seen[*from].word[i];
    }
  }
  return all;
}

// One level, over `visits` vertices of `list`. Those that still lack a bit stay
// in the list, and are counted in `*visits`. Returns the pairs first joined.
DN_INLINE uint64_t level_with(search *shared, uint32_t *list, uint32_t *visits,
                              bool vector) {
  const search s = *shared;
  const uint32_t total = *visits;
  uint64_t joined = 0;
  uint32_t changes = 0;
  uint32_t lacks = 0;
  for (uint32_t i = 0; i < total; i++) {
    const uint32_t v = list[i];
    const source_set all = s.fresh[changes] = gather(&s, v, vector);
    const uint32_t count =
        dn_bit_count(all.word[0]) + dn_bit_count(all.word[1]) +
        dn_bit_count(all.word[2]) + dn_bit_count(all.word[3]);
    s.changed[changes] = v;
    changes += count > s.count[v];
    joined += count - s.count[v];
    s.count[v] = (uint16_t)count;
    list[lacks] = v;
    lacks += count < s.sources;
  }
  for (uint32_t i = 0; i < changes; i++) {
    s.seen[s.changed[i]] = s.fresh[i];
  }
  shared->changes = changes;
  *visits = lacks;
  return joined;
}

typedef uint64_t level_function(search *s, uint32_t *list, uint32_t *visits);

static uint64_t level_plain(search *s, uint32_t *list, uint32_t *visits) {
  return level_with(s, list, visits, false);
}

DN_WIDE static uint64_t level_wide(search *s, uint32_t *list,
                                   uint32_t *visits) {
  return level_with(s, list, visits, true);
}

static uint32_t list_nearby(const search *s) {
  uint32_t count = 0;
  for (uint32_t i = 0; i < s->changes; i++) {
    const uint32_t v = s->changed[i];
    for (uint32_t j = s->out.first[v]; j < s->out.first[v + 1]; j++) {
      const uint32_t w = s->out.to[j];
      s->nearby[count] = w;
      count += !s->listed[w] & (s->count[w] < s->sources);
      s->listed[w] = 1;
    }
  }
  for (uint32_t i = 0; i < count; i++) {
    s->listed[s->nearby[i]] = 0;
  }
  return count;
}

// From the sources that start at `first`, within the range [begin, end).
static void search_from(dn_context *ctx, search *s, uint32_t first,
                        uint32_t begin, uint32_t end, dn_distances *out) {
  level_function *level =
      !ctx->scalar && dn_has_wide() ? level_wide : level_plain;
  const uint64_t work_per_visit =
      4 + (s->in.first[end] - s->in.first[begin]) / (end - begin);
  s->lacks = end - begin;
  memset(s->seen + begin, 0, s->lacks * sizeof *s->seen);
  memset(s->count + begin, 0, s->lacks * sizeof *s->count);
  memset(s->listed + begin, 0, s->lacks * sizeof *s->listed);
  for (uint32_t i = 0; i < s->lacks; i++) {
    s->lacking[i] = begin + i;
  }
  for (s->changes = 0; s->changes < s->sources; s->changes++) {
    const uint32_t v = s->changed[s->changes] = first + s->changes;
    s->seen[v].word[s->changes / 64] = UINT64_C(1) << s->changes % 64;
    s->count[v] = 1;
  }
  if (s->harmonic != NULL) {
    memcpy(s->added + begin, s->count + begin, s->lacks * sizeof *s->count);
  }
  for (uint32_t distance = 1; s->changes > 0 && ctx->status == DN_OK;
       distance++) {
    const bool few = s->changes * work_per_visit < s->lacks / 2;
    uint32_t nearby = few ? list_nearby(s) : 0;
    dn_stopped(ctx, work_per_visit * (few ? nearby : s->lacks));
    const double joined = (double)(few ? level(s, s->nearby, &nearby)
                                       : level(s, s->lacking, &s->lacks));
    for (uint32_t i = 0; s->harmonic != NULL && i < s->changes; i++) {
      const uint32_t v = s->changed[i];
      s->harmonic[s->vertex[v]] +=
          (double)(s->count[v] - s->added[v]) / distance;
      s->added[v] = s->count[v];
    }
    dn_add_level(out, distance, joined);
  }
}

// Fills the lists, and `parts` with the range of each component.
static dn_status renumber(dn_context *ctx, const dn_view *view, search *s,
                          dn_lists *parts) {
  const dn_edges *edges = view->edges;
  const bool directed = view->kind == DN_DIRECTED;
  uint32_t *name = dn_total_degrees(ctx, &view->degrees);
  dn_ranking ranking;
  if (name == NULL || dn_rank(ctx, directed ? view->degrees.out : name,
                              edges->n, &ranking) != DN_OK) {
    return ctx->status;
  }
  const uint32_t count = dn_weak_components(ctx, edges, name);
  if (dn_bucket(ctx, name, ranking.vertex, edges->n, count, parts) != DN_OK) {
    return ctx->status;
  }
  for (uint32_t i = 0; i < edges->n; i++) {
    name[parts->to[i]] = i;
  }
  // Bits flow against the arcs, so that a vertex learns whom it reaches.
  s->vertex = parts->to;
  dn_lists_new(ctx, edges, directed ? DN_FORWARD : DN_BOTH_WAYS, name, &s->in);
  s->out = s->in;
  return directed ? dn_lists_new(ctx, edges, DN_BACKWARD, name, &s->out)
                  : ctx->status;
}

// `harmonic` is by vertex, or NULL.
static dn_distances distances_of(dn_context *ctx, dn_view *view,
                                 double *harmonic) {
  const uint32_t n = view->edges->n;
  if (view->has_distances && harmonic == NULL) {
    return view->distances;
  }
  view->has_distances = true;
  if (n <= DN_SMALL_GRAPH && harmonic == NULL) {
    view->distances = dn_small_distances(ctx, view);
    return view->distances;
  }
  view->distances = (dn_distances){0};
  const dn_mark mark = dn_mark_memory(ctx);
  search s = {.seen = dn_alloc(ctx, n, 2 * sizeof(source_set))};
  s.changed = dn_alloc(ctx, (size_t)n + 1, 3 * sizeof *s.changed);
  s.count = dn_alloc(ctx, n, 2 * sizeof *s.count);
  s.listed = dn_alloc(ctx, n, sizeof *s.listed);
  dn_lists parts = {0};
  if (renumber(ctx, view, &s, &parts) != DN_OK) {
    return view->distances;
  }
  s.harmonic = harmonic;
  s.added = s.count + n;
  s.fresh = s.seen + n;
  s.lacking = s.changed + n;
  s.nearby = s.lacking + n;
  for (uint32_t part = 0; part < parts.n; part++) {
    const uint32_t begin = parts.first[part];
    const uint32_t end = parts.first[part + 1];
    for (uint32_t first = begin; first < end && ctx->status == DN_OK;
         first += SOURCES) {
      ctx->progress = (double)first / n;
      s.sources = dn_min(SOURCES, end - first);
      search_from(ctx, &s, first, begin, end, &view->distances);
    }
  }
  dn_release(ctx, mark);
  return view->distances;
}

void dn_mean_distance(dn_context *ctx, dn_view *view, double *out) {
  const dn_distances d = distances_of(ctx, view, NULL);
  *out = d.total / d.pairs;
}

void dn_diameter(dn_context *ctx, dn_view *view, double *out) {
  *out = distances_of(ctx, view, NULL).longest;
}

void dn_efficiency(dn_context *ctx, dn_view *view, double *out) {
  const double n = view->edges->n;
  *out = distances_of(ctx, view, NULL).inverses / (n * (n - 1));
}

void dn_harmonic(dn_context *ctx, dn_view *view, double *out) {
  distances_of(ctx, view, out);
}
