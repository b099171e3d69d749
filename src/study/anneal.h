// To keep strengths, simulated annealing exchanges pairs of weights so as to
// lower the sum of squared errors in strength (Milisav and others, Nature
// Computational Science, 2025).
#ifndef DEGNULL_ANNEAL_H
#define DEGNULL_ANNEAL_H

#include "study/job.h"

// `weights` are in the order of `classes`, which lists the result's edges. They
// move within each class but the last. Sets the result's `fit`.
dn_status dn_anneal(dn_context *ctx, const dn_job *job, const dn_lists *classes,
                    double *weights, dn_result *out);

#endif
