#include "ffi_names.h"

#include <string.h>

#include "study/ensemble.h"

const ffi_name FFI_KINDS[] = {
    {"undirected", DN_UNDIRECTED},
    {"directed", DN_DIRECTED},
    {"two-mode", DN_TWO_MODE},
    {NULL, 0},
};

const ffi_name FFI_COHESIONS[] = {
    {"FALSE", DN_FREE},
    {"TRUE", DN_CONNECTED},
    {"strong", DN_STRONG},
    {"components", DN_COMPONENTS},
    {NULL, 0},
};

const ffi_name FFI_WEIGHTINGS[] = {
    {"drop", DN_DROP},
    {"shuffle", DN_SHUFFLE},
    {"strength", DN_STRENGTH},
    {"counts", DN_COUNTS},
    {NULL, 0},
};

const ffi_name FFI_SIDES[] = {
    {"all", DN_ALL_DEGREES},
    {"out", DN_OUT_DEGREES},
    {"in", DN_IN_DEGREES},
    {"none", DN_NO_DEGREES},
    {NULL, 0},
};

const ffi_name FFI_METHODS[] = {
    {"auto", DN_AUTO},
    {"naive", DN_NAIVE},
    {"gkantsidis", DN_GKANTSIDIS},
    {"geometric", DN_GEOMETRIC},
    {"oracle", DN_ORACLE},
    {"doubling", DN_DOUBLING},
    {"isolation", DN_ISOLATION},
    {"treeless", DN_TREELESS},
    {"dynamic", DN_DYNAMIC},
    {"curveball", DN_CURVEBALL},
    {"plain", DN_PLAIN},
    {"exact", DN_EXACT},
    {"tree", DN_TREE},
    {"cycle", DN_CYCLE},
    {"redraw", DN_REDRAW},
    {"direct", DN_DIRECT},
    {"splits", DN_SPLITS},
    {"moves", DN_MOVES},
    {"unique", DN_UNIQUE},
    {NULL, 0},
};

const ffi_name FFI_DEPARTURES[] = {
    {"start", DN_AT_START},
    {"root", DN_AT_ROOT},
    {"last", DN_AT_LAST},
    {NULL, 0},
};

const ffi_name FFI_VERDICTS[] = {
    {"connectable", DN_CONNECTABLE},
    {"too_few_edges", DN_TOO_FEW_EDGES},
    {"isolated", DN_ISOLATED_VERTEX},
    {"inequality", DN_INEQUALITY},
    {"bad_sum", DN_BAD_SUM},
    {"degree_too_large", DN_DEGREE_TOO_LARGE},
    {NULL, 0},
};

const ffi_name FFI_SCOPES[] = {
    {"graph", DN_OF_GRAPH},
    {"vertex", DN_OF_VERTEX},
    {"pair", DN_OF_PAIR},
    {"groups", DN_OF_GROUPS},
    {"set", DN_OF_SET},
    {"search", DN_OF_SEARCH},
    {NULL, 0},
};

const ffi_name FFI_TRAITS[] = {
    {"uses_weights", DN_USES_WEIGHTS},
    {"needs_weights", DN_NEEDS_WEIGHTS},
    {"takes_negative", DN_TAKES_NEGATIVE},
    {"by_degree", DN_BY_DEGREE},
    {"of_counts", DN_OF_COUNTS},
    {"random", DN_IS_RANDOM},
    {"whole", DN_IS_WHOLE},
    {"takes_argument", DN_TAKES_ARGUMENT},
    {NULL, 0},
};

const ffi_name FFI_RECORDS[] = {
    {"swaps", DN_SWAPS_RECORD},
    {"target", DN_TARGET_RECORD},
    {"strength_correlation", DN_FIT_RECORD},
    {"negative_strength_correlation", DN_NEGATIVE_FIT_RECORD},
    {"edges", DN_EDGES_RECORD},
    {NULL, 0},
};

const ffi_name FFI_SUMS[] = {
    {"at_least", DN_AT_LEAST}, {"at_most", DN_AT_MOST},
    {"sum", DN_SUM},           {"squares", DN_SQUARES},
    {"sum", DN_SUM + 2},       {"squares", DN_SQUARES + 2},
    {"sum", DN_SUM + 4},       {"squares", DN_SQUARES + 4},
    {"missing", DN_MISSING},   {"largest", DN_LARGEST},
    {"nearness", DN_NEARNESS}, {NULL, 0},
};

uint32_t ffi_code_of(SEXP name, const char *field, const ffi_name *table) {
  for (; table->name != NULL; table++) {
    if (strcmp(table->name, CHAR(name)) == 0) {
      return table->code;
    }
  }
  ffi_abort(DN_INVALID, field);
}

uint32_t ffi_code(SEXP list, const char *field, const ffi_name *table) {
  SEXP x = ffi_field(list, field);
  if (Rf_isNull(x)) {
    return table->code;
  }
  ffi_require(TYPEOF(x) == STRSXP && Rf_xlength(x) == 1, field);
  return ffi_code_of(STRING_ELT(x, 0), field, table);
}

const char *ffi_name_of(uint32_t code, const ffi_name *table) {
  for (; table->name != NULL; table++) {
    if (table->code == code) {
      return table->name;
    }
  }
  ffi_abort(DN_INVALID, "a code without a name");
}

SEXP ffi_named_matrix(size_t rows, size_t columns, bool by_column,
                      const ffi_name *table) {
  ffi_require(rows <= INT32_MAX && columns <= INT32_MAX, "size");
  SEXP matrix = PROTECT(Rf_allocMatrix(REALSXP, (int)rows, (int)columns));
  memset(REAL(matrix), 0, rows * columns * sizeof(double));
  const uint32_t count = (uint32_t)(by_column ? columns : rows);
  SEXP dimnames = PROTECT(Rf_allocVector(VECSXP, 2));
  SET_VECTOR_ELT(dimnames, by_column, Rf_allocVector(STRSXP, count));
  for (uint32_t i = 0; i < count; i++) {
    SET_STRING_ELT(VECTOR_ELT(dimnames, by_column), i,
                   Rf_mkChar(ffi_name_of(i, table)));
  }
  Rf_setAttrib(matrix, R_DimNamesSymbol, dimnames);
  UNPROTECT(2);
  return matrix;
}
