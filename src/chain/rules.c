#include "chain/rules.h"

#include <math.h>

#include "chain/cuts.h"

// The ratio q+ / q- at which the success rate settles at 1 / e.
static const double E_MINUS_ONE = 1.718281828459045;

enum {
  FIRST_WIDTH = 7,
  EDGES_PER_FIRST_ATTEMPT = 4,
  // The oracle's probe costs about as much as the windows between two probes,
  // and makes enough proposals to see this many cuts.
  WINDOWS_PER_PROBE = 16,
  CUTS_PER_PROBE = 64,
};

// Measures the disconnection probability p on the current graph; T = 1 / p.
static void consult_oracle(dn_context *ctx, dn_rule *rule,
                           const dn_chain *chain) {
  const dn_graph *g = &chain->graph;
  uint64_t *tally = dn_alloc(ctx, g->n / 2 + 1, sizeof *tally);
  if (tally == NULL) {
    return;
  }
  const double proposals = ceil(CUTS_PER_PROBE * rule->window);
  const double progress = ctx->progress;
  dn_tally_cuts(ctx, g, (uint64_t)proposals, tally);
  ctx->progress = progress;
  rule->proposals = rule->proposals / 2 + proposals;
  rule->cuts /= 2;
  for (uint32_t size = chain->screen.width + 1; size <= g->n / 2; size++) {
    rule->cuts += (double)tally[size];
  }
  dn_free(ctx, tally);
  rule->window = rule->proposals / fmax(rule->cuts, 1);
  rule->until_probe = WINDOWS_PER_PROBE;
}

static void bound_window(dn_rule *rule, double longest) {
  rule->window = fmax(1, fmin(rule->window, longest));
}

dn_status dn_rule_start(dn_context *ctx, dn_rule *rule, dn_chain *chain,
                        const dn_settings *settings, double longest) {
  const dn_graph *g = &chain->graph;
  const dn_method method = chain->way.method;
  *rule = (dn_rule){
      .window = 1,
      .window_fixed = settings->window != DN_TUNED,
      .width_fixed = settings->width != DN_TUNED || chain->way.judged,
      .q_plus = settings->q_plus,
  };
  uint32_t width = 0;
  if (method == DN_DOUBLING) {
    rule->window = g->m;
    width = 1;
  } else if (method == DN_TREELESS) {
    rule->window = longest;
  } else if (method == DN_ISOLATION) {
    rule->window = (double)g->m / EDGES_PER_FIRST_ATTEMPT;
    width = dn_min(FIRST_WIDTH, g->n / 2);
    // Without leaves, small pieces are rare and every search is dear.
    width = g->classes[g->class_count - 1].degree > 2 ? 0 : width;
  }
  if (settings->method == DN_AUTO && method == DN_GEOMETRIC) {
    // Its tests are dear, so it starts long and moves fast.
    rule->window = (double)g->m / EDGES_PER_FIRST_ATTEMPT;
    rule->q_plus = 0.5;
  }
  // Doubling keeps its m attempts whenever three such windows fit.
  bound_window(rule, method == DN_DOUBLING ? 4 * longest : longest);
  if (rule->width_fixed) {
    width = settings->width == DN_TUNED ? 0 : (uint32_t)settings->width;
  }
  if (rule->window_fixed) {
    rule->window = (double)settings->window;
  }
  dn_screen_set_width(&chain->screen, g, width);
  return ctx->status;
}

dn_status dn_rule_adjust(dn_context *ctx, dn_rule *rule, dn_chain *chain,
                         dn_outcome outcome, double longest, double memory) {
  const dn_graph *g = &chain->graph;
  const dn_method method = chain->way.method;
  const dn_freedom freedom = {rule->window_fixed ? rule->window : 1,
                              rule->window_fixed ? rule->window : longest,
                              rule->width_fixed};
  dn_rebalance(&rule->balance, chain, outcome, freedom, memory, &rule->window);
  if (method == DN_DOUBLING) {
    if (!outcome.kept && !rule->width_fixed) {
      dn_screen_set_width(&chain->screen, g,
                          dn_min(2 * chain->screen.width, g->n - 1));
    }
  } else if (method != DN_ISOLATION && !rule->window_fixed) {
    if (method == DN_GKANTSIDIS) {
      rule->window = outcome.kept ? rule->window + 1 : floor(rule->window / 2);
    } else if (method == DN_GEOMETRIC) {
      rule->window *=
          outcome.kept ? 1 + rule->q_plus : 1 - rule->q_plus / E_MINUS_ONE;
    } else if (method == DN_TREELESS) {
      rule->window *= outcome.kept ? 1.5 : 0.5;
    } else if (method == DN_ORACLE && rule->until_probe-- == 0) {
      consult_oracle(ctx, rule, chain);
    }
    bound_window(rule, longest);
  }
  return ctx->status;
}
