// The core's codes cross to R and back by these names, and never by number.
#ifndef DEGNULL_FFI_NAMES_H
#define DEGNULL_FFI_NAMES_H

#include "ffi_args.h"

typedef struct {
  const char *name; // NULL ends a table.
  uint32_t code;
} ffi_name;

extern const ffi_name FFI_KINDS[], FFI_COHESIONS[], FFI_WEIGHTINGS[],
    FFI_SIDES[], FFI_METHODS[], FFI_VERDICTS[], FFI_SCOPES[], FFI_TRAITS[],
    FFI_RECORDS[], FFI_SUMS[], FFI_DEPARTURES[];

// The code that a field of the list names; the table's first if there is none.
uint32_t ffi_code(SEXP list, const char *field, const ffi_name *table);

// The same for one element of a character vector.
uint32_t ffi_code_of(SEXP name, const char *field, const ffi_name *table);

const char *ffi_name_of(uint32_t code, const ffi_name *table);

// A matrix of zeros. Its rows, or with `by_column` its columns, are the codes
// from 0 and have their names.
SEXP ffi_named_matrix(size_t rows, size_t columns, bool by_column,
                      const ffi_name *table);

#endif
