// Nulls that keep the degrees of one side only, drawn directly.
#ifndef DEGNULL_ONE_SIDE_H
#define DEGNULL_ONE_SIDE_H

#include "study/job.h"

// Overwrites a list of the right size.
dn_status dn_draw_one_side(dn_context *ctx, const dn_job *job, dn_edges *out);

#endif
