// Tune, then freeze. A chain that adapts, or that stops on a count of accepted
// swaps, is not uniform. So a pilot does the adapting and the counting, and
// leaves a plan whose window, width and length no longer change.
#ifndef DEGNULL_PILOT_H
#define DEGNULL_PILOT_H

#include "chain/chain.h"

// Advances the chain, and fills the plan in its report. A chain that yields may
// turn dynamic.
dn_status dn_pilot(dn_context *ctx, dn_chain *chain,
                   const dn_settings *settings);

// The plan for `share` times as many attempts, which may be more than 1. No
// window grows, so none fails more often than the pilot found.
dn_plan dn_plan_scaled(const dn_chain *chain, const dn_plan *plan,
                       double share);

#endif
