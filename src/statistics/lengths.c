#include "statistics/lengths.h"

#include <math.h>
#include <string.h>

#include "base/processor.h"
#include "statistics/families.h"

dn_status dn_lengths_new(dn_context *ctx, const dn_view *view,
                         dn_lengths *out) {
  const uint32_t n = view->edges->n;
  const bool directed = view->kind == DN_DIRECTED;
  out->distance = dn_alloc(ctx, n, sizeof *out->distance);
  out->queue = dn_alloc(ctx, (size_t)n + 1, sizeof *out->queue);
  out->queued = dn_alloc(ctx, n, sizeof *out->queued);
  for (uint32_t k = 0; k <= directed; k++) {
    dn_weighted_lists *lists = k == 0 ? &out->out : &out->in;
    if (dn_weighted_lists_new(ctx, view,
                              directed ? DN_FORWARD + k : DN_BOTH_WAYS,
                              lists) != DN_OK) {
      return ctx->status;
    }
    for (uint32_t i = 0; i < lists->lists.first[n]; i++) {
      lists->weight[i] = 1 / fabs(lists->weight[i]);
    }
  }
  out->in = directed ? out->in : out->out;
  return ctx->status;
}

#ifdef DN_AVX2
#include <immintrin.h>

DN_WIDE static inline bool lower_wide(const dn_lengths *p, uint32_t v) {
  double *own = p->distance[v];
  __m256d best[DN_LANES / 4];
  DN_UNROLL
  for (size_t k = 0; k < DN_LANES / 4; k++) {
    best[k] = _mm256_load_pd(own + 4 * k);
  }
  for (uint32_t i = p->in.lists.first[v]; i < p->in.lists.first[v + 1]; i++) {
    const double *offer = p->distance[p->in.lists.to[i]];
    const __m256d length = _mm256_set1_pd(p->in.weight[i]);
    DN_UNROLL
    for (size_t k = 0; k < DN_LANES / 4; k++) {
      best[k] = _mm256_min_pd(
          best[k], _mm256_add_pd(_mm256_load_pd(offer + 4 * k), length));
    }
  }
  int lowered = 0;
  DN_UNROLL
  for (size_t k = 0; k < DN_LANES / 4; k++) {
    lowered |= _mm256_movemask_pd(
        _mm256_cmp_pd(best[k], _mm256_load_pd(own + 4 * k), _CMP_LT_OQ));
    _mm256_store_pd(own + 4 * k, best[k]);
  }
  return lowered != 0;
}
#endif

// Takes the best offers to v, and returns whether any was better.
DN_INLINE bool lower(const dn_lengths *p, uint32_t v, bool wide) {
#ifdef DN_AVX2
  if (wide) {
    return lower_wide(p, v);
  }
#endif
  (void)wide;
  double *own = p->distance[v];
  double best[DN_LANES];
  for (size_t k = 0; k < DN_LANES; k++) {
    best[k] = own[k];
  }
  for (uint32_t i = p->in.lists.first[v]; i < p->in.lists.first[v + 1]; i++) {
    const double *offer = p->distance[p->in.lists.to[i]];
    const double length = p->in.weight[i];
    DN_UNROLL
    for (size_t k = 0; k < DN_LANES; k++) {
      const double offered = offer[k] + length;
      best[k] = offered < best[k] ? offered : best[k];
    }
  }
  // Bits are compared, as compilers vectorize that. No length is NaN or -0.
  uint64_t lowered = 0;
  for (size_t k = 0; k < DN_LANES; k++) {
    uint64_t bits[2];
    memcpy(bits, best + k, sizeof *bits);
    memcpy(bits + 1, own + k, sizeof *bits);
    lowered |= bits[0] ^ bits[1];
    own[k] = best[k];
  }
  return lowered != 0;
}

// Queues v's targets in a ring of n + 1 places, and returns its new end.
DN_INLINE uint32_t queue_targets(const dn_lengths *p, uint32_t v,
                                 uint32_t end) {
  const dn_lists out = p->out.lists;
  for (uint32_t i = out.first[v]; i < out.first[v + 1]; i++) {
    p->queue[end] = out.to[i];
    end += !p->queued[out.to[i]];
    end = end > out.n ? 0 : end;
    p->queued[out.to[i]] = 1;
  }
  return end;
}

DN_INLINE void settle_with(dn_context *ctx, const dn_lengths *paths,
                           uint32_t end, bool wide) {
  const dn_lengths p = *paths;
  const dn_lists in = p.in.lists;
  for (uint32_t at = 0; at != end; at = at == in.n ? 0 : at + 1) {
    const uint32_t v = p.queue[at];
    p.queued[v] = 0;
    end = lower(&p, v, wide) ? queue_targets(&p, v, end) : end;
    if (dn_stopped(ctx, 8 + 2ULL * (in.first[v + 1] - in.first[v]))) {
      return;
    }
  }
}

DN_WIDE static void settle_wide(dn_context *ctx, const dn_lengths *paths,
                                uint32_t end) {
  settle_with(ctx, paths, end, true);
}

uint32_t dn_measure_from(dn_context *ctx, const dn_lengths *paths,
                         uint32_t first) {
  const uint32_t n = paths->in.lists.n;
  const uint32_t sources = dn_min(DN_LANES, n - first);
  for (uint32_t v = 0; v < n; v++) {
    for (size_t k = 0; k < DN_LANES; k++) {
      paths->distance[v][k] = HUGE_VAL;
    }
  }
  uint32_t end = 0;
  for (uint32_t k = 0; k < sources; k++) {
    paths->distance[first + k][k] = 0;
    end = queue_targets(paths, first + k, end);
  }
  ctx->progress = (double)first / n;
  if (!ctx->scalar && dn_has_wide()) {
    settle_wide(ctx, paths, end);
  } else {
    settle_with(ctx, paths, end, false);
  }
  return dn_stopped(ctx, 16ULL * n) ? 0 : sources;
}

// `harmonic` is by source, or NULL.
static dn_distances sum_lengths(dn_context *ctx, dn_view *view,
                                double *harmonic) {
  if (view->has_lengths && harmonic == NULL) {
    return view->lengths;
  }
  const uint32_t n = view->edges->n;
  const dn_mark mark = dn_mark_memory(ctx);
  dn_distances all = {0};
  dn_lengths paths;
  dn_lengths_new(ctx, view, &paths);
  for (uint32_t first = 0; first < n && ctx->status == DN_OK;
       first += DN_LANES) {
    const uint32_t sources = dn_measure_from(ctx, &paths, first);
    for (uint32_t k = 0; k < sources; k++) {
      paths.distance[first + k][k] = HUGE_VAL;
    }
    double inverses[DN_LANES] = {0};
    double total[DN_LANES] = {0};
    double pairs[DN_LANES] = {0};
    for (uint32_t v = 0; v < n; v++) {
      for (size_t k = 0; k < DN_LANES; k++) {
        const double distance = paths.distance[v][k];
        inverses[k] += 1 / distance;
        total[k] += distance != HUGE_VAL ? distance : 0;
        pairs[k] += distance != HUGE_VAL ? 1 : 0;
      }
    }
    for (uint32_t k = 0; k < sources; k++) {
      all.pairs += pairs[k];
      all.total += total[k];
      all.inverses += inverses[k];
      if (harmonic != NULL) {
        harmonic[first + k] = inverses[k];
      }
    }
  }
  dn_release(ctx, mark);
  view->has_lengths = true;
  return view->lengths = all;
}

void dn_weighted_distance(dn_context *ctx, dn_view *view, double *out) {
  const dn_distances d = sum_lengths(ctx, view, NULL);
  *out = d.total / d.pairs;
}

void dn_weighted_efficiency(dn_context *ctx, dn_view *view, double *out) {
  const double n = view->edges->n;
  *out = sum_lengths(ctx, view, NULL).inverses / (n * (n - 1));
}

void dn_weighted_harmonic(dn_context *ctx, dn_view *view, double *out) {
  sum_lengths(ctx, view, out);
}
