// Vector instructions beyond those that every processor of the family has. A
// function marked DN_WIDE may run only if dn_has_wide(), and must have a plain
// twin that gives the same values.
#ifndef DEGNULL_PROCESSOR_H
#define DEGNULL_PROCESSOR_H

#include <stdbool.h>

#include "base/compiler.h"

// On Windows, gcc does not align the stack for AVX.
#if defined(__GNUC__) && defined(__x86_64__) && defined(_WIN32)
#define DN_WIDE __attribute__((target("popcnt")))
static inline bool dn_has_wide(void) {
  return __builtin_cpu_supports("popcnt");
}
#elif defined(__GNUC__) && defined(__x86_64__) && !defined(DN_PORTABLE)
#define DN_AVX2
#define DN_WIDE __attribute__((target("avx2,popcnt,bmi,bmi2")))
static inline bool dn_has_wide(void) {
  return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("popcnt") &&
         __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2");
}
#else
// Such as arm64, where NEON is always there. DN_PORTABLE times this on x86.
#define DN_WIDE
static inline bool dn_has_wide(void) { return true; }
#endif

#ifdef DN_AVX2
enum { DN_VECTOR_BYTES = 32 };
#else
enum { DN_VECTOR_BYTES = 16 };
#endif

// Within a DN_WIDE function: is there a pdep instruction, and is it fast? AMD's
// took hundreds of cycles before Zen 3.
static inline bool dn_has_fast_deposit(void) {
#ifdef DN_AVX2
  return !__builtin_cpu_is("amdfam15h") && !__builtin_cpu_is("amdfam17h");
#else
  return false;
#endif
}

DN_INLINE uint32_t dn_bit_count(uint64_t bits) {
#ifdef __GNUC__
  return (uint32_t)__builtin_popcountll(bits);
#else
  uint32_t count = 0;
  for (; bits != 0; bits &= bits - 1) {
    count++;
  }
  return count;
#endif
}

#endif
