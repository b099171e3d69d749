#include "ffi_results.h"

typedef struct {
  const char *name;
  double value;
} entry;

static SEXP wrap_entries(const entry *entries, size_t count) {
  SEXP values = PROTECT(Rf_allocVector(REALSXP, (R_xlen_t)count));
  SEXP names = PROTECT(Rf_allocVector(STRSXP, (R_xlen_t)count));
  for (size_t i = 0; i < count; i++) {
    REAL(values)[i] = entries[i].value;
    SET_STRING_ELT(names, (R_xlen_t)i, Rf_mkChar(entries[i].name));
  }
  Rf_setAttrib(values, R_NamesSymbol, names);
  UNPROTECT(2);
  return values;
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
      {"unique", dn_unique(analysis)},
      {"k", (double)analysis->k},
      {"demand", (double)analysis->demand},
      {"supply", (double)analysis->supply},
  };
  return wrap_entries(entries, sizeof entries / sizeof *entries);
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

static SEXP wrap_counts(const dn_report *report) {
  const entry entries[] = {
      {"method", report->plan.method},
      {"window", (double)report->plan.window},
      {"width", report->plan.width},
      {"planned", (double)report->plan.windows},
      {"over_budget", report->plan.over_budget},
      {"target", report->target},
      {"attempts", (double)report->attempts},
      {"swaps", (double)report->swaps},
      {"pilot_swaps", (double)report->pilot_swaps},
      {"windows", (double)report->windows},
      {"connectivity_tests", (double)report->connectivity_tests},
      {"isolation_tests", (double)report->isolation_tests},
      {"isolation_visits", (double)report->isolation_visits},
      {"forced_edges", report->forced_edges},
      {"complement", report->complement},
  };
  return wrap_entries(entries, sizeof entries / sizeof *entries);
}

static SEXP wrap_trace(const dn_report *report) {
  const char *names[] = {"window", "width", "swaps", "kept", "pilot", ""};
  const SEXPTYPE types[] = {REALSXP, INTSXP, REALSXP, LGLSXP, LGLSXP};
  SEXP trace = PROTECT(Rf_mkNamed(VECSXP, names));
  for (R_xlen_t i = 0; i < Rf_xlength(trace); i++) {
    SET_VECTOR_ELT(trace, i, Rf_allocVector(types[i], report->trace_rows));
  }
  for (uint32_t i = 0; i < report->trace_rows; i++) {
    const dn_trace_row *row = report->trace + i;
    REAL(VECTOR_ELT(trace, 0))[i] = row->window;
    INTEGER(VECTOR_ELT(trace, 1))[i] = (int)row->width;
    REAL(VECTOR_ELT(trace, 2))[i] = row->swaps;
    LOGICAL(VECTOR_ELT(trace, 3))[i] = row->kept;
    LOGICAL(VECTOR_ELT(trace, 4))[i] = row->pilot;
  }
  UNPROTECT(1);
  return trace;
}

static SEXP wrap_ends(const dn_edges *edges) {
  SEXP vector = Rf_allocVector(INTSXP, 2 * (R_xlen_t)edges->m);
  int *ends = INTEGER(vector);
  for (uint32_t i = 0; i < 2 * edges->m; i++) {
    ends[i] = (int)edges->ends[i] + 1;
  }
  return vector;
}

SEXP ffi_wrap_result(const dn_result *result, bool flat) {
  const char *names[] = {"edges", "counts", "trace", ""};
  SEXP list = PROTECT(Rf_mkNamed(VECSXP, names));
  SET_VECTOR_ELT(list, 0,
                 flat ? wrap_ends(&result->edges)
                      : ffi_wrap_edges(&result->edges));
  SET_VECTOR_ELT(list, 1, wrap_counts(&result->report));
  SET_VECTOR_ELT(list, 2, wrap_trace(&result->report));
  UNPROTECT(1);
  return list;
}
