#include "ffi_args.h"

#include <limits.h>
#include <string.h>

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

double ffi_number(SEXP x, double lowest, double highest, const char *what) {
  ffi_require((TYPEOF(x) == REALSXP || TYPEOF(x) == INTSXP) &&
                  Rf_xlength(x) == 1,
              what);
  const double value = Rf_asReal(x);
  ffi_require(value >= lowest && value <= highest, what);
  return value;
}

bool ffi_flag(SEXP x, const char *what) {
  ffi_require(TYPEOF(x) == LGLSXP && Rf_xlength(x) == 1 &&
                  LOGICAL(x)[0] != NA_LOGICAL,
              what);
  return LOGICAL(x)[0] != 0;
}

uint64_t ffi_seed(SEXP x) {
  ffi_require(TYPEOF(x) == INTSXP && Rf_xlength(x) == 2, "seed");
  return (uint64_t)(uint32_t)INTEGER(x)[0] << 32 | (uint32_t)INTEGER(x)[1];
}

const uint32_t *ffi_degrees(SEXP x, uint32_t *n) {
  ffi_require(TYPEOF(x) == INTSXP && Rf_xlength(x) > 0 &&
                  Rf_xlength(x) <= INT_MAX,
              "degrees");
  *n = (uint32_t)Rf_xlength(x);
  const int *degrees = INTEGER(x);
  int lowest = 0;
  for (uint32_t v = 0; v < *n; v++) {
    lowest = degrees[v] < lowest ? degrees[v] : lowest;
  }
  ffi_require(lowest == 0, "degrees");
  return (const uint32_t *)degrees;
}

dn_edges ffi_edges(dn_context *ctx, SEXP x, SEXP n) {
  ffi_require(TYPEOF(x) == INTSXP && Rf_isMatrix(x) && Rf_ncols(x) == 2 &&
                  Rf_nrows(x) <= DN_MAX_EDGES,
              "edges");
  dn_edges edges;
  if (dn_edges_new(ctx, (uint32_t)ffi_number(n, 1, INT_MAX, "n"),
                   (uint32_t)Rf_nrows(x), &edges) != DN_OK) {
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
  return edges;
}

dn_edges ffi_simple_edges(dn_context *ctx, SEXP x, SEXP n, bool connected) {
  dn_edges edges = ffi_edges(ctx, x, n);
  dn_census census;
  if (dn_edges_census(ctx, &edges, &census) == DN_OK) {
    ffi_require(census.loops == 0 && census.repeats == 0 &&
                    (census.components == 1 || !connected),
                "edges");
  }
  return edges;
}

static double number_field(SEXP list, const char *name, double lowest,
                           double highest) {
  return ffi_number(ffi_field(list, name), lowest, highest, name);
}

static int64_t tunable_field(SEXP list, const char *name, double lowest,
                             double highest) {
  return Rf_isNull(ffi_field(list, name))
             ? DN_TUNED
             : (int64_t)number_field(list, name, lowest, highest);
}

static bool flag_field(SEXP list, const char *name) {
  return ffi_flag(ffi_field(list, name), name);
}

dn_settings ffi_settings(SEXP x) {
  return (dn_settings){
      .method = (dn_method)number_field(x, "method", DN_AUTO, DN_DYNAMIC),
      .swaps_per_edge = number_field(x, "swaps_per_edge", 0, LARGEST_COUNT),
      .q_plus = number_field(x, "q_plus", 0, 1),
      .window = tunable_field(x, "window", 1, LARGEST_COUNT),
      .width = tunable_field(x, "width", 0, INT_MAX),
      .max_attempts = tunable_field(x, "max_attempts", 1, LARGEST_COUNT),
      .guided = flag_field(x, "directed"),
      .exact = flag_field(x, "exact"),
      .count_all_edges = flag_field(x, "count_all_edges"),
      .floored = flag_field(x, "floored"),
      .pilot_only = flag_field(x, "pilot_only"),
  };
}

dn_plan ffi_plan(SEXP x) {
  const double window = number_field(x, "window", 1, LARGEST_COUNT);
  return (dn_plan){
      .method = (dn_method)number_field(x, "method", DN_NAIVE, DN_UNIQUE),
      .window = (uint64_t)window,
      .windows =
          (uint64_t)number_field(x, "planned", 0, LARGEST_COUNT / window),
      .width = (uint32_t)number_field(x, "width", 0, INT_MAX),
      .over_budget = number_field(x, "over_budget", 0, 1) > 0,
  };
}
