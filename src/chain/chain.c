#include "chain/chain.h"

#include <string.h>

#include "chain/steps.h"

enum {
  // Undoing a swap costs about as much as copying this many edges, if one
  // window in five fails.
  EDGES_PER_LOGGED_SWAP = 8,
  // Attempts between two chances to stop, when no search is long.
  LONGEST_BURST = 1 << 14,
  ATTEMPT_WORK = 32,
};

dn_status dn_chain_equip(dn_context *ctx, dn_chain *chain, dn_method method,
                         bool guided) {
  const dn_graph *g = &chain->graph;
  chain->method = method;
  if (method == DN_DYNAMIC) {
    return dn_dynamic_new(ctx, g, &chain->dynamic);
  }
  if (method == DN_TREELESS) {
    dn_trees_new(ctx, g, &chain->trees);
  } else if (method != DN_PLAIN) {
    dn_isolation_new(ctx, g, guided, &chain->isolation);
  }
  if (dn_uses_windows(method)) {
    dn_connectivity_new(ctx, g, &chain->connectivity);
    chain->connectivity.work = chain->judge.work;
    chain->backup = dn_alloc(ctx, g->m, sizeof(dn_pair));
  }
  return ctx->status;
}

void dn_chain_restore(dn_context *ctx, dn_chain *chain, const void *mates) {
  memcpy(chain->graph.mate, mates, chain->graph.m * sizeof(dn_pair));
  dn_graph_refresh(ctx, &chain->graph);
  chain->trees.current = false;
}

void dn_chain_account(dn_chain *chain) {
  dn_report *report = chain->report;
  report->isolation_tests += chain->isolation.searches + chain->trees.searches;
  report->isolation_visits += chain->isolation.visits + chain->trees.visits;
  report->connectivity_tests += chain->dynamic.tests;
  chain->isolation.searches = chain->isolation.visits = 0;
  chain->trees.searches = chain->trees.visits = 0;
  chain->dynamic.tests = 0;
}

dn_status dn_chain_make_dynamic(dn_context *ctx, dn_chain *chain) {
  dn_chain_account(chain);
  dn_free(ctx, chain->backup);
  dn_connectivity_free(ctx, &chain->connectivity);
  dn_isolation_free(ctx, &chain->isolation);
  dn_free(ctx, chain->trees.holds);
  dn_free(ctx, chain->trees.queue);
  chain->isolation = (dn_isolation){0};
  chain->trees = (dn_trees){0};
  return dn_chain_equip(ctx, chain, DN_DYNAMIC, false);
}

static uint64_t make_attempts(dn_context *ctx, dn_chain *chain,
                              uint64_t attempts, dn_pair *log) {
  const bool dynamic = chain->method == DN_DYNAMIC;
  const uint32_t longest =
      dynamic ? chain->dynamic.levels[0].capacity
              : LONGEST_BURST / (chain->isolation.width / 64 + 1) + 1;
  uint64_t accepted = 0;
  while (attempts > 0 && ctx->status == DN_OK) {
    uint32_t burst = attempts < longest ? (uint32_t)attempts : longest;
    const uint64_t scanned = dn_scanned(chain);
    accepted += dynamic ? dn_dynamic_steps(ctx, &chain->dynamic, &chain->graph,
                                           &chain->pools, &burst)
                        : dn_steps(ctx, &chain->graph, &chain->pools,
                                   &chain->isolation, &chain->trees, burst,
                                   log == NULL ? NULL : log + accepted);
    attempts -= burst;
    ctx->progress += chain->progress_per_attempt * burst;
    dn_stopped(ctx, (uint64_t)ATTEMPT_WORK * burst +
                        4 * (dn_scanned(chain) - scanned));
  }
  return accepted;
}

static void trace(dn_context *ctx, const dn_chain *chain, dn_outcome outcome) {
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
      .width = chain->isolation.width,
      .kept = outcome.kept,
      .pilot = chain->in_pilot,
  };
}

static dn_outcome run_window(dn_context *ctx, dn_chain *chain,
                             uint64_t attempts) {
  const dn_graph *g = &chain->graph;
  const size_t bytes = g->m * sizeof(dn_pair);
  const bool logged = chain->pools.rarity == 0 && chain->trees.holds == NULL &&
                      attempts <= g->m / EDGES_PER_LOGGED_SWAP;
  dn_pair *log = logged ? chain->backup : NULL;
  if (!logged) {
    memcpy(chain->backup, g->mate, bytes);
  }
  if (chain->trees.holds != NULL && !chain->trees.current) {
    dn_trees_refresh(ctx, &chain->trees, g);
  }
  dn_outcome outcome = {attempts, make_attempts(ctx, chain, attempts, log),
                        true};
  if (outcome.accepted > 0 && ctx->status == DN_OK) {
    chain->report->connectivity_tests++;
    if (dn_is_judged(chain)) {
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
  trace(ctx, chain, outcome);
  return outcome;
}

dn_outcome dn_chain_advance(dn_context *ctx, dn_chain *chain,
                            uint64_t attempts) {
  const dn_outcome outcome =
      dn_uses_windows(chain->method)
          ? run_window(ctx, chain, attempts)
          : (dn_outcome){attempts, make_attempts(ctx, chain, attempts, NULL),
                         true};
  chain->report->attempts += attempts;
  chain->report->swaps += outcome.kept ? outcome.accepted : 0;
  return outcome;
}

dn_status dn_chain_run(dn_context *ctx, dn_chain *chain, const dn_plan *plan) {
  const uint64_t attempts = plan->window * plan->windows;
  chain->in_pilot = false;
  chain->progress_per_attempt = (1 - ctx->progress) / ((double)attempts + 1);
  if (!dn_uses_windows(chain->method)) {
    dn_chain_advance(ctx, chain, attempts);
    return ctx->status;
  }
  if (chain->method != DN_TREELESS) {
    dn_isolation_set_width(&chain->isolation, &chain->graph, plan->width);
  }
  for (uint64_t i = 0; i < plan->windows && ctx->status == DN_OK; i++) {
    dn_chain_advance(ctx, chain, plan->window);
  }
  return ctx->status;
}
