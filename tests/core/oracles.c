#include "support.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void check_failed(const char *condition, const char *file, int line) {
  (void)fprintf(stderr, "%s:%d: failed: %s\n", file, line, condition);
  abort();
}

static void *zeroed(size_t count, size_t size) {
  void *memory = calloc(count + 1, size);
  CHECK(memory != NULL);
  return memory;
}

piece component_of(const dn_graph *g, uint32_t half) {
  bool *seen = zeroed(g->n, sizeof *seen);
  uint32_t *queue = zeroed(g->n, sizeof *queue);
  uint32_t size = 1;
  uint32_t halves = 0;
  queue[0] = half;
  seen[dn_owner(g, half)] = true;
  for (uint32_t i = 0; i < size; i++) {
    const dn_run run = dn_locate(g, queue[i]);
    halves += run.degree;
    for (uint32_t h = run.first; h < run.first + run.degree; h++) {
      if (!seen[dn_owner(g, g->mate[h])]) {
        seen[dn_owner(g, g->mate[h])] = true;
        queue[size++] = g->mate[h];
      }
    }
  }
  const piece found = {size, halves, seen[0]};
  free(queue);
  free(seen);
  return found;
}

static bool may_join(const dn_graph *g, uint32_t x, uint32_t y) {
  const dn_run run = dn_locate(g, x);
  for (uint32_t h = run.first; h < run.first + run.degree; h++) {
    if (dn_owner(g, g->mate[h]) == dn_owner(g, y)) {
      return false;
    }
  }
  return run.vertex != dn_owner(g, y);
}

bool plain_swap(const dn_graph *g, uint32_t a, uint32_t c) {
  const uint32_t b = g->mate[a];
  const uint32_t d = g->mate[c];
  if (!may_join(g, a, d) || !may_join(g, c, b)) {
    return false;
  }
  dn_exchange(g->mate, a, c);
  dn_exchange(g->mate, b, d);
  return true;
}

static uint32_t root_of(uint32_t *above, uint32_t v) {
  while (above[v] != 0) {
    const uint32_t next = above[v] - 1;
    above[v] = above[next] != 0 ? above[next] : above[v];
    v = next;
  }
  return v;
}

// By vertex: the lowest vertex of its weak component.
static uint32_t *components_of(const dn_edges *edges) {
  uint32_t *above = zeroed(edges->n, sizeof *above);
  uint32_t *lowest = zeroed(edges->n, sizeof *lowest);
  for (uint32_t e = 0; e < edges->m; e++) {
    const uint32_t x = root_of(above, dn_edge(edges, e)[0]);
    const uint32_t y = root_of(above, dn_edge(edges, e)[1]);
    if (x != y) {
      above[dn_max(x, y)] = dn_min(x, y) + 1;
    }
  }
  for (uint32_t v = 0; v < edges->n; v++) {
    lowest[v] = root_of(above, v);
  }
  free(above);
  return lowest;
}

// Does vertex 0 reach all, going from the end `side` of each arc to the other?
static bool reaches_all(const dn_edges *edges, uint32_t side) {
  bool *seen = zeroed(edges->n, sizeof *seen);
  uint32_t count = 1;
  seen[0] = true;
  for (uint32_t before = 0; before < count;) {
    before = count;
    for (uint32_t e = 0; e < edges->m; e++) {
      const uint32_t *arc = dn_edge(edges, e);
      count += seen[arc[side]] && !seen[arc[1 - side]];
      seen[arc[1 - side]] |= seen[arc[side]];
    }
  }
  free(seen);
  return count == edges->n;
}

void check_graph(const dn_edges *edges, const dn_degrees *degrees,
                 dn_cohesion cohesion) {
  uint32_t *sent = zeroed(edges->n, sizeof *sent);
  uint32_t *total = zeroed(edges->n, sizeof *total);
  CHECK(edges->n == degrees->n && edges->oriented == (degrees->in != NULL));
  for (uint32_t e = 0; e < edges->m; e++) {
    const uint32_t u = dn_edge(edges, e)[0];
    const uint32_t v = dn_edge(edges, e)[1];
    CHECK(dn_max(u, v) < edges->n && (edges->oriented ? u != v : u < v));
    CHECK(e == 0 || dn_edge_key(edges, e) > dn_edge_key(edges, e - 1));
    sent[u]++;
    total[u]++;
    total[v]++;
  }
  uint32_t *lowest = components_of(edges);
  for (uint32_t v = 0; v < edges->n; v++) {
    CHECK(total[v] == dn_total_degree(degrees, v));
    CHECK(!edges->oriented || sent[v] == degrees->out[v]);
    CHECK(cohesion != DN_CONNECTED || lowest[v] == 0);
  }
  CHECK(cohesion != DN_STRONG ||
        (reaches_all(edges, 0) && reaches_all(edges, 1)));
  free(lowest);
  free(total);
  free(sent);
}

static bool has_arc(const dn_edges *sorted, uint32_t u, uint32_t v) {
  const uint64_t key = (uint64_t)u << 32 | v;
  uint32_t low = 0;
  for (uint32_t high = sorted->m; high - low > 1;) {
    const uint32_t middle = (low + high) / 2;
    *(dn_edge_key(sorted, middle) <= key ? &low : &high) = middle;
  }
  return dn_edge_key(sorted, low) == key;
}

// Each vertex's mutual arcs or negative edges, then the edges in each class of
// pairs, then those between each two groups.
static size_t kept_size(const dn_model *model, const dn_edges *edges) {
  return 2 * (size_t)edges->n + DN_FIXED_PAIR + 1 +
         model->groups * model->groups;
}

static uint32_t *kept_counts(const dn_model *model, const dn_edges *edges) {
  uint32_t *counts = zeroed(kept_size(model, edges), sizeof *counts);
  uint32_t *classes = counts + 2 * (size_t)edges->n;
  uint32_t *blocks = classes + DN_FIXED_PAIR + 1;
  for (uint32_t e = 0; e < edges->m; e++) {
    const uint32_t u = dn_edge(edges, e)[0];
    const uint32_t v = dn_edge(edges, e)[1];
    const bool negative = model->signs && edges->weights[e] < 0;
    counts[u] += negative || (model->mutual && has_arc(edges, v, u));
    counts[v + edges->n * edges->oriented] += negative;
    if (model->pairs != NULL) {
      // The fixed edges add up to a hash of which they are.
      const uint32_t c = dn_pair_class(model->pairs, u, v);
      classes[c] += c == DN_FIXED_PAIR ? (uint32_t)dn_splitmix(u, v) : 1;
    }
    if (model->group != NULL) {
      const uint32_t x = model->group[u];
      const uint32_t y = model->group[v];
      blocks[x * model->groups + y]++;
      blocks[y * model->groups + x] += !edges->oriented;
    }
  }
  return counts;
}

static void check_equal(uint32_t *x, uint32_t *y, size_t count) {
  CHECK(memcmp(x, y, count * sizeof *x) == 0);
  free(x);
  free(y);
}

// By end of an arc, or stratum of its tail, and vertex: the events or edges.
static uint32_t *kept_totals(const dn_model *model, const dn_edges *edges) {
  uint32_t *totals = zeroed(4 * (size_t)edges->n, sizeof *totals);
  for (uint32_t e = 0; e < edges->m; e++) {
    const uint32_t u = dn_edge(edges, e)[0];
    const uint32_t v = dn_edge(edges, e)[1];
    const uint32_t count = edges->weights ? (uint32_t)edges->weights[e] : 1;
    const uint32_t row = edges->oriented + (model->group ? model->group[u] : 0);
    CHECK(count > 0 && u != v && dn_max(u, v) < edges->n);
    CHECK(e == 0 || dn_edge_key(edges, e) > dn_edge_key(edges, e - 1));
    CHECK(model->mode == NULL || model->mode[u] < model->mode[v]);
    totals[u] += model->side == DN_IN_DEGREES ? 0 : count;
    totals[row * edges->n + v] += model->side == DN_OUT_DEGREES ? 0 : count;
  }
  return totals;
}

void check_draw(const dn_job *job, const dn_result *result) {
  const dn_model *model = &job->model;
  const dn_edges *edges = &result->edges;
  if (model->side == DN_NO_DEGREES) {
    dn_context ctx = dn_open(0, 0);
    dn_degrees own;
    CHECK(dn_degrees_of(&ctx, edges, &own) == DN_OK &&
          edges->m == job->start->m);
    check_graph(edges, &own, model->cohesion);
    dn_close(&ctx);
    check_equal(components_of(edges), components_of(job->start), edges->n);
    check_equal(kept_counts(model, edges), kept_counts(model, job->start),
                kept_size(model, edges));
    return;
  }
  if (!dn_keeps_degrees(model)) {
    check_equal(kept_totals(model, edges), kept_totals(model, job->start),
                4 * (size_t)edges->n);
    return;
  }
  check_graph(edges, &job->degrees, model->cohesion);
  if (model->cohesion == DN_COMPONENTS) {
    check_equal(components_of(edges), components_of(job->start), edges->n);
  }
  if (dn_constrained(model)) {
    check_equal(kept_counts(model, edges), kept_counts(model, job->start),
                kept_size(model, edges));
  }
  // job_from() gives the sizes 1 to m.
  bool *placed = zeroed(edges->m, sizeof *placed);
  for (uint32_t e = 0; model->weighting != DN_DROP && e < edges->m; e++) {
    const uint32_t weight = (uint32_t)fabs(edges->weights[e]);
    CHECK(weight >= 1 && weight <= edges->m && !placed[weight]);
    placed[weight] = true;
  }
  free(placed);
}
