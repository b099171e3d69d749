// A Markov chain on the graphs of a model, advanced by one symmetric kernel at
// a time. It does as it is told: pilot.h decides what that is.
#ifndef DEGNULL_CHAIN_H
#define DEGNULL_CHAIN_H

#include "chain/connectivity.h"
#include "chain/dynamic.h"
#include "chain/plan.h"
#include "chain/screen.h"
#include "layout/rows.h"

// Ends the windows of a judged chain.
typedef struct {
  bool (*holds)(dn_context *ctx, void *data);
  void *data;
  uint64_t work;
} dn_judge;

typedef struct {
  dn_strategy way;
  dn_graph graph;
  dn_pools pools;
  dn_rows rows; // For trades, in place of those two.
  dn_judge judge;
  dn_report *report;
  bool in_pilot;
  double progress_per_attempt;
  dn_mark equipped; // The parts below are newer than this.
  dn_screen screen;
  dn_connectivity connectivity;
  dn_sizes pieces; // Of the failed windows.
  void *backup;    // A log of a short window, or mate[] before a long one.
  dn_dynamic dynamic;
} dn_chain;

typedef struct {
  uint64_t attempts, accepted;
  bool kept;
} dn_outcome;

// Adds what its method needs to a chain that has its graph, pools and judge. A
// second call replaces that, and frees all that was allocated since the first.
dn_status dn_chain_equip(dn_context *ctx, dn_chain *chain, bool guided);

// A new copy of the graph, or NULL; and the way back to one.
void *dn_chain_save(dn_context *ctx, const dn_chain *chain);
void dn_chain_restore(dn_context *ctx, dn_chain *chain, const void *saved);

// Moves the counts of tests to the report.
void dn_chain_account(dn_chain *chain);
void dn_chain_trace(dn_context *ctx, const dn_chain *chain, dn_outcome outcome);

// One window, rolled back if it disconnects the graph; for the other methods,
// that many single steps.
dn_outcome dn_chain_advance(dn_context *ctx, dn_chain *chain,
                            uint64_t attempts);

// guard.c: the attempts of a plan.
void dn_chain_follow(dn_context *ctx, dn_chain *chain, const dn_plan *plan);

// run.c: those, and the steps that they alone would make too seldom. This is a
// symmetric kernel on graphs, from any layout.
dn_status dn_chain_run(dn_context *ctx, dn_chain *chain, const dn_plan *plan);

#endif
