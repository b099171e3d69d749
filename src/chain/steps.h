// The inner loop: attempts that keep the graph simple and pass the screen, with
// no thought for connectivity beyond that.
#ifndef DEGNULL_STEPS_H
#define DEGNULL_STEPS_H

#include "chain/screen.h"
#include "layout/pools.h"

// Makes `attempts` attempts and returns how many were accepted. Unless `log` is
// NULL, it receives those, and needs room for `attempts` entries. Double steps
// cannot be logged.
uint32_t dn_steps(dn_context *ctx, const dn_graph *g, const dn_pools *pools,
                  dn_screen *test, uint32_t attempts, dn_pair *log);

// One swap that keeps classes of pairs, and exchanges no signs. True if made.
bool dn_step(const dn_graph *g, dn_screen *test, dn_pair pick);

void dn_undo(dn_context *ctx, const dn_graph *g, const dn_pair *log,
             uint32_t count);

#endif
