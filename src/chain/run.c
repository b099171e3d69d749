// One frozen run. Extra steps come before the plan's own, and again after them
// in the opposite order, so that the whole is the same in reverse. They are not
// counted in the report: a small class that moves freely must not hide a large
// one that does not.
#include <math.h>

#include "chain/bins.h"
#include "chain/pilot.h"
#include "chain/turns.h"

// At each end, rare classes get this many times their part of the attempts, up
// to this share of them all.
static const double RARE_BOOST = 16;
static const double MOST_RARE_SHARE = 0.125;

typedef void extra(dn_context *ctx, dn_chain *chain, const dn_plan *plan);

static double share_for(double part) {
  return fmin(RARE_BOOST * part, MOST_RARE_SHARE);
}

static void turn_triangles(dn_context *ctx, dn_chain *chain,
                           const dn_plan *plan) {
  (void)plan;
  const dn_rows *rows = &chain->rows;
  if (chain->pools.turns) {
    dn_turn_arcs(ctx, &chain->graph, chain->pools.group);
    chain->screen.current = false;
  } else if (rows->planes == 2 && rows->square && !rows->symmetric) {
    dn_turn_rows(ctx, rows);
  }
}

// Windows do not test each swap, and are used with distances only on request.
static void move_rare_bins(dn_context *ctx, dn_chain *chain,
                           const dn_plan *plan) {
  const double share = share_for(chain->pools.in_rare_bins);
  if (share > 0 && !dn_uses_windows(&chain->way)) {
    dn_rare_bin_steps(ctx, &chain->graph, &chain->pools, &chain->screen,
                      (uint64_t)ceil(share * (double)dn_attempts_of(plan)));
  }
}

static void move_rare_pools(dn_context *ctx, dn_chain *chain,
                            const dn_plan *plan) {
  const dn_pools all = chain->pools;
  if (all.rare != NULL) {
    const dn_plan brief = dn_plan_scaled(
        chain, plan, share_for((double)all.rare->drawn / all.drawn));
    chain->pools = *all.rare;
    dn_chain_follow(ctx, chain, &brief);
    chain->pools = all;
  }
}

static void make_extra_steps(dn_context *ctx, dn_chain *chain,
                             const dn_plan *plan, bool backwards) {
  static extra *const extras[] = {turn_triangles, move_rare_bins,
                                  move_rare_pools};
  const size_t count = sizeof extras / sizeof *extras;
  dn_report *report = chain->report;
  dn_report unseen = {0};
  dn_chain_account(chain);
  chain->report = &unseen;
  chain->progress_per_attempt = 0;
  for (size_t i = 0; i < count && ctx->status == DN_OK; i++) {
    extras[backwards ? count - 1 - i : i](ctx, chain, plan);
  }
  dn_chain_account(chain);
  chain->report = report;
}

dn_status dn_chain_run(dn_context *ctx, dn_chain *chain, const dn_plan *plan) {
  const double attempts = (double)dn_attempts_of(plan);
  chain->in_pilot = false;
  if (chain->way.method == DN_CURVEBALL) {
    chain->report->target = plan->swaps;
  }
  if (attempts == 0) {
    return ctx->status;
  }
  if (chain->pools.local) {
    dn_shuffle_half_edges(ctx, &chain->graph, &chain->pools);
    chain->screen.current = false;
  }
  make_extra_steps(ctx, chain, plan, false);
  chain->progress_per_attempt = (1 - ctx->progress) / (attempts + 1);
  dn_chain_follow(ctx, chain, plan);
  make_extra_steps(ctx, chain, plan, true);
  return ctx->status;
}
