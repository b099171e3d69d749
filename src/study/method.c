#include "study/method.h"

#include <math.h>

#include "layout/graph.h"
#include "layout/rows.h"
#include "study/forecast.h"

static const double MOST_TRADING_RISK = 0.005;
enum { TRADE_WORK = 30, WORD_WORK = 4, MIRROR_WORK = 2, SWAP_WORK = 10 };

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

// Each rule has its reason, and the first that applies decides.
dn_strategy dn_choose(dn_context *ctx, const dn_job *job,
                      const dn_analysis *analysis, dn_reduction *reduction) {
  const dn_model *model = &job->model;
  const dn_settings *settings = &job->settings;
  const dn_method asked = settings->method;
  const bool constrained = dn_constrained(model);
  const bool moves = settings->swaps_per_edge > 0;
  *reduction = (dn_reduction){.m = (uint32_t)analysis->m};

  // Without degrees to keep there is no swap, and a draw is direct if it can
  // be.
  if (!dn_keeps_degrees(model)) {
    const bool splits =
        model->weighting == DN_COUNTS && model->kind != DN_TWO_MODE;
    return (dn_strategy){.method = splits ? DN_SPLITS : DN_DIRECT};
  }
  // No chain is needed for the only graph, nor for a tree or a cycle.
  if (analysis->unique && (!model->signs || analysis->m == 0)) {
    return (dn_strategy){.method = DN_UNIQUE};
  }
  if (asked == DN_AUTO && settings->exact && moves && !constrained &&
      model->cohesion != DN_FREE) {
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
  if (tradable &&
      (asked == DN_CURVEBALL ||
       (asked == DN_AUTO && settings->trades && reduction->m > DN_SMALL &&
        trades_are_cheaper(job, reduction)))) {
    const double risk = tested ? dn_chance_of_pieces(job) : 0;
    if (asked == DN_CURVEBALL || risk < MOST_TRADING_RISK) {
      return (dn_strategy){
          .method = DN_CURVEBALL, .judged = tested, .risk = risk};
    }
  }
  if (!tested) {
    way.method = DN_PLAIN;
    return way;
  }
  if (asked >= DN_CURVEBALL) {
    dn_fail(ctx, DN_INVALID);
  }
  const dn_forecast forecast = dn_forecast_of(ctx, job);
  way.risk = 1 - 1 / (1 + forecast.stray_cycles);
  if (asked == DN_AUTO) {
    // Swaps that keep lengths undo the start's weak spots too slowly for any
    // window, and are rare enough to test each exactly. Small pieces and trees
    // are matters of weak components, and of the graph, not its complement.
    const bool spatial = model->pairs != NULL && model->pairs->bins > 1;
    way.method = spatial                      ? DN_DYNAMIC
                 : strong                     ? DN_GEOMETRIC
                 : way.judged                 ? DN_ISOLATION
                 : is_thin(&forecast)         ? DN_DYNAMIC
                 : suits_tree_test(&forecast) ? DN_TREELESS
                                              : DN_ISOLATION;
    way.yields = way.whole && way.method != DN_DYNAMIC;
  }
  // A pilot of this job may have yielded already.
  if (way.yields && job->plans != NULL && job->plans->method == DN_DYNAMIC) {
    way.method = DN_DYNAMIC;
  }
  return way;
}
