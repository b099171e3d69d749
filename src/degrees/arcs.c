// With the vertices by falling out-degree, then in-degree, the first k must
// find room for their arcs: Fulkerson, Chen and Anstee's inequalities. They are
// Gale and Ryser's where no vertex has both degrees, and are all tight exactly
// if there is one graph.
#include "degrees/arcs.h"

#include <math.h>

#include "base/lists.h"

// What the first k vertices send, and what can receive it.
typedef struct {
  uint64_t sent, received;
  uint64_t room, own_room;   // The sum of min(in, k): over all, and over them.
  uint32_t large, own_large; // In-degrees of k or more, likewise.
} prefix;

static bool same_degrees(const dn_degrees *d, uint32_t u, uint32_t v) {
  return d->out[u] == d->out[v] && d->in[u] == d->in[v];
}

static uint32_t *falling_order(dn_context *ctx, const dn_degrees *d) {
  dn_lists by_in;
  dn_lists by_both;
  if (dn_bucket(ctx, d->in, NULL, d->n, d->n, &by_in) != DN_OK ||
      dn_bucket(ctx, d->out, by_in.to, d->n, d->n, &by_both) != DN_OK) {
    return NULL;
  }
  for (uint32_t i = 0; i < d->n / 2; i++) {
    dn_exchange(by_both.to, i, d->n - 1 - i);
  }
  return by_both.to;
}

// Slack of 0, 1, 1, 0 around three equal vertices shows a directed triangle
// that every graph has, one way round or the other (after LaMar).
static void note_triangle(const dn_degrees *d, const uint32_t *order,
                          uint32_t k, uint32_t slacks, dn_analysis *out) {
  if (k >= 3 && (slacks & 0xFFU) == 0x14 && d->in[order[k - 1]] == k - 2 &&
      same_degrees(d, order[k - 3], order[k - 1])) {
    for (uint32_t i = 0; i < 3; i++) {
      out->triangles[3 * out->triangle_count + i] = order[k - 3 + i];
    }
    out->triangle_count++;
  }
}

static void test_prefixes(dn_context *ctx, const dn_degrees *d,
                          const uint32_t *order, uint32_t *tally,
                          dn_analysis *out) {
  uint32_t *own_tally = tally + d->n;
  for (uint32_t v = 0; v < d->n; v++) {
    tally[d->in[v]]++;
  }
  prefix p = {.large = d->n};
  uint32_t slacks = 0; // The last few, up to 3, in two bits each.
  out->unique = true;
  for (uint32_t k = 1; dn_within(ctx, k, d->n + 1); k++) {
    const uint32_t in = d->in[order[k - 1]];
    p.large -= tally[k - 1];
    p.own_large -= own_tally[k - 1];
    p.room += p.large;
    p.own_room += p.own_large + dn_min(in, k);
    p.own_large += in >= k;
    own_tally[in] += in >= k;
    p.sent += d->out[order[k - 1]];
    p.received += in;
    const uint64_t supply = p.room - p.own_large;
    if (p.sent > supply) {
      *out = (dn_analysis){DN_INEQUALITY, out->m, k,
                           p.sent,        supply, .unique = false};
      return;
    }
    out->unique &= p.sent == supply;
    slacks =
        slacks << 2 | (supply - p.sent < 3 ? (uint32_t)(supply - p.sent) : 3);
    note_triangle(d, order, k, slacks, out);
    // If the rest cannot take more, these vertices receive only their own arcs.
    if (k < d->n && out->closed_set == 0 &&
        p.sent >= p.received + p.room - p.own_room) {
      out->closed_set = k;
    }
  }
}

static void test_cohesion(const dn_degrees *d, dn_analysis *out) {
  uint32_t least_out = d->n;
  uint32_t least_in = d->n;
  uint32_t least_sent = d->n;
  uint32_t targets = 0;
  for (uint32_t v = 0; v < d->n; v++) {
    least_out = dn_min(least_out, d->out[v]);
    least_in = dn_min(least_in, d->in[v]);
    least_sent = dn_min(least_sent, d->out[v] > 0 ? d->out[v] : d->n);
    targets += d->in[v] > 0;
  }
  out->strong =
      d->n == 1 || (least_out > 0 && least_in > 0 && out->closed_set == 0);
  // Any two senders then share a target; any vertex is two arcs from any other.
  out->always_connected = 2ULL * least_sent > targets;
  out->always_strong = least_out + least_in + 1 >= d->n;
}

dn_status dn_analyse_arcs(dn_context *ctx, const dn_degrees *degrees,
                          dn_analysis *out) {
  // The k-th such triangle has in-degrees of 3k - 2 or more, so they are few.
  out->triangles =
      dn_alloc(ctx, (size_t)sqrt((double)out->m) + 1, 3 * sizeof(uint32_t));
  const dn_mark mark = dn_mark_memory(ctx);
  uint32_t *tally = dn_alloc(ctx, degrees->n, 2 * sizeof *tally);
  const uint32_t *order = falling_order(ctx, degrees);
  if (order == NULL) {
    return ctx->status;
  }
  test_prefixes(ctx, degrees, order, tally, out);
  if (dn_graphical(out)) {
    test_cohesion(degrees, out);
  }
  dn_release(ctx, mark);
  return ctx->status;
}

// A vertex that still wants arcs: those, then the arcs it has still to send.
typedef struct {
  uint64_t key;
  uint32_t vertex;
} target;

typedef struct {
  target *items; // From 1.
  uint32_t count;
} heap;

static void push(heap *h, target item) {
  uint32_t i = ++h->count;
  for (; i > 1 && h->items[i / 2].key < item.key; i /= 2) {
    h->items[i] = h->items[i / 2];
  }
  h->items[i] = item;
}

static target pop(heap *h) {
  const target top = h->items[1];
  const target last = h->items[h->count--];
  size_t i = 1;
  while (2 * i <= h->count) {
    const size_t child =
        2 * i + (h->items[2 * i + 1].key > h->items[2 * i].key);
    if (h->items[child].key <= last.key) {
      break;
    }
    h->items[i] = h->items[child];
    i = child;
  }
  h->items[i] = last;
  return top;
}

// Kleitman and Wang's rule: each vertex in turn sends its arcs to the others
// with the largest keys. A key is brought up to date when it reaches the top.
dn_status dn_realize_arcs(dn_context *ctx, const dn_degrees *degrees,
                          uint32_t m, dn_edges *out) {
  const uint64_t one_arc = UINT64_C(1) << 32;
  dn_edges_new(ctx, degrees->n, m, true, out);
  const dn_mark mark = dn_mark_memory(ctx);
  heap h = {dn_alloc(ctx, (size_t)degrees->n + 2, sizeof(target)), 0};
  target *taken = dn_alloc(ctx, degrees->n, sizeof *taken);
  if (taken == NULL) {
    return ctx->status;
  }
  for (uint32_t v = 0; dn_within(ctx, v, degrees->n); v++) {
    if (degrees->in[v] > 0) {
      push(&h, (target){degrees->in[v] * one_arc + degrees->out[v], v});
    }
  }
  for (uint32_t v = 0, e = 0; e < m && ctx->status == DN_OK; v++) {
    uint32_t count = 0;
    for (const uint32_t end = e + degrees->out[v];
         e < end && !dn_stopped(ctx, 128);) {
      target top = pop(&h);
      if (top.vertex == v) {
        taken[count++] = top;
      } else if (top.vertex < v && top.key % one_arc != 0) {
        push(&h, (target){top.key - top.key % one_arc, top.vertex});
      } else {
        dn_set_edge(out, e++, v, top.vertex);
        top.key -= one_arc;
        taken[count] = top;
        count += top.key >= one_arc;
      }
    }
    while (count > 0) {
      push(&h, taken[--count]);
    }
  }
  dn_release(ctx, mark);
  return ctx->status;
}
