// How each window method adjusts the window T and the width K in the pilot.
// This is all that tells them apart.
#ifndef DEGNULL_RULES_H
#define DEGNULL_RULES_H

#include "chain/balance.h"

typedef struct {
  double window;
  bool window_fixed, width_fixed;
  double q_plus;
  dn_balance balance;
  // The oracle's evidence, and the windows until it looks again.
  double cuts, proposals;
  uint32_t until_probe;
} dn_rule;

// `longest` is the longest window that the effort asked for leaves room for.
dn_status dn_rule_start(dn_context *ctx, dn_rule *rule, dn_chain *chain,
                        const dn_settings *settings, double longest);

// `memory` is the number of attempts after which evidence counts half.
dn_status dn_rule_adjust(dn_context *ctx, dn_rule *rule, dn_chain *chain,
                         dn_outcome outcome, double longest, double memory);

#endif
