// Puts the observed weights on the edges of a draw.
#ifndef DEGNULL_WEIGHTS_H
#define DEGNULL_WEIGHTS_H

#include "study/job.h"

// The edges must be sorted, and have their signs as weights if those are kept.
// For DN_STRENGTH it also sets the result's `fit`.
dn_status dn_place_weights(dn_context *ctx, const dn_job *job, dn_result *out);

#endif
