#include "chain/chain.h"

#include <string.h>

#include "chain/steps.h"
#include "chain/trades.h"

enum {
  // Undoing a swap costs about as much as copying this many edges, if one
  // window in five fails.
  EDGES_PER_LOGGED_SWAP = 8,
  // Attempts between two chances to stop, when no search is long.
  LONGEST_BURST = 1 << 14,
  ATTEMPT_WORK = 32,
};

static bool contracts(const dn_chain *chain) {
  return chain->way.method == DN_DYNAMIC && chain->way.search == DN_NO_TEST;
}

static bool trades(const dn_chain *chain) {
  return chain->way.method == DN_CURVEBALL;
}

// All that a step changes.
static void *state_of(const dn_chain *chain) {
  return trades(chain) ? (void *)chain->rows.bits : chain->graph.mate;
}

static size_t state_bytes(const dn_chain *chain) {
  return trades(chain) ? dn_rows_bytes(&chain->rows)
                       : chain->graph.m * sizeof(dn_pair);
}

dn_status dn_chain_equip(dn_context *ctx, dn_chain *chain, bool guided) {
  const dn_graph *g = &chain->graph;
  const dn_method method = chain->way.method;
  const bool windowed = dn_uses_windows(&chain->way);
  if (chain->equipped > 0) {
    dn_chain_account(chain);
    dn_release(ctx, chain->equipped);
  }
  chain->equipped = dn_mark_memory(ctx);
  dn_screen_new(ctx, g,
                method == DN_TREELESS        ? DN_TREE_TEST
                : windowed && !trades(chain) ? DN_WIDTH_TEST
                : method == DN_DYNAMIC       ? chain->way.search
                                             : DN_NO_TEST,
                guided, &chain->screen);
  if (contracts(chain)) {
    dn_dynamic_new(ctx, g, &chain->dynamic);
  } else if (windowed) {
    dn_connectivity_new(ctx, g, &chain->connectivity);
    chain->connectivity.work = chain->way.judged ? chain->judge.work : 0;
    chain->backup = dn_alloc(ctx, state_bytes(chain), 1);
  }
  return ctx->status;
}

void *dn_chain_save(dn_context *ctx, const dn_chain *chain) {
  void *saved = dn_alloc(ctx, state_bytes(chain), 1);
  return saved == NULL ? NULL
                       : memcpy(saved, state_of(chain), state_bytes(chain));
}

void dn_chain_restore(dn_context *ctx, dn_chain *chain, const void *saved) {
  if (ctx->status == DN_OK) {
    memcpy(state_of(chain), saved, state_bytes(chain));
    chain->screen.current = false;
  }
  if (ctx->status == DN_OK && !trades(chain)) {
    dn_graph_refresh(ctx, &chain->graph);
  }
}

void dn_chain_account(dn_chain *chain) {
  chain->report->isolation_tests += chain->screen.searches;
  chain->report->isolation_visits += chain->screen.visits;
  chain->report->connectivity_tests += chain->screen.kind >= DN_WEAK_TEST
                                           ? chain->screen.searches
                                           : chain->dynamic.tests;
  chain->screen.searches = chain->screen.visits = chain->dynamic.tests = 0;
}

static uint64_t make_attempts(dn_context *ctx, dn_chain *chain,
                              uint64_t attempts, dn_pair *log) {
  if (trades(chain)) {
    return dn_trades(ctx, &chain->rows, attempts, chain->progress_per_attempt);
  }
  const bool dynamic = contracts(chain);
  const uint32_t reach =
      chain->screen.kind >= DN_WEAK_TEST ? chain->graph.n : chain->screen.width;
  const uint32_t longest = dynamic ? chain->dynamic.levels[0].capacity
                                   : LONGEST_BURST / (reach / 64 + 1) + 1;
  uint64_t accepted = 0;
  while (attempts > 0 && ctx->status == DN_OK) {
    uint32_t burst = attempts < longest ? (uint32_t)attempts : longest;
    const uint64_t scanned = chain->screen.scanned;
    accepted +=
        dynamic ? dn_dynamic_steps(ctx, &chain->dynamic, &chain->graph,
                                   &chain->pools, &burst)
                : dn_steps(ctx, &chain->graph, &chain->pools, &chain->screen,
                           burst, log == NULL ? NULL : log + accepted);
    attempts -= burst;
    ctx->progress += chain->progress_per_attempt * burst;
    dn_stopped(ctx, (uint64_t)ATTEMPT_WORK * burst +
                        4 * (chain->screen.scanned - scanned));
  }
  return accepted;
}

void dn_chain_trace(dn_context *ctx, const dn_chain *chain,
                    dn_outcome outcome) {
  dn_report *report = chain->report;
  report->windows++;
  if (report->trace_rows == report->trace_limit) {
    return;
  }
  if (report->trace_rows == report->trace_capacity) {
    const uint32_t capacity = dn_max(64, 4 * report->trace_capacity);
    dn_trace_row *rows = dn_alloc(ctx, capacity, sizeof *rows);
    if (rows == NULL) {
      return;
    }
    if (report->trace != NULL) {
      memcpy(rows, report->trace, report->trace_rows * sizeof *rows);
      dn_free(ctx, report->trace);
    }
    dn_keep(ctx, rows);
    report->trace = rows;
    report->trace_capacity = capacity;
  }
  report->trace[report->trace_rows++] = (dn_trace_row){
      .window = (double)outcome.attempts,
      .swaps = (double)outcome.accepted,
      .width = chain->screen.width,
      .kept = outcome.kept,
      .pilot = chain->in_pilot,
  };
}

static dn_outcome run_window(dn_context *ctx, dn_chain *chain,
                             uint64_t attempts) {
  const dn_graph *g = &chain->graph;
  const bool logged = chain->pools.rarity == 0 && chain->screen.holds == NULL &&
                      !trades(chain) &&
                      attempts <= g->m / EDGES_PER_LOGGED_SWAP;
  dn_pair *log = logged ? chain->backup : NULL;
  if (!logged) {
    memcpy(chain->backup, state_of(chain), state_bytes(chain));
  }
  if (chain->screen.holds != NULL && !chain->screen.current) {
    dn_hand_out_holds(ctx, &chain->screen, g);
  }
  dn_outcome outcome = {attempts, make_attempts(ctx, chain, attempts, log),
                        true};
  if (outcome.accepted > 0 && ctx->status == DN_OK) {
    chain->report->connectivity_tests++;
    if (chain->way.judged) {
      outcome.kept = chain->judge.holds(ctx, chain->judge.data);
      chain->pieces.count[2] += !outcome.kept;
    } else {
      outcome.kept = dn_connected(ctx, &chain->connectivity, g, &chain->pieces);
    }
    dn_stopped(ctx, chain->connectivity.work);
  }
  if (!outcome.kept && ctx->status == DN_OK) {
    if (logged) {
      dn_undo(ctx, g, log, (uint32_t)outcome.accepted);
    } else {
      dn_chain_restore(ctx, chain, chain->backup);
    }
  }
  dn_chain_trace(ctx, chain, outcome);
  return outcome;
}

dn_outcome dn_chain_advance(dn_context *ctx, dn_chain *chain,
                            uint64_t attempts) {
  const dn_outcome outcome =
      dn_uses_windows(&chain->way)
          ? run_window(ctx, chain, attempts)
          : (dn_outcome){attempts, make_attempts(ctx, chain, attempts, NULL),
                         true};
  chain->report->attempts += attempts;
  chain->report->swaps += outcome.kept ? outcome.accepted : 0;
  return outcome;
}
