// The one parallel region: POSIX threads that share out numbered items. Only
// the thread that starts a team uses the host's context and callbacks. It does
// no item itself unless it is alone, and joins every worker before it returns.
#ifndef DEGNULL_TEAM_H
#define DEGNULL_TEAM_H

#include "base/context.h"

typedef struct dn_worker dn_worker;

typedef struct {
  void (*work)(dn_worker *me, dn_context *ctx, void *data);
  void *data;
  uint32_t items, threads;
  size_t stack_bytes; // Of each thread; 0 for the system's choice.
} dn_task;

// Returns false if some thread could not be started, and the work was done
// with fewer. A worker's context is closed after it, and its failure is the
// host's.
bool dn_team_run(dn_context *host, const dn_task *task);

// The next item that nobody has taken.
uint32_t dn_take(dn_worker *me);
// False if this item is not wanted: there is none, or the team is stopping.
bool dn_begin(dn_worker *me, uint32_t item);

// Waits while the host's thread runs `errand`. If that returns false, neither
// the item that was last begun nor any later one is wanted.
void dn_ask_host(dn_worker *me, bool (*errand)(void *data), void *data);

// Those that this process may run on.
uint32_t dn_processors(void);

#endif
