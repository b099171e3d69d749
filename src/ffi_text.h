// The entry points that split text. The first three take "bytes".
#ifndef DEGNULL_FFI_TEXT_H
#define DEGNULL_FFI_TEXT_H

#include "ffi_host.h"

// The place of the first binary byte, or 0; and whether all are ASCII.
SEXP ffi_inspect(ffi_host *host);
// These two take the other fields of dn_text too.
SEXP ffi_survey(ffi_host *host);
// "rows", at "width": a list of the `text` and the columns' `content`.
SEXP ffi_write_rows(ffi_host *host);
#endif
