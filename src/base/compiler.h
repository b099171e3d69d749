// Hints and bit tricks, with plain C for compilers that lack the built-ins.
#ifndef DEGNULL_COMPILER_H
#define DEGNULL_COMPILER_H

#include <stdint.h>

#ifdef __GNUC__
#define DN_INLINE static inline __attribute__((always_inline))
#define DN_PREFETCH(address) __builtin_prefetch(address)
#define DN_RARELY(condition) __builtin_expect((condition), 0)
#else
#define DN_INLINE static inline
#define DN_PREFETCH(address) ((void)(address))
#define DN_RARELY(condition) (condition)
#endif

#if defined(__clang__) || __GNUC__ >= 8
#define DN_UNROLL _Pragma("GCC unroll 8")
#else
#define DN_UNROLL
#endif

DN_INLINE uint32_t dn_min(uint32_t x, uint32_t y) { return x < y ? x : y; }
DN_INLINE uint32_t dn_max(uint32_t x, uint32_t y) { return x < y ? y : x; }

// A choice that the compiler will not turn into an unpredictable branch.
DN_INLINE uint32_t dn_select(uint32_t flag, uint32_t yes, uint32_t no) {
  return no ^ ((yes ^ no) & (0U - flag));
}

DN_INLINE void dn_exchange(uint32_t *values, uint32_t i, uint32_t j) {
  const uint32_t held = values[i];
  values[i] = values[j];
  values[j] = held;
}

// `bits` must not be 0.
DN_INLINE uint32_t dn_lowest_bit(uint64_t bits) {
#ifdef __GNUC__
  return (uint32_t)__builtin_ctzll(bits);
#else
  uint32_t position = 0;
  while ((bits >> position & 1U) == 0) {
    position++;
  }
  return position;
#endif
}

// The number of binary digits of `value`.
static inline uint32_t dn_bit_length(uint32_t value) {
  uint32_t length = 0;
  for (; value > 0; value >>= 1) {
    length++;
  }
  return length;
}

#endif
