// R as the core's host. R leaves by longjmp on an error or an interrupt, which
// would skip the core's clean-up and leave its threads running. So a jump
// is caught, the core is told to stop, and the jump resumes afterwards.
#ifndef DEGNULL_FFI_HOST_H
#define DEGNULL_FFI_HOST_H

#include "ffi_args.h"

typedef struct {
  dn_context ctx;
  SEXP request;  // A list of the entry point's arguments.
  SEXP progress; // A function of the share done, or NULL.
  SEXP jump;     // Where R was going, once `jumped`.
  bool jumped;
} ffi_host;

// Runs `body`, and frees the context's memory however it ends.
SEXP ffi_run(SEXP (*body)(ffi_host *), SEXP request);

// Runs code that uses R, from within the core; false if it jumped.
bool ffi_try(ffi_host *host, SEXP (*action)(void *), void *data);

// Returns only if the core has not failed.
void ffi_check(ffi_host *host);

#endif
