// Nulls in which events are paired at random, so that each vertex's total is
// kept and a table's probability is proportional to 1 / (the product of w!).
//
// A block of rows by columns without loops is drawn directly, and two modes are
// one block for each stratum. One mode needs a chain: split the vertices in two
// at random, and draw the blocks between the halves anew.
#ifndef DEGNULL_COUNTS_H
#define DEGNULL_COUNTS_H

#include "study/job.h"

// Allocates and fills the result's edges, with their counts as weights.
dn_status dn_draw_counts(dn_context *ctx, const dn_job *job, dn_result *out);

#endif
