// Follows a frozen plan, and rescues the rounds that a wrong one loses.
//
// A round of windows fails, and is taken back, if it keeps fewer than its
// quota; say with chance f(x) from graph x. The same attempts are then made in
// a surer way S, which leads to some y. Keeping y at once would favour the
// graphs on which rounds succeed. So a trial round is run from y and taken
// back, and y is kept only if that fails too. The chance of going this way is
// f(x) S(x, y) f(y), which is symmetric: Tierney and Mira's delayed rejection.
// Where x and y fail alike, a round moves with a chance of 1 - f + f^2, which
// is 3/4 or more. A start that fails far more often than the graphs a round
// away still holds the chain, and only the count of kept swaps shows it.
#include "chain/chain.h"

// Each level of rescue divides the windows into this many.
enum { PARTS = 4 };

typedef struct {
  void *graph;
  uint64_t swaps;
  uint32_t trace_rows;
} checkpoint;

static checkpoint save(dn_context *ctx, const dn_chain *chain) {
  return (checkpoint){dn_chain_save(ctx, chain), chain->report->swaps,
                      chain->report->trace_rows};
}

static void go_back(dn_context *ctx, dn_chain *chain, checkpoint to) {
  dn_chain_restore(ctx, chain, to.graph);
  chain->report->swaps = to.swaps;
  for (uint32_t i = to.trace_rows; i < chain->report->trace_rows; i++) {
    chain->report->trace[i].kept = false;
  }
}

static bool meets_quota(dn_context *ctx, dn_chain *chain, const dn_plan *plan) {
  uint64_t kept = 0;
  for (uint64_t i = 0; i < plan->windows && ctx->status == DN_OK; i++) {
    kept += dn_chain_advance(ctx, chain, plan->window).kept;
  }
  return kept >= plan->quota;
}

static void step_dynamically(dn_context *ctx, dn_chain *chain,
                             uint64_t attempts) {
  dn_chain exact = {.way = chain->way,
                    .graph = chain->graph,
                    .pools = chain->pools,
                    .report = chain->report};
  exact.way.method = DN_DYNAMIC;
  if (dn_chain_equip(ctx, &exact, true) == DN_OK) {
    dn_chain_trace(ctx, chain, dn_chain_advance(ctx, &exact, attempts));
    dn_chain_account(&exact);
    chain->screen.current = false;
  }
}

// NOLINTNEXTLINE(misc-no-recursion): windows shrink at each level
static void run_round(dn_context *ctx, dn_chain *chain, const dn_plan *plan) {
  if (plan->quota == 0 || plan->window == 1) {
    meets_quota(ctx, chain, plan);
    return;
  }
  const dn_mark mark = dn_mark_memory(ctx);
  const checkpoint start = save(ctx, chain);
  if (!meets_quota(ctx, chain, plan) && ctx->status == DN_OK) {
    const double pace = chain->progress_per_attempt;
    chain->progress_per_attempt = 0;
    go_back(ctx, chain, start);
    if (!chain->way.whole) {
      run_round(ctx, chain,
                &(dn_plan){.window = (plan->window + PARTS - 1) / PARTS,
                           .windows = plan->windows * PARTS,
                           .quota = plan->quota * PARTS});
    } else {
      step_dynamically(ctx, chain, plan->window * plan->windows);
    }
    const checkpoint end = save(ctx, chain);
    go_back(ctx, chain, meets_quota(ctx, chain, plan) ? start : end);
    chain->progress_per_attempt = pace;
  }
  dn_release(ctx, mark);
}

void dn_chain_follow(dn_context *ctx, dn_chain *chain, const dn_plan *plan) {
  if (!dn_uses_windows(&chain->way)) {
    dn_chain_advance(ctx, chain, dn_attempts_of(plan));
    return;
  }
  dn_screen_set_width(&chain->screen, &chain->graph, plan->width);
  for (uint64_t i = 0; i < plan->rounds && ctx->status == DN_OK; i++) {
    run_round(ctx, chain, plan);
  }
}
