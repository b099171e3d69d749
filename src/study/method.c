#include "study/method.h"

#include <math.h>

#include "layout/graph.h"
#include "layout/rows.h"
#include "study/forecast.h"

static const double MOST_TRADING_RISK = 0.005;
enum { TRADE_WORK = 30, WORD_WORK = 4, MIRROR_WORK = 2, SWAP_WORK = 10 };

// The work of a chain, in about nanoseconds: for each swap, where the graph is
// thin, where it is otherwise tested, and where it is not; and the least swaps
// for each one that is asked of an edge.
enum { THIN_WORK = 300, TESTED_WORK = 45, PLAIN_WORK = 20, LEAST_SWAPS = 100 };
// Tries go on for this many times their forecast work, and then as long as the
// chain would take. A true forecast thus leaves 1 draw in 1,000 to the chain.
static const double PATIENCE = 6;
// Asked for by name, they go on for a fraction of a second in any case, and for
// far longer if a draw is forecast to take no more than this, and so much more
// for each edge.
static const double NAMED_WORK = 3e8;
static const double NAMED_EDGE_WORK = 2000;
static const double NAMED_PATIENCE = 20;
// A start is built if no more than this share of its edges would need repair.
static const double MOST_FAULTS = 0.1;

static bool is_cycle(const dn_job *job) {
  const dn_degrees *d = &job->degrees;
  const uint32_t sent = job->model.kind == DN_DIRECTED ? 1 : 2;
  for (uint32_t v = 0; v < d->n; v++) {
    if (d->out[v] != sent || dn_total_degree(d, v) != 2) {
      return false;
    }
  }
  return true;
}

// Near a cycle, or near a tree without hubs, swaps cut off pieces of any size.
// No width helps there, and a pilot of a few long windows may not notice.
static bool is_thin(const dn_forecast *f) {
  return f->on_paths > 0.9 * f->m ||
         (f->m + 1 - f->n < f->m / 32 && f->neighbour_degree < 4);
}

// Searches for a free edge are short if one edge in 20 is free. With more stray
// cycles, windows fail often enough to leave some chains far too short.
static bool suits_tree_test(const dn_forecast *f) {
  return f->m - f->n > f->m / 20 - 1 && f->stray_cycles < 0.125;
}

// Work for each swap per edge, in about nanoseconds, fitted to bench/trades.R.
// Rows of bits may take no more memory than half-edges do.
static bool trades_are_cheaper(const dn_job *job,
                               const dn_reduction *reduction) {
  const dn_degrees *d = &job->degrees;
  double used[] = {0, 0};
  for (uint32_t v = 0; v < d->n; v++) {
    used[0] += d->out[v] > 0;
    used[1] += (d->in == NULL ? d->out : d->in)[v] > 0;
  }
  const uint32_t side = dn_trading_side(&job->model, used[1] < used[0]);
  const double rows = used[side];
  const double words = floor(used[1 - side] / 64) + 1;
  const double entries = (d->in == NULL ? 2.0 : 1.0) * reduction->m;
  const double free = 1 - entries / (used[0] * used[1]);
  const double trading = rows * (TRADE_WORK + WORD_WORK * words) +
                         (d->in == NULL ? MIRROR_WORK * entries : 0);
  return rows * words <= entries &&
         trading * free * free < SWAP_WORK * reduction->m;
}

static bool may_be_exact(const dn_job *job) {
  const dn_settings *settings = &job->settings;
  return !dn_constrained(&job->model) && settings->swaps_per_edge > 0 &&
         (settings->method == DN_EXACT ||
          (settings->method == DN_AUTO && settings->chainless));
}

// The work that tries at an exact draw may take; 0 if they do not pay.
static double budget_for(const dn_job *job, double swap_work, double m,
                         double forecast) {
  if (job->settings.method == DN_EXACT) {
    const bool feasible = forecast <= NAMED_WORK + NAMED_EDGE_WORK * m;
    return NAMED_WORK + (feasible ? NAMED_PATIENCE * forecast : 0);
  }
  const double work = swap_work * fmin(job->settings.swaps_per_edge, 100) *
                      fmax(m, LEAST_SWAPS);
  return forecast <= work ? PATIENCE * forecast + work : 0;
}

// Adds what may spare a chain, or half of it. A pilot's plan has the last word.
static void add_short_cuts(dn_context *ctx, const dn_job *job,
                           const dn_reduction *reduction, bool trades,
                           dn_strategy *way) {
  const double m = reduction->m;
  const bool buildable = job->model.kind == DN_UNDIRECTED &&
                         job->model.cohesion == DN_CONNECTED && way->whole &&
                         !reduction->complement && m >= job->degrees.n;
  const bool thin = way->method == DN_DYNAMIC ||
                    (way->method == DN_ISOLATION && !way->judged);
  const double swap_work = trades                    ? SWAP_WORK
                           : thin                    ? THIN_WORK
                           : way->method == DN_PLAIN ? PLAIN_WORK
                                                     : TESTED_WORK;
  if (!may_be_exact(job)) {
    way->redraws |= job->settings.method == DN_EXACT;
    way->budget = job->settings.method == DN_EXACT ? NAMED_WORK : 0;
  } else if (job->plans != NULL) {
    way->builds = buildable && job->plans->method == DN_EXACT;
    way->redraws = job->plans->method == DN_REDRAW;
  } else if (buildable) {
    const dn_prospect prospect = dn_prospect_of(ctx, &job->degrees);
    way->budget = budget_for(job, swap_work, m, prospect.work);
    way->builds = way->budget > 0;
    way->redraws &= !way->builds;
    way->sketches = job->start == NULL && prospect.faults <= MOST_FAULTS * m;
  } else {
    way->budget =
        budget_for(job, swap_work, m,
                   dn_redraw_work(job, reduction, way->method != DN_PLAIN));
    way->redraws |= way->budget > 0;
  }
}

// How swaps are to keep the model's cohesion.
static void choose_test(dn_context *ctx, const dn_job *job, dn_strategy *way) {
  const dn_model *model = &job->model;
  const dn_forecast forecast = dn_forecast_of(ctx, job);
  way->risk = 1 - 1 / (1 + forecast.stray_cycles);
  if (way->method == DN_AUTO) {
    // Swaps that keep lengths undo the start's weak spots too slowly for any
    // window, and are rare enough to test each exactly. Small pieces and trees
    // are matters of weak components, and of the graph, not its complement.
    const bool spatial = model->pairs != NULL && model->pairs->bins > 1;
    way->method = spatial                        ? DN_DYNAMIC
                  : model->cohesion == DN_STRONG ? DN_GEOMETRIC
                  : way->judged                  ? DN_ISOLATION
                  : is_thin(&forecast)           ? DN_DYNAMIC
                  : suits_tree_test(&forecast)   ? DN_TREELESS
                                                 : DN_ISOLATION;
    way->yields = way->whole && way->method != DN_DYNAMIC;
  }
  // A pilot of this job may have yielded already.
  if (way->yields && job->plans != NULL && job->plans->method == DN_DYNAMIC) {
    way->method = DN_DYNAMIC;
  }
}

// Each rule has its reason, and the first that applies decides.
dn_strategy dn_choose(dn_context *ctx, const dn_job *job,
                      const dn_analysis *analysis, dn_reduction *reduction) {
  const dn_model *model = &job->model;
  const dn_settings *settings = &job->settings;
  const bool insists = settings->method == DN_EXACT;
  const dn_method asked = insists ? DN_AUTO : settings->method;
  const bool constrained = dn_constrained(model);
  const bool moves = settings->swaps_per_edge > 0;
  *reduction = (dn_reduction){.m = (uint32_t)analysis->m};

  // Without degrees to keep there is no swap, and a draw is direct if it can
  // be.
  if (!dn_keeps_degrees(model)) {
    const bool splits =
        model->weighting == DN_COUNTS && model->kind != DN_TWO_MODE;
    const bool tested = model->cohesion != DN_FREE;
    return (dn_strategy){.method = splits   ? DN_SPLITS
                                   : tested ? DN_MOVES
                                            : DN_DIRECT};
  }
  // No chain is needed for the only graph, nor for a tree or a cycle.
  if (analysis->unique && (!model->signs || analysis->m == 0)) {
    return (dn_strategy){.method = DN_UNIQUE};
  }
  if (may_be_exact(job) && model->cohesion != DN_FREE) {
    if (analysis->m == job->degrees.n - 1 && model->kind != DN_DIRECTED) {
      return (dn_strategy){.method = DN_TREE};
    }
    if (is_cycle(job)) {
      return (dn_strategy){.method = DN_CYCLE};
    }
  }

  // Forced edges and dense graphs only waste attempts. Whether an arc is mutual
  // can depend on one that is forced, and signs and classes need every edge.
  if (asked == DN_AUTO && moves && !dn_has_rules(model)) {
    dn_find_reduction(ctx, &job->degrees, reduction->m, !model->mutual,
                      reduction);
  }
  const bool strong = model->cohesion == DN_STRONG;
  dn_strategy way = {
      .method = asked,
      // Pairings succeed on small graphs. They are also all that is known to
      // reach every graph of a constrained model.
      .redraws = settings->redraws && (constrained || reduction->m <= DN_SMALL),
      .judged = reduction->complement || strong,
      // Contraction knows nothing of directions, signs or classes.
      .search = strong                ? DN_STRONG_TEST
                : dn_has_rules(model) ? DN_WEAK_TEST
                                      : DN_NO_TEST,
      .whole = reduction->m == analysis->m,
      // No pilot can start from a graph of such a model without looking at the
      // observed one, and no forecast knows of its constraints.
      .guarded = constrained,
  };

  // No test is needed where any graph will do. A vertex with forced edges is
  // joined to every vertex that it could be.
  const bool certain =
      strong ? analysis->always_strong
             : analysis->always_connected || reduction->forced.m > 0;
  const bool tested =
      model->cohesion != DN_FREE && !(asked == DN_AUTO && certain);

  // Trades win where rows of bits are well filled. They know of signs and of
  // strata, but have no test of their own to keep windows whole, and the risk
  // is not forecast for strata.
  const bool stratified = model->strata != DN_ALL_DEGREES && !tested;
  const bool tradable = (model->group == NULL || stratified) &&
                        !model->mutual && model->pairs == NULL;
  const bool cheap = settings->method == DN_AUTO && settings->trades &&
                     reduction->m > DN_SMALL &&
                     trades_are_cheaper(job, reduction);
  const bool wanted = tradable && (cheap || asked == DN_CURVEBALL);
  const dn_strategy trading = {
      .method = DN_CURVEBALL,
      .judged = tested,
      .risk = wanted && tested ? dn_chance_of_pieces(job, 2) : 0};
  if (wanted && asked == DN_CURVEBALL) {
    return trading;
  }
  const bool trades = wanted && trading.risk < MOST_TRADING_RISK;
  if (!tested) {
    way.method = DN_PLAIN;
  } else if (asked >= DN_CURVEBALL) {
    dn_fail(ctx, DN_INVALID);
  } else {
    choose_test(ctx, job, &way);
  }
  add_short_cuts(ctx, job, reduction, trades, &way);
  // Exact draws come before trades, and it is swaps that stand behind them.
  const bool spared =
      job->plans == NULL ? way.budget > 0 : job->plans->method != DN_CURVEBALL;
  return trades && !spared ? trading : way;
}
