// A small study that runs every statistic which fits a job.
#include <math.h>

#include "support.h"

enum { MOST_PAIRED = 64 };

uint32_t skipped_traits = 0;

static bool fits(const dn_entry *entry, const dn_job *job) {
  const uint32_t traits = entry->traits;
  return (entry->kinds >> job->model.kind & 1U) && !(traits & skipped_traits) &&
         (!(traits & DN_NEEDS_WEIGHTS) || job->sorted_weights != NULL) &&
         (!(traits & DN_TAKES_ARGUMENT) || job->degrees.n <= MOST_PAIRED) &&
         (!(traits & DN_BY_DEGREE) || dn_keeps_degrees(&job->model)) &&
         (!(traits & DN_USES_WEIGHTS) || (traits & DN_TAKES_NEGATIVE) ||
          !job->model.signs);
}

// All pairs, or a few that are listed; for groups, two that overlap.
static dn_question question_for(const dn_entry *entry, const dn_job *job,
                                bool listed) {
  static uint32_t place[MOST_PAIRED + 1];
  static uint32_t first[MOST_PAIRED + 1];
  static uint32_t set[2 * MOST_PAIRED];
  static const uint32_t ends[] = {0, 0, 1, 0};
  const dn_kind kind = job->model.kind;
  const uint32_t n = job->degrees.n;
  const uint32_t size = kind == DN_TWO_MODE ? n / 2 : n;
  for (uint32_t v = 0; v < n; v++) {
    place[v] = v % size;
    set[first[v]] = v % 3 == 1;
    set[first[v] + 1] = 1;
    first[v + 1] = first[v] + 1 + (v % 3 == 2);
  }
  if (entry->scope == DN_OF_SET) {
    static uint32_t starts[] = {0, 2, 2, MOST_PAIRED};
    starts[3] = n;
    return (dn_question){.rows = 3, .members = {3, starts, place}};
  }
  if (entry->scope == DN_OF_VERTEX) {
    return (dn_question){.rows = 3, .first = ends};
  }
  if (entry->scope == DN_OF_GROUPS) {
    return (dn_question){
        .rows = 3 + (kind == DN_DIRECTED), .size = 2, .sets = {n, first, set}};
  }
  if (listed) {
    return (dn_question){.rows = 3, .first = ends, .second = ends + 1};
  }
  const bool cells = entry->compute != dn_shared && kind != DN_UNDIRECTED;
  return (dn_question){.rows = cells ? size * (size - (kind == DN_DIRECTED))
                                     : size * (size - 1) / 2,
                       .place = place,
                       .size = size,
                       .others = size};
}

typedef struct {
  dn_context *ctx;
  dn_result *results;
} keeper;

static bool keep(void *data, uint32_t i, const dn_result *result,
                 double *values) { // NOLINT: the type is dn_receiver.
  const keeper *k = data;
  (void)values;
  k->results[i] = (dn_result){.fit = {result->fit[0], result->fit[1]},
                              .report = result->report};
  k->results[i].report.trace = NULL;
  return dn_edges_copy(k->ctx, &result->edges, &k->results[i].edges) == DN_OK;
}

// Tallies one statistic that has a question, and adds the sums to `values`.
static void tally(dn_context *ctx, const dn_job *job, dn_batch batch,
                  uint32_t entry, bool listed, measures *values) {
  static const double zeros[MOST_PAIRED * MOST_PAIRED];
  batch.statistics.entries = &entry;
  batch.statistics.count = 1;
  batch.statistics.question = question_for(dn_table + entry, job, listed);
  batch.tally = (dn_tally){.rows = batch.statistics.question.rows,
                           .observed = zeros,
                           .tolerance = zeros,
                           .whole = !listed,
                           .unit = 1,
                           .nsim = 2};
  batch.receive = NULL;
  batch.records = values->value + values->count;
  batch.sums = batch.records + 2 * (size_t)DN_RECORDS;
  values->count += 2 * (size_t)DN_RECORDS + dn_tally_size(&batch.tally);
  CHECK(values->count <= COUNT(values->value));
  dn_ensemble(ctx, job, &batch);
  if (ctx->status != DN_OK) {
    return;
  }
  // No count is below the observed zeros.
  for (size_t i = 0; !listed && !job->model.signs && i < batch.tally.rows;
       i++) {
    CHECK(batch.sums[i * DN_WHOLE_FIELDS + DN_AT_LEAST] == 2);
  }
}

static bool is_paired(const dn_entry *entry) {
  return entry->scope == DN_OF_PAIR || entry->scope == DN_OF_GROUPS ||
         entry->scope == DN_OF_SET;
}

// Three values and some that are missing; and a path as the second network.
static dn_argument argument_for(uint32_t n) {
  static double value[MOST_PAIRED];
  static uint32_t next[MOST_PAIRED + 1];
  for (uint32_t v = 0; v < n; v++) {
    value[v] = v % 4 == 3 ? (double)NAN : v % 4;
    next[v + 1] = dn_min(v + 1, n - 1);
  }
  return (dn_argument){value, n % 8 == 0, {n, next, next + 1}};
}

// Two draws on one arm, without statistics.
static void walk(dn_context *ctx, const dn_job *job, dn_batch batch,
                 const dn_result out[2]) {
  batch.statistics.count = 0;
  batch.root = job;
  batch.departures = (const dn_departure[]){DN_AT_ROOT, DN_AT_LAST};
  batch.shares = (const double[]){0.1, 0.2};
  dn_ensemble(ctx, job, &batch);
  if (ctx->status == DN_OK) {
    check_draw(job, out + 1);
  }
}

dn_status study(dn_context *ctx, dn_job job, uint32_t threads, dn_result out[2],
                measures *values) {
  uint32_t entries[64];
  const uint32_t n = job.degrees.n;
  static const double numbers[] = {0, 1};
  dn_batch batch = {.seed = 1,
                    .numbers = numbers,
                    .count = 2,
                    .threads = threads,
                    .receive = keep,
                    .receiver_data = &(keeper){ctx, out}};
  batch.statistics.entries = entries;
  dn_argument arguments[64];
  const dn_argument argument = argument_for(dn_min(n, MOST_PAIRED));
  batch.statistics.arguments = arguments;
  for (uint32_t i = 0; i < dn_table_size; i++) {
    entries[batch.statistics.count] = i;
    arguments[batch.statistics.count] = argument;
    batch.statistics.count +=
        fits(dn_table + i, &job) && !is_paired(dn_table + i);
  }
  batch.statistics.rows = job.model.kind == DN_TWO_MODE ? n / 2 : 0;
  const dn_view view = {.kind = job.model.kind, .degrees = job.degrees};
  *values = (measures){
      .count = 2 * (DN_RECORDS + dn_choice_width(&batch.statistics, &view))};
  CHECK(values->count <= COUNT(values->value));
  batch.records = values->value;
  batch.values = batch.records + 2 * (size_t)DN_RECORDS;
  dn_result pilot = {0};
  job.settings.pilot_only = true;
  if (draw(ctx, &job, &pilot) != DN_OK) {
    return ctx->status;
  }
  job.settings.pilot_only = false;
  job.plans = pilot.plans;
  job.plan_count = pilot.plan_count;
  if (n <= MOST_PAIRED) {
    walk(ctx, &job, batch, out);
  }
  dn_ensemble(ctx, &job, &batch);
  // A search breaks ties by rounding, which differs between processors.
  double *value = batch.values;
  for (uint32_t i = 0; i < batch.statistics.count; i++) {
    const dn_entry *entry = dn_table + entries[i];
    for (uint32_t k = 2 * dn_entry_width(entry, &batch.statistics, &view);
         k > 0; k--) {
      *value++ *= !(entry->traits & DN_IS_RANDOM);
    }
  }
  for (uint32_t i = 0; n > 2 && n <= MOST_PAIRED && i < 2 * dn_table_size;
       i++) {
    const dn_entry *entry = dn_table + i / 2;
    if ((is_paired(entry) || entry->compute == dn_degree) &&
        fits(entry, &job)) {
      tally(ctx, &job, batch, i / 2, i % 2 == 1, values);
    }
  }
  return ctx->status;
}
