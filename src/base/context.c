#ifdef __linux__
#define _DEFAULT_SOURCE 1 // NOLINT: the C library's switch for madvise()
#include <sys/mman.h>
#endif

#include <stdatomic.h>
#include <stdlib.h>

#include "base/context.h"

enum { CACHE_LINE = 64, HUGE_PAGE = 1 << 21, LEAST_MAPPED = 1 << 20 };

// Sits just below the memory that it describes.
struct dn_block {
  dn_block *next;
  dn_block **link; // What points to this block.
  uint64_t request;
  void *base;
  size_t mapped; // Its size if it came from mmap(), and otherwise 0.
};

static _Atomic int64_t live_blocks = 0;

static void count_blocks(int64_t change) {
  atomic_fetch_add_explicit(&live_blocks, change, memory_order_relaxed);
}

int64_t dn_live_blocks(void) { return live_blocks; }

dn_context dn_open(uint64_t seed, uint64_t stream) {
  return (dn_context){.rng = dn_rng_seed(seed, stream), .phase_length = 1};
}

void dn_close(dn_context *ctx) {
  dn_release(ctx, 0);
  while (ctx->kept != NULL) {
    dn_free(ctx, ctx->kept + 1);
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
      !ctx->callback(ctx->callback_data,
                     ctx->phase_begin + ctx->phase_length * ctx->progress)) {
    ctx->status = DN_INTERRUPTED;
  }
}

#if defined(MADV_HUGEPAGE) && !defined(DN_HEAP_ONLY)
// Random access to a large array is bound by page-table walks unless it has
// huge pages, which memory that malloc() has used before no longer gets.
static void *map_pages(size_t bytes) {
  void *base = mmap(NULL, bytes, PROT_READ | PROT_WRITE,
                    MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (base == MAP_FAILED) {
    return NULL;
  }
  (void)madvise(base, bytes, MADV_HUGEPAGE);
  return base;
}

static void unmap_pages(const dn_block *block) {
  (void)munmap(block->base, block->mapped);
}
#else
// DN_HEAP_ONLY is for the sanitizers, which guard only the heap.
static void *map_pages(size_t bytes) {
  (void)bytes;
  return NULL;
}

static void unmap_pages(const dn_block *block) { (void)block; }
#endif

// Returns the header of zeroed memory, or NULL.
static dn_block *obtain(size_t bytes) {
  dn_block block = {0};
  size_t alignment = HUGE_PAGE;
  if (bytes >= LEAST_MAPPED) {
    block.mapped = ((bytes + CACHE_LINE) / HUGE_PAGE + 2) * HUGE_PAGE;
    block.base = map_pages(block.mapped);
  }
  if (block.base == NULL) {
    alignment = CACHE_LINE;
    block = (dn_block){.base = calloc(bytes + 2 * (size_t)CACHE_LINE, 1)};
  }
  if (block.base == NULL) {
    return NULL;
  }
  char *start = block.base;
  start += alignment - 1 - ((uintptr_t)start - 1) % alignment;
  dn_block *header = (dn_block *)(void *)(start + CACHE_LINE) - 1;
  *header = block;
  return header;
}

static void attach(dn_block **list, dn_block *block) {
  block->next = *list;
  block->link = list;
  if (*list != NULL) {
    (*list)->link = &block->next;
  }
  *list = block;
}

static void detach(const dn_block *block) {
  *block->link = block->next;
  if (block->next != NULL) {
    block->next->link = block->link;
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
  dn_block *block = obtain(count * size);
  if (block == NULL) {
    dn_fail(ctx, DN_NO_MEMORY);
    return NULL;
  }
  block->request = ++ctx->requests;
  attach(&ctx->blocks, block);
  count_blocks(1);
  return block + 1;
}

void dn_free(dn_context *ctx, void *memory) {
  if (memory == NULL) {
    return;
  }
  const dn_block *block = (dn_block *)memory - 1;
  // Spelt out for the static analyser, which loses track of `link`.
  ctx->blocks = ctx->blocks == block ? block->next : ctx->blocks;
  ctx->kept = ctx->kept == block ? block->next : ctx->kept;
  detach(block);
  if (block->mapped > 0) {
    unmap_pages(block);
  } else {
    free(block->base);
  }
  count_blocks(-1);
}

void dn_release(dn_context *ctx, dn_mark mark) {
  while (ctx->blocks != NULL && ctx->blocks->request > mark) {
    dn_free(ctx, ctx->blocks + 1);
  }
}

void dn_keep(dn_context *ctx, void *memory) {
  if (memory != NULL) {
    dn_block *block = (dn_block *)memory - 1;
    detach(block);
    attach(&ctx->kept, block);
  }
}
