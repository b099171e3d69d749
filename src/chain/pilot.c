#include "chain/pilot.h"

#include <math.h>

#include "chain/pace.h"
#include "chain/rules.h"

// Ten swaps an edge are too few for a graph of five edges.
static const double FLOOR_ATTEMPTS = 200;
static const double FLOOR_TRADES = 32;
// One rotation in particular may be all that joins two halves of a small class.
static const double FLOOR_WITH_ROTATIONS = 1000;
// Enough windows that all fail with probability below 10^-6, at the default.
static const double LOG_ODDS_OF_NO_MOVE = 1.4;
// The budget: a chain whose swaps are rarer than this ends with a warning.
static const double BUDGET_PER_SWAP = 200;
// Swaps that keep distances are rare by nature.
static const double SPATIAL_BUDGET_PER_SWAP = 2000;
static const double BUDGET_FLOOR = 2e6;
// Groups and mutual counts often leave nothing to move, which must show soon.
static const double CONSTRAINED_BUDGET_FLOOR = 1e4;

// The pilot ends between these shares of the swaps, so within a third.
static const double PILOT_SHARE = 0.25;
static const double PILOT_CEILING = 0.32;
// The swaps are spread over at least this many windows.
static const double FEWEST_WINDOWS = 7;
// The tree test's forecast of failure weighs as much as this many windows. If
// it stays below the next figure, fewer and longer windows do.
static const double FORECAST_WINDOWS = 3;
static const double SAFE_FAILURE = 0.009;
// A guarded round is lost with a chance of 1/4 at worst, so that three in four
// of this many are lost with a chance below 10^-4.
static const double GUARDED_ROUNDS = 12;
// Where the tree test fails this often on a stand-in, rescues would be the
// rule.
static const double MOST_GUARDED_FAILURE = 0.2;
// Rescues are dear, so a round has enough windows that 1 in 12 needs one.
static const double LOG_ODDS_OF_RESCUE = 2.5;
static const double DEFAULT_EFFORT = 10;
// Counts stay exact in the doubles that R receives.
static const double MOST_ATTEMPTS = 4e15;
// Early windows are dear, as the start is far from random. "auto" gives them
// this many attempts an edge at the dynamic method's price before it gives up.
static const double GRACE_PER_EDGE = 1.25;
// An exact search takes this much work for each root of the edges.
static const double SEARCH_WORK = 30;
// Forecasts are trusted once this many attempts an edge have been kept.
static const double SETTLED_PER_EDGE = 0.75;

typedef struct {
  double swaps, floor, budget;
} effort;

// Sums in which older windows fade, since the start is not typical.
typedef struct {
  double attempts, accepted;
  double windows, window_lengths, failures;
  double at_stake, kept; // Swaps made, and kept, at the current width.
} evidence;

static effort effort_for(const dn_chain *chain, const dn_settings *settings,
                         double swaps, double swaps_per_edge) {
  const double least_budget =
      chain->pools.loose ? CONSTRAINED_BUDGET_FLOOR : BUDGET_FLOOR;
  const double budget =
      (chain->pools.local ? SPATIAL_BUDGET_PER_SWAP : BUDGET_PER_SWAP) * swaps +
      least_budget * swaps_per_edge;
  const double least = chain->pools.rarity > 0 && dn_is_small(&chain->graph)
                           ? FLOOR_WITH_ROTATIONS
                           : FLOOR_ATTEMPTS;
  return (effort){
      .swaps = swaps,
      .floor = settings->floored ? least * swaps_per_edge : 0,
      .budget = settings->max_attempts == DN_TUNED
                    ? fmin(budget + 1000, MOST_ATTEMPTS)
                    : (double)settings->max_attempts,
  };
}

static void observe(evidence *e, dn_outcome outcome, double memory) {
  const double attempts = (double)outcome.attempts;
  const double accepted = (double)outcome.accepted;
  const double decay = memory / (memory + attempts);
  e->attempts = e->attempts * decay + attempts;
  e->accepted = e->accepted * decay + accepted;
  e->windows = e->windows * decay + 1;
  e->window_lengths = e->window_lengths * decay + attempts;
  e->failures = e->failures * decay + !outcome.kept;
  e->at_stake = e->at_stake * decay + accepted;
  e->kept = e->kept * decay + (outcome.kept ? accepted : 0);
}

static double acceptance(const evidence *e) {
  return (e->accepted + 0.25) / (e->attempts + 0.25);
}

static double longest_window(dn_method method, const effort *goal,
                             const evidence *e) {
  const double windows = dn_is_elastic(method)
                             ? FEWEST_WINDOWS
                             : 1 / (PILOT_CEILING - PILOT_SHARE);
  return fmax(1, fmax(goal->swaps / acceptance(e), goal->floor / 8) / windows);
}

// By the forecast, once past the start; or by the work already spent.
static bool dynamic_is_cheaper(const dn_chain *chain, const dn_balance *balance,
                               double kept_attempts, double accepted) {
  const double price =
      chain->way.search == DN_NO_TEST
          ? dn_dynamic_work(&chain->graph)
          : SEARCH_WORK * (1 + accepted * sqrt(chain->graph.m));
  const double grace = GRACE_PER_EDGE * chain->graph.m;
  return (kept_attempts >= SETTLED_PER_EDGE * chain->graph.m &&
          balance->work_per_attempt > price) ||
         balance->total_work > price * (kept_attempts + grace);
}

static void turn_dynamic(dn_context *ctx, dn_chain *chain) {
  chain->way.method = DN_DYNAMIC;
  dn_chain_equip(ctx, chain, true);
}

// `room` is the number of attempts that would end the pilot.
static double next_length(const dn_chain *chain, const dn_rule *rule,
                          double room) {
  room = fmax(room, (double)chain->report->attempts / 8);
  if (!dn_uses_windows(&chain->way)) {
    // In parts, so that the first can be forgotten.
    return fmin(room, ((double)chain->report->attempts + chain->graph.m) / 2);
  }
  return dn_is_elastic(chain->way.method) && !rule->window_fixed
             ? fmin(room, rule->window)
             : rule->window;
}

static void adapt(dn_context *ctx, dn_chain *chain, const effort *goal,
                  const effort *own, dn_rule *rule, evidence *e) {
  const dn_report *report = chain->report;
  const double quota = PILOT_SHARE * own->swaps;
  const double budget = own->budget / 3;
  double kept_attempts = 0;
  while (ctx->status == DN_OK && (double)report->attempts + 1 <= budget &&
         ((double)report->swaps < quota ||
          (double)report->attempts < PILOT_SHARE * own->floor)) {
    const double done = (double)report->attempts;
    const double room =
        (PILOT_CEILING * own->swaps - (double)report->swaps) / acceptance(e);
    const double attempts =
        fmax(1, fmin(round(next_length(chain, rule, room)), budget - done));
    chain->progress_per_attempt = acceptance(e) / own->swaps;
    const dn_outcome outcome = dn_chain_advance(ctx, chain, (uint64_t)attempts);
    ctx->progress = fmax((double)report->swaps / own->swaps,
                         (double)report->attempts / own->budget);
    const double memory =
        (double)report->attempts / (chain->way.guarded ? 1 : 4);
    observe(e, outcome, memory);
    if (!dn_uses_windows(&chain->way) || ctx->status != DN_OK) {
      continue;
    }
    const uint32_t width = chain->screen.width;
    dn_rule_adjust(ctx, rule, chain, outcome,
                   longest_window(chain->way.method, goal, e), memory);
    if (chain->screen.width != width) {
      e->at_stake = e->kept = 0;
    }
    kept_attempts += outcome.kept ? attempts : 0;
    if (chain->way.yields && dynamic_is_cheaper(chain, &rule->balance,
                                                kept_attempts, acceptance(e))) {
      turn_dynamic(ctx, chain);
      *e = (evidence){0};
    }
  }
}

// What the pilot's windows say of the frozen ones.
typedef struct {
  double window;
  double success; // The share of swaps kept.
  double failure; // The share of windows lost, on the safe side.
} outlook;

static outlook foresee(const dn_chain *chain, const dn_rule *rule,
                       const evidence *e) {
  const dn_method method = chain->way.method;
  const bool wanders = method == DN_GKANTSIDIS || method == DN_GEOMETRIC;
  outlook o = {round(wanders && !rule->window_fixed && e->windows > 0
                         ? e->window_lengths / e->windows
                         : rule->window),
               (e->kept + 0.25) / (e->at_stake + 0.25),
               (e->failures + 0.5) / (e->windows + 1)};
  // A few long windows measure the success rate worse than the model does.
  if (rule->balance.success > 0 && !(rule->window_fixed && rule->width_fixed)) {
    o.success = rule->balance.success;
    o.failure = fmax(1 - o.success, 0.05);
  } else if (method == DN_TREELESS && !rule->window_fixed) {
    const double failure = (e->failures + FORECAST_WINDOWS * chain->way.risk) /
                           (e->windows + FORECAST_WINDOWS);
    o = (outlook){failure < SAFE_FAILURE ? MOST_ATTEMPTS : o.window,
                  1 - failure, fmax(failure, SAFE_FAILURE)};
  }
  return o;
}

// Sets the length that gives `swaps` kept swaps on average.
static dn_plan freeze(const dn_chain *chain, const dn_settings *settings,
                      const effort *goal, const dn_rule *rule,
                      const evidence *e) {
  const dn_method method = chain->way.method;
  const bool windowed = dn_uses_windows(&chain->way);
  const bool guarded = windowed && chain->way.guarded;
  const double share = fmin(settings->swaps_per_edge, DEFAULT_EFFORT);
  outlook o = windowed ? foresee(chain, rule, e) : (outlook){1, 1, 0};
  double rounds = guarded ? ceil(GUARDED_ROUNDS * share / DEFAULT_EFFORT) : 1;
  const double fewest =
      windowed
          ? ceil((guarded ? LOG_ODDS_OF_RESCUE : LOG_ODDS_OF_NO_MOVE * share) /
                 -log(o.failure))
          : 1;
  const bool fits = (dn_is_elastic(method) || guarded) && !rule->window_fixed;
  const double needed = goal->swaps / acceptance(e);
  if (guarded && fits && method != DN_TREELESS) {
    // Shorter windows fail less often, unless by stray cycles, which last.
    const double shrunk = needed / o.success / (rounds * fewest) / o.window;
    o.success = 1 / (1 + (1 / o.success - 1) * fmin(1, shrunk));
  }
  const double attempts = fmax(needed / o.success, goal->floor);
  double windows = ceil(fmax(attempts / o.window / rounds, fewest));
  o.window = fits ? ceil(attempts / windows / rounds) : o.window;
  const bool over_budget = o.window * windows * rounds > goal->budget;
  if (over_budget) {
    rounds = fmax(1, fmin(rounds, floor(goal->budget / o.window)));
    windows = floor(goal->budget / o.window / rounds);
  }
  return (dn_plan){.method = method,
                   .window = (uint64_t)o.window,
                   .windows = (uint64_t)windows,
                   .rounds = (uint64_t)rounds,
                   .quota =
                       guarded ? (uint64_t)ceil(windows * o.success / 2) : 0,
                   .width = chain->screen.width,
                   .over_budget = over_budget};
}

// Where windows seldom fail a few do, and otherwise enough that the guard keeps
// most.
static dn_plan plan_trades(dn_context *ctx, const dn_chain *chain,
                           const dn_settings *settings) {
  const double asked = settings->swaps_per_edge;
  const dn_pace pace = dn_pace_of_trades(ctx, &chain->rows);
  const double wanted = ceil(asked * fmax(pace.stretch * chain->rows.count,
                                          FLOOR_TRADES * settings->floored));
  const double count = fmin(wanted, settings->max_attempts == DN_TUNED
                                        ? MOST_ATTEMPTS
                                        : (double)settings->max_attempts);
  const double most = chain->way.risk < SAFE_FAILURE ? 4 : 3 * GUARDED_ROUNDS;
  const double rounds =
      chain->way.judged
          ? fmin(count, ceil(most * fmin(1, asked / DEFAULT_EFFORT)))
          : 1;
  const bool over_budget = count < wanted;
  const double window = (over_budget ? floor : ceil)(count / rounds);
  return (dn_plan){.method = DN_CURVEBALL,
                   .window = (uint64_t)window,
                   .windows = 1,
                   .rounds = (uint64_t)rounds,
                   .quota = 1,
                   .over_budget = over_budget,
                   .swaps = pace.swaps * wanted,
                   .steps = window * rounds / chain->rows.count};
}

dn_status dn_pilot(dn_context *ctx, dn_chain *chain,
                   const dn_settings *settings) {
  dn_report *report = chain->report;
  if (chain->way.method == DN_CURVEBALL) {
    report->plan = plan_trades(ctx, chain, settings);
    return ctx->status;
  }
  if (report->target == 0) {
    return ctx->status;
  }
  const double asked = settings->swaps_per_edge;
  effort goal = effort_for(chain, settings, report->target, asked);
  // A pilot that serves many chains is as long whatever their length. Without a
  // forecast to trust, it makes all the swaps of a default chain.
  const double length = DEFAULT_EFFORT / (chain->way.guarded ? PILOT_SHARE : 1);
  const effort own =
      settings->pilot_only
          ? effort_for(chain, settings, report->target / asked * length,
                       DEFAULT_EFFORT)
          : goal;
  dn_rule rule = {0};
  evidence e = {0};
  chain->in_pilot = true;
  if (dn_uses_windows(&chain->way)) {
    dn_rule_start(ctx, &rule, chain, settings,
                  longest_window(chain->way.method, &goal, &e));
  }
  adapt(ctx, chain, &goal, &own, &rule, &e);
  if (chain->way.guarded && chain->way.yields &&
      chain->way.method == DN_TREELESS &&
      e.failures > MOST_GUARDED_FAILURE * e.windows) {
    turn_dynamic(ctx, chain);
  }
  report->pilot_swaps = report->swaps;
  if (!settings->pilot_only) {
    const double made = (double)report->swaps;
    goal.swaps = fmax(goal.swaps - made, 2 * made);
    goal.budget -= (double)report->attempts;
  }
  report->plan = freeze(chain, settings, &goal, &rule, &e);
  return ctx->status;
}

dn_plan dn_plan_scaled(const dn_chain *chain, const dn_plan *plan,
                       double share) {
  const double windows = (double)plan->windows * (double)plan->rounds;
  const double attempts = windows * (double)plan->window;
  dn_plan scaled = *plan;
  if (attempts == 0 || share == 0) {
    scaled.windows = scaled.quota = 0;
    scaled.swaps = scaled.steps = 0;
    return scaled;
  }
  share = fmin(share, MOST_ATTEMPTS / attempts);
  const bool guarded = dn_uses_windows(&chain->way) && plan->quota > 0;
  const double rounds = guarded ? ceil((double)plan->rounds * share) : 1;
  const double in_round = ceil(windows * share / rounds);
  scaled.rounds = (uint64_t)rounds;
  scaled.windows = (uint64_t)in_round;
  scaled.window = (uint64_t)fmin(ceil(attempts * share / rounds / in_round),
                                 (double)plan->window);
  scaled.quota =
      (uint64_t)ceil((double)plan->quota * in_round / (double)plan->windows);
  scaled.swaps *= share;
  scaled.steps *= (double)scaled.window * in_round * rounds / attempts;
  return scaled;
}
