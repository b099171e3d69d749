#include "ffi_args.h"

#include <float.h>
#include <limits.h>
#include <math.h>
#include <string.h>

#include "base/lists.h"
#include "ffi_names.h"

static const double LARGEST_COUNT = 4e15;

void ffi_abort(dn_status status, const char *what) {
  SEXP name = PROTECT(Rf_mkString("degnull"));
  SEXP package = PROTECT(R_FindNamespace(name));
  SEXP no_memory = PROTECT(Rf_ScalarLogical(status == DN_NO_MEMORY));
  SEXP detail = PROTECT(Rf_mkString(what));
  SEXP call = PROTECT(Rf_lang3(Rf_install("abort_core"), no_memory, detail));
  Rf_eval(call, package);
  UNPROTECT(5);
  Rf_error("%s", what);
}

SEXP ffi_field(SEXP list, const char *name) {
  ffi_require(TYPEOF(list) == VECSXP, name);
  SEXP names = Rf_getAttrib(list, R_NamesSymbol);
  for (R_xlen_t i = 0; i < Rf_xlength(names); i++) {
    if (strcmp(CHAR(STRING_ELT(names, i)), name) == 0) {
      return VECTOR_ELT(list, i);
    }
  }
  return R_NilValue;
}

static double within(double value, double lowest, double highest,
                     const char *what) {
  ffi_require(value >= lowest && value <= highest, what);
  return value;
}

double ffi_number(SEXP list, const char *name, double lowest, double highest) {
  SEXP x = ffi_field(list, name);
  ffi_require((TYPEOF(x) == REALSXP || TYPEOF(x) == INTSXP) &&
                  Rf_xlength(x) == 1,
              name);
  return within(Rf_asReal(x), lowest, highest, name);
}

bool ffi_flag(SEXP list, const char *name) {
  SEXP x = ffi_field(list, name);
  ffi_require(TYPEOF(x) == LGLSXP && Rf_xlength(x) == 1 &&
                  LOGICAL(x)[0] != NA_LOGICAL,
              name);
  return LOGICAL(x)[0] != 0;
}

bool ffi_option(SEXP list, const char *name) {
  return ffi_has(list, name) && ffi_flag(list, name);
}

const double *ffi_doubles(SEXP list, const char *name, size_t length) {
  SEXP x = ffi_field(list, name);
  if (Rf_isNull(x)) {
    return NULL;
  }
  ffi_require(TYPEOF(x) == REALSXP && (size_t)Rf_xlength(x) == length, name);
  return REAL(x);
}

// An integer vector whose values are all from 0 to `highest`.
static const uint32_t *integers(SEXP x, uint32_t highest, const char *what) {
  ffi_require(TYPEOF(x) == INTSXP, what);
  const uint32_t *values = (const uint32_t *)INTEGER(x);
  const R_xlen_t length = Rf_xlength(x);
  uint32_t largest = 0;
  for (R_xlen_t i = 0; i < length; i++) {
    largest = dn_max(largest, values[i]);
  }
  ffi_require(largest <= highest, what);
  return values;
}

const uint32_t *ffi_integers(SEXP list, const char *name, size_t length,
                             uint32_t highest) {
  SEXP x = ffi_field(list, name);
  ffi_require((size_t)Rf_xlength(x) == length, name);
  return integers(x, highest, name);
}

dn_lists ffi_lists(SEXP list, uint32_t n, uint32_t highest) {
  const uint32_t *first = ffi_integers(list, "first", (size_t)n + 1, INT_MAX);
  for (uint32_t v = 0; v < n; v++) {
    ffi_require(first[v] <= first[v + 1], "first");
  }
  ffi_integers(list, "to", first[n], highest);
  return (dn_lists){n, (uint32_t *)INTEGER(ffi_field(list, "first")),
                    (uint32_t *)INTEGER(ffi_field(list, "to"))};
}

uint64_t ffi_seed(SEXP list) {
  SEXP x = ffi_field(list, "seed");
  ffi_require(TYPEOF(x) == INTSXP && Rf_xlength(x) == 2, "seed");
  return (uint64_t)(uint32_t)INTEGER(x)[0] << 32 | (uint32_t)INTEGER(x)[1];
}

dn_kind ffi_kind(SEXP list) {
  return (dn_kind)ffi_code(list, "kind", FFI_KINDS);
}

dn_degrees ffi_degrees(SEXP list) {
  SEXP x = ffi_field(list, "degrees");
  const uint32_t *degrees = integers(x, INT_MAX, "degrees");
  const dn_kind kind = ffi_kind(list);
  const R_xlen_t sides = kind == DN_UNDIRECTED ? 1 : 2;
  ffi_require(Rf_xlength(x) > 0 && Rf_xlength(x) % sides == 0 &&
                  Rf_xlength(x) / sides <= INT_MAX,
              "degrees");
  const uint32_t n = (uint32_t)(Rf_xlength(x) / sides);
  for (uint32_t v = 0; kind == DN_TWO_MODE && v < n; v++) {
    ffi_require(degrees[v] == 0 || degrees[n + v] == 0, "degrees");
  }
  return (dn_degrees){n, degrees, sides == 2 ? degrees + n : NULL};
}

dn_edges ffi_edges(dn_context *ctx, SEXP list) {
  SEXP x = ffi_field(list, "edges");
  ffi_require(TYPEOF(x) == INTSXP && Rf_isMatrix(x) && Rf_ncols(x) == 2 &&
                  Rf_nrows(x) <= DN_MAX_EDGES,
              "edges");
  dn_edges edges;
  if (dn_edges_new(ctx, (uint32_t)ffi_number(list, "n", 1, INT_MAX),
                   (uint32_t)Rf_nrows(x), ffi_kind(list) != DN_UNDIRECTED,
                   &edges) != DN_OK) {
    return edges;
  }
  const int *from = INTEGER(x);
  uint32_t highest = 0;
  for (uint32_t e = 0; e < edges.m; e++) {
    const uint32_t u = (uint32_t)from[e] - 1;
    const uint32_t v = (uint32_t)from[edges.m + e] - 1;
    highest = dn_max(highest, dn_max(u, v));
    dn_set_edge(&edges, e, u, v);
  }
  ffi_require(highest < edges.n, "edges");
  const double *weights = ffi_doubles(list, "weights", edges.m);
  if (weights != NULL && dn_edges_weigh(ctx, &edges) == DN_OK) {
    for (uint32_t e = 0; e < edges.m; e++) {
      edges.weights[e] = weights[e];
    }
  }
  return edges;
}

dn_edges ffi_simple_edges(dn_context *ctx, SEXP list, dn_cohesion cohesion) {
  dn_edges edges = ffi_edges(ctx, list);
  dn_census census;
  if (dn_edges_census(ctx, &edges, cohesion == DN_STRONG, &census) == DN_OK) {
    ffi_require(census.loops == 0 && census.repeats == 0 &&
                    (census.components == 1 || cohesion == DN_FREE ||
                     cohesion == DN_COMPONENTS),
                "edges");
  }
  return edges;
}

static int64_t tunable(SEXP list, const char *name, double lowest,
                       double highest) {
  return Rf_isNull(ffi_field(list, name))
             ? DN_TUNED
             : (int64_t)ffi_number(list, name, lowest, highest);
}

dn_settings ffi_settings(SEXP list) {
  SEXP x = ffi_field(list, "settings");
  return (dn_settings){
      .method = (dn_method)ffi_code(x, "method", FFI_METHODS),
      .swaps_per_edge = ffi_number(x, "swaps_per_edge", 0, LARGEST_COUNT),
      .swaps = (uint64_t)ffi_number(x, "swaps", 0, LARGEST_COUNT),
      .q_plus = ffi_number(x, "q_plus", 0, 1),
      .window = tunable(x, "window", 1, LARGEST_COUNT),
      .width = tunable(x, "width", 0, INT_MAX),
      .max_attempts = tunable(x, "max_attempts", 1, LARGEST_COUNT),
      .guided = ffi_flag(x, "directed"),
      .chainless = ffi_flag(x, "chainless"),
      .shortens = ffi_flag(x, "shortens"),
      .redraws = ffi_flag(x, "redraws"),
      .trades = ffi_flag(x, "trades"),
      .count_all_edges = ffi_flag(x, "count_all_edges"),
      .floored = ffi_flag(x, "floored"),
      .pilot_only = ffi_flag(x, "pilot_only"),
  };
}

void ffi_plans(dn_context *ctx, SEXP list, dn_job *job) {
  SEXP x = ffi_field(list, "plans");
  if (Rf_isNull(x)) {
    return;
  }
  ffi_require(TYPEOF(x) == REALSXP && Rf_isMatrix(x) &&
                  Rf_nrows(x) == FFI_PLAN_FIELDS,
              "plans");
  job->plan_count = (uint32_t)Rf_ncols(x);
  dn_plan *plans = dn_alloc(ctx, job->plan_count, sizeof *plans);
  for (size_t i = 0; plans != NULL && i < job->plan_count; i++) {
    const double *field = REAL(x) + FFI_PLAN_FIELDS * i;
    within(field[1] * field[2] * field[3], 0, LARGEST_COUNT, "plans");
    plans[i] = (dn_plan){
        .method = (dn_method)within(field[0], DN_NAIVE, DN_UNIQUE, "plans"),
        .window = (uint64_t)within(field[1], 1, LARGEST_COUNT, "plans"),
        .windows = (uint64_t)within(field[2], 0, LARGEST_COUNT, "plans"),
        .rounds = (uint64_t)within(field[3], 0, INT_MAX, "plans"),
        .quota = (uint64_t)within(field[4], 0, field[2], "plans"),
        .width = (uint32_t)within(field[5], 0, INT_MAX, "plans"),
        .over_budget = field[6] > 0,
        .swaps = field[7],
        .steps = field[8],
    };
  }
  job->plans = plans;
}

// The core indexes by these places, so each must be what its mode implies.
static void check_places(const dn_question *q, const dn_view *view,
                         bool edges) {
  const dn_degrees *d = &view->degrees;
  const bool sided = view->kind == DN_TWO_MODE;
  uint32_t next[] = {0, 0};
  for (uint32_t v = 0; v < d->n; v++) {
    const uint32_t side = sided && (d->in[v] > 0) != q->of_columns;
    if (dn_total_degree(d, v) > 0) {
      ffi_require(q->place[v] >= next[side] &&
                      q->place[v] < (side == 1 ? q->others : q->size),
                  "place");
      next[side] = q->place[v] + 1;
    }
  }
  const double size = q->size;
  const double rows = edges && sided ? size * q->others
                      : edges && view->kind == DN_DIRECTED
                          ? size * (size - 1)
                          : size * (size - 1) / 2;
  ffi_require(q->rows == rows &&
                  (sided ? !(edges && q->of_columns)
                         : q->others == q->size && !q->of_columns),
              "question");
}

static dn_question read_question(SEXP x, const dn_entry *entry,
                                 const dn_view *view) {
  const uint32_t n = view->degrees.n;
  dn_question q = {.rows = (uint32_t)ffi_number(x, "count", 1, INT_MAX)};
  if (entry->scope == DN_OF_VERTEX) {
    q.first = ffi_integers(x, "first", q.rows, n - 1);
    return q;
  }
  if (entry->scope == DN_OF_SET) {
    q.members = ffi_lists(x, q.rows, n - 1);
    return q;
  }
  if (entry->scope == DN_OF_PAIR && ffi_has(x, "second")) {
    q.first = ffi_integers(x, "first", q.rows, n - 1);
    q.second = ffi_integers(x, "second", q.rows, n - 1);
    return q;
  }
  q.size = (uint32_t)ffi_number(x, "size", 1, INT_MAX);
  if (entry->scope == DN_OF_GROUPS) {
    const double size = q.size;
    q.sets = ffi_lists(x, n, q.size - 1);
    ffi_require(q.rows == (view->kind == DN_DIRECTED ? size * size
                                                     : size * (size + 1) / 2),
                "question");
    return q;
  }
  q.others = (uint32_t)ffi_number(x, "others", 0, n);
  q.of_columns = ffi_flag(x, "of_columns");
  q.place = ffi_integers(x, "place", n, n - 1);
  check_places(&q, view, entry->compute != dn_shared);
  return q;
}

static dn_argument read_argument(SEXP x, const dn_entry *entry, uint32_t n) {
  if (entry->compute == dn_overlap_with) {
    return (dn_argument){.other = ffi_lists(x, n, n - 1)};
  }
  const dn_argument a = {.value = ffi_doubles(x, "value", n),
                         .nominal = ffi_flag(x, "nominal")};
  ffi_require(a.value != NULL, "value");
  for (uint32_t v = 0; v < n; v++) {
    if (!isnan(a.value[v])) {
      within(a.value[v], a.nominal ? 0 : -2, a.nominal ? n - 1 : 2, "value");
    }
  }
  return a;
}

dn_choice ffi_choice(SEXP list, const dn_view *view) {
  SEXP x = ffi_field(list, "statistics");
  if (Rf_isNull(x)) {
    return (dn_choice){0};
  }
  ffi_require(Rf_xlength(x) > 0, "statistics");
  dn_choice choice = {
      .entries = integers(x, dn_table_size - 1, "statistics"),
      .count = (uint32_t)Rf_length(x),
      .rows = (uint32_t)ffi_number(list, "rows", 0, view->degrees.n)};
  // R frees this when the call ends.
  dn_argument *arguments = (void *)R_alloc(choice.count, sizeof *arguments);
  choice.arguments = arguments;
  for (uint32_t i = 0; i < choice.count; i++) {
    const dn_entry *entry = dn_table + choice.entries[i];
    ffi_require((entry->kinds >> view->kind & 1U) != 0 &&
                    (!(entry->traits & DN_NEEDS_WEIGHTS) ||
                     view->sorted_weights != NULL) &&
                    (entry->scope == DN_OF_GRAPH || choice.count == 1),
                "statistics");
    if (entry->traits & DN_TAKES_ARGUMENT) {
      SEXP given = ffi_field(list, "arguments");
      ffi_require(TYPEOF(given) == VECSXP && Rf_xlength(given) == choice.count,
                  "arguments");
      arguments[i] =
          read_argument(VECTOR_ELT(given, i), entry, view->degrees.n);
    }
    if (entry->scope != DN_OF_GRAPH && entry->scope != DN_OF_SEARCH) {
      choice.question = read_question(ffi_field(list, "question"), entry, view);
    }
  }
  return choice;
}

dn_tally ffi_tally(SEXP list) {
  SEXP x = ffi_field(list, "tally");
  const size_t rows = (size_t)Rf_xlength(ffi_field(x, "observed"));
  ffi_require(rows > 0 && rows <= INT_MAX, "tally");
  const size_t watched = (size_t)Rf_xlength(ffi_field(x, "watched"));
  const dn_tally tally = {
      rows,
      ffi_doubles(x, "observed", rows),
      ffi_doubles(x, "tolerance", rows),
      ffi_flag(x, "whole"),
      ffi_number(x, "unit", DBL_MIN, DBL_MAX),
      ffi_number(x, "nsim", 1, INT_MAX),
      watched == 0 ? NULL
                   : ffi_integers(x, "watched", watched, (uint32_t)rows - 1),
      watched};
  ffi_require(tally.whole || tally.tolerance != NULL, "tally");
  return tally;
}
