// Checks and unpacks the arguments of the .Call entry points. R validates what
// users pass; these checks keep a faulty call from reaching the core.
#ifndef DEGNULL_FFI_ARGS_H
#define DEGNULL_FFI_ARGS_H

#define R_NO_REMAP
#include <Rinternals.h>

#include "statistics/table.h"
#include "study/job.h"
#include "study/tally.h"

// Raises a classed R error.
_Noreturn void ffi_abort(dn_status status, const char *what);

static inline void ffi_require(bool condition, const char *what) {
  if (!condition) {
    ffi_abort(DN_INVALID, what);
  }
}

// The rest read named fields of a list. Results may point into it, and those
// that take a context need it checked after.
SEXP ffi_field(SEXP list, const char *name);
static inline bool ffi_has(SEXP list, const char *name) {
  return !Rf_isNull(ffi_field(list, name));
}
double ffi_number(SEXP list, const char *name, double lowest, double highest);
bool ffi_flag(SEXP list, const char *name);
// A flag that is false if it is absent.
bool ffi_option(SEXP list, const char *name);
// NULL if the field is; otherwise it must have this length.
const double *ffi_doubles(SEXP list, const char *name, size_t length);

// Integers from 0 to `highest`, of this length.
const uint32_t *ffi_integers(SEXP list, const char *name, size_t length,
                             uint32_t highest);
// From the fields "first" and "to", for n vertices.
dn_lists ffi_lists(SEXP list, uint32_t n, uint32_t highest);

uint64_t ffi_seed(SEXP list);
dn_kind ffi_kind(SEXP list);

// "degrees" is a vector, or for arcs a matrix of those sent and received.
dn_degrees ffi_degrees(SEXP list);

// Copies "edges", an m x 2 matrix of vertices from 1 to "n", and any "weights".
dn_edges ffi_edges(dn_context *ctx, SEXP list);
// Also sorts them, and requires a simple graph of this cohesion.
dn_edges ffi_simple_edges(dn_context *ctx, SEXP list, dn_cohesion cohesion);

dn_settings ffi_settings(SEXP list);
// "plans" is NULL, or has a column for each part.
enum { FFI_PLAN_FIELDS = 9 };
void ffi_plans(dn_context *ctx, SEXP list, dn_job *job);
// "statistics", "rows" and any "question" and "arguments", which must suit the
// view.
dn_choice ffi_choice(SEXP list, const dn_view *view);
dn_tally ffi_tally(SEXP list);

#endif
