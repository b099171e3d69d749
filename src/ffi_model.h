// Unpacks a request's model. The result may point into the request.
#ifndef DEGNULL_FFI_MODEL_H
#define DEGNULL_FFI_MODEL_H

#include "ffi_args.h"

// `n` is the number of vertices. The context needs checking after.
dn_model ffi_model(dn_context *ctx, SEXP list, uint32_t n);

#endif
