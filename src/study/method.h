// From a model and its degrees to the way in which it is drawn. Nothing here
// may look at more of a graph than the model keeps.
#ifndef DEGNULL_METHOD_H
#define DEGNULL_METHOD_H

#include "degrees/reduce.h"
#include "study/job.h"

// Also finds what can be set aside. A pilot then tunes the lengths.
dn_strategy dn_choose(dn_context *ctx, const dn_job *job,
                      const dn_analysis *analysis, dn_reduction *reduction);

#endif
