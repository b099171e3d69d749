// The rule of the paper's final algorithm: the window T and the width K that
// together need the least counted work for each kept attempt.
#ifndef DEGNULL_BALANCE_H
#define DEGNULL_BALANCE_H

#include "chain/chain.h"

typedef struct {
  // By size: the pieces seen, and the attempts in which they could have been.
  double events[DN_SIZE_BINS], exposure[DN_SIZE_BINS];
  uint64_t windows; // Since the last choice, as are the next two.
  uint64_t attempts, test_work;
  uint64_t searches, visits, scanned; // The counters at the last choice.
  double total_work;
  // Predictions for the current choice.
  double success, work_per_attempt;
} dn_balance;

typedef struct {
  double shortest, longest; // Bounds on T.
  bool width_fixed;
} dn_freedom;

// Counts a window's work and, for DN_ISOLATION, may change `*window` and the
// chain's width. `memory` is the number of attempts after which evidence counts
// half.
void dn_rebalance(dn_balance *b, dn_chain *chain, dn_outcome outcome,
                  dn_freedom freedom, double memory, double *window);

#endif
