// Isolation tests show how often swaps cut off pieces of each size up to K, and
// failed windows show the larger pieces. Those rates predict the failure rate
// of any other T and K, so the pilot can go straight to a good pair where
// doubling and halving would overshoot.
//
// A piece is joined again when one of its edges is swapped with an edge on a
// cycle. Only pieces cut off too late for that can fail a window, which is why
// windows as long as the graph succeed with a modest K.
#include "chain/balance.h"

#include <math.h>

// Work, in about nanoseconds, fitted to profiles of the benchmark's cases.
static const double ATTEMPT_WORK = 22;
static const double SEARCH_WORK = 14;
static const double VISIT_WORK = 8;
static const double SCAN_WORK = 2;
static const double WINDOW_WORK = 40;
// Choosing takes microseconds, so short windows are pooled up to this work.
static const double WORK_PER_CHOICE = 20000;
// Failures also make the number of kept swaps vary, so they count extra.
static const double FAILURE_WEIGHT = 2.5;
// Each size of piece is expected to be this much rarer than the one below.
static const double PRIOR_DECAY = 0.6;
static const double LEAST_PRIOR = 0.01;
// Rare pieces need a longer memory than the acceptance rate does.
static const double MEMORY_FACTOR = 2;
// Predictions far from the pair just tried are poor.
enum { LARGEST_STEP = 4 };

// The attempts that a piece of this size lasts, once cut off.
static double lifetime(const dn_graph *g, uint32_t bin) {
  const double cycles = fmax(1, g->m + 1.0 - g->n);
  const double on_cycles = fmin(1, 2 * cycles / g->m);
  return 1 + g->m / (2 * on_cycles * dn_bin_top(bin));
}

// The attempts of a window in which cutting off a piece would fail it.
static double exposed(double lifetime, double window) {
  return lifetime * window / (lifetime + window - 1);
}

// Near exp(x), and the same with every C library.
static double growth(double x) { return 1 + x * (1 + x / 2 * (1 + x / 3)); }

// The expected searches in one attempt: both ends of an edge must be small.
static double search_rate(const dn_graph *g, uint32_t width) {
  const double small = 1 - dn_degree_limit(g, width) / (2.0 * g->m);
  return 2 * small * small;
}

static void absorb(dn_balance *b, dn_chain *chain, double memory) {
  const dn_graph *g = &chain->graph;
  const uint32_t width = chain->screen.width;
  const double attempts = (double)b->attempts;
  const double windows = (double)b->windows;
  const double decay = memory / (memory + attempts);
  for (uint32_t bin = 2; bin <= dn_size_bin(g->n / 2); bin++) {
    const bool caught = dn_bin_top(bin) <= width || width >= g->n / 2;
    b->events[bin] *= decay;
    b->exposure[bin] *= decay;
    b->events[bin] +=
        caught ? chain->screen.caught.count[bin] : chain->pieces.count[bin];
    b->exposure[bin] +=
        caught ? attempts
               : windows * exposed(lifetime(g, bin), attempts / windows);
  }
  chain->screen.caught = (dn_sizes){{0}};
  chain->pieces = (dn_sizes){{0}};
}

// What each size of piece, and a width that catches it, would cost.
typedef struct {
  double rate, lifetime, step_work;
} forecast;

typedef struct {
  double window, hazard, work;
  uint32_t width;
} choice;

// Tries each width with one window, from the widest down, and updates `best`.
static void try_window(const forecast *sizes, uint32_t bins, double test_work,
                       double window, choice *best) {
  double hazard = 0;
  for (uint32_t bin = bins; bin >= 1; bin--) {
    const double work = (sizes[bin].step_work + test_work / window) *
                        growth(FAILURE_WEIGHT * hazard);
    if (work < best->work) {
      *best = (choice){window, hazard, work, dn_bin_top(bin)};
    }
    hazard += sizes[bin].rate * exposed(sizes[bin].lifetime, window);
  }
}

static choice choose(const dn_balance *b, const dn_chain *chain,
                     dn_freedom freedom, double window,
                     double work_per_search) {
  const dn_graph *g = &chain->graph;
  const uint32_t width = chain->screen.width;
  const uint32_t bins = dn_size_bin(g->n / 2);
  const uint32_t current = dn_size_bin(dn_max(1, dn_min(width, g->n / 2)));
  forecast sizes[DN_SIZE_BINS];
  double prior = 2 * search_rate(g, 2);
  for (uint32_t bin = 1; bin <= bins; bin++) {
    const uint32_t top = dn_bin_top(bin);
    const bool allowed = freedom.width_fixed
                             ? bin == current
                             : top / LARGEST_STEP <= dn_max(width, 2);
    const double searching =
        search_rate(g, top) * work_per_search * (top + 4.0) / (width + 4.0);
    // A size not yet seen is not impossible: taking it for such would choose K
    // too low, and keep fewer swaps than planned.
    const double rate =
        bin == 1 ? 0 : (b->events[bin] + 1) / (b->exposure[bin] + 1 / prior);
    prior = fmax(bin == 1 ? prior : rate * PRIOR_DECAY, LEAST_PRIOR / g->m);
    sizes[bin] = (forecast){rate, lifetime(g, bin),
                            allowed ? ATTEMPT_WORK + searching : HUGE_VAL};
  }
  const double test_work = WINDOW_WORK + (double)chain->connectivity.work;
  choice best = {window, 0, HUGE_VAL, width};
  for (uint32_t i = 1; i <= 2 * LARGEST_STEP * LARGEST_STEP; i *= 2) {
    const double candidate = window * i / (2 * LARGEST_STEP);
    try_window(sizes, bins, test_work,
               fmax(freedom.shortest, fmin(freedom.longest, candidate)), &best);
  }
  return best;
}

void dn_rebalance(dn_balance *b, dn_chain *chain, dn_outcome outcome,
                  dn_freedom freedom, double memory, double *window) {
  dn_screen *test = &chain->screen;
  b->windows++;
  b->attempts += outcome.attempts;
  b->test_work += outcome.accepted > 0 ? chain->connectivity.work : 0;
  const double searches = (double)(test->searches - b->searches);
  const double search_work = SEARCH_WORK * searches +
                             VISIT_WORK * (double)(test->visits - b->visits) +
                             SCAN_WORK * (double)(test->scanned - b->scanned);
  const double work = ATTEMPT_WORK * (double)b->attempts + search_work +
                      WINDOW_WORK * (double)b->windows + (double)b->test_work;
  if (work < WORK_PER_CHOICE && work < b->total_work) {
    return;
  }
  if (chain->way.method == DN_ISOLATION) {
    absorb(b, chain, MEMORY_FACTOR * memory);
    // Until there are searches to count, suppose that each runs its full width.
    const double work_per_search =
        (search_work + SEARCH_WORK + VISIT_WORK * test->width) / (searches + 1);
    const choice best = choose(b, chain, freedom, *window, work_per_search);
    *window = best.window;
    if (!freedom.width_fixed) {
      // No piece has one vertex, and the smaller of two has at most half.
      dn_screen_set_width(
          test, &chain->graph,
          best.width == 1 ? 0 : dn_min(best.width, chain->graph.n / 2));
    }
    b->success = 1 / growth(best.hazard);
    b->work_per_attempt = best.work;
  }
  b->total_work += work;
  b->windows = b->attempts = b->test_work = 0;
  b->searches = test->searches;
  b->visits = test->visits;
  b->scanned = test->scanned;
}
