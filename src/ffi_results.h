// Wraps the core's answers as R objects, returned unprotected.
#ifndef DEGNULL_FFI_RESULTS_H
#define DEGNULL_FFI_RESULTS_H

#include "ffi_args.h"

SEXP ffi_wrap_edges(const dn_edges *edges);
SEXP ffi_wrap_analysis(const dn_analysis *analysis);
SEXP ffi_wrap_census(const dn_edges *edges, const dn_census *census);

// With `flat`, the edges are one vector of ends, as igraph takes them.
SEXP ffi_wrap_result(const dn_result *result, bool flat);

SEXP ffi_wrap_labels(const dn_entry *entry, const dn_view *view);
SEXP ffi_wrap_table(void);

#endif
