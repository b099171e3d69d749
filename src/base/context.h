// What the core asks of its host: random numbers, memory and a chance to stop.
// One context serves one thread, and stays in place once it holds memory. Its
// status is sticky: after a failure, every core function returns early, and
// dn_close() frees whatever they left behind.
#ifndef DEGNULL_CONTEXT_H
#define DEGNULL_CONTEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/rng.h"

typedef enum {
  DN_OK,
  DN_NO_MEMORY,
  DN_INTERRUPTED,
  DN_INVALID,
  DN_GAVE_UP, // An exact draw was asked for, and its tries ran out.
} dn_status;

// Receives the share of the work done; returns false to stop it.
typedef bool (*dn_callback)(void *data, double progress);

typedef struct dn_block dn_block;

typedef struct {
  dn_rng rng;
  dn_status status;
  dn_callback callback;
  void *callback_data;
  double progress;                  // Within the current phase.
  double phase_begin, phase_length; // As shares of the whole work.
  uint64_t work_since_poll;
  dn_block *blocks; // The newest first.
  dn_block *kept;
  uint64_t requests;
  bool scalar;              // Leave the vector instructions unused.
  uint32_t failing_request; // For tests: this allocation, from 1, fails.
} dn_context;

// Work is counted in units of roughly a nanosecond, never read from a clock.
enum { DN_WORK_PER_POLL = 1 << 22, DN_TICK = 1 << 12 };

dn_context dn_open(uint64_t seed, uint64_t stream);
void dn_close(dn_context *ctx);

// Zeroed and aligned to a cache line. NULL once the context has failed.
void *dn_alloc(dn_context *ctx, size_t count, size_t size);
void dn_free(dn_context *ctx, void *memory);
// dn_release() frees all that was allocated since the mark, unless it was kept.
typedef uint64_t dn_mark;
static inline dn_mark dn_mark_memory(const dn_context *ctx) {
  return ctx->requests;
}
void dn_release(dn_context *ctx, dn_mark mark);
void dn_keep(dn_context *ctx, void *memory);
int64_t dn_live_blocks(void);

// Keeps the first failure, and returns it.
dn_status dn_fail(dn_context *ctx, dn_status status);
void dn_poll(dn_context *ctx);

static inline void dn_phase(dn_context *ctx, double begin, double length) {
  ctx->progress = 0;
  ctx->phase_begin = begin;
  ctx->phase_length = length;
}

static inline bool dn_stopped(dn_context *ctx, uint64_t work) {
  ctx->work_since_poll += work;
  if (ctx->work_since_poll >= DN_WORK_PER_POLL) {
    dn_poll(ctx);
  }
  return ctx->status != DN_OK;
}

// The condition of a linear pass: true until `end` or until the host stops it.
static inline bool dn_within(dn_context *ctx, uint32_t i, uint32_t end) {
  return i < end &&
         (i % DN_TICK != DN_TICK - 1 || !dn_stopped(ctx, 8U * DN_TICK));
}

#endif
