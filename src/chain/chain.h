// A Markov chain on the graphs of a model, advanced by one symmetric kernel at
// a time. It does as it is told: pilot.h decides what that is.
#ifndef DEGNULL_CHAIN_H
#define DEGNULL_CHAIN_H

#include "chain/connectivity.h"
#include "chain/dynamic.h"
#include "chain/isolation.h"
#include "chain/plan.h"
#include "chain/trees.h"

// Judges a window where the stored graph's connectivity is not the question:
// for a complement, and for strong connectivity.
typedef struct {
  bool (*holds)(dn_context *ctx, void *data);
  void *data;
  uint64_t work;
} dn_judge;

typedef struct {
  dn_graph graph;
  dn_pools pools;
  dn_judge judge; // Unused if `holds` is NULL.
  dn_report *report;
  dn_method method;
  bool in_pilot;
  double progress_per_attempt;
  // The window methods' parts.
  dn_isolation isolation;
  dn_trees trees;
  dn_connectivity connectivity;
  dn_sizes pieces; // Of the failed windows.
  void *backup;    // A log of a short window, or mate[] before a long one.
  dn_dynamic dynamic;
} dn_chain;

typedef struct {
  uint64_t attempts, accepted;
  bool kept;
} dn_outcome;

// Adds what the method needs to a chain that has its graph, pools and judge.
dn_status dn_chain_equip(dn_context *ctx, dn_chain *chain, dn_method method,
                         bool guided);
dn_status dn_chain_make_dynamic(dn_context *ctx, dn_chain *chain);

// Overwrites mate[].
void dn_chain_restore(dn_context *ctx, dn_chain *chain, const void *mates);

// Moves the counts of tests to the report.
void dn_chain_account(dn_chain *chain);

static inline bool dn_is_judged(const dn_chain *chain) {
  return chain->judge.holds != NULL;
}

static inline uint64_t dn_scanned(const dn_chain *chain) {
  return chain->isolation.scanned + chain->trees.scanned;
}

static inline bool dn_uses_windows(dn_method method) {
  return method >= DN_NAIVE && method <= DN_TREELESS;
}

// One window, rolled back if it disconnects the graph; for the other methods,
// that many single steps.
dn_outcome dn_chain_advance(dn_context *ctx, dn_chain *chain,
                            uint64_t attempts);

dn_status dn_chain_run(dn_context *ctx, dn_chain *chain, const dn_plan *plan);

#endif
