// Nulls that keep no degrees: G(n, m), with the edges between any two groups or
// modes counted apart.
#ifndef DEGNULL_SCATTER_H
#define DEGNULL_SCATTER_H

#include "study/job.h"

// Overwrites a list of the right size. The report's plan has the method, which
// a pilot may change from DN_MOVES to DN_DIRECT.
dn_status dn_scatter(dn_context *ctx, const dn_job *job, dn_edges *out,
                     dn_report *report);

#endif
