// A spanning forest is the proof that the graph holds together; a strongly
// connected one has two, of arcs to the root and from it. Moving an edge that
// no forest uses needs no test. Otherwise the subtree below it must hang itself
// elsewhere, at a cost of its size, which averages the forest's depth. The
// answer is exact whatever the forest, so the kernel does not depend on it.
//
// The tests of the swap chain cannot serve here: their layout fixes the
// degrees.
#include "chain/moves.h"

static const uint32_t NONE = UINT32_MAX;

typedef enum { HUNG, LOOSE, CAUGHT } state;

typedef struct {
  dn_edges *edges; // Half-edge h is at ends[h], and h ^ 1 is its other half.
  uint32_t *first; // By vertex: the head of its list of half-edges.
  uint32_t *next, *previous; // By half-edge.
  uint32_t forests;
  uint32_t *up[2];  // By vertex: its half of the edge to its parent, or NONE.
  uint32_t *new_up; // The same, until every loose vertex is caught.
  uint32_t *loose, loose_count, *caught;
  uint8_t *state; // By vertex.
  uint64_t work;
} mover;

static void attach(const mover *g, uint32_t h, uint32_t v) {
  g->edges->ends[h] = v;
  g->previous[h] = NONE;
  g->next[h] = g->first[v];
  if (g->next[h] != NONE) {
    g->previous[g->next[h]] = h;
  }
  g->first[v] = h;
}

static void move(const mover *g, uint32_t h, uint32_t v) {
  const uint32_t before = g->previous[h];
  *(before == NONE ? g->first + g->edges->ends[h] : g->next + before) =
      g->next[h];
  if (g->next[h] != NONE) {
    g->previous[g->next[h]] = before;
  }
  attach(g, h, v);
}

// Is there an edge already where h would lie at v? Either list has the answer,
// so both are read until the shorter ends.
static bool is_taken(mover *g, uint32_t h, uint32_t v) {
  const uint32_t *ends = g->edges->ends;
  const uint32_t u = ends[h ^ 1U];
  const uint32_t way = g->edges->oriented;
  for (uint32_t i = g->first[v], j = g->first[u]; i != NONE && j != NONE;
       i = g->next[i], j = g->next[j], g->work += 4) {
    if ((ends[i ^ 1U] == u && ((i ^ h) & way) == 0) ||
        (ends[j ^ 1U] == v && ((j ^ h ^ 1U) & way) == 0)) {
      return true;
    }
  }
  return false;
}

static void loosen(mover *g, uint32_t v) {
  g->state[v] = LOOSE;
  g->loose[g->loose_count++] = v;
}

static bool bears(const mover *g, uint32_t forest, uint32_t h) {
  return g->forests == 1 || (h & 1U) == forest;
}

// Hangs the loose vertices breadth first, or leaves the forest as it was.
static bool hang(mover *g, uint32_t forest) {
  const uint32_t *ends = g->edges->ends;
  uint32_t count = 0;
  for (uint32_t i = 0; i < g->loose_count; i++) {
    const uint32_t v = g->loose[i];
    for (uint32_t h = g->first[v]; h != NONE && g->state[v] == LOOSE;
         h = g->next[h], g->work += 8) {
      if (g->state[ends[h ^ 1U]] == HUNG && bears(g, forest, h)) {
        g->state[v] = CAUGHT;
        g->new_up[v] = h;
        g->caught[count++] = v;
      }
    }
  }
  for (uint32_t i = 0; i < count && count < g->loose_count; i++) {
    for (uint32_t h = g->first[g->caught[i]]; h != NONE;
         h = g->next[h], g->work += 8) {
      const uint32_t v = ends[h ^ 1U];
      if (g->state[v] == LOOSE && bears(g, forest, h ^ 1U)) {
        g->state[v] = CAUGHT;
        g->new_up[v] = h ^ 1U;
        g->caught[count++] = v;
      }
    }
  }
  const bool whole = count == g->loose_count;
  while (g->loose_count > 0) {
    const uint32_t v = g->loose[--g->loose_count];
    g->state[v] = HUNG;
    g->up[forest][v] = whole ? g->new_up[v] : g->up[forest][v];
  }
  return whole;
}

// After h has left the vertex `from`. False if the graph has come apart.
static bool mend(mover *g, uint32_t forest, uint32_t h, uint32_t from) {
  const uint32_t *ends = g->edges->ends;
  const uint32_t *up = g->up[forest];
  if (up[from] != h && up[ends[h ^ 1U]] != (h ^ 1U)) {
    return true;
  }
  loosen(g, up[from] == h ? from : ends[h ^ 1U]);
  for (uint32_t i = 0; i < g->loose_count; i++) {
    for (uint32_t j = g->first[g->loose[i]]; j != NONE;
         j = g->next[j], g->work += 8) {
      const uint32_t child = ends[j ^ 1U];
      if (up[child] == (j ^ 1U) && g->state[child] == HUNG) {
        loosen(g, child);
      }
    }
  }
  return hang(g, forest);
}

// Mending deepens a forest, so it is grown anew from its roots now and then.
static void regrow(mover *g) {
  for (uint32_t forest = 0; forest < g->forests; forest++) {
    for (uint32_t v = 0; v < g->edges->n; v++) {
      if (g->up[forest][v] != NONE) {
        loosen(g, v);
      }
    }
    hang(g, forest);
  }
}

static bool attempt(mover *g, uint32_t h, uint32_t to, dn_report *report) {
  const uint32_t from = g->edges->ends[h];
  if (to == g->edges->ends[h ^ 1U] || is_taken(g, h, to)) {
    return false;
  }
  move(g, h, to);
  report->connectivity_tests++;
  uint32_t mended = 0;
  while (mended < g->forests && mend(g, mended, h, from)) {
    mended++;
  }
  if (mended == g->forests) {
    return true;
  }
  move(g, h, from);
  if (mended > 0) {
    mend(g, 0, h, to);
  }
  return false;
}

dn_status dn_move_ends(dn_context *ctx, const dn_classing *classes, bool strong,
                       dn_edges *edges, dn_report *report) {
  const size_t n = edges->n;
  const uint32_t halves = 2 * edges->m;
  mover g = {.edges = edges, .forests = 1U + strong};
  g.first = dn_alloc(ctx, 6 * n + 2 * (size_t)halves, sizeof *g.first);
  g.state = dn_alloc(ctx, n, sizeof *g.state);
  if (g.state == NULL || halves == 0) {
    return ctx->status;
  }
  g.up[0] = g.first + n;
  g.up[1] = g.up[0] + n;
  g.new_up = g.up[1] + n;
  g.loose = g.new_up + n;
  g.caught = g.loose + n;
  g.next = g.caught + n;
  g.previous = g.next + halves;
  // The root of each component is its lowest vertex.
  uint32_t *component = g.new_up;
  dn_weak_components(ctx, edges, component);
  for (uint32_t v = 0, roots = 0; v < n; v++) {
    g.first[v] = NONE;
    g.up[0][v] = g.up[1][v] = component[v] == roots ? NONE : 0;
    roots += component[v] == roots;
  }
  for (uint32_t h = 0; h < halves; h++) {
    attach(&g, h, edges->ends[h]);
  }
  for (uint64_t done = 0;
       done < report->attempts && !dn_stopped(ctx, 32 + g.work); done++) {
    g.work = 0;
    if (done % edges->m == 0) {
      regrow(&g);
    }
    ctx->progress = (double)done / (double)report->attempts;
    const uint32_t h = dn_random_below(&ctx->rng, halves);
    report->swaps += attempt(
        &g, h, dn_classmate(&ctx->rng, classes, edges->ends[h]), report);
  }
  return ctx->status;
}
