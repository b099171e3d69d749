// The whole way from degrees or a graph to a random one, for a model that is
// not split into components. What all draws share is built once.
#ifndef DEGNULL_SAMPLER_H
#define DEGNULL_SAMPLER_H

#include "chain/chain.h"
#include "degrees/exact.h"
#include "degrees/reduce.h"
#include "layout/redraw.h"
#include "study/job.h"

// Stays in place once open. Its memory is freed by dn_release().
typedef struct {
  dn_job job;
  dn_analysis analysis;
  double target;
  dn_edges reduced;
  dn_reduction reduction;
  dn_chain chain; // Without a graph if the method makes no swap.
  dn_redraw redraw;
  dn_exact
      exact; // If the way builds. There is then no chain, until that fails.
  dn_mark chosen; // Those three are newer than this.
  bool built_start;
  void *origin;             // The chain's start, if it will be needed again.
  bool moved;               // The chain is no longer there.
  uint32_t most_components; // That pass the judge.
  dn_edges *out;
} dn_sampler;

// DN_INVALID for degrees that allow no graph of the model.
dn_status dn_sampler_open(dn_context *ctx, const dn_job *job, bool reusable,
                          dn_sampler *out);

// Overwrites `out`, in no order, and fills a report that is empty but for its
// trace limit. A pilot of a constrained model gives back its start.
//
// Without plans, this is an exact draw if one comes within a budget, and else a
// chain from the start; or DN_GAVE_UP, if DN_EXACT was asked for. A pilot's
// plan says which, from the degrees alone. Where dn_is_chainless() holds for
// its method, every draw with that plan is exact, however many tries it takes.
dn_status dn_sample(dn_context *ctx, dn_sampler *s, dn_edges *out,
                    dn_report *report);

// dn_sample() for one leg. Only a reusable sampler can follow its last draw.
dn_status dn_sample_leg(dn_context *ctx, dn_sampler *s, dn_leg leg,
                        dn_edges *out, dn_report *report);

#endif
