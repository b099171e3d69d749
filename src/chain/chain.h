// A Markov chain on connected graphs, advanced by one symmetric kernel at a
// time. It does as it is told: pilot.h decides what that is.
#ifndef DEGNULL_CHAIN_H
#define DEGNULL_CHAIN_H

#include "chain/connectivity.h"
#include "chain/dynamic.h"
#include "chain/isolation.h"
#include "chain/plan.h"

typedef struct {
  dn_graph graph;
  dn_report *report;
  dn_method method;
  bool in_pilot;
  double progress_per_attempt;
  // The window methods' parts.
  dn_isolation isolation;
  dn_connectivity connectivity;
  dn_sizes pieces; // Of the failed windows.
  void *backup;    // A log of a short window, or mate[] before a long one.
  dn_dynamic dynamic;
} dn_chain;

typedef struct {
  uint64_t attempts, accepted;
  bool kept;
} dn_outcome;

dn_status dn_chain_new(dn_context *ctx, const dn_edges *edges,
                       const dn_settings *settings, dn_method method,
                       dn_report *report, dn_chain *out);
dn_status dn_chain_make_dynamic(dn_context *ctx, dn_chain *chain);

// Writes the current graph over `edges`, and frees the chain.
dn_status dn_chain_finish(dn_context *ctx, dn_chain *chain, dn_edges *edges);

static inline bool dn_uses_windows(dn_method method) {
  return method >= DN_NAIVE && method <= DN_ISOLATION;
}

// One window, rolled back if it disconnects the graph; for the other methods,
// that many single steps.
dn_outcome dn_chain_advance(dn_context *ctx, dn_chain *chain,
                            uint64_t attempts);

dn_status dn_chain_run(dn_context *ctx, dn_chain *chain, const dn_plan *plan);

#endif
