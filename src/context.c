#ifdef __linux__
#define _DEFAULT_SOURCE 1 // NOLINT: the C library's switch for madvise()
#include <sys/mman.h>
#endif

#include <stdlib.h>

#include "context.h"

enum { CACHE_LINE = 64, HUGE_PAGE = 1 << 21 };

// Sits just below the memory that it describes.
struct dn_block {
  dn_block *next;
  void *base;
};

static int64_t live_blocks = 0;

static void count_blocks(int64_t change) {
#ifdef _OPENMP
#pragma omp atomic
#endif
  live_blocks += change;
}

int64_t dn_live_blocks(void) { return live_blocks; }

dn_context dn_open(uint64_t seed, uint64_t stream) {
  return (dn_context){.rng = dn_rng_seed(seed, stream)};
}

void dn_close(dn_context *ctx) {
  while (ctx->blocks != NULL) {
    dn_free(ctx, ctx->blocks + 1);
  }
}

dn_status dn_fail(dn_context *ctx, dn_status status) {
  if (ctx->status == DN_OK) {
    ctx->status = status;
  }
  return ctx->status;
}

void dn_poll(dn_context *ctx) {
  ctx->work_since_poll = 0;
  if (ctx->status == DN_OK && ctx->callback != NULL &&
      !ctx->callback(ctx->callback_data, ctx->progress)) {
    ctx->status = DN_INTERRUPTED;
  }
}

void *dn_alloc(dn_context *ctx, size_t count, size_t size) {
  const bool sabotaged =
      ctx->failing_request > 0 && --ctx->failing_request == 0;
  if (sabotaged || count > SIZE_MAX / 2 / size) {
    dn_fail(ctx, DN_NO_MEMORY);
  }
  if (ctx->status != DN_OK) {
    return NULL;
  }
  const size_t bytes = count * size;
  const size_t alignment = bytes >= HUGE_PAGE ? HUGE_PAGE : CACHE_LINE;
  char *base = calloc(bytes + alignment + sizeof(dn_block), 1);
  if (base == NULL) {
    dn_fail(ctx, DN_NO_MEMORY);
    return NULL;
  }
  char *memory = base + sizeof(dn_block);
  memory += alignment - 1 - ((uintptr_t)memory - 1) % alignment;
#ifdef MADV_HUGEPAGE
  // Random access to large arrays is otherwise bound by page-table walks.
  if (alignment == HUGE_PAGE) {
    (void)madvise(memory, bytes, MADV_HUGEPAGE);
  }
#endif
  dn_block *block = (dn_block *)(void *)memory - 1;
  *block = (dn_block){.next = ctx->blocks, .base = base};
  ctx->blocks = block;
  count_blocks(1);
  return memory;
}

void dn_free(dn_context *ctx, void *memory) {
  for (dn_block **link = &ctx->blocks; *link != NULL; link = &(*link)->next) {
    dn_block *block = *link;
    if (block + 1 == memory) {
      *link = block->next;
      free(block->base);
      count_blocks(-1);
      return;
    }
  }
}

void dn_adopt(dn_context *ctx, dn_context *other) {
  while (other->blocks != NULL) {
    dn_block *block = other->blocks;
    other->blocks = block->next;
    block->next = ctx->blocks;
    ctx->blocks = block;
  }
}
