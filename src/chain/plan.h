// What a caller asks for, what the pilot decides, and what then happened.
#ifndef DEGNULL_PLAN_H
#define DEGNULL_PLAN_H

#include "chain/screen.h"

typedef enum {
  DN_AUTO,
  DN_NAIVE,
  DN_GKANTSIDIS,
  DN_GEOMETRIC,
  DN_ORACLE,
  DN_DOUBLING,
  DN_ISOLATION,
  DN_TREELESS,
  DN_DYNAMIC,
  DN_CURVEBALL, // Trades, in windows if they are judged.
  DN_PLAIN,     // Swaps with no test, as none is needed.
  DN_EXACT,     // Asked for, any draw with no chain. Reported, degrees/exact.c.
  // Only DN_AUTO and DN_EXACT lead to the rest.
  DN_TREE,
  DN_CYCLE,
  DN_REDRAW, // Pairings, until one is a graph of the model.
  DN_DIRECT, // Counts of two modes, one margin, or no degrees.
  DN_SPLITS, // Counts of one mode.
  DN_MOVES,  // No degrees, but connected: one end of an edge at a time.
  DN_UNIQUE,
} dn_method;

enum { DN_TUNED = -1 };

typedef struct {
  dn_method method;
  double swaps_per_edge;
  uint64_t swaps; // If not 0, the chain stops once it has kept so many.
  double q_plus;
  int64_t window, width; // Or DN_TUNED.
  int64_t max_attempts;  // Or DN_TUNED.
  bool guided;           // Use the degree shortcut and the guided search.
  bool chainless;        // An exact draw or a built start may replace swaps.
  bool shortens;         // A built start halves `swaps_per_edge`.
  bool redraws;          // Pairings may be tried before any swap.
  bool trades;           // Trades may stand in for swaps.
  bool count_all_edges;  // Even if the complement is what gets shuffled.
  bool floored;          // Lengthen chains that would be very short.
  bool pilot_only;
} dn_settings;

// How a chain goes about a model. study/method.c decides this.
typedef struct {
  dn_method method;
  // Exact draws are tried first, for this much work: by degrees/exact.c, or as
  // whole pairings.
  bool builds, redraws;
  double budget;
  bool sketches; // The start is built at random, and not by Havel and Hakimi.
  bool judged;   // The layout's own connectivity is not the question.
  // How DN_DYNAMIC answers: by contraction (DN_NO_TEST), or by this search.
  dn_screening search;
  bool whole;   // The layout has every edge, so DN_DYNAMIC can answer at all.
  bool guarded; // Windows may fail far more often than the pilot found.
  bool yields;  // To DN_DYNAMIC, if the pilot finds that cheaper.
  double risk;  // The forecast share of long windows that fail.
} dn_strategy;

// A frozen chain: equal rounds of equal windows. A shorter last one would make
// the whole kernel asymmetric.
typedef struct {
  dn_method method;
  uint64_t window, windows, rounds; // Attempts; windows in a round; rounds.
  uint64_t quota; // A round that keeps fewer windows is made another way.
  uint32_t width;
  bool over_budget; // The chain is shorter than the swaps asked for need.
  // Where the length is not set in swaps: those that trades should make, and
  // the trades for each row or the splits.
  double swaps, steps;
} dn_plan;

// Is every draw of this method independent of its start, and exactly uniform?
static inline bool dn_is_chainless(dn_method method) {
  return method == DN_EXACT || method == DN_TREE || method == DN_CYCLE ||
         method == DN_REDRAW || method == DN_DIRECT || method == DN_UNIQUE;
}

static inline uint64_t dn_attempts_of(const dn_plan *plan) {
  return plan->window * plan->windows * plan->rounds;
}

static inline bool dn_uses_windows(const dn_strategy *way) {
  return way->method == DN_CURVEBALL
             ? way->judged
             : way->method >= DN_NAIVE && way->method <= DN_TREELESS;
}

// These can shorten a window to fit, and count their work.
static inline bool dn_is_elastic(dn_method method) {
  return method == DN_ISOLATION || method == DN_TREELESS;
}

typedef struct {
  double window, swaps;
  uint32_t width;
  bool kept, pilot;
} dn_trace_row;

typedef struct {
  dn_plan plan;
  double target;         // The kept swaps asked for.
  double swaps_per_edge; // That they stand for.
  uint64_t tries;        // At an exact draw, whether or not one succeeded.
  uint64_t attempts, swaps, pilot_swaps;
  uint64_t windows, connectivity_tests;
  uint64_t isolation_tests, isolation_visits;
  uint32_t forced_edges;
  bool complement;
  bool built_start;
  dn_trace_row *trace;
  uint32_t trace_rows, trace_capacity, trace_limit;
} dn_report;

#endif
