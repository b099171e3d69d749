// The entry point that makes draws. run_batch() in R/core.R describes it.
#ifndef DEGNULL_FFI_DRAW_H
#define DEGNULL_FFI_DRAW_H

#include "ffi_host.h"

SEXP ffi_draw(ffi_host *host);

#endif
