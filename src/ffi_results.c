#include "ffi_results.h"

#include "ffi_names.h"

typedef struct {
  const char *name;
  double value;
} entry;

// A list of numbers, but that the first is a code, and goes by its name.
static SEXP wrap_entries(const entry *entries, size_t count,
                         const ffi_name *codes) {
  SEXP list = PROTECT(Rf_allocVector(VECSXP, (R_xlen_t)count));
  SEXP names = PROTECT(Rf_allocVector(STRSXP, (R_xlen_t)count));
  for (size_t i = 0; i < count; i++) {
    const double value = entries[i].value;
    SET_VECTOR_ELT(list, (R_xlen_t)i,
                   i == 0 ? Rf_mkString(ffi_name_of((uint32_t)value, codes))
                          : Rf_ScalarReal(value));
    SET_STRING_ELT(names, (R_xlen_t)i, Rf_mkChar(entries[i].name));
  }
  Rf_setAttrib(list, R_NamesSymbol, names);
  UNPROTECT(2);
  return list;
}

SEXP ffi_wrap_edges(const dn_edges *edges) {
  SEXP matrix = Rf_allocMatrix(INTSXP, (int)edges->m, 2);
  int *from = INTEGER(matrix);
  for (uint32_t e = 0; e < edges->m; e++) {
    from[e] = (int)dn_edge(edges, e)[0] + 1;
    from[edges->m + e] = (int)dn_edge(edges, e)[1] + 1;
  }
  return matrix;
}

SEXP ffi_wrap_analysis(const dn_analysis *analysis) {
  const entry entries[] = {
      {"verdict", analysis->verdict},
      {"unique", analysis->unique},
      {"strong", analysis->strong},
      {"closed_set", analysis->closed_set},
      {"k", (double)analysis->k},
      {"demand", (double)analysis->demand},
      {"supply", (double)analysis->supply},
  };
  return wrap_entries(entries, sizeof entries / sizeof *entries, FFI_VERDICTS);
}

SEXP ffi_wrap_census(const dn_edges *edges, const dn_census *census) {
  const char *names[] = {"edges", "loops", "repeats", "components", ""};
  SEXP list = PROTECT(Rf_mkNamed(VECSXP, names));
  SET_VECTOR_ELT(list, 0, ffi_wrap_edges(edges));
  SET_VECTOR_ELT(list, 1, Rf_ScalarReal(census->loops));
  SET_VECTOR_ELT(list, 2, Rf_ScalarReal(census->repeats));
  SET_VECTOR_ELT(list, 3, Rf_ScalarReal(census->components));
  UNPROTECT(1);
  return list;
}

static SEXP wrap_report(const dn_report *report) {
  const entry entries[] = {
      {"method", report->plan.method},
      {"window", (double)report->plan.window},
      {"width", report->plan.width},
      {"over_budget", report->plan.over_budget},
      {"steps", report->plan.steps},
      {"attempts", (double)report->attempts},
      {"swaps", (double)report->swaps},
      {"pilot_swaps", (double)report->pilot_swaps},
      {"windows", (double)report->windows},
      {"connectivity_tests", (double)report->connectivity_tests},
      {"isolation_tests", (double)report->isolation_tests},
      {"isolation_visits", (double)report->isolation_visits},
      {"forced_edges", report->forced_edges},
      {"complement", report->complement},
      {"tries", (double)report->tries},
      {"built_start", report->built_start},
      {"swaps_per_edge", report->swaps_per_edge},
  };
  return wrap_entries(entries, sizeof entries / sizeof *entries, FFI_METHODS);
}

static SEXP wrap_trace(const dn_report *report) {
  const char *names[] = {"phase", "window", "width", "swaps", "kept", ""};
  const SEXPTYPE types[] = {LGLSXP, REALSXP, INTSXP, REALSXP, LGLSXP};
  SEXP trace = PROTECT(Rf_mkNamed(VECSXP, names));
  for (R_xlen_t i = 0; i < Rf_xlength(trace); i++) {
    SET_VECTOR_ELT(trace, i, Rf_allocVector(types[i], report->trace_rows));
  }
  for (uint32_t i = 0; i < report->trace_rows; i++) {
    const dn_trace_row *row = report->trace + i;
    LOGICAL(VECTOR_ELT(trace, 0))[i] = row->pilot;
    REAL(VECTOR_ELT(trace, 1))[i] = row->window;
    INTEGER(VECTOR_ELT(trace, 2))[i] = (int)row->width;
    REAL(VECTOR_ELT(trace, 3))[i] = row->swaps;
    LOGICAL(VECTOR_ELT(trace, 4))[i] = row->kept;
  }
  UNPROTECT(1);
  return trace;
}

// As doubles, to which igraph would copy them.
static SEXP wrap_ends(const dn_edges *edges) {
  SEXP vector = Rf_allocVector(REALSXP, 2 * (R_xlen_t)edges->m);
  double *ends = REAL(vector);
  for (uint32_t i = 0; i < 2 * edges->m; i++) {
    ends[i] = edges->ends[i] + 1;
  }
  return vector;
}

static SEXP wrap_weights(const dn_result *result) {
  if (result->edges.weights == NULL) {
    return R_NilValue;
  }
  SEXP vector = Rf_allocVector(REALSXP, result->edges.m);
  double *weights = REAL(vector);
  for (uint32_t e = 0; e < result->edges.m; e++) {
    weights[e] = result->edges.weights[e];
  }
  return vector;
}

// As ffi_plans() reads them.
static SEXP wrap_plans(const dn_result *result) {
  if (result->plans == NULL) {
    return R_NilValue;
  }
  SEXP matrix =
      Rf_allocMatrix(REALSXP, FFI_PLAN_FIELDS, (int)result->plan_count);
  double *field = REAL(matrix);
  for (uint32_t i = 0; i < result->plan_count; i++) {
    const dn_plan *plan = result->plans + i;
    *field++ = plan->method;
    *field++ = (double)plan->window;
    *field++ = (double)plan->windows;
    *field++ = (double)plan->rounds;
    *field++ = (double)plan->quota;
    *field++ = plan->width;
    *field++ = plan->over_budget;
    *field++ = plan->swaps;
    *field++ = plan->steps;
  }
  return matrix;
}

SEXP ffi_wrap_result(const dn_result *result, bool flat) {
  const char *names[] = {"edges", "report",    "trace", "weights",
                         "plans", "chainless", ""};
  SEXP list = PROTECT(Rf_mkNamed(VECSXP, names));
  SET_VECTOR_ELT(list, 0,
                 flat ? wrap_ends(&result->edges)
                      : ffi_wrap_edges(&result->edges));
  SET_VECTOR_ELT(list, 1, wrap_report(&result->report));
  SET_VECTOR_ELT(list, 2, wrap_trace(&result->report));
  SET_VECTOR_ELT(list, 3, wrap_weights(result));
  SET_VECTOR_ELT(list, 4, wrap_plans(result));
  bool chainless = result->plan_count > 0;
  for (uint32_t i = 0; i < result->plan_count; i++) {
    chainless &= dn_is_chainless(result->plans[i].method);
  }
  SET_VECTOR_ELT(list, 5, Rf_ScalarLogical(chainless));
  UNPROTECT(1);
  return list;
}

SEXP ffi_wrap_labels(const dn_entry *entry, const dn_view *view) {
  const uint32_t width = dn_entry_width(entry, NULL, view);
  SEXP labels = PROTECT(Rf_allocVector(STRSXP, width));
  for (uint32_t i = 0; i < width; i++) {
    char label[DN_LABEL_SIZE];
    if (entry->label != NULL) {
      entry->label(entry->name, view, i, label);
    }
    SET_STRING_ELT(labels, i,
                   Rf_mkChar(entry->label != NULL ? label : entry->name));
  }
  UNPROTECT(1);
  return labels;
}

// Adds a logical column for each of `bits`, from column k, and returns the
// next.
static R_xlen_t add_bits(SEXP table, SEXP names, R_xlen_t k,
                         const ffi_name *bits) {
  for (const ffi_name *bit = bits; bit->name != NULL; bit++, k++) {
    SET_STRING_ELT(names, k, Rf_mkChar(bit->name));
    SET_VECTOR_ELT(table, k, Rf_allocVector(LGLSXP, dn_table_size));
    for (uint32_t i = 0; i < dn_table_size; i++) {
      const uint32_t set = bits == FFI_KINDS
                               ? dn_table[i].kinds >> bit->code & 1U
                               : dn_table[i].traits & bit->code;
      LOGICAL(VECTOR_ELT(table, k))[i] = set != 0;
    }
  }
  return k;
}

SEXP ffi_wrap_table(void) {
  enum { MOST_COLUMNS = 40 };
  SEXP table = PROTECT(Rf_allocVector(VECSXP, MOST_COLUMNS));
  SEXP names = PROTECT(Rf_allocVector(STRSXP, MOST_COLUMNS));
  for (R_xlen_t k = 0; k < 2; k++) {
    SET_STRING_ELT(names, k, Rf_mkChar(k == 0 ? "name" : "scope"));
    SET_VECTOR_ELT(table, k, Rf_allocVector(STRSXP, dn_table_size));
    for (uint32_t i = 0; i < dn_table_size; i++) {
      const dn_entry *row = dn_table + i;
      SET_STRING_ELT(
          VECTOR_ELT(table, k), i,
          Rf_mkChar(k == 0 ? row->name : ffi_name_of(row->scope, FFI_SCOPES)));
    }
  }
  const R_xlen_t columns =
      add_bits(table, names, add_bits(table, names, 2, FFI_KINDS), FFI_TRAITS);
  Rf_setAttrib(table, R_NamesSymbol, names);
  table = Rf_xlengthgets(table, columns);
  UNPROTECT(2);
  return table;
}
