// Checks and unpacks the arguments of the .Call entry points. R validates what
// users pass; these checks keep a faulty call from reaching the core.
#ifndef DEGNULL_FFI_ARGS_H
#define DEGNULL_FFI_ARGS_H

#define R_NO_REMAP
#include <Rinternals.h>

#include "base/edges.h"
#include "chain/plan.h"

// Raises a classed R error.
_Noreturn void ffi_abort(dn_status status, const char *what);

static inline void ffi_require(bool condition, const char *what) {
  if (!condition) {
    ffi_abort(DN_INVALID, what);
  }
}

SEXP ffi_field(SEXP list, const char *name);
double ffi_number(SEXP x, double lowest, double highest, const char *what);
bool ffi_flag(SEXP x, const char *what);
uint64_t ffi_seed(SEXP x);

// The result points into `x`.
const uint32_t *ffi_degrees(SEXP x, uint32_t *n);

// Copies an m x 2 matrix of vertices numbered from 1. Check the context after.
dn_edges ffi_edges(dn_context *ctx, SEXP x, SEXP n);

// Also requires a simple graph, and a connected one if asked.
dn_edges ffi_simple_edges(dn_context *ctx, SEXP x, SEXP n, bool connected);

dn_settings ffi_settings(SEXP x);
dn_plan ffi_plan(SEXP x);

#endif
