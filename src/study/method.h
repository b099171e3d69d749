// Which method "auto" means. It looks only at what the model keeps.
#ifndef DEGNULL_METHOD_H
#define DEGNULL_METHOD_H

#include "degrees/reduce.h"
#include "study/job.h"

// DN_UNIQUE, DN_TREE or DN_CYCLE where one applies, and otherwise DN_AUTO.
dn_method dn_exact_method(const dn_job *job, const dn_analysis *analysis);

// The layout may yet turn DN_ISOLATION into DN_TREELESS, and a pilot may turn
// either dynamic, or any method into DN_REDRAW.
dn_method dn_swap_method(const dn_job *job, const dn_analysis *analysis,
                         const dn_reduction *reduction);

#endif
