// What a caller asks for, what the pilot decides, and what then happened.
#ifndef DEGNULL_PLAN_H
#define DEGNULL_PLAN_H

#include <stdbool.h>
#include <stdint.h>

// R/model-settings.R lists the names in this order.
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
  // Only DN_AUTO leads to the next four, but for a free model.
  DN_PLAIN, // Swaps with no test, as none is needed.
  DN_TREE,
  DN_CYCLE,
  DN_REDRAW, // Pairings, until one is a graph of the model.
  DN_UNIQUE,
} dn_method;

enum { DN_TUNED = -1 };

typedef struct {
  dn_method method;
  double swaps_per_edge;
  double q_plus;
  int64_t window, width; // Or DN_TUNED.
  int64_t max_attempts;  // Or DN_TUNED.
  bool guided;           // Use the degree shortcut and the guided search.
  bool exact;            // Trees and cycles may be drawn without swaps.
  bool redraws;          // Pairings may be tried before any swap.
  bool count_all_edges;  // Even if the complement is what gets shuffled.
  bool floored;          // Lengthen chains that would be very short.
  bool pilot_only;
} dn_settings;

// A frozen chain: `windows` equal windows of `window` attempts. A shorter last
// window would make the whole kernel asymmetric.
typedef struct {
  dn_method method;
  uint64_t window, windows;
  uint32_t width;
  bool over_budget; // The chain is shorter than the swaps asked for need.
} dn_plan;

typedef struct {
  double window, swaps;
  uint32_t width;
  bool kept, pilot;
} dn_trace_row;

typedef struct {
  dn_plan plan;
  double target; // The kept swaps asked for.
  uint64_t attempts, swaps, pilot_swaps;
  uint64_t windows, connectivity_tests;
  uint64_t isolation_tests, isolation_visits;
  uint32_t forced_edges;
  bool complement;
  dn_trace_row *trace;
  uint32_t trace_rows, trace_capacity, trace_limit;
} dn_report;

#endif
