// Puts the observed weights on the edges of a draw.
#ifndef DEGNULL_WEIGHTS_H
#define DEGNULL_WEIGHTS_H

#include "study/job.h"

// Sets the result's `weights`, and for DN_STRENGTH its `fit`.
dn_status dn_place_weights(dn_context *ctx, const dn_job *job, dn_result *out);

#endif
