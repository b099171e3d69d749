// Does a run of half-edges hold a mate in [first, first + length)?
//
// A mispredicted branch costs more than scanning 32 values, so the vector scans
// take a number of chunks that is fixed for the graph. A chunk that would pass
// the end of the run is moved back to end with it, and a run shorter than one
// chunk has the excess masked off.
#ifndef DEGNULL_SCAN_H
#define DEGNULL_SCAN_H

#include "base/processor.h"
#include "layout/graph.h"

typedef struct {
  const uint32_t *values;
  uint32_t count;  // At least 1.
  uint32_t chunks; // Together at least `count` values.
  uint32_t first, length;
} dn_query;

DN_INLINE bool dn_scan_scalar(dn_query q) {
  bool found = false;
  for (uint32_t i = 0; i < q.count; i++) {
    found |= q.values[i] - q.first < q.length;
  }
  return found;
}

DN_INLINE uint32_t dn_lanes(dn_query q) {
  return dn_min(q.count, DN_SCAN_WIDTH);
}

DN_INLINE const uint32_t *dn_chunk(dn_query q, uint32_t index) {
  return q.values + dn_min(index * DN_SCAN_WIDTH, q.count - dn_lanes(q));
}

#if defined(__SSE2__)
#include <emmintrin.h>
#define DN_VECTOR_UNIT "SSE2"

// SSE2 compares signed numbers only, so both sides are shifted by 2^31.
DN_INLINE __m128i dn_hits4(const uint32_t *values, dn_query q) {
  const __m128i loaded = _mm_loadu_si128((const __m128i *)(const void *)values);
  return _mm_cmpgt_epi32(
      _mm_set1_epi32((int32_t)q.length + INT32_MIN),
      _mm_sub_epi32(loaded, _mm_set1_epi32((int32_t)(q.first ^ 1U << 31))));
}

DN_INLINE __m128i dn_hits16(const uint32_t *values, dn_query q) {
  return _mm_packs_epi16(
      _mm_packs_epi32(dn_hits4(values, q), dn_hits4(values + 4, q)),
      _mm_packs_epi32(dn_hits4(values + 8, q), dn_hits4(values + 12, q)));
}

DN_INLINE bool dn_scan_vector(dn_query q) {
  __m128i hits = dn_hits16(q.values, q);
  for (uint32_t i = 1; i < q.chunks; i++) {
    hits = _mm_or_si128(hits, dn_hits16(dn_chunk(q, i), q));
  }
  return ((uint32_t)_mm_movemask_epi8(hits) & ((1U << dn_lanes(q)) - 1)) != 0;
}

#elif defined(__aarch64__) && defined(__ARM_NEON)
#include <arm_neon.h>
#define DN_VECTOR_UNIT "NEON"

DN_INLINE uint16x4_t dn_hits4(const uint32_t *values, dn_query q) {
  const uint32x4_t offset = vsubq_u32(vld1q_u32(values), vdupq_n_u32(q.first));
  return vmovn_u32(vcltq_u32(offset, vdupq_n_u32(q.length)));
}

DN_INLINE uint8x8_t dn_hits8(const uint32_t *values, dn_query q) {
  return vmovn_u16(vcombine_u16(dn_hits4(values, q), dn_hits4(values + 4, q)));
}

DN_INLINE bool dn_scan_vector(dn_query q) {
  static const uint8_t lane[DN_SCAN_WIDTH] = {0, 1, 2,  3,  4,  5,  6,  7,
                                              8, 9, 10, 11, 12, 13, 14, 15};
  uint8x16_t hits = vdupq_n_u8(0);
  for (uint32_t i = 0; i < q.chunks; i++) {
    const uint32_t *values = dn_chunk(q, i);
    hits = vorrq_u8(hits,
                    vcombine_u8(dn_hits8(values, q), dn_hits8(values + 8, q)));
  }
  const uint8x16_t wanted =
      vcltq_u8(vld1q_u8(lane), vdupq_n_u8((uint8_t)dn_lanes(q)));
  return vmaxvq_u8(vandq_u8(hits, wanted)) != 0;
}

#else
#define DN_VECTOR_UNIT "none"

DN_INLINE bool dn_scan_vector(dn_query q) { return dn_scan_scalar(q); }
#endif

#ifdef DN_AVX2
#include <immintrin.h>

// For one or two chunks. Not forced inline, since plain code names it too, in
// branches that it never takes.
DN_WIDE static inline bool dn_scan_wide(dn_query q) {
  const __m256i first = _mm256_set1_epi32((int32_t)q.first);
  const uint32_t last = dn_max(q.count, 8) - 8;
#define DN_OFFSETS(at)                                                         \
  _mm256_sub_epi32(                                                            \
      _mm256_loadu_si256((const __m256i *)(const void *)(q.values + (at))),    \
      first)
  __m256i least = _mm256_min_epu32(DN_OFFSETS(0), DN_OFFSETS(last));
  if (q.chunks == 2) {
    least = _mm256_min_epu32(least, DN_OFFSETS(dn_min(last, 8)));
    least = _mm256_min_epu32(least, DN_OFFSETS(dn_min(last, 16)));
  }
#undef DN_OFFSETS
  const __m256i misses = _mm256_cmpeq_epi32(
      least, _mm256_max_epu32(least, _mm256_set1_epi32((int32_t)q.length)));
  const uint32_t lanes =
      (uint32_t)_mm256_movemask_ps(_mm256_castsi256_ps(misses));
  return _bzhi_u32(lanes ^ 0xFFU, q.count) != 0;
}
#else
DN_INLINE bool dn_scan_wide(dn_query q) { return dn_scan_vector(q); }
#endif

// For graphs with no degree above DN_NEAR + 1, where a run lies within DN_NEAR
// of each of its half-edges. False proves the owners of x and y distinct and
// not joined, without locating them; true is rare, and proves nothing.
DN_INLINE bool dn_maybe_close(const dn_graph *g, uint32_t x, uint32_t y) {
  const dn_query q = {g->mate + y - DN_NEAR, DN_SCAN_WIDTH, 1, x - DN_NEAR,
                      2 * DN_NEAR + 1};
  return y - q.first < q.length || dn_scan_vector(q);
}

DN_INLINE bool dn_scan(const dn_graph *g, dn_run run, uint32_t first,
                       uint32_t length, bool scalar) {
  dn_query q = {g->mate + run.first, run.degree, 0, first, length};
  if (scalar) {
    return dn_scan_scalar(q);
  }
  // Constant counts of chunks let the compiler drop the loop.
  if (run.degree <= g->scan_chunks * DN_SCAN_WIDTH) {
    if (g->scan_chunks == 1) {
      q.chunks = 1;
      return dn_scan_vector(q);
    }
    q.chunks = 2;
    return dn_scan_vector(q);
  }
  q.chunks = (run.degree - 1) / DN_SCAN_WIDTH + 1;
  return dn_scan_vector(q);
}

#endif
