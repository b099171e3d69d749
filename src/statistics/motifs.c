// Wernicke's enumeration of connected sets (IEEE/ACM TCBB, 2006), with hubs
// first so that they soon leave the graph. The fourth vertex is never listed:
// the candidates are counted by their ties to the first two, and only those
// next to the third are looked at. So the time follows the connected triples.
#include "statistics/classes.h"
#include "statistics/families.h"

// A vertex's state is its tie from the first vertex, plus 4 times that from the
// second, plus USED once it may no longer join the set.
enum { STATES = 16, USED = STATES };

typedef struct {
  uint64_t next_to_third[2 * STATES][4]; // By state, and tie from the third.
  double candidates[STATES];
} fourth;

typedef struct {
  dn_lists lists;
  uint8_t *tie, *state;
  uint32_t *queue;          // The candidates.
  fourth (*counts)[STATES]; // By the second's tie, and the third's state.
} census;

static dn_status list_both_ways(dn_context *ctx, const dn_skeleton *s,
                                census *c) {
  const uint32_t n = s->before.n;
  const size_t entries = 2 * (size_t)s->before.first[n];
  c->lists.n = n;
  c->lists.first = dn_alloc(ctx, (size_t)n + 1, sizeof *c->lists.first);
  c->lists.to = dn_alloc(ctx, entries, sizeof *c->lists.to);
  c->tie = dn_alloc(ctx, entries, sizeof *c->tie);
  if (c->tie == NULL) {
    return ctx->status;
  }
  uint32_t *next = c->lists.first + 1;
  for (uint32_t v = 1; v < n; v++) {
    next[v] = next[v - 1] + s->neighbours[v - 1];
  }
  for (uint32_t v = 0; dn_within(ctx, v, n); v++) {
    for (uint32_t i = s->before.first[v]; i < s->before.first[v + 1]; i++) {
      const uint32_t w = s->before.to[i];
      c->tie[next[v]] = s->tie[i];
      c->lists.to[next[v]++] = w;
      c->tie[next[w]] = (uint8_t)dn_reversed(s->tie[i]);
      c->lists.to[next[w]++] = v;
    }
  }
  return ctx->status;
}

// Records the ties from v, queues its new neighbours, and returns the new end.
DN_INLINE uint32_t extend(const census *c, uint32_t v, uint32_t shift,
                          uint32_t end) {
  for (uint32_t i = c->lists.first[v]; i < c->lists.first[v + 1]; i++) {
    const uint32_t w = c->lists.to[i];
    const uint32_t state = c->state[w];
    c->queue[end] = w;
    end += state == 0;
    c->state[w] = (uint8_t)(state | (uint32_t)c->tie[i] << shift);
  }
  return end;
}

// Each candidate in turn is the third vertex. Returns the work done.
static uint64_t add_thirds(const census *shared, fourth *counts, uint32_t begin,
                           uint32_t end) {
  const census c = *shared;
  uint32_t left[STATES] = {0};
  uint64_t work = 0;
  for (uint32_t i = begin; i < end; i++) {
    left[c.state[c.queue[i]]]++;
  }
  for (uint32_t i = begin; i < end; i++) {
    const uint32_t v = c.queue[i];
    const uint32_t last = c.lists.first[v + 1];
    fourth *tally = counts + c.state[v];
    left[c.state[v]]--;
    c.state[v] |= USED;
    for (uint32_t state = 0; state < STATES; state++) {
      tally->candidates[state] += (int32_t)left[state];
    }
    for (uint32_t j = c.lists.first[v]; j < last; j++) {
      tally->next_to_third[c.state[c.lists.to[j]]][c.tie[j]]++;
    }
    work += STATES + last - c.lists.first[v];
  }
  for (uint32_t i = begin; i < end; i++) {
    c.state[c.queue[i]] &= DN_MUTUAL_TIE;
  }
  return work;
}

static void add_sets_from(dn_context *ctx, const census *c, uint32_t first) {
  c->state[first] = USED;
  const uint32_t seconds = extend(c, first, 0, 0);
  for (uint32_t i = 0; i < seconds && ctx->status == DN_OK; i++) {
    const uint32_t second = c->queue[i];
    fourth *counts = c->counts[c->state[second]];
    c->state[second] = USED;
    dn_stopped(ctx,
               add_thirds(c, counts, i + 1, extend(c, second, 2, seconds)));
  }
  for (uint32_t i = 0; i < seconds; i++) {
    c->state[c->queue[i]] = 0;
  }
}

static void add_classes(const fourth *tally, uint32_t triple,
                        double *by_class) {
  const uint8_t *of_code = dn_class_table()->of_code;
  for (uint32_t state = 0; state < STATES; state++) {
    const uint32_t code =
        triple | dn_tie_code(0, 3, state % 4) | dn_tie_code(1, 3, state / 4);
    double apart = tally->candidates[state];
    for (uint32_t tie = 1; tie < 4; tie++) {
      const double joined = (double)tally->next_to_third[state][tie];
      by_class[of_code[code | dn_tie_code(2, 3, tie)]] += joined;
      apart -= joined;
    }
    by_class[of_code[code]] += state > 0 ? apart : 0;
  }
}

void dn_motifs4(dn_context *ctx, dn_view *view, double *out) {
  const uint32_t n = view->edges->n;
  census c = {.state = dn_alloc(ctx, n, sizeof *c.state)};
  c.queue = dn_alloc(ctx, (size_t)n + 1, sizeof *c.queue);
  c.counts = dn_alloc(ctx, 4, sizeof *c.counts);
  const dn_skeleton *s = dn_skeleton_of(ctx, view);
  if (s == NULL || list_both_ways(ctx, s, &c) != DN_OK) {
    return;
  }
  if (view->kind != DN_DIRECTED) {
    dn_graphlets(ctx, view, &c.lists, out);
    return;
  }
  for (uint32_t v = 0; v < n && !dn_stopped(ctx, 16); v++) {
    ctx->progress = c.lists.first[v] / (c.lists.first[n] + 1.0);
    add_sets_from(ctx, &c, v);
  }
  double by_class[DN_CLASSES] = {0};
  for (uint32_t i = STATES; i < 4 * STATES; i++) {
    const uint32_t state = i % STATES;
    add_classes(&c.counts[i / STATES][state],
                dn_tie_code(0, 1, i / STATES) | dn_tie_code(0, 2, state % 4) |
                    dn_tie_code(1, 2, state / 4),
                by_class);
  }
  const dn_classes *classes = dn_class_table();
  for (uint32_t i = 0; i < DN_CLASSES; i++) {
    if (classes->connected[i]) {
      *out++ = by_class[i];
    }
  }
}
