// Most tries fail, so a failure must be cheap. The first unpaired half-edge
// takes a random mate. Hubs thus go first, and a repeat shows among the last
// few edges. No vertex has a name yet, and paths are dealt only as far as a
// loop or a repeat asks: the edges' shares are exchangeable, and given that one
// has a vertex, the rest are still dealt uniformly.
#include "degrees/scaffold.h"

#include <string.h>

// An edge is known to have at least 0, 1 or 2 path vertices, or none.
enum { BARE = 3 };
enum { EDGE_WORK = 14 };

dn_status dn_scaffold_new(dn_context *ctx, const dn_tiers *tiers,
                          dn_scaffold *out) {
  const size_t excess = tiers->m - tiers->n;
  const size_t most_inner =
      dn_min(tiers->tier[0].degree, 2 * (uint32_t)excess + 2);
  const size_t most_edges = 3 * excess < tiers->m ? 3 * excess : tiers->m;
  *out = (dn_scaffold){0};
  out->stretch = dn_alloc(ctx, most_inner, sizeof *out->stretch);
  out->place = dn_alloc(ctx, most_inner + 1, sizeof *out->place);
  out->unpaired = dn_alloc(ctx, most_edges / 32 + 1, sizeof *out->unpaired);
  out->dealt = dn_alloc(ctx, most_edges, sizeof *out->dealt);
  return ctx->status;
}

static void lay_out(dn_scaffold *s, const dn_inner *inner) {
  uint32_t top = 0;
  for (uint32_t i = 0; i < inner->shares; i++) {
    top = dn_max(top, inner->share[i].inner);
  }
  memset(s->place, 0, (top + 1) * sizeof *s->place);
  for (uint32_t i = 0; i < inner->shares; i++) {
    s->place[inner->share[i].inner] += inner->share[i].count;
  }
  uint32_t halves = 0;
  for (uint32_t c = top, i = 0; c >= 3; c--) {
    const dn_stretch stretch = {c, halves, halves + c * s->place[c]};
    s->stretch[i] = stretch;
    i += stretch.end > halves;
    s->place[c] = halves;
    halves = stretch.end;
  }
  s->k = s->open = halves / 2;
  s->undealt = inner->on_paths;
  memset(s->unpaired, 0xFF, (halves / 64 + 1) * sizeof *s->unpaired);
  memset(s->dealt, 0, s->k);
}

// The first half-edge of the same vertex.
static uint32_t run_of(const dn_stretch *stretch, uint32_t half) {
  while (half >= stretch->end) {
    stretch++;
  }
  return half - (half - stretch->begin) % stretch->inner;
}

// Does the edge have so many path vertices? In a row of the undealt vertices
// and the bars between the open edges, this asks what comes next.
static bool has_path(dn_rng *rng, dn_scaffold *s, uint32_t e, uint8_t least) {
  while (s->dealt[e] < least) {
    if (s->undealt == 0 ||
        dn_random_below(rng, s->undealt + s->open - 1) >= s->undealt) {
      s->dealt[e] = BARE;
      s->open--;
    } else {
      s->dealt[e]++;
      s->undealt--;
    }
  }
  return s->dealt[e] != BARE;
}

// Of edge e, beside those from `first` on. A loop needs two path vertices, and
// of two parallel edges one needs one.
static bool stays_simple(dn_rng *rng, dn_scaffold *s, const dn_stretch *stretch,
                         const dn_edges *pairs, uint32_t first, uint32_t e) {
  const uint32_t u = run_of(stretch, dn_edge(pairs, e)[0]);
  const uint32_t v = run_of(stretch, dn_edge(pairs, e)[1]);
  if (u == v) {
    return has_path(rng, s, e, 2);
  }
  for (uint32_t f = first; f < e; f++) {
    const uint32_t *other = dn_edge(pairs, f);
    if (other[0] >= u && other[1] - v < stretch->inner &&
        run_of(stretch, other[1]) == v && !has_path(rng, s, f, 1) &&
        !has_path(rng, s, e, 1)) {
      return false;
    }
  }
  return true;
}

// There must be one, from `half` on, and none before it.
DN_INLINE uint32_t first_unpaired(const uint64_t *unpaired, uint32_t half) {
  uint32_t word = half / 64;
  while (unpaired[word] == 0) {
    word++;
  }
  return 64 * word + dn_lowest_bit(unpaired[word]);
}

DN_INLINE uint32_t is_unpaired(const uint64_t *unpaired, uint32_t half) {
  return unpaired[half / 64] >> half % 64 & 1U;
}

// Random half-edges that were unpaired a moment ago. Sifting them in a batch
// spares the branches and overlaps the cache misses.
typedef struct {
  uint32_t half[DN_AHEAD], count;
} candidates;

static void refill(dn_rng *rng, const uint64_t *unpaired, uint32_t from,
                   uint32_t end, candidates *out) {
  const uint32_t unfair = dn_unfair_below(end - from);
  dn_rng local = *rng;
  uint32_t drawn[DN_AHEAD];
  for (uint32_t i = 0; i < DN_AHEAD; i += 2) {
    const dn_pair pair = dn_random_pair(&local, end - from, unfair);
    drawn[i] = from + pair.first;
    drawn[i + 1] = from + pair.second;
    DN_PREFETCH(unpaired + drawn[i] / 64);
    DN_PREFETCH(unpaired + drawn[i + 1] / 64);
  }
  *rng = local;
  uint32_t count = 0;
  for (uint32_t i = 0; i < DN_AHEAD; i++) {
    out->half[count] = drawn[i];
    count += is_unpaired(unpaired, drawn[i]);
  }
  out->count = count;
}

// Over a whole pairing, this draws two half-edges for each edge.
DN_INLINE uint32_t take_mate(dn_rng *rng, uint64_t *unpaired, uint32_t half,
                             uint32_t halves, candidates *next) {
  unpaired[half / 64] ^= UINT64_C(1) << half % 64;
  uint32_t mate;
  do {
    while (next->count == 0) {
      refill(rng, unpaired, half + 1, halves, next);
    }
    mate = next->half[--next->count];
  } while (!is_unpaired(unpaired, mate));
  unpaired[mate / 64] ^= UINT64_C(1) << mate % 64;
  return mate;
}

bool dn_scaffold_pair(dn_context *ctx, dn_scaffold *s, const dn_inner *inner,
                      bool simple, dn_edges *out, uint64_t *work) {
  lay_out(s, inner);
  const uint32_t k = s->k;
  const dn_stretch *stretch = s->stretch;
  uint64_t *unpaired = s->unpaired;
  dn_edges pairs = *out;
  candidates next = {.count = 0};
  uint64_t spent = k / 16;
  uint32_t e = 0;
  for (uint32_t half = 0; dn_within(ctx, e, k); e++) {
    half = first_unpaired(unpaired, half);
    while (half >= stretch->end) {
      stretch++;
    }
    const uint32_t mate = take_mate(&ctx->rng, unpaired, half, 2 * k, &next);
    dn_set_edge(&pairs, e, half, mate);
    // Half-edges of one vertex are near each other, which is quick to rule out.
    const uint32_t reach = simple ? stretch->inner - 1 : 0;
    const uint32_t first = e - dn_min(e, reach);
    bool near = mate - half <= reach;
    for (uint32_t f = first; f < e; f++) {
      near |= dn_edge(&pairs, f)[1] - mate + reach <= 2 * reach;
    }
    spent += EDGE_WORK + reach;
    if (DN_RARELY(near) &&
        (!stays_simple(&ctx->rng, s, stretch, out, first, e) ||
         dn_stopped(ctx, reach))) {
      break;
    }
  }
  *work += spent;
  return e == k;
}

// Putting each vertex on a random one of the edges so far gives every
// arrangement in one way. Edges that may take none go to the end of the list.
dn_status dn_scaffold_thread(dn_context *ctx, const dn_scaffold *s,
                             uint32_t *path, uint32_t p, dn_edges *out) {
  uint32_t open = s->k;
  uint32_t closed = s->k + p;
  if (p == 0) {
    return ctx->status;
  }
  for (uint32_t e = s->k; e-- > 0;) {
    uint32_t *edge = dn_edge(out, e);
    if (s->dealt[e] == BARE) {
      const dn_pair bare = {edge[0], edge[1]};
      open--;
      dn_set_edge(out, e, dn_edge(out, open)[0], dn_edge(out, open)[1]);
      dn_set_edge(out, --closed, bare.first, bare.second);
    }
    for (uint32_t i = s->dealt[e] % BARE; i > 0; i--, p--) {
      dn_exchange(path, p - 1, dn_random_below(&ctx->rng, p));
      dn_set_edge(out, --closed, edge[0], path[p - 1]);
      edge[0] = path[p - 1];
    }
  }
  for (uint32_t done = 0; done < p && !dn_stopped(ctx, 8 * DN_AHEAD);
       done += DN_AHEAD) {
    const uint32_t count = dn_min(DN_AHEAD, p - done);
    uint32_t *edge[DN_AHEAD];
    for (uint32_t i = 0; i < count; i++) {
      edge[i] = dn_edge(out, dn_random_below(&ctx->rng, open + i));
      DN_PREFETCH(edge[i]);
    }
    for (uint32_t i = 0; i < count; i++) {
      dn_set_edge(out, open++, path[done + i], edge[i][1]);
      edge[i][1] = path[done + i];
    }
  }
  return ctx->status;
}
